"""Integrals with a narrow peak, a kink or an infinite end."""

import math

import pytest

from tests.support import refusal, values


def problem(arguments):
    return f"steps:\n- let: 'f = integrate({arguments})'\nfind: {{f: 1}}"


@pytest.mark.parametrize(
    ("arguments", "area"),
    [
        ("exp(-50*x), x, 0, 100", 1 / 50),
        ("1/sqrt(1 - x^2), x, 0, 1", math.pi / 2),
        ("abs(sin(x)), x, 0, 10", 7 + math.cos(10)),
    ],
)
def test_one_that_converges_is_found(arguments, area):
    assert values(problem(arguments))["f"] == pytest.approx(area)


@pytest.mark.parametrize("arguments", ["1/x, x, -1, 1", "1/(x - 0.3)^2, x, 0, 1", "tan(x), x, 0, 2"])
def test_one_with_a_pole_is_refused(arguments):
    assert "does not converge" in refusal(problem(arguments))


@pytest.mark.parametrize(("integrand", "area"), [("log(x)", -1), ("x*log(x)", -1 / 4), ("log(1 - x)", -1)])
def test_a_primitive_that_has_only_a_limit_at_an_end(integrand, area):
    assert values(f"find: {{a: {{value: 'integrate({integrand}, x, 0, 1)', unit: 1}}}}")[
        "a"
    ] == pytest.approx(area)
