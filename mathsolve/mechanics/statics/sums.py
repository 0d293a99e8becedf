"""The sums of forces and of moments on a free body, term by term as a teacher writes them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from mathsolve.derivation.step import Step
from mathsolve.linear.equations import LinearEquation
from mathsolve.maths.exact.field import has_quantities
from mathsolve.maths.exact.order import positive_first
from mathsolve.maths.exact.rational import combined, gap
from mathsolve.maths.expr import ONE, ZERO, Div, Expr, Mul, Sym, add, eq, is_one, is_zero, mul, terms_of
from mathsolve.maths.notation import Brackets, Mark, Row, Sum
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.plane.model import Point
from mathsolve.mechanics.statics.actions import Action

_MOST_ARMS = 10


def sum_along(axis: str) -> Expr:
    """The label of a sum of forces, without its positive sense."""
    return eq(Sum((Sym(f"F_{axis}"),)), 0)


def sum_moments(point: str) -> Expr:
    return Row((Mark("ccw"), eq(Sum((Sym(f"M_{point}"),)), 0)))


SUM_X, SUM_Y = Row((Mark("right"), sum_along("x"))), Row((Mark("up"), sum_along("y")))


def times(factor: Expr, length: Expr) -> Expr:
    """A product that keeps a length such as 2L or L/3 together."""
    apart = isinstance(length, Div | Mul) and not is_one(factor) and not is_one(-factor)
    return mul(factor, Brackets((length,)) if apart else length)


@dataclass(frozen=True)
class Term:
    """A force times its `arm` and a direction `cosine`. Each of the three carries its own sign."""

    force: Expr
    arm: Expr = ONE
    cosine: Expr = ONE
    is_load: bool = False

    @property
    def written(self) -> Expr:
        """With its sign in front, and a cosine such as 4/5 before the force."""
        (i, force), (j, cosine), (k, arm) = map(split_sign, (self.force, self.cosine, self.arm))
        leads = isinstance(cosine, Div) and not cosine.symbols and not has_quantities(cosine)
        leads &= not isinstance(force, Mul)
        return i * j * k * times(mul(cosine, force) if leads else mul(force, cosine), arm)

    @property
    def value(self) -> Expr:
        """The product to solve from. A sum stays one factor."""
        arm = combined((1, self.arm)) if self.is_load and terms_of(self.arm)[1:] else self.arm
        factors = (self.cosine, arm, self.force)
        return mul(*(Brackets((each,)) if terms_of(each)[1:] else each for each in factors))


def total(terms: Iterable[Term]) -> Expr:
    return positive_first([each for term in terms if not is_zero(each := term.written)])


def gathered(terms: Iterable[Term]) -> list[Term]:
    """With three or more equal loads as one term, 5P or P(3 m + 6 m + 9 m), and a repeated unknown too."""
    groups: dict[object, list[Term]] = {}
    for index, term in enumerate(terms):
        alike = term.force, term.cosine, split_sign(term.arm)[0], term.arm is ONE
        groups.setdefault(alike if term.is_load or term.arm is ONE else index, []).append(term)
    return [each for group in groups.values() for each in _merged(group)]


def _merged(terms: list[Term]) -> list[Term]:
    first = terms[0]
    if len(terms) < (3 if first.is_load else 2):
        return terms
    if first.arm is ONE:
        return [replace(first, force=len(terms) * first.force)]
    arms = add(*(split_sign(term.arm)[1] for term in terms))
    arms = arms if len(terms) <= _MOST_ARMS else combined((1, arms))
    return [replace(first, arm=split_sign(first.arm)[0] * arms)]


def term_of(action: Action, cosine: Expr = ONE, arm: Expr = ONE) -> Term:
    return Term(action.sign * action.size, arm, cosine, action.role != "reaction")


def offset(step: Step, start: Expr, end: Expr) -> Expr:
    """`end - start`, with its sign in front of it."""
    found = gap(start, end)
    if is_always_zero(step, found):
        return ZERO
    return -gap(end, start) if split_sign(found)[0] > 0 > step.sample(found) else found


def is_always_zero(step: Step, expr: Expr) -> bool:
    """Only such a term is left out, so that no formula rests on two givens being equal."""
    return is_zero(expr) or (abs(step.sample(expr)) < 1e-9 and step.is_zero(expr, any_givens=True))


def force_terms(step: Step, actions: Iterable[Action], axis: str) -> list[Term]:
    cosines = ((each, getattr(each.direction, axis)) for each in actions if each.direction)
    return [term_of(action, cosine) for action, cosine in cosines if not is_always_zero(step, cosine)]


def moment_terms(step: Step, action: Action, centre: Point) -> list[Term]:
    """One for each component that has an arm."""
    at, way = action.at, action.direction
    if way is None:
        return [term_of(action)]
    parts = (way.y, centre.x, at.x, 1), (way.x, centre.y, at.y, -1)
    arms = (
        (cosine, sign * offset(step, a, b))
        for cosine, a, b, sign in parts
        if not is_always_zero(step, cosine)
    )
    return [term_of(action, cosine, arm) for cosine, arm in arms if not is_zero(arm)]


def equilibrium(step: Step, actions: Iterable[Action], about: Point | Literal["x", "y"]) -> LinearEquation:
    """Of the moments about a point, or of the forces along an axis."""
    if isinstance(about, Point):
        terms = [term for action in actions for term in moment_terms(step, action, about)]
        return LinearEquation(sum_moments(about.name), total(gathered(terms)))
    return LinearEquation(
        SUM_X if about == "x" else SUM_Y, total(gathered(force_terms(step, actions, about)))
    )
