"""Simplifying, collecting and factoring expressions, each by one trip through the exact field."""

from fractions import Fraction
from functools import lru_cache, reduce

from mathsolve.maths.exact.field import MOST_TERMS_FACTORED, ExactField, leaves, split
from mathsolve.maths.expr import ZERO, Add, Expr, Num, Sym, add, is_zero
from mathsolve.maths.timelimit import remembered

_MOST_POLYA_FACTORS = 8


@remembered
def simplest(expr: Expr) -> Expr:
    """With its terms collected and its common factors cancelled."""
    if isinstance(expr, Num | Sym):
        return expr
    field = ExactField([expr])
    return field.back(field.to(expr))


def gap(left: Expr, right: Expr) -> Expr:
    """The distance from one position to another, as a drawing gives it."""
    if isinstance(right, Sym) and isinstance(left, Add) and right not in left.symbols:
        return add(right, *(-term for term in left.args))
    return ZERO if left == right else right if is_zero(left) else combined((1, right), (-1, left))


@lru_cache(maxsize=8192)
def combined(*weighted: tuple[Fraction | int, Expr]) -> Expr:
    """A sum of multiples of lengths, as a drawing gives it: 3a - a is 2a, and 2 ft - 6 in is 18 in."""
    total = add(*(weight * expr for weight, expr in weighted))
    numbers = [leaf for leaf in leaves(total) if isinstance(leaf, Num)]
    decimals = not total.symbols or any(not each.unit and each.value % 1 for each in numbers)
    smallest = sorted((each for each in numbers if each.unit), key=lambda each: each.unit.scale)
    field = ExactField([*smallest[:1], total], decimals=decimals)
    return field.multiplied_out(*field.fraction(total))


@remembered
def common_factor(entries: tuple[Expr, ...]) -> Expr:
    """What to divide the entries of an equation by, to leave them without fractions or a shared factor."""
    field = ExactField(entries)
    values = [field.to(each) for each in entries]
    top = reduce(lambda a, b: a.gcd(b), (each.numer for each in values))
    return field.back(field.domain.new(top, reduce(lambda a, b: a.lcm(b), (each.denom for each in values))))


@remembered
def coefficients(expr: Expr, variable: Sym) -> tuple[Expr, ...]:
    """Those of a polynomial, from the constant up."""
    field = ExactField([expr])
    return tuple(map(field.back, field.in_powers(field.to(expr), variable)))


@remembered
def irreducible_factors(expr: Expr) -> tuple[int, tuple[tuple[Expr, int], ...]]:
    """The sign of the constant, and the irreducible factors with their powers, those of the divisor too."""
    field = ExactField([expr])
    value = field.to(expr)
    if not value:
        return 0, ()
    (over, upper), (under, lower) = split(value.numer, True), split(value.denom, True)
    parts = [(field.sum(factor, field.domain.ring.one), count) for factor, count in upper + lower]
    return (1 if over * under > 0 else -1), tuple(parts)


@remembered
def definite_sign(polynomial: Expr) -> int | None:
    """The sign of a polynomial in positive symbols, if Pólya's test shows that it has only one.

    (a² - ab + b²)(a + b) has no negative term, so a² - ab + b² is positive.
    """
    if not all(
        isinstance(leaf, Num) or (isinstance(leaf, Sym) and leaf.positive) for leaf in leaves(polynomial)
    ):
        return None
    value = ExactField([polynomial]).to(polynomial).numer
    total = sum(each for each, degree in zip(value.ring.gens, value.degrees(), strict=True) if degree)
    for _ in range(_MOST_POLYA_FACTORS):
        if len(signs := {1 if each > 0 else -1 for each in value.values()}) == 1:
            return signs.pop()
        if len(value) > MOST_TERMS_FACTORED:
            break
        value *= total
    return None


@remembered
def remainder(expr: Expr, divisor: Expr, variable: Sym) -> Expr:
    """The polynomial of least degree that equals `expr` wherever `divisor` is zero."""
    field = ExactField([variable, expr, divisor])
    rest, by = (field.in_powers(field.to(each), variable) for each in (expr, divisor))
    while len(rest) >= len(by):
        share = rest.pop() / by[-1]
        for offset, each in enumerate(by[:-1], len(rest) - len(by) + 1):
            rest[offset] -= share * each
    return field.back(sum(each * field.to(variable) ** k for k, each in enumerate(rest)))
