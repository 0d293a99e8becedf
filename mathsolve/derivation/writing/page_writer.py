"""Putting words, displays, tables and lines of working on the page."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager

from mathsolve.derivation.derivation import Derivation, Origin
from mathsolve.derivation.known.data import sought
from mathsolve.derivation.numbers.display import Display
from mathsolve.derivation.numbers.lines import Line, Lines
from mathsolve.derivation.writing.page import Page
from mathsolve.document.blocks import Block, Equation, Figure, Table
from mathsolve.document.notes import (
    Meanings,
    Moment,
    Note,
    Solutions,
    anywhere,
    explained,
    map_maths,
    stands_for,
)
from mathsolve.document.prose import Prose, Words, as_prose, listed, prose
from mathsolve.document.scene import Scene
from mathsolve.maths.expr import ONE, ZERO, Expr, Num, Rel, Sym, eq, is_zero, rel, size
from mathsolve.maths.notation import Noted, UnitName, is_arithmetic
from mathsolve.maths.repeats import without_repeats
from mathsolve.maths.units import NO_UNIT, Unit

_NO_STEP = Origin()
_WORTH_PROVING = 80


class PageWriter:
    """Numbers made with `numerals.quantity` may be passed anywhere: they are rounded and given their units.

    `aliases` holds what is printed in place of a name. `once(key)` is true the first time that it is asked.
    `bounds` has the sense of each answer that is an inequality, and `branches` the outcome of each decision.
    """

    def __init__(self, derivation: Derivation, display: Display, figures: bool) -> None:
        self._derivation = derivation
        self.scope, self.names, self.problem = derivation.scope, derivation.names, derivation.problem
        self.once = derivation.once
        self.declared_units: Mapping[Sym, Unit] = derivation.units
        self.bounds, self.branches = derivation.bounds, derivation.branches
        self.display = display
        self.lines = Lines(self.scope, display)
        self.lines.units.update(derivation.units)
        self.page = Page(self._stamp)
        self.draws = figures
        self.step = 0
        self._roots: Sequence[Solutions] | None = None
        self._letters: Meanings = {}
        self._moment = Moment({})
        self._sources: dict[Expr, Expr] | None = None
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
        if figure := self.drawn(draw):
            self.page.add(figure)

    def drawn(self, draw: Callable[[], Iterable[Scene]]) -> Block | None:
        """The figure, in which each label from `printed` or `number` stands for what it was made from."""
        sources: dict[Expr, Expr] = {}
        self._sources = sources
        try:
            scenes = tuple(dict.fromkeys(draw())) if self.draws else ()
        finally:
            self._sources = None

        def traced(label: Expr, _: Prose) -> Expr:
            if label not in sources or isinstance(label, Rel | Sym | Noted):
                return label
            letters = (each for each in sources[label].symbols if each not in self.scope.definitions)
            any_values = {each: anywhere(ZERO, ONE, each.name) for each in letters}
            return explained(stands_for(label, sources[label]), any_values)

        return map_maths(Figure(scenes), traced) if scenes else None

    def printable(self, words: Words) -> Prose:
        return tuple(self.printed(part) if isinstance(part, Expr) else part for part in as_prose(words))

    def printed(self, expr: Expr) -> Expr:
        shown = self.lines.tidied(expr.subs(self.aliases))
        if series := [each for each in expr.symbols if each in self.aliases and self.is_approximate(each)]:
            shown = explained(shown, {self.aliases[each]: each for each in series})
        return self._made_from(shown, expr)

    def is_approximate(self, symbol: Sym) -> bool:
        """Whether a name stands for a series, which is printed as the function that it approximates."""
        return symbol in self.scope.definitions and self.scope.definitions[symbol].telling.approximate

    def _made_from(self, shown: Expr, source: Expr) -> Expr:
        if self._sources is not None:
            self._sources.setdefault(shown, source)
        return shown

    # Notes for the proofreader

    @contextmanager
    def solving(self, roots: Sequence[Solutions]) -> Iterator[None]:
        """The equations that are written meanwhile are true at one of these roots."""
        before, self._roots = self._roots, roots
        try:
            yield
        finally:
            self._roots = before

    @contextmanager
    def letters(self, meanings: Meanings) -> Iterator[None]:
        """In what is written meanwhile, these letters have these meanings."""
        before, self._letters = self._letters, {**self._letters, **meanings}
        try:
            yield
        finally:
            self._letters = before

    def _stamp(self, note: Note) -> Note:
        if note.moment is not None:
            return note
        now, origin = self._moment, self._derivation.origins.get(self.step, _NO_STEP)
        line, by_author = origin.where, origin.by_author
        if now.solutions is not self.scope.solutions or now.roots is not self._roots or now.where != line:
            self._moment = Moment(self.scope.solutions, self._roots, line, by_author)
        return note._replace(moment=self._moment, meanings=(*self._letters.items(), *note.meanings))

    def meanings(self) -> dict[Expr, Expr]:
        """What each letter and alias stands for, unless the alias can be worked out as it is printed."""
        known = self.scope.definitions
        return self._derivation.letters | {
            alias: symbol
            for symbol, alias in self.aliases.items()
            if symbol in known
            and not self.is_approximate(symbol)
            and not (is_arithmetic(alias) and all(each in known for each in alias.symbols))
        }

    # Values

    def known(self, expr: Expr) -> bool:
        """Whether an expression has one number for its value at this point of the working."""
        return not self.scope.open(expr)

    def sign(self, expr: Expr) -> int | None:
        """The sign of a result, at the means if it is random, or None if it depends on the symbols."""
        if not self.scope.free(expr):
            value = self.scope.value(expr)
            return (value > 0) - (value < 0)
        reduced = self.lines.reduced(expr)
        if is_zero(reduced):
            return 0
        truth = self.scope.verdict(rel(reduced, ">", ZERO)).truth if size(reduced) <= _WORTH_PROVING else None
        return None if truth is None else 1 if truth else -1

    def sought(self, exprs: Iterable[Expr]) -> list[Sym]:
        """The answers, and the symbols to be solved for, on which these expressions rest."""
        return sought(self.problem, self.scope, exprs)

    def number(self, expr: Expr, unit: Unit | None = None) -> Expr:
        """The value as printed: a rounded quantity, or a formula in the open symbols."""
        if self.known(expr):
            return self._made_from(self.lines.number(expr, unit), expr)
        return self._made_from(self.lines.line(expr, in_full=True).links[-1], expr)

    def unit_for(self, symbol: Sym, value: Expr) -> Unit:
        """The unit in which a name is reported when it has this value."""
        declared = self._derivation.units.get(symbol)
        if declared is not None or not self.known(value):
            return declared or NO_UNIT
        return self.lines.unit_of(value)

    def cell(self, expr: Expr, unit: Unit) -> Expr:
        """A value for a table whose heading, made with `column`, gives the unit."""
        if self.known(expr):
            return stands_for(self.bare(self.number(expr, unit)), expr, unit)
        return stands_for(self.number(expr), expr)

    @staticmethod
    def column(title: Words, unit: Unit) -> Prose:
        return prose("{} ({})", title, UnitName(unit)) if unit else as_prose(title)

    @staticmethod
    def bare(expr: Expr) -> Expr:
        quantities = (node for node in expr.walk() if isinstance(node, Num) and node.unit)
        return expr.subs({each: Num(each.value, NO_UNIT, each.text, each.rounded) for each in quantities})

    # Lines of working

    def chain(self, formula: Expr, unit: Unit | None = None) -> list[Expr]:
        """The links `formula = numbers = result`, for a display that the caller puts together."""
        return self.finished(self.lines.line(formula, unit)).links

    def finished(self, line: Line) -> Line:
        """A line ready to print, with its changes of unit told and its repeats dropped."""
        self._tell_conversions(line)
        line.links = without_repeats(line.links)
        return line

    def _tell_conversions(self, line: Line) -> None:
        """Show once each change of unit that is more than a change of prefix."""
        shown = []
        for symbol, number in line.converted.items():
            typed = self.lines.typed(symbol)
            shift = math.log10(self.lines.unit_of(symbol).scale / number.unit.scale)
            powered = symbol.dim.length > 1 and not symbol.dim.force
            evident = abs(shift - round(shift)) < 1e-9 and not powered and not (typed and typed.typed)
            if evident or not self._derivation.once(("converted", symbol, number)):
                continue
            if not self.page.extend(self.printed(symbol), number):
                shown.append(eq(symbol, typed or self.lines.number(symbol), number))
        if shown:
            self.page.say_aside(self.printable(prose("Note that {}.", listed(shown))))
