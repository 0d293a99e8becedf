"""A quantity in one segment in plain numbers: for its turning points, its diagram and the checks."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from mathsolve.maths.polynomials import crossings, horner
from mathsolve.maths.roots import all_roots
from mathsolve.mechanics.member.model import Segment

NOISE = 1e-10
_AT_AN_END = 1e-7
_ANY_DEGREE = 99
_MOST_ZEROS = 40


@dataclass(frozen=True)
class Piece:
    """A function of the distance from the left end of a segment, which is at `start` on the whole member.

    `shape` is the function, or the coefficients of a polynomial from the constant up. `noise` is the size
    below which a value is zero but for rounding.
    """

    segment: Segment
    start: float
    length: float
    shape: tuple[float, ...] | Callable[[float], float]
    noise: float

    def __call__(self, distance: float) -> float:
        value = self.shape(distance) if callable(self.shape) else horner(self.shape, distance)
        return value if abs(value) > self.noise else 0.0

    @property
    def degree(self) -> int:
        """A function that is no polynomial counts as one of a high degree."""
        if callable(self.shape):
            return _ANY_DEGREE
        sizes = (abs(each) * self.length**k for k, each in enumerate(self.shape))
        return max((k for k, each in enumerate(sizes) if each > self.noise), default=0)

    def zeros(self) -> list[float]:
        """The distances, short of either end, at which it changes sign."""
        margin = _AT_AN_END * self.length
        if callable(self.shape):
            roots = all_roots(self.shape, 0, self.length, most=_MOST_ZEROS)
            sides = [self((a + b) / 2) for a, b in pairwise([0, *roots, self.length])]
            found = [root for root, pair in zip(roots, pairwise(sides), strict=True) if math.prod(pair) < 0]
        else:
            found = crossings(self.shape[: self.degree + 1], self.length, self.noise)
        return [each for each in found if margin < each < self.length - margin]
