"""Which numbers in an author's formula are data of the problem, and which are constants of the law.

In `pi*d^2/4` the 2 and the 4 belong to the solution. In `P_cr/2` or `P*L/(200 GPa*A)` a student must be told.
"""

import re
from collections.abc import Iterator

from mathsolve.maths.expr import Add, Call, Div, Expr, Mul, Neg, Num, Op, Pow, Rel, Sym
from mathsolve.maths.notation import Apply

# The whole numbers of textbook formulas, as in 5wL⁴/384EI.
_IN_LAWS = frozenset({0, 5, *(2**twos * 3**threes for twos in range(9) for threes in range(3))})
_ALLOWABLE = re.compile(r"_(all|adm|perm|safe|work|des)", re.IGNORECASE)
_STRENGTH = re.compile(r"_(Y|yield|yp|[uU]|ult|ut|cr|fail)(_|$)|^[SFf]_y$")
_CHOICES = ("min", "max", "abs")


def is_datum(node: Expr) -> bool:
    """Whether this is a number that no law would hold: one with a unit or decimals, or such as 360."""
    return isinstance(node, Num) and bool(node.value) and (bool(node.unit) or abs(node.value) not in _IN_LAWS)


def has_number(expr: Expr) -> bool:
    return any(isinstance(node, Num) and node.value for node in expr.walk())


def has_datum(expr: Expr) -> bool:
    return any(True for each in data_in(expr) if any(map(is_datum, each.walk())))


def is_term(expr: Expr) -> bool:
    """Whether it is at most one name, or one value such as `M(2 m)`, times or over pure numbers."""
    if isinstance(expr, Mul | Div) and expr.symbols:
        numbers = (node for each in expr.args if not each.symbols for node in each.walk())
        if any(isinstance(node, Num) and node.unit.dim for node in numbers):
            return False
    match expr:
        case Num() | Sym() | Apply():
            return True
        case Neg((inner,)) | Call((inner,), "abs"):
            return is_term(inner)
        case Div((top, bottom)):
            return is_term(top) and is_term(bottom) and not bottom.symbols
        case Mul(factors):
            return all(map(is_term, factors)) and sum(bool(each.symbols) for each in factors) <= 1
    return False


def terms_of(expr: Expr) -> Iterator[Expr]:
    """The parts that are added, compared or chosen between: `a`, `2*b` and `c` of `a < max(2*b, c)`."""
    if isinstance(expr, Add | Neg | Rel) or (isinstance(expr, Call) and expr.name in _CHOICES):
        for each in expr.args:
            yield from terms_of(each)
    else:
        yield expr


def is_stipulation(expr: Expr) -> bool:
    """Whether a formula only sets a value or a proportion, as `1.2*D + 1.6*L` and `P_cr = 3*P` do."""
    if not has_number(expr) or not all(map(is_term, terms_of(expr))):
        return False
    return has_datum(expr) or not any(isinstance(node, Add) for node in expr.walk())


def safety_factors(name: str, expr: Expr) -> Iterator[Expr]:
    """The small whole numbers that scale an allowable value such as `P_all`, or that divide a strength.

    The 2 of `sigma_Y*A/2` and of `2*P/sigma_Y` does that. The 2 of `2*tau_u*A` counts planes of shear, and
    the numbers beside a power or π, as in `sigma_Y*b*h^2/4`, belong to the shape.
    """
    parts = list(_parts(expr))
    is_plain = all(isinstance(part, Sym | Num) for part, _ in parts)
    strengths = [side for part, side in parts if isinstance(part, Sym) and _STRENGTH.search(part.name)]
    for part, side in parts:
        divides_strength = is_plain and strengths == [-side]
        is_small = isinstance(part, Num) and part.value in (2, 3, 4, 5)
        if is_small and (divides_strength or _ALLOWABLE.search(name)):
            yield part


def _parts(expr: Expr, side: int = 1) -> Iterator[tuple[Expr, int]]:
    """The factors of a product, each with 1 if it is above the line and -1 if it is below."""
    if isinstance(expr, Mul | Div):
        for index, each in enumerate(expr.args):
            yield from _parts(each, -side if index and isinstance(expr, Div) else side)
    else:
        yield expr, side


def data_in(expr: Expr) -> Iterator[Expr]:
    """The data of a formula, without the formula. A value such as `M(L/2)` is kept whole."""
    if is_datum(expr) or (isinstance(expr, Apply) and has_number(expr)):
        yield expr
    elif isinstance(expr, Pow) and isinstance(power := expr.args[1], Num) and not 2 * power.value % 1:
        yield from data_in(expr.args[0])
    elif isinstance(expr, Op):
        for each in expr.args:
            yield from data_in(each)
