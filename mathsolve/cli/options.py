"""Options and habits that several commands share."""

import os
from collections.abc import Iterable
from pathlib import Path

import click

from mathsolve.errors import InputError, Position
from mathsolve.render.formats import ENGINES, TEXT_FORMATS, format_of

PATH = click.Path(path_type=Path, readable=False)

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
units_option = click.option(
    "--units",
    type=click.Choice(("si", "us"), case_sensitive=False),
    help="The units of the working. By default they follow the file.",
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


def names_folder(output: str) -> bool:
    return output.endswith(("/", os.sep)) or os.path.isdir(output)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        click.echo(f"warning: {warning}", err=True)
