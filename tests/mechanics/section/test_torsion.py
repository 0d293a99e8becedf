"""Torsion constants against printed tables, finite elements and closed forms."""

import math
from statistics import NormalDist

import pytest

from mathsolve.errors import CheckError
from mathsolve.maths.evaluate import evaluate
from mathsolve.maths.expr import Num
from mathsolve.mechanics.section.checks.torsion import _of_rectangle
from mathsolve.mechanics.section.properties import saint_venant, torsion
from tests.mechanics.section.samples import answers, problem
from tests.support import markdown, refusal, solved, values

RECTANGLE = "{shape: rectangle, b: b, h: h}"

# The table of coefficients for rectangular bars in torsion that texts on mechanics of materials print,
# after Timoshenko and Goodier, Theory of Elasticity.
TABLE = [
    (1.0, 0.208, 0.1406),
    (1.2, 0.219, 0.1661),
    (1.5, 0.231, 0.1958),
    (2.0, 0.246, 0.229),
    (2.5, 0.258, 0.249),
    (3.0, 0.267, 0.263),
    (4.0, 0.282, 0.281),
    (5.0, 0.291, 0.291),
    (10.0, 0.312, 0.312),
    (1e6, 0.333, 0.333),
]


def constant(b, h):
    """In mm⁴, by the double sine series of Prandtl's stress function."""
    odd = range(1, 300, 2)
    return (
        256
        * b
        * h
        / math.pi**6
        * sum(1 / (m * n) ** 2 / (m**2 / b**2 + n**2 / h**2) for m in odd for n in odd)
    )


@pytest.mark.parametrize(("ratio", "c_1", "c_2"), TABLE)
def test_the_printed_coefficients(ratio, c_1, c_2):
    assert saint_venant.stress_coefficient(ratio) == pytest.approx(c_1, abs=6e-4)
    assert saint_venant.twist_coefficient(ratio) == pytest.approx(c_2, abs=5e-4)


@pytest.mark.parametrize("ratio", [0.01, 0.4, 1, 1.001, 1.7, 6, 29, 31, 400])
def test_every_form_of_the_series_agrees(ratio):
    a, b = max(ratio, 1), min(ratio, 1)
    J, modulus = _of_rectangle(a, b)
    assert saint_venant.twist_coefficient(ratio) * ratio == pytest.approx(J, rel=1e-7)
    assert saint_venant.stress_coefficient(ratio) * ratio == pytest.approx(modulus, rel=1e-7)
    c_2 = saint_venant.leading_terms(Num(a / b))
    assert evaluate(c_2) * a * b**3 == pytest.approx(J, rel=2e-6)
    assert evaluate(saint_venant.leading_terms(Num(a / b), c_2)) * a * b**2 == pytest.approx(
        modulus, rel=2e-6
    )


@pytest.mark.parametrize(
    "section",
    [
        "{shape: rectangle, b: 17 mm, h: 46 mm}",
        "{shape: rectangle, b: 46 mm, h: 17 mm, rotate: 20 deg, at: [5 mm, 1 m]}",
        "{shape: polygon, vertices: [[0, 0], [17 mm, 0], [17 mm, 46 mm], [0, 46 mm]]}",
    ],
)
def test_a_rectangle_against_finite_elements(section):
    """By sectionproperties 3.10.2, with 1259 six-node triangles."""
    assert answers("", section, "J")["J"] == pytest.approx(57793.8, rel=2e-5)


def test_a_box_against_finite_elements_and_bredt():
    """sectionproperties 3.10.2 gives 434714 mm⁴. Bredt's formula leaves out the corners."""
    J = answers("", "{shape: box, b: 100 mm, h: 60 mm, t: 1 mm}", "J")["J"]
    assert pytest.approx(434714, rel=0.01) == J
    assert pytest.approx(4 * (99 * 59) ** 2 / 316) == J


@pytest.mark.parametrize("b", [8, 29.5, 31, 150])
def test_a_side_is_solved_for_whichever_is_the_longer(b):
    steps = f"  - {{solve: J = {constant(b, 30):.9g} mm^4, for: b}}\n"
    assert answers("b: symbol(mm), h: 30 mm", RECTANGLE, "b", steps)["b"] == pytest.approx(b, rel=1e-5)
    assert ("r = b/h" in markdown(problem("b: symbol(mm), h: 30 mm", RECTANGLE, "b", steps))) == (b > 30)


def test_a_side_that_was_solved_for_earlier_has_its_coefficient_printed():
    text = problem("b: symbol(mm), h: 30 mm", RECTANGLE, "J", "  - {solve: A = 1800 mm^2, for: b}\n")
    assert values(text)["J"] == pytest.approx(constant(60, 30), rel=1e-5)
    assert "0.2287" in markdown(text)


def test_sides_in_a_fixed_ratio_give_a_number():
    assert r"0.4574\thinspace a^4" in markdown(
        problem("a: symbol(mm)", "{shape: rectangle, b: a, h: 2*a}", "J")
    )


@pytest.mark.parametrize("b", [30, 38])
def test_a_random_side_may_be_the_longer_or_the_shorter(b):
    """J rises with b, so it falls short exactly when b does."""
    text = f"""
        given: {{b: "normal(41 mm, 4 mm)", h: 40 mm, J_0: {constant(b, 40):.9g} mm^4}}
        steps:
          - section: {RECTANGLE}
          - reliability: {{margin: J - J_0, method: form}}
        find: {{p_f: 1}}
    """
    assert values(text)["p_f"] == pytest.approx(NormalDist(41, 4).cdf(b), rel=1e-3)


@pytest.mark.parametrize("order", [1, -1])
def test_a_round_section_keeps_the_name_it_had(order):
    steps = [
        "  - section: {shape: circle, d: 20 mm}\n",
        "  - section: {shape: box, b: 9 mm, h: 8 mm, t: 1 mm}\n",
    ]
    text = f"steps:\n{''.join(steps[::order])}find: {{J: mm^4}}\n"
    assert values(text)["J"] == pytest.approx(math.pi * 20**4 / 32)
    assert "J'" not in markdown(text)


def test_two_rectangles_need_labels_and_each_keeps_its_working_together():
    one, two = "{shape: rectangle, b: 5 mm, h: 9 mm}", "{shape: rectangle, b: 4 mm, h: 4 mm}"
    assert "more than one step" in refusal(f"steps: [section: {one}, section: {two}]\nfind: {{J: mm^4}}")
    steps = f"steps: [{{section: {one}, as: 1}}, {{section: {two}, as: 2}}]"
    assert markdown(f"{steps}\nfind: {{A_1: mm^2, A_2: mm^2, J_2: mm^4, J_1: mm^4}}").count("Section 1.") == 1


def test_the_authors_own_polar_moment_wins():
    steps = "  - let: J = I_x + I_y\n"
    assert answers("b: 3 mm, h: 4 mm", RECTANGLE, "J", steps)["J"] == pytest.approx(25)


def test_a_wrong_coefficient_trips_the_check(monkeypatch):
    monkeypatch.setitem(torsion._COEFFICIENTS, "c_2", lambda r: 1.0001 * saint_venant.twist_coefficient(r))
    with pytest.raises(CheckError, match="torsion of the section"):
        solved(problem("b: 3 mm, h: 4 mm", RECTANGLE, "J"))
