"""How well an equation holds: at a root that is put back, or at best if it has no root."""

from collections.abc import Callable
from contextlib import suppress

from mathsolve.derivation.scope import Scope
from mathsolve.derivation.step import Step
from mathsolve.errors import InputError
from mathsolve.general.solve.selection import Selection
from mathsolve.maths.evaluate import as_function
from mathsolve.maths.expr import Cases, Computed, Expr, Rel, Sym, call, summands
from mathsolve.maths.functions import MathsError
from mathsolve.maths.numerals import quantity
from mathsolve.maths.roots import nearest_miss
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
    """Whether the residual is far smaller at the root than beside it. That suits f(x) = 0, with no scale."""
    residual = equation.residual
    try:
        here = magnitude(scope.samples.value(residual))
        for unknown in [each for each in scope.below(equation) if each in scope.solutions]:
            with scope.supposing({unknown: scope.solutions[unknown] * 1001 / 1000}):
                if here <= 1e-4 * magnitude(scope.samples.value(residual)):
                    return True
    except (MathsError, InputError):
        pass
    return False


def shortfall(step: Step, x: Sym, selection: Selection, equation: Rel) -> str:
    """For a refusal: the two sides of an equation with no root, where they are closest. Empty if unknown."""
    scope = step.scope
    ends = selection.ranges.get(x, ())
    if scope.open(equation) != {x} or any(map(scope.open, ends)):
        return ""
    conditions = [each.condition for each in step.conditions.guards if scope.open(each.condition) == {x}]
    residual = scope.expand_in(equation.residual, [x])
    if any(isinstance(node, Computed) for node in residual.walk()):
        return ""
    if conditions:
        residual = Cases((residual, call("and", *(scope.expand_in(each, [x]) for each in conditions))))
    function = as_function(residual, x, scope.lookup)
    best = nearest_miss(function, *selection.interval(x, scope.value), scope.samples.scales[x])
    if best is None:
        return ""
    try:
        with scope.supposing({x: quantity(best, x.dim)}):
            return f"at best, {step.values_in(equation, 'against')}"
    except (InputError, MathsError):
        return ""
