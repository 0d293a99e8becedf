"""`mathsolve manual`: many problems as one document."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

import click

from mathsolve.cli import shared
from mathsolve.files import check_destination
from mathsolve.render.formats import Options

if TYPE_CHECKING:
    from mathsolve.document.book import Edition, Paper


@click.command("manual")
@click.argument("source", type=shared.PATH, metavar="FOLDER_OR_BOOK")
@shared.output_option
@shared.format_option
@shared.edition_option
@shared.paper_option
@click.option("--keep-going", is_flag=True, help="Write the manual without its broken problems.")
@click.option("--no-cache", is_flag=True, help="Solve every problem anew, and remember nothing.")
@shared.jobs_option
@shared.engine_option
@shared.templates_option
def command(
    source: Path,
    output: str | None,
    format: str | None,
    edition: "Edition | None",
    paper: "Paper | None",
    keep_going: bool,
    no_cache: bool,
    jobs: int | None,
    engine: str,
    templates: Path | None,
) -> None:
    """Write the problems of a folder or a book file as one document.

    Subfolders are chapters, in natural order. A rebuild solves only the problems that have changed. If any
    problem is broken, all of them are reported and the earlier output is kept.

    \b
    Examples:
      mathsolve manual problems -o manual.pdf
      mathsolve manual book.yaml --edition problems -o students.docx
    """
    from mathsolve.course.book_file import load_contents
    from mathsolve.course.cache import Cache
    from mathsolve.course.faults import Failures, counted
    from mathsolve.course.manual import build_manual
    from mathsolve.course.style import OutputStyle
    from mathsolve.render.output import render

    name = Path(os.path.abspath(source)).stem + (f"-{edition}" if edition else "")
    path, format = shared.destination(name, output, format)
    contents = load_contents(source)
    if path:
        check_destination(path, contents.sources)
    style = OutputStyle(format, Options(engine, templates), paper or contents.paper, edition or "solutions")
    cache = None if no_cache else Cache(templates)
    with shared.workers(jobs) as workers:
        manual = build_manual(contents, style, workers, cache)
    shared.warn([*manual.warnings, *style.warnings])
    broken = counted(len(manual.errors), "problem")
    if manual.errors and not (keep_going and manual.count):
        rest = " --keep-going builds the rest." if manual.count else ""
        raise Failures(manual.errors, f"{broken} could not be solved, so nothing was written.{rest}")
    shared.deliver(render(manual.book, format, style.options, path, cache), path, manual.sources)
    if path:
        unchanged = f", {manual.reused:,} unchanged" if manual.reused else ""
        click.echo(f"Wrote {path}: {counted(manual.count, 'problem')}{unchanged}", err=True)
    if manual.errors:
        raise Failures(manual.errors, f"The manual lacks {broken} that could not be solved.")
