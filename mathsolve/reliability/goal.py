"""What every design shares: the required index, the choice among roots, the bound, and the refusal."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import noted
from mathsolve.document.prose import listed
from mathsolve.errors import InputError
from mathsolve.general.solve.working import Candidate, Search, Working
from mathsolve.maths.expr import Expr, Rel, Sym, call, eq, rel
from mathsolve.maths.numerals import quantity, rounded
from mathsolve.maths.plain import plain
from mathsolve.reliability.normal import Phi
from mathsolve.reliability.question import Goal, Question
from mathsolve.reliability.search import Index, SearchRange


@dataclass(frozen=True)
class Design:
    """`required` is the index that the design must reach."""

    question: Question
    goal: Goal
    required: Expr
    search: Search

    @property
    def x(self) -> Sym:
        return self.goal.x

    @property
    def target(self) -> float:
        return float(self.question.step.scope.value(self.required))

    @property
    def span(self) -> SearchRange:
        scope, x = self.question.step.scope, self.x
        ends = self.goal.selection.ranges.get(x)
        low, high = map(float, map(scope.value, ends)) if ends else (-math.inf, math.inf)
        return SearchRange(max(low, 0.0) if x.positive else low, high, scope.samples.scales[x])

    @property
    def others(self) -> list[Sym]:
        """The symbols without a value, apart from the one that is designed."""
        scope = self.question.step.scope
        parts = (self.required, *self.goal.selection.ranges.get(self.x, ()))
        found = {*self.question.free, *(symbol for part in parts for symbol in scope.free(part))}
        return sorted(found - {self.x}, key=lambda symbol: symbol.name)

    def require_numbers(self) -> None:
        if names := ", ".join(symbol.name for symbol in self.others):
            raise self.question.step.keys["design"].error(
                f"{self.x.name} has no closed form here, and trials need a value for {names}",
                f"Give {names} a value, or solve for it in an earlier step.",
            )

    def found(self, values: Sequence[float]) -> list[Candidate]:
        """Roots that were found by iteration. They are screened only for what the other steps require."""
        roots = (quantity(value, self.x.dim) for value in values)
        return [self.search.screen(root, eq(self.x, root), numerical=True) for root in roots]

    def choose(self, roots: Sequence[Candidate]) -> Candidate:
        return self.search.choose(_working(roots), eq(self.question.beta, self.required))

    def settle(self, chosen: Candidate, rising: bool) -> None:
        step = self.question.step
        step.solved({self.x: chosen.value}, numerical=chosen.numerical)
        self.search.keep_conditions(chosen)
        step.bound(self.x, ">=" if rising else "<=")

    def unreachable(self, tried: Mapping[float, float]) -> InputError:
        """The refusal when β crosses its target nowhere. `tried` maps values of the symbol to β."""
        keys, best = self.question.step.keys, max(tried.values())
        field, ends = keys.get("target") or keys["target_beta"], self.goal.selection.ranges.get(self.x)
        values = f"value of {self.x.name}" + (" between {} and {}".format(*map(plain, ends)) if ends else "")
        target = f"the target {_both(self.target)}"
        if min(tried.values()) > self.target:
            cause = f"every {values} meets {target}, so no value is the limit"
            return field.error(cause, "Check the margin, the target and the range.")
        if best > self.target:
            cause = f"no {values} can give exactly {target}: beta jumps past it, or another step forbids it"
            return field.error(cause, "Check the margin and the range.")
        reached = f": the best that can be reached is {_both(best)}, {self._place_of_best(tried)}"
        cause = f"no {values} can reach {target}{reached if math.isfinite(best) else ''}"
        return field.error(cause, "Ease the target, or reduce the scatter of the variables.")

    def _place_of_best(self, tried: Mapping[float, float]) -> str:
        name, best = self.x.name, max(tried, key=tried.__getitem__)
        for end, limit, verb, side in (
            (max(tried), self.span.high, "grows", "upper"),
            (min(tried), self.span.low, "falls", "lower"),
        ):
            if math.isclose(tried[end], tried[best], rel_tol=1e-4):
                return f"as {name} " + (
                    f"{verb} without limit" if math.isinf(limit) else f"nears its {side} end"
                )
        return f"at {name} = {plain(rounded(best, self.question.step.printed_numbers().units[self.x], 3))}"

    def write_requirement(self, w: Writer, index: Expr, note: Callable[[Expr], Expr] = noted) -> None:
        """`index` is what stands for β. `note` tells the proofreader how closely the design meets it."""
        question, target = self.question, self.goal.target
        w.show(target)
        w.heading("Design")
        w.say("The requirement is")
        if self.goal.is_index:
            w.equation(note(_at_least(list(dict.fromkeys((question.beta, index))), w.chain(target))))
            return
        w.mark_shown(*self.required.symbols)
        probability = Rel((question.p_f, call("Phi", -index), target), ("=", "<="))
        w.equation(
            note(probability), note(_at_least([index], [self.required, *w.chain(-call("Phi_inv", target))]))
        )

    def write_trials(self, w: Writer, index: Expr, chosen: Candidate) -> None:
        value = float(w.scope.value(chosen.value))
        w.trials(eq(index, self.required), self.x, value, w.unit_for(self.x, chosen.value))

    def adopt(self, w: Writer, roots: Sequence[Candidate], chosen: Candidate) -> None:
        """From here on the symbol has its value."""
        rest = [root for root in self.search.distinct(_working(roots).accepted) if root is not chosen]
        if rest and chosen.numerical:
            values = listed(w.number(root.value, w.unit_for(self.x, chosen.value)) for root in rest)
            w.say("The target is also met exactly at {}.", values)
        self.search.say_choice(w, _working(roots), chosen)
        w.scope.reveal({self.x: chosen.value})
        w.mark_shown(self.x)
        if w.known(self.x):
            w.lines.units[self.x] = w.unit_for(self.x, self.x)

    def write_bound(self, w: Writer) -> None:
        op = w.bounds[self.x]
        trend = "falls" if op == ">=" else "rises"
        w.say("The probability of failure {} as {} increases, so the design needs", trend, self.x)
        w.equation(rel(self.x, op, w.number(self.x)))


def design_of(question: Question) -> Design:
    step, goal = question.step, question.goal
    assert goal is not None
    required = goal.target
    if not goal.is_index:
        telling = Telling(timing="demand")
        required = step.local("beta_T", -call("Phi_inv", goal.target), telling)
    return Design(
        question, goal, required, Search(step, goal.x, goal.selection, dict(step.scope.solutions), {})
    )


def is_rising(index: Index, value: float, scale: float, share: float = 1e-4) -> bool:
    """Whether β grows with the symbol at this value."""
    nudge = share * (abs(value) or scale)
    return index(value + nudge) > index(value - nudge)


def guarded(function: Callable[[float], float]) -> Index:
    """Where the margin is undefined, the design counts as failing."""
    return lambda x: -math.inf if math.isnan(beta := function(x)) else beta


def _both(beta: float) -> str:
    return f"p_f = {Phi(-beta):.4g} (beta = {beta:.4g})"


def _at_least(left: Sequence[Expr], right: Sequence[Expr]) -> Rel:
    """a = b ≥ c = d."""
    return Rel((*left, *right), (*["="] * (len(left) - 1), ">=", *["="] * (len(right) - 1)))


def _working(roots: Sequence[Candidate]) -> Working:
    return Working(roots, lambda *_: None)
