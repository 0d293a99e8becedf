"""The elastic curve of a beam whose EI is a formula in x: M/EI integrated twice, segment by segment."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property

from mathsolve.derivation.definition import Passage
from mathsolve.derivation.writer import Writer
from mathsolve.linear.equations import LinearEquation
from mathsolve.linear.solver import Unknowns
from mathsolve.maths.algebra import tidy
from mathsolve.maths.exact.rational import gap
from mathsolve.maths.expr import ONE, ZERO, Expr, Sym, add, eq, is_zero, rebuilt, symbols_of, terms_of
from mathsolve.maths.functions import MathsError
from mathsolve.maths.roots import Function
from mathsolve.maths.units import LENGTH, PURE
from mathsolve.mechanics.beam.elastic import Curve, Elastic
from mathsolve.mechanics.beam.model import Level, LoadedStretch
from mathsolve.mechanics.beam.response import Movement, Response
from mathsolve.mechanics.beam.singularity import load_terms, value_at
from mathsolve.mechanics.beam.work import BeamWork
from mathsolve.mechanics.member.integrals import along, closed_integral, running_integral, worked_integral
from mathsolve.mechanics.member.model import Segment, Stretch
from mathsolve.mechanics.member.pieces import Piece
from mathsolve.mechanics.member.quantity import Quantity, Slope


class VaryingElastic(Elastic):
    """The constants are the slope and the deflection at the left end, then the jump at each hinge."""

    def __init__(self, work: BeamWork, stretches: Sequence[Stretch]) -> None:
        super().__init__(work, stretches)
        self.constants: list[Sym] = []
        self._reactions: set[Sym] = set()
        self._integrals: dict[tuple[Expr, Segment, Expr], Expr] = {}

    def solve_with(
        self, stretch: Stretch, others: Sequence[LinearEquation], unknowns: Unknowns, *after: Passage
    ) -> None:
        work, beam = self._work, self._work.beam
        dims = (PURE, LENGTH, *(PURE for _ in beam.hinges))
        self.constants, self._reactions = [work.unknown(work.numbered("C"), dim) for dim in dims], {*unknowns}
        known = [s for s in symbols_of(map(self._moment, stretch.segments)) if s not in (work.x, *unknowns)]
        shown = work.step.passage(lambda w: self._write_segments(w, stretch), known)
        conditions = [
            LinearEquation(
                self._label(level, place, value),
                self.value(level, stretch.segments[max(place.index - 1, 0)], place.at),
                value,
                "Boundary conditions",
                (*after, shown),
            )
            for level, place, value in beam.boundary_conditions
        ]
        work.solve([*conditions, *others], {**dict.fromkeys(self.constants, ""), **unknowns})
        self.curves[stretch] = Curve((), (shown, work.needing(*self.constants)))

    def value(self, level: Level, segment: Segment, at: Expr) -> Expr:
        """The slope or the deflection, from the integrals over the segments to the left."""
        x, stretch, is_slope = self._work.x, segment.stretch, level == Level.SLOPE
        if x in at.symbols:
            return rebuilt(self._formula(level, segment), {x: at})
        slope, deflection, *jumps = self.constants
        turns = [(stretch.start, slope)]
        turns += zip(map(stretch.station, sorted(self._work.beam.hinges)), jumps, strict=True)
        terms: list[Expr] = [] if is_slope else [deflection]
        for place, turn in turns:
            if place.index <= segment.index:
                terms.append(turn if is_slope else turn * gap(place.at, at))
        for each in stretch.segments[: segment.index + 1]:
            end = at if each.index == segment.index else each.right.at
            terms.append(self._integral(ONE if is_slope else at - x, each, end))
        return self._work.without_zeros(add(*terms))

    def _formula(self, level: Level, segment: Segment) -> Expr:
        """In x. The second integral is by parts, so that no logarithm is integrated."""
        work, x, left = self._work, self._work.x, segment.left.at
        curvature = tidy(work.without_zeros(self._moment(segment)) / work.rigidity)
        slope = self.value(Level.SLOPE, segment, left)
        with self._refusing():
            turn = closed_integral(work, curvature, left, x)
            if level == Level.SLOPE:
                return slope + turn
            drop = tidy(x * turn - closed_integral(work, tidy(x * curvature), left, x))
        return self.value(level, segment, left) + slope * gap(left, x) + drop

    def _moment(self, segment: Segment) -> Expr:
        terms = load_terms(segment.stretch, self._from_right)
        return self._work.without_zeros(value_at(terms, Level.MOMENT, segment.index, self._work.x))

    def _integral(self, arm: Expr, segment: Segment, end: Expr) -> Expr:
        """Of the curvature times `arm`. A force without a value stands outside an integral of its own."""
        work, key = self._work, (arm, segment, end)
        if is_zero(gap(segment.left.at, end)):
            return ZERO
        if key not in self._integrals:
            terms = terms_of(self._moment(segment))
            parts = [each for each in terms if work.open(each) or self._reactions & set(each.symbols)]
            parts.append(add(*(each for each in terms if each not in parts)))
            with self._refusing():
                self._integrals[key] = add(
                    *(
                        worked_integral(work, arm * each / work.rigidity, segment.left.at, end, "")
                        for each in parts
                        if not is_zero(each)
                    )
                )
        return self._integrals[key]

    @contextmanager
    def _refusing(self) -> Iterator[None]:
        try:
            yield
        except MathsError:
            raise self._work.step.keys["EI"].error(
                "M/EI has no finite integral in closed form",
                "Write a simpler formula, which is not zero where the beam bends.",
            ) from None

    def _write_segments(self, w: Writer, stretch: Stretch) -> None:
        work = self._work
        w.heading("Elastic curve")
        w.say(
            "The rigidity varies, so integrate the curvature {}, {}. The constants {} and {} are the slope "
            "and the upward deflection at {}. The slope at a point adds the area under the curvature to its "
            "left, and the deflection adds the moment of that area about the point.",
            work.letter("M") / Sym("EI", tex="EI"),
            work.measured_from(stretch),
            *self.constants[:2],
            Sym(stretch.start.name),
        )
        if work.beam.hinges:
            w.say("Each further constant is the jump of the slope at a hinge.")
        for segment in stretch.segments:
            if stretch.segments[1:]:
                w.say("For {},", work.range_words(segment))
            moment = self._moment(segment)
            with w.letters({work.letter("M"): moment, **work.anywhere_in(segment.left, segment.right)}):
                w.equation(eq(work.letter("M"), moment))


class _VaryingMovement(Movement):
    """Its formulas are the slope and the deflection themselves, and not EI times them."""

    _response: "VaryingResponse"
    divisor = divisor_letters = ONE

    def unscaled(self, scaled: Expr) -> Expr:
        return scaled

    def scaled(self, segment: Segment, at: Expr) -> Expr:
        self._response.elastic.curve(segment.stretch)
        return self._response.curve.value(self._level, segment, at)

    @cached_property
    def rate(self) -> Quantity:
        return self._response[Level.SLOPE] if self._level == Level.DEFLECTION else Slope(self)

    def pieces(self) -> list[Piece]:
        return self._response.integrated()[self._level]

    def piece(self, segment: Segment) -> Piece:
        return self.pieces()[segment.index]


class VaryingResponse(Response):
    def __init__(self, work: BeamWork, stretches: Sequence[LoadedStretch], elastic: VaryingElastic) -> None:
        super().__init__(work, stretches, elastic)
        self.curve = elastic
        for level in (Level.SLOPE, Level.DEFLECTION):
            self._quantities[level] = _VaryingMovement(self, level)

    def integrated(self) -> dict[Level, list[Piece]]:
        """The slope and the deflection in plain numbers, from the constants and the curve of the moment."""
        work, sample = self.work, self.work.step.sample
        self.elastic.curve(self.stretches[0])
        slope, deflection, *kinks = map(sample, self.curve.constants)
        moments = self[Level.MOMENT].pieces()
        curves: dict[Level, list[Function]] = {Level.SLOPE: [], Level.DEFLECTION: []}
        for moment in moments:
            slope += kinks.pop(0) if moment.segment.index in work.beam.hinges else 0
            angle = _from(slope, _curvature(work, moment), moment.length)
            shape = _from(deflection, angle, moment.length)
            slope, deflection = angle(moment.length), shape(moment.length)
            curves[Level.SLOPE].append(angle)
            curves[Level.DEFLECTION].append(shape)
        found = {}
        for level, shapes in curves.items():
            pairs = list(zip(moments, shapes, strict=True))
            noise = 1e-9 * max(
                abs(shape(share * each.length)) for each, shape in pairs for share in (0, 0.4, 1)
            )
            found[level] = [replace(each, shape=shape, noise=noise) for each, shape in pairs]
        return found


def _curvature(work: BeamWork, moment: Piece) -> Function:
    exact, rigidity = replace(moment, noise=0.0), along(work, work.rigidity, moment.segment)
    return lambda distance: exact(distance) / rigidity(distance)


def _from(start: float, rate: Function, length: float) -> Function:
    integral = running_integral(rate, length)
    return lambda distance: start + integral(distance)
