"""A quantity along a beam in plain numbers: for its turning points, its diagram and the checks."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import factorial

from mathsolve.maths.expr import Expr
from mathsolve.maths.polynomials import bisect, horner
from mathsolve.mechanics.beam.model import Level, Segment, Stretch
from mathsolve.mechanics.beam.singularity import Term, acting

NOISE = 1e-10
_AT_AN_END = 1e-7


@dataclass(frozen=True)
class Piece:
    """A polynomial in the distance from the left end of a segment, which is at `start` on the whole beam.

    `noise` is the size below which a value is zero but for rounding.
    """

    segment: Segment
    start: float
    length: float
    coefficients: tuple[float, ...]
    noise: float

    def __call__(self, distance: float) -> float:
        value = horner(self.coefficients, distance)
        return value if abs(value) > self.noise else 0.0

    @property
    def degree(self) -> int:
        sizes = (abs(each) * self.length**k for k, each in enumerate(self.coefficients))
        return max((k for k, each in enumerate(sizes) if each > self.noise), default=0)

    def zeros(self) -> list[float]:
        """The distances, short of either end, at which it changes sign."""
        margin = _AT_AN_END * self.length
        found = _crossings(self.coefficients[: self.degree + 1], self.length, self.noise)
        return [each for each in found if margin < each < self.length - margin]


def pieces(
    stretch: Stretch, terms: Iterable[Term], level: Level, origin: float, value: Callable[[Expr], float]
) -> list[Piece]:
    terms = acting(terms, level, stretch.end.index)
    numbers = [(value(term.value) / value(term.over), value(term.place.at)) for term in terms]
    positions = [value(station.at) for station in stretch.stations]
    span = positions[-1] - positions[0]
    sizes = (abs(size) * span ** (term.order + level) for term, (size, _) in zip(terms, numbers, strict=True))
    noise = NOISE * max(sizes, default=0.0) / factorial(max(level + 1, 0))
    found = []
    for segment, (left, right) in zip(stretch.segments, pairwise(positions), strict=True):
        total = [0.0] * (level + 4)
        for term, (size, at) in zip(terms, numbers, strict=True):
            n = term.order + level
            for k in range(n + 1 if term.place.index <= segment.index else 0):
                total[k] += size * (left - at) ** (n - k) / (factorial(k) * factorial(n - k))
        found.append(Piece(segment, origin + left, right - left, tuple(total), noise))
    return found


def _crossings(coefficients: Sequence[float], length: float, noise: float) -> list[float]:
    """Between two turning points a polynomial crosses zero at most once."""
    if len(coefficients) < 2:
        return []
    rate = [k * each for k, each in enumerate(coefficients)][1:]
    marks = ((t, horner(coefficients, t)) for t in (0.0, *_crossings(rate, length, 0.0), length))
    signed = [(t, value > 0) for t, value in marks if abs(value) > noise]
    return [bisect(coefficients, a, b) for (a, up), (b, down) in pairwise(signed) if up != down]
