from fractions import Fraction

import pytest

from mathsolve.maths.expr import Sym, decimal, sqrt
from mathsolve.maths.plain import plain
from mathsolve.maths.units import LENGTH, unit
from mathsolve.mechanics.plane.dimensioning import spans
from mathsolve.mechanics.plane.monomials import combined, difference, monomial, quotient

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
    assert plain(difference(end, start)).replace(" ", "") == expected.replace(" ", "")


def test_a_length_that_no_decimal_spells_stays_exact():
    assert combined((Fraction(1, 3), feet("5"))).value == Fraction(5, 3)


def test_common_factors_cancel():
    assert quotient([monomial(P * a), monomial(2 * P * a)], [monomial(4 * a)]) == 3 * P / 4
    assert quotient([monomial(P * a), monomial(-P * b)], [monomial(-b)]) == P * (b - a) / b
    assert quotient([monomial(P * sqrt(2))], [monomial(1 / sqrt(2))]) == 2 * P


def test_dimensions_use_the_lengths_that_the_author_gave():
    marks = [(0.0, "A", a * 0), (1.0, "D", a), (1.7, "B", b)]
    assert [(each.start, each.end, each.length) for each in spans(marks, 100)] == [
        ("A", "D", a),
        ("A", "B", b),
    ]


def test_narrow_equal_spaces_share_one_dimension():
    assert spans([(float(k), f"L{k}", k * a) for k in range(21)], 10) == [("L0", "L20", 20, a)]
