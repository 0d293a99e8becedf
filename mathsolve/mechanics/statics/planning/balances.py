"""The equations that a teacher might write for a free body, and the unknowns that each holds."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Literal, NamedTuple

from mathsolve.mechanics.statics.planning.free_bodies import FreeBody, free_bodies
from mathsolve.mechanics.statics.planning.layout import TINY, Layout, Layouts, dot, rounded
from mathsolve.mechanics.statics.planning.network import Network, Unknown
from mathsolve.mechanics.statics.planning.symmetry import Twins

BY_INSPECTION = 0.2
_EFFORT = {"x": 1.0, "y": 1.0, "point": 1.05, "normal": 1.45, "crossing": 1.5}
_DRAWING = {"whole": 0.6, "body": 0.8, "joint": 0.8, "section": 1.2, "mirror": 0.1}
_PER_TERM = 0.03
_PER_OTHER_BAR = 0.6
_PER_OBLIQUE = 0.8
_MOST_LINES = 8
_BY_SYMMETRY = 0.3


class Summation(NamedTuple):
    """Forces along `x`, `y` or the `normal` to a line; moments about a `point` or two lines' `crossing`."""

    kind: Literal["x", "y", "normal", "point", "crossing", "mirror"]
    point: str = ""
    lines: tuple[Unknown, ...] = ()


@dataclass(frozen=True, eq=False)
class Balance:
    """One equation. `row` holds each unknown's coefficient, and `cost` is the effort of reading it.

    The first of each pair in `twins` also stands for the second, which is equal to it by symmetry.
    """

    body: FreeBody
    summation: Summation
    row: dict[Unknown, float]
    cost: float
    twins: Twins = ()


def drawing_cost(body: FreeBody) -> float:
    """Of the two sides of a cut, the smaller is the easier."""
    extent = 0.3 - 0.3 / body.parts.bit_count() if body.kind == "section" else 0.0
    hinged = body.kind == "section" and any(unknown.kind == "hinge" for unknown, _ in body.exposed)
    return _DRAWING[body.kind] + hinged + extent + _PER_TERM * len(body.exposed)


def balances(network: Network, layouts: Layouts, sections: bool) -> list[Balance]:
    named = {rounded(place): name for name, place in layouts.generic.places.items()}
    loaded = Counter(part for part, _ in network.loads)
    found = []
    for body in free_bodies(network, sections):
        loads = sum(count for part, count in loaded.items() if body.holds(part))
        seen = set()
        for summation in _summations(body, layouts, named):
            row = _row(body, summation, layouts.generic)
            if not row or (summation.lines and frozenset(row) in seen):
                continue
            seen.add(frozenset(row))
            if layouts.differ:
                actual = _row(body, summation, layouts.actual)
                row = {unknown: actual.get(unknown, 0.0) for unknown in row}
            found.append(
                Balance(body, summation, row, _cost(body, summation, list(row), loads, layouts.generic))
            )
    return found


def by_symmetry(found: Sequence[Balance], twins: Twins) -> list[Balance]:
    """The further equations: each pair is equal, and a sum along y may count one of a pair twice."""
    mirror = FreeBody("mirror", 0, ())
    equal = [
        Balance(mirror, Summation("mirror"), {one: 1.0, other: -1.0}, _BY_SYMMETRY) for one, other in twins
    ]
    sides = twins, tuple(pair[::-1] for pair in twins)
    sums = (folded(each, side) for each in found if each.summation.kind == "y" for side in sides)
    return [*equal, *(each for each in sums if each.twins)]


def left_half(network: Network, layout: Layout, found: Sequence[Balance]) -> list[Balance]:
    """Without the joints to the right of the middle."""
    right = {1 << i for i, part in enumerate(network.parts) if layout.places[part.points[0]].real > TINY}
    return [each for each in found if each.body.kind != "joint" or each.body.parts not in right]


def folded(balance: Balance, twins: Twins) -> Balance:
    """The same sum, without the second of each pair whose terms are alike."""
    row = dict(balance.row)
    alike = tuple((a, b) for a, b in twins if a in row and b in row and abs(row[a] - row[b]) < TINY)
    for one, other in alike:
        row[one] += row.pop(other)
    return replace(balance, row=row, cost=balance.cost - _PER_TERM * len(alike), twins=alike)


def _cost(body: FreeBody, summation: Summation, unknowns: list[Unknown], loads: int, layout: Layout) -> float:
    if body.kind == "joint" and len(unknowns) == 1 and not loads:
        return BY_INSPECTION
    cost = _EFFORT[summation.kind] + _PER_TERM * (len(unknowns) + loads)
    if summation.kind == "normal":
        cost += _PER_OBLIQUE * sum(_is_inclined(unknown, layout) for unknown in unknowns)
    if body.kind == "section":
        # The point of a section is that each bar comes from an equation of its own.
        cost += _PER_OTHER_BAR * max(sum(unknown.kind == "link" for unknown in unknowns) - 1, 0)
        cost += any(line.external for line in summation.lines)
    return cost


def _summations(
    body: FreeBody, layouts: Layouts, named: dict[tuple[float, float], str]
) -> Iterator[Summation]:
    yield from (Summation("x"), Summation("y"))
    lines = [unknown for unknown, _ in body.exposed if unknown.kind in ("link", "roller")]
    if body.kind != "joint":
        near = (end.point for _, end in body.exposed)
        points = dict.fromkeys((*near, *(point for line in lines for point in line.points)))
        yield from (Summation("point", point) for point in points)
        for pair in combinations(lines if len(lines) <= _MOST_LINES else (), 2):
            place = layouts.generic.crossing(*pair)
            if place is not None and layouts.actual.crossing(*pair) is not None:
                point = named.get(rounded(place))
                if point not in points:
                    yield Summation("point", point) if point else Summation("crossing", lines=pair)
    yield from (Summation("normal", lines=(line,)) for line in lines if _is_inclined(line, layouts.generic))


def _is_inclined(unknown: Unknown, layout: Layout) -> bool:
    way = layout.wrenches[unknown].force
    return abs(way.real * way.imag) > TINY


def _row(body: FreeBody, summation: Summation, layout: Layout) -> dict[Unknown, float]:
    """The work of each unknown in the shift, and the turn about the origin, that the equation stands for."""
    if summation.kind in ("point", "crossing"):
        centre = layout.places[summation.point] if summation.point else layout.crossing(*summation.lines)
        assert centre is not None
        reach = max(1.0, abs(centre))
        shift, turn = -1j * centre / reach, 1 / reach
    else:
        shift = (
            1j * layout.wrenches[summation.lines[0]].force
            if summation.lines
            else 1j
            if summation.kind == "y"
            else 1
        )
        turn = 0.0
    row = {}
    for unknown, end in body.exposed:
        force, moment = layout.wrenches[unknown]
        if abs(work := dot(force, shift) + moment * turn) > TINY:
            row[unknown] = end.sign * work
    return row
