"""Arithmetic on values that are known only to within an error, as a printed number is."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from mathsolve.maths.expr import Num
from mathsolve.maths.functions import MathsError
from mathsolve.maths.numerals import last_place
from mathsolve.maths.units import Number

NOISE = 1e-9
"""The share of a value by which floats and numerical roots may be off."""
_MARGIN = 1.02
_HALVINGS = 40


class Estimate(NamedTuple):
    value: float
    error: float = 0.0


@lru_cache(maxsize=4096)
def of_number(number: Num) -> Estimate:
    """In SI units. A rounded number is within half of its last place."""
    half = float(last_place(number) * number.unit.scale) / 2 if number.rounded else 0.0
    return Estimate(float(number.si), half)


def total(terms: Sequence[Estimate]) -> Estimate:
    return Estimate(
        math.fsum(value for value, _ in terms), sum(error + NOISE * abs(value) for value, error in terms)
    )


def product(factors: Sequence[Estimate]) -> Estimate:
    value, error = 1.0, 0.0
    for factor, spread in factors:
        value, error = value * factor, abs(value) * spread + error * (abs(factor) + spread)
    return Estimate(value, error)


def quotient(top: Estimate, bottom: Estimate) -> Estimate:
    least = abs(bottom.value) - bottom.error
    if least <= 0:
        raise MathsError("division by zero")
    value = top.value / bottom.value
    return Estimate(value, (top.error + abs(value) * bottom.error) / least)


def applied(function: Callable[..., Number], args: Sequence[Estimate]) -> Estimate:
    """The error is how far the result moves as each argument in turn moves to the ends of its range.

    An argument just outside the function's domain, as under √(a − a), may be anywhere from its edge on.
    """
    centre = [value for value, _ in args]
    moved = [
        [_shifted(function, centre, k, way * error) for way in (-1, 1)]
        for k, (_, error) in enumerate(args)
        if error
    ]
    result = _tried(function, centre)
    if result is None:  # With a value at both ends it is a pole, and not an edge.
        for k, (_, error) in enumerate(args):
            inside = [
                way * error for way in (-1, 1) if _shifted(function, centre, k, way * error) is not None
            ]
            if len(inside) == 1:
                return _from_the_edge(partial(_shifted, function, centre, k), inside[0])
        raise MathsError("a function is not defined there")
    return Estimate(result, sum(_reach(result, ends) for ends in moved))


def _shifted(function: Callable[..., Number], args: list[float], index: int, shift: float) -> float | None:
    return _tried(function, [*args[:index], args[index] + shift, *args[index + 1 :]])


def _from_the_edge(at: Callable[[float], float | None], inside: float) -> Estimate:
    """The values between `inside`, where the function has one, and the edge of its domain on the way to 0."""
    outside, values = 0.0, [at(inside) or 0.0]
    for _ in range(_HALVINGS):
        middle = (inside + outside) / 2
        if (value := at(middle)) is None:
            outside = middle
        else:
            inside = middle
            values.append(value)
    return Estimate((max(values) + min(values)) / 2, (max(values) - min(values)) / 2)


def _tried(function: Callable[..., Number], args: list[float]) -> float | None:
    try:
        return float(function(*args))
    except (ArithmeticError, ValueError):
        return None


def _reach(centre: float, ends: list[float | None]) -> float:
    """Beside the edge of its domain a function may be steep, so the one end that is known counts more."""
    gaps = [abs(end - centre) for end in ends if end is not None]
    return max(gaps) if len(gaps) == 2 else 3 * gaps[0] if gaps else abs(centre)


def sign_of_difference(one: Estimate, other: Estimate) -> int:
    """-1 or 1, or 0 if the two may be equal."""
    allowed = _MARGIN * (one.error + other.error) + NOISE * max(abs(one.value), abs(other.value))
    gap = one.value - other.value
    return 0 if abs(gap) <= allowed else -1 if gap < 0 else 1
