"""The answer key: a row for each paper, with its values, its answers and the branches that govern."""

from collections.abc import Iterator, Sequence
from typing import Any

from mathsolve.course.family import Variant
from mathsolve.course.papers import Paper
from mathsolve.course.spreadsheet import NUMBER, csv_file

_Column = tuple[str, list[str]]


def key_file(papers: Sequence[Paper[Any]], numbers: Sequence[str], files: Sequence[str] = ()) -> bytes:
    """`numbers` are those of the problems, and `files` names each paper's own file, if it has one."""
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
    """Bare numbers with their unit in the heading, if all have the same one."""
    numbers, _, units = zip(*(text.partition(" ") for text in texts), strict=True)
    unit = units[0]
    if len(set(units)) > 1 or " " in unit or not all(map(NUMBER.fullmatch, numbers)):
        return name, texts
    return f"{name} ({unit})" if unit else name, list(numbers)
