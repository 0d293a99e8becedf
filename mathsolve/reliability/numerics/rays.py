"""Where rays from the origin cross the limit-state surface. No gradient is needed, so corners do no harm."""

import numpy as np
from numpy.linalg import norm

from mathsolve.reliability.numerics.marginals import Array
from mathsolve.reliability.numerics.state import LimitState, generator

_RADII = np.concatenate([np.arange(0, 8, 0.25), np.arange(8, 39, 2.0)])
_DIRECTIONS_PER_VARIABLE = 32
_MOST_DIRECTIONS = 256
_POLE = 100
_GENERATIONS = 150
_POPULATION = 160
_PATIENCE = 15
_SECTIONS = np.linspace(0, 1, 9)[:, None]
_MOST_NARROWINGS = 16
_AROUND_SHORTEST = np.concatenate(
    [np.arange(7) / 8, 1 - 0.25 ** np.arange(1.5, 10), [1, 1.01, 1.1, 1.3, 1.5]]
)
"""Shares of the shortest ray so far. They crowd below 1, since the failure domain may end in a thin wedge."""


def scan(state: LimitState) -> Array:
    """The first crossings along the axes and along scattered directions, nearest first."""
    n = state.size
    count = min(_DIRECTIONS_PER_VARIABLE * n, _MOST_DIRECTIONS) if n > 1 else 0
    scattered = generator(0).standard_normal((n, count))
    directions = np.hstack([np.eye(n), -np.eye(n), scattered / norm(scattered, axis=0)])
    radii = crossings(state, directions, _RADII, narrowings=4)
    order = np.argsort(radii)[: np.isfinite(radii).sum()]
    return np.asarray(directions[:, order] * radii[order])


def crossings(state: LimitState, directions: Array, radii: Array, narrowings: int) -> Array:
    """How far each ray runs before the margin changes sign: infinite if never, or only across a pole.

    A ray that leaves the margin's domain is narrowed further, since a stress that grows without limit may
    fail only just inside the edge.
    """
    values = state.margin(directions[:, None, :] * radii[:, None])
    side = 1 if values[0, 0] >= 0 else -1
    result = np.full(directions.shape[1], np.inf)
    found = ~(side * values >= 0).all(axis=0)
    if not found.any():
        return result
    directions, values = directions[:, found], side * values[:, found]
    ends, at_ends = _first_change(np.broadcast_to(radii[:, None], values.shape), values)
    before = at_ends[0]
    for count in range(_MOST_NARROWINGS):
        if count >= narrowings and not np.isnan(at_ends[1]).any():
            break
        grid = ends[0] + _SECTIONS * (ends[1] - ends[0])
        inner = side * state.margin(directions[:, None, :] * grid[1:-1])
        ends, at_ends = _first_change(grid, np.vstack([at_ends[0], inner, at_ends[1]]))
    result[found] = np.where((at_ends[1] < 0) & (at_ends[0] <= _POLE * before), ends[1], np.inf)
    return result


def _first_change(radii: Array, values: Array) -> tuple[Array, Array]:
    """For each column, the two radii between which the value stops being positive, and the values there."""
    first = (~(values >= 0)).argmax(axis=0)
    rows = np.array([first - 1, first])
    return np.take_along_axis(radii, rows, 0), np.take_along_axis(values, rows, 0)


def nearest_crossing(state: LimitState, start: Array) -> Array | None:
    """A locally nearest point of the surface, by narrowing a bundle of rays about the shortest so far."""
    rng, n = generator(0), state.size
    best, shortest, idle = None, float(norm(start)), 0
    centre, spread = start / shortest, 0.2 * np.eye(n) / np.sqrt(n)
    for _ in range(_GENERATIONS):
        directions = centre[:, None] + spread @ rng.standard_normal((n, _POPULATION))
        directions[:, 0] = centre
        directions /= norm(directions, axis=0)
        radii = crossings(state, directions, shortest * _AROUND_SHORTEST, narrowings=7)
        idle = 0 if radii.min() < shortest * (1 - 1e-7) else idle + 1
        if idle > _PATIENCE:
            break
        elite = np.argsort(radii)[: min(_POPULATION // 5, int(np.isfinite(radii).sum()))]
        if not elite.size:
            spread = spread / 2
            continue
        if best is None or radii[elite[0]] < shortest:
            shortest = float(radii[elite[0]])
            best = directions[:, elite[0]] * shortest
        moves = directions[:, elite] - centre[:, None]
        covariance = (spread @ spread.T + moves @ moves.T / elite.size) / 2
        spread = np.linalg.cholesky(covariance + 1e-12 * np.trace(covariance) * np.eye(n))
        centre = directions[:, elite].mean(axis=1)
        if elite.size > 1 and radii[elite[-1]] - shortest < 1e-6 * shortest:
            break
    return best
