"""Simultaneous equations are solved by SymPy and shown in one way. Expected values are worked by hand."""

import re

import pytest
from sympy.polys.rings import PolyElement

from mathsolve.course.contents import problem_files
from mathsolve.errors import CheckError
from mathsolve.linear import solver
from mathsolve.linear.ordering import smallest_set
from mathsolve.maths.exact import as_written
from mathsolve.maths.expr import Sym
from mathsolve.maths.functions import MathsError
from mathsolve.problem.reader import load_problem
from mathsolve.resources import PROBLEMS
from mathsolve.solver import solve
from tests.support import assert_same_formula, markdown, solved, values

ARCH = """
    given: {{{given}}}
    steps:
      - structure:
          points: {{A: [0, 0], D: [a, 2a], C: [2a, 2a], K: [3a, 2a], B: [4a, c]}}
          members: [A-D-C, C-K-B]
          supports: {{A: pin, B: pin}}
          loads: [{{force: P, at: D}}, {{force: Q, at: K}}]
    find: {{A_x: {unit}, A_y: {unit}}}
"""
IN_NUMBERS = ARCH.format(given="P: 3 kN, Q: 5 kN, a: 2 m, c: 2 m", unit="kN")
IN_ONE_SYMBOL = ARCH.format(given="P: symbol(kN), Q: 5 kN, a: 2 m, c: 2 m", unit="symbolic")
IN_SYMBOLS = ARCH.format(given="P: symbol(kN), Q: symbol(kN), a: symbol(m), c: symbol(m)", unit="symbolic")
PROPPED = """
    given: {w: symbol(kN/m), L: symbol(m)}
    steps:
      - beam:
          points: {A: 0, B: L}
          supports: {A: fixed, B: roller}
          loads: [{distributed: w, from: A, to: B}]
    find: {M_A: symbolic}
"""
TYPED = """
    given: {x: signed(kN), y: signed(kN), z: signed(kN), P: 1 kN}
    steps:
      - solve: [x + y + z = 6*P, 2*x - y + z = 3*P, x + 2*y - z = 2*P]
        for: [x, y, z]
    find: {x: kN, y: kN, z: kN}
"""
STRUCTURES = [each for each in problem_files(PROBLEMS) if "- structure:" in each.read_text("utf-8")]


@pytest.mark.parametrize("text", [IN_NUMBERS, IN_ONE_SYMBOL, IN_SYMBOLS, PROPPED, TYPED])
def test_every_step_collects_eliminates_and_substitutes_back(text):
    stages = r"terms collected.*\(1\).*\(2\).*Eliminating \S+ between.*Substituting back in"
    assert re.search(stages, markdown(text), re.DOTALL)


def test_the_solutions():
    assert values(IN_NUMBERS) == pytest.approx({"A_x": 8 / 3, "A_y": 25 / 6})
    assert values(TYPED) == pytest.approx({"x": 1, "y": 2, "z": 3})
    assert_same_formula(solved(IN_SYMBOLS).answers[0], "a*(P + Q)/(4*a - c)")


@pytest.mark.parametrize("source", STRUCTURES, ids=lambda each: each.stem)
def test_sympy_forms_and_solves_every_equation_of_a_truss_or_frame(source, monkeypatch):
    """Each set of equations ends in formulas that are read off SymPy's polynomials."""
    written, at_once, polynomials, counts = as_written._written, solver.LinearSolver.solve_at_once, [], []

    def spy(field, upper, lower):
        polynomials.append(all(isinstance(each, PolyElement) for each in (*upper, *lower)))
        return written(field, upper, lower)

    def counted(self, equations, unknowns):
        as_written.quotient.cache_clear()
        polynomials.clear()
        at_once(self, equations, unknowns)
        counts.append(sum(polynomials) >= len(unknowns))

    monkeypatch.setattr(as_written, "_written", spy)
    monkeypatch.setattr(solver.LinearSolver, "solve_at_once", counted)
    solve(load_problem(source), figures=False)
    assert counts
    assert all(counts)


def test_a_wrong_solution_fails_the_check(monkeypatch):
    right = solver.by_cramers_rule
    monkeypatch.setattr(solver, "by_cramers_rule", lambda *system: [2 * each for each in right(*system)])
    with pytest.raises(CheckError, match="simultaneous equations"):
        solved(IN_NUMBERS)


def test_one_unknown_comes_first_and_else_the_fewest_together():
    x, y, z = map(Sym, "xyz")
    assert smallest_set([[x, y], [x, y, z], [z]]) == [2]
    assert smallest_set([[x, y, z], [x, y], [y, x]]) == [1, 2]
    with pytest.raises(MathsError, match="no single solution"):
        smallest_set([[x, y], [x, y], [x, y]])
