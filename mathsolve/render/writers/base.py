"""What all writers share: the walk over a solution, which hands escaped text to a format's macros."""

import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

from mathsolve.document.blocks import Block, Equation, Figure, Image, Paragraph, Table
from mathsolve.document.book import Edition, Fragment, Paper
from mathsolve.document.markup import Element
from mathsolve.document.prose import Prose
from mathsolve.document.scene import Scene
from mathsolve.document.solution import Solution
from mathsolve.render import pictures, templating
from mathsolve.render.direction import first_direction
from mathsolve.render.elements import (
    one_full_stop,
    plain_title,
    prose_blocks,
    prose_spans,
    prose_tex,
    title_spans,
)
from mathsolve.render.figures.rows import in_rows
from mathsolve.render.lines import lay_out
from mathsolve.render.maths import latex
from mathsolve.render.measure import FONT_SIZE, TEXT_HEIGHT, TEXT_WIDTH, tex_width, text_width
from mathsolve.render.pictures import Picture
from mathsolve.render.tables import Cell, fitted, on_decimal_points
from mathsolve.render.views import BookView

# In ems: the indent of a display with a little to spare, and the width of the answer mark or its letter.
_INDENT = 2.5
_MARK = 2.0
_UNPRINTABLE = re.compile("[\\s\x00-\x1f\x7f-\x9f]+")
_NUMBER = re.compile(r"(-?\d[\d\\,]*)(?:\.[\d\\,]+)?(?:\\times10\^\{-?\d+\})?")
_INVALID = re.compile("[\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Drawing:
    """`source` is the address of a file, or in LaTeX the code that draws it. The size is in points."""

    source: str
    alt: str
    width: float
    height: float


class FormatWriter(ABC):
    """Writes the parts of one document, and keeps the pictures that they refer to in `files`."""

    folder: ClassVar[str]
    suffix: ClassVar[str]
    # The kinds of picture that the format can show. Others are converted to the first.
    picture_kinds: tuple[str, ...] = ("svg", "png", "jpg", "gif", "webp")
    # Whether picture files are named figure-1, figure-2 and so on, or by their content.
    numbers_pictures = True
    # How far a table may shrink before it is cut, and how much wider than TeX's the format's maths is.
    smallest_type = 0.85
    stretch = 1.0

    def __init__(self, paper: Paper = "a4", templates: Path | None = None) -> None:
        self.paper = paper
        self.room = TEXT_WIDTH[paper] / FONT_SIZE / self.stretch
        self.files: dict[str, bytes] = {}
        self.macros = templating.macros(self.block_templates(), templates)

    def block_templates(self) -> tuple[str, ...]:
        return (f"{self.folder}/blocks.{self.suffix}.j2",)

    @abstractmethod
    def escape(self, text: str) -> str:
        """Text of one line, so that it stays text."""

    @abstractmethod
    def maths(self, tex: str, display: bool) -> str:
        """LaTeX of the allowed subset in this format, without its delimiters."""

    def address(self, url: str) -> str:
        """A link's target, which is already percent-encoded."""
        return url

    def variables(self, book: BookView) -> dict[str, object]:
        """What the `document` template is given besides the book."""
        return {}

    def text(self, text: str) -> str:
        if not text.isascii():
            text = unicodedata.normalize("NFC", _INVALID.sub("\ufffd", text))
        return self.escape(_UNPRINTABLE.sub(lambda run: run[0] if run[0] == "\u00a0" else " ", text))

    def bookmark(self, written: str, plain: str) -> str:
        """A title for a place that holds only text. `written` is the title as the page shows it."""
        return self.text(plain)

    def fragment(self, solution: Solution, edition: Edition) -> Fragment:
        worked, keyed = edition == "solutions", edition != "problems"
        return Fragment(
            title=self.spans(title_spans(solution.title)),
            plain_title=plain_title(solution.title),
            source=self.text(solution.source),
            statement=self.blocks(solution.statement) if edition != "answers" else "",
            working=self.working(solution.working) if worked else "",
            remarks=self.blocks(solution.remarks) if worked else "",
            answers=tuple(self.prose((answer.shown,)) for answer in solution.answers if keyed),
            errata=tuple(
                (self.prose((each.symbol,)), self.prose((each.printed,)), self.prose((each.ours,)))
                for each in solution.published
                if keyed and not each.agrees
            ),
            files=tuple(self.files.items()),
        )

    def working(self, blocks: Sequence[Block]) -> str:
        return self.blocks(blocks)

    def blocks(self, blocks: Sequence[Block]) -> str:
        written = (self.block(each, _leads(each, blocks[k + 1 : k + 3])) for k, each in enumerate(blocks))
        return "\n\n".join(filter(None, written))

    def block(self, block: Block, leads: bool) -> str:
        match block:
            case Paragraph(text, heading):
                return self.elements(prose_blocks(text), self.heading(heading), leads)
            case Equation(items, label, note, answer, letter):
                room = self.room - _INDENT - _MARK * answer
                noted = f"({prose_tex(note)})" if note else ""
                displays = lay_out([*map(latex, items)], room, latex(label) if label else "", noted)
                return self.equation(displays, answer, letter, leads)
            case Table(head, rows, foot):
                spans = [[prose_spans(cell) for cell in row] for row in (head, *rows, foot)]
                return self.table(spans[0], spans[1:-1], spans[-1])
            case Figure(scenes):
                rows_of_scenes = in_rows(scenes, TEXT_WIDTH[self.paper])
                return "\n\n".join(self.call("figure", [*map(self.scene, row)]) for row in rows_of_scenes)
            case Image(path, alt):
                return self.call("figure", [self.picture(pictures.read_picture(path), plain_title(alt))])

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
                return self.equation(lay_out([text], self.room - _INDENT), False, "", False)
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
                tex_width(tex) > 0.85 * (self.room - _INDENT),
            )
            for index, tex in enumerate(displays)
        )
        return "\n\n".join(written)

    def table(self, head: "_Row", rows: Sequence["_Row"], foot: "_Row") -> str:
        titles, *cells = ([self.cell(spans) for spans in row] for row in (head, *rows, foot))
        *body, totals = on_decimal_points(cells, self.macros["padded"])
        parts = fitted(titles, body, totals, 0.97 * self.room, self.smallest_type)
        return "\n\n".join(self.call("table", part) for part in parts)

    def cell(self, spans: Sequence[Element]) -> Cell:
        maths, words = _widths(spans)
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

    def scene(self, scene: Scene) -> Drawing:
        from mathsolve.render.figures.svg import svg

        return self.picture(Picture(svg(scene).encode(), "svg", scene.width, scene.height), scene.alt)

    def picture(self, picture: Picture, alt: str) -> Drawing:
        if picture.kind not in self.picture_kinds:
            picture = pictures.converted(picture, self.picture_kinds[0])
        name = picture.name
        self.files[name] = picture.data
        scale = min(1, TEXT_WIDTH[self.paper] / picture.width, TEXT_HEIGHT / picture.height)
        size = (round(scale * side, 1) for side in (picture.width, picture.height))
        return Drawing(pictures.reference(name), self.text(alt), *size)


_Row = Sequence[Sequence[Element]]


def _leads(block: Block, following: Sequence[Block]) -> bool:
    """Whether a block stays on the page of the next. The answers bring along the line before them."""
    match following:
        case [Equation(answer=True), *_] | [Paragraph(text=()), Equation(answer=True)]:
            return True
        case [after, *_] if isinstance(block, Paragraph):
            return not block.text or not isinstance(after, Paragraph)
    return False


def _widths(spans: Sequence[Element]) -> tuple[float, float]:
    """Of the maths and of the words."""
    maths = words = 0.0
    for kind, text, parts in spans:
        inner = (
            _widths(parts) if parts else (tex_width(text), 0) if kind == "maths" else (0, text_width(text))
        )
        maths, words = maths + inner[0], words + inner[1]
    return maths, words
