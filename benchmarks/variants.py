"""Worked variants to Markdown: beside cold solves, beside ten times as many, and beside handcalcs."""

import math
import tempfile
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from handcalcs.handcalcs import LatexRenderer

from benchmarks.timing import MATHSOLVE, Row, Run, best_of, cold_solve, run
from mathsolve.course.style import OutputStyle
from mathsolve.course.variants.family import family_of
from mathsolve.course.variants.search import VariantSearch
from mathsolve.problem.reader import load_problem
from mathsolve.resources import PROBLEMS

# Loads in steps of 10 N give the 10,000 distinct variants that the library's own ranges do not.
_VARY = """
vary:
  P: {from: 2 kN, to: 8 kN, step: 0.01 kN}
  b: {from: 8 mm, to: 16 mm, step: 1 mm}
  d: {from: 18 mm, to: 30 mm, step: 1 mm}
keep:
  - L > 0.4 m
"""
_FORMULAS = """\
I_x = b * d**3 / 12
I_y = d * b**3 / 12
P_cr = n * P
L_x = pi / 2 * sqrt(E * I_x / P_cr)
L_y = pi * sqrt(E * I_y / P_cr)
L = min(L_x, L_y)
"""
_BATCH = 50


def rows() -> Iterator[Row]:
    (library,) = PROBLEMS.glob("*/braced-column.yaml")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, library.name)
        path.write_text(library.read_text("utf-8").partition("\nvary:")[0] + _VARY, "utf-8")
        yield Row(
            "One more worked variant, to Markdown",
            "handcalcs, on the formulas already derived",
            1000 * _one_more(path),
            1000 * _handcalcs(),
            0.1,
            "ms",
        )
        thousand = _variants(path, 1000)
        yield Row(
            "1,000 worked variants to Markdown", "one cold `solve`", thousand.seconds, cold_solve(path), 10
        )
        many = _variants(path, 10_000)
        yield Row("10,000 worked variants", "1,000", many.seconds, thousand.seconds, 11)
        yield Row("Memory for 10,000 variants", "1 GB", many.megabytes, 1024, 1, "MB")


def _variants(path: Path, number: int) -> Run:
    return run([MATHSOLVE, "variants", path, "-n", str(number), "--format", "md"], 1)


def _one_more(path: Path) -> float:
    """On one core, with its figures and its share of the draws that `keep` removes."""
    problem, seeds = load_problem(path), count()

    def batch() -> object:
        return VariantSearch(family_of(problem, next(seeds)), OutputStyle("md").fragment).first(_BATCH)

    return best_of(batch, 4) / _BATCH


def _handcalcs() -> float:
    """It sets each formula with its numbers and its result, but has no units, prose, figures or checks."""
    values = {"b": 0.012, "d": 0.022, "P": 3800, "E": 200e9, "n": 3.2, "pi": math.pi, "sqrt": math.sqrt}
    exec(_FORMULAS, values)
    options = {"override": "", "precision": 3, "sci_not": True}
    return best_of(lambda: LatexRenderer(_FORMULAS, values, options).render(), 20)
