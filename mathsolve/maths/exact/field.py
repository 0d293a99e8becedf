"""The field in which exact algebra is done: ratios of polynomials, on SymPy's polynomial domains.

Names, and whatever is not rational, are the variables. Numbers with units are multiples of two more
variables, a unit of force and a unit of length, so that 10 ft - 6 ft is 4 ft.
"""

from collections.abc import Container, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache, cached_property, lru_cache, reduce
from operator import sub
from typing import Any, NamedTuple

from sympy import ZZ
from sympy.polys.fields import FracField

from mathsolve.maths.dimension import dim_of
from mathsolve.maths.exact.order import positive_first, product_order, term_order
from mathsolve.maths.expr import ZERO, Add, Call, Div, Expr, Mul, Neg, Num, Pow, Sym, div, mul, size
from mathsolve.maths.functions import MathsError
from mathsolve.maths.notation import Brackets
from mathsolve.maths.numerals import exact
from mathsolve.maths.plain import plain
from mathsolve.maths.units import FORCE, LENGTH, NO_UNIT, UNITS, Dim, UnitSystem

Element = Any
"""An element of a SymPy field of fractions, or of its ring. SymPy ships no types."""

Fractional = tuple[Element, Element]
"""A numerator and a denominator, which may have a common factor."""

MOST_TERMS_FACTORED = 60
_MOST_TERMS_SUPERPOSED = 16
_LONG_NUMBER = 10**6


class Monomial(NamedTuple):
    """A number times a whole power, which may be negative, of each variable of a field."""

    scale: Fraction
    powers: tuple[int, ...]

    def over(self, other: "Monomial") -> "Monomial":
        return Monomial(self.scale / other.scale, tuple(map(sub, self.powers, other.powers)))

    def negated(self) -> "Monomial":
        return Monomial(-self.scale, self.powers)


@cache
def _domain(count: int) -> Any:
    return FracField([f"g{index}" for index in range(count)], ZZ)


def whole_exponent(power: Pow) -> int | None:
    exponent = power.args[1]
    whole = isinstance(exponent, Num) and not exponent.unit and exponent.value in range(13)
    return int(exponent.value) if whole and isinstance(exponent, Num) else None


def _is_rational(leaf: Expr) -> bool:
    if not isinstance(leaf, Num):
        return False
    dim = leaf.unit.dim
    return isinstance(leaf.si, Fraction) and (not leaf.unit or dim == Dim(int(dim.force), int(dim.length)))


def leaves(expr: Expr, kept: Container[Expr] = ()) -> Iterator[Expr]:
    """What an expression is built from by sums, products, quotients and whole powers."""
    if expr in kept:
        yield expr
    elif isinstance(expr, Add | Neg | Mul | Div | Brackets):
        for arg in expr.args:
            yield from leaves(arg, kept)
    elif isinstance(expr, Pow) and whole_exponent(expr) is not None:
        yield from leaves(expr.args[0], kept)
    else:
        yield expr


def has_quantities(*exprs: Expr) -> bool:
    """Whether a number with a unit stands in any of them."""
    return any(isinstance(node, Num) and node.unit for expr in exprs for node in expr.walk())


def _square_of_surd(atom: Expr) -> int | None:
    match atom:
        case Call((Num(Fraction(denominator=1) as square, unit),), "sqrt") if not unit and square > 0:
            return int(square)
    return None


class ExactField:
    """Converts the expressions of one manipulation, and its results back.

    The sums and numbers that are `kept` are variables too, and so come back as they were written.
    With `decimals`, 13a/20 comes back as 0.65a.
    """

    def __init__(self, exprs: Iterable[Expr], kept: Container[Expr] = (), decimals: bool = False) -> None:
        found = dict.fromkeys(leaf for expr in exprs for leaf in leaves(expr, kept))
        self.atoms = sorted(
            (each for each in found if each in kept or not _is_rational(each)), key=term_order
        )
        self.domain = _domain(len(self.atoms) + 2)
        self._ring = self.domain.ring
        self._one = self._ring.one
        self._variables = dict(zip(self.atoms, self._ring.gens, strict=False))
        self._units = [each.unit for each in found if isinstance(each, Num) and each not in self._variables]
        self._surds = {k: square for k, atom in enumerate(self.atoms) if (square := _square_of_surd(atom))}
        self._decimals = decimals

    @cached_property
    def _system(self) -> UnitSystem:
        """The units that the numbers are written in, those of plain lengths first."""
        units = sorted(self._units, key=lambda unit: unit.dim != LENGTH)
        names = [name for unit in units for name, _ in unit.factors]
        usual = ("lb", "in") if any(unit.system == "us" for unit in units) else ("N", "m")
        force, length = (
            next((name for name in names if UNITS[name].dim == dim), default)
            for dim, default in zip((FORCE, LENGTH), usual, strict=True)
        )
        return UnitSystem(force, length)

    # Into the field

    def to(self, expr: Expr) -> Element:
        return self.domain.new(*self.fraction(expr))

    def fraction(self, expr: Expr) -> Fractional:
        """Cancelling is slow, so it is left to the caller."""
        ring = self._ring
        if expr in self._variables:
            return self._variables[expr], self._one
        match expr:
            case Num(value, unit) if not unit:
                over, under = value.as_integer_ratio()
                return self._one.mul_ground(over), self._one.mul_ground(under)
            case Num(unit=unit):
                value = Fraction(expr.si / self._system.unit_of(unit.dim).scale)
                powers = (0,) * len(self.atoms) + (int(unit.dim.force), int(unit.dim.length))
                up, down = (tuple(max(sign * each, 0) for each in powers) for sign in (1, -1))
                return ring.term_new(up, value.numerator), ring.term_new(down, value.denominator)
            case Add(terms):
                return reduce(self.added, map(self.fraction, terms))
            case Mul(factors):
                return reduce(lambda a, b: (a[0] * b[0], a[1] * b[1]), map(self.fraction, factors))
            case Div((top, bottom)):
                (a, b), (c, d) = self.fraction(top), self.fraction(bottom)
                if not c:
                    raise MathsError(f"division by zero: {plain(bottom)} is 0")
                return a * d, b * c
        assert isinstance(expr, Neg | Pow | Brackets)
        a, b = self.fraction(expr.args[0])
        if isinstance(expr, Pow):
            return a ** whole_exponent(expr), b ** whole_exponent(expr)
        return -a if isinstance(expr, Neg) else a, b

    def added(self, one: Fractional, other: Fractional) -> Fractional:
        (a, b), (c, d) = one, other
        if b == d:
            return a + c, b
        top, bottom = a * d + c * b, b * d
        return (top, bottom) if len(bottom) == 1 else top.cancel(bottom)

    def in_powers(self, value: Element, variable: Expr) -> list[Element]:
        """The coefficients of a polynomial, from the constant up."""
        if variable not in self._variables or not value:
            return [value]
        index, top = self.atoms.index(variable), value.numer
        return [self.domain.new(top.coeff_wrt(index, k), value.denom) for k in range(top.degree(index) + 1)]

    def without_squares(self, polynomial: Element) -> Element:
        """With √2·√2 multiplied out."""
        if not self._surds:
            return polynomial
        total = self._ring.zero
        for powers, count in polynomial.items():
            for index, square in self._surds.items():
                count *= square ** (powers[index] // 2)
            lowered = tuple(each % 2 if k in self._surds else each for k, each in enumerate(powers))
            total += self._ring.term_new(lowered, count)
        return total

    # Back to an expression

    def back(self, value: Element) -> Expr:
        """The shortest of a sum, a product and a superposition. Numbers with units are not factored."""
        if self._surds and (under := self.without_squares(value.denom)):
            value = self.domain.new(self.without_squares(value.numer), under)
        if not value:
            return ZERO
        top, bottom = value.numer, value.denom
        forms = [self.sum(top, bottom)] if len(bottom) == 1 else []
        measured = any(any(monomial[-2:]) for monomial in top)
        if len(bottom) > 1 or (len(top) > 1 and not measured):
            forms.append(self._product(top, bottom))
        if (
            not measured
            and len(top) <= _MOST_TERMS_SUPERPOSED
            and 1 < len(parts := self._by_load(top)) < len(top)
        ):
            forms.append(positive_first([self.back(self.domain.new(each, bottom)) for each in parts]))
        return min(forms, key=size)

    def _by_load(self, polynomial: Element) -> list[Element]:
        """Its terms in each load, so that a result can be written as their superposition."""
        loads = [index for index, atom in enumerate(self.atoms) if dim_of(atom).force]
        parts: dict[tuple[int, ...], dict[Any, Any]] = {}
        for powers, count in polynomial.terms():
            parts.setdefault(tuple(powers[index] for index in loads), {})[powers] = count
        return [self._ring(each) for each in parts.values()]

    def sum(self, top: Element, bottom: Element) -> Expr:
        """A polynomial over a single term, term by term, with a positive one first."""
        return positive_first([self.term(each) for each in monomials(top.terms(), bottom)])

    def multiplied_out(self, top: Element, bottom: Element) -> Expr:
        """A quotient term by term, unless its divisor is a sum."""
        return self.sum(top, bottom) if len(bottom) == 1 else self.back(self.domain.new(top, bottom))

    def _product(self, top: Element, bottom: Element) -> Expr:
        (over, upper), (under, lower) = split(top), split(bottom)
        scale, powers = Fraction(int(over), int(under)), [0] * self.domain.ngens
        brackets: list[tuple[Expr, int]] = []
        for factor, count in [*upper, *((each, -count) for each, count in lower)]:
            if len(factor) == 1:
                powers = [sum_ + count * each for sum_, each in zip(powers, factor.LM, strict=True)]
                continue
            lead = int(factor.LC) if any(any(monomial[-2:]) for monomial in factor) else 1
            if scale < 0 and count % 2 and min(factor.values()) < 0 and self._has_either_sign(factor):
                lead = -lead
            scale *= Fraction(lead) ** count
            brackets.append((self.sum(factor, self._ring(lead)), count))
        return self.term(Monomial(scale, tuple(powers)), brackets)

    def _has_either_sign(self, factor: Element) -> bool:
        """As a bracket of loads or of rotations has. One of lengths is most often positive: -w(3L - x)."""
        terms = [[atom for atom, power in zip(self.atoms, each, strict=False) if power] for each in factor]
        is_signed = (any(isinstance(atom, Sym) and not atom.positive for atom in term) for term in terms)
        return any(dim_of(atom).force for term in terms for atom in term) or all(is_signed)

    def term(self, monomial: Monomial, brackets: Sequence[tuple[Expr, int]] = ()) -> Expr:
        """A monomial times powers of `brackets`, as one fraction. 2/√2 is written √2."""
        amount, powers = abs(monomial.scale), list(monomial.powers)
        for index, square in self._surds.items():
            pairs = int(powers[index] / 2)
            amount, powers[index] = amount * Fraction(square) ** pairs, powers[index] - 2 * pairs
            if powers[index] == -1 and amount.numerator % square == 0:
                amount, powers[index] = amount / square, 1
        parts = [*zip(self.atoms, powers, strict=False), *brackets]
        above = _in_order([(base, count) for base, count in parts if count > 0])
        below = _in_order([(base, -count) for base, count in parts if count < 0])
        unit = self._system.unit_of(Dim(*powers[-2:])) if any(powers[-2:]) else NO_UNIT
        decimal = self._decimals and amount.denominator > 1 and not exact(amount).rounded
        if unit or decimal or max(amount.as_integer_ratio()) >= _LONG_NUMBER:
            spelt = exact(amount * unit.scale, unit)
            term = div(mul(Num(amount, unit) if spelt.rounded else spelt, *above), mul(*below))
        else:
            term = div(mul(_whole(amount.numerator), *above), mul(_whole(amount.denominator), *below))
        return term if monomial.scale > 0 else -term


def _in_order(powers: Sequence[tuple[Expr, int]]) -> list[Expr]:
    factors = [base if count == 1 else base**count for base, count in powers]
    return sorted(factors, key=product_order) if len(factors) > 1 else factors


@lru_cache(maxsize=256)
def _whole(number: int) -> Num:
    return Num(Fraction(number)) if number < 10**5 else Num(Fraction(number), text=str(number))


def monomials(terms: Iterable[tuple[tuple[int, ...], int]], divisor: Element) -> list[Monomial]:
    """The terms of a polynomial, each divided by a polynomial of one term."""
    ((under, by),) = divisor.items()
    return [Monomial(Fraction(int(count), int(by)), tuple(map(sub, over, under))) for over, count in terms]


def split(polynomial: Element, always: bool = False) -> tuple[int, list[tuple[Element, int]]]:
    """A whole number and the irreducible factors. A long polynomial is left as it is, unless `always`."""
    ring = polynomial.ring
    common = tuple(map(min, zip(*polynomial, strict=True)))
    content, rest = polynomial.quo_term((common, ring.domain.one)).primitive()
    if rest.LC < 0:
        content, rest = -content, -rest
    found = [(variable, count) for variable, count in zip(ring.gens, common, strict=True) if count]
    if len(rest) == 1:
        return content, found
    if max(map(sum, rest)) == 1 or (len(rest) > MOST_TERMS_FACTORED and not always):
        return content, [*found, (rest, 1)]
    sign, parts = rest.factor_list()
    return content * sign, found + parts
