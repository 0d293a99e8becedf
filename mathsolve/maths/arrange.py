"""Giving a SymPy expression a textbook's order: 5wL⁴/(384EI), (π/2)√(EI/P), D² − b²."""

import math
from collections.abc import Container, Mapping
from fractions import Fraction
from typing import Any

import sympy

from mathsolve.maths.exact.order import factor_order, positive_first
from mathsolve.maths.expr import PI, Add, Call, Div, Expr, Neg, Num, call, is_one, lift, mul, size, sqrt
from mathsolve.maths.functions import FUNCTIONS, MathsError
from mathsolve.maths.numerals import exact

_NAMES = {"Abs": "abs"}


class Arranger:
    """Builds our tree from SymPy's. `atoms` say what its symbols stand for. With `decimals`, 7/10 is 0.7.

    Under a power or beside another sum, a sum that was `written` keeps its sense: (b − 2t)(h − 2t)³.
    """

    def __init__(self, atoms: Mapping[Any, Expr], decimals: bool, written: Container[Any] = ()) -> None:
        self._written = written
        self._atoms = atoms
        self._decimals = decimals

    def arrange(self, e: Any) -> Expr:
        if e.is_Symbol:
            if e not in self._atoms:
                raise MathsError(f"the symbol {e} is not known")
            return self._atoms[e]
        if e is sympy.pi:
            return PI
        if e is sympy.E:
            return call("exp", 1)
        if e.is_Rational:
            return self._rational(Fraction(e.p, e.q))
        if e.is_Float:
            return Num(float(e))
        if e.is_Add:
            return self._sum(e)
        if e.is_Mul or e.is_Pow:
            return self._product(e)
        return self._function(e)

    def _function(self, e: Any) -> Expr:
        if e in (sympy.zoo, sympy.nan, sympy.oo, -sympy.oo):
            raise MathsError("division by zero: the result is infinite or undefined")
        if e is sympy.I:
            raise MathsError("the result is not a real number")
        name = _NAMES.get(type(e).__name__, type(e).__name__)
        if name == "sign":
            inner = self.arrange(e.args[0])
            return inner / call("abs", inner)
        if name in ("asinh", "acosh", "atanh"):
            return self.arrange(e.rewrite(sympy.log))
        if name not in FUNCTIONS:
            raise MathsError("the result has no closed form in elementary functions")
        return call(name, *map(self.arrange, e.args))

    def _rational(self, value: Fraction) -> Expr:
        if value < 0:
            return -self._rational(-value)
        long = max(value.numerator, value.denominator) >= 10**5
        if long or (self._decimals and value.denominator != 1):
            number = exact(value)
            if not number.rounded:
                return number
            if long:
                return Num(value)
        return lift(value)

    def _sum(self, e: Any) -> Expr:
        terms = [self.arrange(term) for term in e.as_ordered_terms()]
        if any(map(is_one, terms)):
            terms.sort(key=size)
        terms.sort(key=lambda term: any(node.name == "sqrt" for node in term.nodes(Call)))
        return positive_first(terms)

    def _product(self, e: Any) -> Expr:
        coefficient, rest = e.as_coeff_Mul(rational=True)
        scale = Fraction(coefficient.p, coefficient.q)
        whole: list[tuple[Any, Any]] = []
        rooted: list[tuple[Any, Any]] = []
        for factor in sympy.Mul.make_args(rest):
            base, exponent = factor.args if factor.is_Pow else (factor, sympy.S.One)
            (rooted if exponent.is_Rational and exponent.q > 1 else whole).append((base, exponent))
        if not any(base.free_symbols for base, _ in rooted) or self._is_lone_power(rooted):
            return self._fraction(scale, whole + rooted)
        degree = math.lcm(*(exponent.q for _, exponent in rooted))
        inside = Fraction(1)
        if any(base.is_Rational for base, _ in rooted):
            inside, scale = abs(scale) ** degree, Fraction(1 if scale > 0 else -1)
        for base, exponent in rooted:
            if base.is_Rational:
                inside *= Fraction(base.p, base.q) ** int(exponent * degree)
        radicand = self._fraction(inside, [(b, x * degree) for b, x in rooted if not b.is_Rational])
        return self._beside_root(self._fraction(scale, whole), radicand, degree)

    @staticmethod
    def _is_lone_power(rooted: list[tuple[Any, Any]]) -> bool:
        divides = all(x < 0 or b.is_Rational for b, x in rooted) and any(b.is_Add for b, _ in rooted)
        return len(rooted) == 1 or (len(rooted) == 2 and divides)

    @staticmethod
    def _beside_root(outside: Expr, radicand: Expr, degree: int) -> Expr:
        root = sqrt(radicand) if degree == 2 else radicand ** Fraction(1, degree)
        sign, magnitude = (-1, outside.args[0]) if isinstance(outside, Neg) else (1, outside)
        if isinstance(magnitude, Div) and not isinstance(radicand, Div):
            return sign * (magnitude.args[0] * root / magnitude.args[1])
        return outside * root

    def _fraction(self, scale: Fraction, powers: list[tuple[Any, Any]]) -> Expr:
        above: list[Expr] = []
        below: list[Expr] = []
        sums = sum(base.is_Add and exponent.is_positive is True for base, exponent in powers)
        for base, exponent in powers:
            if base.is_Integer and exponent == sympy.S.Half and scale.denominator % int(base) == 0:
                exponent, scale = -exponent, scale * int(base)
            if base.is_Add and exponent.is_Integer:
                minus = sum(term.could_extract_minus_sign() for term in base.args)
                flip = minus == len(base.args) or (minus and scale < 0 and exponent % 2)
                if (abs(exponent) > 1 or sums > 1) and (base in self._written) != (-base in self._written):
                    flip = -base in self._written
                if base.is_negative or (flip and not base.is_positive):
                    base, scale = -base, scale * (-1) ** (int(exponent) % 2)
            negative = exponent.could_extract_minus_sign()
            exponent = -exponent if negative else exponent
            shown = self.arrange(base)
            shown = sqrt(shown) if exponent == sympy.S.Half else shown ** self._exponent(exponent)
            (below if negative else above).append(shown)
        number = self._rational(abs(scale))
        top, bottom = number.args if isinstance(number, Div) else (number, lift(1))
        if len(above) == 1 and not below and isinstance(above[0], Add) and abs(scale) == 1:
            return above[0] if scale > 0 else -above[0]
        result = mul(top, *sorted(above, key=factor_order)) / mul(bottom, *sorted(below, key=factor_order))
        return result if scale > 0 else -result

    def _exponent(self, exponent: Any) -> Expr:
        simple = exponent.is_Rational and exponent.q < 10
        return lift(Fraction(exponent.p, exponent.q)) if simple else self.arrange(exponent)
