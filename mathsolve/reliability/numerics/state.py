"""A limit state in numbers: its margins as functions of independent standard normal variables u."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np
from numpy.random import SFC64, Generator, SeedSequence

from mathsolve.maths.expr import Expr, Sym
from mathsolve.reliability.numerics.marginals import Array, Marginal, Normal
from mathsolve.reliability.numerics.vectorised import Vectorised

_GRADIENT_STEP = 1e-4
_HESSIAN_STEP = 2e-3
_EDGE_BISECTIONS = 40
_EASING = 1e-10


def generator(seed: int, *stream: int) -> Generator:
    """The random numbers of one stream of a seed. Streams are independent of one another."""
    return Generator(SFC64(SeedSequence(seed, spawn_key=stream)))


def dot(left: Array, right: Array) -> Array:
    """`left @ right` without BLAS, whose threads would make the last digits depend on the number of cores."""
    rows, columns = "i"[: left.ndim - 1], "..." if right.ndim > 1 else ""
    return np.asarray(np.einsum(f"{rows}j,j{columns}->{rows}{columns}", left, right))


@dataclass(frozen=True)
class LimitState:
    """Margins in the `variables` alone. Failure is any margin below zero, or with `parallel` all.

    `correlation` is the matrix of the standard normals z, or empty for independent variables.
    """

    margins: tuple[Expr, ...]
    variables: tuple[Sym, ...]
    marginals: tuple[Marginal, ...]
    correlation: tuple[tuple[float, ...], ...] = ()
    parallel: bool = False

    @property
    def size(self) -> int:
        return len(self.variables)

    @property
    def is_standard(self) -> bool:
        """Whether every variable is standard normal as it is."""
        return all(each == Normal(0, 1) for each in self.marginals)

    @cached_property
    def cholesky(self) -> Array:
        """The Cholesky factor of `correlation`. A coefficient of 1 is reduced slightly, so that it exists."""
        identity = np.eye(self.size)
        if not self.correlation:
            return identity
        return np.linalg.cholesky((1 - _EASING) * np.array(self.correlation) + _EASING * identity)

    @cached_property
    def median(self) -> Array:
        return self.physical(np.zeros((self.size, 1)))

    @property
    def at_origin(self) -> float:
        """The margin with every variable at its median."""
        return float(self.margin(np.zeros((self.size, 1)))[0])

    @cached_property
    def components(self) -> list["LimitState"]:
        return [self.with_margin(margin) for margin in self.margins]

    def with_margin(self, margin: Expr) -> "LimitState":
        return replace(self, margins=(margin,), parallel=False)

    def opposite(self) -> "LimitState":
        """The state that fails where this one is safe."""
        parallel = len(self.margins) > 1 and not self.parallel
        return replace(self, margins=tuple(-margin for margin in self.margins), parallel=parallel)

    def physical(self, u: Array) -> Array:
        z = dot(self.cholesky, u) if self.correlation else u
        with np.errstate(all="ignore"):
            return np.array([each.from_normal(row) for each, row in zip(self.marginals, z, strict=True)])

    def draw(self, rng: Generator, count: int) -> Sequence[Array] | Array:
        """Samples of the physical variables."""
        if self.correlation:
            return self.physical(rng.standard_normal((self.size, count)))
        return [each.draw(rng, count) for each in self.marginals]

    def margin(self, u: Array) -> Array:
        """NaN outside the margin's domain. `u` may have any shape after its first axis."""
        x = self.physical(u)
        return self._combined([function(x) for function in self._functions])

    def judged(self, x: Sequence[Array] | Array) -> tuple[Array, Array]:
        """The margin at physical samples, and which of them lie outside its domain.

        Those take its value at the edge of the domain, on the way to them from the medians. So a load
        beyond the one at which a stress grows without limit is a failure.
        """
        values = [function(x) for function in self._functions]
        outside = [np.isnan(each) for each in values]
        for index, mask in enumerate(outside):
            if mask.any():
                samples = np.array([row[mask] for row in x])
                values[index] = values[index].copy()
                values[index][mask] = self._at_edge(self._functions[index], samples)
        return self._combined(values), reduce(np.logical_or, outside)

    def _at_edge(self, function: Vectorised, outside: Array) -> Array:
        inside = np.broadcast_to(self.median, outside.shape)
        for _ in range(_EDGE_BISECTIONS):
            middle = (inside + outside) / 2
            undefined = np.isnan(function(middle))
            inside, outside = np.where(undefined, inside, middle), np.where(undefined, middle, outside)
        return function(inside)

    def linearised(self, u: Array) -> tuple[Array, Array]:
        """The margin and its gradient at each column of `u`, one-sided at the edge of the domain."""
        steps = _GRADIENT_STEP * np.eye(self.size)
        stencil = np.hstack([np.zeros((self.size, 1)), steps, -steps])
        values = self.margin(u[:, None, :] + stencil[:, :, None])
        g, ahead, behind = values[0], values[1 : self.size + 1], values[self.size + 1 :]
        with np.errstate(all="ignore"):
            rise = np.select(
                [np.isnan(ahead), np.isnan(behind)], [g - behind, ahead - g], (ahead - behind) / 2
            )
        return g, rise / _GRADIENT_STEP

    def hessian(self, u: Array) -> Array:
        """The second derivatives, extrapolated from two steps so that a fourth power shows no curvature."""
        fine, coarse = (self._second_differences(u, step) for step in (_HESSIAN_STEP, 2 * _HESSIAN_STEP))
        return np.asarray((4 * fine - coarse) / 3)

    def _second_differences(self, u: Array, step: float) -> Array:
        steps = step * np.eye(self.size)
        centre, one, other = u[:, None, None], steps[:, :, None], steps[:, None, :]
        with np.errstate(all="ignore"):
            total = sum(a * b * self.margin(centre + a * one + b * other) for a in (1, -1) for b in (1, -1))
        return np.asarray(total / (4 * step**2))

    @cached_property
    def _functions(self) -> list[Vectorised]:
        return [Vectorised(margin, self.variables) for margin in self.margins]

    @cached_property
    def _scales(self) -> list[float]:
        """The spread of each margin of a system, which makes margins of different kinds comparable."""
        axes = np.hstack([np.eye(self.size), -np.eye(self.size)])
        spreads = (np.nan_to_num(each.margin(axes) - each.margin(0 * axes)) for each in self.components)
        return [float(np.linalg.norm(spread)) or 1.0 for spread in spreads]

    def _combined(self, values: list[Array]) -> Array:
        if len(values) == 1:
            return values[0]
        scaled = (value / scale for value, scale in zip(values, self._scales, strict=True))
        return reduce(np.maximum if self.parallel else np.minimum, scaled)
