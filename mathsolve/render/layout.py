"""Arranging a page: a figure beside its working where that saves room."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from typing import NamedTuple

from mathsolve.document.blocks import Block, Equation, Figure, Image, Paragraph, Table, heading_of
from mathsolve.document.prose import Prose
from mathsolve.document.scene import FONT_SIZE, SMALL_FONT_SIZE, STYLES, Label, Scene
from mathsolve.render.displays import INDENT, MARK, SOLUTION, displays_of, set_apart, sharing_lines
from mathsolve.render.elements import prose_spans
from mathsolve.render.figures.rows import in_rows, width_of
from mathsolve.render.measure import PageSize, span_widths, tex_height, tex_width
from mathsolve.render.pictures import read_picture

GUTTER = 14.0
"""In points, between a figure and the text beside it."""

_NARROWEST = 17.0
_TALLEST = 330.0
_WORTH_IT = 6.0
_LINE, _SPACE, _ROW = 1.25, 0.7, 1.7
_LONGEST_LEAD, _MOST_BEFORE = 3, 10


@dataclass(frozen=True)
class Stack:
    """Blocks one below another. If it `leads`, they all stay on the page of what follows."""

    blocks: Sequence[Block]
    leads: bool = False


@dataclass(frozen=True)
class Beside:
    """A figure in `rows`, or an image, at `scale` and `width` points wide, with `text` beside it."""

    rows: list[list[Scene]] | Image
    scale: float
    width: float
    text: Sequence[Block]


class _Option(NamedTuple):
    """An arrangement that takes the blocks from `start` to `end`, and the height that it saves."""

    saved: float
    start: int
    end: int
    beside: Beside


def arrange(blocks: Sequence[Block], page: PageSize) -> Iterator[Stack | Beside]:
    """Each figure with the text that reads it: side by side where that saves room, and else on one page."""
    places = [k for k, block in enumerate(blocks) if isinstance(block, Figure | Image)]
    leads = [_start_of_lead(blocks, place, before + 1) for before, place in pairwise([-1, *places])]
    done = 0
    for lead, place, limit in zip(leads, places, [*leads[1:], len(blocks)], strict=False):
        read = _end_of_reading(blocks, place, limit)
        starts, ends = (
            _starts(blocks, lead, done),
            [k for k in range(read, limit + 1) if _may_part(blocks, k)],
        )
        best = max(_options(blocks, place, starts, ends, page), key=lambda each: each.saved, default=None)
        if best and best.saved > _WORTH_IT:
            yield from (Stack(blocks[done : best.start]), best.beside)
            done = best.end
        else:
            yield from (Stack(blocks[done:lead]), Stack(blocks[lead : read - 1], leads=True))
            done = read - 1
            if done == place:
                yield Stack([blocks[place]])
                done += 1
    yield Stack(blocks[done:])


def _start_of_lead(blocks: Sequence[Block], place: int, earliest: int) -> int:
    """The figure's heading if that is near, and else the paragraph just before the figure, if any."""
    near = range(place - 1, max(earliest, place - _LONGEST_LEAD) - 1, -1)
    near = range(place - 1, max([near.stop, *(k for k in near if blocks[k] is SOLUTION)]), -1)
    introduced = place - 1 in near and isinstance(blocks[place - 1], Paragraph)
    return next((k for k in near if heading_of(blocks[k])), place - introduced)


def _end_of_reading(blocks: Sequence[Block], place: int, limit: int) -> int:
    """Just after the figure's first display, or after the figure if it closes a section."""
    opens_working = not any(heading_of(each) and each is not SOLUTION for each in blocks[:place])
    for k in range(place + 1, limit):
        if blocks[k] is SOLUTION or (heading_of(blocks[k]) and not opens_working):
            break
        if isinstance(blocks[k], Equation | Table):
            return k + 1
    return place + 1


def _starts(blocks: Sequence[Block], lead: int, earliest: int) -> list[int]:
    """Where the text beside a figure may begin: at its lead, or further up under the same heading."""
    starts = [lead]
    for k in range(lead - 1, max(earliest, lead - _MOST_BEFORE) - 1, -1):
        if blocks[k] is SOLUTION:
            break
        if heading_of(blocks[k + 1]) and not _only_names_figure(blocks, k + 1):
            break
        starts += [k] if _may_part(blocks, k) else []
    return starts


def _only_names_figure(blocks: Sequence[Block], place: int) -> bool:
    """Whether a block is a heading with nothing under it but a figure. Beside other text, it is left out."""
    heading, figure, *after = blocks[place : place + 3] if place + 1 < len(blocks) else (None, None)
    is_bare = isinstance(heading, Paragraph) and not heading.text and heading is not SOLUTION
    return is_bare and isinstance(figure, Figure) and all(map(heading_of, after))


def _may_part(blocks: Sequence[Block], place: int) -> bool:
    """Whether the text may change its width here. A paragraph is not parted from what it leads up to."""
    if place and blocks[place - 1] is SOLUTION:
        return False
    return (
        place in (0, len(blocks))
        or not isinstance(blocks[place - 1], Paragraph)
        or bool(heading_of(blocks[place]))
    )


def _options(
    blocks: Sequence[Block], place: int, starts: list[int], ends: list[int], page: PageSize
) -> Iterator[_Option]:
    figure = blocks[place]
    if isinstance(figure, Image):  # It is measured as a drawing that may not shrink.
        picture = read_picture(figure.path)
        scenes: Sequence[Scene] = [Scene("", picture.width, picture.height)]
    else:
        assert isinstance(figure, Figure)
        scenes = figure.scenes
    stacked = _height_of_rows(in_rows(scenes, page.width), page)
    scales = {1.0} if isinstance(figure, Image) else {1.0, _least_scale(scenes)}
    unheaded = place > 0 and _only_names_figure(blocks, place - 1)

    def tall(some: Sequence[Block], points: float) -> float:
        room = page.ems(points)
        return page.font_size * sum(_height(block, room) for block in sharing_lines(some, room))

    for rows, scale in product(_ways_to_stack(scenes), scales):
        width, height = max(width_of(row, scale) for row in rows), scale * _height_of_rows(rows, page)
        if page.ems(page.width - width - GUTTER) < _NARROWEST or height > _TALLEST:
            continue
        for start in starts:
            for end in ends:
                text = [*blocks[start : place - unheaded], *blocks[place + 1 : end]]
                if (narrow := tall(text, page.width - width - GUTTER)) > _TALLEST:
                    break
                # A figure shrinks, or stands by another heading's working, only if that gains some lines.
                cost = 25 * (scale < 1) + 10 * sum(bool(heading_of(each)) for each in text[1:])
                saved = stacked + tall(text, page.width) - max(height, narrow) - cost
                if text:
                    yield _Option(
                        saved,
                        start,
                        end,
                        Beside(figure if isinstance(figure, Image) else rows, scale, width, text),
                    )
                if narrow >= height:
                    break


def _ways_to_stack(scenes: Sequence[Scene]) -> Iterator[list[list[Scene]]]:
    widest = max(scene.width for scene in scenes)
    for width in sorted({max(widest, width_of(scenes[:count])) for count in range(1, len(scenes) + 1)}):
        yield in_rows(scenes, width + 0.1)


def _least_scale(scenes: Sequence[Scene]) -> float:
    """That at which the smallest labels are still of the smallest size allowed."""
    sizes = (STYLES[item.style].size for scene in scenes for item in scene.items if isinstance(item, Label))
    return math.ceil(100 * SMALL_FONT_SIZE / min(sizes, default=FONT_SIZE)) / 100


def _height_of_rows(rows: list[list[Scene]], page: PageSize) -> float:
    return sum(row[0].height + _SPACE * page.font_size for row in rows)


def _height(block: Block, room: float) -> float:
    """An estimate in ems. It is infinite for a block that is too wide for the room."""
    match block:
        case Paragraph(text, heading):
            width = 1.15 * _width(heading) + _width(text)
            return _LINE * math.ceil(width / (room - 1.5)) + _SPACE
        case Equation():
            displays, result = set_apart(block, room) if block.answer else (displays_of(block, room), "")
            fits = tex_width(result) < room - MARK - 2 and all(
                tex_width(each) <= room - INDENT + 1 and each.count("\n") < 7 and each.count("{aligned}") < 3
                for each in displays
            )
            displays[-1] += result
            return sum(tex_height(each) + _SPACE for each in displays) if fits else math.inf
        case Table(head, rows, foot):
            lines = [head, *rows, *([foot] if foot else [])]
            widths = (max(_width(line[k]) for line in lines if k < len(line)) + 1 for k in range(len(head)))
            return _ROW * len(lines) + 2 * _SPACE if sum(widths) <= 0.95 * room else math.inf
    return math.inf


def _width(words: Prose) -> float:
    return sum(span_widths(prose_spans(words)))
