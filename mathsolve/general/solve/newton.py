"""A system that no substitution reduces, solved by Newton's method from many starting points."""

import math
import random
from collections.abc import Callable, Sequence
from typing import Any

from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import stands_for
from mathsolve.document.prose import Words, listed
from mathsolve.errors import InputError
from mathsolve.general.solve.selection import Selection
from mathsolve.maths.expr import Expr, Num, Rel, Sym, eq
from mathsolve.maths.functions import MathsError
from mathsolve.maths.numerals import quantity, rounded

Point = tuple[float, ...]

_STARTS = 60
_ITERATIONS = 40
_ROWS = 6


def by_newton(step: Step, equations: Sequence[Rel], unknowns: Sequence[Sym], selection: Selection) -> None:
    scope = step.scope
    if others := sorted(each.name for e in equations for each in scope.open(e) if each not in unknowns):
        cause = f"the equations cannot be rearranged, and iteration needs a value for {others[0]}"
        raise InputError(cause, step.where, f"Give {others[0]} a value.")
    sides = [[scope.expand_in(side, unknowns) for side in equation.args] for equation in equations]

    def values(point: Point) -> list[list[float]]:
        at = dict(zip(unknowns, point, strict=True))
        return [[float(scope.samples.at(side, dict(at))) for side in pair] for pair in sides]

    ranges = [selection.interval(unknown, step.sample) for unknown in unknowns]
    roots: list[Point] = []
    for start in _starts(step, unknowns, ranges):
        root = (_iterate(values, start) or [()])[-1]
        inside = root and all(low < x < high for x, (low, high) in zip(root, ranges, strict=True))
        if inside and not any(all(map(_near, root, other)) for other in roots):
            roots.append(root)
    root = _chosen(step, sorted(roots), selection, unknowns[0])
    solution: dict[Sym, Expr] = {s: quantity(x, s.dim) for s, x in zip(unknowns, root, strict=True)}
    step.solved(solution, numerical=True)

    def write(w: Writer) -> None:
        w.show(*equations)
        w.say("The equations are")
        for equation in equations:
            w.equation(equation)
        w.say(
            "None can be rearranged for one unknown, so {} are found together by Newton's method.",
            listed(unknowns),
        )
        units = [w.unit_for(symbol, value) for symbol, value in solution.items()]
        start = tuple(float(rounded(x, unit, 2).si) for x, unit in zip(root, units, strict=True))
        path = _iterate(values, start)
        path = path if path and all(map(_near, path[-1], root)) else [root]
        rows = [
            tuple(w.bare(rounded(x, unit, w.display.digits)) for x, unit in zip(point, units, strict=True))
            for point in path
        ]
        iterates = dict(zip(rows, path, strict=True))
        rows = [tuple(map(stands_for, row, map(Num, point))) for row, point in iterates.items()][-_ROWS:]
        head: list[Words] = ["Iteration", *map(w.column, unknowns, units)]
        w.table(head, [[str(k), *row] for k, row in enumerate(rows)])
        w.scope.reveal(solution)
        w.mark_shown(*unknowns)
        results = (w.lines.line(solution[s], unit).links[-1] for s, unit in zip(unknowns, units, strict=True))
        w.equation(*map(eq, unknowns, results))

    step.passage(write, always=True)


def _near(a: float, b: float) -> bool:
    return math.isclose(a, b, rel_tol=1e-6, abs_tol=1e-18)


def _starts(step: Step, unknowns: Sequence[Sym], ranges: list[tuple[float, float]]) -> list[Point]:
    draw = random.Random(0)

    def guess(unknown: Sym, low: float, high: float, spread: float) -> float:
        if math.isfinite(low) and math.isfinite(high):
            return draw.uniform(low, high)
        size = step.sample(unknown) * math.exp(draw.gauss(0, spread))
        return size if low >= 0 else size * draw.choice((-1, 1))

    return [
        tuple(guess(s, *ends, 0.5 + k / 15) for s, ends in zip(unknowns, ranges, strict=True))
        for k in range(_STARTS)
    ]


def _iterate(values: Callable[[Point], list[list[float]]], start: Point) -> list[Point]:
    """The iterates down to a root, or nothing if they do not converge."""
    import numpy as np

    def residuals(point: Any) -> Any:
        return np.array([left - right for left, right in values(tuple(map(float, point)))])

    path, point = [start], np.array(start)
    try:
        for _ in range(_ITERATIONS):
            steps = 1e-6 * (np.abs(point) + 1e-12)
            slopes = [(residuals(point + h) - residuals(point - h)) / (2 * h.sum()) for h in np.diag(steps)]
            move = np.linalg.solve(np.transpose(slopes), -residuals(point))
            point = point + move
            path.append(tuple(map(float, point)))
            if np.all(np.abs(move) <= 1e-11 * np.abs(point) + 1e-20):
                return path
    except (MathsError, np.linalg.LinAlgError):
        pass
    return []


def _chosen(step: Step, roots: list[Point], selection: Selection, first: Sym) -> Point:
    if not roots:
        raise InputError(
            "no root of the equations was found", step.where, "Check them, or add between: [low, high]."
        )
    if len(roots) > 1 and not selection.pick:
        cause = f"the equations have several roots, {len(roots)} at least"
        raise InputError(
            cause, step.where, f"Add between: [low, high], or root: smallest or largest for {first.name}."
        )
    return roots[-1 if selection.pick == "largest" else 0]
