"""The working of FORM and SORM."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
from numpy.linalg import norm

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained, general_law, supposed
from mathsolve.document.prose import Words, listed, prose
from mathsolve.maths.expr import ZERO, Call, Expr, Num, Sym, call, eq, rebuilt, size
from mathsolve.maths.functions import TRIGONOMETRIC
from mathsolve.maths.notation import Derivative, Starred
from mathsolve.maths.units import PERCENT
from mathsolve.reliability.cross_check import cross_check
from mathsolve.reliability.methods import method_of, nearest_point
from mathsolve.reliability.numerics.form import DesignPoint, design_points, importances
from mathsolve.reliability.numerics.marginals import Array
from mathsolve.reliability.numerics.state import LimitState
from mathsolve.reliability.question import Question
from mathsolve.reliability.slopes import partial, roots_in
from mathsolve.reliability.state_figures import importance_bars, limit_curve, side_densities
from mathsolve.reliability.tell_iteration import write_iteration
from mathsolve.reliability.tell_sorm import write_breitung
from mathsolve.reliability.tell_transformation import write_transformation
from mathsolve.reliability.telling import LONG, cell, figure, in_decimals, variables_named

_MOST_OTHERS = 3
_SHORT_ANGLE = 6


def write_form(w: Writer, question: Question, state: LimitState) -> None:
    point, second_order = nearest_point(state), method_of(question) == "sorm"
    if w.once(("design point", state)):
        _write_design_point(w, question, state, point)
    if second_order:
        write_breitung(w, question, point)
    else:
        w.heading("Probability of failure")
        inside = ", taken as negative since the origin fails" if point.beta < 0 else ""
        w.say("The index is the distance from the origin to the design point{}.", inside)
        w.say("Replacing the limit state by its tangent there gives")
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
    w.figure(
        lambda: [*limit_curve(w, state), *side_densities(w, question, state), *importance_bars(state, point)]
    )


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
    if roots_in(branch) or size(branch) > 2 * LONG:
        why = "holds a result that is found numerically" if roots_in(branch) else "is long"
        w.say(f"The margin {why}, so its gradient is taken by central differences.")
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
    if repeated := _repeated_argument(slopes):
        short = Sym(w.names.unused("psi"))
        slopes = [slope.subs({repeated: short}) for slope in slopes]
        question.step.explain(short, repeated)
        w.say("With {}, the gradient of the margin is", eq(short, repeated))
    else:
        w.say("The gradient of the margin is")
    rates = [Derivative((letter, x), partial=True) for x in state.variables]
    # FOSM may print the same derivatives for their values at the means. Here each is itself.
    with w.letters({**values, **{each: each for each in rates}}):
        w.equation(*map(eq, rates, slopes))


def _repeated_argument(slopes: Sequence[Expr]) -> Expr | None:
    """A long angle, such as the secant formula's, that is worth a letter of its own."""
    calls = (node for slope in slopes for node in slope.walk() if isinstance(node, Call))
    angles = Counter(node.args[0] for node in calls if node.name in TRIGONOMETRIC)
    return next(
        (angle for angle, times in angles.most_common() if times > 2 and size(angle) > _SHORT_ANGLE), None
    )


def _check_stationary(question: Question, state: LimitState, point: DesignPoint, gradient: Array) -> None:
    """The iteration uses differences, so the symbolic gradient is an independent test of its result."""
    nudges = 1e-4 * np.eye(state.size)
    jacobian = state.physical(point.u[:, None] + nudges) - state.physical(point.u[:, None] - nudges)
    normal = -gradient @ jacobian
    question.step.check(
        f"the gradient of the margin at the design point of {question.beta.name} points at the origin",
        bool(norm(point.beta * normal / norm(normal) - point.u) < 2e-3 * (1 + abs(point.beta))),
    )


def _say_others(w: Writer, state: LimitState) -> None:
    nearest, *others = (figure(w, abs(each.beta)) for each in design_points(state).significant)
    if not others:
        w.say("Other starting points lead to no nearer point.")
        return
    distances = list(dict.fromkeys(others))
    shown = listed([*distances[:_MOST_OTHERS], *["beyond"] * (len(distances) > _MOST_OTHERS)])
    plural = "s" * (len(distances) > 1)
    w.say(
        "Other starting points lead to {}, at {}, which the method leaves out.",
        "a second design point" if len(others) == 1 else f"{len(others)} more design points",
        "the same distance" if distances == [nearest] else prose(f"the distance{plural} {{}}", shown),
    )


def _write_coordinates(w: Writer, state: LimitState, point: DesignPoint) -> None:
    shares, values = importances(state, point), state.physical(point.u)
    alpha = Sym("alpha_i")
    meaning: Words = "its share of the linearised margin's variance" if state.correlation else alpha**2
    w.say(
        "The design point is at {}, and the importance of a variable is {}.",
        general_law(eq(Starred((Sym("u_i"),)), Sym("beta") * alpha)),
        meaning,
    )
    rows = (
        (
            w.column(x, w.lines.unit_of(x)),
            cell(w, 0.0 if abs(value) < 1e-7 * abs(reach) else float(value), w.lines.unit_of(x)),
            in_decimals(u),
            in_decimals(cosine),
            in_decimals(share, 1, PERCENT),
        )
        for x, value, reach, u, cosine, share in zip(
            state.variables,
            values,
            state.physical(point.u + 1) - values,
            point.u,
            point.alpha,
            shares,
            strict=True,
        )
    )
    w.table(
        ["Variable", "Design value", Starred((Sym("u_i"),)), alpha, w.column("Importance", PERCENT)], rows
    )
