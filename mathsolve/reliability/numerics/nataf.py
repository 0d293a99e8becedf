"""The Nataf model: the correlation of two standard normals that gives their variables a stated one."""

import math
from functools import lru_cache

import numpy as np
from numpy.polynomial.hermite_e import hermegauss

from mathsolve.maths.roots import first_root
from mathsolve.reliability.numerics.marginals import Array, Marginal, Normal


@lru_cache(maxsize=16)
def gauss_hermite(order: int) -> tuple[Array, Array]:
    """The nodes and weights for an expectation over a standard normal variable."""
    nodes, weights = hermegauss(order)
    return nodes, weights / weights.sum()


def physical_correlation(one: Marginal, other: Marginal, normal_correlation: float) -> float:
    z, weights = gauss_hermite(32)

    def standardised(variable: Marginal, at: Array) -> Array:
        x = variable.from_normal(z)
        mean = weights @ x
        return np.asarray((variable.from_normal(at) - mean) / math.sqrt(weights @ (x - mean) ** 2))

    partner = normal_correlation * z[:, None] + math.sqrt(1 - normal_correlation**2) * z
    return float((weights * standardised(one, z)) @ standardised(other, partner) @ weights)


def is_correlation_matrix(matrix: Array) -> bool:
    return bool(np.linalg.eigvalsh(matrix)[0] > -1e-12)


@lru_cache(maxsize=1024)
def normal_correlation(one: Marginal, other: Marginal, pearson: float) -> float | None:
    """None if the two distributions cannot be correlated so strongly."""
    if pearson == 0 or (isinstance(one, Normal) and isinstance(other, Normal)):
        return pearson
    utmost = math.copysign(1, pearson)
    if math.isclose(physical_correlation(one, other, utmost), pearson, rel_tol=1e-8):
        return utmost
    return first_root(lambda rho: physical_correlation(one, other, rho) - pearson, -1, 1)
