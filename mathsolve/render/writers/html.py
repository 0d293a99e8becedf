"""HTML: a page whose working unfolds step by step, and plain pieces for other people's pages."""

import re
from collections.abc import Sequence
from html import escape

from mathsolve.document.blocks import Block, Equation, Paragraph, heading_of
from mathsolve.document.markup import Element
from mathsolve.render.direction import first_direction
from mathsolve.render.elements import one_full_stop
from mathsolve.render.writers.base import FormatWriter
from mathsolve.render.writers.mathml import mathml

_PUNCTUATION = re.compile(r"[.,;:?!)]+")


class HtmlWriter(FormatWriter):
    folder = suffix = "html"
    arranges = False

    def escape(self, text: str) -> str:
        return escape(text, quote=False).replace('"', "&quot;")

    def maths(self, tex: str, display: bool) -> str:
        return mathml(tex, display)

    def address(self, url: str) -> str:
        return escape(url)

    def right_to_left(self, block: str, kind: str) -> str:
        return f'<div dir="rtl">{block}</div>'

    def spans(self, spans: Sequence[Element]) -> str:
        """A browser would break a line between MathML and the punctuation after it."""
        written = [self.span(span) for span in one_full_stop(spans)]
        for k in range(len(written) - 1):
            if written[k].endswith("</math>") and (marks := _PUNCTUATION.match(written[k + 1])):
                written[k] = f'<span style="white-space:nowrap">{written[k]}{marks[0]}</span>'
                written[k + 1] = written[k + 1][marks.end() :]
        joined = "".join(written)
        return f'<span dir="rtl">{joined}</span>' if first_direction(spans) == "rtl" else joined


class WebPageWriter(HtmlWriter):
    """For a page of its own, where the working unfolds."""

    arranges = True

    def working(self, blocks: Sequence[Block]) -> str:
        """A step for each heading, or with no headings for each display."""
        headed = any(map(heading_of, blocks))
        steps: list[tuple[str, list[Block]]] = []
        for block in blocks:
            if isinstance(block, Paragraph) and block.heading:
                steps.append((self.prose(block.heading), [Paragraph(block.text)]))
            elif not steps or not (headed or _continues(steps[-1][1][-1], block)):
                steps.append((f"Step {len(steps) + 1}", [block]))
            else:
                steps[-1][1].append(block)
        return "\n".join(self.call("step", heading, self.arranged(members)) for heading, members in steps)


class TexHtmlWriter(HtmlWriter):
    """For a site that typesets `\\( \\)` and `\\[ \\]` itself."""

    def maths(self, tex: str, display: bool) -> str:
        tex = escape(tex.replace("\n", " "), quote=False)
        return f"\\[{tex}\\]" if display else f"\\({tex}\\)"


def _continues(before: Block, block: Block) -> bool:
    return isinstance(before, Paragraph) or not isinstance(block, Paragraph | Equation)
