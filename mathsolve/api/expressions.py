"""An answer's formula as a SymPy expression that stands on its own."""

from contextlib import suppress
from itertools import pairwise

import sympy

from mathsolve.maths.algebra import tidy
from mathsolve.maths.bridge import Algebraic, Bridge
from mathsolve.maths.expr import Call, Cases, Expr, Num, Rel, Sym
from mathsolve.maths.functions import MathsError

_RELATIONS = {"=": "==", "~": "=="}
_FUNCTIONS = {
    "min": sympy.Min,
    "max": sympy.Max,
    "and": sympy.And,
    "or": sympy.Or,
    "Phi": lambda x: sympy.erfc(-x / sympy.sqrt(2)) / 2,
    "Phi_inv": lambda p: sympy.sqrt(2) * sympy.erfinv(2 * p - 1),
}


class _Exporter(Bridge):
    """Symbols carry no assumptions, so that `Symbol("L")` and `subs({"L": 2})` reach them."""

    def _convert(self, expr: Expr) -> Algebraic:
        match expr:
            case Sym(name):
                return sympy.Symbol(name)
            case Num(value) if isinstance(value, float):
                return sympy.Float(expr.si)
            case Call(args, name) if name in _FUNCTIONS:
                return _FUNCTIONS[name](*map(self.to, args))
            case Rel(args, ops):
                links = zip(pairwise(map(self.to, args)), ops, strict=True)
                return sympy.And(*(sympy.Rel(a, b, _RELATIONS.get(op, op)) for (a, b), op in links))
            case Cases():
                return sympy.Piecewise(*((self.to(v), self.to(c) if c else True) for v, c in expr.cases))
        return super()._convert(expr)


def to_sympy(formula: Expr) -> Algebraic | None:
    """The formula in SI units. None if part of it is the result of a numerical method."""
    formula = formula.subs({n: Num(n.si) for n in formula.walk() if isinstance(n, Num) and n.unit.dim})
    with suppress(MathsError):
        formula = tidy(formula)
    exporter = _Exporter(numbers=True)
    expression = exporter.to(formula)
    return None if exporter.atoms else expression
