import math
import random

import numpy as np
import pytest
from scipy.optimize import brentq

from tests.support import assert_same_formula, markdown, refusal, solved, values


def problem(equation, kind="symbol", extra="", given=""):
    return f"given: {{x: {kind}, {given}}}\nsteps:\n- solve: {equation}\n  for: x\n  {extra}\nfind: {{x: 1}}"


@pytest.mark.parametrize(
    ("equation", "kind", "extra", "root"),
    [
        ("3*x + 2 = 5*x - 7", "symbol", "", 4.5),
        ("2/(x + 1) = 3/(2*x)", "symbol", "", 3),
        ("x^3 = -8", "signed", "", -2),
        ("(x - 5)^2 = 4", "symbol", "root: largest", 7),
        ("(x - 5)^2 = 4", "symbol", "between: [0, 5]", 3),
        ("x^2 - x - 6 = 0", "symbol", "", 3),
        ("x^2 - x - 6 = 0", "signed", "root: smallest", -2),
        ("x^2 - 4*x + 4 = 0", "symbol", "", 2),
        ("x^4 - 3*x^2 - 4 = 0", "symbol", "", 2),
        ("x^3 - 4*x = 0", "symbol", "", 2),
        ("x^3 - 4*x = 0", "signed", "between: [-1, 1]", 0),
        ("x^3 - 6*x^2 + 11*x - 6 = 0", "symbol", "root: largest", 3),
        ("x^3 - 2*x - 5 = 0", "signed", "", 2.0945514815423265),
        ("sqrt(x + 2) = x", "signed", "", 2),
        ("sqrt(x) + sqrt(x + 5) = 5", "symbol", "", 4),
        ("2^x = 10", "symbol", "", math.log2(10)),
        ("exp(-x) = x", "symbol", "", 0.5671432904097838),
        ("log(x) + x = 0", "symbol", "", 0.5671432904097838),
        ("sin(x) = 0.5", "symbol", "root: smallest", math.pi / 6),
        ("sin(x) = 0.5", "symbol", "between: [2, 3]", 5 * math.pi / 6),
        ("cos(x) = 0", "symbol", "between: [100, 103]", 32.5 * math.pi),
        ("3*sin(x) = 4*cos(x)", "symbol", "between: [0, 2]", math.atan(4 / 3)),
        ("tan(x) = x", "symbol", "root: smallest", 4.493409457909064),
        ("abs(x - 3) = 2*x", "signed", "", 1),
        ("min(2*x, x + 3) = 10", "symbol", "", 7),
        ("max(x^2, 5*x) = 16", "symbol", "", 3.2),
        ("Phi(-x) = 0.001", "symbol", "", 3.090232306167813),
    ],
)
def test_roots(equation, kind, extra, root):
    assert values(problem(equation, kind, extra))["x"] == pytest.approx(root, rel=1e-10)


@pytest.mark.parametrize(
    ("equation", "extra", "words"),
    [
        ("x^2 - 5*x + 6 = 0", "", "several roots for x: 2"),
        ("sin(x) = 0.5", "", "several roots"),
        ("tan(x) = x", "root: largest", "several roots"),
        ("x^2 + 1 = 0", "", "no real root"),
        ("x + 3 = 1", "", "signed"),
        ("x = 5", "between: [0, 5]", "outside the range"),
        ("1/(x - 2) = 0", "", "no real root"),
        ("exp(x) + x = 0", "", "no root"),
        ("x + 1 = x", "", "no root"),
        ("2*x = x + x", "", "every x"),
        ("min(x, 3) = 3", "", "every x with 3 <= x"),
        ("x < 3", "", "not an equation"),
        ("2 = 2", "", "does not depend on x"),
        ("x = 1", "between: [3, 2]", "rising order"),
    ],
)
def test_refusals(equation, extra, words):
    assert words in refusal(problem(equation, extra=extra))


@pytest.mark.parametrize("seed", range(20))
def test_random_polynomials_agree_with_numpy(seed):
    draw = random.Random(seed)
    terms = [
        -draw.randint(1, 40),
        *(draw.randint(-9, 9) for _ in range(draw.randint(1, 4))),
        draw.randint(1, 5),
    ]
    equation = " + ".join(f"({term})*x^{k}" if k else f"({term})" for k, term in enumerate(terms)) + " = 0"
    largest = max(root.real for root in np.roots(terms[::-1]) if abs(root.imag) < 1e-7)
    assert values(problem(equation, "signed", "root: largest"))["x"] == pytest.approx(largest, rel=1e-6)


@pytest.mark.parametrize("size", [2, 3, 4, 6])
def test_random_linear_systems_agree_with_numpy(size):
    draw = np.random.default_rng(size)
    matrix, loads = (
        draw.integers(1, 9, (size, size)) + 9 * np.eye(size, dtype=int),
        draw.integers(-20, 20, size),
    )
    names = [f"u_{k}" for k in range(size)]
    givens = [f"k_{i}{j}: {matrix[i, j]} kN/m" for i in range(size) for j in range(size)]
    rows = [" + ".join(f"k_{i}{j}*u_{j}" for j in range(size)) + f" = {loads[i]} kN" for i in range(size)]
    text = f"""
    given: {{{", ".join([*givens, *(f"{name}: signed(m)" for name in names)])}}}
    steps: [{{solve: [{", ".join(rows)}], for: [{", ".join(names)}]}}]
    find: {{{", ".join(f"{name}: m" for name in names)}}}
    """
    assert list(values(text).values()) == pytest.approx(np.linalg.solve(matrix, loads))


def system(equations, extra=""):
    step = f"{{solve: [{equations}], for: [x, y], {extra}}}"
    return f"given: {{x: symbol, y: symbol}}\nsteps: [{step}]\nfind: {{x: 1, y: 1}}"


def test_nonlinear_systems():
    assert values(system("x^2 + y^2 = 25, x*y = 12", "root: largest")) == pytest.approx({"x": 4, "y": 3})
    assert values(system("x^2 + y^2 = 25, x - y = 1")) == pytest.approx({"x": 4, "y": 3})
    found = values(system("x + exp(x) + y^3 + y = 5, x^3 + x - y - log(y) = 1"))
    assert found["x"] + math.exp(found["x"]) + found["y"] ** 3 + found["y"] == pytest.approx(5)
    assert found["x"] ** 3 + found["x"] - found["y"] - math.log(found["y"]) == pytest.approx(1)


@pytest.mark.parametrize("equations", ["x + y = 1, 2*x + 2*y = 2", "x + y = 1, x + y = 2"])
def test_a_singular_system_is_refused(equations):
    assert "not independent" in refusal(system(equations))


def test_a_symbolic_quadratic_rejects_its_negative_root():
    text = """
    given: {W: symbol(kN), h: symbol(mm), k: symbol(kN/m), delta: symbol(mm)}
    steps: [{solve: W*(h + delta) = k*delta^2/2, for: delta}]
    find: {delta: symbolic}
    """
    assert_same_formula(solved(text).answers[0], "W/k*(1 + sqrt(1 + 2*h*k/W))")
    assert "is negative and is rejected" in markdown(text)


def test_a_symbolic_root_of_a_min_is_given_by_cases():
    text = """
    given: {a: symbol, b: symbol, x: symbol}
    steps: [{solve: "min(a*x, b*x^2) = 1", for: x}]
    find: {x: symbolic}
    """
    assert_same_formula(solved(text).answers[0], "max(1/a, 1/sqrt(b))")


def test_a_value_holds_for_earlier_results_and_for_an_earlier_root():
    text = """
    given: {b: symbol(mm), h: symbol(mm)}
    steps:
      - let: S = b*h^2/6
      - {solve: h = 2*b, for: h}
      - {solve: S = 18000 mm^3, for: b}
    find: {S: mm^3, b: mm, h: mm}
    """
    assert values(text) == pytest.approx({"S": 18000, "b": 30, "h": 60})


def test_a_transcendental_root_shows_trials_and_has_no_formula():
    text = problem("x*(1 + a*sec(pi/2*sqrt(x))) = 1", extra="between: [0, 1]", given="a: 0.3")
    answer = solved(text).answers[0]
    assert answer.value == pytest.approx(
        brentq(lambda x: x * (1 + 0.3 / math.cos(math.pi / 2 * x**0.5)) - 1, 0, 0.99)
    )
    assert answer.formula is None
    assert "by trial" in markdown(text)
    assert "need a value for a" in refusal(problem("x + sin(x) = a", given="a: symbol"))


@pytest.mark.parametrize(
    ("equation", "extra", "formula"),
    [
        ("tan(x*L) = x*L", "between: [pi/L, 1.5*pi/L]", "4.493409457909064/L"),
        ("tan(L*sqrt(x)) = L*sqrt(x)", "root: smallest", "4.493409457909064**2/L**2"),
        ("x^3 + L*x^2 = L^3", "", "0.7548776662466927*L"),
        ("sqrt(2*L*x) = 4*L - x", "", "2*L"),
        ("sin(x*L) = 0", "root: smallest", "pi/L"),
        ("7*L^4 - 30*L^2*x^2 + 15*x^4 = 0", "between: [0, L]", "L*sqrt(1 - sqrt(8/15))"),
    ],
)
def test_symbolic_equations_that_scale_to_numbers(equation, extra, formula):
    text = problem(equation, extra=extra, given="L: symbol").replace("{x: 1}", "{x: symbolic}")
    assert_same_formula(solved(text).answers[0], formula)


def test_a_tiny_root_beside_a_huge_one_keeps_its_figures():
    found = values(problem("x^2 - 1e12*x + 3e3 = 0", extra="root: smallest"))
    assert found["x"] == pytest.approx(3e-9, rel=1e-12, abs=0)


def test_a_demand_out_of_reach_is_refused_with_the_best_that_can_be_had():
    text = """
    given: {t: symbol(mm)}
    steps:
      - section: {shape: tube, d: 40 mm, t: t}
      - column: {E: 200 GPa, I: I_min, length: 2 m}
      - {solve: P_cr = 100 kN, for: t}
    find: {t: mm}
    """
    solid = math.pi**3 * 200 * 40**4 / 64 / 2000**2
    assert f"at best, P_cr = {solid:.2f} kN" in refusal(text)


def test_a_result_that_must_vanish_is_solved_in_closed_form():
    text = """
    given: {a: 2, b: 3, x: symbol}
    steps: [let: g = b*sin(x), let: f = a*cos(x) - g, {solve: f = 0, for: x, between: [0, 1.5]}]
    find: {x: 1}
    """
    assert_same_formula(solved(text).answers[0], "atan(a/b)")


@pytest.mark.parametrize(
    ("equation", "extra", "residual", "bracket"),
    [
        ("x*tan(x) = 1000", "root: smallest", lambda x: x * math.tan(x) - 1000, (1, 1.5707)),
        ("tan(x) = x", "between: [0, 40]\n  root: largest", lambda x: math.tan(x) - x, (38, 39.26)),
        (
            "x*(1 + 0.001*sec(pi/2*sqrt(x/2))) = 3",
            "root: smallest",
            lambda x: x * (1 + 0.001 / math.cos(math.pi / 2 * math.sqrt(x / 2))) - 3,
            (1, 1.99999),
        ),
        ("log(x) = x/1e12", "root: largest", lambda x: math.log(x) - x / 1e12, (1e12, 1e15)),
        ("(x - 1)*(x - 1.0001)*exp(x) = 0", "root: largest", lambda x: x - 1.0001, (1, 2)),
    ],
)
def test_a_root_is_found_beside_a_pole_beside_another_root_and_far_away(equation, extra, residual, bracket):
    assert values(problem(equation, extra=extra))["x"] == pytest.approx(brentq(residual, *bracket))


@pytest.mark.parametrize(
    ("equation", "extra", "expected"),
    [
        ("tan(x) = a", "root: smallest", "atan(a)"),
        ("x^4 + a*x^2 = 1", "", "sqrt((sqrt(a**2 + 4) - a)/2)"),
        ("x*(9*b - x) = a", "between: [0, 9*b/2]", "(9*b - sqrt(81*b**2 - 4*a))/2"),
        ("sin(x) = a/3", "root: smallest", "asin(a/3)"),
        ("cos(x) = a/3", "between: [0, pi/2]", "acos(a/3)"),
        ("a*sin(x)^2 = b*cos(x)^2", "between: [0, pi/2]", "atan(sqrt(b/a))"),
        ("diff(a*(1 + cos(x)^2)/(sin(x)*cos(x)), x) = 0", "between: [0, pi/2]", "atan(sqrt(2))"),
        ("x*(1 + a/(1 - x/b)) = 1", "between: [0, b]", "(1 + b + a*b - sqrt((1 + b + a*b)**2 - 4*b))/2"),
    ],
)
def test_symbolic_roots_are_screened_by_sign_and_range(equation, extra, expected):
    text = problem(equation, extra=extra, given="a: symbol, b: symbol").replace("{x: 1}", "{x: symbolic}")
    assert_same_formula(solved(text).answers[0], expected)


def test_a_periodic_equation_has_no_smallest_root_of_either_sign():
    assert "between" in refusal(problem("sin(x) = 0.5", "signed", "root: smallest"))


@pytest.mark.parametrize("difference", ["a^2 - b^2", "b^2 - a^2"])
def test_a_root_that_is_real_for_some_values_of_its_symbols_is_kept(difference):
    (answer,) = solved(problem(f"x^2 = {difference}", given="a: symbol, b: symbol")).answers
    assert answer.text == f"sqrt({difference})"


def test_a_root_in_pure_numbers_is_a_constant_of_a_symbolic_answer():
    text = problem("tan(x) = x", extra="root: smallest\n- let: y = a*x", given="a: symbol")
    (answer,) = solved(text.replace("{x: 1}", "{y: symbolic}")).answers
    assert_same_formula(answer, f"a*{brentq(lambda x: math.tan(x) - x, 4, 4.6)}")


@pytest.mark.parametrize(("top", "bottom"), ["ab", "ba"])
def test_an_angle_that_exists_for_some_values_of_its_symbols_is_kept(top, bottom):
    text = problem(f"{bottom}*sin(x) = {top}", extra="between: [0, pi/2]", given="a: symbol, b: symbol")
    assert solved(text).answers[0].text == f"asin({top}/{bottom})"


def in_two_steps(equation, extra, later):
    return problem(equation, extra=f"{extra}\n- {{solve: {later}, for: a}}", given="a: symbol")


@pytest.mark.parametrize(
    ("equation", "extra", "later"),
    [
        ("x = 2*a", "between: [0, 1]", "a = 3"),
        ("sqrt(x) = a - 0.1", "", "a = 0.05"),
        ("min(x, a) = 3", "", "a = 1"),
    ],
)
def test_a_root_that_a_later_solution_spoils_is_refused(equation, extra, later):
    assert "root" in refusal(in_two_steps(equation, extra, later))


def test_the_range_of_an_earlier_root_screens_later_ones():
    assert values(in_two_steps("x = 2*a", "between: [0, 1]", "(a - 3)*(a - 0.25) = 0")) == {"x": 0.5}


def test_a_root_on_a_branch_that_depends_on_a_symbol_is_kept():
    assert values(problem("min(x, a) = 3", given="a: symbol")) == {"x": 3}


@pytest.mark.parametrize(("total", "root"), [(13, 7), (4, 1)])
def test_a_result_that_is_constant_on_one_branch_is_followed_through(total, root):
    steps = f"- let: m = min(x, 2)\n- let: y = 3*m\n- {{solve: y + x = {total}, for: x}}"
    assert values(f"given: {{x: symbol}}\nsteps:\n{steps}\nfind: {{x: 1}}") == {"x": root}


def test_a_form_from_a_rejected_branch_is_not_used_again():
    steps = "- let: m = min(x, 2)\n- let: y = 3*m\n- {solve: y + x = 13, for: x}"
    assert "21.00" not in markdown(f"given: {{x: symbol}}\nsteps:\n{steps}\nfind: {{y: 1}}")


@pytest.mark.parametrize("formula", ["x + abs(x - 3)", "min(x + 4, 3)"])
def test_a_result_from_which_the_unknown_drops_out_is_a_constant(formula):
    steps = f"- let: u = {formula}\n- let: v = u^2\n- {{solve: v + x = 10, for: x}}"
    assert values(f"given: {{x: symbol}}\nsteps:\n{steps}\nfind: {{x: 1}}") == {"x": 1}


def test_a_root_changes_its_branch_with_the_sample():
    """S is P/2 for a positive P, and P itself for a negative one."""
    text = """
        given: {P: "normal(2 kN, 6 kN)", S: signed(kN)}
        steps:
          - {solve: "max(S, 2*S) = P", for: S}
          - reliability: {margin: 10 kN + S, method: form}
        find: {beta: 1}
    """
    assert values(text)["beta"] == pytest.approx(2)


def test_a_limit_on_a_models_extreme_uses_its_formula_without_restating_it():
    page = markdown("""
given: {L: 4 m, w: symbol(kN/m), S: 1e5 mm^3, f: 100 MPa}
steps:
- beam: {points: {A: 0, B: L}, supports: {A: pin, B: roller}, loads: [{distributed: w, from: A, to: B}]}
- solve: M_peak = f*S
  for: w
find: {w: kN/m}
""")
    working = page.split("**Limit on the largest bending moment.**")[1]
    assert r"M_{\mathrm{peak}} = \frac{wL^2}{8}" in working
    assert "In terms of" not in working


def test_a_change_of_sign_is_not_written_twice():
    page = markdown(problem("-x = a", "signed", given="a: 3"))
    assert "x = -a = -3" in page
    assert "-x = a" not in page


def test_a_short_standard_form_stays_in_its_sentence():
    page = markdown(problem("x*(x + a) = b", given="a: 3, b: 10"))
    assert "with the standard form $x^2 + ax - b = 0$." in page


def test_a_result_in_a_symbol_that_is_solved_for_later_stays_in_letters():
    page = markdown("""
given: {L: 4 m, w: symbol(kN/m), R: 10 kN}
steps:
- beam: {points: {A: 0, B: L, C: 2*L}, supports: {A: pin, C: roller},
    loads: [{distributed: w, from: A, to: B}]}
- solve: A_y = R
  for: w
find: {w: kN/m}
""")
    assert r"(4\ \mathrm{m})\thinspace w" not in page
    assert "W = wL" in page
