import math
from fractions import Fraction

import pytest

from mathsolve.maths.dimension import DimensionError, dimension
from mathsolve.maths.evaluate import evaluate
from mathsolve.maths.expr import ZERO, Div, Sym, call, decimal, lift, sqrt
from mathsolve.maths.functions import MathsError
from mathsolve.maths.numerals import exact, rounded
from mathsolve.maths.roots import all_roots
from mathsolve.maths.units import AREA, DEGREE, FORCE, LENGTH, unit


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (2, "2.000"),
        (Fraction("0.65736"), "0.6574"),
        (5404.2, "5404"),
        (10648, "10.65e3"),
        (9999.6, "10.00e3"),
        (0.99996, "1.000"),
        (Fraction("1.2345"), "1.235"),
        (1.2345, "1.235"),
        (-3.168e-9, "-3.168e-9"),
        (1.4415e-13, "144.2e-15"),
        (0, "0"),
    ],
)
def test_results_keep_zeros_and_use_engineering_powers(value, text):
    assert rounded(Fraction(value) if isinstance(value, int) else value).text == text


def test_a_converted_given_is_not_padded():
    assert exact(decimal("8", unit("ft")).si, unit("in")).text == "96"
    assert exact(decimal("200", unit("GPa")).si, unit("Pa")).text == "200e9"
    assert exact(decimal("1", unit("m")).si, unit("in")).text == "39.37"


@pytest.mark.parametrize(
    ("expr", "value"),
    [
        (decimal("0.3") - 3 * decimal("0.1"), 0),
        (sqrt(lift(Fraction(9, 4))), Fraction(3, 2)),
        (lift(-8) ** Fraction(1, 3), -2),
        (call("sin", decimal("30", DEGREE)), Fraction(1, 2)),
        (call("cos", decimal("90", DEGREE)), 0),
        (sqrt(2) * sqrt(2) - 2, 0),
    ],
)
def test_arithmetic_is_exact_where_it_can_be(expr, value):
    result = evaluate(expr)
    assert isinstance(result, Fraction)
    assert result == value


@pytest.mark.parametrize(
    ("expr", "cause"),
    [
        (Div((lift(1), ZERO)), "division by zero"),
        (sqrt(-4), "not real"),
        (call("tan", decimal("90", DEGREE)), "not defined"),
        (call("asin", 2), "not defined"),
        (lift(9) ** (lift(9) ** (lift(9) ** 9)), "too large"),
        (call("exp", 1000), "too large"),
    ],
)
def test_undefined_values_are_refused(expr, cause):
    with pytest.raises(MathsError, match=cause):
        evaluate(expr)


def test_normal_tails_stay_accurate():
    from scipy.special import ndtr

    assert evaluate(call("Phi", -37)) == pytest.approx(ndtr(-37), rel=1e-12, abs=0)
    assert evaluate(call("Phi_inv", call("Phi", -37))) == pytest.approx(-37)


def test_dimensions():
    P, A = Sym("P", FORCE), Sym("A", AREA)
    assert dimension(sqrt(A)) == LENGTH
    assert dimension(call("max", P, ZERO)) == FORCE
    with pytest.raises(DimensionError, match=r"P is a force \(N\) and A is an area \(m\^2\)"):
        dimension(P - A)
    with pytest.raises(DimensionError, match="argument of sin"):
        dimension(call("sin", P))


@pytest.mark.parametrize(
    ("function", "low", "high", "roots"),
    [
        (lambda x: math.tan(x) - x, 0.1, 8, [4.493409457909064, 7.725251836937707]),
        (lambda x: 1 / (x - 1.3) if x != 1.3 else math.nan, 0, 5, []),
        (lambda x: 1.0 if x > 2 else -1.0, 0, 5, []),
        (lambda x: (x - 2.001) * (x - 2.002), 0, math.inf, [2.001, 2.002]),
        (lambda x: (x - 3.3) ** 2, 0, 10, [3.3]),
        (lambda x: math.sqrt(2 - x) - 1e-3 if x <= 2 else math.nan, 0, math.inf, [2 - 1e-6]),
        (lambda x: x + 7e5, -math.inf, math.inf, [-7e5]),
    ],
)
def test_the_scan_finds_roots_and_not_poles_or_jumps(function, low, high, roots):
    assert all_roots(function, low, high) == pytest.approx(roots, rel=1e-7)
