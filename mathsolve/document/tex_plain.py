"""Maths as one line of Unicode, for a place that holds only text: `\\sigma_1^2/\\sqrt{EI}` is σ₁²/√(EI)."""

import re

from mathsolve.document.tex_reader import read_tex
from mathsolve.document.tex_symbols import ALPHABETS, GLYPHS, GRIDS, SPACES, SUBSCRIPTS, SUPERSCRIPTS
from mathsolve.document.tex_tree import Node, is_binary, paired

_RAISED = {plain: char for char, plain in SUPERSCRIPTS.items()} | {"−": "⁻", "∘": "°", "′": "′"}
_LOWERED = {plain: char for char, plain in SUBSCRIPTS.items()}
_MARKS = {
    "\\hat": "\u0302",
    "\\tilde": "\u0303",
    "\\bar": "\u0304",
    "\\overline": "\u0304",
    "\\dot": "\u0307",
    "\\ddot": "\u0308",
    "\\vec": "\u20d7",
}


def plain_maths(tex: str) -> str:
    return " ".join(_row(read_tex(tex)).split())


def _row(nodes: tuple[Node, ...]) -> str:
    pieces = []
    for index, node in enumerate(nodes):
        text, beside = _node(node), (*nodes[:index][-1:], *nodes[index + 1 : index + 2])
        if (node.kind == "rel" and beside) or (node.kind == "bin" and is_binary(nodes, index)):
            text = f" {text} "
        elif node.kind == "fraction" and any(each.kind not in ("rel", "bin", "punct") for each in beside):
            text = f"({text})"
        elif index + 1 < len(nodes) and _runs_on(node, text) and beside[-1].kind not in ("close", "punct"):
            text += "" if beside[-1].kind in ("open", "fence") or beside[-1].name == "/" else " "
        pieces.append(f" {text}" if node.kind == "function" and index else text)
    return "".join(pieces).strip()


def _runs_on(node: Node, text: str) -> bool:
    """Whether the next letter would be read as part of this word, subscript or root."""
    return node.kind in ("function", "root") or (node.kind == "scripts" and bool(re.search("[_^]", text)))


def _node(node: Node) -> str:
    kind, name, parts = node
    match kind:
        case "number" | "function":
            return name.removeprefix("\\")
        case "space":
            return " " if SPACES[name] > 0 else ""
        case "text":
            return parts[0].name
        case "group" | "sized":
            return _row(parts)
        case "font" | "accent":
            return _node(parts[0]).translate(ALPHABETS.get(name, {})) + _MARKS.get(name, "")
        case "fraction" if name == "\\binom":
            return f"C({_node(parts[0])}, {_node(parts[1])})"
        case "fraction":
            top = _node(parts[0])
            return f"{f'({top})' if re.search('[ /]', top) else top}/{_bracketed(parts[1])}"
        case "stack":
            return _node(parts[1])
        case "root":
            return f"{_script(parts[1], _RAISED, '')}√{_bracketed(parts[0])}"
        case "scripts":
            base, below, above = parts
            core = f"({_node(base)})" if base.kind in ("fraction", "root") else _node(base)
            core = _bracketed(base) if base.kind == "group" and base.parts else core
            return core + _script(below, _LOWERED, "_") + "′" * len(name) + _script(above, _RAISED, "^")
        case "fence":
            left, right = ("" if end.name == "." else _node(end) for end in parts[::2])
            return left + _node(parts[1]) + right
        case "grid":
            rows = (" ".join(map(_node, row.parts)) for row in parts)
            return "; ".join(rows).join(GRIDS[name])
    return GLYPHS[name].char if name in GLYPHS else ""


def _bracketed(group: Node) -> str:
    single = len(paired(group.parts)) == 1 and group.parts[0].kind != "fraction"
    return _node(group) if single else f"({_node(group)})"


def _script(script: Node, small: dict[str, str], sign: str) -> str:
    text = _node(script).replace(" ", "")
    if all(char in small for char in text):
        return "".join(small[char] for char in text)
    return sign + (text if len(text) == 1 or (sign == "_" and text.isalnum()) else f"({text})")
