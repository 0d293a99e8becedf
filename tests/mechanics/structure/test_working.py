"""What the planner chooses and how it is written. Expected values are worked out by statics in each test."""

import math
import re

import pytest

from mathsolve.document.blocks import Equation, Paragraph, Table
from mathsolve.document.prose import plain_text
from mathsolve.maths.expr import Sym
from tests.mechanics.structure.models import warren_truss
from tests.support import assert_same_formula, markdown, solved, values

PROPPED = """
    given: {{a: {a}, b: 1.7 m, h: 2 m, P: {P}}}
    steps:
      - structure:
          points: {{A: [0, 0], D: [a, 0], B: [b, 0], C: [0, -h]}}
          members: [A-D-B, B-C]
          supports: {{A: pin, C: pin}}
          loads: [{{force: P, at: D}}]
    {more}
    find: {{{find}}}
"""
ROOF = """
    given: {{a: symbol(m), h: symbol(m), P: symbol(kN)}}
    steps:
      - structure:
          points: {{A: [0, 0], B: [a, 0], C: [2a, 0], D: [3a, 0], E: [4a, 0],
                   F: [a, 2h], G: [2a, 3h], J: [3a, 2h]}}
          members: [A-B, B-C, C-D, D-E, A-F, F-G, G-J, J-E, B-F, C-G, D-J, F-C, C-J]
          supports: {{A: pin, E: roller}}
          loads: [{{force: P, at: C}}]
    find: {{{}: symbolic}}
"""


def propped(find, a="1 m", P="7 kN", more=""):
    return PROPPED.format(a=a, P=P, more=more, find=find)


def problem(points, members, supports, loads, find, given="", more=""):
    return (
        f"given: {{{given}}}\nsteps:\n  - structure:\n"
        f"      points: {{{points}}}\n      members: [{members}]\n"
        f"      supports: {{{supports}}}\n      loads: [{loads}]\n      {more}\nfind: {{{find}}}"
    )


def outline(text):
    """The headings of the free bodies, each followed by what its equations sum."""
    found = []
    for block in solved(text, figures=False).working:
        if isinstance(block, Paragraph) and block.heading:
            found.append(plain_text(block.heading).replace("*", ""))
        elif isinstance(block, Equation) and block.label:
            found += [node.name for node in block.label.walk() if isinstance(node, Sym)]
    return [each for each in found if each != "Answers"]


def test_one_moment_equation_gives_a_strut():
    assert outline(propped("F_BC: kN")) == ["Free body ADB", "M_A"]
    (answer,) = solved(propped("F_BC: kN")).answers
    assert_same_formula(answer, "-P*a*sqrt(b**2 + h**2)/(b*h)")
    text = markdown(propped("F_BC: kN"))
    assert "two-force member" in text
    assert "compression" in text


def test_a_member_is_named_in_either_order():
    found = values(propped("F_CB: kN, L_CB: m"))
    assert found == pytest.approx({"F_CB": -7 * math.hypot(1.7, 2) / 3.4, "L_CB": math.hypot(1.7, 2)})


def test_a_random_load_stays_in_the_formula():
    text = propped("F_BC: symbolic", P="'normal(7 kN, 0.5 kN)'")
    assert re.search(r"-0\.7720\W*(thinspace )?P", markdown(text))


def test_a_dimension_may_be_solved_for_later():
    text = propped("a: m, A_y: kN", a="symbol(m)", more="  - {solve: F_BC = -5 kN, for: a}")
    a = 5 * 1.7 * 2 / (7 * math.hypot(1.7, 2))
    assert values(text) == pytest.approx({"a": a, "A_y": 7 * (1 - a / 1.7)})
    assert "M_A" in outline(text)


def test_a_section_gives_each_bar_from_its_own_equation():
    truss = warren_truss(6)
    steps = outline(truss.text({"F_L2L3": "kN", "F_U1U2": "kN", "F_L2U2": "kN"}))
    assert steps[:2] == ["Whole truss", "F_y"]
    assert steps[2].startswith("Section through")
    assert sorted(steps[3:]) == ["F_y", "M_L2", "M_U2"]


def test_all_bars_come_joint_by_joint():
    truss = warren_truss(4)
    steps = outline(truss.text({f"F_{a}{b}": "kN" for a, b in truss.bars}))
    assert not any(step.startswith("Section") for step in steps)


def test_moments_are_taken_where_two_cut_chords_meet():
    assert outline(ROOF.format("F_FC"))[-1] == "M_O"
    assert_same_formula(solved(ROOF.format("F_FC")).answers[0], "P*sqrt(a**2 + 4*h**2)/(12*h)")


def test_a_zero_force_member_is_found_by_inspection():
    assert outline(ROOF.format("F_BF")) == ["Joint B", "F_y"]
    assert "are collinear, so $BF$ is a zero-force member" in markdown(ROOF.format("F_BF"))


def test_forces_are_summed_across_a_sloping_chord():
    text = problem(
        "A: [0, 0], F: [4 m, 3 m], G: [8 m, 6 m], B: [4 m, 0]",
        "A-F, F-G, G-B, A-B, F-B",
        "A: pin, B: roller",
        "{force: 8 kN, at: F, direction: right}, {force: 5 kN, at: G}",
        "F_FB: kN",
    )
    assert outline(text) == ["Joint F", "F_n"]
    assert values(text)["F_FB"] == pytest.approx(-8 * 3 / 4)


@pytest.mark.parametrize(("level", "together"), [(0, False), (2, True)])
def test_a_three_hinged_frame_needs_two_equations_together_only_on_a_slope(level, together):
    text = problem(
        f"A: [0, 0], B: [0, 5 m], C: [4 m, 5 m], D: [7 m, 5 m], E: [7 m, {level} m]",
        "A-B-C, C-D-E",
        "A: pin, E: pin",
        "{force: 10 kN, at: B, direction: right}, {force: 6 kN, at: D}",
        "E_x: kN, C_y: kN",
    )
    assert ("together" in markdown(text)) == together
    # About A for the whole, 7 E_y - level E_x = 92. About C for CDE, 3 E_y + (5 - level) E_x = 18.
    e_x = (7 * 18 - 3 * 92) / (7 * (5 - level) + 3 * level)
    assert values(text) == pytest.approx({"E_x": e_x, "C_y": 6 - (92 + level * e_x) / 7})


def test_a_bent_member_between_two_pins_is_a_two_force_member():
    text = problem(
        "A: [0, 0], B: [4 m, 0], K: [4 m, -3 m], C: [0, -3 m]",
        "A-B, B-K-C",
        "A: pin, C: pin",
        "{distributed: 3 kN/m, from: A, to: B}",
        "F_BC: kN",
    )
    assert values(text)["F_BC"] == pytest.approx(-10)
    assert "is bent, but it is a two-force member" in markdown(text)


def test_a_supported_pin_may_join_three_bodies():
    text = problem(
        "O: [0, 0], A: [-4 m, 0], P: [-1 m, 0], B: [6 m, 0], Q: [2 m, 0], C: [0, 3 m], R: [0, 1 m]",
        "O-P-A, O-Q-B, O-R-C",
        "O: pin, A: roller, B: roller, C: wall-roller",
        "{force: 8 kN, at: P}, {force: 9 kN, at: Q}, "
        "{force: 3 kN, at: R, direction: left}, {force: 5 kN, at: O}",
        "O_y: kN, O_x: kN, O_y_OQB: kN",
    )
    assert values(text) == pytest.approx({"O_y": 6 + 6 + 5, "O_x": 2, "O_y_OQB": 6})


def test_a_branched_body_retraces_its_chain():
    text = problem(
        "A: [0, 0], O: [0, 3 m], L: [-1 m, 3 m], R: [2 m, 3 m]",
        "A-O-L-O-R",
        "A: fixed",
        "{distributed: 4 kN/m, from: O, to: R}, {force: 3 kN, at: L}",
        "M_A: kN*m",
    )
    assert values(text)["M_A"] == pytest.approx(8 * 1 - 3 * 1)


def test_a_load_that_changes_sign_may_be_a_pure_couple():
    text = problem(
        "A: [0, 0], B: [L, 0]",
        "A-B",
        "A: fixed",
        "{distributed: [w, -w], from: A, to: B}",
        "A_y: symbolic, M_A: symbolic",
        "w: symbol(kN/m), L: symbol(m)",
    )
    force, couple = solved(text).answers
    assert_same_formula(force, "0")
    assert_same_formula(couple, "-w*L**2/6")


def test_a_formula_does_not_rest_on_two_givens_being_equal():
    text = problem(
        "A: [0, 0], B: [a, h], C: [2*a, k], D: [a, 0]",
        "A-B, B-C, A-D, D-C, B-D",
        "A: pin, D: roller",
        "{force: P, at: C}",
        "F_BC: kN",
        "a: 4 m, h: 3 m, k: 3 m, P: 6 kN",
    )
    assert_same_formula(solved(text).answers[0], "P*sqrt(a**2 + (k - h)**2)/h")


def test_the_order_of_symbolic_points_is_not_guessed():
    text = problem(
        "A: [0, 0], D: [a, 0], B: [L, 0], C: [a, h]",
        "A-D, D-B, A-C, C-B, C-D",
        "A: pin, B: roller",
        "{force: P, at: D}",
        "F_DB: symbolic",
        "a: symbol(m), L: symbol(m), h: symbol(m), P: symbol(kN)",
    )
    assert_same_formula(solved(text).answers[0], "P*a*abs(L - a)/(L*h)")
    assert_same_formula(solved(text + "\nassume: [a < L]").answers[0], "P*a*(L - a)/(L*h)")


def test_three_hangers_at_a_symbolic_angle():
    text = problem(
        "A: [-L*tan(t), L], B: [0, L], C: [L*tan(t), L], D: [0, 0]",
        "A-D, C-D, B-D",
        "A: pin, B: pin, C: pin",
        "{force: P, at: D}",
        "F_BD: symbolic, v_D: symbolic",
        "L: symbol(m), t: symbol(deg), P: symbol(kN), k: symbol(kN)",
        "EA: k",
    )
    force, drop = solved(text).answers
    assert_same_formula(force, "P/(1 + 2*cos(t)**3)")
    assert_same_formula(drop, "-P*L/(k*(1 + 2*cos(t)**3))")
    assert {"Joint D", "Force and elongation", "Compatibility"} <= set(outline(text))


def test_a_rigid_bar_on_a_rod_deflects_by_virtual_work():
    text = problem(
        "A: [0, 0], B: [2 m, 0], D: [3 m, 0], C: [2 m, 1.5 m]",
        "A-B-D, B-C",
        "A: pin, C: pin",
        "{force: 12 kN, at: D}",
        "v_D: mm, u_A: mm",
        more="EA: {C-B: 20000 kN}",
    )
    assert values(text) == pytest.approx({"v_D": -1.5 * 18 * 1.5 / 20, "u_A": 0})
    assert sum(isinstance(block, Table) for block in solved(text).working) == 1
    assert "as rigid" in markdown(text)


def test_a_truss_without_units_may_number_its_joints():
    text = problem(
        "1: [0, 0], 12: [5, 0], 3: [2.5, 1.5]",
        "1-12, 1-3, 3-12",
        "1: pin, 12: roller",
        "{force: 9, at: 3}",
        "F_1_12: 1, F_13: 1, R_12_y: 1",
    )
    assert values(text) == pytest.approx({"F_1_12": 7.5, "F_13": -3 * math.hypot(2.5, 1.5), "R_12_y": 4.5})


def test_many_redundants_are_solved_in_numbers():
    angles = range(30, 151, 15)
    anchors = {f"S{k}": (2 / math.tan(math.radians(angle)), angle) for k, angle in enumerate(angles)}
    text = problem(
        "D: [0, 0], " + ", ".join(f"{name}: [{x:.12f} m, 2 m]" for name, (x, _) in anchors.items()),
        ", ".join(f"{name}-D" for name in anchors),
        ", ".join(f"{name}: pin" for name in anchors),
        "{force: 10 kN, at: D}",
        "F_S4D: kN",
        more="EA: 1000 kN",
    )
    assert values(text)["F_S4D"] == pytest.approx(10 / sum(math.sin(math.radians(a)) ** 3 for a in angles))


def test_the_working_is_checked_by_other_routes():
    checks = " ".join(check.what for check in solved(propped("F_BC: kN")).checks)
    assert "a point that the working does not use" in checks
    assert "all its equations of equilibrium at once" in checks


def test_equal_loads_are_gathered():
    text = "given: {P: symbol(kN)}\n" + warren_truss(6).text({"L0_y": "symbolic"}).replace("10 kN", "P")
    text = text.replace("loads: [", "loads: [{force: 2*P, at: U2}, ")
    assert_same_formula(solved(text).answers[0], "5*P/2 + 2*P*10.5/18")
    assert r"(15\ \mathrm{m} + 12\ \mathrm{m} + 9" in markdown(text)
