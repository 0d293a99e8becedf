"""Sums over the parts of a section or the sides of a polygon, shown as the columns of a table."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained, stands_for
from mathsolve.document.prose import Words
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.expr import ZERO, Add, Call, Expr, Neg, Num, Sym, add, eq
from mathsolve.maths.functions import TRIGONOMETRIC
from mathsolve.maths.notation import Sum
from mathsolve.maths.numerals import exact
from mathsolve.maths.units import LENGTH, NO_UNIT, Dim, UnitSystem
from mathsolve.mechanics.section.cross_section import CrossSection


@dataclass(frozen=True)
class SumColumn:
    """A column in units of length to a `power`. A `worked` cell shows its numbers: 40(20) = 800."""

    head: Expr
    cells: tuple[Expr, ...]
    power: int
    worked: bool = False


def sum_of(term: Expr, columns: Iterable[SumColumn]) -> Sum:
    """The sum of a term over the rows, in which the heads of these columns have the values of their cells."""
    pairs = ([(column.head, cell) for cell in column.cells] for column in columns)
    return Sum((term,), tuple(zip(*pairs, strict=True)))


class SumTable:
    """A table that is printed when one of its totals is first needed, with just the columns that are.

    `introduce` says what leads to it, given those columns.
    """

    def __init__(
        self, section: CrossSection, rows: str, introduce: Callable[[Writer, list[SumColumn]], None]
    ) -> None:
        self._section, self._rows, self._introduce = section, rows, introduce
        self._totals: dict[Sym, tuple[SumColumn, ...]] = {}
        self._printed: set[Sym] = set()

    def total(self, column: SumColumn, beside: Sequence[SumColumn] = ()) -> Sym:
        """A name for the sum of a column. `beside` are the columns that it is worked out from."""
        step = self._section.step
        passage = step.passage(lambda w: self._write(w, symbol))
        letters = beside if {each.head for each in beside} >= set(column.head.symbols) else (column,)
        telling = Telling(shown_by=passage, shown_as=sum_of(column.head, letters), timing="demand")
        dim = step.dim(LENGTH) ** column.power
        symbol = step.local("Sigma", add(*column.cells), self._section.told(telling), dim=dim)
        self._totals[symbol] = (*beside, column)
        return symbol

    def _write(self, w: Writer, asked: Sym) -> None:
        if asked in self._printed:
            return
        section = self._section
        totals = [each for each in self._totals if each == asked or section.is_needed(each)]
        totals = [each for each in totals if each not in self._printed]
        self._printed.update(totals)
        columns = list(dict.fromkeys(column for each in totals for column in self._totals[each]))
        w.show(*(cell for column in columns for cell in column.cells))
        section.begin(w)
        self._introduce(w, columns)
        system, length = section.system(w), section.step.dim(LENGTH)
        sums: dict[SumColumn, Words] = {}
        for each in totals:
            w.lines.units[each] = system.unit_of(each.dim)
            sums[self._totals[each][-1]] = w.cell(each, w.lines.units[each])
        letters = sum_of(ZERO, (each for each in columns if isinstance(each.head, Sym))).rows
        cells = [
            [
                explained(
                    stands_for(_cell(w, column, cell, system, length), _meaning(column, cell, row)), dict(row)
                )
                for cell, row in zip(column.cells, letters, strict=True)
            ]
            for column in columns
        ]
        w.table(
            [self._rows, *(w.column(each.head, system.unit_of(length**each.power)) for each in columns)],
            ([str(number), *row] for number, row in enumerate(zip(*cells, strict=True), 1)),
            ["Sum", *(sums.get(column, "") for column in columns)],
        )


def _meaning(column: SumColumn, cell: Expr, row: Iterable[tuple[Expr, Expr]]) -> Expr:
    """What the proofreader holds a cell against: the column's head if the row has all its letters."""
    return column.head if dict(row).keys() >= set(column.head.symbols) else cell


def _cell(w: Writer, column: SumColumn, cell: Expr, system: UnitSystem, length: Dim) -> Expr:
    unit = system.unit_of(length**column.power)
    typed = w.lines.typed(cell)
    digits = w.display.digits
    number = typed if typed and typed.unit == unit else exact(w.scope.value(cell), unit, digits, digits)
    value = w.bare(replace(number, typed=""))
    if not column.worked or isinstance(cell.args[0] if isinstance(cell, Neg) else cell, Sym | Num):
        return value
    sides = (node for node in cell.walk() if isinstance(node, Add) and not node.symbols)
    worked = {
        side: exact(w.scope.value(side), system.unit_of(length)) for side in sides if dim_of(side) == length
    }
    numbers = w.lines.numbers(
        cell.subs({side: each for side, each in worked.items() if not each.rounded}), system
    )
    # A cell has no units, so it cannot hold an angle in degrees.
    sines = (node for node in numbers.walk() if isinstance(node, Call) and node.name in TRIGONOMETRIC)
    numbers = numbers.subs({each: exact(w.scope.value(each), NO_UNIT, digits, digits) for each in sines})
    return eq(w.bare(numbers), value)
