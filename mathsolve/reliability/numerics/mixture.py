"""A mixture of normal densities to sample from, and its fit to weighted failing points."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator

from mathsolve.reliability.numerics.marginals import Array
from mathsolve.reliability.numerics.state import dot

_FITS = 3
_LEAST_SHARE = 1e-3
_FEWEST_POINTS = 15
_FLOOR = 1e-12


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
