import math

import pytest
from scipy import optimize, stats

from mathsolve.document.blocks import Figure
from mathsolve.drawing import collisions
from tests.reliability.support import problem
from tests.support import assert_same_formula, markdown, refusal, solved, values

TIE = "A: symbol(mm^2); R: normal(250 MPa, 20 MPa); S: normal(50 kN, 10 kN)"


def tie_area(beta):
    return optimize.brentq(lambda A: (250 * A - 50e3) / math.hypot(20 * A, 10e3) - beta, 1, 1e4, xtol=1e-12)


@pytest.mark.parametrize("beta", [3, 0, -1.5])
@pytest.mark.parametrize("method", ["auto", "fosm", "form"])
def test_every_method_designs_a_linear_margin_alike(method, beta):
    text = problem(
        TIE, f"margin: R - S/A; design: A; target_beta: {beta}; method: {method}", "A: mm^2, beta: 1"
    )
    assert values(text) == pytest.approx({"A": tie_area(beta), "beta": beta}, abs=1e-4)


def test_the_false_root_is_shown_and_the_answer_is_a_bound():
    page = markdown(problem(TIE, "margin: R*A - S; design: A; target_beta: 3", "A: mm^2"))
    assert f"{tie_area(-3):.2f}" in page
    assert "negative and is rejected" in page
    assert rf"A \ge {tie_area(3):.1f}" in page


def test_a_load_is_bounded_from_above():
    given = "m: symbol(kN); R: normal(100 kN, 8 kN); S: normal(m, 6 kN)"
    text = problem(given, "margin: R - S; design: m; target: 1e-3", "m: kN")
    assert values(text)["m"] == pytest.approx(100 - 10 * stats.norm.isf(1e-3))
    assert r"m \le" in markdown(text)


@pytest.mark.parametrize(
    ("area", "to_area", "closed"),
    [
        ("pi*d^2/4", lambda d: math.pi * d**2 / 4, True),
        ("d^(3/2)*sqrt(100 mm)", lambda d: 10 * d**1.5, True),
        ("d*(d + 5 mm)", lambda d: d * (d + 5), False),
    ],
)
def test_the_symbol_may_enter_through_any_formula(area, to_area, closed):
    text = problem(
        TIE.replace("A: symbol(mm^2)", "d: symbol(mm)"),
        "margin: R - S/A; design: d; target_beta: 3",
        "d: mm",
        [f"let: A = {area}"],
    )
    answer = solved(text).answers[0]
    assert to_area(answer.value) == pytest.approx(tie_area(3))
    assert (answer.formula is not None) == closed


def test_a_symbolic_design_takes_the_true_root():
    given = "m: symbol; s: symbol; R: normal(m, cov=0.1); S: normal(s, cov=0.2)"
    answer = solved(problem(given, "margin: R - S; design: m; target_beta: 3", "m: symbolic")).answers[0]
    factor = optimize.brentq(lambda n: (n - 1) / math.hypot(0.1 * n, 0.2) - 3, 1, 9, xtol=1e-14)
    assert_same_formula(answer, f"{factor:.14f}*s")


def test_later_steps_use_the_value():
    text = problem(TIE, "margin: R*A - S; design: A; target_beta: 3", "b: mm", after=["let: b = sqrt(A)"])
    assert values(text)["b"] == pytest.approx(math.sqrt(tie_area(3)))


@pytest.mark.parametrize("method", ["auto", "form"])
def test_a_later_solve_may_set_the_index(method):
    text = problem(
        TIE, f"margin: R*A - S; method: {method}", "A: mm^2, p_f: 1", after=["{solve: beta = 3, for: A}"]
    )
    assert values(text) == pytest.approx({"A": tie_area(3), "p_f": stats.norm.sf(3)})


def test_design_by_sampling():
    text = problem(TIE, "margin: R*A - S; design: A; target_beta: 3; method: sampling", "A: mm^2")
    assert values(text)["A"] == pytest.approx(tie_area(3), rel=2e-3)


def test_between_and_root_choose_among_several_limits():
    given, keys = "c: signed; x: normal(1, 1)", "margin: 9 - (c - x)^2; design: c; target_beta: 2"
    assert "several roots" in refusal(problem(given, keys, "c: 1"))
    assert values(problem(given, f"{keys}; root: largest", "c: 1"))["c"] == pytest.approx(2, abs=1e-5)
    assert r"c \le 2.000" in markdown(problem(given, f"{keys}; between: [1, 9]", "c: 1"))


@pytest.mark.parametrize("method", ["auto", "form"])
def test_an_unreachable_target_gives_the_best_there_is(method):
    message = refusal(
        problem(TIE, f"margin: R*A - S; design: A; target_beta: 13; method: {method}", "A: mm^2")
    )
    assert "beta = 12.5)" in message
    assert "grows without limit" in message


def test_a_range_in_which_every_value_is_safe_enough_is_refused():
    keys = "margin: R*A - S; design: A; target_beta: 3; between: [500 mm^2, 900 mm^2]"
    assert "every value" in refusal(problem(TIE, keys, "A: mm^2"))


@pytest.mark.parametrize(
    ("keys", "subjects"),
    [
        ("margin: R*A - S; design: A; target: 1e-4", ["against A"]),
        ("margin: R*A - S; design: A; target: 1e-4; method: form", ["against A", "limit state"]),
        ("margin: R*(400 mm^2) - S", ["densities"]),
        ("margin: R*(400 mm^2) - S; method: form", ["limit state", "densities"]),
        ("margin: R*(400 mm^2) - k*S", ["importance"]),
    ],
)
def test_each_figure_tells_something_new_and_is_small_and_clear(keys, subjects):
    solution = solved(problem(f"{TIE}; k: normal(1, 0.1)", keys, "A: mm^2" if "design" in keys else "p_f: 1"))
    scenes = [scene for block in solution.working if isinstance(block, Figure) for scene in block.scenes]
    for subject, scene in zip(subjects, scenes, strict=True):
        assert subject in scene.alt
        assert scene.width < 230
        assert collisions(scene) == []
