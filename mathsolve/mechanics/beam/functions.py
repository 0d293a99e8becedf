"""V(x), M(x), theta(x) and v(x) at a position, at a point, or at a symbol."""

from dataclasses import replace
from functools import cache

from mathsolve.derivation.definition import Function, FunctionAtPoints, Passage, Telling
from mathsolve.document.notes import supposed
from mathsolve.document.prose import Prose, prose
from mathsolve.errors import InputError, Position
from mathsolve.maths.dimension import dimension
from mathsolve.maths.expr import Expr, Sym, cases, eq, rel
from mathsolve.maths.notation import Text
from mathsolve.maths.plain import plain
from mathsolve.maths.units import LENGTH, describe
from mathsolve.mechanics.beam.chance import Result, for_every_sample
from mathsolve.mechanics.beam.checks import check_formula, check_value
from mathsolve.mechanics.beam.diagrams import Diagrams
from mathsolve.mechanics.beam.model import Level, Segment, Side
from mathsolve.mechanics.beam.response import Response
from mathsolve.mechanics.beam.sections import end_at
from mathsolve.mechanics.beam.work import span_words
from mathsolve.mechanics.position import refuse_argument


def function_of(response: Response, diagrams: Diagrams, level: Level) -> Function:
    beam = response.work.beam

    @cache
    def value(args: tuple[Expr, ...], where: Position) -> Expr:
        side = _side(level, args, where)
        refuse_argument(beam.not_positions, response.work.step.labelled(level.letter), args[0])
        return _Reading(response, diagrams, level, *_position(response, level, args[0], where), where).define(
            side
        )

    return FunctionAtPoints(value, tuple(station.name for station in beam.stations if station.name))


def _side(level: Level, args: tuple[Expr, ...], where: Position) -> Side:
    words = [plain(arg) for arg in args[1:]]
    if not args or words not in ([], ["left"], ["right"]):
        name = level.letter
        raise InputError(
            f"{name} takes one position, and perhaps the side of it",
            where,
            f"Write {name}(2 m), {name}(B), {name}(B, left) or {name}(B, right).",
        )
    return "" if not words else "left" if words == ["left"] else "right"


def _position(response: Response, level: Level, argument: Expr, where: Position) -> tuple[Expr, Expr]:
    """The argument as it is printed, and its position."""
    step = response.work.step
    length, names = step.dim(LENGTH), step.names
    if isinstance(argument, Text):
        (station,) = (each for each in response.work.beam.stations if Text(each.name) == argument)
        return Sym(station.name), station.at
    # An undeclared length is the variable of an integral.
    if isinstance(argument, Sym) and argument.name not in names and (argument.dim != length or not length):
        names.symbol(argument.name, where)
    if (dim := dimension(argument)) is not None and dim != length:
        cause = f"{level.letter} takes a position, but {plain(argument)} is {describe(dim)}"
        raise InputError(cause, where, f"Give a length or a point, as in {level.letter}(2 m).")
    return argument, argument


class _Reading:
    """One value of a function. `shown` is its argument as printed, and `at` the position on the beam."""

    def __init__(
        self, response: Response, diagrams: Diagrams, level: Level, shown: Expr, at: Expr, where: Position
    ) -> None:
        self._response, self._diagrams, self._work = response, diagrams, response.work
        self._level, self._shown, self._at, self._where = level, shown, at, where

    def define(self, side: Side) -> Sym:
        response, level = self._response, self._level
        segments, station = self._locate()
        jumps = station in response.jumps(level)
        say = self._tell_jump(side) if jumps else ()
        side = (side or "left") if jumps else ""
        if station is not None:
            segments = [response.beside(level, station, side)]
        shown = response.applied(level, self._shown, side)
        telling = Telling(level.noun.capitalize(), say, shown_as=shown, after=self._working(segments))
        symbol = (
            self._in_segment(segments[0], telling)
            if len(segments) == 1
            else self._by_segments(segments, telling)
        )
        if self._work.scope.free(self._at) - self._work.open(self._work.joined_inputs):
            return symbol
        at = self._at
        return for_every_sample(self._work, symbol, Result(level, lambda s: s.value(level, at, side), at=at))

    def _working(self, segments: list[Segment]) -> tuple[Passage, ...]:
        """What acts at the end of a beam or of a span needs no cut. A function of x gets its diagram."""
        work, level = self._work, self._level
        ends = all(end_at(each, work.localised(each.stretch, self._at)) for each in segments)
        if level <= Level.MOMENT and ends:
            return ()
        shown = tuple(passage for each in segments for passage in self._response.shown(level, each))
        running = work.scope.free(self._at) - work.open(work.joined_inputs)
        return (*shown, self._diagrams.passage(level)) if level > Level.MOMENT or running else shown

    def _locate(self) -> tuple[list[Segment], int | None]:
        """The segments that the position may lie in, or else the station that it is at."""
        work, segments = self._work, self._response.segments
        first, last = 0, len(segments)
        for station in work.beam.stations:
            sign = work.forms.proved_sign(self._at - station.at)
            if sign == 0:
                return [], station.index
            if sign == -1:
                last = station.index
                break
            first = station.index if sign else first
        self._require_on_beam()
        return segments[first:last], None

    def _require_on_beam(self) -> None:
        first, *_, last = self._work.beam.stations
        cause = (
            f"{self._level.letter} is asked for at {plain(self._at)}, off the beam, "
            f"which runs from {plain(first.at)} to {plain(last.at)}"
        )
        for condition in (rel(first.at, "<=", self._at), rel(self._at, "<=", last.at)):
            self._work.step.require(condition, cause, "Give a position between its ends.", self._where)

    def _tell_jump(self, side: Side) -> Prose:
        level, shown = self._level, self._shown
        if not side:
            asked = f"{level.letter}({plain(shown)}"
            self._work.step.warn_author(
                f"{self._where}: the {level.noun} jumps at {plain(shown)}, and the value just left of it "
                f"is taken. Write {asked}, left) or {asked}, right) to choose."
            )
        return prose("The {} jumps at {}. Just to the {} of it,", level.noun, shown, side or "left")

    def _scaled(self, segment: Segment) -> Expr:
        return self._response.scaled(self._level, segment, self._work.localised(segment.stretch, self._at))

    def _in_segment(self, segment: Segment, telling: Telling) -> Sym:
        work, response, level = self._work, self._response, self._level
        local = work.localised(segment.stretch, self._at)
        if not telling.say and (local != self._shown or segment.stretch.local):
            telling = replace(
                telling, say=prose("At {}{},", supposed(eq(work.x, local)), span_words(segment.stretch))
            )
        symbol = response.define(level, self._scaled(segment), telling)
        check_value(response, level, segment, local, symbol)
        self._diagrams.asked.append((level, segment, local, symbol))
        return symbol

    def _by_segments(self, segments: list[Segment], telling: Telling) -> Sym:
        response, stations = self._response, self._work.beam.stations
        if self._work.scope.pending(self._at):  # Derive the segments before a later step tries each.
            uses = [use for passage in telling.after for use in passage.uses]
            self._work.step.passage(lambda w: w.show(*telling.after), uses, always=True)
        for segment in segments:
            check_formula(response, self._level, segment)
        options = [
            (
                response.unscaled(self._level, self._scaled(each)),
                None if each is segments[-1] else rel(self._at, "<=", stations[each.right.index].at),
            )
            for each in segments
        ]
        return response.define_as(self._level, cases(*options), telling)
