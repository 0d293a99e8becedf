"""The design points of a limit state: the points of its surface that are locally nearest to the origin."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

import numpy as np
from numpy.linalg import norm

from mathsolve.maths.conditions import is_decision, options
from mathsolve.maths.expr import Expr
from mathsolve.reliability.numerics.iteration import IterationPath, iterate
from mathsolve.reliability.numerics.marginals import Array
from mathsolve.reliability.numerics.rays import nearest_crossing, scan
from mathsolve.reliability.numerics.state import LimitState, generator
from mathsolve.reliability.numerics.subset import failing_points

_MOST_STARTS = 10
_MOST_BRANCHES = 24
_SAME_POINT = 0.02
_SAME_DISTANCE = 1e-5
_FLAT = 1e-3
_SADDLE_ESCAPES = 3
_FARTHEST = 37.3
_NEGLIGIBLE = 25


@dataclass(frozen=True, eq=False)
class DesignPoint:
    """A point u = β α of the surface, locally nearest the origin. `beta` is negative if the origin fails.

    A point at a corner or a jump of the surface has no `path` and no `curvatures`. A positive curvature
    bends the surface into the failure domain.
    """

    u: Array
    beta: float
    alpha: Array
    path: IterationPath | None = None
    curvatures: tuple[float, ...] | None = None


@dataclass(frozen=True, eq=False)
class DesignPoints:
    """The design points that were found, nearest first, and the `first` path, from the origin."""

    points: list[DesignPoint]
    first: IterationPath

    @property
    def is_within_reach(self) -> bool:
        """Whether a probability at the nearest point is large enough for a float."""
        return bool(self.points) and abs(self.points[0].beta) < _FARTHEST

    @property
    def significant(self) -> list[DesignPoint]:
        """The points at which the density is not negligible beside that at the nearest."""
        return [each for each in self.points if each.beta**2 - self.points[0].beta ** 2 < _NEGLIGIBLE]


@lru_cache(maxsize=256)
def design_points(state: LimitState) -> DesignPoints:
    origin = np.zeros((state.size, 1))
    side = 1 if state.at_origin >= 0 else -1
    crossings = scan(state)
    paths = iterate(state, np.hstack([origin, _spread(crossings), *_branch_points(state)]))
    points = _minima(state, paths, side)
    if not points and not crossings.size:
        crossings = _by_distance(failing_points(state if side > 0 else state.opposite(), generator(0)))
        paths += iterate(state, _spread(crossings)) if crossings.size else []
        points = _minima(state, paths, side)
    loose = [path.end for path in paths if not path.converged and _is_beyond(state, 1.02 * path.end, side)]
    suspects = _by_distance(np.column_stack([crossings[:, :1], *loose]))
    nearest = abs(points[0].beta) if points else math.inf
    for start in _spread(suspects).T[:2]:
        if 0 < norm(start) < nearest * (1 - _FLAT) and (u := nearest_crossing(state, start)) is not None:
            smooth = _minima(state, iterate(state, u[:, None]), side)
            corner = DesignPoint(u, side * float(norm(u)), side * u / norm(u))
            points = _distinct([*points, *smooth, corner])
    return DesignPoints(points, paths[0])


def breitung_factor(point: DesignPoint) -> float | None:
    """∏(1 + βκ)^(−1/2), or None at a corner or where the surface follows the sphere through the point."""
    if point.curvatures is None:
        return None
    terms = [1 + point.beta * curvature for curvature in point.curvatures]
    return 1 / math.sqrt(math.prod(terms)) if all(term > _FLAT for term in terms) else None


def importances(state: LimitState, point: DesignPoint) -> Array:
    """Each variable's share of the variance: α², or under correlation the same of the gradient in z."""
    gamma = np.linalg.solve(state.cholesky.T, point.alpha)
    return np.asarray(gamma**2 / (gamma @ gamma))


def _by_distance(points: Array) -> Array:
    return points[:, np.argsort(norm(points, axis=0))]


def _spread(points: Array) -> Array:
    """The first few points that lie in different directions, or at least well apart."""
    chosen: list[int] = []
    free = np.ones(points.shape[1], bool)
    directions = points / np.maximum(norm(points, axis=0), 1e-300)
    while free.any() and len(chosen) < _MOST_STARTS:
        chosen.append(int(free.argmax()))
        free &= directions[:, chosen[-1]] @ directions < 0.85
        free[chosen[-1]] = False
    return points[:, chosen]


def _branches(margin: Expr) -> Iterator[Expr]:
    """The smooth formulas between which a margin chooses."""
    choice = next((node for node in margin.walk() if is_decision(node)), None)
    if choice is None:
        yield margin
    else:
        for option in options(choice):
            yield from _branches(margin.subs({choice: option}))


def _branch_points(state: LimitState) -> list[Array]:
    """The design point of each branch on its own, since a scan may miss a branch in many dimensions."""
    branches = [each for margin in state.margins for each in islice(_branches(margin), _MOST_BRANCHES)]
    if len(branches) == 1:
        return []
    paths = (iterate(state.with_margin(each), np.zeros((state.size, 1)))[0] for each in branches)
    return [path.end[:, None] for path in paths if path.converged]


def _is_beyond(state: LimitState, u: Array, side: int) -> bool:
    return bool(side * state.margin(u[:, None])[0] < 0)


def _minima(
    state: LimitState, paths: list[IterationPath], side: int, escapes: int = _SADDLE_ESCAPES
) -> list[DesignPoint]:
    """The ends of the paths that are design points. From a saddle the iteration goes on, down either side."""
    points: list[DesignPoint] = []
    seen: list[Array] = []
    for path in paths:
        u = path.end
        if not path.converged or any(_coincide(u, other) for other in seen):
            continue
        seen.append(u)
        gradient = state.linearised(u[:, None])[1][:, 0]
        alpha = -gradient / norm(gradient)
        beta = float(alpha @ u)
        if side * beta < 0 or not _is_beyond(state, u + side * 1e-4 * (1 + abs(beta)) * alpha, side):
            continue
        curvatures, axes = _curvatures(state, u, gradient)
        if curvatures is None or all(1 + beta * each > -_FLAT for each in curvatures):
            points.append(DesignPoint(u, beta, alpha, path, curvatures))
        elif escapes:
            aside = 0.3 * beta * axes[:, np.argmin(beta * np.array(curvatures))]
            onward = iterate(state, np.column_stack([u + aside, u - aside]))
            points += _minima(state, onward, side, escapes - 1)
    return _distinct(points)


def _curvatures(state: LimitState, u: Array, gradient: Array) -> tuple[tuple[float, ...] | None, Array]:
    """The principal curvatures, from the Hessian in the tangent plane, and their directions."""
    tangents = np.linalg.svd(gradient[None, :])[2][1:].T
    bending = tangents.T @ state.hessian(u) @ tangents / norm(gradient)
    if not np.isfinite(bending).all():
        return None, tangents
    values, vectors = np.linalg.eigh(bending)
    return tuple(float(each) if abs(each) > 1e-6 else 0.0 for each in values), tangents @ vectors


def _coincide(one: Array, other: Array) -> bool:
    return bool(norm(one - other) < _SAME_POINT * (1 + norm(one)))


def _distinct(points: list[DesignPoint]) -> list[DesignPoint]:
    """Nearest first. Among equals the one found first leads, so that rounding does not decide."""
    kept: list[DesignPoint] = []
    while points:
        least = min(abs(point.beta) for point in points)
        kept.append(next(each for each in points if abs(each.beta) <= least + _SAME_DISTANCE * (1 + least)))
        points = [each for each in points if not _coincide(each.u, kept[-1].u)]
    return kept
