"""The two ways to count a rate of turning.

Inside the engine 1 Hz is one per second, and 1 rpm is 2π/60 radians per second. So `P/(2*pi*f)` in Hz and
`T*n` in rpm are both right as they stand, and a factor of 2π belongs wherever the one meets the other.
"""

import math

from mathsolve.maths.expr import PI, Div, Expr, Mul, Num, Pi, mul
from mathsolve.maths.numerals import exact
from mathsolve.maths.units import TIME, Exponent, Unit

RATE = TIME**-1
TURN = 2 * PI


def cycles_in(measure: Unit) -> Exponent:
    """The power of the hertz in a unit. `1/min` counts turns too, while `1/s` could count anything."""
    if measure.factors == (("min", -1),):
        return 1
    return sum(power for name, power in measure.factors if name in ("Hz", "kHz"))


def radians_in(measure: Unit) -> Exponent:
    """The power of the angle in a unit of turning, such as rpm, rad/s^2 or rev."""
    if measure.dim != TIME**measure.dim.time:
        return 0
    angles = ("rpm", "rev", "rad", "deg") if measure.dim else ("rev",)
    return sum(power for name, power in measure.factors if name in angles)


def turns_between(source: Unit, target: Unit) -> int:
    """The power of 2π that takes a rate from one unit's way of counting to the other's."""
    if source.dim != RATE or target.dim != RATE:
        return 0
    if cycles_in(source) and radians_in(target):
        return 1
    return -1 if radians_in(source) and cycles_in(target) else 0


def times_turns(expr: Expr, turns: Exponent) -> Expr:
    """`2*pi*f` for 1, `n/(2*pi)` for -1. A 2π that the formula divides by is cancelled."""
    match expr:
        case Div((top, Mul((Num(2, rounded=False) as two, Pi(), *rest)))) if turns == 1 and not two.unit:
            return top / mul(*rest)
    if not turns:
        return expr
    return TURN**turns * expr if turns > 0 else expr / TURN**-turns


def counted_like(number: Num, target: Unit) -> Num:
    """1200 rpm as 20 Hz if the target is in Hz, and the reverse. Any other number stays as it is."""
    turns = turns_between(number.unit, target)
    return exact(number.si * math.tau**turns, target) if turns else number
