"""The whole way from a problem to its solution."""

import sys

from mathsolve.derivation.compose import compose
from mathsolve.derivation.derivation import Toolbox
from mathsolve.derivation.run import Derived, derive
from mathsolve.derivation.step import Step
from mathsolve.document.solution import Solution
from mathsolve.kinds import kinds_for
from mathsolve.maths.expr import Sym
from mathsolve.problem.model import Problem

_RECURSION_DEPTH = 20_000


def _moments(step: Step, symbol: Sym) -> tuple[Sym, Sym]:
    from mathsolve.reliability.moments import define_moments

    return define_moments(step, symbol)


def derived(problem: Problem, units: str = "") -> Derived:
    """The values alone, with no working written yet."""
    # A long truss is a long chain of results, each resting on the one before.
    sys.setrecursionlimit(max(sys.getrecursionlimit(), _RECURSION_DEPTH))
    return derive(problem, Toolbox(kinds_for(problem.steps), _moments), units)


def solve(problem: Problem, *, units: str = "", figures: bool = True) -> Solution:
    """Derive, evaluate and check a problem. `units` is `si` or `us`, or empty to follow the file."""
    return compose(derived(problem, units), figures)
