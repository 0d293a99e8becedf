"""The Hasofer–Lind–Rackwitz–Fiessler iteration with a line search, run from many starting points at once."""

from dataclasses import dataclass

import numpy as np
from numpy.linalg import norm

from mathsolve.reliability.numerics.marginals import Array
from mathsolve.reliability.numerics.state import LimitState

_MOST_ITERATIONS = 80
_POINT_TOLERANCE = 1e-5
_SURFACE_TOLERANCE = 1e-7
_LONGEST_STEP = 50.0
_FARTHEST = 1e5
_SHARES = 0.5 ** np.arange(14)


@dataclass(frozen=True, eq=False)
class Iterate:
    """One point of the iteration. `share` is the part of the full step by which it was reached."""

    u: Array
    margin: float
    share: float


@dataclass(frozen=True, eq=False)
class IterationPath:
    iterates: list[Iterate]
    converged: bool

    @property
    def end(self) -> Array:
        return self.iterates[-1].u


def iterate(state: LimitState, starts: Array, full_steps: bool = False) -> list[IterationPath]:
    """A path from each column of `starts`. It has converged when it lies on the surface and stays there.

    With `full_steps` there is no line search, as when the iteration is done with a calculator.
    """
    count = starts.shape[1]
    iterates: list[list[Iterate]] = [[] for _ in range(count)]
    converged = np.zeros(count, bool)
    active, u, shares = np.arange(count), starts, np.ones(count)
    with np.errstate(all="ignore"):
        for _ in range(_MOST_ITERATIONS):
            g, gradient = state.linearised(u)
            for column, index in enumerate(active):
                iterates[index].append(Iterate(u[:, column], float(g[column]), float(shares[column])))
            slope, radius = norm(gradient, axis=0), norm(u, axis=0)
            step = ((gradient * u).sum(axis=0) - g) / slope**2 * gradient - u
            stays = norm(step, axis=0) < _POINT_TOLERANCE * (1 + radius)
            done = stays & (abs(g) < _SURFACE_TOLERANCE * (1 + radius) * slope)
            converged[active[done]] = True
            whole = 1.0 * np.isfinite(step).all(axis=0)
            shares = whole if full_steps else _line_search(state, u, step, g, slope)
            going = ~done & (shares > 0) & (radius < _FARTHEST)
            active, u, shares = active[going], (u + shares * step)[:, going], shares[going]
            if not active.size:
                break
    return [IterationPath(each, bool(done)) for each, done in zip(iterates, converged, strict=True)]


def _line_search(state: LimitState, u: Array, step: Array, g: Array, slope: Array) -> Array:
    """The longest share of each step that lowers the merit |u|²/2 + c|g| half as much as any does, or 0.

    A point outside the margin's domain has no merit, so a step that leaves the domain is shortened.
    """
    radius, length = norm(u, axis=0), norm(step, axis=0)
    c = 2 * np.maximum(radius, norm(u + step, axis=0)) / slope
    shares = _SHARES[:, None] * np.minimum(1, (_LONGEST_STEP + radius) / length)
    trials = u[:, None, :] + shares * step[:, None, :]
    merits = (trials**2).sum(axis=0) / 2 + c * abs(state.margin(trials))
    merits[np.isnan(merits)] = np.inf
    gains = radius**2 / 2 + c * abs(g) - merits
    longest, columns = (gains >= gains.max(axis=0) / 2).argmax(axis=0), np.arange(u.shape[1])
    return np.where(gains[longest, columns] > 0, shares[longest, columns], 0.0)
