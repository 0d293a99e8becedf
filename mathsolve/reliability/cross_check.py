"""The check of an approximate probability against a sampled one."""

from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import prose
from mathsolve.maths.expr import eq, rel
from mathsolve.maths.numerals import rounded
from mathsolve.reliability.methods import PRECISION
from mathsolve.reliability.model import state_of
from mathsolve.reliability.numerics.monte_carlo import Estimate
from mathsolve.reliability.numerics.rare_events import sampled
from mathsolve.reliability.numerics.state import LimitState
from mathsolve.reliability.question import Question
from mathsolve.reliability.telling import percentage

_TOLERATED = 1.5
_QUICK_PRECISION = 0.04
_CLEARLY_TOLERATED = 1.25
_TOO_RARE = 1e-290
_NEGLIGIBLE = 0.01


def cross_check_fosm(w: Writer, question: Question) -> None:
    if not question.free:
        cross_check(w, question, state_of(question), "The mean-value first-order method (FOSM)")


def cross_check(w: Writer, question: Question, state: LimitState, method: str) -> None:
    """A quick sample settles most cases. A doubtful one is sampled again, more closely."""
    approximate, p_f = float(w.scope.value(question.p_f)), question.p_f
    found = sampled(state, _QUICK_PRECISION, question.seed)
    if approximate < _TOO_RARE and not found.hits:
        return
    if _factor(approximate, found) > _CLEARLY_TOLERATED:
        found = sampled(state, PRECISION, question.seed)
    factor = _factor(approximate, found)
    question.step.check(f"{p_f.name} was compared with an estimate by sampling", True)
    w.heading(question.heading("Check"))
    theirs = rel(p_f, "~" if found.hits else ">" if found.of_survival else "<", rounded(found.p_f, digits=3))
    if not found.hits:
        w.say("Sampling gives only a bound, {}.", theirs)
    else:
        spread = percentage(found.cov * found.tail / found.p_f)
        w.say("Sampling gives {}, with a coefficient of variation of {}.", theirs, spread)
    if factor > _TOLERATED:
        ours = eq(p_f, w.number(p_f))
        times = (
            prose("by a factor of {}", rounded(factor, digits=2 if factor < 10 else 3))
            if factor < 1e6
            else "by many orders"
        )
        w.say("The approximation is out {}.", times)
        question.step.warn(
            prose(
                f"{method} gives {{}}, but sampling gives {{}}: they differ {{}}. Trust the sampled value.",
                ours,
                theirs,
                times,
            )
        )
    elif found.hits:
        w.say("The two agree within a factor of {}.", rounded(_TOLERATED, digits=2))
    warn_of_undefined(question, found)


def _factor(approximate: float, found: Estimate) -> float:
    ratio = max(approximate, _TOO_RARE) / max(found.p_f, _TOO_RARE)
    if not found.hits:
        return 1 / ratio if found.of_survival else ratio
    return max(ratio, 1 / ratio)


def warn_of_undefined(question: Question, found: Estimate) -> None:
    if found.undefined > _NEGLIGIBLE * found.p_f:
        words = prose(
            "With a probability of about {} the variables lie where the formulas of the margin do not hold. "
            "Such a sample counts as failed if the margin is negative at the edge of their range, and else as safe.",
            rounded(found.undefined, digits=2),
        )
        question.step.warn(words)
