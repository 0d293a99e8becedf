"""LaTeX maths as a tree, and that tree as LaTeX again.

Every format prints maths from this tree, so what is not in it cannot reach TeX, Typst or a browser.
"""

import re
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from mathsolve.document.tex_symbols import GLYPHS, SYNONYMS


class Node(NamedTuple):
    """A glyph of one of the classes of `Glyph`, whose `name` is its command, or one of these kinds:

    number, space, function     `name` is the digits or the command
    text                        `name` is the command, and the one part is a node of kind `words`
    group, row                  any parts; a group has braces, and a row is the cells of a grid
    accent, font                `name` is the command; (body,)
    fraction, stack             `name` is the command; (above, below) or (note, body)
    root                        (body, index)
    scripts                     `name` is the primes; (base, subscript, superscript)
    fence                       (left, body, right), for `\\left` and `\\right`
    sized                       `name` is the command, such as `\\bigl`; (bracket,)
    grid                        `name` is the environment; rows
    """

    kind: str
    name: str = ""
    parts: tuple["Node", ...] = ()


def group(nodes: Iterable[Node]) -> Node:
    return Node("group", "", tuple(nodes))


NOTHING = group(())

_COMMAND_END = re.compile(r"\\[A-Za-z]+$")
_NOT_WORDS = {"\\": "\\backslash", "~": "\\sim", "^": "\\wedge", "<": "<", ">": ">", "|": "|", "*": "\\ast"}
_NOT_WORDS |= {char: "\\" + char for char in "%&#$_{}"}
_NOT_WORDS |= {char: name for char, name in SYNONYMS.items() if name in GLYPHS and char > "\u00a0"}
del _NOT_WORDS["–"]


def joined(pieces: Iterable[str]) -> str:
    """Pieces of LaTeX in a row, with a space only where a command would run into a letter."""
    text = ""
    for piece in pieces:
        if piece[:1].isalpha() and text[-1:].isalpha() and _COMMAND_END.search(text[-24:]):
            text += " "
        text += piece
    return text


def is_binary(nodes: tuple[Node, ...], index: int) -> bool:
    """Whether the operator at `index` has a left operand, unlike the sign of `-x`."""
    before = next((node for node in reversed(nodes[:index]) if node.kind != "space"), None)
    if before is not None and before.kind == "sized":
        before = before.parts[0]
    return before is not None and before.kind not in ("bin", "rel", "open", "punct", "big", "function")


def words_tex(words: str, command: str = "\\text") -> str:
    """Any words inside maths. Special characters stand outside `\\text`, where engines agree on them."""
    runs = groupby(re.sub(r"[\s\x00-\x1f`]+", " ", words), _NOT_WORDS.__contains__)
    return "".join(
        "".join(f"{{{_NOT_WORDS[char]}}}" for char in run) if special else f"{command}{{{''.join(run)}}}"
        for special, run in runs
    )


def write(nodes: tuple[Node, ...]) -> str:
    """Tidy LaTeX for a row of nodes."""
    pieces: list[str] = []
    for index, node in enumerate(nodes):
        spaced = node.kind == "rel" or (node.name in ("+", "-", "\\pm") and is_binary(nodes, index))
        if spaced and len(nodes) > 1:
            pieces.append(f" {node.name} " if index and not pieces[-1].endswith(" ") else f"{node.name} ")
        else:
            pieces.append(_write(node))
    return joined(pieces).removesuffix(" " if nodes and nodes[-1].kind == "rel" else "")


def _write(node: Node) -> str:
    kind, name, parts = node
    match kind:
        case "group":
            return f"{{{write(parts)}}}"
        case "text":
            return words_tex(parts[0].name, name)
        case "function" if not name.startswith("\\"):
            return f"\\operatorname{{{name}}}"
        case "accent" | "font" | "fraction" | "stack":
            return name + "".join(map(_write, parts))
        case "root":
            return "\\sqrt" + (f"[{_script(parts[1])}]" if parts[1].parts else "") + _write(parts[0])
        case "scripts":
            base, below, above = parts
            lower = f"_{_script(below)}" if below.parts else ""
            return (_write(base) or "{}") + lower + name + (f"^{_script(above)}" if above.parts else "")
        case "fence":
            return joined((f"\\left{parts[0].name}", write(parts[1].parts), f"\\right{parts[2].name}"))
        case "sized":
            return name + parts[0].name
        case "grid":
            rows = (" & ".join(write(cell.parts) for cell in row.parts).strip(" ") for row in parts)
            return grid_tex(name, (row + " " if row.endswith("\\") else row for row in rows))
    return name


def grid_tex(environment: str, rows: Iterable[str]) -> str:
    # A row's opening square bracket would be read as an option of the line break before it.
    body = " \\\\\n".join("{}" + row if row[:1] in "[*" else row for row in rows)
    return f"\\begin{{{environment}}}\n{body}\n\\end{{{environment}}}"


def _script(script: Node) -> str:
    text = write(script.parts)
    return text if len(text) == 1 and text.isalnum() else f"{{{text}}}"


def core(node: Node) -> Node:
    """A node without its scripts and its size."""
    return core(node.parts[0]) if node.kind in ("scripts", "sized") else node


def paired(nodes: tuple[Node, ...]) -> tuple[Node, ...]:
    """With each outermost pair of plain brackets made a fence, which takes the closing bracket's scripts."""
    row: list[Node] = []
    opened: list[int] = []
    for node in nodes:
        if core(node).kind == "open" and node.kind != "scripts":
            opened.append(len(row))
        elif core(node).kind == "close" and opened:
            start = opened.pop()
            if not opened:
                fence = Node("fence", "", (core(row[start]), group(row[start + 1 :]), core(node)))
                del row[start:]
                node = node._replace(parts=(fence, *node.parts[1:])) if node.kind == "scripts" else fence
        row.append(node)
    return tuple(row)


def afresh(tex: str) -> str:
    """Maths that follows other maths or words, whose leading minus is a sign and not a subtraction."""
    return "{-}" + tex[1:] if tex.startswith("-") else tex
