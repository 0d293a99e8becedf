"""The solution of linear equations: its formulas, and how it is written."""

from collections.abc import Sequence
from fractions import Fraction

from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import in_bare_numbers
from mathsolve.document.prose import listed, prose
from mathsolve.maths.algebra import tidy
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.expr import Add, Expr, Sym, add, eq, is_zero, size
from mathsolve.maths.functions import MathsError
from mathsolve.maths.notation import UnitName
from mathsolve.maths.numerals import quantity
from mathsolve.maths.units import FORCE, LENGTH
from mathsolve.mechanics.plane.monomials import Monomial, collected, monomial, quotient, total
from mathsolve.mechanics.structure.span import Span

Terms = list[Monomial]

_LONGEST = 120


class _TooLong(Exception):
    pass


def solution(
    step: Step, unknowns: Sequence[Sym], matrix: list[list[Terms]], rights: list[Terms]
) -> list[Expr]:
    """By Cramer's rule while that stays short, and else with the inverse of the matrix in numbers."""
    try:
        bottom = _determinant(matrix)
        sums = [[monomial(total(terms))] if len(terms) > 1 < len(matrix) else terms for terms in rights]
        tops = [
            _determinant([[*row[:k], right, *row[k + 1 :]] for row, right in zip(matrix, sums, strict=True)])
            for k in range(len(matrix))
        ]
    except _TooLong:
        return _by_numbers(step, unknowns, [[total(terms) for terms in row] for row in matrix], rights)
    if len(matrix) == 2 and any(isinstance(base, Add) for term in bottom for base, _ in term.powers):
        bottom = [monomial(min(total(bottom), tidy(total(bottom)), key=size))]
    return [quotient(top, bottom) for top in tops]


def _determinant(matrix: list[list[Terms]]) -> Terms:
    """Expanded row by row. `minors` has the determinant of the rows so far for each set of columns."""
    minors: dict[int, Terms] = {0: [Monomial()]}
    for row in matrix:
        larger: dict[int, Terms] = {}
        for columns, minor in minors.items():
            for column, entry in enumerate(row):
                if entry and not columns >> column & 1:
                    sign = Monomial(Fraction((-1) ** (columns >> column).bit_count()))
                    products = (sign * one * other for one in minor for other in entry)
                    larger.setdefault(columns | 1 << column, []).extend(products)
        minors = {columns: collected(terms) for columns, terms in larger.items()}
        if len(matrix) > 2 and sum(map(len, minors.values())) > _LONGEST:
            raise _TooLong
    return minors.get(2 ** len(matrix) - 1, [])


def _by_numbers(
    step: Step, unknowns: Sequence[Sym], matrix: list[list[Expr]], rights: list[Terms]
) -> list[Expr]:
    scope = step.scope
    if any(scope.open(entry) for row in matrix for entry in row):
        raise MathsError(
            f"{len(matrix)} equations must be solved together, which is too many while their coefficients "
            "hold symbols or random variables"
        )
    if any(entry.symbols for row in matrix for entry in row):
        scope.numerical.update(unknowns)
    numbers = [[float(scope.value(entry)) for entry in row] for row in matrix]
    scales = [max(map(abs, row)) for row in numbers]
    span: Span[int, int] = Span()
    for k in range(len(matrix)):
        span.add(k, {i: row[k] / scales[i] for i, row in enumerate(numbers) if row[k]})
    formulas: list[list[Expr]] = [[] for _ in unknowns]
    for i, right in enumerate(map(total, rights)):
        for k, weight in span.weights({i: 1 / scales[i]}).items():
            formulas[k].append(quantity(weight, unknowns[k].dim / dim_of(right)) * right)
    return [add(*terms) for terms in formulas]


def write_solution(
    w: Writer, unknowns: Sequence[Sym], matrix: list[list[Terms]], rights: list[Terms]
) -> None:
    """The equations again in numbers, if their coefficients have any, and then each unknown."""
    w.mark_shown(*unknowns)
    rows = [[*map(total, row), total(right)] for row, right in zip(matrix, rights, strict=True)]
    if all(w.known(entry) for row in rows for entry in row):
        system = w.display.default
        dims = [dim_of(entry) for row in rows for entry in row]
        used = (FORCE, any(dim.force for dim in dims)), (LENGTH, any(dim.length for dim in dims))
        units = listed(UnitName(system.unit_of(dim)) for dim, is_used in used if is_used)
        w.say("{} these equations are", prose("In {},", units) if units else "In numbers,")
        for *coefficients, right in rows:
            pairs = [
                (each, unknown)
                for each, unknown in zip(coefficients, unknowns, strict=True)
                if not is_zero(each)
            ]
            left = add(*(_bare(w, each) * unknown for each, unknown in pairs))
            w.equation(in_bare_numbers(eq(left, _bare(w, right)), system))
    w.say("Solving them together gives")
    for unknown in unknowns:
        w.equation(eq(unknown, w.number(unknown)), note=w.late(w.scope.definitions[unknown].telling.remark))


def _bare(w: Writer, expr: Expr) -> Expr:
    value = w.scope.value(expr)
    number = w.in_units(quantity(-value if value < 0 else value, dim_of(expr)), w.display.default)
    return -number if value < 0 else number
