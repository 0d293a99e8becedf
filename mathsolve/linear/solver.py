"""Solving labelled equations as a teacher does: one unknown at a time, and else the fewest together.

LinearSolver(step).solve([LinearEquation(SUM_Y, A_y + B_y - P), ...], {A_y: "", B_y: ""})
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from mathsolve.derivation.definition import Passage, Remark, Telling
from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import listed, prose
from mathsolve.linear.equations import LinearEquation, Row, changed, right_side, row_of
from mathsolve.linear.formulas import by_inverse, rearranged, simplified
from mathsolve.linear.ordering import smallest_set
from mathsolve.linear.showing import Elimination, write_value
from mathsolve.maths.exact.as_written import by_cramers_rule, quotient
from mathsolve.maths.exact.field import has_quantities
from mathsolve.maths.exact.matrices import NO_SINGLE_SOLUTION
from mathsolve.maths.expr import ZERO, Expr, Num, Sym, add, eq, is_zero, rebuilt, size, symbols_of, terms_of
from mathsolve.maths.functions import MathsError
from mathsolve.maths.units import UnitSystem

Unknowns = Mapping[Sym, Remark]
"""Each unknown, with the remark that follows its value."""

_SHORT_FORMULA = 24
_MOST_SPELT_OUT = 6
_LONGEST_PUT_IN = 400


@dataclass(frozen=True)
class LinearSolver:
    """Defines the unknowns of a step's equations, each with the working that leads to it.

    With `as_written`, a formula keeps the brackets and measurements of its equations. Otherwise the solution
    of simultaneous equations is simplified, after `written_out` has put their rows in the names to use.
    `define` takes the place of `step.add`. `units` are those of equations that are shown in bare numbers.
    """

    step: Step
    as_written: bool = False
    written_out: Callable[[list[Row]], list[Row]] = list
    define: Callable[[Sym, Expr, Telling], object] | None = None
    units: Callable[[Writer], UnitSystem] = lambda w: w.display.default

    def solve(self, equations: Sequence[LinearEquation], unknowns: Unknowns) -> None:
        """There are as many unknowns as equations."""
        waiting, left = [(each, each.total.symbols) for each in equations], dict(unknowns)
        while waiting:
            held = [[symbol for symbol in symbols if symbol in left] for _, symbols in waiting]
            indices = smallest_set(held)
            inside = {symbol for index in indices for symbol in held[index]}
            found = {symbol: left.pop(symbol) for symbol in list(left) if symbol in inside}
            self.solve_at_once([waiting[index][0] for index in indices], found)
            waiting = [each for index, each in enumerate(waiting) if index not in indices]

    def solve_at_once(self, equations: Sequence[LinearEquation], unknowns: Unknowns) -> None:
        """For equations that a planner has put in order already."""
        rows = [row_of(self._without_zeros(each.total), unknowns) for each in equations]
        if len(rows) == 1:
            self._alone(equations[0], rows[0], unknowns)
        else:
            self._together(equations, self.written_out(rows), unknowns)
            self._check(rows, list(unknowns))

    def _define(self, symbol: Sym, formula: Expr, telling: Telling) -> None:
        (self.define or self.step.add)(symbol, formula, telling)

    def _without_zeros(self, expr: Expr) -> Expr:
        """Without the results of this step that came to zero."""
        known = (self.step.scope.definitions.get(each) for each in expr.symbols)
        own = (each for each in known if each and each.step == self.step.number)
        zeros = {each.symbol: ZERO for each in own if each.formula and is_zero(each.formula)}
        return rebuilt(expr, zeros) if zeros else expr

    def _stated(self, equation: LinearEquation) -> Expr:
        return eq(self._without_zeros(equation.left), self._without_zeros(equation.right))

    def _alone(self, equation: LinearEquation, row: Row, unknowns: Unknowns) -> None:
        ((unknown, remark),) = unknowns.items()
        if unknown not in row:
            raise MathsError(NO_SINGLE_SOLUTION)
        if self.as_written:
            formula = quotient(right_side(row), row[unknown])
        else:
            formula = rearranged(row.get(None, ZERO), row[unknown])
        law = self._stated(equation)
        before = equation.lead_in or self.step.passage(lambda _: None, _uses([equation], unknowns))
        telling = Telling(
            equation.heading,
            label=equation.label,
            law=() if law in (eq(unknown, formula), eq(-unknown, 0)) else (law,),
            remark=equation.note or remark,
            direct=equation.label is not None,
            after=(*equation.after, before),
        )
        self._define(unknown, formula, telling)

    def _together(self, equations: Sequence[LinearEquation], rows: list[Row], unknowns: Unknowns) -> None:
        formulas = dict(zip(unknowns, self._formulas(rows, list(unknowns)), strict=True))
        after = tuple(dict.fromkeys(each for equation in equations for each in equation.after))
        if self._by_substitution(equations, rows, unknowns, formulas, after):
            return
        spelt_out = len(equations) <= _MOST_SPELT_OUT or any(each.lead_in for each in equations)

        def write(w: Writer) -> None:
            w.show(*after)
            w.heading(equations[0].heading)
            if spelt_out:
                self._state(w, equations, unknowns, self._is_numerical(w, rows, formulas))
            labels = [] if spelt_out else [each.label for each in equations]
            self._eliminate(w, rows, unknowns, formulas, labels)

        passage = self.step.passage(write, _uses(equations, unknowns))
        for symbol, formula in reversed(formulas.items()):
            self._define(symbol, formula, Telling(remark=unknowns[symbol], after=after, shown_by=passage))

    def _formulas(self, rows: list[Row], unknowns: list[Sym]) -> list[Expr]:
        if not self.as_written:
            return simplified(rows, unknowns)
        scope, matrix = self.step.scope, [[row.get(each, ZERO) for each in unknowns] for row in rows]
        if found := by_cramers_rule(matrix, list(map(right_side, rows))):
            return found
        if any(scope.open(entry) for row in matrix for entry in row):
            raise MathsError(
                f"{len(rows)} equations must be solved together, which is too many while their coefficients "
                "hold symbols or random variables"
            )
        if any(entry.symbols for row in matrix for entry in row):
            scope.numerical.update(unknowns)
        return by_inverse(rows, unknowns, scope.value)

    def _by_substitution(
        self,
        equations: Sequence[LinearEquation],
        rows: list[Row],
        unknowns: Unknowns,
        formulas: Mapping[Sym, Expr],
        after: tuple[Passage, ...],
    ) -> bool:
        """Solve two equations if one of them makes the second unknown a multiple of the first."""
        index = next((k for k, row in enumerate(rows) if row.keys() == unknowns.keys()), None)
        if len(rows) != 2 or index is None:
            return False
        first, second = unknowns
        if self.step.sample(rows[index][first]) == 0 or self.step.sample(rows[index][second]) == 0:
            return False
        multiple = quotient(quotient(add(*terms_of(-rows[index][first])), rows[index][second]) * first)

        def write(w: Writer) -> None:
            w.show(*after)
            w.heading(equations[0].heading)
            self._state_one(w, equations[index], eq(second, multiple))
            self._state_one(w, equations[1 - index])

        passage = self.step.passage(write, _uses(equations, unknowns))
        say = prose("Substituting for {} gives", second)
        self._define(
            first, formulas[first], Telling(say=say, remark=unknowns[first], after=(*after, passage))
        )
        self._define(second, multiple, Telling(remark=unknowns[second]))
        return True

    def _state(
        self, w: Writer, equations: Sequence[LinearEquation], unknowns: Unknowns, in_numbers: bool
    ) -> None:
        apart = any(each.lead_in for each in equations)
        if not apart:
            w.say("The following must be solved together for {}.", listed(unknowns))
        for each in equations:
            if in_numbers:
                w.show(*filter(None, [each.lead_in]))
                numbers = w.lines.with_numbers(self._stated(each), unknowns)
                w.equation(numbers, label=each.label, note=each.note)
            else:
                self._state_one(w, each)
        if apart:
            w.say("These equations must be solved together for {}.", listed(unknowns))

    def _state_one(self, w: Writer, equation: LinearEquation, *beside: Expr) -> None:
        w.show(*filter(None, [equation.lead_in]))
        w.equation(self._stated(equation), *beside, label=equation.label, note=equation.note)

    def _is_numerical(self, w: Writer, rows: list[Row], formulas: Mapping[Sym, Expr]) -> bool:
        """Whether every entry has a value, and letters would give no short formulas."""
        short = not self.as_written and all(map(_is_short, formulas.values()))
        entries = [each for row in rows for each in row.values()]
        return all(map(w.known, entries)) and (not short or has_quantities(*entries))

    def _eliminate(
        self,
        w: Writer,
        rows: list[Row],
        unknowns: Unknowns,
        formulas: Mapping[Sym, Expr],
        labels: Sequence[Expr | None],
    ) -> None:
        """In letters if that gives short formulas, and else with every value that is known by now."""
        short = not self.as_written and all(map(_is_short, formulas.values()))
        in_numbers = self._is_numerical(w, rows, formulas)
        units = self.units(w)
        if not short and not in_numbers:
            values = _values(w, rows, units)
            rows = [changed(row, lambda each: each.subs(values)) for row in rows]

        def write_result(symbol: Sym) -> None:
            if not in_numbers and not self.as_written:
                w.result(symbol, telling=Telling(remark=unknowns[symbol]))
            else:
                write_value(w, symbol, w.remark(symbol, unknowns[symbol]))

        Elimination(w, rows, list(unknowns), units if in_numbers else None).write(write_result, labels)

    def _check(self, rows: list[Row], unknowns: list[Sym]) -> None:
        """Put the solution back. Rounding is judged beside the largest unknown, as one may be zero."""
        try:
            values: dict[Sym | None, float] = {
                None: 1.0,
                **{each: self.step.sample(each) for each in unknowns},
            }
            numbers = [{key: self.step.sample(each) for key, each in row.items()} for row in rows]
        except MathsError:
            return
        largest = max(abs(values[each]) for each in unknowns)

        def balances(row: dict[Sym | None, float]) -> bool:
            terms = [each * values[key] for key, each in row.items()]
            floor = 1e-10 * largest * sum(abs(each) for key, each in row.items() if key)
            return abs(sum(terms)) <= 1e-7 * sum(map(abs, terms)) + floor

        self.step.check(
            "the solution of the simultaneous equations satisfies each of them", all(map(balances, numbers))
        )


def _uses(equations: Sequence[LinearEquation], unknowns: Unknowns) -> list[Sym]:
    """The earlier results that the equations hold."""
    led = [use for each in equations if each.lead_in for use in each.lead_in.uses]
    own = [side for each in equations if not each.lead_in for side in (each.left, each.right)]
    return [each for each in symbols_of([*led, *own]) if each not in unknowns]


def _is_short(formula: Expr) -> bool:
    """Whether a result is worth deriving as a formula, even if it has a number."""
    return size(formula) <= _SHORT_FORMULA and not has_quantities(formula)


def _values(w: Writer, rows: Sequence[Row], units: UnitSystem) -> dict[Sym, Expr]:
    """What to put in for names while some symbols are open: numbers, if every coefficient has one, and
    otherwise the formula of a name such as ΣfFL."""
    names = symbols_of(each for row in rows for each in row.values())
    if all(w.known(each) for row in rows for key, each in row.items() if key):
        known = {each: units.unit_of(each.dim) for each in names if w.known(each)}
        return {each: Num(Fraction(w.scope.value(each) / unit.scale), unit) for each, unit in known.items()}
    formulas = {each: w.scope.expand(each) for each in names if each in w.aliases}
    return {each: formula for each, formula in formulas.items() if size(formula) <= _LONGEST_PUT_IN}
