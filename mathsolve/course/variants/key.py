"""The answer key, with a row for each paper, and how it differs from an earlier key that it replaces."""

import csv
import io
from collections.abc import Callable, Iterator, Sequence
from itertools import count
from pathlib import Path
from typing import Any

from mathsolve.course.faults import counted
from mathsolve.course.spreadsheet import NUMBER, csv_file
from mathsolve.course.variants.family import Variant
from mathsolve.course.variants.papers import Paper

_Column = tuple[str, list[str]]
_MOST_NAMED = 5
_EDITED = "this key has been edited since it was written"

Rows = list[list[str]]


def key_file(papers: Sequence[Paper[Any]], numbers: Sequence[str], files: Sequence[str] = ()) -> bytes:
    """The key as CSV. `numbers` label the problems, and `files` names each paper's own file, if any."""
    students = [paper.student for paper in papers if paper.student]
    columns: list[_Column] = (
        [("id", [each.id for each in students]), ("name", [each.name for each in students])]
        if students
        else [("variant", [str(paper.number) for paper in papers])]
    )
    for index, number in enumerate(numbers):
        prefix = f"{number}: " if len(numbers) > 1 else ""
        variants = [paper.variants[index] for paper in papers]
        columns += [(prefix + heading, cells) for heading, cells in _columns(variants)]
    columns += [("file", list(files))] if files else []
    return csv_file(zip(*([heading, *cells] for heading, cells in columns), strict=True))


def _columns(variants: Sequence[Variant[Any]]) -> Iterator[_Column]:
    givens = [name for name, _ in variants[0].values]
    for index, name in enumerate(givens):
        yield _measured(name, [each.values[index][1] for each in variants])
    for index, result in enumerate(variants[0].results):
        name = f"{result.name} answer" if result.name in givens else result.name
        yield _measured(name, [each.results[index].text for each in variants])
    branches = [dict(each.branches) for each in variants]
    for name in dict.fromkeys(name for each in branches for name in each):
        yield f"{name} branch", [each.get(name, "") for each in branches]


def _measured(name: str, texts: list[str]) -> _Column:
    """A column of quantities. If all have one unit, it moves to the heading: `P (kN)`."""
    numbers, _, units = zip(*(text.partition(" ") for text in texts), strict=True)
    unit = units[0]
    if len(set(units)) > 1 or " " in unit or not all(map(NUMBER.fullmatch, numbers)):
        return name, texts
    return f"{name} ({unit})" if unit else name, list(numbers)


def earlier_key(
    path: Path, papers: Sequence[Paper[Any]], numbers: Sequence[str], warn: Callable[[str], None]
) -> Iterator[tuple[Path, bytes]]:
    """A copy of the key at `path` under a free name, unless the new key says all that it does."""
    old = path.read_bytes() if path.is_file() else b""
    if old and (change := _change(old, papers, numbers)):
        names = (path.with_stem(f"{path.stem}-old-{number}") for number in count(1))
        copy = next(each for each in names if not each.exists() and not each.is_symlink())
        warn(f"{path}: {change}. The earlier key is kept as {copy}.")
        yield copy, old


def _change(data: bytes, papers: Sequence[Paper[Any]], numbers: Sequence[str]) -> str:
    """How the old key differs from one written now for the same papers. Empty if it does not."""
    try:
        old = _rows(data)
    except (UnicodeError, csv.Error):
        return _EDITED
    if len(old) < 2 or len({len(row) for row in old}) > 1 or old[0][:1] not in (["id"], ["variant"]):
        return _EDITED
    resaved = csv_file(old) != data
    if old[0][-1] == "file":
        old = [row[:-1] for row in old]
    first, *rest = _rows(key_file(papers, numbers))
    by_id = {row[0]: paper for row, paper in zip(rest, papers, strict=True) if first[0] == old[0][0]}
    staying = [row for row in old[1:] if row[0] in by_id]
    if not staying:
        return "none of the papers in this key is in the new one, so sheets handed out no longer match it"
    # Headings depend on which papers are in a key, so latecomers are left out of the comparison.
    new = _rows(key_file([by_id[row[0]] for row in staying], numbers))
    changes = [_difference([old[0], *staying], new, papers[0], resaved)]
    if gone := [row[0] for row in old[1:] if row[0] not in by_id]:
        changes.append(f"the new key leaves out {_papers(gone)}")
    return "; ".join(filter(None, changes))


def _difference(old: Rows, new: Rows, paper: Paper[Any], resaved: bool) -> str:
    """What has changed between two keys that list the same papers in the same order, in words."""
    if old == new:
        return _EDITED if resaved else ""
    before, after = _by_heading(old), _by_heading(new)
    varied = {name for variant in paper.variants for name, _ in variant.values}

    def differing(headings: list[str]) -> list[str]:
        def is_kept(index: int) -> bool:
            return all(each in before and _same(before[each][index], after[each][index]) for each in headings)

        return [row[0] for index, row in enumerate(new[1:]) if not is_kept(index)]

    givens = [each for each in after if each.rpartition(": ")[2].split(" (")[0] in varied]
    if changed := differing(givens):
        return (
            f"this run changes the variant of {_papers(changed)}, unless the key was edited. "
            "Sheets that were handed out no longer match the new key"
        )
    if changed := differing([each for each in after if each != "name"]):
        return (
            f"the answers have changed for {_papers(changed)}: the problem or the key was edited. "
            "Sheets that were handed out may no longer match the new key"
        )
    if before.keys() == after.keys() and differing(list(after)):
        return "a name has changed in the roster, or the key was edited"
    return "this key has been edited, or it has columns that the problem no longer gives"


def _rows(data: bytes) -> Rows:
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"), newline="")))


def _by_heading(rows: Rows) -> dict[str, list[str]]:
    return {heading: cells for heading, *cells in zip(*rows, strict=True)}


def _same(one: str, other: str) -> bool:
    """A spreadsheet saves 2.500 as 2.5."""
    try:
        return one == other or float(one) == float(other)
    except ValueError:
        return False


def _papers(ids: Sequence[str]) -> str:
    more = ", ..." if ids[_MOST_NAMED:] else ""
    return f"{counted(len(ids), 'paper')} ({', '.join(ids[:_MOST_NAMED])}{more})"
