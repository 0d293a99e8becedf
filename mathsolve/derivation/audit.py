"""The self-check of a printed line: typed into a calculator, each link gives the next within rounding."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, chain, pairwise

from mathsolve.maths.dimension import dimension
from mathsolve.maths.evaluate import evaluate
from mathsolve.maths.expr import Expr, Num, Op, Sym
from mathsolve.maths.functions import MathsError
from mathsolve.maths.numerals import last_place
from mathsolve.maths.units import Number

Value = Callable[[Expr], Number]

_MARGIN = 1.02


def line_holds(links: Sequence[Expr], value: Value) -> bool:
    """Whether printed expressions agree in dimension, and in value as far as their rounded numbers allow."""
    try:
        if len({dimension(link) for link in links} - {None}) > 1:
            return False
    except MathsError:
        return False
    values = [float(value(link)) for link in links]
    for (one, a), (other, b) in pairwise(zip(links, values, strict=True)):
        gap = abs(a - b) - 1e-9 * max(abs(a), abs(b))
        allowed = accumulate(chain(_moves(other, b, value), _moves(one, a, value)))
        if gap > 0 and not any(gap <= _MARGIN * total for total in allowed):
            return False
    return True


def _moves(expr: Expr, centre: float, value: Value) -> Iterator[float]:
    """How far the value moves when each rounded number in turn moves by half of its last place."""
    numbers: dict[Sym, Num] = {}
    template = _with_slots(expr, numbers)
    point = {each: float(numbers[each].si if each in numbers else value(each)) for each in template.symbols}
    for slot, number in numbers.items():
        half = float(last_place(number) * number.unit.scale) / 2
        try:
            ends = (
                evaluate(template, {**point, slot: point[slot] + step}.__getitem__) for step in (-half, half)
            )
            yield max(abs(float(end) - centre) for end in ends)
        except MathsError:
            yield abs(centre)


def _with_slots(expr: Expr, numbers: dict[Sym, Num]) -> Expr:
    """Each occurrence of a rounded number gets a symbol of its own, since each was rounded on its own."""
    if isinstance(expr, Num) and expr.rounded:
        slot = _slot(len(numbers))
        numbers[slot] = expr
        return slot
    return expr.map(lambda child: _with_slots(child, numbers)) if isinstance(expr, Op) else expr


@lru_cache(maxsize=256)
def _slot(index: int) -> Sym:
    return Sym(f"rounded {index}")
