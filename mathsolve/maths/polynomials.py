"""Polynomials as lists of floats, from the constant up: reading one from a tree, and all its real roots."""

from collections.abc import Callable, Sequence
from functools import reduce
from itertools import pairwise, zip_longest

from mathsolve.maths.expr import Add, Expr, Mul, Neg, Num, Pow, Sym

_NOISE = 1e-13
_HIGHEST_POWER = 40


def float_coefficients(expr: Expr, variable: Sym, value: Callable[[Expr], float]) -> list[float] | None:
    """None unless `expr` is written as sums, products and whole powers of `variable`."""
    if variable not in expr.symbols:
        return [value(expr)]
    match expr:
        case Sym():
            return [0.0, 1.0]
        case Pow((base, Num(count))) if count == int(count) and 0 < count <= _HIGHEST_POWER:
            children = (base,) * int(count)
        case Add(args) | Mul(args) | Neg(args):
            children = args
        case _:
            return None
    parts = [part for child in children if (part := float_coefficients(child, variable, value))]
    if len(parts) < len(children):
        return None
    if isinstance(expr, Add):
        return [sum(column) for column in zip_longest(*parts, fillvalue=0.0)]
    return reduce(_product, parts, [-1.0 if isinstance(expr, Neg) else 1.0])


def _product(one: list[float], other: list[float]) -> list[float]:
    terms = [0.0] * (len(one) + len(other) - 1)
    for i, a in enumerate(one):
        for j, b in enumerate(other):
            terms[i + j] += a * b
    return terms


def real_roots(terms: Sequence[float]) -> list[float]:
    """In rising order, a repeated root as often as it repeats.

    Each lies between two turning points or on one.
    """
    if len(terms) > 1 and terms[-1] == 0:
        return real_roots(terms[:-1])
    degree = len(terms) - 1
    if degree < 2:
        return [-terms[0] / terms[1]] if degree == 1 else []
    turns = real_roots([power * term for power, term in enumerate(terms)][1:])
    reach = 2.5 * max(abs(term / terms[-1]) ** (1 / (degree - k)) for k, term in enumerate(terms[:-1]))
    signs = {x: _sign(terms, x) for x in (-reach, *turns, reach)}
    roots = [x for x, sign in signs.items() if not sign for _ in range(turns.count(x) + 1)]
    roots += [_bisect(terms, a, b) for a, b in pairwise(signs) if signs[a] * signs[b] < 0]
    return sorted(roots)


def _at(terms: Sequence[float], x: float) -> float:
    total = 0.0
    for term in reversed(terms):
        total = total * x + term
    return total


def _sign(terms: Sequence[float], x: float) -> int:
    value = _at(terms, x)
    return 0 if abs(value) <= _NOISE * _at([abs(term) for term in terms], abs(x)) else 1 if value > 0 else -1


def _bisect(terms: Sequence[float], low: float, high: float) -> float:
    if low < 0 < high and terms[0] == 0:
        return 0.0
    rising = _at(terms, low) < 0
    while low < (middle := (low + high) / 2) < high:
        low, high = (middle, high) if (_at(terms, middle) < 0) == rising else (low, middle)
    return middle
