"""`diff`, `integrate` and `series`: each becomes a result of its own, shown before it is used."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from mathsolve.derivation.definer import Definer
from mathsolve.derivation.definition import Telling
from mathsolve.derivation.reading.pieces import pieces_of
from mathsolve.document.notes import anywhere
from mathsolve.document.prose import prose
from mathsolve.errors import InputError, Position
from mathsolve.maths import algebra
from mathsolve.maths.conditions import is_decision
from mathsolve.maths.dimension import dim_of, dimension
from mathsolve.maths.evaluate import as_function
from mathsolve.maths.expr import (
    Call,
    Expr,
    Num,
    Sym,
    add,
    power,
    rebuilt,
    rel,
    size,
)
from mathsolve.maths.flatten import flattened
from mathsolve.maths.functions import MathsError
from mathsolve.maths.integrals import primitive_of, with_pure_logarithms
from mathsolve.maths.notation import Between, Derivative, Integral
from mathsolve.maths.numerals import quantity
from mathsolve.maths.plain import plain
from mathsolve.maths.units import Dim

CALCULUS = frozenset({"diff", "integrate", "series"})
Bind = Callable[[Expr, dict[str, Sym]], Expr]

_MOST_SPLITS = 40
_HIGHEST_ORDER = 12


def work_out(step: Definer, node: Call, bind: Bind, where: Position) -> Sym:
    function, named, *others = node.args
    if not isinstance(named, Sym):
        raise InputError(
            f"the second argument of {node.name} must be a name, not {plain(named)}",
            where,
            f"Write {node.name}(f, x, ...).",
        )
    rest = [bind(other, {}) for other in others]
    if node.name == "integrate" and rest and named.name not in step.names:
        dim = dimension(rest[1]) or dim_of(rest[0])
        variable: Expr = Sym(named.name, dim)
        step.explain(variable, anywhere(rest[0], rest[1], named.name))
    else:
        variable = bind(named, {})
    assert isinstance(variable, Sym)
    subject = bind(function, {named.name: variable})
    _refuse_numerical_result(step, subject, variable)
    if node.name != "diff":
        _refuse_settled_choice(step, subject, variable)
    full = step.scope.expand_in(subject, [variable])
    if node.name == "integrate" and (pieces := pieces_of(step, full, variable, rest)):
        parts = [integral(step, each, each, variable, limits) for each, limits in pieces]
        telling = Telling(shown_as=Integral((subject, variable, *rest)))
        return _result(step, add(*parts), subject, telling, dim_of(subject) * variable.dim)
    if node.name == "integrate":
        return integral(step, subject, full, variable, rest)
    order = _order(rest[0], node.name, where) if rest else 1
    return (_derivative if node.name == "diff" else _series)(step, subject, full, variable, order)


def _refuse_settled_choice(step: Definer, subject: Expr, variable: Sym) -> None:
    """A choice made at the variable's one value does not hold over a range of it."""
    scope = step.scope
    formulas = [subject, *filter(None, map(scope.written, scope.below(subject)))]
    choices = (node for formula in formulas for node in formula.walk() if is_decision(node))
    if scope.written(variable) and any(variable in scope.below(choice) for choice in choices):
        raise MathsError(
            f"{variable.name} has a value, so it cannot also run over a choice: use another symbol"
        )


def _refuse_numerical_result(step: Definer, subject: Expr, variable: Sym) -> None:
    """A number that was found at the variable's one value does not say how it changes with it."""
    for name in step.scope.below(subject):
        if variable in step.scope.found_from.get(name, ()):
            raise MathsError(f"{name.name} was found numerically, so it is no formula in {variable.name}")


def _order(expr: Expr, name: str, where: Position) -> int:
    if not isinstance(expr, Num) or expr.value not in range(1, _HIGHEST_ORDER + 1):
        raise InputError(
            f"the order of {name} must be a whole number from 1 to {_HIGHEST_ORDER}, not {plain(expr)}",
            where,
            "Change the last argument.",
        )
    return int(expr.value)


def _result(step: Definer, formula: Expr, subject: Expr, telling: Telling, dim: Dim) -> Sym:
    """The name is never printed: `shown_as` stands for it."""
    assert telling.shown_as is not None
    for earlier in step.scope.definitions.values():
        if earlier.telling.shown_as == telling.shown_as and earlier.formula == formula:
            return earlier.symbol
    before = step.passage(lambda _: None, uses=[subject])
    return step.local(
        f"({plain(telling.shown_as)})", formula, replace(telling, after=(before,), timing="demand"), dim=dim
    )


def _derivative(step: Definer, subject: Expr, full: Expr, variable: Sym, order: int) -> Sym:
    lead = (Derivative((flattened(full), variable), order),) if full != subject and size(full) < 60 else ()
    shown = Derivative((subject, variable), order)
    inner = step.scope.definitions[subject].telling.shown_as if subject in step.scope.definitions else None
    if isinstance(inner, Derivative) and inner.args[1] == variable:
        shown = Derivative(inner.args, inner.order + order)
    telling = Telling(shown_as=shown, lead=lead)
    formula = algebra.derivative(full, variable, order)
    return _result(
        step, formula, subject, telling, dimension(formula) or dim_of(subject) / variable.dim**order
    )


def _series(step: Definer, subject: Expr, full: Expr, variable: Sym, order: int) -> Sym:
    say = prose("Expand in powers of {} and keep the terms below {}:", variable, power(variable, order))
    telling = Telling(say=say, shown_as=subject, approximate=True)
    return _result(step, algebra.series(full, variable, order), subject, telling, dim_of(subject))


def integral(
    step: Definer,
    subject: Expr,
    full: Expr,
    variable: Sym,
    limits: list[Expr],
    heading: str = "",
    longest: float = math.inf,
) -> Sym:
    shown = Integral((subject, variable, *limits))
    lead: tuple[Expr, ...] = (Integral((flattened(full), variable, *limits)),) if full != subject else ()
    dim = dim_of(subject) * variable.dim
    if not limits:
        return _result(
            step, algebra.antiderivative(full, variable), subject, Telling(shown_as=shown, lead=lead), dim
        )
    for limit in limits:
        dimension(rel(variable, "<", limit))
    inputs = [*limits, *(each for each in full.symbols if each != variable)]
    for each in inputs:
        step.scope.samples.make_real(each)
    area = _quadrature(step, full, variable, limits)
    only_exact = any(map(step.scope.open, inputs))
    try:
        primitive = with_pure_logarithms(primitive_of(full, variable), variable, limits[0])
        low, high = (rebuilt(primitive, {variable: limit}) for limit in limits)
        formula = algebra.tidy(high - low)
        found = step.sample(formula) if only_exact or area is None or size(formula) <= longest else math.nan
    except MathsError:
        if area is None or only_exact:
            raise
        found = math.nan
    if area is not None and math.isclose(found, area[0], rel_tol=1e-6, abs_tol=1e-9 * area[1]):
        step.check(f"the integral of {plain(subject)} agrees with numerical quadrature", True)
        return _result(
            step,
            formula,
            subject,
            Telling(heading, shown_as=shown, lead=(*lead, Between((primitive, *limits), variable))),
            dim,
        )
    if area is None or only_exact:
        raise MathsError(
            f"the integral of {plain(subject)} does not converge, or is not continuous between its limits"
        )
    telling = Telling(heading, shown_as=shown, lead=lead, say="The integral is evaluated numerically.")
    symbol = _result(step, quantity(area[0], dim), subject, telling, dim)
    step.scope.numerical.add(symbol)
    step.scope.found_from[symbol] = {name for each in inputs for name in step.scope.below(each)}
    return symbol


def _quadrature(step: Definer, full: Expr, variable: Sym, limits: list[Expr]) -> tuple[float, float] | None:
    """The integral and its scale at the symbols' stand-in values, or None if it does not converge."""
    import mpmath

    function = as_function(full, variable, step.scope.samples.value)
    low, high = map(step.sample, limits)
    points = [low + (high - low) * k / 8 for k in range(9)]

    def inside(x: float) -> float:
        value = function(float(x))
        return (
            0.0 if math.isnan(value) and min(abs(x - low), abs(x - high)) < 1e-13 * abs(high - low) else value
        )

    scale = max(
        (abs(y) for k in range(8) if not math.isnan(y := function(low + (high - low) * (k + 0.43) / 8))),
        default=0,
    ) * abs(high - low)
    # The integral of the magnitude gives the scale where the samples have missed a narrow peak.
    scale = max(scale, float(mpmath.quad(lambda x: abs(inside(x)), points, maxdegree=2))) or 1

    def piece(a: float, b: float) -> tuple[float, float, float, float]:
        area, error = mpmath.quad(lambda x: inside(x) / scale, [a, b], error=True, maxdegree=5)
        return float(error), a, b, float(area)

    pieces = [piece(a, b) for a, b in pairwise(points)]
    for _ in range(_MOST_SPLITS):
        if not (error := sum(each[0] for each in pieces)) >= 1e-7:
            break
        _, a, b, _ = pieces.pop(pieces.index(max(pieces)))
        pieces += piece(a, (a + b) / 2), piece((a + b) / 2, b)
    area = sum(each[3] for each in pieces) * scale
    return (area, scale) if error < 1e-7 and math.isfinite(area) else None
