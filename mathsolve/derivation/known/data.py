"""What the steps have read and drawn of a problem's data, and which values a question must keep back."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from mathsolve.derivation.known.formulas import Formulas
from mathsolve.maths.expr import Expr, Sym, symbols_of
from mathsolve.problem.fields import Field
from mathsolve.problem.model import Problem


@dataclass
class Data:
    """`typed` holds each expression as the author wrote it, and `named` the symbol that a step made for it.

    `drawn` has an entry for each step with a figure in the statement: the keys whose every number is in it.
    """

    typed: dict[Field, Expr] = field(default_factory=dict)
    named: dict[tuple[int, Field], Sym] = field(default_factory=dict)
    drawn: dict[int, set[str]] = field(default_factory=dict)
    drawn_in_numbers: set[int] = field(default_factory=set)


def sought(problem: Problem, scope: Formulas, exprs: Iterable[Expr]) -> list[Sym]:
    """The answers, and the symbols to be solved for, on which these expressions rest."""
    asked = {find.name for find in problem.find}
    below = dict.fromkeys(each for symbol in symbols_of(exprs) for each in scope.below(symbol))
    return [
        symbol
        for symbol in below
        if symbol in scope.awaited
        or (symbol.name in asked and scope.written(symbol) and not scope.is_given_number(symbol))
    ]
