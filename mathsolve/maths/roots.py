"""The real roots of a function of one variable, by a scan and bisection.

A function gives NaN where it is undefined. A change of sign across a pole or a jump is not a root.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise

Function = Callable[[float], float]

_DECADES = 9
_PER_DECADE = 24
_EVEN_STEPS = 192
_COARSE_STRIDE = 12
_FAR_DECADES = range(_DECADES + 1, 2 * _DECADES + 1)
_BESIDE_POLE = 1e-9


def all_roots(
    function: Function,
    low: float,
    high: float,
    scale: float = 1.0,
    most: int = 8,
    coarse: bool = False,
    poles: Iterable[float] = (),
) -> list[float]:
    """The first `most` roots strictly between the ends, in order.

    An infinite end is scanned about `scale`. A `coarse` scan is for a function that is costly.
    A root and a pole in one step of the scan hide each other, so it looks on each side of the `poles`.
    """
    found: list[float] = []
    grid = _grid(low, high, scale, _EVEN_STEPS)
    if coarse:
        grid = [*grid[:-1:_COARSE_STRIDE], *grid[-1:]]
    else:
        beside = (pole * (1 + side * _BESIDE_POLE) for pole in poles for side in (-1, 1))
        far = (side * scale * 10.0**power for power in _FAR_DECADES for side in (-1, 1))
        unbounded = math.isinf(high - low)
        grid = sorted({*grid, *(x for x in (*beside, *(far if unbounded else ())) if low < x < high)})
    for root in _roots(function, grid):
        if not found or not math.isclose(root, found[-1], rel_tol=1e-7):
            found.append(root)
        if len(found) == most:
            break
    return found


def first_root(function: Function, low: float, high: float) -> float | None:
    """The least root of a function that is known to cross zero plainly."""
    return next(_roots(function, _grid(low, high, 1.0, 8)), None)


def nearest_miss(function: Function, low: float, high: float, scale: float) -> float | None:
    """Where a function that keeps one sign comes closest to zero.

    None if the function changes sign or is nowhere defined.
    """
    grid = _grid(low, high, scale, _EVEN_STEPS)
    samples = [(y, x) for x, y in _samples(function, grid) if not math.isnan(y)]
    if not samples or min(samples)[0] * max(samples)[0] <= 0:
        return None
    return min(samples, key=lambda sample: abs(sample[0]))[1]


def _grid(low: float, high: float, scale: float, steps: int) -> list[float]:
    if math.isfinite(low) and math.isfinite(high):
        edge = [10.0 ** (-power) / steps for power in ((1, 2, 3, 4, 6, 8) if steps > 8 else (3, 9))]
        shares = sorted([*edge, *(i / steps for i in range(1, steps)), *(1 - share for share in edge)])
        return [low + share * (high - low) for share in shares]
    count = _DECADES * _PER_DECADE
    offsets = [scale * 10 ** (i / _PER_DECADE) for i in range(-count, count + 1)]
    if math.isfinite(low):
        return [low + offset for offset in offsets if low + offset > low]
    if math.isfinite(high):
        return [high - offset for offset in reversed(offsets) if high - offset < high]
    return [*(-offset for offset in reversed(offsets)), 0.0, *offsets]


def _samples(function: Function, grid: list[float]) -> Iterator[tuple[float, float]]:
    """The grid's values, and those at the very edges of the function's domain."""
    last: tuple[float, float] | None = None
    for x in grid:
        y = function(x)
        if last and math.isnan(y) != math.isnan(last[1]):
            inside, outside = (last[0], x) if math.isnan(y) else (x, last[0])
            for _ in range(36):
                middle = (inside + outside) / 2
                inside, outside = (inside, middle) if math.isnan(function(middle)) else (middle, outside)
            yield inside, function(inside)
        last = x, y
        yield last


def _roots(function: Function, grid: list[float]) -> Iterator[float]:
    before = math.nan, math.nan
    for (a, fa), (b, fb) in pairwise(_samples(function, grid)):
        if fa == 0 and before[1] != 0 and fb != 0:
            twins = _in_dip(function, before[0], b) if before[1] * fb > 0 else ()
            others = (x for x in twins if not math.isclose(x, a, rel_tol=1e-5, abs_tol=1e-5 * (b - a)))
            yield from sorted([a, *others])
        elif fa < 0 < fb or fb < 0 < fa:
            yield from _bisect(function, a, b)
        elif fa * before[1] > 0 and abs(fa) < 0.9 * min(abs(before[1]), abs(fb)):
            yield from _in_dip(function, before[0], b)
        before = a, fa


def _bisect(function: Function, a: float, b: float) -> Iterator[float]:
    fa, fb = function(a), function(b)
    start = min(abs(fa), abs(fb)) + 1e-6 * max(abs(fa), abs(fb))
    for _ in range(200):
        middle = (a + b) / 2
        value = function(middle)
        if value == 0:
            yield middle
            return
        if math.isnan(value):
            return
        if not a < middle < b:
            break
        if (value < 0) == (fa < 0):
            a, fa = middle, value
        else:
            b, fb = middle, value
    if max(abs(fa), abs(fb)) <= 1e-3 * start:
        yield a if abs(fa) < abs(fb) else b


def _in_dip(function: Function, low: float, high: float) -> Iterator[float]:
    """Two close roots, or a double one, where the function dips towards zero between grid points."""
    depth = function(low)
    a, b = low, high
    for _ in range(90):
        left, right = a + (b - a) * 0.382, a + (b - a) * 0.618
        at_left, at_right = function(left) / depth, function(right) / depth
        if min(at_left, at_right) < 0:
            middle = left if at_left < at_right else right
            yield from _bisect(function, low, middle)
            yield from _bisect(function, middle, high)
            return
        a, b = (a, right) if at_left < at_right else (left, b)
    if abs(function(a) / depth) < 1e-12:
        yield a
