"""Cutting an expression into numbers, names and operators."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from mathsolve.limits import MAX_EXPRESSION_LENGTH
from mathsolve.problem.names import NAME, normal_name


class ExpressionError(Exception):
    """Text that is not a valid expression. `quantities.located` turns it into an InputError with a line."""

    def __init__(self, cause: str, remedy: str) -> None:
        super().__init__(cause, remedy)
        self.cause, self.remedy = cause, remedy


@dataclass(frozen=True, slots=True)
class Token:
    """`text` is the plain spelling of `typed`. `spaced` says that a space stands before it."""

    kind: Literal["number", "fraction", "name", "op", "end"]
    text: str
    typed: str
    spaced: bool = False


def _all(spellings: str, plain: str) -> dict[str, str]:
    return dict.fromkeys(spellings.split(), plain)


_OPERATORS = {
    **{each: each for each in [*"+-*/^()[],<>=.'\"√∛", "<=", ">=", "!="]},
    **_all("− – — ‐ ‑ ‒", "-"),
    **_all("× · ⋅ ∙ • ∗ ✕", "*"),
    **_all("÷ ⁄ ∕", "/"),
    **_all("** ˆ", "^"),
    **_all("≤ ⩽ ≦", "<="),
    **_all("≥ ⩾ ≧", ">="),
    **_all("′ ’", "'"),
    **_all("″ ” '' ’’ ′′", '"'),
    "==": "=",
    "≠": "!=",
}
_HINTS = {
    "|": "Write abs(x) for a magnitude.",
    "\\": "Expressions are not LaTeX: write sigma for \\sigma and a/b for a fraction.",
    "$": "Expressions need no dollar signs.",
    "{": "Use round brackets, and write a name without {{ }}.",
    "&": "Join conditions with and.",
    ";": "Separate arguments with commas, and give each equation its own entry.",
    "±": "For an uncertain value write normal(mean, deviation).",
    "∞": "Use a finite value.",
    "#": "Put a space before # to start a comment.",
}
_WIDE = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:[0-9]+(?:\.[0-9]+)+|[0-9]+(?:\.(?![A-DF-Za-df-z]))?|(?<![^\W\d])\.[0-9]+)"
    r"(?:[eE][-+−–]?[0-9]+)?)"
    r"|(?P<fraction>[¼-¾⅐-⅞])|(?P<raised>[⁺⁻]?[⁰¹²³⁴-⁹]+)"
    rf"|(?P<sign>[°º˚] ?[CFK]\b|[°º˚℃℉%])|(?P<name>{NAME})"
    r"|(?P<op>\*\*|[<>=!]=|''|’’|′′|\S))"
)
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?: [0-9]{3})*")
_GROUP = re.compile(r"[0-9]{3}(?![0-9]).*")


@lru_cache(maxsize=4096)
def tokenize(text: str) -> tuple[Token, ...]:
    """The tokens of `text`, closed by one of the kind `end`."""
    if len(text) > MAX_EXPRESSION_LENGTH:
        raise ExpressionError(
            f"the expression is longer than the limit of {MAX_EXPRESSION_LENGTH} characters",
            "Name its parts in steps of their own.",
        )
    tokens = [token for match in _TOKEN.finditer(text.translate(_WIDE).strip()) for token in _tokens(match)]
    return (*_with_whole_numbers(tokens), Token("end", "", ""))


def _tokens(match: re.Match[str]) -> list[Token]:
    kind = match.lastgroup or ""
    typed = match[kind]
    spaced = match.start(kind) > match.start()
    if kind == "number":
        return [Token("number", re.sub("[−–]", "-", typed).lower(), typed, spaced)]
    if kind == "fraction":
        return [Token("fraction", unicodedata.normalize("NFKC", typed).replace("⁄", "/"), typed, spaced)]
    if kind == "raised":
        digits = unicodedata.normalize("NFKC", typed).lstrip("+−")
        minus = [Token("op", "-", "")] if typed[0] == "⁻" else []
        return [Token("op", "^", "", spaced), *minus, Token("number", digits, typed)]
    if kind == "sign":
        scale = unicodedata.normalize("NFKC", typed)[-1]
        unit = {"%": "%", "K": "K", "C": "degC", "F": "degF"}.get(scale, "deg")
        return [Token("name", "°" + unit, typed, spaced)]
    if kind == "name":
        return [Token("name", normal_name(typed), typed, spaced)]
    if typed not in _OPERATORS:
        remedy = _HINTS.get(typed, "An expression holds numbers, units, names, + - * / ^ and brackets.")
        raise ExpressionError(f"the character '{typed}' cannot stand in an expression", remedy)
    return [Token("op", _OPERATORS[typed], typed, spaced)]


def _with_whole_numbers(tokens: list[Token]) -> list[Token]:
    """Rejoin the numbers that hold commas or spaces, such as `2,500`, `2,5` and `29 000`."""
    separators = _separators(tokens)
    joined: list[Token] = []
    for index, token in enumerate(tokens):
        before = [each.kind if each.kind != "op" else each.text for each in joined[-2:]]
        apart = before == ["number", ","] and (token.spaced or joined[-1].spaced or index - 1 in separators)
        grouped = before[-1:] == ["number"] and _GROUPED.fullmatch(joined[-1].text)
        if token.kind == "number" and before == ["number", ","] and not apart:
            joined.pop()
            mark = ","
        elif grouped and _GROUP.fullmatch(token.text):
            mark = " "
        else:
            joined.append(token)
            continue
        head = joined[-1]
        joined[-1] = replace(head, text=head.text + mark + token.text, typed=head.typed + mark + token.typed)
    return joined


def _separators(tokens: list[Token]) -> set[int]:
    """The commas of calls such as `max(2,500)`, in which no comma has a space after it."""
    found: set[int] = set()
    brackets: list[tuple[bool, list[int]]] = []
    for index, token in enumerate(tokens):
        if token.text == "(":
            brackets.append((index > 0 and tokens[index - 1].kind == "name", []))
        elif token.text == "," and brackets:
            brackets[-1][1].append(index)
        elif token.text == ")" and brackets:
            is_call, commas = brackets.pop()
            if is_call and not any(tokens[comma + 1].spaced for comma in commas):
                found.update(commas)
    return found


def spelt(tokens: tuple[Token, ...]) -> str:
    """Some tokens as they were typed."""
    return "".join(" " * token.spaced + token.typed for token in tokens).strip()


class TokenStream:
    """A place in a row of tokens, with the names that are defined and the warnings so far."""

    def __init__(
        self, tokens: tuple[Token, ...], names: frozenset[str] = frozenset(), index: int = 0
    ) -> None:
        self.tokens, self.names, self.index = tokens, names, index
        self.warnings: list[str] = []

    def peek(self, ahead: int = 0) -> Token:
        """A token ahead or behind. Beyond either end it is the end token."""
        index = self.index + ahead
        return self.tokens[index if 0 <= index < len(self.tokens) else -1]

    def take(self, count: int = 1) -> Token:
        token = self.peek()
        self.index += count
        return token

    def accept(self, *operators: str) -> str:
        """Take the next token if it is one of these, and give its text."""
        return self.take().text if self.peek().text in operators else ""

    def since(self, start: int) -> str:
        return spelt(self.tokens[start : self.index])

    @property
    def done(self) -> bool:
        return self.peek().kind == "end"
