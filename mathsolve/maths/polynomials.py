"""Polynomials as lists of numbers, from the constant up: reading one from a tree, and all its real roots."""

import math
from collections.abc import Callable, Sequence
from functools import reduce
from itertools import pairwise, zip_longest

from mathsolve.maths.expr import Add, Div, Expr, Mul, Neg, Num, Pow, Sym
from mathsolve.maths.notation import Brackets
from mathsolve.maths.units import Number

_NOISE = 1e-13
_HIGHEST_POWER = 40


def multiplied_out(expr: Expr, variable: Sym, value: Callable[[Expr], Number]) -> list[Number] | None:
    """The coefficients, exact if the values are. None unless `expr` is written as a polynomial."""
    if variable not in expr.symbols:
        return [value(expr)]
    scale: Number = -1 if isinstance(expr, Neg) else 1
    match expr:
        case Sym():
            return [0, 1]
        case Pow((base, Num(count))) if count == int(count) and 0 < count <= _HIGHEST_POWER:
            children = (base,) * int(count)
        case Div((top, bottom)) if variable not in bottom.symbols and (divisor := value(bottom)):
            children, scale = (top,), 1 / divisor
        case Add(args) | Mul(args) | Neg(args) | Brackets(args):
            children = args
        case _:
            return None
    parts = [part for child in children if (part := multiplied_out(child, variable, value))]
    if len(parts) < len(children):
        return None
    if isinstance(expr, Add):
        return [_total(column) for column in zip_longest(*parts, fillvalue=0)]
    return reduce(_product, parts, [scale])


def _total(terms: Sequence[Number]) -> Number:
    """A sum in which terms that cancel leave no rounding error."""
    total = sum(terms[1:], terms[0])
    cancels = isinstance(total, float) and abs(total) <= _NOISE * max(abs(float(each)) for each in terms)
    return 0 if cancels else total


def _product(one: list[Number], other: list[Number]) -> list[Number]:
    return [
        _total([each * other[k - i] for i, each in enumerate(one) if 0 <= k - i < len(other)])
        for k in range(len(one) + len(other) - 1)
    ]


def real_roots(terms: Sequence[float]) -> list[float]:
    """In rising order, a repeated root as often as it repeats.

    Each lies between two turning points or on one.
    """
    if len(terms) > 1 and terms[-1] == 0:
        return real_roots(terms[:-1])
    degree = len(terms) - 1
    if degree < 2:
        return [-terms[0] / terms[1]] if degree == 1 else []
    turns = real_roots(_slope(terms))
    reach = 2.5 * max(abs(term / terms[-1]) ** (1 / (degree - k)) for k, term in enumerate(terms[:-1]))
    signs = {x: _sign(terms, x) for x in (-reach, *turns, reach)}
    roots = [x for x, sign in signs.items() if not sign for _ in range(turns.count(x) + 1)]
    roots += [_bisect(terms, a, b) for a, b in pairwise(signs) if signs[a] * signs[b] < 0]
    return sorted(roots)


def crossings(terms: Sequence[float], length: float, noise: float) -> list[float]:
    """Where the sign changes between 0 and `length`. A value within `noise` of zero has no sign."""
    if len(terms) < 2:
        return []
    marks = ((x, horner(terms, x)) for x in (0.0, *crossings(_slope(terms), length, 0.0), length))
    signed = [(x, value > 0) for x, value in marks if abs(value) > noise]
    return [_bisect(terms, a, b) for (a, up), (b, down) in pairwise(signed) if up != down]


def _slope(terms: Sequence[float]) -> list[float]:
    return [power * term for power, term in enumerate(terms)][1:]


def horner(terms: Sequence[float], x: float) -> float:
    total = 0.0
    for term in reversed(terms):
        total = total * x + term
    return total


def _sign(terms: Sequence[float], x: float) -> int:
    value = horner(terms, x)
    noise = _NOISE * horner([abs(term) for term in terms], abs(x))
    return 0 if abs(value) <= noise < math.inf else 1 if value > 0 else -1


def _bisect(terms: Sequence[float], low: float, high: float) -> float:
    """The root between two values at which the signs differ."""
    if low < 0 < high and terms[0] == 0:
        return 0.0
    rising = horner(terms, low) < 0
    while low < (middle := (low + high) / 2) < high:
        low, high = (middle, high) if (horner(terms, middle) < 0) == rising else (low, middle)
    return middle
