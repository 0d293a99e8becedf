"""From our trees to SymPy's and back."""

from fractions import Fraction
from typing import Any

import sympy

from mathsolve.maths.arrange import Arranger
from mathsolve.maths.evaluate import evaluate
from mathsolve.maths.expr import Add, Call, Div, Expr, Mul, Neg, Num, Pi, Pow, Sym
from mathsolve.maths.functions import INVERSE_TRIGONOMETRIC, TRIGONOMETRIC, MathsError
from mathsolve.maths.notation import Brackets
from mathsolve.maths.units import DEGREE, magnitude

Algebraic = Any
"""A SymPy expression. SymPy ships no types."""

_LARGEST_EXPONENT = 1000


class Phi(sympy.Function):  # type: ignore[misc]
    def fdiff(self, argindex: int = 1) -> Algebraic:
        return sympy.exp(-(self.args[0] ** 2) / 2) / sympy.sqrt(2 * sympy.pi)


class Phi_inv(sympy.Function):  # type: ignore[misc]
    def fdiff(self, argindex: int = 1) -> Algebraic:
        return sympy.sqrt(2 * sympy.pi) * sympy.exp(self**2 / 2)


_FUNCTIONS = {
    **{name: getattr(sympy, name) for name in ("sqrt", "exp", "log", "sinh", "cosh", "tanh")},
    **{name: getattr(sympy, name) for name in TRIGONOMETRIC | INVERSE_TRIGONOMETRIC},
    "abs": sympy.Abs,
    "log10": lambda x: sympy.log(x, 10),
    "Phi": Phi,
    "Phi_inv": Phi_inv,
}


class Bridge:
    """Converts the expressions of one manipulation, and remembers what each SymPy symbol stands for.

    What SymPy should leave alone becomes a symbol: a number with a unit, a float, a choice, a numerical root.
    With `numbers`, every number becomes a rational in SI units instead, and its dimension is lost.
    """

    def __init__(self, numbers: bool = False) -> None:
        self.atoms: dict[Algebraic, Expr] = {}
        self._numbers = numbers
        self._decimals = False
        self._sums: set[Algebraic] = set()
        self._done: dict[Expr, Algebraic] = {}

    def to(self, expr: Expr) -> Algebraic:
        if expr not in self._done:
            self._done[expr] = self._convert(expr)
        return self._done[expr]

    def back(self, algebraic: Algebraic) -> Expr:
        """A SymPy expression in the order and shape that a textbook gives it."""
        arranger = Arranger(self.atoms, self._decimals, self._sums)
        return arranger.arrange(sympy.sympify(algebraic, strict=True))

    def _convert(self, expr: Expr) -> Algebraic:
        match expr:
            case Num():
                return self._number(expr)
            case Sym(name, positive=positive):
                return self._atom(expr, name, positive)
            case Pi():
                return sympy.pi
            case Add(terms):
                self._sums.add(total := sympy.Add(*map(self.to, terms)))
                return total
            case Neg((operand,)):
                return -self.to(operand)
            case Brackets((operand,)):
                return self.to(operand)
            case Mul(factors):
                return sympy.Mul(*map(self.to, factors))
            case Div((top, bottom)):
                return self.to(top) / self.to(bottom)
            case Pow((base, exponent)):
                if not exponent.symbols and magnitude(evaluate(exponent)) > _LARGEST_EXPONENT:
                    raise MathsError(
                        f"an exponent is too large for algebra (the limit is {_LARGEST_EXPONENT})"
                    )
                return self.to(base) ** self.to(exponent)
            case Call(args, name) if name in _FUNCTIONS:
                return _FUNCTIONS[name](*map(self.to, args))
            case Call(args, "min" | "max"):
                return self._atom(expr, "", all(self.to(arg).is_positive for arg in args))
        return self._atom(expr, "", False)

    def _number(self, number: Num) -> Algebraic:
        value = number.value
        if number.unit == DEGREE and (self._numbers or value % 30 == 0 or value % 45 == 0):
            return sympy.Rational(*value.as_integer_ratio()) * sympy.pi / 180
        if self._numbers or value == 0:
            si = Fraction(f"{number.si:.15g}") if isinstance(number.si, float) else number.si
            return sympy.Rational(*si.as_integer_ratio())
        if number.unit or number.rounded or isinstance(value, float):
            return self._atom(number, "", value > 0)
        self._decimals |= bool(number.text) and value.denominator != 1
        return sympy.Rational(value.numerator, value.denominator)

    def _atom(self, expr: Expr, name: str, positive: bool) -> Algebraic:
        traits = {"positive": True} if positive else {"real": True}
        symbol = sympy.Symbol(name or f"#{len(self.atoms)}", **traits)
        if symbol in self.atoms:
            symbol = sympy.Symbol(f"{name}#{len(self.atoms)}", **traits)
        self.atoms[symbol] = expr
        return symbol
