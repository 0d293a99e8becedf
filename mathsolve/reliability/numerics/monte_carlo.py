"""Crude Monte Carlo in blocks. Each has its own stream, so the number of threads does not matter."""

import math
from collections import deque
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from mathsolve.cores import core_count
from mathsolve.reliability.normal import index_of
from mathsolve.reliability.numerics.state import LimitState, generator

CONFIDENCE = 0.95
_Z = index_of((1 - CONFIDENCE) / 2)
_BLOCK = 1 << 15


@dataclass(frozen=True)
class Sampled:
    """A sampled probability. `tail` is that of failure or, if `of_survival`, of survival; `cov` is its own.

    `hits` of the samples fell in the tail. With none, `tail` is an upper bound. `centres` counts the design
    points of importance sampling and is None for crude sampling. `undefined` is the probability that the
    margin has no value.
    """

    tail: float
    cov: float
    samples: int
    hits: int
    undefined: float = 0.0
    of_survival: bool = False
    centres: int | None = None

    @property
    def p_f(self) -> float:
        return 1 - self.tail if self.of_survival else self.tail

    @property
    def scatter(self) -> float:
        """The coefficient of variation of p_f."""
        return self.cov * self.tail / self.p_f

    @property
    def beta(self) -> float:
        return -index_of(self.tail) if self.of_survival else index_of(self.tail)

    @property
    def interval(self) -> tuple[float, float]:
        """For p_f: Wilson's score interval for a count, and the normal one for a weighted mean."""
        centre, half = self.tail, _Z * self.cov * self.tail
        if self.centres is None:
            pull = _Z**2 / self.samples
            centre, half = (centre + pull / 2) / (1 + pull), math.hypot(half, pull / 2) / (1 + pull)
        low, high = (max(centre - half, 0.0), centre + half) if self.hits else (0.0, self.tail)
        return (1 - high, 1 - low) if self.of_survival else (low, high)


@lru_cache(maxsize=256)
def monte_carlo(state: LimitState, samples: int, seed: int, threads: int = 0) -> Sampled:
    blocks = -(-samples // _BLOCK)
    threads = min(threads or core_count(), blocks)
    waiting = deque(range(blocks))

    def count(_: int) -> tuple[int, int]:
        failures = undefined = 0
        for block in _taken(waiting):
            x = state.draw(generator(seed, 0, block), min(_BLOCK, samples - block * _BLOCK))
            margin, outside = state.judged(x)
            failures += int(np.count_nonzero(margin < 0))
            undefined += int(np.count_nonzero(outside))
        return failures, undefined

    with ThreadPoolExecutor(threads) as pool:
        try:
            failures, undefined = map(sum, zip(*pool.map(count, range(threads)), strict=True))
        finally:
            waiting.clear()  # After an interrupt the threads stop at once.
    hits = min(failures, samples - failures)
    return replace(_counted(hits, samples), undefined=undefined / samples, of_survival=hits < failures)


def _taken(waiting: deque[int]) -> Iterator[int]:
    """The blocks that fall to one thread, so that a slow core holds up no other."""
    with suppress(IndexError):
        while True:
            yield waiting.popleft()


def _counted(hits: int, samples: int) -> Sampled:
    if not hits:
        return Sampled(-math.expm1(math.log(1 - CONFIDENCE) / samples), math.inf, samples, 0)
    share = hits / samples
    return Sampled(share, math.sqrt((1 - share) / hits), samples, hits)
