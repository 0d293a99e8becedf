"""`mathsolve solve`: one problem file to one solution."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from mathsolve.cli.options import PATH, destination, engine_option, templates_option, units_option, warn
from mathsolve.errors import InputError, Position
from mathsolve.files import check_destination, write_files
from mathsolve.render.formats import FORMATS, Options

if TYPE_CHECKING:
    from mathsolve.document.book import Paper
    from mathsolve.document.solution import Solution


@click.command("solve")
@click.argument("file", type=PATH)
@click.option(
    "-o", "--output", metavar="PATH", help="The file to write, a folder for it, or - for standard output."
)
@click.option(
    "-f", "--format", type=click.Choice(FORMATS, case_sensitive=False), help="By default, taken from PATH."
)
@click.option(
    "--set", "settings", multiple=True, metavar="NAME=VALUE", help="Replace a given. May be repeated."
)
@units_option
@click.option(
    "--paper",
    type=click.Choice(("a4", "letter"), case_sensitive=False),
    default="a4",
    show_default=True,
    help="The size of the pages.",
)
@engine_option
@templates_option
def command(
    file: Path,
    output: str | None,
    format: str | None,
    settings: tuple[str, ...],
    units: str | None,
    paper: "Paper",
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
    from mathsolve.document.blocks import Image
    from mathsolve.document.book import single
    from mathsolve.problem.reader import load_problem, with_givens
    from mathsolve.render.output import render
    from mathsolve.solver import solve

    path, format = destination(file.stem, output, format)
    if path:
        check_destination(path, [file])
    problem = load_problem(file)
    if settings:
        problem = with_givens(problem, _givens(settings, file))
    solution = solve(problem, units=units or "", figures=format != "json")
    rendered = render(
        solution if format == "json" else single(solution, paper), format, Options(engine, templates), path
    )
    warn((*solution.warnings, *rendered.warnings))
    if path is None:
        if rendered.files:
            warn([f"the figure {name} is not written without -o" for name, _ in rendered.files])
        click.echo(rendered.data, nl=False)
        return
    images = [block.path for block in solution.statement if isinstance(block, Image)]
    write_files(rendered.at(path), [file, *images])
    if output is None:
        _print_answers(solution)
    click.echo(f"Wrote {path}", err=output is not None)


def _givens(settings: tuple[str, ...], file: Path) -> dict[str, str]:
    givens = {}
    for setting in settings:
        name, _, value = (part.strip() for part in setting.partition("="))
        if not name or not value:
            raise InputError(
                f"--set {setting!r} is not NAME=VALUE", Position(str(file)), "Write it as --set 'P=6 kN'."
            )
        givens[name] = value
    return givens


def _print_answers(solution: "Solution") -> None:
    from mathsolve.maths.expr import Rel

    click.echo(solution.title)
    for answer in solution.answers:
        sign = answer.shown.ops[-1] if isinstance(answer.shown, Rel) else "="
        click.echo(f"  {answer.name} {sign} {answer.text.removeprefix(sign).strip()}")
