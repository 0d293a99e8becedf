"""Settling comparisons: by numbers, for all values, by an assumption, or at the means. Never by a guess."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TYPE_CHECKING, Literal

from mathsolve.maths.algebra import is_choice
from mathsolve.maths.evaluate import SIGNS, compare
from mathsolve.maths.expr import (
    ZERO,
    Call,
    Cases,
    Expr,
    Num,
    Rel,
    Sym,
    call,
    is_condition,
    is_plainly_positive,
    is_zero,
    rel,
    size,
)
from mathsolve.maths.functions import MathsError
from mathsolve.maths.signs import Fact, possible_signs

if TYPE_CHECKING:
    from mathsolve.derivation.scope import Scope

Basis = Literal["numbers", "always", "assumed", "means", "trial"]
_WEAKEST_LAST: tuple[Basis, ...] = ("numbers", "always", "assumed", "means", "trial")
_LONG_SOLUTION = 40
_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "=": "!=", "!=": "="}


@dataclass(frozen=True)
class Verdict:
    """`option` is the index of the option taken, 1 or 0 for a condition, and None if nothing settles it.

    `cited` are the assumptions that settled it.
    """

    option: int | None
    basis: Basis = "numbers"
    cited: tuple[Expr, ...] = ()

    @property
    def truth(self) -> bool | None:
        return None if self.option is None else bool(self.option)


UNDECIDED = Verdict(None)


def is_decision(expr: Expr) -> bool:
    return is_choice(expr) or (isinstance(expr, Call) and expr.name == "abs")


def options(choice: Expr) -> tuple[Expr, ...]:
    if isinstance(choice, Cases):
        return choice.args[::2]
    assert isinstance(choice, Call)
    return (choice.args[0], -choice.args[0]) if choice.name == "abs" else choice.args


def option(choice: Expr, index: int) -> Expr:
    return options(choice)[index]


def conditions(choice: Expr, index: int) -> list[Expr]:
    """What must hold for a choice to take this option."""
    if isinstance(choice, Cases):
        tests = choice.args[1::2]
        return [*map(opposite, tests[:index]), *tests[index : index + 1]]
    assert isinstance(choice, Call)
    if choice.name == "abs":
        return [rel(choice.args[0], "<=" if index else ">=", ZERO)]
    op = "<=" if choice.name == "min" else ">="
    return [rel(choice.args[index], op, other) for k, other in enumerate(choice.args) if k != index]


def links(condition: Rel) -> list[Rel]:
    """The comparisons of a chain, one by one."""
    return [rel(a, op, b) for (a, b), op in zip(pairwise(condition.args), condition.ops, strict=True)]


def opposite(condition: Expr) -> Expr:
    if isinstance(condition, Rel):
        parts = [replace(link, ops=(_OPPOSITE[link.ops[0]],)) for link in links(condition)]
        return parts[0] if len(parts) == 1 else call("or", *parts)
    assert isinstance(condition, Call)
    return call("or" if condition.name == "and" else "and", *map(opposite, condition.args))


def combined(choice: int | None, verdicts: list[Verdict]) -> Verdict:
    """A verdict that rests on all of these."""
    basis = _WEAKEST_LAST[max((_WEAKEST_LAST.index(each.basis) for each in verdicts), default=0)]
    return Verdict(choice, basis, tuple(dict.fromkeys(fact for each in verdicts for fact in each.cited)))


class Judge:
    """`assumptions` are the author's; `positives` are random variables that a model needs to be positive."""

    def __init__(self, scope: "Scope") -> None:
        self._scope = scope
        self.assumptions: list[Rel] = []
        self.positives: set[Sym] = set()

    def verdict(self, subject: Expr) -> Verdict:
        if isinstance(subject, Rel) and len(subject.ops) == 1:
            return self._comparison(subject)
        if is_condition(subject):
            assert isinstance(subject, Rel | Call)
            any_one = isinstance(subject, Call) and subject.name == "or"
            return self._all(links(subject) if isinstance(subject, Rel) else list(subject.args), any_one)
        tried = []
        for index in range(len(options(subject))):
            tried.append(self._all(conditions(subject, index)))
            if tried[-1].truth:
                return replace(tried[-1], option=index)
        if isinstance(subject, Cases) and all(each.truth is False for each in tried):
            raise MathsError("none of the cases applies")
        return UNDECIDED

    def _all(self, parts: list[Expr] | list[Rel], any_one: bool = False) -> Verdict:
        verdicts = []
        for part in parts:
            verdicts.append(self._scope.verdict(part))
            if verdicts[-1].truth is any_one:
                return verdicts[-1]
        undecided = any(each.option is None for each in verdicts)
        return UNDECIDED if undecided else combined(int(not any_one), verdicts)

    def _comparison(self, comparison: Rel) -> Verdict:
        scope = self._scope
        (left, right), wanted = comparison.args, SIGNS[comparison.ops[0]]
        if (
            is_zero(right)
            and is_plainly_positive(left)
            and scope.open(left)
            and all(scope.written(s) is None for s in left.symbols)
        ):
            return Verdict(int(1 in wanted), "always")
        if not scope.open(comparison):
            return Verdict(int(compare(scope.value(left), scope.value(right)) in wanted))
        verdict = self._proved(left - right, wanted, at_means=False)
        if verdict.option is not None or not scope.randoms(comparison):
            return verdict
        if not scope.free(comparison):
            return Verdict(int(compare(scope.value(left), scope.value(right)) in wanted), "means")
        verdict = self._proved(left - right, wanted, at_means=True)
        return verdict if verdict.option is None else replace(verdict, basis="means")

    def _proved(self, difference: Expr, wanted: set[int], at_means: bool) -> Verdict:
        """First in names alone, which every variant shares, and then with the numbers put in."""
        scope = self._scope
        # A symbol that has been solved for keeps its name, since its formula may be too long to reason with.
        below = scope.below(difference) if scope.solutions else ()
        solved = {scope.expand(s): s for s in below if s in scope.solutions and not scope.open(s)}
        solved = {formula: each for formula, each in solved.items() if size(formula) > _LONG_SOLUTION}
        full = scope.expand(difference, at_means).subs(solved)
        related = self._related(scope.open(difference))
        facts = [(f.subs(solved), strict, each) for each in related for f, strict, _ in self._facts(each)]
        positive: dict[Sym, Expr] = {symbol: replace(symbol, positive=True) for symbol in self.positives}
        everything = {symbol for each in (full, *(fact for fact, _, _ in facts)) for symbol in each.symbols}
        numbers = {
            symbol: Num(scope.lookup(symbol))
            for symbol in everything
            if not scope.open(symbol) or (at_means and scope.random(symbol) and not scope.free(symbol))
        }
        for changes in (positive, {**positive, **numbers}) if numbers else (positive,):
            known: tuple[Fact, ...] = tuple((fact.subs(changes), strict) for fact, strict, _ in facts)
            signs, used = possible_signs(full.subs(changes), known)
            if signs <= wanted or not signs & wanted:
                cited = tuple(dict.fromkeys(facts[index][2] for index in used))
                return Verdict(int(signs <= wanted), "assumed" if cited else "always", cited)
        return UNDECIDED

    def _related(self, symbols: frozenset[Sym]) -> list[Rel]:
        """The assumptions that bear on these symbols, directly or through one another."""
        if not self.assumptions:
            return []
        reach = set(symbols)
        with self._without_assumptions() as assumptions:
            opens = {assumption: self._scope.open(assumption) for assumption in assumptions}
        for _ in opens:
            reach.update(*(each for each in opens.values() if each & reach))
        return [assumption for assumption, each in opens.items() if each & reach]

    def _facts(self, assumption: Rel) -> list[tuple[Expr, bool, Rel]]:
        facts = []
        for link in links(assumption):
            small, large = link.args if link.ops[0].startswith("<") else reversed(link.args)
            with self._without_assumptions():
                facts.append((self._scope.expand(large - small), "=" not in link.ops[0], assumption))
        return facts

    @contextmanager
    def _without_assumptions(self) -> Iterator[list[Rel]]:
        """An assumption may name a result that holds a choice, and must not be asked to settle itself."""
        assumptions, self.assumptions = self.assumptions, []
        try:
            with self._scope.afresh():
                yield assumptions
        finally:
            self.assumptions = assumptions
