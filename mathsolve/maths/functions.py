"""The functions of the problem format, on numbers."""

import math
from collections.abc import Callable
from fractions import Fraction

from mathsolve.maths.units import Number, magnitude

TRIGONOMETRIC = frozenset({"sin", "cos", "tan", "sec", "csc", "cot"})
INVERSE_TRIGONOMETRIC = frozenset({"asin", "acos", "atan", "atan2"})


class MathsError(ArithmeticError):
    """A value or a manipulation does not exist. Whoever knows the source line turns it into an InputError."""


def _snapped(function: Callable[[float], float]) -> Callable[[Number], Number]:
    """The sine or cosine, exact at the angles where it is 0, 1/2 or 1."""

    def snapped(angle: Number) -> Number:
        value = function(float(angle))
        halves = round(2 * value)
        is_close = magnitude(2 * value - halves) < 2e-15 * max(1, magnitude(angle))
        return Fraction(halves, 2) if angle == 0 or (0.5 < magnitude(angle) < 1e3 and is_close) else value

    return snapped


_sin, _cos = _snapped(math.sin), _snapped(math.cos)


def _unit_range(function: Callable[[float], float]) -> Callable[[Number], Number]:
    return lambda x: function(math.copysign(1, x) if 1 < magnitude(x) < 1 + 1e-13 else float(x))


def _atan2(y: Number, x: Number) -> float:
    if x == y == 0:
        raise ValueError
    return math.atan2(y, x)


def _phi(x: Number) -> Number:
    """Φ(x). Above 5 it is a fraction, since a float so near 1 would lose the digits of 1 − Φ."""
    return 1 - Fraction(_phi(-x)) if x > 5 else math.erfc(-x / math.sqrt(2)) / 2


def _phi_inverse(probability: Number) -> float:
    from statistics import NormalDist

    upper = probability > 0.5
    return (-1 if upper else 1) * NormalDist().inv_cdf(float(1 - probability if upper else probability))


FUNCTIONS: dict[str, Callable[..., Number]] = {
    "exp": math.exp,
    "log": math.log,
    "log10": math.log10,
    "abs": abs,
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
    "sin": _sin,
    "cos": _cos,
    "tan": lambda x: _sin(x) / _cos(x),
    "sec": lambda x: 1 / _cos(x),
    "csc": lambda x: 1 / _sin(x),
    "cot": lambda x: _cos(x) / _sin(x),
    "asin": _unit_range(math.asin),
    "acos": _unit_range(math.acos),
    "atan": math.atan,
    "atan2": _atan2,
    "sinh": math.sinh,
    "cosh": math.cosh,
    "tanh": math.tanh,
    "Phi": _phi,
    "Phi_inv": _phi_inverse,
}
