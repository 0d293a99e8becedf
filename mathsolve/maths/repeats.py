"""Telling when one link of a chain would only repeat another."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import fields
from functools import lru_cache

from mathsolve.maths.expr import Add, Div, Expr, Mul, Neg, Num, Op


def reads_alike(one: Expr, other: Expr, in_any_order: bool = False) -> bool:
    """Whether two expressions differ at most in trailing zeros, or also in the order of terms and factors."""
    return one == other or _reading(one, in_any_order) == _reading(other, in_any_order)


@lru_cache(maxsize=4096)
def _reading(expr: Expr, in_any_order: bool) -> Hashable:
    match expr:
        case Num(value, unit, typed=""):
            return value, unit
        case Neg((Num(value, unit),)):
            return -value, unit
        case Div((Neg((top,)), bottom)) if in_any_order:
            return _reading(Neg((Div((top, bottom)),)), True)
        case Add(args) | Mul(args) if in_any_order:
            return type(expr), frozenset(Counter(_reading(arg, True) for arg in args).items())
        case Op(args):
            details = (getattr(expr, each.name) for each in fields(expr)[1:])
            return type(expr), *details, *(_reading(arg, in_any_order) for arg in args)
    return expr


def without_repeats(links: Sequence[Expr]) -> list[Expr]:
    """The links of a chain, less any that would only repeat the one before. A result keeps its zeros."""
    kept: list[Expr] = []
    for link in links:
        if not kept or kept[-1].symbols != link.symbols or not reads_alike(kept[-1], link):
            kept.append(link)
        elif len(kept) > 1 and isinstance(link, Num) and link.rounded:
            kept[-1] = link
    return kept
