import math
import subprocess
import sys

import pytest
from scipy import stats

from mathsolve.reliability import KIND
from tests.reliability.support import STANDARD, problem
from tests.support import assert_same_formula, markdown, solved, values

LOADS = "R: normal(40 kN, 4 kN); P: normal(10 kN, 2 kN); Q: normal(8 kN, cov=0.25)"
MOMENTS = "mu_margin: kN, sigma_margin: kN"


@pytest.mark.parametrize(
    ("keys", "mean", "variance"),
    [
        ("margin: R - P - 2*Q", 14, 16 + 4 + 16),
        ("margin: R - P - 2*P", 10, 16 + 36),
        ("margin: (R - 2*(P + Q))/4 - 3 kN", -2, 3),
        ("margin: R - P - 2*Q; correlation: [[P, Q, 0.5], [R, P, -0.25]]", 14, 36 + 8 + 4),
        ("margin: R - P - Q; correlation: [[P, Q, 1]]", 22, 16 + 16),
    ],
)
def test_a_linear_margin_is_exact(keys, mean, variance):
    beta = mean / math.sqrt(variance)
    expected = {
        "mu_margin": mean,
        "sigma_margin": math.sqrt(variance),
        "beta": beta,
        "p_f": stats.norm.sf(beta),
    }
    assert values(problem(LOADS, keys, f"{MOMENTS}, beta: 1, p_f: 1")) == pytest.approx(expected)


def test_many_variables_are_summed_in_a_table():
    text = problem(
        ";".join(f"P{k}: normal({k} kN, 1 kN)" for k in range(1, 7)),
        "margin: 30 kN - P1 - P2 - P3 - P4 - P5 - P6",
    )
    assert values(text)["beta"] == pytest.approx(9 / math.sqrt(6))
    assert "sum of these terms" in markdown(text)


def test_the_tail_is_accurate_to_the_end_of_the_floats():
    assert values(problem(STANDARD, "margin: 37 - x"))["p_f"] == pytest.approx(
        stats.norm.sf(37), rel=1e-9, abs=0
    )
    assert "too small" in solved(problem(STANDARD, "margin: 60 - x")).warnings[0]


@pytest.mark.parametrize("margin", ["R - P/d^2", "R*d^2/P - 1", "sqrt(R) - sqrt(P)/d", "R*d^n - P"])
def test_products_of_lognormals_are_exact(margin):
    given = "R: lognormal(300, 30); P: lognormal(20000, cov=0.25); d: lognormal(12, cov=0.05); n: 2"
    r, p, d = (math.log(1 + cov**2) for cov in (0.1, 0.25, 0.05))
    mean = math.log(300 * 12**2 / 20000) - r / 2 + p / 2 - d
    variance = r + p + 4 * d + 4 * math.log(1 - 0.3 * 0.1 * 0.05)
    text = problem(given, f"margin: {margin}; correlation: [[R, d, -0.3]]")
    assert values(text)["beta"] == pytest.approx(mean / math.sqrt(variance), rel=1e-12)
    assert "FORM" not in markdown(text)


def test_a_symbolic_margin_gives_a_formula():
    given = "m: symbol(kN); s: symbol(kN); R: normal(m, cov=0.1); S: normal(m/2, s)"
    answer = solved(problem(given, "margin: R - S", "beta: symbolic")).answers[0]
    assert_same_formula(answer, "m/2/sqrt((m/10)**2 + s**2)")


def test_the_working_goes_from_symbols_to_numbers_to_phi():
    page = markdown(problem(LOADS, "margin: R - P", "p_f: 1"))
    parts = [r"\mu_{R} - \mu_{P}", r"\sqrt{\sigma_{R}^2 + \sigma_{P}^2}", "4.472", r"\Phi(-\beta)"]
    places = [page.index(part) for part in parts]
    assert places == sorted(places)


def test_fosm_takes_each_derivative_at_the_means():
    text = problem(
        "F: lognormal(40, 5); Z: gamma(50, 2.5); M: uniform(700, 1300)", "margin: F*Z - M; method: fosm"
    )
    assert values(text)["beta"] == pytest.approx(1000 / math.sqrt(250**2 + 100**2 + 600**2 / 12))
    assert r"\frac{\partial Y}{\partial F} = \mu_{Z}" in markdown(text)


def test_an_exact_case_is_solved_without_numpy(tmp_path):
    (tmp_path / "tie.yaml").write_text(KIND.starter)
    code = (
        "import sys, pathlib; from mathsolve.problem.reader import load_problem; "
        "from mathsolve.solver import solve; "
        "solve(load_problem(pathlib.Path('tie.yaml'))); print('numpy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True).strip() == "False"
