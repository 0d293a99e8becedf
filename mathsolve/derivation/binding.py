"""From an author's text to an expression whose names are bound and whose dimensions are checked."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from mathsolve.derivation.calculus import CALCULUS, work_out
from mathsolve.derivation.names import Function
from mathsolve.errors import InputError, Position, suggestion
from mathsolve.maths.dimension import DimensionError, dimension
from mathsolve.maths.expr import ZERO, Call, Expr, Num, Pow, Sym
from mathsolve.maths.functions import FUNCTIONS, MathsError
from mathsolve.maths.notation import Text
from mathsolve.maths.numerals import exact
from mathsolve.maths.plain import plain
from mathsolve.problem.fields import Field
from mathsolve.problem.names import normal_name
from mathsolve.problem.parser import parse_expression

if TYPE_CHECKING:
    from mathsolve.derivation.step import Step

_BUILT_IN = frozenset({*FUNCTIONS, "sqrt", "and", "or"})


@dataclass(frozen=True)
class FunctionAtPoints:
    """A model's function whose first argument may name a point, as in M(D).

    The point wins over a value of the same name, and reaches `function` as a `Text`.
    """

    function: Function
    points: tuple[str, ...]

    def __call__(self, args: tuple[Expr, ...], where: Position) -> Expr:
        return self.function(args, where)

    def point(self, args: tuple[Expr, ...], variables: Collection[str]) -> Text | None:
        """The point that the first argument names, unless it is one of the `variables` of an integral."""
        if not args or not isinstance(args[0], Sym | Num) or plain(args[0]) in variables:
            return None
        return next((Text(name) for name in self.points if normal_name(name) == plain(args[0])), None)


def bind(step: "Step", field: Field) -> Expr:
    derivation = step.derivation
    return bound(step, parse_expression(field, derivation.names, derivation.warn_at_source), field.where)


def bound(step: "Step", parsed: Expr, where: Position, inner: dict[str, Sym] | None = None) -> Expr:
    """`inner` holds the variables of the integrals that `parsed` stands in."""
    derivation = step.derivation

    def visit(node: Expr) -> Expr:
        if isinstance(node, Sym):
            return (inner or {}).get(node.name) or derivation.names.symbol(node.name, where)
        if isinstance(node, Num) and node.unit:
            derivation.seen.append(node.unit)
        if isinstance(node, Pow):
            return _with_plain_exponent(step, node.map(visit))
        if not isinstance(node, Call) or node.name in _BUILT_IN:
            return node.map(visit)
        if node.name in CALCULUS:
            return work_out(
                step, node, lambda part, extra: bound(step, part, where, {**(inner or {}), **extra}), where
            )
        function = derivation.names.function(node.name, where)
        point = function.point(node.args, inner or {}) if isinstance(function, FunctionAtPoints) else None
        if function and point:
            return function((point, *map(argument, node.args[1:])), where)
        return _applied(step, replace(node, args=tuple(map(argument, node.args))), where)

    def argument(node: Expr) -> Expr:
        """A lone name with no value is left for the model's function to read, as left is in V(a, left)."""
        unbound = (
            isinstance(node, Sym) and node.name not in derivation.names and node.name not in (inner or {})
        )
        return node if unbound else visit(node)

    try:
        expr = visit(parsed)
        dimension(expr)
    except DimensionError as error:
        raise step.lacking_unit(error.bare or ZERO, str(error), where) from None
    except MathsError as error:
        raise InputError(str(error), where, "Check this expression and the values that enter it.") from None
    if derivation.bare and derivation.has_units:
        raise derivation.bare
    return expr


def _with_plain_exponent(step: "Step", node: Pow) -> Expr:
    """A quantity's exponent decides its dimension, so a named one is replaced by its value."""
    base, exponent = node.args
    if not (exponent.symbols and dimension(base)) or dimension(exponent) or step.scope.open(exponent):
        return node
    return Pow((base, exact(step.scope.value(exponent), longest=15)))


def _applied(step: "Step", node: Call, where: Position) -> Expr:
    names = step.derivation.names
    if function := names.function(node.name, where):
        for arg in node.args:
            dimension(arg)
        return function(node.args, where)
    if node.name in names.missing:
        raise names.unknown(node.name, where)
    if node.name in names:
        product = f"{node.name}*({', '.join(map(plain, node.args))})"
        raise InputError(f"{node.name} is a value, not a function", where, f"For a product, write {product}.")
    remedy = suggestion(
        node.name,
        sorted({*_BUILT_IN, *CALCULUS, *names.functions()}),
        "The format reference lists the functions.",
    )
    raise InputError(f"unknown function '{node.name}'", where, remedy)
