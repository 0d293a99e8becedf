"""The conventional signs of mechanics, at fixed sizes in points.

Each is drawn about the origin with its ground toward +x, and then turned and moved into place.
"""

import cmath
import math
from collections.abc import Iterable
from typing import Literal

from mathsolve.document.scene import Circle, Item, Path
from mathsolve.drawing.geometry import arc, unit

SupportKind = Literal["pin", "roller", "fixed", "guided", "sleeve"]

PIN_RADIUS = 2.0


def _placed(points: Iterable[complex], at: complex, toward: complex) -> tuple[complex, ...]:
    return tuple([at + point * toward for point in points])


def ground(at: complex, toward: complex, half: float = 10.0) -> list[Item]:
    """A surface through `at`, hatched on the side `toward`."""
    count = max(2, round(2 * half / 3.4))
    feet = [1j * (half - 2 * half * i / count) for i in range(count)]
    hatching = tuple([(at + foot * toward, at + (foot + 3.4 - 3.4j) * toward) for foot in feet])
    return [Path((_placed((-1j * half, 1j * half), at, toward),), "ground"), Path(hatching, "hatch")]


def pin(at: complex) -> Circle:
    return Circle(at, PIN_RADIUS, "pin")


def support(at: complex, kind: SupportKind, toward: complex) -> list[Item]:
    def plate(*corners: complex) -> Path:
        return Path((_placed(corners, at, toward),), "support", closed=True)

    def wheels(*centres: complex) -> list[Item]:
        return [Circle(centre, 1.8, "support") for centre in _placed(centres, at, toward)]

    if kind == "pin":
        return [plate(0, 12 + 6.5j, 12 - 6.5j), *ground(at + 12 * toward, toward), pin(at)]
    if kind == "roller":
        base = ground(at + 13 * toward, toward)
        return [plate(0, 9.4 + 6j, 9.4 - 6j), *wheels(11.2 + 3.4j, 11.2 - 3.4j), *base, pin(at)]
    if kind == "guided":
        base = ground(at + 6.6 * toward, toward, 13)
        return [plate(9j, 3 + 9j, 3 - 9j, -9j), *wheels(4.8 + 5.5j, 4.8 - 5.5j), *base]
    if kind == "sleeve":
        sides = [ground(at + 6.1 * way * toward, way * toward, 8) for way in (1j, -1j)]
        return [*wheels(4 + 4.3j, -4 + 4.3j, 4 - 4.3j, -4 - 4.3j), *sides[0], *sides[1]]
    # The wall hides the rounded end of a thick member.
    wall = Path((_placed((3j, 3 + 3j, 3 - 3j, -3j), at, toward),), "wall", closed=True)
    return [wall, *ground(at, toward, 13)]


def zigzag(start: complex, end: complex) -> Path:
    """A linear spring."""
    length = abs(end - start)
    coiled = min(0.62 * length, 36)
    lead, turns = (length - coiled) / 2, 2 * max(3, round(coiled / 6))
    teeth = [complex(lead + coiled * (i + 0.5) / turns, 3.6 * (-1) ** i) for i in range(turns)]
    return Path((_placed((0, lead, *teeth, length - lead, length), start, unit(end - start)),), "line")


def spiral(at: complex, inner: complex, outer: complex) -> tuple[complex, ...]:
    """A rotational spring that winds out from the direction `inner` to the direction `outer`."""
    sweep = 2 * math.pi + (cmath.phase(outer / inner) - 1.5) % (2 * math.pi) + 1.5
    steps = round(sweep * 4.5)
    return _placed((cmath.rect(4 + 7 * i / steps, sweep * i / steps) for i in range(steps + 1)), at, inner)


def centroid(at: complex) -> list[Item]:
    quarters = tuple((at, *arc(at, 2.8, start, math.pi / 2)) for start in (0, math.pi))
    return [Circle(at, 2.8, "pin"), Path(quarters, "dot", closed=True)]
