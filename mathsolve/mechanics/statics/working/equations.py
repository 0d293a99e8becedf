"""Writing out one equation of equilibrium, with the points, axes and angles that it needs."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from mathsolve.derivation.definition import Telling
from mathsolve.document.notes import explained
from mathsolve.document.prose import Prose, listed, prose
from mathsolve.maths.algebra import tidy
from mathsolve.maths.exact.as_written import quotient, ratio
from mathsolve.maths.exact.field import has_quantities
from mathsolve.maths.exact.order import positive_first
from mathsolve.maths.exact.rational import gap
from mathsolve.maths.expr import ONE, Expr, Num, Sym, add, call, eq, is_zero, mul
from mathsolve.maths.factors import factors
from mathsolve.maths.notation import Brackets, Row
from mathsolve.maths.numerals import exact, quantity
from mathsolve.maths.units import LENGTH, NO_UNIT
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.plane.model import Direction, Point
from mathsolve.mechanics.statics.actions import Action
from mathsolve.mechanics.statics.planning.balances import Balance, Summation
from mathsolve.mechanics.statics.planning.free_bodies import FreeBody
from mathsolve.mechanics.statics.planning.network import Unknown, called
from mathsolve.mechanics.statics.sums import (
    SUM_X,
    SUM_Y,
    Term,
    force_terms,
    is_always_zero,
    moment_terms,
    sum_along,
    sum_moments,
    term_of,
)
from mathsolve.mechanics.statics.working.geometry import Geometry

Parts = tuple[tuple[Expr, Expr], ...]
"""The matching components of two directions."""


class _Cosine(NamedTuple):
    value: Expr
    notes: tuple[Prose, ...] = ()
    asides: tuple[Expr, ...] = ()


@dataclass
class ExplainedSum:
    """Before it come the sentences of `notes`, the displays of `asides`, and the sentences of `remarks`."""

    label: Expr
    terms: list[Term] = field(default_factory=list)
    notes: list[Prose] = field(default_factory=list)
    asides: list[Expr] = field(default_factory=list)
    remarks: list[Prose] = field(default_factory=list)


class Equations:
    """Writes the equations of one structure, and remembers the points, axes and angles that it has named."""

    def __init__(self, geometry: Geometry) -> None:
        self.geometry, self.step = geometry, geometry.step
        self.slid_to: dict[FreeBody, list[Point]] = {}
        self._crossings: dict[frozenset[Unknown], Point] = {}
        self._places: dict[str, list[Expr]] = {}
        self._axes: dict[FreeBody, dict[Unknown, Sym]] = {}
        self._cosines: dict[Parts, _Cosine] = {}

    def write(self, balance: Balance, actions: Iterable[Action]) -> ExplainedSum:
        kind = balance.summation.kind
        if kind in ("point", "crossing"):
            return self._moments(balance, actions)
        if kind == "normal":
            return self._across(balance.body, balance.summation.lines[0], actions)
        return ExplainedSum(SUM_X if kind == "x" else SUM_Y, force_terms(self.step, actions, kind))

    # Moments

    def centre(self, summation: Summation) -> Point:
        if summation.point:
            return self.geometry.network.model.points[summation.point]
        if (key := frozenset(summation.lines)) not in self._crossings:
            self._crossings[key] = self._crossing(*summation.lines)
        return self._crossings[key]

    def is_named(self, point: Point) -> bool:
        """Whether a point is a crossing whose coordinates have names of their own."""
        definitions = self.step.scope.definitions
        return any(definitions[each].step == self.step.number for each in (point.x + point.y).symbols)

    def _moments(self, balance: Balance, actions: Iterable[Action]) -> ExplainedSum:
        summation, centre = balance.summation, self.centre(balance.summation)
        first = self.step.once(centre)
        equation = ExplainedSum(sum_moments(centre.name))
        slid = []
        for action in actions:
            line = filter(None, (action.at, action.through))
            options = {point: moment_terms(self.step, replace(action, at=point), centre) for point in line}
            point = min(options, key=lambda each: len(options[each]))
            if not is_always_zero(self.step, add(*(term.cosine * term.arm for term in options[point]))):
                equation.terms += options[point]
                if point is not action.at:
                    slid.append(prose("{} at {}", action.size, called(point.name)))
                    self.slid_to.setdefault(balance.body, []).append(point)
        if summation.lines and first:
            lines = listed(_line_of(each) for each in summation.lines)
            points = self.geometry.network.model.points.values()
            origin = next((called(each.name) for each in points if is_zero(each.x) and is_zero(each.y)), None)
            frame = prose("With the origin at {}, they are", origin) if origin else ("They are",)
            equation.notes.append(prose("The lines of {} meet at {}. {}", lines, Sym(centre.name), frame))
            on_both = {Sym("x"): centre.x, Sym("y"): centre.y}
            equation.asides.append(
                explained(Row(tuple(map(self._line_equation, summation.lines)), ","), on_both)
            )
            equation.asides += self._places.get(centre.name, ())
        if slid:
            equation.remarks.append(prose("Resolve {}.", listed(slid)))
        return equation

    def _crossing(self, *lines: Unknown) -> Point:
        """Follow one line from its own point until it meets the other."""
        points = self.geometry.network.model.points
        (a, u), (b, v) = sorted(
            ((points[line.points[0]], self._way(line)) for line in lines), key=lambda each: each[1].inclined
        )
        taken = {*points, *(point.name for point in self._crossings.values())}
        name = next(each for k in range(len(taken) + 1) if (each := f"O{k or ''}") not in taken)
        apart = Direction(gap(b.x, a.x), gap(b.y, a.y))

        def coordinate(axis: str, own: Expr, along: Expr, start: Expr, rate: Expr) -> Expr:
            if is_zero(along) or is_zero(rate):
                return own if is_zero(along) else start
            formula = start + quotient(_cross(apart, u, rate), _cross(v, u))
            dim = self.step.dim(LENGTH)
            worked = tidy(formula) if formula.symbols else quantity(self.step.scope.value(formula), dim)
            if short := _short(worked, (a.x, a.y, b.x, b.y)):
                letter = Sym(f"{axis}_{name}")
                self._places.setdefault(name, []).append(explained(eq(letter, short), {letter: formula}))
                return short
            return self.step.local(f"{axis}_{name}", worked, Telling(timing="demand"), dim=dim)

        return Point(name, coordinate("x", a.x, u.x, b.x, v.x), coordinate("y", a.y, u.y, b.y, v.y))

    def _line_equation(self, line: Unknown) -> Expr:
        point, way = self.geometry.network.model.points[line.points[0]], self._way(line)
        x, y = Sym("x"), Sym("y")
        if not way.inclined:
            return eq(x, point.x) if is_zero(way.x) else eq(y, point.y)
        sign, start = split_sign(point.x)
        return eq(y, point.y + ratio(way.y, way.x) * (x - sign * start))

    def _way(self, line: Unknown) -> Direction:
        direction = self.geometry.direction(line)
        assert direction is not None
        return direction

    # Forces along an inclined axis

    def normal(self, line: Unknown) -> Direction:
        """The axis at right angles to a line, pointing upward."""
        way = self._way(line)
        sign = 1 if self.step.sample(way.x) > 0 else -1
        return Direction(-sign * way.y, sign * way.x)

    def axis(self, body: FreeBody, line: Unknown) -> Sym:
        """The name of that axis: n, with primes for any further ones on the same free body."""
        lines = self._axes.setdefault(body, {})
        return lines.setdefault(line, Sym("n" + "'" * len(lines)))

    def _across(self, body: FreeBody, line: Unknown, actions: Iterable[Action]) -> ExplainedSum:
        axis, name = self.normal(line), self.axis(body, line)
        note = prose("Sum the forces along the axis {}, at right angles to {}.", name, _line_of(line))
        equation = ExplainedSum(sum_along(name.name), notes=[note])
        for action, way in ((each, each.direction) for each in actions if each.direction):
            parts = tuple((a, b) for a, b in ((way.x, axis.x), (way.y, axis.y)) if not is_zero(a))
            if is_always_zero(self.step, add(*(a * b for a, b in parts))):
                continue
            if parts not in self._cosines:
                self._cosines[parts] = self._cosine(action, parts) if parts[1:] else _Cosine(mul(*parts[0]))
            cosine = self._cosines[parts]
            equation.notes += cosine.notes
            equation.asides += cosine.asides
            equation.terms.append(term_of(action, cosine.value))
        return equation

    def _cosine(self, action: Action, parts: Parts) -> _Cosine:
        """The cosine of the angle between an inclined force and the axis, as a dot product."""
        cosine = quotient(add(*(mul(*pair) for pair in parts)))
        sign = 1 if self.step.sample(cosine) > 0 else -1
        if is_always_zero(self.step, sign * cosine - 1):
            return _Cosine(sign * ONE)
        signed = [(split_sign(a), split_sign(b)) for a, b in parts]
        formula = positive_first(
            [sign * i * j * Brackets((a,)) * Brackets((b,)) for (i, a), (j, b) in signed]
        )
        angle = Sym(f"phi_{1 + sum(bool(each.notes) for each in self._cosines.values())}")
        force = called(action.at.name, action.through.name) if action.through else action.size
        notes = (prose("The angle between that axis and {} is {}.", force, angle),)
        if cosine.symbols or has_quantities(cosine):
            telling = Telling(timing="demand", shown_as=call("cos", angle))
            return _Cosine(sign * self.step.local(f"cos_{angle.name}", formula, telling), notes)
        line = explained(eq(call("cos", angle), formula, sign * cosine), {call("cos", angle): formula})
        return _Cosine(cosine, notes, (line,))


def _short(coordinate: Expr, given: Iterable[Expr]) -> Expr | None:
    """A coordinate that needs no name: an exact number in the unit of the others, or a multiple of one."""
    sign, size = split_sign(coordinate)
    if not isinstance(size, Num):
        names = [each for each, _ in factors(size) if not isinstance(each, Num) or each.unit]
        return coordinate if len(names) == 1 and len(size.symbols) == 1 else None
    unit = next(
        (node.unit for each in given for node in each.walk() if isinstance(node, Num) and node.unit), None
    )
    number = exact(size.si, unit or NO_UNIT)
    return None if number.rounded else sign * number


def _cross(a: Direction, b: Direction, times: Expr = ONE) -> Expr:
    return times * a.x * b.y - times * a.y * b.x


def _line_of(unknown: Unknown) -> Prose:
    name = called(*unknown.points)
    return (name,) if unknown.kind == "link" else prose("the reaction at {}", name)
