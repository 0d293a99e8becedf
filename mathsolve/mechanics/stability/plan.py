"""Choosing the free bodies and moment points: the least work that leaves one equation, free of unknown
forces, for each degree of freedom.

An equation of equilibrium is the virtual work of one rigid motion of its free body. Eliminating the unknown
forces combines these motions, and two equations are independent if their combined motions are.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from mathsolve.maths.expr import Expr
from mathsolve.maths.independence import TINY, dependent_columns, is_independent
from mathsolve.mechanics.stability.actions import BarAction
from mathsolve.mechanics.stability.geometry import BarGeometry, dot
from mathsolve.mechanics.stability.system import System

_MOST_FREE_BODIES = 150
Groups = frozenset[frozenset[int]]


@dataclass(frozen=True, eq=False)
class BarBalance:
    """One equation for the free body made of `bodies`: moments `about` a point, or else forces along `axis`.

    `unknowns` holds the coefficients of the unknown forces, and `motion` three numbers for each body.
    It `has_spring` if the force of a spring stands in it.
    """

    bodies: frozenset[int]
    about: str
    axis: int
    unknowns: dict[Expr, float]
    motion: list[float]
    cost: float
    has_spring: bool


@dataclass(frozen=True, eq=False)
class SolvingStage:
    """Equations that are solved together for `unknowns`, once the stages that they `need` are done."""

    balances: tuple[BarBalance, ...]
    unknowns: tuple[Expr, ...]
    needs: frozenset["SolvingStage"]


@dataclass(frozen=True)
class Plan:
    """`stages` find every unknown force in turn. Each of `finals` is one equation that finds none."""

    stages: tuple[SolvingStage, ...]
    finals: tuple[SolvingStage, ...]


class BarPlanner:
    def __init__(self, geometry: BarGeometry, actions: list[BarAction]) -> None:
        self._balances = list(_balances(geometry, actions))
        self._bars = len(geometry.system.bodies)
        self._unknowns = list(dict.fromkeys(each.size for each in actions if each.kind == "unknown"))

    def plan(self, count: int, slides: Sequence[list[float]]) -> Plan:
        """For a system with this many degrees of freedom, beside `slides`, whose equations say nothing.

        A spring that holds several bars is set against their reactions in one sum of forces, if the moments
        on each bar give those one at a time.
        """
        sums = (each for each in self._balances if each.has_spring and not each.about)
        for last in (each for each in sums if count == 1 < len(each.bodies) == self._bars):
            plan = self._plan(count, slides, last)
            (final,) = plan.finals
            before = [each for stage in final.needs for each in stage.balances]
            one_by_one = len({each.bodies for each in before}) == len(before) == len(final.needs)
            if last in final.balances and one_by_one and all(len(each.bodies) == 1 for each in before):
                return plan
        return self._plan(count, slides, None)

    def _plan(self, count: int, slides: Sequence[list[float]], last: BarBalance | None) -> Plan:
        """The cheapest, or one that keeps the equation `last` for the end if it can."""
        found: dict[Expr, SolvingStage] = {}
        motions: dict[Expr, list[float]] = {}

        def combined(balance: BarBalance) -> list[float]:
            motion = balance.motion
            for name, share in balance.unknowns.items():
                if name in motions:
                    motion = [a - share * b for a, b in zip(motion, motions[name], strict=True)]
            return motion

        for stage in self._cheapest_first(found, [], frozenset(), last):
            names = stage.unknowns
            rows = [[*(each.unknowns.get(x, 0) for x in names), *combined(each)] for each in stage.balances]
            shares = dependent_columns(rows, len(rows[0])).values()
            motions |= {name: [each[i] for each in shares] for i, name in enumerate(names)}
        options = {_staged(found, [each], ()): combined(each) for each in self._balances}
        finals: list[SolvingStage] = []
        while len(finals) < count:
            ranked = sorted(options, key=lambda each: (last not in each.balances, _cost([*finals, each])))
            taken = [*slides, *(options[each] for each in finals)]
            finals.append(next(each for each in ranked if is_independent([*taken, options[each]])))
        return Plan(tuple(dict.fromkeys(found.values())), tuple(finals))

    def route(self, wanted: set[Expr], drawn: Groups) -> list[SolvingStage]:
        """The stages that find these forces, if possible on the free bodies that are `drawn` anyway."""
        route: list[SolvingStage] = []
        while wanted:
            found = {name: stage for stage in route for name in stage.unknowns}
            last = next(
                s for s in self._cheapest_first(found, route, drawn) if wanted.intersection(s.unknowns)
            )
            route += [s for s in dict.fromkeys(found.values()) if s not in route and s in {last, *last.needs}]
            wanted = wanted.difference(*(stage.unknowns for stage in route))
        return route

    def _cheapest_first(
        self,
        found: dict[Expr, SolvingStage],
        done: list[SolvingStage],
        drawn: Groups,
        spared: BarBalance | None = None,
    ) -> Iterator[SolvingStage]:
        """Stages for the unknowns that are not `found` yet. Each is entered there as it is given."""
        balances = [each for each in self._balances if each is not spared]
        while waiting := [name for name in self._unknowns if name not in found]:
            options = (_staged(found, *each) for each in _solvable(balances, waiting))
            stage = min(options, key=lambda each: _cost([*done, each], drawn))
            found |= dict.fromkeys(stage.unknowns, stage)
            yield stage


def _staged(
    found: dict[Expr, SolvingStage], balances: list[BarBalance], unknowns: Iterable[Expr]
) -> SolvingStage:
    earlier = frozenset(found[name] for each in balances for name in each.unknowns if name in found)
    return SolvingStage(tuple(balances), tuple(unknowns), earlier.union(*(each.needs for each in earlier)))


def _cost(stages: list[SolvingStage], drawn: Groups = frozenset()) -> float:
    """The labour of writing these stages and all that they need. Each new free body is a figure more."""
    everything = frozenset(stages).union(*(stage.needs for stage in stages))
    balances = [each for stage in everything for each in stage.balances]
    figures = len({each.bodies for each in balances} - drawn)
    return round(sum(each.cost for each in balances) + (2 if drawn else 0.4) * figures, 6)


def _solvable(balances: list[BarBalance], waiting: list[Expr]) -> list[tuple[list[BarBalance], list[Expr]]]:
    """The smallest sets of equations that hold just as many of the waiting unknowns, with those unknowns."""
    holds = {each: frozenset(each.unknowns).intersection(waiting) for each in balances}
    if singles := [([each], [*names]) for each, names in holds.items() if len(names) == 1]:
        return singles
    found: list[tuple[list[BarBalance], list[Expr]]] = []
    cheapest = sorted((each for each in balances if holds[each]), key=lambda each: each.cost)
    for group in sorted(dict.fromkeys([*(holds[each] for each in cheapest), frozenset(waiting)]), key=len):
        if found and len(group) > len(found[0][1]):
            break
        names = [name for name in waiting if name in group]
        chosen: list[BarBalance] = []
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


def _balances(geometry: BarGeometry, actions: list[BarAction]) -> Iterator[BarBalance]:
    system = geometry.system
    effects = [each.effect(geometry)[3 * each.part : 3 * each.part + 3] for each in actions]
    joints = {each.at.name for each in actions if each.kind == "unknown"}
    for bodies in _free_bodies(system):
        outside = [(a, effect) for a, effect in zip(actions, effects, strict=True) if a.acts_on(bodies)]
        points = [name for name in system.named_points if bodies.intersection(system.bodies_at(name))]
        for about, axis in [*((name, 0) for name in points), ("", 0), ("", 1)]:
            motion = (
                [geometry.spots[about][1], -geometry.spots[about][0], 1] if about else [1 - axis, axis, 0]
            )
            terms = [(each, arm) for each, effect in outside if abs(arm := dot(effect, motion)) > TINY]
            unknowns = {each.size: arm for each, arm in terms if each.kind == "unknown"}
            # An unknown force with no arm before buckling gains a small one, and must then be known too.
            tilted = (
                sum(each.kind == "unknown" and each.at.name != about for each, _ in outside) if about else 0
            )
            cost = 1 + 0.1 * len(terms) + 0.15 * tilted + (0.3 if about and about not in joints else 0)
            motions = [part if body in bodies else 0 for body in range(len(system.bodies)) for part in motion]
            has_spring = any(each.kind == "spring" for each, _ in terms)
            yield BarBalance(bodies, about, axis, unknowns, motions, cost, has_spring)
