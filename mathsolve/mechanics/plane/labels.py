"""The labels of equations of equilibrium, each with its positive sense."""

from mathsolve.maths.expr import Expr, Sym, eq
from mathsolve.maths.notation import Mark, Row, Sum

SUM_X = Row((Mark("right"), eq(Sum((Sym("F_x"),)), 0)))
SUM_Y = Row((Mark("up"), eq(Sum((Sym("F_y"),)), 0)))


def sum_moments(point: str) -> Expr:
    return Row((Mark("ccw"), eq(Sum((Sym(f"M_{point}"),)), 0)))


def sum_along(axis: str) -> Expr:
    """Along an inclined axis, whose sense the prose or a figure must give."""
    return eq(Sum((Sym(f"F_{axis}"),)), 0)
