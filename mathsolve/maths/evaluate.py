"""The value of an expression in SI units: a fraction while the arithmetic allows it, else a float."""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, reduce
from itertools import pairwise, starmap
from typing import Any

from mathsolve.limits import MAX_MAGNITUDE
from mathsolve.maths.expr import (
    Add,
    Call,
    Cases,
    Computed,
    Div,
    Expr,
    Mul,
    Neg,
    Num,
    Pi,
    Pow,
    Rel,
    Root,
    Sym,
    is_condition,
)
from mathsolve.maths.functions import FUNCTIONS, MathsError
from mathsolve.maths.notation import Brackets
from mathsolve.maths.plain import plain
from mathsolve.maths.polynomials import multiplied_out, real_roots
from mathsolve.maths.roots import first_root
from mathsolve.maths.units import Number, magnitude

Lookup = Callable[[Sym], Number]

_NOISE = 1e-13
_TIE = 1e-11
_EXACT_BITS = 4000
_TOO_LARGE = "a value is too large to compute (the limit is 1e300)"


def no_symbols(symbol: Sym) -> Number:
    raise MathsError(f"{symbol.name} has no value")


def evaluate(expr: Expr, lookup: Lookup = no_symbols) -> Number:
    """Raises MathsError where the value is undefined or out of range."""
    try:
        value = _value(expr, lookup)
        if not math.fabs(value) <= MAX_MAGNITUDE:
            raise OverflowError
    except OverflowError:
        raise MathsError(_TOO_LARGE) from None
    return value


def holds(condition: Expr, lookup: Lookup = no_symbols) -> bool:
    """Whether a comparison, or an `and` or `or` of comparisons, is true."""
    if isinstance(condition, Rel):
        sides = [evaluate(side, lookup) for side in condition.args]
        return all(map(satisfies, starmap(compare, pairwise(sides)), condition.ops))
    assert isinstance(condition, Call)
    return (all if condition.name == "and" else any)(holds(part, lookup) for part in condition.args)


def comes_close(printed: Expr, value: Number, digits: int) -> bool:
    """Whether an expression in rounded numbers gives a value to about its last figure."""
    try:
        return magnitude(evaluate(printed) - value) <= 1.5 * 10.0 ** (1 - digits) * magnitude(value)
    except MathsError:
        return False


def compare(left: Number, right: Number) -> int:
    """-1, 0 or 1. Floats that differ only by rounding are equal."""
    inexact = isinstance(left, float) or isinstance(right, float)
    if left == right or (inexact and math.isclose(left, right, rel_tol=_TIE)):
        return 0
    return -1 if left < right else 1


SIGNS = {"=": {0}, "~": {0}, "!=": {-1, 1}, "<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}}


def satisfies(sign: int, op: str) -> bool:
    """Whether `a op b` is true when a - b has this sign."""
    return sign in SIGNS[op]


def _value(expr: Expr, lookup: Lookup) -> Number:
    rule = _RULES.get(type(expr))
    if rule is None:
        raise MathsError(f"{plain(expr)} has no numerical value")
    return rule(expr, lookup)


def _sum(expr: Add, lookup: Lookup) -> Number:
    terms = [_value(term, lookup) for term in expr.args]
    total = sum(terms[1:], terms[0])
    if isinstance(total, float) and magnitude(total) <= _NOISE * max(map(magnitude, terms)) < math.inf:
        return Fraction(0)
    return _bounded(total)


def _product(expr: Mul, lookup: Lookup) -> Number:
    product = _value(expr.args[0], lookup)
    for factor in expr.args[1:]:
        product *= _value(factor, lookup)
    return _bounded(product)


def _quotient(expr: Div, lookup: Lookup) -> Number:
    top, bottom = _value(expr.args[0], lookup), _value(expr.args[1], lookup)
    if bottom == 0:
        raise MathsError(f"division by zero: {plain(expr.args[1])} is 0")
    return _bounded(top / bottom)


def _bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def _bounded(value: Number) -> Number:
    if isinstance(value, float):
        if math.isinf(value):
            raise OverflowError
        return value
    return float(value) if _bits(value) > _EXACT_BITS else value


def raised(base: Number, exponent: Number) -> Number:
    """A real power, exact where the result is rational."""
    if isinstance(exponent, Fraction) and exponent.denominator == 1 and 0 < exponent.numerator <= 4:
        return _bounded(reduce(operator.mul, [base] * exponent.numerator))
    if base == 0 and exponent < 0:
        raise MathsError("division by zero: 0 is raised to a negative power")
    if isinstance(exponent, float) and exponent.is_integer():
        exponent = Fraction(exponent)
    if base < 0:
        if isinstance(exponent, float) or exponent.denominator % 2 == 0:
            raise MathsError(f"a root of the negative number {float(base):.4g} is not real")
        return -raised(-base, exponent) if exponent.numerator % 2 else raised(-base, exponent)
    exact = isinstance(base, Fraction) and isinstance(exponent, Fraction)
    if exact and _bits(Fraction(base)) * magnitude(Fraction(exponent).numerator) <= _EXACT_BITS:
        numerator, degree = exponent.as_integer_ratio()
        root = base if degree == 1 else _exact_root(Fraction(base), degree)
        if root is not None:
            return Fraction(root) ** numerator
    return math.pow(base, exponent)


def _exact_root(base: Fraction, degree: int) -> Fraction | None:
    if _bits(base) > 1000 or degree > 12:
        return None
    top, bottom = (
        math.isqrt(n) if degree == 2 else round(n ** (1 / degree)) for n in base.as_integer_ratio()
    )
    root = Fraction(top, bottom)
    return root if root**degree == base else None


def _call(expr: Call, lookup: Lookup) -> Number:
    args = [_value(arg, lookup) for arg in expr.args]
    if expr.name == "sqrt":
        return raised(args[0], Fraction(1, 2))
    try:
        return FUNCTIONS[expr.name](*args)
    except (ValueError, ZeroDivisionError):
        numbers = ", ".join(f"{float(arg):.4g}" for arg in args)
        raise MathsError(f"{plain(expr)} is not defined, since its argument is {numbers}") from None


def _case(expr: Cases, lookup: Lookup) -> Number:
    for value, condition in expr.cases:
        if condition is None or holds(condition, lookup):
            return _value(value, lookup)
    raise MathsError("none of the cases applies")


def _root(expr: Root, lookup: Lookup) -> Number:
    return _root_at(expr, tuple((symbol, lookup(symbol)) for symbol in expr.symbols))


@lru_cache(maxsize=256)
def _root_at(expr: Root, values: tuple[tuple[Sym, Number], ...]) -> Number:
    """The root at these values. It is cached, since a formula may hold the same root many times."""
    lookup = dict(values).__getitem__
    equation, variable, low, high = expr.args
    assert isinstance(equation, Rel) and isinstance(variable, Sym)
    difference = equation.residual
    start, end = float(_value(low, lookup)), float(_value(high, lookup))
    if terms := multiplied_out(difference, variable, lambda part: float(_value(part, lookup))):
        roots = real_roots([float(each) for each in terms])
        root = next((x for x in roots if compare(start, x) < 0 < compare(end, x)), None)
    else:
        root = first_root(as_function(difference, variable, lookup), start, end)
    if root is None:
        raise MathsError(f"{plain(equation)} has no root between {plain(low)} and {plain(high)}")
    return root


def as_function(expr: Expr, variable: Sym, lookup: Lookup) -> Callable[[float], float]:
    """`expr` as a quick function of one variable, which gives NaN where it is undefined."""

    def fixed(node: Expr) -> Expr:
        if not is_condition(node) and variable not in node.symbols and not set(node.symbols) & inner:
            try:
                value = evaluate(node, lookup)
            except MathsError:
                return node
            return Num(value if isinstance(value, float) or value.denominator < 13 else float(value))
        return node.map(fixed)

    inner = {node.bound for node in expr.nodes(Root)}
    folded = fixed(expr)

    def function(x: float) -> float:
        try:
            return float(evaluate(folded, lambda symbol: x if symbol == variable else lookup(symbol)))
        except MathsError:
            return math.nan

    return function


_RULES: dict[type, Callable[[Any, Lookup], Number]] = {
    Num: lambda expr, _: expr.si,
    Sym: lambda expr, lookup: lookup(expr),
    Pi: lambda *_: math.pi,
    Add: _sum,
    Neg: lambda expr, lookup: -_value(expr.args[0], lookup),
    Mul: _product,
    Div: _quotient,
    Pow: lambda expr, lookup: raised(_value(expr.args[0], lookup), _value(expr.args[1], lookup)),
    Call: _call,
    Computed: lambda expr, lookup: expr.function(*(float(_value(arg, lookup)) for arg in expr.args)),
    Cases: _case,
    Root: _root,
    Brackets: lambda expr, lookup: _value(expr.args[0], lookup),
}
