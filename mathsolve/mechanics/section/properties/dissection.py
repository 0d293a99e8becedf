"""Seeing a polygon as a textbook would: as a triangle, or as a few rectangles."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from mathsolve.maths.expr import ZERO, Expr, Sym, rel
from mathsolve.mechanics.section.cross_section import CrossSection, shortened
from mathsolve.mechanics.section.geometry import shapes
from mathsolve.mechanics.section.geometry.parts import PartSize, Ring, SectionPart, Vertex
from mathsolve.mechanics.section.geometry.regions import place, twice_area
from mathsolve.mechanics.section.properties.polygon import centroid_of

_MOST_RECTANGLES = 6


def without_needless_vertices(section: CrossSection, part: SectionPart) -> SectionPart:
    """The polygon running counter-clockwise, without repeated vertices or those along a straight side."""
    corners = list(part.rings[0].corners)
    index = 0
    while index < len(corners) and len(corners) > 3:
        before, here, after = (
            place(corners[(index + k) % len(corners)], section.generic) for k in (-1, 0, 1)
        )
        if abs(((here - before).conjugate() * (after - here)).imag) <= 1e-13 * section.span**2:
            del corners[index - (index == 0 and abs(here - before) <= 1e-12 * section.span)]
        else:
            index += 1
    if twice_area([place(corner, section.drawn) for corner in corners]) < 0:
        corners = [corners[0], *reversed(corners[1:])]
    return replace(part, rings=(Ring(tuple(corners)),))


def dissected(section: CrossSection, part: SectionPart) -> list[SectionPart]:
    """Simple shapes that make up a polygon, or none if it has no short list of them."""
    corners = part.rings[0].corners
    if len(corners) == 3:
        pieces = _triangle(section, part)
    elif all(any(map(section.coincide, a, b)) for a, b in pairwise((*corners, corners[0]))):
        pieces = min((_rectangles(section, part, axis) for axis in (1, 0)), key=len)
    else:
        return []
    return [replace(piece, hole=part.hole) for piece in pieces] if len(pieces) <= _MOST_RECTANGLES else []


def _oriented(along: Expr, up: Expr, axis: int) -> Vertex:
    """A point from its coordinate `along` one axis and `up` the other, which is `axis`."""
    return (along, up) if axis == 1 else (up, along)


def _length(section: CrossSection, part: SectionPart, high: Expr, low: Expr) -> Expr:
    """A distance that is positive as drawn, and must stay so when its symbols are solved for."""
    length = section.gap(high, low)
    if section.step.scope.pending(length):
        cause = "the solution turns the polygon inside out: {}"
        section.step.require(
            rel(length, ">", ZERO), cause, "Add an assume line for its proportions.", part.where
        )
    return length


def _triangle(section: CrossSection, part: SectionPart) -> list[SectionPart]:
    """A triangle with a base along x or y, by its standard formulas."""
    corners, value = part.rings[0].corners, section.generic
    for up, along in ((1, 0), (0, 1)):
        for index, apex in enumerate(corners):
            left, right = sorted((corners[index - 1], corners[index - 2]), key=lambda end: value(end[along]))
            if not section.coincide(left[up], right[up]):
                continue
            low, high = sorted((left, apex), key=lambda point: value(point[up]))
            b, h = (
                _length(section, part, right[along], left[along]),
                _length(section, part, high[up], low[up]),
            )
            named = {"left": left[along], "right": right[along], "middle": (left[along] + right[along]) / 2}
            over = next((name for name, level in named.items() if section.coincide(apex[along], level)), "")
            pair = [
                shapes.triangle_moments(b, h, over or section.gap(apex[along], left[along])),
                shapes.triangle_moments(Sym("b"), Sym("h"), over or Sym("a")),
            ]
            pair = [each.mirrored() if apex is low else each for each in pair]
            moments, laws = (each if up == 1 else each.swapped() for each in pair)
            x, y = map(shortened, centroid_of(corners))
            sizes = PartSize(left, right, b), PartSize(low, high, h)
            return [replace(part, noun="triangle", moments=moments, laws=laws, centre=(x, y), sizes=sizes)]
    return []


def _rectangles(section: CrossSection, part: SectionPart, up: int) -> list[SectionPart]:
    """A polygon with square corners, cut across the axis `up` wherever its width changes."""
    corners, value, along = part.rings[0].corners, section.generic, 1 - up
    walls = [(a, b) for a, b in pairwise((*corners, corners[0])) if not section.coincide(a[up], b[up])]
    levels = _distinct(section, [corner[up] for corner in corners])
    blocks: list[list[Expr]] = []
    for low, high in pairwise(levels):
        middle = (value(low) + value(high)) / 2
        met = sorted(
            (a[along] for a, b in walls if (value(a[up]) < middle) != (value(b[up]) < middle)), key=value
        )
        for left, right in zip(met[::2], met[1::2], strict=True):
            below = (each for each in blocks if all(map(section.coincide, each, (left, right, low))))
            if block := next(below, None):
                block[2] = high
            else:
                blocks.append([left, right, high, low])
    return [
        shapes.rectangle(
            *_oriented(_length(section, part, right, left), _length(section, part, high, low), up), part.where
        ).shifted(_oriented(midway(section, left, right), midway(section, low, high), up))
        for left, right, high, low in blocks
    ]


def midway(section: CrossSection, low: Expr, high: Expr) -> Expr:
    return ZERO if section.coincide(low + high, ZERO) else shortened((low + high) / 2)


def _distinct(section: CrossSection, levels: Sequence[Expr]) -> list[Expr]:
    ordered = sorted(levels, key=section.generic)
    return [ordered[0], *(high for low, high in pairwise(ordered) if not section.coincide(low, high))]
