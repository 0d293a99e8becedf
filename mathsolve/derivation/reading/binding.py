"""From an author's text to an expression whose names are bound and whose dimensions are checked."""

from dataclasses import replace

from mathsolve.derivation.definer import Definer
from mathsolve.derivation.definition import FunctionAtPoints
from mathsolve.derivation.reading.calculus import CALCULUS, work_out
from mathsolve.errors import InputError, Position, suggestion
from mathsolve.maths.dimension import DimensionError, dimension
from mathsolve.maths.expr import ZERO, Call, Expr, Num, Pow, Sym
from mathsolve.maths.functions import FUNCTIONS, MathsError
from mathsolve.maths.numerals import exact
from mathsolve.maths.plain import plain
from mathsolve.problem.fields import Field
from mathsolve.problem.parser import parse_expression

_BUILT_IN = frozenset({*FUNCTIONS, "sqrt", "and", "or"})


def bind(step: Definer, field: Field, inner: dict[str, Sym] | None = None) -> Expr:
    return bound(step, parse_expression(field, step.names, step.warn_author), field.where, inner)


def bound(step: Definer, parsed: Expr, where: Position, inner: dict[str, Sym] | None = None) -> Expr:
    """`inner` holds the variables of the integrals that `parsed` stands in."""

    def visit(node: Expr) -> Expr:
        if isinstance(node, Sym):
            return (inner or {}).get(node.name) or step.names.symbol(node.name, where)
        if isinstance(node, Num) and node.unit:
            step.uses_unit(node.unit)
        if isinstance(node, Pow):
            return _with_plain_exponent(step, node.map(visit))
        if not isinstance(node, Call) or node.name in _BUILT_IN:
            return node.map(visit)
        if node.name in CALCULUS:
            return work_out(
                step, node, lambda part, extra: bound(step, part, where, {**(inner or {}), **extra}), where
            )
        function = step.names.function(node.name, where)
        point = function.point(node.args, inner or {}) if isinstance(function, FunctionAtPoints) else None
        if function and point:
            return function((point, *map(argument, node.args[1:])), where)
        return _applied(step, replace(node, args=tuple(map(argument, node.args))), where)

    def argument(node: Expr) -> Expr:
        """A lone name with no value is left for the model's function to read, as left is in V(a, left)."""
        unbound = isinstance(node, Sym) and node.name not in step.names and node.name not in (inner or {})
        return node if unbound else visit(node)

    try:
        expr = visit(parsed)
        dimension(expr)
    except DimensionError as error:
        raise step.lacking_unit(error.bare or ZERO, str(error), where) from None
    except MathsError as error:
        raise InputError(str(error), where, "Check this expression and the values that enter it.") from None
    return expr


def _with_plain_exponent(step: Definer, node: Pow) -> Expr:
    """A quantity's exponent decides its dimension, so a named one is replaced by its value."""
    base, exponent = node.args
    if not (exponent.symbols and dimension(base)) or dimension(exponent) or step.scope.open(exponent):
        return node
    return Pow((base, exact(step.scope.value(exponent), longest=15)))


def _applied(step: Definer, node: Call, where: Position) -> Expr:
    names = step.names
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
