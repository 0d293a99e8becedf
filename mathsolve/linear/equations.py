"""A labelled linear equation, and its terms collected in a row."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from mathsolve.derivation.definition import Passage
from mathsolve.document.prose import Words
from mathsolve.maths.algebra import with_coefficient
from mathsolve.maths.collecting import linear_form
from mathsolve.maths.expr import ZERO, Expr, Sym, add, is_zero, terms_of
from mathsolve.maths.functions import MathsError
from mathsolve.maths.plain import plain

Row = dict[Sym | None, Expr]
"""The coefficient of each unknown, and under None the constant. They sum to zero, and none is 0 itself."""


@dataclass(frozen=True)
class LinearEquation:
    """`label: left = right (note)`, under a `heading`.

    `after` are passages that come before it and before any equations that it is solved with.
    `lead_in` stands directly before this equation, as its free body does.
    `terms`, if given, are the terms of left - right in the form to solve from.
    """

    label: Expr | None
    left: Expr
    right: Expr = ZERO
    heading: Words = ""
    after: tuple[Passage, ...] = ()
    note: Words = ""
    lead_in: Passage | None = None
    terms: tuple[Expr, ...] | None = None

    @cached_property
    def total(self) -> Expr:
        """The sum that is zero."""
        return add(*(terms_of(self.left) + terms_of(-self.right) if self.terms is None else self.terms))


def row_of(total: Expr, unknowns: Collection[Sym]) -> Row:
    """A sum of terms, collected in the unknowns."""
    held = [each for each in total.symbols if each in unknowns]
    form = linear_form(total, held)
    if form is None:
        raise MathsError(f"{plain(total)} = 0 is not linear in its unknowns")
    return {key: each for key, each in zip([*held, None], form, strict=True) if not is_zero(each)}


def right_side(row: Row) -> Expr:
    """The constant, moved to the other side term by term."""
    return add(*terms_of(-row.get(None, ZERO)))


def changed(row: Mapping[Sym | None, Expr], change: Callable[[Expr], Expr]) -> Row:
    """A row with `change` applied to each entry."""
    return {key: new for key, each in row.items() if not is_zero(new := change(each))}


def linear_sum(pairs: Iterable[tuple[Expr, Expr]]) -> Expr:
    """The sum of coefficients times their variables, with each variable above the fraction bar."""
    return add(*(with_coefficient(each, variable) for each, variable in pairs))
