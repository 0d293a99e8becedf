"""Solving the problems of a manual, or taking them from the cache, and gathering them into a book."""

import base64
import os
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from mathsolve.course.cache import Cache, digest
from mathsolve.course.contents import BookChapter, Contents, Item
from mathsolve.course.faults import blamed_on
from mathsolve.course.style import OutputStyle
from mathsolve.course.workers import Workers
from mathsolve.document.book import Book, Chapter, Entry, Fragment
from mathsolve.document.solution import Solution
from mathsolve.errors import MathsolveError, Position
from mathsolve.problem.model import Problem


@dataclass(frozen=True)
class Manual:
    """`book` holds the problems that could be solved, `reused` of them from the cache."""

    book: Book
    errors: tuple[MathsolveError, ...]
    warnings: tuple[str, ...]
    sources: tuple[Path, ...]
    reused: int

    @property
    def count(self) -> int:
        return sum(len(chapter.entries) for chapter in self.book.chapters)


@dataclass(frozen=True)
class _Written:
    """One rendered problem. `sources` pairs its file, and its figure if any, with the digest of each."""

    fragment: Fragment
    id: str
    warnings: tuple[str, ...]
    sources: tuple[tuple[str, str], ...]


_Outcomes = dict[Item, _Written | MathsolveError]


def build_manual(
    contents: Contents, style: OutputStyle, workers: Workers, cache: Cache | None = None
) -> Manual:
    items = list(dict.fromkeys(contents.items))
    kept = {item: cache.get(_name(item, style)) for item in items} if cache else {}
    outcomes: _Outcomes = {item: _from_json(data) for item, data in kept.items() if data}
    stale = [item for item in items if item not in outcomes]
    for item, outcome in zip(stale, workers.map(partial(_write, style), stale), strict=True):
        outcomes[item] = outcome
        if cache and isinstance(outcome, _Written):
            cache.put(_name(item, style), _to_json(outcome), outcome.sources)
        workers.progress("Solving", len(outcomes), len(items))
    if cache:
        cache.prune()

    chapters = tuple(chapter for part in contents.parts if (chapter := _chapter(part, outcomes)).entries)
    written = [each for item in items if isinstance(each := outcomes[item], _Written)]
    errors = [each for item in items if isinstance(each := outcomes[item], MathsolveError)]
    warnings = [warning for each in written for warning in each.warnings]
    return Manual(
        Book(chapters, contents.title, contents.authors, style.paper, style.edition, manual=True),
        (*contents.faults, *errors),
        tuple(dict.fromkeys([*contents.warnings, *warnings, *_repeated_numbers(chapters, contents.where)])),
        (*contents.sources, *(Path(path) for each in written for path, _ in each.sources)),
        len(items) - len(stale),
    )


def _write(style: OutputStyle, item: Item) -> _Written | MathsolveError:
    file = str(item.path)
    # Each digest is taken before its file is used, so an edit in between can only make the entry stale.
    sources = [(file, digest(item.path))]
    try:
        with blamed_on(Position(file)):
            problem = item.load()
            sources += [(str(path), digest(path)) for path in problem.images]
            solution = _solution(problem, style)
            warnings = (each if each.startswith(file) else f"{file}: {each}" for each in solution.warnings)
            return _Written(style.fragment(solution), problem.id, tuple(warnings), tuple(sources))
    except MathsolveError as error:
        return error


def _solution(problem: Problem, style: OutputStyle) -> Solution:
    """The engine is imported here, since a rebuild with nothing to solve does without it."""
    from mathsolve.course.statement.missing_data import with_all_data
    from mathsolve.solver import composed, derived

    worked = derived(problem)
    solution = composed(worked, style.draws)
    return with_all_data(solution, worked) if style.edition == "problems" else solution


def _chapter(part: BookChapter, outcomes: _Outcomes) -> Chapter:
    """A broken problem keeps its number, so that mending it moves no other."""
    prefix = f"{part.number}." if part.number else ""
    entries = (
        Entry(outcome.fragment, outcome.id or f"{prefix}{place}")
        for place, item in enumerate(part.items, 1)
        if isinstance(outcome := outcomes[item], _Written)
    )
    return Chapter(tuple(entries), part.title, "" if part.title == f"Chapter {part.number}" else part.number)


def _repeated_numbers(chapters: tuple[Chapter, ...], where: Position) -> Iterator[str]:
    numbers = Counter(entry.number for chapter in chapters for entry in chapter.entries)
    for number, count in numbers.items():
        if count > 1:
            yield f"{where}: {count} problems have the number {number}. Give each its own id."


def _name(item: Item, style: OutputStyle) -> str:
    return repr((os.path.realpath(item.path), item, style))


def _to_json(written: _Written) -> list[Any]:
    files = [(name, base64.b64encode(data).decode()) for name, data in written.fragment.files]
    return [{**vars(written.fragment), "files": files}, written.id, written.warnings, written.sources]


def _from_json(data: list[Any]) -> _Written:
    parts, id, warnings, sources = data
    parts["answers"] = tuple(parts["answers"])
    parts["errata"] = tuple(map(tuple, parts["errata"]))
    parts["files"] = tuple((name, base64.b64decode(text)) for name, text in parts["files"])
    return _Written(Fragment(**parts), id, tuple(warnings), tuple(map(tuple, sources)))
