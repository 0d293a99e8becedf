"""`mathsolve solve`: one problem file to one solution."""

import os
import shlex
from pathlib import Path
from typing import TYPE_CHECKING

import click

from mathsolve.cli import shared
from mathsolve.errors import InputError, Position
from mathsolve.files import check_destination
from mathsolve.render.formats import Options

if TYPE_CHECKING:
    from mathsolve.document.book import Paper
    from mathsolve.document.solution import Solution
    from mathsolve.problem.model import Problem


@click.command("solve")
@click.argument("file", type=shared.PATH)
@shared.output_option
@shared.format_option
@click.option(
    "--set", "settings", multiple=True, metavar="NAME=VALUE", help="Replace a given. May be repeated."
)
@click.option(
    "--units",
    type=click.Choice(("si", "us"), case_sensitive=False),
    help="The units of the working. By default they follow the file.",
)
@shared.paper_option
@shared.engine_option
@shared.templates_option
def command(
    file: Path,
    output: str | None,
    format: str | None,
    settings: tuple[str, ...],
    units: str | None,
    paper: "Paper | None",
    engine: str,
    templates: Path | None,
) -> None:
    """Write the worked solution of the problem in FILE.

    A text format without -o goes to standard output. With neither -o nor --format, the solution is written
    to output/NAME.pdf and the answers are printed.

    \b
    Examples:
      mathsolve solve column.yaml
      mathsolve solve column.yaml -o column.docx
      mathsolve solve column.yaml --format json --set 'P=6 kN'
    """
    from mathsolve.document.book import single
    from mathsolve.problem.reader import with_givens
    from mathsolve.render.output import render
    from mathsolve.solver import solve

    path, format = shared.destination(file.stem, output, format)
    if path:
        check_destination(path, [file])
    problem = _loaded(file)
    if settings:
        from mathsolve.course.statement.typed_values import stale_values

        written, problem = problem, with_givens(problem, _givens(settings, file))
        shared.warn(stale_values(written, problem))
    solution = solve(problem, units=units or "", figures=format != "json")
    shared.warn(solution.warnings)
    document = solution if format == "json" else single(solution, paper or "a4")
    shared.deliver(render(document, format, Options(engine, templates), path), path, [file, *solution.images])
    if path is None:
        return
    if output is None:
        _print_answers(solution)
    click.echo(f"Wrote {path}", err=output is not None)


def _loaded(file: Path) -> "Problem":
    from mathsolve.problem.reader import load_problem

    try:
        return load_problem(file)
    except InputError:
        from mathsolve.course.contents import is_book

        if not (os.path.isdir(file) or (os.path.isfile(file) and is_book(file))):
            raise
    cause = f"this is a {'folder' if file.is_dir() else 'book'}, not one problem"
    remedy = f"Name a problem's file, or write them all with: mathsolve manual {shlex.quote(str(file))}"
    raise InputError(cause, Position(str(file)), remedy)


def _givens(settings: tuple[str, ...], file: Path) -> dict[str, str]:
    givens = {}
    for setting in settings:
        name, _, value = (part.strip() for part in setting.partition("="))
        if not name or not value:
            cause = f"--set {setting!r} is not NAME=VALUE"
            raise InputError(cause, Position(str(file)), "Write it as --set 'P=6 kN'.")
        givens[name] = value
    return givens


def _print_answers(solution: "Solution") -> None:
    from mathsolve.maths.expr import Rel
    from mathsolve.render.elements import plain_title

    click.echo(plain_title(solution.title))
    for answer in solution.answers:
        sign = answer.shown.ops[-1] if isinstance(answer.shown, Rel) else "="
        click.echo(f"  {answer.name} {sign} {answer.text.removeprefix(sign).strip()}")
