"""Reads the allowed subset of LaTeX maths. Anything else is an `InputError` with no position."""

import re
from functools import lru_cache

from mathsolve.document import tex_symbols as known
from mathsolve.document.tex_tree import NOTHING, Node, group
from mathsolve.errors import InputError, suggestion

_DEEPEST = 60
_MOST_COLUMNS = 60
_TOKEN = re.compile(
    r"\\(?:text(?:bf|it|rm|normal)?|mbox|emph|operatorname|begin|end)\s*\{(?:[^{}\\]|\\.|\{[^{}]*\})*\}"
    r"|\\[A-Za-z]+|\\.|[0-9]+(?:\.[0-9]+)?|[^ \t\r\n]",
    re.S,
)
_RAISED = re.compile(f"[{''.join(known.SUPERSCRIPTS)}]+|[{''.join(known.SUBSCRIPTS)}]+")
_ATOMS = {
    **{name: Node(glyph.kind, name) for name, glyph in known.GLYPHS.items()},
    **{name: Node("function", name) for name in known.FUNCTIONS},
    **{name: Node("space", name) for name in known.SPACES},
}
_OLD_FONTS = {"\\rm": "\\mathrm", "\\bf": "\\mathbf", "\\it": "\\mathit"}
_ENDS = frozenset(("", "}", "&", "\\\\", "\\right"))
_STRAY = {
    "": "ends too early",
    "}": "has a } that closes nothing",
    "&": "has & outside \\begin{aligned} or a matrix",
    "\\\\": "has \\\\ outside \\begin{aligned} or a matrix",
    "\\right": "has \\right without \\left",
}


@lru_cache(maxsize=4096)
def read_tex(source: str) -> tuple[Node, ...]:
    reader = _Reader(source)
    nodes = reader.row()
    if reader.peek():
        raise reader.stray()
    return nodes


def _tokens(source: str) -> list[str]:
    tokens: list[str] = []
    for token in _TOKEN.findall(source if source.isascii() else _RAISED.sub(_script, source)):
        if token in known.SYNONYMS:
            tokens.extend(_TOKEN.findall(known.SYNONYMS[token]))
        else:
            tokens.append(token)
    return tokens


def _script(match: re.Match[str]) -> str:
    mark, digits = ("^", known.SUPERSCRIPTS) if match[0][0] in known.SUPERSCRIPTS else ("_", known.SUBSCRIPTS)
    return f"{mark}{{{''.join(digits[char] for char in match[0])}}}"


class _Reader:
    def __init__(self, source: str) -> None:
        self.source = source
        self.ahead = ["", *reversed(_tokens(source))]
        self.depth = 0

    def peek(self) -> str:
        return self.ahead[-1]

    def take(self) -> str:
        if len(self.ahead) == 1:
            raise self.stray()
        return self.ahead.pop()

    def error(self, fault: str, remedy: str = "") -> InputError:
        shown = " ".join(self.source.split())
        return InputError(
            f"the maths ${shown if len(shown) < 60 else shown[:56] + '...'}$ {fault}", None, remedy
        )

    def stray(self) -> InputError:
        fault = _STRAY.get(self.peek(), f"has {self.peek()} without its \\begin")
        return self.error(fault, "Check that brackets come in pairs and that each command has its arguments.")

    def close(self, token: str, opener: str) -> None:
        if self.peek() in ("", "}") and self.peek() != token:
            raise self.error(f"has {opener} that is never closed", f"Add the missing {token}.")
        if self.peek() != token:
            raise self.stray()
        self.take()

    def row(self, until: str = "") -> tuple[Node, ...]:
        nodes: list[Node] = []
        ahead = self.ahead
        while (token := ahead[-1]) not in _ENDS and token != until:
            if token in _ATOMS:
                nodes.append(_ATOMS[ahead.pop()])
            elif token in "^_'":
                nodes.append(self.scripts(nodes.pop() if nodes and nodes[-1].kind != "space" else NOTHING))
            elif token.startswith("\\end") and token.endswith("}"):
                break
            else:
                nodes.append(self.atom())
        return tuple(nodes)

    def scripts(self, base: Node) -> Node:
        primes, found = "", dict[str, Node]()
        while self.peek() in ("^", "_", "'"):
            mark = self.take()
            if mark in found or (mark == "'" and "^" in found):
                raise self.error("has two subscripts or two powers on one symbol", "Group them: P_{cr,AB}.")
            if mark == "'":
                primes += mark
            else:
                found[mark] = self.argument()
        return Node("scripts", primes, (base, found.get("_", NOTHING), found.get("^", NOTHING)))

    def argument(self) -> Node:
        token = self.peek()
        if token in _ENDS or token in "^_'":
            raise self.error("lacks an argument", "Follow ^, _ and commands such as \\frac with {...}.")
        if token[0].isdigit() and len(token) > 1:
            self.ahead[-1:] = [*reversed(_TOKEN.findall(token[1:])), token[0]]
        node = self.atom()
        return node if node.kind == "group" else group((node,))

    def atom(self) -> Node:
        token = self.take()
        if token in _ATOMS:
            return _ATOMS[token]
        if token[0] in "0123456789":
            return Node("number", token)
        self.depth += 1
        if self.depth > _DEEPEST:
            raise self.error("is nested too deeply", "Give its parts names of their own.")
        node = self.compound(token)
        self.depth -= 1
        return node

    def compound(self, token: str) -> Node:
        if token == "{":
            nodes = self.row()
            self.close("}", "a {")
            return group(nodes)
        if token in known.FONTS or token in known.ACCENTS:
            return Node("font" if token in known.FONTS else "accent", token, (self.argument(),))
        if token in known.FRACTIONS or token in known.STACKS:
            return Node(
                "stack" if token in known.STACKS else "fraction", token, (self.argument(), self.argument())
            )
        if token in known.SIZES:
            return Node("sized", token, (self.delimiter(token),))
        if token in _OLD_FONTS:
            return Node("font", _OLD_FONTS[token], (group(self.row()),))
        if token == "\\sqrt":
            return self.root()
        if token == "\\left":
            left, body = self.delimiter(token), group(self.row())
            self.close("\\right", "a \\left")
            return Node("fence", "", (left, body, self.delimiter("\\right")))
        if len(token) > 2 and token.endswith("}"):
            command, _, content = token[:-1].partition("{")
            return self.worded(known.SYNONYMS.get(command.strip(), command.strip()), content)
        if len(token) == 1 and not token.isascii() and token.isprintable():
            return Node("text", "\\text", (Node("words", token),))
        raise self.unknown(token)

    def root(self) -> Node:
        index = NOTHING
        if self.peek() == "[":
            self.take()
            index = group(self.row(until="]"))
            self.close("]", "a [")
        return Node("root", "", (self.argument(), index))

    def delimiter(self, command: str) -> Node:
        if self.peek() not in known.DELIMITERS:
            raise self.error(
                f"has no bracket after {command}", "Write one of ( ) [ ] \\{ \\} | or a full stop."
            )
        return _ATOMS[self.take()]

    def worded(self, command: str, content: str) -> Node:
        """A command whose argument is not maths."""
        if command == "\\begin":
            return self.grid(content)
        if command == "\\operatorname" and content.isascii() and content.isalnum():
            return Node("function", content)
        if command not in known.TEXTS or re.search(r"\\[A-Za-z]|\$", re.sub(r"\\[^A-Za-z]", "", content)):
            raise self.error(f"has more than plain words in {command}{{...}}", "Move the maths outside it.")
        words = re.sub(r"\\(.)|[{}]", lambda match: match[1] or "", re.sub(r"\\[,;:]|~", " ", content))
        return Node("text", command, (Node("words", words),))

    def grid(self, written: str) -> Node:
        name = known.GRID_SYNONYMS.get(written, written)
        if name not in known.GRIDS:
            raise self.error(f"uses the environment {written}", f"Use one of {', '.join(known.GRIDS)}.")
        rows = [[group(self.row())]]
        while self.peek() in ("&", "\\\\"):
            if self.take() == "\\\\":
                rows.append([])
            rows[-1].append(group(self.row()))
        self.close(f"\\end{{{written}}}", f"a \\begin{{{written}}}")
        if max(map(len, rows)) > {"cases": 2, "gathered": 1}.get(name, _MOST_COLUMNS):
            raise self.error(f"has too many columns for {name}", "Remove an &, or end the row with \\\\.")
        if len(rows) > 1 and rows[-1] == [NOTHING]:
            rows.pop()
        return Node("grid", name, tuple(Node("row", "", tuple(cells)) for cells in rows))

    def unknown(self, token: str) -> InputError:
        if token in known.TEXTS or token in ("\\begin", "\\operatorname"):
            return self.error(f"lacks the {{...}} after {token}", "Check that its braces come in pairs.")
        if len(token) == 1:
            remedy = f"Write \\{token} for the character itself." if token in "#$" else "Remove it."
            return self.error(f"holds the character {token!r}", remedy)
        commands = {*_ATOMS, *known.FONTS, *known.ACCENTS, *known.FRACTIONS, *known.TEXTS, "\\sqrt"}
        general = "Only commands that print maths are allowed, such as \\frac, \\sqrt, \\mathrm and \\sigma."
        return self.error(f"uses {token}, which is not allowed", suggestion(token, sorted(commands), general))
