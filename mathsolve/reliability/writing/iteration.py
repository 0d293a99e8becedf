"""The table of the iteration that finds a design point."""

from collections.abc import Sequence

import numpy as np
from numpy.linalg import norm

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import general_law, stands_for, supposed
from mathsolve.document.prose import Words, listed
from mathsolve.maths.expr import ZERO, Expr, Num, Sym, eq, sqrt
from mathsolve.maths.notation import Derivative, Mark, Sum
from mathsolve.maths.numerals import exact, rounded
from mathsolve.maths.units import Unit
from mathsolve.reliability.numerics.form import DesignPoint, design_points
from mathsolve.reliability.numerics.iteration import Iterate, IterationPath, iterate
from mathsolve.reliability.numerics.state import LimitState
from mathsolve.reliability.writing.common import bare_number, cell, in_decimals, stated, sub
from mathsolve.reliability.writing.transformation import coordinate

_MOST_COORDINATES = 7
_MOST_WITH_VALUES = 2
_MOST_ROWS = 9
_PLACES = 3
_SMALL = 5e-3
_NEGLIGIBLE = 1e-4


def write_iteration(w: Writer, letter: Sym, state: LimitState, point: DesignPoint) -> None:
    iterates = _until_settled(_plainest_path(state, point))
    name = "D" if letter.name[0] == "G" else "G"
    u, slope, alpha, beta = Sym("u_i"), sub(name, Sym("i")), Sym("alpha_i"), Sym("beta")
    length = sqrt(Sum((slope**2,)))
    w.heading("Iteration")
    w.say("The design point is the point of {} nearest the origin.", supposed(eq(letter, ZERO)))
    x = Sym("X")
    chained = Derivative((letter, x), partial=True) * Derivative((x, u))
    is_direct = state.correlation or state.is_standard
    rate = eq(slope, Derivative((letter, u), partial=True), *([] if is_direct else [chained]))
    w.say("With {} at one point, the next follows from", general_law(rate))
    laws = eq(beta, (letter - Sum((slope * u,))) / length), eq(alpha, -slope / length), eq(u, beta * alpha)
    w.equation(*map(general_law, laws))
    gradient = state.linearised(iterates[0].u[:, None])[1][:, 0]
    unit = w.display.natural(letter.dim, max(abs(iterates[0].margin), float(norm(gradient))))
    if norm(iterates[0].u):
        _say_restart(w, state)
    if state.size <= _MOST_COORDINATES:
        values = np.where(abs(gradient) < 1e-8 * norm(gradient), 0, gradient).tolist()
        slopes = (
            stated(coordinate(name, k), each, rounded(each, unit, w.display.digits))
            for k, each in enumerate(values)
        )
        w.say("At point 0, {}.", listed(slopes))
    if any(each.share < 1 for each in iterates):
        w.say("A step that would overshoot, or leave the margin's domain, is cut to the fraction shown.")
    _write_table(w, letter, unit, state, iterates, np.sign(point.beta))


def _plainest_path(state: LimitState, point: DesignPoint) -> IterationPath:
    """The path that a student would take: in full steps, from the origin or else from a round point."""
    assert point.path is not None
    starts = np.column_stack([0 * point.u, np.round(point.u), np.round(2 * point.u) / 2]) + 0.0
    if not norm(point.path.iterates[0].u):
        starts = starts[:, :1]
    for path in (*iterate(state, starts, full_steps=True), *iterate(state, starts)):
        arrives = path.converged and norm(path.end - point.u) < 1e-3
        if arrives and len(_until_settled(path)) <= max(_MOST_ROWS, len(_until_settled(point.path))):
            return path
    return point.path


def _until_settled(path: IterationPath) -> list[Iterate]:
    """The rows up to the first that reads like the last."""
    last = path.end.round(_PLACES)
    unsettled = [k for k, each in enumerate(path.iterates) if (each.u.round(_PLACES) != last).any()]
    return path.iterates[: max(unsettled, default=-1) + 2]


def _say_restart(w: Writer, state: LimitState) -> None:
    first = design_points(state).first
    if first.converged:
        distance = bare_number(w, float(norm(first.end)))
        w.say(
            "From the origin this leads to a farther point, at the distance {}, so start elsewhere.", distance
        )
    else:
        w.say("From the origin this does not settle, so start elsewhere.")


def _write_table(
    w: Writer, letter: Sym, unit: Unit, state: LimitState, iterates: list[Iterate], sign: float
) -> None:
    slope = float(norm(state.linearised(iterates[-1].u[:, None])[1]))
    shortened = any(each.share < 1 for each in iterates)
    coordinates = range(state.size if state.size <= _MOST_COORDINATES else 0)
    with_values = state.size <= _MOST_WITH_VALUES and not state.is_standard
    units = {x: w.lines.unit_of(x) for x in state.variables if with_values}
    head: list[Words] = ["Point", *["Step"] * shortened, *(coordinate("u", k) for k in coordinates)]
    head += [*(w.column(x, own) for x, own in units.items()), w.column(letter, unit), Sym("beta")]

    def residual(margin: float) -> Expr:
        if not margin:
            return stands_for(ZERO, ZERO)
        fewer = 2 if abs(margin) < _SMALL * slope else 0
        return cell(w, margin, unit, fewer) if abs(margin) > _NEGLIGIBLE * slope else Mark("nearly zero")

    def row(number: int, each: Iterate) -> list[Expr | str]:
        values = np.where(abs(x := state.physical(each.u)) < 1e-9 * abs(state.physical(each.u + 1) - x), 0, x)
        share = stands_for(exact(each.share, digits=2, longest=3), Num(each.share)) if number else ""
        return [
            str(number),
            *[share] * shortened,
            *(in_decimals(each.u[k]) for k in coordinates),
            *(cell(w, float(value), own) for value, own in zip(values, units.values(), strict=False)),
            residual(each.margin),
            in_decimals(sign * float(norm(each.u)), 4),
        ]

    rows = [row(number, each) for number, each in enumerate(iterates)]
    if len(rows) > _MOST_ROWS:
        rows[_MOST_ROWS - 3 : -2] = [[Mark("dots"), *[""] * (len(head) - 1)]]
    lines: list[Sequence[Words]] = [head, *rows]
    if len(lines) > len(head):  # A column for each point takes less room.
        lines = list(zip(*lines, strict=True))
    w.table(lines[0], lines[1:])
