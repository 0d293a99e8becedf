"""The half of a `Step` that defines names, says how they are told, and settles conditions."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import cache
from random import Random
from typing import TypeVar

from mathsolve.derivation.definition import Definition, Function, Guard, Passage, Telling
from mathsolve.derivation.derivation import Derivation, Origin
from mathsolve.derivation.known.data import sought
from mathsolve.derivation.known.names import Offer
from mathsolve.derivation.known.verdict import Verdict
from mathsolve.derivation.numbers.lines import Lines
from mathsolve.derivation.writer import Writer
from mathsolve.derivation.writing.statement import authored
from mathsolve.document.notes import Exemption, noted
from mathsolve.document.prose import Prose, Words, as_prose, plain_text
from mathsolve.document.scene import Scene
from mathsolve.errors import InputError, Position
from mathsolve.maths.algebra import tidy
from mathsolve.maths.dimension import dim_of, dimension
from mathsolve.maths.expr import (
    Expr,
    Num,
    Sym,
    is_plainly_positive,
    is_zero,
)
from mathsolve.maths.functions import MathsError
from mathsolve.maths.plain import plain
from mathsolve.maths.units import PURE, SI, Dim, Number, Unit
from mathsolve.problem.fields import Field

Shared = TypeVar("Shared")
PLAIN = Telling()


class Definer:
    """`number` counts the steps from 1, `label` is the step's `as`, and `unit` its `unit`.

    `once(key)` is true the first time that it is asked. `data` records what a student's sheet must show.
    """

    def __init__(
        self, derivation: Derivation, number: int, where: Position, label: str, unit: Unit | None
    ) -> None:
        self._derivation = derivation
        self.scope, self.names, self.problem = derivation.scope, derivation.names, derivation.problem
        self.conditions, self.data, self.once = derivation.conditions, derivation.data, derivation.once
        self.number, self.where, self.label, self.unit = number, where, label, unit
        self.results: list[Sym] = []
        self._origin = derivation.origins.get(number, Origin())

    # Other steps

    def shared(self, cls: type[Shared]) -> Shared:
        """The one object of this class in the derivation, through which steps hand things on."""
        found = self._derivation.shared.get(cls)
        if not isinstance(found, cls):
            found = self._derivation.shared[cls] = cls()
        return found

    def follows(self, kind: str) -> bool:
        """Whether a step of this kind came before."""
        return any(each.kind == kind for k, each in self._derivation.origins.items() if k < self.number)

    def sought(self, exprs: Iterable[Expr]) -> list[Sym]:
        """The answers, and the symbols to be solved for, on which these expressions rest."""
        return sought(self.problem, self.scope, exprs)

    # Units

    @property
    def has_units(self) -> bool:
        return self._derivation.has_units

    def uses_unit(self, unit: Unit) -> None:
        """Count a unit as typed, as when a table brings its own into a problem."""
        self._derivation.seen.append(unit)
        if self._derivation.bare and self.has_units:
            raise self._derivation.bare

    def printed_numbers(self) -> Lines:
        """Values as they would be printed, for a message."""
        return self._derivation.lines()

    def values_in(self, condition: Expr, joint: str = "and") -> str:
        """The sides of a condition with their values in one unit, for a message."""
        return self._derivation.values_in(condition, joint)

    def lacking_unit(self, expr: Expr, cause: str, where: Position, dim: Dim | None = None) -> InputError:
        """The error for a dimension that is wrong, naming the given without a unit that may be to blame."""
        definitions = self.scope.definitions
        suspects = [s for s in self.scope.below(expr) if s in definitions and definitions[s].step == 0]
        suspects = [s for s in suspects if not s.dim and not self._derivation.units.get(s)]
        if not suspects:
            example = f", as in {plain(expr)} {SI.unit_of(dim)}" if dim and isinstance(expr, Num) else ""
            return InputError(
                cause, where, f"Check the units{example}." if not example else f"Give it a unit{example}."
            )
        named = " or ".join(
            f"{each.name} (line {definitions[each].where.line})" for each in reversed(suspects)
        )
        return InputError(cause, where, f"The given {named} has no unit. If it needs one, add it there.")

    # Defining

    def labelled(self, name: str) -> str:
        return f"{name}_{self.label}" if self.label else name

    def symbol(self, name: str, dim: Dim = PURE, positive: bool = False) -> Sym:
        """A variable of this step's own, such as a coordinate or an angle. It has no value."""
        return Sym(self.names.unused(name), dim, positive)

    def open_symbol(self, name: str, dim: Dim, typical: float) -> Sym:
        """A positive input that the author left out. It is drawn and checked at about `typical`, in SI."""
        symbol = self.symbol(self.labelled(name), dim, positive=True)
        self._derivation.add(Definition(symbol, None, self.where, self.number))
        self.scope.samples.scales[symbol] = typical if dim else 1.0
        return symbol

    def local(
        self,
        name: str,
        formula: Expr,
        telling: Telling = PLAIN,
        *,
        positive: bool = False,
        valid: Iterable[Guard] = (),
        dim: Dim | None = None,
    ) -> Sym:
        """A named result that only this step's own formulas can use. `dim` is for a formula that is 0."""
        symbol = self.new_symbol(self.names.unused(self.labelled(name)), formula, positive, dim)
        self.add(symbol, formula, telling, valid)
        return symbol

    def define(
        self,
        name: str,
        formula: Expr,
        telling: Telling = PLAIN,
        *,
        positive: bool = False,
        valid: Iterable[Guard] = (),
        dim: Dim | None = None,
    ) -> Sym:
        """An output of this step, which later steps and answers can use."""
        symbol = self.local(name, formula, telling, positive=positive, valid=valid, dim=dim)
        self.offer(name, symbol)
        return symbol

    def new_symbol(self, name: str, formula: Expr, positive: bool = False, dim: Dim | None = None) -> Sym:
        zero = dim is None and dimension(formula) is None
        return Sym(name, dim or dim_of(formula), positive or is_plainly_positive(formula), zero=zero)

    def add(
        self,
        symbol: Sym,
        formula: Expr,
        telling: Telling = PLAIN,
        valid: Iterable[Guard] = (),
        always: bool = False,
    ) -> None:
        """Give a formula to a symbol that was made beforehand, with `symbol` or `new_symbol`."""
        if telling.unit is None and self.unit is not None and self.unit.dim == symbol.dim:
            telling = replace(telling, unit=self.unit)
        self._derivation.add(
            Definition(symbol, formula, self.where, self.number, telling, tuple(valid), always=always)
        )

    def offer(self, name: str, meaning: Sym | Function | None) -> None:
        """Make a symbol or a function available under an output's name.

        None only lists the name for hints.
        """
        self.names.offer(self.labelled(name), Offer(meaning, self._origin.kind, self.where))
        self.results += [meaning] if isinstance(meaning, Sym) else []

    def offer_unless_taken(self, name: str, define: Callable[[], Sym]) -> None:
        """An output that gives way to another step's of the same name.

        `define` runs only when the name is first used, but its working is printed at this place.
        """
        script, place = self._derivation.script, self.passage(lambda _: None)

        @cache
        def define_here() -> Sym:
            end, symbol = len(script), define()
            start = script.index(place)
            script[start:] = [*script[end:], *script[start:end]]
            return symbol

        self.names.offer(self.labelled(name), Offer(None, self._origin.kind, self.where, define_here))

    def withhold(self, name: str, cause: str, remedy: str) -> None:
        """Say why an output is not defined, in case it is asked for."""
        self.names.missing[self.labelled(name)] = cause, remedy

    def solved(self, formulas: Mapping[Sym, Expr], numerical: bool = False) -> None:
        """Give symbols their values, for every earlier result too.

        The passage does so with `w.scope.reveal`.
        """
        self.scope.reveal(formulas)
        self.scope.numerical.update(formulas if numerical else ())
        self.results += formulas

    # Telling

    def passage(
        self, write: Callable[[Writer], None], uses: Iterable[Expr] = (), always: bool = False
    ) -> Passage:
        """Working to print at this place: `always`, or when a needed result has it as `after` or
        `shown_by`."""
        passage = Passage(write, tuple(uses), self.number, always)
        self._derivation.script.append(passage)
        return passage

    def when_known(self, write: Callable[[Writer], None], *uses: Expr, shows: bool = True) -> None:
        """Call `write` here, or after the step that solves for the last symbol in `uses`.

        With `shows`, those results are printed first.
        """
        self._derivation.script.append(
            Passage(write, uses if shows else (), self.number, always=True, awaits=uses)
        )

    def at_end(self, look: Callable[[Writer], None]) -> None:
        """Call `look` once every symbol is solved for: for warnings and self-checks, which print nothing."""
        self._derivation.last_looks.append(look)

    def sketch(self, draw: Callable[[Writer], Iterable[Scene]]) -> None:
        """A figure for the problem's statement. It is drawn before the working, so it gives nothing away."""

        def drawn(w: Writer) -> list[Scene]:
            if scenes := list(draw(w)):
                self.shows()
            return scenes

        self._derivation.sketches.append(drawn)

    def shows(self, *keys: str) -> None:
        """Say, while drawing the sketch, that it gives every number under these keys."""
        self.data.drawn.setdefault(self.number, set()).update(keys)

    def explain(self, letter: Expr, meaning: Expr) -> None:
        """Tell the proofreader what a letter that is only printed stands for, throughout the solution."""
        self._derivation.letters[letter] = meaning

    def warn(self, words: Words) -> None:
        """A warning for the JSON, the terminal and the foot of the solution."""
        own = self._origin.by_author
        self._derivation.warnings[plain_text(words)] = tuple(
            noted(part, exempt=Exemption.AUTHOR) if own and isinstance(part, Expr) else part
            for part in as_prose(words)
        )

    def warn_author(self, message: str) -> None:
        """A remark on how the file was read, starting with its `file:line:`. It stays off the page."""
        self._derivation.warn_at_source(message)

    def report(self, name: str, outcome: str) -> None:
        """Record how a decision came out, for the JSON and the summary of variants."""
        self._derivation.branches[self.labelled(name)] = outcome

    def bound(self, symbol: Sym, op: str) -> None:
        """Have an answer printed as an inequality, as in d ≥ 20 mm."""
        self._derivation.bounds[symbol] = op

    def check(self, what: str, passed: bool) -> None:
        """Record a self-check. A failure stops the output."""
        self._derivation.check(what, passed, self.where)

    @property
    def preface(self) -> Prose:
        """The author's `say`."""
        return self._derivation.prefaces.get(self.number, ())

    def prose(self, field: Field) -> Prose:
        """An author's Markdown, with its `{{givens}}`."""
        return authored(self._derivation, field)

    # Deciding

    def guard(self, condition: Expr, cause: str, remedy: str, where: Position | None = None) -> Guard:
        return Guard(condition, cause, remedy, where or self.where)

    def require(
        self, condition: Expr, cause: str, remedy: str, where: Position | None = None, screens: bool = True
    ) -> None:
        """Refuse the problem unless this holds, now or once its symbols are known."""
        self.conditions.require(Guard(condition, cause, remedy, where or self.where, screens))

    def decide(self, subject: Expr) -> Verdict:
        """Settle a condition or a choice that the shape of the working depends on.

        If it waits only for symbols that are solved for later, it is taken at their trial values, and the
        derivation is run again if the solution turns out otherwise. Where a formula will do, use `Cases`.
        """
        return self.conditions.decide(subject)

    def is_zero(self, expr: Expr, proved: bool = False, any_givens: bool = False) -> bool:
        """Whether it is zero whatever values its open symbols take, as tried at unrelated values.

        With `proved`, algebra must show it too, for a formula that may only be tiny or flat there.
        With `any_givens`, it must also stay zero when the given numbers change.
        """
        symbols = self.scope.open(expr)
        if any_givens:
            symbols |= set(filter(self.scope.is_given_number, self.scope.below(expr)))
        try:
            value = self.generic(symbols)(expr)
        except MathsError:
            value = 0 if proved and symbols else 1
        return value == 0 and not (proved and symbols and not is_zero(tidy(expr)))

    def generic(self, symbols: Iterable[Sym]) -> Callable[[Expr], Number]:
        """Values with these symbols moved a little off the representative ones, so that none are equal."""
        moved = {
            each: (self.sample(each) or 1.0) * Random(each.name).uniform(1.001, 1.02) for each in symbols
        }
        samples = self.scope.samples
        return samples.evaluator({**samples.point(), **moved}) if moved else self.scope.value

    def sample(self, expr: Expr) -> float:
        """A value to draw with: the true one, or one at representative values of the symbols."""
        return float(self.scope.samples.value(expr))
