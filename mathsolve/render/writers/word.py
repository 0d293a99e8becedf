"""WordprocessingML, with native equations."""

from collections.abc import Sequence
from html import escape

from mathsolve.document.markup import Element
from mathsolve.document.tex_reader import read_tex
from mathsolve.document.tex_tree import write
from mathsolve.render.elements import curled
from mathsolve.render.measure import width
from mathsolve.render.writers.base import FormatWriter
from mathsolve.render.writers.omml import omml


class WordWriter(FormatWriter):
    folder = "docx"
    suffix = "xml"
    picture_kinds = ("png", "jpg", "gif")
    smallest_type = 1.0
    stretch = 1.3

    def escape(self, text: str) -> str:
        return escape(curled(text))

    def maths(self, tex: str, display: bool) -> str:
        return omml(tex)

    def address(self, url: str) -> str:
        return escape(url)

    def span(self, span: Element, styles: tuple[str, ...] = ()) -> str:
        """Word's runs do not nest, so each carries the styles of all the spans around it."""
        kind, text, parts = span
        if kind in ("text", "code"):
            return self.call("run", self.text(text), (*styles, kind))
        if not parts:
            return super().span(span)
        runs = "".join(self.span(part, (*styles, kind)) for part in parts)
        return self.call("link", runs, self.address(text)) if kind == "link" else runs

    def heading_text(self, spans: Sequence[Element]) -> str:
        return self.span(Element("strong", "", tuple(spans)))

    def equation(self, displays: Sequence[str], answer: bool, letter: str, leads: bool) -> str:
        """Each line of a broken display is an equation of its own, indented to stand under its relation."""
        lines = [line for tex in displays for line in _lines(tex)]
        last = len(lines) - 1
        return "\n".join(
            self.call(
                "equation",
                omml(tex),
                "" if index else self.text(letter),
                answer and index == last,
                leads or index < last,
                indent,
            )
            for index, (tex, indent) in enumerate(lines)
        )


def _lines(tex: str) -> list[tuple[str, float]]:
    """Each with its indent in ems."""
    nodes = read_tex(tex)
    if len(nodes) != 1 or nodes[0].name != "aligned":
        return [(tex, 0)]
    rows = [[cell.parts for cell in row.parts] for row in nodes[0].parts]
    widest = max(width(row[0]) for row in rows)
    return [(write(tuple(node for cell in row for node in cell)), widest - width(row[0])) for row in rows]
