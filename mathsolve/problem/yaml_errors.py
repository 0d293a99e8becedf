"""YAML's complaints in plain words."""

import re

import yaml

from mathsolve.errors import InputError, Position

_ALIGN = "Line it up with the entries that it belongs with, using spaces."
_QUOTE = "Put the whole value in single quotes."
_MISTAKES = (
    (r"[^:]*:\s+\?\s*(#|$)", "a question mark is not a value", "For an unknown, write symbol or symbol(kN)."),
    (r"\s*-[^\W\d]\w*:", "a space is missing after the dash", "Start each item with '- '."),
    (r"\s*[–—•*] ", "this item does not start with a plain dash", "Start each item with '- '."),
    (
        r"[^:]*:\s+[|>][-+]?\s*[^\s#]",
        "text follows the | or > on the same line",
        "Start it on the next line, indented.",
    ),
    (
        r"""[^:'"]*:\s+['"]""",
        "the quotes on this line do not enclose the whole value",
        "Close them at its end, or remove them.",
    ),
    (
        r"[^:]*:\s+[\[{].*[\]}]\s*[^\s#\]}]",
        "text follows the closing bracket",
        "Use round brackets in a formula.",
    ),
    (
        r"[^:]*:\s+([@`%*&!?,]|- )",
        "YAML gives the first character of this value a meaning of its own",
        _QUOTE,
    ),
    (
        r"[^:{\[]*:\s[^#{\[]*:(\s|$)",
        "this line has a second colon",
        f"Give each key a line of its own. If it is text: {_QUOTE.lower()}",
    ),
    (
        r"\s*[^-\s#][^:]*$",
        "this line has no key and colon",
        "Write it as key: value, or indent it to go on from the line above.",
    ),
)


def explained(error: yaml.YAMLError, text: str, file: str) -> InputError:
    lines = text.split("\n")
    problem, context = (getattr(error, name, None) for name in ("problem_mark", "context_mark"))
    scanning = "while scanning" in (getattr(error, "context", None) or "")
    mark = context if scanning and context else problem
    row = min(mark.line if mark else 0, len(text.rstrip().split("\n")) - 1)
    # Some mistakes are noticed only on the line after them.
    for index in (row, row - 1) if row and re.match(r"\s*-\w|[^:#]*$", lines[row - 1]) else (row,):
        for pattern, cause, remedy in _MISTAKES:
            if re.match(pattern, lines[index][:500]):
                return InputError(cause, Position(file, index + 1), remedy)
    return InputError(
        "the indentation of this line does not fit the lines above", Position(file, row + 1), _ALIGN
    )
