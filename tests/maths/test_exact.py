from fractions import Fraction

import pytest

from mathsolve.maths.evaluate import evaluate
from mathsolve.maths.exact.as_written import by_cramers_rule, quotient, ratio
from mathsolve.maths.exact.matrices import determinant_of
from mathsolve.maths.exact.rational import coefficients, combined, common_factor, gap, simplest
from mathsolve.maths.exact.roots import cubic_roots, quadratic_root, radicals
from mathsolve.maths.expr import ONE, ZERO, Sym, call, decimal, is_zero, lift, sqrt
from mathsolve.maths.identities import in_standard_form, reduced
from mathsolve.maths.plain import plain
from mathsolve.maths.units import LENGTH, unit

a, b, P = Sym("a", LENGTH), Sym("b", LENGTH), Sym("P")


def feet(text):
    return decimal(text, unit("ft"))


@pytest.mark.parametrize(
    ("end", "start", "expected"),
    [
        (3 * a, a, "2*a"),
        (a + b, a, "b"),
        (b, a, "b - a"),
        (2 * (a + b), b, "2*a + b"),
        (a, a, "0"),
        (feet("7"), feet("3"), "4 ft"),
        (feet("2"), decimal("6", unit("in")), "18 in"),
        (a, decimal("0.35") * a, "0.65*a"),
    ],
)
def test_differences_read_as_on_a_drawing(end, start, expected):
    assert plain(gap(start, end)).replace(" ", "") == expected.replace(" ", "")


def test_a_length_that_no_decimal_spells_stays_exact():
    assert combined((Fraction(1, 3), feet("5"))).value == Fraction(5, 3)


def test_common_factors_cancel():
    assert quotient(P * a + 2 * P * a, 4 * a) == 3 * P / 4
    assert quotient(P * a - P * b, -b) == P * (b - a) / b
    assert quotient(P * sqrt(2), 1 / sqrt(2)) == 2 * P


def test_a_bracket_and_a_measurement_stay_as_written():
    assert ratio(P * (b - a), b - a) == P
    assert quotient(P * feet("3"), feet("4")) == P * feet("3") / feet("4")


def test_a_surd_times_itself_is_its_square():
    assert simplest((sqrt(3) * a + b) * (sqrt(3) * a - b)) == 3 * a**2 - b**2


def test_cramers_rule_keeps_the_letters():
    assert by_cramers_rule([[ONE, ONE], [a, -b]], [P, ZERO]) == [P * b / (b + a), P * a / (b + a)]


def test_roots_as_formulas():
    x = Sym("x")
    assert [evaluate(quadratic_root([lift(6), lift(-10), lift(4)], sign)) for sign in (-1, 1)] == [1, 1.5]
    cubic = cubic_roots([lift(-8), lift(14), lift(-7)], lambda _, formula: formula)
    assert list(map(evaluate, cubic)) == pytest.approx([1, 2, 4])
    quartic = coefficients((x - 1) * (x - 2) * (x - 4) * (x - 5), x)
    assert sorted(map(evaluate, radicals(quartic, x))) == [1, 2, 4, 5]


def test_squares_of_sines_and_roots_are_reduced():
    sin, cos = call("sin", P), call("cos", P)
    assert reduced(a * sin**2 + a * cos**2) == a
    assert reduced(a * sin**2) == a * sin**2
    assert reduced(sqrt(a**2 + b**2) ** 2 - b**2) == a**2


def test_angles_and_roots_are_put_in_one_form():
    def degrees(text):
        return decimal(text, unit("deg"))

    angles = []
    first = in_standard_form(call("cos", degrees("65")), angles)
    assert plain(first) == "cos(65 deg)"
    assert in_standard_form(call("sin", degrees("205")), angles) == -first
    assert in_standard_form(call("sin", P + degrees("90")), angles) == call("cos", P)
    hypotenuse = in_standard_form(sqrt(feet("3") ** 2 + feet("4") ** 2), angles)
    assert is_zero(simplest(hypotenuse - feet("5")))


def test_a_determinant_with_fractions():
    assert is_zero(simplest(determinant_of([[P / a, ONE], [b, a / (a + b)]]) - (P / (a + b) - b)))


def test_the_common_factor_clears_fractions():
    assert common_factor((2 * P * a / b, 4 * P / 3)) == 2 * P / (3 * b)


def test_a_bracket_of_rotations_takes_the_sign():
    one, other, K = Sym("theta_1"), Sym("theta_2"), Sym("K", positive=True)
    assert simplest(K * other - K * one) == K * (other - one)
