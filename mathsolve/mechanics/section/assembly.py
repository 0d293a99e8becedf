"""Putting a section together from its parts, ready for its properties to be defined."""

from dataclasses import replace

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import prose
from mathsolve.drawing.geometry import bounds
from mathsolve.maths.expr import Expr, is_zero, symbols_of
from mathsolve.mechanics.section.cross_section import CrossSection
from mathsolve.mechanics.section.geometry.parts import AreaMoments, SectionPart, letters
from mathsolve.mechanics.section.geometry.refusals import NominalClash, geometry_error
from mathsolve.mechanics.section.geometry.regions import place, regions_of
from mathsolve.mechanics.section.properties.catalogue_values import with_catalogue_values
from mathsolve.mechanics.section.properties.description import describe
from mathsolve.mechanics.section.properties.dissection import dissected, without_needless_vertices
from mathsolve.mechanics.section.properties.polygon import by_sums_over_sides
from mathsolve.mechanics.section.properties.symmetry import symmetry_of
from mathsolve.mechanics.section.properties.thin_walls import wall_parts
from mathsolve.mechanics.section.reading import read_parts
from mathsolve.mechanics.section.source import SectionSource
from mathsolve.mechanics.section.stand_ins import StandIns, find_stand_ins


def assemble(source: SectionSource) -> CrossSection:
    """Read the parts, refuse any that do not fit, and cut them into shapes whose moments are known."""
    step = source.step
    guards = len(step.conditions.guards)
    parts = read_parts(source)
    section = _sound_section(source, parts, [guard.condition for guard in step.conditions.guards[guards:]])
    opening = (step.passage(lambda w: describe(w, section)),)
    section.opening = opening if any(part.path for part in parts) else ()
    parts = []
    for part in section.as_read:
        parts += _cut_up(section, part, len(parts) + 1)
    alone = len(parts) == 1
    if not alone:
        section.opening = opening
    section.parts = []
    for index, part in enumerate(parts, 1):
        number = None if alone else index
        if part.moments is None:
            part = by_sums_over_sides(section, part, number)
        elif part.catalog:
            part = with_catalogue_values(section, part, number)
        section.parts.append(part if part.angle is None else _turned(section, part, number))
    section.symmetry = symmetry_of(section, section.parts)
    return section


def _cut_up(section: CrossSection, part: SectionPart, number: int) -> list[SectionPart]:
    """A path as its walls, and a polygon as simple shapes where it has a short list of them."""
    if part.path:
        return wall_parts(section, part, number)
    if part.moments is not None:
        return [part]
    polygon = without_needless_vertices(section, part)
    return dissected(section, polygon) or [polygon]


def _sound_section(source: SectionSource, parts: list[SectionPart], conditions: list[Expr]) -> CrossSection:
    """Check the geometry now, or once its symbols are solved for."""
    step, scope = source.step, source.step.scope
    lengths = symbols_of(each for part in parts for each in part.lengths)

    def check(values: StandIns) -> None:
        error = geometry_error(parts, values)
        if isinstance(error, NominalClash):
            which = f"section {source.label}" if source.label else "the section"
            step.warn(f"In {which}, {error.cause}. {error.remedy}")
        elif error:
            raise error

    def check_later(_: Writer) -> None:
        if not any(map(scope.free, lengths)):
            check(StandIns(scope, {}))

    found = find_stand_ins(source, parts, conditions)
    drawn = found or StandIns(scope, {**scope.samples.point(), **source.drawn_at})
    free = frozenset().union(*map(scope.free, lengths)).difference(source.drawn_at)
    # With one symbol, the search has tried every proportion that matters.
    hopeless = found is None and len(free) == 1 and not free & scope.awaited
    if not free or hopeless or (found is None and any(part.moments is None for part in parts)):
        check(drawn)
    if free:
        step.when_known(check_later, *lengths, shows=False)
    regions = regions_of(parts, drawn)
    points = [
        *(corner for each in regions for corner in each.box.corners),
        *(place(p.centre, drawn) for p in parts),
    ]
    box = bounds(points)
    span = max(box.width, box.height, *map(abs, points))
    generic = StandIns(scope, drawn.point, nudged=True)
    return CrossSection(source, parts, drawn, generic, span, found is not None, tuple(parts))


def _turned(section: CrossSection, part: SectionPart, number: int | None) -> SectionPart:
    """A part at an angle, with names for its moments about its own axes u and v and then about x and y."""
    assert part.angle is not None
    own, suffix = part.own, "" if number is None else f"_{number}"
    if section.generic.same(own.I_x, own.I_y) and is_zero(own.I_xy):
        return part
    sentence = "The axes {0} and {1} of the section are turned through {4} from {2} and {3}."
    if number is not None:
        sentence = "The axes {0} and {1} of part {5} are turned through {4} from {2} and {3}."
    words = prose(sentence, *letters("u v x y"), part.angle, str(number))
    if part.catalog and number is None:
        words = prose("{} The values about them are from the AISC table for the {}.", words, part.catalog)
    telling = Telling(after=(section.step.passage(lambda w: section.begin(w, words)),))
    upright = (
        each if is_zero(each) else section.local(f"I_{axes}{suffix}", each, telling)
        for axes, each in zip(("u", "v", "uv"), own[1:], strict=True)
    )
    moments = AreaMoments(own.A, *upright).turned(part.angle)
    if number is not None:
        pairs = zip(("x", "y", "xy"), moments[1:], strict=True)
        moments = AreaMoments(own.A, *(section.local(f"I_bar_{axes}{suffix}", each) for axes, each in pairs))
    return replace(part, moments=moments, laws=None)
