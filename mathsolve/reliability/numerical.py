"""The methods that work on numbers: FORM, SORM and sampling."""

import math
from collections.abc import Sequence
from functools import cache

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import listed
from mathsolve.errors import InputError
from mathsolve.maths.expr import Computed, Expr, Num, Sym
from mathsolve.maths.functions import MathsError
from mathsolve.reliability.design.iterated import design_by_numbers
from mathsolve.reliability.methods import NAMES, NoResult, Outcome, Solver, is_sampled, method_of, outcome
from mathsolve.reliability.model import open_state_of
from mathsolve.reliability.normal import Phi
from mathsolve.reliability.question import MEANINGS, Question, topic
from mathsolve.reliability.writing.common import write_limit_state
from mathsolve.reliability.writing.numerical import write_working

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
            write_working(w, question)
        elif not question.goal:
            method = NAMES[method_of(question)]
            w.say("For any value of {}, {} follows by {}.", listed(question.free), question.beta, method)

    opening = step.passage(introduce, question.subjects, always=bool(free) and question.is_wanted)
    for name, symbol in (("beta", question.beta), ("p_f", question.p_f)):
        step.add(
            symbol, _formula(question, solver, name, free), Telling(shown_by=opening, means=MEANINGS[name])
        )
        step.offer(name, symbol)
        step.scope.numerical.add(symbol)
    if question.goal:
        design_by_numbers(question, solver, opening)
    elif free and question.is_wanted:
        step.when_known(lambda w: _resume(w, question, free), question.beta, shows=False)


def _resume(w: Writer, question: Question, solved: Sequence[Sym]) -> None:
    """The working that waited for a later step."""
    w.heading(f"Limit state {topic(question.step)}".strip())
    w.say("With {} known, {} can be worked out in full.", listed(solved), question.beta)
    write_working(w, question)


def _solver(question: Question, free: Sequence[Sym]) -> Solver:
    """The outcome as a function of the values of the `free` symbols."""
    model = open_state_of(question)

    @cache
    def solver(*values: float, rough: bool = False) -> Outcome:
        return outcome(question, model.at(dict(zip(free, values, strict=True))), rough)

    return solver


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
        return Computed(tuple(free), name, function, is_sampled(question))
    try:
        return Num(getattr(solver(), name))
    except NoResult as error:
        raise question.step.field.error(str(error), error.remedy) from None
