"""The equations of equilibrium of a plan, before buckling and in the displaced position, ready to print."""

from dataclasses import dataclass, replace

from mathsolve.maths.expr import (
    ZERO,
    Div,
    Expr,
    Mul,
    Rel,
    add,
    eq,
    is_one,
    is_zero,
    lift,
    symbols_of,
    unsigned,
)
from mathsolve.maths.notation import Brackets
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.stability.actions import BarAction
from mathsolve.mechanics.stability.geometry import BarGeometry, cross, minus
from mathsolve.mechanics.stability.motion import Pose
from mathsolve.mechanics.stability.plan import BarBalance, Plan, SolvingStage
from mathsolve.mechanics.statics.sums import SUM_X, SUM_Y, Term, sum_moments, total

ForceAndArm = tuple[Expr, Expr]
"""A force and its arm."""


@dataclass(frozen=True)
class BarEquation:
    """`total` is zero for the free body made of `bodies`. It is a sum of moments if they are `about` a point.

    `substituted` has the known forces put in, where that is worth a line.
    """

    bodies: frozenset[int]
    about: str
    label: Expr
    total: Expr
    substituted: Expr | None = None


@dataclass(frozen=True)
class SolvedForces:
    """Lines that are solved together, and what they give."""

    lines: tuple[BarEquation, ...]
    results: tuple[Rel, ...]


class BarStatics:
    """Solves for the unknown forces, each in the sense that makes it positive.

    To first order, a force with a finite arm counts in full, and one with a small arm by its value `before`
    buckling. `leaning` collects the unknown forces that have been met with a small arm.
    """

    def __init__(self, geometry: BarGeometry, actions: list[BarAction], plan: Plan, pose: Pose) -> None:
        self.geometry, self.actions, self.pose = geometry, actions, pose
        self.before: dict[Expr, Expr] = {}
        self.after: dict[Expr, Expr] = {}
        self.leaning: set[Expr] = set()
        for stage in plan.stages:
            self.before |= self._solve(stage, buckled=False)
        needed = frozenset[SolvingStage]().union(*(each.needs for each in plan.finals))
        self.stages = [stage for stage in plan.stages if stage in needed]
        for stage in self.stages:
            self.after |= self._solve(stage, buckled=True)
        for name, value in list(self.before.items()):
            if geometry.number(self.after.get(name, ZERO) if is_zero(value) else value) < 0:
                self._reverse(name)

    def _reverse(self, name: Expr) -> None:
        self.actions = [each.opposed() if each.size == name else each for each in self.actions]
        for values in (self.before, self.after):
            if name in values:
                values[name] = self.geometry.simple(-values[name])

    def _solve(self, stage: SolvingStage, buckled: bool) -> dict[Expr, Expr]:
        totals = [self.total(each, buckled) for each in stage.balances]
        return dict(self.geometry.solved(totals, symbols_of(stage.unknowns)).items())

    def total(self, balance: BarBalance, buckled: bool = True) -> Expr:
        """The sum that vanishes, with the forces found so far put in."""
        found = self.after if buckled else self.before
        return add(*(found.get(force, force) * arm for force, arm in self.terms(balance, buckled)))

    def terms(self, balance: BarBalance, buckled: bool) -> list[ForceAndArm]:
        terms: list[ForceAndArm] = []
        for action in self.actions:
            if not action.acts_on(balance.bodies) or (action.kind == "spring" and not buckled):
                continue
            finite, small = self.arms(action, balance, self.pose)
            if not buckled or action.kind == "spring":
                terms.append((action.size, finite))
            elif action.kind != "unknown":
                terms.append((action.size, finite + small))
            else:
                self.leaning.update([] if is_zero(small) else [action.size])
                terms += [(action.size, finite), (self.before[action.size], small)]
        return [(force, arm) for force, arm in terms if not is_zero(force * arm)]

    def arms(self, action: BarAction, balance: BarBalance, pose: Pose) -> tuple[Expr, Expr]:
        """What an action of unit size adds to a sum in the drawn position, and how much more in `pose`."""
        about = balance.about
        if action.way is None:
            return lift(action.sign if about else 0), ZERO
        if not about:
            return self.geometry.simple(action.way[balance.axis]), ZERO
        shift = minus(pose.moves[action.at.name], pose.moves[about])
        finite, small = (
            cross(each, action.way) for each in (self.geometry.offset(action.at.name, about), shift)
        )
        return self.geometry.simple(finite), self.geometry.simple(small)

    def line(self, balance: BarBalance, buckled: bool = True) -> BarEquation:
        label = sum_moments(balance.about) if balance.about else (SUM_X, SUM_Y)[balance.axis]
        return BarEquation(balance.bodies, balance.about, label, self.written(self.terms(balance, buckled)))

    def solved(self, stage: SolvingStage, buckled: bool) -> SolvedForces:
        found = self.after if buckled else self.before
        return SolvedForces(
            tuple(self.line(each, buckled) for each in stage.balances),
            tuple(eq(name, self.geometry.shown(found[name])) for name in stage.unknowns),
        )

    def final(self, balance: BarBalance) -> BarEquation:
        terms = self.terms(balance, buckled=True)
        if not balance.about or all(is_zero(self.after.get(force, ZERO)) for force, _ in terms):
            return self.line(balance)
        filled = [(self.after.get(force, force), arm) for force, arm in terms]
        return replace(self.line(balance), substituted=self.written(filled))

    def written(self, terms: list[ForceAndArm]) -> Expr:
        """A sum of forces times arms."""
        pairs = ((self.geometry.shown(force), self.geometry.signed(arm)) for force, arm in terms)
        return total(
            Term(force if is_one(unsigned(arm)) else _as_one_factor(force), arm) for force, arm in pairs
        )


def _as_one_factor(force: Expr) -> Expr:
    """A force such as kδ is kept apart from its arm."""
    sign, size = split_sign(force)
    return sign * Brackets((size,)) if isinstance(size, Mul | Div) else force
