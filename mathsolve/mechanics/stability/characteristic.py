"""The linear equations of a displaced system, their determinant, and its factors."""

from dataclasses import dataclass

import sympy

from mathsolve.maths.algebra import polynomial
from mathsolve.maths.bridge import Algebraic
from mathsolve.maths.exact.order import positive_first
from mathsolve.maths.exact.roots import quadratic_root
from mathsolve.maths.expr import Add, Div, Expr, Neg, Num, add, neg, size
from mathsolve.maths.polynomials import real_roots
from mathsolve.mechanics.stability.exact import Exact, signed_sum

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


class Characteristic:
    """Polynomials in the critical load `P`."""

    def __init__(self, exact: Exact, P: Algebraic) -> None:
        self.exact, self.P = exact, P

    def coefficients(self, e: Algebraic) -> list[Algebraic]:
        """From the constant up, without zeros at the top."""
        groups: dict[int, list[Algebraic]] = {}
        for term in sympy.Add.make_args(sympy.expand(e)):
            coefficient, power = term.as_coeff_exponent(self.P)
            groups.setdefault(int(power), []).append(coefficient)
        terms = [self.exact.simple(sympy.Add(*groups.get(power, ()))) for power in range(max(groups) + 1)]
        while terms and terms[-1] == 0:
            terms.pop()
        return terms

    def cleared(self, entries: list[Algebraic]) -> list[Algebraic]:
        """The entries of an equation without fractions or a common factor, and with a positive term in P."""
        marks = [sympy.Dummy() for _ in entries]
        exact, P = self.exact, self.P
        tagged = sum(mark * entry for mark, entry in zip(marks, entries, strict=True))
        top, bottom = sympy.fraction(sympy.together(tagged))
        content, kept = sympy.Poly(top, *marks, P).primitive() if _is_polynomial(top) else (1, None)
        rest = kept.as_expr() if kept is not None else _without_common(top, [*marks, P])
        exact.divisors += [sympy.S(content), bottom]
        rows = [self.coefficients(rest.diff(mark)) for mark in marks]
        lead = max((row for row in rows if row), key=len, default=[sympy.S.One])[-1]
        scale = sympy.S(-1 if exact.number(lead).real < 0 else 1)
        if exact.has_units(rest):
            scale = exact.literal_part(sympy.expand(lead).as_ordered_terms()[0])
        return [sympy.Add(*(exact.simple(c / scale) * P**k for k, c in enumerate(row))) for row in rows]

    def written(self, e: Algebraic) -> Expr:
        """A polynomial in falling powers of P. In one of the first degree, P stands among its factors."""
        back, terms = self.exact.back, self.coefficients(e)
        if len(terms) > 2:
            return polynomial([back(each) for each in terms], back(self.P))
        if len(terms) < 2:
            return back(e if not terms else terms[0])
        constant, loaded = terms[0], self.exact.signed(terms[1] * self.P)
        rest = back(constant)
        if isinstance(rest, Neg) and isinstance(rest.args[0], Add):
            rest = add(*map(neg, rest.args[0].args))
        elif not isinstance(rest, Add) and not isinstance(loaded, Neg) and not constant.is_positive:
            rest = neg(back(-constant))
        total = add(loaded, rest)
        return signed_sum(positive_first(total.args)) if isinstance(total, Add) else total

    def bracket(self, e: Algebraic) -> Expr | None:
        """The factor of a lone freedom, term by term as it stands in its equation, if that is short."""
        terms = [sympy.Add.make_args(sympy.expand(each)) for each in self.coefficients(e)]
        if self.exact.has_units(e) or len(terms) != 2 or len(terms[1]) > 1 or len(terms[0]) > _MOST_TERMS:
            return None
        parts = [self.exact.signed(each) for each in (terms[1][0] * self.P, *terms[0])]
        found = positive_first(parts)
        return found if size(found) <= size(self.written(*self.cleared([e]))) + _FEW_MORE else None

    def factors(self, e: Algebraic) -> list[Factor]:
        """Those with a root other than zero."""
        split = sympy.Mul.make_args(sympy.factor(e))
        powers = (each.as_base_exp() for each in split if each.has(self.P))
        return [self._factor(base, int(times)) for base, times in powers if base != self.P]

    def _factor(self, e: Algebraic, times: int) -> Factor:
        exact = self.exact
        (e,) = self.cleared([e])
        terms = self.coefficients(e)
        exact.divisors += [terms[0], terms[-1]]
        monic = [exact.simple(each / terms[-1]) for each in terms]
        plain = (
            self.written(e),
            times,
            tuple(map(exact.back, monic)),
            exact.back(sign_of(monic[0])),
        )
        degree = len(monic) - 1
        order = next(power for power in range(1, degree + 1) if monic[degree - power] != 0)
        factors = sympy.Mul.make_args(sympy.factor_terms(monic[degree - order]))
        scale = sympy.Mul(*(each for each in factors if not exact.is_constant(each))) ** sympy.Rational(
            1, order
        )
        numbers = [exact.simple(each / scale ** (degree - power)) for power, each in enumerate(monic)]
        if not scale.is_positive or not all(map(exact.is_constant, numbers)):
            return Factor(*plain)
        if exact.has_units(scale):
            values = real_roots([exact.number(each).real for each in numbers])
            roots = (exact.back(sympy.Rational(each) * scale) for each in values)
            return Factor(*plain, exact.back(scale), tuple(roots))
        roots = (_multiple(each, exact.back(scale)) for each in self._ratios(numbers))
        return Factor(*plain, exact.back(scale), tuple(roots), tuple(map(self._number, numbers)))

    def _number(self, e: Algebraic) -> Expr:
        return self.exact.back(e) if sympy.count_ops(e) < 4 else Num(self.exact.number(e).real)

    def _ratios(self, numbers: list[Algebraic]) -> tuple[Expr, ...]:
        if len(numbers) == 2:
            return (self.exact.back(-numbers[0]),)
        if len(numbers) == 3 and all(
            each.is_Rational and max(abs(each.p), each.q) < 1000 for each in numbers
        ):
            roots = (quadratic_root(list(map(self.exact.back, numbers)), sign) for sign in (-1, 1))
            return tuple(self.exact.back(sympy.together(self.exact.to(each))) for each in roots)
        return tuple(map(Num, real_roots([self.exact.number(each).real for each in numbers])))


def _without_common(e: Algebraic, variables: list[Algebraic]) -> Algebraic:
    return sympy.factor_terms(sympy.expand(e)).as_independent(*variables, as_Add=False)[1]


def _is_polynomial(e: Algebraic) -> bool:
    return not e.atoms(sympy.Function) and all(each.exp.is_Integer for each in e.atoms(sympy.Pow))


def sign_of(e: Algebraic) -> Algebraic:
    """A factored expression without the factors that cannot change its sign."""
    kept = sympy.S.One
    for factor in sympy.Mul.make_args(sympy.factor_terms(sympy.together(e), clear=True)):
        base, exponent = factor.as_base_exp()
        if factor.is_negative:
            kept = -kept
        elif not factor.is_positive and not exponent.is_even:
            kept *= base if exponent.is_odd else factor
    return kept


def _multiple(number: Expr, scale: Expr) -> Expr:
    """A decimal goes above the line, as in 0.1981K/L."""
    if isinstance(number, Num) and isinstance(scale, Div):
        return number * scale.args[0] / scale.args[1]
    return number * scale
