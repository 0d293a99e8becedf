"""The command line, and the one place where a failure becomes a message and an exit status.

A command's module is imported only when that command is run.
"""

import gc
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import NoReturn

import click

from mathsolve.recursion import deep_recursion
from mathsolve.version import __version__

# Each command is the `command` of the module of its name. Beside it stands its line in `--help`.
COMMANDS = {
    "solve": "Write the worked solution of one problem.",
    "manual": "Write a folder or a book of problems as one document.",
    "variants": "Write a version for every student, with sheets, solutions and a key.",
    "check": "Run the self-checks and compare published answers.",
    "new": "Write a starter problem for a kind of step.",
    "examples": "List the problems of the library, or copy some.",
    "serve": "Edit problems in the browser, with the solution beside them.",
    "schema": "Print a JSON Schema of the problem file, for editors.",
}
# What a shell reports for a program ended by Ctrl-C, and by the closing of its pipe.
_INTERRUPTED = 130
_PIPE_CLOSED = 141


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"mathsolve.cli.{cmd_name}").command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in COMMANDS and not args[0].startswith("-") and not ctx.resilient_parsing:
            from mathsolve.errors import suggestion

            is_file = args[0].lower().endswith((".yaml", ".yml"))
            remedy = f"Did you mean: mathsolve solve {args[0]}" if is_file else suggestion(args[0], COMMANDS)
            ctx.fail(f"No such command {args[0]!r}. {remedy}".strip())
        return super().resolve_command(ctx, args)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        _use_utf8()
        return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> object:
        # Imports and derivations make many objects and little garbage, so collecting often is waste.
        gc.set_threshold(200_000, 50, 50)
        with _failures_reported(), deep_recursion():
            return super().invoke(ctx)


@click.group(
    "mathsolve",
    cls=_LazyGroup,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, "-V", "--version", message="mathsolve %(version)s")
def main() -> None:
    """Checked, textbook-quality worked solutions for mechanics, from a short problem file.

    Run `mathsolve COMMAND --help` for the options of a command.

    \b
    Exit status:
      0  done
      1  check found a disagreement
      2  the input cannot be read or solved
      3  an outside tool or a self-check failed
    """


def _use_utf8() -> None:
    """Print UTF-8 whatever the locale."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


@contextmanager
def _failures_reported() -> Iterator[None]:
    from mathsolve.errors import MathsolveError

    try:
        yield
        sys.stdout.flush()
    except (click.ClickException, click.exceptions.Exit):
        raise
    except MathsolveError as error:
        _stop(str(error), error.exit_status)
    except (KeyboardInterrupt, click.Abort):
        _stop("interrupted", _INTERRUPTED)
    except BrokenPipeError:
        _abandon_output()
        sys.exit(_PIPE_CLOSED)
    except OSError as error:
        if error.filename is None:
            _abandon_output()
        _stop(f"{error.filename or 'mathsolve'}: {(error.strerror or str(error)).lower()}", 2)
    except Exception as error:
        if os.environ.get("MATHSOLVE_TRACEBACK"):
            raise
        remedy = "Please report this fault with your file. MATHSOLVE_TRACEBACK=1 shows where it is."
        _stop(f"mathsolve: internal error: {type(error).__name__}: {error}\n  {remedy}", 3)


def _abandon_output() -> None:
    """Python flushes standard output as it exits, and would complain a second time."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _stop(message: str, status: int) -> NoReturn:
    click.echo(message, err=True)
    sys.exit(status)
