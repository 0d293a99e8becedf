"""The keys `between` and `root`, which say which of an equation's roots is meant."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from mathsolve.derivation.kind import Key
from mathsolve.derivation.step import Step
from mathsolve.maths.dimension import dimension
from mathsolve.maths.expr import Expr, Sym, rel
from mathsolve.maths.units import Number

_PICKS = ("smallest", "largest")

SELECTION_KEYS = (
    Key("between", "The range [low, high] of the root, ends excluded.", "list"),
    Key("root", "Which root to take if several remain.", "word", words=_PICKS),
)


@dataclass(frozen=True)
class Selection:
    """`ranges` are from `between`. `pick` is `smallest`, `largest` or empty, and is judged by `first`."""

    ranges: dict[Sym, tuple[Expr, Expr]]
    pick: str
    first: Sym

    def interval(self, x: Sym, value: Callable[[Expr], Number]) -> tuple[float, float]:
        """Where a root for `x` may lie, in numbers. An end is infinite if nothing limits it."""
        low, high = map(float, map(value, self.ranges[x])) if x in self.ranges else (-math.inf, math.inf)
        return max(low, 0.0) if x.positive else low, high


def read_selection(step: Step, unknowns: Sequence[Sym]) -> Selection:
    """In a system, `between` holds for every unknown of its dimension, and `root` looks at the first."""
    ranges: dict[Sym, tuple[Expr, Expr]] = {}
    if field := step.keys.get("between"):
        low, high = (step.expr(end) for end in field.pair())
        dims = {dimension(low), dimension(high)} - {None}
        fitting = [unknown for unknown in unknowns if dims <= {unknown.dim}] or unknowns[:1]
        for end in (low, high):
            step.expect(end, fitting[0].dim, field)
            if step.scope.open(end).intersection(unknowns):
                raise field.error("an end of between depends on the unknown itself", "Give fixed ends.")
        cause = "the ends of between are not in rising order: {}"
        step.require(rel(low, "<", high), cause, "Write between: [low, high].", field.where)
        ranges = dict.fromkeys(fitting, (low, high))
        if not step.scope.free(low + high):
            step.conditions.try_next({each.name: step.scope.value(low + high) / 2 for each in fitting})
    pick = step.keys["root"].word(_PICKS) if "root" in step.keys else ""
    return Selection(ranges, pick, unknowns[0])
