"""Reading the contents of a manual or an exam from a book file or a folder."""

from dataclasses import replace
from pathlib import Path

from mathsolve.course.contents import (
    BOOK_NAMES,
    SUFFIXES,
    BookChapter,
    Contents,
    Item,
    heading,
    is_book,
    numbered,
    parts_of,
    problem_files,
)
from mathsolve.errors import InputError, Position
from mathsolve.problem.decoding import file_suggestion, read_text
from mathsolve.problem.fields import Field
from mathsolve.problem.names import named_entries
from mathsolve.problem.reader import check_format, line_under, listed_under
from mathsolve.problem.style import read_style
from mathsolve.problem.yaml_tree import read_fields

_KEYS = ("title", "authors", "paper", "units", "style", "chapters", "problems", "format")
_CHAPTER_KEYS = ("title", "number", "problems")
_PROBLEM_KEYS = ("file", "set", "id", "title", "units")


def load_contents(path: Path) -> Contents:
    """From a book file, a folder with or without a `book.yaml`, or one problem file."""
    book = next((path / name for name in BOOK_NAMES if (path / name).is_file()), path)
    if book.is_dir():
        contents = Contents(parts_of(path), Position(str(path)), heading(path)[1])
    else:
        text = read_text(book)
        alone = Contents((BookChapter((Item(book),)),), Position(str(book)), heading(book.with_suffix(""))[1])
        contents = _Reader(book).contents(text) if is_book(book) else alone
    if not contents.items and not contents.faults:
        remedy = "A problem file's name ends in .yaml. Start one with mathsolve new."
        raise InputError("there are no problems here", contents.where, remedy)
    return contents


class _Reader:
    """Paths are read from the book file's own folder."""

    def __init__(self, file: Path) -> None:
        self.file, self.folder = file, file.parent
        self.faults: list[InputError] = []

    def contents(self, text: str) -> Contents:
        warnings: list[str] = []
        keys = _book_keys(read_fields(text, str(self.file), warnings.append))
        loose = [BookChapter(self._items(keys["problems"]))] if "problems" in keys else []
        chapters = [self._chapter(each) for each in listed_under(keys, "chapters")]
        parts = numbered([*loose, *chapters]) if keys.keys() & {"problems", "chapters"} else None
        units, style = _units(keys), read_style(keys.get("style"))
        paper = keys["paper"].word(["a4", "letter", "us-letter"]) if "paper" in keys else "a4"
        return Contents(
            parts=tuple(
                replace(
                    part,
                    items=tuple(replace(item, units=item.units or units, style=style) for item in part.items),
                )
                for part in (parts_of(self.folder) if parts is None else parts)
            ),
            where=Position(str(self.file)),
            title=line_under(keys, "title") or heading(self._named_after())[1],
            authors=tuple(author.text() for author in listed_under(keys, "authors")),
            paper="a4" if paper == "a4" else "letter",
            faults=tuple(self.faults),
            warnings=tuple(warnings),
        )

    def _named_after(self) -> Path:
        return self.folder if self.file.name in BOOK_NAMES else self.file.with_suffix("")

    def _chapter(self, field: Field) -> BookChapter:
        """A folder's name, or a title with its problems. A lone folder lends its title and number."""
        keys = {"problems": field} if field.entries is None else field.record(_CHAPTER_KEYS, ["problems"])
        named = [self._path(each) for each in keys["problems"].items() if each.scalar]
        lone = len(keys["problems"].items()) == len(named) == 1 and named[0].suffix.lower() not in SUFFIXES
        number, title = heading(named[0]) if lone else ("", "")
        title = line_under(keys, "title") or title
        if not title:
            remedy = "Add title: to it. A book without chapters lists its files under problems:."
            raise field.error("this chapter has no title", remedy)
        return BookChapter(self._items(keys["problems"]), title, line_under(keys, "number") or number)

    def _items(self, field: Field) -> tuple[Item, ...]:
        return tuple(item for each in field.items() for item in self._entry(each))

    def _entry(self, field: Field) -> list[Item]:
        keys = {"file": field} if field.entries is None else field.record(_PROBLEM_KEYS, ["file"])
        files = self._files(keys["file"])
        if len(files) > 1 and (single := keys.keys() & {"set", "id", "title"}):
            cause = f"{min(single)} is for one problem, but {keys['file'].text()} is a folder of several"
            raise keys[min(single)].error(cause, "Name the problem's file.")
        entries = named_entries(keys["set"]) if "set" in keys else {}
        givens = tuple((name, value) for name, (_, value) in entries.items())
        changes = givens, line_under(keys, "id"), line_under(keys, "title"), _units(keys)
        return [Item(file, self.folder, *changes) for file in files]

    def _path(self, field: Field) -> Path:
        return self.folder / field.text().replace("\\", "/")

    def _files(self, field: Field) -> list[Path]:
        path, name = self._path(field), field.text()
        if path.is_dir():
            if files := problem_files(path):
                return files
            fault = field.error(f"the folder {name} holds no problems", "Add some, or remove this line.")
        elif not path.exists():
            remedy = file_suggestion(path, "Name it from the folder that holds this book.")
            fault = field.error(f"the problem {name} does not exist", remedy)
        elif path.suffix.lower() not in SUFFIXES or not path.is_file() or is_book(path):
            fault = field.error(f"{name} is not a problem file", "Name a problem's .yaml file, or a folder.")
        else:
            return [path]
        self.faults.append(fault)
        return []


def _book_keys(field: Field) -> dict[str, Field]:
    """A key that is left empty counts as absent."""
    if field.scalar == "":
        return {}
    for key, value in field.pairs():
        if key.text().lower() == "format":
            check_format(value)
    return {name: value for name, value in field.record(_KEYS).items() if value.scalar != ""}


def _units(keys: dict[str, Field]) -> str:
    return keys["units"].word(["si", "us"]) if "units" in keys else ""
