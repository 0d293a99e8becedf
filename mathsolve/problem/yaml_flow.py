"""Quoting the values that YAML would misread, such as those in `{...}` that hold a comma or a `#`."""

import re

from mathsolve.errors import InputError, Position
from mathsolve.limits import MAX_NESTING

PROSE_KEYS = {"title", "statement", "notes", "source", "id", "figure", "say", "text", "ask", "means", "tex"}
QUOTED = (
    r"""'(?>(?:[^']|'')*)'|"(?>(?:[^"\\]|\\[\s\S])*)\""""
    r"|“[^“”]*+”|„[^„“]*+“|”[^”]*+”|‘(?>(?:[^‘’]|’’|’(?=\w))*)’"
)

_TEX_WITH_N = r"n(?:u|e|eq|eg|abla|ot|otin|i|less|leq|geq|gtr|ewline|olimits|onumber)(?![A-Za-z])"
_ESCAPE = re.compile(
    rf"""(\\(?:[\\"/\n]|(?!{_TEX_WITH_N})n|[tr](?![a-z])|x[0-9a-fA-F]{{2}}|u[0-9a-fA-F]{{4}}|U[0-9a-fA-F]{{8}})"""
    r"|^ *\\ )|\\",
    re.MULTILINE,
)
# Atomic groups stand for possessive ones, which Python 3.11.2 matches wrongly.
_GAP = re.compile(r"(?>(?:\s+|(?<=\s)#.*|[&!][^\s,\[\]{}]*(?=\s))*)")
_QUOTED = re.compile(rf"(?:{QUOTED})(?=\s*(?:[,:\]}}#]|\Z))")
_KEY = re.compile(r"""((?:"[^"\n]*"|'[^'\n]*'|[^\s,:\[\]{}()#$'"][^\n,:\[\]{}()#$]{0,80}+) *):( ?)""")
_NEXT_KEY = re.compile(r""",(?>(?:\s|#.*)*)(?:\}|["']?[^\W\d][\w-]*["']? *:)""")
_ALIAS = re.compile(r"\*[\w-]+")
_SIGNS = re.compile(r"\$[^$\n]*\$|[,()\[\]{}]|(?<=\s)#(?:\s.*|$)|(?<=\s)#", re.MULTILINE)
_SPLIT_NUMBER = re.compile(r"(?<![\w.^])([0-9]+)((?:,[0-9]+)+)(\.[0-9]+)?( ?[^\W\d]| ?[°%])?")
_CLOSERS = {"{": "}", "[": "]"}
_NAMED_BY_AUTHOR = ("given", "find", "vary", "over")


def quote(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def requote(quoted: str) -> str:
    """Curly quotes become straight ones. In double quotes, the backslash of `\\theta` stays a backslash."""
    if quoted[0] == "'":
        return quoted
    if quoted[0] == "‘":
        return quote(quoted[1:-1].replace("’’", "’"))
    inner = quoted[1:-1] if quoted[0] == '"' else re.sub(r'(?<!\\)"', r'\\"', quoted[1:-1])
    return '"' + _ESCAPE.sub(lambda match: match[1] or "\\\\", inner) + '"'


def is_prose(key: str, parent: str) -> bool:
    """Whether a key holds running text. Under `given`, a key such as `text` is only the author's name."""
    return key in PROSE_KEYS and parent not in _NAMED_BY_AUTHOR


def too_deep(where: Position) -> InputError:
    cause = f"the file is nested deeper than the limit of {MAX_NESTING} levels"
    return InputError(cause, where, "Check the brackets and the indentation.")


class Scanner:
    """A place, `index`, in the text of a file."""

    def __init__(self, text: str, file: str, index: int = 0) -> None:
        self.text, self.file, self.index = text, file, index

    def _where(self, index: int) -> Position:
        return Position(self.file, self.text.count("\n", 0, index) + 1)

    def _take(self, pattern: re.Pattern[str]) -> str:
        match = pattern.match(self.text, self.index)
        self.index = match.end() if match else self.index
        return match[0] if match else ""


class FlowRewriter(Scanner):
    """Rewrites the collection whose opening bracket is at `index`. `read` moves just past its end."""

    def read(self, parent: str, depth: int = 0) -> str:
        """The collection rewritten, on the same lines."""
        start, opener = self.index, self.text[self.index]
        if depth > MAX_NESTING:
            raise too_deep(self._where(start))
        self.index += 1
        parts = [opener]
        spaced = opener == "[" and self._has_spaced_commas()
        while True:
            parts.append(self._take(_GAP))
            key = ""
            if match := _KEY.match(self.text, self.index):
                self.index, key = match.end(), match[1].strip("\"' ").lower()
                parts += [f"{match[1]}: ", self._take(_GAP)]
            prose = is_prose(key, parent)
            parts += [self._value(key, depth, prose, bool(key) or spaced), self._take(_GAP)]
            sign = self.text[self.index : self.index + 1]
            self.index += 1
            if sign not in (",", _CLOSERS[opener]):
                raise InputError(
                    f"the {opener} on this line is not closed where it should be",
                    self._where(start),
                    f"Check for a missing comma or {_CLOSERS[opener]}.",
                )
            parts.append(sign)
            if sign != ",":
                return "".join(parts)

    def _has_spaced_commas(self) -> bool:
        """Whether a plain list parts its items by comma and space, so that `2,500 N` is one item."""
        found = re.compile(r"[^\[\]{}'\"#()]*+\]").match(self.text, self.index)
        if not found or not re.search(r",\s", found[0]):
            return False
        numbers = list(_SPLIT_NUMBER.finditer(found[0]))
        for match in numbers:
            grouped = re.fullmatch(r"(,[0-9]{3})+", match[2]) and match[1] != "0"
            if not grouped and (not match[4] or (match[1] == "0" and len(numbers) == 1)):
                raise InputError(
                    f"'{match[1]}{match[2]}' in this list could be one number or two",
                    self._where(self.index + match.start()),
                    "Write decimals with a point, and put a space after each comma between items.",
                )
        return True

    def _value(self, key: str, depth: int, prose: bool, number_commas: bool) -> str:
        if self.text.startswith(("{", "["), self.index) and not prose:
            return self.read(key, depth + 1)
        if quoted := self._take(_QUOTED):
            return requote(quoted)
        start = self.index
        value = self.text[start : self._end(prose, number_commas)].rstrip()
        self.index = start + len(value)
        if "\n" in value and re.search(r"\n *+(- )?[\w-]++:\s", value):
            self.index = len(self.text)
        elif not prose and ": " in value:
            remedy = "Put a comma before each key, as in {b: 12 mm, h: 22 mm}."
            raise InputError(f"a comma is missing in '{value}'", self._where(start), remedy)
        return quote(value) if value and not _ALIAS.fullmatch(value) else value

    def _end(self, prose: bool, number_commas: bool) -> int:
        """Where an unquoted value ends: at a comma or closing bracket that is not its own."""
        opened: list[str] = []
        for match in _SIGNS.finditer(self.text, self.index):
            sign, at = match[0], match.start()
            if sign[0] == "#" and (len(sign) > 1 or not prose):
                return at
            if sign in ("(", "[", "{"):
                opened.append(sign)
            elif sign in ("]", "}") and opened[-1:] == ["("] and not prose:
                remedy = "Add the missing )."
                raise InputError("a round bracket is never closed", self._where(self.index), remedy)
            elif sign in (")", "]", "}") and opened:
                opened.pop()
            elif sign in ("]", "}"):
                return at
            elif sign == "," and not opened:
                in_number = self.text[at - 1].isdigit() and self.text[at + 1 : at + 2].isdigit()
                if _NEXT_KEY.match(self.text, at) if prose else not (number_commas and in_number):
                    return at
        return len(self.text)
