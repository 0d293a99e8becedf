"""Finding where a costly reliability index meets its target, with few evaluations."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import pairwise

Index = Callable[[float], float]
"""β as a function of the design symbol. It is infinite where failure is impossible or certain."""

_OFFSETS = (0.15, 0.4, 0.8, 1.4, 2.3, 4, 7, 12, 21)
_FAR_FROM_TARGET = 4.0
_MOST_REFINEMENTS = 60
_GOLDEN = (3 - math.sqrt(5)) / 2


@dataclass(frozen=True)
class SearchRange:
    """The open range of a symbol, stretched over the whole line so that equal steps suit any size."""

    low: float
    high: float
    scale: float

    def stretched(self, x: float) -> float:
        if math.isinf(self.low) and math.isinf(self.high):
            return math.asinh(x / self.scale)
        above, below = (gap if math.isfinite(gap) else self.scale for gap in (x - self.low, self.high - x))
        return math.log(above / below)

    def value(self, s: float) -> float:
        if math.isinf(self.low) and math.isinf(self.high):
            return self.scale * math.sinh(s)
        if math.isinf(self.low):
            return self.high - self.scale * math.exp(-s)
        if math.isinf(self.high):
            return self.low + self.scale * math.exp(s)
        return self.low + (self.high - self.low) / (1 + math.exp(-s))


def explore(index: Index, target: float, span: SearchRange, seeds: Iterable[float]) -> dict[float, float]:
    """β at values on either side of each seed, until it has run far from the target, and at its peak."""
    tried: dict[float, float] = {}
    for seed in list(seeds) or [span.value(0)]:
        tried[seed] = index(seed)
        for sign in (1, -1):
            last = tried[seed]
            for offset in _OFFSETS:
                x = span.value(span.stretched(seed) + sign * offset)
                if not span.low < x < span.high:
                    break
                tried[x] = beta = index(x)
                leaving = abs(beta - target) > abs(last - target) or (beta - target) * (last - target) < 0
                if leaving and abs(beta - target) > _FAR_FROM_TARGET:
                    break
                last = beta
    if max(tried.values()) < target:
        _climb(index, tried)
    return dict(sorted(tried.items()))


def _climb(index: Index, tried: dict[float, float]) -> None:
    """Narrow down a peak that lies between two values tried, by golden sections."""
    for _ in range(16):
        values = sorted(tried)
        top = values.index(max(values, key=tried.__getitem__))
        if not 0 < top < len(values) - 1:
            return
        far = max(values[top - 1], values[top + 1], key=lambda x: abs(x - values[top]))
        x = values[top] + _GOLDEN * (far - values[top])
        tried[x] = index(x)


def crossings(index: Index, target: float, tried: dict[float, float], tolerance: float) -> list[float]:
    """The values, between those tried, at which β is within `tolerance` of its target. A jump is not one."""
    brackets = ((a, b) for a, b in pairwise(tried) if (tried[a] < target) != (tried[b] < target))
    roots = (_refine(lambda x: index(x) - target, a, b, tolerance) for a, b in brackets)
    return [root for root in roots if root is not None]


def _refine(excess: Index, a: float, b: float, tolerance: float) -> float | None:
    """The Illinois method. It bisects while an end is infinite, and extrapolates if both lie on one side."""
    fa, fb = excess(a), excess(b)
    best = min((abs(fa), a), (abs(fb), b))
    for _ in range(_MOST_REFINEMENTS):
        if best[0] <= tolerance or abs(b - a) <= 1e-2 * tolerance * max(abs(a), abs(b)):
            break
        x = b - fb * (b - a) / (fb - fa) if math.isfinite(fa - fb) and fa != fb else (a + b) / 2
        fx = excess(x)
        best = min(best, (abs(fx), x))
        a, fa = (b, fb) if (fx < 0) != (fb < 0) or (fa < 0) == (fb < 0) else (a, fa / 2)
        b, fb = x, fx
    return best[1] if best[0] <= max(30 * tolerance, 1e-4) else None
