"""The working of FORM and SORM."""

import numpy as np
from numpy.linalg import norm

from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Words, listed
from mathsolve.maths.expr import ZERO, Num, Sym, call, eq, lift, mul, size, sqrt
from mathsolve.maths.notation import Derivative, Mark, Starred
from mathsolve.maths.units import PERCENT
from mathsolve.reliability.cross_check import cross_check
from mathsolve.reliability.methods import method_of, nearest_point
from mathsolve.reliability.normal import Phi
from mathsolve.reliability.numerics.form import DesignPoint, breitung_factor, design_points, importances
from mathsolve.reliability.numerics.marginals import Array
from mathsolve.reliability.numerics.state import LimitState
from mathsolve.reliability.question import Question
from mathsolve.reliability.slopes import partial, roots_in
from mathsolve.reliability.state_figures import importance_bars, limit_curve, side_densities
from mathsolve.reliability.tell_iteration import write_iteration
from mathsolve.reliability.tell_transformation import coordinate, write_transformation
from mathsolve.reliability.telling import LONG, decimals, figure, variables_named

_MOST_OTHERS = 3
_MOST_FACTORS = 3


def write_form(w: Writer, question: Question, state: LimitState) -> None:
    point, second_order = nearest_point(state), method_of(question) == "sorm"
    earlier = w.derivation.models.setdefault("design points shown", set())
    if state in earlier:
        w.say("The design point is the one found above, at the distance {}.", figure(w, abs(point.beta)))
    else:
        earlier.add(state)
        _write_design_point(w, question, state, point)
    if second_order:
        _write_breitung(w, question, state, point)
    else:
        w.say("Replacing the surface by its tangent plane there,")
        w.equation(
            eq(question.beta, w.number(question.beta)),
            eq(question.p_f, *w.chain(call("Phi", -question.beta))),
        )
    cross_check(w, question, state, "SORM" if second_order else "FORM")


def _write_design_point(w: Writer, question: Question, state: LimitState, point: DesignPoint) -> None:
    w.heading(question.heading("First-order reliability method (FORM)"))
    w.say("The margin depends on {}.", variables_named(state.variables, question.correlations))
    write_transformation(w, question, state)
    index, own = _governing(state, point)
    letter, component = question.letters[index], state.components[index] if question.system else state
    if own.path:
        if question.system:
            w.say("The nearest point of the system's limit state lies on {}.", eq(letter, ZERO))
        _write_gradient(w, question, component, own, index)
        write_iteration(w, letter, component, own)
    else:
        w.say(
            "The nearest point of the limit state lies at a corner or a jump, where there is no gradient. "
            "It is found by shortening a ray from the origin until none is shorter."
        )
    _say_others(w, state, point)
    _write_coordinates(w, state, point)
    w.figure(
        lambda: [
            *(limit_curve(w, question, state) or []),
            *side_densities(w, question, state),
            *importance_bars(state, point),
        ][: 2 if state.size != 2 else 3]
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
        why = "holds the root of an equation" if roots_in(branch) else "is long"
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
        w.equation(eq(letter, branch))
    w.say("The gradient of the margin is")
    w.equation(
        *(eq(Derivative((letter, x), partial=True), s) for x, s in zip(state.variables, slopes, strict=True))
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


def _say_others(w: Writer, state: LimitState, point: DesignPoint) -> None:
    others = design_points(state).points[1:]
    if not others:
        w.say("Searches from other starting points find no other design point.")
        return
    distances = listed(figure(w, abs(each.beta)) for each in others[:_MOST_OTHERS])
    found = (
        "another design point, at the distance"
        if len(others) == 1
        else f"{len(others)} more design points, the nearest at the distances"
        if len(others) > _MOST_OTHERS
        else "more design points, at the distances"
    )
    w.say(f"Searches from other starting points find {found} {{}}. Only the nearest is used.", distances)


def _write_coordinates(w: Writer, state: LimitState, point: DesignPoint) -> None:
    shares, values = importances(state, point), state.physical(point.u)
    alpha = Sym("alpha_i")
    meaning: Words = "share of the variance of the linearised margin" if state.correlation else alpha**2
    w.say(
        "At the design point {}, and a variable's importance is its {}.",
        eq(Starred((Sym("u_i"),)), Sym("beta") * alpha),
        meaning,
    )
    rows = (
        (
            w.column(x, w.lines.unit_of(x)),
            figure(w, 0.0 if abs(value) < 1e-7 * abs(reach) else float(value), w.lines.unit_of(x)),
            decimals(u),
            decimals(cosine),
            decimals(100 * share, 1),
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


def _write_breitung(w: Writer, question: Question, state: LimitState, point: DesignPoint) -> None:
    index, kappa = Sym("beta_1"), Sym("kappa")
    curvatures = sorted(point.curvatures or (), key=abs, reverse=True)
    shown = [decimals(each, 5) for each in curvatures]
    first = figure(w, point.beta)
    w.heading(question.heading("Second-order correction (SORM)"))
    w.say("The first-order index is {}.", eq(index, first))
    if not curvatures:
        w.say("With one variable the limit state has no curvature, and nothing is to be corrected.")
    else:
        named = listed(eq(coordinate("kappa", k), each) for k, each in enumerate(shown))
        are = (
            "curvature of the surface at the design point is"
            if len(shown) == 1
            else "curvatures of the surface at the design point are"
        )
        w.say(
            f"From the second derivatives of the margin, the principal {are} {{}}, positive where it bends into the failure domain. By Breitung's formula,",
            named,
        )
    terms = [1 + index * coordinate("kappa", k) for k in range(len(curvatures))]
    product = mul(*terms) if len(terms) <= _MOST_FACTORS else mul(terms[0], Mark("dots"), terms[-1])
    factor = breitung_factor(point) or 1.0
    safe = point.beta >= 0
    law = call("Phi", -index if safe else index) / (sqrt(product) if terms else lift(1))
    numbers = figure(w, Phi(-abs(point.beta))) / (sqrt(figure(w, factor**-2)) if terms else lift(1))
    links = [each if safe else 1 - each for each in (law, numbers)]
    result = w.number(question.p_f)
    w.check([links[1], result])
    w.equation(eq(question.p_f, links[0], *([links[1]] if links[1] != result else []), result))
    if question.step.wants("beta") or question.goal:
        w.equation(eq(question.beta, -call("Phi_inv", question.p_f), w.number(question.beta)))
