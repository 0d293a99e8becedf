"""The three ways in which a run can fail, each told as `file:line: cause` with a remedy."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from mathsolve.misspelling import meant

_LONGEST_LIST = 24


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
    """A remedy that offers the known word which `word` misspells.

    If it misspells none, the remedy is `otherwise`, followed by the known words unless it names them
    or they are too many.
    """
    options = list(dict.fromkeys(known))
    if found := meant(word, options):
        return f"Did you mean {found}?"
    named = sum(
        bool(re.search(rf"(?<!\w){re.escape(each)}(?!\w)", otherwise)) for each in options[:_LONGEST_LIST]
    )
    if len(options) > _LONGEST_LIST or named == len(options):
        return otherwise
    return f"{otherwise} Choose from {', '.join(options)}.".lstrip()
