"""The way in: a book or a solution, written in a format."""

import io
import json
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from mathsolve.document.book import Book, Edition, Fragment, Paper, single
from mathsolve.document.solution import Solution
from mathsolve.errors import InputError, suggestion
from mathsolve.files import write_files
from mathsolve.render.engines.parts import Store
from mathsolve.render.formats import DEFAULTS, FORMATS, Options, format_of


@dataclass(frozen=True)
class Rendered:
    """The main file, those that belong beside it by their relative paths, and what the user should know."""

    data: bytes
    files: tuple[tuple[str, bytes], ...] = ()
    warnings: tuple[str, ...] = ()

    def at(self, path: Path) -> dict[Path, bytes]:
        """Every file, with the main one at `path`."""
        return {path.parent / name: data for name, data in self.files} | {path: self.data}


def render(
    document: Book | Solution,
    format: str,
    options: Options = DEFAULTS,
    path: Path | None = None,
    store: Store | None = None,
) -> Rendered:
    """`path` is where the result will be kept. Without it, Markdown embeds its figures.

    `store` keeps the chapters of a built-in PDF for the next build. JSON is one object for a solution and
    a list for a book.
    """
    _check(format)
    if format == "json":
        return Rendered(
            _json_list(document) if isinstance(document, Book) else f"{_json(document)}\n".encode()
        )

    from mathsolve.render.assembly import assemble

    folder = re.sub(r"[^\w.-]+", "-", f"{path.stem}-figures").lstrip("-.") if path else ""
    book = document if isinstance(document, Book) else single(document)
    data, files, warnings = assemble(book, format, options, folder, store)
    return Rendered(data, tuple(files.items()), tuple(warnings))


def save(
    document: Book | Solution,
    path: Path,
    format: str = "",
    options: Options = DEFAULTS,
    sources: Iterable[Path] = (),
) -> tuple[str, ...]:
    """Write all of the files or none, never over one of `sources`, and return the warnings."""
    rendered = render(document, format or format_of(path), options, path)
    write_files(rendered.at(path), sources)
    return rendered.warnings


def fragment(
    solution: Solution,
    format: str,
    options: Options = DEFAULTS,
    paper: Paper = "a4",
    edition: Edition = "solutions",
) -> Fragment:
    """The costly part of rendering one entry. Put it in a book with the same paper and edition."""
    _check(format)
    if format == "json":
        return Fragment("", solution.title, "", "", _json(solution), "", (), (), ())

    from mathsolve.render.assembly import write_fragment

    return write_fragment(solution, format, options, paper, edition)


def _check(format: str) -> None:
    if format not in FORMATS:
        remedy = suggestion(format, FORMATS, f"Choose one of {', '.join(FORMATS)}.")
        raise InputError(f"there is no format {format!r}", None, remedy)


def _json(solution: Solution | Fragment) -> str:
    if isinstance(solution, Fragment):
        return solution.working

    from mathsolve.render.data import solution_data

    return json.dumps(solution_data(solution), indent=2, ensure_ascii=False, allow_nan=False)


def _json_list(book: Book) -> bytes:
    out = io.BytesIO()
    out.write(b"[")
    for index, entry in enumerate(entry for chapter in book.chapters for entry in chapter.entries):
        out.write(((",\n  " if index else "\n  ") + _json(entry.solution).replace("\n", "\n  ")).encode())
    out.write(b"\n]\n")
    return out.getvalue()
