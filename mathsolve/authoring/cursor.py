"""Where the cursor stands in a file that is half typed, and so need not be YAML yet."""

import re
from dataclasses import dataclass

_LINE = re.compile(r"( *)((?:- +)*)(?:([^\s:#{}\[\]][^:#{}\[\]]*):(?: +|$))?(.*)")
_FLOW_TOKEN = re.compile(r"[{}\[\](),]|:(?=\s)|[^{}\[\](),:]+|:")


@dataclass(frozen=True)
class Cursor:
    """`path` holds the keys that enclose it, and `typed` what stands before it in its own key or value.

    `siblings` are the keys that come earlier in the same mapping.
    """

    path: tuple[str, ...]
    typed: str
    at_key: bool
    siblings: tuple[str, ...] = ()


@dataclass
class _Indent:
    column: int
    keys: list[str]


def locate(before: str) -> Cursor:
    """The cursor that follows the text `before`."""
    levels: list[_Indent] = []
    value, prose = "", False
    lines = before.expandtabs(2).split("\n")
    for number, line in enumerate(lines, 1):
        if number < len(lines) and line.strip()[:1] in ("", "#"):
            continue
        match = _LINE.fullmatch(line)
        assert match is not None
        indent, dashes, key, rest = match.groups()
        inside = bool(levels) and len(indent) > levels[-1].column
        if inside and (prose or _open_brackets(value)):
            value += f"\n{line}"
            here = Cursor(_path(levels), value, at_key=False)
            continue
        column = len(indent + dashes)
        levels = [level for level in levels if level.column <= (len(indent) if dashes else column)]
        same = levels[-1] if levels and levels[-1].column == column else None
        if key is None:
            path = _path(levels[:-1] if same else levels)
            here = Cursor(path, rest, at_key=True, siblings=tuple(same.keys) if same else ())
        else:
            levels += [] if same else [_Indent(column, [])]
            levels[-1].keys.append(key.strip())
            here = Cursor(_path(levels), rest, at_key=False)
        value, prose = rest, rest.startswith(("|", ">"))
    return _in_flow(here) if _open_brackets(value) else here


def _path(levels: list[_Indent]) -> tuple[str, ...]:
    return tuple(level.keys[-1] for level in levels)


def _open_brackets(value: str) -> bool:
    is_flow = value.startswith(("{", "[")) and not value.startswith("{{")
    return is_flow and sum(map(value.count, "{[")) > sum(map(value.count, "}]"))


@dataclass
class _Bracket:
    sign: str
    keys: list[str]
    in_value: bool = False


def _in_flow(outer: Cursor) -> Cursor:
    opened: list[_Bracket] = []
    typed, depth = "", 0
    for token in _FLOW_TOKEN.findall(outer.typed):
        depth = max(depth + (token == "(") - (token == ")"), 0)
        if token in "{[":
            opened.append(_Bracket(token, []))
        elif token in "}]":
            opened, depth = opened[:1] + opened[1:-1], 0
        elif token == ":" or (token == "," and not depth):
            opened[-1].keys += [typed.strip()] if token == ":" else []
            opened[-1].in_value = token == ":"
        else:
            typed += token
            continue
        typed = ""
    path = (*outer.path, *(each.keys[-1] for each in opened if each.in_value))
    last = opened[-1]
    return Cursor(path, typed.lstrip(), last.sign == "{" and not last.in_value, tuple(last.keys))
