"""Shear and bending moment in each segment, from the equilibrium of the part on one side of a cut."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from mathsolve.derivation.definition import Passage
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained, stands_for
from mathsolve.document.prose import Words
from mathsolve.maths.exact.order import positive_first
from mathsolve.maths.exact.rational import gap
from mathsolve.maths.expr import ZERO, Expr, Sym, add, eq, is_zero, lift, terms_of
from mathsolve.mechanics.beam.figures import cut_body
from mathsolve.mechanics.beam.loads import first_place, length_of, resultant
from mathsolve.mechanics.beam.model import Level, Load, PointCouple, PointForce, Spread, loads_of
from mathsolve.mechanics.beam.singularity import load_terms, value_at
from mathsolve.mechanics.beam.work import BeamWork
from mathsolve.mechanics.member.model import Segment, Stretch
from mathsolve.mechanics.statics.sums import SUM_Y, sum_moments, times

HEADING = "Shear and bending moment"
_MOST_WORKED = 8
_MOST_DRAWN = 4


@dataclass(frozen=True)
class Cut:
    """`loads` act on the part that is kept: the left one if `way` is 1, the right one if it is -1."""

    segment: Segment
    loads: tuple[Load, ...]
    way: int

    def value(self, level: Level, x: Expr) -> Expr:
        """The shear or the bending moment at a position in the segment."""
        terms = [term for load in self.loads for term in self._effects(load, level, x)]
        return add(*(self.way * term if level == Level.SHEAR else term for term in terms))

    def _arm(self, at: Expr, x: Expr) -> Expr:
        return gap(at, x) if self.way > 0 else gap(x, at)

    def _effects(self, load: Load, level: Level, x: Expr) -> Iterator[Expr]:
        if isinstance(load, PointCouple):
            yield -self.way * load.value if level == Level.MOMENT else ZERO
        elif isinstance(load, Spread) and load.start.index <= self.segment.index < load.end.index:
            yield from self._partial(load, level, x)
        else:
            force = load if isinstance(load, PointForce) else resultant(load)
            yield force.value if level == Level.SHEAR else times(force.value, self._arm(force.place.at, x))

    def _partial(self, load: Spread, level: Level, x: Expr) -> Iterator[Expr]:
        """A triangle that shrinks towards the cut is a rectangle less a triangle that grows."""
        reach = self._arm((load.start if self.way > 0 else load.end).at, x)
        grows = load.shape == ("rising" if self.way > 0 else "falling")
        n = level + 2
        if not grows and not is_zero(reach):
            yield times(load.value, reach**n) / n
        if load.shape != "uniform" and not is_zero(reach):
            yield (
                (1 if grows else -1)
                * load.value
                * reach ** (n + 1)
                / times(lift(n * (n + 1)), length_of(load))
            )


def cut_through(segment: Segment, way: int = 0) -> Cut:
    """By default, keeping the side that gives the shorter equations."""
    loads, index = loads_of(segment.stretch), segment.index
    left = tuple(load for load in loads if first_place(load).index <= index)
    right = tuple(
        each for each in loads if (each.end if isinstance(each, Spread) else each.place).index > index
    )

    def length(kept: Sequence[Load], shrinking: str) -> int:
        return sum(1 + (isinstance(load, Spread) and load.shape == shrinking) for load in kept)

    if way < 0 or (way == 0 and length(right, "rising") < length(left, "falling")):
        return Cut(segment, right[::-1], -1)
    return Cut(segment, left, 1)


def end_at(segment: Segment, at: Expr) -> int:
    """1 if a position is the left end of the segment's stretch, -1 if it is the right end, else 0."""
    stretch = segment.stretch
    if segment.left == stretch.start and at == segment.left.at:
        return 1
    return -1 if segment.right == stretch.end and at == segment.right.at else 0


class Sections:
    def __init__(self, work: BeamWork, stretches: Sequence[Stretch]) -> None:
        self._work = work
        self.cuts = [
            cut_through(segment, self.free_side(segment))
            for stretch in stretches
            for segment in stretch.segments
        ]
        self._tabulated: set[Level] = set()
        self._passages: dict[tuple[int, Level], tuple[Passage, ...]] = {}
        passage = work.step.passage
        self._worked = [
            cut_through(run, self.free_side(run)) for stretch in stretches for run in _runs(stretch)
        ]
        for cut in self._worked:
            opening = passage(partial(self._open, cut), _uses(cut, Level.SHEAR))
            for level in (Level.SHEAR, Level.MOMENT):
                working = passage(partial(self._balance, cut, level), _uses(cut, level))
                for index in range(cut.segment.index, cut.segment.right.index):
                    self._passages[index, level] = opening, working
        self._table = passage(self._tabulate, [use for cut in self.cuts for use in _uses(cut, Level.MOMENT)])

    def free_side(self, segment: Segment) -> int:
        """1 or -1 if the part to the left or to the right has no support, and so needs no reactions. Or 0."""
        sides = {each.at.index > segment.index for each in self._work.beam.bearings}
        return 0 if len(sides) > 1 or segment.stretch.local else 1 if True in sides else -1

    def shown(self, level: Level, segment: Segment) -> tuple[Passage, ...]:
        return self._passages[segment.index, level]

    def all_shown(self, segments: Sequence[Segment], *levels: Level) -> tuple[Passage, ...]:
        if len(self._worked) > _MOST_WORKED:
            self._tabulated.update(levels)
            return (self._table,)
        return tuple(each for segment in segments for level in levels for each in self.shown(level, segment))

    def _introduce(self, w: Writer, stretch: Stretch) -> None:
        work = self._work
        w.heading(HEADING)
        if w.once(("sections", work)):
            if is_zero(stretch.start.at):
                origin = "the left end of a span" if stretch.local else Sym(stretch.start.name)
                w.say("Cut the beam at a distance {} from {}.", work.x, origin)
            else:
                w.say("Cut the beam at {}, {}.", work.x, work.measured_from(stretch))
            w.say("A sagging moment is positive.")
            if work.in_numbers and (note := work.units_note(w)):
                w.say("The numbers are{}.", note)

    def _open(self, cut: Cut, w: Writer) -> None:
        work, segment = self._work, cut.segment
        self._introduce(w, segment.stretch)
        side = "left" if cut.way > 0 else "right"
        if len(self._worked) == 1:
            w.say("Take the part to the {}.", side)
        else:
            w.say("For {}, take the part to the {}.", work.range_words(segment), side)
        if len(self._worked) <= _MOST_DRAWN:
            w.figure(lambda: [cut_body(work, w, segment, cut.loads, cut.way)])

    def _balance(self, cut: Cut, level: Level, w: Writer) -> None:
        work = self._work
        value, letter = cut.value(level, work.x), work.letter(level.letter)
        sense = cut.way if level == Level.SHEAR else -cut.way
        terms = [sense * term for term in terms_of(value)]
        balance = add(*terms, -letter) if sense > 0 else add(letter, *terms)
        label = SUM_Y if level == Level.SHEAR else sum_moments("cut")
        result = work.in_own_units(w, eq(letter, work.in_powers(w, value)))
        with w.letters(self._meanings(cut, level)):
            w.equation(*([eq(positive_first(terms_of(balance)), 0)] if terms else []), result, label=label)

    def _meanings(self, cut: Cut, level: Level) -> dict[Expr, Expr]:
        """The shear or the moment is proofread against its sum of singularity functions."""
        work, segment = self._work, cut.segment
        value = value_at(load_terms(segment.stretch), level, segment.index, work.x)
        return {work.letter(level.letter): value, **work.anywhere_in(segment.left, segment.right)}

    def _cell(self, w: Writer, cut: Cut, level: Level) -> Expr:
        work = self._work
        cell = stands_for(work.in_powers(w, cut.value(level, work.x)), work.letter(level.letter))
        return explained(work.in_own_units(w, cell), self._meanings(cut, level))

    def _tabulate(self, w: Writer) -> None:
        work, levels = self._work, sorted(self._tabulated)
        stretch = self.cuts[0].segment.stretch
        self._introduce(w, stretch)
        w.say("The equilibrium of the part on one side of the cut gives, segment by segment:")
        head: list[Words] = [*(["Span"] if stretch.local else []), "Segment"]
        rows = [
            [
                *([cut.segment.stretch.symbol] if stretch.local else []),
                work.range_of(cut.segment),
                *(self._cell(w, cut, level) for level in levels),
            ]
            for cut in self._worked
        ]
        w.table([*head, *(work.letter(level.letter) for level in levels)], rows)


def _runs(stretch: Stretch) -> list[Segment]:
    """Its segments, joined across the stations at which nothing acts. One cut serves for each run."""
    places = (
        place
        for load in loads_of(stretch)
        for place in ((load.start, load.end) if isinstance(load, Spread) else (load.place,))
    )
    breaks = sorted({stretch.start.index, stretch.end.index, *(place.index for place in places)})
    return [Segment(stretch, left, right) for left, right in pairwise(map(stretch.station, breaks))]


def _uses(cut: Cut, level: Level) -> list[Sym]:
    acting = (load for load in cut.loads if level == Level.MOMENT or not isinstance(load, PointCouple))
    return [symbol for load in acting for symbol in (*load.value.symbols, *first_place(load).at.symbols)]
