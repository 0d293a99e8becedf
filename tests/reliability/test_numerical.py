import math

import numpy as np
import pytest
from scipy import optimize, stats

from tests.reliability.support import STANDARD, problem
from tests.support import markdown, refusal, solved, values

tail = stats.norm.sf
POST = "E: lognormal(200 GPa, cov=0.05); S: normal(250 MPa, 20 MPa); P: normal(60 kN, 20 kN)"
COLUMN = (
    "column: {E: E, I: 3e5 mm^4, A: 2000 mm^2, length: 2 m, load: P, eccentricity: 2 mm, c: 25 mm, yield: S}"
)


def test_form_shows_all_of_its_working():
    text = problem("R: lognormal(300 kN, 30 kN); S: gumbel(150 kN, 30 kN)", "margin: R - S")
    page = markdown(text)
    for part in (
        r"\partial Y/\partial R = 1",
        "Transformation",
        "Iteration",
        "Design value",
        "Importance",
        "Sampling gives",
    ):
        assert part in page
    assert solved(text).answers[0].formula is None


def test_the_gradient_keeps_the_authors_decimals():
    assert "0.190" in markdown(problem(STANDARD, "margin: 3 - x/0.190 - y^2/50")).split("gradient")[1]


def test_a_poor_approximation_is_named_with_both_values():
    (warning,) = solved(problem(STANDARD, "margin: 3 - abs(x) + 0*y")).warnings
    assert "(FORM) gives p_f = 0.001350" in warning
    assert "sampling gives p_f ~ 0.002" in warning
    assert "FOSM" in solved(problem("X: gumbel(10, 1)", "margin: 15 - X; method: fosm")).warnings[0]
    assert solved(problem(STANDARD, "margin: 3 - x + y^2/50")).warnings == ()


@pytest.mark.parametrize(
    ("margin", "p_f"),
    [("3 - x + 0.1*y^2", tail(3) / math.sqrt(1.6)), ("x - 3 - 0.1*y^2", 1 - tail(3) / math.sqrt(1.6))],
)
def test_breitungs_formula_on_either_side(margin, p_f):
    found = values(problem(STANDARD, f"margin: {margin}; method: sorm"))
    assert found == pytest.approx({"p_f": p_f, "beta": stats.norm.isf(p_f)})


def test_no_failures_give_an_upper_bound():
    text = problem(STANDARD, "margin: 10 - x; method: monte-carlo; samples: 1000")
    assert values(text)["p_f"] == pytest.approx(1 - 0.05 ** (1 / 1000))
    assert "upper bound" in solved(text).warnings[0]
    assert "p_f < 0.002991" in markdown(text)


@pytest.mark.parametrize(
    ("system", "p_f", "bound"),
    [
        ("series", 1 - (1 - tail(3)) * (1 - tail(3.2)), tail(3) + tail(3.2)),
        ("parallel", tail(3) * tail(3.2), tail(3.2)),
    ],
)
def test_a_system_may_mix_kinds_of_margin(system, p_f, bound):
    given = "P: normal(10 kN, 1 kN); d: normal(10 mm, 1 mm)"
    text = problem(given, f"margins: [13 kN - P, 13.2 mm - d]; system: {system}")
    assert values(text)["p_f"] == pytest.approx(p_f, rel=0.035)
    assert (f"{bound:.6f}" if bound > 1e-3 else f"{bound * 1e4:.3f}") in markdown(text).split("Whatever")[1]


def test_form_takes_the_nearest_point_of_a_system():
    text = problem(STANDARD, "margins: [3.5 - x, 3 + y]; system: series; method: form")
    assert values(text)["beta"] == pytest.approx(3)
    assert "lies on $Y_2 = 0$" in markdown(text)


def test_a_choice_is_made_anew_for_every_sample():
    given = "a: normal(10, 1); b: normal(11, 2)"
    text = problem(given, "margin: m - 7; method: sampling", before=["let: m = min(a, b)"])
    assert values(text)["p_f"] == pytest.approx(1 - (1 - tail(3)) * (1 - tail(2)), rel=0.035)


def yield_load(E, S):
    critical = math.pi**2 * E * 3e5 / 2000**2
    return optimize.brentq(
        lambda P: P / 2000 * (1 + 50 / 150 / math.cos(math.pi / 2 * math.sqrt(P / critical))) - S,
        1,
        critical * (1 - 1e-12),
    )


def test_the_secant_formula_gives_one_index_by_stress_and_by_load():
    zeta = math.sqrt(math.log(1.0025))

    def distance(u):
        load = yield_load(200e3 * math.exp(zeta * u[0] - zeta**2 / 2), 250 + 20 * u[1])
        return np.linalg.norm([*u, (load - 60e3) / 20e3])

    beta = optimize.minimize(distance, [0, 0]).fun
    for margin in ("S - sigma_max", "P_Y - P"):
        assert values(problem(POST, f"margin: {margin}", before=[COLUMN]))["beta"] == pytest.approx(
            beta, rel=1e-6
        )


def test_a_load_beyond_the_critical_one_is_a_failure_and_is_mentioned():
    by_stress, by_load = (
        problem(POST, f"margin: {margin}; method: monte-carlo; samples: 50000", before=[COLUMN])
        for margin in ("S - sigma_max", "P_Y - P")
    )
    assert values(by_stress) == values(by_load)
    assert "does not hold" in markdown(by_stress)


def test_fosm_differentiates_through_a_root():
    slopes = [
        (yield_load(200e3 + a, 250 + b) - yield_load(200e3 - a, 250 - b)) * 500
        for a, b in ((10, 0), (0, 0.02))
    ]
    found = values(problem(POST, "margin: P_Y - P; method: fosm", "sigma_margin: N", [COLUMN]))
    assert found["sigma_margin"] == pytest.approx(math.hypot(*slopes, 20e3), rel=1e-6)


def test_a_design_point_on_a_jump_is_found_closely():
    choice = "choose: g\n    cases: [{when: z <= 1, value: 6 + x/2 - y - z}, {value: 4 + z - y}]"
    text = problem(f"{STANDARD}; z: normal(0, 1)", "margin: g", "beta: 1", [choice])
    assert values(text)["beta"] == pytest.approx(math.sqrt(21), rel=1e-4)


def test_a_failure_only_at_the_edge_of_the_domain_is_found():
    column = COLUMN.replace("c: 25 mm", "c: 1e-9 mm")
    text = problem(
        "E: 200 GPa; S: 250 MPa; P: normal(60 kN, 20 kN)", "margin: S - sigma_max", before=[column]
    )
    assert values(text)["beta"] == pytest.approx((math.pi**2 * 15 - 60) / 20, rel=1e-5)


def test_a_fourth_power_is_not_taken_for_a_curvature():
    text = problem(STANDARD, "margin: 2 - y + 256*x^4; method: sorm")
    assert values(text)["p_f"] == pytest.approx(tail(2), rel=1e-6)
    assert "flat" in markdown(text)


def test_the_index_of_a_gumbel_load_stays_accurate_beyond_underflow():
    beta = values(problem("X: gumbel(location=0, scale=1)", "margin: 1000 - X", "beta: 1"))["beta"]
    assert stats.norm.logsf(beta) == pytest.approx(-1000)


def test_solve_on_a_sampled_result_points_to_design():
    solve = "solve: p_f = 1e-3\n    for: c"
    text = problem(f"{STANDARD}; c: symbol", "margin: c - x; method: sampling", "c: 1", after=[solve])
    assert "design: c" in refusal(text)
