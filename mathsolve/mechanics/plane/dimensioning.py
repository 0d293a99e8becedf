"""Which distances a drawing states, so that they fix every point and read as the author gave them."""

from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from mathsolve.maths.exact.rational import gap
from mathsolve.maths.expr import Add, Expr, is_zero

Mark = tuple[float, str, Expr]
"""A point's place along one axis, its name, and its coordinate."""

_NARROWEST_ALONE = 24.0


class Distance(NamedTuple):
    """Equal `spaces`, each of `length`, between two points."""

    start: str
    end: str
    spaces: int
    length: Expr


def spans(marks: Sequence[Mark], scale: float) -> list[Distance]:
    """The distances between marks that are in ascending order, on a drawing of `scale` points per unit."""
    levels = [marks[0], *(b for a, b in pairwise(marks) if (b[0] - a[0]) * scale > 0.05)]
    places = {name: place for place, name, _ in levels}
    found: list[Distance] = []
    for _, group in groupby(_simplest(levels), key=lambda each: each.length):
        run = list(group)
        narrow = (places[run[0].end] - places[run[0].start]) * scale < _NARROWEST_ALONE
        joins = all(a.end == b.start for a, b in pairwise(run))
        merged = Distance(run[0].start, run[-1].end, len(run), run[0].length)
        found += [merged] if narrow and joins and len(run) > 2 else run
    return found


def span(start: Mark, end: Mark) -> Distance:
    return Distance(start[1], end[1], 1, gap(start[2], end[2]))


def _simplest(levels: Sequence[Mark]) -> list[Distance]:
    """Just enough spans to fix every level: between neighbours, or from further off if that avoids a sum."""
    origin = next((index for index, level in enumerate(levels) if is_zero(level[2])), 0)
    count = len(levels)
    pairs = [
        *pairwise(range(count)),
        *((min(origin, k), max(origin, k)) for k in range(count)),
        *((k, k + 2) for k in range(count - 2)),
    ]
    options = {(a, b): span(levels[a], levels[b]) for a, b in pairs if a != b}
    groups = list(range(count))
    chosen = []
    for a, b in sorted(options, key=lambda pair: isinstance(options[pair].length, Add)):
        if groups[a] != groups[b]:
            chosen.append((a, b))
            groups = [groups[a] if each == groups[b] else each for each in groups]
    return [options[pair] for pair in sorted(chosen)]
