"""The standard normal distribution on plain floats, accurate far into the tails."""

import math

from mathsolve.maths.functions import FUNCTIONS

SMALLEST_PROBABILITY = 1e-300


def Phi(z: float) -> float:
    return float(FUNCTIONS["Phi"](z))


def density(z: float) -> float:
    return math.exp(-z * z / 2) / math.sqrt(2 * math.pi)


def index_of(probability: float) -> float:
    """β = −Φ⁻¹(p)."""
    return -float(FUNCTIONS["Phi_inv"](probability))
