import math

import numpy as np
import pytest

from mathsolve.maths.evaluate import evaluate
from mathsolve.maths.expr import ZERO, Num, Root, Sym, call, cases, eq, lift, rel, sqrt
from mathsolve.maths.functions import FUNCTIONS, MathsError
from mathsolve.reliability.numerics.vectorised import Vectorised

x, y, t = Sym("x"), Sym("y"), Sym("t")
POINTS = np.array([[-2.0, -0.4, 0.3, 0.9, 5.0], [1.5, -3.0, 0.2, 2.0, 4.0]])


@pytest.mark.parametrize(
    "expr",
    [
        *(call(name, *([x, y] if name in ("min", "max", "atan2") else [x])) for name in FUNCTIONS),
        sqrt(x) / y - x**3 * (x + y) ** -2,
        x ** (lift(1) / 3) + x ** (lift(2) / 3),
        call("abs", y) ** x,
        cases((x, call("and", rel(x, ">", 0), rel(y, "<", 3))), (y, rel(sqrt(y), ">", 1))),
        Root((eq(t**3 + t, x * y), t, ZERO, lift(2))),
    ],
)
def test_arrays_give_what_single_values_give(expr):
    def single(a, b):
        try:
            return float(evaluate(expr, {x: float(a), y: float(b)}.get))
        except MathsError:
            return math.nan

    expected = [single(a, b) for a, b in POINTS.T]
    assert Vectorised(expr, [x, y])(POINTS) == pytest.approx(expected, rel=1e-10, nan_ok=True)


def test_a_root_is_found_in_a_range_without_an_end():
    root = Root((eq(t**2, 10**6 * x), t, ZERO, Num(math.inf)))
    assert Vectorised(root, [x])([np.array([4.0, 9.0])]) == pytest.approx([2000, 3000])
