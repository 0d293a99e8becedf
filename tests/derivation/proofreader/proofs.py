"""Solving a problem so as to keep its proofreader and the claims that it read."""

from functools import cache
from unittest.mock import patch

from mathsolve.course.contents import problem_files
from mathsolve.derivation.proofreader import Proofreader
from mathsolve.problem.reader import load_problem
from mathsolve.resources import PROBLEMS
from mathsolve.solver import solve

LIBRARY = problem_files(PROBLEMS)


def proof_of(problem):
    """The solution, its proofreader, and its claims."""
    with patch.object(Proofreader, "read", autospec=True, side_effect=Proofreader.read) as read:
        solution = solve(problem)
    return solution, *read.call_args.args


@cache
def library_proof(path):
    return proof_of(load_problem(path))
