"""The problems on sections, by moments about a base line and by eigenvalues."""

import math

import numpy as np
import pytest

from tests.support import assert_answers


def tee(b, h, t):
    depth = h + t
    area, first, second = ((b * depth**n - (b - t) * h**n) / n for n in (1, 2, 3))
    y_bar = first / area
    i_x = second - area * y_bar**2
    return {"y_bar": y_bar, "I_x": i_x, "S_x": i_x / y_bar}


def zed(h, a, t):
    i_x = ((a + t) * h**3 - a * (h - 2 * t) ** 3) / 12
    i_y = (t * (2 * a + t) ** 3 + (h - t) * t**3) / 12
    i_xy = -a * t * (a + t) * (h - t) / 2
    (least, most), axes = np.linalg.eigh([[i_x, -i_xy], [-i_xy, i_y]])
    return {"I_max": most, "I_min": least, "theta_p": math.degrees(math.atan(axes[1, 1] / axes[0, 1]))}


def plated(b, t):
    """The W12x26 has A = 7.65 in², I_x = 204 in⁴ and a depth of 12.2 in."""
    arm = (12.2 + t) / 2
    i_x = 204 + b * t**3 / 12 + arm**2 / (1 / 7.65 + 1 / (b * t))
    y_bar = arm * b * t / (7.65 + b * t)
    return {"y_bar": y_bar, "I_x": i_x, "S_x": i_x / (6.1 + y_bar)}


BORE = (90**4 - 32 * 90 * 30e3 / math.pi) ** 0.25

EXPECTED = {
    "cover-plated-beam": plated(8, 0.75),
    "tube-for-modulus": {"d_i": BORE, "A": math.pi * (90**2 - BORE**2) / 4},
    "welded-tee": tee(150, 180, 12),
    "zed-principal-axes": zed(6, 3, 0.5),
    # The C10x20 has A = 5.87 in², I_x = 78.9 in⁴ and I_y = 2.80 in⁴.
    "laced-channels": {"s": 2 * math.sqrt((78.9 - 2.80) / 5.87), "r_x": math.sqrt(78.9 / 5.87)},
    "square-with-bore": {"y_bar": "-pi*a/(8*(16 - pi))", "I_y": "a**4*(1/12 - pi/1024)"},
}


@pytest.mark.parametrize("stem", EXPECTED)
def test_answers(stem):
    assert_answers("02-sections", stem, EXPECTED[stem])
