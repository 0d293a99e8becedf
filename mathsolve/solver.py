"""The whole way from a problem to its solution."""

from collections.abc import Iterator
from contextlib import contextmanager

from mathsolve.derivation.finishing.compose import compose
from mathsolve.derivation.running.run import Derived, Toolbox, derive
from mathsolve.derivation.step import Step
from mathsolve.document.solution import Solution
from mathsolve.errors import InputError
from mathsolve.kinds import kinds_for
from mathsolve.limits import SOLVE_SECONDS
from mathsolve.maths.expr import Sym
from mathsolve.maths.functions import MathsError
from mathsolve.maths.timelimit import time_limit
from mathsolve.problem.model import Problem
from mathsolve.recursion import deep_recursion


def _moments(step: Step, symbol: Sym) -> tuple[Sym, Sym]:
    from mathsolve.reliability.moments import define_moments

    return define_moments(step, symbol)


@contextmanager
def _in_time(problem: Problem) -> Iterator[None]:
    try:
        with deep_recursion(), time_limit(SOLVE_SECONDS, "the solution"):
            yield
    except MathsError as error:
        remedy = "Split the problem, give its symbols values, or ask for fewer samples."
        raise InputError(str(error), problem.where, remedy) from None


def derived(problem: Problem, units: str = "") -> Derived:
    """The values alone, with no working written yet."""
    with _in_time(problem):
        return derive(problem, Toolbox(kinds_for(problem.steps), _moments), units)


def composed(worked: Derived, figures: bool = True) -> Solution:
    """The working of a finished derivation, written out and checked."""
    with _in_time(worked.derivation.problem):
        return compose(worked, figures)


def solve(problem: Problem, *, units: str = "", figures: bool = True) -> Solution:
    """Derive, evaluate and check a problem. `units` is `si` or `us`, or empty to follow the file."""
    return composed(derived(problem, units), figures)
