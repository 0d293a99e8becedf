"""`table: [names]` tabulates results over other values of the givens."""

import math
from dataclasses import replace
from decimal import Decimal
from itertools import product

from mathsolve.derivation.kind import Key, StepKind
from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import stands_for
from mathsolve.document.prose import Words, listed
from mathsolve.errors import InputError, suggestion
from mathsolve.maths.expr import Expr, Num, Sym
from mathsolve.maths.numerals import last_place, quantity
from mathsolve.maths.units import NO_UNIT, Unit
from mathsolve.problem.fields import Field
from mathsolve.problem.names import normal_name
from mathsolve.problem.reader import with_givens

_MOST_ROWS = 200
_LONGEST_NUMBER = 10
_OVER = Key(
    "over", "A list of values for each given. Several givens make every combination.", "mapping", True
)

_STARTER = """\
title: Stress in rods of several sizes
statement: A rod of diameter {{d}} carries {{P}}. Find its stress, and compare other diameters.
given:
  d: 20 mm
  P: 40 kN
steps:
  - let: A = pi*d^2/4
  - let: sigma = P/A
  # The steps are worked again for each value.
  - table: [A, sigma]
    over: {d: [16 mm, 20 mm, 25 mm]}
find:
  sigma: MPa
"""


def _derive(step: Step) -> None:
    names, problem = step.names, step.problem
    columns = [names.symbol(normal_name(item.text()), item.where) for item in step.field.items()]
    over: dict[str, tuple[Field, ...]] = {}
    for key, values in step.keys["over"].pairs():
        name, givens = normal_name(key.text()), [given.name for given in problem.givens]
        if name not in givens:
            raise key.error(f"'{name}' is not a given", suggestion(name, givens, "A table runs over givens."))
        over[name] = values.items()
    count = math.prod(map(len, over.values()))
    if not over or not 0 < count <= _MOST_ROWS:
        cause = f"a table has 1 to {_MOST_ROWS} rows, not {count if over else 0}"
        raise step.keys["over"].error(cause, "List the values, as in over: {d: [10 mm, 20 mm]}.")
    rows = [dict(zip(over, values, strict=True)) for values in product(*over.values())]
    step.when_known(lambda w: _write(w, step, columns, rows), *columns)


def _rework(w: Writer, step: Step, row: dict[str, Field]) -> Writer:
    """The problem with one row's givens, and without its tables."""
    # Plain numbers come first, so that a row may use one that the file gives later.
    givens = sorted(step.problem.givens, key=lambda each: each.name in row or not isinstance(each.value, Num))
    problem = with_givens(replace(step.problem, givens=tuple(givens)), row)
    steps = tuple(
        each for each in problem.steps if not any(key.text().lower() == "table" for key, _ in each.pairs())
    )
    try:
        return w.for_variant(replace(problem, steps=steps, keep=(*problem.keep, step.field)))
    except InputError as error:
        values = ", ".join(f"{name} = {value.text()}" for name, value in row.items())
        raise InputError(f"in the table's row {values}: {error.cause}", step.where, error.remedy) from None


def _write(w: Writer, step: Step, columns: list[Sym], rows: list[dict[str, Field]]) -> None:
    names = step.names
    varied = list(rows[0])
    spelt = [*varied, *(normal_name(item.text()) for item in step.field.items())]
    heads: list[Words] = []
    cells: list[list[Words]] = [[] for _ in rows]
    writers = [_rework(w, step, row) for row in rows]
    for name in spelt:
        if name in names.words:
            heads.append(name)
            values: list[Words] = [other.names.words[name][0].text for other in writers]
        else:
            symbol = names.symbol(name, step.where)
            symbols = [other.names.symbol(name, step.where) for other in writers]
            unit = _column_unit(w, symbol, writers, symbols)
            heads.append(w.column(symbol, unit or NO_UNIT))
            pairs = list(zip(writers, symbols, strict=True))
            shown = _in_one_notation([_cell(each, own, unit) for each, own in pairs])
            values = [stands_for(cell, _value(*pair)) for cell, pair in zip(shown, pairs, strict=True)]
        for row, value in zip(cells, values, strict=True):
            row.append(value)
    givens = listed(names.authors.get(name, name) for name in varied)
    w.say("The same working for each value of {} gives:", givens)
    w.table(heads, cells)


def _column_unit(w: Writer, symbol: Sym, writers: list[Writer], symbols: list[Sym]) -> Unit | None:
    if not all(each.known(own) for each, own in zip(writers, symbols, strict=True)):
        return None
    return w.lines.unit_of(symbol) if w.known(symbol) else writers[0].lines.unit_of(symbols[0])


def _cell(w: Writer, symbol: Sym, unit: Unit | None) -> Expr:
    return w.number(symbol) if unit is None else w.bare(w.number(symbol, unit))


def _value(w: Writer, symbol: Sym) -> Expr:
    """A result of another run, in numbers and in the symbols that all runs share."""
    if w.known(symbol):
        return quantity(w.scope.value(symbol), symbol.dim)
    full = w.scope.expand(symbol, at_means=True)
    return full.subs({name: _value(w, name) for name in full.symbols if w.known(name)})


def _in_one_notation(cells: list[Expr]) -> list[Expr]:
    """A column without powers of ten, if some of its numbers have none and the others stay short.

    Zeros that only pad a number would pass for figures of it, so 1.0×10³ never becomes 1000.
    """
    numbers = [each for each in cells if isinstance(each, Num) and each.value and each.text]
    texts = {each: f"{Decimal(each.text):f}" for each in numbers if "e" in each.text and each.rounded}
    is_padded = any(last_place(each) > 1 for each in texts)
    is_long = any(len(text) > _LONGEST_NUMBER for text in texts.values())
    if len(texts) == len(set(numbers)) or is_padded or is_long:
        return list(cells)
    return [
        replace(each, text=texts[each]) if isinstance(each, Num) and each in texts else each for each in cells
    ]


KIND = StepKind(
    "table",
    "Tabulates results over other values of the givens.",
    _derive,
    keys=(_OVER,),
    model=False,
    starter=_STARTER,
)
