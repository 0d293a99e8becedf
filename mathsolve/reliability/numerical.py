"""The methods that work on numbers: FORM, SORM and sampling, and design by them."""

import math
from collections.abc import Callable, Sequence
from functools import cache

from mathsolve.derivation.definition import Passage, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.errors import InputError
from mathsolve.maths.evaluate import as_function, no_symbols
from mathsolve.maths.expr import Computed, Expr, Num, Sym
from mathsolve.maths.functions import MathsError
from mathsolve.maths.roots import all_roots
from mathsolve.reliability.figures import design_curve
from mathsolve.reliability.goal import Design, design_of, is_rising
from mathsolve.reliability.methods import NAMES, NoResult, Outcome, method_of, outcome
from mathsolve.reliability.model import closed, model_of, state_of
from mathsolve.reliability.normal import Phi
from mathsolve.reliability.question import Question
from mathsolve.reliability.search import crossings, explore
from mathsolve.reliability.tell_form import write_form
from mathsolve.reliability.tell_sampling import write_sampling
from mathsolve.reliability.telling import write_limit_state

Solver = Callable[..., Outcome]

_TOLERANCE = 1e-7
_SAMPLED_TOLERANCE = 5e-4
_FEWEST_FAILURES = 20
_FAR = 1e6


def by_numbers(question: Question) -> None:
    step, free = question.step, question.free
    if names := ", ".join(each.name for each in free if each not in step.scope.awaited):
        raise step.field.error(
            f"{NAMES[method_of(question)]} works on numbers, and {names} has no value",
            f"Give {names} a value or design it. For a formula, use method: fosm.",
        )
    solver = _solver(question, free)

    def introduce(w: Writer) -> None:
        write_limit_state(w, question)
        if not question.free:
            _write_working(w, question)
        elif not question.goal:
            w.say(
                f"For each value tried below, {{}} is found by {NAMES[method_of(question)]}.", question.beta
            )

    opening = step.passage(introduce, question.subjects)
    for name, symbol in (("beta", question.beta), ("p_f", question.p_f)):
        step.add(symbol, _formula(question, solver, name, free), Telling(shown_by=opening))
        step.offer(name, symbol)
        step.scope.numerical.add(symbol)
    if question.goal:
        _design(design_of(question), solver, opening)
    elif free and question.is_wanted:
        step.when_known(lambda w: _write_working(w, question), *free, question.beta, shows=False)


def _solver(question: Question, free: Sequence[Sym]) -> Solver:
    model = model_of(
        question.step.scope, question.margins, question.correlations, question.system == "parallel"
    )
    return cache(lambda *values: outcome(question, model.at(dict(zip(free, values, strict=True)))))


def _formula(question: Question, solver: Solver, name: str, free: Sequence[Sym]) -> Expr:
    """The number, or while symbols are still to be solved for, the function that gives it.

    A search may try values at which failure is impossible or certain. They are refused only if they stay.
    """

    def function(*values: float) -> float:
        try:
            return float(getattr(solver(*values), name))
        except NoResult as error:
            return math.copysign(_FAR, error.beta) if name == "beta" else Phi(-error.beta)
        except InputError as error:
            raise MathsError(error.cause) from None

    if free:
        return Computed(tuple(free), name, function)
    try:
        return Num(getattr(solver(), name))
    except NoResult as error:
        raise question.step.field.error(str(error), error.remedy) from None


def _write_working(w: Writer, question: Question) -> None:
    w.show(*question.subjects)
    w.mark_shown(question.beta, question.p_f)
    write = write_form if method_of(question) in ("form", "sorm") else write_sampling
    write(w, question, state_of(question))


def _design(design: Design, solver: Solver, opening: Passage) -> None:
    question, span = design.question, design.span
    design.require_numbers()
    method, target = method_of(question), design.target
    sampled = method not in ("form", "sorm")
    if method == "monte-carlo":
        _require_samples(design)
    errors: list[Exception] = []

    def index(value: float) -> float:
        try:
            found = solver(value)
        except NoResult as error:
            errors.append(error)
            return error.beta
        except (InputError, MathsError) as error:
            errors.append(error)
            return -math.inf
        return math.copysign(math.inf, found.beta) if found.is_bound else found.beta

    tried = explore(index, target, span, _balances(design))
    if len(errors) >= len(tried) and len(set(tried.values())) == 1:
        raise errors[0]
    roots = design.found(crossings(index, target, tried, _SAMPLED_TOLERANCE if sampled else _TOLERANCE))
    if not roots:
        raise design.unreachable(tried)
    chosen = design.choose(roots)
    value = float(question.step.scope.value(chosen.value))
    design.settle(chosen, is_rising(index, value, span.scale, 1e-2 if sampled else 1e-4))
    question.step.check(
        f"{design.x.name} gives the required reliability index", abs(index(value) - target) < 0.02
    )

    def write(w: Writer) -> None:
        w.show(opening)
        design.write_requirement(w, question.beta)
        w.say(
            f"Find the limit by trial, with {{}} from {NAMES[method]} for each {{}}.", question.beta, design.x
        )
        design.write_trials(w, question.beta, chosen)
        design.adopt(w, roots, chosen)
        w.say("The working for the last trial follows.")
        _write_working(w, question)
        w.figure(lambda: [design_curve(w, design, index, 4 if sampled else 8)])
        design.write_bound(w)

    question.step.passage(write, question.subjects, always=True)


def _require_samples(design: Design) -> None:
    needed = _FEWEST_FAILURES / max(Phi(-abs(design.target)), 1e-300)
    if design.question.samples < needed:
        raise design.question.step.keys["design"].error(
            f"{design.question.samples} samples cannot resolve this target, which needs {needed:.1g} or more",
            "Use method: sampling.",
        )


def _balances(design: Design) -> list[float]:
    """The values of the symbol at which a margin is zero at the means. There β is near 0."""
    question, span = design.question, design.span
    scope = question.step.scope
    means = {x: closed(scope, variable.mean) for x in question.variables if (variable := scope.random(x))}
    found: list[float] = []
    for margin in question.margins:
        at_means = as_function(closed(scope, margin).subs(means), design.x, no_symbols)
        found += all_roots(at_means, span.low, span.high, span.scale, most=3)
    return found[-1:] if question.system else found
