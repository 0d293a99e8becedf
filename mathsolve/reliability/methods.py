"""The result of each numerical method for a limit state."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from mathsolve.maths.functions import MathsError
from mathsolve.reliability.normal import SMALLEST_PROBABILITY, Phi, index_of
from mathsolve.reliability.numerics.form import DesignPoint, breitung_factor, design_points
from mathsolve.reliability.numerics.monte_carlo import Sampled, monte_carlo
from mathsolve.reliability.numerics.rare_events import sampled
from mathsolve.reliability.numerics.state import LimitState
from mathsolve.reliability.question import Question

NAMES = {"form": "FORM", "sorm": "SORM", "monte-carlo": "Monte Carlo simulation", "sampling": "sampling"}
PRECISION = 0.01
_ROUGH_PRECISION = 0.1
_WORST_PRECISION = 0.05


class NoResult(MathsError):
    """A method does not apply. `beta` is infinite, with the sign of the margin at the medians."""

    def __init__(self, cause: str, remedy: str, state: LimitState) -> None:
        super().__init__(cause)
        self.remedy = remedy
        self.beta = math.copysign(math.inf, state.at_origin)


@dataclass(frozen=True)
class Outcome:
    """β and p_f. If `is_bound`, all samples fell on one side, and these are only confidence limits."""

    beta: float
    p_f: float
    is_bound: bool = False


Solver = Callable[..., Outcome]


def method_of(question: Question) -> str:
    """The numerical method for a margin that is not an exact case, with `auto` resolved."""
    if question.method == "auto":
        return "sampling" if question.system else "form"
    return question.method


def is_sampled(question: Question) -> bool:
    return method_of(question) in ("monte-carlo", "sampling")


def outcome(question: Question, state: LimitState, rough: bool = False) -> Outcome:
    """A `rough` result may be sampled less closely."""
    method = method_of(question)
    if method == "form":
        beta = nearest_point(state).beta
        return Outcome(beta, Phi(-beta))
    if method == "sorm":
        return breitung(state)
    is_rough = rough and method == "sampling"
    found = sampled(state, _ROUGH_PRECISION, question.seed) if is_rough else estimate(question, state)
    return Outcome(found.beta, found.p_f, is_bound=not found.hits)


def nearest_point(state: LimitState) -> DesignPoint:
    points = design_points(state).points
    if not points:
        if state.at_origin >= 0:
            why = "the search never found the margin falling through zero, so it seems never to fail"
        else:
            why = "the search never found the margin rising through zero, so it seems always to fail"
        remedy = "Check the margin and its sign: failure is margin < 0."
        raise NoResult(f"there is no design point: {why}", remedy, state)
    return points[0]


def breitung(state: LimitState) -> Outcome:
    """SORM by Breitung's formula, which corrects the probability of the side away from the origin."""
    point = nearest_point(state)
    factor = breitung_factor(point)
    tail = Phi(-abs(point.beta)) * factor if factor else 1.0
    if tail >= 1:
        fault = "has a corner" if point.curvatures is None else "curves too strongly round the origin"
        cause = f"Breitung's formula (sorm) does not apply, since the limit state {fault} at its design point"
        raise NoResult(cause, "Use method: sampling.", state)
    index = index_of(tail) if tail > SMALLEST_PROBABILITY else abs(point.beta)
    return Outcome(index, tail) if point.beta >= 0 else Outcome(-index, 1 - tail)


def estimate(question: Question, state: LimitState) -> Sampled:
    if method_of(question) == "monte-carlo":
        return monte_carlo(state, question.samples, question.seed)
    found = sampled(state, PRECISION, question.seed)
    if found.hits and found.cov > _WORST_PRECISION:
        cause = (
            f"sampling did not converge: after {found.samples} samples its scatter is still {found.cov:.0%}"
        )
        raise NoResult(cause, "Use method: monte-carlo with many samples, or simplify the margin.", state)
    return found
