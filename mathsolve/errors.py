"""The three ways in which a run can fail, each told as `file:line: cause` with a remedy."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches


@dataclass(frozen=True)
class Position:
    """A line of a source file, counted from 1. Line 0 stands for the file as a whole."""

    file: str
    line: int = 0

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


class MathsolveError(Exception):
    """A failure that is the user's to see. `cause` is a lower-case clause, `remedy` a sentence."""

    exit_status = 2

    def __init__(self, cause: str, where: Position | None = None, remedy: str = "") -> None:
        super().__init__(cause, where, remedy)
        self.cause = cause
        self.where = where
        self.remedy = remedy

    def __str__(self) -> str:
        head = f"{self.where}: {self.cause}" if self.where else self.cause
        return f"{head}\n  {self.remedy}" if self.remedy else head


class InputError(MathsolveError):
    """The input cannot be read or solved."""


class CheckError(MathsolveError):
    """A self-check failed, so nothing is printed."""

    exit_status = 3


class ToolError(MathsolveError):
    """An outside program is missing or failed."""

    exit_status = 3


def suggestion(word: str, known: Iterable[str], otherwise: str = "") -> str:
    """A remedy that offers the known word nearest to a misspelt one."""
    options = list(known)
    folded = {option.casefold(): option for option in options}
    if word.casefold() in folded:
        return f"Did you mean {folded[word.casefold()]}?"
    near = get_close_matches(word, options, n=1) or [
        folded[match] for match in get_close_matches(word.casefold(), folded, n=1)
    ]
    return f"Did you mean {near[0]}?" if near else otherwise
