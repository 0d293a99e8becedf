"""The mean and standard deviation of a smooth function of random variables."""

import math
from dataclasses import dataclass
from functools import lru_cache, reduce

import numpy as np

from mathsolve.maths.functions import MathsError
from mathsolve.reliability.numerics.marginals import Array
from mathsolve.reliability.numerics.nataf import gauss_hermite
from mathsolve.reliability.numerics.state import LimitState, dot, generator

_ORDERS = (3, 4, 5, 7, 9, 13, 19, 27, 39)
_MOST_NODES = 600_000
_SETTLED = 1e-7
_ACCEPTABLE = 5e-3
_BLOCKS, _BLOCK = 100, 20_000


@dataclass(frozen=True)
class Moments:
    """`order` is the number of nodes for each variable, or 0 if `points` random samples were used instead.

    `error` is an estimate of the error of both, as a share of the deviation.
    """

    mean: float
    deviation: float
    order: int
    points: int
    error: float = math.inf


@lru_cache(maxsize=256)
def moments(state: LimitState, smooth: bool = True) -> Moments:
    """By Gauss–Hermite rules of rising order until two agree, or with many variables by sampling.

    A formula that is not `smooth` is sampled too, since across a corner two rules can agree by chance.
    """
    orders = [order for order in _ORDERS if order**state.size <= _MOST_NODES]
    best = _by_quadrature(state, orders) if len(orders) > 2 and smooth else _by_sampling(state)
    if not best.error <= _ACCEPTABLE:
        raise MathsError(
            "its mean and standard deviation do not settle, since it is undefined or unbounded "
            "at values that its variables may well take"
        )
    return best


def _by_quadrature(state: LimitState, orders: list[int]) -> Moments:
    found: list[Moments] = []
    for order in orders:
        nodes, weights = gauss_hermite(order)
        u = np.array(np.meshgrid(*[nodes] * state.size, indexing="ij")).reshape(state.size, -1)
        products = reduce(np.multiply.outer, [weights] * state.size).ravel()
        mean, deviation = _weighted(state.margin(u), products)
        if not math.isfinite(deviation):
            break
        change = max(abs(mean - found[-1].mean), abs(deviation - found[-1].deviation)) if found else math.inf
        error = change / (deviation + 1e-6 * abs(mean) or 1)
        found.append(Moments(mean, deviation, order, u.shape[1], error))
        if error < _SETTLED:
            break
    return min(found[2:] or found, key=lambda each: each.error, default=Moments(math.nan, math.nan, 0, 0))


def _weighted(values: Array, weights: Array) -> tuple[float, float]:
    with np.errstate(all="ignore"):
        mean = float(dot(weights, values))
        return mean, float(np.sqrt(dot(weights, (values - mean) ** 2)))


def _by_sampling(state: LimitState) -> Moments:
    """The moments from samples in mirrored pairs, which cancel the linear part of the mean's error."""
    even = np.full(_BLOCK, 1 / _BLOCK)
    halves = (generator(0, 2, block).standard_normal((state.size, _BLOCK // 2)) for block in range(_BLOCKS))
    means, deviations = np.array([_weighted(state.margin(np.hstack([u, -u])), even) for u in halves]).T
    deviation = float(np.sqrt((deviations**2).mean() + means.var()))
    error = max(means.std(), deviations.std()) / math.sqrt(_BLOCKS) / (deviation or 1)
    return Moments(float(means.mean()), deviation, 0, _BLOCKS * _BLOCK, float(error))
