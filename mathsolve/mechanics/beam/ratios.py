"""Exact algebra on ratios of polynomials, which is all that a beam needs, and quick.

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

from mathsolve.maths.algebra import remembered
from mathsolve.maths.arrange import factor_order
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.expr import ZERO, Add, Div, Expr, Mul, Neg, Num, Pow, Sym, add, div, is_zero, mul, size
from mathsolve.maths.functions import MathsError
from mathsolve.maths.notation import Brackets
from mathsolve.maths.numerals import exact
from mathsolve.maths.units import FORCE, LENGTH, UNITS, Dim, UnitSystem

Ratio = Any
"""An element of a SymPy field of fractions, or of its ring. SymPy ships no types."""

_MOST_TERMS_FACTORED = 60
_MOST_TERMS_SUPERPOSED = 16
_MOST_POLYA_FACTORS = 8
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


def _leaves(expr: Expr) -> Iterator[Expr]:
    if isinstance(expr, Add | Neg | Mul | Div | Brackets):
        for arg in expr.args:
            yield from _leaves(arg)
    elif isinstance(expr, Pow) and _whole_exponent(expr) is not None:
        yield from _leaves(expr.args[0])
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


def _term_order(atom: Expr) -> tuple[Any, ...]:
    """The same in every line: L - a, a + b, L - x."""
    return (*factor_order(atom)[:2], atom.dim.length, atom.name) if isinstance(atom, Sym) else (-1,)


class Ratios:
    """Converts the expressions of one manipulation, and its results back."""

    def __init__(self, exprs: Iterable[Expr]) -> None:
        leaves = dict.fromkeys(leaf for expr in exprs for leaf in _leaves(expr))
        numbers = [leaf for leaf in leaves if isinstance(leaf, Num) and _is_rational(leaf)]
        atoms = (leaf for leaf in leaves if not (isinstance(leaf, Num) and _is_rational(leaf)))
        self._atoms = sorted(atoms, key=_term_order)
        self._system = _system(numbers)
        self.field = _field(len(self._atoms) + 2)
        self._variables = dict(zip(self._atoms, self.field.gens, strict=False))

    def to(self, expr: Expr) -> Ratio:
        if expr in self._variables:
            return self._variables[expr]
        match expr:
            case Num(unit=unit):
                value = Fraction(expr.si / self._system.unit_of(unit.dim).scale)
                force, length = self.field.gens[-2:]
                return force**unit.dim.force * length**unit.dim.length * value.numerator / value.denominator
            case Add(terms):
                return reduce(plus, map(self.to, terms))
            case Mul(factors):
                return reduce(times, map(self.to, factors))
            case Neg((operand,)):
                return -self.to(operand)
            case Div((top, bottom)):
                if not (divisor := self.to(bottom)):
                    raise MathsError("division by zero: a length of the beam is 0")
                return self.to(top) / divisor
            case Pow((base, _)):
                return self.to(base) ** _whole_exponent(expr)
        assert isinstance(expr, Brackets)
        return self.to(expr.args[0])

    def in_powers(self, value: Ratio, variable: Sym) -> list[Ratio]:
        """The coefficients of a polynomial, from the constant up."""
        if variable not in self._variables or not value:
            return [value]
        index, top = self._atoms.index(variable), value.numer
        return [self.field.new(top.coeff_wrt(index, k), value.denom) for k in range(top.degree(index) + 1)]

    def back(self, value: Ratio) -> Expr:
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
            forms.append(positive_first([self.back(self.field.new(each, bottom)) for each in parts]))
        return min(forms, key=size)

    def _by_load(self, polynomial: Ratio) -> list[Ratio]:
        """Its terms in each load, so that a result can be written as their superposition."""
        loads = [index for index, atom in enumerate(self._atoms) if dim_of(atom).force]
        parts: dict[tuple[int, ...], dict[Any, Any]] = {}
        for powers, count in polynomial.terms():
            parts.setdefault(tuple(powers[index] for index in loads), {})[powers] = count
        return [self.field.ring(each) for each in parts.values()]

    def sum(self, top: Ratio, bottom: Ratio) -> Expr:
        """A polynomial over a single term, term by term, with a positive one first."""
        ((under, divisor),) = bottom.terms()
        terms = [
            self._term(Fraction(int(count), int(divisor)), [a - b for a, b in zip(over, under, strict=True)])
            for over, count in top.terms()
        ]
        return positive_first(terms)

    def _product(self, top: Ratio, bottom: Ratio) -> Expr:
        (over, upper), (under, lower) = factored(top), factored(bottom)
        scale, powers = Fraction(int(over), int(under)), [0] * self.field.ngens
        brackets: list[tuple[Expr, int]] = []
        for factor, count in [*upper, *((each, -count) for each, count in lower)]:
            if len(factor) == 1:
                powers = [sum_ + count * each for sum_, each in zip(powers, factor.LM, strict=True)]
                continue
            lead = int(factor.LC) if any(any(monomial[-2:]) for monomial in factor) else 1
            if scale < 0 and count % 2 and min(factor.values()) < 0 and self._holds_loads(factor):
                lead = -lead
            scale *= Fraction(lead) ** count
            brackets.append((self.sum(factor, self.field.ring(lead)), count))
        return self._term(scale, powers, brackets)

    def _holds_loads(self, factor: Ratio) -> bool:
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


def positive_first(terms: Sequence[Expr]) -> Expr:
    """Their sum, opening with a positive term if there is one."""
    lead = next((index for index, term in enumerate(terms) if not isinstance(term, Neg)), 0)
    return add(*terms[lead : lead + 1], *terms[:lead], *terms[lead + 1 :])


def _whole(number: int) -> Num:
    return Num(Fraction(number)) if number < 10**5 else Num(Fraction(number), text=str(number))


def factored(polynomial: Ratio, always: bool = False) -> tuple[int, list[tuple[Ratio, int]]]:
    """A whole number and the irreducible factors. A long polynomial is left as it is, unless `always`."""
    ring = polynomial.ring
    common = tuple(map(min, zip(*polynomial, strict=True)))
    content, rest = polynomial.quo_term((common, ring.domain.one)).primitive()
    if rest.LC < 0:
        content, rest = -content, -rest
    found = [(variable, count) for variable, count in zip(ring.gens, common, strict=True) if count]
    if len(rest) == 1:
        return content, found
    if max(map(sum, rest)) == 1 or (len(rest) > _MOST_TERMS_FACTORED and not always):
        return content, [*found, (rest, 1)]
    sign, parts = rest.factor_list()
    return content * sign, found + parts


@remembered
def simplest(expr: Expr) -> Expr:
    if isinstance(expr, Num | Sym):
        return expr
    ratios = Ratios([expr])
    return ratios.back(ratios.to(expr))


def gap(left: Expr, right: Expr) -> Expr:
    """The distance from one position to another."""
    if isinstance(right, Sym) and isinstance(left, Add) and right not in left.symbols:
        return add(right, *(-term for term in left.args))
    return ZERO if left == right else right if is_zero(left) else simplest(right - left)


@remembered
def coefficients(expr: Expr, variable: Sym) -> tuple[Expr, ...]:
    """Those of a polynomial, from the constant up."""
    ratios = Ratios([expr])
    return tuple(map(ratios.back, ratios.in_powers(ratios.to(expr), variable)))


@remembered
def factors(expr: Expr) -> tuple[int, tuple[tuple[Expr, int], ...]]:
    """The sign of the constant, and the irreducible factors with their powers, those of the divisor too."""
    ratios = Ratios([expr])
    value = ratios.to(expr)
    if not value:
        return 0, ()
    (over, upper), (under, lower) = factored(value.numer, True), factored(value.denom, True)
    parts = [(ratios.sum(factor, ratios.field.ring.one), count) for factor, count in upper + lower]
    return (1 if over * under > 0 else -1), tuple(parts)


@remembered
def definite_sign(polynomial: Expr) -> int | None:
    """The sign of a polynomial in positive symbols, if Pólya's test shows that it has only one.

    (a² - ab + b²)(a + b) has no negative term, so a² - ab + b² is positive.
    """
    if not all(
        isinstance(leaf, Num) or (isinstance(leaf, Sym) and leaf.positive) for leaf in _leaves(polynomial)
    ):
        return None
    value = Ratios([polynomial]).to(polynomial).numer
    total = sum(each for each, degree in zip(value.ring.gens, value.degrees(), strict=True) if degree)
    for _ in range(_MOST_POLYA_FACTORS):
        if len(signs := {1 if each > 0 else -1 for each in value.values()}) == 1:
            return signs.pop()
        if len(value) > _MOST_TERMS_FACTORED:
            break
        value *= total
    return None


@remembered
def remainder(expr: Expr, divisor: Expr, variable: Sym) -> Expr:
    """The polynomial of least degree that equals `expr` wherever `divisor` is zero."""
    ratios = Ratios([variable, expr, divisor])
    rest, by = (ratios.in_powers(ratios.to(each), variable) for each in (expr, divisor))
    while len(rest) >= len(by):
        share = rest.pop() / by[-1]
        for offset, each in enumerate(by[:-1], len(rest) - len(by) + 1):
            rest[offset] -= share * each
    return ratios.back(sum(each * ratios.to(variable) ** k for k, each in enumerate(rest)))
