"""Solving labelled equations as a teacher does: one unknown at a time, and else the fewest together."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from mathsolve.derivation.definition import LateWords, Passage, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Words, listed
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.expr import ONE, ZERO, Div, Expr, Neg, Sym, add, eq, is_zero, rebuilt, size, symbols_of
from mathsolve.maths.functions import MathsError
from mathsolve.maths.notation import Brackets
from mathsolve.maths.units import LENGTH
from mathsolve.mechanics.beam.elimination import Row, Stage, eliminate, smallest_set
from mathsolve.mechanics.beam.loads import terms_of
from mathsolve.mechanics.beam.work import Work, linear, positive_first

Unknowns = Mapping[Sym, LateWords]
"""Each unknown, with the remark that follows its value."""

_SHORT_FORMULA = 24
_MOST_SPELT_OUT = 6
_MOST_LENGTHS_TIMES_UNKNOWNS = 24


@dataclass(frozen=True)
class Equation:
    """No term of either side holds more than one unknown. `after` are the passages that lead to it."""

    label: Expr
    left: Expr
    right: Expr = ZERO
    heading: Words = ""
    after: tuple[Passage, ...] = ()
    note: Words = ""

    @property
    def terms(self) -> tuple[Expr, ...]:
        return terms_of(self.left) + terms_of(-self.right)


def solve(work: Work, equations: Sequence[Equation], unknowns: Unknowns) -> None:
    """Define the unknowns, of which there are as many as equations."""
    waiting, left = list(equations), dict(unknowns)
    while waiting:
        held = [[s for s in symbols_of(equation.terms) if s in left] for equation in waiting]
        lone = next((index for index, each in enumerate(held) if len(each) == 1), None)
        indices = smallest_set(held) if lone is None else [lone]
        inside = {symbol for index in indices for symbol in held[index]}
        found = {symbol: left.pop(symbol) for symbol in list(left) if symbol in inside}
        (_solve_together if lone is None else _solve_alone)(work, [waiting[i] for i in indices], found)
        waiting = [each for index, each in enumerate(waiting) if index not in indices]


def _row(terms: Sequence[Expr], unknowns: Collection[Sym]) -> dict[Sym | None, Expr]:
    row: dict[Sym | None, Expr] = {}
    for term in terms:
        key = next((symbol for symbol in term.symbols if symbol in unknowns), None)
        row[key] = row.get(key, ZERO) + (rebuilt(term, {key: ONE}) if key else term)
    return row


def _solve_alone(work: Work, equations: Sequence[Equation], unknowns: Unknowns) -> None:
    (equation,), ((unknown, remark),) = equations, unknowns.items()
    row = _row([work.without_zeros(term) for term in equation.terms], unknowns)
    formula = _quotient(row.get(None, ZERO), row[unknown])
    law = eq(work.without_zeros(equation.left), work.without_zeros(equation.right))
    others = [symbol for symbol in symbols_of(equation.terms) if symbol != unknown]
    telling = Telling(
        equation.heading,
        label=equation.label,
        law=() if law in (eq(unknown, formula), eq(-unknown, 0)) else (law,),
        remark=equation.note or remark,
        after=(*equation.after, work.needing(*others)),
    )
    work.define(unknown, formula, telling)


def _quotient(constant: Expr, coefficient: Expr) -> Expr:
    """The root of coefficient * unknown + constant, without needless signs or stacked fractions."""
    terms = terms_of(constant if isinstance(coefficient, Neg) else -constant)
    divisor = coefficient.args[0] if isinstance(coefficient, Neg) else coefficient
    divisor = divisor.args[0] if isinstance(divisor, Brackets) else divisor
    sign = -1 if divisor != ONE and all(isinstance(term, Neg) for term in terms) else 1
    top = positive_first([sign * term for term in terms])
    if is_zero(top) or divisor == ONE:
        return top
    if isinstance(divisor, Div):
        return sign * (divisor.args[1] / divisor.args[0]) * top
    stacked = any(isinstance(term.args[0] if isinstance(term, Neg) else term, Div) for term in terms)
    return sign * ((1 / divisor) * top if stacked else top / divisor)


def _solve_together(work: Work, equations: Sequence[Equation], unknowns: Unknowns) -> None:
    tables = [_row(equation.terms, unknowns) for equation in equations]
    names = symbols_of(each for table in tables for key, each in table.items() if key)
    lengths = {s for name in names for s in work.forms.closed(name).symbols if s.dim == work.step.dim(LENGTH)}
    if len(lengths) > 1 and len(lengths) * len(unknowns) > _MOST_LENGTHS_TIMES_UNKNOWNS:
        work.forms.use_numbers()
    rows = tuple(tuple((key, work.forms.closed(each)) for key, each in table.items()) for table in tables)
    stages, formulas = eliminate(rows, tuple(unknowns))

    def write(w: Writer) -> None:
        w.show(*(passage for equation in equations for passage in equation.after))
        w.heading(equations[0].heading)
        _write_equations(work, w, equations, rows, unknowns)
        with suppress(MathsError):  # A pivot may vanish at these very values.
            _write_stages(work, w, stages, unknowns)
        w.say("Solving and substituting back," if stages else "Eliminating the unknowns in turn gives")
        for symbol in formulas if stages else unknowns:
            _write_result(work, w, symbol, formulas[symbol], unknowns[symbol])

    uses = [s for s in symbols_of(term for each in equations for term in each.terms) if s not in unknowns]
    passage = work.step.passage(write, uses)
    after = tuple(dict.fromkeys(each for equation in equations for each in equation.after))
    for symbol, formula in formulas.items():
        work.define(symbol, formula, Telling(remark=unknowns[symbol], after=after, shown_by=passage))


def _write_equations(
    work: Work, w: Writer, equations: Sequence[Equation], rows: Sequence[Row], unknowns: Unknowns
) -> None:
    known = _is_known(work, rows)
    note = work.units_note(w) if known else ()
    if len(equations) > _MOST_SPELT_OUT:
        w.say("With their terms collected{}, the equations are", note)
    else:
        w.say("These equations must be solved together for {}.", listed(unknowns))
        for each in equations:
            sides = map(work.without_zeros, (each.left, each.right))
            w.equation(eq(*sides), label=each.label, note=each.note)
        if not known and not any(work.scope.definitions[s].step for s in _names_in(equations, unknowns)):
            return
        w.say("With their terms collected{}, they read", note)
    for each, row in zip(equations, rows, strict=True):
        label = each.label if len(equations) > _MOST_SPELT_OUT else None
        w.equation(_collected(work, w, row, unknowns, known), label=label)


def _names_in(equations: Sequence[Equation], unknowns: Unknowns) -> list[Sym]:
    return [s for s in symbols_of(term for each in equations for term in each.terms) if s not in unknowns]


def _write_stages(work: Work, w: Writer, stages: Sequence[Stage], unknowns: Unknowns) -> None:
    known = _is_known(work, [row for stage in stages for row in stage.rows])
    lines = [[_collected(work, w, row, unknowns, known) for row in stage.rows] for stage in stages]
    for stage, changed in zip(stages, lines, strict=True):
        w.say("Eliminating {} gives", stage.unknown)
        for line in changed:
            w.equation(line)


def _is_known(work: Work, rows: Sequence[Row]) -> bool:
    return not work.open(*(each for row in rows for _, each in row))


def _collected(work: Work, w: Writer, row: Row, unknowns: Unknowns, known: bool) -> Expr:
    """Unknowns on the left and the constant on the right."""
    values = dict(row)
    if known:
        values = {key: work.bare(w, w.scope.value(each), dim_of(each)) for key, each in row}
    pairs = [(values[key], key) for key in unknowns if key in values]
    sign = -1 if isinstance(pairs[0][0], Neg) else 1
    constant = add(*terms_of(-sign * values.get(None, ZERO)))
    return eq(linear((sign * each, key) for each, key in pairs), constant)


def _write_result(work: Work, w: Writer, symbol: Sym, formula: Expr, remark: LateWords) -> None:
    worth_showing = formula.symbols and size(formula) <= _SHORT_FORMULA and not work.forms.by_numbers
    if worth_showing or not w.known(symbol):
        w.result(symbol, telling=Telling(remark=remark))
        return
    w.mark_shown(symbol)
    w.lines.units[symbol] = unit = w.unit_for(symbol, symbol)
    w.equation(eq(symbol, w.number(symbol, unit)), note=w.late(remark))
