"""The load, shear, moment, slope and deflection of a stretch as sums of singularity functions."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from math import factorial

from mathsolve.maths.exact.rational import gap
from mathsolve.maths.expr import ONE, Expr, add, is_zero, lift, power
from mathsolve.maths.notation import Singularity
from mathsolve.mechanics.beam.loads import length_of, times
from mathsolve.mechanics.beam.model import Couple, Force, Level, Load, loads_of
from mathsolve.mechanics.member.model import Place, Stretch


@dataclass(frozen=True)
class Term:
    """value <x - a>^n / (n! over), where n is `order` in the bending moment and rises with each integration.

    A constant of integration has a negative order, and so is absent from the moment.
    """

    value: Expr
    place: Place
    order: int
    over: Expr = ONE

    def written(self, level: Level, factor: Expr) -> Expr:
        return times(self.value, factor) / times(lift(factorial(self.order + level)), self.over)


def load_terms(stretch: Stretch) -> tuple[Term, ...]:
    """Those that start at the right end are left out, since they never act."""
    terms = (
        term for load in loads_of(stretch) for term in _terms(load) if term.place.index < stretch.end.index
    )
    return tuple(sorted(terms, key=lambda term: term.place.index))


def _terms(load: Load) -> Iterator[Term]:
    if isinstance(load, Force):
        yield Term(load.value, load.place, 1)
    elif isinstance(load, Couple):
        yield Term(-load.value, load.place, 0)
    else:
        rate = -load.value if load.shape == "falling" else load.value
        if load.shape != "rising":
            yield Term(load.value, load.start, 2)
        if load.shape != "falling":
            yield Term(-load.value, load.end, 2)
        if load.shape != "uniform":
            yield Term(rate, load.start, 3, length_of(load))
            yield Term(-rate, load.end, 3, length_of(load))


def acting(terms: Iterable[Term], level: Level, index: int) -> list[Term]:
    """The terms of a quantity in the segment that starts at the station `index`."""
    return [term for term in terms if term.place.index <= index and term.order + level >= 0]


def value_at(terms: Iterable[Term], level: Level, index: int, at: Expr) -> Expr:
    """A quantity at a position in the segment that starts at the station `index`."""

    def written(term: Term) -> Expr:
        arm, exponent = gap(term.place.at, at), term.order + level
        if arm == term.over and exponent > 0:
            term, exponent = replace(term, over=ONE), exponent - 1
        return term.written(level, ONE if exponent == 0 else arm if is_zero(arm) else power(arm, exponent))

    return add(*map(written, acting(terms, level, index)))


def in_brackets(terms: Iterable[Term], level: Level, stretch: Stretch, x: Expr) -> Expr:
    """A quantity along the whole stretch, for print."""

    def written(term: Term) -> Expr:
        if term.place.index == stretch.start.index:
            return value_at([term], level, term.place.index, x)
        return term.written(level, Singularity((gap(term.place.at, x),), term.order + level))

    return add(*map(written, acting(terms, level, stretch.end.index)))
