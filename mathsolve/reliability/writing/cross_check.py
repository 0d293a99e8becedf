"""The check of an approximate probability against a sampled one."""

from fractions import Fraction

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained, supposed
from mathsolve.document.prose import Prose, listed, prose
from mathsolve.maths.expr import Expr, Num, Sym, eq, rel
from mathsolve.maths.numerals import exact, rounded
from mathsolve.maths.units import PERCENT
from mathsolve.reliability.methods import PRECISION
from mathsolve.reliability.model import state_of
from mathsolve.reliability.numerics.form import design_points
from mathsolve.reliability.numerics.monte_carlo import Sampled
from mathsolve.reliability.numerics.rare_events import sampled
from mathsolve.reliability.numerics.state import LimitState
from mathsolve.reliability.question import Question
from mathsolve.reliability.writing.common import percentage

_TOLERATED = 1.5
_ERRORS_ALLOWED = 2.5
_NEARLY_CERTAIN = 1e-3
_TOO_RARE = 1e-290
_NEGLIGIBLE = 0.01
_OUTSIDE = "With a probability of about {} the variables lie where the margin's formula does not hold."
_OUTSIDE_RANGE = (
    "With a probability of about {} the variables lie where the margin's formula does not hold, "
    "since it needs {}."
)
_HOW_COUNTED = " Such a sample counts as a failure if the margin turns negative before that range is reached."
_FULL_NAMES = {
    "FOSM": "The mean-value first-order method (FOSM)",
    "FORM": "The first-order method (FORM)",
    "SORM": "The second-order method (SORM)",
}


def cross_check_fosm(w: Writer, question: Question) -> None:
    if not question.free:
        w.show(*([] if question.goal else [question.p_f]))
        cross_check(w, question, state_of(question), "FOSM")


def cross_check(w: Writer, question: Question, state: LimitState, method: str) -> None:
    approximate = float(w.scope.value(question.p_f))
    if approximate < _TOO_RARE and not design_points(state).is_within_reach:
        return
    found = sampled(state, PRECISION, question.seed)
    op = "~" if found.hits else ">" if found.of_survival else "<"
    certain = found.of_survival and found.tail < _NEARLY_CERTAIN
    value = 1 - rounded(found.tail, digits=3) if certain else rounded(found.p_f, digits=3)
    theirs = explained(rel(Sym("p_f"), op, value), {Sym("p_f"): Num(found.p_f)})
    factor = _factor(approximate, found)
    first = w.once(("cross-check", state))
    w.heading("Check")
    if not found.hits:
        w.say("Sampling gives only a bound, {}.", theirs)
    elif first and not certain:
        w.say("Sampling gives {}, with a coefficient of variation of {}.", theirs, percentage(found.scatter))
    else:
        w.say("Sampling gives {}.", theirs)
    if found.hits or factor > _TOLERATED:
        w.say("{}", _verdict(method, approximate, found, factor))
    if factor > _TOLERATED:
        _warn_of_difference(w, question, method, theirs, factor)
    elif found.hits:
        what = f"{question.p_f.name} is within a factor of {_TOLERATED} of an estimate by sampling"
        question.step.check(what, True)
    say_undefined(w, question, found)


def _warn_of_difference(w: Writer, question: Question, method: str, theirs: Expr, factor: float) -> None:
    """An approximation that is far out is a warning and no fault, and it is not listed as a check."""
    words = "{} gives {}, but sampling gives {}: they differ by a factor of {}. {}"
    advice = "Trust the sampled value."
    if question.goal:
        advice = "The design rests on the first value. Design by the method sampling instead."
    ours = eq(question.p_f, w.number(question.p_f))
    question.step.warn(prose(words, _FULL_NAMES[method], ours, theirs, _two_figures(factor), advice))


def _verdict(method: str, approximate: float, found: Sampled, factor: float) -> Prose:
    side = "low" if approximate < found.p_f else "high"
    if factor > _TOLERATED:
        return prose("{} is too {} by a factor of {}.", method, side, _two_figures(factor))
    error = abs(approximate / found.p_f - 1)
    if error <= _ERRORS_ALLOWED * max(found.scatter, PRECISION / 2):
        return prose("{} agrees with this.", method)
    share = exact(Fraction(round(100 * error), 100), PERCENT)
    return prose("{} is about {} too {}.", method, share, side)


def _two_figures(factor: float) -> Expr:
    return exact(float(f"{factor:.2g}"))


def _factor(approximate: float, found: Sampled) -> float:
    ratio = max(approximate, _TOO_RARE) / max(found.p_f, _TOO_RARE)
    if not found.hits:
        return 1 / ratio if found.of_survival else ratio
    return max(ratio, 1 / ratio)


def say_undefined(w: Writer, question: Question, found: Sampled) -> None:
    """Say how often a sample has no margin. It is a warning, unless a model states its formula's range."""
    if found.undefined <= _NEGLIGIBLE * found.p_f or not w.once(("undefined", question.margins)):
        return
    scope = w.scope
    names = (name for margin in question.margins for name in scope.below(margin))
    guards = [guard.condition for name in names for guard in scope.definitions[name].valid]
    ranges = [condition for condition in dict.fromkeys(guards) if scope.randoms(condition)]
    share = rounded(found.undefined, digits=2)
    if ranges:
        w.say(_OUTSIDE_RANGE + _HOW_COUNTED, share, listed(map(supposed, ranges)))
    else:
        question.step.warn(prose(_OUTSIDE + _HOW_COUNTED, share))
