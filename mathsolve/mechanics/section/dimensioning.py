"""Choosing the dimensions of a section's figure: enough to fix every edge and centre, and no more."""

from collections.abc import Sequence
from itertools import pairwise

from mathsolve.derivation.writer import Writer
from mathsolve.drawing import Canvas, Direction
from mathsolve.drawing.geometry import Box
from mathsolve.maths.expr import Expr, Sym, eq
from mathsolve.maths.numerals import exact
from mathsolve.maths.units import LENGTH
from mathsolve.mechanics.section.parts import Part, Size, Vertex
from mathsolve.mechanics.section.regions import Region, is_solid, place, xy
from mathsolve.mechanics.section.working import Section, neat

_MOST_LEVELS = 9
# Coordinates are compared as whole numbers of steps: so many that no simple fraction falls half-way.
_STEPS = 2**20
_SIDES: tuple[tuple[Direction, Direction], ...] = (("down", "up"), ("left", "right"))


def dimension(w: Writer, section: Section, canvas: Canvas, regions: Sequence[Region], box: Box) -> None:
    pen = _Pen(w, section, canvas, regions, box)
    along: list[list[Size]] = [[], []]
    seen: set[tuple[str, Expr, int | None]] = set()
    for part in section.parts[: 2 * _MOST_LEVELS]:
        for size in part.sizes if len(section.parts) == 1 or not part.catalog else ():
            axis = pen.axis_of(size)
            fresh = (part.noun, size.value, axis) not in seen
            seen.add((part.noun, size.value, axis))
            if size.thickness:
                if fresh:
                    pen.across(pen.at(size.start), pen.at(size.end), size.value)
            elif part.is_round and len(section.parts) > 1:
                if fresh:
                    pen.diameter(part, size)
            elif axis is not None:
                along[axis].append(size)
            elif fresh:
                pen.aligned(part, size)
    for axis in (0, 1):
        _along(pen, section, axis, along[axis])


def _along(pen: "_Pen", section: Section, axis: int, sizes: Sequence[Size]) -> None:
    """The sizes of the parts along one axis, and then the gaps that tie the parts together."""
    levels = _Levels(section, axis)
    marks = [point for part in section.parts for point in _marks(pen, part, len(section.parts) == 1)]
    if len({levels.key(point) for point in marks}) > _MOST_LEVELS:
        return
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

    def at(self, vertex: Vertex) -> complex:
        return place(vertex, self._section.drawn)

    def axis_of(self, size: Size) -> int | None:
        """The axis along which a size is measured, or None if it is inclined."""
        step, length = self.at(size.end) - self.at(size.start), self._section.drawn(size.value)
        gaps = (abs(abs(each) - length) for each in (step.real, step.imag))
        return next((axis for axis, gap in enumerate(gaps) if gap <= 1e-9 * length), None)

    def _label(self, value: Expr) -> Expr:
        w, section = self._w, self._section
        if not w.known(value):
            own = isinstance(value, Sym) and w.scope.definitions[value].step == section.step.number
            return w.printed((w.scope.written(value) or value) if own and isinstance(value, Sym) else value)
        number = w.lines.typed(value)
        if number is None:
            unit = section.system(w).unit_of(section.step.dim(LENGTH))
            number = exact(w.scope.value(value), unit, w.display.digits, w.display.digits)
        return eq(value, number) if isinstance(value, Sym) and len(section.parts) == 1 else number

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
        self._canvas.dimension(first, last, self._label(value), _SIDES[axis][side])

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

    def across(self, start: complex, end: complex, value: Expr) -> None:
        """A thickness, measured on the wall itself."""
        self._canvas.dimension(xy(start), xy(end), self._label(value), 1j * (end - start), offset=0)

    def aligned(self, part: Part, size: Size) -> None:
        start, end = self.at(size.start), self.at(size.end)
        side = 1j * (end - start)
        outward = ((start - self.at(part.centre)) / side).real >= 0
        self._canvas.dimension(
            xy(start), xy(end), self._label(size.value), side if outward else -side, offset=11
        )

    def diameter(self, part: Part, size: Size) -> None:
        centre, way = self.at(part.centre), complex(-0.6, 0.8)
        rim = centre + way * self._section.drawn(size.value) / 2
        self._canvas.note(xy(rim), (self._label(size.value), " dia."), way)
