"""One loading of a structure, and the names of the forces under it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace

from mathsolve.derivation.definition import Passage, Telling
from mathsolve.derivation.step import Step
from mathsolve.maths.expr import ZERO, Expr, Sym, is_zero
from mathsolve.maths.units import FORCE, LENGTH, PURE
from mathsolve.mechanics.statics.actions import Action
from mathsolve.mechanics.statics.planning.balances import Summation
from mathsolve.mechanics.statics.planning.free_bodies import FreeBody
from mathsolve.mechanics.statics.planning.network import Unknown
from mathsolve.mechanics.statics.planning.stages import Stage
from mathsolve.mechanics.statics.planning.symmetry import Twins


@dataclass(eq=False)
class Case:
    """`values` holds what is known so far: a name, or 0 or 1. In a `unit` case the loads are pure numbers.

    `opening` is what introduces its working, and `stages` is its plan. `twins` are equal by symmetry.
    """

    step: Step
    loads: list[Action]
    name: Callable[[Unknown], str]
    values: dict[Unknown, Expr] = field(default_factory=dict)
    unit: bool = False
    opening: tuple[Passage, ...] = ()
    twins: Twins = ()
    stages: list[Stage] = field(default_factory=list)
    symbols: dict[Unknown, Sym] = field(default_factory=dict)

    def symbol(self, unknown: Unknown) -> Sym:
        if unknown not in self.symbols:
            step = self.step
            dim = (PURE if self.unit else FORCE) * (LENGTH if unknown.kind == "couple" else PURE)
            self.symbols[unknown] = step.symbol(step.labelled(self.name(unknown)), step.dim(dim))
        return self.symbols[unknown]

    def define(self, unknown: Unknown, formula: Expr, telling: Telling) -> None:
        self.step.add(self.symbol(unknown), formula, replace(telling, means=unknown.meaning))
        self.values[unknown] = ZERO if is_zero(formula) else self.symbol(unknown)

    def found(self, unknowns: Iterable[Unknown]) -> list[Sym]:
        """The names of those that have been worked out so far, even if they came to zero."""
        return [self.symbols[each] for each in unknowns if each in self.values and each in self.symbols]

    def is_absent(self, unknown: Unknown) -> bool:
        """Whether an unknown is zero from the start, as a released restraint is."""
        return self.values.get(unknown) == ZERO and unknown not in self.symbols

    def summations(self, body: FreeBody) -> list[Summation]:
        """The equations that the plan takes from a free body."""
        return [each.summation for stage in self.stages for each in stage.balances if each.body is body]
