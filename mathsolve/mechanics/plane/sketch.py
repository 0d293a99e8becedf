"""Drawing a plane model.

sketch = Sketch(step, w, model)
sketch.frame()                       # members, pins and supports
sketch.canvas.spring(sketch.at("A"), sketch.room("A", (1, -1)), k)
scene = sketch.finish("A bar held by a spring.")   # loads, names and dimensions
"""

import cmath
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import Literal

from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import stands_for
from mathsolve.document.prose import Words, prose
from mathsolve.document.scene import Scene
from mathsolve.drawing import Canvas, Point
from mathsolve.drawing.geometry import bounds, unit
from mathsolve.maths.expr import ZERO, Expr, Sym, eq, is_zero
from mathsolve.mechanics.plane import model as plane
from mathsolve.mechanics.plane.dimensioning import Distance, span, spans
from mathsolve.mechanics.plane.directions import angle_of, split_sign
from mathsolve.mechanics.plane.model import (
    Couple,
    Direction,
    Distributed,
    Force,
    Load,
    Member,
    Model,
    Support,
)

_SIDES = (-1j, 1j, -1 + 0j, 1 + 0j)
_ARROW, _GAP = 26.0, 3.0
_LAYER = 32.0
_ASIDE = 8.0
_SEGMENT = 36.0
_CROWDED = 24
_MOST_SPANS = 14

Labeller = Callable[[Expr], Expr]


class Lettering:
    """The labels of a figure of a model."""

    def __init__(self, step: Step, w: Writer) -> None:
        self.step, self.w, self._valued = step, w, set[Expr]()

    def valued(self, expr: Expr) -> Expr:
        """A given with its value, `P = 7 kN`, and anything else as it is written."""
        is_given = isinstance(expr, Sym) and not self.step.sought([expr])
        typed = self.w.lines.typed(expr) if is_given else None
        return self.w.printed(eq(expr, typed) if typed else expr)

    def valued_once(self, expr: Expr) -> Expr:
        """A given with its value the first time, and after that by its name."""
        is_first = expr not in self._valued
        self._valued.add(expr)
        return self.valued(expr) if is_first else self.w.printed(expr)

    def distance(self, one: Distance, among: Sequence[Distance], whole: Expr) -> Words:
        """The label of a dimension that measures `whole`. One that is repeated goes by its name."""
        alone = sum(each.length == one.length for each in among) == 1
        text = stands_for(
            self.valued(one.length) if alone else self.w.printed(one.length), whole / one.spaces
        )
        return prose("{} spaces of {}", str(one.spaces), text) if one.spaces > 1 else text


class Sketch(Lettering):
    """`places` are the points to be drawn, by default all of the model's, at representative values.

    The canvas is `size` points wide and high, by default enough for a short member to be `spacing` long.
    Where the model is too `dense` for that, only its supports are named, and equal loads are labelled once.
    """

    def __init__(
        self,
        step: Step,
        w: Writer,
        model: Model,
        places: Mapping[str, complex] | None = None,
        size: tuple[float, float] | None = None,
        spacing: float = _SEGMENT,
    ) -> None:
        super().__init__(step, w)
        self.model = model
        self.places = places or {name: place_of(step, point) for name, point in model.points.items()}
        segments = [
            each for member in model.members for each in member.segments if self.places.keys() >= {*each}
        ]
        lengths = sorted(abs(self.places[a] - self.places[b]) for a, b in segments)
        typical = lengths[len(lengths) // 3] if lengths else math.inf
        self.canvas = Canvas(map(self.at, self.places), *(size or self._size(spacing / typical)))
        self.dense = len(self.places) > _CROWDED and typical * self.canvas.scale < _SEGMENT / 3
        by_place: dict[complex, list[complex]] = {}  # Points that coincide compete for the same room.
        self._taken = {name: by_place.setdefault(place, []) for name, place in self.places.items()}
        self._bars: dict[str, list[complex]] = {name: [] for name in self.places}
        self._labels: set[Words] = set()
        self._reach: dict[tuple[complex, complex], float] = {}
        self._covered: list[tuple[complex, complex, complex, float]] = []
        self.is_dimensioned = False

    def _size(self, scale: float) -> tuple[float, float]:
        box = bounds(list(self.places.values()))
        least = 1.0 if self.model.points.keys() == self.places.keys() else 0.8
        tallest = 100 if len(self.places) < _CROWDED / 2 else 140
        return min(max(130 * least, scale * box.width), 290), min(
            max(76 * least, scale * box.height), tallest
        )

    def at(self, name: str) -> Point:
        return self.places[name].real, self.places[name].imag

    def way(self, direction: Direction) -> complex:
        return complex(self.step.sample(direction.x), self.step.sample(direction.y))

    def clearance(self, name: str, way: complex) -> float:
        """The angle in degrees from a direction to the nearest thing that leaves a point."""
        return min((abs(math.degrees(cmath.phase(way / each))) for each in self._taken[name]), default=180)

    def _is_along_bar(self, name: str, way: complex) -> bool:
        return any(abs(cmath.phase(way / each)) < 0.25 for each in self._bars[name])

    def take(self, name: str, way: complex) -> None:
        self._taken[name].append(unit(way))

    def room(self, name: str, ways: Sequence[complex], enough: float = 60) -> complex:
        """The first of some directions that is clear `enough`, or else the clearest. It is then taken."""
        best = max(ways, key=lambda way: min(round(self.clearance(name, way)), enough))
        self.take(name, best)
        return best

    # The structure

    def frame(self, style: Callable[[Member], str] = lambda _: "body") -> None:
        for member in sorted(self.model.members, key=lambda member: style(member) != "body"):
            self.member(member.points, style(member))
        self.pins(self.places)
        for support in self.model.supports:
            self._support(support)

    def member(self, points: Sequence[str], style: str) -> None:
        self.canvas.member(map(self.at, points), style)
        for a, b in pairwise(points):
            for near, far in ((a, b), (b, a)) if self.places[a] != self.places[b] else ():
                self.take(near, self.places[far] - self.places[near])
                self._bars[near].append(self.places[far] - self.places[near])

    def pins(self, names: Iterable[str]) -> None:
        """A pin at each of these points that members share."""
        seen: set[str] = set()
        shared: set[str] = set()
        for member in self.model.members:
            shared |= seen.intersection(member.points)
            seen.update(member.points)
        for name in names:
            if name in shared and not self.dense:
                self.canvas.pin(self.at(name))

    def _support(self, support: Support[str]) -> None:
        name = support.at
        if support.kind == "roller":
            way = self.way(support.direction)
            ways = [-way, way] if way.imag > 1e-9 or self._is_on_left(name) == (way.real > 0) else [way, -way]
        elif support.kind == "fixed":
            ways = [-self._taken[name][0], *_SIDES]
        else:
            ways = self._grounds(name)
        ground = self.room(name, ways, 40 if support.kind == "roller" else 55)
        self._taken[name] += [ground * cmath.rect(1, turn) for turn in (-0.6, 0.6)]
        canvas, at = self.canvas, self.at(name)
        canvas.support(at, support.kind, ground)
        if support.direction.inclined:
            canvas.member([canvas.shifted(at, ground, 17), canvas.shifted(at, ground, 38)], "centre")
            self.inclination(name, support.direction, ground, self.valued)

    def _is_on_left(self, name: str) -> bool:
        return self.places[name].real <= bounds(list(self.places.values())).centre.real

    def _grounds(self, name: str) -> list[complex]:
        """The floor, unless the supports stand one above another on a wall, or all hang from a ceiling."""
        box = bounds(list(self.places.values()))
        held = bounds([self.places[support.at] for support in self.model.supports])
        wall = -1 + 0j if self._is_on_left(name) else 1 + 0j
        if held.width < 0.2 * held.height and box.width > 1e-6 * box.height:
            return [wall, -1j, 1j, -wall]
        if held.bottom > box.top - box.height / 4:
            return [1j, wall, -1j, -wall]
        return [-1j, wall, 1j, -wall]

    # What acts on it

    def arrow(self, name: str, way: complex, label: Words, style: str, length: float = _ARROW) -> complex:
        """A force at a point, on whichever side has room, or else behind an earlier one.

        It gives the direction in which the arrow stands out.
        """
        sides, place = (-way, way), self.places[name]
        hidden = length == _ARROW and all(self._is_along_bar(name, side) for side in sides)
        crowded = max(self.clearance(name, side) for side in sides) < 25
        behind = [side for side in sides if crowded and (place, side) in self._reach]
        outward = -way if hidden else behind[0] if behind else self.room(name, sides, 40)
        at = self._beside_bar(name, way) if hidden else self.at(name)
        gap = 0 if hidden else self._reach.get((place, outward), 0) + _GAP
        length = max(length, self._height(place, place, outward) + 8 - gap)
        self._reach[place, outward] = gap + length
        repeated = self.dense and (
            label in self._labels or (style == "load" and len(self._labels) > _CROWDED)
        )
        self._labels.add(label)
        by: Literal["head", "tail"] = "tail" if outward == way else "head"
        self.canvas.force(at, way, () if repeated else label, style, by, length, gap)
        return outward

    def _beside_bar(self, name: str, way: complex) -> Point:
        """A place just clear of a point, for a force that would otherwise be lost on its bar."""
        ways = sorted((1j * way, -1j * way), key=lambda each: -each.real - each.imag)
        at = self.canvas.shifted(self.at(name), self.room(name, ways), _ASIDE)
        self.canvas.member([self.at(name), at], "extension")
        if len(self.model.members_at(name)) == 1:
            self.canvas.dot(self.at(name))
        return at

    def act(self, name: str, direction: Direction | None, sign: int, label: Words, style: str) -> None:
        """A force along a direction, or without one a counter-clockwise couple. `sign` -1 turns it round."""
        if direction is None:
            clear = -1j if self._height(self.places[name], self.places[name], 1j) else 1j
            side = self.room(name, (-1, 1, clear, -clear), 90)
            self.canvas.couple(self.at(name), sign > 0, label, style, side)
        elif direction.inclined:
            outward = self.arrow(name, sign * self.way(direction), label, style, 44)
            self.inclination(name, direction, outward, self.w.printed)
        else:
            self.arrow(name, sign * self.way(direction), label, style)

    def inclination(self, name: str, direction: Direction, outward: complex, label: Labeller) -> None:
        """The angle or the slope of a line that leaves a point."""
        canvas, at = self.canvas, self.at(name)
        if direction.slope:
            near, far = canvas.shifted(at, outward, 18), canvas.shifted(at, outward, 34)
            level, upright = complex(math.copysign(1, outward.real)), 1j * math.copysign(1, outward.imag)
            below = self._gap(name, outward, level) >= min(self._gap(name, outward, upright), 40)
            (x, _), (_, y) = (far, near) if below else (near, far)
            canvas.member([near, (x, y), far], "thin")
            run, rise = (self.w.printed(split_sign(each)[1]) for each in direction.slope)
            sides = (
                (((near[0] + far[0]) / 2, y), run, -upright if below else upright),
                ((x, (near[1] + far[1]) / 2), rise, level if below else -level),
            )
            for place, text, side in sides:
                canvas.sheet.write(text, (canvas.page(place), side), style="small")
            slope = prose("{} vertical to {} horizontal", rise, run)
            canvas.legend.say("The inclined line{at} has a slope of {label}.", slope, self.canvas.page(at))
            return
        angle, axis = angle_of(direction) or (ZERO, 1)
        if 0.02 < abs(self.step.sample(angle)) < math.pi:
            acute = math.cos(self.step.sample(angle)) > 0
            level = axis * math.copysign(1, (outward / axis).real) * (1 if acute else -1)
            if self.clearance(name, level) > 5:
                canvas.member([canvas.shifted(at, level, 3), canvas.shifted(at, level, 30)], "thin")
                self.take(name, level)
            canvas.angle(at, level, outward, label(angle))

    def _gap(self, name: str, way: complex, toward: complex) -> float:
        """The angle in degrees that is free on one side of a direction."""
        side = math.copysign(1, (toward / way).imag)
        turns = (side * math.degrees(cmath.phase(each / way)) for each in self._taken[name])
        return min((turn for turn in turns if turn > 1), default=180)

    def point_load(self, name: str, load: Force[plane.Place] | Couple[plane.Place], label: Labeller) -> None:
        sign, size = split_sign(load.size)
        if isinstance(load, Force):
            self.act(name, load.direction, sign, label(size), "load")
        else:
            self.act(name, None, sign if load.ccw else -sign, label(size), "load")

    def distributed(
        self,
        start: complex,
        end: complex,
        load: Distributed[plane.Place],
        peak: float,
        label: Labeller,
        sizes: tuple[float, float] | None = None,
    ) -> complex:
        """A load between two places, on top of any that it overlaps. It gives the side on which it stands.

        `peak` is the largest intensity in the figure, and `sizes` are its own if they are not the load's.
        """
        ends = (load.first,) if load.first == load.last else (load.first, load.last)
        labels = [() if is_zero(each) else label(split_sign(each)[1]) for each in ends]
        sizes = sizes or (self.step.sample(load.first), self.step.sample(load.last))
        way = self.way(load.direction)
        side = -way * math.copysign(1, sum(sizes))
        below = self._height(start, end, side)
        self._covered.append((start, end, side, below + _LAYER))
        own = min(peak, 2 * max(map(abs, sizes)))
        self.canvas.distributed(
            (start.real, start.imag), (end.real, end.imag), way, sizes, labels, own, 2.5 + below
        )
        return side

    def _height(self, start: complex, end: complex, side: complex) -> float:
        """How far distributed loads stand out on one side, at a place or between two."""
        found = (
            h for a, b, own, h in self._covered if (own / side).real > 0.1 and _overlaps(start, end, a, b)
        )
        return max(found, default=0)

    def loads(self) -> None:
        pieces = (load for load in self.model.loads if isinstance(load, Distributed))
        runs = (list(run) for _, run in groupby(pieces, key=lambda load: id(load.field)))
        for load in (replace(run[0], end=run[-1].end, last=run[-1].last) for run in runs):
            start, end = self.places[load.start], self.places[load.end]
            side = self.distributed(start, end, load, peak_of(self.step, self.model.loads), self.valued)
            for name, place in self.places.items():
                if _overlaps(place, place, start, end):
                    self.take(name, side)
        for each in self.model.loads:
            if not isinstance(each, Distributed):
                self.point_load(each.at, each, self.valued_once)

    # Lettering

    def names(self, names: Iterable[str] | None = None) -> None:
        supported = [support.at for support in self.model.supports]
        for name in (supported if self.dense else self.places) if names is None else names:
            corners = [cmath.rect(1, math.pi * k / 4) for k in (3, 1, 5, 7, 2, 6, 4, 0)]
            way = max(corners, key=lambda each: round(self.clearance(name, each) / 10))
            self.canvas.label(self.at(name), Sym(name), way)
        for name in self.places if self.dense else ():
            self.canvas.legend.name(self.canvas.page(self.at(name)), name)

    def dimensions(self, coordinates: Mapping[str, tuple[Expr, Expr]] | None = None) -> None:
        """Horizontal and vertical distances between points, by default all that are drawn."""
        points = self.model.points
        coordinates = coordinates or {name: (points[name].x, points[name].y) for name in self.places}
        sides: tuple[Literal["down", "left"], ...] = ("down", "left")
        self.is_dimensioned = True
        for axis, side in enumerate(sides):
            levels = sorted((self.at(name)[axis], self.at(name)[1 - axis], name) for name in coordinates)
            marks = [(level, name, coordinates[name][axis]) for level, _, name in levels]
            found = spans(marks, self.canvas.scale)
            if len(found) > _MOST_SPANS:
                found, self.is_dimensioned = [span(marks[0], marks[-1])], False
            for each in found:
                label = self.distance(
                    each, found, coordinates[each.end][axis] - coordinates[each.start][axis]
                )
                self.canvas.dimension(self.at(each.start), self.at(each.end), label, side)

    def finish(self, alt: str, caption: str = "") -> Scene:
        """Complete a problem's sketch with the loads, the points' names and the dimensions."""
        self.loads()
        self.names()
        self.dimensions()
        self.step.shows("supports", *(["points"] if self.is_dimensioned else []))
        if not self.dense and not has_slanting_spread(self.model.loads):
            self.step.shows("loads")
        return self.canvas.scene(alt, caption)


def place_of(step: Step, point: plane.Point) -> complex:
    return complex(step.sample(point.x), step.sample(point.y))


def _overlaps(start: complex, end: complex, a: complex, b: complex) -> bool:
    """Whether a line shares some length with the line ab or, if it is one place, lies on it."""
    shares = [(place - a) / (b - a) for place in (start, end)]
    low, high = sorted(each.real for each in shares)
    shared = min(high, 1) - max(low, 0)
    return all(abs(each.imag) < 1e-6 for each in shares) and shared > (-1e-6 if start == end else 1e-6)


def peak_of(step: Step, loads: Iterable[Load[plane.Place]]) -> float:
    """The largest intensity of the distributed loads."""
    ends = (end for load in loads if isinstance(load, Distributed) for end in (load.first, load.last))
    return max((abs(step.sample(end)) for end in ends), default=0)


def has_slanting_spread(loads: Iterable[Load[plane.Place]]) -> bool:
    """A drawing does not mark the angle of a distributed load."""
    return any(isinstance(load, Distributed) and load.direction.inclined for load in loads)
