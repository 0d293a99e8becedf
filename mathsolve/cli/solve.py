"""`mathsolve solve`: one problem file to one solution."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

import click

from mathsolve.cli.options import PATH, engine_option, templates_option, units_option, warn
from mathsolve.errors import InputError, Position
from mathsolve.files import check_destination, write_files
from mathsolve.render.formats import FORMATS, TEXT_FORMATS, Options, format_of

if TYPE_CHECKING:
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
@engine_option
@templates_option
def command(
    file: Path,
    output: str | None,
    format: str | None,
    settings: tuple[str, ...],
    units: str | None,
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
    from mathsolve.problem.reader import load_problem, with_givens
    from mathsolve.render.output import render
    from mathsolve.solver import solve

    path, format = _destination(file, output, format)
    if path:
        check_destination(path, [file])
    problem = load_problem(file)
    if settings:
        problem = with_givens(problem, _givens(settings, file))
    solution = solve(problem, units=units or "", figures=format != "json")
    rendered = render(solution, format, Options(engine, templates), path)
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


def _destination(file: Path, output: str | None, format: str | None) -> tuple[Path | None, str]:
    """The file to write, or None for standard output, and the format."""
    if output == "-" or (output is None and format in TEXT_FORMATS):
        return None, format or "md"
    if output and not output.endswith(("/", os.sep)) and not os.path.isdir(output):
        path = Path(output)
        if path.suffix.lower() in (".yaml", ".yml"):
            cause = (
                "the output would overwrite a problem file"
                if path.exists()
                else "the output is named like a problem file"
            )
            raise InputError(
                cause, Position(output), f"Choose another name, such as {path.stem}.{format or 'pdf'}."
            )
        return path, format or format_of(path)
    return Path(output or "output", f"{file.stem}.{format or 'pdf'}"), format or "pdf"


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
