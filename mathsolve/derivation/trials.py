"""A short table of trials that closes in on a root, as a student would with a calculator."""

import math
from fractions import Fraction
from typing import TYPE_CHECKING

from mathsolve.maths.dimension import dim_of
from mathsolve.maths.evaluate import as_function
from mathsolve.maths.expr import Expr, Rel, Sym
from mathsolve.maths.numerals import exact, rounded
from mathsolve.maths.roots import Function
from mathsolve.maths.units import DEGREE, RADIAN, Unit

if TYPE_CHECKING:
    from mathsolve.derivation.writer import Writer

_MOST_ROWS = 6
_LONGEST_HEADING = 9


def write_trials(w: "Writer", equation: Rel, variable: Sym, root: float, unit: Unit) -> None:
    """Tabulate the sides of an equation, in which `variable` is the only open symbol, near a root."""
    scope, digits = w.scope, w.display.digits
    sides = [scope.expand_in(side, [variable], at_means=True) for side in equation.args]
    left, right = (as_function(side, variable, scope.lookup) for side in sides)
    scale = float(unit.scale)
    trials = _trials(lambda x: left(x * scale) - right(x * scale), root / scale, digits)
    head = [w.column(w.printed(variable), unit)]
    rows: list[list[Expr]] = [[w.bare(exact(x * unit.scale, unit, digits))] for x in trials]
    columns = zip(equation.args, sides, (left, right), ("Left side", "Right side"), strict=True)
    for index, (side, full, function, words) in enumerate(columns):
        if variable not in full.symbols or full == variable:
            continue
        values = [function(float(x) * scale) for x in trials]
        other = equation.args[1 - index]
        own = w.lines.unit_of(other) if w.known(other) and dim_of(other) == dim_of(side) else None
        own = own or w.display.natural(dim_of(side), max(map(abs, values)))
        own = RADIAN if own == DEGREE and not w.lines.is_angle(side) else own
        head.append(w.column(side if len(list(side.walk())) <= _LONGEST_HEADING else words, own))
        for row, value in zip(rows, values, strict=True):
            row.append(w.bare(rounded(value, own, digits)))
    w.table(head, rows)


def _trials(residual: Function, root: float, digits: int) -> list[Fraction]:
    """Round values on either side of the root, then interpolations between them, and last the root."""

    def figures(x: float, count: int) -> Fraction:
        return Fraction(f"{x:.{count - 1}e}")

    last = figures(root, digits)
    if not root:
        return [last]
    for count in range(2, digits + 1):
        width = Fraction(10) ** (math.floor(math.log10(abs(root))) + 1 - count)
        low = math.floor(root / width) * width
        ends = [low - width if low == last else low, low + 2 * width if low + width == last else low + width]
        if residual(float(ends[0])) * residual(float(ends[1])) < 0:
            break
    else:
        return [last]
    trials = list(ends)
    while len(trials) < _MOST_ROWS - 1:
        a, b = (float(end) for end in ends)
        guess = figures(a - residual(a) * (b - a) / (residual(b) - residual(a)), digits)
        if guess == last or guess in trials or math.isnan(residual(float(guess))):
            break
        trials.append(guess)
        ends[guess > root] = guess
    return [*trials, last]
