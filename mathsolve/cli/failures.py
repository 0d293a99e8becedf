"""The one place where a failure becomes a message and an exit status."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

import click

# What a shell reports for a program ended by Ctrl-C, and by the closing of its pipe.
_INTERRUPTED = 130
_PIPE_CLOSED = 141


def use_utf8() -> None:
    """Print UTF-8 whatever the locale."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


@contextmanager
def reported() -> Iterator[None]:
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
