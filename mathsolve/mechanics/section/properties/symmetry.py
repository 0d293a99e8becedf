"""Finding the symmetries of a section: lines parallel to x or y, and a centre."""

from collections.abc import Sequence
from typing import NamedTuple

from mathsolve.maths.expr import ZERO, Expr
from mathsolve.mechanics.section.cross_section import CrossSection, Symmetry, shortened
from mathsolve.mechanics.section.geometry.parts import SectionPart
from mathsolve.mechanics.section.geometry.regions import place, regions_of

_TOLERANCE = 1e-11


class _Feature(NamedTuple):
    """A side, a circle or a tabulated part: two points, and the numbers that its image must share."""

    start: complex
    end: complex
    sizes: tuple[float, ...]
    product: float = 0.0
    has_outline: bool = True


def symmetry_of(section: CrossSection, parts: Sequence[SectionPart]) -> Symmetry:
    value = section.generic
    points = [
        point
        for part in parts
        for point in (part.rings[0].corners if part.noun == "polygon" else (part.centre,))
    ]
    levels = [sorted((point[axis] for point in points), key=value) for axis in (0, 1)]
    middle = complex(*((value(each[0]) + value(each[-1])) / 2 for each in levels))
    marks, slack = _marks(section, parts), _TOLERANCE * section.span
    mirrors = [_is_unchanged_by(marks, middle, flips, slack) for flips in ((-1, 1), (1, -1))]
    centred = not any(mirrors) and _is_unchanged_by(marks, middle, (-1, -1), slack)

    def line(axis: int) -> Expr | None:
        if not (mirrors[axis] or centred):
            return None
        at = middle.imag if axis else middle.real
        on_line = (level for level in (ZERO, *levels[axis]) if abs(value(level) - at) <= slack)
        return next(on_line, None) or shortened((levels[axis][0] + levels[axis][-1]) / 2)

    return Symmetry((line(0), line(1)), any(mirrors))


def _is_unchanged_by(
    marks: Sequence[_Feature], middle: complex, flips: tuple[int, int], slack: float
) -> bool:
    """Whether the marks are the same after x and y, measured from `middle`, are multiplied by `flips`."""
    unmatched = list(marks)
    for mark in marks:
        offsets = mark.start - middle, mark.end - middle
        a, b = (middle + complex(flips[0] * each.real, flips[1] * each.imag) for each in offsets)
        numbers = (*mark.sizes, flips[0] * flips[1] * mark.product)
        for other in unmatched:
            gap = min(abs(a - other.start) + abs(b - other.end), abs(a - other.end) + abs(b - other.start))
            pairs = zip(numbers, (*other.sizes, other.product), strict=True)
            # Nothing is known of a tabulated part's outline, so it is never taken for its own image.
            if (
                gap <= slack
                and (mark.has_outline or other is not mark)
                and all(abs(x - y) <= _TOLERANCE * abs(x) for x, y in pairs)
            ):
                unmatched.remove(other)
                break
        else:
            return False
    return True


def _marks(section: CrossSection, parts: Sequence[SectionPart]) -> list[_Feature]:
    value = section.generic
    marks = []
    for region in regions_of(parts, value):
        # Two rolled shapes can share a nominal outline and differ in area.
        part = parts[region.part]
        weight = value(part.wall.t) if part.wall else region.sign * (value(part.own.A) if part.catalog else 1)
        ends = region.edges or [(region.points[0], region.points[0])]
        marks += [_Feature(a, b, (weight, region.radius, 0)) for a, b in ends]
    for part in parts:
        if not part.rings:
            centre, (area, i_x, i_y, i_xy) = place(part.centre, value), map(value, part.own)
            marks.append(_Feature(centre, centre, (-area if part.hole else area, i_x, i_y), i_xy, False))
    return marks
