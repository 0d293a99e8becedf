"""A cold start, beside importing SymPy."""

import sys
from collections.abc import Iterator

from benchmarks.timing import MATHSOLVE, Row, cold_solve, run
from mathsolve.resources import PROBLEMS

_PROBLEMS = ("braced-column", "tube-strut", "two-bars-lateral-spring", "strut-risk")


def rows() -> Iterator[Row]:
    beside = "`import sympy`"
    sympy = run([sys.executable, "-c", "import sympy"], 9).seconds
    for name in _PROBLEMS:
        (path,) = PROBLEMS.glob(f"*/{name}.yaml")
        yield Row(f"Cold `solve` of `{name}` to Markdown", beside, cold_solve(path, 9), sympy, 3)
    for flag in ("--help", "--version"):
        yield Row(f"`{flag}`", beside, run([MATHSOLVE, flag], 9).seconds, sympy, 0.7)
