"""A system's points and directions in exact terms, and the algebra that is done with them."""

import math
import random
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache, partial
from typing import Any

from mathsolve.linear.equations import Row, changed, row_of
from mathsolve.maths.algebra import tidy
from mathsolve.maths.collecting import power_terms
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.evaluate import evaluate
from mathsolve.maths.exact.field import ExactField, has_quantities, leaves
from mathsolve.maths.exact.matrices import by_elimination
from mathsolve.maths.exact.order import factor_order, positive_first
from mathsolve.maths.expr import ZERO, Call, Expr, Neg, Num, Sym, add, is_zero, lift, mul, size, terms_of
from mathsolve.maths.functions import MathsError
from mathsolve.maths.identities import in_standard_form, reduced
from mathsolve.maths.independence import dependent_columns
from mathsolve.maths.numerals import exact, quantity
from mathsolve.maths.units import magnitude
from mathsolve.mechanics.plane.model import Direction, Point
from mathsolve.mechanics.stability.system import System, Unsolvable

Vector = tuple[Expr, Expr]

_SEEDS = 200


def cross(a: Sequence[Any], b: Sequence[Any]) -> Any:
    return a[0] * b[1] - a[1] * b[0]


def dot(a: Sequence[Any], b: Sequence[Any]) -> Any:
    return sum(x * y for x, y in zip(a, b, strict=True))


def minus(a: Sequence[Any], b: Sequence[Any]) -> tuple[Any, Any]:
    return a[0] - b[0], a[1] - b[1]


class BarGeometry:
    """The names take unrelated `values`, which tell an identity from an accident.

    There the points lie at `spots`, scaled to a size near 1. `divisors` collects what the algebra has taken
    to be other than zero.
    """

    def __init__(self, given: System) -> None:
        angles: list[Fraction] = []
        standard = partial(in_standard_form, angles=angles)
        self.system = system = given.changed(standard, standard)
        self.load = system.critical
        self.values: dict[Sym, float] = {}
        self.divisors: list[Expr] = []
        self._unrelated = _unrelated_values(system)
        self.places = {name: (self.simple(x), self.simple(y)) for name, x, y in system.points}
        spots = {name: (self.number(x), self.number(y)) for name, (x, y) in self.places.items()}
        size = max(abs(part) for spot in spots.values() for part in minus(spot, spots[system.points[0][0]]))
        self.spots = {name: (x / size, y / size) for name, (x, y) in spots.items()}
        typed = (leaf for _, *place in given.points for part in place for leaf in leaves(part))
        measured = any(isinstance(each, Num) and (each.unit or each.value % 1) for each in typed)
        is_tilted = any(each % 15 for each in angles) and any(
            has_quantities(x, y) for _, x, y in given.points
        )
        self._in_decimals = measured or is_tilted or len(angles) > 1

    def unit(self, direction: Direction) -> Vector:
        return self.simple(direction.x), self.simple(direction.y)

    def point(self, name: str) -> Point:
        return Point(name, *self.places[name])

    def offset(self, point: str, origin: str) -> Vector:
        return minus(self.places[point], self.places[origin])

    def fresh(self, *names: str) -> str:
        """The first of these names that the author has not used."""
        return next((name for name in names if name not in self.system.taken), f"{names[0]}'")

    def number(self, expr: Expr) -> float:
        return float(evaluate(expr, lambda name: self.values.get(name) or self._unrelated(name)))

    def simple(self, expr: Expr) -> Expr:
        """The simplest form, which is 0 also by an identity such as that of the double angle."""
        short = reduced(expr)
        is_rational = all(isinstance(each, Num | Sym) for each in leaves(short))
        return short if is_rational or self.number(short) else ZERO

    def slopes(self, expr: Expr, variables: Sequence[Sym]) -> list[Expr]:
        """The coefficient of each variable in a sum that is linear in them."""
        row = row_of(expr, variables)
        return [self.simple(row.get(each, ZERO)) for each in variables]

    def solved(self, totals: Sequence[Expr], unknowns: Sequence[Sym]) -> dict[Sym, Expr]:
        """The unknowns that make some linear sums vanish, in terms of any that the sums leave free."""
        rows = [changed(row_of(each, unknowns), self.simple) for each in totals]
        rows.sort(key=lambda row: sum(map(size, row.values())))
        rows, bound = self._independent(rows, unknowns)
        field = ExactField([*unknowns, *(each for row in rows for each in row.values())])
        divisors = [field.domain.one]
        elements = [{key: field.to(each) for key, each in row.items()} for row in rows]
        found = by_elimination(elements, bound, lambda row, _: len(row), divisors)
        self.divisors.append(field.back(math.prod(divisors)))
        sums = ((each * field.to(key) if key else each for key, each in found[x].items()) for x in bound)
        return {x: self.simple(field.back(sum(each))) for x, each in zip(bound, sums, strict=True) if x}

    def _independent(self, rows: list[Row], unknowns: Sequence[Sym]) -> tuple[list[Row], list[Sym | None]]:
        """The rows that do not follow from earlier ones, and as many unknowns that they fix."""
        columns = {x: [self.number(row.get(x, ZERO)) for row in rows] for x in unknowns}
        columns = {
            x: [each / max(map(abs, column)) for each in column]
            for x, column in columns.items()
            if any(column)
        }
        free = dependent_columns(list(zip(*columns.values(), strict=True)), len(columns))
        bound = [x for k, x in enumerate(columns) if k not in free]
        spare = dependent_columns([columns[x] for x in bound], len(rows))
        return [row for k, row in enumerate(rows) if k not in spare], [*bound]

    def shown(self, expr: Expr) -> Expr:
        """For print: with tangents, and with one number to a term if the system is given in numbers."""
        expr = self.simple(expr)
        if self._in_decimals or any(isinstance(each, Num) and each.unit for each in leaves(expr)):
            expr = _in_decimals(expr)
        if {"sin", "cos"} <= _functions(expr) and "tan" in _functions(tidy(expr)):
            return tidy(expr)
        return sign_in_front(expr)

    def signed(self, expr: Expr) -> Expr:
        """Like `shown`, but what is negative where the names are unrelated is written as minus something."""
        return -self.shown(-expr) if self.number(expr) < 0 else self.shown(expr)


def sign_in_front(expr: Expr) -> Expr:
    """-a - b as -(a + b), and anything else as it is."""
    return -add(*terms_of(-expr)) if all(isinstance(each, Neg) for each in terms_of(expr)) else expr


def _functions(expr: Expr) -> set[str]:
    return {each.name for each in expr.walk() if isinstance(each, Call)}


def _in_decimals(expr: Expr) -> Expr:
    """Multiplied out, with the numbers of like terms gathered into one. A divisor that is a sum stays."""
    names = {each: Sym(f"part {k}") for k, each in enumerate(leaves(expr)) if each.symbols}
    terms = power_terms(expr.subs(names), tuple(names.values()), reduced)
    if terms is None:
        return expr
    parts = (_term(each, dict(zip(names, powers, strict=True))) for powers, each in terms.items())
    return positive_first([each for each in parts if not is_zero(each)])


def _term(constant: Expr, powers: dict[Expr, Fraction]) -> Expr:
    """One number times powers of names. A number that is per length is written as a division."""
    value, dim = evaluate(constant), dim_of(constant)
    if not value:
        return ZERO
    above, below = (
        sorted(
            (name ** (side * power) for name, power in powers.items() if side * power > 0), key=factor_order
        )
        for side in (1, -1)
    )
    amount = magnitude(value)
    if dim.length < 0 and not dim.force:
        below.insert(0, quantity(1 / amount, dim**-1))
    elif dim or isinstance(amount, float):
        above.insert(0, quantity(amount, dim))
    elif not (spelt := exact(amount)).rounded or max(amount.as_integer_ratio()) >= 10:
        above.insert(0, Num(amount) if spelt.rounded else spelt)
    else:
        above, below = [lift(amount.numerator), *above], [lift(amount.denominator), *below]
    return (1 if value > 0 else -1) * mul(*above) / mul(*below)


def _unrelated_values(system: System) -> Callable[[Sym], float]:
    """Values for the names that satisfy no equation, and if possible leave the points as they are drawn."""
    valid = None
    for seed in range(_SEEDS):
        lookup = cache(partial(_drawn_at_random, seed))
        try:
            system.changed(lambda expr, lookup=lookup: Num(evaluate(expr, lookup)))  # type: ignore[misc]
            if system.layout_at(partial(evaluate, lookup=lookup)) == system.layout:
                return lookup
        except MathsError:
            continue
        valid = valid or lookup
    if valid is None:
        raise Unsolvable("points", "a coordinate or a direction has no real value", "Check its formula.")
    return valid


def _drawn_at_random(seed: int, name: Sym) -> float:
    """Later seeds spread the sizes wider, for a formula such as √(L² − 100a²)."""
    draw = random.Random(f"{name.name}{seed}")
    return float(draw.uniform(0.5, 4) ** (1 + seed // 50)) if name.dim else draw.uniform(0.1, 0.9)
