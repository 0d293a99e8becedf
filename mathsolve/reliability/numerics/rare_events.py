"""A sampled probability of any size, to a stated coefficient of variation.

A common event is counted. A rare one, be it failure or survival, is found by importance sampling from a
mixture with a part at every design point, parts fitted to failing points that were found without the design
points, and a wide part that keeps the weights bounded everywhere else.
"""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np
from numpy.random import Generator

from mathsolve.reliability.normal import SMALLEST_PROBABILITY
from mathsolve.reliability.numerics.form import design_points
from mathsolve.reliability.numerics.marginals import Array
from mathsolve.reliability.numerics.mixture import Kernel, blended, draw, far_apart, fitted, log_weights
from mathsolve.reliability.numerics.monte_carlo import Estimate, monte_carlo
from mathsolve.reliability.numerics.state import LimitState, generator
from mathsolve.reliability.numerics.subset import failing_points

_PILOT = 4000
_COMMON = 0.02
_SEEDS = 8
_BLOCK_AT_ONE_PERCENT = 40_000
_MOST_BLOCKS = 100
_MOST_WORK = 600
_WITHOUT_FAILURES = 1_000_000
_BEYOND_SUBSETS = 9.0


@lru_cache(maxsize=256)
def sampled(state: LimitState, cov: float, seed: int) -> Estimate:
    """The estimate's own `cov` is larger than the one asked for if the samples ran out first."""
    pilot = monte_carlo(state, _PILOT, seed)
    if pilot.hits >= _COMMON * _PILOT:
        return _counted(state, pilot, cov, seed)
    rare = state.opposite() if pilot.of_survival else state
    estimate = _importance_sampled(rare, cov, generator(seed, 1))
    if estimate is None:
        return monte_carlo(state, _WITHOUT_FAILURES, seed)
    return replace(
        estimate, of_survival=pilot.of_survival, undefined=max(estimate.undefined, pilot.undefined)
    )


def _counted(state: LimitState, estimate: Estimate, cov: float, seed: int) -> Estimate:
    while estimate.cov > 0.75 * cov:
        needed = estimate.samples * (estimate.cov / (0.6 * cov)) ** 2
        round_figure = 10 ** math.floor(math.log10(needed))
        estimate = monte_carlo(state, math.ceil(needed / round_figure) * round_figure, seed)
    return estimate


def _importance_sampled(state: LimitState, cov: float, rng: Generator) -> Estimate | None:
    points = [point for point in design_points(state).significant if point.beta >= 0]
    anchors = [Kernel(math.exp((points[0].beta ** 2 - each.beta**2) / 2) + 0.02, each.u) for each in points]
    remote = bool(points) and points[0].beta > _BEYOND_SUBSETS
    found = np.empty((state.size, 0)) if remote else failing_points(state, rng)
    centres = [kernel.centre for kernel in anchors] + (
        far_apart(found, min(_SEEDS, _SEEDS**2 // state.size)) if found.size else []
    )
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
            fits = fitted(
                [each.centre for each in fits] + centres[: len(anchors)], u, np.exp(logs - logs.max())
            )
    estimate = _run(state, _mixture(anchors, fits), rng, block, cov)
    return replace(estimate, centres=len(points)) if estimate else None


def _mixture(anchors: list[Kernel], fits: list[Kernel]) -> list[Kernel]:
    nearest = min((each.centre for each in anchors + fits), key=np.linalg.norm)
    width = math.sqrt(1 + nearest @ nearest / nearest.size)
    wide = Kernel(1.0, 0 * nearest, width)
    round_fits = [replace(each, spread=1.0) for each in fits]
    return blended((0.25, anchors), (0.3, round_fits), (0.35, fits), (0.1, [wide]))


def _run(state: LimitState, kernels: list[Kernel], rng: Generator, block: int, cov: float) -> Estimate | None:
    """Weights are kept relative to the first block's largest, since their squares would underflow."""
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
        estimate = Estimate(tail, reached, samples, hits, undefined / samples)
        if reached <= cov:
            break
    return estimate
