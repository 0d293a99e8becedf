"""The stages of a plan: single equations, or the smallest set that must be solved together."""

from collections.abc import Collection, Mapping, Sequence, Set
from dataclasses import dataclass

from mathsolve.linear.choosing import grown
from mathsolve.maths.functions import MathsError
from mathsolve.mechanics.statics.planning.balances import BY_INSPECTION, Balance, drawing_cost
from mathsolve.mechanics.statics.planning.network import Unknown

_MOST_SEEDS = 60
_SEARCH_BUDGET = 20_000
_WANTED_BONUS = 0.75


@dataclass(frozen=True, eq=False)
class Stage:
    """As many equations as the unknowns that they yield."""

    balances: tuple[Balance, ...]
    unknowns: tuple[Unknown, ...]

    @property
    def cost(self) -> float:
        return sum(balance.cost for balance in self.balances) + len(self.balances) - 1


def effort(stages: Sequence[Stage]) -> float:
    """The cost of some equations and of the free bodies that they need."""
    bodies = {balance.body for stage in stages for balance in stage.balances}
    return round(sum(stage.cost for stage in stages) + sum(map(drawing_cost, bodies)), 6)


def smallest_set(
    holding: Mapping[Unknown, Sequence[Balance]], known: Set[Unknown], targets: Set[Unknown]
) -> Stage:
    """The best of the sets that grow from each of the shortest equations."""
    balances = dict.fromkeys(each for unknown in holding if unknown not in known for each in holding[unknown])
    rows = {each: {u: entry for u, entry in each.row.items() if u not in known} for each in balances}

    def rank(stage: Stage) -> tuple[int, float]:
        bonus = _WANTED_BONUS * sum(unknown in targets for unknown in stage.unknowns)
        return len(stage.unknowns), effort([stage]) - bonus

    seeds = sorted(rows, key=lambda each: (len(rows[each]), targets.isdisjoint(rows[each]), each.cost))
    best: Stage | None = None
    for seed in seeds[: min(_MOST_SEEDS, max(_SEARCH_BUDGET // len(rows), 3))]:
        most = 2 * len(best.unknowns) - 2 if best else len(holding)
        chosen = grown(seed, rows, _whole_cost, lambda each: each.cost, holding, most)
        stage = _stage(chosen, rows) if chosen else None
        if stage and (best is None or rank(stage) < rank(best)):
            best = stage
    if best is None:
        raise MathsError("the structure is too close to being a mechanism for its forces to be found")
    return best


def _whole_cost(balance: Balance) -> float:
    return balance.cost + drawing_cost(balance.body)


def _stage(chosen: list[Balance], rows: Mapping[Balance, Mapping[Unknown, float]]) -> Stage:
    unknowns = dict.fromkeys(unknown for balance in chosen for unknown in rows[balance])
    return Stage(tuple(sorted(chosen, key=lambda each: -each.body.parts.bit_count())), tuple(unknowns))


def along_x_and_y(
    stages: Sequence[Stage], holding: Mapping[Unknown, Sequence[Balance]], known: Collection[Unknown]
) -> list[Stage]:
    """The same plan, but a joint with two unknown forces is summed along x and y, not an inclined axis."""
    found = set(known)
    coupled = {unknown for stage in stages if len(stage.unknowns) > 1 for unknown in stage.unknowns}
    plan: list[Stage] = []
    for stage in stages:
        if not found.issuperset(stage.unknowns):
            for each in _replaced(stage, holding, found, coupled):
                plan.append(each)
                found.update(each.unknowns)
    return plan


def _replaced(
    stage: Stage, holding: Mapping[Unknown, Sequence[Balance]], found: set[Unknown], coupled: set[Unknown]
) -> list[Stage]:
    balance, unknown = stage.balances[0], stage.unknowns[0]
    inclined = balance.summation.kind == "normal" and balance.body.kind == "joint"
    if not inclined or len(stage.balances) > 1 or balance.cost <= BY_INSPECTION:
        return [stage]
    (line,) = balance.summation.lines
    sums = [
        each
        for each in holding[line]
        if not each.twins and each.body is balance.body and each.summation.kind in ("x", "y")
    ]
    if line in coupled or {u for each in sums for u in each.row} - found != {unknown, line}:
        return [stage]
    for first, second in (sums, sums[::-1]):
        if unknown not in first.row:
            return [Stage((first,), (line,)), Stage((second,), (unknown,))]
    return [Stage(tuple(sums), (unknown, line))]
