"""`mathsolve new`: a starter file for a kind of step."""

import shlex
from pathlib import Path

import click

from mathsolve.cli.shared import names_folder


def _kinds(_context: click.Context, _parameter: click.Parameter, typed: str) -> list[str]:
    from mathsolve.kinds import KINDS

    return [name for name in KINDS if name.startswith(typed)]


@click.command("new")
@click.argument("kind", required=False, shell_complete=_kinds)
@click.argument("file", required=False, type=click.Path(readable=False))
@click.option("-o", "--output", type=click.Path(readable=False), help="The same as FILE.")
def command(kind: str | None, file: str | None, output: str | None) -> None:
    """Write a commented problem that uses a KIND of step and solves as it is. Without KIND, list the kinds.

    FILE is KIND.yaml by default. It may be a folder, or - for standard output. No file is ever overwritten.

    \b
    Examples:
      mathsolve new column
      mathsolve new beam homework/p3.yaml
    """
    from mathsolve.authoring.library import starter
    from mathsolve.authoring.saving import create

    if kind is None:
        _list_kinds()
        return
    if file and output:
        raise click.UsageError("Name the file once: as FILE or with -o.")
    name, text = starter(kind)
    target = file or output or "."
    if target == "-":
        click.echo(text, nl=False)
        return
    path = Path(target, f"{name}.yaml") if names_folder(target) else Path(target)
    path = path if path.suffix else path.with_suffix(".yaml")
    create({path: text.encode()})
    quoted = shlex.quote(str(path))
    click.echo(f"Wrote {path}\n  Solve it:  mathsolve solve {quoted}\n  Edit it:   mathsolve serve {quoted}")


def _list_kinds() -> None:
    from mathsolve.kinds import KINDS

    formatter = click.get_current_context().make_formatter()
    with formatter.section("Run mathsolve new KIND with one of these"):
        formatter.write_dl([(name, kind.summary) for name, kind in KINDS.items()])
    click.echo(formatter.getvalue(), nl=False)
