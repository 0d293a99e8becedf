"""Determinants and linear equations whose entries are elements of SymPy's rings and fields."""

import math
from collections.abc import Callable, Hashable, Sequence
from functools import reduce
from typing import Any, TypeVar

from mathsolve.maths.exact.field import Element, ExactField, Fractional
from mathsolve.maths.expr import Expr
from mathsolve.maths.functions import MathsError

Key = TypeVar("Key", bound=Hashable)

NO_SINGLE_SOLUTION = "the equations have no single solution"


def determinant(grid: Sequence[Sequence[Element]], most_terms: int | None = None) -> Element | None:
    """Of polynomials, by minors, which needs no division. None if they grow past `most_terms` terms."""
    ring = grid[0][0].ring
    minors = {0: ring.one}  # The determinant of the rows so far, for each set of columns as a bit mask.
    for row in grid:
        larger: dict[int, Element] = {}
        for columns, minor in minors.items():
            for column, entry in enumerate(row):
                if entry and not columns >> column & 1:
                    signed = -entry if (columns >> column).bit_count() % 2 else entry
                    grown = columns | 1 << column
                    larger[grown] = larger.get(grown, ring.zero) + minor * signed
        minors = larger
        if most_terms and sum(map(len, minors.values())) > most_terms:
            return None
    return minors.get(2 ** len(grid) - 1, ring.zero)


def without_fractions(row: Sequence[Fractional]) -> tuple[list[Element], Element]:
    """The entries times their least common denominator, and that denominator."""
    common = reduce(lambda a, b: a.lcm(b), (bottom for _, bottom in row))
    return [top * common.exquo(bottom) for top, bottom in row], common


def determinant_of(grid: Sequence[Sequence[Expr]]) -> Expr:
    """The determinant of expressions, multiplied out where no sum divides it."""
    field = ExactField(each for row in grid for each in row)
    rows, divisors = zip(*(without_fractions(list(map(field.fraction, row))) for row in grid), strict=True)
    return field.multiplied_out(determinant(rows), math.prod(divisors))


def by_elimination(
    rows: Sequence[dict[Key, Element]],
    unknowns: Sequence[Key],
    rank: Callable[[dict[Key, Element], Key], Any],
    divisors: list[Element] | None = None,
) -> dict[Key, dict[Key, Element]]:
    """Solve sparse equations, each of which is a sum that is zero: the coefficient of each of its keys.

    Gives every unknown as such a sum of the keys that are not unknowns. The row of least `rank` is the pivot.
    The work is in proportion to the length of a chain of spans or segments, where a dense solver's is not.
    `divisors` collects what is divided by. Their product is the determinant, but for its sign.
    """
    left, pivots = [{key: each for key, each in row.items() if each} for row in rows], {}
    for unknown in unknowns:
        holders = [row for row in left if unknown in row]
        if not holders:
            raise MathsError(NO_SINGLE_SOLUTION)
        pivot = min(holders, key=lambda row: rank(row, unknown))
        left = [row for row in left if row is not pivot]
        divisor = -pivot.pop(unknown)
        if divisors is not None:
            divisors.append(divisor)
        pivots[unknown] = {key: each / divisor for key, each in pivot.items()}
        for row in holders:
            _substitute(row, unknown, pivots[unknown])
    for unknown in reversed(unknowns):
        for later in [key for key in pivots[unknown] if key in pivots]:
            _substitute(pivots[unknown], later, pivots[later])
    return pivots


def _substitute(row: dict[Key, Element], unknown: Key, value: dict[Key, Element]) -> None:
    if (share := row.pop(unknown, None)) is not None:
        for key, each in value.items():
            row[key] = row[key] + share * each if key in row else share * each
            if not row[key]:
                del row[key]
