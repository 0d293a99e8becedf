"""A section as weighted points, over which any polynomial of the second degree sums to its integral.

Only the self-check uses this. It knows no formula of a shape, and no parallel-axis theorem.
"""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from mathsolve.mechanics.section.geometry.parts import SectionPart
from mathsolve.mechanics.section.geometry.regions import Region, Value, place

Weighted = list[tuple[float, complex]]


class Integrals(NamedTuple):
    """The area, the centroid, and the second moments about that centroid."""

    A: float
    centroid: complex
    I_x: float
    I_y: float
    I_xy: float


def integrals(points: Weighted) -> Integrals:
    area = sum(weight for weight, _ in points)
    centroid = sum(weight * point for weight, point in points) / area
    i_x = i_y = i_xy = 0.0
    for weight, point in points:
        x, y = point.real - centroid.real, point.imag - centroid.imag
        i_x, i_y, i_xy = i_x + weight * y * y, i_y + weight * x * x, i_xy + weight * x * y
    return Integrals(area, centroid, i_x, i_y, i_xy)


def outline_points(regions: Sequence[Region]) -> Weighted:
    """Four points for a disc, and the middles of the sides for each triangle of a polygon's fan."""
    points: Weighted = []
    for region in regions:
        first, *others = region.points
        if not others:
            weight, reach = region.sign * math.pi * region.radius**2 / 4, region.radius / math.sqrt(2)
            points += [(weight, first + reach * way) for way in (1, 1j, -1, -1j)]
            continue
        fan = [(((a - first).conjugate() * (b - first)).imag / 6, a, b) for a, b in pairwise(others)]
        sign = region.sign * math.copysign(1, sum(third for third, _, _ in fan))
        for third, a, b in fan:
            points += [(sign * third, ends / 2) for ends in (first + a, a + b, b + first)]
    return points


class Strip(NamedTuple):
    """A length of thin wall. `passes` counts the times that the path runs along it, less those back."""

    start: complex
    end: complex
    t: float
    passes: int


def strips_of(part: SectionPart, value: Value) -> list[Strip]:
    """The material of a path, each bit once. It knows nothing of walls, branches or cells."""
    assert part.path is not None
    points = [place(corner, value) for corner in part.rings[0].corners]
    slack = 1e-8 * max(abs(each - points[0]) for each in points)
    stops = [*points, points[0]] if part.path.closed else points
    legs = [(a, b) for a, b in pairwise(stops) if abs(b - a) > slack]

    def is_on(point: complex, a: complex, b: complex) -> bool:
        share = (point - a) / (b - a)
        return abs(share.imag) * abs(b - a) <= slack and 0 < share.real < 1

    given = [value(each) for each in part.path.thicknesses]
    strips: list[Strip] = []
    walls = 0
    for index, (a, b) in enumerate(legs):
        stations = sorted([a, b, *(each for each in points if is_on(each, a, b))], key=lambda p: abs(p - a))
        bits = [(p, q) for p, q in pairwise(stations) if abs(q - p) > slack]
        new = [(p, q) for p, q in bits if not any(is_on((p + q) / 2, *leg) for leg in legs[:index])]
        for p, q in new:
            passes = sum(
                round(((d - c) / (q - p)).real / abs((d - c) / (q - p)))
                for c, d in legs
                if is_on((p + q) / 2, c, d)
            )
            strips.append(
                Strip(p, q, given[index if len(given) == len(legs) else walls % len(given)], passes)
            )
        walls += bool(new)
    return strips


def wall_points(part: SectionPart, value: Value) -> Weighted:
    """Simpson's three points along each strip of a path."""
    rule = ((1 / 6, 0.0), (2 / 3, 0.5), (1 / 6, 1.0))
    return [
        (weight * t * abs(end - start), start + share * (end - start))
        for start, end, t, _ in strips_of(part, value)
        for weight, share in rule
    ]


def table_points(part: SectionPart, value: Value) -> Weighted:
    """Points that have a part's tabulated moments, then mirrored, turned and placed as the file says."""
    assert part.table is not None
    area, i_x, i_y, i_xy = map(value, part.table.moments)
    square = (i_x + i_y) / area
    shares = ((i_y / 2, 1 + 0j), (i_x / 2, 1j), (i_xy / 4, 1 + 1j), (-i_xy / 4, 1 - 1j))
    turn, centre = cmath.rect(math.sqrt(square), value(part.table.angle)), place(part.centre, value)
    # Each point has a twin across the centroid, so a mirror in x and one in y come to the same.
    return [
        (
            (-share if part.hole else share) / square,
            centre + side * turn * (way.conjugate() if part.table.mirrored else way),
        )
        for share, way in shares
        for side in (1, -1)
    ]
