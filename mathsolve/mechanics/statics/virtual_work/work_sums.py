"""The sums of virtual work, such as the sum of f F L / EA, and the member table that shows them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from mathsolve.derivation.definition import Passage, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import stands_for
from mathsolve.document.prose import Words
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.expr import ONE, ZERO, Expr, Mul, Sym, add, is_zero, mul, symbols_of
from mathsolve.maths.notation import Sum
from mathsolve.maths.units import FORCE, LENGTH, PURE, Dim, Unit
from mathsolve.mechanics.statics.planning.network import Unknown, called
from mathsolve.mechanics.statics.working.geometry import Geometry

_SIDE_BY_SIDE = 2
_L, _EA = Sym("L"), Sym("EA")


@dataclass(frozen=True)
class Forces:
    """The member forces of one case, and the letter that heads their column."""

    letter: Sym
    values: Mapping[Unknown, Expr]


@dataclass(frozen=True)
class _Column:
    title: Expr
    cells: list[Expr]
    dim: Dim


class WorkSums:
    """For one unit case, a sum with each of `others`. A stiffness that all members share is left outside."""

    def __init__(
        self,
        geometry: Geometry,
        stiffness: Mapping[Unknown, Expr],
        shared: bool,
        unit: Forces,
        others: Sequence[Forces],
        opening: Passage,
    ) -> None:
        self.step, self.links, self.opening = geometry.step, list(stiffness), opening
        lengths: list[Expr] = [geometry.length(link) for link in self.links]
        self._members = [_Column(_L, lengths, LENGTH)]
        self._members += [] if shared else [_Column(_EA, list(stiffness.values()), FORCE)]
        self._unit = self._column(unit)
        self._pairs: list[tuple[_Column, _Column, Sym]] = []
        forces = (cell for each in (unit, *others) for cell in self._column(each).cells)
        passage = self.step.passage(self._write, symbols_of([*forces, *stiffness.values()]))
        self.sums = [self._sum(self._column(other), passage) for other in others]

    def _column(self, forces: Forces) -> _Column:
        return _Column(
            forces.letter, [forces.values.get(link, ZERO) for link in self.links], forces.letter.dim
        )

    def _sum(self, other: _Column, passage: Passage) -> Expr:
        def term(f: Expr, force: Expr, length: Expr, stiffness: Expr = ONE) -> Expr:
            return mul(*((f**2,) if f == force else (f, force)), length) / stiffness

        columns = (self._unit, other, *self._members)
        cells = [term(*row) for row in zip(*(column.cells for column in columns), strict=True)]
        if all(map(is_zero, cells)):
            return ZERO
        title = term(*(column.title for column in columns))
        dim = other.dim * LENGTH / (FORCE if len(self._members) > 1 else PURE)
        name = f"S_{self._unit.title.symbols[0].name}_{other.title.symbols[0].name}"
        rows = zip(*([(column.title, cell) for cell in column.cells] for column in columns), strict=True)
        telling = Telling(after=(self.opening,), shown_by=passage, shown_as=Sum((title,), tuple(rows)))
        symbol = self.step.local(name, add(*cells), telling, dim=self.step.dim(dim))
        self._pairs.append((other, _Column(title, cells, dim), symbol))
        return symbol

    def _write(self, w: Writer) -> None:
        w.mark_shown(*(symbol for _, _, symbol in self._pairs), *symbols_of(self._members[0].cells))
        for start in range(0, len(self._pairs), _SIDE_BY_SIDE):
            pairs = self._pairs[start : start + _SIDE_BY_SIDE]
            forces = [other for other, _, _ in pairs if other != self._unit]
            columns = [*self._members, *forces, self._unit, *(products for _, products, _ in pairs)]
            units = [self._unit_of(w, column) for column in columns]
            w.lines.units.update(zip((symbol for _, _, symbol in pairs), units[-len(pairs) :], strict=True))
            head: list[Words] = ["Member"]
            rows: list[list[Words]] = [[called(*link.points)] for link in self.links]
            foot: list[Words] = ["Sum", *[""] * (len(columns) - len(pairs))]
            totals = dict(zip(range(len(columns) - len(pairs), len(columns)), pairs, strict=True))
            for index, (column, unit) in enumerate(zip(columns, units, strict=True)):
                known = all(map(w.known, column.cells))
                head.append(w.column(column.title, unit) if known else column.title)
                summed = [totals[index][2]] if index in totals else []
                for row, cell in zip([*rows, foot], [*column.cells, *summed], strict=False):
                    row.append(_cell(w, cell, unit if known else None))
            w.table(head, rows, foot)

    def _unit_of(self, w: Writer, column: _Column) -> Unit:
        """The units of the working, but with changes of length in the smaller unit."""
        system = w.display.default
        if isinstance(column.title, Sym | Mul) or not self.step.has_units:
            return system.unit_of(self.step.dim(column.dim))
        return replace(system, length="in" if w.display.system == "us" else "mm").unit_of(column.dim)


def _cell(w: Writer, value: Expr, unit: Unit | None) -> Expr:
    """A number in its column's unit, an exact pure number as it is, or a formula."""
    if is_zero(value) or not (value.symbols or dim_of(value)):
        return stands_for(value, value)
    return stands_for(w.number(value), value) if unit is None else w.cell(value, unit)
