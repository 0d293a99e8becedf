import math

import pytest
from scipy.optimize import brentq

from tests.support import assert_same_formula, markdown, solved, values

PROPPED = math.pi / brentq(lambda x: math.tan(x) - x, 4.4, 4.6)
ENDS = {
    "pinned-pinned": (1, r"\sin kL = 0"),
    "fixed-free": (2, r"\cos kL = 0"),
    "fixed-pinned": (PROPPED, r"\tan kL = kL"),
    "fixed-fixed": (0.5, r"kL = 2\pi"),
    "fixed-guided": (1, r"\sin kL = 0"),
    "guided-pinned": (2, r"\cos kL = 0"),
}


def column(ends):
    return f"""
        given: {{E: symbol(Pa), I: symbol(m^4), L: symbol(m)}}
        steps:
          - column: {{E: E, I: I, length: L, ends: {ends}, derive: true}}
        find: {{P_cr: symbolic}}
    """


@pytest.mark.parametrize("ends", ENDS)
def test_the_factor_follows_from_the_characteristic_equation(ends):
    factor, equation = ENDS[ends]
    solution = solved(column(ends), figures=False)
    assert_same_formula(solution.answers[0], f"pi**2*E*I/({factor}*L)**2")
    assert any("energy method" in check.what for check in solution.checks)
    assert equation in markdown(column(ends))


def test_each_plane_has_its_own_derivation():
    text = """
        given: {E: 200 GPa, I_1: 4e6 mm^4, I_2: 1e6 mm^4, L: 3 m, k: 2}
        steps:
          - column:
              E: E
              derive: true
              planes:
                x: {I: I_1, length: 2*L, ends: fixed-free}
                y: {I: I_2, length: L, ends: pinned-fixed}
        find: {P_cr_x: N, P_cr_y: N}
    """
    expected = {"P_cr_x": math.pi**2 * 8e5 / 12**2, "P_cr_y": math.pi**2 * 2e5 / (PROPPED * 3) ** 2}
    assert values(text) == pytest.approx(expected)
    assert r"\tan\mu L = \mu L" in markdown(text)
