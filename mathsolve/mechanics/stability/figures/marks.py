"""Marking the degrees of freedom and the moment arms on a drawing."""

import cmath
import math
from collections.abc import Container

from mathsolve.drawing.geometry import unit
from mathsolve.maths.algebra import tidy
from mathsolve.maths.exact.rational import gap
from mathsolve.maths.expr import Add, Expr, Sym, call, is_zero
from mathsolve.mechanics.plane.dimensioning import Mark, spans
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.plane.model import Point
from mathsolve.mechanics.plane.sketch import Sketch
from mathsolve.mechanics.stability.analysed import AnalysedSystem
from mathsolve.mechanics.stability.figures.position import Displacement, point
from mathsolve.mechanics.stability.motion import Freedom, pivot_of

_STRETCH = 0.12


def mark_freedom(sketch: Sketch, bars: AnalysedSystem, position: Displacement, freedom: Freedom) -> None:
    """An arc for a rotation, or an arrow or a dimension for a deflection."""
    canvas, system = sketch.canvas, bars.analysis.system
    rest, moved = position.rest, position.moved
    if freedom.body is not None:
        pivot = pivot_of(system, freedom.body)
        chain = system.bodies[freedom.body]
        index = chain.index(pivot)
        near = max(chain[max(index - 1, 0) : index + 2], key=lambda name: abs(rest[name] - rest[pivot]))
        before, after = unit(rest[near] - rest[pivot]), unit(moved[near] - moved[pivot])
        line = [
            name for name in chain if name != pivot and abs(unit(rest[name] - rest[pivot]) - before) < 1e-6
        ]
        radius = min(0.62 * canvas.scale * max(abs(rest[name] - rest[pivot]) for name in line), 58)
        at = point(moved[pivot])
        canvas.member([at, canvas.shifted(at, before, radius + 8)], "guide")
        turn = cmath.phase(after / before)
        # A thick bar would hide a small angle, so its label stands on the open side.
        canvas.angle(at, before, after, (), radius)
        canvas.label(canvas.shifted(at, before, radius), freedom.symbol, before * (-1j if turn > 0 else 1j))
        return
    way = sketch.way(freedom.along)
    end = moved[freedom.at]
    start = end - way * ((end - rest[freedom.at]) / way).real
    back = unit(start - end)
    if sketch.clearance(freedom.at, back) > 40:
        sketch.take(freedom.at, back)
        canvas.axis(point(start), -back, (), abs(end - start) * canvas.scale - 2.5)
        canvas.label(point(start), freedom.symbol, back)
    else:
        side = sketch.room(freedom.at, (1j * way, -1j * way), 50)
        canvas.dimension(point(start), point(end), freedom.symbol, side)


def dimension_arms(sketch: Sketch, bars: AnalysedSystem, position: Displacement) -> None:
    """The distances in the moment equations of a free body. A lone straight bar has its exact ones."""
    analysis, canvas = bars.analysis, sketch.canvas
    marks = [_marks(sketch, bars, position, axis) for axis in (0, 1)]
    found = [spans(each, canvas.scale) for each in marks]
    angle = analysis.freedoms[0].symbol if analysis.exact is not None and not all(found) else None
    for axis, side in enumerate((-1j, -1 + 0j)):
        for start, end, count, length in found[axis]:
            drawn = sketch.at(end)[axis] - sketch.at(start)[axis]
            if math.isclose(drawn, count * bars.step.sample(length), rel_tol=_STRETCH):
                arm = sketch.w.printed(count * length * (call("cos", angle) if angle else 1))
                canvas.dimension(sketch.at(start), sketch.at(end), arm, side)
        if found[axis] and not found[1 - axis]:
            ends = _swing(bars, marks[axis]) if angle else (marks[axis][0], marks[axis][-1])
            if sway := _sway(bars, sketch.places, *ends, 1 - axis, angle):
                first, last = (sketch.at(name) for _, name, _ in ends)
                canvas.dimension(first, last, sketch.w.printed(sway), (1 + 0j, -1j)[axis])


def _marks(sketch: Sketch, bars: AnalysedSystem, position: Displacement, axis: int) -> list[Mark]:
    """The points in their order at rest. Of those at one level, the one that moves least comes first."""

    def rank(each: Point) -> tuple[float, ...]:
        rest, moved = point(position.rest[each.name]), sketch.at(each.name)
        return rest[axis], round(abs(moved[axis] - rest[axis]) * sketch.canvas.scale), moved[1 - axis]

    drawn = sorted((each for each in bars.model.points.values() if each.name in sketch.places), key=rank)
    return [(rank(each)[0], each.name, (each.x, each.y)[axis]) for each in drawn]


def _swing(bars: AnalysedSystem, marks: list[Mark]) -> tuple[Mark, Mark]:
    """The pivot of a lone bar and its farther end, in ascending order."""
    pivot = next(each for each in marks if each[1] == pivot_of(bars.analysis.system, 0))
    return max((pivot, marks[-1]), (marks[0], pivot), key=lambda ends: ends[1][0] - ends[0][0])


def _sway(
    bars: AnalysedSystem, drawn: Container[str], first: Mark, last: Mark, axis: int, angle: Sym | None
) -> Expr | None:
    """How far one end of a straight bar moves past the other, if that is one term and is not marked yet."""
    if angle:
        return gap(first[2], last[2]) * call("sin", angle)
    analysis = bars.analysis
    moves = [analysis.moves[name][axis] for _, name, _ in (first, last)]
    one_bar = any({first[1], last[1]} <= {*chain} for chain in analysis.system.bodies)
    if not one_bar or any(each.at in drawn for each in analysis.freedoms):
        return None
    apart = split_sign(tidy(moves[1] - moves[0]))[1]
    return None if is_zero(apart) or any(isinstance(node, Add) for node in apart.walk()) else apart
