"""Polynomials in the critical load: the entries of the equations, their determinant, and its factors."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from mathsolve.maths.algebra import polynomial, tidy
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.evaluate import evaluate
from mathsolve.maths.exact.field import has_quantities
from mathsolve.maths.exact.order import positive_first
from mathsolve.maths.exact.rational import coefficients, combined, common_factor, irreducible_factors
from mathsolve.maths.exact.roots import quadratic_root
from mathsolve.maths.expr import ONE, Add, Div, Expr, Num, is_plainly_positive, is_zero, mul, size, terms_of
from mathsolve.maths.factors import factors
from mathsolve.maths.numerals import quantity
from mathsolve.maths.polynomials import real_roots
from mathsolve.mechanics.stability.geometry import BarGeometry, sign_in_front

_MOST_TERMS, _FEW_MORE = 3, 8


@dataclass(frozen=True)
class Factor:
    """A factor of the determinant that does not split further, and how many `times` it occurs.

    `monic` are its coefficients from the constant up, the last being 1. If every root is a number times
    one positive `scale`, then `roots` are these products in rising order, and `reduced` the coefficients of
    the polynomial that the numbers solve. `sign` has the sign of the constant in `monic`.
    """

    shown: Expr
    times: int
    monic: tuple[Expr, ...]
    sign: Expr
    scale: Expr | None = None
    roots: tuple[Expr, ...] = ()
    reduced: tuple[Expr, ...] = ()

    @property
    def degree(self) -> int:
        return len(self.monic) - 1


def in_load(geometry: BarGeometry, expr: Expr) -> list[Expr]:
    """The coefficients from the constant up, without zeros at the top."""
    terms = list(map(geometry.simple, coefficients(expr, geometry.load)))
    while terms and is_zero(terms[-1]):
        terms.pop()
    return terms


def cleared(geometry: BarGeometry, entries: Sequence[Expr]) -> list[Expr]:
    """The entries of an equation without fractions or a common factor, and with a positive term in P."""
    rows = [in_load(geometry, each) for each in entries]
    if not any(rows):
        return [geometry.simple(each) for each in entries]
    common = common_factor(tuple(each for row in rows for each in row))
    geometry.divisors += [base for base, _ in factors(common)]
    lead = geometry.simple(max(rows, key=len)[-1] / common)
    if has_quantities(*(geometry.simple(each / common) for row in rows for each in row)):
        common *= _product([(base, power) for base, power in factors(terms_of(lead)[0]) if not base.symbols])
    if geometry.number(max(rows, key=len)[-1] / common) < 0:
        common = -common
    return [polynomial([geometry.simple(each / common) for each in row], geometry.load) for row in rows]


def _product(parts: Sequence[tuple[Expr, int]]) -> Expr:
    return mul(*(base**power if power > 0 else 1 / base**-power for base, power in parts))


def written(geometry: BarGeometry, expr: Expr) -> Expr:
    """A polynomial in falling powers of P. In one of the first degree, P stands among its factors."""
    terms = in_load(geometry, expr)
    if len(terms) != 2:
        return polynomial(list(map(geometry.shown, terms)), geometry.load)
    rest = geometry.shown(terms[0])
    parts = terms_of(rest if len(terms_of(rest)) > 1 else geometry.signed(terms[0]))
    return sign_in_front(positive_first([geometry.signed(terms[1] * geometry.load), *parts]))


def bracket(geometry: BarGeometry, expr: Expr) -> Expr | None:
    """The factor of a lone freedom, term by term as it stands in its equation, if that is short."""
    terms = [terms_of(combined((1, each))) for each in in_load(geometry, expr)]
    if has_quantities(expr) or len(terms) != 2 or len(terms[1]) > 1 or len(terms[0]) > _MOST_TERMS:
        return None
    found = positive_first([geometry.signed(each) for each in (terms[1][0] * geometry.load, *terms[0])])
    return found if size(found) <= size(written(geometry, *cleared(geometry, [expr]))) + _FEW_MORE else None


def factors_of(geometry: BarGeometry, expr: Expr) -> tuple[Factor, ...]:
    """Those with a root other than zero, the shortest first."""
    parts = [each for each in irreducible_factors(expr)[1] if geometry.load in each[0].symbols]
    parts.sort(key=lambda each: size(each[0]))
    return tuple(_factor(geometry, base, times) for base, times in parts if isinstance(base, Add))


def _factor(geometry: BarGeometry, expr: Expr, times: int) -> Factor:
    (expr,), shown = cleared(geometry, [expr]), geometry.shown
    terms = in_load(geometry, expr)
    geometry.divisors += [terms[0], terms[-1]]
    monic = [geometry.simple(each / terms[-1]) for each in terms]
    plain = written(geometry, expr), times, tuple(map(shown, monic)), sign_of(geometry, monic[0])
    degree = len(monic) - 1
    if not any(each.symbols for each in monic) and has_quantities(*monic):
        dim, values = geometry.load.dim, real_roots(list(map(geometry.number, monic)))
        return Factor(*plain, quantity(Fraction(1), dim), tuple(quantity(each, dim) for each in values))
    order = next(power for power in range(1, degree + 1) if not is_zero(monic[degree - power]))
    named = [each for each in factors(monic[degree - order]) if each[0].symbols or dim_of(each[0])]
    scale = geometry.simple(_product(named) if order == 1 else tidy(_product(named) ** Fraction(1, order)))
    numbers = [geometry.simple(each / scale ** (degree - power)) for power, each in enumerate(monic)]
    if not is_plainly_positive(scale) or any(each.symbols for each in numbers):
        return Factor(*plain)
    roots = (_multiple(each, scale) for each in _ratios(numbers))
    short = (each if size(each) < 8 else Num(evaluate(each)) for each in numbers)
    return Factor(*plain, scale, tuple(roots), tuple(short))


def _ratios(numbers: list[Expr]) -> list[Expr]:
    """The roots of a polynomial in numbers: surds for a quadratic in small fractions, and else decimals."""
    values = [evaluate(each) for each in numbers]
    small = all(isinstance(each, Fraction) and max(abs(each).as_integer_ratio()) < 1000 for each in values)
    if len(numbers) == 3 and small:
        return [tidy(quadratic_root(numbers, sign)) for sign in (-1, 1)]
    return list(map(Num, real_roots(list(map(float, values)))))


def sign_of(geometry: BarGeometry, expr: Expr) -> Expr:
    """An expression without the factors that cannot change its sign."""
    sign, parts = irreducible_factors(expr)
    kept = sign * ONE
    for base, power in parts:
        if power % 2 and not base.symbols:
            kept = kept if geometry.number(base) > 0 else -kept
        elif power % 2 and not is_plainly_positive(base):
            kept *= base
    return geometry.shown(kept)


def _multiple(number: Expr, scale: Expr) -> Expr:
    """A decimal goes above the line, as in 0.1981K/L."""
    if isinstance(number, Num) and isinstance(scale, Div):
        return number * scale.args[0] / scale.args[1]
    return number * scale
