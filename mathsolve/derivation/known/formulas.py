"""The definitions made so far, and what follows from them: values, expansions and open symbols."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field

from mathsolve.derivation.definition import Definition, Guard, RandomVariable
from mathsolve.derivation.known.verdict import Verdict
from mathsolve.errors import InputError
from mathsolve.maths.algebra import tidy
from mathsolve.maths.conditions import is_decision, option
from mathsolve.maths.evaluate import evaluate, holds
from mathsolve.maths.expr import Expr, Num, Rel, Sym, occurrences
from mathsolve.maths.functions import MathsError
from mathsolve.maths.units import LENGTH, Number

State = frozenset[tuple[Sym, Expr]]


@dataclass
class _Memo:
    values: dict[Expr, Number] = field(default_factory=dict)
    formulas: dict[Sym, Expr | None] = field(default_factory=dict)
    opens: dict[Expr, frozenset[Sym]] = field(default_factory=dict)
    states: dict[Sym, State] = field(default_factory=dict)
    expansions: dict[tuple[Sym, bool], Expr] = field(default_factory=dict)
    verdicts: dict[Expr, Verdict] = field(default_factory=dict)


class Formulas(ABC):
    """A symbol is *open* while it has no value: it is symbolic, random, or not solved for yet.

    `solutions` overrides formulas: it holds what steps have solved for, or for a moment suppose.
    `awaited` are the symbols that some step solves for, `asked` the answers, and `numerical`
    the names found by iteration. `found_from` gives the names that went into such a number.
    `assumptions` are the inequalities that the symbols are taken to meet.
    `explain` words the values that break a guard.
    """

    def __init__(self, explain: Callable[[Guard], InputError]) -> None:
        self.definitions: dict[Sym, Definition] = {}
        self.solutions: dict[Sym, Expr] = {}
        self.awaited: set[Sym] = set()
        self.asked: set[Sym] = set()
        self.numerical: set[Sym] = set()
        self.found_from: dict[Sym, set[Sym]] = {}
        self.assumptions: list[Rel] = []
        self._explain = explain
        self.forget()

    @abstractmethod
    def _decide(self, choice: Expr) -> Verdict: ...

    @abstractmethod
    def _is_constant(self, expr: Expr, symbols: frozenset[Sym]) -> bool: ...

    def forget(self) -> None:
        """Drop what was worked out, after a change that bears on it."""
        self._memo = _Memo()
        self._memos = {frozenset(self.solutions.items()): self._memo}

    def define(self, definition: Definition) -> None:
        self.definitions[definition.symbol] = definition
        if any(definition.symbol in memo.formulas for memo in self._memos.values()):
            self.forget()

    @contextmanager
    def afresh(self) -> Iterator[None]:
        """For a while, neither use nor add to what was worked out."""
        before = self._memo, self._memos
        self.forget()
        try:
            yield
        finally:
            self._memo, self._memos = before

    def set_solutions(self, solutions: Mapping[Sym, Expr]) -> None:
        self.solutions = dict(solutions)
        key = frozenset(solutions.items())
        self._memo = self._memos[key] = self._memos.get(key) or self._fixed_part()

    def _fixed_part(self) -> _Memo:
        """What no solution can change: the results that were known before anything was solved for."""
        first = self._memos.get(frozenset(), _Memo())
        fixed = [symbol for symbol in first.formulas if first.opens.get(symbol) == frozenset()]
        if not self.solutions.keys().isdisjoint(fixed):
            return _Memo()
        return _Memo(
            values={symbol: first.values[symbol] for symbol in fixed if symbol in first.values},
            formulas={symbol: first.formulas[symbol] for symbol in fixed},
            opens=dict.fromkeys(fixed, frozenset()),
        )

    def reveal(self, formulas: Mapping[Sym, Expr]) -> None:
        """From now on, these symbols stand for these formulas."""
        self.set_solutions({**self.solutions, **formulas})

    def supposing(self, formulas: Mapping[Sym, Expr]) -> AbstractContextManager[None]:
        """For a while, let these names stand for these formulas."""
        return self.as_if({**self.solutions, **formulas})

    @contextmanager
    def as_if(self, solutions: Mapping[Sym, Expr]) -> Iterator[None]:
        """For a while, let these be the only solutions."""
        before = self.solutions
        self.set_solutions(solutions)
        try:
            yield
        finally:
            self.set_solutions(before)

    def written(self, symbol: Sym) -> Expr | None:
        """The formula of a name as it was defined or solved for."""
        definition = self.definitions.get(symbol)
        return self.solutions.get(symbol) or (definition.formula if definition else None)

    def formula(self, symbol: Sym) -> Expr | None:
        """The formula, with every choice taken that does not depend on chance."""
        if symbol not in self._memo.formulas:
            written = self.written(symbol)
            if written is not None and not self.is_tried_later(symbol):
                written = self.resolved(written)
                watched = symbol in self.asked or symbol in self.solutions or self.definitions[symbol].always
                written = self._cancelled(written) if watched else written
            self._memo.formulas[symbol] = written
        return self._memo.formulas[symbol]

    def _cancelled(self, formula: Expr) -> Expr:
        """The formula without its symbols if they all cancel, as in a ratio of two critical loads."""
        free = self.free(formula)
        carriers = [symbol for symbol in formula.symbols if self.open(symbol)]
        if (
            not free
            or (len(carriers) == 1 and occurrences(formula, carriers[0]) == 1)
            or not self._is_constant(formula, free)
        ):
            return formula
        reduced = tidy(self.expand_in(formula, free))
        return formula if self.free(reduced) else reduced

    def is_tried_later(self, symbol: Sym) -> bool:
        """Whether a choice is left to the step that solves for a symbol in it."""
        written = self.written(symbol)
        if symbol in self.solutions or written is None or not self.definitions[symbol].telling.try_each:
            return False
        waiting = self.open(written)
        if not waiting & self.awaited or self.randoms(written):
            return False
        return not (self.assumptions and self.verdict(written).cited)

    def verdict(self, choice: Expr) -> Verdict:
        """The option that a `min`, `max`, `abs` or `Cases` takes, or the truth of a condition."""
        if choice not in self._memo.verdicts:
            self._memo.verdicts[choice] = self._decide(choice)
        return self._memo.verdicts[choice]

    def resolved(self, expr: Expr, at_means: bool = False) -> Expr:
        """`expr` with its own choices taken where they are decided. Names stay names."""
        if not _has_decision(expr):
            return expr
        if is_decision(expr):
            verdict = self.verdict(expr)
            if verdict.option is not None and (at_means or verdict.basis != "means"):
                return self.resolved(option(expr, verdict.option), at_means)
        return expr.map(lambda child: self.resolved(child, at_means))

    def open(self, expr: Expr) -> frozenset[Sym]:
        """The symbols without a value on which `expr` depends."""
        found = self._memo.opens.get(expr)
        if found is None:
            found = self._memo.opens[expr] = self._open(expr)
        return found

    def _open(self, expr: Expr) -> frozenset[Sym]:
        if not isinstance(expr, Sym):
            return frozenset().union(*map(self.open, expr.symbols))
        if formula := self.formula(expr):
            return self.open(formula)
        random = self.random(expr)
        return frozenset({expr}).union(*map(self.open, random.parameters.values() if random else ()))

    def random(self, symbol: Sym) -> RandomVariable | None:
        definition = self.definitions.get(symbol)
        return definition.random if definition and symbol not in self.solutions else None

    def randoms(self, expr: Expr) -> list[Sym]:
        """The random variables on which `expr` depends, in the order of the givens."""
        found = self.open(expr)
        return (
            [symbol for symbol in self.definitions if symbol in found and self.random(symbol)]
            if found
            else []
        )

    def free(self, expr: Expr) -> frozenset[Sym]:
        """The open symbols that are not random."""
        found = self.open(expr)
        return frozenset(symbol for symbol in found if not self.random(symbol)) if found else found

    def pending(self, expr: Expr) -> frozenset[Sym]:
        """The open symbols that a later step solves for."""
        return self.open(expr) & self.awaited

    def state(self, symbol: Sym) -> State:
        """The solutions on which a name rests. When they change, its working must be shown anew."""
        if symbol not in self._memo.states:
            formula = self.written(symbol)
            own = {(symbol, self.solutions[symbol])} if symbol in self.solutions else set()
            below = map(self.state, formula.symbols) if formula and self.solutions else ()
            self._memo.states[symbol] = frozenset(own).union(*below)
        return self._memo.states[symbol]

    def value(self, expr: Expr) -> Number:
        """The value in SI units, with random variables at their means. Nothing in it may be free."""
        found = self._memo.values.get(expr)
        if found is None:
            found = self._memo.values[expr] = evaluate(expr, self.lookup)
        return found

    def lookup(self, symbol: Sym) -> Number:
        found = self._memo.values.get(symbol)
        if found is None:
            random = self.random(symbol)
            formula = random.mean if random else self.formula(symbol)
            if formula is None:
                raise MathsError(f"{symbol.name} has no value")
            with self.located(symbol):
                for guard in () if symbol in self.solutions else self.definitions[symbol].valid:
                    if not self.free(guard.condition) and not holds(guard.condition, self.lookup):
                        raise self._explain(guard)
                found = self._memo.values[symbol] = evaluate(formula, self.lookup)
        return found

    @contextmanager
    def located(self, symbol: Sym) -> Iterator[None]:
        """Report a failure of the maths at the line that defines `symbol`."""
        try:
            yield
        except MathsError as error:
            raise InputError(
                f"{symbol.name} cannot be worked out: {error}",
                self.definitions[symbol].where,
                "Check this formula and the values that enter it.",
            ) from None

    def expand(self, expr: Expr, at_means: bool = False) -> Expr:
        """`expr` in the givens. A choice that depends on chance stays, unless `at_means`."""
        expr = self.resolved(expr, at_means)
        return expr.subs({symbol: self._expansion(symbol, at_means) for symbol in expr.symbols})

    def _expansion(self, symbol: Sym, at_means: bool) -> Expr:
        if (symbol, at_means) not in self._memo.expansions:
            formula = self.formula(symbol)
            stays = formula is None or self.is_given_number(symbol)
            self._memo.expansions[symbol, at_means] = (
                symbol if stays or not formula else self.expand(formula, at_means)
            )
        return self._memo.expansions[symbol, at_means]

    def mixes_lengths(self, expr: Expr) -> bool:
        """Whether it has both typed lengths and known ones by name, and so reads better in numbers."""
        typed = (node.unit.dim for node in expr.walk() if isinstance(node, Num) and node.unit)
        named = (each.dim for each in expr.symbols if not self.open(each))
        return any(dim.length and not dim.force for dim in typed) and LENGTH in named

    def is_given_number(self, symbol: Sym) -> bool:
        definition = self.definitions[symbol]
        return definition.step == 0 and definition.formula is not None and not definition.formula.symbols

    def expand_in(self, expr: Expr, variables: Collection[Sym], at_means: bool = False) -> Expr:
        """`expr` with the names that depend on `variables` written out. All other names stay."""
        done: dict[Sym, Expr] = {}

        def written_out(each: Expr) -> Expr:
            each = self.resolved(each, at_means)
            return each.subs({symbol: name(symbol) for symbol in each.symbols})

        def name(symbol: Sym) -> Expr:
            if symbol not in done:
                formula = None if symbol in variables else self.formula(symbol)
                inner = written_out(formula) if formula else symbol
                done[symbol] = inner if any(each in variables for each in inner.symbols) else symbol
            return done[symbol]

        return written_out(expr)

    def is_written_in(self, name: Sym, variable: Sym) -> bool:
        """Whether `variable` stands beneath a name, if only where it cancels or in an option not taken."""
        seen, stack = {name}, [name]
        while stack and variable not in seen:
            formula = self.written(stack.pop())
            fresh = set(formula.symbols if formula else ()) - seen
            seen |= fresh
            stack += fresh
        return variable in seen

    def apart_from(self, formula: Expr, symbol: Sym) -> Expr:
        """With the names that are written in `symbol` written out, so that it can stand for `symbol`."""
        meanings = {name: self.formula(name) for name in formula.symbols if self.is_written_in(name, symbol)}
        return formula.subs({name: self.apart_from(each, symbol) for name, each in meanings.items() if each})

    def below(self, expr: Expr) -> list[Sym]:
        """Every name on which `expr` rests, its own included."""
        found: dict[Sym, None] = {}
        stack = list(expr.symbols)
        while stack:
            symbol = stack.pop()
            if symbol not in found:
                found[symbol] = None
                formula = self.formula(symbol)
                stack.extend(formula.symbols if formula else ())
        return list(found)


def _has_decision(expr: Expr) -> bool:
    found: bool | None = expr.__dict__.get("_decides")
    if found is None:
        below = getattr(expr, "args", ())
        found = expr.__dict__["_decides"] = is_decision(expr) or any(map(_has_decision, below))
    return found
