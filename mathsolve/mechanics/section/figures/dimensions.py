"""Choosing the dimensions of a section's figure: enough to fix every edge and centre, and no more."""

from collections.abc import Sequence
from itertools import pairwise

from mathsolve.derivation.writer import Writer
from mathsolve.drawing import Canvas
from mathsolve.drawing.geometry import Box
from mathsolve.maths.expr import Expr
from mathsolve.mechanics.section.cross_section import CrossSection, shortened
from mathsolve.mechanics.section.figures.dimensioner import Dimensioner
from mathsolve.mechanics.section.geometry.parts import ORIGIN, PartSize, Vertex
from mathsolve.mechanics.section.geometry.regions import Region

_MOST_LEVELS = 9
# Coordinates are compared as whole numbers of steps: so many that no simple fraction falls half-way.
_STEPS = 2**20


def dimension(
    w: Writer, section: CrossSection, canvas: Canvas, regions: Sequence[Region], box: Box, origin: bool
) -> bool:
    """Draw the dimensions, which with `origin` also place O. False if a size or an angle is left out."""
    dimensioner = Dimensioner(w, section, canvas, regions, box)
    dimensioner.name_places()
    dimensioner.say_how_rolled_shapes_lie()
    along: list[list[PartSize]] = [[], []]
    seen: set[tuple[str, Expr, int | None]] = set()
    for part in section.parts[: 2 * _MOST_LEVELS]:
        for size in part.sizes if len(section.parts) == 1 or not part.catalog else ():
            axis = dimensioner.axis_of(size)
            fresh = (part.noun, size.value, axis) not in seen
            seen.add((part.noun, size.value, axis))
            if size.thickness:
                if fresh:
                    dimensioner.across(
                        dimensioner.at(size.start),
                        dimensioner.at(size.end),
                        size.value,
                        dimensioner.reading(part, size),
                    )
            elif part.is_round and len(section.parts) > 1:
                if fresh:
                    dimensioner.diameter(part, size)
            elif axis is not None:
                along[axis].append(size)
                dimensioner.readings[size.start, size.end] = (
                    dimensioner.reading(part, size) if part.is_round else ""
                )
            elif fresh:
                dimensioner.aligned(part, size)
    dimensioner.wall_thicknesses(2 * _MOST_LEVELS)
    fixed = [_along(dimensioner, section, axis, along[axis], origin) for axis in (0, 1)]
    is_plain = all(part.rings and part.angle is None for part in section.parts)
    is_plain &= not origin or bool(section.parts[1:] or not section.parts[0].catalog)
    return all(fixed) and is_plain and len(section.parts) <= 2 * _MOST_LEVELS


def _along(
    dimensioner: Dimensioner, section: CrossSection, axis: int, sizes: Sequence[PartSize], origin: bool
) -> bool:
    """The sizes of the parts along one axis, and then the gaps that tie them together. False if too many."""
    levels = _Levels(section, axis)
    marks = [point for part in section.parts for point in dimensioner.marks(part, len(section.parts) == 1)]
    if len({levels.key(point) for point in marks}) > _MOST_LEVELS:
        return False
    marks = list({levels.offset(point): point for point in reversed(marks)}.values())
    for size in sizes:
        if levels.join(size.start, size.end):
            dimensioner.straight(size.start, size.end, size.value, axis)
    marks.sort(key=lambda point: section.drawn(point[axis]))
    # About a line of symmetry, a level is fixed by the distance to its image.
    mirrored = [(a, b) for a in marks for b in marks if levels.are_images(a, b)]
    for start, end in (*mirrored, *pairwise(marks)):
        if levels.join(start, end):
            dimensioner.straight(start, end, shortened(end[axis] - start[axis]), axis)
    if origin and (section.parts[1:] or not section.parts[0].catalog):
        near = min(marks or [section.parts[0].centre], key=lambda point: abs(section.drawn(point[axis])))
        if abs(distance := section.drawn(near[axis])) > 1e-9 * section.span and not levels.has_line_at(
            ORIGIN
        ):
            dimensioner.straight(ORIGIN, near, shortened(near[axis] if distance > 0 else -near[axis]), axis)
    if levels.has_line and section.parts[1:]:
        dimensioner.say_symmetric(axis)
    return True


class _Levels:
    """The coordinates along one axis, in groups whose distances apart are already fixed."""

    def __init__(self, section: CrossSection, axis: int) -> None:
        self._section, self._axis = section, axis
        line = section.symmetry.centre[axis] if section.symmetry.has_axis else None
        self._line = None if line is None else section.drawn(line)
        self._groups: dict[int, int] = {}

    def offset(self, point: Vertex) -> int:
        value = self._section.drawn(point[self._axis]) - (self._line or 0)
        return round(_STEPS * value / (self._section.span or 1))

    @property
    def has_line(self) -> bool:
        return self._line is not None

    def has_line_at(self, point: Vertex) -> bool:
        return self.has_line and not self.offset(point)

    def key(self, point: Vertex) -> int:
        return self.offset(point) if self._line is None else abs(self.offset(point))

    def are_images(self, one: Vertex, other: Vertex) -> bool:
        return self._line is not None and 0 < self.offset(other) == -self.offset(one)

    def join(self, one: Vertex, other: Vertex) -> bool:
        """Fix the distance between two points. False if it follows from those fixed so far."""
        images = self.are_images(one, other) or self.are_images(other, one)
        a, b = self._group(self.key(one)), self._group(0 if images else self.key(other))
        if a != b:
            self._groups[a] = b
        return a != b

    def _group(self, key: int) -> int:
        while key in self._groups:
            key = self._groups[key]
        return key
