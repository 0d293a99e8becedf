"""Printing a mean and a standard deviation: in symbols, then in numbers."""

from collections.abc import Collection, Sequence

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import stands_for
from mathsolve.maths.expr import Call, Div, Expr, Mul, Neg, Num, Pow, Sym, add, eq, size, sqrt, unsigned
from mathsolve.maths.numerals import rounded
from mathsolve.maths.repeats import without_repeats
from mathsolve.reliability.statistics import Statistics
from mathsolve.reliability.writing.common import LONG, bare_number, reduced, write_briefly

_MOST_TERMS_ON_A_LINE = 4
_SHORT_ROOT = 26
_WORTH_GATHERING = 6


def write_statistics(w: Writer, statistics: Statistics, variables: Collection[Sym]) -> None:
    """Print the means and deviations that are not given outright, before the sentence that uses them."""
    named = statistics.of(variables)
    unshown = (w.scope.definitions[each] for each in named if isinstance(each, Sym) and not w.is_shown(each))
    if any(each.step and each.telling.timing == "demand" for each in unshown):
        w.say("From the given distributions,")
    for each in named:
        w.show(each)


def write_moments(
    w: Writer, mean: Sym, deviation: Sym, terms: Sequence[Expr], statistics: Collection[Expr] = ()
) -> None:
    """`terms` add up to the variance. Among `statistics` are the variables' own means and deviations."""
    centre, spread = w.scope.written(mean), w.scope.written(deviation)
    assert centre is not None and spread is not None
    w.show(centre, spread)
    gathers = bool(statistics) and not w.known(mean) and _gains(w, centre, statistics)

    def shown(term: Expr) -> Expr:
        return _in_statistics(w, term, statistics) if gathers else term

    if w.known(mean):
        write_briefly(w, mean)
    else:
        _write_reduced(w, mean, shown(centre), reduced(w, centre))
    if w.known(deviation) and len(terms) > _MOST_TERMS_ON_A_LINE:
        _write_table(w, deviation, terms)
    elif w.known(deviation) and (len(terms) == 1 or size(spread) <= _SHORT_ROOT):
        write_briefly(w, deviation)
    else:
        worked = reduced(w, spread) if len(terms) == 1 else sqrt(add(*(_worked(w, each) for each in terms)))
        result = [w.number(deviation)] if w.known(deviation) else []
        _write_reduced(w, deviation, shown(spread), worked, *result)


def _gains(w: Writer, formula: Expr, statistics: Collection[Expr]) -> bool:
    return size(_in_statistics(w, formula, statistics)) + _WORTH_GATHERING <= size(formula)


def _in_statistics(w: Writer, formula: Expr, statistics: Collection[Expr]) -> Expr:
    """With the coefficient of each statistic worked out, as it is in the line for the margin."""
    kept = frozenset(each for each in formula.symbols if each in statistics)
    if (isinstance(formula, Mul | Div) and len(kept) == 1) or not kept:
        return w.lines.gathered(formula, kept)
    return formula.map(lambda part: _in_statistics(w, part, statistics))


def _worked(w: Writer, term: Expr) -> Expr:
    """A term of the variance, with each variable's part worked out but not yet squared or multiplied."""
    if isinstance(term, Neg | Mul):
        return term.map(lambda factor: _worked(w, factor))
    if isinstance(term, Pow):
        part = reduced(w, term.args[0])
        if isinstance(part, Call) and part.name == "sqrt":
            return part.args[0]
        return unsigned(part) ** term.args[1]
    return term if isinstance(term, Num | Sym) else reduced(w, term)


def _write_reduced(w: Writer, symbol: Sym, formula: Expr, worked: Expr, *result: Expr) -> None:
    system = w.lines.system(w.scope.expand_in(formula, w.scope.open(formula)))
    differs = w.lines.operands(formula) or set(worked.symbols) != set(formula.symbols)
    numbers = [w.lines.numbers(worked, system)] if differs else []
    w.mark_shown(symbol)
    shown = [formula] if size(formula) <= LONG or not numbers else []
    w.equation(eq(*without_repeats([symbol, *shown, *numbers, *result])))


def _write_table(w: Writer, deviation: Sym, terms: Sequence[Expr]) -> None:
    unit = w.lines.unit_of(deviation)
    values = [float(w.scope.value(term)) for term in terms]
    total = sum(values)
    w.say("The variance is the sum of these terms.")

    def row(label: Expr, formula: Expr, value: float) -> list[Expr]:
        return [stands_for(label, formula), stands_for(bare_number(w, value, unit**2), label)]

    foot = row(deviation**2, add(*terms), total)
    w.table(["Term", w.column("Value", unit**2)], map(row, terms, terms, values), foot)
    links = [sqrt(rounded(total, unit**2, w.display.digits)), w.number(deviation)]
    w.mark_shown(deviation)
    w.equation(eq(deviation, *links))
