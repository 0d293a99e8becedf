"""A solved beam: each quantity as a formula at any position, and as a curve in numbers."""

from collections.abc import Sequence
from dataclasses import replace

from mathsolve.derivation.definition import Passage, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.maths.expr import ONE, Expr, Sym, is_zero, size
from mathsolve.maths.notation import Apply, Text
from mathsolve.maths.plain import plain
from mathsolve.maths.units import LENGTH, PURE, Dim, Unit
from mathsolve.mechanics.beam import curves
from mathsolve.mechanics.beam.elastic import Elastic
from mathsolve.mechanics.beam.loads import terms_of
from mathsolve.mechanics.beam.model import Couple, Force, Level, Segment, Side, Stretch
from mathsolve.mechanics.beam.sections import Sections
from mathsolve.mechanics.beam.singularity import Term, load_terms, value_at
from mathsolve.mechanics.beam.work import Work, positive_first

_LONGEST_CLOSED = 400


class Response:
    def __init__(self, work: Work, stretches: Sequence[Stretch], elastic: Elastic) -> None:
        self.work, self.stretches, self.elastic = work, stretches, elastic
        self.sections = Sections(work, stretches)
        self.segments = [cut.segment for cut in self.sections.cuts]
        self.is_free = bool(work.scope.free(work.joined_inputs))

    def dim(self, level: Level) -> Dim:
        if level <= Level.MOMENT:
            return self.work.dim(level)
        return self.work.step.dim(LENGTH if level == Level.DEFLECTION else PURE)

    def jumps(self, level: Level) -> set[int]:
        """The stations inside the beam at which a quantity has two values."""
        beam = self.work.beam
        kind = Force if level == Level.SHEAR else Couple
        loaded = {load.place.index for load in beam.loads if isinstance(load, kind)}
        found = {
            Level.SHEAR: loaded | {support.at.index for support in beam.bearings},
            Level.MOMENT: loaded | beam.clamps,
            Level.SLOPE: set(beam.hinges),
        }.get(level, set())
        return found - {0, len(self.segments)}

    # Formulas

    def _terms(self, level: Level, stretch: Stretch) -> Sequence[Term]:
        return self.elastic.curve(stretch).terms if level > Level.MOMENT else load_terms(stretch)

    def scaled(self, level: Level, segment: Segment, at: Expr) -> Expr:
        """A quantity at a position of its stretch, and if it is a slope or a deflection, times EI."""
        if level in (Level.SHEAR, Level.MOMENT):
            return positive_first(terms_of(self.sections.cuts[segment.index].value(level, at)))
        return self.work.without_zeros(
            value_at(self._terms(level, segment.stretch), level, segment.index, at)
        )

    def unscaled(self, level: Level, scaled: Expr) -> Expr:
        if level <= Level.MOMENT or is_zero(scaled):
            return scaled
        return scaled / self.work.rigidity if isinstance(scaled, Sym) else (ONE / self.work.rigidity) * scaled

    def closed(self, level: Level, scaled: Expr) -> Expr:
        return self.work.forms.closed(self.unscaled(level, scaled))

    def shown(self, level: Level, segment: Segment) -> tuple[Passage, ...]:
        """The passages that derive a quantity in a segment."""
        if level > Level.MOMENT:
            return self.elastic.curve(segment.stretch).shown
        return self.sections.shown(level, segment)

    def applied(self, level: Level, argument: Expr, side: Side = "") -> Expr:
        """As it is printed: V(B, left)."""
        return Apply((self.work.letter(level.letter), argument, *([Text(side)] if side else [])))

    def define(self, level: Level, scaled: Expr, telling: Telling, closed: Expr | None = None) -> Sym:
        """Name the value of a quantity. One with no number is given its closed form, after the one worked."""
        work, formula = self.work, self.unscaled(level, scaled)
        if work.open(scaled) and size(closed := closed or self.closed(level, scaled)) <= _LONGEST_CLOSED:
            lead = (formula,) if formula != closed else ()
            telling = replace(telling, lead=lead, after=(*telling.after, work.needing(formula)))
            formula = closed
        return self.define_as(level, formula, telling)

    def define_as(self, level: Level, formula: Expr, telling: Telling) -> Sym:
        assert telling.shown_as is not None
        symbol = self.work.step.symbol(plain(telling.shown_as), self.dim(level))
        return self.work.define(symbol, formula, telling)

    # Numbers

    def pieces(self, level: Level, stretches: Sequence[Stretch] = ()) -> list[curves.Piece]:
        """As things stand: at representative values of the symbols, and with slope and deflection times EI."""
        work = self.work
        sample = work.step.sample
        return [
            piece
            for stretch in stretches or self.stretches
            for piece in curves.pieces(
                stretch, self._terms(level, stretch), level, sample(work.origin(stretch)), sample
            )
        ]

    def scale(self, level: Level) -> float:
        """What the pieces of a quantity are multiples of."""
        return self.work.step.sample(self.divisor(level))

    def divisor(self, level: Level) -> Expr:
        return (self.work.beam.rigidity if level > Level.MOMENT else None) or ONE

    def unit(self, w: Writer, level: Level, largest: float) -> Unit:
        """The unit of a table or a diagram: that of an answer for this quantity, if there is one."""
        names = [self.work.step.labelled(f"{level.letter}_{kind}") for kind in ("max", "min", "peak")]
        asked = (unit for symbol, unit in w.derivation.units.items() if symbol.name in names)
        return next(asked, None) or w.display.natural(self.dim(level), largest, self.work.system(w))

    def spelt(self, w: Writer, formula: Expr) -> Expr:
        """A value that may have no number, for a table or a diagram."""
        closed = self.work.forms.closed(formula) if not isinstance(formula, Sym) else formula
        return closed if is_zero(closed) else w.number(closed)
