"""The library's problems on columns, by the closed forms and by bisection."""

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


def buckling_load(E, I, A, length, strength):
    """Euler's load, or Johnson's where Euler's stress is above half the yield stress."""
    stress = euler(E, I, length) / A
    return A * (stress if stress < strength / 2 else strength - strength**2 / (4 * stress))


def tube(d, t=None):
    """The area and second moment of a round tube, or of a solid bar."""
    inner = d / 2 - t if t else 0
    return math.pi * (d**2 / 4 - inner**2), math.pi * (d**4 / 16 - inner**4) / 4


def round_bar(E, d, length, strength):
    A, I = tube(d)
    return buckling_load(E, I, A, length, strength)


def heated_pipe():
    A, I = tube(48, 3)
    strain = euler(1, I, 3000) / A
    return {"Delta_T": strain / 17e-6, "sigma_cr": 193e3 * strain}


def box_post():
    A = 2 * 6 * (80 + 160 - 12)
    x = buckling_load(200, (80 * 160**3 - 68 * 148**3) / 12, A, 2 * 3600, 0.35)
    y = buckling_load(200, (160 * 80**3 - 148 * 68**3) / 12, A, 0.7 * 3600, 0.35)
    return {"P_cr_x": x, "P_cr_y": y, "P_allow": min(x, y) / 2}


def lever_arm(P, e, EI, length):
    """From the line of an eccentric load to the axis at mid-length."""
    return e / math.cos(length / 2 * math.sqrt(P / EI))


def eccentric_pipe():
    A, I = tube(114, 6)

    def stress(P):
        return 1000 * P * (1 / A + lever_arm(P, 20, 200 * I, 4000) * 57 / I)

    first_yield = brentq(lambda P: stress(P) - 250, 1, 0.99 * euler(200, I, 4000))
    return {
        "y_max": lever_arm(120, 20, 200 * I, 4000) - 20,
        "sigma_max": stress(120),
        "P_Y": first_yield,
        "FS": first_yield / 120,
    }


def bowed_square():
    limit = euler(10e3, 16 / 12, 60)

    def stress(P):
        return P / 4 + P * 0.12 / (1 - P / limit) / (8 / 6)

    first_yield = brentq(lambda P: stress(P) - 35, 0, 0.999 * limit)
    return {"sigma_max": stress(20), "P_Y": first_yield, "shortfall": 100 * (1 - first_yield / limit)}


def canopy():
    force = 6 * 3.6 * 1.8 / 2.4 * 3 / 1.8
    return {"F_BC": -force, "a": brentq(lambda a: euler(11, a**4 / 12, 3000) - 3 * force, 1, 500)}


PROPPED = brentq(lambda u: math.tan(u) - u, 4, 4.6)
LINK = round_bar(30e3, 1.25, 22, 54)
WIDTH = brentq(lambda b: euler(200, 2 * b**4 / 12, 750) - 2.5 * 25, 1, 100)
WIDE_FLANGE = euler(29e3, 37.1, 0.7 * 336)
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
    "05-euler-columns/flat-bar-braced-at-midheight": {
        "P_cr": "pi**2*E*h*b**3/(3*L**2)",
        "sigma_cr": "pi**2*E*b**2/(3*L**2)",
    },
    "05-euler-columns/heated-pipe": heated_pipe(),
    "05-euler-columns/propped-column-from-first-principles": {
        "P_cr": f"{PROPPED}**2*E*I/L**2",
        "ratio": (PROPPED / math.pi) ** 2,
    },
    "05-euler-columns/wide-flange-column": {"P_allow": WIDE_FLANGE / 2.5, "sigma_cr": WIDE_FLANGE / 9.13},
    "06-intermediate-and-imperfect-columns/bowed-aluminium-strut": bowed_square(),
    "06-intermediate-and-imperfect-columns/box-post-in-two-planes": box_post(),
    "06-intermediate-and-imperfect-columns/eccentric-pipe-column": eccentric_pipe(),
    "06-intermediate-and-imperfect-columns/round-bar-of-any-length": {
        "sigma_cr": "pi**2*E*d**2/(64*L**2) if 32*sigma_Y*L**2 > pi**2*E*d**2"
        " else sigma_Y - (4*sigma_Y*L/(pi*d))**2/E"
    },
    "06-intermediate-and-imperfect-columns/short-connecting-link": {"P_cr": LINK, "FS": LINK / 14},
    "07-column-design/canopy-strut": canopy(),
    "07-column-design/most-efficient-rectangle": {"b": WIDTH, "h": 2 * WIDTH},
    "07-column-design/permissible-eccentricity": {
        "e": brentq(lambda e: 240 * (1 / 13.3 + lever_arm(240, e, 29e3 * 248, 240) * 5.05 / 248) - 50, 0, 20)
    },
    "07-column-design/push-rod-diameter": {"d": brentq(lambda d: round_bar(207, d, 600, 0.35) - 180, 1, 99)},
    "07-column-design/tube-wall-thickness": {
        "t": brentq(lambda t: euler(10.6e3, tube(4, t)[1], 192) - 15, 0.01, 2)
    },
}


@pytest.mark.parametrize("path", EXPECTED)
def test_answers(path):
    assert_answers(*path.split("/"), EXPECTED[path])
