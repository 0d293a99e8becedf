"""The working of a sampled probability, and the bounds of a system."""

from dataclasses import dataclass, replace

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained, general_law
from mathsolve.document.prose import Words, by_count, listed, prose
from mathsolve.maths.expr import ZERO, Div, Expr, Num, Rel, Sym, call, decimal, eq, lift, rel
from mathsolve.maths.notation import Apply, Row, Sum
from mathsolve.maths.numerals import exact
from mathsolve.maths.units import PERCENT
from mathsolve.reliability.methods import PRECISION, estimate, method_of
from mathsolve.reliability.normal import Phi
from mathsolve.reliability.numerics.form import design_points
from mathsolve.reliability.numerics.monte_carlo import CONFIDENCE, Sampled
from mathsolve.reliability.numerics.rare_events import sampled
from mathsolve.reliability.numerics.state import LimitState
from mathsolve.reliability.question import Question
from mathsolve.reliability.writing.common import bare_number, count, percentage, sub, variables_named
from mathsolve.reliability.writing.cross_check import say_undefined
from mathsolve.reliability.writing.figures import limit_curve

_FEW_FAILURES = 0.2
_LEVEL = exact(CONFIDENCE, PERCENT)
_IMPORTANCE_SAMPLING = (
    "{} is rare, so take each point {} of standard normal space from a density {} centred on {}, "
    "in place of the true density {}."
)
_ERRORS_ALLOWED = 7


def write_sampling(w: Writer, question: Question, state: LimitState) -> None:
    step, found = question.step, estimate(question, state)
    if question.system:
        _write_system_bounds(w, question, state, found)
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


def _say_precision(w: Writer, found: Sampled) -> None:
    """The precision of the rarer of failure and survival, since a probability near 1 would not show it."""
    low, high = (bare_number(w, end, fewer=1) for end in replace(found, of_survival=False).interval)
    subject = "The probability of survival" if found.of_survival else "The estimate"
    sentence = "{} has a coefficient of variation of {}, and the {} interval {} to {}."
    w.say(sentence, subject, percentage(found.cov), _LEVEL, low, high)


def _write_counted(w: Writer, question: Question, found: Sampled, n: Sym) -> None:
    failures = count(found.samples - found.hits if found.of_survival else found.hits)
    n_f = sub(n.name[0], Sym("f"))
    counted = {n_f: question.p_f * n}
    w.say("Of these, {} fail.", explained(eq(n_f, failures), counted))
    links = [Div((failures, count(found.samples))), w.number(question.p_f)]
    w.equation(explained(eq(question.p_f, n_f / n, *links), counted))


def _write_weighted(w: Writer, question: Question, found: Sampled, n: Sym) -> None:
    taken = question.step.names.reserved
    h = Sym(next((letter for letter in "hq" if letter not in taken), "h_s"))
    phi, u = Sym("phi"), Sym("u")
    if found.of_survival:
        event, points = "Survival", "the points that survive"
        summing = "Summing the ratio of the two densities over the {} samples that survive,"
    else:
        event, points = "Failure", "the points that fail"
        summing = "Summing the ratio of the two densities over the {} samples that fail,"
    centre = by_count(found.centres, "the design point", "the design points") if found.centres else points
    w.say(_IMPORTANCE_SAMPLING, event, u, h, centre, phi)
    w.say(summing, count(found.hits))
    weights = Sum((Apply((phi, u)) / Apply((h, u)),))
    means = [lift(1) / n * weights, Div((bare_number(w, found.tail * found.samples), count(found.samples)))]
    links = [*(1 - each if found.of_survival else each for each in means), w.number(question.p_f)]
    w.equation(explained(eq(question.p_f, *links), {weights: Num(found.tail * found.samples)}))


def _write_bound(w: Writer, question: Question, found: Sampled, n: Sym) -> None:
    p_f, value = question.p_f, w.number(question.p_f)
    root = decimal(f"{1 - CONFIDENCE:.2f}") ** (1 / n)
    if found.of_survival:
        outcome, side, limit, op, opposite = "Every sample fails", "a lower bound", root, ">", "<"
    else:
        outcome, side, limit, op, opposite = "No sample fails", "an upper bound", 1 - root, "<", ">"
    w.say("{}, which gives only {}. With {} confidence,", outcome, side, _LEVEL)
    w.equation(Rel((p_f, limit, value), (op, "=")))
    w.bounds.update({p_f: op, question.beta: opposite})
    advice = " The method sampling reaches further." if method_of(question) == "monte-carlo" else ""
    words = "{}, so {} is {} at {} confidence, not an estimate.{}"
    question.step.warn(prose(words, outcome, rel(p_f, op, value), side, _LEVEL, advice))


def _write_index(w: Writer, question: Question, found: Sampled) -> None:
    w.say("The reliability index is")
    p_f = 1 - bare_number(w, found.tail) if found.of_survival else w.number(question.p_f)
    links = (question.beta, -call("Phi_inv", p_f), w.number(question.beta))
    w.equation(Rel(links, (w.bounds.get(question.beta, "="), "=")))


def _warn_if_loose(question: Question, found: Sampled) -> None:
    crude = method_of(question) == "monte-carlo"
    if not found.of_survival and found.cov > (_FEW_FAILURES if crude else PRECISION):
        advice = " Take more samples, or use the method sampling." if crude else ""
        words = "The sampled {} is rough: its coefficient of variation is {}.{}"
        question.step.warn(prose(words, question.p_f, percentage(found.cov), advice))


@dataclass(frozen=True)
class _Component:
    """A margin's own probability of failure, its standard error, and how it was found."""

    p_f: float
    error: float
    law: tuple[Expr, ...] = ()
    how: str = ""


def _component(w: Writer, state: LimitState, seed: int) -> _Component:
    found = sampled(state, PRECISION, seed)
    error = found.cov * found.tail if found.hits else found.tail
    points = design_points(state).significant
    if len(points) == 1 and points[0].curvatures is not None and not any(points[0].curvatures):
        plane = Phi(-points[0].beta)
        if abs(plane - found.p_f) <= 4 * error:
            return _Component(plane, 0.0, (call("Phi", bare_number(w, -points[0].beta)),))
    return _Component(found.p_f, error, how="sampled" if found.hits else "a bound from sampling")


def _write_system_bounds(w: Writer, question: Question, state: LimitState, found: Sampled) -> None:
    components = [_component(w, each, question.seed) for each in state.components]
    p_i, others = Sym("p_f_i"), len(components) - 1
    w.heading("Bounds")
    chains: list[Words] = []
    for number, each in enumerate(components, 1):
        name = sub("p", Row((Sym("f"), lift(number)), ","))
        chain = explained(eq(name, *each.law, bare_number(w, each.p_f)), {name: Num(each.p_f)})
        chains.append(prose("{} ({})", chain, each.how) if each.how else chain)
    w.say("On their own, the margins fail with the probabilities {}.", listed(chains))
    shares = [each.p_f for each in components]
    laws: tuple[Expr, Expr]
    if question.system == "series":
        laws, low, high = (call("max", p_i), Sum((p_i,))), max(shares), min(sum(shares), 1.0)
    else:
        laws = call("max", ZERO, Sum((p_i,)) - others), call("min", p_i)
        low, high = max(sum(shares) - others, 0.0), min(shares)
    w.say("Whatever the correlation between the margins,")
    law = Rel((laws[0], question.p_f, laws[1]), ("<=", "<="))
    numbers = Rel((bare_number(w, low), question.p_f, bare_number(w, high)), ("<=", "<="))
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
