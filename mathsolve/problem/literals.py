"""Reading a number together with its unit, alone or inside a longer expression."""

from dataclasses import replace
from fractions import Fraction

from mathsolve.maths.expr import Num
from mathsolve.maths.units import DEGREE, NO_UNIT, unit
from mathsolve.problem import numbers
from mathsolve.problem.tokens import ExpressionError, TokenStream
from mathsolve.problem.unit_reader import UnitReader

_FOOT, _INCH = unit("ft"), unit("in")


def read_alone(cursor: TokenStream) -> Num | None:
    """The signed quantity that the whole text is, if it is one."""
    sign = cursor.accept("-", "+")
    if cursor.peek().kind not in ("number", "fraction"):
        return None
    reader = UnitReader(cursor, alone=True)
    number = _quantity(cursor, reader)
    # After another unit, a defined g is far more often gravity than grams.
    if not cursor.done or (len(number.unit.factors) > 1 and any(each.text == "g" for each in reader.clashes)):
        return None
    if sign != "-" or not number.value:
        return number
    text, typed = (each and f"-{each}" for each in (number.text, number.typed))
    return replace(number, value=-number.value, text=text, typed=typed)


def read_within(cursor: TokenStream) -> Num:
    """The quantity at the cursor, inside an expression. It is refused if its unit is also a defined name."""
    start = cursor.index
    reader = UnitReader(cursor, alone=False)
    number = _quantity(cursor, reader)
    if reader.clashes:
        name, typed = reader.clashes[0], cursor.since(start)
        before = next(index for index in range(start, cursor.index) if cursor.tokens[index] is name)
        head = TokenStream(cursor.tokens, index=before)
        divides = head.peek(-1).text == "/"
        head.index -= head.peek(-1).text in ("*", "/", "-")
        stem = head.since(start) if name is cursor.tokens[start + 1] else f"({head.since(start)})"
        raise ExpressionError(
            f"'{typed}' is ambiguous: {name.typed} is both a unit and a name in this problem",
            f"Write {stem}{'/' if divides else '*'}{name.typed} for the name, "
            f"or {number.text or number.value} [{number.unit}] for the unit.",
        )
    return number


def _quantity(cursor: TokenStream, reader: UnitReader) -> Num:
    number = _measure(cursor, reader)
    if number.unit == DEGREE:
        return _with_minutes(cursor, number)
    return _with_inches(cursor, reader, number) if number.unit == _FOOT else number


def _with_minutes(cursor: TokenStream, degrees: Num) -> Num:
    """`30°15'` and `30°15'20"`."""
    total, typed = Fraction(degrees.value), ""
    for mark, parts in (("'", 60), ('"', 3600)):
        if degrees.text.isdecimal() and cursor.peek().kind == "number" and cursor.peek(1).text == mark:
            part = numbers.read_decimal(cursor)
            cursor.take()
            if part.value >= 60:
                raise ExpressionError(
                    f"an angle cannot have {part.text}{mark}, since minutes and seconds stay below 60",
                    "Correct it, or write the angle as a decimal, as in 30.25 deg.",
                )
            total, typed = total + Fraction(part.value) / parts, f"{typed}{part.text}{mark}"
    return replace(numbers.exactly(total, f"{degrees.text}°{typed}"), unit=DEGREE) if typed else degrees


def _with_inches(cursor: TokenStream, reader: UnitReader, number: Num) -> Num:
    """`12 ft 6 in` and `12'-6"`."""
    start, warned = cursor.index, len(cursor.warnings)
    marked = cursor.peek(-1).text == "'"
    hyphen = cursor.peek().text == "-" and (marked or not (cursor.peek().spaced or cursor.peek(1).spaced))
    cursor.take(hyphen)
    if cursor.peek().kind in ("number", "fraction"):
        inches = _measure(cursor, reader)
        if inches.unit == _INCH:
            feet, rest = _digits(number), _digits(inches)
            if hyphen and not marked:
                raise ExpressionError(
                    f"'{feet} ft-{rest} in' could be a sum or a difference",
                    f"Write {feet} ft {rest} in for the sum, or put spaces around the minus sign.",
                )
            total = Fraction(12 * number.value + inches.value)
            return replace(numbers.exactly(total, f"{feet} ft {rest} in"), unit=_INCH)
    cursor.index = start
    del cursor.warnings[warned:]
    _warn_of_dash(cursor, number)
    return number


def _warn_of_dash(cursor: TokenStream, feet: Num) -> None:
    """Warn that `6 ft - 3 in` is read as a difference, since on a drawing it means 6 ft 3 in."""
    if cursor.peek().text != "-" or cursor.peek(1).kind not in ("number", "fraction"):
        return
    ahead = TokenStream(cursor.tokens, cursor.names, cursor.index + 1)
    inches = _measure(ahead, UnitReader(ahead, alone=False))
    subtracted = cursor.index > 3 and cursor.peek(-3).text == "-"
    if inches.unit == _INCH and 0 < inches.value < 12 and feet.text.isdecimal() and not subtracted:
        less, more = (f"{float(12 * feet.value + sign * inches.value):g} in" for sign in (-1, 1))
        cursor.warnings.append(
            f"{feet.text} ft - {_digits(inches)} in is read as a difference, {less}; "
            f"for {more}, write {feet.text} ft {_digits(inches)} in"
        )


def _digits(number: Num) -> str:
    return number.typed.removesuffix(f" {number.unit}") or number.text


def _measure(cursor: TokenStream, reader: UnitReader) -> Num:
    """A number and its one unit. After `/`, a power of ten or a fraction could be read in two ways."""
    start = cursor.index
    before = (each.text for each in reversed(cursor.tokens[:start]) if each.text not in ("+", "-"))
    divisor = next(before, "") == "/"
    if fraction := numbers.read_fraction(cursor):
        plain = cursor.index == start + 3 and cursor.peek(-2).text == "/"
        subtraction = cursor.tokens[start + 1].text == "-"
        found = reader.read() if cursor.peek().text != "/" else None
        if found is not None and not (divisor and plain) and (reader.alone or not subtraction):
            return replace(fraction, unit=found, typed=f"{fraction.typed} {found}")
        if found is not None:
            raise ExpressionError(
                f"'{cursor.since(start)}' is ambiguous here", "Write it as a decimal, or add brackets."
            )
        if not plain and not subtraction:
            return fraction
        cursor.index = start
    if not divisor and (number := numbers.read_bracketed_power(cursor)):
        seen = len(reader.clashes)
        found = reader.read()
        if len(reader.clashes) == seen and (found is not None or reader.alone):
            return replace(number, unit=found or NO_UNIT)
        cursor.index = start
        del reader.clashes[seen:]
    if number := numbers.read_scientific(cursor):
        times = cursor.tokens[start + 1].typed
        bare = cursor.tokens[start + 1].text == "^"
        found = reader.read()
        if divisor and not bare and (found is not None or times != "*"):
            raise ExpressionError(
                f"it is ambiguous whether all of '{cursor.since(start)}' divides",
                f"Put it in brackets, or write {number.text}.",
            )
        if found is not None or reader.alone or not (bare or divisor):
            return replace(number, unit=found or NO_UNIT)
        cursor.index = start
    return replace(numbers.read_decimal(cursor), unit=reader.read() or NO_UNIT)
