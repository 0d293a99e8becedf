"""Comparing a run with the key that it replaces, since papers may have been handed out from that one."""

import csv
import io
from collections.abc import Callable, Iterator, Sequence
from itertools import count
from pathlib import Path
from typing import Any

from mathsolve.course.faults import counted
from mathsolve.course.key import key_file
from mathsolve.course.papers import Paper
from mathsolve.course.spreadsheet import csv_file

_MOST_NAMED = 5
_EDITED = "this key has been edited since it was written"

Rows = list[list[str]]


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
    """Both keys have the same papers in the same order, under their headings."""
    if old == new:
        return _EDITED if resaved else ""
    before, after = _columns(old), _columns(new)
    varied = {name for variant in paper.variants for name, _ in variant.values}

    def differing(headings: list[str]) -> list[str]:
        return [
            row[0]
            for index, row in enumerate(new[1:])
            if any(
                each not in before or not _same(before[each][index], after[each][index]) for each in headings
            )
        ]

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


def _columns(rows: Rows) -> dict[str, list[str]]:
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
