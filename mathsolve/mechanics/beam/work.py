"""What the parts of a beam's derivation share, beyond those of any member: the beam and its rigidity."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.linear.equations import LinearEquation, Row, changed
from mathsolve.linear.solver import LinearSolver, Unknowns
from mathsolve.maths.expr import (
    Expr,
    Sym,
    eq,
    symbols_of,
)
from mathsolve.maths.numerals import quantity
from mathsolve.maths.units import LENGTH, MOMENT, RIGIDITY, Dim
from mathsolve.mechanics.beam.model import Beam, Level
from mathsolve.mechanics.member.closed_forms import ClosedForms
from mathsolve.mechanics.member.work import MemberWork
from mathsolve.mechanics.position import Coordinate

_MOST_LENGTHS_TIMES_UNKNOWNS = 24


class BeamWork(MemberWork):
    def __init__(self, step: Step, forms: ClosedForms, coordinate: Coordinate, beam: Beam) -> None:
        sunk = (*beam.settlements.values(), *([beam.rigidity] if beam.settlements and beam.rigidity else []))
        self.rigidity_varies = bool(beam.rigidity and coordinate.x in beam.rigidity.symbols)
        sunk += (beam.rigidity,) if beam.rigidity and self.rigidity_varies else ()
        super().__init__(step, forms, coordinate, beam.stations, (each.value for each in beam.loads), sunk)
        self.beam = beam
        self.meanings: dict[Sym, str] = {}

    def solve(self, equations: Sequence[LinearEquation], unknowns: Unknowns) -> None:
        solver = LinearSolver(
            self.step, written_out=self._written_out, define=self._define, units=self.system
        )
        solver.solve(equations, unknowns)

    def _define(self, symbol: Sym, formula: Expr, telling: Telling) -> None:
        self.define(symbol, formula, replace(telling, means=self.meanings.get(symbol, "")))

    def _written_out(self, rows: list[Row]) -> list[Row]:
        """In the loads and lengths, or in numbers if formulas in so many lengths would be of no use."""
        names = symbols_of(each for row in rows for key, each in row.items() if key)
        closed = symbols_of(map(self.forms.closed, names))
        lengths = sum(each.dim == self.step.dim(LENGTH) for each in closed)
        if lengths > 1 and lengths * len(rows) > _MOST_LENGTHS_TIMES_UNKNOWNS:
            self.forms.use_numbers()
        return [changed(row, self.forms.closed) for row in rows]

    def dim(self, level: Level) -> Dim:
        """With slope and deflection times EI."""
        return self.step.dim(MOMENT * LENGTH ** int(level))

    @property
    def rigidity_letters(self) -> Expr:
        """EI, for a line that does not need its value."""
        given = self.beam.rigidity
        if given and given.symbols:
            return given
        letter = self.letter(self.step.labelled("EI"))
        self.step.explain(letter, given or quantity(1.0, self.step.dim(RIGIDITY)))
        return letter

    @cached_property
    def rigidity(self) -> Expr:
        """EI. If it has a value, that is worked out once and then stands under the author's own spelling."""
        given = self.beam.rigidity
        assert given is not None
        if isinstance(given, Sym) or self.scope.open(given):
            return given
        symbol = replace(self.unknown("EI", RIGIDITY), positive=True)

        def write(w: Writer) -> None:
            w.lines.units[symbol] = unit = self.system(w).unit_of(symbol.dim)
            w.heading("Flexural rigidity")
            w.equation(eq(*([] if given.symbols else [symbol]), *w.chain(given, unit)))

        telling = Telling(shown_by=self.step.passage(write, [given]), shown_as=self.rigidity_letters)
        return self.define(symbol, given, telling)
