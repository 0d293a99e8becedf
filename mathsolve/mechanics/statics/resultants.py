"""A distributed load as rectangles and triangles, each of which acts as one force at its centroid."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Literal

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.step import Step
from mathsolve.document.prose import Words, prose
from mathsolve.maths.exact.rational import gap, simplest
from mathsolve.maths.expr import Expr, is_zero, lift
from mathsolve.maths.units import FORCE
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.statics.sums import times

LoadShape = Literal["uniform", "rising", "falling"]

CENTROIDS = {"uniform": Fraction(1, 2), "rising": Fraction(2, 3), "falling": Fraction(1, 3)}
_WHOLE = {
    "uniform": "{0} replaces the uniform load from {1} to {2}, at its middle.",
    "rising": "{0} replaces the triangular load from {1} to {2}, two thirds of the way along.",
    "falling": "{0} replaces the triangular load from {1} to {2}, a third of the way along.",
}
_PART = {
    "uniform": "{0} replaces the uniform part of the load from {1} to {2}, at its middle.",
    "rising": "{0} replaces the triangular part of the load from {1} to {2}, two thirds of the way along.",
    "falling": "{0} replaces the triangular part of the load from {1} to {2}, a third of the way along.",
}


def shapes(first: Expr, last: Expr, falling: bool) -> Iterator[tuple[Expr, LoadShape]]:
    """The heights of the rectangle and the triangle in a linear load. Either may be missing."""
    falling = is_zero(last) or (falling and not is_zero(first))
    least, most = (last, first) if falling else (first, last)
    if not is_zero(least):
        yield least, "uniform"
    if not is_zero(rest := gap(least, most)):
        yield rest, "falling" if falling else "rising"


def area(height: Expr, shape: LoadShape, length: Expr) -> Expr:
    sign, size = split_sign(height)
    return sign * times(size if shape == "uniform" else lift(Fraction(1, 2)) * size, length)


def define_resultant(
    step: Step,
    name: str,
    force: Expr,
    shape: LoadShape,
    ends: tuple[Words, Words],
    is_part: bool,
    how: Telling,
) -> Expr:
    """Name the size of a force that stands for the load between two `ends`, and give it with its sign."""
    sign, size = split_sign(force)
    if len(size.symbols) > 1 and all(map(step.scope.open, size.symbols)):
        size = simplest(size)
    symbol = step.symbol(step.labelled(name), step.dim(FORCE))
    step.add(symbol, size, replace(how, say=prose((_PART if is_part else _WHOLE)[shape], symbol, *ends)))
    return sign * symbol
