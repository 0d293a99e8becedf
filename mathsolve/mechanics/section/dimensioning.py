"""Choosing the dimensions of a section's figure: enough to fix every edge and centre, and no more."""

from collections.abc import Sequence
from itertools import pairwise

from mathsolve.derivation.kind import read_keys
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import stands_for
from mathsolve.drawing import Canvas, Direction
from mathsolve.drawing.geometry import Box, bounds, unit
from mathsolve.maths.expr import Expr, Sym, eq
from mathsolve.maths.numerals import exact
from mathsolve.maths.units import LENGTH
from mathsolve.mechanics.section.parts import ORIGIN, Part, Size, Vertex
from mathsolve.mechanics.section.reading import PART_KEYS
from mathsolve.mechanics.section.regions import Region, is_solid, place, xy
from mathsolve.mechanics.section.working import Section, neat

_MOST_LEVELS = 9
_THINNEST_WALL = 2.4
# Coordinates are compared as whole numbers of steps: so many that no simple fraction falls half-way.
_STEPS = 2**20
_SIDES: tuple[tuple[Direction, Direction], ...] = (("down", "up"), ("left", "right"))


def dimension(
    w: Writer, section: Section, canvas: Canvas, regions: Sequence[Region], box: Box, origin: bool
) -> bool:
    """Draw the dimensions, which with `origin` also place O. False if a size or an angle is left out."""
    pen = _Pen(w, section, canvas, regions, box)
    pen.name_places()
    pen.say_how_rolled_shapes_lie()
    along: list[list[Size]] = [[], []]
    seen: set[tuple[str, Expr, int | None]] = set()
    for part in section.parts[: 2 * _MOST_LEVELS]:
        for size in part.sizes if len(section.parts) == 1 or not part.catalog else ():
            axis = pen.axis_of(size)
            fresh = (part.noun, size.value, axis) not in seen
            seen.add((part.noun, size.value, axis))
            if size.thickness:
                if fresh:
                    pen.across(pen.at(size.start), pen.at(size.end), size.value, pen.reading(part, size))
            elif part.is_round and len(section.parts) > 1:
                if fresh:
                    pen.diameter(part, size)
            elif axis is not None:
                along[axis].append(size)
                pen.readings[size.start, size.end] = pen.reading(part, size) if part.is_round else ""
            elif fresh:
                pen.aligned(part, size)
    pen.wall_thicknesses()
    fixed = [_along(pen, section, axis, along[axis], origin) for axis in (0, 1)]
    is_plain = all(part.rings and part.angle is None for part in section.parts)
    is_plain &= not origin or bool(section.parts[1:] or not section.parts[0].catalog)
    return all(fixed) and is_plain and len(section.parts) <= 2 * _MOST_LEVELS


def drawn_thickness(section: Section, canvas: Canvas, t: Expr) -> float:
    """A wall's thickness in a figure. All are thickened alike if the thinnest would not show."""
    thinnest = min(section.drawn(part.wall.t) for part in section.parts if part.wall)
    return section.drawn(t) + max(_THINNEST_WALL / canvas.scale - thinnest, 0)


def is_datum(w: Writer, value: Expr) -> bool:
    """Whether a length follows from the givens alone, so that its number gives no result away."""
    definitions = w.scope.definitions
    authors = w.names.authors.values()
    worked_out = (each for each in w.scope.below(value) if each in authors and definitions[each].step)
    return w.known(value) and not w.sought([value]) and all(map(w.lines.typed, worked_out))


def _along(pen: "_Pen", section: Section, axis: int, sizes: Sequence[Size], origin: bool) -> bool:
    """The sizes of the parts along one axis, and then the gaps that tie them together. False if too many."""
    levels = _Levels(section, axis)
    marks = [point for part in section.parts for point in _marks(pen, part, len(section.parts) == 1)]
    if len({levels.key(point) for point in marks}) > _MOST_LEVELS:
        return False
    marks = list({levels.offset(point): point for point in reversed(marks)}.values())
    for size in sizes:
        if levels.join(size.start, size.end):
            pen.straight(size.start, size.end, size.value, axis)
    marks.sort(key=lambda point: section.drawn(point[axis]))
    # About a line of symmetry, a level is fixed by the distance to its image.
    mirrored = [(a, b) for a in marks for b in marks if levels.are_images(a, b)]
    for start, end in (*mirrored, *pairwise(marks)):
        if levels.join(start, end):
            pen.straight(start, end, neat(end[axis] - start[axis]), axis)
    if origin and (section.parts[1:] or not section.parts[0].catalog):
        near = min(marks or [section.parts[0].centre], key=lambda point: abs(section.drawn(point[axis])))
        if abs(distance := section.drawn(near[axis])) > 1e-9 * section.span and not levels.has_line_at(
            ORIGIN
        ):
            pen.straight(ORIGIN, near, neat(near[axis] if distance > 0 else -near[axis]), axis)
    if levels.has_line and section.parts[1:]:
        pen.say_symmetric(axis)
    return True


def _marks(pen: "_Pen", part: Part, alone: bool) -> list[Vertex]:
    """The points of a part that dimensions go to: its corners, or else its centre."""
    if part.catalog and alone:
        return []
    turned = any(pen.axis_of(size) is None for size in part.sizes) and part.noun != "triangle"
    if part.catalog or part.is_round or not part.rings or turned:
        return [] if alone else [part.centre]
    return list(part.rings[0].corners)


class _Levels:
    """The coordinates along one axis, in groups whose distances apart are already fixed."""

    def __init__(self, section: Section, axis: int) -> None:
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


class _Pen:
    def __init__(
        self, w: Writer, section: Section, canvas: Canvas, regions: Sequence[Region], box: Box
    ) -> None:
        self._w, self._section, self._canvas, self._regions, self._box = w, section, canvas, regions, box
        self.readings: dict[tuple[Vertex, Vertex], str] = {}

    def _owner(self, part: Part) -> str:
        parts = self._section.parts
        return f"part {parts.index(part) + 1}" if parts[1:] else "the section"

    def name_places(self) -> None:
        """Give the legend words for the edges, corners and centres that the dimensions go to."""
        name = self._canvas.legend.name
        for part in self._section.parts:
            owner, marks = self._owner(part), _marks(self, part, False)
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
        """Their outlines have no dimensions from which a reader of the legend could tell."""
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

    def reading(self, part: Part, size: Size) -> str:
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

    def axis_of(self, size: Size) -> int | None:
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

    def wall_thicknesses(self) -> None:
        """Each thin wall's thickness, or that of the longest if all have the same."""
        section = self._section
        walls = [(part, part.wall) for part in section.parts[: 2 * _MOST_LEVELS] if part.wall]
        alike = len({wall.t for _, wall in walls}) == 1
        for part, wall in [max(walls, key=lambda pair: section.drawn(pair[1].length))] if alike else walls:
            start, end = map(self.at, part.rings[0].corners)
            side = 1j * unit(end - start)
            side *= 1 if ((self._box.centre - start) / side).real >= 0 else -1
            at, half = start + 0.3 * (end - start), side * drawn_thickness(section, self._canvas, wall.t) / 2
            reads = f"The wall thickness of {self._owner(part)} is {{label}}."
            reads = "Every wall has the thickness {label}." if alike else reads
            self._canvas.dimension(
                xy(at - half), xy(at + half), self._label(wall.t, alike), 1j * side, 0, reads
            )

    def aligned(self, part: Part, size: Size) -> None:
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

    def diameter(self, part: Part, size: Size) -> None:
        centre, way = self.at(part.centre), complex(-0.6, 0.8)
        rim = centre + way * self._section.drawn(size.value) / 2
        self._canvas.note(xy(rim), (self._label(size.value), " dia."), way, self.reading(part, size))
