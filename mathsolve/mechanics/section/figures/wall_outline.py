"""The outline of thin walls for a figure: their centre line with half the thickness added on each side."""

import cmath
import math
from collections.abc import Callable, Iterator

from mathsolve.drawing.geometry import unit
from mathsolve.maths.expr import Expr
from mathsolve.mechanics.section.geometry.centre_line import CentreLine

_LONGEST_MITRE = 3


def wall_outline(line: CentreLine, thickness: Callable[[Expr], float]) -> list[list[complex]]:
    """One ring for an open section and two for a closed one, found by walking with the walls on the right."""
    points = list(line.points)
    half = {
        ends: thickness(wall.t) / 2
        for wall in line.pieces
        for ends in ((wall.start, wall.end), (wall.end, wall.start))
    }
    if line.slit:
        last = line.pieces[-1]
        back = points[last.start] - points[last.end]
        points[last.end] += unit(back) * min(2.5 * max(half.values()), abs(back) / 2)

    def way(side: tuple[int, int]) -> complex:
        return unit(points[side[1]] - points[side[0]])

    def following(side: tuple[int, int]) -> tuple[int, int]:
        """The leftmost turn, or the way back from a free end."""
        onward = (each for each in half if each[0] == side[1] and each[1] != side[0])
        return max(onward, key=lambda each: cmath.phase(way(each) / way(side)), default=(side[1], side[0]))

    rings, unwalked = [], dict.fromkeys(half)
    while unwalked:
        side = next(iter(unwalked))
        ring: list[complex] = []
        while side in unwalked:
            del unwalked[side]
            after = following(side)
            ring += (
                points[side[1]] + each for each in _corner(way(side), half[side], way(after), half[after])
            )
            side = after
        rings.append(ring)
    return rings


def _corner(into: complex, before: float, out: complex, after: float) -> Iterator[complex]:
    """Where the left faces of two walls meet, from the joint. `before` and `after` are half thicknesses."""
    turn = out / into
    along = (before * turn.real - after) / turn.imag if abs(turn.imag) > 1e-6 else math.inf
    is_inside = turn.imag > 0.1
    if abs(along) <= _LONGEST_MITRE * max(before, after) or is_inside:
        yield into * complex(along, before)
    else:
        yield from (1j * into * before, 1j * out * after)
