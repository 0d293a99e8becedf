"""Putting a root back into its equation."""

from collections.abc import Callable
from contextlib import suppress

from mathsolve.derivation.scope import Scope
from mathsolve.errors import InputError
from mathsolve.maths.expr import Expr, Rel, summands
from mathsolve.maths.functions import MathsError
from mathsolve.maths.units import Number, magnitude

_RESIDUAL = 1e-7


def satisfied(scope: Scope, equation: Rel) -> bool | None:
    """Whether an equation holds to rounding, at stand-in values if need be. None if those do not suit it."""
    try:
        if _balances(equation, scope.samples.value) or _changes_sign(scope, equation):
            return True
    except MathsError:
        return None if scope.free(equation) else False
    # Stand-ins of very unlike sizes can lose every digit of a true root to cancellation.
    with suppress(MathsError):
        if scope.free(equation) and (point := scope.samples.even_point()):
            return _balances(equation, scope.samples.evaluator(point))
    return False


def _balances(equation: Rel, value: Callable[[Expr], Number]) -> bool:
    size = max(magnitude(value(term)) for side in equation.args for term in summands(side))
    left, right = map(value, equation.args)
    return magnitude(left - right) <= _RESIDUAL * size


def _changes_sign(scope: Scope, equation: Rel) -> bool:
    """For an equation such as f(x) = 0, whose terms give no scale: the residual is tiny beside
    that nearby."""
    residual = equation.args[0] - equation.args[1]
    try:
        here = magnitude(scope.samples.value(residual))
        for unknown in [each for each in scope.below(equation) if each in scope.solutions]:
            with scope.supposing({unknown: scope.solutions[unknown] * 1001 / 1000}):
                if here <= 1e-4 * magnitude(scope.samples.value(residual)):
                    return True
    except (MathsError, InputError):
        pass
    return False
