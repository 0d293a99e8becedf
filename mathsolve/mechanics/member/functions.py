"""A quantity as a function that authors call: at a position, at a point, or at a symbol."""

from dataclasses import replace
from functools import cache

from mathsolve.derivation.definition import FunctionAtPoints, Passage, Telling
from mathsolve.document.notes import supposed
from mathsolve.document.prose import Prose, prose
from mathsolve.errors import InputError, Position
from mathsolve.maths.dimension import dimension
from mathsolve.maths.exact.rational import gap
from mathsolve.maths.expr import Expr, Sym, cases, eq, rel
from mathsolve.maths.notation import Text
from mathsolve.maths.plain import plain
from mathsolve.maths.units import LENGTH, describe
from mathsolve.mechanics.member.checks import check_formula, check_value
from mathsolve.mechanics.member.model import Segment, Side
from mathsolve.mechanics.member.quantity import Quantity
from mathsolve.mechanics.member.sampling.results import for_every_sample
from mathsolve.mechanics.member.work import span_words


def function_of(quantity: Quantity) -> FunctionAtPoints:
    work = quantity.work

    @cache
    def value(args: tuple[Expr, ...], where: Position) -> Expr:
        side = _side(quantity.letter, args, where)
        work.coordinate.refuse_argument(work.step.labelled(quantity.letter), args[0])
        return _Value(quantity, *_position(quantity, args[0], where), where).define(side)

    return FunctionAtPoints(value, tuple(station.name for station in quantity.stations if station.name))


def _side(name: str, args: tuple[Expr, ...], where: Position) -> Side:
    words = [plain(arg) for arg in args[1:]]
    if not args or words not in ([], ["left"], ["right"]):
        raise InputError(
            f"{name} takes one position, and perhaps the side of it",
            where,
            f"Write {name}(2 m), {name}(B), {name}(B, left) or {name}(B, right).",
        )
    return "" if not words else "left" if words == ["left"] else "right"


def _position(quantity: Quantity, argument: Expr, where: Position) -> tuple[Expr, Expr]:
    """The argument as it is printed, and its position."""
    step, letter = quantity.work.step, quantity.letter
    length, names = step.dim(LENGTH), step.names
    if isinstance(argument, Text):
        (station,) = (each for each in quantity.stations if Text(each.name) == argument)
        return Sym(station.name), station.at
    # An undeclared length is the variable of an integral.
    if isinstance(argument, Sym) and argument.name not in names and (argument.dim != length or not length):
        names.symbol(argument.name, where)
    if (dim := dimension(argument)) is not None and dim != length:
        cause = f"{letter} takes a position, but {plain(argument)} is {describe(dim)}"
        raise InputError(cause, where, f"Give a length or a point, as in {letter}(2 m).")
    for station in quantity.stations:
        namesake = next((each for each in argument.symbols if each.name == station.name), None)
        if namesake and namesake != station.at:
            step.warn_author(
                f"{where}: in {letter}({plain(argument)}), {namesake.name} is the value of that name, "
                "and not the point. Rename one of them if you meant the point."
            )
    return argument, argument


class _Value:
    """One value of a function. `shown` is its argument as printed, and `at` the position on the member."""

    def __init__(self, quantity: Quantity, shown: Expr, at: Expr, where: Position) -> None:
        self._quantity, self._work = quantity, quantity.work
        self._shown, self._at, self._where = shown, at, where
        self._runs = bool(self._work.scope.free(at) - self._work.open(self._work.joined_inputs))

    def define(self, side: Side) -> Sym:
        quantity = self._quantity
        segments, station = self._locate()
        jumps = station in quantity.jumps
        say = self._tell_jump(side) if jumps else ()
        side = (side or "left") if jumps else ""
        if station is not None:
            segments = [quantity.beside(station, side)]
        shown = quantity.applied(self._shown, side)
        telling = Telling(quantity.noun.capitalize(), say, shown_as=shown, after=self._working(segments))
        telling = replace(telling, sense=None if self._runs else quantity.sense)
        symbol = (
            self._in_segment(segments[0], telling)
            if len(segments) == 1
            else self._by_segments(segments, telling)
        )
        sampled = None if self._runs else quantity.sampled_value(self._at, side)
        return for_every_sample(self._work, symbol, sampled) if sampled else symbol

    def _working(self, segments: list[Segment]) -> tuple[Passage, ...]:
        """A movement, and a function of x, get their diagram."""
        quantity = self._quantity
        shown = quantity.working(segments, self._at)
        return (*shown, *quantity.diagram()) if quantity.is_movement or self._runs else shown

    def _locate(self) -> tuple[list[Segment], int | None]:
        """The segments that the position may lie in, or else the station that it is at."""
        segments = self._quantity.segments
        first, last = 0, len(segments)
        for number, station in enumerate(self._quantity.stations):
            sign = self._work.forms.proved_sign(self._at - station.at)
            if sign == 0:
                return [], station.index
            if sign == -1:
                last = number
                break
            first = number if sign else first
        self._require_on_member()
        return list(segments[first:last]), None

    def _require_on_member(self) -> None:
        first, *_, last = self._quantity.stations
        cause = (
            f"{self._quantity.letter} is asked for at {plain(self._at)}, off the {self._work.noun}, "
            f"which runs from {plain(first.at)} to {plain(last.at)}"
        )
        for condition in (rel(first.at, "<=", self._at), rel(self._at, "<=", last.at)):
            self._work.step.require(condition, cause, "Give a position between its ends.", self._where)

    def _tell_jump(self, side: Side) -> Prose:
        noun, shown = self._quantity.noun, self._shown
        if not side:
            asked = f"{self._quantity.letter}({plain(shown)}"
            self._work.step.warn_author(
                f"{self._where}: the {noun} jumps at {plain(shown)}, and the value just left of it "
                f"is taken. Write {asked}, left) or {asked}, right) to choose."
            )
        return prose("The {} jumps at {}. Just to the {} of it,", noun, shown, side or "left")

    def _scaled(self, segment: Segment) -> Expr:
        return self._quantity.scaled(segment, gap(segment.stretch.origin, self._at))

    def _in_segment(self, segment: Segment, telling: Telling) -> Sym:
        quantity, local = self._quantity, gap(segment.stretch.origin, self._at)
        if not telling.say and (local != self._shown or segment.stretch.local):
            place = supposed(eq(self._work.x, local))
            telling = replace(telling, say=prose("At {}{},", place, span_words(segment.stretch)))
        symbol = quantity.define(
            (quantity.scaled if self._runs else quantity.worked)(segment, local), telling
        )
        check_value(quantity, segment, local, symbol)
        quantity.asked.append((segment, local, symbol))
        return symbol

    def _by_segments(self, segments: list[Segment], telling: Telling) -> Sym:
        quantity, stations = self._quantity, self._work.stations
        if self._work.scope.pending(self._at):  # Derive the segments before a later step tries each.
            uses = [use for passage in telling.after for use in passage.uses]
            self._work.step.passage(lambda w: w.show(*telling.after), uses, always=True)
        for segment in segments:
            check_formula(quantity, segment)
        options = [
            (
                quantity.unscaled(self._scaled(each)),
                None if each is segments[-1] else rel(self._at, "<=", stations[each.right.index].at),
            )
            for each in segments
        ]
        return quantity.define_as(cases(*options), telling)
