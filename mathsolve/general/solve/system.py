"""A system of equations, brought down to one equation in one unknown by substitution."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import listed
from mathsolve.errors import InputError
from mathsolve.general.solve.isolate import isolated
from mathsolve.linear.equations import Row, row_of
from mathsolve.linear.showing import MOST_ELIMINATED, Elimination, tag, write_value
from mathsolve.maths.algebra import coefficients, tidy
from mathsolve.maths.collecting import linear_form
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.exact.order import COEFFICIENT
from mathsolve.maths.expr import (
    ZERO,
    Expr,
    Neg,
    Rel,
    Sym,
    add,
    eq,
    is_plainly_positive,
    is_zero,
    size,
    symbols_of,
)
from mathsolve.maths.flatten import flattened

_LONGEST_IN_NAMES = 40


@dataclass(frozen=True)
class Substitution:
    """Equation `source` gives `unknown`, which turns other equations into `results`, by their numbers."""

    source: int
    unknown: Sym
    formula: Expr
    results: dict[int, Rel]


@dataclass(frozen=True)
class EquationSystem:
    """What is left to solve, and the substitutions that led there from the `collected` equations.

    `rows` are those of a few linear equations in numbers, which are shown solved by elimination instead.
    """

    equations: Sequence[Rel]
    substitutions: Sequence[Substitution]
    unknown: Sym
    equation: Rel
    uses: Sequence[Expr]
    collected: dict[int, Rel]
    rows: Sequence[Row] = ()

    @property
    def others(self) -> dict[Sym, Expr]:
        return {each.unknown: each.formula for each in self.substitutions}

    def _state(self, w: Writer) -> None:
        w.show(*self.equations)
        w.heading("Simultaneous equations")
        w.say("The equations are")
        for number, equation in enumerate(self.equations, 1):
            w.equation(equation, *self._written_out(w, equation), label=tag(number))

    def write_elimination(self, w: Writer, unknowns: Sequence[Sym], solution: dict[Sym, Expr]) -> None:
        with w.solving([solution]):
            self._state(w)
        w.scope.reveal(solution)
        Elimination(w, self.rows, unknowns, w.display.default).write(lambda symbol: write_value(w, symbol))

    def write(self, w: Writer) -> None:
        if not self.substitutions:
            return
        self._state(w)
        if any(symbol.name.startswith(COEFFICIENT) for symbol in symbols_of(self.collected.values())):
            w.say("With the numbers put in and the terms collected, they are")
            for number, equation in self.collected.items():
                w.equation(equation, label=tag(number))
        for each in self.substitutions:
            w.say("From {},", tag(each.source))
            w.equation(eq(each.unknown, each.formula))
            if each.results:
                w.say("Substituting this in {},", listed(map(tag, each.results)))
            for number, equation in each.results.items():
                if equation != self.equation or each is not self.substitutions[-1]:
                    w.equation(equation, label=tag(number))

    def _written_out(self, w: Writer, equation: Rel) -> list[Expr]:
        """The equation in the unknowns themselves, if it holds them through named results."""
        full = w.scope.expand_in(equation, [self.unknown, *self.others])
        return [tidy(full)] if full != equation and size(full) <= 2 * _LONGEST_IN_NAMES else []


def eliminate(step: Step, equations: Sequence[Rel], unknowns: Sequence[Sym]) -> EquationSystem | None:
    """None if at some point no equation can be rearranged for any unknown."""
    if len(unknowns) == 1:
        return EquationSystem(equations, (), unknowns[0], equations[0], (), {})
    left = {k: _in_unknowns(step, each, unknowns) for k, each in enumerate(equations, 1)}
    uses = [symbol for each in left.values() for symbol in each.symbols if symbol not in unknowns]
    remaining, substitutions = list(unknowns), []
    residuals = [each.residual for each in left.values()]
    forms = [linear_form(each, unknowns) for each in residuals]
    linear = all(form and not any(map(step.scope.open, form)) for form in forms)
    if len(unknowns) > 2:
        left = {number: _shortened(step, each, remaining, longest=0) for number, each in left.items()}
    collected = left.copy() if len(unknowns) > 2 else {}
    longest = 0 if collected else _LONGEST_IN_NAMES
    while len(remaining) > 1:
        easiest = _easiest(step, left, remaining)
        if easiest is None:
            return None
        source, unknown, formula = easiest
        formula = _collected(step, formula, remaining) if collected else tidy(formula)
        del left[source]
        remaining.remove(unknown)
        results = {
            number: _shortened(step, _as_equation(equation.subs({unknown: formula})), remaining, longest)
            for number, equation in left.items()
            if unknown in equation.symbols
        }
        left.update(results)
        substitutions.append(Substitution(source, unknown, formula, results))
    (equation,) = left.values()
    form = linear_form(equation.residual, remaining)
    if remaining[0] not in equation.symbols or (form and step.is_zero(form[0], proved=True)):
        raise _not_independent(step)
    few = 2 < len(unknowns) <= MOST_ELIMINATED
    rows = [row_of(each, unknowns) for each in residuals] if linear and few else []
    return EquationSystem(equations, substitutions, remaining[0], equation, uses, collected, rows)


def _in_unknowns(step: Step, equation: Rel, unknowns: Sequence[Sym]) -> Rel:
    full = step.scope.expand_in(equation, unknowns)
    return equation if full == equation else _as_equation(flattened(full))


def _as_equation(expr: Expr) -> Rel:
    assert isinstance(expr, Rel)
    return expr


def _not_independent(step: Step) -> InputError:
    return InputError(
        "the equations do not have one solution: they contradict one another or are not independent",
        step.where,
        "Check that each equation says something new.",
    )


def _easiest(step: Step, equations: dict[int, Rel], unknowns: list[Sym]) -> tuple[int, Sym, Expr] | None:
    """The simplest substitution: (equation, unknown, formula). The first unknown is kept for last."""
    choices = []
    for number, equation in equations.items():
        for rank, unknown in enumerate(reversed(unknowns)):
            if found := _rearranged(step, equation, unknown, unknowns):
                formula, awkward = found
                held = sum(each in unknowns for each in formula.symbols)
                choices.append(((awkward, held, size(formula), rank, number), number, unknown, formula))
    if choices:
        return min(choices, key=lambda choice: choice[0])[1:]
    if all(linear_form(each.residual, unknowns) for each in equations.values()):
        raise _not_independent(step)
    return None


def _rearranged(step: Step, equation: Rel, unknown: Sym, unknowns: list[Sym]) -> tuple[Expr, bool] | None:
    """The one value that an equation gives an unknown, and whether it divides by another or takes a root."""
    if unknown not in equation.symbols:
        return None
    residual = equation.residual
    form = linear_form(residual, [unknown])
    terms = form[::-1] if form else coefficients(residual, unknown, clear=True)
    if terms and len(terms) <= 2:
        if len(terms) < 2 or step.is_zero(terms[1], proved=True):
            return None
        return -terms[0] / terms[1], any(each in unknowns for each in terms[1].symbols)
    if terms and unknown.positive and (root := _binomial_root(terms)):
        return root, linear_form(root, unknowns) is None
    alone = isolated(equation, unknown)
    return (alone.roots[0], True) if alone and len(alone.roots) == 1 else None


def _binomial_root(terms: Sequence[Expr]) -> Expr | None:
    """The positive root of a polynomial of two terms, such as h = 2b from bh³ − 4b³h."""
    degrees = [degree for degree, term in enumerate(terms) if not is_zero(term)]
    if len(degrees) != 2:
        return None
    low, high = degrees
    ratio = tidy(-terms[low] / terms[high])
    return tidy(ratio ** Fraction(1, high - low)) if is_plainly_positive(ratio) else None


def _shortened(step: Step, equation: Rel, unknowns: list[Sym], longest: int) -> Rel:
    """A long equation simplified: if linear, with its terms collected and each known coefficient a number."""
    if set(equation.symbols) - set(unknowns) and size(equation) <= longest:
        return equation
    form = linear_form(equation.residual, unknowns)
    if form is None:
        return _as_equation(tidy(equation))
    leading = next((term for term in form if not step.is_zero(term, proved=True)), ZERO)
    sign = -1 if step.sample(leading) < 0 else 1
    slopes = [sign * slope for slope in form[:-1]]
    return eq(_combination(step, slopes, unknowns), _coefficient(step, -sign * form[-1]))


def _collected(step: Step, formula: Expr, unknowns: list[Sym]) -> Expr:
    form = linear_form(formula, unknowns)
    if form is None or any(map(step.scope.open, form)):
        return tidy(formula)
    parts = _coefficient(step, form[-1]), _combination(step, form[:-1], unknowns)
    return add(*(parts[::-1] if isinstance(parts[0], Neg) else parts))


def _combination(step: Step, slopes: Sequence[Expr], unknowns: list[Sym]) -> Expr:
    return add(*(_coefficient(step, slope) * x for slope, x in zip(slopes, unknowns, strict=True)))


def _coefficient(step: Step, term: Expr) -> Expr:
    """A known coefficient under a name that prints as its number, so that its formula is kept."""
    if step.is_zero(term, proved=True):
        return ZERO
    if step.scope.open(term) or (not term.symbols and size(tidy(term)) <= 2):
        return tidy(term)
    sign = -1 if step.scope.value(term) < 0 else 1
    name = f"{COEFFICIENT}{len(step.scope.definitions)}"
    return sign * step.local(name, sign * term, Telling(timing="never"), positive=True, dim=dim_of(term))
