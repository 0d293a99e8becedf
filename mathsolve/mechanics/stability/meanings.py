"""The values that the letters of the working take in a buckled position, for the proofreader."""

from collections.abc import Iterable, Sequence

from mathsolve.document.notes import anywhere, one_of
from mathsolve.maths.expr import ONE, ZERO, Expr, Sym, add
from mathsolve.maths.notation import Matrix
from mathsolve.maths.plain import plain
from mathsolve.mechanics.stability.analysis import Analysis
from mathsolve.mechanics.stability.equations import SolvedForces


def buckled(analysis: Analysis, loads: Sequence[Sym]) -> dict[Expr, Expr]:
    """The load is any of the critical loads, and the displacements are in the proportions of its mode."""
    freedoms = [each.symbol for each in analysis.freedoms]
    rows = dict.fromkeys((0, len(freedoms) - 1))
    mode: dict[Expr, Expr] = {
        symbol: add(*((1 + row) * _cofactor(analysis, row, column) for row in rows))
        for column, symbol in enumerate(freedoms)
    }
    return {
        analysis.system.critical: one_of(list(dict.fromkeys(loads)), "the modes"),
        **mode,
        **{each: anywhere(ZERO, ONE, plain(each)) for each in analysis.redundants},
    }


def _cofactor(analysis: Analysis, row: int, column: int) -> Expr:
    """Where a determinant vanishes, the cofactors of any row solve its equations."""
    rest = [cells for index, cells in enumerate(analysis.cells) if index != row]
    cells = tuple(cell for cells in rest for index, cell in enumerate(cells) if index != column)
    sign: int = (-1) ** column
    return sign * Matrix(cells, len(rest), determinant=True) if rest else ONE / 10**7


def forces(found: Iterable[SolvedForces]) -> dict[Expr, Expr]:
    return {each.args[0]: each.args[1] for solved in found for each in solved.results}
