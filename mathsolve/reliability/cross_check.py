"""The check of an approximate probability against a sampled one."""

from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import listed, prose
from mathsolve.maths.expr import Sym, eq, rel
from mathsolve.maths.numerals import exact, rounded
from mathsolve.reliability.methods import PRECISION
from mathsolve.reliability.model import state_of
from mathsolve.reliability.numerics.form import design_points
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
        w.show(*([] if question.goal else [question.p_f]))
        cross_check(w, question, state_of(question), "The mean-value first-order method (FOSM)")


def cross_check(w: Writer, question: Question, state: LimitState, method: str) -> None:
    """A quick sample settles most cases. A doubtful one is sampled again, more closely."""
    approximate = float(w.scope.value(question.p_f))
    if approximate < _TOO_RARE and not design_points(state).is_within_reach:
        return
    found = sampled(state, _QUICK_PRECISION, question.seed)
    if _factor(approximate, found) > _CLEARLY_TOLERATED:
        found = sampled(state, PRECISION, question.seed)
    question.step.check(f"{question.p_f.name} was compared with an estimate by sampling", True)
    op = "~" if found.hits else ">" if found.of_survival else "<"
    theirs = rel(Sym("p_f"), op, rounded(found.p_f, digits=3))
    w.heading("Check")
    if found.hits:
        w.say("Sampling gives {}, with a coefficient of variation of {}.", theirs, percentage(found.scatter))
    else:
        w.say("Sampling gives only a bound, {}.", theirs)
    if (factor := _factor(approximate, found)) > _TOLERATED:
        times = prose("by a factor of {}", exact(float(f"{factor:.2g}")))
        w.say("The approximation is out {}.", times)
        words = "{} gives {}, but sampling gives {}: they differ {}. Trust the sampled value."
        question.step.warn(prose(words, method, eq(question.p_f, w.number(question.p_f)), theirs, times))
    elif found.hits:
        w.say("The two agree within a factor of {}.", exact(_TOLERATED))
    say_undefined(w, question, found)


def _factor(approximate: float, found: Estimate) -> float:
    ratio = max(approximate, _TOO_RARE) / max(found.p_f, _TOO_RARE)
    if not found.hits:
        return 1 / ratio if found.of_survival else ratio
    return max(ratio, 1 / ratio)


def say_undefined(w: Writer, question: Question, found: Estimate) -> None:
    """It is a warning unless a model states the range of its formula, as the secant formula does."""
    if found.undefined <= _NEGLIGIBLE * found.p_f:
        return
    scope = w.scope
    names = (name for margin in question.margins for name in scope.below(margin))
    guards = [guard.condition for name in names for guard in scope.definitions[name].valid]
    ranges = [condition for condition in dict.fromkeys(guards) if scope.randoms(condition)]
    words = prose(
        "With a probability of about {} the variables lie where the margin's formula does not hold{}. "
        "Such a sample has failed if the margin is negative at the edge of that range, and else is safe.",
        rounded(found.undefined, digits=2),
        prose(", since it needs {}", listed(ranges)) if ranges else (),
    )
    if ranges:
        w.say("{}", words)
    else:
        question.step.warn(words)
