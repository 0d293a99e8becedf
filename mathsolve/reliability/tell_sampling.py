"""The working of a sampled probability, and the bounds of a system."""

from dataclasses import replace

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained
from mathsolve.document.prose import prose
from mathsolve.maths.expr import Div, Num, Rel, Sym, call, decimal, eq, lift, rel
from mathsolve.maths.notation import Apply, Sum
from mathsolve.maths.numerals import exact
from mathsolve.maths.units import PERCENT
from mathsolve.reliability.cross_check import say_undefined
from mathsolve.reliability.methods import PRECISION, estimate, method_of
from mathsolve.reliability.numerics.monte_carlo import CONFIDENCE, Estimate
from mathsolve.reliability.numerics.state import LimitState
from mathsolve.reliability.question import Question
from mathsolve.reliability.state_figures import limit_curve
from mathsolve.reliability.tell_bounds import write_bounds
from mathsolve.reliability.telling import count, figure, percentage, sub, variables_named

_FEW_FAILURES = 0.2
_LEVEL = exact(CONFIDENCE, PERCENT)


def write_sampling(w: Writer, question: Question, state: LimitState) -> None:
    step, found = question.step, estimate(question, state)
    if question.system:
        write_bounds(w, question, state, found)
    w.heading("Monte Carlo simulation" if found.centres is None else "Importance sampling")
    n = Sym("N_s" if "N" in step.names.reserved else "N")
    named = variables_named(state.variables, question.correlations)
    write = _write_weighted if found.centres is not None else _write_counted if found.hits else _write_bound
    with w.letters({n: lift(found.samples)}):
        w.say("Draw {} samples of {}.", eq(n, count(found.samples)), named)
        write(w, question, found, n)
    if found.hits:
        _say_precision(w, found)
        _warn_if_loose(question, found)
    say_undefined(w, question, found)
    if step.wants("beta") or question.goal:
        _write_index(w, question, found)
    w.figure(lambda: limit_curve(w, state, marked=found.centres is not None))


def _say_precision(w: Writer, found: Estimate) -> None:
    """Of the rarer of failure and survival, since a probability near 1 would not show it."""
    low, high = (figure(w, end, fewer=1) for end in replace(found, of_survival=False).interval)
    w.say(
        "{} has a coefficient of variation of {}, and its {} confidence interval runs from {} to {}.",
        "The probability of survival" if found.of_survival else "The estimate",
        percentage(found.cov),
        _LEVEL,
        low,
        high,
    )


def _write_counted(w: Writer, question: Question, found: Estimate, n: Sym) -> None:
    failures, n_f = (
        count(found.samples - found.hits if found.of_survival else found.hits),
        sub(n.name[0], Sym("f")),
    )
    counted = {n_f: question.p_f * n}
    w.say("Of these, {} fail.", explained(eq(n_f, failures), counted))
    links = [Div((failures, count(found.samples))), w.number(question.p_f)]
    w.equation(explained(eq(question.p_f, n_f / n, *links), counted))


def _write_weighted(w: Writer, question: Question, found: Estimate, n: Sym) -> None:
    taken = question.step.names.reserved
    h = Sym(next((letter for letter in "hq" if letter not in taken), "h_s"))
    phi, u = Sym("phi"), Sym("u")
    event, verb = ("Survival", "survive") if found.of_survival else ("Failure", "fail")
    points = "the design point" if found.centres == 1 else "the design points"
    w.say(
        "{} is rare, so take each point {} of standard normal space from a density {} centred on {}, "
        "in place of the true density {}.",
        event,
        u,
        h,
        points if found.centres else f"the points that {verb}",
        phi,
    )
    w.say("Summing the ratio of the two densities over the {} samples that {},", count(found.hits), verb)
    weights = Sum((Apply((phi, u)) / Apply((h, u)),))
    means = [
        lift(1) / n * weights,
        Div((figure(w, found.tail * found.samples), count(found.samples))),
    ]
    links = [*(1 - each if found.of_survival else each for each in means), w.number(question.p_f)]
    w.equation(explained(eq(question.p_f, *links), {weights: Num(found.tail * found.samples)}))


def _write_bound(w: Writer, question: Question, found: Estimate, n: Sym) -> None:
    p_f, value = question.p_f, w.number(question.p_f)
    root = decimal(f"{1 - CONFIDENCE:.2f}") ** (1 / n)
    if found.of_survival:
        outcome, side, limit, op, opposite = "Every sample fails", "a lower", root, ">", "<"
    else:
        outcome, side, limit, op, opposite = "No sample fails", "an upper", 1 - root, "<", ">"
    w.say("{}, which gives only {} bound. With {} confidence,", outcome, side, _LEVEL)
    w.equation(Rel((p_f, limit, value), (op, "=")))
    w.bounds.update({p_f: op, question.beta: opposite})
    advice = " The method sampling reaches further." if method_of(question) == "monte-carlo" else ""
    words = "{}, so {} is {} bound at {} confidence, not an estimate.{}"
    question.step.warn(prose(words, outcome, rel(p_f, op, value), side, _LEVEL, advice))


def _write_index(w: Writer, question: Question, found: Estimate) -> None:
    w.say("The reliability index is")
    p_f = 1 - figure(w, found.tail) if found.of_survival else w.number(question.p_f)
    links = (question.beta, -call("Phi_inv", p_f), w.number(question.beta))
    w.equation(Rel(links, (w.bounds.get(question.beta, "="), "=")))


def _warn_if_loose(question: Question, found: Estimate) -> None:
    crude = method_of(question) == "monte-carlo"
    if not found.of_survival and found.cov > (_FEW_FAILURES if crude else PRECISION):
        advice = " Take more samples, or use the method sampling." if crude else ""
        words = f"The sampled {{}} is rough: its coefficient of variation is {{}}.{advice}"
        question.step.warn(prose(words, question.p_f, percentage(found.cov)))
