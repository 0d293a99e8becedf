"""The elastic curve: EI v'' = M integrated twice, with the constants found from stated conditions."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from mathsolve.derivation.definition import Passage
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Words, listed, prose
from mathsolve.linear.equations import LinearEquation
from mathsolve.linear.solver import Unknowns
from mathsolve.maths.expr import ZERO, Expr, Sym, eq, is_zero
from mathsolve.maths.notation import Apply, Derivative, Singularity
from mathsolve.mechanics.beam.model import Level
from mathsolve.mechanics.beam.singularity import SingularityTerm, in_brackets, load_terms, value_at
from mathsolve.mechanics.beam.work import BeamWork
from mathsolve.mechanics.member.model import Place, Stretch


@dataclass(frozen=True)
class Curve:
    """The `terms` of a stretch with its constants, and the passages that derive them."""

    terms: tuple[SingularityTerm, ...]
    shown: tuple[Passage, ...]


class Elastic:
    """The curve of each stretch is derived when it is first asked for."""

    def __init__(self, work: BeamWork, stretches: Sequence[Stretch]) -> None:
        self._work, self._stretches = work, stretches
        self.curves: dict[Stretch, Curve] = {}
        self._held = {support.at.index for support in work.beam.bearings}
        self._from_right = self._held == {0}  # A cantilever is cut from its free end, and needs no reactions.

    def curve(self, stretch: Stretch) -> Curve:
        if stretch not in self.curves:
            self.solve_with(stretch, (), {})
        return self.curves[stretch]

    def solve_with(
        self, stretch: Stretch, others: Sequence[LinearEquation], unknowns: Unknowns, *after: Passage
    ) -> None:
        """Find the constants, together with any reactions that equilibrium leaves open."""
        work, joint = self._work, self._slope_from_neighbour(stretch)
        start = stretch.start
        kinks = [(stretch.station(index), -1) for index in sorted(work.beam.hinges)]
        constants = [
            SingularityTerm(work.unknown(work.numbered("C"), work.dim(Level(-order))), place, order)
            for place, order in [(start, -1), (start, -2), *kinks]
        ]
        names = [symbol for term in constants for symbol in term.value.symbols]
        loads = load_terms(stretch, self._from_right)
        terms = (*(t for t in loads if not is_zero(work.without_zeros(t.value))), *constants)
        heading = prose("Elastic curve of {}", stretch.symbol) if stretch.local else "Elastic curve"
        known = [s for term in loads for s in term.value.symbols if s not in unknowns]
        shown = work.step.passage(lambda w: self._write(w, stretch, terms, heading), known)
        conditions = [
            *self._conditions(stretch, terms),
            *([self._joined(stretch, terms, *joint)] if joint else []),
        ]
        title = heading if stretch.local else "Boundary conditions"
        told = [replace(each, heading=title, after=(*after, shown)) for each in conditions]
        work.solve([*told, *others], {**dict.fromkeys(names, ""), **unknowns})
        self.curves[stretch] = Curve(terms, (shown, work.needing(*names)))

    def _at(self, stretch: Stretch, terms: Sequence[SingularityTerm], level: Level, place: Place) -> Expr:
        return value_at(terms, level, min(place.index, stretch.end.index - 1), place.at)

    def _label(self, level: Level, place: Place, value: Expr = ZERO) -> Expr:
        return eq(Apply((self._work.letter(level.letter), place.at)), value)

    def _conditions(self, stretch: Stretch, terms: Sequence[SingularityTerm]) -> list[LinearEquation]:
        """Of a span among several, only the first two: the three-moment equation has used the others."""
        work, conditions = self._work, []
        for place in stretch.stations:
            if place.index in self._held:
                sunk = work.beam.settlements.get(place.index, ZERO)
                left = self._at(stretch, terms, Level.DEFLECTION, place)
                right = ZERO if is_zero(sunk) else work.rigidity * sunk
                conditions.append(LinearEquation(self._label(Level.DEFLECTION, place, sunk), left, right))
            if place.index in work.beam.clamps:
                left = self._at(stretch, terms, Level.SLOPE, place)
                conditions.append(LinearEquation(self._label(Level.SLOPE, place), left))
        return conditions[:2] if stretch.local else conditions

    def _slope_from_neighbour(self, stretch: Stretch) -> tuple[Place, Expr, Stretch] | None:
        """An overhang leaves its support with the slope of the span beside it."""
        held = [place for place in (stretch.start, stretch.end) if place.index in self._held]
        if not stretch.local or len(held) == 2 or held[0].index in self._work.beam.clamps:
            return None
        span = self._stretches[1 if stretch is self._stretches[0] else -2]
        slope = self._at(span, self.curve(span).terms, Level.SLOPE, span.station(held[0].index))
        return held[0], slope, span

    def _joined(
        self, stretch: Stretch, terms: Sequence[SingularityTerm], place: Place, slope: Expr, span: Stretch
    ) -> LinearEquation:
        label = self._label(Level.SLOPE, place, Sym(f"theta_{place.name}"))
        note = prose("the slope of {} at {}", span.symbol, Sym(place.name))
        return LinearEquation(label, self._at(stretch, terms, Level.SLOPE, place), slope, note=note)

    def _write(self, w: Writer, stretch: Stretch, terms: Sequence[SingularityTerm], heading: Words) -> None:
        work, x = self._work, self._work.x
        moment, slope, deflection = (
            in_brackets(terms, level, stretch, x) for level in (Level.MOMENT, Level.SLOPE, Level.DEFLECTION)
        )
        rigidity, (bending, angle, v) = work.rigidity_letters, map(work.letter, ("M", "theta", "v"))
        w.heading(heading)
        if w.once(("integration", work)):
            w.say(
                "Write the bending moment from the part to the {} of a cut, {}, and integrate twice "
                "for the slope {} and the upward deflection {}.",
                "right" if self._from_right else "left",
                work.measured_from(stretch),
                angle,
                v,
            )
        else:
            w.say("Integrate again, {}.", work.measured_from(stretch))
        bracket = next((node for node in deflection.walk() if isinstance(node, Singularity)), None)
        if bracket and w.once("singularity functions"):
            w.say("A term in angle brackets is zero wherever the length inside them is negative.")
        if kinks := [term for term in terms if term.order < 0 and term.place.index in work.beam.hinges]:
            w.say(
                "The slope may jump at a hinge, hence the term in {}.",
                listed(prose("{} at {}", each.value, Sym(each.place.name)) for each in kinks),
            )
        meanings = {bending: moment, angle: slope / rigidity, v: deflection / rigidity}
        with w.letters({**meanings, **work.anywhere_in(stretch.start, stretch.end)}):
            w.equation(eq(rigidity * Derivative((v, x), 2), bending, moment))
            w.equation(eq(rigidity * angle, rigidity * Derivative((v, x)), slope))
            w.equation(eq(rigidity * v, deflection))
