"""Dimension lines, stacked in rows outside everything else on their side of a drawing.

The work is done in a turned frame, whose real axis runs along the dimension and whose imaginary axis
points away from the drawing.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from mathsolve.document.prose import Prose
from mathsolve.document.scene import Arrow, Item, Path
from mathsolve.drawing.geometry import Box, bounds
from mathsolve.drawing.labels import CLEARANCE, LabelRequest, centred, extent
from mathsolve.drawing.obstacles import Obstacle

_STYLE = "text"
_SHAFT = 7.0
_OVERRUN = 3.0
_SHORTEST = 11.0
_OUTSIDE = 9.0


@dataclass(frozen=True)
class Dimension:
    """The distance between two places, measured at right angles to the direction `side`."""

    start: complex
    end: complex
    text: Prose
    side: complex

    @property
    def frame(self) -> complex:
        return self.side / 1j

    @property
    def ends(self) -> tuple[complex, complex]:
        a, b = self.start / self.frame, self.end / self.frame
        return (a, b) if a.real <= b.real else (b, a)

    @property
    def span(self) -> float:
        return abs(((self.end - self.start) / self.frame).real)

    @property
    def half(self) -> complex:
        """Half of the label's size along the line and across it."""
        size, c, s = extent(self.text, _STYLE), abs(self.frame.real), abs(self.frame.imag)
        return complex(size.real * c + size.imag * s, size.real * s + size.imag * c)

    @property
    def fits(self) -> bool:
        """Whether the label can stand in a gap in the line."""
        return self.span >= 2 * (self.half.real + 2 + _SHAFT)

    @property
    def reach(self) -> float:
        """How far the label and the arrows go along the line, either way from its middle."""
        return max(self.half.real, self.span / 2 + (_OUTSIDE if self.span < _SHORTEST else 0))

    def line(self, level: float) -> tuple[complex, complex]:
        a, b = self.ends
        return complex(a.real, level) * self.frame, complex(b.real, level) * self.frame

    def gap(self, level: float) -> Box:
        """The room that the label takes in the middle of the line."""
        middle, size = complex(_centre(self), level) * self.frame, extent(self.text, _STYLE)
        return bounds((middle - size, middle + size), CLEARANCE)


def extension_lines(dimension: Dimension, level: float) -> list[Item]:
    """From the two places out to a level of the turned frame."""
    lines = tuple(
        ((end + 2j) * dimension.frame, complex(end.real, level + _OVERRUN) * dimension.frame)
        for end in dimension.ends
        if level - end.imag > 2
    )
    return [Path(lines, "extension")] if lines else []


def measure(
    dimension: Dimension, level: float, broken: bool, tight: bool = False
) -> tuple[list[Item], list[LabelRequest]]:
    """The line, its arrowheads and its label, at a level of the turned frame.

    The label stands in the line if that is `broken`. Where the line is too short for its arrowheads they
    point in from outside, or with `tight` are left to the neighbouring dimensions.
    """
    frame = dimension.frame
    a, b = dimension.line(level)
    middle = (a + b) / 2
    if broken:
        gap = (dimension.half.real + 2) * frame
        arrows = Arrow((middle - gap, a), "thin"), Arrow((middle + gap, b), "thin")
        return [*arrows, centred(dimension.text, middle, _STYLE)], []
    items: list[Item] = [Path(((a, b),), "thin")]
    spots = [(middle, dimension.side), (middle, -dimension.side)]
    if dimension.span >= _SHORTEST:
        items = [Arrow((middle, a), "thin"), Arrow((middle, b), "thin")]
        spots += [] if tight else [(b, frame), (a, -frame)]
    elif not tight:
        items += [Arrow((a - _OUTSIDE * frame, a), "thin"), Arrow((b + _OUTSIDE * frame, b), "thin")]
        spots = [(b + _OUTSIDE * frame, frame), (a - _OUTSIDE * frame, -frame), *spots]
    return items, [LabelRequest(dimension.text, tuple(spots), _STYLE)]


def stack(
    dimensions: Sequence[Dimension], drawn: Sequence[Obstacle]
) -> tuple[list[Item], list[LabelRequest]]:
    """Dimensions of one side, with their extension lines. Short ones go nearest to the drawing."""
    frame = dimensions[0].frame
    low = min(_centre(each) - each.reach for each in dimensions)
    high = max(_centre(each) + each.reach for each in dimensions)
    outlines = _outlines(drawn, frame)
    level = max(_skyline(outlines, low - 3, high + 3), *(end.imag for d in dimensions for end in d.ends)) + 2
    items: list[Item] = []
    requests: list[LabelRequest] = []
    reach: dict[float, tuple[float, float]] = {}
    rows = _rows(dimensions)
    for index, row in enumerate(rows):
        # The extension lines of the outer rows pass through this one, and a label must keep off them.
        passing = [end.real for outer in rows[index + 1 :] for each in outer for end in each.ends]
        broken = {
            each
            for each in row
            if each.fits and all(abs(x - _centre(each)) > each.half.real + CLEARANCE for x in passing)
        }
        inward = max((each.half.imag for each in broken), default=0)
        level += max(inward + 4, 7)
        for each in row:
            more, wanted = measure(each, level, each in broken, tight=len(row) > 1)
            items += more
            requests += wanted
            for end in each.ends:
                key = round(end.real, 1)
                reach[key] = max(end.imag, reach.get(key, (end.imag,))[0]), level + _OVERRUN
        level += max(each.half.imag if each in broken else 2 * each.half.imag + 5 for each in row)
    starts = {x: max(start, _skyline(outlines, x - 1, x + 1)) + 2.5 for x, (start, _) in reach.items()}
    lines = tuple((complex(x, starts[x]) * frame, complex(x, end) * frame) for x, (_, end) in reach.items())
    return [*items, Path(lines, "extension")], requests


def _centre(dimension: Dimension) -> float:
    return (dimension.ends[0].real + dimension.ends[1].real) / 2


def _rows(dimensions: Iterable[Dimension]) -> list[list[Dimension]]:
    """Each dimension in the first row beyond all that it overlaps."""
    rows: list[list[tuple[float, float, Dimension]]] = []
    for each in sorted(dimensions, key=lambda dimension: dimension.span):
        low, high = (end.real for end in each.ends)
        taken = (n for n, row in enumerate(rows) for a, b, _ in row if a < high - 0.1 and low < b - 0.1)
        index = max(taken, default=-1) + 1
        if index == len(rows):
            rows.append([])
        rows[index].append((low, high, each))
    return [[each for _, _, each in row] for row in rows]


_Outline = tuple[float, float, float, Obstacle, complex]


def _outlines(drawn: Iterable[Obstacle], frame: complex) -> list[_Outline]:
    """(top, left, right, obstacle, frame) for each obstacle, measured in the turned frame, highest first."""
    c, s = frame.real, frame.imag
    found = []
    for each in drawn:
        left, bottom, right, top = each.box
        x, y, w, h = (left + right) / 2, (bottom + top) / 2, (right - left) / 2, (top - bottom) / 2
        along, wide = x * c + y * s, w * abs(c) + h * abs(s)
        found.append((y * c - x * s + w * abs(s) + h * abs(c), along - wide, along + wide, each, frame))
    return sorted(found, key=lambda outline: -outline[0])


def _skyline(outlines: Iterable[_Outline], low: float, high: float) -> float:
    """The highest ink between two places of the turned frame."""
    best = -1e9
    for top, left, right, each, frame in outlines:
        if top <= best:
            break
        if right < low or high < left:
            continue
        if not each.strokes:
            return top
        for stroke in each.strokes:
            for a, b in pairwise([point / frame for point in stroke]):
                best = max(best, _highest(a, b, low - each.reach, high + each.reach) + each.reach)
    return best


def _highest(a: complex, b: complex, low: float, high: float) -> float:
    a, b = (a, b) if a.real <= b.real else (b, a)
    if b.real < low or high < a.real:
        return -1e9
    if b.real - a.real < 1e-6:
        return max(a.imag, b.imag)
    slope = (b - a).imag / (b - a).real
    return a.imag + slope * ((min(b.real, high) if slope > 0 else max(a.real, low)) - a.real)
