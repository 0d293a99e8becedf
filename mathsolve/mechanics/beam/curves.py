"""A quantity along a beam in plain numbers: for its turning points, its diagram and the checks."""

from collections.abc import Callable, Iterable
from itertools import pairwise
from math import factorial

from mathsolve.maths.expr import Expr
from mathsolve.mechanics.beam.model import Level
from mathsolve.mechanics.beam.singularity import SingularityTerm, present
from mathsolve.mechanics.member.model import Stretch
from mathsolve.mechanics.member.pieces import NOISE, Piece


def pieces(
    stretch: Stretch, terms: Iterable[SingularityTerm], level: Level, value: Callable[[Expr], float]
) -> list[Piece]:
    terms = present(terms, level)
    numbers = [
        ((-1 if term.from_right else 1) * value(term.value) / value(term.over), value(term.place.at))
        for term in terms
    ]
    positions = [value(station.at) for station in stretch.stations]
    span = positions[-1] - positions[0]
    sizes = (abs(size) * span ** (term.order + level) for term, (size, _) in zip(terms, numbers, strict=True))
    noise = NOISE * max(sizes, default=0.0) / factorial(max(level + 1, 0))
    found = []
    for segment, (left, right) in zip(stretch.segments, pairwise(positions), strict=True):
        total = [0.0] * (level + 4)
        for term, (size, at) in zip(terms, numbers, strict=True):
            n = term.order + level
            for k in range(n + 1 if term.acts_in(segment.index) else 0):
                total[k] += size * (left - at) ** (n - k) / (factorial(k) * factorial(n - k))
        found.append(Piece(segment, value(stretch.origin) + left, right - left, tuple(total), noise))
    return found
