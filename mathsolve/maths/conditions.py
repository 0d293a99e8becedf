"""Choices (`min`, `max`, `abs` and cases) and the comparisons that they rest on."""

from dataclasses import replace
from itertools import pairwise

from mathsolve.maths.algebra import is_choice
from mathsolve.maths.expr import ZERO, Call, Cases, Expr, Rel, call, rel

_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "=": "!=", "!=": "="}


def is_decision(expr: Expr) -> bool:
    return is_choice(expr) or (isinstance(expr, Call) and expr.name == "abs")


def options(choice: Expr) -> tuple[Expr, ...]:
    if isinstance(choice, Cases):
        return choice.args[::2]
    assert isinstance(choice, Call)
    return (choice.args[0], -choice.args[0]) if choice.name == "abs" else choice.args


def option(choice: Expr, index: int) -> Expr:
    return options(choice)[index]


def conditions(choice: Expr, index: int) -> list[Expr]:
    """What must hold for a choice to take this option."""
    if isinstance(choice, Cases):
        tests = choice.args[1::2]
        return [*map(opposite, tests[:index]), *tests[index : index + 1]]
    assert isinstance(choice, Call)
    if choice.name == "abs":
        return [rel(choice.args[0], "<=" if index else ">=", ZERO)]
    op = "<=" if choice.name == "min" else ">="
    return [rel(choice.args[index], op, other) for k, other in enumerate(choice.args) if k != index]


def links(condition: Rel) -> list[Rel]:
    """The comparisons of a chain, one by one."""
    return [rel(a, op, b) for (a, b), op in zip(pairwise(condition.args), condition.ops, strict=True)]


def opposite(condition: Expr) -> Expr:
    if isinstance(condition, Rel):
        parts = [replace(link, ops=(_OPPOSITE[link.ops[0]],)) for link in links(condition)]
        return parts[0] if len(parts) == 1 else call("or", *parts)
    assert isinstance(condition, Call)
    return call("or" if condition.name == "and" else "and", *map(opposite, condition.args))
