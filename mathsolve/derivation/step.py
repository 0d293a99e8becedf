"""What a step kind derives with: it reads its keys, defines names, and says how they are to be told."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from mathsolve.derivation.binding import bind
from mathsolve.derivation.decide import Verdict, conditions, opposite, options
from mathsolve.derivation.definition import Definition, Guard, Passage, Telling
from mathsolve.derivation.derivation import Derivation, Sketch
from mathsolve.derivation.kind import Keys, StepKind
from mathsolve.derivation.names import Function, Offer
from mathsolve.derivation.statement import authored
from mathsolve.document.notes import Exemption, noted
from mathsolve.document.prose import Prose, Words, as_prose, plain_text
from mathsolve.document.scene import Scene
from mathsolve.errors import InputError, Position
from mathsolve.maths.dimension import dim_of, dimension
from mathsolve.maths.evaluate import holds
from mathsolve.maths.expr import (
    ZERO,
    Expr,
    Mul,
    Num,
    Sym,
    is_condition,
    is_plainly_positive,
    rel,
)
from mathsolve.maths.functions import MathsError
from mathsolve.maths.plain import plain
from mathsolve.maths.units import PURE, SI, Dim, Unit, describe
from mathsolve.problem.fields import Field
from mathsolve.problem.names import normal_name
from mathsolve.problem.parser import parse_expression

if TYPE_CHECKING:
    from mathsolve.derivation.writer import Writer

_PLAIN = Telling()


@dataclass(frozen=True)
class Entry:
    """One item of `steps`, split into its kind's value and keys and the keys that every step takes."""

    kind: StepKind
    field: Field
    keys: Keys
    common: Mapping[str, Field]
    where: Position


class Step:
    """`field` is the value under the kind's name, and `keys` its entries, or for a general step those
    beside it.

    `label` is the step's `as`, `unit` its `unit`, and `mentioned` the names that later steps and answers
    spell.
    """

    def __init__(
        self,
        derivation: Derivation,
        entry: Entry,
        number: int,
        mentioned: frozenset[str],
        unit: Unit | None = None,
    ) -> None:
        self.derivation = derivation
        self.scope = derivation.scope
        self.kind, self.field, self.keys, self.where = entry.kind, entry.field, entry.keys, entry.where
        self.label = normal_name(entry.common["as"].text()) if "as" in entry.common else ""
        self.number = number
        self.mentioned = mentioned
        self.unit = unit
        self.results: list[Sym] = []

    # Reading

    def expr(self, field: Field, dim: Dim | None = None) -> Expr:
        """The value in a field, with its names bound and its dimensions checked, against `dim` if given."""
        expr = self._read(field)
        if is_condition(expr):
            raise field.error(
                f"{field.key or 'this entry'} should be a value, but it is a comparison",
                "Leave out the comparison.",
            )
        if dim is not None:
            self.expect(expr, dim, field)
        return expr

    def condition(self, field: Field) -> Expr:
        expr = self._read(field)
        if not is_condition(expr):
            raise field.error(
                f"'{field.text()}' is not a comparison", "Write it with <, <=, > or >=, as in P < P_cr."
            )
        return expr

    def _read(self, field: Field) -> Expr:
        expr, derivation = bind(self, field), self.derivation
        derivation.data.typed[field] = parse_expression(field, derivation.names, derivation.warn_at_source)
        return expr

    def expect(self, expr: Expr, dim: Dim, field: Field) -> None:
        """Refuse a value of the wrong dimension.

        A bare number passes for as long as the problem has no units.
        """
        found = dimension(expr)
        if found is None or found == dim:
            return
        cause = (
            f"{field.key or 'this entry'} should be {describe(dim)}, but {plain(expr)} is {describe(found)}"
        )
        if found:
            raise field.error(cause, "Check its units.")
        self.derivation.bare = self.derivation.bare or self.lacking_unit(expr, cause, field.where, dim)
        if self.derivation.has_units:
            raise self.derivation.bare

    def lacking_unit(self, expr: Expr, cause: str, where: Position, dim: Dim | None = None) -> InputError:
        """The error for a dimension that is wrong, naming the given without a unit that may be to blame."""
        definitions = self.scope.definitions
        suspects = [s for s in self.scope.below(expr) if s in definitions and definitions[s].step == 0]
        suspects = [s for s in suspects if not s.dim and not self.derivation.units.get(s)]
        if not suspects:
            example = f", as in {plain(expr)} {SI.unit_of(dim)}" if dim and isinstance(expr, Num) else ""
            return InputError(
                cause, where, f"Check the units{example}." if not example else f"Give it a unit{example}."
            )
        named = " or ".join(
            f"{each.name} (line {definitions[each].where.line})" for each in reversed(suspects)
        )
        return InputError(cause, where, f"The given {named} has no unit. If it needs one, add it there.")

    def input(
        self,
        field: Field,
        name: str,
        dim: Dim | None = None,
        telling: Telling | None = None,
        or_zero: bool = False,
        say: str = "",
    ) -> Expr:
        """A positive input, fit to stand in a law: the author's name or a short multiple, or else `name`.

        `say` leads in to the line that works it out, if it needs one.
        """
        expr = self.expr(field, dim)
        cause = f"{field.key} must {'not be negative' if or_zero else 'be positive'}, but it is {{}}"
        self.require(
            rel(expr, ">=" if or_zero else ">", ZERO), cause, "Check its value and sign.", field.where
        )
        if isinstance(expr, Sym) and self.scope.random(expr):
            self.scope.judge.positives.add(expr)
        parts = expr.args if isinstance(expr, Mul) else (expr,)
        bare = all(isinstance(part, Sym) or (isinstance(part, Num) and not part.unit) for part in parts)
        if bare and len(parts) <= 2 and len(expr.symbols) == 1:
            return expr
        literal = isinstance(expr, Num) and telling is None
        telling = telling or Telling(say=say, timing="never" if literal else "demand")
        symbol = self.local(name, expr, telling, positive=not or_zero, dim=dim and self.dim(dim))
        self.derivation.literals += [symbol] if literal else []
        self.derivation.data.named[self.number, field] = symbol
        return symbol

    def word(self, field: Field) -> Field:
        """The keyword in a field, which may be the name of a given that holds it."""
        found = self.derivation.names.words.get(normal_name(field.text()))
        return replace(field, scalar=found[0].text, where=found[1]) if found else field

    def dim(self, dim: Dim) -> Dim:
        """`dim`, or no dimension in a problem that uses no units. Ask after reading the inputs."""
        return dim if self.derivation.has_units else PURE

    def unknown(self, field: Field) -> Sym:
        """The symbol that a field names for this step to solve for."""
        name = normal_name(field.text())
        symbol = self.derivation.names.symbol(name, field.where)
        if self.scope.written(symbol) is not None or self.scope.random(symbol):
            raise field.error(
                f"{name} already has a value, so it cannot be solved for",
                f"Declare it in given as {name}: symbol(unit), and solve for it once.",
            )
        return symbol

    def wants(self, name: str) -> bool:
        """Whether a later step or an answer uses this output."""
        name = self.labelled(name)
        return name in self.mentioned and name not in self.derivation.names.reserved

    # Defining

    def labelled(self, name: str) -> str:
        return f"{name}_{self.label}" if self.label else name

    def symbol(self, name: str, dim: Dim = PURE, positive: bool = False) -> Sym:
        """A variable of this step's own, such as a coordinate or an angle. It has no value."""
        return Sym(self.derivation.names.unused(name), dim, positive)

    def local(
        self,
        name: str,
        formula: Expr,
        telling: Telling = _PLAIN,
        *,
        positive: bool = False,
        valid: Iterable[Guard] = (),
        dim: Dim | None = None,
    ) -> Sym:
        """A named result that only this step's own formulas can use. `dim` is for a formula that is 0."""
        symbol = self.new_symbol(self.derivation.names.unused(self.labelled(name)), formula, positive, dim)
        self.add(symbol, formula, telling, valid)
        return symbol

    def define(
        self,
        name: str,
        formula: Expr,
        telling: Telling = _PLAIN,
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
        telling: Telling = _PLAIN,
        valid: Iterable[Guard] = (),
        always: bool = False,
    ) -> None:
        """Give a formula to a symbol that was made beforehand, with `symbol` or `new_symbol`."""
        if telling.unit is None and self.unit is not None and self.unit.dim == symbol.dim:
            telling = replace(telling, unit=self.unit)
        self.derivation.add(
            Definition(symbol, formula, self.where, self.number, telling, tuple(valid), always=always)
        )

    def offer(self, name: str, meaning: Sym | Function | None) -> None:
        """Make a symbol or a function available under an output's name.

        None only lists the name for hints.
        """
        self.derivation.names.offer(self.labelled(name), Offer(meaning, self.kind.name, self.where))
        self.results += [meaning] if isinstance(meaning, Sym) else []

    def withhold(self, name: str, cause: str, remedy: str) -> None:
        """Say why an output is not defined, in case it is asked for."""
        self.derivation.names.missing[self.labelled(name)] = cause, remedy

    def solved(self, formulas: Mapping[Sym, Expr], numerical: bool = False) -> None:
        """Give symbols their values, for every earlier result too.

        The passage does so with `w.scope.reveal`.
        """
        self.scope.reveal(formulas)
        self.scope.numerical.update(formulas if numerical else ())
        self.results += formulas

    # Telling

    def passage(
        self, write: Callable[["Writer"], None], uses: Iterable[Expr] = (), always: bool = False
    ) -> Passage:
        """Working to print at this place: `always`, or when a needed result has it as `after` or
        `shown_by`."""
        passage = Passage(write, tuple(uses), self.number, always)
        self.derivation.script.append(passage)
        return passage

    def when_known(self, write: Callable[["Writer"], None], *uses: Expr, shows: bool = True) -> None:
        """Call `write` here, or after the step that solves for the last symbol in `uses`.

        With `shows`, those results are printed first.
        """
        self.derivation.script.append(
            Passage(write, uses if shows else (), self.number, always=True, awaits=uses)
        )

    def at_end(self, look: Callable[["Writer"], None]) -> None:
        """Call `look` once every symbol is solved for: for warnings and self-checks, which print nothing."""
        self.derivation.last_looks.append(look)

    def sketch(self, draw: Sketch) -> None:
        """A figure for the problem's statement. It is drawn before the working, so it gives nothing away."""

        def drawn(w: "Writer") -> list[Scene]:
            if scenes := list(draw(w)):
                self.shows()
            return scenes

        self.derivation.sketches.append(drawn)

    def shows(self, *keys: str) -> None:
        """Say, while drawing the sketch, that it gives every number under these keys."""
        self.derivation.data.drawn.setdefault(self.number, set()).update(keys)

    def explain(self, letter: Expr, meaning: Expr) -> None:
        """Tell the proofreader what a letter that is only printed stands for, throughout the solution."""
        self.derivation.letters[letter] = meaning

    def warn(self, words: Words) -> None:
        """A warning for the JSON, the terminal and the foot of the solution."""
        own = self.derivation.origins.get(self.number, (None, False))[1]
        self.derivation.warnings[plain_text(words)] = tuple(
            noted(part, exempt=Exemption.AUTHOR) if own and isinstance(part, Expr) else part
            for part in as_prose(words)
        )

    def check(self, what: str, passed: bool) -> None:
        """Record a self-check. A failure stops the output."""
        self.derivation.check(what, passed, self.where)

    def prose(self, field: Field) -> Prose:
        """An author's Markdown, with its `{{givens}}`."""
        return authored(self.derivation, field)

    # Deciding

    def guard(self, condition: Expr, cause: str, remedy: str, where: Position | None = None) -> Guard:
        return Guard(condition, cause, remedy, where or self.where)

    def require(
        self, condition: Expr, cause: str, remedy: str, where: Position | None = None, screens: bool = True
    ) -> None:
        """Refuse the problem unless this holds, now or once its symbols are known."""
        guard = Guard(condition, cause, remedy, where or self.where, screens)
        truth = self.scope.verdict(condition).truth
        if truth is False:
            raise self.derivation.refusal(guard)
        if truth is None:
            self.derivation.guards.append(guard)
            self.scope.samples.conditions.append(condition)

    def decide(self, subject: Expr) -> Verdict:
        """Settle a condition or a choice that the shape of the working depends on.

        If it waits only for symbols that are solved for later, it is taken at their trial values, and the
        derivation is run again if the solution turns out otherwise. Where a formula will do, use `Cases`.
        """
        verdict = self.scope.verdict(subject)
        if verdict.option is not None or not self.scope.free(subject) <= self.scope.awaited:
            return verdict
        self.derivation.used_trial = True
        tests = (
            [[opposite(subject)], [subject]]
            if is_condition(subject)
            else [conditions(subject, k) for k in range(len(options(subject)))]
        )
        for index, test in enumerate(tests):
            if all(holds(each, self.scope.samples.value) for each in test):
                self.derivation.suppositions += [
                    each for each in test if each not in self.derivation.suppositions
                ]
                return Verdict(index, "trial")
        raise MathsError("none of the cases applies")

    def sample(self, expr: Expr) -> float:
        """A value to draw with: the true one, or one at representative values of the symbols."""
        return float(self.scope.samples.value(expr))
