"""True pages of the models that the proofreader or a model's own check once refused."""

from math import cos, pi, radians

import pytest

from tests.support import assert_same_formula, solved


def test_the_column_curve_of_a_random_material_is_that_of_its_means():
    (answer,) = solved("""
        given: {sigma_Y: 'normal(250 MPa, 20 MPa)'}
        steps: [column: {E: 200 GPa, I: 1e6 mm^4, A: 2000 mm^2, length: 4 m, yield: sigma_Y}]
        find: {P_cr: kN}
    """).answers
    assert answer.value == pytest.approx(pi**2 * 200 / 16, rel=1e-3)


def test_a_tie_at_the_means_is_stated_at_the_means():
    (answer,) = solved("""
        given: {P: 'normal(5 kN, 1 kN)'}
        steps: [require: P >= 5 kN]
        find: {P: kN}
    """).answers
    assert answer.value == 5


def test_modes_follow_a_stiffness_that_is_solved_for_in_the_load():
    stiffness, second = solved("""
        given: {L: symbol(m), k: symbol(kN/m), P: symbol(kN)}
        steps:
          - stability:
              points: {A: [0, 0], B: [0, L], C: [0, 2*L], D: [0, 3*L]}
              members: [A-B, B-C, C-D]
              supports: {A: pin, D: wall-roller}
              springs: [{at: B, k: k, direction: x}, {at: C, k: k, direction: x}]
              loads: [{force: P, at: D}]
              critical: P
          - {solve: P_cr = 2*P, for: k}
        find: {k: symbolic, P_cr_2: symbolic}
    """).answers
    assert_same_formula(stiffness, "6*P/L")  # The critical loads are kL/3 and kL.
    assert_same_formula(second, "6*P")


def test_a_spring_at_an_angle_whose_decimal_does_not_end():
    (answer,) = solved("""
        given: {P: symbol(kN)}
        steps:
          - stability:
              points: {A: [0, 0], B: [0, 2 m]}
              members: [A-B]
              supports: {A: pin}
              springs: [{at: B, k: 7 kN/m, direction: 20°10'}]
              loads: [{force: P, at: B}]
              critical: P
        find: {P_cr: kN}
    """).answers
    assert answer.value == pytest.approx(14 * cos(radians(20 + 1 / 6)) ** 2, rel=1e-10)


@pytest.mark.parametrize("floor", [9, 19])
def test_a_choice_that_hardly_ever_falls_the_other_way_has_its_value(floor):
    text = f"given: {{P: 'normal(5, 1)'}}\nfind: {{s: {{value: 'max(P, {floor})', unit: 1}}}}"
    assert solved(text).answers[0].value == floor
