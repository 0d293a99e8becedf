"""The shape in which the system buckles at each critical load."""

import math
from collections.abc import Callable, Sequence

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import stands_for, supposed
from mathsolve.document.prose import Words, prose
from mathsolve.document.scene import Scene
from mathsolve.linear.equations import row_of
from mathsolve.maths.algebra import tidy
from mathsolve.maths.expr import ONE, ZERO, Expr, Num, Sym, add, eq
from mathsolve.maths.independence import null_space
from mathsolve.maths.numerals import exact
from mathsolve.maths.units import Number
from mathsolve.mechanics.stability.analysed import AnalysedSystem
from mathsolve.mechanics.stability.analysis import Analysis
from mathsolve.mechanics.stability.figures.scenes import mode_scene

Shape = list[float]
Value = Callable[[Expr], Number]

_NOISE = 1e-7


def _rows(analysis: Analysis, load: Expr, value: Value) -> list[list[float]]:
    """The equations at this load, each scaled to a size near 1."""
    P, rows = float(value(load)), []
    for cells in analysis.cells:
        terms = (row_of(each, [analysis.system.critical]) for each in cells)
        parts = [
            (float(value(each.get(None, ZERO))), P * float(value(each.get(analysis.system.critical, ZERO))))
            for each in terms
        ]
        size = max(abs(part) for pair in parts for part in pair) or 1.0
        rows.append([(a + b) / size for a, b in parts])
    return rows


def _shapes(rows: list[list[float]]) -> list[Shape]:
    """The displacements that the equations allow, each scaled so that the first to move is 1."""
    shapes = []
    for found in null_space(rows, len(rows)) or null_space(rows[1:], len(rows)):
        parts = [part if abs(part) > _NOISE * max(map(abs, found)) else 0 for part in found]
        shapes.append([part / next(filter(None, parts)) for part in parts])
    return shapes


def _allows(rows: list[list[float]], shape: Shape) -> bool:
    residues = (sum(a * b for a, b in zip(row, shape, strict=True)) for row in rows)
    return max(map(abs, residues)) < _NOISE * max(map(abs, shape))


def write_modes(w: Writer, bars: AnalysedSystem, loads: Sequence[Sym]) -> None:
    """A table of the modes where their proportions can be given, and a sketch of each."""
    analysis, step = bars.analysis, bars.step
    # Stand-in values may make two roots meet by accident, so a symbolic mode is taken a little way off.
    values: list[Value] = [step.sample, step.generic(step.scope.open(add(*loads, *analysis.system.symbols)))]
    here, elsewhere = values[::-1] if any(step.scope.free(e) - step.scope.awaited for e in loads) else values
    modes: list[tuple[Sym, Shape]] = []
    for index, load in enumerate(loads):
        repeats = sum(math.isclose(here(each), here(load), rel_tol=1e-9) for each in loads[:index])
        found = _shapes(_rows(analysis, load, here))
        modes.append((load, found[min(repeats, len(found) - 1)]))
    fixed = all(_allows(_rows(analysis, load, elsewhere), shape) for load, shape in modes)
    freedoms = [each.symbol for each in analysis.freedoms]
    w.heading("Mode shapes" if len(modes) > 1 else "Mode shape")
    if fixed or len(freedoms) == 2:
        w.say("For each root, the equations give the ratios of the displacements but not their size.")
        cells = (
            _in_the_equations(
                analysis,
                load,
                shape,
                _numbers(w, shape) if fixed else _ratio(w, analysis, load, shape, here),
                here,
            )
            for load, shape in modes
        )
        rows: list[list[Words]] = [
            [str(n), load, *row] for n, ((load, _), row) in enumerate(zip(modes, cells, strict=True), 1)
        ]
        w.table(["Mode", "Load", *freedoms], rows)
    if not fixed:
        w.say("The proportions depend on the values, so the sketches show a typical case.")
    if len({load for load, _ in modes}) < len(modes):
        w.say("Any sum of modes that share a load is a mode too.")

    def draw() -> list[Scene]:
        P = analysis.system.critical
        captions = (
            w.printable(prose("Mode {}: {}", str(n), supposed(eq(P, load))))
            for n, (load, _) in enumerate(modes, 1)
        )
        return [
            mode_scene(w, bars, shape, caption) for (_, shape), caption in zip(modes, captions, strict=True)
        ]

    w.figure(draw)


def _in_the_equations(
    analysis: Analysis, load: Sym, shape: Shape, cells: list[Expr], value: Value
) -> list[Expr]:
    """Each cell stands for the value that an equation gives its displacement, from the others."""
    amounts = [
        cell if cell.symbols else Num(float(part)) if isinstance(cell, Num) else cell
        for cell, part in zip(cells, shape, strict=True)
    ]
    rows = list(zip(analysis.cells, _rows(analysis, load, value), strict=True))
    noted = []
    for k, cell in enumerate(cells):
        row, numbers = max(rows, key=lambda pair: abs(pair[1][k]))
        others = add(*(each * amounts[j] for j, each in enumerate(row) if j != k))
        meaning = -others / row[k] if abs(numbers[k]) > _NOISE else amounts[k]
        noted.append(stands_for(cell, meaning.subs({analysis.system.critical: load})))
    return noted


def _numbers(w: Writer, shape: Shape) -> list[Expr]:
    return [exact(round(part, 11), digits=w.display.digits, longest=3) for part in shape]


def _ratio(w: Writer, analysis: Analysis, load: Sym, shape: Shape, value: Value) -> list[Expr]:
    """Two displacements, from an equation that holds both."""
    if 0 in shape:
        return _numbers(w, shape)
    rows = zip(analysis.cells, _rows(analysis, load, value), strict=True)
    one, other = next(cells for cells, numbers in rows if abs(numbers[1]) > _NOISE)
    formula = w.scope.written(load)
    simple = formula is not None and all(each.degree == 1 for each in analysis.factors)
    at_root = {analysis.system.critical: formula if simple and formula else load}
    return [ONE, tidy((-one / other).subs(at_root))]
