"""Drawing a structure or a shape from its model coordinates.

    canvas = Canvas([a, b])
    canvas.member([a, b], "body")
    canvas.support(a, "fixed", "left")
    canvas.force(b, "down", P)
    canvas.label(a, Sym("A"))
    canvas.dimension(a, b, L, "down")
    scene = canvas.scene("A cantilever with a load at its tip.")

Points are (x, y) in any one unit, with y up. A direction is `up`, `down`, `left`, `right`, (dx, dy) or
`heading(degrees)`. A label is an expression, plain text or prose; labels are placed last, clear of all
lines and of each other, and the earlier call has the first choice. Styles are the keys of `scene.STYLES`.
"""

import cmath
import math
from collections.abc import Iterable, Sequence
from typing import Literal

from mathsolve.document.prose import Words, as_prose
from mathsolve.document.scene import Arrow, Circle, Path, Scene
from mathsolve.drawing import loads, symbols
from mathsolve.drawing.dimensions import Dimension
from mathsolve.drawing.geometry import Direction, Point, arc, bounds, unit
from mathsolve.drawing.labels import LabelRequest
from mathsolve.drawing.legend import line_of, sense_of
from mathsolve.drawing.sheet import Sheet
from mathsolve.drawing.symbols import SupportKind
from mathsolve.maths.expr import Sym

_WIDEST_MODEL = 330.0
ACTS = {False: "A force {label} acts {way}{at}.", True: "A torque {label} acts{at}, with its vector {way}."}
"""The legend's sentence for a force, and for a torque."""


class Canvas:
    """The `points` are scaled alike in x and y to fit `width` by `height` points (at most 330 wide).

    Symbols, labels and dimensions keep their size and add some 60 pt, so the default gives a figure of
    which two fit side by side. `scale`, in points per model unit, makes a canvas match another's.
    """

    def __init__(
        self, points: Iterable[Point], width: float = 140, height: float = 120, scale: float | None = None
    ) -> None:
        box = bounds([complex(*point) for point in points])
        sides = (min(width, _WIDEST_MODEL), box.width), (height, box.height)
        self.scale = scale or min((room / size for room, size in sides if size), default=1.0)
        self.sheet = Sheet()
        self.legend = self.sheet.legend
        self._origin = complex(box.left, box.bottom)
        self._middle = (box.centre - self._origin) * self.scale

    def page(self, point: Point) -> complex:
        """Where a model point is on the page."""
        return (complex(*point) - self._origin) * self.scale

    def shifted(self, point: Point, direction: Direction, distance: float) -> Point:
        """The model point that is `distance` points away on the page."""
        moved = complex(*point) + unit(direction) * distance / self.scale
        return moved.real, moved.imag

    def scene(self, alt: str, caption: Words = ()) -> Scene:
        """The finished figure. The caption is wrapped beneath it."""
        return self.sheet.scene(alt, as_prose(caption))

    def member(self, points: Iterable[Point], style: str = "bar") -> None:
        """A line through points: a thin `bar`, a thick `body`, a slimmer `link`, a dashed `ghost` of the
        original position, a dashed `deflected` shape, a solid `curve`, or a `thin`, `guide` or `centre` line.
        """
        self.sheet.add(Path((tuple(map(self.page, points)),), style))

    def shape(
        self, outline: Iterable[Point], holes: Iterable[Iterable[Point]] = (), style: str = "solid"
    ) -> None:
        rings = tuple(tuple(map(self.page, ring)) for ring in (outline, *holes))
        self.sheet.add(Path(rings, style, closed=True))

    def pin(self, at: Point) -> None:
        """A hinge or a truss joint."""
        self.sheet.add(symbols.pin(self.page(at)))

    def dot(self, at: Point) -> None:
        self.sheet.add(Circle(self.page(at), 1.4, "dot"))

    def support(self, at: Point, kind: SupportKind, ground: Direction = "down") -> None:
        """A support whose ground lies toward `ground`. A `roller` reacts along that direction, a `guided`
        end slides across it without turning, and a `sleeve` lets a member slide along it.
        """
        self.sheet.add(*symbols.support(self.page(at), kind, unit(ground)))
        self.legend.support(self.page(at), kind, unit(ground))

    def spring(self, at: Point, ground: Direction, label: Words = (), length: float = 38) -> None:
        """A linear spring from a point to a wall that is `length` points away."""
        self._zigzag(at, self.shifted(at, ground, length), label)
        sentence = "A spring of stiffness {label}{at} acts {line}."
        self.legend.say(sentence, label, self.page(at), line=line_of(unit(ground)))
        self.sheet.add(*symbols.ground(self.page(at) + length * unit(ground), unit(ground), 8))

    def spring_between(self, start: Point, end: Point, label: Words = ()) -> None:
        self._zigzag(start, end, label)
        sentence = "A spring of stiffness {label} joins {start} and {end}."
        self.legend.between(sentence, label, self.page(start), self.page(end))

    def _zigzag(self, start: Point, end: Point, label: Words) -> None:
        a, b = self.page(start), self.page(end)
        self.sheet.add(symbols.zigzag(a, b))
        side = _upper(1j * unit(b - a))
        self.sheet.write(label, *(((a + b) / 2 + 3.6 * way, way) for way in (side, -side)))

    def coil(
        self, at: Point, arm: Direction, other: Direction, label: Words = (), grounded: bool = False
    ) -> None:
        """A rotational spring from the member along `arm` to the member along `other`, or if `grounded`, to
        a small wall in that direction.
        """
        centre, outer = self.page(at), unit(other)
        turns = symbols.spiral(centre, unit(arm), outer)
        self.sheet.add(Path(((*turns, centre + 17 * outer) if grounded else turns,), "line"))
        if grounded:
            self.sheet.add(*symbols.ground(centre + 17 * outer, outer, 5))
        side = _upper(1j * outer)
        spots = [(centre + 10 * way, way) for way in (side, -side)]
        self.sheet.write(label, *([(centre + 22 * outer, outer)] if grounded else []), *spots)
        if grounded:
            sentence = "A rotational spring of stiffness {label}{at} acts against the ground."
        else:
            sentence = "A rotational spring of stiffness {label}{at} joins two bars."
        self.legend.say(sentence, label, centre)

    def force(
        self,
        at: Point,
        direction: Direction,
        label: Words = (),
        style: str = "load",
        by: Literal["head", "tail", "auto"] = "auto",
        length: float = 26,
        gap: float = 3,
        torque: bool = False,
    ) -> None:
        """An arrow (`load`, `reaction` or `resultant`) with its head or its tail `gap` points from `at`.

        `auto` takes the head unless the arrow would then lie along something already drawn. The vector of a
        `torque` has two heads.
        """
        place, way = self.page(at), unit(direction)
        loads.force(self.sheet, place, way, label, style, by, length, gap, torque)
        self.legend.say(ACTS[torque], label, place, way=sense_of(way))

    def couple(
        self,
        at: Point,
        ccw: bool,
        label: Words = (),
        style: str = "load",
        side: Direction = "up",
        radius: float = 12,
    ) -> None:
        """A curved arrow about a point, with its middle toward `side`."""
        centre, way = self.page(at), unit(side)
        sweep = math.radians(200 if ccw else -200)
        self.sheet.add(Arrow(arc(centre, radius, cmath.phase(way) - sweep / 2, sweep), style))
        ways = (way, way * (1 + 1j) / math.sqrt(2), way * (1 - 1j) / math.sqrt(2))
        self.sheet.write(label, *((centre + radius * each, each) for each in ways), style=style)
        turn = "counter-clockwise" if ccw else "clockwise"
        self.legend.say("A couple {label} acts {way}{at}.", label, centre, way=turn)

    def torque(
        self, at: Point, positive: bool, label: Words = (), radius: float = 12, bulge: int = 1
    ) -> None:
        """An arrow that curls round a level shaft. A `positive` one has its vector to the right.

        Its near half bulges to the right, or with -1 to the left, and should be seen to cross the shaft.
        """
        centre = self.page(at)
        self.sheet.add(*loads.curl(centre, radius, positive, bulge, "load"))
        self.sheet.write(label, (centre + 1j * radius, 1j), (centre - 1j * radius, -1j), style="load")
        self.legend.say(ACTS[True], label, centre, way=sense_of(1 if positive else -1))

    def arrow(
        self, tail: Point, direction: Direction, style: str = "load", length: float = 26, torque: bool = False
    ) -> None:
        """One with no label, which may lie on a member."""
        start = self.page(tail)
        loads.arrow(self.sheet, start, start + length * unit(direction), style, torque)

    def wall(self, at: Point, ground: Direction, half: float) -> None:
        """A hatched surface that reaches `half` points to each side."""
        self.sheet.add(*symbols.ground(self.page(at), unit(ground), half))

    def distributed(
        self,
        start: Point,
        end: Point,
        direction: Direction = "down",
        intensities: tuple[float, float] = (1, 1),
        labels: Sequence[Words] = (),
        peak: float | None = None,
        gap: float = 2.5,
        torque: bool = False,
    ) -> None:
        """A row of arrows that varies linearly between two `intensities`, which may differ in sign.

        One label stands over the middle, two over the ends. Arrows are 18 pt long at the intensity `peak`
        (by default this load's largest), and stop `gap` points short of the member's axis.
        """
        largest = peak or max(map(abs, intensities)) or 1.0
        heights = 18 * intensities[0] / largest, 18 * intensities[1] / largest
        loads.distributed(
            self.sheet, self.page(start), self.page(end), unit(direction), heights, labels, gap, torque
        )
        self.legend.distributed(self.page(start), self.page(end), unit(direction), intensities, labels)

    def label(
        self,
        at: Point,
        text: Words,
        prefer: Direction | None = None,
        style: str = "text",
        optional: bool = False,
        reads: str = "",
    ) -> None:
        """Words near a point, by default on the side away from the middle of the drawing.

        An `optional` label is left out where it would need a leader. `reads` is the sentence for the legend.
        """
        anchor = self.page(at)
        way = unit(anchor - self._middle or 1j) if prefer is None else unit(prefer)
        self.sheet.write(text, (anchor, way), style=style, optional=optional)
        if isinstance(text, Sym) and not reads:
            self.legend.name(anchor, text.name)
        else:
            self.legend.say(reads or "The label{at} is {label}.", text, anchor)

    def note(self, at: Point, text: Words, prefer: Direction, reads: str = "A note reads {label}.") -> None:
        """Words on a leader that points at a place."""
        self.sheet.requests.append(
            LabelRequest(as_prose(text), ((self.page(at), unit(prefer)),), leader=True)
        )
        self.legend.say(reads, text, self.page(at))

    def dimension(
        self,
        start: Point,
        end: Point,
        label: Words,
        side: Direction = "down",
        offset: float | None = None,
        reads: str = "",
    ) -> None:
        """The distance between two points at right angles to `side`: `down` gives a horizontal one below.

        Dimensions stack outside all else on their side. With `offset`, the line is drawn just that many
        points beyond the outer of the two points, as for a small deflection or an inclined length.
        `reads` is the sentence for the legend, where the names of the two places would not say enough.
        """
        dimension = Dimension(self.page(start), self.page(end), as_prose(label), unit(side))
        if dimension.span < 0.05:
            return
        if reads:
            self.legend.say(reads, label)
        else:
            self.legend.distance(dimension.start, dimension.end, label, dimension.side)
        if offset is None:
            self.sheet.dimensions.append(dimension)
        else:
            self.sheet.add_dimension(dimension, offset)

    def angle(self, at: Point, first: Direction, second: Direction, label: Words, radius: float = 22) -> None:
        """An arc over the smaller angle between two directions. Draw a missing arm as a `guide` member."""
        centre, start = self.page(at), unit(first)
        sweep = cmath.phase(unit(second) / start)
        self.sheet.add(Path((arc(centre, radius, cmath.phase(start), sweep),), "thin"))
        way = start * cmath.rect(1, sweep / 2)
        self.sheet.write(label, (centre + radius * way, way))
        sentence = "The angle{at} between a line running {first} and one running {second} is {label}."
        self.legend.say(sentence, label, centre, first=sense_of(start), second=sense_of(unit(second)))

    def axis(self, at: Point, direction: Direction, label: Words, length: float = 24) -> None:
        """One coordinate axis from a point, `length` points long."""
        start, way = self.page(at), unit(direction)
        self.sheet.add(Arrow((start, start + length * way), "axis"))
        self.sheet.write(label, (start + length * way, way))

    def centroid(self, at: Point, label: Words = ()) -> None:
        self.sheet.add(*symbols.centroid(self.page(at)))
        self.sheet.write(label, (self.page(at), unit((1, 1))), on_fill=True)


def _upper(normal: complex) -> complex:
    """Of a direction and its opposite, the one that points up, or else right."""
    return normal if (round(normal.imag, 6), normal.real) > (0, 0) else -normal
