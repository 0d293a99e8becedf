"""Checks on an author's maths and Markdown, made as they are read so that a fault has its line."""

from collections.abc import Callable

from mathsolve.document.markup import read_markdown
from mathsolve.document.tex_reader import read_tex
from mathsolve.errors import InputError, Position


def check_tex(source: str, where: Position) -> None:
    """Refuse maths that is malformed or uses a command outside the allow-list."""
    _check(read_tex, source, where)


def check_markdown(source: str, where: Position) -> None:
    """Refuse text with such maths, an image, or a link that is not to a web page or a mailbox."""
    _check(read_markdown, source, where)


def _check(read: Callable[[str], object], source: str, where: Position) -> None:
    try:
        read(source)
    except InputError as error:
        further = error.where.line if error.where and where.line else 0
        raise InputError(error.cause, Position(where.file, where.line + further), error.remedy) from None
