"""Gauss-Jordan elimination, on numbers of a size near 1 or on exact expressions."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import sympy

from mathsolve.mechanics.stability.exact import Exact

TINY = 1e-9
Row = Sequence[Any]


@dataclass(frozen=True)
class Reduced:
    """`rows` maps each pivot's column to its row. `left` are the rows that have no pivot."""

    rows: dict[int, list[Any]]
    left: list[list[Any]]
    columns: int

    def null_space(self) -> list[list[Any]]:
        """One vector for each column without a pivot, in which that column is 1."""
        free = [column for column in range(self.columns) if column not in self.rows]
        return [
            [-self.rows[i][column] if i in self.rows else int(i == column) for i in range(self.columns)]
            for column in free
        ]


def reduced(matrix: Iterable[Row], columns: int, exact: Exact | None = None) -> Reduced:
    """Pivots are sought in the first `columns` columns, from the left. Any further ones are carried along."""

    def clean(entry: Any) -> Any:
        return exact.simple(sympy.sympify(entry, strict=True)) if exact else entry

    left = [[clean(entry) for entry in row] for row in matrix]
    rows: dict[int, list[Any]] = {}
    for column in range(columns):
        usable = [row for row in left if (row[column] != 0 if exact else abs(row[column]) > TINY)]
        if not usable:
            continue
        chosen = min(usable, key=lambda row: sympy.count_ops(row[column]) if exact else -abs(row[column]))
        left = [row for row in left if row is not chosen]
        if exact:
            exact.divisors.append(chosen[column])
        pivot = [clean(entry / chosen[column]) for entry in chosen]
        for row in (*left, *rows.values()):
            if (share := row[column]) != 0:
                row[:] = [clean(a - share * b) for a, b in zip(row, pivot, strict=True)]
        rows[column] = pivot
    return Reduced(rows, left, columns)


def is_independent(rows: Sequence[Row]) -> bool:
    return len(reduced(rows, len(rows[0])).rows) == len(rows)
