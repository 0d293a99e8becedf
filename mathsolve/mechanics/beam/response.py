"""A solved beam: its shear, bending moment, slope and deflection as quantities along a member."""

from collections.abc import Collection, Sequence
from functools import cached_property, partial
from operator import methodcaller

from mathsolve.derivation.definition import ANTICLOCKWISE, UPWARD, Passage
from mathsolve.derivation.writer import Writer
from mathsolve.maths.exact.order import positive_first
from mathsolve.maths.exact.rational import gap
from mathsolve.maths.expr import ONE, ZERO, Add, Div, Expr, Neg, is_zero, terms_of
from mathsolve.maths.units import LENGTH, PURE
from mathsolve.mechanics.beam import curves
from mathsolve.mechanics.beam.elastic import Elastic
from mathsolve.mechanics.beam.figures import loaded_beam
from mathsolve.mechanics.beam.loads import is_symmetric
from mathsolve.mechanics.beam.model import Level, LoadedStretch, PointCouple, PointForce, Spread, loads_of
from mathsolve.mechanics.beam.resampling import solved_anew
from mathsolve.mechanics.beam.sections import Sections, cut_through, end_at
from mathsolve.mechanics.beam.singularity import SingularityTerm, load_terms, value_at
from mathsolve.mechanics.beam.work import BeamWork
from mathsolve.mechanics.member.diagrams import diagrams
from mathsolve.mechanics.member.model import Place, Segment, Side, Stretch
from mathsolve.mechanics.member.pieces import Piece
from mathsolve.mechanics.member.quantity import Quantity
from mathsolve.mechanics.member.sampling.results import SampledResult

_SIGNED_WORDS = {
    Level.SHEAR: {
        "max": "positive shear is greatest {}",
        "min": "negative shear is largest in magnitude {}",
    },
    Level.MOMENT: {"max": "sagging moment is greatest {}", "min": "hogging moment is greatest {}"},
    Level.DEFLECTION: {
        "max": "upward deflection is greatest {}",
        "min": "downward deflection is greatest {}",
    },
}
_AT_ENDS = {
    1: "Under upward loads the bending moment of each segment is algebraically greatest at one of its ends.",
    -1: "Under downward loads the bending moment of each segment is algebraically least at one of its ends.",
}


class Response:
    """`response[Level.SHEAR]` is the shear."""

    def __init__(self, work: BeamWork, stretches: Sequence[LoadedStretch], elastic: Elastic) -> None:
        self.work, self.stretches, self.elastic = work, stretches, elastic
        self.sections = Sections(work, stretches)
        fixed = not work.scope.randoms(work.joined_inputs) and not (work.rigidity_varies and work.beam.degree)
        self._mirrors = fixed and is_symmetric(work.step, work.beam)
        self._quantities: dict[Level, Quantity] = {
            level: (Movement if level > Level.MOMENT else _InternalForce)(self, level) for level in Level
        }
        self._figures: dict[bool, Passage] = {}
        self._drawn: set[Level] = set()

    def is_symmetric(self, level: Level) -> bool:
        return self._mirrors and (level <= Level.MOMENT or not self.work.rigidity_varies)

    def __getitem__(self, level: Level) -> Quantity:
        return self._quantities[level]

    @cached_property
    def symmetry(self) -> Passage:
        words = "By symmetry, the right half mirrors the left, with the shear and the slope reversed in sign."
        return self.work.step.passage(lambda w: w.say(words))

    def diagram(self, level: Level) -> Passage:
        """Shear and moment share one figure. The deflection has its own."""
        deflected, work = level > Level.MOMENT, self.work
        self._drawn |= {Level.DEFLECTION} if deflected else {Level.SHEAR, level}
        if deflected not in self._figures:
            for stretch in self.stretches if deflected else ():
                self.elastic.curve(stretch)
            uses = [work.rigidity] if deflected and work.in_numbers and not work.rigidity_varies else []
            self._figures[deflected] = work.step.passage(partial(self._draw, deflected), uses)
        return self._figures[deflected]

    def _draw(self, deflected: bool, w: Writer) -> None:
        drawn = [self[level] for level in sorted(self._drawn) if (level > Level.MOMENT) == deflected]
        if w.draws:
            w.heading("Deflected shape" if deflected else "Diagrams")
        w.figure(lambda: [diagrams(w, loaded_beam(self.work, w, values=False).canvas, drawn)])


class _BeamQuantity(Quantity):
    """Its pieces come from singularity functions in plain numbers, and so check its formulas."""

    work: BeamWork

    def __init__(self, response: Response, level: Level) -> None:
        work, beam = response.work, response.work.beam
        dim = {Level.SLOPE: PURE, Level.DEFLECTION: work.step.dim(LENGTH)}.get(level, work.dim(level))
        kind = PointForce if level == Level.SHEAR else PointCouple
        loaded = {load.place.index for load in beam.loads if isinstance(load, kind)}
        jumps = {
            Level.SHEAR: loaded | {support.at.index for support in beam.bearings},
            Level.MOMENT: loaded | beam.clamps,
            Level.SLOPE: set(beam.hinges),
        }.get(level, set())
        segments = [cut.segment for cut in response.sections.cuts]
        super().__init__(work, level.letter, level.noun, dim, segments, jumps - {0, len(segments)})
        self._response, self._level = response, level
        self.has_letter, self.is_stepped = level != Level.LOAD, level == Level.SHEAR
        self.is_mirrored = level in (Level.MOMENT, Level.DEFLECTION) and response.is_symmetric(level)
        self.full_noun = "shear force" if level == Level.SHEAR else level.noun
        self.signed_words = _SIGNED_WORDS.get(level, {})
        self.sense = {Level.SLOPE: ANTICLOCKWISE, Level.DEFLECTION: UPWARD}.get(level)

    @cached_property
    def rate(self) -> Quantity:
        return self._response[self._level.rate]

    def _terms(self, stretch: Stretch) -> Sequence[SingularityTerm]:
        return load_terms(stretch)

    def whole_working(self) -> tuple[Passage, ...]:
        """Of a symmetric beam, that of the left half."""
        sample, whole = self.work.step.sample, self._working_of(self.segments)
        if not self._response.is_symmetric(self._level):
            return whole
        left = [
            each
            for each in self.segments
            if self.share(sample(each.stretch.origin + each.left.at)) < 0.5 - 1e-9
        ]
        half = self._working_of(left)
        return whole if {*half} == {*whole} else (*half, self._response.symmetry)

    def _working_of(self, segments: Sequence[Segment]) -> tuple[Passage, ...]:
        return self.working(segments, self.work.x)

    def scaled(self, segment: Segment, at: Expr) -> Expr:
        return self.work.without_zeros(value_at(self._terms(segment.stretch), self._level, segment.index, at))

    def diagram(self) -> tuple[Passage, ...]:
        return (self._response.diagram(self._level),)

    def sampled_value(self, at: Expr, side: Side) -> SampledResult | None:
        if self.is_movement and self.work.rigidity_varies:
            return None
        return solved_anew(self.work.beam, self._level, methodcaller("value", self._level, at, side), at=at)

    def sampled_extreme(self, kind: str) -> SampledResult:
        if self.work.rigidity_varies:
            return super().sampled_extreme(kind)
        read = methodcaller("extreme", self._level, kind)
        return solved_anew(self.work.beam, self._level, read, -1 if kind == "min" else 1)

    def _pieces_of(self, stretch: Stretch) -> list[Piece]:
        return curves.pieces(stretch, self._terms(stretch), self._level, self.work.step.sample)

    def piece(self, segment: Segment) -> Piece:
        return self._pieces_of(segment.stretch)[segment.index - segment.stretch.start.index]

    def pieces(self) -> list[Piece]:
        return [piece for stretch in self._response.stretches for piece in self._pieces_of(stretch)]


class _InternalForce(_BeamQuantity):
    """The shear or the bending moment, from a cut; or the load, which is the slope of the shear."""

    def scaled(self, segment: Segment, at: Expr) -> Expr:
        if self._level == Level.LOAD:
            return super().scaled(segment, at)
        way = self._response.sections.free_side(segment) or end_at(segment, at)
        cut = cut_through(segment, way) if way else self._response.sections.cuts[segment.index]
        return positive_first(terms_of(cut.value(self._level, at)))

    def is_constant(self, segment: Segment) -> bool:
        spread = (load for load in loads_of(segment.stretch) if isinstance(load, Spread))
        return self.is_stepped and not any(q.start.index <= segment.index < q.end.index for q in spread)

    def prescribed(self, place: Place) -> Expr | None:
        return ZERO if self._level == Level.MOMENT and place.index in self.work.beam.hinges else None

    def working(self, segments: Sequence[Segment], at: Expr) -> tuple[Passage, ...]:
        """What acts at the end of a beam or of a span needs no cut."""
        ends = (
            (end_at(each, gap(each.stretch.origin, at)), self._response.sections.free_side(each))
            for each in segments
        )
        if all(end and free in (0, end) for end, free in ends):
            return ()
        return tuple(part for each in segments for part in self._response.sections.shown(self._level, each))

    def _working_of(self, segments: Sequence[Segment]) -> tuple[Passage, ...]:
        return self._response.sections.all_shown(segments, *dict.fromkeys((Level.SHEAR, self._level)))

    def is_extreme_at_ends(self, sense: int) -> bool:
        spread = (load for load in self.work.beam.loads if isinstance(load, Spread))
        signs = (self.work.forms.proved_sign(load.value) for load in spread)
        return self._level == Level.MOMENT and all(sign in (0, sense) for sign in signs)

    def where_to_look(self, at_ends: int) -> str:
        if self.is_stepped and all(map(self.is_constant, self.segments)):
            return "With no distributed load, the shear is constant in each segment."
        return _AT_ENDS.get(at_ends, "")


class Movement(_BeamQuantity):
    """The slope or the deflection, whose formulas are times EI."""

    is_movement = True

    def _terms(self, stretch: Stretch) -> Sequence[SingularityTerm]:
        return self._response.elastic.curve(stretch).terms

    @property
    def divisor(self) -> Expr:
        return self.work.beam.rigidity or ONE

    @property
    def divisor_letters(self) -> Expr:
        return self.work.rigidity_letters

    def unscaled(self, scaled: Expr) -> Expr:
        if is_zero(scaled):
            return scaled
        rigidity = self.work.rigidity
        if isinstance(scaled, Neg):
            return -self.unscaled(scaled.args[0])
        if isinstance(scaled, Div):
            return scaled.args[0] / (scaled.args[1] * rigidity)
        return (ONE / rigidity) * scaled if isinstance(scaled, Add) else scaled / rigidity

    @cached_property
    def kinks(self) -> Collection[int]:
        return {0, len(self.segments), *self.work.beam.hinges, *self.work.beam.settlements}

    @cached_property
    def landmarks(self) -> Collection[int]:
        return self.work.beam.landmarks

    def prescribed(self, place: Place) -> Expr | None:
        beam = self.work.beam
        held = self._level == Level.DEFLECTION and any(each.at.index == place.index for each in beam.bearings)
        return beam.settlements.get(place.index, ZERO) if held else None

    def working(self, segments: Sequence[Segment], at: Expr) -> tuple[Passage, ...]:
        stretches = dict.fromkeys(each.stretch for each in segments)
        return tuple(part for each in stretches for part in self._response.elastic.curve(each).shown)

    def where_to_look(self, at_ends: int) -> str:
        if self.work.beam.hinges:
            return "An extreme lies where the slope is zero, at a hinge, or at an end of the beam."
        return "An extreme lies where the slope is zero or at an end of the beam."
