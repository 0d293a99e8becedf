"""Exact lengths, directions and distances, in the form that a teacher writes them: 4/5, h/L_BC, b - a."""

import math
from fractions import Fraction

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.step import Step
from mathsolve.maths.algebra import tidy
from mathsolve.maths.evaluate import evaluate, raised
from mathsolve.maths.exact.as_written import ratio
from mathsolve.maths.expr import (
    ONE,
    ZERO,
    Add,
    Call,
    Expr,
    Neg,
    Num,
    Sym,
    call,
    is_plainly_positive,
    lift,
    rel,
    size,
    sqrt,
)
from mathsolve.maths.factors import factors
from mathsolve.maths.units import LENGTH
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.plane.model import Direction
from mathsolve.mechanics.statics.planning.layout import TINY, Layouts, cross
from mathsolve.mechanics.statics.planning.network import Network, Unknown, spelling
from mathsolve.mechanics.statics.sums import offset

_SIMPLE_SLOPE = 12
_SIMPLE_TRIANGLE = 100


class Geometry:
    """`acute` are the symbolic angles that are taken to be so, and `directions` those worked out."""

    def __init__(self, step: Step, network: Network, layouts: Layouts) -> None:
        self.step, self.network, self.layouts = step, network, layouts
        self.acute: list[Expr] = []
        self._lengths: dict[Unknown, Sym] = {}
        self._first_of: dict[Expr, Sym] = {}
        self._twins: dict[Expr, Sym] = {}
        self.directions: dict[Unknown, Direction] = {}

    def span(self, start: str, end: str) -> tuple[Expr, Expr]:
        a, b = self.network.model.points[start], self.network.model.points[end]
        return offset(self.step, a.x, b.x), offset(self.step, a.y, b.y)

    def distance(self, start: str, end: str) -> Expr:
        run, rise = (split_sign(each)[1] for each in self.span(start, end))
        if run == ZERO or rise == ZERO:
            sign = self._sign(run + rise)
            return sign * (run + rise) if sign else call("abs", run + rise)
        if inclined := self._by_tangent(run, rise):
            return inclined[0]
        if run == rise and run.symbols and self._sign(run) == 1:
            return sqrt(2) * run
        root = sqrt(run**2 + rise**2)
        if any(isinstance(node, Call) for node in root.args[0].walk()):
            simpler = tidy(root)
            return root if any(isinstance(node, Add) for node in simpler.walk()) else simpler
        return root

    def length(self, link: Unknown) -> Sym:
        """The distance between the pins of a two-force member."""
        if link not in self._lengths:
            distance = self.distance(*link.points)
            twin = self._first_of.get(distance) if isinstance(distance, Call) else None
            self._lengths[link] = length = self.step.local(
                spelling(self.step, "L", link),
                twin or distance,
                Telling(timing="demand"),
                positive=True,
                dim=self.step.dim(LENGTH),
            )
            self._check_length(link, length)
            self._twins[length] = self._first_of.setdefault(distance, length)
        return self._lengths[link]

    def _check_length(self, link: Unknown, length: Sym) -> None:
        layout = self.layouts.actual
        start, end = (layout.places[point] for point in link.points)
        self.step.check(
            f"the lengths of the members of the {self.network.noun} agree with its coordinates",
            abs(float(layout.value(length)) / layout.size - abs(end - start)) <= 1e-7,
        )

    def with_equal_lengths(self, term: Expr) -> Expr:
        """A term with each length under the name of the first that has the same formula."""
        return term.subs({each: self._twins[each] for each in term.symbols if each in self._twins})

    def direction(self, unknown: Unknown) -> Direction | None:
        """The unit vector of an unknown, or None for a couple."""
        if unknown.kind != "link":
            return unknown.direction
        if unknown not in self.directions:
            self.directions[unknown] = self._along(unknown)
        return self.directions[unknown]

    def is_straight(self, link: Unknown) -> bool:
        assert link.member
        chain, places = link.member.points, self.layouts.actual.places
        first, last = link.points
        way = self.layouts.actual.wrenches[link].force
        between = chain[chain.index(first) : chain.index(last)]
        return all(abs(cross(places[point] - places[first], way)) < TINY for point in between)

    def _along(self, link: Unknown) -> Direction:
        dx, dy = self.span(*link.points)
        (sign_x, run), (sign_y, rise) = split_sign(dx), split_sign(dy)
        sides = _whole_sides(run, rise)
        if sides and (sign := self._sign(run if sides[0] else rise)):
            square = Fraction(sides[0] ** 2 + sides[1] ** 2)
            root = raised(square, Fraction(1, 2))
            hypotenuse = lift(root) if isinstance(root, Fraction) else sqrt(square)
            x, y = sign * sign_x * (sides[0] / hypotenuse), sign * sign_y * (sides[1] / hypotenuse)
            return Direction(x, y, slope=(lift(sides[0]), lift(sides[1])))
        if ZERO not in (run, rise) and (inclined := self._by_tangent(run, rise)):
            return Direction(sign_x * inclined[1].x, sign_y * inclined[1].y)
        distance = self.distance(*link.points)
        if not isinstance(distance, Call):
            x, y = (ratio(each, distance) for each in (dx, dy))
            return Direction(x, y)
        length = self.length(link)
        named = isinstance(run, Sym | Num) and isinstance(rise, Sym | Num)
        return Direction(dx / length, dy / length, slope=(run, rise) if named else None)

    def _by_tangent(self, run: Expr, rise: Expr) -> tuple[Expr, Direction] | None:
        """The length and the direction of a line whose one side is the other times a tangent."""
        match ratio(rise, run), ratio(run, rise):
            case Call((angle,), "tan"), _:
                side, other = run, rise
            case _, Call((angle,), "tan"):
                side, other = rise, run
            case _:
                return None
        if self._sign(side) != 1 or not self._take_as_acute(angle):
            return None
        cos, sin = call("cos", angle), call("sin", angle)
        length = min(side / cos, other / sin, key=size)
        return length, Direction(cos, sin) if side == run else Direction(sin, cos)

    def _take_as_acute(self, angle: Expr) -> bool:
        """Whether an angle is acute in the drawing. A symbolic one is then held to that."""
        if not 0 < self.step.sample(angle) < math.pi / 2:
            return False
        if self.step.scope.free(angle) and angle not in self.acute:
            self.acute.append(angle)
            condition = rel(call("cos", angle), ">", ZERO)
            self.step.require(condition, "this angle must be acute, but {}", "Check the geometry.")
        return True

    def _is_positive_as_drawn(self, factor: Expr) -> bool:
        match factor:
            case Call((angle,), "sin" | "cos" | "tan"):
                return self._take_as_acute(angle)
        return is_plainly_positive(factor)

    def _sign(self, expr: Expr) -> int:
        """1 or -1, or 0 if nothing settles it."""
        if is_plainly_positive(expr):
            return 1
        term = ratio(expr, ONE)
        if not isinstance(term, Neg) and all(self._is_positive_as_drawn(base) for base, _ in factors(term)):
            return 1
        truth = self.step.decide(rel(expr, ">", ZERO)).truth
        return 0 if truth is None else 1 if truth else -1


def _whole_sides(run: Expr, rise: Expr) -> tuple[int, int] | None:
    """A slope as two small whole numbers, if it is such whatever the givens are."""
    if run == ZERO or rise == ZERO:
        return int(run != ZERO), int(rise != ZERO)
    if isinstance(run, Num) and isinstance(rise, Num):
        slope = Fraction(run.si) / Fraction(rise.si)
    elif all(isinstance(each, Num) and not each.unit for each, _ in factors(ratio(run, rise))):
        slope = Fraction(evaluate(ratio(run, rise)))
    else:
        return None
    across, up = slope.as_integer_ratio()
    right_angled = isinstance(raised(Fraction(across**2 + up**2), Fraction(1, 2)), Fraction)
    return (across, up) if max(across, up) <= (_SIMPLE_TRIANGLE if right_angled else _SIMPLE_SLOPE) else None
