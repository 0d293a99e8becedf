"""The expression tree. It keeps the order and the shape in which a formula was written.

Nodes are immutable and hashable. The operators build nodes and drop only what no one would write
(`1*x`, `x + 0`, `-(-x)`); real algebra is in `algebra`. `==` compares trees: write equations with `eq`.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, fields
from fractions import Fraction
from functools import cached_property
from typing import Any, Self, TypeVar, Union

from mathsolve.maths.interning import Interned
from mathsolve.maths.units import NO_UNIT, PURE, Dim, Number, Unit

Operand = Union["Expr", int, Fraction]
Node = TypeVar("Node", bound="Expr")


@dataclass(frozen=True, eq=False)
class Expr(metaclass=Interned):
    """A node. Equal trees are one object."""

    def identity(self) -> tuple[Any, ...]:
        """The key under which it is interned: nodes with equal keys are one object."""
        return type(self), *self.__dict__.values()

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), tuple(getattr(self, each.name) for each in fields(self))

    @property
    def symbols(self) -> tuple["Sym", ...]:
        """The free symbols, in order of first appearance."""
        return ()

    def map(self, change: Callable[["Expr"], "Expr"]) -> "Expr":
        """This node with `change` applied to each direct child."""
        return self

    def walk(self) -> Iterator["Expr"]:
        """Every distinct node, parents first."""
        return iter((self, *self._descendants))

    def nodes(self, kind: type[Node]) -> list[Node]:
        """The distinct nodes of one class, parents first: `expr.nodes(Call)`."""
        return [node for node in self.walk() if isinstance(node, kind)]

    @cached_property
    def _descendants(self) -> tuple["Expr", ...]:
        seen: dict[Expr, None] = {}
        stack: list[Expr] = [self]
        while stack:
            node = stack.pop()
            if node not in seen:
                seen[node] = None
                stack.extend(reversed(node.args) if isinstance(node, Op) else ())
        return tuple(seen)[1:]

    def subs(self, changes: Mapping[Any, "Expr"]) -> "Expr":
        """This tree with each node that is a key of `changes` replaced, and nothing tidied."""
        done: dict[Expr, Expr] = {}

        def visit(node: Expr) -> Expr:
            if node not in done:
                done[node] = changes[node] if node in changes else node.map(visit)
            return done[node]

        return visit(self) if changes else self

    def __add__(self, other: Operand) -> "Expr":
        return add(self, other)

    def __radd__(self, other: Operand) -> "Expr":
        return add(other, self)

    def __sub__(self, other: Operand) -> "Expr":
        return add(self, neg(other))

    def __rsub__(self, other: Operand) -> "Expr":
        return add(other, neg(self))

    def __mul__(self, other: Operand) -> "Expr":
        return mul(self, other)

    def __rmul__(self, other: Operand) -> "Expr":
        return mul(other, self)

    def __truediv__(self, other: Operand) -> "Expr":
        return div(self, other)

    def __rtruediv__(self, other: Operand) -> "Expr":
        return div(other, self)

    def __pow__(self, other: Operand) -> "Expr":
        return power(self, other)

    def __neg__(self) -> "Expr":
        return neg(self)


@dataclass(frozen=True, eq=False)
class Num(Expr):
    """A number in a unit.

    `text` holds the digits to print, such as `3.8`, `-2.000` or `10.65e3`, and then `value` is exactly
    that decimal. Without `text` the number is an integer or has yet to be rounded (see `numerals`).
    `rounded` says that the last digit is not exact. `typed` keeps a compound spelling such as `12 ft 6 in`.
    """

    value: Number
    unit: Unit = NO_UNIT
    text: str = ""
    rounded: bool = False
    typed: str = ""

    def identity(self) -> tuple[Any, ...]:
        value = self.value if isinstance(self.value, float) else self.value.as_integer_ratio()
        return value, self.unit, self.text, self.rounded, self.typed

    @cached_property
    def si(self) -> Number:
        return self.value * self.unit.scale if self.unit else self.value


@dataclass(frozen=True, eq=False)
class Sym(Expr):
    """A name. It prints by its spelling (`sigma_Y`, `P_cr_AB`, `x_bar`, `A'`) unless `tex` is set.

    `tex` is for an author's own `tex:` alone. A `zero` stands for a bare 0, and fits any dimension.
    The parser leaves every field but `name` at its default.
    """

    name: str
    dim: Dim = PURE
    positive: bool = False
    tex: str = ""
    zero: bool = False

    @property
    def symbols(self) -> tuple["Sym", ...]:
        return (self,)


class Pi(Expr):
    """The constant."""


@dataclass(frozen=True, eq=False)
class Op(Expr):
    """A node with children."""

    args: tuple[Expr, ...]

    @cached_property
    def symbols(self) -> tuple[Sym, ...]:
        names = dict.fromkeys(symbol for arg in self.args for symbol in arg.symbols)
        return tuple(name for name in names if name != self.bound)

    @property
    def bound(self) -> Expr | None:
        """The symbol that has a meaning only inside this node."""
        return None

    def map(self, change: Callable[[Expr], Expr]) -> Self:
        args = tuple(map(change, self.args))
        if args == self.args:
            return self
        names: tuple[str, ...] = self.__match_args__
        return type(self)(args, *(self.__dict__[name] for name in names[1:]))


class Add(Op):
    """A sum. A difference is a sum with a `Neg` term."""


class Neg(Op):
    """`args` is (operand,)."""


class Mul(Op):
    """A product."""


class Div(Op):
    """`args` is (numerator, denominator)."""


class Pow(Op):
    """`args` is (base, exponent). An exponent of 1/n prints as a root."""


@dataclass(frozen=True, eq=False)
class Call(Op):
    """A function of the problem format, `and` or `or`; or, before names are bound, a model's such as `v`."""

    name: str


@dataclass(frozen=True, eq=False)
class Computed(Call):
    """The result of a numerical method, as a `function` of the SI values of symbols that are not known yet.

    A `sampled` one scatters, so that no root of it can be narrowed down.
    """

    function: Callable[..., float]
    sampled: bool


@dataclass(frozen=True, eq=False)
class Rel(Op):
    """A chain such as `a = b = c` or `0 < x <= L`.

    Each of `ops` is one of = != < <= > >=, ~ (about) and ∼ (is distributed as).
    """

    ops: tuple[str, ...]

    @property
    def residual(self) -> Expr:
        """The left side less the right."""
        return self.args[0] - self.args[1]


class Cases(Op):
    """`args` is (value, condition, value, condition, ..., [value otherwise]). The first true case holds."""

    @property
    def cases(self) -> list[tuple[Expr, Expr | None]]:
        conditions: list[Expr | None] = [*self.args[1::2], None]
        return list(zip(self.args[::2], conditions, strict=False))


class Root(Op):
    """`args` is (equation, variable, low, high): the least root between the two ends, found numerically."""

    @property
    def bound(self) -> Expr:
        return self.args[1]


PI = Pi()
ZERO = Num(Fraction(0))
ONE = Num(Fraction(1))


def lift(value: Operand) -> Expr:
    """An expression for an integer or a fraction."""
    if isinstance(value, Expr):
        return value
    if value < 0:
        return Neg((lift(-value),))
    if value.denominator == 1:
        return Num(Fraction(value))
    return Div((Num(Fraction(value.numerator)), Num(Fraction(value.denominator))))


def decimal(text: str, unit: Unit = NO_UNIT) -> Num:
    """An exact number that prints as `text`, such as `0.7`."""
    return Num(Fraction(text), unit, text)


def is_zero(expr: Expr) -> bool:
    return isinstance(expr, Num) and expr.value == 0


def is_one(expr: Expr) -> bool:
    return isinstance(expr, Num) and expr.value == 1 and not expr.unit and not expr.rounded


def add(*terms: Operand) -> Expr:
    flat: list[Expr] = []
    for term in map(lift, terms):
        if isinstance(term, Add):
            flat.extend(term.args)
        elif not is_zero(term):
            flat.append(term)
    return Add(tuple(flat)) if len(flat) > 1 else flat[0] if flat else ZERO


def neg(operand: Operand) -> Expr:
    operand = lift(operand)
    if isinstance(operand, Neg):
        return operand.args[0]
    return operand if is_zero(operand) else Neg((operand,))


def mul(*factors: Operand) -> Expr:
    flat: list[Expr] = []
    negative = False
    for factor in map(lift, factors):
        if isinstance(factor, Neg):
            negative, factor = not negative, factor.args[0]
        if is_zero(factor):
            return ZERO
        if isinstance(factor, Mul):
            flat.extend(factor.args)
        elif not is_one(factor):
            flat.append(factor)
    product = Mul(tuple(flat)) if len(flat) > 1 else flat[0] if flat else ONE
    return Neg((product,)) if negative else product


def div(top: Operand, bottom: Operand) -> Expr:
    top, bottom = lift(top), lift(bottom)
    if isinstance(top, Neg):
        return neg(div(top.args[0], bottom))
    if isinstance(bottom, Neg):
        return neg(div(top, bottom.args[0]))
    if is_one(bottom) or (is_zero(top) and not is_zero(bottom)):
        return top
    return Div((top, bottom))


def power(base: Operand, exponent: Operand) -> Expr:
    base, exponent = lift(base), lift(exponent)
    return base if is_one(exponent) or is_one(base) else Pow((base, exponent))


def call(name: str, *args: Operand) -> Call:
    return Call(tuple(map(lift, args)), name)


def sqrt(operand: Operand) -> Call:
    return call("sqrt", operand)


def rel(left: Operand, op: str, right: Operand) -> Rel:
    return Rel((lift(left), lift(right)), (op,))


def eq(*sides: Operand) -> Rel:
    """The chain `a = b = ...`."""
    return Rel(tuple(map(lift, sides)), ("=",) * (len(sides) - 1))


def cases(*pairs: tuple[Expr, Expr | None]) -> Cases:
    """From (value, condition) pairs. The last condition may be None."""
    return Cases(tuple(part for pair in pairs for part in pair if part is not None))


def symbols_of(exprs: Iterable[Expr]) -> tuple[Sym, ...]:
    return tuple(dict.fromkeys(symbol for expr in exprs for symbol in expr.symbols))


def size(expr: Expr) -> int:
    """The number of nodes as written out, which is how long the formula is."""
    found: int | None = expr.__dict__.get("_size")
    if found is None:
        found = expr.__dict__["_size"] = 1 + (sum(map(size, expr.args)) if isinstance(expr, Op) else 0)
    return found


def rebuilt(expr: Expr, changes: Mapping[Any, Expr]) -> Expr:
    """Like `subs`, but through the operators, so that zeros and ones drop out and signs move forward."""
    if expr in changes:
        return changes[expr]
    if not isinstance(expr, Add | Neg | Mul | Div | Pow):
        return expr.map(lambda child: rebuilt(child, changes))
    build: Any = {Add: add, Neg: neg, Mul: mul, Div: div, Pow: power}[type(expr)]
    result: Expr = build(*(rebuilt(child, changes) for child in expr.args))
    return result


def is_plainly_positive(expr: Expr) -> bool:
    """Whether it is built from positive things by operations that keep them so."""
    match expr:
        case Num(value):
            return value > 0
        case Sym(positive=positive):
            return positive
        case Add(args) | Mul(args) | Div(args) | Call(args, "min" | "max" | "sqrt"):
            return all(map(is_plainly_positive, args))
        case Pow((base, _)):
            return is_plainly_positive(base)
        case Cases(args):
            return all(map(is_plainly_positive, args[::2]))
    return isinstance(expr, Pi)


def occurrences(expr: Expr, part: Expr) -> int:
    if expr == part:
        return 1
    return sum(occurrences(arg, part) for arg in expr.args) if isinstance(expr, Op) else 0


def is_condition(expr: Expr) -> bool:
    """Whether it is a comparison, or an `and` or `or` of comparisons."""
    return isinstance(expr, Rel) or (isinstance(expr, Call) and expr.name in ("and", "or"))


def unsigned(expr: Expr) -> Expr:
    """Without a minus sign in front."""
    return expr.args[0] if isinstance(expr, Neg) else expr


def summands(expr: Expr) -> tuple[Expr, ...]:
    return expr.args if isinstance(expr, Add) else (expr,)


def terms_of(expr: Expr) -> tuple[Expr, ...]:
    """The terms of a sum, or of its negative. Zero has none."""
    if isinstance(expr, Neg):
        return tuple(-term for term in terms_of(expr.args[0]))
    return () if is_zero(expr) else summands(expr)
