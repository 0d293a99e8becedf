"""Multiplying out a polynomial whose coefficients all have values."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import reduce
from itertools import zip_longest

from mathsolve.maths.evaluate import evaluate
from mathsolve.maths.expr import Add, Div, Expr, Mul, Neg, Num, Pow, Sym
from mathsolve.maths.notation import Brackets
from mathsolve.maths.units import Number


def multiplied_out(expr: Expr, x: Sym, value: Callable[[Expr], Number]) -> list[Number]:
    """The coefficients, from the constant up."""

    def visit(node: Expr) -> list[Number]:
        if x not in node.symbols:
            return [value(node)]
        match node:
            case Add(terms):
                return [_total(column) for column in zip_longest(*map(visit, terms), fillvalue=Fraction(0))]
            case Mul(factors):
                return reduce(_product, map(visit, factors))
            case Neg((operand,)):
                return [-each for each in visit(operand)]
            case Div((top, bottom)):
                return [each / value(bottom) for each in visit(top)]
            case Pow((base, exponent)):
                return reduce(_product, [visit(base)] * int(value(exponent)))
            case Brackets((inner,)):
                return visit(inner)
        return [Fraction(0), Fraction(1)]

    return visit(expr)


def _total(values: Sequence[Number]) -> Number:
    """A sum in which terms that cancel leave no rounding error."""
    return evaluate(Add(tuple(map(Num, values))))


def _product(first: list[Number], second: list[Number]) -> list[Number]:
    return [
        _total([each * second[k - i] for i, each in enumerate(first) if 0 <= k - i < len(second)])
        for k in range(len(first) + len(second) - 1)
    ]
