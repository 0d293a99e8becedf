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
from mathsolve.general.solve.residual import satisfied
from mathsolve.general.solve.selection import Selection
from mathsolve.general.solve.shortfall import shortfall
from mathsolve.maths.algebra import tidy
from mathsolve.maths.conditions import links
from mathsolve.maths.evaluate import compare
from mathsolve.maths.expr import ZERO, Call, Expr, Mul, Rel, Sym, call, cases, eq, is_zero, rebuilt, rel
from mathsolve.maths.functions import MathsError
from mathsolve.maths.plain import plain

_SPURIOUS = "does not satisfy the original equation"
_RANGE_REMEDY = "Check the equation, the givens and the range."
_SIGN_REMEDY = "A symbol(...) is positive. Declare it as signed(...) if it may be zero or negative."


@dataclass(frozen=True)
class Candidate:
    """A root: `formula` as it is printed, and `value` without the names that were only supposed known.

    `rejection` finishes "the root ...". `provided` are the conditions of its branch that stay open.
    One that is `unsupposed` is rejected only for denying what a model supposed at a trial value.
    `by_chance` are the conditions of its branch that were only decided at the means of random variables.
    """

    formula: Expr
    value: Expr
    rejection: Words = ""
    real: bool = True
    numerical: bool = False
    provided: tuple[Expr, ...] = ()
    by_cases: bool = False
    unsupposed: bool = False
    by_chance: tuple[Expr, ...] = ()


@dataclass(frozen=True)
class Working:
    """One way of solving. `write` takes the words and the law that lead to it, and the root finally chosen.

    `uses` are the known results that it prints, and `required` the names whose required value it finds.
    `endless` says that further roots follow those listed.
    """

    roots: Sequence[Candidate]
    write: Callable[[Writer, Telling, Candidate], None]
    uses: Sequence[Expr] = ()
    required: Sequence[Sym] = ()
    endless: bool = False

    def tell(self, w: Writer, search: "Search", lead: Telling, chosen: Candidate) -> None:
        """Write the working. Its equations are proofread at its roots."""
        true = (root for root in self.roots if root.real and root.rejection != _SPURIOUS)
        with w.solving([{search.x: root.value, **search.others} for root in true]):
            self.write(w, lead, chosen)

    @property
    def accepted(self) -> list[Candidate]:
        return [root for root in self.roots if not root.rejection]


def _repeats_a_factor(expr: Expr) -> bool:
    """As wLL does."""
    products = (node.args for node in rebuilt(expr, {}).walk() if isinstance(node, Mul))
    return any(len(set(factors)) < len(factors) for factors in products)


@dataclass(frozen=True)
class Search:
    """The search for one unknown. `base` holds the solutions from before it, `others` the rest of a system
    in terms of it, and `targets` the names whose required values have been worked out on the way. `valid` are
    the conditions under which the formulas of the `original` equation hold."""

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

    def carriers(self, expr: Expr) -> list[Sym]:
        """The names in `expr` that depend on the unknown."""
        return [symbol for symbol in expr.symbols if self.x in self.scope.open(symbol)]

    def constants(self, expr: Expr) -> list[Sym]:
        """The names in `expr` that were known before the search."""
        with self.scope.as_if(self.base):
            return [
                s for s in expr.symbols if s in self.scope.definitions and self.x not in self.scope.open(s)
            ]

    @contextmanager
    def trying(self, root: Candidate) -> Iterator[None]:
        """Let the unknown have this value, and every other name its own definition."""
        with self.scope.as_if({**self.base, self.x: root.value, **self.others}):
            yield

    def final(self, formula: Expr) -> Expr:
        """Without the names that are defined through the unknown, and known only on this way of solving."""
        with self.scope.as_if(self.base):
            circular = [name for name in formula.symbols if self.scope.is_written_in(name, self.x)]
        meanings = {name: self.scope.formula(name) for name in circular}
        return formula.subs({name: self.final(each) for name, each in meanings.items() if each})

    def screen(self, formula: Expr, equation: Rel, numerical: bool = False) -> Candidate:
        """Test a root against the unknown's sign and range, the equation itself, and the models'
        conditions."""
        value = self.final(formula)
        if value != formula and self.scope.free(value) and _repeats_a_factor(value):
            value = tidy(value)
        root = Candidate(formula, value, numerical=numerical)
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
                return replace(root, rejection="goes against what was supposed above", unsupposed=True)
            return replace(root, rejection=rejection)

    def _may_be_real(self, formula: Expr) -> bool:
        if self.scope.free(formula):
            radicands = (n.args[0] for n in formula.walk() if isinstance(n, Call) and n.name == "sqrt")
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
                sign = "zero" if self._fails(rel(symbol, "<", ZERO)) else "negative"
                return f"is {sign}" if symbol == self.x else prose("makes {} " + sign, symbol)
            if symbol in self.selection.ranges:
                low, high = self.selection.ranges[symbol]
                inside = Rel((low, symbol, high), ("<", "<"))
                if any(map(self._fails, links(inside))):
                    return prose(
                        "lies outside the range {}" if symbol == self.x else "breaks {}", supposed(inside)
                    )
        return ""

    def _unphysical(self) -> Words:
        conditions = self.step.conditions
        guards = (guard.condition for guard in (*conditions.guards, *conditions.assumed) if guard.screens)
        broken = next(filter(self._fails, (*self.valid, *guards)), None)
        return prose("breaks the condition {}", supposed(broken)) if broken else ""

    def keep_conditions(self, chosen: Candidate) -> None:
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

    def choose(self, working: Working, equation: Rel) -> Candidate:
        """The one root that is meant, or the refusal."""
        roots, pick = self.distinct(working.accepted), self.selection.pick
        if not roots:
            for root in reversed(working.roots):
                if root.unsupposed and not self.scope.free(root.value):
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
        return Candidate(extreme, extreme, by_cases=True)

    def _has_least(self, roots: list[Candidate]) -> bool:
        """Whether the smallest of endless roots is asked for, and they do not run on downwards too."""
        floored = self.x.positive or self.x in self.selection.ranges
        return self.selection.pick == "smallest" and (
            floored or not any(self._fails(rel(root.value, ">=", ZERO)) for root in roots)
        )

    def _several_roots(self, roots: list[Candidate], equation: Rel, endless: bool) -> InputError:
        values = ", ".join(map(self._spelt, roots[:6])) + (", ..." if endless else "")
        picks = ", or root: smallest" + ("" if endless else " or root: largest")
        return InputError(
            f"{plain(equation)} has several roots for {self.x.name}: {values}",
            self.step.where,
            f"Add between: [low, high]{'' if self.selection.pick else picks}.",
        )

    def _key(self, root: Candidate) -> Expr:
        key: Expr = self.selection.first
        for name, formula in (*self.others.items(), (self.x, root.value)):
            key = key.subs({name: formula})
        return key

    def distinct(self, roots: Sequence[Candidate]) -> list[Candidate]:
        kept: list[Candidate] = []
        for root in roots:
            if not any(self.same(root, other) for other in kept):
                kept.append(root)
        return kept

    def same(self, one: Candidate, other: Candidate) -> bool:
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

    def _at_root(self, conditions: Sequence[Expr], root: Candidate) -> Expr:
        tests = [tidy(self.scope.expand_in(each, [self.x]).subs({self.x: root.value})) for each in conditions]
        return tests[0] if len(tests) == 1 else call("and", *tests)

    def _by_cases(self, roots: list[Candidate]) -> Candidate:
        last = roots[-1]
        formula = cases(
            *(
                (tidy(root.value), None if root is last else self._at_root(root.provided, root))
                for root in roots
            )
        )
        return Candidate(formula, formula, by_cases=True)

    def for_every_sample(self, working: Working, chosen: Candidate) -> Expr:
        """The chosen root, with those that take its place where random variables change the branch."""
        others = [root for root in working.roots if root.rejection and root.by_chance]
        if not chosen.by_chance or not others or chosen.provided:
            return chosen.value
        return cases(*((root.value, self._at_root(root.by_chance, root)) for root in (chosen, *others)))

    def _spelt(self, root: Candidate) -> str:
        if self.scope.free(root.value):
            return plain(root.value)
        with self.trying(root):
            lines = self.step.printed_numbers()
            return plain(lines.number(self.x, lines.unit_of(self.x)))

    def _no_root(self, working: Working, equation: Rel) -> InputError:
        cause = f"{plain(equation)} has no root for {self.x.name}"
        rejected = [
            f"{self._spelt(root)} {plain_text(root.rejection)}" for root in working.roots if root.real
        ]
        negative = any(root.rejection == "is negative" for root in working.roots)
        own_branch = all("own branch" in each for each in rejected)
        reach = (
            shortfall(self.step, self.x, self.selection, equation)
            if equation.args[0].symbols and self.x not in equation.symbols and not self.others
            else ""
        )
        if reach and own_branch:
            return InputError(
                f"{cause}: {reach}", self.step.where, "Lower the demand, or change the other givens."
            )
        if rejected:
            remedy = _SIGN_REMEDY if negative and not reach else _RANGE_REMEDY
            reasons = "; ".join([*rejected[:4], *filter(None, [reach])])
            return InputError(f"{cause} that can be used: {reasons}", self.step.where, remedy)
        if self.x in self.selection.ranges:
            cause += " between {} and {}".format(*map(plain, self.selection.ranges[self.x]))
        elif working.roots:
            cause = cause.replace("no root", "no real root")
        return InputError(cause, self.step.where, "Check the equation and the givens: no value may meet it.")

    def say_choice(self, w: Writer, working: Working, chosen: Candidate) -> None:
        """Say which of several good roots the problem asks for."""
        roots = self.distinct(working.accepted)
        if len(roots) > 1 and self.selection.pick and not chosen.by_cases:
            word = (
                self.selection.pick if len(roots) > 2 or working.endless else self.selection.pick[:-2] + "r"
            )
            of = "" if self.selection.first == self.x else prose(" for {}", self.selection.first)
            with self.trying(chosen):
                result = eq(self.x, w.number(self.x))
                stated = w.page.has_stated(result)
                w.say(f"The {word} root{{}} is the one required" + ("." if stated else ":"), of)
                if not stated:
                    w.equation(result)
