"""let, choose, require, table and text; diff, integrate and series; and each kind's starter."""

import math
from dataclasses import replace

import pytest

from mathsolve.document.blocks import Table
from mathsolve.document.prose import plain_text
from mathsolve.errors import CheckError
from mathsolve.general.solve.working import RootSearch
from mathsolve.kinds import KINDS
from mathsolve.problem.reader import read_problem
from tests.support import assert_same_formula, markdown, refusal, solved, values

CHOOSE = """
given: {{E: 200 GPa, S: 250 MPa, strain: {strain}}}
steps:
  - choose: sigma
    cases:
      - {{when: E*strain < S, value: E*strain, say: It is elastic.}}
      - {{when: strain < 0.01, value: S, say: It has yielded.}}
      - {{value: S + E*(strain - 0.01)/100, say: It hardens.}}
  {more}
find: {{sigma: MPa}}
"""


@pytest.mark.parametrize(
    ("strain", "stress", "words"), [(0.001, 200, "elastic"), (0.005, 250, "yielded"), (0.02, 270, "hardens")]
)
def test_choose_takes_the_first_true_case(strain, stress, words):
    text = CHOOSE.format(strain=strain, more="")
    assert values(text)["sigma"] == pytest.approx(stress)
    assert [each for each in ("elastic", "yielded", "hardens") if each in markdown(text)] == [words]


def test_a_choice_waits_for_the_symbol_that_is_solved_for():
    text = CHOOSE.format(strain="symbol", more="- {solve: sigma = 290 MPa, for: strain}")
    assert values(text.replace("find: {", "find: {strain: 1, "))["strain"] == pytest.approx(0.03)


def test_a_symbolic_choice_is_answered_by_cases():
    text = CHOOSE.format(strain="symbol", more="").replace("sigma: MPa", "sigma: symbolic")
    assert "cases" in markdown(text)
    assert solved(text).answers[0].value is None


def test_no_true_case_is_refused():
    text = (
        "given: {a: 3}\nsteps: "
        "[{choose: b, cases: [{when: a < 1, value: 1}, {when: a < 2, value: 2}]}]\nfind: {b: 1}"
    )
    assert "none of the cases" in refusal(text)


def test_max_shows_each_candidate_and_the_one_that_governs():
    text = "given: {a: 3 m, b: 2 m}\nsteps: [{let: 'c = max(a + b, 2*a, 3*b - a)'}]\nfind: {c: m}"
    page = markdown(text)
    assert values(text)["c"] == 6
    assert all(each in page for each in ("5.000", "6.000", "3.000", "governs"))


def test_an_assumption_settles_a_comparison_and_is_cited():
    text = (
        "given: {a: symbol(m), L: symbol(m)}\nassume: [a < L/2]\nsteps: "
        "[{let: 'c = min(a, L - a)'}]\nfind: {c: symbolic}"
    )
    assert solved(text).answers[0].text == "a"
    assert "Since" in markdown(text)
    assert "cases" in markdown(text.replace("a < L/2", "a < L"))


def test_require():
    text = (
        "given: {P: 5 kN, Q: symbol(kN)}\nsteps: [require: Q < P, {solve: Q = 4000 N, for: Q}]\nfind: {Q: kN}"
    )
    assert "as required" in markdown(text)
    message = refusal(text.replace("4000", "6000"))
    assert "Q = 6" in message
    assert "P = 5 kN" in message


def test_a_table_reworks_the_problem_for_each_row():
    text = """
    given: {P: 10 kN, S: 100 MPa, d: symbol(mm)}
    steps:
      - {table: [d], over: {P: [10 kN, 40 kN], S: [100 MPa, 25 MPa]}}
      - {solve: 4*P/(pi*d^2) = S, for: d}
    find: {d: mm}
    """
    (table,) = [block for block in solved(text).working if isinstance(block, Table)]
    first = math.sqrt(4e4 / (100 * math.pi))
    found = [float(plain_text(row[-1])) for row in table.rows]
    assert found == pytest.approx([first, 2 * first, 2 * first, 4 * first], rel=5e-4)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("diff(a*x^3, x)", "3*a*x**2"),
        ("diff(sin(a*x), x, 2)", "-a**2*sin(a*x)"),
        ("2*diff(f, x) + 1", "4*a*x + 1"),
        ("integrate(f, x, 0, b)", "a*b**3/3"),
        ("integrate(a*sin(pi*s/b)^2, s, 0, b)", "a*b/2"),
        ("integrate(integrate(s*t, s, 0, a), t, 0, b)", "a**2*b**2/4"),
        ("integrate(1/s, s, a, 2*a)", "log(2)"),
        ("series(1/sqrt(1 + x), x, 3)", "1 - x/2 + 3*x**2/8"),
    ],
)
def test_calculus(formula, expected):
    text = (
        f"given: {{a: symbol, b: symbol, x: symbol}}\nsteps:\n- let: f = a*x^2\n- let: "
        f"y = {formula}\nfind: {{y: symbolic}}"
    )
    assert_same_formula(solved(text).answers[0], expected)


def test_a_derivative_is_shown_before_it_is_evaluated():
    text = "given: {x: 2 m, w: 3 kN/m}\nsteps:\n- let: M = w*x^2/2\n- let: V = diff(M, x)\nfind: {V: kN}"
    page = markdown(text)
    assert values(text)["V"] == pytest.approx(6)
    assert page.index("{dx}") < page.rindex("6.000")


def test_an_integral_with_no_closed_form_is_numerical_and_a_divergent_one_is_refused():
    text = "steps:\n- let: y = integrate({}, x, {}, 1)\nfind: {{y: 1}}"
    assert values(text.format("exp(-x^2)", 0))["y"] == pytest.approx(math.erf(1) * math.sqrt(math.pi) / 2)
    assert "converge" in refusal(text.format("1/x^2", -1))


@pytest.mark.parametrize("kind", list(KINDS))
def test_every_starter_solves_and_uses_its_kind(kind):
    starter = KINDS[kind].starter
    assert f"- {kind}:" in starter
    problem = read_problem(starter, "starter.yaml")
    answers = solved(starter).answers
    assert [each.name for each in answers] == [each.name for each in problem.find]
    assert all(each.formula is not None or math.isfinite(each.value) for each in answers)


def test_a_root_that_does_not_satisfy_its_equation_stops_the_output(monkeypatch):
    choose = RootSearch.choose

    def wrong(*args):
        root = choose(*args)
        return replace(root, value=2 * root.value)

    monkeypatch.setattr(RootSearch, "choose", wrong)
    with pytest.raises(CheckError, match="not true that d satisfies"):
        solved(KINDS["solve"].starter)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("integrate(1/r, r, a, b)", "log(b/a)"),
        ("integrate(1/(a + (b - a)*x/L), x, 0, L)", "L*log(b/a)/(b - a)"),
        ("integrate(2*x^2*sqrt(a^2 - x^2), x, -a, a)", "pi*a**4/4"),
        ("integrate(abs(x - a), x, 0, a + b)", "(a**2 + b**2)/2"),
        ("integrate(min(2*x, a), x, 0, a)", "3*a**2/4"),
    ],
)
def test_integrals_over_lengths(formula, expected):
    given = "given: {a: symbol(m), b: symbol(m), L: symbol(m)}"
    text = f"{given}\nsteps:\n- let: y = {formula}\nfind: {{y: symbolic}}"
    assert_same_formula(solved(text).answers[0], expected)


@pytest.mark.parametrize(
    "step", ["{solve: x*exp(x) = a, for: x}", "let: y = integrate(exp(-a*s^2), s, 0, 1)"]
)
def test_a_numerical_result_is_not_differentiated_as_if_constant(step):
    name = "x" if "solve" in step else "y"
    text = f"given: {{a: 2, x: symbol}}\nsteps:\n- {step}\n- let: z = diff({name}, a)\nfind: {{z: 1}}"
    assert "found numerically" in refusal(text)


def test_the_far_tail_of_the_normal_distribution_is_kept():
    found = values("steps:\n- let: p = 1 - Phi(8)\nfind: {p: 1}")["p"]
    assert found == pytest.approx(math.erfc(8 / math.sqrt(2)) / 2, abs=0)


def test_a_corner_has_no_series():
    assert "corner" in refusal(
        "given: {x: signed}\nsteps:\n- let: y = series(abs(x), x, 3)\nfind: {y: symbolic}"
    )


def test_a_row_of_a_table_may_use_a_later_given():
    steps = "steps:\n- let: y = 3*x\n- table: [y]\n  over: {x: [1, L/2]}\nfind: {y: 1}"
    assert "$21.00$" in markdown("given: {x: 2, L: 14}\n" + steps)


def test_a_sum_with_worked_coefficients_opens_with_a_positive_term():
    page = markdown(
        "given: {x: symbol(m), a: 2, b: 4 m}\nsteps:\n- let: y = sqrt(3 - a*x/b)\nfind: {y: symbolic}"
    )
    assert r"\sqrt{3 - (0.5" in page
