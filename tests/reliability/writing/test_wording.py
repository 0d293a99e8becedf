import re

import pytest

from mathsolve.document.blocks import Figure, Paragraph
from tests.reliability.support import STANDARD, problem
from tests.support import markdown, solved

PAIR = "R: lognormal(40, cov=15 %); S: gamma(5, 6)"


def by_methods(given, margin, *methods):
    steps = [f"reliability: {{margin: {margin}, method: {each}}}\n    as: {each}" for each in methods]
    return markdown(problem(given, "", ", ".join(f"p_f_{each}: 1" for each in methods), steps))


def test_a_random_given_is_distributed_as_its_family():
    assert r"R \sim " in markdown(problem(PAIR, "margin: R - S"))


def test_a_mean_that_the_statement_shows_is_not_given_again():
    text = problem("mu_P: 7; c: 9; P: normal(mu_P, 1)", "margin: c - P")
    assert "Given" not in markdown("statement: The load is $P \\sim$ {{P}}, and $c = {{c}}$.\n" + text)


def test_a_coefficient_of_variation_in_percent_is_not_the_variables_unit():
    assert f"{40 / 1.0225**0.5:.2f}" in markdown(problem(PAIR, "margin: R - S"))


def test_every_method_is_compared_with_one_sampled_value():
    page = by_methods(PAIR, "R - S", "fosm", "form", "sorm")
    assert len(set(re.findall(r"Sampling gives (\$.*?\$)", page))) == 1
    assert page.count("coefficient of variation of") == 1
    assert "FOSM is too low by a factor" in page
    assert r"p_{f,\mathrm{SORM}}" in page


def test_the_iteration_takes_full_steps_where_they_converge():
    assert "Step" not in markdown(problem(PAIR, "margin: R - S"))
    assert "Step" in markdown(problem("x: normal(10, 5); y: normal(9.9, 5)", "margin: x^3 + y^3 - 18"))


def test_equally_near_design_points_are_counted():
    page = markdown(problem(STANDARD, "margin: 12.5 - abs(x*y)"))
    assert "3 more design points, at the same distance" in page


def test_a_nearly_certain_failure_is_told_by_its_survival():
    page = by_methods(STANDARD, "x - 6 + y^2/50", "form", "sampling")
    assert r"p_f \approx 1 - " in page
    assert "The probability of survival has" in page


def test_worked_coefficients_carry_into_the_mean_of_a_design():
    given = "E: normal(200 GPa, 20 GPa); P: normal(7 kN, 0.5 kN); L: 3 m; a: 1 m; b: 4 m; I: symbol(m^4)"
    text = problem(given, "margin: pi^2*E*I/L^2 - P*a*L/b^2; design: I; target_beta: 3", "I: m^4")
    assert re.search(r"\\mu_\{?Y\}? &?= \S*1\.097[^=]*\\mu_", markdown(text))


def test_the_limit_state_comes_before_a_solve_that_uses_its_index():
    text = problem(f"{PAIR}; c: symbol", "margin: c*R - S", "c: 1", after=["solve: beta = 3\n    for: c"])
    page = markdown(text)
    assert page.index("Failure occurs when") < page.index("by trial")


@pytest.mark.parametrize("method", ["fosm", "form", "sorm", "monte-carlo", "sampling"])
def test_one_significant_figure_is_enough(method):
    assert "0.002" in markdown(
        "digits: 1\n" + problem(STANDARD, f"margin: 2.9 - x + y^2/200; method: {method}")
    )


def test_a_deviation_is_worked_in_the_unit_of_its_mean():
    page = markdown(problem("E: normal(200 GPa, cov=0.05)", "margin: E - 170 GPa"))
    line = next(each for each in page.splitlines() if each.startswith(r"\sigma_{E}"))
    assert "GPa" in line
    assert "10^" not in line


def test_an_exponential_variables_deviation_is_named():
    assert r"\sigma_{X} = \mu_{X}" in markdown(problem("X: exponential(2)", "margin: 20 - X; method: fosm"))


def test_a_short_margin_is_given_within_its_sentence_and_a_long_one_displayed():
    assert "when $Y < 0$, where $Y = R - S$." in markdown(problem(PAIR, "margin: R - S"))
    long = " - ".join(f"x^{n}*y/{100 * n}" for n in range(2, 9))
    assert "when $Y < 0$, where\n" in markdown(problem(STANDARD, f"margin: 3 - x - {long}"))


def test_the_iteration_has_a_column_for_each_point_where_that_is_shorter():
    page = markdown(problem(f"{PAIR}; k: gumbel(1, 0.2)", "margin: R - k*S"))
    assert "| Point | 0 | 1 | 2 |" in page
    assert "| Point | $u_{1}$ |" in markdown(problem(STANDARD, "margin: 3 - x - y; method: form"))


def test_a_family_is_explained_once():
    page = markdown(
        problem("R: lognormal(40, 5); S: lognormal(9, 2); T: lognormal(8, 2)", "margin: R - S - T")
    )
    assert page.count("A lognormal variable") == 1


def test_the_margins_of_a_system_need_no_table():
    page = markdown(problem(STANDARD, "margins: [3 - x, 2 - y]; system: series"))
    assert r"\Phi(-2.000) = 0.02275" in page
    assert "|:-" not in page


def test_the_densities_stand_under_the_heading_of_the_probability():
    working = solved(problem("R: normal(40, 4); S: normal(25, 3)", "margin: R - S")).working
    before = working[next(k for k, block in enumerate(working) if isinstance(block, Figure)) - 1]
    assert isinstance(before, Paragraph)
    assert before.heading == ("Probability of failure",)


def test_a_solve_on_a_numerical_index_goes_straight_to_its_trials():
    text = problem(f"{PAIR}; c: symbol", "margin: c*R - S", "c: 1", after=["solve: beta = 3\n    for: c"])
    page = markdown(text)
    assert r"Set $\beta = 3$. Find $c$ by trial." in page
    assert r"\beta(c)" not in page


def test_a_designed_tube_ends_at_its_answer_and_its_quadratic_at_its_roots():
    given = "P: normal(40 kN, 6 kN); S: normal(250 MPa, 20 MPa); t: symbol(mm); d: 50 mm"
    keys = "margin: S*A - P; design: t; target: 1e-4"
    page = markdown(problem(given, keys, "t: mm", before=["section: {shape: tube, d: d, t: t}"]))
    assert "d_i" not in page.split("blacktriangleleft")[-1]
    page = markdown(problem(given, "margin: S*d*t - P; design: t; target: 1e-4", "t: mm"))
    assert r"\text{or}" in page
    assert r"\pm" not in page


@pytest.mark.parametrize("method", ["fosm", "form", "sampling"])
def test_a_made_up_statement_asks_in_words(method):
    page = markdown(problem(PAIR, f"margin: R - S; method: {method}"))
    assert r"find the reliability index $\beta$ and the probability of failure $p_f$" in page
