"""The working of a sampled probability, and the bounds of a system."""

from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import prose
from mathsolve.maths.expr import ZERO, Div, Expr, Rel, Sym, call, decimal, eq, lift, rel
from mathsolve.maths.notation import Apply, Sum
from mathsolve.maths.numerals import exact
from mathsolve.maths.units import PERCENT
from mathsolve.reliability.cross_check import warn_of_undefined
from mathsolve.reliability.methods import PRECISION, estimate, method_of
from mathsolve.reliability.normal import Phi
from mathsolve.reliability.numerics.form import design_points
from mathsolve.reliability.numerics.monte_carlo import CONFIDENCE, Estimate
from mathsolve.reliability.numerics.rare_events import sampled
from mathsolve.reliability.numerics.state import LimitState
from mathsolve.reliability.question import Question
from mathsolve.reliability.state_figures import limit_curve
from mathsolve.reliability.telling import count, figure, percentage, sub, variables_named

_FEW_FAILURES = 0.2
_LEVEL = exact(CONFIDENCE, PERCENT)


def write_sampling(w: Writer, question: Question, state: LimitState) -> None:
    step, found = question.step, estimate(question, state)
    if question.system:
        _write_bounds(w, question, state, found)
    w.heading(question.heading("Monte Carlo simulation" if found.centres is None else "Importance sampling"))
    w.figure(lambda: limit_curve(w, question, state, marked=found.centres is not None))
    n = Sym("N" if "N" not in step.derivation.names.reserved else "N_s")
    w.say(
        "Draw {} samples of {}" + ("." if found.centres is None else ","),
        eq(n, count(found.samples)),
        variables_named(state.variables, question.correlations),
    )
    if found.centres is not None:
        _write_weighted(w, question, found, n)
    elif found.hits:
        _write_counted(w, question, found, n)
    else:
        _write_bound(w, question, found, n)
    if found.hits:
        low, high = (figure(w, end, fewer=0 if found.of_survival else 1) for end in found.interval)
        w.say(
            "The estimate has a coefficient of variation of {}, and its {} confidence interval is {}.",
            percentage(found.cov * found.tail / found.p_f),
            _LEVEL,
            Rel((low, question.p_f, high), ("<=", "<=")),
        )
        _warn_if_loose(question, found)
    if step.wants("beta") or question.goal:
        _write_index(w, question, found)
    step.check(
        f"{question.p_f.name} lies within its confidence interval",
        found.interval[0] <= found.p_f <= found.interval[1],
    )
    warn_of_undefined(question, found)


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
    side = "safe" if found.of_survival else "failure"
    points = {0: "", 1: ", about its design point"}.get(
        found.centres or 0, f", about its {found.centres} design points"
    )
    w.say(
        f"in standard normal space, from a density {{}} that is concentrated on the {side} domain{points}. "
        f"Each sample that {'survives' if found.of_survival else 'fails'} is weighted by the true density {{}} over {{}}. "
        "Summing over these {},",
        h, phi, h, count(found.hits),
    )  # fmt: skip
    mean = lift(1) / n * Sum((Apply((phi, u)) / Apply((h, u)),))
    links = [1 - mean, 1 - figure(w, found.tail)] if found.of_survival else [mean]
    w.equation(eq(question.p_f, *links, w.number(question.p_f)))


def _write_bound(w: Writer, question: Question, found: Estimate, n: Sym) -> None:
    p_f, op = question.p_f, ">" if found.of_survival else "<"
    w.say(
        f"{'All' if found.of_survival else 'None'} of them {'fail' if found.of_survival else 'fails'}, which gives only a bound. With {{}} confidence,",
        _LEVEL,
    )
    root = decimal(f"{1 - CONFIDENCE:.2f}") ** (1 / n)
    w.equation(Rel((p_f, root if found.of_survival else 1 - root, w.number(p_f)), (op, "=")))
    w.derivation.bounds.update({p_f: op, question.beta: "<" if found.of_survival else ">"})
    advice = (
        " The method sampling reaches smaller probabilities." if method_of(question) == "monte-carlo" else ""
    )
    question.step.warn(
        prose(
            f"{'Every' if found.of_survival else 'No'} sample failed, so {{}} is {'a lower' if found.of_survival else 'an upper'} bound at {{}} confidence, not an estimate.{advice}",
            rel(p_f, op, w.number(p_f)),
            _LEVEL,
        )
    )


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


def _component(state: LimitState, seed: int) -> tuple[Estimate | None, float]:
    """A margin's own probability of failure, and the estimate if it had to be sampled. A plane needs none."""
    points = design_points(state).points
    if len(points) == 1 and points[0].curvatures is not None and not any(points[0].curvatures):
        return None, Phi(-points[0].beta)
    found = sampled(state, PRECISION, seed)
    return found, found.p_f


def _write_bounds(w: Writer, question: Question, state: LimitState, found: Estimate) -> None:
    estimates, probabilities = zip(
        *(_component(each, question.seed) for each in state.components), strict=True
    )
    p_i, m = Sym("p_i"), len(probabilities)
    w.heading(question.heading("Bounds"))
    w.say("On its own each margin fails with the probability {}.", p_i)
    how = (
        "Its design point" if each is None else "Sampling" if each.hits else "Sampling, as a bound"
        for each in estimates
    )
    w.table(
        ["Margin", p_i, "Found from"],
        zip(question.letters, (figure(w, p) for p in probabilities), how, strict=True),
    )
    total = sum(probabilities)
    certain = [p for p, each in zip(probabilities, estimates, strict=True) if each is None or each.hits]
    laws: tuple[Expr, Expr]
    if question.system == "series":
        laws, low, high = (call("max", p_i), Sum((p_i,))), max(certain, default=0.0), min(total, 1.0)
    else:
        floor = call("max", ZERO, Sum((p_i,)) - (m - 1))
        laws, low, high = (floor, call("min", p_i)), max(total - (m - 1), 0.0), min(probabilities)
    w.say("However the margins are correlated,")
    w.equation(
        *(Rel((a, question.p_f, b), ("<=", "<=")) for a, b in (laws, (figure(w, low), figure(w, high))))
    )
    slack = 1 + 6 * max(PRECISION, *(each.cov for each in (found, *estimates) if each and each.hits), 0)
    if found.hits and not low <= found.p_f <= high:
        w.say("A sampled estimate may stray just outside these bounds by its own scatter.")
    if found.hits:
        question.step.check(
            f"{question.p_f.name} lies within the bounds of the system",
            (low - 0.05 * (question.system == "parallel")) / slack <= found.p_f <= high * slack,
        )
