"""Drawing one dimension of a section, with its label and its sentence for the legend."""

from collections.abc import Sequence

from mathsolve.derivation.kind import read_keys
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import stands_for
from mathsolve.drawing import Canvas, Direction
from mathsolve.drawing.geometry import Box, bounds, unit
from mathsolve.maths.expr import Expr, Sym, eq
from mathsolve.maths.numerals import exact
from mathsolve.maths.units import LENGTH
from mathsolve.mechanics.section.cross_section import CrossSection
from mathsolve.mechanics.section.geometry.parts import PartSize, SectionPart, Vertex
from mathsolve.mechanics.section.geometry.regions import Region, is_solid, place, xy
from mathsolve.mechanics.section.keys import PART_KEYS

_SIDES: tuple[tuple[Direction, Direction], ...] = (("down", "up"), ("left", "right"))
_THINNEST_WALL = 2.4


def drawn_thickness(section: CrossSection, canvas: Canvas, t: Expr) -> float:
    """A wall's thickness in a figure. All are thickened alike if the thinnest would not show."""
    thinnest = min(section.drawn(part.wall.t) for part in section.parts if part.wall)
    return section.drawn(t) + max(_THINNEST_WALL / canvas.scale - thinnest, 0)


def inner_side(start: complex, end: complex, box: Box) -> complex:
    """The direction at right angles to a wall that faces the middle of the figure."""
    side = 1j * unit(end - start)
    return side if ((box.centre - start) / side).real >= 0 else -side


def is_datum(w: Writer, value: Expr) -> bool:
    """Whether a length follows from the givens alone, so that its number gives no result away."""
    definitions = w.scope.definitions
    authors = w.names.authors.values()
    worked_out = (each for each in w.scope.below(value) if each in authors and definitions[each].step)
    return w.known(value) and not w.sought([value]) and all(map(w.lines.typed, worked_out))


class Dimensioner:
    """Draws dimensions. `readings` holds the legend's sentence for those that have one of their own."""

    def __init__(
        self, w: Writer, section: CrossSection, canvas: Canvas, regions: Sequence[Region], box: Box
    ) -> None:
        self._w, self._section, self._canvas, self._regions, self._box = w, section, canvas, regions, box
        self.readings: dict[tuple[Vertex, Vertex], str] = {}

    def _owner(self, part: SectionPart) -> str:
        parts = self._section.parts
        return f"part {parts.index(part) + 1}" if parts[1:] else "the section"

    def marks(self, part: SectionPart, alone: bool) -> list[Vertex]:
        """The points of a part that dimensions go to: its corners, or else its centre."""
        if part.catalog and alone:
            return []
        turned = any(self.axis_of(size) is None for size in part.sizes) and part.noun != "triangle"
        if part.catalog or part.is_round or not part.rings or turned:
            return [] if alone else [part.centre]
        return list(part.rings[0].corners)

    def name_places(self) -> None:
        """Give the legend words for the edges, corners and centres that the dimensions go to."""
        name = self._canvas.legend.name
        for part in self._section.parts:
            owner, marks = self._owner(part), self.marks(part, False)
            places = [self._canvas.page(xy(self.at(each))) for each in marks]
            box = bounds(places)
            if len(places) == 1:
                name(places[0], f"the centroid of {owner}")
            elif len(places) == 4 and all(min(abs(a - b) for b in box.corners) < 1e-6 for a in places):
                name(complex(box.left, box.centre.imag), f"the left edge of {owner}", (0,))
                name(complex(box.right, box.centre.imag), f"the right edge of {owner}", (0,))
                name(complex(box.centre.real, box.bottom), f"the bottom of {owner}", (1,))
                name(complex(box.centre.real, box.top), f"the top of {owner}", (1,))
            elif part.wall:
                name(places[0], f"the start of {owner}")
                name(places[1], f"the end of {owner}")
            else:
                for number, corner in enumerate(places, 1):
                    name(corner, f"corner {number} of {owner}")

    def say_how_rolled_shapes_lie(self) -> None:
        """Tell the legend how each rolled shape is mirrored and turned, since no dimension shows it."""
        step, say = self._section.step, self._canvas.legend.say
        source = self._section.source
        items = source.keys["parts"].items() if "parts" in source.keys else [source.entry]
        rolled = (keys for item in items if "catalog" in (keys := read_keys(item, PART_KEYS)))
        for part, keys in zip((each for each in self._section.parts if each.catalog), rolled, strict=True):
            owner = self._owner(part).capitalize()
            if "mirror" in keys:
                say(
                    "{owner} is mirrored in its own {label} axis.",
                    step.word(keys["mirror"]).text(),
                    owner=owner,
                )
            if "rotate" in keys:
                turn = step.data.typed[keys["rotate"]]
                say("{owner} is turned counter-clockwise by {label}.", turn, owner=owner)

    def reading(self, part: SectionPart, size: PartSize) -> str:
        """The legend's sentence for a size that does not run between named places."""
        if size.thickness:
            return f"The wall thickness of {self._owner(part)} is {{label}}."
        if not part.is_round:
            return f"An inclined side of {self._owner(part)} is {{label}}."
        if not part.rings[1:]:
            return f"The diameter of {self._owner(part)} is {{label}}."
        if size.value == part.rings[0].d:
            return f"The outside diameter of {self._owner(part)} is {{label}}."
        return f"The inside diameter of {self._owner(part)} is {{label}}."

    def say_symmetric(self, axis: int) -> None:
        self._canvas.legend.say(
            "The section is symmetric about a {label} line.", ("vertical", "horizontal")[axis]
        )

    def at(self, vertex: Vertex) -> complex:
        return place(vertex, self._section.drawn)

    def axis_of(self, size: PartSize) -> int | None:
        """The axis along which a size is measured, or None if it is inclined."""
        step, length = self.at(size.end) - self.at(size.start), self._section.drawn(size.value)
        gaps = (abs(abs(each) - length) for each in (step.real, step.imag))
        return next((axis for axis, gap in enumerate(gaps) if gap <= 1e-9 * length), None)

    def _label(self, value: Expr, named: bool = False) -> Expr:
        w, section = self._w, self._section
        if not is_datum(w, value):
            own = isinstance(value, Sym) and w.scope.definitions[value].step == section.step.number
            return w.printed((w.scope.written(value) or value) if own and isinstance(value, Sym) else value)
        number = w.lines.typed(value)
        if number is None:
            unit = section.system(w).unit_of(section.step.dim(LENGTH))
            number = exact(w.scope.value(value), unit, w.display.digits, w.display.digits)
        return (
            eq(value, number)
            if isinstance(value, Sym) and (named or len(section.parts) == 1)
            else stands_for(number, value)
        )

    def straight(self, start: Vertex, end: Vertex, value: Expr, axis: int) -> None:
        """A horizontal or vertical dimension, on the side of the section from which both ends can be seen."""

        def point(along: float, up: float) -> complex:
            return complex(up, along) if axis else complex(along, up)

        box = self._box
        edges = (box.left, box.right) if axis else (box.bottom, box.top)
        (a, a_ends), (b, b_ends) = (self._face(self.at(each), axis) for each in (start, end))
        # For each side, the stretches from the two faces out to the edge of the figure.
        ways = [
            [(point(along, ends[side]), point(along, edge)) for along, ends in ((a, a_ends), (b, b_ends))]
            for side, edge in enumerate(edges)
        ]
        hidden = [[way for way in pair if self._is_hidden(*way)] for pair in ways]
        costs = [
            8 * len(hides) + sum(abs(far - near) for near, far in pair) / (edges[1] - edges[0] or 1)
            for hides, pair in zip(hidden, ways, strict=True)
        ]
        side = int(costs[1] < costs[0] - 0.05)
        level = 0.72 * a_ends[0] + 0.28 * a_ends[1]
        is_web = len(hidden[side]) == 2 and b_ends[0] < level < b_ends[1]
        if is_web and is_solid(self._regions, point((a + b) / 2, level)):
            self.across(point(a, level), point(b, level), value)
            return
        for way in hidden[side]:
            self._canvas.member(map(xy, way), "thin")
        first, last = (xy(near) for near, _ in ways[side])
        self._canvas.dimension(
            first, last, self._label(value), _SIDES[axis][side], reads=self.readings.get((start, end), "")
        )

    def _face(self, at: complex, axis: int) -> tuple[float, tuple[float, float]]:
        """A point's coordinate along an axis, and how far the corners in line with it reach either way."""
        corners = [at, *(each for region in self._regions if not region.radius for each in region.points)]
        pairs = [xy(each)[:: -1 if axis else 1] for each in corners]
        across = [up for along, up in pairs if abs(along - pairs[0][0]) <= 1e-9 * self._section.span]
        return pairs[0][0], (min(across), max(across))

    def _is_hidden(self, point: complex, edge: complex) -> bool:
        """Whether there is material across the way from a point to the edge of the figure."""
        if abs(edge - point) * self._canvas.scale < 0.5:
            return False
        aside = 1j * (edge - point) / abs(edge - point) * 0.2 / self._canvas.scale
        places = (point + (edge - point) * share for share in (0.1, 0.5, 0.98))
        return any(all(is_solid(self._regions, each + way) for way in (aside, -aside)) for each in places)

    def across(self, start: complex, end: complex, value: Expr, reads: str = "") -> None:
        """A thickness, measured on the wall itself."""
        self._canvas.dimension(xy(start), xy(end), self._label(value), 1j * (end - start), 0, reads)

    def wall_thicknesses(self, most: int) -> None:
        """Each thin wall's thickness, or that of the longest if all have the same."""
        section = self._section
        walls = [(part, part.wall) for part in section.parts[:most] if part.wall]
        alike = len({wall.t for _, wall in walls}) == 1
        for part, wall in [max(walls, key=lambda pair: section.drawn(pair[1].length))] if alike else walls:
            start, end = map(self.at, part.rings[0].corners)
            side = inner_side(start, end, self._box)
            at, half = start + 0.3 * (end - start), side * drawn_thickness(section, self._canvas, wall.t) / 2
            reads = f"The wall thickness of {self._owner(part)} is {{label}}."
            reads = "Every wall has the thickness {label}." if alike else reads
            self._canvas.dimension(
                xy(at - half), xy(at + half), self._label(wall.t, alike), 1j * side, 0, reads
            )

    def aligned(self, part: SectionPart, size: PartSize) -> None:
        start, end = self.at(size.start), self.at(size.end)
        side = 1j * (end - start)
        outward = ((start - self.at(part.centre)) / side).real >= 0
        self._canvas.dimension(
            xy(start),
            xy(end),
            self._label(size.value),
            side if outward else -side,
            11,
            self.reading(part, size),
        )

    def diameter(self, part: SectionPart, size: PartSize) -> None:
        centre, way = self.at(part.centre), complex(-0.6, 0.8)
        rim = centre + way * self._section.drawn(size.value) / 2
        self._canvas.note(xy(rim), (self._label(size.value), " dia."), way, self.reading(part, size))
