"""Typst, the language of the built-in PDF engine."""

import re
from collections.abc import Sequence
from functools import lru_cache

from mathsolve.document.markup import Element
from mathsolve.document.tex_reader import read_tex
from mathsolve.document.tex_symbols import GLYPHS, GRIDS, SIZES, SPACES
from mathsolve.document.tex_tree import Node
from mathsolve.render.direction import first_direction
from mathsolve.render.elements import curled
from mathsolve.render.writers.base import FormatWriter

_SPECIAL = re.compile(r"[\\#$*_`<>@\[\]~/=+]|-(?![A-Za-z])|(?<=\d)\.|(?<=\.)\.")
# Typst knows where lines break in the Asian scripts that have no spaces, so they make no long words.
_LONG_WORD = re.compile(r"[^\s\u0e00-\u109f\u1780-\u17ff\u2e80-\ud7ff\uff00-\uffef]{28}(?=\S)")
_COMMANDS = {
    "\\mathrm": "upright",
    "\\mathit": "italic",
    "\\boldsymbol": "bold",
    "\\mathsf": "sans",
    "\\mathtt": "mono",
    "\\mathcal": "cal",
    "\\mathbb": "bb",
    "\\hat": "hat",
    "\\bar": "macron",
    "\\tilde": "tilde",
    "\\vec": "arrow",
    "\\dot": "dot",
    "\\ddot": "dot.double",
    "\\overline": "overline",
    "\\underline": "underline",
}
_GLYPHS = {
    name: "\\" + char if kind in ("open", "close") or (char.isascii() and kind != "letter") else char
    for name, (char, kind) in GLYPHS.items()
}
_GLYPHS |= {name: f"#h({size}em)" for name, size in SPACES.items()}
_GLYPHS |= {"+": "+", "=": "=", "|": 'class("normal", \\|)', "/": 'class("normal", \\/)', "\\varnothing": "∅"}


class TypstWriter(FormatWriter):
    folder = "typst"
    suffix = "typ"
    picture_kinds = (*FormatWriter.picture_kinds, "pdf")
    numbers_pictures = False

    def escape(self, text: str) -> str:
        return _SPECIAL.sub(r"\\\g<0>", _LONG_WORD.sub("\\g<0>\u200b", curled(text)))

    def maths(self, tex: str, display: bool) -> str:
        return typst_maths(tex, display)

    def spans(self, spans: Sequence[Element]) -> str:
        """Unicode's isolates give a title or a cell its direction."""
        written = super().spans(spans)
        return f"\\u{{2067}}{written}\\u{{2069}}" if first_direction(spans) == "rtl" else written

    def right_to_left(self, block: str, kind: str) -> str:
        return f"#[#set text(dir: rtl)\n#show math.equation: set text(dir: ltr)\n\n{block}\n\n]"


@lru_cache(maxsize=4096)
def typst_maths(tex: str, display: bool) -> str:
    # Typst leaves no space before a tall bracket, so there is none to take back.
    nodes = read_tex(tex.replace("\\!\\left", "\\left"))
    if display and len(nodes) == 1 and nodes[0].name == "aligned":
        return " \\\n  ".join(_aligned(row) for row in nodes[0].parts)
    # A line of text may break after an operator, but not inside a number.
    unbroken = '#h(0.222em) class("normal", ×) #h(0.222em) attach(10,'
    return _row(nodes) if display else _row(nodes).replace("× attach(10,", unbroken)


def _string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _row(nodes: tuple[Node, ...]) -> str:
    text = ""
    for piece in map(_node, nodes):
        # A space beside a string would be printed.
        text += piece if not text or text[-1] == '"' or piece[0] == '"' else f" {piece}"
    return text or '""'


def _aligned(row: Node) -> str:
    def cell(nodes: tuple[Node, ...]) -> str:
        # An operator that opens a line still has its left operand, on the line above.
        continued = len(nodes) > 1 and nodes[0].kind == "space" and nodes[1].kind == "bin"
        return (
            f'{_node(nodes[0])} class("binary", {_node(nodes[1])}) {_row(nodes[2:])}'
            if continued
            else _row(nodes)
            if nodes
            else ""
        )

    return " & ".join(cell(each.parts) for each in row.parts)


def _node(node: Node) -> str:
    kind, name, parts = node
    match kind:
        case "number":
            return name
        case "function":
            return name[1:] if name[0] == "\\" else f"op({_string(name)})"
        case "group":
            lone_operator = len(parts) == 1 and parts[0].kind in ("bin", "rel", "punct")
            return f'class("normal", {_row(parts)})' if lone_operator else _row(parts)
        case "text":
            words = _string(parts[0].name)
            return {"\\textbf": f"bold({words})", "\\textit": f"italic({words})"}.get(name, words)
        case "font" | "accent":
            body = _row(parts[0].parts)
            special = {
                "\\mathbf": f"bold(upright({body}))",
                "\\boxed": f"#box(stroke: 0.4pt, inset: 3pt, baseline: 3pt, ${body}$) ",
            }
            return special.get(name) or f"{_COMMANDS[name]}({body})"
        case "fraction":
            fraction = (
                f"{'binom' if 'binom' in name else 'frac'}({_row(parts[0].parts)}, {_row(parts[1].parts)})"
            )
            return {"\\tfrac": f"inline({fraction})", "\\dfrac": f"display({fraction})"}.get(name, fraction)
        case "stack":
            side = "t" if name == "\\overset" else "b"
            return f"attach(limits({_row(parts[1].parts)}), {side}: {_row(parts[0].parts)})"
        case "root":
            body, index = (_row(part.parts) for part in parts)
            return f"root({index}, {body})" if parts[1].parts else f"sqrt({body})"
        case "scripts":
            return _scripts(node)
        case "fence":
            left, right = ("" if end.name == "." else _delimiter(GLYPHS[end.name].char) for end in parts[::2])
            return f"lr({left} {_row(parts[1].parts)} {right})"
        case "sized":
            return (
                '""'
                if parts[0].name == "."
                else f"stretch({_delimiter(GLYPHS[parts[0].name].char)}, size: #{SIZES[name]}em)"
            )
        case "grid":
            return _grid(node)
    return _GLYPHS[name]


def _delimiter(char: str) -> str:
    return "\\" + char


def _scripts(node: Node) -> str:
    base, below, above = node.parts
    raised = _row((Node("sign", "\\prime"),) * len(node.name) + above.parts)
    lower = f", b: {_row(below.parts)}" if below.parts else ""
    upper = f", t: {raised}" if node.name or above.parts else ""
    return f"attach({_node(base) if base.parts or base.name else 'zws'}{lower}{upper})"


def _grid(node: Node) -> str:
    if node.name == "aligned":
        rows = [
            f"display({_row(row.parts[-1].parts)})" if not row.parts[0].parts else _aligned(row)
            for row in node.parts
        ]
    else:
        rows = [", ".join(_row(cell.parts) for cell in row.parts) for row in node.parts]
    left, right = (_string(end) if end else "none" for end in GRIDS[node.name])
    align = "left" if node.name in ("aligned", "cases") else "center"
    options = f"delim: #({left}, {right}), align: #{align}, row-gap: #0.5em, column-gap: #1em"
    return f"display(mat({options}, {'; '.join(rows)}))"
