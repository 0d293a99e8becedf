"""HTML to put inside another page: a notebook, the live editor, or a question of an LMS."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from mathsolve.document.blocks import Block
from mathsolve.document.prose import Prose
from mathsolve.document.solution import Solution
from mathsolve.render import pictures, templating
from mathsolve.render.writers.canvas import CanvasTexWriter, CanvasWriter
from mathsolve.render.writers.html import HtmlWriter, TexHtmlWriter

Dialect = Literal["mathml", "tex", "canvas mathml", "canvas tex"]

_WRITERS: dict[Dialect, type[HtmlWriter]] = {
    "mathml": HtmlWriter,
    "tex": TexHtmlWriter,
    "canvas mathml": CanvasWriter,
    "canvas tex": CanvasTexWriter,
}


@dataclass(frozen=True)
class LinePiece:
    """`files` holds the pictures that are not embedded, under names made from their content."""

    html: str
    files: tuple[tuple[str, bytes], ...]


def html_solution(solution: Solution, templates: Path | None = None) -> str:
    """A whole solution with its styles and figures, and no script."""
    with templating.located(templates):
        writer = HtmlWriter(templates=templates)
        problem = writer.fragment(solution, "solutions")
        html = templating.template("html/solution.html.j2", templates).render(problem=problem)
    return _piece(html, writer.files, None).html


def html_piece(
    content: Sequence[Block] | Prose,
    *,
    maths: Dialect = "mathml",
    figures: Literal["svg", "png"] = "svg",
    address: Callable[[str], str] | None = None,
    templates: Path | None = None,
) -> LinePiece:
    """Blocks such as `solution.statement`, or a run of prose, which gets no paragraph around it.

    `tex` maths stands between `\\( \\)` or `\\[ \\]`. `address` turns a picture's name into its `src`.
    Without it the pictures are embedded.
    """
    blocks = [part for part in content if isinstance(part, Block)]
    prose = tuple(part for part in content if not isinstance(part, Block))
    with templating.located(templates):
        writer = _WRITERS[maths](templates=templates)
        if figures == "png":
            writer.picture_kinds = ("png", "jpg", "gif")
        html = writer.blocks(blocks) + writer.prose(prose)
    return _piece(html, writer.files, address)


def _piece(html: str, files: dict[str, bytes], address: Callable[[str], str] | None) -> LinePiece:
    def source(match: re.Match[str]) -> str:
        return address(match[1]) if address else pictures.data_uri(match[1], files[match[1]])

    return LinePiece(pictures.REFERENCE.sub(source, html), tuple(files.items()) if address else ())
