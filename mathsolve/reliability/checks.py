"""The self-checks of the two exact cases. They take the margin as it was written, and import no NumPy."""

import math
from collections.abc import Callable, Mapping

from mathsolve.maths.expr import Expr, Sym
from mathsolve.maths.units import Number
from mathsolve.reliability.normal import SMALLEST_PROBABILITY
from mathsolve.reliability.question import Correlation, Question
from mathsolve.reliability.second_moment import SecondMoments
from mathsolve.reliability.statistics import Statistics

_TOLERANCE = 1e-6


def check_exact(question: Question, moments: SecondMoments) -> None:
    """Find the mean and the deviation again by moving one variable at a time, and then β and p_f."""
    if question.free:
        return
    step, value = question.step, question.step.scope.value
    if moments.kind == "normal":
        mean, deviation, as_written = _of_margin(question)
        what = f"the mean and deviation of {question.letters[0].name} follow from the margin as it is written"
    else:
        mean, deviation, as_written = _of_logarithm(question, moments)
        what = f"the logarithms for {question.beta.name} follow from the margin as it is written"
    slack = _TOLERANCE * deviation + 1e-9 * abs(mean)
    errors = (mean - value(moments.mean), deviation - value(moments.deviation))
    step.check(what, as_written and max(map(abs, errors)) <= slack)
    beta = float(value(question.beta))
    tail = math.erfc(beta / math.sqrt(2)) / 2
    step.check(
        f"{question.beta.name} and {question.p_f.name} follow from that mean and deviation",
        abs(beta * deviation - mean) <= 2 * slack * (1 + abs(beta))
        and math.isclose(value(question.p_f), tail, rel_tol=_TOLERANCE, abs_tol=SMALLEST_PROBABILITY),
    )


def _deviation(rises: Mapping[Sym, float], question: Question, rho: Callable[[Correlation], float]) -> float:
    """The deviation of a linear function, from how much it `rises` over one deviation of each variable."""
    pairs = (pair for pair in question.correlations if pair.one in rises and pair.other in rises)
    shared = sum(2 * rho(pair) * rises[pair.one] * rises[pair.other] for pair in pairs)
    return math.sqrt(max(sum(rise**2 for rise in rises.values()) + shared, 0))


def _of_margin(question: Question) -> tuple[float, float, bool]:
    scope, statistics = question.step.scope, Statistics(question.step)
    margin, centre = question.written_out(question.margins[0]), scope.value(question.margins[0])
    moved = {x: scope.value(x) + scope.value(statistics.deviation(x)) for x in question.variables}
    rises = {x: float(scope.samples.at(margin, {x: each}) - centre) for x, each in moved.items()}
    return float(centre), _deviation(rises, question, lambda pair: float(scope.value(pair.rho))), True


def _of_logarithm(question: Question, moments: SecondMoments) -> tuple[float, float, bool]:
    """The mean and deviation of ln(resistance/load), and whether the margin is resistance − load."""
    scope, statistics = question.step.scope, Statistics(question.step)
    margin = question.written_out(question.margins[0])
    covs = {x: float(scope.value(statistics.deviation(x)) / scope.value(x)) for x in question.variables}
    zetas = {x: math.sqrt(math.log1p(cov**2)) for x, cov in covs.items()}
    medians: dict[Sym, Number] = {x: scope.value(x) * math.exp(-(zeta**2) / 2) for x, zeta in zetas.items()}
    splits = []

    def log_ratio(point: dict[Sym, Number]) -> float:
        at: Callable[[Expr], Number] = scope.samples.evaluator(point)
        resistance, load = (float(at(side.formula)) for side in moments.sides)
        splits.append(abs(at(margin) - (resistance - load)) <= _TOLERANCE * (resistance + load))
        return math.log(resistance / load)

    def rho(pair: Correlation) -> float:
        covariance = math.log1p(float(scope.value(pair.rho)) * covs[pair.one] * covs[pair.other])
        return covariance / (zetas[pair.one] * zetas[pair.other])

    centre = log_ratio(medians)
    rises = {x: log_ratio({**medians, x: medians[x] * math.exp(zetas[x])}) - centre for x in zetas}
    return centre, _deviation(rises, question, rho), all(splits)
