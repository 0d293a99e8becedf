"""Plane geometry on the page, with places and directions as complex numbers."""

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

Point = tuple[float, float]
Direction = Literal["up", "down", "left", "right"] | tuple[float, float] | complex

_NAMED = {"up": 1j, "down": -1j, "left": -1 + 0j, "right": 1 + 0j}


def heading(degrees: float) -> complex:
    """The direction at this angle, counter-clockwise from the right."""
    return cmath.rect(1, math.radians(degrees))


def unit(direction: Direction) -> complex:
    """A direction at length 1. One of no length is taken as right."""
    if isinstance(direction, str):
        return _NAMED[direction]
    vector = complex(*direction) if isinstance(direction, tuple) else direction
    return vector / abs(vector) if vector else 1 + 0j


def arc(centre: complex, radius: float, start: float, sweep: float) -> tuple[complex, ...]:
    """Points along an arc, close enough to look round. Angles are in radians."""
    steps = max(2, math.ceil(abs(sweep) * math.sqrt(radius) * 1.4))
    return tuple([centre + cmath.rect(radius, start + sweep * i / steps) for i in range(steps + 1)])


def encloses(rings: Iterable[Sequence[complex]], point: complex) -> bool:
    """Whether a point is inside an odd number of the rings."""
    inside = False
    for ring in rings:
        for a, b in pairwise((*ring, ring[0])):
            if (a.imag > point.imag) != (b.imag > point.imag):
                inside ^= point.real < a.real + (point.imag - a.imag) * (b - a).real / (b - a).imag
    return inside


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[complex, ...]:
        left, bottom, right, top = self
        return complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def nearest(self, point: complex) -> complex:
        """The point of this box that is nearest to another."""
        left, bottom, right, top = self
        return complex(min(max(point.real, left), right), min(max(point.imag, bottom), top))

    def cut_by(self, a: complex, b: complex, margin: float = 0.0) -> bool:
        """Whether the segment from a to b comes within `margin` of this box."""
        left, bottom, right, top = self
        x, y = (left + right) / 2, (bottom + top) / 2
        across, up = (right - left) / 2 + margin, (top - bottom) / 2 + margin
        dx, dy = (b.real - a.real) / 2, (b.imag - a.imag) / 2
        mx, my = a.real + dx - x, a.imag + dy - y
        return (
            abs(mx) < across + abs(dx)
            and abs(my) < up + abs(dy)
            and abs(mx * dy - my * dx) <= across * abs(dy) + up * abs(dx)
        )


def bounds(points: Sequence[complex], margin: float = 0.0) -> Box:
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return Box(min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin)


def union(boxes: Iterable[Box]) -> Box:
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return Box(min(lefts), min(bottoms), max(rights), max(tops))
