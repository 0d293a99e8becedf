"""What all writers share: the walk over a solution's blocks, their arrangement, and the pictures."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

from mathsolve.document.blocks import Block, Equation, Figure, Image, Paragraph, Table
from mathsolve.document.book import Edition, Fragment, Paper
from mathsolve.document.prose import Prose
from mathsolve.document.scene import Scene
from mathsolve.document.solution import Answer, Solution
from mathsolve.render import pictures, templating
from mathsolve.render.displays import (
    SOLUTION,
    displays_of,
    set_apart,
    sharing_lines,
    shortest_displays,
)
from mathsolve.render.elements import (
    plain_title,
    prose_blocks,
    prose_spans,
    title_spans,
)
from mathsolve.render.figures.rows import in_rows
from mathsolve.render.layout import GUTTER, Beside, Stack, arrange
from mathsolve.render.measure import COMPACT, LINEAR, TEXT_HEIGHT
from mathsolve.render.pictures import Picture
from mathsolve.render.restyling import restyled
from mathsolve.render.views import BookView
from mathsolve.render.writers.text import TextWriter


@dataclass(frozen=True)
class Drawing:
    """`source` is the address of a file, or in LaTeX the code that draws it. The size is in points."""

    source: str
    alt: str
    width: float
    height: float


class FormatWriter(TextWriter):
    """Writes the parts of one document, and keeps the pictures that they refer to in `files`."""

    folder: ClassVar[str]
    suffix: ClassVar[str]
    # The kinds of picture that the format can show. Others are converted to the first.
    picture_kinds: tuple[str, ...] = ("svg", "png", "jpg", "gif", "webp")
    # Whether picture files are named figure-1, figure-2 and so on, or by their content.
    numbers_pictures = True
    # How much wider than TeX's the format's maths is.
    stretch = 1.0
    # Whether figures stand beside their text, given templates that allow it.
    arranges = True

    def __init__(self, paper: Paper = "a4", templates: Path | None = None) -> None:
        self.paper = paper
        self.compact = self.arranges and templating.has_built_in_look(self.folder, self.suffix, templates)
        self.page = (COMPACT if self.compact else LINEAR)[paper]._replace(stretch=self.stretch)
        self.room = self.page.ems(self.page.width)
        self.files: dict[str, bytes] = {}
        self.macros = templating.macros(self.block_templates(), templates)
        # A document of the user's own may set the statement and the working apart, so it gets them apart.
        own_document = templates and (templates / self.folder / f"document.{self.suffix}.j2").is_file()
        self.runs_on = self.compact and "solution" in self.macros and not own_document

    def block_templates(self) -> tuple[str, ...]:
        return (f"{self.folder}/blocks.{self.suffix}.j2",)

    def variables(self, book: BookView) -> dict[str, object]:
        """What the `document` template is given besides the book."""
        return {}

    def fragment(self, solution: Solution, edition: Edition) -> Fragment:
        solution = restyled(solution)
        worked, keyed = edition == "solutions", edition != "problems"
        statement, working = (
            solution.statement if edition != "answers" else (),
            solution.working if worked else (),
        )
        if working and self.runs_on:
            statement, working = (*statement, SOLUTION, *working), ()
        return Fragment(
            title=self.spans(title_spans(solution.title)),
            plain_title=plain_title(solution.title),
            source=self.text(solution.source),
            statement=self.arranged(
                statement, sketched=isinstance(statement[1], Figure | Image) if statement[1:] else False
            ),
            working=self.working(working) if working else "",
            remarks=self.blocks(solution.remarks) if worked else "",
            answers=tuple(self.prose(_in_key(answer)) for answer in solution.answers if keyed),
            errata=tuple(
                (self.prose((each.symbol,)), self.prose((each.printed,)), self.prose((each.ours,)))
                for each in solution.published
                if keyed and not each.agrees
            ),
            files=tuple(self.files.items()),
        )

    def working(self, blocks: Sequence[Block]) -> str:
        return self.arranged(blocks)

    def arranged(self, blocks: Sequence[Block], sketched: bool = False) -> str:
        """The sketch of a `sketched` statement stands to the right of its text, other figures to the left."""
        if not self.compact:
            return self.blocks(blocks)
        return _joined(
            self.blocks(part.blocks, part.leads)
            if isinstance(part, Stack)
            else self.beside(part, not (sketched and part.text[0] is blocks[0]))
            for part in arrange(blocks, self.page)
        )

    def beside(self, part: Beside, figure_first: bool) -> str:
        if isinstance(part.rows, Image):
            figure = self.block(part.rows, False)
        else:
            figure = _joined(
                self.call("figure", [self.scene(s, part.scale) for s in row]) for row in part.rows
            )
        whole, text_width = self.room, self.page.width - part.width - GUTTER
        self.room = self.page.ems(text_width)
        text = self.blocks(part.text)
        self.room = whole
        return self.call(
            "beside", figure, text, round(part.width + 0.5, 1), round(text_width - 0.5, 1), figure_first
        )

    def blocks(self, blocks: Sequence[Block], leads: bool = False) -> str:
        """With `leads`, all of them stay on the page of what follows."""
        blocks = sharing_lines(blocks, self.room) if self.compact else blocks
        return _joined(
            self.block(each, leads or _leads(each, blocks[k + 1 : k + 3])) for k, each in enumerate(blocks)
        )

    def block(self, block: Block, leads: bool) -> str:
        match block:
            case Paragraph() if block is SOLUTION:
                return self.call("solution")
            case Paragraph(text, heading):
                return self.elements(prose_blocks(text), self.heading(heading), leads)
            case Equation(answer=True) if self.compact and "answer" in self.macros:
                return self.answer(block, leads)
            case Equation():
                displays = (shortest_displays if self.compact else displays_of)(block, self.room)
                return self.equation(displays, block.answer, block.letter, leads)
            case Table(head, rows, foot):
                spans = [[prose_spans(cell) for cell in row] for row in (head, *rows, foot)]
                return self.table(spans[0], spans[1:-1], spans[-1])
            case Figure(scenes):
                *others, last = (
                    self.call("figure", [*map(self.scene, row)]) for row in in_rows(scenes, self.page.width)
                )
                return _joined([*others, self.call("leading", last) if leads and self.compact else last])
            case Image(path, alt):
                return self.call("figure", [self.picture(pictures.read_picture(path), plain_title(alt))])

    def answer(self, block: Equation, leads: bool) -> str:
        (*before, last), result = set_apart(block, self.room)
        maths, ending = (self.maths(tex, display=True) if tex else "" for tex in (last, result))
        marked = self.call("answer", maths, self.text(block.letter), ending, leads)
        return _joined([self.equation(before, False, "", True), marked])

    def scene(self, scene: Scene, scale: float = 1.0) -> Drawing:
        from mathsolve.render.figures.svg import svg

        return self.picture(
            Picture(svg(scene).encode(), "svg", scale * scene.width, scale * scene.height), scene.alt
        )

    def picture(self, picture: Picture, alt: str) -> Drawing:
        if picture.kind not in self.picture_kinds:
            picture = pictures.converted(picture, self.picture_kinds[0])
        name = picture.name
        self.files[name] = picture.data
        scale = min(1, self.page.width / picture.width, TEXT_HEIGHT / picture.height)
        size = (round(scale * side, 1) for side in (picture.width, picture.height))
        return Drawing(pictures.reference(name), self.text(alt), *size)


def _in_key(answer: Answer) -> Prose:
    """A verdict needs its question."""
    line = (*answer.ask, " ", answer.text.capitalize()) if answer.is_verdict else (answer.shown,)
    return (f"({answer.part})\u00a0", *line) if answer.part else line


def _joined(parts: Iterable[str]) -> str:
    return "\n\n".join(filter(None, parts))


def _leads(block: Block, following: Sequence[Block]) -> bool:
    """Whether a block stays on the page of the next. A last answer brings along the line before it."""
    match following:
        case [Equation(answer=True)] | [Paragraph(text=()), Equation(answer=True)]:
            return True
        case [after, *_] if isinstance(block, Paragraph):
            return not block.text or not isinstance(after, Paragraph)
    return False
