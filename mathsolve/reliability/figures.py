"""The densities of load and resistance, and the probability of failure against the design symbol."""

import math
from bisect import bisect
from collections.abc import Callable, Sequence
from itertools import pairwise

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import stands_for
from mathsolve.document.prose import Prose, Words, prose
from mathsolve.document.scene import Scene
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.expr import Num, Sym, lift, size
from mathsolve.maths.notation import UnitName
from mathsolve.maths.units import Dim, Unit
from mathsolve.reliability.goal import Design
from mathsolve.reliability.normal import SMALLEST_PROBABILITY, Phi, density
from mathsolve.reliability.search import Index
from mathsolve.reliability.second_moment import SecondMoments

Point = tuple[float, float]

LEVELS = tuple(k / 6 for k in range(-24, 25))
"""The values of a standard normal variable at which a density is drawn."""

_MIDDLE = len(LEVELS) // 2
_SKETCHED_CENTRES = (1.5, 1.0)
_SKETCHED_SPREAD = 0.14
_LONGEST_TICK = 7
_BETA_SPAN = 1.3
_CURVE_POINTS = 40


def moment_densities(w: Writer, moments: SecondMoments) -> list[Scene]:
    """With symbols for values the drawing is a sketch, not to scale, that names the two centres."""
    sides = moments.sides
    if not sides:
        return []

    def quantiles(centre: float, spread: float) -> list[float]:
        if moments.kind == "lognormal":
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
    plot = Plot(
        Axis(min(seen) - margin, max(seen) + margin, label, ticks),
        Axis(0, 1.2 * top, "Density", ticks=()),
        170,
        85,
    )
    plot.area(_overlap(curves, sides), "second area")
    for side, curve, name, style in zip(
        sides, curves, ("Resistance", "Load"), ("curve", "second"), strict=True
    ):
        curve = curve or [(side[0], 0.0), (side[0], top)]
        plot.curve(curve, style=style)
        plot.mark(max(curve, key=lambda point: point[1]), name, dot=False)
    return plot.scene("The probability densities of the load and the resistance, with their overlap shaded.")


def _density_curve(values: Sequence[float]) -> list[Point]:
    steps = zip(pairwise(values), pairwise(LEVELS), strict=True)
    return [((a + b) / 2, density((y + z) / 2) * (z - y) / (b - a)) for (a, b), (y, z) in steps if b > a]


def _interpolated(points: Sequence[Point], outside: float) -> Callable[[float], float]:
    xs = [x for x, _ in points]

    def at(x: float) -> float:
        k = min(bisect(xs, x), len(xs) - 1)
        if not xs[0] <= x <= xs[-1]:
            return outside
        (a, fa), (b, fb) = points[k - 1], points[k]
        return fa + (fb - fa) * (x - a) / (b - a)

    return at


def _overlap(curves: list[list[Point]], sides: list[list[float]]) -> list[Point]:
    """Under both densities; or, beside a fixed value, under the tail that passes it."""
    low = sides[0][0] if not curves[0] else -math.inf
    high = sides[1][0] if not curves[1] else math.inf
    heights = [_interpolated(curve, 0.0) for curve in curves if curve]
    xs = sorted({min(max(x, low), high) for curve in curves for x, _ in curve})
    return [(xs[0], 0), *((x, min(height(x) for height in heights)) for x in xs), (xs[-1], 0)]


def design_curve(w: Writer, design: Design, index: Index, pieces: int) -> Scene:
    """β is worked out at the ends of so many `pieces`, and taken as straight between them."""
    from mathsolve.drawing import Axis, Plot

    x, span = design.x, design.span
    value, unit = float(w.scope.value(x)), w.lines.unit_of(x)
    nudge = 0.02 * (abs(value) or span.scale)
    slope = abs(index(value + nudge) - index(value - nudge)) / (2 * nudge)
    reach = _BETA_SPAN / slope if 0 < slope < math.inf else 5 * nudge
    below, above = (
        min(reach, 0.6 * (value - span.low)),
        min(reach, 1.5 * (value - span.low), 0.9 * (span.high - value)),
    )
    half = pieces // 2
    values = [value + k / half * (above if k > 0 else below) for k in range(-half, half + 1)]
    known = [(each, beta) for each in values if math.isfinite(beta := index(each))]
    beta_at, (low, _), (high, _) = _interpolated(known, known[-1][1]), known[0], known[-1]
    fine = (low + (high - low) * k / _CURVE_POINTS for k in range(_CURVE_POINTS + 1)) if known[1:] else ()
    scale, label = _axis_scale(w, x, unit, value)
    points = [(each / scale, max(Phi(-beta_at(each)), SMALLEST_PROBABILITY)) for each in fine]
    target = max(Phi(-design.target), SMALLEST_PROBABILITY)
    probabilities = [target / 10, min(10 * target, 1.0), *(p for _, p in points)]
    floor, ceiling = max(min(probabilities), target / 1e4), min(max(probabilities), target * 1e5)
    plot = Plot(
        Axis((value - below) / scale, (value + above) / scale, label),
        Axis(floor, ceiling, Sym("p_f"), log=True),
        150,
        85,
    )
    plot.curve(points)
    plot.guides((value / scale, target))
    plot.mark((value / scale, target), w.number(x), (1 if w.bounds[x] == ">=" else -1, 1))
    return plot.scene(f"The probability of failure against {x.name}, with the design marked at the target.")


def _axis_scale(w: Writer, symbol: Sym, unit: Unit, value: float) -> tuple[float, Prose]:
    """The SI worth of 1 on an axis, and its label. A power of ten goes into the label."""
    shown = abs(value) / float(unit.scale)
    exponent = 0 if not shown or 0.01 <= shown < 1e4 else 3 * math.floor(math.log10(shown) / 3)
    if not exponent:
        return float(unit.scale), w.column(symbol, unit)
    factor = stands_for(lift(10) ** exponent, Num(10.0**exponent))
    return float(unit.scale) * 10.0**exponent, prose(
        "{} ({})", symbol, (factor, *((" ", UnitName(unit)) if unit else ()))
    )
