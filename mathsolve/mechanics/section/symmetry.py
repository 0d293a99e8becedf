"""Finding the lines of symmetry of a section that are parallel to x or y."""

from collections.abc import Sequence

from mathsolve.maths.expr import ZERO, Expr
from mathsolve.mechanics.section.parts import Part, Vertex
from mathsolve.mechanics.section.regions import place, regions_of
from mathsolve.mechanics.section.working import Section, neat

_Mark = tuple[complex, complex, float, float, float, float]


def mirror_line(section: Section, parts: Sequence[Part], axis: int) -> Expr | None:
    """The value of x (axis 0) or y (axis 1) about which the parts are symmetric, if there is one."""
    value = section.generic
    centres: list[Vertex] = [
        point
        for part in parts
        for point in (part.rings[0].corners if part.noun == "polygon" else (part.centre,))
    ]
    levels = sorted((point[axis] for point in centres), key=value)
    middle = (value(levels[0]) + value(levels[-1])) / 2

    def image(point: complex) -> complex:
        return 2 * middle - point.conjugate() if axis == 0 else point.conjugate() + 2j * middle

    marks = _marks(section, parts)
    slack = 1e-11 * section.span
    unmatched = list(marks)
    for mark in marks:
        start, end, *sizes, mixed = mark
        a, b = image(start), image(end)
        # Nothing is known of the outline of a tabulated part, so it is never taken for its own image.
        tabulated = sizes[2] != 0
        for other in unmatched:
            lies = min(abs(a - other[0]) + abs(b - other[1]), abs(a - other[1]) + abs(b - other[0])) <= slack
            alike = lies and all(
                abs(x - y) <= 1e-11 * abs(x) for x, y in zip((*sizes, -mixed), other[2:], strict=True)
            )
            if alike and not (tabulated and other is mark):
                unmatched.remove(other)
                break
        else:
            return None
    if abs(middle) <= slack:
        return ZERO
    on_line = (level for level in levels if abs(value(level) - middle) <= slack)
    return next(on_line, None) or neat((levels[0] + levels[-1]) / 2)


def _marks(section: Section, parts: Sequence[Part]) -> list[_Mark]:
    """Each side, circle and tabulated part, as two points and four numbers that a mirror image must match."""
    value = section.generic
    marks: list[_Mark] = []
    for region in regions_of(parts, value):
        # Two rolled shapes can share a nominal outline and differ in area.
        part = parts[region.part]
        weight = region.sign * (value(part.own.A) if part.catalog else 1)
        ends = region.edges or [(region.points[0], region.points[0])]
        marks += [(a, b, weight, region.radius, 0, 0) for a, b in ends]
    for part in parts:
        if not part.rings:
            centre, (area, i_x, i_y, i_xy) = place(part.centre, value), map(value, part.own)
            marks.append((centre, centre, -area if part.hole else area, i_x, i_y, i_xy))
    return marks
