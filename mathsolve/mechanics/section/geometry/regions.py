"""Outlines as numbers, and the faults that they can have, found by sweeping level lines across them."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from mathsolve.drawing.geometry import Box, Point, arc, bounds, union
from mathsolve.maths.expr import Expr
from mathsolve.mechanics.section.geometry.parts import SectionPart, Vertex

Value = Callable[[Expr], float]

_ROUND_LEVELS = (0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875)


class Region(NamedTuple):
    """A polygon, or a circle about its one point. `sign` is 1 where it adds material, -1 where it takes some
    away, and 0 for the centre line of thin walls."""

    points: tuple[complex, ...]
    radius: float
    sign: int
    part: int

    @property
    def box(self) -> Box:
        return bounds(self.points, self.radius)

    @property
    def outline(self) -> tuple[complex, ...]:
        if not self.radius:
            return self.points
        return tuple(self.points[0] + self.radius * point / 40 for point in arc(0j, 40, 0, 2 * math.pi)[:-1])

    @property
    def edges(self) -> list[tuple[complex, complex]]:
        return [] if self.radius else list(pairwise((*self.points, self.points[0])))

    def crossings(self, y: float) -> list[float]:
        """Where the level line at y meets the outline, from left to right."""
        if self.radius:
            centre = self.points[0]
            square = self.radius**2 - (y - centre.imag) ** 2
            return [centre.real - math.sqrt(square), centre.real + math.sqrt(square)] if square > 0 else []
        cut = ((a, b) for a, b in self.edges if (a.imag > y) != (b.imag > y))
        return sorted(a.real + (y - a.imag) * (b - a).real / (b - a).imag for a, b in cut)

    def holds(self, point: complex) -> bool:
        return sum(x < point.real for x in self.crossings(point.imag)) % 2 == 1


def place(vertex: Vertex, value: Value) -> complex:
    return complex(value(vertex[0]), value(vertex[1]))


def xy(point: complex) -> Point:
    return point.real, point.imag


def regions_of(parts: Sequence[SectionPart], value: Value) -> list[Region]:
    return [
        Region(
            tuple(place(corner, value) for corner in ring.corners),
            0.0 if ring.d is None else value(ring.d) / 2,
            0 if ring.is_line else -1 if ring.void != part.hole else 1,
            index,
        )
        for index, part in enumerate(parts)
        for ring in part.rings
    ]


def is_solid(regions: Sequence[Region], point: complex) -> bool:
    return sum(region.sign for region in regions if region.holds(point)) > 0


def twice_area(points: Sequence[complex]) -> float:
    """Twice a polygon's area, positive if it runs counter-clockwise."""
    return sum((a.conjugate() * b).imag for a, b in pairwise((*points, points[0])))


def crossing_sides(sides: Sequence[tuple[complex, complex]]) -> tuple[int, int] | None:
    """The numbers, from 1, of two sides that cross each other."""
    box = bounds([end for side in sides for end in side])
    least = 1e-18 * abs(complex(box.width, box.height)) ** 4

    def straddles(side: tuple[complex, complex], other: tuple[complex, complex]) -> bool:
        one, two = (((side[1] - side[0]).conjugate() * (end - side[0])).imag for end in other)
        return one * two < -least

    pairs = combinations(enumerate(sides, 1), 2)
    return next(((i, j) for (i, a), (j, b) in pairs if straddles(a, b) and straddles(b, a)), None)


def winds_once(points: Sequence[complex]) -> bool:
    """Whether a polygon goes round all of its inside once, and always the same way."""
    turns = {0}
    for y in (sum(pair) / 2 for pair in pairwise(sorted({point.imag for point in points}))):
        cut = ((a, b) for a, b in pairwise((*points, points[0])) if (a.imag > y) != (b.imag > y))
        steps = sorted((a.real + (y - a.imag) * (b - a).real / (b - a).imag, a.imag > y) for a, b in cut)
        count = 0
        for (x, down), (following, _) in pairwise(steps):
            count += 1 if down else -1
            turns |= {count} if following - x > 1e-9 * bounds(points).width else set()
    return turns in ({0, 1}, {0, -1})


class LevelStretch(NamedTuple):
    """A piece of a level line, with the number of layers of material on it."""

    middle: complex
    layers: int


def stretches(regions: Sequence[Region]) -> Iterator[LevelStretch]:
    """Pieces of enough level lines to meet every overlap that is more than rounded dimensions would cause."""
    boxes = [region.box for region in regions]
    whole = union(boxes)
    slack = min(0.002 * max(whole.width, whole.height), 0.05 * min(min(b.width, b.height) for b in boxes))
    levels = {p.imag + side * r.radius for r in regions for p in r.points for side in (-1, 0, 1)}
    for low, high in pairwise(sorted(levels)):
        if high - low <= 2 * slack:
            continue
        met = [
            region for region, box in zip(regions, boxes, strict=True) if box.bottom < high and low < box.top
        ]
        shares = _ROUND_LEVELS if any(region.radius for region in met) else (0.5,)
        for y in (low + slack, high - slack, *(low + share * (high - low) for share in shares)):
            steps = sorted(
                (x, region.sign * (-1) ** index)
                for region in met
                for index, x in enumerate(region.crossings(y))
            )
            layers = 0
            for (x, change), (following, _) in pairwise(steps):
                layers += change
                if following - x > slack:
                    yield LevelStretch(complex((x + following) / 2, y), layers)


def clash(regions: Sequence[Region], solids_known: bool) -> tuple[str, list[int]] | None:
    """The first fault, `overlap` or `void`, and the parts at that place. A part with no outline may hold a
    hole, so voids are looked for only if `solids_known`."""
    regions = [region for region in regions if region.sign]
    if not regions:
        return None
    for middle, layers in stretches(regions):
        if layers > 1 or (layers < 0 and solids_known):
            parts = dict.fromkeys(region.part for region in regions if region.holds(middle))
            there = [n for n in parts if sum(r.sign for r in regions if r.part == n and r.holds(middle))]
            return "overlap" if layers > 1 else "void", there
    return None
