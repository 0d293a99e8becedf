"""The self-check of a printed line: typed into a calculator, each link gives the next within rounding."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from mathsolve.maths.dimension import dimension
from mathsolve.maths.expr import Expr, Num, Op
from mathsolve.maths.functions import MathsError
from mathsolve.maths.numerals import last_place
from mathsolve.maths.units import Number

Value = Callable[[Expr], Number]


def line_holds(links: Sequence[Expr], value: Value) -> bool:
    """Whether printed expressions agree in dimension, and in value as far as their rounded numbers allow."""
    try:
        if len({dimension(link) for link in links} - {None}) > 1:
            return False
    except MathsError:
        return False
    values = [float(value(link)) for link in links]
    for (one, a), (other, b) in pairwise(zip(links, values, strict=True)):
        gap = abs(a - b) - 1e-9 * max(abs(a), abs(b))
        if gap > 0 and (gap := gap - _slack(other, b, value)) > 0 and gap > _slack(one, a, value):
            return False
    return True


def _slack(expr: Expr, centre: float, value: Value) -> float:
    """How far the value can move when each rounded number moves by half of its last place."""
    total = 0.0
    for nudged in _nudges(expr):
        try:
            total += float(max(abs(float(value(each)) - centre) for each in nudged))
        except MathsError:
            total += float(abs(centre))
    return 1.02 * total


def _nudges(expr: Expr) -> Iterator[list[Expr]]:
    """For each rounded number in turn, the expression with that one number at either end of its range."""
    if isinstance(expr, Num) and expr.rounded:
        yield [replace(expr, value=expr.value + sign * last_place(expr) / 2) for sign in (-1, 1)]
    elif isinstance(expr, Op):
        for index, child in enumerate(expr.args):
            for pair in _nudges(child):
                yield [
                    replace(expr, args=(*expr.args[:index], each, *expr.args[index + 1 :])) for each in pair
                ]
