"""Closed forms of a member's results, and their signs: proved, assumed, or supposed for now."""

from collections.abc import Collection
from functools import cached_property

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.step import Step
from mathsolve.errors import InputError, Position
from mathsolve.maths.evaluate import compare
from mathsolve.maths.exact.rational import definite_sign, irreducible_factors, simplest
from mathsolve.maths.expr import ZERO, Expr, Neg, Num, Rel, Root, Sym, add, is_zero, rel, summands
from mathsolve.maths.plain import plain
from mathsolve.maths.units import LENGTH, UnitSystem


class Undecided(Exception):
    """Nothing settles a comparison. `conditions` would, and they hold at the representative values."""

    def __init__(self, *conditions: Expr) -> None:
        self.conditions = conditions

    def refusal(self, step: Step, what: str, where: Position) -> InputError:
        if not self.conditions:
            return InputError(f"{what} cannot be found as a formula", where, "Give the symbols values.")
        needed = list(map(plain, self.conditions))
        line = ", ".join([*(each.text() for each in step.problem.assume), *needed])
        return InputError(
            f"{what} cannot be decided: it depends on whether {' and '.join(needed)}",
            where,
            f"Settle it with the line assume: [{line}], or the other way round, or give the symbols values.",
        )


class ClosedForms:
    """`noun` is what the member is called, and `held` are the results that stay names.

    With `by_numbers`, known names give way to their values.
    """

    def __init__(self, step: Step, noun: str) -> None:
        self._step, self._scope, self.noun = step, step.scope, noun
        self.held: set[Sym] = set()
        self.by_numbers = False
        self._closed: dict[Sym, Expr] = {}
        self._means: dict[Sym, Sym] = {}
        self._cited: list[Expr] = []

    def closed(self, expr: Expr) -> Expr:
        """`expr` in the loads and lengths alone, simplified."""
        return simplest(expr.subs({symbol: self._written_out(symbol) for symbol in expr.symbols}))

    def use_numbers(self) -> None:
        self.by_numbers, self._closed = True, {}

    def _written_out(self, symbol: Sym) -> Expr:
        if symbol not in self._closed:
            formula = self._scope.formula(symbol)
            if formula is None or symbol in self.held:
                self._closed[symbol] = symbol
            elif self.by_numbers and not self._scope.open(symbol):
                self._closed[symbol] = self._number(symbol)
            else:
                self._closed[symbol] = self.closed(formula) if self._gives_way(symbol, formula) else symbol
        return self._closed[symbol]

    def _gives_way(self, symbol: Sym, formula: Expr) -> bool:
        """The member's own results do, and so do other names that may hide a relation among its inputs."""
        scope = self._scope
        if symbol in scope.numerical or isinstance(formula, Root):
            return False
        number = scope.definitions[symbol].step
        related = number == 0 or symbol.dim == self._step.dim(LENGTH) or bool(scope.randoms(symbol))
        return number == self._step.number or (related and bool(formula.symbols))

    @cached_property
    def _units(self) -> UnitSystem:
        return self._step.printed_numbers().display.default

    def _number(self, symbol: Sym) -> Num:
        unit = self._units.unit_of(symbol.dim)
        return Num(self._scope.value(symbol) / unit.scale, unit)

    def for_trial(self, expr: Expr) -> Expr:
        """With numbers for the known names, which is far quicker, if all the others are solved for later."""
        scope = self._scope
        names = [each for each in expr.symbols if each in scope.definitions]
        if any(not scope.free(each) <= scope.awaited for each in names):
            return expr
        return expr.subs({each: self._number(each) for each in names if not scope.open(each)})

    def at_means(self, expr: Expr) -> Expr:
        randoms = {each: self._scope.random(each) for each in expr.symbols}
        return expr.subs({each: random.mean for each, random in randoms.items() if random})

    def at_named_means(self, expr: Expr, kept: Collection[Sym]) -> Expr:
        """`expr` with the name of its mean for each random variable, but for those `kept`."""
        for each in expr.symbols:
            if (random := self._scope.random(each)) and each not in kept and each not in self._means:
                telling = Telling(timing="never", shown_as=Sym(f"mu_{each.name}"))
                self._means[each] = self._step.local(f"mean of {each.name}", random.mean, telling)
                self.held.add(self._means[each])
        return expr.subs(self._means)

    def sign(self, expr: Expr) -> int:
        """1 if `expr` is never negative, -1 if never positive, 0 if it is zero. Raises Undecided.

        Where that depends only on symbols that are solved for later, it is supposed and checked then.
        """
        return self._sign(expr, suppose=True)

    def proved_sign(self, expr: Expr) -> int | None:
        try:
            return self._sign(expr, suppose=False)
        except Undecided:
            return None

    def is_never_negative(self, expr: Expr) -> bool:
        """For the choice of a word, so the assumptions that it takes are not cited."""
        cited = list(self._cited)
        sign = self.proved_sign(expr)
        self._cited = cited
        return sign == 1

    def _sign(self, expr: Expr, suppose: bool) -> int:
        if not self._scope.free(expr):
            return compare(self._scope.value(expr), 0)
        full = expr.subs({symbol: self._written_out(symbol) for symbol in expr.symbols})
        full = self.at_means(simplest(full if suppose else self.for_trial(full)))
        sign, parts = irreducible_factors(full)
        try:
            for factor, count in parts:
                sign *= self._of_factor(factor, suppose) if count % 2 else 1
        except Undecided:
            if len(parts) == 1 or (sign := self._by_verdict(full, ZERO) or 0) == 0:
                raise
        return sign

    def _of_factor(self, factor: Expr, suppose: bool) -> int:
        if not self._scope.free(factor):
            return compare(self._scope.value(factor), 0)
        terms = summands(factor)
        more = add(*(term for term in terms if not isinstance(term, Neg)))
        less = add(*(-term for term in terms if isinstance(term, Neg)))
        if sign := self._by_verdict(more, less) or definite_sign(factor):
            return sign
        sign = 1 if self._step.sample(factor) >= 0 else -1
        small, large = (less, more) if sign > 0 else (more, less)
        if suppose and self._is_supposed(small, large):
            return sign
        raise Undecided(self._for_author(small, large))

    def _is_supposed(self, small: Expr, large: Expr) -> bool:
        """With other symbols beside the one that is solved for, the solution must prove it for them all."""
        step, condition = self._step, rel(small, "<=", large)
        truth = step.decide(condition).truth
        if truth is not None or not self._scope.pending(condition):
            return bool(truth)
        undecided = Undecided(self._for_author(small, large))
        refusal = undecided.refusal(step, f"the {self.noun}'s layout", step.where)

        def prove(_: object) -> None:
            if not self._scope.verdict(condition).truth:
                raise refusal

        if condition not in step.conditions.suppositions:
            step.conditions.suppose(condition)
            step.at_end(prove)
        return True

    def _by_verdict(self, one: Expr, other: Expr) -> int | None:
        if isinstance(one, Sym) and one.positive and is_zero(other):
            return 1
        for sign, op in ((1, ">="), (-1, "<=")):
            if (verdict := self._scope.verdict(rel(one, op, other))).truth is not None:
                self._cited += verdict.cited
                return sign if verdict.truth else -sign
        return None

    def take_cited(self) -> tuple[Expr, ...]:
        """The assumptions that have settled signs since this was last asked."""
        cited, self._cited = tuple(dict.fromkeys(self._cited)), []
        return cited

    def _for_author(self, small: Expr, large: Expr) -> Rel:
        """A comparison that can be written in the file, which knows none of the member's own names."""
        own = {each: self._number(each) for each in self.held if not self._scope.open(each)}
        small, large = (simplest(side.subs(own)) for side in (small, large))
        return rel(large, ">", small) if is_zero(small) else rel(small, "<", large)
