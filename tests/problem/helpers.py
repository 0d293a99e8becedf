"""Short ways to read a piece of text and to spell out what was read."""

from mathsolve.errors import Position
from mathsolve.maths.expr import Call, Num, Op, Rel, Sym
from mathsolve.problem.fields import Field
from mathsolve.problem.parser import parse_expression


def field(text):
    return Field(Position("p.yaml", 7), "x", text)


def parse(text, names="a b c x L S E I P", warnings=None):
    return parse_expression(field(text), names.split(), (warnings if warnings is not None else []).append)


def shape(expr):
    """A tree in prefix form, such as `(mul 2 L)`. A quantity is `<2 m>`."""
    if isinstance(expr, Num):
        digits = expr.text or str(expr.value)
        return f"<{digits} {expr.unit}>" if expr.unit else digits
    if not isinstance(expr, Op):
        return expr.name if isinstance(expr, Sym) else "PI"
    head = expr.name if isinstance(expr, Call) else ",".join(expr.ops) if isinstance(expr, Rel) else None
    return f"({head or type(expr).__name__.lower()} {' '.join(map(shape, expr.args))})"


def data(tree):
    """A tree of fields as dictionaries, lists and strings."""
    if tree.entries is not None:
        return {key.scalar: data(value) for key, value in tree.entries}
    return tree.scalar if tree.elements is None else [data(each) for each in tree.elements]
