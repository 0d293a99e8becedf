"""The figure of the densities of the load and the resistance, with their overlap shaded."""

import math
from bisect import bisect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Words
from mathsolve.document.scene import Scene
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.expr import Expr, size
from mathsolve.maths.units import Dim
from mathsolve.reliability.normal import density

Point = tuple[float, float]

LEVELS = tuple(k / 6 for k in range(-24, 25))
"""The values of a standard normal variable at which a density is drawn."""

_MIDDLE = len(LEVELS) // 2
_SKETCHED_CENTRES = (1.5, 1.0)
_SKETCHED_SPREAD = 0.14
_LONGEST_TICK = 7


@dataclass(frozen=True)
class Side:
    """The resistance or the load: a normal variable about `centre`, or a lognormal one with that median."""

    formula: Expr
    centre: Expr
    spread: Expr


def moment_densities(w: Writer, sides: Sequence[Side], kind: str) -> list[Scene]:
    """The figure of an exact case, normal or lognormal. With symbols it is a sketch, not to scale."""
    if not sides:
        return []

    def quantiles(centre: float, spread: float) -> list[float]:
        if kind == "lognormal":
            return [centre * math.exp(spread * z) for z in LEVELS]
        return [centre + spread * z for z in LEVELS]

    if all(w.known(side.centre) and w.known(side.spread) for side in sides):
        numbers = ((float(w.scope.value(side.centre)), float(w.scope.value(side.spread))) for side in sides)
        resistance, load = (quantiles(*each) for each in numbers)
        return [densities(w, resistance, load, dim_of(sides[0].centre))]
    placed = list(zip(_SKETCHED_CENTRES, sides, strict=True))
    shapes = [quantiles(at, _SKETCHED_SPREAD if side.spread.symbols else 0.0) for at, side in placed]
    ticks = [(at, w.printed(side.centre)) for at, side in placed if size(side.centre) <= _LONGEST_TICK]
    return [_overlapping(shapes, "Load and resistance", ticks)]


def densities(w: Writer, resistance: Sequence[float], load: Sequence[float], dim: Dim) -> Scene:
    """Each side is given by its rising values at `LEVELS`. One that does not vary is a vertical line."""
    unit = w.display.natural(dim, max(abs(resistance[_MIDDLE]), abs(load[_MIDDLE])))
    sides = [[value / float(unit.scale) for value in side] for side in (resistance, load)]
    return _overlapping(sides, w.column("Load and resistance", unit))


def _overlapping(
    sides: list[list[float]], label: Words, ticks: Sequence[tuple[float, Words]] | None = None
) -> Scene:
    from mathsolve.drawing import Axis, Plot

    curves = [_density_curve(side) for side in sides]
    top = max(y for curve in curves for _, y in curve)
    seen = [x for curve in curves for x, y in curve if y > 0.002 * max(y for _, y in curve)]
    seen += [side[_MIDDLE] for side in sides]
    margin = 0.06 * (max(seen) - min(seen))
    across = Axis(min(seen) - margin, max(seen) + margin, label, ticks)
    plot = Plot(across, Axis(0, 1.1 * top, ticks=()), 130, 36)
    plot.area(_overlap(curves, sides), "second area")
    names, styles = ("Resistance", "Load"), ("curve", "second")
    for side, curve, name, style in zip(sides, curves, names, styles, strict=True):
        curve = curve or [(side[0], 0.0), (side[0], top)]
        plot.curve(curve, style=style)
        plot.mark(max(curve, key=lambda point: point[1]), name, dot=False)
    return plot.scene("The probability densities of the load and the resistance, with their overlap shaded.")


def _density_curve(values: Sequence[float]) -> list[Point]:
    steps = zip(pairwise(values), pairwise(LEVELS), strict=True)
    return [((a + b) / 2, density((y + z) / 2) * (z - y) / (b - a)) for (a, b), (y, z) in steps if b > a]


def interpolated(points: Sequence[Point], outside: float) -> Callable[[float], float]:
    xs = [x for x, _ in points]

    def at(x: float) -> float:
        k = min(bisect(xs, x), len(xs) - 1)
        if not xs[0] <= x <= xs[-1]:
            return outside
        (a, fa), (b, fb) = points[k - 1], points[k]
        return fa + (fb - fa) * (x - a) / (b - a)

    return at


def _overlap(curves: list[list[Point]], sides: list[list[float]]) -> list[Point]:
    """The area under both densities. If one side is a fixed value, that under the tail beyond it."""
    low = sides[0][0] if not curves[0] else -math.inf
    high = sides[1][0] if not curves[1] else math.inf
    heights = [interpolated(curve, 0.0) for curve in curves if curve]
    xs = sorted({min(max(x, low), high) for curve in curves for x, _ in curve})
    return [(xs[0], 0), *((x, min(height(x) for height in heights)) for x in xs), (xs[-1], 0)]
