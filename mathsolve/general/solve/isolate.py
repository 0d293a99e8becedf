"""Undoing, one by one, the operations around a symbol that occurs once."""

from dataclasses import dataclass

from mathsolve.maths.algebra import tidy
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.evaluate import evaluate
from mathsolve.maths.expr import (
    PI,
    Add,
    Call,
    Div,
    Expr,
    Mul,
    Neg,
    Op,
    Pow,
    Rel,
    Sym,
    add,
    call,
    eq,
    is_plainly_positive,
    lift,
    mul,
    occurrences,
    power,
    size,
    sqrt,
)
from mathsolve.maths.functions import MathsError
from mathsolve.maths.plain import plain
from mathsolve.maths.timelimit import remembered

_INVERSES = {
    "exp": "log",
    "log": "exp",
    "asin": "sin",
    "acos": "cos",
    "atan": "tan",
    "Phi": "Phi_inv",
    "Phi_inv": "Phi",
}
_RECIPROCALS = {"sec": "cos", "csc": "sin", "cot": "tan"}
_TURNS = (0, 1, -1, 2, -2, 3, 4)


@dataclass(frozen=True)
class Isolated:
    """The roots, the principal one first.

    `halfway` has a function or a power of the symbol alone on one side.
    """

    roots: tuple[Expr, ...]
    halfway: Rel | None
    periodic: bool

    def with_value(self, name: Sym, value: Expr) -> "Isolated":
        halfway = self.halfway and self.halfway.map(lambda side: side.subs({name: value}))
        return Isolated(tuple(root.subs({name: value}) for root in self.roots), halfway, self.periodic)


@remembered
def isolated(equation: Rel, x: Expr) -> Isolated | None:
    """None unless `x` occurs once, inside operations that can be undone."""
    if occurrences(equation, x) != 1:
        return None
    if group := _bracketed_product(equation, x):
        name = Sym(f"x_({plain(group)})", dim_of(group), positive=True)
        found = isolated(equation.map(lambda side: side.subs({group: name})), x)
        return found and found.with_value(name, group)
    side, other = equation.args if occurrences(equation.args[0], x) else reversed(equation.args)
    if side == x:
        return Isolated((other,), None, False)
    values, halfway, periodic = [other], None, False
    while side != x:
        assert isinstance(side, Op)
        inner = next(arg for arg in side.args if occurrences(arg, x))
        worth_showing = isinstance(side, Call) or (isinstance(side, Pow) and not is_plainly_positive(inner))
        if worth_showing and halfway is None and values != [other]:
            halfway = eq(side, _neat(values[0]))
        undone = [_undo(side, inner, value) for value in values]
        if not all(undone):
            return None
        periodic |= len(undone[0]) > 2
        side, values = inner, [value for each in undone for value in each]
    roots: list[Expr] = []
    for value in values:
        try:
            roots.append(_neat(value) if not periodic or not roots else value)
        except MathsError:
            roots.append(value)
    return Isolated(tuple(roots), halfway, periodic)


def _bracketed_product(equation: Rel, x: Expr) -> Expr | None:
    """A product such as the KL of (KL)², which can stay whole since none of its factors stands elsewhere."""
    for base in (node.args[0] for node in equation.nodes(Pow)):
        if isinstance(base, Mul) and all(
            isinstance(each, Sym) and each.positive and each != x and occurrences(equation, each) == 1
            for each in base.args
        ):
            return base
    return None


def _neat(expr: Expr) -> Expr:
    """Simplified, unless that is longer or would turn an angle such as asin(1/2) into a multiple of π."""
    tidied = tidy(expr)
    clumsy = any(isinstance(arg, Div) for node in expr.nodes(Div) for arg in node.args)
    keeps_functions = all(node.symbols for node in expr.nodes(Call) if node.name in ("asin", "acos", "atan"))
    rooted_sum = isinstance(expr, Call | Pow) and isinstance(expr.args[0], Add)
    slack = -3 if rooted_sum else 2
    return tidied if keeps_functions and (clumsy or size(tidied) <= size(expr) + slack) else expr


def _undo(side: Op, inner: Expr, value: Expr) -> list[Expr]:
    """The values of `inner` for which `side` equals `value`. Empty if the operation has no inverse here."""
    rest = [arg for arg in side.args if arg is not inner]
    match side:
        case Add():
            return [add(value, *(-term for term in rest))]
        case Neg():
            return [-value]
        case Mul():
            return [value / mul(*rest)]
        case Div((top, bottom)):
            return [value * bottom if inner is top else top / value]
        case Pow((base, exponent)) if inner is exponent:
            return [call("log", value) / call("log", base)]
        case Pow((base, exponent)):
            degree = None if exponent.symbols else evaluate(exponent)
            value = _neat(value)
            root = sqrt(value) if degree == 2 else power(value, lift(1) / exponent)
            even = degree is not None and degree % 2 == 0
            return [root, -root] if even and not is_plainly_positive(base) else [root]
        case Call(_, name):
            return _undo_function(name, value)
    return []


def _undo_function(name: str, value: Expr) -> list[Expr]:
    if name in _RECIPROCALS:
        name, value = _RECIPROCALS[name], 1 / value
    if name == "sqrt":
        return [value**2]
    if name == "log10":
        return [power(10, value)]
    if name == "tan":
        return [call("atan", value) + turn * PI for turn in _TURNS]
    if name in ("sin", "cos"):
        angle = call(f"a{name}", value)
        mirror = PI - angle if name == "sin" else -angle
        return [each + 2 * turn * PI for turn in _TURNS for each in (angle, mirror)]
    return [call(_INVERSES[name], value)] if name in _INVERSES else []
