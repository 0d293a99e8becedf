"""Word's own equations, written so that LibreOffice reads them too.

LibreOffice parses a run of maths again, and fails on a lone bracket or an operator that lacks an operand.
Those, and all upright letters, are therefore runs of plain text.
"""

from functools import lru_cache
from html import escape

from mathsolve.document.tex_reader import read_tex
from mathsolve.document.tex_symbols import ALPHABETS, GLYPHS, GRIDS
from mathsolve.document.tex_tree import NOTHING, Node, core, group, is_binary, paired

Nodes = tuple[Node, ...]

_ACCENTS = {
    "\\hat": "0302",
    "\\bar": "0305",
    "\\tilde": "0303",
    "\\vec": "20D7",
    "\\dot": "0307",
    "\\ddot": "0308",
}
_SPACES = {"\\,": "\u2009", "\\ ": "\u2009", "\\quad": "\u2003", "\\qquad": "\u2003\u2003", "\\!": ""}
_OPERATORS = frozenset("=<>+−±×⋅≤≥≠≈")
_EMPTY = "\u200b"
_BOLD = ("\\mathbf", "\\boldsymbol", "\\textbf")
_UPRIGHT = ("\\mathrm", "\\mathbf", "\\mathsf", "\\mathtt")


@lru_cache(maxsize=4096)
def omml(tex: str) -> str:
    return f"<m:oMath>{_row(read_tex(tex), '')}</m:oMath>"


def _element(tag: str, properties: dict[str, str] | None = None, **children: str) -> str:
    settings = "".join(f'<m:{name} m:val="{escape(value)}"/>' for name, value in (properties or {}).items())
    body = "".join(f"<m:{name}>{xml}</m:{name}>" for name, xml in children.items())
    return f"<m:{tag}>{f'<m:{tag}Pr>{settings}</m:{tag}Pr>' if settings else ''}{body}</m:{tag}>"


def _run(text: str, font: str, plain: bool) -> str:
    kind = "<m:rPr><m:nor/></m:rPr>" if plain else '<m:rPr><m:sty m:val="bi"/></m:rPr>' * (font in _BOLD)
    shape = "<w:b/>" * (plain and font in _BOLD) + "<w:i/>" * (font == "\\textit")
    face = f'<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>{shape}</w:rPr>'
    return f'<m:r>{kind}{face}<m:t xml:space="preserve">{escape(text, quote=False)}</m:t></m:r>'


def _row(nodes: Nodes, font: str) -> str:
    nodes = paired(nodes)
    pieces: list[str] = []
    words = ""
    for index, node in enumerate(nodes):
        if (plain := _plain(nodes, index, font)) is not None:
            words += plain
            continue
        if node.kind == "scripts" and node.parts[0].kind == "letter" and font in _UPRIGHT:
            # The power of mm² belongs to the whole word.
            word = Node("text", font, (Node("words", words + GLYPHS[node.parts[0].name].char),))
            node, words = node._replace(parts=(word, *node.parts[1:])), ""
        if words or (not index and node.kind in ("bin", "rel") and node.name != "-"):
            pieces.append(_run(words or _EMPTY, font, True))
            words = ""
        if core(node).kind == "big":
            end = next((at for at in range(index, len(nodes)) if nodes[at].kind == "rel"), len(nodes))
            rest = _row(nodes[end:], font) if nodes[end:] else ""
            return "".join((*pieces, _big(node, nodes[index + 1 : end], font), rest))
        pieces.append(_node(node, font))
    return "".join(pieces) + (_run(words or _EMPTY, font, True) if words or not pieces else "")


def _plain(nodes: Nodes, index: int, font: str) -> str | None:
    """The text of a node that is not a run of maths or a structure."""
    kind, name, parts = nodes[index]
    if kind == "group" and len(parts) == 1 and not parts[0].parts and parts[0].kind != "letter":
        return _plain(parts, 0, font)
    if kind == "space":
        return _SPACES.get(name, " ")
    if kind == "sized":
        return GLYPHS[parts[0].name].char.strip(".")
    if kind == "function":
        after = index + 1 < len(nodes) and core(nodes[index + 1]).kind in ("letter", "number", "sign")
        return "\u2009" * is_binary(nodes, index) + name.removeprefix("\\") + "\u2009" * after
    if name not in GLYPHS or kind == "big":
        return None
    char = GLYPHS[name].char
    if kind == "letter":
        return char.translate(ALPHABETS.get(font, {})) if font in _UPRIGHT or font in ALPHABETS else None
    if kind not in ("bin", "rel") or len(nodes) == 1:
        return char
    followed = index + 1 < len(nodes) and nodes[index + 1].kind != "rel"
    return None if char in _OPERATORS and followed else f" {char} "


def _node(node: Node, font: str) -> str:
    kind, name, parts = node

    def part(index: int) -> str:
        return _row(parts[index].parts, font)

    match kind:
        case "number":
            return _run(name, font, False)
        case "group":
            return _row(parts, font)
        case "text":
            return _run(parts[0].name, name, True)
        case "font":
            return _row(parts[0].parts, name)
        case "accent" if name in _ACCENTS:
            return _element("acc", {"chr": chr(int(_ACCENTS[name], 16))}, e=part(0))
        case "accent" if name == "\\boxed":
            return _element("borderBox", e=part(0))
        case "accent":
            return _element("bar", {"pos": "top" if name == "\\overline" else "bot"}, e=part(0))
        case "fraction" if name == "\\binom":
            return _element("d", e=_element("f", {"type": "noBar"}, num=part(0), den=part(1)))
        case "fraction":
            return _element("f", num=part(0), den=part(1))
        case "stack":
            return _element("limUpp" if name == "\\overset" else "limLow", e=part(1), lim=part(0))
        case "root" if parts[1].parts:
            return _element("rad", deg=part(1), e=part(0))
        case "root":
            return _element("rad", {"degHide": "1"}, deg="", e=part(0))
        case "scripts":
            return _scripts(node, font)
        case "fence":
            left, right = (GLYPHS[end.name].char.strip(".") for end in parts[::2])
            return _element("d", {"begChr": left, "endChr": right}, e=part(1))
        case "grid":
            return _grid(node, font)
    return _run(GLYPHS[name].char, font, False)


def _scripts(node: Node, font: str) -> str:
    base, below, above = node.parts
    marks = "′" * len(node.name)
    if above.parts == (Node("bin", "\\circ"),):
        marks, above = marks + "°", NOTHING
    body = _row((base,), font) + (_run(marks, font, True) if marks else "")
    scripts = {name: _row(each.parts, font) for name, each in (("sub", below), ("sup", above)) if each.parts}
    return _element("s" + "".join(map(str.title, scripts)), None, e=body, **scripts) if scripts else body


def _big(node: Node, operand: Nodes, font: str) -> str:
    base, below, above = node.parts if node.kind == "scripts" else (node, NOTHING, NOTHING)
    properties = {
        "chr": GLYPHS[base.name].char,
        "limLoc": "subSup" if "int" in base.name else "undOvr",
        "subHide": str(int(not below.parts)),
        "supHide": str(int(not above.parts)),
    }
    lower, upper = (_row(each.parts, font) if each.parts else "" for each in (below, above))
    return _element("nary", properties, sub=lower, sup=upper, e=_row(operand, font))


def _grid(node: Node, font: str) -> str:
    count = max(len(row.parts) for row in node.parts)
    rows = [row.parts + (NOTHING,) * (count - len(row.parts)) for row in node.parts]
    if node.name == "aligned":
        count, rows = 1, [(group(each for cell in row for each in cell.parts),) for row in rows]
    side = "left" if node.name in ("aligned", "cases") else "center"
    columns = (
        f'<m:mcs><m:mc><m:mcPr><m:count m:val="{count}"/><m:mcJc m:val="{side}"/></m:mcPr></m:mc></m:mcs>'
    )
    cells = ("".join(f"<m:e>{_row(cell.parts, font)}</m:e>" for cell in row) for row in rows)
    matrix = f"<m:m><m:mPr>{columns}</m:mPr>{''.join(f'<m:mr>{row}</m:mr>' for row in cells)}</m:m>"
    left, right = GRIDS[node.name]
    return _element("d", {"begChr": left, "endChr": right}, e=matrix) if left else matrix
