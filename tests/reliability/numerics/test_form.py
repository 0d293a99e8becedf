import math

import pytest

from mathsolve.reliability.numerics.form import breitung_factor, design_points, importances
from tests.reliability.support import STANDARD, limit_state, standard


@pytest.mark.parametrize(
    ("margin", "beta"),
    [
        ("3 - y - x^2", math.sqrt(2.75)),  # The iteration from the origin ends at a saddle, 3 away.
        ("3 - x*y", math.sqrt(6)),  # The gradient vanishes at the origin.
        ("min(3 - x/10, 40 + 20*y)", 2),  # The margin that is less at the origin fails later.
        ("max(3 - x, 4 - y)", 5),  # A corner.
        ("16 - x^2 - y^2", 4),
        ("x + y - 2", -math.sqrt(2)),
        ("x + 0.2*y^2", 0),
        ("3 - x + 20*(y - 0.001)^2", 3),
        ("log(x + 4) + 3 + 0*y", 4 - math.exp(-3)),  # A full step leaves the domain.
        ("100 - x - y", 100 / math.sqrt(2)),
    ],
)
def test_the_nearest_design_point_is_found(margin, beta):
    assert design_points(limit_state(STANDARD, margin)).points[0].beta == pytest.approx(beta, abs=3e-5)


@pytest.mark.parametrize("margin", ["1 + x^2 + y^2", "(x - 3)^2 + 0*y", "exp(x + y)", "-1 - abs(x*y)"])
def test_a_margin_that_keeps_its_sign_has_no_design_point(margin):
    assert design_points(limit_state(STANDARD, margin)).points == []


def test_a_pole_is_not_a_design_point():
    state = limit_state("R: normal(30, 3); S: normal(10, 3)", "R/S - 1")
    assert design_points(state).points[0].beta == pytest.approx(20 / math.hypot(3, 3))


def test_a_branch_is_not_missed_among_many_variables():
    total = " + ".join(f"x{index}" for index in range(1, 26))
    state = limit_state(standard(26), f"min(0.4 - x0/10, 15 - ({total}))")
    assert [point.beta for point in design_points(state).points] == pytest.approx([3, 4])


def test_curvatures_and_importances_of_a_paraboloid():
    state = limit_state(standard(3), "3 - x0 + 0.2*x1^2 - 0.05*x2^2")
    point = design_points(state).points[0]
    assert point.curvatures == pytest.approx((-0.1, 0.4), abs=1e-6)
    assert breitung_factor(point) == pytest.approx((0.7 * 2.2) ** -0.5)
    assert importances(state, point) == pytest.approx([1, 0, 0], abs=1e-8)
