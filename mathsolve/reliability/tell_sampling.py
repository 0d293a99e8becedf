"""The working of a sampled probability, and the bounds of a system."""

from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import prose
from mathsolve.maths.expr import Div, Rel, Sym, call, decimal, eq, lift, rel
from mathsolve.maths.notation import Apply, Sum
from mathsolve.maths.numerals import exact, rounded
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
    n = Sym("N_s" if "N" in step.derivation.names.reserved else "N")
    w.say(
        "Draw {} samples of {}.",
        eq(n, count(found.samples)),
        variables_named(state.variables, question.correlations),
    )
    write = _write_weighted if found.centres is not None else _write_counted if found.hits else _write_bound
    write(w, question, found, n)
    if found.hits:
        low, high = (
            rounded(end, digits=w.display.digits - (not found.of_survival)) for end in found.interval
        )
        w.say("The estimate has a coefficient of variation of {}.", percentage(found.scatter))
        w.say("Its {} confidence interval runs from {} to {}.", _LEVEL, low, high)
        _warn_if_loose(question, found)
    say_undefined(w, question, found)
    if step.wants("beta") or question.goal:
        _write_index(w, question, found)
    w.figure(lambda: limit_curve(w, state, marked=found.centres is not None))


def _write_counted(w: Writer, question: Question, found: Estimate, n: Sym) -> None:
    failures, n_f = (
        count(found.samples - found.hits if found.of_survival else found.hits),
        sub(n.name[0], Sym("f")),
    )
    w.say("Of these, {} fail.", eq(n_f, failures))
    links = [Div((failures, count(found.samples))), w.number(question.p_f)]
    w.check(links)
    w.equation(eq(question.p_f, n_f / n, *links))


def _write_weighted(w: Writer, question: Question, found: Estimate, n: Sym) -> None:
    h, phi, u = Sym("h"), Sym("phi"), sub("u", Sym("k"))
    side, verb = ("safe", "survive") if found.of_survival else ("failure", "fail")
    points = "its design point" if found.centres == 1 else f"its {found.centres} design points"
    w.say(
        "They are taken in standard normal space from a density {} that is concentrated on the {} domain{}.",
        h,
        side,
        f", about {points}" if found.centres else "",
    )
    w.say(
        "Each of the {} that {} is weighted by the true density {} over {}:", count(found.hits), verb, phi, h
    )
    mean = lift(1) / n * Sum((Apply((phi, u)) / Apply((h, u)),))
    links = [1 - mean, 1 - figure(w, found.tail)] if found.of_survival else [mean]
    w.equation(eq(question.p_f, *links, w.number(question.p_f)))


def _write_bound(w: Writer, question: Question, found: Estimate, n: Sym) -> None:
    p_f, value = question.p_f, w.number(question.p_f)
    root = decimal(f"{1 - CONFIDENCE:.2f}") ** (1 / n)
    if found.of_survival:
        outcome, side, limit, op, opposite = "Every sample fails", "a lower", root, ">", "<"
    else:
        outcome, side, limit, op, opposite = "No sample fails", "an upper", 1 - root, "<", ">"
    w.say("{}, which gives only {} bound. With {} confidence,", outcome, side, _LEVEL)
    w.equation(Rel((p_f, limit, value), (op, "=")))
    w.derivation.bounds.update({p_f: op, question.beta: opposite})
    advice = " The method sampling reaches further." if method_of(question) == "monte-carlo" else ""
    words = "{}, so {} is {} bound at {} confidence, not an estimate.{}"
    question.step.warn(prose(words, outcome, rel(p_f, op, value), side, _LEVEL, advice))


def _write_index(w: Writer, question: Question, found: Estimate) -> None:
    w.say("The reliability index is")
    p_f = 1 - figure(w, found.tail) if found.of_survival else w.number(question.p_f)
    links = (question.beta, -call("Phi_inv", p_f), w.number(question.beta))
    w.equation(Rel(links, (w.derivation.bounds.get(question.beta, "="), "=")))


def _warn_if_loose(question: Question, found: Estimate) -> None:
    crude = method_of(question) == "monte-carlo"
    if not found.of_survival and found.cov > (_FEW_FAILURES if crude else PRECISION):
        advice = " Take more samples, or use the method sampling." if crude else ""
        words = f"The sampled {{}} is rough: its coefficient of variation is {{}}.{advice}"
        question.step.warn(prose(words, question.p_f, percentage(found.cov)))
