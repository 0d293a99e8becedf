"""The equations of equilibrium of a plan, before buckling and in the displaced position, ready to print."""

from dataclasses import dataclass, replace

import sympy

from mathsolve.maths.bridge import Algebraic
from mathsolve.maths.exact.order import positive_first
from mathsolve.maths.expr import Expr, Mul, Neg, Num, Rel, Sym, eq, is_one, mul, neg
from mathsolve.maths.notation import Brackets
from mathsolve.mechanics.plane.labels import SUM_X, SUM_Y, sum_moments
from mathsolve.mechanics.stability.actions import Action
from mathsolve.mechanics.stability.exact import cross, minus
from mathsolve.mechanics.stability.motion import Frame, Pose
from mathsolve.mechanics.stability.plan import Balance, Plan, Stage

Term = tuple[Algebraic, Algebraic]
"""A force and its arm."""


@dataclass(frozen=True)
class Line:
    """`total` is zero for the free body made of `bodies`. `substituted` has the known forces put in."""

    bodies: frozenset[int]
    label: Expr
    total: Expr
    substituted: Expr | None = None


@dataclass(frozen=True)
class Solved:
    """Lines that are solved together, and what they give."""

    lines: tuple[Line, ...]
    results: tuple[Rel, ...]


class Statics:
    """Solves for the unknown forces, each in the sense that makes it positive.

    To first order, a force with a finite arm counts in full, and one with a small arm by its value `before`
    buckling. `leaning` collects the unknown forces that have been met with a small arm.
    """

    def __init__(
        self, frame: Frame, actions: list[Action], plan: Plan, pose: Pose, q: list[Algebraic]
    ) -> None:
        self.frame, self.exact, self.pose = frame, frame.exact, pose
        self.actions = actions
        self.variables = [*q, frame.load]
        self.before: dict[Algebraic, Algebraic] = {}
        self.after: dict[Algebraic, Algebraic] = {}
        self.leaning: set[Algebraic] = set()
        for stage in plan.stages:
            self.before |= self._solve(stage, buckled=False)
        needed = frozenset[Stage]().union(*(each.needs for each in plan.finals))
        self.stages = [stage for stage in plan.stages if stage in needed]
        for stage in self.stages:
            self.after |= self._solve(stage, buckled=True)
        for name, value in list(self.before.items()):
            if self.exact.number(value if value != 0 else self.after.get(name, 0)).real < 0:
                self._reverse(name)

    def _reverse(self, name: Algebraic) -> None:
        self.actions = [each.opposed() if each.size == name else each for each in self.actions]
        for values in (self.before, self.after):
            if name in values:
                values[name] = -values[name]

    def _solve(self, stage: Stage, buckled: bool) -> dict[Algebraic, Algebraic]:
        rows = []
        for balance in stage.balances:
            total = self.total(balance, buckled)
            rest = total.xreplace(dict.fromkeys(stage.unknowns, sympy.S.Zero))
            rows.append([*(total.diff(name) for name in stage.unknowns), -rest])
        solved = self.exact.solved(rows)
        return {
            name: self.exact.collected(solved[i][-1], self.variables) for i, name in enumerate(stage.unknowns)
        }

    def total(self, balance: Balance, buckled: bool = True) -> Algebraic:
        """The sum that vanishes, with the forces found so far put in."""
        found = self.after if buckled else self.before
        return sympy.Add(*(found.get(force, force) * arm for force, arm in self.terms(balance, buckled)))

    def terms(self, balance: Balance, buckled: bool) -> list[Term]:
        terms: list[Term] = []
        for action in self.actions:
            if not action.acts_on(balance.bodies) or (action.role == "spring" and not buckled):
                continue
            finite, small = self.arms(action, balance, self.pose)
            if not buckled or action.role == "spring":
                terms.append((action.size, finite))
            elif action.role != "unknown":
                terms.append((action.size, finite + small))
            else:
                self.leaning.update([action.size] if small != 0 else [])
                terms += [(action.size, finite), (self.before[action.size], small)]
        return [(force, arm) for force, arm in terms if force != 0 and arm != 0]

    def arms(self, action: Action, balance: Balance, pose: Pose) -> tuple[Algebraic, Algebraic]:
        """What an action of unit size adds to a sum in the drawn position, and how much more in `pose`."""
        zero, about = sympy.S.Zero, balance.about
        if action.way is None:
            return sympy.S(action.spin if about else 0), zero
        if not about:
            return action.way[balance.axis], zero
        shift = minus(pose.moves[action.at], pose.moves[about])
        finite, small = (cross(each, action.way) for each in (self.frame.offset(action.at, about), shift))
        return self.exact.simple(finite), self.exact.simple(small)

    def line(self, balance: Balance, buckled: bool = True) -> Line:
        label = sum_moments(balance.about) if balance.about else (SUM_X, SUM_Y)[balance.axis]
        return Line(balance.bodies, label, self.written(self.terms(balance, buckled)))

    def solved(self, stage: Stage, buckled: bool) -> Solved:
        found, back = self.after if buckled else self.before, self.exact.back
        return Solved(
            tuple(self.line(each, buckled) for each in stage.balances),
            tuple(eq(back(name), self.short(found[name])) for name in stage.unknowns),
        )

    def final(self, balance: Balance) -> Line:
        terms = self.terms(balance, buckled=True)
        if all(self.after.get(force, 0) == 0 for force, _ in terms):
            return self.line(balance)
        filled = [(self.after.get(force, force), arm) for force, arm in terms]
        return replace(
            self.line(balance), substituted=self.written([each for each in filled if each[0] != 0])
        )

    def short(self, e: Algebraic) -> Expr:
        return self.exact.back(self._shorter(e))

    def _shorter(self, e: Algebraic) -> Algebraic:
        """As a sum of its terms, or factored."""
        factored = self.exact.simple(e)
        return factored if sympy.count_ops(factored) <= sympy.count_ops(e) + e.has(sympy.Pow) else e

    def written(self, terms: list[Term]) -> Expr:
        """A sum of forces times arms."""
        return positive_first(
            [_product(self.short(f), self.exact.signed(self._shorter(arm))) for f, arm in terms]
        )


def _product(force: Expr, arm: Expr) -> Expr:
    """A force times its arm, in brackets where the two would run together."""
    if isinstance(force, Neg):
        return neg(_product(force.args[0], arm))
    if isinstance(arm, Neg):
        return neg(_product(force, arm.args[0]))
    if is_one(arm):
        return force
    if isinstance(force, Sym) and (isinstance(arm, Sym) or _is_plain_product(arm)):
        return mul(force, arm)
    return Mul(tuple(each if isinstance(each, Sym) else Brackets((each,)) for each in (force, arm)))


def _is_plain_product(expr: Expr) -> bool:
    return isinstance(expr, Mul) and not isinstance(expr.args[0], Num)
