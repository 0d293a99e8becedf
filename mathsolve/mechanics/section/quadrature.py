"""A section as weighted points, over which any polynomial of the second degree sums to its integral.

Only the self-check uses this. It knows no formula of a shape, and no parallel-axis theorem.
"""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from mathsolve.mechanics.section.parts import Part
from mathsolve.mechanics.section.regions import Region, Value, place

Weighted = list[tuple[float, complex]]


class Integrals(NamedTuple):
    """The second moments are about the centroid."""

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


def table_points(part: Part, value: Value) -> Weighted:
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
