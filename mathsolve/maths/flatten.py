"""Clearing the clutter that substitution leaves, without any algebra that would hide what was substituted."""

from mathsolve.maths.exact.order import factor_order
from mathsolve.maths.expr import Call, Div, Expr, Mul, Num, Pow, div, mul


def flattened(expr: Expr) -> Expr:
    """Without the clutter that substitution leaves: (√x)² is x, and a/(b(c/d)) is ad/(bc)."""
    expr = expr.map(flattened)
    match expr:
        case Pow((Call((radicand,), "sqrt"), Num(value))) if value == 2:
            return radicand
        case Div((top, bottom)) if any(isinstance(each, Div) for each in (*_factors(top), *_factors(bottom))):
            above, below = _split(expr)
            return div(mul(*sorted(above, key=factor_order)), mul(*sorted(below, key=factor_order)))
    return expr


def _factors(expr: Expr) -> list[Expr]:
    return [each for arg in expr.args for each in _factors(arg)] if isinstance(expr, Mul) else [expr]


def _split(expr: Expr) -> tuple[list[Expr], list[Expr]]:
    """The factors above the line, and those below it."""
    above: list[Expr] = []
    below: list[Expr] = []
    for factor in _factors(expr):
        if isinstance(factor, Div):
            (a, b), (c, d) = map(_split, factor.args)
            above += a + d
            below += b + c
        else:
            above.append(factor)
    return above, below
