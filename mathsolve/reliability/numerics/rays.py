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


def scan(state: LimitState) -> Array:
    """The first crossings along the axes and along scattered directions, nearest first."""
    n = state.size
    scattered = generator(0).standard_normal(
        (n, min(_DIRECTIONS_PER_VARIABLE * n, _MOST_DIRECTIONS) * (n > 1))
    )
    directions = np.hstack([np.eye(n), -np.eye(n), scattered / norm(scattered, axis=0)])
    radii = crossings(state, directions, _RADII, bisections=12)
    order = np.argsort(radii)[: np.isfinite(radii).sum()]
    return np.asarray(directions[:, order] * radii[order])


def crossings(state: LimitState, directions: Array, radii: Array, bisections: int) -> Array:
    """How far each ray runs before the margin changes sign: infinite if never, or only across a pole."""
    values = state.margin(directions[:, None, :] * radii[:, None])
    side = 1 if values[0, 0] >= 0 else -1
    beyond = ~(side * values >= 0)
    found, first = beyond.any(axis=0), beyond.argmax(axis=0)
    result = np.full(directions.shape[1], np.inf)
    if not found.any():
        return result
    directions, first, values = directions[:, found], first[found], values[:, found]
    columns = np.arange(first.size)
    near, far, at_far = radii[first - 1], radii[first], values[first, columns]
    at_near = before = values[first - 1, columns]
    for _ in range(bisections):
        middle = (near + far) / 2
        value = state.margin(directions * middle)
        inside = side * value >= 0
        near, at_near = np.where(inside, middle, near), np.where(inside, value, at_near)
        far, at_far = np.where(inside, far, middle), np.where(inside, at_far, value)
    result[found] = np.where((side * at_far < 0) & (abs(at_near) <= _POLE * abs(before)), far, np.inf)
    return result


def nearest_crossing(state: LimitState, start: Array) -> Array | None:
    """A locally nearest point of the surface, by narrowing a bundle of rays about the shortest so far."""
    rng, n = generator(0), state.size
    best, shortest = None, float(norm(start))
    centre, spread = start / shortest, 0.2 * np.eye(n) / np.sqrt(n)
    for _ in range(_GENERATIONS):
        directions = centre[:, None] + spread @ rng.standard_normal((n, _POPULATION))
        directions[:, 0] = centre
        directions /= norm(directions, axis=0)
        radii = crossings(state, directions, shortest * np.linspace(0, 1.5, 13), bisections=24)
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
