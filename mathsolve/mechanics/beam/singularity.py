"""The load, shear, moment, slope and deflection of a stretch as sums of singularity functions."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from math import factorial

from mathsolve.maths.exact.rational import gap
from mathsolve.maths.expr import ONE, Expr, add, is_zero, lift, power
from mathsolve.maths.notation import Singularity
from mathsolve.mechanics.beam.loads import length_of
from mathsolve.mechanics.beam.model import Level, Load, PointCouple, PointForce, loads_of
from mathsolve.mechanics.member.model import Place, Stretch
from mathsolve.mechanics.statics.sums import times


@dataclass(frozen=True)
class SingularityTerm:
    """value <x - a>^n / (n! over), where n is `order` in the bending moment and rises with each integration.

    A constant of integration has a negative order, and so is absent from the moment. A term that is taken
    `from_right` acts to the left of its place instead, with the opposite sign: a beam's terms add up to zero.
    """

    value: Expr
    place: Place
    order: int
    over: Expr = ONE
    from_right: bool = False

    def acts_in(self, index: int) -> bool:
        """Whether it acts in the segment that starts at this station."""
        return (self.place.index > index) == self.from_right

    def arm(self, at: Expr) -> Expr:
        return gap(at, self.place.at) if self.from_right else gap(self.place.at, at)

    def written(self, level: Level, factor: Expr) -> Expr:
        value = -self.value if self.from_right and (self.order + level) % 2 == 0 else self.value
        return times(value, factor) / times(lift(factorial(self.order + level)), self.over)


def load_terms(stretch: Stretch, from_right: bool = False) -> tuple[SingularityTerm, ...]:
    """Those at the far end are left out, since they never act."""
    far = stretch.start if from_right else stretch.end
    every = (replace(term, from_right=from_right) for load in loads_of(stretch) for term in _terms(load))
    terms = (term for term in every if term.place.index != far.index)
    return tuple(sorted(terms, key=lambda term: term.place.index))


def _terms(load: Load) -> Iterator[SingularityTerm]:
    if isinstance(load, PointForce):
        yield SingularityTerm(load.value, load.place, 1)
    elif isinstance(load, PointCouple):
        yield SingularityTerm(-load.value, load.place, 0)
    else:
        rate = -load.value if load.shape == "falling" else load.value
        if load.shape != "rising":
            yield SingularityTerm(load.value, load.start, 2)
        if load.shape != "falling":
            yield SingularityTerm(-load.value, load.end, 2)
        if load.shape != "uniform":
            yield SingularityTerm(rate, load.start, 3, length_of(load))
            yield SingularityTerm(-rate, load.end, 3, length_of(load))


def present(terms: Iterable[SingularityTerm], level: Level) -> list[SingularityTerm]:
    """The terms that a quantity has."""
    return [term for term in terms if term.order + level >= 0]


def value_at(terms: Iterable[SingularityTerm], level: Level, index: int, at: Expr) -> Expr:
    """A quantity at a position in the segment that starts at the station `index`."""

    def written(term: SingularityTerm) -> Expr:
        arm, exponent = term.arm(at), term.order + level
        if arm == term.over and exponent > 0:
            term, exponent = replace(term, over=ONE), exponent - 1
        return term.written(level, ONE if exponent == 0 else arm if is_zero(arm) else power(arm, exponent))

    return add(*(written(term) for term in present(terms, level) if term.acts_in(index)))


def in_brackets(terms: Iterable[SingularityTerm], level: Level, stretch: Stretch, x: Expr) -> Expr:
    """A quantity along the whole stretch, for print."""

    def written(term: SingularityTerm) -> Expr:
        if term.place.index in (stretch.start.index, stretch.end.index):
            return value_at([term], level, stretch.start.index, x)
        return term.written(level, Singularity((term.arm(x),), term.order + level))

    return add(*map(written, present(terms, level)))
