"""Reading one number: grouped digits, a decimal comma, a power of ten or a fraction."""

import re
from decimal import Decimal, Inexact, localcontext
from fractions import Fraction

from mathsolve.limits import MAX_EXPONENT, MAX_MAGNITUDE, MAX_TYPED_DIGITS
from mathsolve.maths.expr import Num
from mathsolve.maths.units import UNITS
from mathsolve.problem.tokens import ExpressionError, Token, TokenStream
from mathsolve.problem.unit_names import spelling

_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?")
_CONTINENTAL = re.compile(
    r"[1-9][0-9]{0,2}(\.[0-9]{3})+,[0-9]+|[1-9][0-9]{0,2}(\.[0-9]{3}){2,}|[0-9]+,[0-9]+"
)
_PLAIN = re.compile(r"([0-9]*)(?:\.([0-9]*))?(?:e([-+]?[0-9]+))?")


def read_decimal(cursor: TokenStream) -> Num:
    """The number token at the cursor."""
    token = cursor.take()
    digits, e, exponent = token.text.replace(" ", "").partition("e")
    if _THOUSANDS.fullmatch(digits) and " " not in token.text:
        if digits.count(",") == 1 and "." not in digits and not _us_unit_follows(cursor):
            whole, part = digits.replace(",", ""), digits.replace(",", ".")
            cursor.warnings.append(f"{digits} is read as {whole}; write {whole} or {part} to leave no doubt")
        digits = digits.replace(",", "")
    elif _CONTINENTAL.fullmatch(digits):
        digits = digits.replace(".", "").replace(",", ".")
        if "," in token.text and any(each.text == "," for each in cursor.tokens):
            cursor.warnings.append(f"{token.typed} is read as the one number {digits}, with a decimal comma")
    return _number(digits + e + exponent, token.typed)


def _us_unit_follows(cursor: TokenStream) -> bool:
    """Those who write in US units do not write a decimal comma."""
    found = spelling(cursor.peek())
    return found is not None and UNITS[found.units[0]].system == "us"


def _number(text: str, typed: str) -> Num:
    match = _PLAIN.fullmatch(text)
    if not match:
        raise ExpressionError(f"'{typed}' is not a number", "Write it with one decimal point and no commas.")
    whole, part, exponent = match[1].lstrip("0") or "0", match[2] or "", match[3]
    if len(whole + part) > MAX_TYPED_DIGITS:
        cause = f"a number has more than the limit of {MAX_TYPED_DIGITS} digits"
        raise ExpressionError(cause, "Round it, or write it with a power of ten, as in 29e6.")
    if exponent and (len(exponent) > 6 or abs(int(exponent)) > MAX_EXPONENT):
        raise _out_of_range(typed)
    text = whole + (f".{part}" if part else "") + (f"e{int(exponent)}" if exponent else "")
    value = Fraction(text)
    if value and not Fraction(1, MAX_MAGNITUDE) <= value <= MAX_MAGNITUDE:
        raise _out_of_range(typed)
    return Num(value, text=text)


def _out_of_range(typed: str) -> ExpressionError:
    return ExpressionError(
        f"the number {typed} is too large or too small",
        f"The limits are {1 / MAX_MAGNITUDE:.0e} and {MAX_MAGNITUDE:.0e}. Check its power of ten.",
    )


def _is_whole(token: Token) -> bool:
    return token.kind == "number" and token.text.isdecimal()


def read_scientific(cursor: TokenStream) -> Num | None:
    """`29×10^6`, `29 x 10^6` or `10^6` as one number. Otherwise the cursor stays."""
    start = cursor.index
    times = cursor.peek(1).text
    if cursor.peek().text == "10" and times == "^":
        length = 1
    elif times in ("*", "x", "X") and cursor.peek(2).text == "10":
        length = 3
    elif times in ("x10", "X10"):
        length = 2
    else:
        return None
    cursor.take(length)
    exponent = _exponent(cursor)
    if exponent is None or "e" in cursor.tokens[start].text:
        cursor.index = start
        return None
    return _scaled(cursor, start, exponent) if length > 1 else _number(f"1e{exponent}", cursor.since(start))


def read_bracketed_power(cursor: TokenStream) -> Num | None:
    """`30(10^6)` or `30(10)^6` as one number. Otherwise the cursor stays."""
    start, first = cursor.index, cursor.peek()
    opens = (cursor.peek(1).text, cursor.peek(2).text) == ("(", "10")
    if first.kind != "number" or "e" in first.text or not opens:
        return None
    cursor.take(3)
    closed = cursor.accept(")")
    exponent = _exponent(cursor)
    if exponent is None or not (closed or cursor.accept(")")):
        cursor.index = start
        return None
    return _scaled(cursor, start, exponent)


def _scaled(cursor: TokenStream, start: int, exponent: str) -> Num:
    """The number at `start` times a power of ten, which ends at the cursor."""
    end, cursor.index = cursor.index, start
    digits = read_decimal(cursor).text
    cursor.index = end
    return _number(f"{digits}e{exponent}", cursor.since(start))


def _exponent(cursor: TokenStream) -> str | None:
    if not cursor.accept("^"):
        return None
    bracket = cursor.accept("(")
    sign = cursor.accept("-", "+")
    digits = cursor.take()
    closed = not bracket or cursor.accept(")")
    return sign + digits.text if _is_whole(digits) and closed and cursor.peek().text != "^" else None


def read_fraction(cursor: TokenStream) -> Num | None:
    """`3/4`, `1 1/2`, `1-1/2` or `1½` as one number. Otherwise the cursor stays."""
    start, whole = cursor.index, ""
    hyphen = cursor.peek(1).text == "-" and not cursor.peek(1).spaced and not cursor.peek(2).spaced
    if _is_whole(cursor.peek()) and (hyphen or cursor.peek(1).kind in ("number", "fraction")):
        whole = cursor.take(1 + hyphen).text
    if cursor.peek().kind == "fraction":
        top, bottom = cursor.take().text.split("/")
    elif _is_whole(cursor.peek()) and cursor.peek(1).text == "/" and _is_whole(cursor.peek(2)):
        top, _, bottom = cursor.take().text, cursor.take(), cursor.take().text
    else:
        top = bottom = "0"
    units, above, below = (Fraction(_number(each, each).value) for each in (whole, top, bottom))
    if not below or (whole and above >= below):
        cursor.index = start
        return None
    return exactly(units + above / below, f"{whole} {top}/{bottom}".strip())


def exactly(value: Fraction, typed: str) -> Num:
    """An exact number that was typed as `typed`, such as `1 1/2`. It has digits if its decimal terminates."""
    with localcontext(prec=MAX_TYPED_DIGITS) as context:
        context.clear_flags()
        digits = Decimal(value.numerator) / value.denominator
        return Num(value, text="" if context.flags[Inexact] else f"{digits:f}", typed=typed)
