"""Printing a mean and a standard deviation: in symbols, then in numbers."""

from collections.abc import Sequence

from mathsolve.derivation.repeats import without_repeats
from mathsolve.derivation.writer import Writer
from mathsolve.maths.expr import Expr, Mul, Neg, Num, Pow, Sym, add, eq, size, sqrt
from mathsolve.maths.numerals import rounded
from mathsolve.reliability.telling import LONG, figure, reduced, write_briefly

_MOST_TERMS_ON_A_LINE = 4
_SHORT_ROOT = 26


def write_moments(w: Writer, mean: Sym, deviation: Sym, terms: Sequence[Expr]) -> None:
    """`terms` add up to the variance."""
    centre, spread = w.scope.written(mean), w.scope.written(deviation)
    assert centre is not None and spread is not None
    w.show(centre, spread)
    if w.known(mean):
        write_briefly(w, mean)
    else:
        _write_reduced(w, mean, centre, reduced(w, centre))
    if w.known(deviation) and len(terms) > _MOST_TERMS_ON_A_LINE:
        _write_table(w, deviation, terms)
    elif w.known(deviation) and (len(terms) == 1 or size(spread) <= _SHORT_ROOT):
        write_briefly(w, deviation)
    else:
        worked = reduced(w, spread) if len(terms) == 1 else sqrt(add(*(_worked(w, each) for each in terms)))
        _write_reduced(w, deviation, spread, worked, *([w.number(deviation)] if w.known(deviation) else []))


def _worked(w: Writer, term: Expr) -> Expr:
    """A term of the variance, with each variable's part worked out but not yet squared or multiplied."""
    if isinstance(term, Neg | Mul):
        return term.map(lambda factor: _worked(w, factor))
    if isinstance(term, Pow):
        part = reduced(w, term.args[0])
        return (part.args[0] if isinstance(part, Neg) else part) ** term.args[1]
    return term if isinstance(term, Num | Sym) else reduced(w, term)


def _write_reduced(w: Writer, symbol: Sym, formula: Expr, worked: Expr, *result: Expr) -> None:
    system = w.lines.system(w.scope.expand_in(formula, w.scope.open(formula)))
    differs = w.lines.operands(formula) or set(worked.symbols) != set(formula.symbols)
    numbers = [w.lines.numbers(worked, system)] if differs else []
    w.check([formula, *numbers, *result], symbol)
    w.mark_shown(symbol)
    shown = [formula] if size(formula) <= LONG or not numbers else []
    w.equation(eq(*without_repeats([symbol, *shown, *numbers, *result])))


def _write_table(w: Writer, deviation: Sym, terms: Sequence[Expr]) -> None:
    unit = w.lines.unit_of(deviation)
    values = [float(w.scope.value(term)) for term in terms]
    total = sum(values)
    w.say("The variance is the sum of these terms.")
    w.table(
        ["Term", w.column("Value", unit**2)],
        ([term, figure(w, value, unit**2)] for term, value in zip(terms, values, strict=True)),
        [deviation**2, figure(w, total, unit**2)],
    )
    links = [sqrt(rounded(total, unit**2, w.display.digits)), w.number(deviation)]
    w.check(links, deviation)
    w.mark_shown(deviation)
    w.equation(eq(deviation, *links))
