"""The roots that a way of solving yields, the screening of each, and the choice among those left."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.scope import Scope
from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import supposed
from mathsolve.document.prose import Words, plain_text, prose
from mathsolve.errors import InputError
from mathsolve.general.solve.residual import satisfied, shortfall
from mathsolve.general.solve.selection import Selection
from mathsolve.maths.algebra import tidy
from mathsolve.maths.conditions import links
from mathsolve.maths.evaluate import compare
from mathsolve.maths.expr import ZERO, Call, Expr, Mul, Rel, Sym, call, cases, eq, is_zero, rebuilt, rel
from mathsolve.maths.functions import MathsError
from mathsolve.maths.plain import plain

_SPURIOUS = "does not satisfy the original equation"
_OF_TWO = {"smallest": "smaller", "largest": "larger"}
_RANGE_REMEDY = "Check the equation, the givens and the range."
_SIGN_REMEDY = "A symbol(...) is positive. Declare it as signed(...) if it may be zero or negative."


@dataclass(frozen=True)
class FoundRoot:
    """A root: `formula` as it is printed, and `value` without the names that were only supposed known.

    `rejection` finishes "the root ...". `provided` are the conditions of its branch that stay open.
    One that `denies_trial` is rejected only for going against what a model supposed at a trial value.
    `at_means` are the conditions of its branch that were only decided at the means of random variables.
    """

    formula: Expr
    value: Expr
    rejection: Words = ""
    real: bool = True
    numerical: bool = False
    provided: tuple[Expr, ...] = ()
    by_cases: bool = False
    denies_trial: bool = False
    at_means: tuple[Expr, ...] = ()


@dataclass(frozen=True)
class Approach:
    """One way of solving. `write` takes the words and the law that lead to it, and the root finally chosen.

    `uses` are the known results that it prints, and `required` the names whose required value it finds.
    `endless` says that further roots follow those listed.
    """

    roots: Sequence[FoundRoot]
    write: Callable[[Writer, Telling, FoundRoot], None]
    uses: Sequence[Expr] = ()
    required: Sequence[Sym] = ()
    endless: bool = False

    def tell(self, w: Writer, search: "RootSearch", lead: Telling, chosen: FoundRoot) -> None:
        """Write the working. Its equations are proofread at its roots."""
        true = (root for root in self.roots if root.real and root.rejection != _SPURIOUS)
        with w.solving([{search.x: root.value, **search.others} for root in true]):
            self.write(w, lead, chosen)

    @property
    def accepted(self) -> list[FoundRoot]:
        return [root for root in self.roots if not root.rejection]


def _repeats_a_factor(expr: Expr) -> bool:
    """Whether some product in it holds a factor twice, as wLL does."""
    return any(len(set(node.args)) < len(node.args) for node in rebuilt(expr, {}).nodes(Mul))


@dataclass(frozen=True)
class RootSearch:
    """The search for one unknown, `x`.

    `base` holds the solutions from before it, and `others` the rest of a system in terms of it. `targets` are
    the required values found on the way, and `valid` the conditions of the formulas in `original`.
    """

    step: Step
    x: Sym
    selection: Selection
    base: dict[Sym, Expr]
    others: dict[Sym, Expr]
    targets: dict[Sym, Expr] = field(default_factory=dict)
    valid: tuple[Expr, ...] = ()
    original: Rel | None = None

    @property
    def scope(self) -> Scope:
        return self.step.scope

    def dependents(self, expr: Expr) -> list[Sym]:
        """The names in `expr` that depend on the unknown."""
        return [symbol for symbol in expr.symbols if self.x in self.scope.open(symbol)]

    def constants(self, expr: Expr) -> list[Sym]:
        """The names in `expr` that were known before the search."""
        defined = (each for each in expr.symbols if each in self.scope.definitions)
        with self.scope.as_if(self.base):
            return [each for each in defined if self.x not in self.scope.open(each)]

    @contextmanager
    def trying(self, root: FoundRoot) -> Iterator[None]:
        """Let the unknown have this value, and every other name its own definition."""
        with self.scope.as_if({**self.base, self.x: root.value, **self.others}):
            yield

    def final(self, formula: Expr) -> Expr:
        """A root with each name that is defined through the unknown replaced by its required value."""
        with self.scope.as_if(self.base):
            circular = [name for name in formula.symbols if self.scope.is_written_in(name, self.x)]
        meanings = {name: self.scope.formula(name) for name in circular}
        return formula.subs({name: self.final(each) for name, each in meanings.items() if each})

    def screen(self, formula: Expr, equation: Rel, numerical: bool = False) -> FoundRoot:
        """Test a root against the unknown's sign and range, the equation, and the models' conditions."""
        value = self.final(formula)
        if value != formula and self.scope.free(value) and _repeats_a_factor(value):
            value = tidy(value)
        root = FoundRoot(formula, value, numerical=numerical)
        if not self._may_be_real(formula):
            return replace(root, rejection="is not real", real=False)
        with self.trying(root):
            rejection = self._out_of_range()
        with self.scope.supposing({self.x: root.value}):
            if not rejection and not self._satisfies(equation):
                rejection = _SPURIOUS
        with self.trying(root):
            rejection = rejection or self._unphysical()
            if not rejection and any(map(self._fails, self.step.conditions.suppositions)):
                return replace(root, rejection="goes against what was supposed above", denies_trial=True)
            return replace(root, rejection=rejection)

    def _may_be_real(self, formula: Expr) -> bool:
        if self.scope.free(formula):
            radicands = (n.args[0] for n in formula.nodes(Call) if n.name == "sqrt")
            return not any(self._fails(rel(each, ">=", ZERO)) for each in radicands)
        try:
            self.scope.value(formula)
        except MathsError:
            return False
        return True

    def _satisfies(self, equation: Rel) -> bool:
        try:
            return satisfied(self.scope, equation) is not False
        except InputError:
            return False

    def _fails(self, condition: Expr) -> bool:
        try:
            return self.scope.verdict(condition).truth is False
        except (InputError, MathsError):
            return True

    def _out_of_range(self) -> Words:
        for symbol in (self.x, *self.others):
            if symbol.positive and self._fails(rel(symbol, ">", ZERO)):
                if self._fails(rel(symbol, "<", ZERO)):
                    return "is zero" if symbol == self.x else prose("makes {} zero", symbol)
                return "is negative" if symbol == self.x else prose("makes {} negative", symbol)
            if symbol in self.selection.ranges:
                low, high = self.selection.ranges[symbol]
                inside = Rel((low, symbol, high), ("<", "<"))
                if any(map(self._fails, links(inside))):
                    reason = "lies outside the range {}" if symbol == self.x else "breaks {}"
                    return prose(reason, supposed(inside))
        return ""

    def _unphysical(self) -> Words:
        conditions = self.step.conditions
        guards = (guard.condition for guard in (*conditions.guards, *conditions.assumed) if guard.screens)
        broken = next(filter(self._fails, (*self.valid, *guards)), None)
        return prose("breaks the condition {}", supposed(broken)) if broken else ""

    def keep_conditions(self, chosen: FoundRoot) -> None:
        """A root that still holds symbols is held to its sign, range and branch once they are known."""
        for unknown in filter(self.scope.pending, (self.x, *self.others)):
            if unknown.positive:
                positive = rel(self.scope.solutions[unknown], ">", ZERO)
                self._keep(positive, f"the root for {unknown.name} is not positive", _SIGN_REMEDY)
            if unknown in self.selection.ranges:
                low, high = self.selection.ranges[unknown]
                inside = Rel((low, unknown, high), ("<", "<"))
                self._keep(inside, f"the root for {unknown.name} lies outside its range", _RANGE_REMEDY)
        for condition in filter(self.scope.pending, chosen.provided):
            self._keep(condition, f"the root for {self.x.name} needs {plain(condition)}", _RANGE_REMEDY)

    def _keep(self, condition: Expr, cause: str, remedy: str) -> None:
        self.step.conditions.check_later(self.step.guard(condition, cause + ": {}", remedy))

    def choose(self, working: Approach, equation: Rel) -> FoundRoot:
        """The one root that is meant, or the refusal."""
        roots, pick = self.distinct(working.accepted), self.selection.pick
        if not roots:
            for root in reversed(working.roots):
                if root.denies_trial and not self.scope.free(root.value):
                    self.step.conditions.try_next({self.x.name: self.scope.value(root.value)})
            raise self._no_root(working, equation)
        if len(roots) > 1 and all(root.provided for root in roots) and not pick:
            return self._by_cases(roots)
        if (working.endless and not self._has_least(roots)) or (len(roots) > 1 and not pick):
            raise self._several_roots(roots, equation, working.endless)
        if len(roots) == 1:
            return roots[0]
        keys = [self._key(root) for root in roots]
        extreme = call("min" if pick == "smallest" else "max", *keys)
        index = self.scope.verdict(extreme).option
        if index is not None:
            return roots[index]
        extreme = call(extreme.name, *(root.value for root in roots))
        return FoundRoot(extreme, extreme, by_cases=True)

    def _has_least(self, roots: list[FoundRoot]) -> bool:
        """Whether the smallest of endless roots is asked for, and they do not run on downwards too."""
        floored = self.x.positive or self.x in self.selection.ranges
        negative = (root for root in roots if self._fails(rel(root.value, ">=", ZERO)))
        return self.selection.pick == "smallest" and (floored or not any(negative))

    def _several_roots(self, roots: list[FoundRoot], equation: Rel, endless: bool) -> InputError:
        values = ", ".join(map(self._spelt, roots[:6])) + (", ..." if endless else "")
        picks = ", or root: smallest" + ("" if endless else " or root: largest")
        remedy = f"Add between: [low, high]{'' if self.selection.pick else picks}."
        cause = f"{plain(equation)} has several roots for {self.x.name}: {values}"
        return InputError(cause, self.step.where, remedy)

    def _key(self, root: FoundRoot) -> Expr:
        key: Expr = self.selection.first
        for name, formula in (*self.others.items(), (self.x, root.value)):
            key = key.subs({name: formula})
        return key

    def distinct(self, roots: Sequence[FoundRoot]) -> list[FoundRoot]:
        kept: list[FoundRoot] = []
        for root in roots:
            if not any(self.same(root, other) for other in kept):
                kept.append(root)
        return kept

    def same(self, one: FoundRoot, other: FoundRoot) -> bool:
        if one.value == other.value:
            return True
        difference = one.value - other.value
        if not self.scope.free(difference):
            return compare(self.scope.value(one.value), self.scope.value(other.value)) == 0
        try:
            alike = compare(*map(self.scope.samples.value, (one.value, other.value))) == 0
            return alike and is_zero(tidy(difference))
        except MathsError:
            return False

    def _at_root(self, conditions: Sequence[Expr], root: FoundRoot) -> Expr:
        tests = [tidy(self.scope.expand_in(each, [self.x]).subs({self.x: root.value})) for each in conditions]
        return tests[0] if len(tests) == 1 else call("and", *tests)

    def _by_cases(self, roots: list[FoundRoot]) -> FoundRoot:
        *others, last = roots
        tested = ((tidy(root.value), self._at_root(root.provided, root)) for root in others)
        formula = cases(*tested, (tidy(last.value), None))
        return FoundRoot(formula, formula, by_cases=True)

    def for_every_sample(self, working: Approach, chosen: FoundRoot) -> Expr:
        """The chosen root, with those that take its place where random variables change the branch."""
        others = [root for root in working.roots if root.rejection and root.at_means]
        if not chosen.at_means or not others or chosen.provided:
            return chosen.value
        return cases(*((root.value, self._at_root(root.at_means, root)) for root in (chosen, *others)))

    def _spelt(self, root: FoundRoot) -> str:
        if self.scope.free(root.value):
            return plain(root.value)
        with self.trying(root):
            lines = self.step.printed_numbers()
            return plain(lines.number(self.x, lines.unit_of(self.x)))

    def _no_root(self, working: Approach, equation: Rel) -> InputError:
        cause = f"{plain(equation)} has no root for {self.x.name}"
        real = [root for root in working.roots if root.real]
        rejected = [f"{self._spelt(root)} {plain_text(root.rejection)}" for root in real]
        negative = any(root.rejection == "is negative" for root in working.roots)
        own_branch = all("own branch" in each for each in rejected)
        is_demand = equation.args[0].symbols and self.x not in equation.symbols and not self.others
        reach = shortfall(self.step, self.x, self.selection, equation) if is_demand else ""
        if reach and own_branch:
            remedy = "Lower the demand, or change the other givens."
            return InputError(f"{cause}: {reach}", self.step.where, remedy)
        if rejected:
            remedy = _SIGN_REMEDY if negative and not reach else _RANGE_REMEDY
            reasons = "; ".join([*rejected[:4], *filter(None, [reach])])
            return InputError(f"{cause} that can be used: {reasons}", self.step.where, remedy)
        if self.x in self.selection.ranges:
            cause += " between {} and {}".format(*map(plain, self.selection.ranges[self.x]))
        elif working.roots:
            cause = cause.replace("no root", "no real root")
        return InputError(cause, self.step.where, "Check the equation and the givens: no value may meet it.")

    def say_choice(self, w: Writer, working: Approach, chosen: FoundRoot) -> None:
        """Say which of several good roots the problem asks for."""
        roots = self.distinct(working.accepted)
        if len(roots) > 1 and self.selection.pick and not chosen.by_cases:
            pick, first = self.selection.pick, self.selection.first
            word = pick if len(roots) > 2 or working.endless else _OF_TWO[pick]
            which = f"The {word} root" if first == self.x else prose("The {} root for {}", word, first)
            with self.trying(chosen):
                result = eq(self.x, w.number(self.x))
                if w.page.has_stated(result):
                    w.say("{} is the one required.", which)
                else:
                    w.say("{} is the one required:", which)
                    w.equation(result)
