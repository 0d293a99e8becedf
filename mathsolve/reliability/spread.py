"""Printing a mean and a standard deviation: in symbols, then in numbers."""

from collections.abc import Sequence

from mathsolve.derivation.writer import Writer, without_repeats
from mathsolve.maths.expr import Expr, Pow, Sym, add, eq, size, sqrt
from mathsolve.maths.numerals import rounded
from mathsolve.reliability.telling import LONG, SHORT, figure, write_briefly

_MOST_TERMS_ON_A_LINE = 4


def write_mean(w: Writer, mean: Sym) -> None:
    formula = w.scope.written(mean)
    assert formula is not None
    if w.known(mean):
        write_briefly(w, mean)
    else:
        w.show(formula)
        _write_open(w, mean, formula, w.lines.reduced(formula))


def write_deviation(w: Writer, deviation: Sym, terms: Sequence[Expr]) -> None:
    """`terms` add up to the variance."""
    formula = w.scope.written(deviation)
    assert formula is not None
    w.show(formula)
    if not w.known(deviation):
        _write_open(
            w, deviation, formula, w.lines.reduced(formula) if len(terms) == 1 else _termwise(w, terms)
        )
    elif len(terms) > _MOST_TERMS_ON_A_LINE:
        _write_table(w, deviation, terms)
    elif size(formula) <= SHORT * 2 // 3:
        w.result(deviation)
    else:
        _write_open(w, deviation, formula, _termwise(w, terms), w.number(deviation))


def _termwise(w: Writer, terms: Sequence[Expr]) -> Expr:
    """The root with each variable's part worked out but not yet squared."""
    reduced = w.lines.reduced
    return sqrt(add(*(reduced(t.args[0]) ** t.args[1] if isinstance(t, Pow) else reduced(t) for t in terms)))


def _write_open(w: Writer, symbol: Sym, formula: Expr, reduced: Expr, *result: Expr) -> None:
    scope = w.scope
    system = w.lines.system(scope.expand_in(formula, scope.open(formula)))
    numbers = (
        [w.lines.numbers(reduced, system)] if w.lines.operands(reduced) or w.lines.operands(formula) else []
    )
    w.check([formula, *numbers, *result], symbol)
    w.mark_shown(symbol)
    w.equation(
        eq(
            *without_repeats(
                [symbol, *([formula] if size(formula) <= LONG or not numbers else []), *numbers, *result]
            )
        )
    )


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
