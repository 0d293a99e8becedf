"""Printing a mean and a standard deviation: in symbols, then in numbers."""

from collections.abc import Sequence

from mathsolve.derivation.writer import Writer, without_repeats
from mathsolve.maths.expr import Add, Expr, Neg, Pow, Sym, add, eq, size, sqrt
from mathsolve.maths.numerals import rounded
from mathsolve.reliability.telling import LONG, figure, write_briefly

_MOST_TERMS_ON_A_LINE = 4
_SHORT_ROOT = 26
_GROWTH_ALLOWED = 8


def write_moments(w: Writer, mean: Sym, deviation: Sym, terms: Sequence[Expr]) -> None:
    """`terms` add up to the variance."""
    centre, spread = w.scope.written(mean), w.scope.written(deviation)
    assert centre is not None and spread is not None
    w.show(centre, spread)
    if w.known(mean):
        write_briefly(w, mean)
    else:
        parts = centre.args if isinstance(centre, Add) else (centre,)
        _write_reduced(w, mean, centre, add(*(_reduced(w, part) for part in parts)))
    if len(terms) == 1 and w.known(deviation):
        write_briefly(w, deviation)
    elif not w.known(deviation):
        _write_reduced(w, deviation, spread, _reduced(w, spread) if len(terms) == 1 else _termwise(w, terms))
    elif len(terms) > _MOST_TERMS_ON_A_LINE:
        _write_table(w, deviation, terms)
    elif size(spread) <= _SHORT_ROOT:
        w.result(deviation)
    else:
        _write_reduced(w, deviation, spread, _termwise(w, terms), w.number(deviation))


def _reduced(w: Writer, term: Expr) -> Expr:
    """A term with its known parts worked out. Named results stay if writing them out would be long."""
    full = w.lines.reduced(term)
    return full if size(full) <= size(term) + _GROWTH_ALLOWED else w.lines.gathered(term)


def _termwise(w: Writer, terms: Sequence[Expr]) -> Expr:
    """The root with each variable's part worked out but not yet squared."""

    def worked(term: Expr) -> Expr:
        if not isinstance(term, Pow):
            return _reduced(w, term)
        part = _reduced(w, term.args[0])
        return (part.args[0] if isinstance(part, Neg) else part) ** term.args[1]

    return sqrt(add(*map(worked, terms)))


def _write_reduced(w: Writer, symbol: Sym, formula: Expr, reduced: Expr, *result: Expr) -> None:
    system = w.lines.system(w.scope.expand_in(formula, w.scope.open(formula)))
    has_numbers = w.lines.operands(reduced) or w.lines.operands(formula)
    numbers = [w.lines.numbers(reduced, system)] if has_numbers else []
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
