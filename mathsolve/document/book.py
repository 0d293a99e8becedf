"""Solutions gathered into one document: a manual, a set of variants, an exam, or a single solution."""

from dataclasses import dataclass
from typing import Literal

from mathsolve.document.solution import Solution

Paper = Literal["a4", "letter"]
Edition = Literal["problems", "answers", "solutions"]


@dataclass(frozen=True)
class Fragment:
    """A solution already written in one format, for one paper and edition, by `render.fragment`.

    It is small, pickles quickly and does not depend on its place in a book, so workers can make it and a
    cache can keep it. Each of `errata` is (quantity, published value, right value). `files` holds the
    pictures under names made from their content.
    """

    title: str
    plain_title: str
    source: str
    statement: str
    working: str
    remarks: str
    answers: tuple[str, ...]
    errata: tuple[tuple[str, str, str], ...]
    files: tuple[tuple[str, bytes], ...]


@dataclass(frozen=True)
class Entry:
    """A problem headed `Problem {number}  title`, with a `subtitle` such as `Variant 12` if it has one."""

    solution: Solution | Fragment
    number: str = ""
    subtitle: str = ""


@dataclass(frozen=True)
class Chapter:
    """A group of entries that starts on a new page, under `number  title` if it has a title.

    `running_head` stands at the top of its pages in place of the title. A `handout`, such as one student's
    sheet, has a modest heading and counts its own pages from 1.
    """

    entries: tuple[Entry, ...]
    title: str = ""
    number: str = ""
    running_head: str = ""
    handout: bool = False


@dataclass(frozen=True)
class Book:
    """All text here is plain, never markup.

    The `problems` edition has the statements, `answers` is the key alone, and `solutions` has everything.
    A `manual` also has a title page and contents, and in the `solutions` edition an appendix of answers.
    Its `answers` and `solutions` editions end with the errata, if a published value disagrees.
    """

    chapters: tuple[Chapter, ...]
    title: str = ""
    authors: tuple[str, ...] = ()
    paper: Paper = "a4"
    edition: Edition = "solutions"
    manual: bool = False


def single(solution: Solution, paper: Paper = "a4", edition: Edition = "solutions") -> Book:
    """One solution as a document of its own."""
    return Book((Chapter((Entry(solution, solution.id),)),), paper=paper, edition=edition)
