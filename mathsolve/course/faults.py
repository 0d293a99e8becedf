"""Failures among many problems: each is tied to its file, and all are told in one run."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from mathsolve.errors import CheckError, MathsolveError, Position


class Failures(MathsolveError):
    """Several errors, one after another, with a closing line. The exit status is the highest of theirs."""

    def __init__(self, errors: Sequence[MathsolveError], closing: str) -> None:
        super().__init__("\n".join([*dict.fromkeys(map(str, errors)), closing]))
        self.exit_status = max(error.exit_status for error in errors)


@contextmanager
def blamed_on(where: Position) -> Iterator[None]:
    """Say which problem an error came from, even one that nobody foresaw."""
    try:
        yield
    except MathsolveError as error:
        raise (error if error.where else type(error)(error.cause, where, error.remedy)) from None
    except Exception as error:
        if os.environ.get("MATHSOLVE_TRACEBACK"):
            raise
        remedy = "This is a fault in mathsolve. Please report it with this file."
        raise CheckError(f"internal error: {type(error).__name__}: {error}", where, remedy) from error


def counted(count: int, noun: str) -> str:
    """`1 problem` or `1,200 problems`, for a message on the terminal."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
