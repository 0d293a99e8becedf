"""Grouping each figure with the working that reads it, so that a format can keep the two together."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from mathsolve.document.blocks import Block, Equation, Figure, Image, Paragraph, Table

_LONGEST_LEAD = 3


@dataclass(frozen=True)
class Panel:
    """`lead` introduces the figure, from its heading on, and `working` follows it up to the next panel."""

    lead: tuple[Block, ...]
    figure: Figure | Image
    working: tuple[Block, ...]

    @property
    def reading(self) -> int:
        """How many blocks of the working must stay with the figure: those up to its first display."""
        displays = (k for k, block in enumerate(self.working, 1) if isinstance(block, Equation | Table))
        return next(displays, 0)


def in_panels(blocks: Sequence[Block]) -> list[Block | Panel]:
    """The same blocks in the same order, with all from the first figure's lead on gathered into panels."""
    places = [k for k, block in enumerate(blocks) if isinstance(block, Figure | Image)]
    starts = [_start_of_lead(blocks, place, before + 1) for before, place in pairwise([-1, *places])]
    grouped: list[Block | Panel] = list(blocks[: starts[0]] if starts else blocks)
    for start, place, end in zip(starts, places, [*starts[1:], len(blocks)], strict=False):
        figure = blocks[place]
        assert isinstance(figure, Figure | Image)
        grouped.append(Panel(tuple(blocks[start:place]), figure, tuple(blocks[place + 1 : end])))
    return grouped


def _start_of_lead(blocks: Sequence[Block], place: int, earliest: int) -> int:
    """The figure's heading if that is near, and else the paragraph just before the figure, if any."""
    near = range(place - 1, max(earliest, place - _LONGEST_LEAD) - 1, -1)
    paragraphs = {k: block for k in near if isinstance(block := blocks[k], Paragraph)}
    heading = next((k for k, block in paragraphs.items() if block.heading), None)
    return place - (place - 1 in paragraphs) if heading is None else heading
