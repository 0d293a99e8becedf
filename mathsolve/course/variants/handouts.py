"""The papers as documents, all in one or a file for each, and where those and the key are written."""

import json
import os
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from hashlib import sha256
from pathlib import Path

from mathsolve.course.faults import counted
from mathsolve.course.style import OutputStyle
from mathsolve.course.variants.key import earlier_key, key_file
from mathsolve.course.variants.papers import Paper
from mathsolve.course.workers import Workers
from mathsolve.document.book import Book, Chapter, Edition, Entry, Fragment
from mathsolve.document.solution import Solution
from mathsolve.problem.quantities import Warn
from mathsolve.render.output import Rendered, render

Sheets = tuple[Fragment, ...]
"""One variant in each of several styles."""

_LONGEST_BYTES = 80
_DEVICE = re.compile(r"(?i)con|prn|aux|nul|com\d|lpt\d")


@dataclass(frozen=True)
class Handouts:
    """Makes documents of papers. `numbers` label the problems, and only an exam has `title` and `authors`."""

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
        """`document` with one argument, as `Workers.map` calls it."""
        return self.document(*arguments)


def _with_students(rendered: Rendered, papers: Sequence[Paper[Sheets]]) -> Rendered:
    students = (paper.student for paper in papers for _ in paper.variants if paper.student)
    solutions = zip(json.loads(rendered.data), students, strict=True)
    data = [{**solution, "student": asdict(student)} for solution, student in solutions]
    return Rendered(f"{json.dumps(data, indent=2, ensure_ascii=False)}\n".encode())


def file_stem(paper: Paper[Sheets]) -> str:
    """The name of a paper's own file: valid on any system, and unique whatever the other papers are."""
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


@dataclass(frozen=True)
class Delivery:
    """Each edition has a file, or if `split` a folder with a file for each paper. `key` is the CSV file."""

    editions: tuple[tuple[Edition, Path], ...]
    key: Path | None = None
    split: bool = False

    @property
    def paths(self) -> list[Path]:
        return [*(path for _, path in self.editions), *([self.key] if self.key else [])]

    def files(
        self, handouts: Handouts, papers: Sequence[Paper[Sheets]], workers: Workers, warn: Warn
    ) -> Iterator[tuple[Path, bytes]]:
        """Each file with its content, made one at a time so that they need not all be in memory."""
        names = [f"{file_stem(paper)}.{handouts.styles[0].format}" for paper in papers] if self.split else []
        for style, (edition, path) in zip(handouts.styles, self.editions, strict=True):
            what = f"Writing the {edition}"
            jobs = [(style, [paper], path / name) for paper, name in zip(papers, names, strict=False)]
            jobs = jobs or [(style, list(papers), path)]
            workers.progress(what, 0, len(jobs))
            documents = zip(jobs, workers.map(handouts.job, jobs), strict=True)
            for done, ((_, members, target), rendered) in enumerate(documents, 1):
                for warning in rendered.warnings:
                    warn(f"{members[0].title}: {warning}" if self.split else warning)
                yield from rendered.at(target).items()
                workers.progress(what, done, len(jobs))
            if self.split and (stale := _left_over(path, names)):
                count = counted(len(stale), "file")
                warn(f"{path} also holds {count} from an earlier run, such as {stale[0]}")
        if self.key:
            yield from earlier_key(self.key, papers, handouts.numbers, warn)
            yield self.key, key_file(papers, handouts.numbers, names)


def into_folder(folder: Path, format: str, edition: Edition | None, split: bool) -> Delivery:
    """`problems.pdf`, `solutions.pdf` and `key.csv`; or if `split`, folders of those names."""
    both: tuple[Edition, ...] = ("solutions",) if format == "json" else ("problems", "solutions")
    editions = (edition,) if edition else both
    paths = tuple((each, folder / (each if split else f"{each}.{format}")) for each in editions)
    return Delivery(paths, folder / "key.csv", split)


def into_file(path: Path, format: str, edition: Edition | None) -> Delivery:
    """`x.pdf` has the solutions, with `x-problems.pdf` and `x-key.csv` beside it. A device takes one file."""
    main: tuple[Edition, Path] = (edition or "solutions", path)
    if format == "json" or path.parent == Path("/dev") or (path.exists() and not path.is_file()):
        return Delivery((main,))
    sheets: tuple[Edition, Path] = ("problems", path.with_stem(f"{path.stem}-problems"))
    return Delivery((main,) if edition else (sheets, main), path.with_name(f"{path.stem}-key.csv"))


def _left_over(folder: Path, names: Sequence[str]) -> list[str]:
    """The documents in a folder that this run does not replace."""
    present = os.listdir(folder) if folder.is_dir() else []
    return sorted({name for name in present if name.endswith(Path(names[0]).suffix)}.difference(names))
