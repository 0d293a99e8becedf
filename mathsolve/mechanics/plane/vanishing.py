"""Telling whether an expression is zero, whatever values its open symbols take."""

import random
from collections.abc import Callable

from mathsolve.derivation.step import Step
from mathsolve.maths.expr import Expr, Sym, is_zero
from mathsolve.maths.functions import MathsError
from mathsolve.maths.units import Number
from mathsolve.mechanics.plane.model import Point


def generic(step: Step, *exprs: Expr) -> Callable[[Expr], Number]:
    """Nearly representative values, with no accidental equality among the open symbols of `exprs`."""
    scope = step.scope
    symbols = frozenset[Sym]().union(*map(scope.open, exprs))
    if not symbols:
        return scope.value
    point = dict(scope.samples.point())
    for symbol in symbols:
        point[symbol] = (step.sample(symbol) or 1.0) * random.Random(symbol.name).uniform(1.001, 1.02)
    return lambda expr: scope.samples.at(expr, point)


def vanishes(step: Step, expr: Expr) -> bool:
    try:
        return is_zero(expr) or generic(step, expr)(expr) == 0
    except MathsError:
        return False


def coincide(step: Step, a: Point, b: Point) -> bool:
    return vanishes(step, b.x - a.x) and vanishes(step, b.y - a.y)


def in_line(step: Step, a: Point, b: Point, c: Point) -> bool:
    return vanishes(step, (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x))
