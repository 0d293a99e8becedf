"""The kit's sums and resultants, against hand statics."""

import pytest

from mathsolve.maths.expr import ZERO, Sym, lift
from mathsolve.maths.plain import plain
from mathsolve.mechanics.statics.resultants import shapes
from mathsolve.mechanics.statics.sums import Term, gathered, total

P, F, L, a, b = (Sym(name, positive=True) for name in "PFLab")


@pytest.mark.parametrize(
    ("terms", "written"),
    [
        ([Term(-P, a), Term(F, L)], "F*L - P*a"),
        ([Term(-P, -a), Term(F, ZERO)], "P*a"),
        ([Term(-P, is_load=True)] * 3 + [Term(F)] * 2, "2*F - 3*P"),
        ([Term(P, each, is_load=True) for each in (a, b, L)], "P*(a + b + L)"),
        ([Term(P, each, is_load=True) for each in (a, b, -L)], "P*a + P*b - P*L"),
    ],
)
def test_a_sum_opens_with_a_positive_term_and_gathers_equal_forces(terms, written):
    assert plain(total(gathered(terms))) == written


def test_a_trapezoid_is_a_rectangle_and_a_triangle():
    found = [(plain(height), shape) for height, shape in shapes(lift(7), lift(2), falling=True)]
    assert found == [("2", "uniform"), ("5", "falling")]
    assert list(shapes(ZERO, P, falling=True)) == [(P, "rising")]
