"""Saint-Venant's coefficients for the torsion of a rectangle with sides a and b, where r = a/b:

    tau_max = T/(c_1 a b²)        J = c_2 a b³

Books tabulate them for r ≥ 1. Below 1 they are continued so that both laws stay true, since a symbolic side
may be either the longer or the shorter.
"""

import math

from mathsolve.maths.expr import PI, Expr, Sym, add, call, decimal, eq, lift, neg
from mathsolve.maths.functions import MathsError
from mathsolve.maths.notation import Apply, Sum

_ODD = range(1, 24, 2)
_SUM_OF_ODD_FIFTHS = 1.0045237627951396  # Σ 1/n⁵ over odd n, which is (31/32) ζ(5).


def stress_coefficient(r: float) -> float:
    """c_1, which is 0.208 for a square and tends to 1/3."""
    if r < 1:
        return stress_coefficient(_inverse(r)) * r
    sechs = (2 * math.exp(-n * math.pi * r / 2) / (1 + math.exp(-n * math.pi * r)) / n**2 for n in _ODD)
    return twist_coefficient(r) / (1 - 8 / math.pi**2 * math.fsum(sechs))


def twist_coefficient(r: float) -> float:
    """c_2, which is 0.1406 for a square and tends to 1/3."""
    if r < 1:
        return twist_coefficient(_inverse(r)) * r**2
    shortfall = math.fsum((1 - math.tanh(n * math.pi * r / 2)) / n**5 for n in _ODD)
    return (1 - 192 / (math.pi**5 * r) * (_SUM_OF_ODD_FIFTHS - shortfall)) / 3


def _inverse(r: float) -> float:
    if r <= 0:
        raise MathsError("a side of the rectangle is not positive")
    return 1 / r


def leading_terms(r: Expr, c_2: Expr | None = None) -> Expr:
    """c_2, or c_1 if c_2 is given, as a formula that can be differentiated and sampled.

    For r ≥ 1 it is within two parts in a million of the whole series.
    """
    angle = PI * r / 2
    if c_2 is None:
        return lift(1) / 3 - 64 / (PI**5 * r) * (call("tanh", angle) + decimal("0.004524"))
    later = (2 * call("exp", neg(n * PI * r / 2)) / n**2 for n in (3, 5))
    return c_2 / (1 - 8 / PI**2 * add(1 / call("cosh", angle), *later))


def printed_series() -> dict[str, Expr]:
    """The formula of each coefficient, for a page on which the ratio r has no value."""
    r, n = Sym("r"), Sym("n")
    c_1, c_2 = (Apply((Sym(name), r)) for name in ("c_1", "c_2"))
    angle = n * PI * r / 2
    twist = lift(1) / 3 - 64 / (PI**5 * r) * Sum((call("tanh", angle) / n**5,))
    stress = c_2 / (1 - 8 / PI**2 * Sum((1 / (n**2 * call("cosh", angle)),)))
    return {"c_1": eq(c_1, stress), "c_2": eq(c_2, twist)}
