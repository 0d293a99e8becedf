"""`mathsolve check`: the self-checks and published answers of some problems, for an author's own CI."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from mathsolve.cli import shared
from mathsolve.errors import InputError

if TYPE_CHECKING:
    from mathsolve.course.contents import Item


@click.command("check")
@click.argument("paths", metavar="PATH...", type=shared.PATH, nargs=-1, required=True)
@click.option("-v", "--verbose", is_flag=True, help="List each self-check, as is done for a single problem.")
@shared.jobs_option
def command(paths: tuple[Path, ...], verbose: bool, jobs: int | None) -> None:
    """Run the self-checks of every problem, and compare its published values with ours.

    Each PATH is a problem file, a folder or a book file. The exit status is 1 if a published value
    disagrees, 2 if a problem cannot be solved, and 3 if a self-check fails.
    """
    from mathsolve.authoring.checking import check
    from mathsolve.authoring.report import findings, summary, table

    items, faults = _gathered(paths)
    reports = []
    with shared.workers(jobs) as workers:
        for report in workers.map(check, items):
            reports.append(report)
            workers.progress("Checking", len(reports), len(items))
    if reports:
        click.echo("\n".join(table(reports, verbose or len(reports) == 1)))
    if lines := [line for report in reports for line in findings(report)]:
        click.echo("\n" + "\n".join(lines))
    for report in reports:
        shared.warn(
            each if each.startswith(report.file) else f"{report.file}: {each}" for each in report.warnings
        )
    errors = [*faults, *(report.error for report in reports if report.error)]
    for error in errors:
        click.echo(str(error), err=True)
    if reports:
        click.echo("\n" + summary(reports, len(faults)))
    statuses = [report.exit_status for report in reports] + [fault.exit_status for fault in faults]
    raise click.exceptions.Exit(max(statuses))


def _gathered(paths: tuple[Path, ...]) -> tuple[list["Item"], list[InputError]]:
    """The problems at these paths, each once, and what is wrong with the paths and books themselves."""
    from mathsolve.course.book_file import load_contents

    items: dict[object, Item] = {}
    faults: list[InputError] = []
    for path in paths:
        try:
            contents = load_contents(path)
        except InputError as error:
            faults.append(error)
            continue
        shared.warn(contents.warnings)
        faults += contents.faults
        for item in contents.items:
            items.setdefault((item.path.absolute(), item.givens, item.units), item)
    return list(items.values()), faults
