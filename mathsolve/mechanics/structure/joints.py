"""At a joint with two unknown forces, a teacher sums along x and y rather than along an inclined axis."""

from collections.abc import Collection, Mapping, Sequence

from mathsolve.mechanics.structure.balances import BY_INSPECTION, Balance
from mathsolve.mechanics.structure.network import Unknown
from mathsolve.mechanics.structure.simultaneous import Stage


def along_x_and_y(
    stages: Sequence[Stage], holding: Mapping[Unknown, Sequence[Balance]], known: Collection[Unknown]
) -> list[Stage]:
    """The same plan, with each such sum replaced by the two that yield both forces."""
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
    inclined = balance.sense.kind == "normal" and balance.body.kind == "joint"
    if not inclined or len(stage.balances) > 1 or balance.cost <= BY_INSPECTION:
        return [stage]
    (line,) = balance.sense.lines
    sums = [each for each in holding[line] if each.body is balance.body and each.sense.kind in ("x", "y")]
    if line in coupled or {u for each in sums for u in each.row} - found != {unknown, line}:
        return [stage]
    for first, second in (sums, sums[::-1]):
        if unknown not in first.row:
            return [Stage((first,), (line,)), Stage((second,), (unknown,))]
    return [Stage(tuple(sums), (unknown, line))]
