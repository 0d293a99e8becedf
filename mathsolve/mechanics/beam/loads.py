"""Loads on a part of a beam: cutting them to it, and what they do to it as a free body."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace

from mathsolve.derivation.step import Step
from mathsolve.maths.exact.rational import gap, simplest
from mathsolve.maths.expr import ZERO, Expr, add, is_zero
from mathsolve.maths.notation import Row
from mathsolve.maths.plain import plain
from mathsolve.mechanics.beam.model import Beam, Load, LoadedStretch, PointCouple, PointForce, Spread
from mathsolve.mechanics.member.model import Place
from mathsolve.mechanics.plane.model import UP, Point
from mathsolve.mechanics.statics.actions import Action, Role
from mathsolve.mechanics.statics.resultants import CENTROIDS, area, shapes


def spreads(start: Place, end: Place, first: Expr, last: Expr, falling: bool) -> Iterator[Spread]:
    """A linearly varying load as a rectangle and a triangle, of which either may be missing."""
    return (Spread(start, end, value, shape) for value, shape in shapes(first, last, falling))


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


def resultant(load: Spread) -> PointForce:
    """Its place is no station."""
    length = length_of(load)
    centroid = Place(-1, simplest(load.start.at + CENTROIDS[load.shape] * length))
    return PointForce(centroid, area(load.value, load.shape, length))


def point_of(place: Place) -> Point:
    """Under the name by which a sketch knows it."""
    return Point(str(place.index) if place.index >= 0 else f"at {plain(place.at)}", place.at, ZERO)


def action_of(step: Step, load: Load) -> Action:
    load = resultant(load) if isinstance(load, Spread) else load
    known = step.scope.definitions
    is_own = any(each not in known or known[each].step == step.number for each in load.value.symbols)
    direction = UP if isinstance(load, PointForce) else None
    role: Role = "resultant" if load.place.index < 0 else "reaction" if is_own else "load"
    return Action.signed(point_of(load.place), load.value, direction, role)


def is_symmetric(step: Step, beam: Beam) -> bool:
    """Whether its supports and loads mirror about its middle, whatever the givens are. EI is ignored."""
    inputs = Row(beam.positions)
    givens = filter(step.scope.is_given_number, step.scope.below(inputs))
    value = step.generic([*step.scope.open(inputs), *givens])
    start, end = float(value(beam.stations[0].at)), float(value(beam.stations[-1].at))

    def described(flip: int) -> Counter[Hashable]:
        def at(place: Place) -> float:
            return round(flip * (float(value(place.at)) - (start + end) / 2) / (end - start), 9)

        found: list[Hashable] = [at(beam.stations[index]) for index in beam.hinges]
        found += [(at(e.at), e.kind == "fixed", beam.settlements.get(e.at.index)) for e in beam.bearings]
        for load in beam.loads:
            if isinstance(load, Spread):
                ends = [at(load.start), at(load.end)]
                toe_first = tuple(ends if load.shape == "rising" else ends[::-1])
                found.append((load.value, frozenset(ends) if load.shape == "uniform" else toe_first))
            else:
                turned = flip if isinstance(load, PointCouple) else 1
                found.append((isinstance(load, PointCouple), at(load.place), turned * load.value))
        return Counter(found)

    return described(1) == described(-1)
