"""The shape in which the system buckles at each critical load."""

import math
from collections.abc import Callable, Sequence

from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import prose
from mathsolve.document.scene import Scene
from mathsolve.maths.algebra import tidy
from mathsolve.maths.expr import ONE, Expr, Sym, eq, is_zero
from mathsolve.maths.numerals import exact
from mathsolve.maths.units import Number
from mathsolve.mechanics.plane.vanishing import generic
from mathsolve.mechanics.stability.analysis import Analysis
from mathsolve.mechanics.stability.elimination import reduced
from mathsolve.mechanics.stability.view import View

Shape = list[float]


def shapes(analysis: Analysis, load: Expr, value: Callable[[Expr], Number]) -> list[Shape]:
    """The displacements that the equations allow at this load, each scaled so that its largest part is 1."""
    P, rows = float(value(load)), []
    for row in analysis.matrix:
        parts = [(float(value(constant)), P * float(value(slope))) for constant, slope in row]
        size = max(abs(part) for pair in parts for part in pair) or 1.0
        rows.append([(a + b) / size for a, b in parts])
    found = reduced(rows, len(rows)).null_space()
    peaks = (max(shape, key=lambda part: round(abs(part) / max(map(abs, shape)), 6)) for shape in found)
    return [[round(part / peak, 10) for part in shape] for shape, peak in zip(found, peaks, strict=True)]


def write_modes(w: Writer, view: View, loads: Sequence[Sym]) -> None:
    """A table of the modes where their proportions can be given, and a sketch of each."""
    analysis, step = view.analysis, view.step
    modes: list[tuple[Sym, Shape]] = []
    fixed = True
    elsewhere = generic(step, *loads, *analysis.system.symbols)
    for index, load in enumerate(loads):
        repeats = sum(
            math.isclose(step.sample(each), step.sample(load), rel_tol=1e-9) for each in loads[:index]
        )
        found = shapes(analysis, load, step.sample)
        modes.append((load, found[min(repeats, len(found) - 1)]))
        if not w.known(load):
            others = shapes(analysis, load, elsewhere)
            fixed &= any(math.dist(modes[-1][1], other) < 1e-7 for other in others)
    freedoms = [each.symbol for each in analysis.freedoms]
    w.heading("Mode shapes" if len(modes) > 1 else "Mode shape")
    if fixed or len(freedoms) == 2:
        w.say(
            "Put back into the equations, a root fixes the proportions of the displacements, but not their size."
        )
        cells = (_numbers(w, shape) if fixed else _ratio(w, analysis, load, shape) for load, shape in modes)
        rows = ([str(n), load, *row] for n, ((load, _), row) in enumerate(zip(modes, cells, strict=True), 1))
        w.table(["Mode", "Load", *freedoms], rows)
    if not fixed:
        w.say("The proportions depend on the values, so the sketches show a typical case.")
    if len({load for load, _ in modes}) < len(modes):
        w.say("Any sum of modes that share a load is a mode too.")

    def draw() -> list[Scene]:
        from mathsolve.mechanics.stability.figures import mode_scene

        P = analysis.system.critical
        captions = (
            w.printable(prose("Mode {}: {}", str(n), eq(P, load))) for n, (load, _) in enumerate(modes, 1)
        )
        return [
            mode_scene(w, view, shape, caption) for (_, shape), caption in zip(modes, captions, strict=True)
        ]

    w.figure(draw)


def _numbers(w: Writer, shape: Shape) -> list[Expr]:
    return [exact(part, digits=w.display.digits, longest=3) for part in shape]


def _ratio(w: Writer, analysis: Analysis, load: Sym, shape: Shape) -> list[Expr]:
    """Two displacements, from an equation that holds both."""
    if 0 in shape:
        return _numbers(w, shape)
    one, other = next(row for row in analysis.cells if not any(map(is_zero, row)))
    formula = w.scope.written(load)
    simple = formula is not None and all(each.degree == 1 for each in analysis.factors)
    at_root = {analysis.system.critical: formula if simple and formula else load}
    return [ONE, tidy((-one / other).subs(at_root))]
