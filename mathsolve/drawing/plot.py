"""Graphs: curves, shaded areas, marked points and bars over two axes.

shear = Plot(Axis(0, length, x, ticks=()), Axis.around(values, V), height=50, under=beam_canvas)
shear.curve(points, shade="area")
shear.mark((0, 12.0), label)
moment = Plot(shear.x, Axis.around(moments, M), height=50, under=shear)
scene = moment.scene("The beam with its shear and moment diagrams.")
"""

import cmath
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise

from mathsolve.document.prose import Words, as_prose
from mathsolve.document.scene import Arrow, Circle, Path, Scene
from mathsolve.drawing.canvas import Canvas
from mathsolve.drawing.geometry import Box, Direction, Point, unit
from mathsolve.drawing.labels import extent
from mathsolve.drawing.scales import Axis
from mathsolve.drawing.sheet import Sheet

_OVERRUN = 12.0


class Plot:
    """`width` and `height` are those of the data area in points. Curves are clipped to it.

    The x axis is drawn at y = 0 if that is in range, and the y axis at the left, or with `crossed` at x = 0.
    `under` adds this plot beneath a finished canvas or plot, to the same x scale, and `scene` then gives
    them all as one figure.
    """

    def __init__(
        self,
        x: Axis,
        y: Axis,
        width: float = 160,
        height: float = 110,
        under: "Plot | Canvas | None" = None,
        crossed: bool = False,
    ) -> None:
        self.x, self.y = x, y
        self.sheet: Sheet = Sheet() if under is None else under.sheet
        self._area = Box(0, 0, width, height)
        if under is not None:
            self.sheet.settle()
            top = self.sheet.box.bottom - _OVERRUN - 16
            self._area = Box(under.page((x.low, 1)).real, top - height, under.page((x.high, 1)).real, top)
        level = 0 if not y.log and y.low * y.high <= 0 else y.low
        self._origin = self.page((0 if crossed and x.low <= 0 <= x.high else x.low, level))
        self._draw_axes()

    def page(self, point: Point) -> complex:
        """Where a data point is on the page."""
        area, across, up = self._area, self.x.share(point[0]), self.y.share(point[1])
        return complex(area.left + across * area.width, area.bottom + up * area.height)

    def scene(self, alt: str, caption: Words = ()) -> Scene:
        return self.sheet.scene(alt, as_prose(caption))

    def curve(
        self, points: Iterable[Point], label: Words = (), style: str = "curve", shade: str = ""
    ) -> None:
        """A line (`curve`, `second`, `deflected`, `ghost`, `guide`), shaded to the x axis in the style
        `shade` (`area`, `second area`). Two points with one x make a jump, and a NaN makes a gap.
        """
        places = [self.page(point) for point in points]
        pieces = [list(piece) for finite, piece in groupby(places, cmath.isfinite) if finite]
        strokes = tuple(stroke for piece in pieces for stroke in _clipped(piece, self._area.grown(0.01)))
        for piece in pieces if shade else ():
            self._fill([*piece, *(complex(piece[end].real, self._origin.imag) for end in (-1, 0))], shade)
        if strokes:
            self.sheet.add(Path(strokes, style))
            self.sheet.write(label, *_beside(max(strokes, key=len)), style=style)

    def area(self, outline: Iterable[Point], style: str = "area") -> None:
        """A shaded polygon."""
        self._fill([self.page(point) for point in outline], style)

    def mark(self, at: Point, label: Words = (), prefer: Direction | None = None, dot: bool = True) -> None:
        """A key value. Its label stands by default on the side away from the x axis."""
        place = self.page(at)
        if dot:
            self.sheet.add(Circle(place, 1.9, "mark"))
        way = unit(prefer or ("down" if place.imag < self._origin.imag - 0.01 else "up"))
        self.sheet.write(label, (place, way))

    def guides(self, at: Point, to_y: bool = True) -> None:
        """Dashed lines from a point to the axes."""
        place, origin = self.page(at), self._origin
        feet = [complex(place.real, origin.imag)] + [complex(origin.real, place.imag)] * to_y
        self.sheet.add(Path(tuple((place, foot) for foot in feet), "guide"))

    def bar(self, corner: Point, opposite: Point, label: Words = ()) -> None:
        """A rectangle with its label on the right. Name the bars with the axis's ticks."""
        a, b = self.page(corner), self.page(opposite)
        corners = a, complex(b.real, a.imag), b, complex(a.real, b.imag)
        self.sheet.add(Path((corners,), "solid", closed=True))
        self.sheet.write(label, ((a + b) / 2 + abs((b - a).real) / 2, 1 + 0j), style="small")

    def _fill(self, places: Sequence[complex], style: str) -> None:
        self.sheet.add(Path((_thinned([self._area.nearest(place) for place in places]),), style, closed=True))

    def _draw_axes(self) -> None:
        area, x, y = self._area, self._origin.real, self._origin.imag
        way = -1j if self.y.low > self.y.high else 1j
        foot, head = (complex(x, level) for level in (area.bottom, area.top)[:: round(way.imag)])
        right, top = complex(area.right + _OVERRUN, y), head + way * _OVERRUN
        for axis, start, end, tip in (
            (self.x, complex(area.left, y), complex(area.right, y), right),
            (self.y, foot, head, top),
        ):
            self.sheet.add(Arrow((start, tip), "axis") if axis.label else Path(((start, end),), "axis"))
        across = [
            (complex(self.page((value, self.y.high)).real, y), text)
            for value, text in self.x.marks(max(2, int(area.width / 30)))
        ]
        up = [
            (complex(x, self.page((self.x.high, value)).imag), text)
            for value, text in self.y.marks(max(2, int(area.height / 20)))
        ]
        self._draw_ticks(across, -1j, optional=self.x.ticks is None)
        self._draw_ticks(up, -1, optional=self.y.ticks is None)
        self.sheet.write(self.y.label, (top, way))
        name = as_prose(self.x.label)
        if name and extent(name, "text").real > 18 and y == area.bottom:
            self.sheet.write(name, (complex(area.centre.real, y - (15 if across else 2)), -1j))
        else:
            self.sheet.write(name, (right, 1))

    def _draw_ticks(self, ticks: Sequence[tuple[complex, Words]], way: complex, optional: bool) -> None:
        if ticks:
            self.sheet.add(Path(tuple((place, place + 2.5 * way) for place, _ in ticks), "axis"))
        for place, text in ticks:
            lean = 0j if optional else _lean(place, text, ticks, way)
            self.sheet.write(text, (place + 2.5 * way, unit(way + lean)), style="small", optional=optional)


def _lean(place: complex, text: Words, ticks: Sequence[tuple[complex, Words]], way: complex) -> complex:
    """A shift along the axis, away from a tick whose label would crowd this one, to keep their order."""

    def room(words: Words) -> float:
        return abs((extent(as_prose(words), "small") / way).imag) + 3

    crowding = (other for other, words in ticks if 0 < abs(other - place) < room(text) + room(words))
    return 0.6 * sum(unit(place - other) for other in crowding)


def _beside(stroke: Sequence[complex]) -> list[tuple[complex, complex]]:
    """Spots along a curve for its name, above it before below."""
    spots = []
    for sign in (1, -1):
        for share in (0.5, 0.35, 0.65, 0.2, 0.8):
            index, rest = divmod(share * (len(stroke) - 1), 1)
            a, b = stroke[int(index)], stroke[int(index) + 1]
            normal = 1j * unit(b - a)
            spots.append((a + (b - a) * rest, sign * (normal if normal.imag >= 0 else -normal)))
    return spots


def _clipped(places: Sequence[complex], box: Box) -> tuple[tuple[complex, ...], ...]:
    """The parts of a line that lie inside a box."""
    left, bottom, right, top = box
    if all(left <= place.real <= right and bottom <= place.imag <= top for place in places):
        return (_thinned(places),) if len(places) > 1 else ()
    strokes: list[list[complex]] = []
    for a, b in pairwise(places):
        enter, leave = 0.0, 1.0
        axes = (a.real, (b - a).real, left, right), (a.imag, (b - a).imag, bottom, top)
        for start, step, low, high in axes:
            if step:
                first, last = sorted(((low - start) / step, (high - start) / step))
                enter, leave = max(enter, first), min(leave, last)
            elif not low <= start <= high:
                leave = -1.0
        if enter < leave:
            if not strokes or abs(strokes[-1][-1] - (a + (b - a) * enter)) > 1e-6:
                strokes.append([a + (b - a) * enter])
            strokes[-1].append(a + (b - a) * leave)
    return tuple(map(_thinned, strokes))


def _thinned(places: Sequence[complex]) -> tuple[complex, ...]:
    """A line without the points that lie on a straight stretch."""
    kept = list(places[:1])
    for place, following in pairwise(places[1:]):
        before, after = place - kept[-1], following - place
        turn = after * before.conjugate()
        if before and (turn.real <= 0 or abs(turn.imag) > 0.02 * abs(after)):
            kept.append(place)
    return (*kept, *places[-1:])
