"""Quoting a value so that YAML reads it as the author meant it."""

import re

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
