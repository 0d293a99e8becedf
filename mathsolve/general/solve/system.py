"""A system of equations, brought down to one equation in one unknown by substitution."""

from collections.abc import Sequence
from dataclasses import dataclass

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import listed
from mathsolve.errors import InputError
from mathsolve.general.solve.isolate import isolated
from mathsolve.maths.algebra import coefficients, linear_form, tidy
from mathsolve.maths.arrange import COEFFICIENT
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.expr import ZERO, Expr, Rel, Sym, add, eq, is_zero, size
from mathsolve.maths.notation import Text

_LONGEST_IN_NAMES = 40


@dataclass(frozen=True)
class Substitution:
    """Equation `source` gives `unknown`, which turns other equations into `results`, by their numbers."""

    source: int
    unknown: Sym
    formula: Expr
    results: dict[int, Rel]


@dataclass(frozen=True)
class System:
    """What is left to solve, and the substitutions that led there."""

    equations: Sequence[Rel]
    substitutions: Sequence[Substitution]
    unknown: Sym
    equation: Rel
    uses: Sequence[Expr]

    @property
    def others(self) -> dict[Sym, Expr]:
        return {each.unknown: each.formula for each in self.substitutions}

    def write(self, w: Writer) -> None:
        if not self.substitutions:
            return
        w.show(*self.equations)
        w.say("The equations are")
        for number, equation in enumerate(self.equations, 1):
            w.equation(equation, label=_tag(number))
        for each in self.substitutions:
            w.say("From {},", _tag(each.source))
            w.equation(eq(each.unknown, each.formula))
            if each.results:
                w.say("Substituting this in {},", listed(map(_tag, each.results)))
            for number, equation in each.results.items():
                if equation != self.equation or each is not self.substitutions[-1]:
                    w.equation(equation, label=_tag(number))


def _tag(number: int) -> Text:
    return Text(f"({number})")


def eliminate(step: Step, equations: Sequence[Rel], unknowns: Sequence[Sym]) -> System | None:
    """None if at some point no equation can be rearranged for any unknown."""
    if len(unknowns) == 1:
        return System(equations, (), unknowns[0], equations[0], ())
    left = {k: _as_equation(step.scope.expand_in(each, unknowns)) for k, each in enumerate(equations, 1)}
    uses = [symbol for each in left.values() for symbol in each.symbols if symbol not in unknowns]
    remaining, substitutions = list(unknowns), []
    while len(remaining) > 1:
        easiest = _easiest(step, left, remaining)
        if easiest is None:
            return None
        source, unknown, formula = easiest
        del left[source]
        remaining.remove(unknown)
        results = {
            number: _shortened(step, _as_equation(equation.subs({unknown: formula})), remaining)
            for number, equation in left.items()
            if unknown in equation.symbols
        }
        left.update(results)
        substitutions.append(Substitution(source, unknown, formula, results))
    (equation,) = left.values()
    form = linear_form(equation.args[0] - equation.args[1], tuple(remaining))
    if remaining[0] not in equation.symbols or (form and _vanishes(step, form[0])):
        raise _not_independent(step)
    return System(equations, substitutions, remaining[0], equation, uses)


def _as_equation(expr: Expr) -> Rel:
    assert isinstance(expr, Rel)
    return expr


def _vanishes(step: Step, coefficient: Expr) -> bool:
    return is_zero(coefficient) or (not step.scope.open(coefficient) and step.scope.value(coefficient) == 0)


def _not_independent(step: Step) -> InputError:
    return InputError(
        "the equations do not have one solution: they contradict one another or are not independent",
        step.where,
        "Check that each equation says something new.",
    )


def _easiest(step: Step, equations: dict[int, Rel], unknowns: list[Sym]) -> tuple[int, Sym, Expr] | None:
    """The equation and the unknown that give the simplest substitution, keeping the first unknown for last."""
    choices = []
    for number, equation in equations.items():
        for rank, unknown in enumerate(reversed(unknowns)):
            terms = (
                coefficients(equation.args[0] - equation.args[1], unknown, clear=True)
                if unknown in equation.symbols
                else None
            )
            alone = isolated(equation, unknown)
            if terms and len(terms) == 2 and not _vanishes(step, terms[1]):
                formula = alone.roots[0] if alone else tidy(-terms[0] / terms[1])
                awkward = any(each in unknowns for each in terms[1].symbols)
            elif alone and len(alone.roots) == 1 and not (terms and len(terms) <= 2):
                formula, awkward = alone.roots[0], True
            else:
                continue
            held = sum(each in unknowns for each in formula.symbols)
            choices.append(((awkward, held, size(formula), rank, number), number, unknown, formula))
    if choices:
        return min(choices, key=lambda choice: choice[0])[1:]
    if all(linear_form(each.args[0] - each.args[1], tuple(unknowns)) for each in equations.values()):
        raise _not_independent(step)
    return None


def _shortened(step: Step, equation: Rel, unknowns: list[Sym]) -> Rel:
    """A long linear equation with its terms collected, and each known coefficient as one number."""
    form = linear_form(equation.args[0] - equation.args[1], tuple(unknowns))
    in_names = any(symbol not in unknowns for symbol in equation.symbols)
    if form is None or (in_names and size(equation) <= _LONGEST_IN_NAMES):
        return equation

    def short(term: Expr) -> Expr:
        if _vanishes(step, term):
            return ZERO
        if step.scope.open(term) or (not in_names and size(term) <= 4):
            return term
        sign = -1 if step.scope.value(term) < 0 else 1
        return sign * step.local(
            f"{COEFFICIENT}{len(step.scope.definitions)}",
            sign * term,
            Telling(timing="never"),
            positive=True,
            dim=dim_of(term),
        )

    *slopes, constant = form
    return eq(
        add(*(short(slope) * unknown for slope, unknown in zip(slopes, unknowns, strict=True))),
        short(-constant),
    )
