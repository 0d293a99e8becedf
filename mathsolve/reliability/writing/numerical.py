"""The working of a numerical method. That of FORM is here; `sorm` and `sampling` have the rest."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
from numpy.linalg import norm

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained, general_law, supposed
from mathsolve.document.prose import Words, by_count, listed, prose
from mathsolve.maths.expr import ZERO, Call, Expr, Num, Root, Sym, call, eq, rebuilt, size
from mathsolve.maths.functions import TRIGONOMETRIC
from mathsolve.maths.notation import Derivative, Starred
from mathsolve.maths.units import PERCENT
from mathsolve.reliability.methods import is_sampled, method_of, nearest_point
from mathsolve.reliability.model import state_of
from mathsolve.reliability.numerics.form import DesignPoint, design_points, importances
from mathsolve.reliability.numerics.marginals import Array
from mathsolve.reliability.numerics.state import LimitState
from mathsolve.reliability.question import Question
from mathsolve.reliability.slopes import partial
from mathsolve.reliability.writing.common import LONG, bare_number, cell, in_decimals, variables_named
from mathsolve.reliability.writing.cross_check import cross_check
from mathsolve.reliability.writing.figures import importance_bars, limit_curve, side_densities
from mathsolve.reliability.writing.iteration import write_iteration
from mathsolve.reliability.writing.sampling import write_sampling
from mathsolve.reliability.writing.sorm import write_breitung
from mathsolve.reliability.writing.transformation import write_transformation

_MOST_OTHERS = 3
_SHORT_ANGLE = 6
_WITHIN_A_SENTENCE = 15


def write_working(w: Writer, question: Question) -> None:
    """The working of whichever numerical method a step uses, once its symbols have their values."""
    w.show(*map(question.written_out, question.margins), *(pair.rho for pair in question.correlations))
    w.mark_shown(question.beta, question.p_f)
    (write_sampling if is_sampled(question) else _write_form)(w, question, state_of(question))


def _write_form(w: Writer, question: Question, state: LimitState) -> None:
    point, second_order = nearest_point(state), method_of(question) == "sorm"
    if w.once(("design point", state)):
        _write_design_point(w, question, state, point)
    if second_order:
        write_breitung(w, question, point)
    else:
        w.heading("Probability of failure")
        w.say("The index is the distance from the origin to the design point.")
        if point.beta < 0:
            w.say("It is taken as negative, since the origin fails.")
        w.figure(lambda: [] if question.goal else side_densities(w, question, state))
        probability = w.chain(call("Phi", -question.beta))
        w.equation(eq(question.beta, w.number(question.beta)), eq(question.p_f, *probability))
    cross_check(w, question, state, "SORM" if second_order else "FORM")


def _write_design_point(w: Writer, question: Question, state: LimitState, point: DesignPoint) -> None:
    w.heading("First-order reliability method (FORM)")
    w.say("The margin depends on {}.", variables_named(state.variables, question.correlations))
    write_transformation(w, state)
    index, own = _governing(state, point)
    letter, component = question.letters[index], state.components[index]
    if own.path:
        if question.system:
            w.say("The nearest point of the system's limit state lies on {}.", supposed(eq(letter, ZERO)))
        _write_gradient(w, question, component, own, index)
        write_iteration(w, letter, component, own)
    else:
        w.heading("Design point")
        w.say(
            "The point of the limit state nearest the origin is a corner, a jump or a sharp bend, where the "
            "usual iteration does not settle. It is found as the end of the shortest ray from the origin."
        )
    w.heading("Design point")
    _say_others(w, state)
    _write_coordinates(w, state, point)


def _governing(state: LimitState, point: DesignPoint) -> tuple[int, DesignPoint]:
    """The margin whose own design point this is. At a corner of a system there is none, and no path."""
    if len(state.margins) == 1:
        return 0, point
    for index, component in enumerate(state.components):
        for own in design_points(component).points:
            if norm(own.u - point.u) < 1e-3 * (1 + norm(point.u)):
                return index, own
    return 0, DesignPoint(point.u, point.beta, point.alpha)


def _write_gradient(w: Writer, question: Question, state: LimitState, point: DesignPoint, index: int) -> None:
    scope, letter = w.scope, question.letters[index]
    margin = question.written_out(question.margins[index])
    values = dict(zip(state.variables, map(Num, state.physical(point.u).tolist()), strict=True))
    with scope.supposing(values):
        branch = scope.resolved(margin)
    if branch.nodes(Root):
        w.say(
            "The margin holds a result that is found numerically, "
            "so its gradient is taken by central differences."
        )
        return
    if size(branch) > 2 * LONG:
        w.say("The margin is long, so its gradient is taken by central differences.")
        return
    slopes = [partial(branch, x) for x in state.variables]
    with scope.supposing(values):
        gradient = np.array([float(scope.value(slope)) for slope in slopes])
    _check_stationary(question, state, point, gradient)
    if max(map(size, slopes)) > LONG:
        w.say("The partial derivatives of the margin are too long to print.")
        return
    if branch != margin:
        w.say("Near the design point the margin is")
        w.equation(explained(eq(letter, rebuilt(branch, {})), values))
    opening = prose("The gradient of the margin is")
    if repeated := _repeated_argument(slopes):
        short = Sym(w.names.unused("psi"))
        slopes = [slope.subs({repeated: short}) for slope in slopes]
        question.step.explain(short, repeated)
        opening = prose("With {}, the gradient of the margin is", eq(short, repeated))
    rates = [Derivative((letter, x), partial=True) for x in state.variables]
    # FOSM may print the same derivatives for their values at the means. Here each is itself.
    with w.letters({**values, **{each: each for each in rates}}):
        if sum(map(size, slopes)) <= _WITHIN_A_SENTENCE:
            w.say("{} {}.", opening, listed(map(eq, rates, slopes)))
        else:
            w.say("{}", opening)
            w.equation(*map(eq, rates, slopes))


def _repeated_argument(slopes: Sequence[Expr]) -> Expr | None:
    """A long angle, such as the secant formula's, that is worth a letter of its own."""
    calls = (node for slope in slopes for node in slope.nodes(Call))
    angles = Counter(node.args[0] for node in calls if node.name in TRIGONOMETRIC).most_common()
    return next((angle for angle, times in angles if times > 2 and size(angle) > _SHORT_ANGLE), None)


def _check_stationary(question: Question, state: LimitState, point: DesignPoint, gradient: Array) -> None:
    """Check the design point by the symbolic gradient, which the iteration does not use."""
    nudges = 1e-4 * np.eye(state.size)
    jacobian = state.physical(point.u[:, None] + nudges) - state.physical(point.u[:, None] - nudges)
    normal = -gradient @ jacobian
    question.step.check(
        f"the gradient of the margin at the design point of {question.beta.name} points at the origin",
        bool(norm(point.beta * normal / norm(normal) - point.u) < 2e-3 * (1 + abs(point.beta))),
    )


def _say_others(w: Writer, state: LimitState) -> None:
    nearest, *others = (bare_number(w, abs(each.beta)) for each in design_points(state).significant)
    if not others:
        w.say("Other starting points lead to no nearer point.")
        return
    distances = list(dict.fromkeys(others))
    shown = listed([*distances[:_MOST_OTHERS], *["beyond"] * (len(distances) > _MOST_OTHERS)])
    points = by_count(len(others), "a second design point", f"{len(others)} more design points")
    place = prose(by_count(len(distances), "the distance {}", "the distances {}"), shown)
    sentence = "Other starting points lead to {}, at {}, which the method leaves out."
    w.say(sentence, points, "the same distance" if distances == [nearest] else place)


def _write_coordinates(w: Writer, state: LimitState, point: DesignPoint) -> None:
    shares, values = importances(state, point), state.physical(point.u)
    alpha = Sym("alpha_i")
    meaning: Words = "its share of the linearised margin's variance" if state.correlation else alpha**2
    u_star = Starred((Sym("u_i"),))
    law = general_law(eq(u_star, Sym("beta") * alpha))
    w.say("The design point is at {}, and the importance of a variable is {}.", law, meaning)
    w.figure(lambda: limit_curve(w, state) or importance_bars(state, point))
    spreads = state.physical(point.u + 1) - values
    rows = []
    for k, x in enumerate(state.variables):
        unit, value = w.lines.unit_of(x), 0.0 if abs(values[k]) < 1e-7 * abs(spreads[k]) else float(values[k])
        numbers = in_decimals(point.u[k]), in_decimals(point.alpha[k]), in_decimals(shares[k], 1, PERCENT)
        rows.append((w.column(x, unit), cell(w, value, unit), *numbers))
    w.table(["Variable", "Design value", u_star, alpha, w.column("Importance", PERCENT)], rows)
