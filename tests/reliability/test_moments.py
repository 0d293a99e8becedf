import math
import re

import pytest
from scipy import stats

from tests.reliability.support import problem, standard
from tests.support import markdown, refusal, solved, values


def moments(given, formula, keys=""):
    answer = solved(problem(given, keys, "F: 1", [f"let: F = {formula}"])).answers[0]
    return answer.value, float(re.search(r"deviation (\S+)", answer.text)[1])


def reciprocal_of_uniform():
    return math.log(2), math.sqrt(0.5 - math.log(2) ** 2)


@pytest.mark.parametrize(
    ("given", "formula", "expected"),
    [
        ("P: normal(10, 1); Q: uniform(2, 4)", "2*P - Q + 1", (18, math.sqrt(4 + 1 / 3))),
        ("W: gumbel(location=3, scale=2)", "W", (stats.gumbel_r.mean(3, 2), stats.gumbel_r.std(3, 2))),
        (
            "W: weibull(shape=2, scale=3)",
            "-W",
            (-stats.weibull_min.mean(2, 0, 3), stats.weibull_min.std(2, 0, 3)),
        ),
        ("a: normal(-2, 1); b: exponential(3)", "a*b", (-6, math.sqrt(5 * 18 - 36))),
        ("a: normal(0, 1); b: normal(2, 1)", "a*b", (0, math.sqrt(5))),
        ("E: lognormal(2, cov=0.5)", "4/E", (2.5, 1.25)),
        ("x: normal(1, 2)", "x^2", (5, math.sqrt(48))),
        ("x: uniform(1, 2)", "1/x", reciprocal_of_uniform()),
    ],
)
def test_a_random_result_has_its_true_moments(given, formula, expected):
    mean, deviation = moments(given, formula)
    assert mean == pytest.approx(expected[0], rel=1e-5, abs=1e-12)
    assert deviation == pytest.approx(expected[1], rel=1e-3)


def test_many_variables_are_sampled():
    formula = " + ".join(f"x{k}^2" for k in range(10))
    assert moments(standard(10), formula) == pytest.approx((10, math.sqrt(20)), rel=3e-3)


def test_the_correlations_of_an_earlier_step_hold():
    keys = "margin: 50 - F; correlation: [[a, b, 0.5]]"
    assert moments("a: normal(1, 1); b: normal(1, 1)", "a + b", keys) == pytest.approx((2, 3**0.5), rel=1e-3)


def test_the_answer_is_labelled():
    page = markdown(problem("P: normal(10 kN, 1 kN)", "", "F: kN", ["let: F = 2*P"]))
    assert "Mean and standard deviation" in page
    assert r"= 2.000\ \mathrm{kN} \quad\blacktriangleleft" in page


def test_moments_that_do_not_exist_are_refused():
    assert "do not settle" in refusal(problem("x: normal(1, 1)", "", "F: 1", ["let: F = 1/x"]))


def test_the_moments_of_a_magnitude_are_those_of_the_folded_normal():
    mean = 6 * math.sqrt(2 / math.pi) * math.exp(-1 / 18) + 2 * math.erf(1 / 3 / math.sqrt(2))
    found = values("given: {P: 'normal(2 kN, 6 kN)'}\nfind: {F: {value: abs(P), unit: kN}}")
    assert found["F"] == pytest.approx(mean, rel=5e-3)


def test_a_magnitude_under_an_integral_follows_each_sample():
    text = """
        given: {P: "normal(2 kN, 6 kN)"}
        steps:
          - let: W = integrate(abs(P)*x, x, 0, 2)
          - reliability: {margin: 30 kN - W, method: sampling}
        find: {p_f: 1}
    """
    tails = (math.erfc(13 / 6 / math.sqrt(2)) + math.erfc(17 / 6 / math.sqrt(2))) / 2
    assert values(text)["p_f"] == pytest.approx(tails, rel=0.03)


def test_the_least_root_of_a_polynomial_with_a_random_coefficient():
    """x³ + ax = 12 has the root 2 at a = 2, where dx/da = −x/(3x² + a) = −1/7."""
    steps = ["{solve: x^3 + a*x = 12, for: x, root: smallest}"]
    answer = solved(problem("a: normal(2, 0.1); x: symbol", "", "x: 1", steps)).answers[0]
    assert answer.value == pytest.approx(2, rel=1e-3)
    assert float(re.search(r"deviation (\S+)", answer.text)[1]) == pytest.approx(0.1 / 7, rel=1e-3)


def test_the_mean_and_the_deviation_are_marked_where_they_are_found():
    page = markdown(problem("P: normal(7, 3); Q: normal(2, 4)", "", "y: 1", ["let: y = P + Q"]))
    assert page.count("blacktriangleleft") == 2
    assert page.count("5.000") == 1
