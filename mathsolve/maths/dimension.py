"""The dimension of an expression, and the refusal of one that adds or compares unlike things."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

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
    Pow,
    Rel,
    Root,
    Sym,
    is_zero,
    unsigned,
)
from mathsolve.maths.functions import MathsError
from mathsolve.maths.notation import Brackets
from mathsolve.maths.plain import plain
from mathsolve.maths.units import PURE, Dim, describe


class DimensionError(MathsError):
    """Unlike things are added or compared. `bare` is the side, if any, that may be missing its unit."""

    def __init__(self, cause: str, bare: Expr | None = None) -> None:
        super().__init__(cause)
        self.bare = bare


@lru_cache(maxsize=16384)
def dimension(expr: Expr) -> Dim | None:
    """None stands for a bare 0, which fits any dimension. A comparison has the dimension of its sides."""
    match expr:
        case Num(unit=unit):
            return None if is_zero(expr) and not unit else unit.dim
        case Sym(dim=dim):
            return None if expr.zero else dim
        case Neg((inner,)) | Brackets((inner,)) | Root((_, inner, _, _)):
            return dimension(inner)
        case Add(terms):
            return _common(terms, "added")
        case Rel(sides):
            return _common(sides, "equated" if "=" in expr.ops else "compared")
        case Mul(factors):
            total = PURE
            for factor in factors:
                each = dimension(factor)
                if each is None:
                    return None
                total *= each
            return total
        case Div((top, bottom)):
            above, below = dimension(top), dimension(bottom)
            return None if above is None or below is None else above / below
        case Pow((base, exponent)):
            return _of_power(base, exponent)
        case Cases():
            for condition in expr.args[1::2]:
                dimension(condition)
            return _common(expr.args[::2], "cases of one quantity")
        case Call(args, name) if not isinstance(expr, Computed):
            return _of_call(name, args)
    return PURE


def dim_of(expr: Expr) -> Dim:
    """The dimension, taking a bare 0 as a pure number."""
    return dimension(expr) or PURE


def _common(parts: Sequence[Expr], verb: str) -> Dim | None:
    known = [(part, dim) for part in parts if (dim := dimension(part)) is not None]
    for part, dim in known[1:]:
        first, expected = known[0]
        if dim != expected:
            one, other = plain(unsigned(first)), plain(unsigned(part))
            raise DimensionError(
                f"the dimensions clash: {one} is {describe(expected)} and {other} is {describe(dim)}, "
                f"so they cannot be {verb}",
                None if dim and expected else part if expected else first,
            )
    return known[0][1] if known else None


def _pure(expr: Expr, role: str) -> None:
    if dim := dimension(expr):
        raise DimensionError(f"{role} must have no dimension, but {plain(expr)} is {describe(dim)}")


def _of_power(base: Expr, exponent: Expr) -> Dim | None:
    _pure(exponent, "an exponent")
    dim = dimension(base)
    if not dim:
        return dim
    if exponent.symbols:
        raise DimensionError(f"{plain(base)} is {describe(dim)}, so its exponent must be a plain number")
    return dim ** Fraction(evaluate(exponent)).limit_denominator(1000)


def _of_call(name: str, args: Sequence[Expr]) -> Dim | None:
    if name in ("and", "or"):
        for arg in args:
            dimension(arg)
        return PURE
    if name in ("abs", "min", "max", "atan2"):
        dim = _common(args, "compared")
        return PURE if name == "atan2" else dim
    if name == "sqrt":
        dim = dimension(args[0])
        return dim ** Fraction(1, 2) if dim else dim
    _pure(args[0], f"the argument of {name}")
    return PURE
