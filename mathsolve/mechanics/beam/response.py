"""A solved beam: each quantity as a formula at any position, and as a curve in numbers."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from mathsolve.derivation.definition import Passage, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import stands_for
from mathsolve.document.prose import Words, prose
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.evaluate import evaluate
from mathsolve.maths.expr import ONE, Add, Call, Div, Expr, Mul, Neg, Sym, div, is_zero, mul, size
from mathsolve.maths.notation import Apply, Text
from mathsolve.maths.numerals import rounded
from mathsolve.maths.plain import plain
from mathsolve.maths.units import LENGTH, PURE, Dim, Unit, magnitude
from mathsolve.mechanics.beam import curves
from mathsolve.mechanics.beam.elastic import Elastic
from mathsolve.mechanics.beam.loads import terms_of
from mathsolve.mechanics.beam.model import Couple, Force, Level, Segment, Side, Stretch
from mathsolve.mechanics.beam.ratios import positive_first
from mathsolve.mechanics.beam.sections import Sections, cut_through, end_at
from mathsolve.mechanics.beam.singularity import Term, load_terms, value_at
from mathsolve.mechanics.beam.work import Work

_SHORT = 30
_LONGEST = 400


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
            way = end_at(segment, at)
            cut = cut_through(segment, way) if way else self.sections.cuts[segment.index]
            return positive_first(terms_of(cut.value(level, at)))
        return self.work.without_zeros(
            value_at(self._terms(level, segment.stretch), level, segment.index, at)
        )

    def beside(self, level: Level, index: int, side: Side = "") -> Segment:
        """The segment on one side of a station. By default, the one in which the formula is shorter."""
        both = self.segments[max(index - 1, 0) : index + 1]
        if side:
            return both[0 if side == "left" else -1]
        return min(both, key=lambda each: size(self.scaled(level, each, each.stretch.station(index).at)))

    def unscaled(self, level: Level, scaled: Expr) -> Expr:
        if level <= Level.MOMENT or is_zero(scaled):
            return scaled
        rigidity = self.work.rigidity
        if isinstance(scaled, Neg):
            return -self.unscaled(level, scaled.args[0])
        if isinstance(scaled, Div):
            return scaled.args[0] / (scaled.args[1] * rigidity)
        return (ONE / rigidity) * scaled if isinstance(scaled, Add) else scaled / rigidity

    def closed(self, level: Level, scaled: Expr) -> Expr:
        return self.work.forms.closed(self.unscaled(level, scaled))

    def shown(self, level: Level, segment: Segment) -> tuple[Passage, ...]:
        """The passages that derive a quantity in a segment."""
        if level > Level.MOMENT:
            return self.elastic.curve(segment.stretch).shown
        return self.sections.shown(level, segment)

    def applied(self, level: Level, argument: Expr, side: Side = "") -> Expr:
        """As it is printed: V(B, left)."""
        return Apply(
            (
                self.work.letter(self.work.step.labelled(level.letter)),
                argument,
                *([Text(side)] if side else []),
            )
        )

    def define(self, level: Level, scaled: Expr, telling: Telling, closed: Expr | None = None) -> Sym:
        """Name the value of a quantity. One with no number is given its closed form, after the one worked."""
        work, formula = self.work, self.unscaled(level, scaled)
        if not work.open(formula):
            return self.define_as(level, formula, telling)
        closed, numbers = closed or self.closed(level, scaled), not work.open(scaled)
        if self._reads_well(closed, _SHORT if numbers else _LONGEST):
            lead = (formula,) if formula != closed else ()
            after = (*telling.after, work.needing(scaled))
            telling = replace(telling, lead=lead, after=after, remark=partial(_in_decimals, closed))
            return self.define_as(level, closed, telling)
        if numbers and telling.shown_as:
            name = work.step.symbol(work.numbered("K"), work.dim(level))
            lead = (work.rigidity_letters * telling.shown_as,)
            work.define(name, scaled, replace(telling, lead=lead, shown_as=None))
            formula, telling = self.unscaled(level, name), Telling(shown_as=telling.shown_as)
        return self.define_as(level, formula, telling)

    def _reads_well(self, closed: Expr, longest: int) -> bool:
        work = self.work
        return (
            size(closed) <= longest
            and work.forms.held.isdisjoint(closed.symbols)
            and not work.scope.mixes_lengths(closed)
        )

    def define_as(self, level: Level, formula: Expr, telling: Telling) -> Sym:
        assert telling.shown_as is not None
        symbol = self.work.step.symbol(plain(telling.shown_as), self.dim(level))
        return self.work.define(symbol, formula, telling)

    # Numbers

    def pieces(self, level: Level, stretches: Sequence[Stretch] = ()) -> list[curves.Piece]:
        """At representative values of the symbols, and with slope and deflection times EI."""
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

    def in_numbers(self, level: Level) -> bool:
        return self.work.in_numbers and not self.work.open(self.divisor(level))

    def divisor(self, level: Level) -> Expr:
        return (self.work.beam.rigidity if level > Level.MOMENT else None) or ONE

    def unit(self, w: Writer, level: Level, largest: float) -> Unit:
        """The unit of a table or a diagram: that of an answer for this quantity, if there is one."""
        names = [self.work.step.labelled(f"{level.letter}_{kind}") for kind in ("max", "min", "peak")]
        asked = (unit for symbol, unit in w.declared_units.items() if symbol.name in names)
        return next(asked, None) or w.display.natural(self.dim(level), largest, self.work.system(w))

    def spelt(self, w: Writer, formula: Expr) -> Expr:
        """A value that may have no number, for a table or a diagram: in the givens, if that is short."""
        closed = self.work.forms.closed(formula)
        return closed if self._reads_well(closed, _SHORT) else w.number(formula)


def _in_decimals(closed: Expr, w: Writer) -> Words:
    """A formula whose coefficient holds radicals, as a handbook prints it."""
    coefficient, rest = _apart(closed)
    if not any(isinstance(node, Call) for node in coefficient.walk()) or w.lines.gathered(closed) != closed:
        return ""
    value = evaluate(coefficient)
    number = rounded(magnitude(value), digits=w.display.digits)
    product = number * rest.args[0] / rest.args[1] if isinstance(rest, Div) else number * rest
    return prose("about {}", stands_for(product if value > 0 else -product, closed))


def _apart(expr: Expr) -> tuple[Expr, Expr]:
    """The factors of a product that are pure numbers, and the others."""
    if not isinstance(expr, Neg | Mul | Div):
        return (ONE, expr) if expr.symbols or dim_of(expr) else (expr, ONE)
    numbers, others = zip(*map(_apart, expr.args), strict=True)
    if isinstance(expr, Div):
        return div(*numbers), div(*others)
    return (-numbers[0] if isinstance(expr, Neg) else mul(*numbers)), mul(*others)
