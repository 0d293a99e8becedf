"""Nodes that are only printed, never evaluated. With them no model needs to write LaTeX."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Literal

from mathsolve.maths.expr import Add, Call, Cases, Div, Expr, Mul, Neg, Num, Op, Pi, Pow, Rel, Sym
from mathsolve.maths.units import Unit


@dataclass(frozen=True, eq=False)
class Text(Expr):
    """Upright words inside maths."""

    words: str


@dataclass(frozen=True, eq=False)
class Mark(Expr):
    """A lone sign. `ccw`, `cw`, `right`, `left`, `up` and `down` are the positive senses of equilibrium."""

    kind: Literal["ccw", "cw", "right", "left", "up", "down", "dots", "infinity", "implies", "nearly zero"]


@dataclass(frozen=True, eq=False)
class Pointer(Expr):
    """The arrow that follows a magnitude, as in 5 kN ↓."""

    way: Literal["←", "→", "↑", "↓", "↺", "↻"]


@dataclass(frozen=True, eq=False)
class UnitName(Expr):
    """A unit with no number, as in a table's heading."""

    unit: Unit


@dataclass(frozen=True, eq=False)
class Row(Op):
    """Expressions side by side, with `separator` (nothing or a comma) between them."""

    separator: Literal["", ","] = ""


class Labelled(Op):
    """A label and its equation, as in v(0) = 0: C = 0."""


class Brackets(Op):
    """`args` is (operand,), in round brackets whether or not it needs them. It evaluates to its operand."""


@dataclass(frozen=True, eq=False)
class Noted(Op):
    """`args` is (maths,), which prints as it is. The note is for the proofreader: see `document.notes`."""

    note: Hashable


@dataclass(frozen=True, eq=False)
class Singularity(Op):
    """⟨x − a⟩ⁿ, which is zero where x < a. `args` is (x − a,), and `exponent` is n."""

    exponent: int


class Apply(Op):
    """`args` is (function symbol, argument, ...), as in `M(x)` or `v''(0)`."""


class Subscript(Op):
    """`args` is (letter, index), where the index is a whole symbol, as in the deviation of M_B."""


class Starred(Op):
    """`args` is (symbol,), with a raised asterisk."""


@dataclass(frozen=True, eq=False)
class Sum(Op):
    """`args` is (term,), after a capital sigma.

    `rows` is not printed: for each term of the sum, it pairs the letters with their values.
    """

    rows: tuple[tuple[tuple[Expr, Expr], ...], ...] = ()


@dataclass(frozen=True, eq=False)
class Derivative(Op):
    """`args` is (function, variable)."""

    order: int = 1
    partial: bool = False


class Integral(Op):
    """`args` is (integrand, variable) or (integrand, variable, low, high)."""


@dataclass(frozen=True, eq=False)
class Between(Op):
    """`args` is (antiderivative, low, high), in square brackets with the limits."""

    variable: Expr


class PlusMinus(Op):
    """`args` is (b,) for ±b or (a, b) for a ± b."""


@dataclass(frozen=True, eq=False)
class Matrix(Op):
    """`args` row by row, in square brackets, after `det` if `determinant`."""

    columns: int
    determinant: bool = False


ARITHMETIC = (Add, Neg, Mul, Div, Pow, Call, Cases, Rel, Brackets, Num, Sym, Pi)


def is_arithmetic(expr: Expr) -> bool:
    """Whether it is free of notation such as Σ, d/dx or M(x)."""
    return all(isinstance(node, ARITHMETIC) for node in expr.walk())
