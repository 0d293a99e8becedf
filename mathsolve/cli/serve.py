"""`mathsolve serve`: the live editor."""

import signal
from contextlib import suppress
from pathlib import Path

import click

from mathsolve.cli.shared import PATH


@click.command("serve")
@click.argument("path", type=PATH, default=".")
@click.option(
    "-p",
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help="By default 8750, or any free port if that is taken. 0 is any free port.",
)
@click.option("--no-browser", is_flag=True, help="Print the address, but do not open it.")
def command(path: Path, port: int | None, no_browser: bool) -> None:
    """Edit the problems at PATH in the browser, with the typeset solution beside them.

    PATH is a problem file, which need not exist yet, or a folder. By default it is the current folder. The
    page is served to this computer only. Ctrl-C stops it.
    """
    from mathsolve.web.server import open_browser, serving

    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt), serving(path, port) as (server, address):
        click.echo(f"Editing {path} at {address}\nPress Ctrl-C to stop.")
        if not no_browser:
            open_browser(address)
        server.serve_forever()
