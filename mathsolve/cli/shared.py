"""What several commands share: options, where the output goes, and workers with a progress bar."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from time import monotonic
from typing import TYPE_CHECKING

import click

from mathsolve.cores import core_count
from mathsolve.course.workers import Workers
from mathsolve.errors import InputError, Position
from mathsolve.files import write_files
from mathsolve.render.formats import ENGINES, FORMATS, TEXT_FORMATS, format_of

if TYPE_CHECKING:
    from mathsolve.render.output import Rendered

PATH = click.Path(path_type=Path, readable=False)

output_option = click.option(
    "-o", "--output", metavar="PATH", help="The file to write, a folder for it, or - for standard output."
)
format_option = click.option(
    "-f", "--format", type=click.Choice(FORMATS, case_sensitive=False), help="By default, taken from PATH."
)
paper_option = click.option(
    "--paper",
    type=click.Choice(("a4", "letter"), case_sensitive=False),
    help="The size of the pages. By default a4, unless a book file says otherwise.",
)
engine_option = click.option(
    "--engine",
    type=click.Choice(ENGINES, case_sensitive=False),
    default="builtin",
    show_default=True,
    help="What makes the PDF. The built-in engine needs no TeX.",
)
templates_option = click.option(
    "--templates",
    type=click.Path(path_type=Path, exists=True, file_okay=False),
    metavar="DIR",
    help="A folder of templates that replace the built-in ones.",
)
edition_option = click.option(
    "--edition",
    type=click.Choice(("problems", "answers", "solutions"), case_sensitive=False),
    help="The statements alone, the answers alone, or everything.",
)
jobs_option = click.option(
    "-j", "--jobs", type=click.IntRange(1, 61), metavar="N", help="How many cores to use. By default, all."
)


def destination(name: str, output: str | None, format: str | None) -> tuple[Path | None, str]:
    """The file to write, or None for standard output, and the format."""
    if output == "-" or (output is None and format in TEXT_FORMATS):
        return None, format or "md"
    if output and not names_folder(output):
        path = Path(output)
        if path.suffix.lower() in (".yaml", ".yml"):
            remedy = f"Choose another name, such as {path.stem}.{format or 'pdf'}."
            if path.exists():
                raise InputError("the output would overwrite a problem file", Position(output), remedy)
            raise InputError("the output is named like a problem file", Position(output), remedy)
        return path, format or format_of(path)
    return Path(output or "output", f"{name}.{format or 'pdf'}"), format or "pdf"


def deliver(rendered: "Rendered", path: Path | None, sources: Iterable[Path] = ()) -> None:
    """Give a document's warnings, and write it to `path` or else to standard output."""
    warn(rendered.warnings)
    if path:
        write_files(rendered.at(path), sources)
    else:
        warn(f"the figure {name} is not written without -o" for name, _ in rendered.files)
        click.echo(rendered.data, nl=False)


def names_folder(output: str) -> bool:
    return output.endswith(("/", os.sep)) or os.path.isdir(output)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        click.echo(f"warning: {warning}", err=True)


@contextmanager
def workers(jobs: int | None) -> Iterator[Workers]:
    """Workers whose progress is shown if standard error is a terminal."""
    count = jobs or min(core_count(), 61)
    if not sys.stderr.isatty():
        with Workers(count) as pool:
            yield pool
        return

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

    with bar, Workers(count, show) as pool:
        yield pool
