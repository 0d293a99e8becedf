"""Choosing the fewest equations to solve together, from many more than are needed."""

from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import TypeVar

from mathsolve.maths.independence import VectorSpan

Equation = TypeVar("Equation", bound=Hashable)
Unknown = TypeVar("Unknown", bound=Hashable)
Rows = Mapping[Equation, Mapping[Unknown, float]]


def grown(
    seed: Equation,
    rows: Rows[Equation, Unknown],
    cost: Callable[[Equation], float],
    own_cost: Callable[[Equation], float],
    holding: Mapping[Unknown, Sequence[Equation]],
    most: int,
) -> list[Equation] | None:
    """Add the equation with the fewest new unknowns, until there are as many equations as unknowns.

    `holding` lists the equations that hold each unknown. Ties go by `own_cost`, and among equations that
    bring no new unknown, by their whole `cost`. None if that takes more than `most` unknowns.
    """
    unknowns: dict[Unknown, None] = {}
    span: VectorSpan[Equation, Unknown] = VectorSpan()
    chosen: list[Equation] = []
    touched: Counter[Equation] = Counter()
    addition: Equation | None = seed
    while addition and len(unknowns) <= most:
        for unknown in [each for each in rows[addition] if each not in unknowns]:
            unknowns[unknown] = None
            touched.update(holding[unknown])
        inside = [each for each, met in touched.items() if met == len(rows[each])]
        for equation in sorted(inside, key=cost):
            del touched[equation]
            chosen += [equation] if span.add(equation, rows[equation]) else []
        if len(chosen) == len(unknowns):
            return _trimmed(chosen, rows)
        addition = min(
            touched, key=lambda each: (len(rows[each]) - touched[each], own_cost(each)), default=None
        )
    return None


def _trimmed(chosen: list[Equation], rows: Rows[Equation, Unknown]) -> list[Equation]:
    """Without the equations that only yield one more unknown once the others are solved."""
    while True:
        counts = Counter(unknown for equation in chosen for unknown in rows[equation])
        core = [equation for equation in chosen if all(counts[unknown] > 1 for unknown in rows[equation])]
        if len(core) in (0, len(chosen)):
            return chosen
        chosen = core
