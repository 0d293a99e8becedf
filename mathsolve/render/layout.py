"""Arranging a page: a figure beside its working where that saves room, and short equations on one line."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from mathsolve.document.blocks import Block, Equation, Figure, Paragraph, Table
from mathsolve.document.panels import Panel
from mathsolve.document.prose import Prose
from mathsolve.document.scene import FONT_SIZE, SMALL_FONT_SIZE, STYLES, Label, Scene
from mathsolve.render.elements import prose_spans, prose_tex
from mathsolve.render.figures.rows import in_rows, width_of
from mathsolve.render.lines import lay_out
from mathsolve.render.maths import latex
from mathsolve.render.measure import PageSize, span_widths, tex_height, tex_width

GUTTER = 14.0
"""In points, between a figure and the text beside it."""
INDENT = 2.5
MARK = 2.0
"""In ems: the indent of a display with a little to spare, and the width of the answer's mark."""

_NARROWEST = 17.0
_TALLEST = 330.0
_WORTH_IT = 6.0
_LINE, _SPACE, _ROW = 1.25, 0.7, 1.7
_MOST_ON_A_LINE = 3


@dataclass(frozen=True)
class Beside:
    """The figure in `rows`, at `scale` and `width` points wide, with `text` beside it and `rest` below."""

    rows: list[list[Scene]]
    scale: float
    width: float
    text: tuple[Block, ...]
    rest: tuple[Block, ...]
    saved: float


def displays_of(equation: Equation, room: float) -> list[str]:
    """The lines of LaTeX that hold an equation within a text of `room` ems."""
    note = f"({prose_tex(equation.note)})" if equation.note else ""
    label = latex(equation.label) if equation.label else ""
    return lay_out([*map(latex, equation.items)], room - INDENT - MARK * equation.answer, label, note)


def sharing_lines(blocks: Sequence[Block], room: float) -> list[Block]:
    """With neighbouring equations joined where they fit on a line, and none has a label, note or mark."""
    shared: list[Block] = []
    for block in blocks:
        last = shared[-1] if shared else None
        if isinstance(last, Equation) and isinstance(block, Equation) and _is_bare(last) and _is_bare(block):
            both = replace(last, items=last.items + block.items)
            if len(both.items) <= _MOST_ON_A_LINE and len(displays_of(both, room - 1)) == 1:
                shared[-1] = both
                continue
        shared.append(block)
    return shared


def _is_bare(equation: Equation) -> bool:
    return not (equation.label or equation.note or equation.answer or equation.letter)


def beside(panel: Panel, page: PageSize) -> Beside | None:
    """The arrangement side by side that saves the most height, or None if stacking is as good."""
    if not isinstance(panel.figure, Figure) or not (panel.lead or panel.working):
        return None
    scenes = panel.figure.scenes
    stacked = _height_of_rows(in_rows(scenes, page.width), page)
    options = (
        option
        for rows in _ways_to_stack(scenes)
        for scale in dict.fromkeys((1.0, _least_scale(scenes)))
        if (option := _arranged(panel, rows, scale, stacked, page))
    )
    # A figure is made smaller only if that gains a couple of lines.
    best = max(options, key=lambda each: each.saved - 25 * (each.scale < 1), default=None)
    return best if best and best.saved > _WORTH_IT else None


def _ways_to_stack(scenes: Sequence[Scene]) -> Iterator[list[list[Scene]]]:
    widest = max(scene.width for scene in scenes)
    for width in sorted({max(widest, width_of(scenes[:count])) for count in range(1, len(scenes) + 1)}):
        yield in_rows(scenes, width + 0.1)


def _least_scale(scenes: Sequence[Scene]) -> float:
    """That at which the smallest labels are still of the smallest size allowed."""
    sizes = (STYLES[item.style].size for scene in scenes for item in scene.items if isinstance(item, Label))
    return math.ceil(100 * SMALL_FONT_SIZE / min(sizes, default=FONT_SIZE)) / 100


def _arranged(
    panel: Panel, rows: list[list[Scene]], scale: float, stacked: float, page: PageSize
) -> Beside | None:
    width, height = scale * max(map(width_of, rows)), scale * _height_of_rows(rows, page)
    room = page.ems(page.width - width - GUTTER)
    if room < _NARROWEST or height > _TALLEST:
        return None
    blocks, least = (*panel.lead, *panel.working), len(panel.lead) + panel.reading

    def tall(some: Sequence[Block], ems: float) -> float:
        return page.font_size * sum(_height(block, ems) for block in sharing_lines(some, ems))

    best: Beside | None = None
    for count in _places_to_stop(blocks, max(least, 1)):
        text = tall(blocks[:count], room)
        if text > _TALLEST:
            break
        saved = stacked + tall(blocks[:count], page.ems(page.width)) - max(height, text)
        if best is None or saved > best.saved:
            best = Beside(rows, scale, width, blocks[:count], blocks[count:], saved)
        if text >= height:
            break
    return best


def _places_to_stop(blocks: Sequence[Block], least: int) -> Iterator[int]:
    """How many blocks may stand beside a figure. A paragraph is not parted from the display after it."""
    for count in range(least, len(blocks) + 1):
        leads_on = isinstance(blocks[count - 1], Paragraph) and count < len(blocks)
        if not leads_on or (isinstance(after := blocks[count], Paragraph) and after.heading):
            yield count


def _height_of_rows(rows: list[list[Scene]], page: PageSize) -> float:
    return sum(row[0].height + _SPACE * page.font_size for row in rows)


def _height(block: Block, room: float) -> float:
    """An estimate in ems. It is infinite for a block that is too wide for the room."""
    match block:
        case Paragraph(text, heading):
            width = 1.15 * _width(heading) + _width(text)
            return _LINE * math.ceil(width / (room - 1.5)) + _SPACE
        case Equation():
            displays = displays_of(block, room)
            fits = all(tex_width(each) <= room - INDENT + 1 and each.count("\n") < 5 for each in displays)
            return sum(tex_height(each) + _SPACE for each in displays) if fits else math.inf
        case Table(head, rows, foot):
            lines = [head, *rows, *([foot] if foot else [])]
            widths = (max(_width(line[k]) for line in lines if k < len(line)) + 1 for k in range(len(head)))
            return _ROW * len(lines) + 2 * _SPACE if sum(widths) <= 0.95 * room else math.inf
    return math.inf


def _width(words: Prose) -> float:
    return sum(span_widths(prose_spans(words)))
