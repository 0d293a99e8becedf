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
from mathsolve.mechanics.plane.dimensioning import span, spans
from mathsolve.mechanics.plane.directions import angle_of, split_sign
from mathsolve.mechanics.plane.model import (
    Couple,
    Direction,
    Distributed,
    Force,
    Load,
    Member,
    Model,
    Place,
    Support,
)

_SIDES = (-1j, 1j, -1 + 0j, 1 + 0j)
_ARROW = 26.0
_ASIDE = 8.0
_SEGMENT = 44.0
_CROWDED = 24
_MOST_SPANS = 14


class Sketch:
    """`places` are the points to be drawn, by default all of the model's, at representative values.

    The canvas is `size` points wide and high, by default as large as the model needs to be legible. Where
    the model is too `dense` for that, only its supports are named, and equal loads are labelled once.
    """

    def __init__(
        self,
        step: Step,
        w: Writer,
        model: Model,
        places: Mapping[str, complex] | None = None,
        size: tuple[float, float] | None = None,
    ) -> None:
        self.step, self.w, self.model = step, w, model
        self.places = places or {
            name: complex(step.sample(point.x), step.sample(point.y)) for name, point in model.points.items()
        }
        segments = [
            each for member in model.members for each in member.segments if self.places.keys() >= {*each}
        ]
        lengths = sorted(abs(self.places[a] - self.places[b]) for a, b in segments)
        typical = lengths[len(lengths) // 3] if lengths else math.inf
        self.canvas = Canvas(map(self.at, self.places), *(size or self._size(_SEGMENT / typical)))
        self.dense = len(self.places) > _CROWDED and typical * self.canvas.scale < _SEGMENT / 3
        self._taken: dict[str, list[complex]] = {name: [] for name in self.places}
        self._bars: dict[str, list[complex]] = {name: [] for name in self.places}
        self._labels: set[Words] = set()
        self.is_dimensioned = False

    def _size(self, scale: float) -> tuple[float, float]:
        box = bounds(list(self.places.values()))
        least = 1.0 if self.model.points.keys() <= self.places.keys() else 0.75
        return min(max(140 * least, scale * box.width), 290), min(max(88 * least, scale * box.height), 140)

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

    def valued(self, expr: Expr) -> Expr:
        """A given with its value, `P = 7 kN`, and anything else as it is written."""
        is_given = isinstance(expr, Sym) and not self.step.sought([expr])
        typed = self.w.lines.typed(expr) if is_given else None
        return self.w.printed(eq(expr, typed) if typed else expr)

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
            for near, far in ((a, b), (b, a)):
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
        """A force at a point, on whichever side has room. It gives the direction in which it stands out."""
        hidden = length == _ARROW and all(self._is_along_bar(name, side) for side in (-way, way))
        outward = -way if hidden else self.room(name, (-way, way), 40)
        by: Literal["head", "tail"] = "tail" if outward == way else "head"
        repeated = self.dense and (
            label in self._labels or (style == "load" and len(self._labels) > _CROWDED)
        )
        self._labels.add(label)
        at = self._beside_bar(name, way) if hidden else self.at(name)
        self.canvas.force(at, way, () if repeated else label, style, by, length, 0 if hidden else 3)
        return outward

    def _beside_bar(self, name: str, way: complex) -> Point:
        """A place just clear of a point, for a force that would otherwise be lost on its bar."""
        ways = sorted((1j * way, -1j * way), key=lambda each: -each.real - each.imag)
        at = self.canvas.shifted(self.at(name), self.room(name, ways), _ASIDE)
        self.canvas.member([self.at(name), at], "extension")
        if len(self.model.members_at(name)) == 1:
            self.canvas.dot(self.at(name))
        return at

    def force(self, load: Force[str], label: Callable[[Expr], Expr]) -> None:
        sign, size = split_sign(load.size)
        self.directed(load.at, load.direction, sign, label(size), "load")

    def directed(self, name: str, direction: Direction, sign: int, label: Words, style: str) -> None:
        """A force along a direction, or with `sign` -1 against it, marked with its angle or slope."""
        way = sign * self.way(direction)
        outward = self.arrow(name, way, label, style, 44 if direction.inclined else _ARROW)
        if direction.inclined:
            self.inclination(name, direction, outward, self.w.printed)

    def inclination(
        self, name: str, direction: Direction, outward: complex, label: Callable[[Expr], Expr]
    ) -> None:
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

    def couple(self, name: str, ccw: bool, label: Words, style: str) -> None:
        self.canvas.couple(self.at(name), ccw, label, style, self.room(name, (1j, -1j, -1, 1), 90))

    def loads(self) -> None:
        pieces = (load for load in self.model.loads if isinstance(load, Distributed))
        runs = (list(run) for _, run in groupby(pieces, key=lambda load: id(load.field)))
        spread = [replace(run[0], end=run[-1].end, last=run[-1].last) for run in runs]
        peak = max((abs(self.step.sample(e)) for load in spread for e in (load.first, load.last)), default=0)
        for each in spread:
            self._distributed(each, peak)
        valued: set[Expr] = set()
        for load in self.model.loads:
            if isinstance(load, Force):
                self.force(load, self.w.printed if load.size in valued else self.valued)
                valued.add(load.size)
            elif isinstance(load, Couple):
                sign, size = split_sign(load.size)
                self.couple(load.at, load.ccw == (sign > 0), self.valued(size), "load")

    def _distributed(self, load: Distributed[str], peak: float) -> None:
        ends = (load.first,) if load.first == load.last else (load.first, load.last)
        labels = [() if is_zero(each) else self.valued(split_sign(each)[1]) for each in ends]
        sizes = self.step.sample(load.first), self.step.sample(load.last)
        own = max(map(abs, sizes))
        start, end = self.places[load.start], self.places[load.end]
        for name, place in self.places.items():
            share = (place - start) / (end - start)
            if abs(share.imag) < 1e-6 and -1e-6 < share.real < 1 + 1e-6:
                self.take(name, -self.way(load.direction) * math.copysign(1, sum(sizes)))
        self.canvas.distributed(
            self.at(load.start),
            self.at(load.end),
            self.way(load.direction),
            sizes,
            labels,
            min(peak, 2 * own),
        )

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
            for start, end, count, length in found:
                alone = sum(each.length == length for each in found) == 1
                text = self.valued(length) if alone else self.w.printed(length)
                text = stands_for(text, (coordinates[end][axis] - coordinates[start][axis]) / count)
                label = prose("{} spaces of {}", str(count), text) if count > 1 else text
                self.canvas.dimension(self.at(start), self.at(end), label, side)

    def finish(self, alt: str, caption: str = "") -> Scene:
        """Complete a problem's sketch with the loads, the points' names and the dimensions."""
        self.loads()
        self.names()
        self.dimensions()
        self.step.shows("supports", *(["points"] if self.is_dimensioned else []))
        if not self.dense and not has_slanting_spread(self.model.loads):
            self.step.shows("loads")
        return self.canvas.scene(alt, caption)


def has_slanting_spread(loads: Iterable[Load[Place]]) -> bool:
    """A drawing does not mark the angle of a distributed load."""
    return any(isinstance(load, Distributed) and load.direction.inclined for load in loads)
