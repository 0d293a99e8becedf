"""A mixture of normal densities to sample from, and its fit to weighted failing points."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator

from mathsolve.reliability.numerics.marginals import Array
from mathsolve.reliability.numerics.state import dot

_FITS = 3
_LEAST_SHARE = 1e-3


@dataclass(frozen=True, eq=False)
class Kernel:
    """`spread` is the Cholesky factor of the covariance, or None for the identity."""

    share: float
    centre: Array
    spread: Array | None = None

    def log_ratio(self, u: Array) -> Array:
        """The logarithm of this part of the mixture over the standard normal density."""
        if self.spread is None:
            return np.asarray(np.log(self.share) + dot(self.centre, u) - self.centre @ self.centre / 2)
        z = dot(np.linalg.inv(self.spread), u - self.centre[:, None])
        return np.asarray(
            np.log(self.share) - np.log(np.diag(self.spread)).sum() + (u * u - z * z).sum(axis=0) / 2
        )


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
    parts = []
    for kernel, size in zip(kernels, rng.multinomial(count, [each.share for each in kernels]), strict=True):
        z = rng.standard_normal((kernel.centre.size, size))
        parts.append(kernel.centre[:, None] + (z if kernel.spread is None else dot(kernel.spread, z)))
    return np.hstack(parts)


def log_weights(kernels: Sequence[Kernel], u: Array) -> Array:
    """ln(φ/h) at each point, where h is the mixture's density."""
    ratios = np.array([kernel.log_ratio(u) for kernel in kernels])
    top = ratios.max(axis=0)
    return np.asarray(-top - np.log(np.exp(ratios - top).sum(axis=0)))


def fitted(centres: Sequence[Array], u: Array, weights: Array) -> list[Kernel]:
    """Kernels moved from `centres` onto the points by expectation–maximisation.

    One that has points enough takes their covariance, a little widened.
    """
    n = u.shape[0]
    kernels = [Kernel(1.0, centre) for centre in centres]
    for _ in range(_FITS):
        ratios = np.array([kernel.log_ratio(u) for kernel in kernels])
        claims = np.exp(ratios - ratios.max(axis=0))
        claims *= weights / weights.sum() / claims.sum(axis=0)
        claims = claims[claims.sum(axis=1) > _LEAST_SHARE]
        kernels = [Kernel(float(claim.sum()), dot(u, claim) / claim.sum()) for claim in claims]
    for index, (kernel, claim) in enumerate(zip(kernels, claims, strict=True)):
        if claim.sum() ** 2 / dot(claim, claim) > 10 * n:
            offsets = u - kernel.centre[:, None]
            covariance = (1 + 1 / n) * dot(offsets * claim, offsets.T) / claim.sum()
            kernels[index] = replace(kernel, spread=np.linalg.cholesky(covariance + 1e-12 * np.eye(n)))
    return kernels


def far_apart(u: Array, count: int) -> list[Array]:
    """Some of the points, each as far as it can be from those before it."""
    chosen = [u.mean(axis=1)]
    gaps = np.full(u.shape[1], np.inf)
    for _ in range(count):
        gaps = np.minimum(gaps, ((u - chosen[-1][:, None]) ** 2).sum(axis=0))
        chosen.append(u[:, gaps.argmax()])
    return chosen
