"""`mathsolve examples`: listing and copying the problems of the library."""

from collections.abc import Iterable
from itertools import groupby
from pathlib import Path

import click

from mathsolve.cli.shared import names_folder


def _names(_context: click.Context, _parameter: click.Parameter, typed: str) -> list[str]:
    from mathsolve.authoring.library import examples

    return [each.name for each in examples() if each.name.startswith(typed)]


@click.command("examples")
@click.argument("names", metavar="[NAME]...", nargs=-1, shell_complete=_names)
@click.option("--all", "everything", is_flag=True, help="Copy the whole library, a folder for each chapter.")
@click.option(
    "-o",
    "--output",
    type=click.Path(readable=False),
    help="The folder to copy to; for one problem also a .yaml file, or - for standard output.",
)
def command(names: tuple[str, ...], everything: bool, output: str | None) -> None:
    """List the problems of the library, or copy those that are named. No file is ever overwritten.

    \b
    Examples:
      mathsolve examples
      mathsolve examples braced-column
      mathsolve examples --all -o problems
    """
    from mathsolve.authoring.library import example, examples
    from mathsolve.authoring.saving import create
    from mathsolve.resources import PROBLEMS

    if not (names or everything or output):
        _list()
        return
    if bool(names) == everything:
        raise click.UsageError("Name the problems to copy, or give --all.")
    chosen = examples() if everything else [example(name) for name in names]
    target = output or ("problems" if everything else ".")
    to_file = target == "-" or (target.lower().endswith((".yaml", ".yml")) and not names_folder(target))
    if to_file and len(chosen) > 1:
        raise click.UsageError("Several problems need a folder to go to.")
    if target == "-":
        click.echo(chosen[0].path.read_bytes(), nl=False)
        return
    files = {}
    for each in chosen:
        inside = each.path.relative_to(PROBLEMS) if everything else each.path.name
        files[Path(target) if to_file else Path(target, inside)] = each.path.read_bytes()
    create(files | _figures(files, (each.path for each in chosen)))
    click.echo(f"Wrote {len(files)} problems to {target}" if len(files) > 1 else f"Wrote {next(iter(files))}")


def _figures(copies: Iterable[Path], originals: Iterable[Path]) -> dict[Path, bytes]:
    """The pictures that these problems name, each beside its copy, unless the same one is there already."""
    from mathsolve.problem.reader import load_problem

    sources = zip(copies, (load_problem(each).figure for each in originals), strict=True)
    wanted = {copy.with_name(figure.name): figure.read_bytes() for copy, figure in sources if figure}
    return {path: data for path, data in wanted.items() if not (path.is_file() and path.read_bytes() == data)}


def _list() -> None:
    from mathsolve.authoring.library import examples

    library = examples()
    width = max(len(each.name) for each in library)
    for chapter, members in groupby(library, lambda each: each.chapter):
        click.secho(chapter, bold=True)
        for each in members:
            click.echo(f"  {each.name:{width}}  {each.title}")
    click.echo("\nCopy one with: mathsolve examples NAME")
