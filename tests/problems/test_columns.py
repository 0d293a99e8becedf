"""The reference problems on columns, by the closed forms and by bisection."""

import math

import pytest
from scipy.optimize import brentq

from tests.support import assert_answers


def euler(E, I, length):
    return math.pi**2 * E * I / length**2


def bowed_angle():
    area, I, c = 1510, 36.3e4, 23.4 * math.sqrt(2)
    critical = euler(207e3, I, 1000)
    first_yield = brentq(lambda P: P / area + P * c / (1 - P / critical) / I - 250, 0, 0.999 * critical)
    return {"lambda": 1000 / math.sqrt(I / area), "F": first_yield / 2000}


def imperfections():
    def stress(factor):
        return brentq(lambda s: s * (1 + 0.1 * factor(s / 150)) - 200, 1, 149.9)

    def secant(psi):
        return 1 / math.cos(math.pi / 2 * math.sqrt(psi))

    return {
        "sigma_1": stress(secant),
        "sigma_2": stress(lambda psi: 8 * (secant(psi) - 1) / (math.pi**2 * psi)),
        "sigma_3": stress(lambda psi: 1 / (1 - psi)),
        # From sec u = 1 + u²/2 + 5u⁴/24 + 61u⁶/720, with u² = π²ψ/4.
        "f_1": "1 + (pi**2*psi/4)/2 + 5*(pi**2*psi/4)**2/24",
        "f_2": "1 + 5*(pi**2*psi/4)/12 + 61*(pi**2*psi/4)**2/360",
        "f_3": "1 + psi + psi**2",
    }


PAIR = 2 * (2.59e6 + 3060 * 24.9**2)
EXPECTED = {
    "05-euler-columns/double-angle": {"I_min": PAIR, "P_all": euler(200, PAIR, 7000) / 2.2},
    "05-euler-columns/glued-planks": {"I_min_b": "2*d**4/36 + d**4/324", "ratio": 27 / 19},
    "05-euler-columns/hollow-rod": {
        "d_i": 0.5,
        "reduction": 100 * 0.5**4,
        "P_cr_H": euler(10.6e3, math.pi * (1 - 0.5**4) / 64, 20),
    },
    "06-intermediate-and-imperfect-columns/angle-strut": bowed_angle(),
    "06-intermediate-and-imperfect-columns/imperfection-shapes": imperfections(),
    "07-column-design/braced-column": {"L": math.sqrt(euler(200, 22**3, 2) / (3.2 * 3.8))},
    "07-column-design/cable-braced-column": {"L": math.sqrt(euler(29e3, 11.4, 0.7) / 33) / 12},
}


@pytest.mark.parametrize("path", EXPECTED)
def test_answers(path):
    assert_answers(*path.split("/"), EXPECTED[path])
