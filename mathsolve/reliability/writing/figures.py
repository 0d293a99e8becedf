"""The figures of a numerical method: the limit-state curve, the importances and the densities."""

import math
from itertools import pairwise

import numpy as np

from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import prose
from mathsolve.document.scene import Path, Scene
from mathsolve.drawing import Axis, Plot
from mathsolve.maths.expr import Add, Neg, Sym, add, lift
from mathsolve.maths.notation import Starred
from mathsolve.reliability.numerics.contour import outlines
from mathsolve.reliability.numerics.form import DesignPoint, design_points, importances
from mathsolve.reliability.numerics.state import LimitState
from mathsolve.reliability.question import Question
from mathsolve.reliability.writing.common import in_decimals
from mathsolve.reliability.writing.densities import LEVELS, Point, densities
from mathsolve.reliability.writing.transformation import coordinate

_GRID = 91
_MOST_BARS = 10
_SIDE = 96


def limit_curve(w: Writer, state: LimitState, marked: bool = True) -> list[Scene]:
    """For two variables, in standard normal space, and once. `marked` adds the design points."""
    if state.size != 2 or not w.once(("limit curve", state)):
        return []
    points = design_points(state).significant
    reach = max(3.0, 1.5 * abs(points[0].beta)) if points else 4.0
    axis = np.linspace(-reach, reach, _GRID)
    grid = np.array(np.meshgrid(axis, axis, indexing="ij")).reshape(2, -1)
    loops = outlines(axis, axis, state.judged(state.physical(grid))[0].reshape(_GRID, _GRID))
    if not loops:
        return []
    stride = math.ceil(reach / 2.5)
    ticks = [(float(k * stride), lift(k * stride)) for k in (-2, -1, 1, 2) if abs(k * stride) < reach]
    across, up = (Axis(-reach, reach, coordinate("u", k), ticks) for k in (0, 1))
    plot = Plot(across, up, _SIDE, _SIDE, crossed=True)
    plot.sheet.add(Path(tuple(tuple(map(plot.page, loop)) for loop in loops), "second area", closed=True))
    for loop in loops:
        for stroke in _off_the_border(loop, reach):
            plot.curve(stroke, style="second")
    for rank, point in enumerate(points if marked else ()):
        u = float(point.u[0]), float(point.u[1])
        if not rank:
            plot.curve([(0, 0), u])
        if max(map(abs, u)) < reach:
            plot.mark(u, () if rank else Starred((Sym("u"),)), u if any(u) else None)
    caption = prose("Failure is shaded")
    if not (state.correlation or state.is_standard):
        first, second = state.variables
        caption += prose("; {} stands for {} and {} for {}", across.label, first, up.label, second)
    alt = "The limit state in standard normal space, with the failure domain shaded."
    return [plot.scene(alt, caption)]


def _off_the_border(loop: list[Point], reach: float) -> list[list[Point]]:
    strokes: list[list[Point]] = [[]]
    for a, b in pairwise(loop):
        if any(abs(a[k]) == abs(b[k]) == reach for k in (0, 1)):
            strokes.append([])
        else:
            strokes[-1] += [b] if strokes[-1] else [a, b]
    return [stroke for stroke in strokes if stroke]


def importance_bars(state: LimitState, point: DesignPoint) -> list[Scene]:
    if state.size < 2:
        return []
    shares = 100 * importances(state, point)
    order = np.argsort(shares, kind="stable")[-_MOST_BARS:]
    names = Axis.named([state.variables[k] for k in order])
    plot = Plot(Axis(0, 100, "Importance (%)"), names, 90, 12 * len(order) + 4)
    for row, k in enumerate(order, 1):
        plot.bar((0, row - 0.3), (float(shares[k]), row + 0.3), in_decimals(shares[k], 1))
    return [plot.scene("The importance of each variable at the design point.")]


def side_densities(w: Writer, question: Question, state: LimitState) -> list[Scene]:
    """For a resistance less a load, each of which rises or falls with at most one variable."""
    margin = state.margins[0]
    if question.system or state.correlation or not isinstance(margin, Add):
        return []
    resistance = add(*(term for term in margin.args if not isinstance(term, Neg)))
    load = add(*(term.args[0] for term in margin.args if isinstance(term, Neg)))
    if max(len(resistance.symbols), len(load.symbols)) > 1 or resistance.symbols == load.symbols:
        return []
    levels = np.tile(LEVELS, (state.size, 1))
    sides = [state.with_margin(side).margin(levels) for side in (resistance, load)]
    steady = all(np.isfinite(side).all() and len(set(np.sign(np.diff(side)))) == 1 for side in sides)
    if not steady or min(np.median(side) for side in sides) <= 0:
        return []
    rising = (np.sort(side).tolist() for side in sides)
    return [densities(w, next(rising), next(rising), question.letters[0].dim)]
