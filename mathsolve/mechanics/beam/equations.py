"""Solving labelled equations as a teacher does: one unknown at a time, and else the fewest together."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from mathsolve.derivation.definition import LateWords, Passage, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import in_bare_numbers
from mathsolve.document.prose import Words, listed
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.exact.field import has_quantities
from mathsolve.maths.exact.order import positive_first
from mathsolve.maths.exact.rational import simplest
from mathsolve.maths.expr import (
    ONE,
    ZERO,
    Add,
    Div,
    Expr,
    Neg,
    Sym,
    eq,
    is_zero,
    occurrences,
    rebuilt,
    size,
    symbols_of,
    terms_of,
)
from mathsolve.maths.functions import MathsError
from mathsolve.maths.notation import Brackets
from mathsolve.maths.units import LENGTH
from mathsolve.mechanics.beam.elimination import Row, cleared, eliminate, smallest_set
from mathsolve.mechanics.member.work import MemberWork, linear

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


def solve(work: MemberWork, equations: Sequence[Equation], unknowns: Unknowns) -> None:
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


def _solve_alone(work: MemberWork, equations: Sequence[Equation], unknowns: Unknowns) -> None:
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
    if (shorter := _term_by_term(terms, divisor)) is not None:
        return shorter
    sign = -1 if divisor != ONE and all(isinstance(term, Neg) for term in terms) else 1
    top = positive_first([sign * term for term in terms])
    if is_zero(top) or divisor == ONE:
        return top
    if isinstance(divisor, Div):
        return sign * (divisor.args[1] / divisor.args[0]) * top
    stacked = any(isinstance(term.args[0] if isinstance(term, Neg) else term, Div) for term in terms)
    return sign * ((1 / divisor) * top if stacked else top / divisor)


def _term_by_term(terms: Sequence[Expr], divisor: Expr) -> Expr | None:
    """The quotient with equal terms added and the divisor cancelled, if most of its terms allow that."""
    if has_quantities(*terms, divisor):
        return None
    counts = Counter(terms)
    parts = [_shortened(count * term / divisor, count > 1) for term, count in counts.items()]
    cancelled = sum(size(part) <= size(term) for part, term in zip(parts, counts, strict=True))
    if isinstance(divisor, Add):
        return positive_first(parts) if cancelled == len(parts) else None
    return positive_first(parts) if len(counts) < len(terms) or 2 * cancelled >= len(parts) else None


def _shortened(term: Expr, always: bool) -> Expr:
    """Simplified if a letter stands in it twice. W(L/2) keeps its lever arm."""
    repeats = any(occurrences(term, symbol) > 1 for symbol in term.symbols)
    short = simplest(term) if always or repeats else term
    return term if isinstance(short, Add) else short


def _solve_together(work: MemberWork, equations: Sequence[Equation], unknowns: Unknowns) -> None:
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
        short = all(_is_short(work, each) for each in formulas.values())
        in_numbers = not short and not work.open(*(each for row in rows for _, each in row))
        collected = partial(_collected, work, w, unknowns, in_numbers)
        _write_equations(work, w, equations, unknowns, in_numbers)
        for each, row in zip(equations, rows, strict=True):
            w.equation(collected(row), label=each.label if len(equations) > _MOST_SPELT_OUT else None)
        with suppress(MathsError):  # A pivot may vanish at these very values.
            for stage, lines in [(stage, list(map(collected, stage.rows))) for stage in stages]:
                w.say("Eliminating {} gives", stage.unknown)
                for line in lines:
                    w.equation(line)
        w.say("Solving and substituting back," if stages else "Eliminating the unknowns in turn gives")
        for symbol in formulas if stages else unknowns:
            _write_result(w, symbol, unknowns[symbol], in_numbers)

    uses = [s for s in symbols_of(term for each in equations for term in each.terms) if s not in unknowns]
    passage = work.step.passage(write, uses)
    after = tuple(dict.fromkeys(each for equation in equations for each in equation.after))
    for symbol, formula in formulas.items():
        work.define(symbol, formula, Telling(remark=unknowns[symbol], after=after, shown_by=passage))


def _is_short(work: MemberWork, formula: Expr) -> bool:
    """Whether a result is worth deriving as a formula, even if it has a number."""
    return size(formula) <= _SHORT_FORMULA and not has_quantities(formula) and not work.forms.by_numbers


def _write_equations(
    work: MemberWork, w: Writer, equations: Sequence[Equation], unknowns: Unknowns, in_numbers: bool
) -> None:
    note = work.units_note(w) if in_numbers else ()
    if len(equations) > _MOST_SPELT_OUT:
        w.say("With their terms collected{}, the equations are", note)
        return
    w.say("The following must be solved together for {}.", listed(unknowns))
    for each in equations:
        w.equation(eq(*map(work.without_zeros, (each.left, each.right))), label=each.label, note=each.note)
    w.say("With their terms collected{}, they read", note)


def _collected(work: MemberWork, w: Writer, unknowns: Unknowns, in_numbers: bool, row: Row) -> Expr:
    """Unknowns on the left and the constant on the right."""
    if in_numbers:
        values = {key: work.bare(w, w.scope.value(each), dim_of(each)) for key, each in row}
    else:
        values = dict(cleared(row))
    pairs = [(values[key], key) for key in unknowns if key in values]
    sign = -1 if isinstance(pairs[0][0], Neg) else 1
    constant = positive_first(terms_of(-sign * values.get(None, ZERO)))
    equation = eq(linear((sign * each, key) for each, key in pairs), constant)
    return in_bare_numbers(equation, work.system(w)) if in_numbers else equation


def _write_result(w: Writer, symbol: Sym, remark: LateWords, in_numbers: bool) -> None:
    if not in_numbers:
        w.result(symbol, telling=Telling(remark=remark))
        return
    w.mark_shown(symbol)
    w.lines.units[symbol] = unit = w.unit_for(symbol, symbol)
    w.equation(eq(symbol, w.number(symbol, unit)), note=w.late(remark))
