"""Which vectors of numbers depend on others, by sparse elimination. Their entries must be of a size near 1.

It serves to plan and to check. No answer is solved with it, so a check made with it takes another route.
"""

from collections.abc import Hashable, Mapping, Sequence
from typing import Generic, NamedTuple, TypeVar

Name = TypeVar("Name", bound=Hashable)
Axis = TypeVar("Axis", bound=Hashable)

TINY = 1e-9
_NOISE = 1e-14


class _Pivot(NamedTuple, Generic[Name, Axis]):
    """A vector, less `multiples` of the earlier pivots, is `rest`, whose largest entry is on `axis`."""

    name: Name
    axis: Axis
    rest: dict[Axis, float]
    multiples: dict[int, float]


class VectorSpan(Generic[Name, Axis]):
    """The space spanned by some named vectors."""

    def __init__(self) -> None:
        self._pivots: list[_Pivot[Name, Axis]] = []

    def __len__(self) -> int:
        return len(self._pivots)

    def add(self, name: Name, vector: Mapping[Axis, float]) -> bool:
        """Take in a vector, unless it depends on those before."""
        rest, multiples = self._reduced(vector)
        axis = max(rest, key=lambda each: abs(rest[each]), default=None)
        if axis is None or abs(rest[axis]) < TINY:
            return False
        self._pivots.append(_Pivot(name, axis, rest, multiples))
        return True

    def weights(self, vector: Mapping[Axis, float]) -> dict[Name, float]:
        """How much of each named vector makes up one that lies in the span."""
        _, shares = self._reduced(vector)
        for index in reversed(range(len(self._pivots))):
            if share := shares.get(index):
                for earlier, multiple in self._pivots[index].multiples.items():
                    shares[earlier] = shares.get(earlier, 0.0) - share * multiple
        return {pivot.name: shares.get(index, 0.0) for index, pivot in enumerate(self._pivots)}

    def _reduced(self, vector: Mapping[Axis, float]) -> tuple[dict[Axis, float], dict[int, float]]:
        rest, multiples = dict(vector), {}
        noise = _NOISE * max(map(abs, rest.values()), default=0.0)
        for index, pivot in enumerate(self._pivots):
            if pivot.axis in rest:
                if abs(rest[pivot.axis]) > noise:
                    multiple = multiples[index] = rest[pivot.axis] / pivot.rest[pivot.axis]
                    for axis, entry in pivot.rest.items():
                        rest[axis] = rest.get(axis, 0.0) - multiple * entry
                del rest[pivot.axis]
        return {axis: entry for axis, entry in rest.items() if abs(entry) > noise}, multiples


Rows = Sequence[Sequence[float]]


def dependent_columns(rows: Rows, count: int) -> dict[int, dict[int, float]]:
    """Each of the first `count` columns that is made up of earlier ones, with how much it takes of each."""
    span: VectorSpan[int, int] = VectorSpan()
    columns = [{i: row[k] for i, row in enumerate(rows) if row[k]} for k in range(count)]
    return {k: span.weights(column) for k, column in enumerate(columns) if not span.add(k, column)}


def null_space(rows: Rows, count: int) -> list[list[float]]:
    """One vector for each dependent column, in which that column is 1."""
    found = dependent_columns(rows, count).items()
    return [[int(k == column) - weights.get(k, 0) for k in range(count)] for column, weights in found]


def is_independent(rows: Rows) -> bool:
    return not dependent_columns(list(zip(*rows, strict=True)), len(rows))
