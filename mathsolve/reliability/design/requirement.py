"""What every design shares: the required index, the choice among roots, the bound, and the refusal."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import noted, stands_for
from mathsolve.document.prose import Prose, listed, prose
from mathsolve.document.scene import Scene
from mathsolve.errors import InputError
from mathsolve.general.solve.working import Approach, FoundRoot, RootSearch
from mathsolve.maths.expr import Expr, Num, Rel, Sym, call, eq, lift, rel
from mathsolve.maths.notation import UnitName
from mathsolve.maths.numerals import quantity, rounded
from mathsolve.maths.plain import plain
from mathsolve.maths.units import Unit
from mathsolve.reliability.design.search import Index, SearchRange
from mathsolve.reliability.normal import SMALLEST_PROBABILITY, Phi
from mathsolve.reliability.question import Goal, Question
from mathsolve.reliability.writing.densities import interpolated

_BETA_SPAN = 1.3
_CURVE_POINTS = 40


@dataclass(frozen=True)
class Design:
    """The search for the value of `x` at which β equals the `required` index."""

    question: Question
    goal: Goal
    required: Expr
    search: RootSearch

    @property
    def x(self) -> Sym:
        return self.goal.x

    @property
    def target(self) -> float:
        return float(self.question.step.scope.value(self.required))

    @property
    def span(self) -> SearchRange:
        scope = self.question.step.scope
        return SearchRange(*self.goal.selection.interval(self.x, scope.value), scope.samples.scales[self.x])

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

    def found(self, values: Sequence[float]) -> list[FoundRoot]:
        """Roots that were found by iteration. They are screened only for what the other steps require."""
        roots = (quantity(value, self.x.dim) for value in values)
        return [self.search.screen(root, eq(self.x, root), numerical=True) for root in roots]

    def choose(self, roots: Sequence[FoundRoot]) -> FoundRoot:
        return self.search.choose(_working(roots), eq(self.question.beta, self.required))

    def settle(self, chosen: FoundRoot, rising: bool) -> None:
        step = self.question.step
        step.solved({self.x: chosen.value}, numerical=chosen.numerical)
        self.search.keep_conditions(chosen)
        step.bound(self.x, ">=" if rising else "<=")

    def unreachable(self, tried: Mapping[float, float]) -> InputError:
        """The refusal when β crosses its target nowhere. `tried` maps values of the symbol to β."""
        keys, best = self.question.step.keys, max(tried.values())
        field, ends = keys.get("target") or keys["target_beta"], self.goal.selection.ranges.get(self.x)
        values = f"value of {self.x.name}" + (" between {} and {}".format(*map(plain, ends)) if ends else "")
        target = f"the target {_p_f_and_beta(self.target)}"
        if min(tried.values()) > self.target:
            cause = f"every {values} meets {target}, so no value is the limit"
            return field.error(cause, "Check the margin, the target and the range.")
        if best > self.target:
            cause = f"no {values} can give exactly {target}: beta jumps past it, or another step forbids it"
            return field.error(cause, "Check the margin and the range.")
        reached = f": the best that can be reached is {_p_f_and_beta(best)}, {self._place_of_best(tried)}"
        cause = f"no {values} can reach {target}{reached if math.isfinite(best) else ''}"
        return field.error(cause, "Ease the target, or reduce the scatter of the variables.")

    def _place_of_best(self, tried: Mapping[float, float]) -> str:
        name, best = self.x.name, max(tried, key=tried.__getitem__)
        for end, limit, unbounded, bounded in (
            (max(tried), self.span.high, "as {} grows without limit", "as {} nears its upper end"),
            (min(tried), self.span.low, "as {} falls without limit", "as {} nears its lower end"),
        ):
            if math.isclose(tried[end], tried[best], rel_tol=1e-4):
                return (unbounded if math.isinf(limit) else bounded).format(name)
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
        requirement = _at_least([index], [self.required, *w.chain(-call("Phi_inv", target))])
        w.equation(note(probability), note(requirement))

    def write_trials(self, w: Writer, index: Expr, chosen: FoundRoot) -> None:
        value = float(w.scope.value(chosen.value))
        w.trials(eq(index, self.required), self.x, value, w.unit_for(self.x, chosen.value))

    def adopt(self, w: Writer, roots: Sequence[FoundRoot], chosen: FoundRoot) -> None:
        """Say which root is taken, and give the symbol that value for the rest of the working."""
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
        w.say("Since {} {} as {} increases,", self.question.p_f, trend, self.x)
        w.equation(rel(self.x, op, w.number(self.x)))


def design_of(question: Question) -> Design:
    step, goal = question.step, question.goal
    assert goal is not None
    required = goal.target
    if not goal.is_index:
        required = step.local("beta_T", -call("Phi_inv", goal.target), Telling(timing="demand"))
    search = RootSearch(step, goal.x, goal.selection, dict(step.scope.solutions), {})
    return Design(question, goal, required, search)


def is_rising(index: Index, value: float, scale: float, share: float = 1e-4) -> bool:
    """Whether β grows with the symbol at this value."""
    nudge = share * (abs(value) or scale)
    return index(value + nudge) > index(value - nudge)


def _p_f_and_beta(beta: float) -> str:
    return f"p_f = {Phi(-beta):.4g} (beta = {beta:.4g})"


def _at_least(left: Sequence[Expr], right: Sequence[Expr]) -> Rel:
    """a = b ≥ c = d."""
    return Rel((*left, *right), (*["="] * (len(left) - 1), ">=", *["="] * (len(right) - 1)))


def _working(roots: Sequence[FoundRoot]) -> Approach:
    return Approach(roots, lambda *_: None)


def design_curve(w: Writer, design: Design, index: Index, pieces: int) -> Scene:
    """The graph of p_f against the design symbol. β is taken as linear over each of so many `pieces`."""
    from mathsolve.drawing import Axis, Plot

    x, span = design.x, design.span
    value, unit = float(w.scope.value(x)), w.lines.unit_of(x)
    nudge = 0.02 * (abs(value) or span.scale)
    slope = abs(index(value + nudge) - index(value - nudge)) / (2 * nudge)
    reach = _BETA_SPAN / slope if 0 < slope < math.inf else 5 * nudge
    below = min(reach, 0.6 * (value - span.low))
    above = min(reach, 1.5 * (value - span.low), 0.9 * (span.high - value))
    half = pieces // 2
    values = [value + k / half * (above if k > 0 else below) for k in range(-half, half + 1)]
    known = [(each, beta) for each in values if math.isfinite(beta := index(each))]
    beta_at, (low, _), (high, _) = interpolated(known, known[-1][1]), known[0], known[-1]
    fine = (low + (high - low) * k / _CURVE_POINTS for k in range(_CURVE_POINTS + 1)) if known[1:] else ()
    scale, label = _axis_scale(w, x, unit, value)
    points = [(each / scale, max(Phi(-beta_at(each)), SMALLEST_PROBABILITY)) for each in fine]
    target = max(Phi(-design.target), SMALLEST_PROBABILITY)
    probabilities = [target / 10, min(10 * target, 1.0), *(p for _, p in points)]
    floor, ceiling = max(min(probabilities), target / 1e4), min(max(probabilities), target * 1e5)
    across = Axis((value - below) / scale, (value + above) / scale, label)
    plot = Plot(across, Axis(floor, ceiling, Sym("p_f"), log=True), 90, 50)
    plot.curve(points)
    plot.guides((value / scale, target))
    plot.mark((value / scale, target), w.number(x), (1 if w.bounds[x] == ">=" else -1, 1))
    return plot.scene(f"The probability of failure against {x.name}, with the design marked at the target.")


def _axis_scale(w: Writer, symbol: Sym, unit: Unit, value: float) -> tuple[float, Prose]:
    """The SI worth of 1 on an axis, and its label. A power of ten goes into the label."""
    shown = abs(value) / float(unit.scale)
    exponent = 0 if not shown or 0.01 <= shown < 1e4 else 3 * math.floor(math.log10(shown) / 3)
    if not exponent:
        return float(unit.scale), w.column(symbol, unit)
    factor = stands_for(lift(10) ** exponent, Num(10.0**exponent))
    label = prose("{} ({} {})", symbol, factor, UnitName(unit)) if unit else prose("{} ({})", symbol, factor)
    return float(unit.scale) * 10.0**exponent, label
