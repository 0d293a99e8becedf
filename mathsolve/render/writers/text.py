"""Prose, displays and tables in one format: each piece is escaped and handed to the format's macros."""

import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Sequence

from mathsolve.document.markup import Element
from mathsolve.document.prose import Prose
from mathsolve.render import templating
from mathsolve.render.direction import first_direction
from mathsolve.render.displays import (
    INDENT,
)
from mathsolve.render.elements import (
    one_full_stop,
    prose_spans,
)
from mathsolve.render.lines import lay_out
from mathsolve.render.measure import span_widths, tex_width
from mathsolve.render.tables import Cell, fitted, on_decimal_points

_Row = Sequence[Sequence[Element]]
_UNPRINTABLE = re.compile("[\\s\x00-\x1f\x7f-\x9f]+")
_NUMBER = re.compile(r"(-?\d[\d\\,]*)(?:(?:\.|\{,\})[\d\\,]+)?(?:\\times10\^\{-?\d+\})?")
_INVALID = re.compile("[\ud800-\udfff\ufffe\uffff]")


class TextWriter(ABC):
    """`room` is the width of the text in ems."""

    macros: templating.Macros
    room: float
    # How far a table may shrink before it is cut.
    smallest_type = 0.85

    @abstractmethod
    def escape(self, text: str) -> str:
        """Text of one line, so that it stays text."""

    @abstractmethod
    def maths(self, tex: str, display: bool) -> str:
        """LaTeX of the allowed subset in this format, without its delimiters."""

    def address(self, url: str) -> str:
        """A link's target, which is already percent-encoded."""
        return url

    def text(self, text: str) -> str:
        if not text.isascii():
            text = unicodedata.normalize("NFC", _INVALID.sub("\ufffd", text))
        return self.escape(_UNPRINTABLE.sub(lambda run: run[0] if run[0] == "\u00a0" else " ", text))

    def bookmark(self, written: str, plain: str) -> str:
        """A title for a place that holds only text. `written` is the title as the page shows it."""
        return self.text(plain)

    def call(self, macro: str, *arguments: object) -> str:
        return self.macros[macro](*arguments).strip("\n")

    def heading(self, heading: Prose) -> str:
        if not heading:
            return ""
        spans = prose_spans(heading)
        ended = spans[-1].kind == "text" and spans[-1].text.endswith((".", "?", "!", ":"))
        return self.heading_text(spans if ended else [*spans, Element("text", ".")])

    def heading_text(self, spans: Sequence[Element]) -> str:
        return self.spans(spans)

    def elements(self, elements: Sequence[Element], heading: str = "", leads: bool = False) -> str:
        """Blocks of prose. `leads` says that the last must stay on the page of what follows it."""
        if heading and (not elements or elements[0].kind != "paragraph"):
            elements = [Element("paragraph"), *elements]
        kinds = [element.kind for element in elements[1:]]
        stays = [*(kind in ("display", "table", "bullets", "numbers") for kind in kinds), leads]
        written = []
        for index, each in enumerate(elements):
            text = self.element(each, "" if index else heading, stays[index])
            turned = first_direction([each]) == "rtl" and not (heading and index == 0)
            written.append(self.right_to_left(text, each.kind) if turned else text)
        return "\n\n".join(written)

    def right_to_left(self, block: str, kind: str) -> str:
        """A written block of prose that starts in a script such as Arabic or Hebrew."""
        return block

    def element(self, element: Element, heading: str, leads: bool) -> str:
        kind, text, parts = element
        match kind:
            case "paragraph":
                return self.call("paragraph", self.spans(parts).strip(" "), heading, leads)
            case "display":
                return self.equation(lay_out([text], self.room - INDENT), False, "", False)
            case "bullets" | "numbers":
                return self.call(
                    "list", [self.elements(item.parts) for item in parts], int(text) if text else None
                )
            case "listing":
                lines = (self.span(Element("code", line)) for line in text.split("\n") if line.strip())
                return self.call("paragraph", self.span(Element("break")).join(lines), "", leads)
            case "table":
                head, *rows = ([cell.parts for cell in row.parts] for row in parts)
                return self.table(head, rows, [])
        return self.call("quote", self.elements(parts))

    def equation(self, displays: Sequence[str], answer: bool, letter: str, leads: bool) -> str:
        last = len(displays) - 1
        written = (
            self.call(
                "equation",
                self.maths(tex, display=True),
                "" if index else self.text(letter),
                answer and index == last,
                leads or index < last,
                tex_width(tex) > 0.85 * (self.room - INDENT),
            )
            for index, tex in enumerate(displays)
        )
        return "\n\n".join(written)

    def table(self, head: _Row, rows: Sequence[_Row], foot: _Row) -> str:
        titles, *cells = ([self.cell(spans) for spans in row] for row in (head, *rows, foot))
        *body, totals = on_decimal_points(cells, self.macros["padded"])
        parts = fitted(titles, body, totals, 0.97 * self.room, self.smallest_type)
        return "\n\n".join(self.call("table", part) for part in parts)

    def cell(self, spans: Sequence[Element]) -> Cell:
        maths, words = span_widths(spans)
        number = _NUMBER.fullmatch(spans[0].text) if len(spans) == 1 and maths else None
        point = tex_width(number[1]) if number else None
        return Cell(self.spans(spans), maths + words, words > maths and words > 1.5, point)

    def prose(self, prose: Prose) -> str:
        return self.spans(prose_spans(prose))

    def spans(self, spans: Sequence[Element]) -> str:
        return "".join(map(self.span, one_full_stop(spans)))

    def span(self, span: Element) -> str:
        kind, text, parts = span
        match kind:
            case "text":
                return self.text(text)
            case "maths" | "display":
                return self.call("inline", self.maths(text, display=False))
            case "code":
                return self.call("code", self.text(text))
            case "link":
                return self.call("link", self.spans(parts), self.address(text))
            case "break":
                return self.macros["line_break"]()
        return self.call(kind, self.spans(parts))
