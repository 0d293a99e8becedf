"""Simultaneous linear equations: the smallest set that can be solved, and its elimination."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

from mathsolve.maths.algebra import remembered
from mathsolve.maths.exact.field import Element, ExactField, has_quantities
from mathsolve.maths.expr import Expr, Sym
from mathsolve.maths.functions import MathsError

Row = tuple[tuple[Sym | None, Expr], ...]
"""An equation as the coefficient of each unknown, and under None the constant, which sum to zero."""

_MOST_SHOWN = 5


@dataclass(frozen=True)
class Stage:
    """The equations that change when one unknown is eliminated."""

    unknown: Sym
    rows: tuple[Row, ...]


def smallest_set(unknowns_in: Sequence[Sequence[Sym]]) -> list[int]:
    """The fewest equations that hold only as many unknowns, given the unknowns of each equation."""
    solver: dict[Sym, int] = {}

    def assign(index: int, seen: set[Sym]) -> bool:
        for unknown in sorted(unknowns_in[index], key=solver.__contains__):
            if unknown not in seen:
                seen.add(unknown)
                if unknown not in solver or assign(solver[unknown], seen):
                    solver[unknown] = index
                    return True
        return False

    def closure(index: int) -> set[int]:
        found, stack = {index}, [index]
        while stack:
            more = {solver[unknown] for unknown in unknowns_in[stack.pop()]} - found
            found |= more
            stack += more
        return found

    if not all(assign(index, set()) for index in range(len(unknowns_in))):
        raise MathsError("the equations of the beam have no single solution")
    smallest = min(map(closure, range(len(unknowns_in))), key=len)
    return sorted(smallest)


@remembered
def eliminate(rows: tuple[Row, ...], unknowns: tuple[Sym, ...]) -> tuple[tuple[Stage, ...], dict[Sym, Expr]]:
    """The stages, if they are few enough to show, and the formula of each unknown."""
    ratios = ExactField(each for row in rows for _, each in row)
    left = [{key: value for key, each in row if (value := ratios.to(each))} for row in rows]
    pivots, stages = [], []
    for unknown in unknowns:
        holders = sorted((row for row in left if unknown in row), key=len)
        if not holders:
            raise MathsError("the equations of the beam have no single solution")
        pivot, *others = holders
        left = [row for row in left if row is not pivot]
        pivots.append(pivot)
        for row in others:
            _subtract(row, pivot, row[unknown] / pivot[unknown])
        if others and len(unknowns) <= _MOST_SHOWN:
            changed = (tuple((key, ratios.back(each)) for key, each in row.items()) for row in others)
            stages.append(Stage(unknown, tuple(changed)))
    found: dict[Sym | None, Element] = {None: ratios.domain.one}
    for unknown, pivot in reversed(list(zip(unknowns, pivots, strict=True))):
        rest = sum((each * found[key] for key, each in pivot.items() if key != unknown), ratios.domain.zero)
        found[unknown] = -rest / pivot[unknown]
    return tuple(stages), {unknown: ratios.back(found[unknown]) for unknown in reversed(unknowns)}


@remembered
def cleared(row: Row) -> Row:
    """The equation without fractions or a common factor. One with typed numbers is left as it is."""
    if has_quantities(*(each for _, each in row)):
        return row
    ratios = ExactField(each for _, each in row)
    values = [ratios.to(each) for _, each in row]
    common = reduce(lambda a, b: a.gcd(b), (each.numer for each in values))
    divisor = reduce(lambda a, b: a.lcm(b), (each.denom for each in values))
    return tuple(
        (key, ratios.back(each * divisor / common)) for (key, _), each in zip(row, values, strict=True)
    )


def _subtract(row: dict[Sym | None, Element], pivot: dict[Sym | None, Element], share: Element) -> None:
    for key, each in pivot.items():
        row[key] = row.get(key, 0) - share * each
        if not row[key]:
            del row[key]
