"""Dividing sums of products whose factors stay as they were written, as statics needs.

From 2P(3 m) + Q(b - a) = F(4 m) comes F = [2P(3 m) + Q(b - a)]/(4 m). Like terms are added and common factors
cancel, but no bracket is multiplied out and no two measurements are combined, so each force keeps its arm.
"""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache, reduce

from mathsolve.maths.exact.field import Element, ExactField, Fractional, Monomial, monomials, whole_exponent
from mathsolve.maths.exact.matrices import determinant, without_fractions
from mathsolve.maths.exact.order import positive_first
from mathsolve.maths.expr import ONE, ZERO, Div, Expr, Mul, Neg, Num, Pow, summands
from mathsolve.maths.functions import MathsError
from mathsolve.maths.notation import Brackets

_MOST_TERMS_EXPANDED = 120


@lru_cache(maxsize=8192)
def _kept(term: Expr) -> frozenset[Expr]:
    """The factors of a product, but for its whole numbers."""
    match term:
        case Neg(args) | Mul(args) | Div(args) | Brackets(args):
            return frozenset[Expr]().union(*map(_kept, args))
        case Pow((base, _)) if whole_exponent(term) is not None:
            return _kept(base)
        case Num(Fraction() as value, unit) if not value or (not unit and value.denominator == 1):
            return frozenset()
    return frozenset([term])


def _field(sums: Sequence[Expr]) -> ExactField:
    terms = [term for each in sums for term in summands(each)]
    return ExactField(terms, frozenset[Expr]().union(*map(_kept, terms)))


def _fraction(field: ExactField, total: Expr) -> Fractional:
    """A sum over a denominator of one term, with its terms in their order."""
    return reduce(field.added, map(field.fraction, summands(total)))


@lru_cache(maxsize=4096)
def quotient(top: Expr, bottom: Expr = ONE) -> Expr:
    """One sum over another, with their common factors taken out and cancelled."""
    field = _field([top, bottom])
    return _written(field, _fraction(field, top), _fraction(field, bottom))


def ratio(top: Expr, bottom: Expr) -> Expr:
    """One product over another. A sum counts as one factor."""
    return quotient(Brackets((top,)), Brackets((bottom,)))


def by_cramers_rule(matrix: Sequence[Sequence[Expr]], rights: Sequence[Expr]) -> list[Expr] | None:
    """The solution of linear equations, or None if its formulas would be too long."""
    wholes = [Brackets((quotient(each),)) for each in rights] if len(rights) > 2 else rights
    field = _field([*(each for row in matrix for each in row), *wholes])
    grid = (
        [_fraction(field, each) for each in (*row, right)] for row, right in zip(matrix, wholes, strict=True)
    )
    rows, divisors = zip(*map(without_fractions, grid), strict=True)
    scale = math.prod(divisors)
    bottom = determinant([row[:-1] for row in rows], _MOST_TERMS_EXPANDED if len(rows) > 2 else None)
    if bottom is None:
        return None
    tops = (determinant([[*row[:k], row[-1], *row[k + 1 : -1]] for row in rows]) for k in range(len(rows)))
    return [_written(field, (top, scale), (bottom, scale)) for top in tops]


def _terms(field: ExactField, top: Element, bottom: Element) -> list[Monomial]:
    return monomials(field.without_squares(top).items(), field.without_squares(bottom))


def _total(field: ExactField, terms: Iterable[Monomial]) -> Expr:
    return positive_first([field.term(each) for each in terms])


def _written(field: ExactField, upper: Fractional, lower: Fractional) -> Expr:
    tops, bottoms = _terms(field, *upper), _terms(field, *lower)
    if not bottoms:
        raise MathsError("division by zero: the equations have no single solution")
    if not tops:
        return ZERO
    (above, top), (below, bottom) = _factored(tops), _factored(bottoms)
    outside = above.over(below)
    divisor = [(_total(field, bottom), -1)] if bottom else []
    if not top:
        return field.term(outside, divisor)
    if outside.scale < 0 and any(term.scale < 0 for term in top):
        outside, top = outside.negated(), [term.negated() for term in top]
    factor = field.term(outside, divisor)
    if factor in (ONE, -ONE):
        return _total(field, top if factor == ONE else map(Monomial.negated, top))
    if any(min(term.powers) < 0 or term.scale.denominator > 1 for term in top):
        return factor * _total(field, top)
    return field.term(outside, [*divisor, (_total(field, top), 1)])


def _factored(terms: list[Monomial]) -> tuple[Monomial, list[Monomial]]:
    """What all terms have in common, and the sum that is left, if there are several."""
    if len(terms) == 1:
        return terms[0], []
    columns = zip(*(term.powers for term in terms), strict=True)
    shared = tuple(min(each, key=abs) if min(each) * max(each) > 0 else 0 for each in columns)
    sizes = {abs(term.scale) for term in terms}
    scale = sizes.pop() if len(sizes) == 1 else Fraction(1)
    common = Monomial(-scale if all(term.scale < 0 for term in terms) else scale, shared)
    return common, terms if common.scale == 1 and not any(shared) else [term.over(common) for term in terms]
