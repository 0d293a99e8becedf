"""Determinants and linear equations whose entries are elements of SymPy's rings and fields."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, TypeVar

import sympy
from sympy.polys.matrices import DomainMatrix

from mathsolve.maths.exact.field import Element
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


def determinant_of(grid: Sequence[Sequence[Element]]) -> Element:
    """The determinant of SymPy expressions, multiplied out."""
    _, entries = sympy.sring([sympy.S(entry) for row in grid for entry in row], field=True)
    found = determinant([entries[start : start + len(grid)] for start in range(0, len(entries), len(grid))])
    assert found is not None
    return found.as_expr()


def solved_for_leading(grid: Sequence[Sequence[Element]]) -> tuple[list[list[Element]], Element]:
    """For the SymPy expressions [A | B] with A square, the matrix A⁻¹B and the determinant of A."""
    count, width = len(grid), len(grid[0])
    if count == 1:
        return [[each / grid[0][0] for each in grid[0][1:]]], grid[0][0]
    field, entries = sympy.sfield([sympy.S(entry) for row in grid for entry in row])
    rows = [entries[start : start + width] for start in range(0, len(entries), width)]
    matrix = DomainMatrix(rows, (count, width), field.to_domain())
    square = matrix[:, :count]
    solution = square.lu_solve(matrix[:, count:]).to_list()
    return [[each.as_expr() for each in row] for row in solution], square.det().as_expr()


def by_elimination(
    rows: Sequence[dict[Key, Element]],
    unknowns: Sequence[Key],
    rank: Callable[[dict[Key, Element], Key], Any],
) -> dict[Key, dict[Key, Element]]:
    """Solve sparse equations, each of which is a sum that is zero: the coefficient of each of its keys.

    Gives every unknown as such a sum of the keys that are not unknowns. The row of least `rank` is the pivot.
    The work is in proportion to the length of a chain of spans or segments, where a dense solver's is not.
    """
    left, pivots = [{key: each for key, each in row.items() if each} for row in rows], {}
    for unknown in unknowns:
        holders = [row for row in left if unknown in row]
        if not holders:
            raise MathsError(NO_SINGLE_SOLUTION)
        pivot = min(holders, key=lambda row: rank(row, unknown))
        left = [row for row in left if row is not pivot]
        divisor = -pivot.pop(unknown)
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
