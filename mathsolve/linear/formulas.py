"""The formulas that linear equations give for their unknowns."""

from collections import Counter
from collections.abc import Callable, Sequence

from mathsolve.linear.equations import Row, right_side
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.exact.as_written import quotient
from mathsolve.maths.exact.field import ExactField, has_quantities
from mathsolve.maths.exact.matrices import by_elimination
from mathsolve.maths.exact.order import positive_first
from mathsolve.maths.exact.rational import simplest
from mathsolve.maths.expr import ONE, Add, Div, Expr, Neg, Sym, add, is_zero, occurrences, size, terms_of
from mathsolve.maths.notation import Brackets
from mathsolve.maths.numerals import quantity
from mathsolve.maths.timelimit import remembered
from mathsolve.maths.units import Number


def rearranged(constant: Expr, coefficient: Expr) -> Expr:
    """The root of coefficient * unknown + constant, without needless signs or stacked fractions."""
    terms = terms_of(constant if isinstance(coefficient, Neg) else -constant)
    divisor = coefficient.args[0] if isinstance(coefficient, Neg) else coefficient
    divisor = divisor.args[0] if isinstance(divisor, Brackets) else divisor
    if (shorter := _term_by_term(terms, divisor)) is not None:
        return shorter
    sign = -1 if divisor != ONE and all(isinstance(term, Neg) for term in terms) else 1
    top = positive_first([sign * term for term in terms])
    if is_zero(top) or divisor == ONE:
        return top
    if isinstance(divisor, Div):
        return sign * (divisor.args[1] / divisor.args[0]) * top
    stacked = any(isinstance(term.args[0] if isinstance(term, Neg) else term, Div) for term in terms)
    return sign * ((1 / divisor) * top if stacked else top / divisor)


def _term_by_term(terms: Sequence[Expr], divisor: Expr) -> Expr | None:
    """The quotient with equal terms added and the divisor cancelled, if most of its terms allow that."""
    if has_quantities(*terms, divisor):
        return None
    counts = Counter(terms)
    parts = [_shortened(count * term / divisor, count > 1) for term, count in counts.items()]
    cancelled = sum(size(part) <= size(term) for part, term in zip(parts, counts, strict=True))
    if isinstance(divisor, Add):
        return positive_first(parts) if cancelled == len(parts) else None
    return positive_first(parts) if len(counts) < len(terms) or 2 * cancelled >= len(parts) else None


def _shortened(term: Expr, always: bool) -> Expr:
    """Simplified if a letter stands in it twice. W(L/2) keeps its lever arm."""
    repeats = any(occurrences(term, symbol) > 1 for symbol in term.symbols)
    short = simplest(term) if always or repeats else term
    return term if isinstance(short, Add) else short


def simplified(rows: Sequence[Row], unknowns: Sequence[Sym]) -> list[Expr]:
    """The solution in its simplest form."""
    return list(_simplified(tuple(tuple(row.items()) for row in rows), tuple(unknowns)))


@remembered
def _simplified(
    rows: tuple[tuple[tuple[Sym | None, Expr], ...], ...], unknowns: tuple[Sym, ...]
) -> tuple[Expr, ...]:
    field = ExactField(each for row in rows for _, each in row)
    elements = [{key: field.to(each) for key, each in row} for row in rows]
    found = by_elimination(elements, unknowns, lambda row, _: len(row))
    return tuple(field.back(found[unknown].get(None, field.domain.zero)) for unknown in unknowns)


def by_inverse(rows: Sequence[Row], unknowns: Sequence[Sym], value: Callable[[Expr], Number]) -> list[Expr]:
    """Each unknown as a sum of numbers times the constants, which need have no value yet."""
    scaled = []
    for index, row in enumerate(rows):
        numbers: dict[Sym | int, float] = {key: float(value(each)) for key, each in row.items() if key}
        largest = max(map(abs, numbers.values()))
        numbers |= {index: -1.0} if None in row else {}
        scaled.append({key: each / largest for key, each in numbers.items()})
    found = by_elimination(scaled, unknowns, lambda row, key: -abs(row[key]))
    rights = {k: quotient(right_side(row)) for k, row in enumerate(rows)}
    return [
        add(
            *(
                quantity(found[x][k], x.dim / dim_of(each)) * each
                for k, each in rights.items()
                if k in found[x]
            )
        )
        for x in unknowns
    ]
