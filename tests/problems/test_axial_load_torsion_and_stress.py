"""The library's problems in general steps, each by another route than its own."""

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


BLOCKED = 15e3 * (9.8e-6 * 120 - 0.02 / 30)
EXPECTED = {
    "bar-closing-a-gap": {"sigma": BLOCKED, "F": BLOCKED * math.pi * 0.75**2},
    "falling-collar": falling_collar(),
    "principal-stresses": principal_stresses(),
    "stepped-shaft-between-walls": stepped_shaft(),
    "strongest-beam-from-a-log": {"b": "d/sqrt(3)", "h": "d*sqrt(2/3)", "S": "sqrt(3)*d**3/27"},
    "tapered-bar": {"delta": "4*P*L/(pi*E*d_A*d_B)", "d_e": "sqrt(d_A*d_B)"},
}


@pytest.mark.parametrize("stem", EXPECTED)
def test_answers(stem):
    assert_answers("09-axial-load-torsion-and-stress", stem, EXPECTED[stem])
