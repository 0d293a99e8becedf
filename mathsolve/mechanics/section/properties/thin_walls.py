"""The walls of a thin-walled section as parts: lines of length s and thickness t, with no terms in t³."""

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.errors import InputError
from mathsolve.maths.expr import ZERO, Expr, Neg, Sym, add, is_zero, neg, rel, sqrt
from mathsolve.mechanics.section.cross_section import CrossSection, shortened
from mathsolve.mechanics.section.geometry.centre_line import CentreLine
from mathsolve.mechanics.section.geometry.parts import (
    AreaMoments,
    Ring,
    SectionPart,
    Vertex,
    Wall,
    letters,
    product,
)
from mathsolve.mechanics.section.geometry.regions import Value
from mathsolve.mechanics.section.properties.dissection import midway
from mathsolve.mechanics.section.stand_ins import StandIns

_S, _T, _RUN, _RISE = letters("s t Deltax Deltay")


def wall_parts(section: CrossSection, part: SectionPart, first_number: int) -> list[SectionPart]:
    """A part for each wall of a path. The working numbers them from `first_number`."""
    assert part.path is not None
    line = CentreLine(part, section.drawn)
    _confirm_when_solved(section, part, line)
    if line.slit and not part.path.says_if_closed:
        section.step.warn(
            "The path ends where it starts, so the section is taken as a tube that is slit there. "
            "For a whole tube, add closed: true. For a slit one, add closed: false."
        )
    corners, inclined = part.rings[0].corners, dict[Expr, Sym]()
    parts = []
    for number, wall in enumerate(line.walls(), first_number):
        length = _length(section, part, wall, number, inclined)
        start, end = corners[wall.start], corners[wall.end]
        run, rise = _projections(section, start, end)
        parts.append(
            SectionPart(
                "thin wall",
                part.where,
                _moments(length, wall.t, run, rise),
                (Ring((start, end), is_line=True),),
                centre=(midway(section, start[0], end[0]), midway(section, start[1], end[1])),
                laws=_moments(_S, _T, ZERO if is_zero(run) else _RUN, ZERO if is_zero(rise) else _RISE),
                wall=wall._replace(length=length),
            )
        )
    return parts


def centroid_of_walls(part: SectionPart, value: Value) -> Vertex:
    """The centroid as a formula in the points of the path. `value` tells which way each wall runs."""
    corners, walls = part.rings[0].corners, CentreLine(part, value).walls()
    ends = [(corners[wall.start], corners[wall.end]) for wall in walls]
    areas = []
    for (a, b), wall in zip(ends, walls, strict=True):
        pairs = (sorted(pair, key=value) for pair in zip(a, b, strict=True) if pair[0] != pair[1])
        steps = [shortened(high - low) for low, high in pairs]
        areas.append(product(sqrt(add(*(each**2 for each in steps))) if steps[1:] else steps[0], wall.t))

    def coordinate(axis: int) -> Expr:
        middles = (shortened((a[axis] + b[axis]) / 2) for a, b in ends)
        pairs = zip(areas, middles, strict=True)
        return add(*(product(*pair) for pair in pairs if not is_zero(pair[1]))) / add(*areas)

    return coordinate(0), coordinate(1)


def _moments(s: Expr, t: Expr, run: Expr, rise: Expr) -> AreaMoments:
    """The moments of a wall that goes `run` to the right and `rise` upward."""
    area = product(s, t)
    if is_zero(run) or is_zero(rise):
        along = product(t, s**3) / 12
        return AreaMoments(area, along, ZERO) if is_zero(run) else AreaMoments(area, ZERO, along)
    falls, height = isinstance(rise, Neg), neg(rise) if isinstance(rise, Neg) else rise
    mixed = product(s, t, run, height) / 12
    return AreaMoments(
        area, product(s, t, height**2) / 12, product(s, t, run**2) / 12, neg(mixed) if falls else mixed
    )


def _projections(section: CrossSection, start: Vertex, end: Vertex) -> Vertex:
    """How far a wall goes to the right, and how far up. A fall is written as the negative of a length."""
    left, right = sorted((start, end), key=lambda point: section.drawn(point[0]))
    low, high = sorted((start, end), key=lambda point: section.drawn(point[1]))
    run, height = section.gap(right[0], left[0]), section.gap(high[1], low[1])
    return run, neg(height) if high is left and not is_zero(run) else height


def _length(
    section: CrossSection, part: SectionPart, wall: Wall, number: int, inclined: dict[Expr, Sym]
) -> Expr:
    """A wall's length, from the path before any turn. Inclined walls of one length share a name."""
    assert part.path is not None
    run, rise = _projections(section, part.path.points[wall.start], part.path.points[wall.end])
    if is_zero(run) or is_zero(rise):
        length = rise if is_zero(run) else run
        if section.step.scope.pending(length):
            cause, remedy = "the solution turns a wall of the path round: {}", _STATE_PROPORTIONS
            section.step.require(rel(length, ">", ZERO), cause, remedy, part.where)
        return length
    length = sqrt(run**2 + (neg(rise) if isinstance(rise, Neg) else rise) ** 2)
    like = next((each for each in inclined if section.generic.same(each, length)), length)
    if like not in inclined:
        telling = Telling(remark=f"length of part {number}")
        inclined[like] = section.local(f"s_{number}", length, telling)
    return inclined[like]


_STATE_PROPORTIONS = "Add an assume line for its proportions."


def _confirm_when_solved(section: CrossSection, part: SectionPart, line: CentreLine) -> None:
    """The walls were found at stand-in values, so they must be the same walls at the solved ones."""
    scope = section.step.scope

    def confirm(_: Writer) -> None:
        known = not any(map(scope.free, part.lengths))
        if known and CentreLine(part, StandIns(scope, {})).pieces != line.pieces:
            cause = "the solution changes how the walls of the path meet"
            raise InputError(cause, part.where, _STATE_PROPORTIONS)

    if any(map(scope.pending, part.lengths)):
        section.step.when_known(confirm, *part.lengths, shows=False)
