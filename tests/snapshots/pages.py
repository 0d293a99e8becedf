"""The Markdown of every library problem, kept beside this file. `make examples` runs it to rewrite them.

A snapshot only guards against change. The answers are asserted in tests/problems.
"""

import re
from pathlib import Path

from mathsolve.course.contents import problem_files
from mathsolve.files import write_files
from mathsolve.problem.reader import load_problem
from mathsolve.render.output import render
from mathsolve.resources import PROBLEMS
from mathsolve.solver import solve

FOLDER = Path(__file__).parent
SOURCES = problem_files(PROBLEMS)


def kept_at(source):
    return FOLDER / f"{source.stem}.md"


def page(source):
    """The solution, with each figure as its alternative text alone."""
    text = render(solve(load_problem(source)), "md").data.decode()
    return re.sub(r"\(data:[^)\s]+\)", "()", text)


if __name__ == "__main__":
    current = {kept_at(source): page(source).encode() for source in SOURCES}
    for stale in set(FOLDER.glob("*.md")) - current.keys():
        stale.unlink()
    write_files(current)
