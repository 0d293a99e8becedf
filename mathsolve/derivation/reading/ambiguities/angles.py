"""An angle without its unit, which is read in radians; and degrees that are converted twice."""

import math
from collections.abc import Iterator
from functools import cache

from mathsolve.derivation.reading.ambiguities.reading import Reading, Written
from mathsolve.maths.expr import PI, Add, Call, Expr, Neg, Num, Rel, Sym
from mathsolve.maths.factors import bare_numbers, factors, products
from mathsolve.maths.functions import INVERSE_TRIGONOMETRIC, TRIGONOMETRIC
from mathsolve.maths.plain import plain
from mathsolve.maths.units import DEGREE

_ANGLE_KEYS = ("angle", "direction", "rotate", "theta")


def look(reading: Reading) -> None:
    angles = _Angles(reading)
    for each in reading.written:
        for angle in angles.within(each):
            for name, number in angles.bare(angle):
                size = abs(float(number.value))
                if size > (1 if size.is_integer() else math.tau):
                    reading.warn(reading.place_of(name, each.where), _in_radians(name, number))
        for cause in angles.converted_twice(each):
            reading.warn(each.where, cause)


def _in_radians(name: Expr, number: Num) -> str:
    typed, degrees = plain(number), f"{math.degrees(number.value):.4g}"
    angle = typed if name is number else f"{plain(name)} = {typed}"
    return (
        f"the angle {angle} has no unit, so it is read in radians, as {degrees} deg; "
        f"write {typed} deg, or {typed} rad to leave no doubt"
    )


class _Angles:
    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self.bare = cache(self._bare)
        self._in_degrees = cache(self._is_in_degrees)

    def within(self, written: Written) -> Iterator[Expr]:
        """The parts of an expression that are used as angles."""
        if written.key.lower() in _ANGLE_KEYS or written.unit == DEGREE:
            yield written.expr
        for node in written.expr.walk():
            if isinstance(node, Call) and node.name in TRIGONOMETRIC:
                yield node.args[0]
            elif isinstance(node, Add | Rel) and any(map(self._in_degrees, node.args)):
                yield from node.args

    def _bare(self, expr: Expr) -> list[tuple[Expr, Num]]:
        """The numbers without a unit that make up an angle, each with the name that holds it."""
        match expr:
            case Num(unit=unit):
                return [] if unit else [(expr, expr)]
            case Sym(dim=dim) if not dim and (meaning := self._reading.meaning(expr)):
                return [(expr if name is meaning else name, number) for name, number in self.bare(meaning)]
            case Add(args) | Neg(args):
                return list(dict.fromkeys(found for arg in args for found in self.bare(arg)))
        parts = factors(expr)
        # Halves and doubles of an angle. A finer factor may be a conversion.
        others = [(part, power) for part, power in parts if not (isinstance(part, Num) and _is_small(part))]
        single = len(parts) > 1 and len(others) == 1 and others[0][1] == 1
        return self.bare(others[0][0]) if single else []

    def _is_in_degrees(self, expr: Expr) -> bool:
        match expr:
            case Num(unit=unit):
                return unit == DEGREE
            case Sym(dim=dim) if not dim:
                meaning = self._reading.meaning(expr)
                return (
                    self._in_degrees(meaning)
                    if meaning
                    else self._reading.derivation.units.get(expr) == DEGREE
                )
            case Add(args) | Neg(args):
                return any(map(self._in_degrees, args))
        return isinstance(expr, Call) and expr.name in INVERSE_TRIGONOMETRIC

    def converted_twice(self, written: Written) -> Iterator[str]:
        for node in products(written.expr):
            if _degree_factor(node) == 1 and any(self._in_degrees(part) for part, _ in factors(node)):
                yield f"{plain(node)} converts an angle that is converted already; leave out pi/180"
        asked = self._reading.meaning(written.expr) or written.expr
        if written.unit == DEGREE and _degree_factor(asked) == -1:
            yield f"{plain(asked)} is asked in deg, which converts it again; leave out 180/pi"


def _is_small(number: Num) -> bool:
    return not number.unit and number.value in (0.5, 1, 2, 3, 4)


def _degree_factor(expr: Expr) -> int:
    """The power of π/180 in a product."""
    parts = factors(expr)
    return next(
        (power for power in (1, -1) if (PI, power) in parts and (180, -power) in bare_numbers(parts)), 0
    )
