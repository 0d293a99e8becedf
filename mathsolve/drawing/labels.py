"""Finding a clear place for a label, near its anchor or else with a leader, and wrapping a caption."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import product

from mathsolve.document.prose import Inline, Prose
from mathsolve.document.scene import STYLES, Item, Label, Path
from mathsolve.drawing.geometry import Box, bounds, heading, unit
from mathsolve.drawing.obstacles import Obstacles
from mathsolve.render.figures.lettering import typeset

CLEARANCE = 1.3
_GAP = 2.6
_NEAR = (0.0, 2.0, 4.5, 8.0, 12.0)
_FAR = (11.0, 18.0, 27.0, 40.0, 60.0, 90.0, 135.0, 200.0, 300.0)


@dataclass(frozen=True)
class LabelRequest:
    """A label that wants a place. Each of `spots` is an anchor and a preferred direction, best first.

    A direction of 0 asks for the label to be centred on the anchor. An `optional` label is left out
    rather than given a leader, `leader` asks for one in any case, and `on_fill` allows a fill beneath.
    """

    text: Prose
    spots: tuple[tuple[complex, complex], ...]
    style: str = "text"
    optional: bool = False
    on_fill: bool = False
    leader: bool = False


def extent(text: Prose, style: str) -> complex:
    """Half of the width and of the height of a label."""
    line = typeset(text)
    return complex(line.width, line.height + line.depth) * STYLES[style].size / 2


def centred(text: Prose, centre: complex, style: str) -> Label:
    line = typeset(text)
    return Label(centre - 0.5j * (line.height - line.depth) * STYLES[style].size, text, style)


def place(request: LabelRequest, obstacles: Obstacles, limits: tuple[float, float]) -> list[Item]:
    """The label at its best clear place between the left and right `limits`, with any leader."""
    half = extent(request.text, request.style)

    def clear(boxes: Iterator[tuple[complex, Box]]) -> Iterator[tuple[complex, Box]]:
        for anchor, box in boxes:
            if limits[0] <= box.left and box.right <= limits[1] and obstacles.is_clear(box, request.on_fill):
                yield anchor, box

    for _, box in clear(_boxes(request.spots, half, () if request.leader else _NEAR)):
        return [centred(request.text, box.centre, request.style)]
    if request.optional:
        return []
    for anchor, box in clear(_boxes(request.spots[:1], half, _FAR)):
        end = box.nearest(anchor)
        start = anchor + 1.5 * unit(end - anchor)
        crossed = (each for each in obstacles.near(bounds((start, end), 1)) if isinstance(each.item, Label))
        if not any(each.box.cut_by(start, end, 0.8) for each in crossed):
            return [centred(request.text, box.centre, request.style), Path(((start, end),), "thin")]
    above = max(each.box.top for each in obstacles.all) + half.imag + _GAP
    return [centred(request.text, complex(request.spots[0][0].real, above), request.style)]


def _boxes(
    spots: tuple[tuple[complex, complex], ...], half: complex, rings: tuple[float, ...]
) -> Iterator[tuple[complex, Box]]:
    across, up = half.real + CLEARANCE, half.imag + CLEARANCE
    for index, turn, ring in _trials(len(spots), rings):
        anchor, preferred = spots[index]
        way = (preferred or 1j) * turn if preferred or ring else 0j
        x = anchor.real + way.real * (_GAP + ring) + half.real * max(-1.0, min(1.0, 2 * way.real))
        y = anchor.imag + way.imag * (_GAP + ring) + half.imag * max(-1.0, min(1.0, 2 * way.imag))
        yield anchor, Box(x - across, y - up, x + across, y + up)


@cache
def _trials(spots: int, rings: tuple[float, ...]) -> list[tuple[int, complex, float]]:
    """Every (spot, turn, extra distance), cheapest first. A right angle costs as much as 6 pt."""
    turns = (0, 22.5, -22.5, 45, -45, 67.5, -67.5, 90, -90, 112.5, -112.5, 135, -135, 157.5, -157.5, 180)
    trials = [each for spot in range(spots) for each in product([spot], turns[:5] if spot else turns, rings)]
    trials.sort(key=lambda trial: 2.2 * trial[0] + (abs(trial[1]) / 90) ** 0.7 * 6 + trial[2])
    return [(spot, heading(turn), ring) for spot, turn, ring in trials]


def wrapped(text: Prose, width: float) -> list[Prose]:
    """Lines of at most `width` ems, broken at spaces and at each newline. Maths is never broken."""
    lines: list[Prose] = []
    line: Prose = ()
    for space, word in _words(text):
        longer = _joined(line, (" ", *word) if line else word)
        if line and ("\n" in space or typeset(longer).width > width):
            lines.append(line)
            longer = word
        line = longer
    return [*lines, line] if line else lines


def _words(text: Prose) -> list[tuple[str, Prose]]:
    """Each unbreakable piece, after the space before it."""
    words: list[tuple[str, Prose]] = [("", ())]
    for part in text:
        pieces: list[Inline] = [*re.split(r"([ \t\n]+)", part)] if isinstance(part, str) else [part]
        for index, piece in enumerate(pieces):
            if index % 2:
                words.append((str(piece), ()))
            elif piece != "":
                words[-1] = words[-1][0], (*words[-1][1], piece)
    return [(space, word) for space, word in words if word]


def _joined(line: Prose, more: Prose) -> Prose:
    for part in more:
        if line and isinstance(part, str) and isinstance(line[-1], str):
            line = (*line[:-1], line[-1] + part)
        else:
            line = (*line, part)
    return line
