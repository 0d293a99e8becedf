"""How near an equation with no root comes to holding, so that the refusal can say what can be reached."""

import math

from mathsolve.derivation.step import Step
from mathsolve.errors import InputError
from mathsolve.general.solve.selection import Selection
from mathsolve.maths.evaluate import as_function
from mathsolve.maths.expr import Cases, Computed, Rel, Sym, call
from mathsolve.maths.functions import MathsError
from mathsolve.maths.numerals import quantity
from mathsolve.maths.roots import nearest_miss


def shortfall(step: Step, x: Sym, selection: Selection, equation: Rel) -> str:
    """A clause with the two sides where they are closest, or nothing if that cannot be told."""
    scope = step.scope
    ends = selection.ranges.get(x, ())
    if scope.open(equation) != {x} or any(map(scope.open, ends)):
        return ""
    conditions = [each.condition for each in step.conditions.guards if scope.open(each.condition) == {x}]
    residual = scope.expand_in(equation.args[0] - equation.args[1], [x])
    if any(isinstance(node, Computed) for node in residual.walk()):
        return ""
    if conditions:
        residual = Cases((residual, call("and", *(scope.expand_in(each, [x]) for each in conditions))))
    low, high = (float(scope.value(end)) for end in ends) if ends else (-math.inf, math.inf)
    function = as_function(residual, x, scope.lookup)
    best = nearest_miss(function, max(low, 0.0) if x.positive else low, high, scope.samples.scales[x])
    if best is None:
        return ""
    try:
        with scope.supposing({x: quantity(best, x.dim)}):
            return f"at best, {step.values_in(equation, 'against')}"
    except (InputError, MathsError):
        return ""
