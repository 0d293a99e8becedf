"""The smallest set of equations to solve together, when none has just one unknown left."""

from collections import Counter
from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass

from mathsolve.maths.functions import MathsError
from mathsolve.mechanics.structure.balances import Balance, drawing_cost
from mathsolve.mechanics.structure.network import Unknown
from mathsolve.mechanics.structure.span import Span

_MOST_SEEDS = 60
_SEARCH_BUDGET = 20_000
_WANTED_BONUS = 0.75

Rows = dict[Balance, dict[Unknown, float]]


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
        stage = _grown(seed, rows, holding, 2 * len(best.unknowns) - 2 if best else len(holding))
        if stage and (best is None or rank(stage) < rank(best)):
            best = stage
    if best is None:
        raise MathsError("the structure is too close to being a mechanism for its forces to be found")
    return best


def _grown(
    seed: Balance, rows: Rows, holding: Mapping[Unknown, Sequence[Balance]], most: int
) -> Stage | None:
    """Add the equation with the fewest new unknowns, until there are as many equations as unknowns."""
    unknowns: dict[Unknown, None] = {}
    span: Span[Balance, Unknown] = Span()
    chosen: list[Balance] = []
    touched: Counter[Balance] = Counter()
    addition: Balance | None = seed
    while addition and len(unknowns) <= most:
        for unknown in [each for each in rows[addition] if each not in unknowns]:
            unknowns[unknown] = None
            touched.update(holding[unknown])
        inside = [each for each, met in touched.items() if met == len(rows[each])]
        for balance in sorted(inside, key=lambda each: each.cost + drawing_cost(each.body)):
            del touched[balance]
            chosen += [balance] if span.add(balance, rows[balance]) else []
        if len(chosen) == len(unknowns):
            return _trimmed(chosen, rows)
        addition = min(touched, key=lambda each: (len(rows[each]) - touched[each], each.cost), default=None)
    return None


def _trimmed(chosen: list[Balance], rows: Rows) -> Stage:
    """Without the equations that only yield one more unknown once the others are solved."""
    while True:
        counts = Counter(unknown for balance in chosen for unknown in rows[balance])
        core = [balance for balance in chosen if all(counts[unknown] > 1 for unknown in rows[balance])]
        if len(core) in (0, len(chosen)):
            return Stage(tuple(sorted(chosen, key=lambda each: -each.body.parts.bit_count())), tuple(counts))
        chosen = core
