"""The places at which a quantity may be extreme: the ends of the segments, and the turning points."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from mathsolve.derivation.definition import Telling
from mathsolve.document.prose import Prose, Words, prose
from mathsolve.maths.expr import Expr, Sym, is_zero
from mathsolve.mechanics.member.extremes.turning import TurningPoint
from mathsolve.mechanics.member.extremes.zeros import certify
from mathsolve.mechanics.member.model import Place, Segment, Side
from mathsolve.mechanics.member.pieces import Piece
from mathsolve.mechanics.member.quantity import Mark, Quantity
from mathsolve.mechanics.member.work import span_words


@dataclass(frozen=True, eq=False)
class Candidate:
    """A station, seen from one `side` if the quantity jumps there; a turning point; or a whole segment over
    which the quantity is constant. `value` and `distance`, into the segment, are at representative values.
    """

    quantity: Quantity
    segment: Segment
    spot: Place | TurningPoint | None
    distance: float
    value: float
    side: Side = ""
    listed: bool = True

    @cached_property
    def _turning(self) -> tuple[Sym, Sym]:
        assert isinstance(self.spot, TurningPoint)
        return self.spot.define()

    @property
    def is_turn(self) -> bool:
        return isinstance(self.spot, TurningPoint)

    @property
    def at(self) -> Expr:
        """The position in its stretch."""
        if isinstance(self.spot, TurningPoint):
            return self._turning[0]
        return (self.spot or self.segment.left).at

    @cached_property
    def _given(self) -> Expr | None:
        return self.quantity.prescribed(self.spot) if isinstance(self.spot, Place) else None

    @cached_property
    def formula(self) -> Expr:
        if self.is_turn:
            return self._turning[1]
        return self._given or self.quantity.unscaled(self.quantity.scaled(self.segment, self.at))

    @cached_property
    def symbol(self) -> Sym:
        """The value as a result of its own, which is printed with its working."""
        if self.is_turn:
            return self._turning[1]
        quantity = self.quantity
        place = self.spot if isinstance(self.spot, Place) else self.segment.left
        argument = Sym(place.name) if place.name else quantity.work.stations[place.index].at
        side = self.side or ("right" if self.spot is None and place.index in quantity.jumps else "")
        telling = Telling(shown_as=quantity.applied(argument, side), timing="demand")
        if self._given:
            return quantity.define_as(self._given, telling)
        segment = quantity.beside(place.index, side) if self.spot else self.segment
        return quantity.define(quantity.scaled(segment, segment.stretch.station(place.index).at), telling)

    @property
    def where(self) -> Prose:
        """`at B`, `just left of x = 2 m`, `between A and B`."""
        work, stretch = self.quantity.work, self.segment.stretch
        if isinstance(self.spot, TurningPoint):
            return prose("at {}{}", self.at, span_words(stretch))
        if self.spot is None:
            return work.segment_words(self.segment)
        words = {"left": "just left of {}", "right": "just right of {}", "": "at {}"}[self.side]
        return prose(words, work.place_words(stretch, self.spot))


@dataclass(frozen=True)
class Survey:
    """The candidates from left to right. `slopes` pairs each with a neighbour that is certainly higher.

    With `at_ends`, 1 for a greatest value and -1 for a least, turning points were not looked for.
    """

    candidates: tuple[Candidate, ...]
    slopes: tuple[tuple[Candidate, Candidate], ...]
    at_ends: int = 0

    def summits(self, sense: int) -> list[Candidate]:
        """Those that may be the greatest, or with a sense of -1 the least."""
        passed = {pair[0 if sense > 0 else 1] for pair in self.slopes}
        return [each for each in self.candidates if each not in passed]

    def marks(self) -> list[Mark]:
        listed = (each for each in self.candidates if each.listed)
        return [(each.segment, each.at if each.spot else None, each.formula) for each in listed]


def survey(quantity: Quantity, heading: Words, at_ends: int = 0) -> Survey:
    """Raises Undecided if the turning points are not the same for all values of the symbols."""
    scale = quantity.scale
    found: list[Candidate] = []
    slopes = []
    for piece, rate in zip(quantity.pieces(), quantity.rate.pieces(), strict=True):
        segment = piece.segment
        certain = not at_ends and _certified(quantity, segment)
        if quantity.is_constant(segment):
            found.append(Candidate(quantity, segment, None, piece.length / 2, piece(0)))
            continue
        joined = bool(found) and segment.index not in quantity.jumps
        run = [found.pop() if joined else _end(quantity, piece, rate, "right")]
        for distance in () if at_ends else rate.zeros():
            turn = TurningPoint(quantity, rate, distance, heading)
            listed = _is_in_view(quantity, piece.start + distance)
            run.append(Candidate(quantity, segment, turn, distance, piece(distance) / scale, listed=listed))
        run.append(_end(quantity, piece, rate, "left"))
        found += run
        if certain:
            rises = ((a, b) if a.value < b.value else (b, a) for a, b in pairwise(run))
            slopes += [(a, b) for a, b in rises if (b.value - a.value) * scale > piece.noise]
    return Survey(tuple(found), tuple(slopes), at_ends)


def _is_in_view(quantity: Quantity, position: float) -> bool:
    """Of a mirrored quantity, only the left half is listed."""
    return not quantity.is_mirrored or quantity.share(position) < 0.5 + 1e-9


def _certified(quantity: Quantity, segment: Segment) -> bool:
    work = quantity.work
    if not work.is_free:
        return True
    rate = quantity.rate.scaled(segment, work.x)
    return is_zero(rate) or certify(work, rate, segment)


def _end(quantity: Quantity, piece: Piece, rate: Piece, side: Side) -> Candidate:
    """The end of a segment that lies on this side of its station."""
    segment = piece.segment
    place, distance = (segment.left, 0.0) if side == "right" else (segment.right, piece.length)
    jumps, listed = place.index in quantity.jumps, place.index in quantity.landmarks or rate(distance) == 0
    if quantity.is_stepped and not jumps:  # A constant segment that follows stands for the station too.
        listed = not quantity.is_constant(quantity.beside(place.index, "right"))
    value, listed = piece(distance) / quantity.scale, listed and _is_in_view(quantity, piece.start + distance)
    return Candidate(quantity, segment, place, distance, value, side if jumps else "", listed)
