"""The bounds on a system's probability of failure that follow from those of its margins."""

from dataclasses import dataclass

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained, general_law, stands_for
from mathsolve.document.prose import Words
from mathsolve.maths.expr import ZERO, Expr, Num, Rel, Sym, call
from mathsolve.maths.notation import Sum
from mathsolve.reliability.methods import PRECISION
from mathsolve.reliability.normal import Phi
from mathsolve.reliability.numerics.form import design_points
from mathsolve.reliability.numerics.monte_carlo import Estimate
from mathsolve.reliability.numerics.rare_events import sampled
from mathsolve.reliability.numerics.state import LimitState
from mathsolve.reliability.question import Question
from mathsolve.reliability.telling import cell, figure

_ERRORS_ALLOWED = 7
_SAMPLED = "sampling"


@dataclass(frozen=True)
class _Component:
    """A margin's own probability of failure, its standard error, and how it was found."""

    p_f: float
    error: float
    how: Expr | str


def _component(w: Writer, state: LimitState, seed: int) -> _Component:
    found = sampled(state, PRECISION, seed)
    error = found.cov * found.tail if found.hits else found.tail
    points = design_points(state).significant
    if len(points) == 1 and points[0].curvatures is not None and not any(points[0].curvatures):
        plane = Phi(-points[0].beta)
        if abs(plane - found.p_f) <= 4 * error:
            return _Component(plane, 0.0, stands_for(call("Phi", figure(w, -points[0].beta)), Num(plane)))
    return _Component(found.p_f, error, _SAMPLED if found.hits else "sampling, as a bound")


def write_bounds(w: Writer, question: Question, state: LimitState, found: Estimate) -> None:
    components = [_component(w, each, question.seed) for each in state.components]
    p_i, others = Sym("p_i"), len(components) - 1
    w.heading("Bounds")
    head: list[Words]
    rows: list[tuple[Words, ...]]
    if all(each.how == _SAMPLED for each in components):
        w.say("Sampled on its own, each margin fails with the probability {}.", p_i)
        head, rows = ["Margin", p_i], [(cell(w, each.p_f),) for each in components]
    else:
        w.say("On its own, each margin fails with the probability {}.", p_i)
        head, rows = ["Margin", p_i, "Found from"], [(cell(w, each.p_f), each.how) for each in components]
    w.table(head, ((letter, *row) for letter, row in zip(question.letters, rows, strict=True)))
    shares = [each.p_f for each in components]
    laws: tuple[Expr, Expr]
    if question.system == "series":
        laws, low, high = (call("max", p_i), Sum((p_i,))), max(shares), min(sum(shares), 1.0)
    else:
        laws = call("max", ZERO, Sum((p_i,)) - others), call("min", p_i)
        low, high = max(sum(shares) - others, 0.0), min(shares)
    w.say("Whatever the correlation between the margins,")
    law, numbers = (
        Rel((a, question.p_f, b), ("<=", "<=")) for a, b in (laws, (figure(w, low), figure(w, high)))
    )
    # The bounds are on the true probability, from which a sampled one may stray.
    inside = min(max(found.p_f, low), high)
    w.equation(general_law(law), explained(numbers, {question.p_f: Num(inside)}))
    if not found.hits:
        return
    if not low <= found.p_f <= high:
        w.say("The estimate below strays just outside these bounds, by the scatter of sampling.")
    slack = _ERRORS_ALLOWED * (found.cov * found.tail + sum(each.error for each in components))
    agrees = low - slack <= found.p_f <= high + slack
    question.step.check(f"{question.p_f.name} lies within the bounds of the system", agrees)
