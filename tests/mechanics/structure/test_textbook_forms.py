"""Classic problems whose answers are known formulas, and the forms in which a teacher works them."""

import re

import pytest

from mathsolve.document.blocks import Figure
from mathsolve.document.prose import plain_text
from mathsolve.document.scene import Label
from mathsolve.maths.algebra import python_formula
from tests.support import assert_same_formula, markdown, solved, values

SYMBOLS = "a: symbol(m), L: symbol(m), h: symbol(m), alpha: symbol(deg), P: symbol(kN), w: symbol(kN/m)"


def problem(points, members, supports, loads, find, given=SYMBOLS, more=""):
    return f"""
    given: {{{given}}}
    steps:
      - structure:
          points: {{{points}}}
          members: [{members}]
          supports: {{{supports}}}
          loads: [{loads}]
          {more}
    find: {{{find}}}
    """


def two_bars(points, find, **keys):
    return problem(points, "A-B, B-C", "A: pin, C: pin", "{force: P, at: B}", find, **keys)


def labels(blocks):
    scenes = (scene for block in blocks if isinstance(block, Figure) for scene in block.scenes)
    return [[plain_text(each.text) for each in scene.items if isinstance(each, Label)] for scene in scenes]


ISOSCELES = problem(
    "A: [0, 0], B: [L*cos(alpha), L*sin(alpha)], C: [2*L*cos(alpha), 0]",
    "A-B, B-C, A-C",
    "A: pin, C: roller",
    "{force: P, at: B}",
    "F_AC: symbolic",
)
BRACKET = "A: [0, 0], B: [4 m, 0], C: [0, 3 m]"


def test_a_load_may_run_over_the_crown_hinge_of_an_arch():
    points = "A: [0, 0], B: [0, h], C: [L/2, h], D: [L, h], E: [L, 0]"
    text = problem(
        points, "A-B-C, C-D-E", "A: pin, E: pin", "{distributed: w, from: B, to: D}", "A_x: symbolic"
    )
    solution = solved(text)
    assert_same_formula(solution.answers[0], "w*L**2/(8*h)")
    assert labels(solution.statement)[0].count("w") == 1


@pytest.mark.parametrize("load", ["[0, q], from: A, to: B", "[7 kN/m, 0], from: B, to: A"])
def test_a_varying_load_is_shared_out_at_a_hinge(load):
    points, find = "A: [0, 0], C: [4 m, 0], B: [7 m, 0]", "B_y: kN, A_y: kN"
    text = problem(points, "A-C, C-B", "A: fixed, B: roller", f"{{distributed: {load}}}", find, "q: 7 kN/m")
    roller = (4 * 3 * 1.5 + 3 * 3 / 2 * 2) / 3
    assert values(text) == pytest.approx({"B_y": roller, "A_y": 7 * 7 / 2 - roller})


def test_an_angle_of_the_geometry_is_acute_and_is_drawn():
    solution = solved(ISOSCELES)
    assert_same_formula(solution.answers[0], "P/(2*tan(alpha))")
    assert "alpha" in labels(solution.statement)[0]
    assert "alpha" in labels(solution.working)[-1]


def test_a_joint_of_two_inclined_bars_is_summed_along_x_and_y():
    text = markdown(two_bars("A: [0, 0], B: [a, h], C: [2a, 0]", "F_AB: symbolic"))
    assert "F_{BC} = F_{AB}" in text
    assert r"\frac{PL_{AB}}{2h}" in text
    assert "F_n" not in text
    assert "Section" not in text


def test_an_apex_is_drawn_between_its_supports():
    text = two_bars("A: [0, 0], B: [a, h], C: [L, 0]", "F_AB: symbolic")
    assert_same_formula(solved(text).answers[0], "-P*(L - a)*sqrt(a**2 + h**2)/(h*L)")
    assert "a - L" not in markdown(text)


@pytest.mark.parametrize("load", ["10 kN", "-10 kN"])
def test_a_unit_load_along_the_only_load_needs_no_second_working(load):
    text = two_bars(BRACKET, "v_B: mm", given=f"P: {load}", more="EA: 1000 kN")
    size = float(load.split()[0])
    assert values(text)["v_B"] == pytest.approx(-size * ((4 / 3) ** 2 * 4 + (5 / 3) ** 2 * 5))
    assert markdown(text).count("Joint") == 1


def test_the_answers_say_tension_or_compression():
    answers = markdown(two_bars(BRACKET, "F_AB: kN, F_BC: kN", given="P: 3 kN"))
    marked = dict(
        re.findall(r"F_\{(\w+)\} = [^$]*?(compression|tension)\} \\quad\\blacktriangleleft", answers)
    )
    assert marked == {"AB": "compression", "BC": "tension"}


def test_a_braced_square_has_no_surd_below_the_line():
    points, members = "A: [0, 0], B: [a, 0], C: [a, a], D: [0, a]", "A-B, B-C, C-D, D-A, A-C, B-D"
    load, given = "{force: P, at: D, direction: right}", "a: symbol(m), P: symbol(kN)"
    text = problem(points, members, "A: pin, B: roller", load, "F_AC: symbolic", given, "EA: 1 kN")
    assert python_formula(solved(text).answers[0].formula) == "P/sqrt(2)"


def test_a_height_is_dimensioned_as_it_was_given():
    points = "A: [0, 0], B: [0, h], C: [L, h], D: [L, h - a]"
    text = problem(points, "A-B-C-D", "A: pin, D: roller", "{force: P, at: C}", "A_y: symbolic")
    assert {"h", "a", "L"} <= {*labels(solved(text).statement)[0]}


def test_an_indeterminate_truss_may_be_loaded_straight_into_a_support():
    points, members = "A: [0, h], B: [a, 0], C: [2a, h], D: [a, h]", "A-B, B-C, A-C, C-D, A-D, B-D"
    given, find = "a: 2 m, h: 1.5 m, P: 10 kN", "F_BD: kN, B_y: kN"
    text = problem(points, members, "A: pin, B: roller", "{force: P, at: B}", find, given, "EA: 1000 kN")
    assert values(text) == pytest.approx({"F_BD": 0, "B_y": 10}, abs=1e-9)
