"""Arrows for forces and distributed loads, in page coordinates."""

import math
from collections.abc import Sequence

from mathsolve.document.prose import Words
from mathsolve.document.scene import Arrow, Path
from mathsolve.drawing.geometry import bounds, unit
from mathsolve.drawing.sheet import Sheet

_SPACING = 11.0
_SHORTEST = 4.5


def arrow(sheet: Sheet, tail: complex, head: complex, style: str, torque: bool) -> None:
    """A `torque` has two heads, and turns by the right-hand rule."""
    backs = (0, 5.5) if torque else (0,)
    sheet.add(*(Arrow((tail, head - back * unit(head - tail)), style) for back in backs))


def force(
    sheet: Sheet,
    at: complex,
    way: complex,
    label: Words,
    style: str,
    by: str,
    length: float,
    gap: float,
    torque: bool,
) -> None:
    if by == "auto":
        by = "tail" if _crowding(sheet, at, way, length) < _crowding(sheet, at, -way, length) else "head"
    outward = way if by == "tail" else -way
    near, far = at + gap * outward, at + (gap + length) * outward
    tail, head = (near, far) if by == "tail" else (far, near)
    arrow(sheet, tail, head, style, torque)
    beside = far - 5 * outward
    sheet.write(label, (far, outward), (beside, -1j * outward), (beside, 1j * outward), style=style)


def curl(centre: complex, radius: float, downward: bool, bulge: int, style: str) -> list[Arrow]:
    """The near half of a ring round a level shaft, with a little of the far half at its tail."""
    angles = (math.radians(-40 + 10 * step) for step in range(24))
    way = 1 if downward else -1
    ring = (complex(0.38 * bulge * math.sin(angle), way * math.cos(angle)) for angle in angles)
    return [Arrow(tuple(centre + radius * each for each in ring), style)]


def _crowding(sheet: Sheet, at: complex, way: complex, length: float) -> int:
    """How many of a few places along an arrow have ink near them."""
    places = (at + way * distance for distance in (10, 10 + (length - 8) / 2, length + 2))
    return sum(not sheet.obstacles.is_clear(bounds((place,), 2.0)) for place in places)


def distributed(
    sheet: Sheet,
    start: complex,
    end: complex,
    way: complex,
    heights: tuple[float, float],
    labels: Sequence[Words],
    gap: float,
    torque: bool,
) -> None:
    along = unit(end - start)
    slant = (way / along).imag
    if abs(slant) < 0.25:
        _axial(sheet, start, end, way if sum(heights) >= 0 else -way, labels, gap, torque)
        return
    count = max(2, round(abs(end - start) / _SPACING))
    tails = []
    for index in range(count + 1):
        height = heights[0] + (heights[1] - heights[0]) * index / count
        sense = way if (height or sum(heights)) >= 0 else -way
        tip = start + (end - start) * index / count - sense * gap / abs(slant)
        tails.append(tip - way * height)
        if abs(height) >= _SHORTEST:
            sheet.add(Arrow((tails[-1], tip), "spread"))
    sheet.add(Path(((tails[0], tails[-1]),), "spread"))
    outward = [-way if (height or sum(heights)) >= 0 else way for height in heights]
    if len(labels) == 1:
        shares = (0.5, 0.3, 0.7, 0.15, 0.85)
        spots = ((tails[0] + (tails[-1] - tails[0]) * share, outward[0]) for share in shares)
        sheet.write(labels[0], *spots, style="spread")
    else:
        for label, tail, side in zip(labels, (tails[0], tails[-1]), outward, strict=False):
            sheet.write(label, (tail, side), style="spread")


def _axial(
    sheet: Sheet,
    start: complex,
    end: complex,
    way: complex,
    labels: Sequence[Words],
    gap: float,
    torque: bool,
) -> None:
    """A load along its member is a file of short arrows beside it."""
    side = 1j * unit(end - start)
    count = max(2, round(abs(end - start) / (19 if torque else 15)))
    half = way * 0.38 * abs(end - start) / count
    for index in range(count):
        middle = start + (end - start) * (index + 0.5) / count + side * (gap + 3.5)
        arrow(sheet, middle - half, middle + half, "spread", torque)
    for label, share in zip(labels, (0.5,) if len(labels) == 1 else (0.05, 0.95), strict=False):
        sheet.write(label, (start + (end - start) * share + side * (gap + 5), side), style="spread")
