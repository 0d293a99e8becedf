"""An expression as a function of arrays. Choices and roots are taken anew at every point.

The value is NaN wherever the expression is undefined.
"""

import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from typing import Any

import numpy as np

from mathsolve.maths.evaluate import evaluate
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
    Op,
    Pow,
    Rel,
    Root,
    Sym,
    is_condition,
)
from mathsolve.maths.functions import MathsError
from mathsolve.maths.notation import Brackets
from mathsolve.maths.plain import plain
from mathsolve.reliability.numerics.marginals import Array

Operation = Callable[..., Any]

_ROOT_GRID = (1e-12, 1e-4, *(i / 8 for i in range(1, 8)), 1 - 1e-4, 1 - 1e-12)
_OPEN_GRID = np.logspace(-9, 12, 85)
_BISECTIONS = 18
_CHORDS = 3
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "!=": operator.ne,
}


def _special(name: str) -> Operation:
    def function(x: Array) -> Any:
        import scipy.special

        return getattr(scipy.special, name)(x)

    return function


def _folded(operation: Operation) -> Operation:
    return lambda *args: reduce(operation, args)


_FUNCTIONS: dict[str, Operation] = {
    **{name: getattr(np, name) for name in ("sqrt", "exp", "log", "log10", "abs", "sin", "cos", "tan")},
    **{name: getattr(np, name) for name in ("sinh", "cosh", "tanh")},
    **{f"a{name}": getattr(np, f"arc{name}") for name in ("sin", "cos", "tan", "tan2")},
    "sec": lambda x: 1 / np.cos(x),
    "csc": lambda x: 1 / np.sin(x),
    "cot": lambda x: 1 / np.tan(x),
    "min": _folded(np.minimum),
    "max": _folded(np.maximum),
    "and": _folded(np.minimum),
    "or": _folded(np.maximum),
    "Phi": _special("ndtr"),
    "Phi_inv": _special("ndtri"),
}
_ARITHMETIC: dict[type, Operation] = {
    Add: _folded(operator.add),
    Mul: _folded(operator.mul),
    Div: operator.truediv,
    Neg: operator.neg,
    Brackets: lambda x: x,
}


class Vectorised:
    """A compiled expression. Each distinct part is worked out once, and freed after its last use."""

    def __init__(self, expr: Expr, variables: Sequence[Sym]) -> None:
        self._count = len(variables)
        self._slots: dict[Expr, int] = {variable: index for index, variable in enumerate(variables)}
        self._constants: list[Any] = [None] * self._count
        self._steps: list[tuple[int, Operation, list[int]]] = []
        self._result = self._slot(expr)
        last_use = {slot: index for index, (_, _, inputs) in enumerate(self._steps) for slot in inputs}
        self._spent = [
            [slot for slot in inputs if last_use[slot] == index]
            for index, (_, _, inputs) in enumerate(self._steps)
        ]

    def __call__(self, x: Sequence[Array] | Array) -> Array:
        values = [*x, *self._constants[self._count :]]
        with np.errstate(all="ignore"):
            for (slot, operation, inputs), spent in zip(self._steps, self._spent, strict=True):
                values[slot] = operation(*[values[each] for each in inputs])
                for each in spent:
                    values[each] = None
        result = values[self._result]
        return np.asarray(result) if np.ndim(result) else np.full(np.shape(x[0]), result)

    def _slot(self, expr: Expr) -> int:
        if expr not in self._slots:
            constant = None
            if not expr.symbols and not is_condition(expr):
                constant = _constant(expr)
            else:
                operation, operands = _operation(expr)
                inputs = [self._slot(each) for each in operands]
                self._steps.append((len(self._constants), operation, inputs))
            self._slots[expr] = len(self._constants)
            self._constants.append(constant)
        return self._slots[expr]


def _constant(expr: Expr) -> np.float64:
    try:
        return np.float64(expr.si if isinstance(expr, Num) else evaluate(expr))
    except MathsError:
        return np.float64("nan")


def _operation(expr: Expr) -> tuple[Operation, Sequence[Expr]]:
    match expr:
        case Pow((base, exponent)):
            return (np.power, expr.args) if exponent.symbols else (_power(evaluate(exponent)), (base,))
        case Call(args, name) if name in _FUNCTIONS:
            return _FUNCTIONS[name], args
        case Rel(args, ops):
            return lambda *sides: _truth(sides, ops), args
        case Cases(args):
            return _chosen, args
        case Root((Rel((unknown, Computed(args, function=function))), variable, _, _)) if unknown == variable:
            return function, args  # A model's own numerical result, which takes arrays as it does numbers.
        case Root((Rel((left, right)), Sym() as unknown, low, high)):
            others = [each for each in (left - right).symbols if each != unknown]
            residual = Vectorised(left - right, [unknown, *others])
            return lambda *args: _least_root(residual, *args), (low, high, *others)
        case Op(args) if type(expr) in _ARITHMETIC:
            return _ARITHMETIC[type(expr)], args
    raise MathsError(f"{plain(expr)} cannot be worked out for each sample")


def _power(exponent: Fraction | float) -> Operation:
    """Small whole powers by multiplication, which is many times quicker; odd roots of negatives as real."""
    if exponent in (2, 3, 4, 5, 6):
        return lambda x: reduce(operator.mul, [x] * int(exponent))
    if isinstance(exponent, Fraction) and exponent.denominator % 2 and exponent.denominator > 1:
        odd = exponent.numerator % 2
        return lambda x: np.sign(x) ** odd * abs(x) ** float(exponent)
    return lambda x: x ** float(exponent)


def _truth(sides: Sequence[Array], ops: Sequence[str]) -> Array:
    """1 or 0, or NaN if a side is."""
    links = (_COMPARISONS[op](*pair) for pair, op in zip(pairwise(sides), ops, strict=True))
    return np.where(np.isnan(sum(sides)), np.nan, reduce(operator.and_, links))


def _chosen(*args: Array) -> Any:
    result: Any = args[-1] if len(args) % 2 else np.nan
    for value, truth in reversed(list(zip(args[::2], args[1::2], strict=False))):
        result = np.where(truth == 1, value, np.where(truth == 0, result, np.nan))
    return result


def _grid(low: Array, high: Array) -> Array:
    if np.isinf(low).any():
        return np.array([np.minimum(high, x) for x in (*-_OPEN_GRID[::-1], *_OPEN_GRID)])
    if np.isinf(high).any():
        return np.array([low + offset for offset in _OPEN_GRID])
    return np.array([low + share * (high - low) for share in _ROOT_GRID])


def _least_root(residual: Vectorised, *args: Array) -> Array:
    """The first change of sign on a grid between the ends, narrowed by bisection and then by chords."""
    low, high, *others = np.broadcast_arrays(*args)
    grid = _grid(low, high)
    values = np.array([residual([x, *others]) for x in grid])
    changes = np.sign(values[:-1]) * np.sign(values[1:]) <= 0
    first = changes.argmax(axis=0)[None]
    a, b, fa, fb = (np.take_along_axis(each, first + k, 0)[0] for each in (grid, values) for k in (0, 1))
    x = a
    for iteration in range(_BISECTIONS + _CHORDS):
        x = (a + b) / 2 if iteration < _BISECTIONS else np.where(fa == fb, a, a - fa * (b - a) / (fb - fa))
        fx = residual([x, *others])
        left = np.sign(fx) == np.sign(fa)
        a, fa = np.where(left, x, a), np.where(left, fx, fa)
        b, fb = np.where(left, b, x), np.where(left, fb, fx)
    return np.where(changes.any(axis=0), x, np.nan)
