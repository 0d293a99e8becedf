"""The places at which a quantity may be extreme: the ends of the segments, and the turning points."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from mathsolve.derivation.definition import Telling
from mathsolve.document.prose import Prose, Words, prose
from mathsolve.maths.expr import ZERO, Expr, Sym, is_zero
from mathsolve.mechanics.beam.curves import Piece
from mathsolve.mechanics.beam.model import Level, Place, Segment, Side, Spread
from mathsolve.mechanics.beam.response import Response
from mathsolve.mechanics.beam.roots import certify
from mathsolve.mechanics.beam.turning import Turn
from mathsolve.mechanics.beam.work import span_words


@dataclass(frozen=True, eq=False)
class Candidate:
    """A station, seen from one `side` if the quantity jumps there; a turning point; or a whole segment over
    which the quantity is constant. `value` and `distance`, into the segment, are at representative values.
    """

    response: Response
    level: Level
    segment: Segment
    spot: Place | Turn | None
    distance: float
    value: float
    side: Side = ""
    listed: bool = True

    @cached_property
    def _turning(self) -> tuple[Sym, Sym]:
        assert isinstance(self.spot, Turn)
        return self.spot.define()

    @property
    def is_turn(self) -> bool:
        return isinstance(self.spot, Turn)

    @property
    def at(self) -> Expr:
        """The position in its stretch."""
        return self._turning[0] if isinstance(self.spot, Turn) else (self.spot or self.segment.left).at

    @cached_property
    def _given(self) -> Expr | None:
        """The value that a support or a hinge dictates."""
        beam = self.response.work.beam
        if not isinstance(self.spot, Place):
            return None
        if self.level == Level.DEFLECTION and any(s.at.index == self.spot.index for s in beam.bearings):
            return beam.settlements.get(self.spot.index, ZERO)
        return ZERO if self.level == Level.MOMENT and self.spot.index in beam.hinges else None

    @cached_property
    def formula(self) -> Expr:
        if self.is_turn:
            return self._turning[1]
        response = self.response
        return self._given or response.unscaled(
            self.level, response.scaled(self.level, self.segment, self.at)
        )

    @cached_property
    def symbol(self) -> Sym:
        """The value as a result of its own, which is printed with its working."""
        if self.is_turn:
            return self._turning[1]
        response, level = self.response, self.level
        place = self.spot if isinstance(self.spot, Place) else self.segment.left
        argument = Sym(place.name) if place.name else response.work.beam.stations[place.index].at
        side = self.side or ("right" if self.spot is None and place.index in response.jumps(level) else "")
        telling = Telling(shown_as=response.applied(level, argument, side), timing="demand")
        if self._given:
            return response.define_as(level, self._given, telling)
        segment = response.beside(level, place.index, side) if self.spot else self.segment
        at = segment.stretch.station(place.index).at
        return response.define(level, response.scaled(level, segment, at), telling)

    @property
    def where(self) -> Prose:
        """`at B`, `just left of x = 2 m`, `from A to B`."""
        work, stretch = self.response.work, self.segment.stretch
        if isinstance(self.spot, Turn):
            return prose("at {}{}", self.at, span_words(stretch))
        if self.spot is None:
            return work.segment_words(self.segment)
        opening = f"just {self.side} of" if self.side else "at"
        return prose("{} {}", opening, work.place_words(stretch, self.spot))


@dataclass(frozen=True)
class Survey:
    """The candidates from left to right. `slopes` pairs each with a neighbour that is certainly higher.

    If the loads all act one `way`, up or down, turning points were not looked for.
    """

    candidates: tuple[Candidate, ...]
    slopes: tuple[tuple[Candidate, Candidate], ...]
    way: int = 0

    def summits(self, sense: int) -> list[Candidate]:
        """Those that may be the greatest, or with a sense of -1 the least."""
        passed = {pair[0 if sense > 0 else 1] for pair in self.slopes}
        return [each for each in self.candidates if each not in passed]


def survey(response: Response, level: Level, heading: Words, way: int = 0) -> Survey:
    """Raises Undecided if the turning points are not the same for all values of the symbols."""
    jumps, scale = response.jumps(level), response.scale(level)
    found: list[Candidate] = []
    slopes = []
    for piece, rate in zip(response.pieces(level), response.pieces(level.rate), strict=True):
        segment = piece.segment
        certain = not way and _certified(response, level, segment)
        if level == Level.SHEAR and not _is_loaded(segment):
            found.append(Candidate(response, level, segment, None, piece.length / 2, piece(0)))
            continue
        joined = bool(found) and segment.index not in jumps
        run = [found.pop() if joined else _end(response, level, piece, rate, "right", jumps)]
        for distance in () if way else rate.zeros():
            turn = Turn(response, level, rate, distance, heading)
            run.append(Candidate(response, level, segment, turn, distance, piece(distance) / scale))
        run.append(_end(response, level, piece, rate, "left", jumps))
        found += run
        if certain:
            rises = ((a, b) if a.value < b.value else (b, a) for a, b in pairwise(run))
            slopes += [(a, b) for a, b in rises if (b.value - a.value) * scale > piece.noise]
    return Survey(tuple(found), tuple(slopes), way)


def is_loaded_one_way(response: Response, sense: int) -> bool:
    """Whether every distributed load is certainly upward, or with a sense of -1 downward."""
    spread = (load for load in response.work.beam.loads if isinstance(load, Spread))
    return all(response.work.forms.proved_sign(load.value) in (0, sense) for load in spread)


def _is_loaded(segment: Segment) -> bool:
    spread = (load for load in segment.stretch.loads if isinstance(load, Spread))
    return any(load.start.index <= segment.index < load.end.index for load in spread)


def _certified(response: Response, level: Level, segment: Segment) -> bool:
    work = response.work
    if not response.is_free:
        return True
    rate = response.scaled(level.rate, segment, work.x)
    return is_zero(rate) or certify(work, rate, segment)


def _end(
    response: Response, level: Level, piece: Piece, rate: Piece, side: Side, jumps: set[int]
) -> Candidate:
    """The end of a segment that lies on this side of its station."""
    beam, segment = response.work.beam, piece.segment
    place, distance = (segment.left, 0.0) if side == "right" else (segment.right, piece.length)
    listed = level != Level.DEFLECTION or place.index in beam.landmarks or rate(distance) == 0
    if level == Level.SHEAR and 0 < place.index < len(response.segments) and place.index not in jumps:
        listed = _is_loaded(response.segments[place.index])
    value = piece(distance) / response.scale(level)
    return Candidate(
        response, level, segment, place, distance, value, side if place.index in jumps else "", listed
    )
