"""Putting words, displays, tables and checked lines on the page."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING

from mathsolve.derivation.audit import line_holds
from mathsolve.derivation.display import Display
from mathsolve.derivation.lines import Line, Lines
from mathsolve.derivation.page import Page
from mathsolve.derivation.repeats import without_repeats
from mathsolve.document.blocks import Equation, Figure, Table
from mathsolve.document.prose import Prose, Words, as_prose, listed, prose
from mathsolve.document.scene import Scene
from mathsolve.maths.expr import Expr, Num, Sym, eq
from mathsolve.maths.functions import MathsError
from mathsolve.maths.notation import UnitName
from mathsolve.maths.plain import plain
from mathsolve.maths.units import NO_UNIT, Unit, UnitSystem

if TYPE_CHECKING:
    from mathsolve.derivation.derivation import Derivation


class Pen:
    """Numbers made with `numerals.quantity` may be passed anywhere: they are rounded and given their units.

    `aliases` holds what is printed in place of a name.
    """

    def __init__(self, derivation: "Derivation", display: Display, figures: bool) -> None:
        self.derivation = derivation
        self.scope = derivation.scope
        self.display = display
        self.lines = Lines(self.scope, display)
        self.lines.units.update(derivation.units)
        self.page = Page()
        self.draws = figures
        self.lines_checked = 0
        self.aliases: dict[Sym, Expr] = {}
        for symbol, definition in self.scope.definitions.items():
            if definition.telling.shown_as:
                self.aliases[symbol] = definition.telling.shown_as.subs(self.aliases)

    # Plain output

    def heading(self, words: Words) -> None:
        """A run-in heading, without its full stop."""
        self.page.heading(self.printable(words))

    def say(self, template: str, *values: Words) -> None:
        """One or more sentences, filled in as by `prose`. They join the paragraph in hand."""
        self.page.say(self.printable(prose(template, *values)))

    def equation(self, *items: Expr, label: Expr | None = None, note: Words = "") -> None:
        """A display, exactly as given."""
        self.page.add(Equation(tuple(map(self.printed, items)), label, self.printable(note)))

    def table(
        self, head: Iterable[Words], rows: Iterable[Iterable[Words]], foot: Iterable[Words] = ()
    ) -> None:
        body = tuple(tuple(map(self.printable, row)) for row in rows)
        self.page.add(Table(tuple(map(self.printable, head)), body, tuple(map(self.printable, foot))))

    def figure(self, draw: Callable[[], Iterable[Scene]]) -> None:
        """Drawings side by side. `draw` is not called if the output has no figures."""
        if self.draws and (scenes := tuple(draw())):
            self.page.add(Figure(scenes))

    def printable(self, words: Words) -> Prose:
        return tuple(self.printed(part) if isinstance(part, Expr) else part for part in as_prose(words))

    def printed(self, expr: Expr) -> Expr:
        return self.lines.tidied(expr.subs(self.aliases))

    # Values

    def known(self, expr: Expr) -> bool:
        """Whether an expression has one number for its value at this point of the working."""
        return not self.scope.open(expr)

    def number(self, expr: Expr, unit: Unit | None = None) -> Expr:
        """The value as printed: a rounded quantity, or a formula in the open symbols."""
        if self.known(expr):
            return self.lines.number(expr, unit)
        return self.lines.line(expr, in_full=True).links[-1]

    def unit_for(self, symbol: Sym, value: Expr) -> Unit:
        """The unit in which a name is reported when it has this value."""
        declared = self.derivation.units.get(symbol)
        if declared is not None or not self.known(value):
            return declared or NO_UNIT
        return self.lines.unit_of(value)

    def cell(self, expr: Expr, unit: Unit) -> Expr:
        """A value for a table whose heading, made with `column`, gives the unit."""
        return self.bare(self.number(expr, unit)) if self.known(expr) else self.number(expr)

    @staticmethod
    def column(title: Words, unit: Unit) -> Prose:
        return prose("{} ({})", title, UnitName(unit)) if unit else as_prose(title)

    def in_units(self, expr: Expr, system: UnitSystem) -> Expr:
        """`expr` with its known names as bare numbers, for lines that follow "In kN and m,"."""
        return self.bare(self.lines.numbers(expr, system))

    @staticmethod
    def bare(expr: Expr) -> Expr:
        quantities = (node for node in expr.walk() if isinstance(node, Num) and node.unit)
        return expr.subs({each: Num(each.value, NO_UNIT, each.text, each.rounded) for each in quantities})

    # Checked lines

    def chain(self, formula: Expr, unit: Unit | None = None) -> list[Expr]:
        """The links `formula = numbers = result`, checked, for a display that the caller puts together."""
        return self.checked(self.lines.line(formula, unit)).links

    def checked(self, line: Line, name: Sym | None = None) -> Line:
        """A line ready to print: checked, with its changes of unit told and its repeats dropped."""
        self.check(line.links, name)
        self._tell_conversions(line)
        line.links = without_repeats(line.links)
        return line

    def check(self, links: Sequence[Expr], name: Sym | None = None) -> None:
        """Self-check printed expressions that are said to be equal."""
        try:
            passed = line_holds(links, self.scope.samples.value)
        except MathsError:
            if all(map(self.known, links)):
                raise
            return  # The stand-in values lie outside the formula's domain.
        self.lines_checked += 1
        if not passed:
            where = self.scope.definitions[name].where if name in self.scope.definitions else None
            self.derivation.check(f"the line {plain(eq(*links))} gives its result", False, where)

    def _tell_conversions(self, line: Line) -> None:
        """Show once each change of unit that is more than a change of prefix."""
        shown = []
        for symbol, number in line.converted.items():
            typed = self.lines.typed(symbol)
            shift = math.log10(self.lines.unit_of(symbol).scale / number.unit.scale)
            powered = symbol.dim.length > 1 and not symbol.dim.force
            evident = abs(shift - round(shift)) < 1e-9 and not powered and not (typed and typed.typed)
            if evident or not self.derivation.once(("converted", symbol, number)):
                continue
            if not self.page.extend(self.printed(symbol), number):
                shown.append(eq(symbol, typed or self.lines.number(symbol), number))
        if shown:
            self.page.say_aside(self.printable(prose("Note that {}.", listed(shown))))
