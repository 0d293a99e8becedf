"""The library's problems on axial load, torsion and stress, each by another route than its own."""

import math

import numpy as np
import pytest

from tests.support import assert_answers


def stepped_shaft():
    """The two parts as torsional springs in parallel, in N and mm."""
    springs = [77e3 * math.pi * d**4 / 32 / length for d, length in ((50, 600), (35, 400))]
    twist = 1.5e6 / sum(springs)
    return {
        "T_A": springs[0] * twist / 1000,
        "T_C": springs[1] * twist / 1000,
        "tau_max": 77e3 * twist * max(25 / 600, 17.5 / 400),
        "phi_B": math.degrees(twist),
    }


def falling_collar():
    stress = 40 / (math.pi * 0.375**2)
    static = stress * 60 / 29e6
    impact = 1 + math.sqrt(1 + 2 * 6 / static)
    return {"delta": impact * static, "sigma_max": impact * stress / 1000}


def principal_stresses():
    (low, high), directions = np.linalg.eigh([[84, -32], [-32, -30]])
    return {
        "sigma_1": high,
        "sigma_2": low,
        "theta_p": math.degrees(math.atan(directions[1, 1] / directions[0, 1])),
        "FS": 250 / math.sqrt(84**2 + 84 * 30 + 30**2 + 3 * 32**2),
    }


def three_part_rod():
    """Each load alone, on the flexibility between it and the wall, in N and mm."""
    steel, brass = math.pi * 12.5**2, math.pi * (18**2 - 14**2)
    near, far = 400 / (200e3 * steel), 600 / (105e3 * brass)
    return {
        "sigma_peak": max(10e3 / steel, 40e3 / steel, 30e3 / brass),
        "u_D": 50e3 * near - 70e3 * 2 * near + 30e3 * (2 * near + far),
    }


def bolt_in_a_sleeve():
    """The common strain at which the two forces cancel."""
    bolt, sleeve = 200e3 * math.pi * 8**2, 70e3 * math.pi * (16**2 - 10**2)
    free_bolt, free_sleeve = 12e-6 * 40 - 1.5 / 4 / 500, 23e-6 * 40
    common = (bolt * free_bolt + sleeve * free_sleeve) / (bolt + sleeve)
    return {"sigma_bolt": 200e3 * (common - free_bolt), "sigma_sleeve": 70e3 * (common - free_sleeve)}


def geared_drive():
    """The slow shaft turns backward, so the machine resists it with a positive torque. In N and mm."""
    torque = 15e6 / (1450 * math.tau / 60)
    d = (16 * 3 * torque / (math.pi * 50)) ** (1 / 3)
    twist = 50 / 77e3 * 800 / (d / 2)
    return {"tau_AB": 16 * torque / (math.pi * 25**3), "d_2": d, "phi_CD": math.degrees(twist)}


BLOCKED = 15e3 * (9.8e-6 * 120 - 0.02 / 30)
EXPECTED = {
    "bar-closing-a-gap": {"sigma": BLOCKED, "F": BLOCKED * math.pi * 0.75**2},
    "bolt-in-a-sleeve": bolt_in_a_sleeve(),
    "falling-collar": falling_collar(),
    "friction-pile": {"N_x": "-P*(1 - (1 - x/L)**2)", "delta_CB": "-2*P*L/(3*E*A)"},
    "geared-drive": geared_drive(),
    "principal-stresses": principal_stresses(),
    "stepped-shaft-between-walls": stepped_shaft(),
    "strongest-beam-from-a-log": {"b": "d/sqrt(3)", "h": "d*sqrt(2/3)", "S": "sqrt(3)*d**3/27"},
    "tapered-bar": {"delta": "4*P*L/(pi*E*d_A*d_B)", "d_e": "sqrt(d_A*d_B)"},
    "three-part-rod": three_part_rod(),
}


@pytest.mark.parametrize("stem", EXPECTED)
def test_answers(stem):
    assert_answers("09-axial-load-torsion-and-stress", stem, EXPECTED[stem])
