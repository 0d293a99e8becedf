"""The little algebra that statics needs. Unlike SymPy, it keeps `3 m` a number and is quick."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from mathsolve.maths.exact.order import factor_order
from mathsolve.maths.expr import Add, Call, Div, Expr, Mul, Neg, Num, Pow, add, lift, mul, neg, power
from mathsolve.maths.notation import Brackets
from mathsolve.maths.numerals import exact
from mathsolve.maths.units import LENGTH, NO_UNIT, Unit


@dataclass(frozen=True)
class Monomial:
    """`scale` times whole powers of factors that are not looked into."""

    scale: Fraction = Fraction(1)
    powers: tuple[tuple[Expr, int], ...] = ()

    def __mul__(self, other: "Monomial") -> "Monomial":
        scale, powers = self.scale * other.scale, dict(self.powers)
        for base, exponent in other.powers:
            powers[base] = powers.get(base, 0) + exponent
            if abs(powers[base]) > 1 and (square := _square_of_surd(base)):
                pairs = int(powers[base] / 2)
                scale, powers[base] = scale * square**pairs, powers[base] - 2 * pairs
        return Monomial(scale, tuple((base, each) for base, each in powers.items() if each))

    def __pow__(self, exponent: int) -> "Monomial":
        return Monomial() * Monomial(
            self.scale**exponent, tuple((base, each * exponent) for base, each in self.powers)
        )

    def __neg__(self) -> "Monomial":
        return Monomial(-self.scale, self.powers)

    def written(self, *extra: Expr, decimals: bool = False) -> Expr:
        """As one fraction, with `extra` factors at the end of its numerator."""
        size = abs(self.scale)
        for base, each in self.powers:
            if each == -1 and (square := _square_of_surd(base)) and size.numerator % square == 0:
                powers = tuple((one, 1 if one == base else other) for one, other in self.powers)
                return Monomial(self.scale / square, powers).written(*extra, decimals=decimals)
        top, bottom = lift(size.numerator), lift(size.denominator)
        if (decimals or size.denominator > 999) and size.denominator > 1 and not exact(size).rounded:
            top, bottom = exact(size), lift(1)
        ordered = sorted(self.powers, key=lambda each: _order(each[0]))
        above = mul(top, *(power(base, each) for base, each in ordered if each > 0), *extra)
        whole = above / mul(bottom, *(power(base, -each) for base, each in ordered if each < 0))
        return neg(whole) if self.scale < 0 else whole


def _order(factor: Expr) -> tuple[object, ...]:
    """The textbook's order, in which a length comes after a force even if it is a number."""
    return (4, 4) if isinstance(factor, Num) and factor.unit.dim == LENGTH else factor_order(factor)


def _square_of_surd(base: Expr) -> Fraction | None:
    match base:
        case Call((Num(value, unit),), "sqrt") if not unit:
            return Fraction(value)
    return None


@lru_cache(maxsize=8192)
def monomial(expr: Expr) -> Monomial:
    """A product or a quotient taken apart. A sum stays one factor."""
    match expr:
        case Neg((inner,)):
            return -monomial(inner)
        case Brackets((inner,)):
            return monomial(inner)
        case Mul(factors):
            return product(map(monomial, factors))
        case Div((top, bottom)):
            return monomial(top) * monomial(bottom) ** -1
        case Pow((base, Num(Fraction(denominator=1) as exponent))) if abs(exponent) < 9:
            return monomial(base) ** int(exponent)
        case Num(Fraction() as value, unit) if not value or (not unit and value.denominator == 1):
            return Monomial(value)
    return Monomial(Fraction(1), ((expr, 1),))


def product(factors: Iterable[Monomial]) -> Monomial:
    result = Monomial()
    for factor in factors:
        result *= factor
    return result


def collected(terms: Iterable[Monomial]) -> list[Monomial]:
    """A sum with its like terms added."""
    found: dict[frozenset[tuple[Expr, int]], Monomial] = {}
    for term in terms:
        like = found.get(key := frozenset(term.powers))
        found[key] = Monomial(like.scale + term.scale, like.powers) if like else term
    return [term for term in found.values() if term.scale]


def total(terms: Sequence[Monomial], decimals: bool = False) -> Expr:
    """A sum that starts with a positive term, if it has one."""
    lead = next((term for term in terms if term.scale > 0), None)
    ordered = sorted(terms, key=lambda term: term is not lead)
    return add(*(term.written(decimals=decimals) for term in ordered))


def quotient(tops: Iterable[Monomial], bottoms: Iterable[Monomial]) -> Expr:
    """One sum over another, with their common factors taken out and cancelled."""
    (above, top), (below, bottom) = _factored(collected(tops)), _factored(collected(bottoms))
    outside = above * below**-1
    if bottom:
        outside *= Monomial(Fraction(1), ((total(bottom), -1),))
    if not top:
        return outside.written()
    if outside.scale < 0 and any(term.scale < 0 for term in top):
        outside, top = -outside, [-term for term in top]
    if not outside.powers and abs(outside.scale) == 1:
        return total([outside * term for term in top])
    if any(each < 0 for term in top for _, each in term.powers) or any(t.scale.denominator > 1 for t in top):
        return outside.written() * total(top)
    return outside.written(total(top))


def _factored(terms: list[Monomial]) -> tuple[Monomial, list[Monomial]]:
    """What all terms have in common, and the sum that is left, if there are several."""
    if len(terms) < 2:
        return (terms[0] if terms else Monomial(Fraction(0))), []
    others = [dict(term.powers) for term in terms]
    shared = []
    for base, exponent in terms[0].powers:
        exponents = [each.get(base, 0) for each in others]
        if all(each * exponent > 0 for each in exponents):
            shared.append((base, min(exponents, key=abs)))
    sizes = {abs(term.scale) for term in terms}
    scale = sizes.pop() if len(sizes) == 1 else Fraction(1)
    common = Monomial(-scale if all(term.scale < 0 for term in terms) else scale, tuple(shared))
    return common, [term * common**-1 for term in terms]


@lru_cache(maxsize=8192)
def combined(*weighted: tuple[Fraction | int, Expr]) -> Expr:
    """A sum of multiples of lengths, as a drawing gives it: 3a - a is 2a, and 7 ft - 3 ft is 4 ft."""
    named: list[Monomial] = []
    numbers: dict[Unit, Fraction] = {}
    stack = [monomial(expr) * Monomial(Fraction(weight)) for weight, expr in reversed(weighted)]
    decimals = False
    while stack:
        term = stack.pop()
        plain = [each for each in term.powers if isinstance(each[0], Num) and not each[0].unit]
        for number, exponent in plain:
            assert isinstance(number, Num)
            decimals = True
            term *= Monomial(Fraction(number.value) ** exponent, ((number, -exponent),))
        match term.powers:
            case ((Add(parts), 1),):
                stack += [monomial(part) * Monomial(term.scale) for part in reversed(parts)]
            case ((Num(Fraction() as value, unit), 1),):
                numbers[unit] = numbers.get(unit, Fraction(0)) + term.scale * value
            case ():
                numbers[NO_UNIT] = numbers.get(NO_UNIT, Fraction(0)) + term.scale
            case _:
                named.append(term)
    return total(collected([*named, monomial(_number(numbers))]), decimals)


def _number(numbers: dict[Unit, Fraction]) -> Expr:
    """The sum of numbers in several units, in the smallest of them."""
    numbers = {unit: value for unit, value in numbers.items() if value}
    unit = min(numbers, key=lambda each: each.scale, default=NO_UNIT)
    value = sum((Fraction(each.scale) * size for each, size in numbers.items()), Fraction(0))
    number = exact(abs(value), unit)
    if number.rounded:
        number = Num(abs(value) / Fraction(unit.scale), unit)
    return neg(number) if value < 0 else number


def difference(end: Expr, start: Expr) -> Expr:
    return combined((1, end), (-1, start))
