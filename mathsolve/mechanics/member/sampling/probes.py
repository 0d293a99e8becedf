"""Values of some random variables at given distances from their means, in many directions."""

import math
import random
from collections.abc import Callable, Iterator, Sequence

from mathsolve.derivation.definition import RandomVariable
from mathsolve.derivation.scope import Scope
from mathsolve.maths.expr import Expr, Sym
from mathsolve.maths.units import Number

Point = dict[Sym, Number]

_SCATTERED = 12
_NEVER_NEGATIVE = ("lognormal", "weibull", "gamma", "exponential")


def likely_points(
    scope: Scope,
    variables: Sequence[Sym],
    start: Point,
    function: Callable[[Point], float],
    radii: Sequence[float],
) -> Iterator[tuple[float, Point]]:
    """The means, then points at each radius: along each axis, up the slope of `function`, and scattered.

    A radius is in standard deviations, and `start` holds the values of the other symbols.
    """
    value = scope.samples.evaluator(start)
    spreads = [_spread(each, value) for x in variables if (each := scope.random(x))]

    def point(direction: Sequence[float], radius: float) -> Point:
        scale = radius / (math.hypot(*direction) or 1)
        return {**start, **{x: at(scale * u) for x, at, u in zip(variables, spreads, direction, strict=True)}}

    draw = random.Random(0)
    directions = [[float(x == y) for x in variables] for y in variables]
    if len(variables) > 1:
        slope = [function(point(axis, 0.5)) - function(point(axis, -0.5)) for axis in directions]
        directions += [[draw.gauss(0, 1) for _ in variables] for _ in range(_SCATTERED)]
        directions += [slope] if all(map(math.isfinite, slope)) else []
    yield 0.0, start
    for radius in radii:
        yield from ((radius, point(each, way * radius)) for each in directions for way in (1, -1))


def _spread(variable: RandomVariable, value: Callable[[Expr], Number]) -> Callable[[float], float]:
    """From a standard normal value to one of the variable that is about as unlikely."""
    given = {key: float(value(each)) for key, each in variable.parameters.items()}
    mean = float(value(variable.mean))
    if "low" in given:
        deviation = (given["high"] - given["low"]) / math.sqrt(12)
    elif "scale" in given:
        deviation = given["scale"] * math.pi / math.sqrt(6) / given.get("shape", 1)
    else:
        deviation = given.get("sd") or abs(mean) * given.get("cov", 1)
    if variable.distribution == "uniform":
        return lambda u: mean + deviation * math.sqrt(3) * math.erf(u / math.sqrt(2))
    if variable.distribution in _NEVER_NEGATIVE:
        return lambda u: mean * math.exp(u * math.sqrt(math.log1p((deviation / mean) ** 2)))
    if variable.distribution == "gumbel":
        scale = deviation * math.sqrt(6) / math.pi
        return lambda u: mean - scale * (0.5772 + math.log(_minus_log_phi(u)))
    return lambda u: mean + deviation * u


def _minus_log_phi(u: float) -> float:
    tail = math.erfc(abs(u) / math.sqrt(2)) / 2
    return -math.log1p(-tail) if u > 0 else -math.log(tail)
