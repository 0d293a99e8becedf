"""Subset simulation, used to find failing points in every failure region that matters, whatever its shape."""

import numpy as np
from numpy.random import Generator

from mathsolve.reliability.numerics.marginals import Array
from mathsolve.reliability.numerics.state import LimitState

_CHAINS = 250
_LENGTH = 8
_MOST_LEVELS = 45
_BEST_ACCEPTANCE = 0.4


def failing_points(state: LimitState, rng: Generator) -> Array:
    """Points spread over the failure domain roughly as its probability is, or none if it is not reached."""
    u = rng.standard_normal((state.size, _CHAINS * _LENGTH))
    g = np.nan_to_num(state.margin(u), nan=np.inf)
    stride, level = 0.6, np.inf
    for _ in range(_MOST_LEVELS):
        seeds = np.argsort(g)[:_CHAINS]
        if not 0 <= g[seeds[-1]] < level:
            break
        level = g[seeds[-1]]
        points, margins = [u[:, seeds]], [g[seeds]]
        for _ in range(_LENGTH - 1):
            proposed = np.sqrt(1 - stride**2) * points[-1] + stride * rng.standard_normal(points[-1].shape)
            value = state.margin(proposed)
            accepted = value <= level
            points.append(np.where(accepted, proposed, points[-1]))
            margins.append(np.where(accepted, value, margins[-1]))
            stride = min(0.9, stride * np.exp(accepted.mean() - _BEST_ACCEPTANCE))
        u, g = np.hstack(points), np.concatenate(margins)
    return u[:, g < 0]
