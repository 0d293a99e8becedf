"""The equations δ_0 + fX = 0, one for each redundant X, with their mismatches and flexibilities."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from mathsolve.derivation.definition import Passage, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import supposed
from mathsolve.document.prose import Prose, by_count
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.exact.as_written import quotient
from mathsolve.maths.exact.order import positive_first
from mathsolve.maths.expr import Expr, Rel, Sym, add, is_zero, size
from mathsolve.maths.units import RADIAN
from mathsolve.mechanics.member.on_demand import OnDemandWork, QuantityNames

HEADING = "Compatibility"
_LONGEST_UNNAMED = 3
_MOST_SUBSTITUTED = 3


@dataclass(frozen=True, eq=False)
class Redundant:
    """A force that statics cannot give. Its `condition` is what must fit, which `reason` says in words.

    `mismatch` has the terms of how far the released member moves along it. Behind a `gap`, they are how far
    that narrows, and the force has only the sign `push`. `subscript` and `where` then name the gap: "at C".
    """

    symbol: Sym
    telling: Telling
    reason: Prose
    condition: Rel
    mismatch: Sequence[Expr]
    gap: Expr | None = None
    push: int = 1
    subscript: str = ""
    where: Prose = ()


@dataclass
class ForceMethod:
    """`flexibility_terms` tell how far a unit of one redundant moves another, and `substituted` writes a
    condition in the loads and in some values of the redundants. `before` is printed first.
    """

    work: OnDemandWork
    movement: QuantityNames
    redundants: Sequence[Redundant]
    flexibility_terms: Callable[[Redundant, Redundant], Iterable[Expr]]
    substituted: Callable[[Expr, Mapping[Redundant, Expr]], Expr]
    before: Sequence[Passage]

    def __post_init__(self) -> None:
        self._names: list[Expr] = []
        self._flexibilities: dict[frozenset[Redundant], Expr] = {}
        self.mismatch = {e: self._named(self.movement.letter, [e], e.mismatch, "0") for e in self.redundants}

    def _named(self, letter: str, among: Sequence[Redundant], terms: Iterable[Expr], last: str = "") -> Expr:
        """δ_0 and f for one redundant, and δ_10 and f_12 among several."""
        formula = positive_first(
            [quotient(n * term) if n > 1 else term for term, n in Counter(terms).items()]
        )
        order = self.redundants
        if size(formula) <= _LONGEST_UNNAMED and not (last and among[0].gap):
            return formula
        numbers = [str(number) for number in sorted(order.index(each) + 1 for each in among) if order[1:]]
        index = ("_" if order[9:] else "").join([*numbers, *last])
        dim = dim_of(formula) if not is_zero(formula) else self.movement.dim
        telling = Telling(timing="demand", unit=RADIAN if self.work.step.has_units and not dim else None)
        self._names.append(self.work.result(f"{letter}_{index}" if index else letter, dim, formula, telling))
        return self._names[-1]

    def _flexibility(self, one: Redundant, other: Redundant) -> Expr:
        if (key := frozenset((one, other))) not in self._flexibilities:
            self._flexibilities[key] = self._named("f", [one, other], self.flexibility_terms(one, other))
        return self._flexibilities[key]

    def left_side(self, redundant: Redundant, forces: Mapping[Redundant, Expr]) -> Expr:
        """δ_0 + fX, which must come to zero, or to the width of a gap that closes."""
        acting = ((other, force) for other, force in forces.items() if not is_zero(force))
        sense = -redundant.push if redundant.gap else 1
        terms = (sense * self._flexibility(redundant, other) * force for other, force in acting)
        return add(self.mismatch[redundant], *terms)

    def tell(self, forces: Mapping[Redundant, Expr], holds: bool) -> Passage:
        """The equations of the redundants that act. They are only supposed unless this state `holds`."""
        acting = [one for one, force in forces.items() if not is_zero(force)]

        def write(w: Writer) -> None:
            w.heading(HEADING)
            for one in acting:
                w.say("{}", one.reason if w.once((passage, one.reason)) else ())
                w.equation(one.condition if holds else supposed(one.condition))
            if len(acting) <= _MOST_SUBSTITUTED:
                w.say("Substituting,")
                for one in acting:
                    w.equation(self.substituted(one.condition, forces))
            constants = [self.mismatch[one] for one in acting]
            factors = [self._flexibility(one, other) for one in acting for other in acting]
            singular = "The coefficient of the redundant is the flexibility"
            plural = "The coefficients of the redundants are the flexibilities"
            for names, sentence in (
                (constants, "Taken to one side, the terms without a redundant add up to"),
                (factors, by_count(len(acting), singular, plural)),
            ):
                if fresh := [
                    each for each in names if each in self._names and not all(map(w.is_shown, each.symbols))
                ]:
                    w.say(sentence)
                    w.show(*fresh)

        passage = self.work.step.passage(write)
        return passage
