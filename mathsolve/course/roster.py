"""Reading a class list as Excel, Canvas and Moodle save it."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from mathsolve.course.spreadsheet import SheetRow, read_tables
from mathsolve.errors import InputError, Position, suggestion
from mathsolve.problem.quantities import Warn

# Headings in lower case, without accents, spaces or signs. The earlier of two is preferred.
_IDS = (
    "sisuserid studentid studentidnumber idnumber studentnumber studentno orgdefinedid matriculationnumber "
    "matrikelnummer idnummer numerodidentification numeroetudiant numerodeid matricule matricula sid id "
    "userid netid sisloginid loginid username login emailaddress email emailadresse identifier"
)
_FULL_NAMES = "fullname studentname student name nombrecompleto nomcomplet nom nombre"
_FIRST_NAMES = "firstname givenname forename first vorname prenom nombre"
_LAST_NAMES = "lastname surname familyname last nachname apellidos apellido nomdefamille nom name"
# Canvas adds these rows to its gradebook.
_NOT_STUDENTS = ("points possible", "student, test", "test student")
_FOOTERS = ("total", "totals", "sum", "average", "overallaverage", "count")
_ROUNDED = re.compile(r"\d[.,]?\d*E\+\d+")
_LATEST_HEADER = 30


@dataclass(frozen=True)
class Student:
    id: str
    name: str = ""


@dataclass(frozen=True)
class Roster:
    """`column` is the heading of the IDs, or empty in a list without headings."""

    students: tuple[Student, ...]
    column: str = ""
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class _Layout:
    rows: Sequence[SheetRow]
    id: int
    names: Sequence[int]
    head: SheetRow | None = None


def load_roster(path: Path, id_column: str = "", encoding: str = "") -> Roster:
    warnings: list[str] = []
    tables = read_tables(path, encoding, warnings.append)
    headed = (layout for rows in tables for layout in _under_headings(rows, id_column))
    layout = next(headed, None) or (None if id_column else _without_headings(tables[0]))
    if layout is None:
        raise _no_ids(path, tables[0], id_column)
    students = tuple(_students(layout, str(path), warnings.append))
    if not students:
        raise InputError("the roster has no students", Position(str(path), 1), "Give each student a row.")
    return Roster(students, layout.head[layout.id] if layout.head else "", tuple(warnings))


def _folded(heading: str) -> str:
    return "".join(char for char in unicodedata.normalize("NFKD", heading.casefold()) if char.isalnum())


def _under_headings(rows: Sequence[SheetRow], id_column: str) -> Iterator[_Layout]:
    """The first row that names a column of IDs is the header. Any above it are titles."""
    wanted = [_folded(id_column)] if id_column else _IDS.split()
    for index, head in enumerate(rows[:_LATEST_HEADER]):
        headings = [_folded(cell) for cell in head.cells]
        if columns := [headings.index(each) for each in wanted if each in headings]:
            names = _name_columns(headings)
            body = [row for row in rows[index + 1 :] if _is_student(row, head, [*columns, *names], names)]
            # Moodle writes its column of ID numbers even where nobody has one.
            id = next((column for column in columns if any(row[column] for row in body)), columns[0])
            yield _Layout(body, id, [each for each in names if each != id], head)


def _name_columns(headings: list[str]) -> list[int]:
    full, first, last = (
        [headings.index(each) for each in known.split() if each in headings][:1]
        for known in (_FULL_NAMES, _FIRST_NAMES, _LAST_NAMES)
    )
    return first + last if first and last and first != last else full or first or last


def _is_student(row: SheetRow, head: SheetRow, columns: Sequence[int], names: Sequence[int]) -> bool:
    canvas = "SIS Login ID" in head.cells or "SIS User ID" in head.cells
    if row.cells == head.cells or (canvas and any(row[each].casefold() in _NOT_STUDENTS for each in names)):
        return False
    return any(row[column] for column in columns) or not canvas


def _without_headings(rows: Sequence[SheetRow]) -> _Layout | None:
    """A bare list: one column in which every entry looks like an ID, and perhaps names."""
    columns = range(max((len(row.cells) for row in rows), default=0))
    ids = [each for each in columns if all(re.fullmatch(r"\S*[\d@]\S*", row[each]) for row in rows)]
    names = [each for each in columns if not any(re.search(r"[\d@]", row[each]) for row in rows)]
    return _Layout(rows, ids[0], names) if len(ids) == 1 else None


def _no_ids(path: Path, rows: Sequence[SheetRow], id_column: str) -> InputError:
    if not rows:
        return InputError("the roster is empty", Position(str(path), 1), "Give each student a row.")
    head = max(rows[:_LATEST_HEADER], key=lambda row: len(row.cells))
    seen = f"The headings seem to be {', '.join(filter(None, head.cells[:12]))}."
    where = Position(str(path), head.line)
    if id_column:
        remedy = suggestion(id_column, head.cells, seen)
        return InputError(f"no column is headed '{id_column}'", where, remedy)
    remedy = f"Head one 'Student ID', or name it with --id-column. {seen}"
    return InputError("no column of student IDs was found", where, remedy)


def _students(layout: _Layout, file: str, warn: Warn) -> Iterator[Student]:
    lines: dict[str, int] = {}
    for row in layout.rows:
        where = Position(file, row.line)
        id, name = row[layout.id], " ".join(filter(None, (row[each] for each in layout.names)))
        if _folded(row[0]) in _FOOTERS or not _folded("".join(row.cells)):
            warn(f"{where}: the row '{next(filter(None, row.cells))}' is not taken for a student")
            continue
        if layout.head and any(row.cells[len(layout.head.cells) :]):
            remedy = "Put a name that holds the separator between double quotes."
            raise InputError("this row has more cells than there are headings", where, remedy)
        if not id:
            column = f" under '{layout.head[layout.id]}'" if layout.head else ""
            remedy = "Fill it in, remove the row, or choose another column with --id-column."
            raise InputError(f"{name or 'this row'} has no ID{column}", where, remedy)
        if _ROUNDED.fullmatch(id):
            remedy = "Export the roster again, or format its IDs as text before saving it."
            raise InputError(f"a spreadsheet has rounded the ID {id}", where, remedy)
        if lines.setdefault(id.casefold(), row.line) != row.line:
            cause = f"the student ID {id} is a duplicate: it is already on line {lines[id.casefold()]}"
            raise InputError(cause, where, "Keep one row for each student.")
        yield Student(id, name)
