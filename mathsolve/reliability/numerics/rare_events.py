"""A sampled probability of any size, to a stated coefficient of variation.

A common event is counted. A rare one, be it failure or survival, is found by importance sampling from a
mixture with a part at every design point, parts fitted to failing points that were found without the design
points, and a wide part that keeps the weights bounded everywhere else.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.random import Generator

from mathsolve.reliability.normal import SMALLEST_PROBABILITY
from mathsolve.reliability.numerics.form import design_points
from mathsolve.reliability.numerics.marginals import Array
from mathsolve.reliability.numerics.monte_carlo import Sampled, monte_carlo
from mathsolve.reliability.numerics.state import LimitState, dot, generator
from mathsolve.reliability.numerics.subset import failing_points

_FITS = 3
_LEAST_SHARE = 1e-3
_FEWEST_POINTS = 15
_FLOOR = 1e-12
_PILOT = 4000
_COMMON = 0.02
_SEEDS = 8
_BLOCK_AT_ONE_PERCENT = 40_000
_MOST_BLOCKS = 100
_MOST_WORK = 600
_WITHOUT_FAILURES = 1_000_000
_BEYOND_SUBSETS = 9.0


@dataclass(frozen=True, eq=False)
class Kernel:
    """`spread` is the Cholesky factor of the covariance, or one standard deviation for all directions."""

    share: float
    centre: Array
    spread: Array | float = 1.0

    def draw(self, rng: Generator, count: int) -> Array:
        z = rng.standard_normal((self.centre.size, count))
        offsets = self.spread * z if isinstance(self.spread, float) else dot(self.spread, z)
        return np.asarray(self.centre[:, None] + offsets)

    def log_ratio(self, u: Array, squares: Array) -> Array:
        """The logarithm of this part of the mixture over the standard normal density. `squares` is |u|²."""
        if isinstance(self.spread, float):
            distances = (squares - 2 * dot(self.centre, u) + dot(self.centre, self.centre)) / self.spread**2
            volume = self.centre.size * np.log(self.spread)
        else:
            distances = (dot(np.linalg.inv(self.spread), u - self.centre[:, None]) ** 2).sum(axis=0)
            volume = np.log(np.diag(self.spread)).sum()
        return np.asarray(np.log(self.share) - volume + (squares - distances) / 2)


def blended(*groups: tuple[float, Iterable[Kernel]]) -> list[Kernel]:
    """One mixture of several, each with its weight."""
    kernels: list[Kernel] = []
    for weight, group in groups:
        members = list(group)
        total = sum(each.share for each in members)
        kernels += [replace(each, share=weight * each.share / total) for each in members]
    total = sum(each.share for each in kernels)
    return [replace(each, share=each.share / total) for each in kernels]


def draw(kernels: Sequence[Kernel], rng: Generator, count: int) -> Array:
    counts = rng.multinomial(count, [kernel.share for kernel in kernels])
    return np.hstack([kernel.draw(rng, each) for kernel, each in zip(kernels, counts, strict=True)])


def _log_ratios(kernels: Sequence[Kernel], u: Array) -> Array:
    squares = (u * u).sum(axis=0)
    return np.array([kernel.log_ratio(u, squares) for kernel in kernels])


def log_weights(kernels: Sequence[Kernel], u: Array) -> Array:
    """ln(φ/h) at each point, where h is the mixture's density."""
    ratios = _log_ratios(kernels, u)
    top = ratios.max(axis=0)
    return np.asarray(-top - np.log(np.exp(ratios - top).sum(axis=0)))


def fitted(centres: Sequence[Array], u: Array, weights: Array) -> list[Kernel]:
    """Kernels moved from `centres` onto the points by expectation–maximisation."""
    kernels = [Kernel(1.0, centre) for centre in centres]
    for _ in range(_FITS):
        ratios = _log_ratios(kernels, u)
        claims = np.exp(ratios - ratios.max(axis=0))
        claims *= weights / weights.sum() / claims.sum(axis=0)
        claims = claims[claims.sum(axis=1) > _LEAST_SHARE]
        kernels = [Kernel(float(claim.sum()), dot(u, claim) / claim.sum()) for claim in claims]
    return [
        replace(kernel, spread=_spread(u - kernel.centre[:, None], claim / claim.sum()))
        for kernel, claim in zip(kernels, claims, strict=True)
    ]


def _spread(offsets: Array, weights: Array) -> Array | float:
    """A little wider than the points. The fewer they are, the less of their covariance is trusted."""
    n, effective = offsets.shape[0], 1 / (weights**2).sum()
    if effective < _FEWEST_POINTS:
        return 1.0
    if effective < 5 * n**2:
        return float(np.sqrt((1 + 1 / n) * (offsets**2 * weights).sum() / n + _FLOOR))
    return np.linalg.cholesky((1 + 1 / n) * dot(offsets * weights, offsets.T) + _FLOOR * np.eye(n))


def far_apart(u: Array, count: int) -> list[Array]:
    """The mean of the points, then some of them, each as far as it can be from those before it."""
    chosen = [u.mean(axis=1)]
    gaps = np.full(u.shape[1], np.inf)
    for _ in range(count):
        gaps = np.minimum(gaps, ((u - chosen[-1][:, None]) ** 2).sum(axis=0))
        chosen.append(u[:, gaps.argmax()])
    return chosen


@lru_cache(maxsize=256)
def sampled(state: LimitState, cov: float, seed: int) -> Sampled:
    """p_f to the coefficient of variation `cov`, or less closely if the samples run out first."""
    pilot = monte_carlo(state, _PILOT, seed)
    if pilot.hits >= _COMMON * _PILOT:
        return _counted(state, pilot, cov, seed)
    rare = state.opposite() if pilot.of_survival else state
    estimate = _importance_sampled(rare, cov, generator(seed, 1))
    if estimate is None:
        return monte_carlo(state, _WITHOUT_FAILURES, seed)
    undefined = max(estimate.undefined, pilot.undefined)
    return replace(estimate, of_survival=pilot.of_survival, undefined=undefined)


def _counted(state: LimitState, estimate: Sampled, cov: float, seed: int) -> Sampled:
    while estimate.cov > 0.75 * cov:
        needed = estimate.samples * (estimate.cov / (0.6 * cov)) ** 2
        round_figure = 10 ** math.floor(math.log10(needed))
        estimate = monte_carlo(state, math.ceil(needed / round_figure) * round_figure, seed)
    return estimate


def _importance_sampled(state: LimitState, cov: float, rng: Generator) -> Sampled | None:
    points = [point for point in design_points(state).significant if point.beta >= 0]
    anchors = [Kernel(math.exp((points[0].beta ** 2 - each.beta**2) / 2) + 0.02, each.u) for each in points]
    remote = bool(points) and points[0].beta > _BEYOND_SUBSETS
    found = np.empty((state.size, 0)) if remote else failing_points(state, rng)
    centres = [kernel.centre for kernel in anchors]
    centres += far_apart(found, min(_SEEDS, _SEEDS**2 // state.size)) if found.size else []
    if not centres:
        return None
    fits = fitted(centres, found, np.ones(found.shape[1])) if found.size else []
    block = max(_PILOT, round(_BLOCK_AT_ONE_PERCENT * 1e-4 / cov**2))
    for _ in range(2 if block > _PILOT else 1):
        kernels = _mixture(anchors, fits)
        u = draw(kernels, rng, _PILOT)
        u = u[:, state.judged(state.physical(u))[0] < 0]
        if u.size:
            logs = log_weights(kernels, u)
            fits = fitted([each.centre for each in fits + anchors], u, np.exp(logs - logs.max()))
    estimate = _run(state, _mixture(anchors, fits), rng, block, cov)
    return replace(estimate, centres=len(points)) if estimate else None


def _mixture(anchors: list[Kernel], fits: list[Kernel]) -> list[Kernel]:
    nearest = min((each.centre for each in anchors + fits), key=np.linalg.norm)
    width = math.sqrt(1 + nearest @ nearest / nearest.size)
    wide = Kernel(1.0, 0 * nearest, width)
    round_fits = [replace(each, spread=1.0) for each in fits]
    return blended((0.25, anchors), (0.3, round_fits), (0.35, fits), (0.1, [wide]))


def _run(state: LimitState, kernels: list[Kernel], rng: Generator, block: int, cov: float) -> Sampled | None:
    """Sample in blocks until `cov` is reached. Weights are scaled, since their squares would underflow."""
    unit: float | None = None
    total = squares = undefined = 0.0
    hits, estimate = 0, None
    for samples in range(block, block * min(_MOST_BLOCKS, 5 + _MOST_WORK // state.size) + 1, block):
        u = draw(kernels, rng, block)
        margin, outside = state.judged(state.physical(u))
        undefined += float(np.exp(log_weights(kernels, u[:, outside])).sum())
        logs: Array = log_weights(kernels, u[:, margin < 0])
        if not logs.size:
            continue
        unit = float(logs.max()) if unit is None else unit
        weights = np.exp(logs - unit)
        hits, total, squares = hits + logs.size, total + weights.sum(), squares + (weights**2).sum()
        reached = math.sqrt(max(squares / total**2 - 1 / samples, 0))
        tail = max(math.exp(unit) * float(total) / samples, SMALLEST_PROBABILITY / 1e8)
        estimate = Sampled(tail, reached, samples, hits, undefined / samples)
        if reached <= cov:
            break
    return estimate
