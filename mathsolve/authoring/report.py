"""The table that `mathsolve check` prints."""

from collections.abc import Iterator, Sequence

import click

from mathsolve.authoring.checking import Report
from mathsolve.course.faults import counted
from mathsolve.render.elements import plain_title

_HEADINGS = ("Result", "Check", "Published", "Computed")
_COLOURS = {"passed": "green", "agrees": "green", "DISAGREES": "red", "FAILED": "red", "UNSOLVED": "red"}

Row = tuple[str, ...]


def table(reports: Sequence[Report], each_check: bool) -> Iterator[str]:
    """The rows of each problem under its file's name. A row without values may run across their columns."""
    groups = [list(_rows(report, each_check)) for report in reports]
    full = [_HEADINGS, *(row for rows in groups for row in rows if len(row) == len(_HEADINGS))]
    widths = [max(map(len, column)) for column in zip(*full, strict=True)]
    widths[0] = max(map(len, _COLOURS))

    def line(row: Row) -> str:
        result, *rest = (cell.ljust(width) for cell, width in zip(row, widths, strict=False))
        return "  ".join(["", click.style(result, fg=_COLOURS.get(row[0])), *rest]).rstrip()

    yield line(_HEADINGS if len(full) > 1 else _HEADINGS[:2])
    for report, rows in zip(reports, groups, strict=True):
        yield click.style(report.file, bold=True) + (f"  {plain_title(report.title)}" if report.title else "")
        yield from map(line, rows)


def _rows(report: Report, each_check: bool) -> Iterator[Row]:
    if report.error:
        yield "FAILED" if report.exit_status == 3 else "UNSOLVED", report.error.cause.partition("\n")[0]
    elif each_check:
        yield from (("passed", check.what) for check in report.checks)
    else:
        yield "passed", counted(len(report.checks), "self-check")
    for each in report.comparisons:
        yield "agrees" if each.agrees else "DISAGREES", each.name, each.printed, each.ours


def findings(report: Report) -> Iterator[str]:
    """Each disagreement at its line, starting with the first that the working meets."""
    for index, each in enumerate(report.disagreements):
        yield f"{each.where}: {each.disagreement}"
        if not index and len(report.comparisons) > 1:
            line = "  This is the first line that goes wrong."
            if before := report.comparisons[: report.comparisons.index(each)]:
                line += f" The last that agrees is {before[-1].name}, on line {before[-1].where.line}."
            yield line
        yield from (f"  {line}" for line in each.explanation.splitlines())


def summary(reports: Sequence[Report], unread: int) -> str:
    """The closing line. `unread` counts the paths and the entries of books that led to no problem."""
    compared = sum(len(report.comparisons) for report in reports)
    wrong = sum(len(report.disagreements) for report in reports)
    broken = unread + sum(report.error is not None for report in reports)
    parts = [f"{counted(sum(len(report.checks) for report in reports), 'self-check')} passed"]
    if compared:
        verb = "agrees" if compared == 1 else "agree"
        parts.append(f"{compared - wrong} of {counted(compared, 'published value')} {verb}")
    if broken:
        parts.append(f"{broken} could not be checked")
    return f"{counted(len(reports) + unread, 'problem')}: {', '.join(parts)}."
