import numpy as np
import pytest

from mathsolve.maths.evaluate import evaluate
from mathsolve.maths.expr import ZERO, Root, Sym, call, eq, lift
from mathsolve.maths.polynomials import crossings, multiplied_out, real_roots

x = Sym("x")


@pytest.mark.parametrize("roots", [[2], [-1, 3], [1, 1.001, 5], [2, 2, 7], [-4, 0, 1e3, 1e6], [3, 3, 3]])
def test_real_roots(roots):
    assert real_roots(list(np.poly(roots))[::-1]) == pytest.approx(roots, rel=1e-9)


def test_real_roots_are_found_at_any_scale():
    assert real_roots([1e-2, -1e-9 - 1e7, 1]) == pytest.approx((1e-9, 1e7), rel=1e-14, abs=0)
    assert real_roots([1, *[0] * 38, 1e9, 1]) == pytest.approx((-1e9, -(1e-9 ** (1 / 39))))


def test_a_root_that_only_touches_is_no_crossing():
    assert crossings(list(np.poly([1, 1, 2, 5]))[::-1], 4, 1e-12) == pytest.approx([2])


def test_complex_roots_are_left_out():
    assert real_roots([-2, 1, -2, 1]) == pytest.approx([2])


def test_coefficients():
    assert multiplied_out(2 * (x - 1) ** 2, x, evaluate) == [2, -4, 2]
    assert multiplied_out((x - 1) / 4, x, evaluate) == [-0.25, 0.25]
    assert multiplied_out(x + call("sin", x), x, evaluate) is None


def test_a_root_is_not_lost_beside_a_close_one():
    equation = eq((1000 * x - 1001) * (1000 * x - 1002) * (x - 50), 0)
    first = Root((equation, x, ZERO, lift(100)))
    assert evaluate(first) == pytest.approx(1.001)
    assert evaluate(Root((equation, x, first, lift(100)))) == pytest.approx(1.002)
