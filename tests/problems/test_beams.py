"""The chapter on beams, against statics and the standard beam formulas in plain Python."""

import math

import pytest

from tests.support import assert_answers


def _floor_beam(span=6, overhang=1.5, w=14, post=20):
    left = w * span / 2 - post * overhang / span
    return {"A_y": left, "B_y": w * span + post - left, "M_max": left**2 / (2 * w), "M_min": -post * overhang}


def _hinged_girder(a=10, b=6, c=9, w=1.2, force=15):
    hinge = force * c / (b + c)
    shear, moment = hinge + w * a, hinge * a + w * a**2 / 2
    return {"A_y": shear, "M_A": moment, "D_y": force - hinge, "V_peak": shear, "M_peak": moment}


def _settling_pier(a=8, b=10, w=24, sunk=0.012, rigidity=200e6 * 550e-6):
    """The pier pushes a simply supported girder back up to where it has settled."""
    span = a + b
    sag = w * a * (span**3 - 2 * span * a**2 + a**3) / (24 * rigidity)
    pier = (sag - sunk) / (a**2 * b**2 / (3 * rigidity * span))
    left, right = w * span / 2 - pier * b / span, w * span / 2 - pier * a / span
    return {"A_y": left, "B_y": pier, "C_y": right, "M_pier": left * a - w * a**2 / 2}


def _purlin(span=20, w=180, force=1200, modulus=5.6):
    hogging = w * span**2 / 10 + 3 * force * span / 40
    end = w * span / 2 - hogging / span
    return {"A_y": end, "B_y": (3 * w * span + force) / 2 - end, "sigma_max": hogging * 12 / modulus / 1000}


def _joist(b=75, h=225, span=4200, stress=9, modulus=11_000):
    w = 8 * stress * (b * h**2 / 6) / span**2
    return {"w": w, "v_peak": 5 * w * span**4 / (384 * modulus * b * h**3 / 12)}


def _stiffness(span=288, a=96, w=0.075, force=12, modulus=29_000):
    def sag(x):
        point = force * a * (span - x) * (2 * span * x - x**2 - a**2) / (6 * span)
        return point + w * x * (span**3 - 2 * span * x**2 + x**3) / 24

    return {"I": max(sag(a + k / 100) for k in range(100 * (span - a))) / (modulus * span / 360)}


def _pile(length=14, w=3):
    a = length * (math.sqrt(2) - 1) / 2
    return {"a": a, "M_mid": w * a**2 / 2}


def _bracket(pull=8, couple=6):
    down = pull * math.sin(math.radians(60))
    right = (down * 1.2 + couple) / 4
    return {
        "A_x": -pull / 2,
        "A_y": down - right,
        "B_y": right,
        "M_1": right * 1.2 - couple,
        "M_2": right * 1.2,
    }


EXPECTED = {
    "overhanging-floor-beam": _floor_beam(),
    "hinged-girder": _hinged_girder(),
    "settling-pier": _settling_pier(),
    "three-span-purlin": _purlin(),
    "allowable-load-on-a-joist": _joist(),
    "stiffness-for-a-deflection-limit": _stiffness(),
    "lifting-a-pile": _pile(),
    "bracket-with-cable-and-couple": _bracket(),
    "cantilever-with-triangular-load": {
        "y": "-w_0*x**2*(10*L**3 - 10*L**2*x + 5*L*x**2 - x**3)/(120*L*E*I)",
        "theta_B": "-w_0*L**3/(24*E*I)",
        "v_B": "-w_0*L**4/(30*E*I)",
    },
    "propped-cantilever": {
        "B_y": "3*w*L/8",
        "M_A": "w*L**2/8",
        "M_max": "9*w*L**2/128",
        "v_peak": "(39 + 55*sqrt(33))*w*L**4/(65536*E*I)",
    },
    "built-in-beam-with-point-load": {
        "M_A": "P*a*b**2/(a + b)**2",
        "M_B": "-P*a**2*b/(a + b)**2",
        "v_C": "-P*a**3*b**3/(3*E*I*(a + b)**3)",
    },
}


@pytest.mark.parametrize("stem", EXPECTED)
def test_answers(stem):
    assert_answers("03-beams", stem, EXPECTED[stem])
