"""Refusing a section that cannot exist."""

from collections.abc import Sequence

from mathsolve.document.prose import listed, plain_text
from mathsolve.drawing.geometry import bounds
from mathsolve.errors import InputError
from mathsolve.mechanics.section.geometry.centre_line import CentreLine
from mathsolve.mechanics.section.geometry.parts import SectionPart
from mathsolve.mechanics.section.geometry.regions import (
    Region,
    Value,
    clash,
    crossing_sides,
    regions_of,
    twice_area,
    winds_once,
)

_IN_ORDER = "List the corners in order around the outline."


class NominalClash(InputError):
    """A clash with the outline of a rolled shape, which is only nominal. It is a warning."""


def geometry_error(parts: Sequence[SectionPart], value: Value) -> InputError | None:
    """What is wrong with the geometry at these values, if anything."""
    regions = regions_of(parts, value)
    for region in regions:
        part = parts[region.part]
        if part.noun == "polygon" and (error := _polygon_error(region, part)):
            return error
    if error := path_error(parts, value):
        return error
    if all(part.hole for part in parts):
        return InputError(
            "the section has only holes", parts[0].where, "Add the solid part that they are in."
        )
    found = len(parts) > 1 and clash(regions, all(part.rings for part in parts))
    if not found:
        return None
    kind, there = found
    guilty = [index for index in there if parts[index].hole == (kind == "void")]
    names = plain_text(listed(str(index + 1) for index in guilty))
    nominal = any(parts[index].catalog for index in (there if kind == "overlap" else range(len(parts))))
    if kind == "overlap":
        cause = f"parts {names} overlap, so the area that they share counts twice"
    elif len(guilty) > 1:
        cause = f"the holes that are parts {names} overlap, so the area that they share is taken away twice"
    else:
        cause = f"part {names} is a hole, but it reaches outside the solid parts"
    remedy = "Check the sizes, and that each 'at' is the part's centroid."
    if nominal:
        remedy = "Check at, rotate and mirror against the figure."
    return (NominalClash if nominal else InputError)(cause, parts[guilty[-1]].where, remedy)


def path_error(parts: Sequence[SectionPart], value: Value) -> InputError | None:
    """What is wrong with the path of a thin-walled part, if anything."""
    paths = [part for part in parts if part.path]
    if paths and (hole := next((part for part in parts if part.hole), None)):
        cause = "a section with thin walls cannot have a hole, since their centre line bounds no material"
        return InputError(cause, hole.where, "Leave a gap in the path, or build the walls from rectangles.")
    try:
        for part in paths:
            CentreLine(part, value)
    except InputError as error:
        return error
    return None


def _polygon_error(region: Region, part: SectionPart) -> InputError | None:
    points = region.points
    if sides := crossing_sides(region.edges):
        cause = "the polygon crosses itself: the sides from vertices {} and {} meet".format(*sides)
        return InputError(cause, part.where, _IN_ORDER)
    box = bounds(points)
    flat = abs(twice_area([point - points[0] for point in points])) <= 1e-12 * max(box.width, box.height) ** 2
    if flat:
        return InputError("the polygon encloses no area", part.where, _IN_ORDER)
    return None if winds_once(points) else InputError("the polygon crosses itself", part.where, _IN_ORDER)
