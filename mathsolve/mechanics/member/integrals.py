"""Integrals along a member: as formulas for the working, and in plain numbers for the checks."""

import math
from collections.abc import Callable
from typing import Any, TypeVar

from mathsolve.maths.algebra import tidy
from mathsolve.maths.evaluate import as_function
from mathsolve.maths.exact.as_written import quotient
from mathsolve.maths.exact.order import positive_first
from mathsolve.maths.exact.rational import coefficients, gap, simplest
from mathsolve.maths.expr import ONE, ZERO, Div, Expr, Mul, Neg, add, is_zero, mul, rebuilt, terms_of
from mathsolve.maths.integrals import primitive_of, with_pure_logarithms
from mathsolve.maths.roots import Function
from mathsolve.mechanics.member.model import Segment
from mathsolve.mechanics.member.work import MemberWork, is_polynomial
from mathsolve.mechanics.statics.sums import times

_DEGREE = 72
Kept = TypeVar("Kept")


def closed_integral(work: MemberWork, integrand: Expr, low: Expr, high: Expr, origin: Expr = ZERO) -> Expr:
    """A formula for the integral over x. A limit may be x itself. Raises MathsError if there is none.

    A polynomial in the distance from `origin` stays one.
    """
    x = work.x
    integrand = work.scope.expand_in(integrand, [x])
    if x not in integrand.symbols:
        return times(integrand, gap(low, high))
    if is_polynomial(integrand, x):
        origin = origin if gap(origin, x) in integrand.walk() else ZERO
        terms = coefficients(integrand.subs({x: x + origin}), x)
        ends = [gap(origin, high), gap(origin, low)]
        parts = [
            times(sign * each, end**n) / n
            for end, sign in zip(ends, (1, -1), strict=True)
            for n, each in enumerate(terms, 1)
            if not is_zero(end)
        ]
        if is_zero(origin) or x not in (low, high):
            return simplest(add(*parts))
        constant = simplest(add(*(each for each in parts if x not in each.symbols)))
        return positive_first([*terms_of(constant), *(quotient(each) for each in parts if x in each.symbols)])
    primitive = with_pure_logarithms(primitive_of(integrand, x), x, high if low == x else low)
    formula = tidy(rebuilt(primitive, {x: high}) - rebuilt(primitive, {x: low}))
    work.step.sample(formula.subs({x: high if low == x else low}))  # A taper of zero would divide by zero.
    return formula


def split_factors(expr: Expr, is_second: Callable[[Expr], object]) -> tuple[Expr, Expr]:
    """A product or a quotient as two factors, of which the first has its sign."""
    if not isinstance(expr, Neg | Mul | Div) or not is_second(expr):
        return (ONE, expr) if is_second(expr) else (expr, ONE)
    first, second = zip(*(split_factors(each, is_second) for each in expr.args), strict=True)
    if isinstance(expr, Div):
        return first[0] / first[1], second[0] / second[1]
    return (-first[0] if isinstance(expr, Neg) else mul(*first)), mul(*second)


def worked_integral(work: MemberWork, integrand: Expr, low: Expr, high: Expr, heading: str) -> Expr:
    """The constant factors, times the integral of the rest as a result with its own working.

    A polynomial needs none.
    """
    outside, inside = split_factors(integrand, work.varies)
    if inside == ONE:
        return times(outside, gap(low, high))
    if is_polynomial(work.scope.expand_in(inside, [work.x]), work.x):
        return simplest(outside * closed_integral(work, inside, low, high))
    return quotient(outside) * work.step.integral(inside, work.x, low, high, heading)


def along(work: MemberWork, formula: Expr, segment: Segment) -> Function:
    """A formula in x as a function of the distance into a segment, at representative values."""
    start = work.step.sample(segment.left.at)
    function = as_function(work.scope.expand_in(formula, [work.x]), work.x, work.scope.samples.value)
    return lambda distance: function(start + distance)


def running_integral(function: Function, length: float) -> Function:
    """The integral from 0 to any distance up to `length`.

    It is a Chebyshev series in a variable that lingers at the ends, where a taper may come to a point.
    """
    import numpy as np  # Only now, since it is slow to import.

    def stretched(angles: Any) -> Any:
        return np.array([function(length * math.sin(t) ** 2) * length * math.sin(2 * t) for t in angles])

    total = np.polynomial.Chebyshev.interpolate(stretched, _DEGREE, (0, math.pi / 2)).integ(lbnd=0)
    return lambda distance: float(total(math.asin(math.sqrt(min(max(distance / length, 0), 1)))))


class NumericalIntegrals:
    """Functions along segments for a self-check. Each is kept for one set of values of the symbols."""

    def __init__(self, work: MemberWork) -> None:
        self._work, self._kept = work, dict[object, Any]()

    def kept(self, name: object, make: Callable[[], Kept]) -> Kept:
        scope = self._work.scope
        key = name, frozenset(scope.solutions.items()), tuple(scope.samples.point().values())
        if key not in self._kept:
            self._kept[key] = make()
        found: Kept = self._kept[key]
        return found

    def length(self, segment: Segment) -> float:
        return self._work.step.sample(segment.right.at - segment.left.at)

    def along(self, formula: Expr, segment: Segment) -> Function:
        return self.kept((formula, segment), lambda: along(self._work, formula, segment))

    def integral(self, name: object, segment: Segment, function: Function) -> Function:
        """From the left end of the segment. `name` tells this function from the others."""

        def make() -> Function:
            length = self.length(segment)
            first, *others = {function(share * length) for share in (0.11, 0.37, 0.53, 0.94)}
            return running_integral(function, length) if others else lambda distance: first * distance

        return self.kept(name, make)
