"""Results of a member with random inputs, whose formulas are worked at the means.

Away from the means an extreme may lie elsewhere or have the other sign, and a load may pass a support. Where
that is likely enough to matter, a margin takes the result from the member solved anew for each sample.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import prose
from mathsolve.maths.expr import Computed, Expr, Num, Op, Root, Sym, call, cases, eq
from mathsolve.maths.functions import MathsError
from mathsolve.maths.notation import Row
from mathsolve.mechanics.member.sampling.probes import Point, likely_points
from mathsolve.mechanics.member.work import MemberWork

# Distances from the means, in standard deviations.
_COMMON = 3.0
_RADII = (1.5, _COMMON, 4.5, 6.0, 7.5)
_RARER = 20
"""An event whose squared distance is greater by this much is over 20 000 times less likely."""
_IN_A_MARGIN, _IN_AN_ANSWER = 1e-5, 1e-2
_TRIAL_SCALES = (1, 0.03, 30)


@dataclass(frozen=True)
class SampledResult:
    """How to `compute` a result from the values of its `inputs`, which are numbers or arrays.

    The `sense` of an extreme is 1 if it is a greatest value and -1 if a least. Other results have none, and
    need computing only if one of their `places` is random.
    """

    inputs: tuple[Expr, ...]
    compute: Callable[..., Any]
    places: tuple[Expr, ...]
    sense: int = 0


def scanned_extreme(work: MemberWork, ranges: Sequence[tuple[Expr, Expr, Expr]], kind: str) -> SampledResult:
    """The extreme of formulas in x, each between two positions, where these hold for every sample."""

    def constants(node: Expr) -> Iterator[Expr]:
        if work.x not in node.symbols:
            yield from [node] if node.symbols else []
        elif isinstance(node, Op):
            yield from (each for child in node.args for each in constants(child))

    def compute(*values: Any) -> Any:
        from mathsolve.mechanics.member.sampling.scan import scan  # NumPy is imported only now.

        return scan(work.x, ranges, inputs, kind, *values)

    ends = tuple(dict.fromkeys(end for _, *both in ranges for end in both))
    inputs = tuple(dict.fromkeys([*ends, *(each for formula, *_ in ranges for each in constants(formula))]))
    return SampledResult(inputs, compute, ends, -1 if kind == "min" else 1)


def for_every_sample(work: MemberWork, symbol: Sym, result: SampledResult) -> Sym:
    """What later steps are to use for `symbol`: itself, or a name that is right for every sample too."""
    step, scope = work.step, work.scope
    comparison = _Comparison(work, symbol, result)
    if not scope.randoms(comparison.inputs if result.sense else Row(result.places)):
        return symbol
    steady = [(x, each.mean) for x in comparison.variables if (each := scope.random(x)) and not scope.free(x)]
    can_be_sampled = steady and scope.free(comparison.inputs) <= scope.awaited and _has_margin(work)
    anew = bool(can_be_sampled) and any(map(comparison.matters_to_a_margin, comparison.trials()))
    step.at_end(lambda _: _caution(comparison, anew))
    if not anew:
        return symbol
    # A condition on random variables is decided at the means in the working, and anew in a margin.
    at_means = call("and", *(eq(x, mean) for x, mean in steady))
    formula = cases((symbol, at_means), (comparison.exact(), None))
    told = step.passage(lambda w: _tell(w, work.noun, symbol, result), [symbol])
    name = step.symbol(symbol.name, symbol.dim)
    return work.define(name, formula, Telling(timing="never", shown_as=symbol, after=(told,)))


def _has_margin(work: MemberWork) -> bool:
    return bool(work.labels_of("reliability"))


def _tell(w: Writer, noun: str, symbol: Sym, result: SampledResult) -> None:
    if result.sense:
        w.say(
            "This formula holds at the mean values. At other values the extreme can lie elsewhere or have "
            "the other sign. In a limit state, {} is therefore the extreme along the whole {}, found anew "
            "for every value of the random variables.",
            symbol,
            noun,
        )
    else:
        w.say(
            "This formula holds while the positions keep the order drawn. In a limit state, {} therefore "
            "comes from the {} solved anew for every value of the random variables.",
            symbol,
            noun,
        )


def _caution(comparison: "_Comparison", anew: bool) -> None:
    """Own up to whatever rests on the formula at the means, now that the symbols have their values."""
    work, symbol, step = comparison.work, comparison.symbol, comparison.work.step
    scope, start = work.scope, dict(work.scope.samples.point())
    answers = [step.names.symbol(each.name, each.where) for each in step.problem.find]
    if not anew and _has_margin(work) and comparison.matters_to_a_margin(start, _IN_AN_ANSWER):
        words = "A risk worked from it may be too small."
    elif any(symbol in scope.below(each) for each in answers if scope.randoms(each)) and any(
        radius <= _COMMON for radius, _ in comparison.departures(start, _IN_AN_ANSWER)
    ):
        words = "An answer that rests on it, and its mean and standard deviation, are those of that formula."
    else:
        return
    work.step.warn(
        prose(
            "The formula for {} is that which governs at the mean values. For other likely values of the "
            "random variables another could govern. {}",
            symbol,
            words,
        )
    )


class _Comparison:
    """The formula of a result beside its true value, at likely values of the random variables."""

    def __init__(self, work: MemberWork, symbol: Sym, result: SampledResult) -> None:
        self.work, self.symbol, self._result = work, symbol, result
        self.inputs = Row(result.inputs)
        self.variables = work.scope.randoms(self.inputs)

    def _true(self, *values: Any) -> Any:
        found = self._result.compute(*values)
        return found if found.ndim else float(found)

    def exact(self) -> Expr:
        """As a root, which is the engine's form for a result that has no formula to print."""
        value = Sym("#value", self.symbol.dim)
        computed = Computed(self.inputs.args, self.symbol.name, self._true, False)
        return Root((eq(value, computed), value, Num(-math.inf), Num(math.inf)))

    def trials(self) -> list[Point]:
        """Values for the symbols that are solved for later. A load among them may come out any size."""
        scope, start = self.work.scope, dict(self.work.scope.samples.point())
        loads = scope.free(self.work.joined_inputs) - scope.free(
            Row(tuple(each.at for each in self.work.stations))
        )
        scales = _TRIAL_SCALES if loads else (1,)
        return [{**start, **{each: start[each] * scale for each in loads}} for scale in scales]

    def _formula(self, point: Point) -> float:
        try:
            return float(self.work.scope.samples.at(self.symbol, point))
        except MathsError:
            return math.nan

    def departures(self, start: Point, tolerance: float) -> list[tuple[float, float]]:
        """For each likely point at which the formula is wrong: its distance from the means, and the distance
        within which the formula itself does not get as extreme as the value there."""
        scope, sense = self.work.scope, self._result.sense
        probes = []
        for radius, point in likely_points(scope, self.variables, start, self._formula, _RADII):
            try:
                inputs = [float(each) for each in map(scope.samples.evaluator(point), self.inputs.args)]
            except MathsError:
                continue
            probes.append((radius, self._formula(point), inputs))
        truths = self._true(*zip(*(inputs for _, _, inputs in probes), strict=True)).tolist()
        noise = 1e-9 * max((abs(each) for each in truths if math.isfinite(each)), default=0)
        if math.isfinite(truths[0]):
            self.work.step.check(
                f"{self.symbol.name} agrees at the mean values with the {self.work.noun} solved in numbers",
                abs(truths[0] - probes[0][1]) <= 1e-6 * abs(truths[0]) + 1e3 * noise,
            )

        def reached_at(value: float) -> float:
            return min((r for r, formula, _ in probes if sense * formula >= sense * value), default=math.inf)

        return [
            (radius, reached_at(true))
            for (radius, formula, _), true in zip(probes, truths, strict=True)
            if math.isfinite(true) and not abs(true - formula) <= tolerance * abs(true) + noise
        ]

    def matters_to_a_margin(self, start: Point, tolerance: float = _IN_A_MARGIN) -> bool:
        """A rare departure does not, if the formula reaches as extreme a value far more often.

        So a load that reverses only five deviations from its mean keeps its formula, and a margin that is
        linear in it stays normal.
        """
        return any(
            radius <= _COMMON or not self._result.sense or (reached and radius**2 - reached**2 < _RARER)
            for radius, reached in self.departures(start, tolerance)
        )
