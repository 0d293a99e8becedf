"""What goes into a manual or an exam, and the contents that a folder of problems implies."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from mathsolve.document.book import Paper
from mathsolve.errors import InputError, Position
from mathsolve.house_style import PLAIN_STYLE, HouseStyle
from mathsolve.problem.decoding import read_text
from mathsolve.problem.fields import Field
from mathsolve.problem.model import Problem
from mathsolve.problem.reader import load_problem, with_givens
from mathsolve.problem.yaml_tree import read_fields

SUFFIXES = (".yaml", ".yml")
BOOK_NAMES = tuple(f"book{suffix}" for suffix in SUFFIXES)

_NUMBERED = re.compile(r"(?i)(?:ch(?:apter)?[-_. ]*)?(\d{1,6})(?:[-_. ]+(.*))?")
_PROBLEM_KEY = re.compile(r"(?im)^find\s*:")


@dataclass(frozen=True)
class Item:
    """One problem file, with what a book changes in it. Its figure may lie anywhere under `root`."""

    path: Path
    root: Path | None = None
    givens: tuple[tuple[str, Field], ...] = ()
    id: str = ""
    title: str = ""
    units: str = ""
    style: HouseStyle = PLAIN_STYLE

    def load(self) -> Problem:
        written = load_problem(self.path, self.root)
        problem = replace(
            with_givens(written, dict(self.givens)),
            id=self.id or written.id,
            title=self.title or written.title,
            units=self.units or written.units,
            style=written.style | self.style,
        )
        if not self.givens:
            return problem
        # Imported late, so that a rebuild with nothing to solve does not load the engine.
        from mathsolve.course.statement.typed_values import stale_values

        return replace(problem, warnings=(*problem.warnings, *stale_values(written, problem)))


@dataclass(frozen=True)
class BookChapter:
    """A chapter. One without a title holds problems that stand in no chapter."""

    items: tuple[Item, ...]
    title: str = ""
    number: str = ""


@dataclass(frozen=True)
class Contents:
    """`faults` are entries of a book file that name nothing. The rest can be built without them."""

    parts: tuple[BookChapter, ...]
    where: Position
    title: str = ""
    authors: tuple[str, ...] = ()
    paper: Paper = "a4"
    faults: tuple[InputError, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def items(self) -> list[Item]:
        return [item for part in self.parts for item in part.items]

    @property
    def sources(self) -> list[Path]:
        return [Path(self.where.file), *(item.path for item in self.items)]


def is_book(path: Path) -> bool:
    """Whether a file describes a book. One that cannot be read is taken for a problem, unless so named."""
    try:
        text = read_text(path)
        if _PROBLEM_KEY.search(text):
            return False
        keys = {key.text().lower() for key, _ in read_fields(text, str(path)).entries or ()}
    except InputError:
        keys = set()
    return path.name in BOOK_NAMES or bool(keys & {"chapters", "problems", "authors"})


def problem_files(folder: Path) -> list[Path]:
    """The problems in a folder and then those in its subfolders, in natural order."""
    files, folders = _listing(folder)
    return files + [file for inner in folders if not inner.is_symlink() for file in problem_files(inner)]


def parts_of(folder: Path) -> tuple[BookChapter, ...]:
    """The folder's own problems, and then a chapter for each subfolder that has some."""
    files, folders = _listing(folder)
    own = BookChapter(tuple(Item(file, folder) for file in files))
    chapters = (_chapter_of(inner, folder) for inner in folders)
    return numbered([part for part in (own, *chapters) if part.items])


def _chapter_of(folder: Path, root: Path) -> BookChapter:
    """`05-euler-columns` is chapter 5, Euler columns."""
    number, title = heading(folder)
    return BookChapter(tuple(Item(file, root) for file in problem_files(folder)), title, number)


def heading(folder: Path) -> tuple[str, str]:
    """The number, if any, and the title that a folder's name spells."""
    name = Path(os.path.abspath(folder)).name
    match = _NUMBERED.fullmatch(name)
    number, words = (str(int(match[1])), match[2] or f"Chapter {int(match[1])}") if match else ("", name)
    if " " not in words:
        words = words.replace("_" if "_" in words else "-", " ").strip() or words
    return number, words[:1].upper() + words[1:]


def numbered(parts: Sequence[BookChapter]) -> tuple[BookChapter, ...]:
    """Give each chapter without a number, or with one that is taken, the next that is free."""
    taken, used, last, result = {part.number for part in parts}, {""}, 0, []
    for part in parts:
        if part.title and part.number in used:
            free = next(each for each in range(last + 1, last + len(taken) + 2) if str(each) not in taken)
            part = replace(part, number=str(free))
        last = int(part.number) if part.number.isdecimal() else last
        taken.add(part.number)
        used.add(part.number)
        result.append(part)
    return tuple(result)


def natural_order(text: str) -> tuple[list[Any], str]:
    """A sorting key that puts p2 before p10."""
    pieces = re.split(r"([0-9]{1,100})", text.casefold())
    return [int(piece) if index % 2 else piece for index, piece in enumerate(pieces)], text


def _listing(folder: Path) -> tuple[list[Path], list[Path]]:
    """The problem files and the subfolders. What is hidden, or starts with an underscore, is left out."""
    shown = [path for path in folder.iterdir() if not path.name.startswith((".", "_", "~$"))]
    folders = [path for path in shown if path.is_dir()]
    files = [path for path in shown if path.suffix.lower() in SUFFIXES and not path.is_dir()]
    return (
        sorted((path for path in files if not is_book(path)), key=lambda path: natural_order(path.stem)),
        sorted(folders, key=lambda path: natural_order(path.name)),
    )
