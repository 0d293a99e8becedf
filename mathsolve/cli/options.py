"""Options and habits that several commands share."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

import click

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


def destination(name: str, output: str | None, format: str | None) -> tuple[Path | None, str]:
    """The file to write, or None for standard output, and the format."""
    if output == "-" or (output is None and format in TEXT_FORMATS):
        return None, format or "md"
    if output and not names_folder(output):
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
