"""The blocks that a worked solution is made of. Every number in them is already rounded."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from mathsolve.document.prose import Prose
from mathsolve.document.scene import Label, Scene
from mathsolve.maths.expr import Expr


@dataclass(frozen=True)
class Paragraph:
    """Prose, after a bold run-in heading if there is one. The renderer ends the heading with a full stop."""

    text: Prose
    heading: Prose = ()


@dataclass(frozen=True)
class Equation:
    """A display: `label: item  item  (note)`. Items stand side by side, or one below another if too wide.

    `answer` puts the mark ◀ at the right margin, and `letter` is the `a` of `(a)`. The answer is the end of
    the last item, or else `result`, such as a magnitude. Its `sense`, such as "compression", follows it.
    `asked` says what the answer is, and may be left out to save a line.
    """

    items: tuple[Expr, ...]
    label: Expr | None = None
    note: Prose = ()
    answer: bool = False
    letter: str = ""
    result: Prose = ()
    sense: Prose = ()
    asked: Prose = ()


@dataclass(frozen=True)
class Table:
    """One heading per column, the rows, and a row of totals if there is one."""

    head: tuple[Prose, ...]
    rows: tuple[tuple[Prose, ...], ...]
    foot: tuple[Prose, ...] = ()


@dataclass(frozen=True)
class Figure:
    """Drawings side by side, wrapping to further rows where the page is too narrow."""

    scenes: tuple[Scene, ...]


@dataclass(frozen=True)
class Image:
    """The author's own picture."""

    path: Path
    alt: str


Block = Paragraph | Equation | Table | Figure | Image


def heading_of(block: Block) -> Prose:
    """Nothing unless the block is a paragraph that opens a section."""
    return block.heading if isinstance(block, Paragraph) else ()


def maths_in_figures(blocks: Iterable[Block]) -> Iterator[Expr]:
    """The maths of every label that these blocks draw."""
    scenes = (scene for block in blocks if isinstance(block, Figure) for scene in block.scenes)
    labels = (item for scene in scenes for item in scene.items if isinstance(item, Label))
    return (part for label in labels for part in label.text if isinstance(part, Expr))
