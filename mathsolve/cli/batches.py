"""What the commands that solve many problems share: their options, the workers and a progress bar."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

import click

from mathsolve.cores import core_count
from mathsolve.course.workers import Workers

edition_option = click.option(
    "--edition",
    type=click.Choice(("problems", "answers", "solutions"), case_sensitive=False),
    help="The statements alone, the answers alone, or everything.",
)
jobs_option = click.option(
    "-j", "--jobs", type=click.IntRange(1, 61), metavar="N", help="How many cores to use. By default, all."
)


@contextmanager
def working(jobs: int | None) -> Iterator[Workers]:
    """Workers whose progress is shown if standard error is a terminal."""
    count = jobs or min(core_count(), 61)
    if not sys.stderr.isatty():
        with Workers(count) as workers:
            yield workers
        return

    from time import monotonic

    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

    columns = TextColumn("{task.description}", markup=False), BarColumn(), MofNCompleteColumn()
    # Refreshed from here, since a thread of its own would rule out forking the workers.
    bar = Progress(
        *columns, console=Console(stderr=True), auto_refresh=False, transient=True, redirect_stdout=False
    )
    task, drawn = bar.add_task("Reading", total=None), 0.0

    def show(what: str, done: int, total: int) -> None:
        nonlocal drawn
        if done in (0, total) or monotonic() - drawn > 0.1:
            bar.update(task, description=what, completed=done, total=total, refresh=True)
            drawn = monotonic()

    with bar, Workers(count, show) as workers:
        yield workers
