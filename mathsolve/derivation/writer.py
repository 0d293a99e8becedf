"""Writing the working. A result is printed once, before the first line that uses it."""

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING

from mathsolve.derivation.audit import line_holds
from mathsolve.derivation.choices import tell_choices
from mathsolve.derivation.definition import LateWords, Passage, Telling
from mathsolve.derivation.display import Display
from mathsolve.derivation.lines import Line, Lines, is_decimal_shift
from mathsolve.derivation.page import Page, is_complete
from mathsolve.derivation.scope import State
from mathsolve.derivation.trials import write_trials
from mathsolve.document.blocks import Equation, Figure, Table
from mathsolve.document.prose import Prose, Words, as_prose, listed, prose
from mathsolve.document.scene import Scene
from mathsolve.maths.algebra import is_choice
from mathsolve.maths.expr import Expr, Neg, Num, Rel, Root, Sym, eq, symbols_of
from mathsolve.maths.functions import MathsError
from mathsolve.maths.notation import UnitName
from mathsolve.maths.numerals import rounded
from mathsolve.maths.plain import plain
from mathsolve.maths.units import NO_UNIT, Unit, UnitSystem

if TYPE_CHECKING:
    from mathsolve.derivation.derivation import Derivation


class Writer:
    """What a passage writes with. `scope` is as it stood at that step: later solutions are not yet known.

    Numbers made with `numerals.quantity` may be passed anywhere: they are rounded and given their units.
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
        self._shown: dict[Sym, set[State]] = {}
        self._short_forms: dict[Sym, Expr] = {}
        self._written: set[Passage] = set()
        self._converted: set[tuple[Sym, Num]] = set()
        self._prefaces = dict(derivation.prefaces)
        self._order = {symbol: index for index, symbol in enumerate(self.scope.definitions)}
        self._aliases: dict[Sym, Expr] = {}
        for symbol, definition in self.scope.definitions.items():
            if definition.telling.shown_as:
                self._aliases[symbol] = definition.telling.shown_as.subs(self._aliases)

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
        return self.lines.tidied(expr.subs(self._aliases) if self._aliases else expr)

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

    # Working

    def chain(self, formula: Expr, unit: Unit | None = None) -> list[Expr]:
        """The links `formula = numbers = result`, checked, for a display that the caller puts together."""
        return self._line(formula, unit).links

    def result(self, symbol: Sym, formula: Expr | None = None, telling: Telling | None = None) -> None:
        """Print `symbol = formula = numbers = result`, by default from its own definition, and
        mark it shown."""
        definition = self.scope.definitions.get(symbol)
        telling = telling or (definition.telling if definition else Telling())
        written = formula or self.scope.written(symbol)
        assert written is not None
        self._show_needs(symbol, self.derivation.needs_of(written, telling), telling)
        self.mark_shown(symbol)
        self.introduce(symbol, telling)
        lead, formula = tell_choices(self, symbol, written, telling)
        if isinstance(formula, Root):
            self._write_root(symbol, formula, telling)
            return
        in_names = definition is not None and (
            definition.always or telling.timing == "known" or bool(telling.shown_as)
        )
        line = self._line(formula, telling.unit or self.derivation.units.get(symbol), symbol, in_names)
        if in_names and not self.known(formula) and symbol not in self.scope.solutions:
            self._short_forms[symbol] = line.links[-1]
        if self.known(formula):
            self.lines.units[symbol] = line.unit
        elif definition and self.scope.written(symbol) and self.known(symbol):
            line.links.extend(self._cancelled(symbol, telling))
        links = without_repeats([symbol, *telling.lead, *lead, *line.links])
        ops = ["~" if telling.approximate and link == formula else "=" for link in links[1:]]
        chain = Rel(tuple(links), tuple(ops))
        self.equation(*telling.law, chain, label=telling.label, note=self.late(telling.remark))

    def _show_needs(self, symbol: Sym, needs: list[Expr | Passage], telling: Telling) -> None:
        """A small input with no heading of its own goes under the heading of the line that uses it."""
        definitions = self.scope.definitions
        names = [each for each in symbols_of(n for n in needs if isinstance(n, Expr)) if each in definitions]
        small = [
            each
            for each in names
            if definitions[each].telling == Telling(timing="demand") and not self.is_shown(each)
        ]
        if small and telling.heading:
            inner = symbols_of(self.scope.written(each) or each for each in small)
            self.show(
                *inner,
                *(each for each in names if each not in small),
                *(n for n in needs if isinstance(n, Passage)),
            )
            self.enter(definitions[symbol].step if symbol in definitions else 0)
            self.heading(telling.heading)
        self.show(*needs)

    def _cancelled(self, symbol: Sym, telling: Telling) -> list[Expr]:
        """The end of a line whose symbols have all cancelled."""
        unit = self.lines.units[symbol] = telling.unit or self.unit_for(symbol, symbol)
        return [rounded(self.scope.value(symbol), unit, self.display.digits)]

    def _write_root(self, symbol: Sym, root: Root, telling: Telling) -> None:
        equation, variable = root.args[0].subs({root.args[1]: symbol}), root.args[1]
        assert isinstance(variable, Sym) and isinstance(root.args[0], Rel)
        self.equation(equation)
        if self.known(root):
            value = self.scope.value(symbol)
            unit = self.lines.units[symbol] = telling.unit or self.unit_for(symbol, symbol)
            self._aliases[variable] = symbol
            self.equation(self.lines.numbers(root.args[0], self.lines.system(root.args[0])))
            self.say("Find {} by trial.", symbol)
            write_trials(self, root.args[0], variable, float(value), unit)
            self.equation(eq(symbol, self.number(symbol)))

    def introduce(self, symbol: Sym, telling: Telling) -> None:
        """The heading and the sentences that lead to a definition. A step says a full sentence only once."""
        step = self.scope.definitions[symbol].step if symbol in self.scope.definitions else 0
        self.enter(step)
        self.heading(telling.heading)
        self.page.say(self.unsaid(step, telling.say))

    def unsaid(self, step: int, words: LateWords) -> Prose:
        """A step's words, or nothing if they are a full sentence that it has said already."""
        sentence = self.printable(self.late(words))
        return (
            sentence if not (step and is_complete(sentence)) or self.derivation.once((step, sentence)) else ()
        )

    def late(self, words: LateWords) -> Words:
        return words(self) if callable(words) else words

    def _line(
        self, formula: Expr, unit: Unit | None, name: Sym | None = None, in_names: bool = False
    ) -> Line:
        line = self.lines.line(formula, unit, in_names=in_names)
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
        """Show a change of unit that is more than a change of prefix, once."""
        shown = []
        for symbol, number in line.converted.items():
            own = self.lines.unit_of(symbol)
            typed = self.lines.typed(symbol)
            compound = bool(typed and typed.typed)
            powered = symbol.dim.length > 1 and not symbol.dim.force
            if (symbol, number) in self._converted or not (
                compound or powered or not is_decimal_shift(own, number.unit)
            ):
                continue
            self._converted.add((symbol, number))
            if not self.page.extend(self.printed(symbol), number):
                shown.append(eq(symbol, typed or self.lines.number(symbol), number))
        if shown:
            self.page.say_aside(self.printable(prose("Note that {}.", listed(shown))))

    # Order

    def is_shown(self, symbol: Sym) -> bool:
        return symbol in self._shown and self.scope.state(symbol) in self._shown[symbol]

    def was_ever_shown(self, symbol: Sym) -> bool:
        return symbol in self._shown

    def mark_shown(self, *symbols: Sym) -> None:
        """Note that a passage has printed these results itself."""
        for symbol in symbols:
            self._shown.setdefault(symbol, set()).add(self.scope.state(symbol))

    def show(self, *needs: Expr | Passage) -> None:
        """Print whichever of these results and passages have not been printed yet."""
        passages = [need for need in needs if isinstance(need, Passage)]
        symbols = symbols_of(need for need in needs if isinstance(need, Expr))
        for symbol in sorted(self._with_groundwork(symbols), key=self._order.__getitem__):
            if not self.is_shown(symbol):
                self._show_definition(symbol)
        for passage in passages:
            if passage not in self._written:
                self._written.add(passage)
                self.show(*passage.uses)
                self.enter(passage.step)
                passage.write(self)

    def _with_groundwork(self, symbols: Iterable[Sym]) -> set[Sym]:
        """These results and the unprinted ones that they rest on, so that all come in the order of
        the steps."""
        found = {symbol for symbol in symbols if symbol in self._order and not self.is_shown(symbol)}
        stack = list(found)
        while stack:
            symbol = stack.pop()
            telling, formula = self.scope.definitions[symbol].telling, self.scope.written(symbol)
            if formula is None or telling.shown_by or self.was_ever_shown(symbol):
                continue
            with self.scope.located(symbol):
                needs = [
                    need for need in self.derivation.needs_of(formula, telling) if isinstance(need, Expr)
                ]
            below = [each for each in symbols_of(needs) if each in self._order and each not in found]
            below = [
                each
                for each in below
                if self.scope.definitions[each].telling.timing != "demand" and not self.is_shown(each)
            ]
            found.update(below)
            stack.extend(below)
        return found

    def _show_definition(self, symbol: Sym) -> None:
        definition = self.scope.definitions[symbol]
        telling, written = definition.telling, self.scope.written(symbol)
        again = bool(self.scope.state(symbol)) and self.was_ever_shown(symbol)
        with self.scope.located(symbol):
            if written is None or (definition.step == 0 and isinstance(definition.formula, Num)):
                self.mark_shown(symbol)
            elif telling.timing == "never":
                self.mark_shown(symbol)
                self.show(written)
            elif telling.shown_by and (telling.shown_by not in self._written or not again):
                self.mark_shown(symbol)
                self.show(*telling.after, telling.shown_by)
            else:
                brief = Telling(remark=telling.remark, unit=telling.unit, branches=telling.branches)
                self.result(symbol, self._shortcut(symbol) if again else None, brief if again else telling)

    def _shortcut(self, symbol: Sym) -> Expr | None:
        """The form in the unknown that was printed for a result, if it saves working out other results."""
        form, written = self._short_forms.get(symbol), self.scope.written(symbol)
        if form is None or written is None or all(map(self.is_shown, written.symbols)):
            return None
        exact = not any(isinstance(node, Num) and node.rounded for node in form.walk())
        return (
            form
            if exact and all(map(self.is_shown, form.symbols)) and not any(map(is_choice, written.walk()))
            else None
        )

    def enter(self, step: int) -> None:
        """Print the author's `say` of a step, before the first thing that the step prints."""
        if step in self._prefaces:
            self.page.preface(self._prefaces.pop(step))


def without_repeats(links: Sequence[Expr]) -> list[Expr]:
    """The links of a chain, less any that would only repeat the one before."""
    kept: list[Expr] = []
    for link in links:
        if kept and reads_alike(kept[-1], link):
            kept[-1] = link if isinstance(link, Num) and kept[-1:] != kept[:1] and link.rounded else kept[-1]
        else:
            kept.append(link)
    return kept


def _digits(expr: Expr) -> Expr:
    numbers = (node for node in expr.walk() if isinstance(node, Num))
    return expr.subs({each: Num(each.value, each.unit) for each in numbers})


def reads_alike(one: Expr, other: Expr) -> bool:
    def signed(expr: Expr) -> object:
        if isinstance(expr, Neg) and isinstance(inner := expr.args[0], Num):
            return -inner.value, inner.unit
        return (
            (
                expr.value,
                expr.unit,
            )
            if isinstance(expr, Num) and not expr.typed
            else expr
        )

    return signed(one) == signed(other) or (
        type(one) is type(other) is not Num and _digits(one) == _digits(other)
    )
