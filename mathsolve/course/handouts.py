"""The papers as documents: all in one, or a file for each."""

import json
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from hashlib import sha256
from pathlib import Path

from mathsolve.course.papers import Paper
from mathsolve.course.style import OutputStyle
from mathsolve.document.book import Book, Chapter, Entry, Fragment
from mathsolve.document.solution import Solution
from mathsolve.render.output import Rendered, render

Sheets = tuple[Fragment, ...]
"""One variant in each of several styles."""

_LONGEST_BYTES = 80
_DEVICE = re.compile(r"(?i)con|prn|aux|nul|com\d|lpt\d")


@dataclass(frozen=True)
class Handouts:
    """`numbers` are those of the problems. `title` and `authors` are an exam's."""

    styles: tuple[OutputStyle, ...]
    numbers: tuple[str, ...]
    title: str = ""
    authors: tuple[str, ...] = ()

    def sheets(self, solution: Solution) -> Sheets:
        return tuple(style.fragment(solution) for style in self.styles)

    def document(self, style: OutputStyle, papers: Sequence[Paper[Sheets]], path: Path | None) -> Rendered:
        """Each paper starts a page and counts its own pages."""
        index = self.styles.index(style)
        chapters = []
        for paper in papers:
            numbered = zip(paper.variants, self.numbers, strict=True)
            entries = tuple(Entry(variant.product[index], number) for variant, number in numbered)
            chapters.append(Chapter(entries, paper.title, handout=True))
        book = Book(tuple(chapters), self.title, self.authors, style.paper, style.edition)
        rendered = render(book, style.format, style.options, path)
        return _with_students(rendered, papers) if style.format == "json" and papers[0].student else rendered

    def job(self, arguments: tuple[OutputStyle, list[Paper[Sheets]], Path]) -> Rendered:
        return self.document(*arguments)


def _with_students(rendered: Rendered, papers: Sequence[Paper[Sheets]]) -> Rendered:
    students = (paper.student for paper in papers for _ in paper.variants if paper.student)
    solutions = zip(json.loads(rendered.data), students, strict=True)
    data = [{**solution, "student": asdict(student)} for solution, student in solutions]
    return Rendered(f"{json.dumps(data, indent=2, ensure_ascii=False)}\n".encode())


def file_stem(paper: Paper[Sheets]) -> str:
    """Safe on any system, and different for each student. It does not depend on the other papers."""
    if paper.student is None:
        return f"variant-{paper.number:03}"
    id = _slug(paper.student.id)
    if id != paper.student.id or _DEVICE.fullmatch(id):
        id = f"{id}-{sha256(paper.student.id.encode()).hexdigest()[:6]}".lstrip("-")
    return f"{id}_{_slug(paper.student.name)}".rstrip("_")


def _slug(text: str) -> str:
    """The letters and digits of any script, with hyphens between the words."""
    words = "".join(char if unicodedata.category(char)[0] in "LMN" else " " for char in text).split()
    return "-".join(words).encode()[:_LONGEST_BYTES].decode(errors="ignore")
