"""The distributions: each maps a standard normal z to x = F⁻¹(Φ(z)), and draws samples of its own."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from mathsolve.maths.functions import MathsError
from mathsolve.maths.roots import first_root

Array = NDArray[Any]

_FAR_TAIL = 30


class Marginal(ABC):
    @abstractmethod
    def from_normal(self, z: Array) -> Array: ...

    @abstractmethod
    def draw(self, rng: Generator, count: int) -> Array: ...


def _stretched(fresh: Array, scale: float, shift: float = 0.0) -> Array:
    """shift + scale * fresh, in place, since new arrays cost more than the arithmetic."""
    fresh *= scale
    if shift:
        fresh += shift
    return fresh


def _log_log_phi(z: Array) -> Array:
    """ln(−ln Φ(z)). Far up the tail −ln Φ(z) is Φ(−z), which would underflow."""
    from scipy.special import log_ndtr

    far = z > _FAR_TAIL
    logs = log_ndtr(np.where(far, -z, z))
    return np.asarray(np.where(far, logs, np.log(-logs)))


@dataclass(frozen=True)
class Normal(Marginal):
    mean: float
    sd: float

    def from_normal(self, z: Array) -> Array:
        return self.mean + self.sd * z

    def draw(self, rng: Generator, count: int) -> Array:
        return _stretched(rng.standard_normal(count), self.sd, self.mean)


@dataclass(frozen=True)
class Lognormal(Marginal):
    """`zeta` is the standard deviation of the logarithm."""

    median: float
    zeta: float

    def from_normal(self, z: Array) -> Array:
        return np.asarray(self.median * np.exp(self.zeta * z))

    def draw(self, rng: Generator, count: int) -> Array:
        logs = _stretched(rng.standard_normal(count), self.zeta)
        return _stretched(np.exp(logs, out=logs), self.median)


@dataclass(frozen=True)
class Uniform(Marginal):
    low: float
    high: float

    def from_normal(self, z: Array) -> Array:
        from scipy.special import ndtr

        inset = (self.high - self.low) * ndtr(-abs(z))
        return np.asarray(np.where(z < 0, self.low + inset, self.high - inset))

    def draw(self, rng: Generator, count: int) -> Array:
        return _stretched(rng.random(count), self.high - self.low, self.low)


@dataclass(frozen=True)
class Gumbel(Marginal):
    """The distribution of largest values."""

    location: float
    scale: float

    def from_normal(self, z: Array) -> Array:
        return np.asarray(self.location - self.scale * _log_log_phi(z))

    def draw(self, rng: Generator, count: int) -> Array:
        return _stretched(np.log(rng.standard_exponential(count)), -self.scale, self.location)


@dataclass(frozen=True)
class Weibull(Marginal):
    """With a shape of 1 it is the exponential distribution."""

    shape: float
    scale: float

    def from_normal(self, z: Array) -> Array:
        return np.asarray(self.scale * np.exp(_log_log_phi(-z) / self.shape))

    def draw(self, rng: Generator, count: int) -> Array:
        return np.asarray(self.scale * rng.standard_exponential(count) ** (1 / self.shape))


@dataclass(frozen=True)
class Gamma(Marginal):
    shape: float
    scale: float

    def from_normal(self, z: Array) -> Array:
        from scipy.special import gammainccinv, gammaincinv, ndtr

        tail, lower = ndtr(-abs(z)), z < 0
        x = np.empty_like(tail)
        x[lower] = gammaincinv(self.shape, tail[lower])
        x[~lower] = gammainccinv(self.shape, tail[~lower])
        return np.asarray(self.scale * x)

    def draw(self, rng: Generator, count: int) -> Array:
        return self.scale * rng.standard_gamma(self.shape, count)


def marginal(distribution: str, parameters: Mapping[str, float]) -> Marginal:
    """A distribution from its parameters as a problem file gives them."""
    if "mean" not in parameters:
        native: dict[str, type[Marginal]] = {"uniform": Uniform, "gumbel": Gumbel, "weibull": Weibull}
        return native[distribution](**parameters)
    mean = parameters["mean"]
    sd = parameters["sd"] if "sd" in parameters else parameters.get("cov", 1.0) * abs(mean)
    if sd <= 0 or (mean <= 0 and distribution not in ("normal", "gumbel")):
        raise MathsError(f"there is no {distribution} distribution with this mean and deviation")
    match distribution:
        case "normal":
            return Normal(mean, sd)
        case "lognormal":
            return Lognormal(mean / math.hypot(1, sd / mean), math.sqrt(math.log1p((sd / mean) ** 2)))
        case "gumbel":
            scale = sd * math.sqrt(6) / math.pi
            return Gumbel(mean - np.euler_gamma * scale, scale)
        case "gamma":
            return Gamma((mean / sd) ** 2, sd**2 / mean)
    shape = 1.0 if distribution == "exponential" else _weibull_shape(sd / mean)
    return Weibull(shape, mean / math.gamma(1 + 1 / shape))


def _weibull_shape(cov: float) -> float:
    """The k for which Γ(1 + 2/k)/Γ²(1 + 1/k) = 1 + cov²."""

    def excess(log_shape: float) -> float:
        inverse = math.exp(-log_shape)
        return math.lgamma(1 + 2 * inverse) - 2 * math.lgamma(1 + inverse) - math.log1p(cov**2)

    root = first_root(excess, -4, 14)
    if root is None:
        raise MathsError(f"no Weibull distribution has a coefficient of variation of {cov:.4g}")
    return math.exp(root)
