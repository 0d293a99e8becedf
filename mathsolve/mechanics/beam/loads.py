"""Loads on a part of a beam: cutting them to it, their resultants, and their sums in equilibrium."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from mathsolve.maths.exact.rational import gap, simplest
from mathsolve.maths.expr import ZERO, Div, Expr, Mul, add, is_one, is_zero, lift, mul
from mathsolve.maths.notation import Brackets
from mathsolve.mechanics.beam.model import Couple, Force, Load, LoadedStretch, Spread
from mathsolve.mechanics.member.model import Place

_CENTROIDS = {"uniform": Fraction(1, 2), "rising": Fraction(2, 3), "falling": Fraction(1, 3)}


@dataclass(frozen=True)
class Resultant:
    """A force that stands for a distributed load."""

    at: Expr
    value: Expr


def spreads(start: Place, end: Place, first: Expr, last: Expr, falling: bool) -> Iterator[Spread]:
    """A linearly varying load as a rectangle and a triangle, of which either may be missing."""
    falling = is_zero(last) or (falling and not is_zero(first))
    least, most = (last, first) if falling else (first, last)
    if not is_zero(least):
        yield Spread(start, end, least, "uniform")
    if not is_zero(rest := gap(least, most)):
        yield Spread(start, end, rest, "falling" if falling else "rising")


def length_of(load: Spread) -> Expr:
    return gap(load.start.at, load.end.at)


def clipped(load: Spread, start: Place, end: Place) -> Iterator[Spread]:
    """The part of a distributed load between two places."""
    left = load.start if load.start.index > start.index else start
    right = load.end if load.end.index < end.index else end
    if left.index >= right.index:
        return
    if load.shape == "uniform" or (left.index, right.index) == (load.start.index, load.end.index):
        yield replace(load, start=left, end=right)
        return
    toe = load.start if load.shape == "rising" else load.end
    first, last = (
        ZERO if each.index == toe.index else simplest(load.value * (each.at - toe.at) / length_of(load))
        for each in (left, right)
    )
    sign = 1 if load.shape == "rising" else -1
    yield from spreads(left, right, sign * first, sign * last, load.shape == "falling")


def loads_on(loads: Iterable[Load], start: Place, end: Place, ends: tuple[bool, bool]) -> list[Load]:
    """The loads between two places, with distributed ones of the same shape and extent added.

    `ends` says whether those at the very start and end are among them.
    """
    inside = range(start.index + (not ends[0]), end.index + ends[1])
    found: list[Load] = []
    alike: dict[Spread, list[Expr]] = {}
    for load in loads:
        if isinstance(load, Spread):
            for part in clipped(load, start, end):
                alike.setdefault(replace(part, value=ZERO), []).append(part.value)
        elif load.place.index in inside:
            found.append(load)
    totals = {shape: each[0] if len(each) == 1 else simplest(add(*each)) for shape, each in alike.items()}
    return [*found, *(replace(shape, value=each) for shape, each in totals.items() if not is_zero(each))]


def first_place(load: Load) -> Place:
    return load.start if isinstance(load, Spread) else load.place


def stretch_of(stations: Sequence[Place], loads: Iterable[Load], local: bool = False) -> LoadedStretch:
    """With the loads in order from the left, and if `local`, with positions from the first station."""

    def moved(place: Place) -> Place:
        return replace(place, at=gap(stations[0].at, place.at)) if local else place

    placed = (
        replace(load, start=moved(load.start), end=moved(load.end))
        if isinstance(load, Spread)
        else replace(load, place=moved(load.place))
        for load in sorted(loads, key=lambda load: (first_place(load).index, isinstance(load, Spread)))
    )
    origin = stations[0].at if local else ZERO
    return LoadedStretch(
        stations=tuple(map(moved, stations)), loads=tuple(placed), local=local, origin=origin
    )


def resultant(load: Spread) -> Resultant:
    length = length_of(load)
    share = lift(1 if load.shape == "uniform" else Fraction(1, 2))
    return Resultant(
        simplest(load.start.at + _CENTROIDS[load.shape] * length), times(share * load.value, length)
    )


def times(factor: Expr, length: Expr) -> Expr:
    """A product that keeps a length such as 2L or L/3 together."""
    apart = isinstance(length, Div | Mul) and not is_one(factor) and not is_one(-factor)
    return mul(factor, Brackets((length,)) if apart else length)


def sum_of_forces(loads: Iterable[Load | Resultant]) -> Expr:
    forces = (resultant(load) if isinstance(load, Spread) else load for load in loads)
    return add(*(force.value for force in forces if not isinstance(force, Couple)))


def sum_of_moments(loads: Iterable[Load | Resultant], pivot: Expr, is_left: Callable[[Expr], bool]) -> Expr:
    """Counter-clockwise about a position. `is_left` only chooses how each arm is written."""
    terms = []
    for load in loads:
        if isinstance(load, Couple):
            terms.append(load.value)
            continue
        force = resultant(load) if isinstance(load, Spread) else load
        at = force.place.at if isinstance(force, Force) else force.at
        terms.append(
            -times(force.value, gap(at, pivot)) if is_left(at) else times(force.value, gap(pivot, at))
        )
    return add(*terms)
