"""The field in which all exact algebra is done: ratios of polynomials, on SymPy's polynomial domains.

Names, and whatever is not rational, are the variables. Numbers with units are multiples of two more
variables, a unit of force and a unit of length, so that 10 ft - 6 ft is 4 ft.
"""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache, reduce
from operator import add as plus
from operator import mul as times
from typing import Any

from sympy import ZZ
from sympy.polys.fields import FracField

from mathsolve.maths.dimension import dim_of
from mathsolve.maths.exact.order import factor_order, positive_first, term_order
from mathsolve.maths.expr import ZERO, Add, Div, Expr, Mul, Neg, Num, Pow, Sym, div, mul, size
from mathsolve.maths.functions import MathsError
from mathsolve.maths.notation import Brackets
from mathsolve.maths.numerals import exact
from mathsolve.maths.plain import plain
from mathsolve.maths.units import FORCE, LENGTH, UNITS, Dim, UnitSystem

Element = Any
"""An element of a SymPy field of fractions, or of its ring. SymPy ships no types."""

MOST_TERMS_FACTORED = 60
_MOST_TERMS_SUPERPOSED = 16
_LONG_NUMBER = 10**6


@cache
def _field(count: int) -> Any:
    return FracField([f"g{index}" for index in range(count)], ZZ)


def _whole_exponent(power: Pow) -> int | None:
    exponent = power.args[1]
    whole = isinstance(exponent, Num) and not exponent.unit and exponent.value in range(13)
    return int(exponent.value) if whole and isinstance(exponent, Num) else None


def _is_rational(number: Num) -> bool:
    dim = number.unit.dim
    mechanical = dim == Dim(int(dim.force), int(dim.length))
    return mechanical and isinstance(number.si, Fraction)


def leaves(expr: Expr) -> Iterator[Expr]:
    if isinstance(expr, Add | Neg | Mul | Div | Brackets):
        for arg in expr.args:
            yield from leaves(arg)
    elif isinstance(expr, Pow) and _whole_exponent(expr) is not None:
        yield from leaves(expr.args[0])
    else:
        yield expr


def has_quantities(*exprs: Expr) -> bool:
    """Whether a number with a unit stands in any of them."""
    return any(isinstance(node, Num) and node.unit for expr in exprs for node in expr.walk())


def _system(numbers: Sequence[Num]) -> UnitSystem:
    """The units that the numbers are written in, those of plain lengths first."""
    units = sorted((number.unit for number in numbers), key=lambda unit: unit.dim != LENGTH)
    names = [name for unit in units for name, _ in unit.factors]
    usual = ("lb", "in") if any(unit.system == "us" for unit in units) else ("N", "m")
    force, length = (
        next((name for name in names if UNITS[name].dim == dim), default)
        for dim, default in zip((FORCE, LENGTH), usual, strict=True)
    )
    return UnitSystem(force, length)


class ExactField:
    """Converts the expressions of one manipulation, and its results back."""

    def __init__(self, exprs: Iterable[Expr]) -> None:
        found = dict.fromkeys(leaf for expr in exprs for leaf in leaves(expr))
        numbers = [leaf for leaf in found if isinstance(leaf, Num) and _is_rational(leaf)]
        atoms = (leaf for leaf in found if not (isinstance(leaf, Num) and _is_rational(leaf)))
        self._atoms = sorted(atoms, key=term_order)
        self._system = _system(numbers)
        self.domain = _field(len(self._atoms) + 2)
        self._variables = dict(zip(self._atoms, self.domain.gens, strict=False))

    def to(self, expr: Expr) -> Element:
        if expr in self._variables:
            return self._variables[expr]
        match expr:
            case Num(unit=unit):
                value = Fraction(expr.si / self._system.unit_of(unit.dim).scale)
                force, length = self.domain.gens[-2:]
                return force**unit.dim.force * length**unit.dim.length * value.numerator / value.denominator
            case Add(terms):
                return reduce(plus, map(self.to, terms))
            case Mul(factors):
                return reduce(times, map(self.to, factors))
            case Neg((operand,)):
                return -self.to(operand)
            case Div((top, bottom)):
                if not (divisor := self.to(bottom)):
                    raise MathsError(f"division by zero: {plain(bottom)} is 0")
                return self.to(top) / divisor
            case Pow((base, _)):
                return self.to(base) ** _whole_exponent(expr)
        assert isinstance(expr, Brackets)
        return self.to(expr.args[0])

    def in_powers(self, value: Element, variable: Sym) -> list[Element]:
        """The coefficients of a polynomial, from the constant up."""
        if variable not in self._variables or not value:
            return [value]
        index, top = self._atoms.index(variable), value.numer
        return [self.domain.new(top.coeff_wrt(index, k), value.denom) for k in range(top.degree(index) + 1)]

    def back(self, value: Element) -> Expr:
        """The shortest of a sum, a product and a superposition. Numbers with units are not factored."""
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
        loads = [index for index, atom in enumerate(self._atoms) if dim_of(atom).force]
        parts: dict[tuple[int, ...], dict[Any, Any]] = {}
        for powers, count in polynomial.terms():
            parts.setdefault(tuple(powers[index] for index in loads), {})[powers] = count
        return [self.domain.ring(each) for each in parts.values()]

    def sum(self, top: Element, bottom: Element) -> Expr:
        """A polynomial over a single term, term by term, with a positive one first."""
        ((under, divisor),) = bottom.terms()
        terms = [
            self._term(Fraction(int(count), int(divisor)), [a - b for a, b in zip(over, under, strict=True)])
            for over, count in top.terms()
        ]
        return positive_first(terms)

    def _product(self, top: Element, bottom: Element) -> Expr:
        (over, upper), (under, lower) = split(top), split(bottom)
        scale, powers = Fraction(int(over), int(under)), [0] * self.domain.ngens
        brackets: list[tuple[Expr, int]] = []
        for factor, count in [*upper, *((each, -count) for each, count in lower)]:
            if len(factor) == 1:
                powers = [sum_ + count * each for sum_, each in zip(powers, factor.LM, strict=True)]
                continue
            lead = int(factor.LC) if any(any(monomial[-2:]) for monomial in factor) else 1
            if scale < 0 and count % 2 and min(factor.values()) < 0 and self._holds_loads(factor):
                lead = -lead
            scale *= Fraction(lead) ** count
            brackets.append((self.sum(factor, self.domain.ring(lead)), count))
        return self._term(scale, powers, brackets)

    def _holds_loads(self, factor: Element) -> bool:
        """A bracket of lengths alone is left as it is, since it is most often positive: -w(3L - x)."""
        present = (atom for atom, degree in zip(self._atoms, factor.degrees(), strict=False) if degree)
        return any(dim_of(atom).force for atom in present)

    def _term(
        self, scale: Fraction, powers: Sequence[int], brackets: Sequence[tuple[Expr, int]] = ()
    ) -> Expr:
        parts = [*zip(self._atoms, powers, strict=False), *brackets]
        above = sorted((base**count for base, count in parts if count > 0), key=factor_order)
        below = sorted((base ** (-count) for base, count in parts if count < 0), key=factor_order)
        amount, unit = abs(scale), self._system.unit_of(Dim(*powers[-2:]))
        if unit or max(amount.as_integer_ratio()) >= _LONG_NUMBER:
            spelt = exact(amount * unit.scale, unit)
            term = div(mul(Num(amount, unit) if spelt.rounded else spelt, *above), mul(*below))
        else:
            term = div(mul(_whole(amount.numerator), *above), mul(_whole(amount.denominator), *below))
        return term if scale > 0 else -term


def _whole(number: int) -> Num:
    return Num(Fraction(number)) if number < 10**5 else Num(Fraction(number), text=str(number))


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
