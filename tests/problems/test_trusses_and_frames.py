import math

import numpy as np
import pytest

from tests.support import assert_answers

CHAPTER = "01-trusses-and-frames"


def euler(modulus, second_moment, length):
    return math.pi**2 * modulus * second_moment / length**2


def tube_strut():
    length, second_moment = math.sqrt(5), math.pi * (0.048**4 - 0.038**4) / 64
    radius = math.hypot(0.048, 0.038) / 4
    force = 10 * 2 / 2 * length
    return {
        "F_BC": -force,
        "lambda": length / radius,
        "lambda_c": math.pi * math.sqrt(2 * 210e3 / 340),
        "FS": euler(210e6, second_moment, length) / force,
    }


def two_struts():
    down, across = 5.2 * math.sin(math.radians(70)), 5.2 * math.cos(math.radians(70))
    rods = [(down - across, 0.018, 1.2), (across * math.sqrt(2), 0.022, 1.2 * math.sqrt(2))]
    safety = min(euler(200e6, math.pi * d**4 / 64, length) / force for force, d, length in rods)
    return {"F_AB": -rods[0][0], "F_BC": -rods[1][0], "FS": safety}


def pratt_truss():
    """The chords carry the bending moment of a beam, and the diagonal its shear."""
    left = (3 * 6 + 2 * 6 + 10) / 4
    return {"F_FG": -(left * 24 - 6 * 12) / 9, "F_FC": (left - 6) * 15 / 9, "F_BC": left * 12 / 9, "F_CG": 0}


def bowed_roof_truss():
    left = 18 - 5 * 3 / 16
    tie = left * 4 / 3
    ways = np.array([[4, 1.5], [4, -3]]) / [[math.hypot(4, 1.5)], [5]]
    chord, diagonal = np.linalg.solve(ways.T, [-5 - tie, 12 - left])
    return {"F_FG": chord, "F_FC": diagonal, "F_BC": tie}


def three_hinged_frame():
    """Moments about E for the whole frame, and about C for its left half."""
    a_x, a_y = np.linalg.solve([[2, -7], [5, -4]], [-24 * 5 + 10 * 3 + 5 * 1.5, -24 * 2])
    return {"A_x": a_x, "A_y": a_y, "E_x": -15 - a_x, "E_y": 24 - a_y}


def three_hangers():
    """By the stiffness of the joint."""
    middle, outer = 29000 * 0.5 / 48, 10000 * 0.75 / 60
    drop = 18 / (middle + 2 * outer * 0.8**2)
    return {"F_BD": middle * drop, "F_AD": outer * 0.8 * drop, "sigma_s": middle * drop / 0.5, "v_D": -drop}


def jib_crane():
    length = math.hypot(4, 5)
    allowed = euler(29000, 1.5**4 / 12, 12 * length) / 2.5
    return {"P": (allowed * 5 / length * 4 - 0.04 * 9 * 4.5) / 9}


EXPECTED = {
    "tube-strut": tube_strut(),
    "two-struts": two_struts(),
    "pratt-truss-section": pratt_truss(),
    "bowed-roof-truss": bowed_roof_truss(),
    "three-hinged-frame": three_hinged_frame(),
    "three-hangers": three_hangers(),
    "jib-crane-capacity": jib_crane(),
    # Twice the strain energy, over P: three bars with P, P and 2P, and two diagonals with sqrt(2) P.
    "bracket-deflection": {"v_C": "-(1 + 1 + 4 + 2*2*sqrt(2))*P*a/(E*A)", "F_DE": "2*P"},
    "hinged-flood-gate": {"F_BD": "-5*w_0*h/12", "A_x": "-w_0*h/4", "A_y": "-w_0*h/3"},
}


@pytest.mark.parametrize("stem", EXPECTED)
def test_answers(stem):
    assert_answers(CHAPTER, stem, EXPECTED[stem])
