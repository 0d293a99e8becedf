"""The equations δ_0 + fX = 0, one for each redundant X, with their mismatches and flexibilities."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Generic, Protocol, TypeVar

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


class Restraint(Protocol):
    """What is released to make the member determinate. With a `gap`, its force has only the sign `push`."""

    @property
    def gap(self) -> Expr | None: ...

    @property
    def push(self) -> int: ...


Redundant = TypeVar("Redundant", bound=Restraint)


def sense_of(redundant: Restraint) -> int:
    """The sign with which the equation of a gap gives how far it narrows."""
    return -redundant.push if redundant.gap else 1


class ForceMethod(ABC, Generic[Redundant]):
    """`redundants` name the forces, and `movement` is what they do work in. `before` leads to the equations."""

    def __init__(
        self,
        work: OnDemandWork,
        redundants: Mapping[Redundant, Sym],
        movement: QuantityNames,
        before: Sequence[Passage],
    ) -> None:
        self.work, self.redundants, self.movement, self.before = work, redundants, movement, before
        self._names: list[Expr] = []
        self._flexibilities: dict[frozenset[Redundant], Expr] = {}
        self.mismatch = {
            each: self._named(movement.letter, [each], self.mismatch_terms(each), "0") for each in redundants
        }

    # What a model says

    @abstractmethod
    def mismatch_terms(self, redundant: Redundant) -> Iterable[Expr]:
        """How far the released member moves along this redundant. For a gap, how far that narrows."""

    @abstractmethod
    def flexibility_terms(self, one: Redundant, other: Redundant) -> Iterable[Expr]:
        """How far a unit of one redundant moves the other."""

    @abstractmethod
    def reason(self, redundant: Redundant, /) -> Prose:
        """The sentence that says what must fit."""

    @abstractmethod
    def condition(self, redundant: Redundant) -> Rel:
        """The same in letters."""

    @abstractmethod
    def substituted(self, equation: Expr, forces: Mapping[Redundant, Expr]) -> Expr:
        """A condition in the loads, and in these values of the redundants."""

    @abstractmethod
    def telling_of(self, redundant: Redundant) -> Telling:
        """How its force is printed."""

    @abstractmethod
    def gap_at(self, redundant: Redundant) -> tuple[str, Prose]:
        """The subscript of a gap, and where it is, as in "at C"."""

    # The equations

    def _named(self, letter: str, among: Sequence[Redundant], terms: Iterable[Expr], last: str = "") -> Expr:
        """δ_0 and f for one redundant, and δ_10 and f_12 among several."""
        formula = positive_first(
            [quotient(n * term) if n > 1 else term for term, n in Counter(terms).items()]
        )
        order = list(self.redundants)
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
        terms = (sense_of(redundant) * self._flexibility(redundant, other) * force for other, force in acting)
        return add(self.mismatch[redundant], *terms)

    def tell(self, forces: Mapping[Redundant, Expr], holds: bool) -> Passage:
        """The equations of the redundants that act. They are only supposed unless this state `holds`."""
        acting = [one for one, force in forces.items() if not is_zero(force)]

        def write(w: Writer) -> None:
            w.heading(HEADING)
            for one in acting:
                reason = self.reason(one)
                w.say("{}", reason if w.once((passage, reason)) else ())
                w.equation(self.condition(one) if holds else supposed(self.condition(one)))
            if len(acting) <= _MOST_SUBSTITUTED:
                w.say("Substituting,")
                for one in acting:
                    w.equation(self.substituted(self.condition(one), forces))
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
