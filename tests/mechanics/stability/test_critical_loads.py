"""Expected values are worked from the second variation of the energy, which each case's comment gives."""

import math

import numpy as np
import pytest

from mathsolve.errors import CheckError
from mathsolve.maths.evaluate import evaluate
from mathsolve.mechanics import stability
from mathsolve.mechanics.stability import critical
from tests.mechanics.stability.models import PORTAL, SYMBOLS, THREE_BARS, TWO_BARS, lateral, problem
from tests.support import assert_same_formula, solved, values

COIL = "{at: A, rotational: K}"
HINGE = "{at: B, rotational: K, between: [A-B, B-C]}"
BOTH = "P_cr: symbolic, P_cr_2: symbolic"

FORMULAS = {
    # k (Lθ cos α)² = P L θ²
    "inclined spring": (
        problem(given=f"{SYMBOLS}, alpha: symbol", springs="{at: B, k: k, direction: alpha}"),
        ["k*L*cos(alpha)**2"],
    ),
    # K θ² = (P L + w L²/2) θ²
    "own weight": (
        problem(springs=COIL, loads="{force: P, at: B}, {distributed: W/L, from: A, to: B}"),
        ["K/L - W/2"],
    ),
    # K θ² = (w L/2)(2L/3) θ²
    "critical intensity": (
        problem(
            given=f"{SYMBOLS}, w: symbol(N/m)",
            springs=COIL,
            loads="{distributed: [0, w], from: A, to: B}",
            critical="w",
        ),
        ["3*K/L**2"],
    ),
    # 2 k (aθ)² = P L θ²
    "inverted T": (
        problem(
            points="A: [0, 0], B: [0, L], C: [-a, 0], D: [a, 0]",
            members="C-A-D-A-B",
            springs="{at: C, k: k, direction: y}, {at: D, k: k, direction: y}",
        ),
        ["2*k*a**2/L"],
    ),
    # A counterweight below the pivot takes the place of a spring: W a θ² = P L θ²
    "counterweight": (
        problem(
            points="A: [0, 0], B: [0, L], C: [0, -a]",
            members="C-A-B",
            springs="",
            loads="{force: P, at: B}, {force: W, at: C}",
        ),
        ["W*a/L"],
    ),
    # The link hangs plumb at any load, so it does not change k L.
    "hanging link": (
        problem(points="A: [0, 0], B: [0, L], C: [0, L/2]", members="A-B, B-C", loads="{force: P, at: C}"),
        ["k*L"],
    ),
    # The load acts through a pinned link: k δ² = P (1/L + 1/a) δ²
    "load through a link": (
        problem(TWO_BARS, points="A: [0, 0], B: [0, L], C: [0, L + a]", supports="A: pin, C: wall-roller"),
        ["k*L*a/(L + a)"],
    ),
    # k (δ a/√(a² + L²))² = 2 P δ²/L
    "diagonal brace": (problem(PORTAL, springs="{between: [A, C], k: k}"), ["k*L*a**2/(2*(a**2 + L**2))"]),
    # 2 K θ² = 2 P L θ²
    "portal with flexible knees": (
        problem(PORTAL, springs=f"{HINGE}, {{at: C, rotational: K, between: [B-C, C-D]}}"),
        ["K/L"],
    ),
    # k δ² = 3 P δ²/L, however the columns share the load
    "three columns under one beam": (
        problem(
            points="A: [0, 0], B: [0, L], C: [a, 0], D: [a, L], E: [2a, 0], F: [2a, L]",
            members="B-D-F, A-B, C-D, E-F",
            supports="A: pin, C: pin, E: pin",
            loads="{force: P, at: B}, {force: 2P, at: F}",
        ),
        ["k*L/3"],
    ),
    # Springs in series. The sliding mode has no critical load.
    "floating bar": (problem(supports="A: roller", springs=lateral(("A", "k"), ("B", "2k"))), ["2*k*L/3"]),
    # The top stays put and the hinge folds, or the two bars turn as one.
    "roots that cannot be ordered": (
        problem(TWO_BARS, springs=f"{lateral(('C', 'k'))}, {HINGE}", find=BOTH),
        ["min(2*k*L, 2*K/L)", "max(2*k*L, 2*K/L)"],
    ),
    "repeated root": (
        problem(TWO_BARS, springs=f"{lateral(('C', 'K/L^2'))}, {HINGE}", find=BOTH),
        ["2*K/L", "2*K/L"],
    ),
    # (k L − 2P)(2 k L − P) = P²
    "quadratic with surds": (
        problem(TWO_BARS, springs=lateral(("B", "k"), ("C", "2k")), find=BOTH),
        ["(5 - sqrt(17))/2*k*L", "(5 + sqrt(17))/2*k*L"],
    ),
    # The matrix of G has the eigenvalues 2 − 2 cos((2j − 1)π/7).
    "cubic in one ratio": (
        problem(THREE_BARS, springs=lateral(*((at, "k") for at in "BCD")), find=BOTH),
        ["k*L/(2 - 2*cos(5*pi/7))", "k*L/(2 - 2*cos(3*pi/7))"],
    ),
}


@pytest.mark.parametrize("name", FORMULAS)
def test_formula(name):
    text, expected = FORMULAS[name]
    for answer, formula in zip(solved(text, figures=False).answers, expected, strict=True):
        assert_same_formula(answer, formula)


def tower(*stiffnesses, length=2):
    """The critical loads of a free-standing chain with a lateral spring at each joint."""
    slopes = np.eye(len(stiffnesses)) - np.eye(len(stiffnesses), k=-1)
    return sorted(np.linalg.eigvals(np.linalg.solve(slopes.T @ slopes / length, np.diag(stiffnesses))).real)


SPRINGS = lateral(("B", "k_1"), ("C", "k_2"), ("D", "k_3"))


def test_a_cubic_is_solved_numerically_and_has_no_expression():
    given = "L: 2 m, k_1: 5 N/m, k_2: 7 N/m, k_3: 3 N/m, P: symbol(N)"
    answers = solved(problem(THREE_BARS, given, "P_cr: N, P_cr_2: N, P_cr_3: N", springs=SPRINGS)).answers
    assert [each.value for each in answers] == pytest.approx(tower(5, 7, 3), rel=1e-10)
    assert [each.formula for each in answers] == [None] * 3


def test_a_symbolic_cubic_has_a_closed_form():
    given = "L: symbol, k_1: symbol, k_2: symbol, k_3: symbol, P: symbol"
    find = "P_cr: symbolic, P_cr_2: symbolic, P_cr_3: symbolic"
    answers = solved(problem(THREE_BARS, given, find, springs=SPRINGS), figures=False).answers
    at = {"L": 2, "k_1": 5, "k_2": 7, "k_3": 3}
    found = [evaluate(each.formula, lambda name: float(at[name.name])) for each in answers]
    assert found == pytest.approx(tower(5, 7, 3), rel=1e-9)


def test_a_stiffness_is_solved_for_through_a_cubic():
    given = f"L: 2 m, k_1: 5 N/m, k_2: symbol(N/m), k_3: 3 N/m, F: {tower(5, 7, 3)[0]:.12f} N, P: symbol(N)"
    text = problem(THREE_BARS, given, "k_2: N/m", "- {solve: P_cr = F, for: k_2}", springs=SPRINGS)
    assert values(text)["k_2"] == pytest.approx(7, rel=1e-6)


def test_a_length_is_solved_for():
    given = "L: symbol(m), K: 60 kN*m, w: 4 kN/m, P: symbol(kN)"
    loads = "{force: P, at: B}, {distributed: w, from: A, to: B}"
    text = problem((), given, "L: m", "- {solve: P_cr = 14 kN, for: L}", springs=COIL, loads=loads)
    assert values(text)["L"] == pytest.approx(3)  # 60 = 14 L + 2 L²


def test_a_stiffness_is_solved_for_when_either_mode_may_govern():
    given = "L: 2 m, K: 30 kN*m, k: symbol(kN/m), P: symbol(kN)"
    springs = f"{lateral(('C', 'k'))}, {HINGE}"
    text = problem(TWO_BARS, given, "k: kN/m, P_cr_2: kN", "- {solve: P_cr = 20 kN, for: k}", springs=springs)
    assert values(text) == pytest.approx({"k": 5, "P_cr_2": 30})


def test_the_load_may_have_a_value_and_enter_through_another_name():
    given = "L: 2 m, k: 30 kN/m, P: 5 kN, Q: 3*P"
    text = problem((), given, "n: {unit: 1, value: P_cr/P}", loads="{force: Q, at: B}")
    assert values(text)["n"] == pytest.approx(4)


def test_points_that_lie_in_line_only_by_their_values():
    given = "a: 3 m, b: 4 m, c: 6 m, d: 8 m, K: 10 kN*m, P: symbol(kN)"
    text = problem(
        TWO_BARS,
        given,
        "P_cr: kN",
        points="A: [0, 0], B: [a, b], C: [c, d]",
        supports="A: pin, C: {roller: [-4, 3]}",
        springs=HINGE,
        loads="{force: P, at: C, direction: [-3, -4]}",
    )
    assert values(text)["P_cr"] == pytest.approx(2 * 10 / 5)


@pytest.mark.parametrize("degrees", [25, 60, 155, 250])
def test_any_orientation(degrees):
    text = problem(
        given="L: 5 ft, k: 20 lb/in, P: symbol(lb)",
        find="P_cr: lb",
        points=f"A: [0, 0], B: [L*cos({degrees} deg), L*sin({degrees} deg)]",
        springs=f"{{at: B, k: k, direction: {degrees + 50} deg}}",
        loads=f"{{force: P, at: B, direction: {degrees - 180} deg}}",
    )
    assert values(text)["P_cr"] == pytest.approx(20 * 60 * math.sin(math.radians(50)) ** 2)


def test_a_random_stiffness_and_load_give_a_probability_of_buckling():
    given = "L: 2 m, k: 'normal(30 kN/m, 2 kN/m)', P: 'normal(45 kN, 3 kN)'"
    assert values(problem((), given, "beta: 1", "- reliability: {margin: P_cr - P}"))[
        "beta"
    ] == pytest.approx(3)


def test_the_starter_solves():
    assert values(stability.KIND.starter)["P_cr"] == pytest.approx(50 * 1.2 * 0.8 / 2)


def test_the_energy_check_fires_on_a_planted_fault(monkeypatch):
    define = critical._define
    monkeypatch.setattr(critical, "_define", lambda step, P, n, f, told: define(step, P, n, 2 * f, told))
    with pytest.raises(CheckError, match="energy method"):
        solved(problem())
