"""Options and habits that several commands share."""

from collections.abc import Iterable
from pathlib import Path

import click

from mathsolve.render.formats import ENGINES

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


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        click.echo(f"warning: {warning}", err=True)
