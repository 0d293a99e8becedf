"""Drawing a question so that its answer cannot be measured from it."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise

from mathsolve.derivation.step import Step
from mathsolve.errors import InputError
from mathsolve.maths.expr import ONE, ZERO, Expr, Sym
from mathsolve.maths.functions import MathsError
from mathsolve.maths.numerals import quantity
from mathsolve.maths.units import Number
from mathsolve.mechanics.plane.model import Couple, Direction, Distributed, Load, Model, Place, Support

NOT_TO_SCALE = "Not to scale"

Row = Sequence[Expr]
"""Values that a figure draws against one another, such as the x coordinates of its points."""

_Values = dict[Sym, Number]
_Drawn = list[list[float]]

_FACTORS = sorted(
    (1.06**power for power in range(-36, 37) if power), key=lambda each: abs(math.log(each / 0.7))
)
_FAR_ENOUGH = 0.12
_ROOMY = 0.2


def rows_of(model: Model, directions: Iterable[Direction] = ()) -> list[Row]:
    points = model.points.values()
    places = [[each.x for each in points], [each.y for each in points]]
    return [*places, *loading_rows(model.supports, model.loads, directions)]


def loading_rows(
    supports: Iterable[Support[Place]], loads: Sequence[Load[Place]], directions: Iterable[Direction] = ()
) -> list[Row]:
    """The heights of the distributed loads, and the components of each inclined direction."""
    spread = [end for each in loads if isinstance(each, Distributed) for end in (each.first, each.last)]
    ways = [*directions, *(each.direction for each in supports)]
    ways += [each.direction for each in loads if not isinstance(each, Couple)]
    signs = [[-ONE, ZERO, ONE, part] for way in ways if way.inclined for part in (way.x, way.y)]
    return [[ZERO, *spread], *signs]


@contextmanager
def disguised(step: Step, rows: Sequence[Row]) -> Iterator[str]:
    """For a while, give what is sought other values, which keep each row in its order and well spread out.

    It yields the figure's caption, which is empty if nothing was moved.
    """
    scope = step.scope
    secrets = step.sought(each for row in rows for each in row)
    point: _Values = dict(scope.samples.point()) if secrets else {}
    decoys: _Values = {}

    def drawn(values: _Values) -> _Drawn:
        value = scope.samples.evaluator({**point, **values})
        return [[float(value(each)) for each in row] for row in rows]

    for secret in secrets:
        if (decoy := _decoy(secret, float(scope.samples.value(secret)), decoys, drawn)) is not None:
            decoys[secret] = decoy
    with scope.supposing({symbol: quantity(value, symbol.dim) for symbol, value in decoys.items()}):
        yield NOT_TO_SCALE if decoys else ""


def _decoy(secret: Sym, truth: float, others: _Values, drawn: Callable[[_Values], _Drawn]) -> float | None:
    """The value that is plainly not the true one and, after that, leaves the most room between places."""
    before = drawn(others)
    best, best_score = None, (0.0, 0.0)
    for factor in _FACTORS if truth else ():
        try:
            after = drawn({**others, secret: factor * truth})
        except (MathsError, InputError):
            continue
        moved = [(_shares(old), _shares(new)) for old, new in zip(before, after, strict=True) if old != new]
        room = min((_room(old, new) for old, new in moved), default=0.0)
        if room > 0:
            shift = max(abs(a - b) for old, new in moved for a, b in zip(old, new, strict=True))
            # A whole row may grow in proportion, as the height of a truss does.
            score = min(shift if shift > 1e-9 else abs(factor - 1), _FAR_ENOUGH), round(min(room, _ROOMY), 6)
            if score > best_score:
                best, best_score = factor * truth, score
    return best


def _shares(row: Sequence[float]) -> list[float]:
    low, high = min(row), max(row)
    return [(each - low) / (high - low or 1) for each in row]


def _room(old: Sequence[float], new: Sequence[float]) -> float:
    """The narrowest gap that has changed between neighbours. It is negative if they have changed places."""
    steps = ((c - a, d - b) for (a, b), (c, d) in pairwise(sorted(zip(old, new, strict=True))))
    return min((now for was, now in steps if was > 1e-9 and abs(now - was) > 1e-9), default=1.0)
