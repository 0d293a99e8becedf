"""What the `document` templates are given. Every string is already escaped for the format."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, is_dataclass

from mathsolve.document.book import Book, Chapter, Entry, Fragment
from mathsolve.document.solution import Solution
from mathsolve.render.elements import plain_title


@dataclass(frozen=True)
class ProblemView:
    """`anchor` is unique in the document, and `plain_title` spells its maths as text, for bookmarks."""

    anchor: str
    number: str
    title: str
    plain_title: str
    subtitle: str
    source: str
    statement: str
    working: str
    remarks: str
    answers: tuple[str, ...]
    errata: tuple[tuple[str, str, str], ...]


@dataclass(frozen=True)
class ChapterView:
    anchor: str
    number: str
    title: str
    running_head: str
    handout: bool
    problems: list[ProblemView]


@dataclass(frozen=True)
class BookView:
    """`name` is the title, or that of the first problem. `errata` lists the problems that have some."""

    title: str
    name: str
    authors: list[str]
    paper: str
    edition: str
    manual: bool
    single: bool
    chapters: list[ChapterView]
    errata: list[ProblemView]


def book_view(
    book: Book,
    text: Callable[[str], str],
    bookmark: Callable[[str, str], str],
    written: Callable[[Solution | Fragment], Fragment],
) -> BookView:
    def title(words: str) -> str:
        plain = plain_title(words)
        return bookmark(text(plain), plain)

    def problem(entry: Entry, anchor: str) -> ProblemView:
        part = written(entry.solution)
        plain = bookmark(part.title, part.plain_title)
        heads = text(entry.number), part.title, plain, text(entry.subtitle), part.source
        return ProblemView(
            anchor, *heads, part.statement, part.working, part.remarks, part.answers, part.errata
        )

    def chapter(group: Chapter, index: int) -> ChapterView:
        problems = [
            problem(entry, f"problem-{index}-{place}") for place, entry in enumerate(group.entries, 1)
        ]
        # A handout's title holds a student's name, in which a dollar sign starts no maths.
        spell = text if group.handout else title
        heads = text(group.number), spell(group.title), spell(group.running_head or group.title)
        return ChapterView(f"chapter-{index}", *heads, group.handout, problems)

    chapters = [chapter(group, index) for index, group in enumerate(book.chapters, 1)]
    problems = [each for group in chapters for each in group.problems]
    return BookView(
        title=title(book.title),
        name=title(book.title) or next((each.plain_title for each in problems), ""),
        authors=[text(author) for author in book.authors],
        paper=book.paper,
        edition=book.edition,
        manual=book.manual,
        single=len(problems) == 1 and not book.title and not chapters[0].title,
        chapters=chapters,
        errata=[each for each in problems if each.errata and book.manual],
    )


def texts(view: object) -> Iterator[str]:
    """Every string of a view."""
    if isinstance(view, str):
        yield view
    elif isinstance(view, list | tuple) or is_dataclass(view):
        for part in view if isinstance(view, list | tuple) else vars(view).values():
            yield from texts(part)
