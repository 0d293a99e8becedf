"""Writing the working in order. A result is printed once, before the first line that uses it."""

from collections.abc import Iterable
from contextlib import nullcontext
from dataclasses import replace
from itertools import takewhile

from mathsolve.derivation.definition import LateWords, Passage, Remark, Sense, Telling
from mathsolve.derivation.derivation import Derivation
from mathsolve.derivation.known.formulas import State
from mathsolve.derivation.numbers.display import Display
from mathsolve.derivation.writing.choices import comparison, show_grounds, tell_choices
from mathsolve.derivation.writing.page import is_complete, split_title
from mathsolve.derivation.writing.page_writer import PageWriter
from mathsolve.derivation.writing.trials import write_root, write_trials
from mathsolve.document.notes import explained
from mathsolve.document.prose import Prose, Words, prose
from mathsolve.maths.algebra import is_choice
from mathsolve.maths.expr import Expr, Num, Rel, Root, Sym, eq, symbols_of
from mathsolve.maths.numerals import rounded
from mathsolve.maths.repeats import without_repeats
from mathsolve.maths.units import Unit, noun_for
from mathsolve.problem.model import Problem


def _is_small_input(telling: Telling) -> bool:
    return telling.timing == "demand" and replace(telling, say="") == Telling(timing="demand")


class Writer(PageWriter):
    """What a passage writes with. `scope` is as it stood at that step: later solutions are not yet known."""

    def __init__(self, derivation: Derivation, display: Display, figures: bool) -> None:
        super().__init__(derivation, display, figures)
        self._shown: dict[Sym, set[State]] = {}
        self._short_forms: dict[Sym, tuple[State, Expr]] = {}
        self._written: set[Passage] = set()
        self._prefaces = dict(derivation.prefaces)
        self._prefaced = 0
        self._after_model = False
        self._order = {symbol: index for index, symbol in enumerate(self.scope.definitions)}

    # One result

    def result(self, symbol: Sym, formula: Expr | None = None, telling: Telling | None = None) -> None:
        """Print `symbol = formula = numbers = result`, by default as it is defined, and mark it shown."""
        definition = self.scope.definitions.get(symbol)
        telling = telling or (definition.telling if definition else Telling())
        written = formula or self.scope.written(symbol)
        assert written is not None
        self._lead_up_to(symbol, written, telling)
        lead, formula = tell_choices(self, symbol, written, telling)
        if isinstance(formula, Root):
            write_root(self, symbol, formula)
            return
        unit = telling.unit or self._derivation.units.get(symbol)
        in_names = bool(definition and (definition.always or telling.timing == "known" or telling.shown_as))
        in_names |= bool(self.scope.pending(formula))  # The step that solves for it works in letters.
        if telling.direct and self._result_in_numbers(symbol, formula, telling, unit):
            return
        line = self.finished(self.lines.line(formula, unit, in_names=in_names))
        if self.known(formula):
            self.lines.units[symbol] = line.unit
        elif definition and self.scope.written(symbol) and self.known(symbol):  # Its symbols have cancelled.
            unit = self.lines.units[symbol] = unit or self.unit_for(symbol, symbol)
            line.links.append(rounded(self.scope.value(symbol), unit, self.display.digits))
        elif in_names and symbol not in self.scope.solutions:
            self._short_forms[symbol] = self.scope.state(symbol), line.links[-1]
        links = without_repeats([symbol, *telling.lead, *lead, *line.links])
        ops = tuple("~" if telling.approximate and link == formula else "=" for link in links[1:])
        if any(map(self.is_approximate, formula.symbols)) and formula in links[:-1]:
            ops = tuple("~" if before == formula else "=" for before in links[:-1])
        meanings = {
            **dict(telling.meanings),
            **({telling.lead[0]: symbol} if telling.approximate and telling.lead else {}),
        }
        items = (explained(each, meanings) for each in (*telling.law, Rel(tuple(links), ops)))
        self.equation(*items, label=telling.label, note=self.remark(symbol, telling.remark))

    def _result_in_numbers(self, symbol: Sym, formula: Expr, telling: Telling, unit: Unit | None) -> bool:
        """`law in numbers   symbol = value`, if the symbol is all that the law lacks."""
        if len(telling.law) != 1 or not symbol.dim or not all(map(self.known, (formula, *telling.law))):
            return False
        line = self.lines.solved_directly(telling.law[0], symbol, formula, unit)
        self._tell_conversions(line)
        self.lines.units[symbol] = line.unit
        law, value = line.links
        self.equation(law, eq(symbol, value), label=telling.label, note=self.remark(symbol, telling.remark))
        return True

    def remark(self, symbol: Sym, remark: Remark) -> Words:
        return remark.remark(self.sign(symbol)) if isinstance(remark, Sense) else self.late(remark)

    def _lead_up_to(self, symbol: Sym, formula: Expr, telling: Telling) -> None:
        """What a line rests on, then its heading, any small input that has no heading, and its words."""
        definitions = self.scope.definitions
        step = definitions[symbol].step if symbol in definitions else 0
        names = self._needed_names(formula, telling)
        small = [each for each in names if telling.heading and _is_small_input(definitions[each].telling)]
        beneath = symbols_of(self.scope.written(each) or each for each in small)
        self.show(*beneath, *(each for each in names if each not in small), *telling.after)
        self.mark_shown(symbol)
        self.enter(step)
        self.heading(telling.heading or self._own_heading(symbol, step))
        self.show(*small)
        self.page.say(self.unsaid(step, telling.say))

    def _own_heading(self, symbol: Sym, step: int) -> Words:
        """For a formula of the author's that would stand under a model's heading: the result it leads to."""
        origins, definitions = self._derivation.origins, self.scope.definitions
        is_authors = symbol in definitions and definitions[symbol].always
        if self._after_model and is_authors and (step not in origins or not origins[step].is_model):
            own = (each for each in definitions.values() if self._order[each.symbol] >= self._order[symbol])
            run = takewhile(lambda each: each.step not in origins or not origins[each.step].is_model, own)
            goals = [each.symbol for each in run if each.always and symbol in self.scope.below(each.symbol)]
            asked = {find.name for find in self.problem.find}
            goal = next((each for each in goals if each.name in asked), goals[-1])
            return prose("{} {}", noun_for(goal.dim).capitalize() or "Value of", goal)
        return ""

    def _needed_names(self, formula: Expr, telling: Telling) -> list[Sym]:
        """The unprinted results that a formula uses."""
        needs = (need for need in self._derivation.needs_of(formula, telling) if isinstance(need, Expr))
        return [each for each in symbols_of(needs) if each in self._order and not self.is_shown(each)]

    def unsaid(self, step: int, words: LateWords) -> Prose:
        """A step's words, or nothing if they are a full sentence that it has said already."""
        sentence = self.printable(self.late(words))
        repeated = step and is_complete(sentence) and not self._derivation.once((step, sentence))
        return () if repeated else sentence

    def late(self, words: LateWords) -> Words:
        return words(self) if callable(words) else words

    def enter(self, step: int) -> None:
        """Print the author's `say` of a step, before the first thing that the step prints."""
        self.step, origin = step, self._derivation.origins.get(step)
        self._after_model |= bool(origin and origin.is_model)
        if step in self._prefaces:
            self._prefaced = max(step, self._prefaced)
            self._after_model &= not split_title(self._prefaces[step])[0]
            self.page.preface(self._prefaces.pop(step))

    # Longer passages

    def trials(self, equation: Rel, variable: Sym, root: float, unit: Unit) -> None:
        """A table that closes in on the root of an equation whose only open symbol is `variable`."""
        write_trials(self, equation, variable, root, unit)

    def grounds(self, reasons: list[Expr]) -> Prose:
        """Work out the sides of true conditions, and give the conditions with their values."""
        return show_grounds(self, reasons)

    def comparison(self, link: Rel) -> Rel:
        """`a = 3 kN < b = 5 kN`: a comparison with its values."""
        return comparison(self, link)

    def for_variant(self, problem: Problem) -> "Writer":
        """A writer for the same problem with other givens, whose values this page can then quote."""
        return Writer(self._derivation.rederive(problem), self.display, figures=False)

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
                earlier = self.scope.definitions[symbol].step < self._prefaced
                with self.page.before_preface() if earlier else nullcontext():
                    self._show_definition(symbol)
        for passage in passages:
            if passage not in self._written:
                self._written.add(passage)
                self.show(*passage.uses)
                self.enter(passage.step)
                passage.write(self)

    def _with_groundwork(self, symbols: Iterable[Sym]) -> set[Sym]:
        """These results and the unprinted ones beneath them, so that all come in the order of the steps."""
        definitions = self.scope.definitions
        found = {symbol for symbol in symbols if symbol in self._order and not self.is_shown(symbol)}
        stack = list(found)
        while stack:
            symbol = stack.pop()
            telling, formula = definitions[symbol].telling, self.scope.written(symbol)
            if formula is None or telling.shown_by or self.was_ever_shown(symbol):
                continue
            with self.scope.located(symbol):
                names = self._needed_names(formula, telling)
            below = [
                each for each in names if each not in found and definitions[each].telling.timing != "demand"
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
        """The form in the unknown that was printed for a result, if it saves working out other results.

        One that was printed under a supposition is of no use once that is dropped.
        """
        written = self.scope.written(symbol)
        if symbol not in self._short_forms or written is None or all(map(self.is_shown, written.symbols)):
            return None
        state, form = self._short_forms[symbol]
        if not state <= self.scope.state(symbol):
            return None
        inexact = any(isinstance(node, Num) and node.rounded for node in form.walk())
        decides = any(map(is_choice, written.walk()))
        return None if inexact or decides or not all(map(self.is_shown, form.symbols)) else form
