"""A short table of trials that closes in on a root, as a student would with a calculator."""

import math
from fractions import Fraction

from mathsolve.derivation.writing.page_writer import PageWriter
from mathsolve.document.notes import at_means, explained, stands_for
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.evaluate import as_function
from mathsolve.maths.expr import Expr, Rel, Root, Sym, eq, size
from mathsolve.maths.numerals import exact, quantity, rounded
from mathsolve.maths.roots import Function
from mathsolve.maths.units import DEGREE, RADIAN, Unit

_MOST_ROWS = 6
_MOST_NAMES = 5
_LONGEST_HEADING = 9


def write_root(w: PageWriter, symbol: Sym, root: Root) -> None:
    """A result that is defined as the root of an equation."""
    equation, variable = root.args[:2]
    assert isinstance(equation, Rel) and isinstance(variable, Sym)
    w.aliases[variable] = symbol
    w.equation(equation)
    if w.known(root):
        unit = w.lines.units[symbol] = w.unit_for(symbol, symbol)
        w.equation(w.lines.numbers(equation, w.lines.system(equation)))
        w.say("Find {} by trial.", symbol)
        write_trials(w, equation, variable, float(w.scope.value(symbol)), unit)
        w.equation(eq(symbol, w.number(symbol)))


def write_trials(w: PageWriter, equation: Rel, variable: Sym, root: float, unit: Unit) -> None:
    """Tabulate the sides of an equation, in which `variable` is the only open symbol, near a root."""
    scope, digits = w.scope, w.display.digits
    sides = [scope.expand_in(side, [variable], at_means=True) for side in equation.args]
    left, right = (as_function(side, variable, scope.lookup) for side in sides)
    scale = float(unit.scale)
    trials = _trials(lambda x: left(x * scale) - right(x * scale), root / scale, digits)
    head = [w.column(w.printed(variable), unit)]
    tried = [quantity(x * unit.scale, unit.dim) for x in trials]
    rows = [[stands_for(w.bare(exact(x.value, unit, digits)), x)] for x in tried]
    shown = [side for side in equation.args if variable in scope.expand_in(side, [variable]).symbols]
    for expr in dict.fromkeys([*_on_the_way(w, equation, variable), *shown]):
        if expr == variable:
            continue
        function = as_function(scope.expand_in(expr, [variable], at_means=True), variable, scope.lookup)
        values = [function(float(x) * scale) for x in trials]
        own = _unit(w, expr, equation, max(map(abs, values)))
        words = "Left side" if expr == equation.args[0] else "Right side"
        head.append(w.column(expr if size(expr) <= _LONGEST_HEADING else words, own))
        for row, x, value in zip(rows, tried, values, strict=True):
            cell = stands_for(w.bare(rounded(value, own, digits)), expr)
            row.append(at_means(explained(cell, {variable: x})))
    w.table(head, rows)


def _on_the_way(w: PageWriter, equation: Rel, variable: Sym) -> list[Sym]:
    """The last few named results that a trial works out before it can compare the two sides."""
    scope = w.scope
    below = set(scope.below(equation))
    names = [name for name in scope.definitions if name in below and variable in scope.open(name)]
    return [name for name in names if name != variable and not isinstance(scope.formula(name), Sym)][
        -_MOST_NAMES:
    ]


def _unit(w: PageWriter, expr: Expr, equation: Rel, largest: float) -> Unit:
    """A side is given in the unit of the known side that it must reach."""
    target = next(
        (side for side in equation.args if w.known(side) and w.lines.unit_of(side).dim == dim_of(expr)), None
    )
    unit = (
        w.lines.unit_of(target)
        if target and expr in equation.args
        else w.display.natural(dim_of(expr), largest)
    )
    return RADIAN if unit == DEGREE and not w.lines.is_angle(expr) else unit


def _trials(residual: Function, root: float, digits: int) -> list[Fraction]:
    """Round values on either side of the root, then interpolations between them, and last the root.

    If all the interpolations fall on one side, a trial just beyond the root pins it down.
    """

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
    place = Fraction(10) ** (math.floor(math.log10(abs(root))) + 1 - digits)
    beyond = last + place if root > last else last - place
    is_loose = abs(ends[root > last] - last) > 2 * place and not math.isclose(last, root, rel_tol=1e-9)
    if is_loose and residual(float(beyond)) * residual(float(last)) < 0:
        trials = [*trials[: _MOST_ROWS - 2], beyond]
    return [*trials, last]
