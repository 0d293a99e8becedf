"""Choosing the free bodies and moment points: the least work that leaves one equation, free of unknown forces,
for each degree of freedom.

An equation of equilibrium is the virtual work of one rigid motion of its free body. Eliminating the unknown
forces combines these motions, and two equations are independent if their combined motions are.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import product

from mathsolve.maths.bridge import Algebraic
from mathsolve.mechanics.stability.actions import Action
from mathsolve.mechanics.stability.elimination import TINY, is_independent, reduced
from mathsolve.mechanics.stability.exact import cross, dot, minus
from mathsolve.mechanics.stability.motion import Frame, Pose
from mathsolve.mechanics.stability.system import System, Unsolvable

_MOST_FREE_BODIES = 150


@dataclass(frozen=True, eq=False)
class Balance:
    """One equation for the free body made of `bodies`: moments `about` a point, or else forces along `axis`.

    `unknowns` holds the coefficients of the unknown forces, and `motion` three numbers for each body.
    """

    bodies: frozenset[int]
    about: str
    axis: int
    unknowns: dict[Algebraic, complex]
    motion: list[complex]
    cost: float


@dataclass(frozen=True, eq=False)
class Stage:
    """Equations that are solved together for `unknowns`, once the stages that they `need` are done."""

    balances: tuple[Balance, ...]
    unknowns: tuple[Algebraic, ...]
    needs: frozenset["Stage"]


@dataclass(frozen=True)
class Plan:
    """`stages` find every unknown force in turn. Each of `finals` is one equation that finds none."""

    stages: tuple[Stage, ...]
    finals: tuple[Stage, ...]


def plan(frame: Frame, actions: list[Action], count: int) -> Plan:
    balances = list(_balances(frame, actions))
    waiting = list(dict.fromkeys(each.size for each in actions if each.role == "unknown"))
    found: dict[Algebraic, Stage] = {}
    motions: dict[Algebraic, list[complex]] = {}

    def staged(chosen: Iterable[Balance], unknowns: Iterable[Algebraic]) -> Stage:
        chosen = tuple(chosen)
        earlier = {found[name] for each in chosen for name in each.unknowns if name in found}
        return Stage(chosen, tuple(unknowns), frozenset(earlier).union(*(each.needs for each in earlier)))

    def combined(balance: Balance) -> list[complex]:
        motion = balance.motion
        for name, share in balance.unknowns.items():
            if name in motions:
                motion = [a - share * b for a, b in zip(motion, motions[name], strict=True)]
        return motion

    while waiting:
        stage = min((staged(*each) for each in _solvable(balances, waiting)), key=lambda each: _cost([each]))
        rows = [
            [*(each.unknowns.get(x, 0) for x in stage.unknowns), *combined(each)] for each in stage.balances
        ]
        for column, row in reduced(rows, len(rows)).rows.items():
            found[stage.unknowns[column]], motions[stage.unknowns[column]] = stage, row[len(rows) :]
        waiting = [name for name in waiting if name not in found]
    options = {staged([each], ()): combined(each) for each in balances}
    finals: list[Stage] = []
    while len(finals) < count:
        ranked = sorted(options, key=lambda each: _cost([*finals, each]))
        finals.append(next(s for s in ranked if is_independent([options[each] for each in (*finals, s)])))
    return Plan(tuple(dict.fromkeys(found.values())), tuple(finals))


def _cost(stages: list[Stage]) -> float:
    """The labour of writing these stages and all that they need. Each new free body is a figure more."""
    balances = [
        each for stage in frozenset(stages).union(*(s.needs for s in stages)) for each in stage.balances
    ]
    return round(sum(each.cost for each in balances) + 0.4 * len({each.bodies for each in balances}), 6)


def _solvable(
    balances: list[Balance], waiting: list[Algebraic]
) -> list[tuple[list[Balance], list[Algebraic]]]:
    """The smallest sets of equations that hold just as many of the waiting unknowns, with those unknowns."""
    holds = {each: frozenset(each.unknowns).intersection(waiting) for each in balances}
    if singles := [([each], [*names]) for each, names in holds.items() if len(names) == 1]:
        return singles
    found: list[tuple[list[Balance], list[Algebraic]]] = []
    cheapest = sorted((each for each in balances if holds[each]), key=lambda each: each.cost)
    for group in sorted(dict.fromkeys([*(holds[each] for each in cheapest), frozenset(waiting)]), key=len):
        if found and len(group) > len(found[0][1]):
            break
        names = [name for name in waiting if name in group]
        chosen: list[Balance] = []
        for each in cheapest:
            if len(chosen) < len(names) and holds[each] <= group:
                rows = [[one.unknowns.get(name, 0) for name in names] for one in (*chosen, each)]
                chosen += [each] if is_independent(rows) else []
        found += [(chosen, names)] if len(chosen) == len(names) else []
    return found


def _free_bodies(system: System) -> list[frozenset[int]]:
    """Each body, the whole, and the groups that pins hold together, the smallest first."""
    groups = [frozenset({body}) for body in range(len(system.bodies))]
    joins = [frozenset({host, other}) for _, host, other in system.hinges]
    for group in groups:
        if len(groups) < _MOST_FREE_BODIES:
            groups += dict.fromkeys(
                group | join for join in joins if join & group and group | join not in groups
            )
    return list(dict.fromkeys([frozenset(range(len(system.bodies))), *groups]))


def _balances(frame: Frame, actions: list[Action]) -> Iterator[Balance]:
    system, number = frame.system, frame.exact.number
    spots = {name: (x / frame.size, y / frame.size) for name, (x, y) in frame.spots.items()}
    ways = [each.way and (number(each.way[0]), number(each.way[1])) for each in actions]
    joints = {each.at for each in actions if each.role == "unknown"}
    for bodies in _free_bodies(system):
        outside = [(each, way) for each, way in zip(actions, ways, strict=True) if each.acts_on(bodies)]
        points = [name for name in system.named_points if bodies.intersection(system.bodies_at(name))]
        for about, axis in [*((name, 0) for name in points), ("", 0), ("", 1)]:
            if about:
                x, y = spots[about]
                motion = [y, -x, 1]
                arms = [cross(minus(spots[a.at], (x, y)), way) if way else a.spin for a, way in outside]
            else:
                motion = [1 - axis, axis, 0]
                arms = [way[axis] if way else 0 for _, way in outside]
            terms = [(each, arm) for (each, _), arm in zip(outside, arms, strict=True) if abs(arm) > TINY]
            unknowns = {each.size: arm for each, arm in terms if each.role == "unknown"}
            # An unknown force with no arm before buckling gains a small one, and must then be known too.
            tilted = sum(each.role == "unknown" and each.at != about for each, _ in outside) if about else 0
            cost = 1 + 0.1 * len(terms) + 0.15 * tilted + (0.3 if about and about not in joints else 0)
            motions = [part if body in bodies else 0 for body in range(len(system.bodies)) for part in motion]
            yield Balance(bodies, about, axis, unknowns, motions, cost)


def redundants(frame: Frame, unknowns: list[Action], pose: Pose, q: list[Algebraic]) -> list[Algebraic]:
    """The unknown forces that statics leaves open. They may take any value if they do nothing in buckling."""
    number = frame.exact.number
    names = list(dict.fromkeys(each.size for each in unknowns))
    rows = [[0j] * len(names) for _ in range(3 * len(frame.system.bodies))]
    pulls = [[0j] * len(names) for _ in frame.system.bodies]
    for each in unknowns:
        column, (x, y) = names.index(each.size), frame.spots[each.at]
        spot, way = (x / frame.size, y / frame.size), [number(part) for part in each.way or (0, 0)]
        moment = cross(spot, (way[0], way[1])) if each.way else each.spin
        for row, entry in zip(rows[3 * each.body :], (*way, moment), strict=False):
            row[column] += entry
        pulls[each.body][column] += dot(spot, (way[0], way[1]))
    statics = reduced(rows, len(names))
    turns = [[number(turn.diff(each)) for turn in pose.turns] for each in q]
    turns = [[part / (max(map(abs, row)) or 1) for part in row] for row in turns]
    for state, one, other in product(statics.null_space(), turns, turns):
        tensions = (sum(a * b for a, b in zip(pull, state, strict=True)) for pull in pulls)
        if abs(sum(t * a * b for t, a, b in zip(tensions, one, other, strict=True))) > 100 * TINY:
            raise Unsolvable(
                "supports",
                "the system cannot move without stretching its bars, and statics cannot find the forces in them",
                "Let one end slide along the bars: make its pin a roller or a wall-roller.",
            )
    return [name for column, name in enumerate(names) if column not in statics.rows]
