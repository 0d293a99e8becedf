"""The geometry in floats, for planning and checking. No answer is computed from it."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from mathsolve.derivation.step import Step
from mathsolve.drawing.geometry import bounds
from mathsolve.maths.expr import Expr, rel
from mathsolve.maths.functions import MathsError
from mathsolve.maths.units import Number
from mathsolve.mechanics.plane.model import Direction, Model
from mathsolve.mechanics.statics.planning.network import Network, Unknown

TINY = 1e-9


class Wrench(NamedTuple):
    """A force, and its moment about the origin."""

    force: complex
    moment: float


def cross(a: complex, b: complex) -> float:
    return a.real * b.imag - a.imag * b.real


def dot(a: complex, b: complex) -> float:
    return a.real * b.real + a.imag * b.imag


def rounded(place: complex) -> tuple[float, float]:
    """A key that is the same for places which differ only by rounding."""
    return round(place.real, 8), round(place.imag, 8)


class Layout:
    """`places` are measured from the middle of the model in units of its `size`, and so are moment arms.

    `wrenches` are those of the unknowns at 1, where they act along their direction.
    """

    def __init__(self, network: Network, value: Callable[[Expr], Number]) -> None:
        self.value = value
        points = network.model.points
        true = {name: complex(value(point.x), value(point.y)) for name, point in points.items()}
        box = bounds(list(true.values()))
        self.size, self.centre = max(box.width, box.height), box.centre
        self.places = {name: (place - self.centre) / self.size for name, place in true.items()}
        self.wrenches = {unknown: self._wrench(unknown) for unknown in network.unknowns}

    def way(self, direction: Direction) -> complex:
        return complex(self.value(direction.x), self.value(direction.y))

    def force(self, point: str, vector: complex) -> Wrench:
        return Wrench(vector, cross(self.places[point], vector))

    def crossing(self, one: Unknown, other: Unknown) -> complex | None:
        """Where the lines of two unknowns meet, unless they are parallel."""
        (f, m), (g, n) = self.wrenches[one], self.wrenches[other]
        return (n * f - m * g) / cross(f, g) if abs(cross(f, g)) > TINY else None

    def _wrench(self, unknown: Unknown) -> Wrench:
        if unknown.kind == "couple":
            return Wrench(0j, 1.0)
        start = unknown.points[0]
        if unknown.direction:
            return self.force(start, self.way(unknown.direction))
        span = self.places[unknown.points[1]] - self.places[start]
        if abs(span) < TINY:
            raise MathsError(f"the points {start} and {unknown.points[1]} of one member coincide")
        return self.force(start, span / abs(span))


class Layouts:
    """The `actual` geometry, with stand-ins for symbols, and a `generic` one with the givens shifted too.

    Equations are chosen in the generic one, so no plan rests on two givens being equal.
    """

    def __init__(self, step: Step, network: Network) -> None:
        scope = step.scope
        givens = [symbol for symbol, each in scope.definitions.items() if each.step == 0]
        unvalued = [symbol for symbol in givens if scope.written(symbol) is None]
        numbers = [symbol for symbol in givens if scope.is_given_number(symbol)]
        self.actual = self.generic = Layout(network, step.generic(unvalued))
        if numbers:
            with suppress(MathsError):
                self.generic = Layout(network, step.generic([*unvalued, *numbers]))
        self.differ = self.actual.wrenches != self.generic.wrenches


def draw_between_supports(step: Step, model: Model) -> None:
    """Where symbols leave it open, have the joints of a truss drawn short of its farthest support."""
    scope, places = step.scope, [point.x for point in model.points.values()]
    held = [model.points[support.at].x for support in model.supports]
    if any(len(member.points) > 2 for member in model.members) or any(map(scope.pending, places)):
        return
    if not (far := max(filter(scope.free, held), key=step.sample, default=None)):
        return
    for place in dict.fromkeys(places):
        if scope.free(place) and scope.free(place).isdisjoint(scope.free(far)):
            short = rel(place, "<", far)
            step.conditions.keep_samples_within(*([short] if scope.verdict(short).truth is None else []))
