"""Whether a printed relation is true on a calculator, as far as its rounded numbers can tell."""

from collections.abc import Sequence
from itertools import pairwise

from mathsolve.derivation.proofreader.calculator import Calculator
from mathsolve.derivation.proofreader.estimates import Estimate, sign_of_difference
from mathsolve.document.notes import Meanings
from mathsolve.maths.dimension import DimensionError, dim_of, dimension
from mathsolve.maths.evaluate import SIGNS
from mathsolve.maths.expr import ONE, Add, Call, Div, Expr, Neg, Num, Op, Rel, Sym
from mathsolve.maths.functions import MathsError
from mathsolve.maths.notation import (
    ARITHMETIC,
    Derivative,
    Integral,
    Matrix,
    PlusMinus,
    Row,
    Singularity,
    Text,
    is_arithmetic,
)
from mathsolve.maths.units import Dim, UnitSystem

_NEAR = 0.02


def is_true(relation: Expr, calculator: Calculator, slack: float = 0.0) -> bool | None:
    """None if one of its sides has no value here."""
    if isinstance(relation, Call):
        truths = [is_true(part, calculator, slack) for part in relation.args]
        decisive = relation.name == "or"
        return decisive if decisive in truths else None if None in truths else not decisive
    assert isinstance(relation, Rel)
    try:
        sides = [[calculator(each) for each in alternatives(side)] for side in comparable(relation.args)]
    except MathsError:
        return None
    for (one, other), op in zip(pairwise(relation.args), relation.ops, strict=True):
        named = isinstance(one, Sym) and isinstance(other, Sym)
        if named and op in ("<", ">") and calculator(one).value == calculator(other).value:
            return False
    if slack:
        sides = [[Estimate(value, error + slack * abs(value)) for value, error in side] for side in sides]
    runs = [[sides[0]]]
    for op, side in zip(relation.ops, sides[1:], strict=True):
        if op in ("=", "~"):
            runs[-1].append(side)
        else:
            runs.append([side])
    equated = (pair for pair, op in zip(pairwise(relation.args), relation.ops, strict=True) if op == "=")
    steps = [op for op in relation.ops if op not in ("=", "~")]
    best = [min(run, key=lambda side: (len(side), side[0].error))[0] for run in runs]
    return (
        all(map(_agree, runs))
        and all(_ordered(*pair, op) for pair, op in zip(pairwise(best), steps, strict=True))
        and all(_substituted_rightly(*pair, calculator) for pair in equated)
    )


def comparable(sides: Sequence[Expr]) -> Sequence[Expr]:
    """An indefinite integral has no value, so a chain with one is compared by its derivatives."""
    indefinite = [each for each in sides if isinstance(each, Integral) and len(each.args) == 2]
    if not indefinite:
        return sides
    variable = indefinite[0].args[1]
    return [each.args[0] if each in indefinite else Derivative((each, variable)) for each in sides]


def alternatives(side: Expr) -> list[Expr]:
    """The two values of a side that holds ± or "or", and else the side alone."""
    if isinstance(side, Row):
        return [each for each in side.args if not isinstance(each, Text)]
    if both := next((node for node in side.walk() if isinstance(node, PlusMinus)), None):
        *centre, reach = both.args
        return [side.subs({both: Add((*centre, way))}) for way in (Neg((reach,)), reach)]
    return [side]


def _agree(run: list[list[Estimate]]) -> bool:
    """Whether every two sides of a chain may be equal. A side with one value need match only one of two."""

    def within(few: list[Estimate], many: list[Estimate]) -> bool:
        return all(any(sign_of_difference(one, other) == 0 for other in many) for one in few)

    pairs = (sorted((one, other), key=len) for k, one in enumerate(run) for other in run[:k])
    return all(within(few, many) and (len(few) < len(many) or within(many, few)) for few, many in pairs)


def _ordered(one: Estimate, other: Estimate, op: str) -> bool:
    sign = sign_of_difference(one, other)
    return sign in SIGNS[op] or (sign == 0 and op != "!=")


def _substituted_rightly(formula: Expr, numbers: Expr, calculator: Calculator) -> bool:
    """Whether each number that takes a name's place has that name's value, to its last digit.

    The value of the whole cannot tell. A number that is far off belongs to a name in another place.
    """
    for name, number in _in_the_same_places(formula, numbers):
        exact, shown = calculator(name), calculator(number)
        if sign_of_difference(exact, shown) and abs(shown.value - exact.value) < _NEAR * abs(exact.value):
            others = (calculator(each) for each in formula.symbols)
            if all(sign_of_difference(each, shown) for each in others):
                return False
    return True


def _in_the_same_places(formula: Expr, numbers: Expr) -> list[tuple[Sym, Num]]:
    """Each name with the number in its place, if the one expression is the other with numbers put in."""
    found: list[tuple[Sym, Num]] = []
    stack: list[tuple[Expr, Expr]] = (
        [(formula, numbers)] if isinstance(formula, Op) and formula.symbols else []
    )
    while stack:
        one, other = stack.pop()
        if isinstance(one, Sym | Num) and isinstance(other, Num):
            found += [(one, other)] if isinstance(one, Sym) and one.dim == other.unit.dim else []
        elif isinstance(one, Op) and isinstance(other, Op) and type(one) is type(other) in ARITHMETIC:
            if len(one.args) != len(other.args):
                return []
            stack += zip(one.args, other.args, strict=True)
        elif one != other:
            return []
    return found


def has_one_dimension(relation: Expr, meanings: Meanings) -> bool:
    """Sides with notation, or with letters that only have a meaning, are left out."""
    if not isinstance(relation, Rel):
        return True
    sides = (
        side for side in relation.args if is_arithmetic(side) and meanings.keys().isdisjoint(side.walk())
    )
    try:
        return len(set(map(dimension, sides)) - {None}) <= 1
    except DimensionError:
        return False


def in_units(expr: Expr, units: UnitSystem, meanings: Meanings) -> Expr:
    """`expr` with each name and quantity divided by its unit, so that it matches the bare numbers."""

    def dim(node: Expr) -> Dim:
        if isinstance(node, Derivative):
            return dim(node.args[0]) / dim(node.args[1]) ** node.order
        return dim_of(meanings[node].subs(meanings) if node in meanings else node)

    def visit(node: Expr) -> Expr:
        plain_form = isinstance(node, (*ARITHMETIC, Row, PlusMinus, Singularity, Matrix))
        if isinstance(node, Text) or (isinstance(node, Op) and plain_form and node not in meanings):
            return node.map(visit)
        unit = units.unit_of(dim(node))
        return Div((node, Num(ONE.value, unit))) if unit.scale != 1 else node

    return visit(expr)
