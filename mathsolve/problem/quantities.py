"""Fields that hold just a unit, or just a number with a unit."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache

from mathsolve.maths.expr import Num
from mathsolve.maths.units import NO_UNIT, Unit
from mathsolve.problem.fields import Field
from mathsolve.problem.literals import read_alone
from mathsolve.problem.tokens import ExpressionError, TokenStream, tokenize
from mathsolve.problem.unit_names import spelling, unknown_unit
from mathsolve.problem.unit_reader import UnitReader

Warn = Callable[[str], None]
"""Takes a warning in the form `file:line: cause`."""

_PURE = ("1", "-", "none", "dimensionless", "unitless")


@contextmanager
def located(field: Field) -> Iterator[None]:
    """Report unreadable text at this field's line."""
    try:
        yield
    except ExpressionError as error:
        raise field.error(error.cause, error.remedy) from None


def parse_unit(field: Field) -> Unit:
    """A unit such as `kN/m`, `ft-lb` or `percent`; `1` is that of a pure number."""
    with located(field):
        return _unit(field.text())


def parse_quantity(field: Field, warn: Warn) -> Num:
    """A signed number with or without a unit, such as `-3.8 kN` or `12 ft 6 in`."""
    with located(field):
        cursor = TokenStream(tokenize(field.text()))
        number = read_alone(cursor)
        if number is None:
            raise _stopped(cursor, f"'{field.text()}' is not a number with a unit", "Write it as in 3.8 kN.")
    for warning in cursor.warnings:
        warn(f"{field.where}: {warning}")
    return number


@lru_cache(maxsize=1024)
def _unit(text: str) -> Unit:
    if text.lower() in _PURE:
        return NO_UNIT
    cursor = TokenStream(tokenize(text))
    found = UnitReader(cursor, alone=True).read()
    if found is None or not cursor.done:
        raise _stopped(
            cursor, f"'{text}' is not a unit", "Write a unit such as kN/m, or 1 for a pure number."
        )
    return found


def _stopped(cursor: TokenStream, cause: str, remedy: str) -> ExpressionError:
    """Why reading stopped short: a word that is no unit, if there is one."""
    words = (token for token in cursor.tokens[cursor.index :] if token.kind == "name" and not spelling(token))
    word = next(words, None)
    return unknown_unit(word.typed) if word else ExpressionError(cause, remedy)
