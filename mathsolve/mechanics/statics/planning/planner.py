"""Choosing the shortest sequence of equations that yields the wanted unknowns.

An equation yields an unknown once all its others are known. The cheapest way to each unknown is found as
by Dijkstra, where the cost of a way counts each equation and each free body in it once.
"""

import heapq
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain, count

from mathsolve.mechanics.statics.planning.balances import BY_INSPECTION, Balance, drawing_cost
from mathsolve.mechanics.statics.planning.free_bodies import FreeBody
from mathsolve.mechanics.statics.planning.network import Unknown
from mathsolve.mechanics.statics.planning.stages import Stage, along_x_and_y, effort, smallest_set

Way = frozenset[Stage | FreeBody]

_MOST_ORDERS = 6
_MOST_SECTIONS = 4


class Planner:
    def __init__(self, balances: Sequence[Balance]) -> None:
        self.balances = balances
        self.holding: dict[Unknown, list[Balance]] = defaultdict(list)
        self.costs: dict[Stage | FreeBody, float] = {}
        for balance in balances:
            self.costs[balance.body] = drawing_cost(balance.body)
            for unknown in balance.row:
                self.holding[unknown].append(balance)

    def suffices(self, known: Collection[Unknown]) -> bool:
        """Whether every unknown follows from these equations one at a time."""
        attempt = _Attempt(self, known)
        while attempt.ready:
            balance, _ = attempt.ready.popitem()
            attempt.learn(
                [each for each, entry in balance.row.items() if entry and each not in attempt.known]
            )
        return attempt.known >= self.holding.keys()

    def plan(self, wanted: Iterable[Unknown], known: Collection[Unknown] = ()) -> list[Stage]:
        """Stages in the order of writing.

        The nearest unknown is taken next. A few are each tried first, and so is each section through several.
        """
        targets = [unknown for unknown in dict.fromkeys(wanted) if unknown not in known]
        if not 1 < len(targets) <= _MOST_ORDERS:
            attempts = [self._attempt(known, [targets])]
        else:
            attempts = [self._attempt(known, [[first], targets]) for first in targets]
            attempts += [self._attempt(known, [targets], section) for section in self._sections(targets)]
        return _by_free_body(along_x_and_y(min(attempts, key=effort), self.holding, known))

    def _attempt(
        self, known: Collection[Unknown], groups: list[list[Unknown]], *drawn: FreeBody
    ) -> list[Stage]:
        attempt = _Attempt(self, known)
        attempt.drawn.update(drawn)
        for group in groups:
            while left := {unknown for unknown in group if unknown not in attempt.known}:
                attempt.take(_Search(attempt).nearest(left))
        return attempt.stages

    def _sections(self, targets: list[Unknown]) -> list[FreeBody]:
        bodies = (dict.fromkeys(each.body for each in self.holding[target]) for target in targets)
        cutting = Counter(body for own in bodies for body in own if body.kind == "section")
        ranked = sorted(cutting, key=lambda body: (-cutting[body], drawing_cost(body)))
        return [body for body in ranked[:_MOST_SECTIONS] if cutting[body] > 1]


class _Attempt:
    """A plan in the making. `ready` are the equations that lack just one unknown."""

    def __init__(self, planner: Planner, known: Collection[Unknown]) -> None:
        self.planner = planner
        self.known: set[Unknown] = set()
        self.stages: list[Stage] = []
        self.drawn: set[FreeBody] = set()
        self.lacking = {balance: len(balance.row) for balance in planner.balances}
        self.ready = {balance: None for balance, lacks in self.lacking.items() if lacks == 1}
        self.learn(known)

    def take(self, stages: list[Stage]) -> None:
        for stage in stages:
            self.drawn.update(balance.body for balance in stage.balances)
            self.stages.append(stage)
            self.learn(stage.unknowns)

    def learn(self, unknowns: Iterable[Unknown]) -> None:
        for unknown in unknowns:
            self.known.add(unknown)
            for balance in self.planner.holding[unknown]:
                self.lacking[balance] -= 1
                if self.lacking[balance] == 1:
                    self.ready[balance] = None
                else:
                    self.ready.pop(balance, None)


@dataclass
class _Search:
    """The cheapest ways on from an attempt. The queue holds each equation that has one unknown left."""

    attempt: _Attempt
    ways: dict[Unknown, Way] = field(default_factory=dict)
    order: list[Stage] = field(default_factory=list)
    met: Counter[Balance] = field(default_factory=Counter)
    queue: list[tuple[float, int, Balance, Way]] = field(default_factory=list)
    serial: "count[int]" = field(default_factory=count)

    def nearest(self, targets: set[Unknown]) -> list[Stage]:
        """The stages that lead to whichever target is cheapest."""
        self.queue = [
            (each.cost + self._drawing(each.body), next(self.serial), each, frozenset())
            for each in self.attempt.ready
        ]
        heapq.heapify(self.queue)
        while True:
            stage, before = self._next_stage(targets)
            way = self._reach(stage, before)
            if not targets.isdisjoint(stage.unknowns):
                return [each for each in self.order if each in way]

    def _drawing(self, body: FreeBody) -> float:
        return 0 if body in self.attempt.drawn else self.attempt.planner.costs[body]

    def _next_stage(self, targets: set[Unknown]) -> tuple[Stage, Way]:
        while self.queue:
            _, _, balance, before = heapq.heappop(self.queue)
            for unknown, coefficient in balance.row.items():
                if coefficient and unknown not in self.ways and unknown not in self.attempt.known:
                    return Stage((balance,), (unknown,)), before
        stage = smallest_set(self.attempt.planner.holding, self.attempt.known | self.ways.keys(), targets)
        return stage, self._before(*stage.balances)

    def _before(self, *balances: Balance) -> Way:
        ways = (self.ways[each] for balance in balances for each in balance.row if each in self.ways)
        return frozenset[Stage | FreeBody]().union(*ways)

    def _reach(self, stage: Stage, before: Way) -> Way:
        attempt, costs = self.attempt, self.attempt.planner.costs
        costs[stage] = stage.cost
        bodies = (each.body for each in stage.balances if each.body not in attempt.drawn)
        way: Way = frozenset([*before, stage, *bodies])
        self.order.append(stage)
        for unknown in stage.unknowns:
            self.ways[unknown] = way
            for balance in attempt.planner.holding[unknown]:
                self.met[balance] += 1
                if attempt.lacking[balance] - self.met[balance] == 1:
                    needs = self._before(balance)
                    cost = balance.cost + sum(map(costs.__getitem__, needs))
                    cost += 0 if balance.body in needs else self._drawing(balance.body)
                    heapq.heappush(self.queue, (round(cost, 6), next(self.serial), balance, needs))
        return way


def _by_free_body(stages: list[Stage]) -> list[Stage]:
    """The stages reordered to finish with each free body in one visit, where that can be done."""
    unsolved = {unknown for stage in stages for unknown in stage.unknowns}
    waiting: dict[FreeBody, list[Stage]] = {}
    for stage in stages:
        waiting.setdefault(stage.balances[0].body, []).append(stage)

    def is_ready(group: Sequence[Stage]) -> bool:
        own = {unknown for stage in group for unknown in stage.unknowns}
        return all(unsolved.intersection(each.row) <= own for stage in group for each in stage.balances)

    ordered: list[Stage] = []
    while waiting:
        whole = (body for body, group in waiting.items() if is_ready(group))
        partly = (body for body, group in waiting.items() if any(is_ready([stage]) for stage in group))
        body = next(chain(whole, partly))
        while ready := [stage for stage in waiting[body] if is_ready([stage])]:
            ordered.append(stage := min(ready, key=lambda each: each.cost > BY_INSPECTION))
            waiting[body].remove(stage)
            unsolved.difference_update(stage.unknowns)
        if not waiting[body]:
            del waiting[body]
    return ordered
