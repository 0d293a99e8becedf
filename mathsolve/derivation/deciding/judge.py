"""Settling comparisons: by numbers, for all values, by an assumption, or at the means. Never by a guess."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from mathsolve.derivation.known.formulas import Formulas
from mathsolve.derivation.known.verdict import UNDECIDED, Verdict, combined
from mathsolve.maths.conditions import conditions, links, options
from mathsolve.maths.evaluate import SIGNS, compare
from mathsolve.maths.expr import (
    Call,
    Cases,
    Expr,
    Num,
    Rel,
    Sym,
    is_condition,
    is_plainly_positive,
    is_zero,
    size,
)
from mathsolve.maths.functions import MathsError
from mathsolve.maths.signs import Fact, possible_signs

_LONG_SOLUTION = 40


class Judge:
    """`positives` are random variables that a model needs to be positive."""

    def __init__(self, scope: Formulas) -> None:
        self._scope = scope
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
        if not self._scope.assumptions:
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
        assumptions, self._scope.assumptions = self._scope.assumptions, []
        try:
            with self._scope.afresh():
                yield assumptions
        finally:
            self._scope.assumptions = assumptions
