"""Powers that a paste from a PDF has flattened: `29×106 psi` for 29×10⁶ psi, and `5 m-1` for 5 m⁻¹."""

import re
from collections.abc import Callable

from mathsolve.maths.dimension import dimension
from mathsolve.maths.expr import Expr
from mathsolve.maths.functions import MathsError
from mathsolve.problem.literals import read_alone
from mathsolve.problem.tokens import ExpressionError, TokenStream, tokenize

_TEN = re.compile(
    r"(?<![\w.,^])(?P<digits>[0-9][0-9.,]*)(?:\s*(?P<times>[×·⋅∙•✕*xX])\s*|(?P<bracket>\())"
    r"10(?:(?P<up>[2-9]|1[0-2])|(?: ?[-−–])(?P<down>[1-9]|1[0-2]))(?(bracket)\))"
    r"(?![0-9.,]*[0-9]|\s*[\^⁰¹²³⁴-⁹])"
)
_UNIT = re.compile(r"(?<=[A-Za-z])[-−–]([1-4])(?![\w.])")


def unless_flattened(text: str, cursor: TokenStream, parse: Callable[[], Expr]) -> Expr:
    """The tree of a text that may have lost its superscripts. It is refused if it means nothing as it is."""
    tens = _TEN.sub(_restored, text)  # `29e6 psi` for `29×106 psi`.
    mended = _UNIT.sub(r"^-\1", tens)  # `5 kN m^-2` for `5 kN m-2`.
    try:
        expr = parse()
    except ExpressionError:
        if mended != text and _is_quantity(mended, cursor.names):
            raise _flattened(text, mended) from None
        raise
    if mended != text and _is_quantity(mended, cursor.names) and not _means_something(expr, cursor.names):
        raise _flattened(text, mended)
    if tens != text:
        cursor.warnings.append(
            f"{text} is read as it stands, with no power of ten; if an exponent was lost, write {tens}"
        )
    return expr


def _is_quantity(text: str, names: frozenset[str]) -> bool:
    try:
        return read_alone(TokenStream(tokenize(text), names)) is not None
    except ExpressionError:
        return False


def _means_something(expr: Expr, names: frozenset[str]) -> bool:
    if expr.symbols:
        return all(symbol.name in names for symbol in expr.symbols)
    try:
        dimension(expr)
    except MathsError:
        return False
    return True


def _flattened(text: str, mended: str) -> ExpressionError:
    return ExpressionError(f"'{text}' seems to have lost a superscript", f"Write {mended}.")


def warn_of_unbracketed_root(cursor: TokenStream, start: int) -> None:
    """Warn that `x^1/3` is a third of x and no root. It starts at `start`, and the cursor follows the 1."""
    if cursor.peek(-1).text == "1" and cursor.peek().text == "/" and cursor.peek(1).kind == "number":
        head, below = cursor.since(start), cursor.peek(1).typed
        stem, _, top = head.replace("**", "^").rpartition("^")
        cursor.warnings.append(
            f"{head}/{below} is read as ({head})/{below}; for a root, write {stem}^({top}/{below})"
        )


def _restored(match: re.Match[str]) -> str:
    """A typed `2*105` is most likely a product. `2.1*105`, `2*106` and `2×105` are not."""
    digits, up = match["digits"], match["up"]
    if up and match["times"] == "*" and digits.isdecimal() and int(up) % 3:
        return match[0]
    return f"{digits}e{up}" if up else f"{digits}e-{match['down']}"
