"""MathML Core, which browsers display and screen readers speak without any script."""

from functools import lru_cache
from html import escape

from mathsolve.document.tex_reader import read_tex
from mathsolve.document.tex_symbols import ALPHABETS, GLYPHS, GRIDS, SIZES, SPACES
from mathsolve.document.tex_tree import Node, is_binary

_ACCENTS = {"\\hat": "^", "\\bar": "¯", "\\tilde": "~", "\\vec": "→", "\\dot": "˙", "\\ddot": "¨"}
_RULES = {
    "\\overline": "border-top:0.05em solid;padding-top:0.12em",
    "\\underline": "border-bottom:0.05em solid;padding-bottom:0.12em",
    "\\boxed": "border:0.05em solid;padding:0.25em",
    "\\mathbf": "font-weight:bold",
    "\\boldsymbol": "font-weight:bold",
    "\\mathsf": "font-family:sans-serif",
    "\\mathtt": "font-family:monospace",
}
_TEXTS = {"\\textbf": ' style="font-weight:bold"', "\\textit": ' style="font-style:italic"'}
_THIN = '<mspace width="0.167em"></mspace>'
_TIGHT = ' lspace="0" rspace="0"'


@lru_cache(maxsize=4096)
def mathml(tex: str, display: bool) -> str:
    """A `math` element that keeps its LaTeX as an annotation."""
    source = f'<annotation encoding="application/x-tex">{escape(tex)}</annotation>'
    mode = ' display="block"' if display else ""
    return f"<math{mode}><semantics>{mathml_body(tex)}{source}</semantics></math>"


def mathml_body(tex: str) -> str:
    return _row(read_tex(tex))


def _row(nodes: tuple[Node, ...], tight: bool = False, continued: bool = False) -> str:
    """`tight` is for scripts, and `continued` for a line that goes on from the one above."""
    pieces = []
    for index, node in enumerate(nodes):
        if node.kind in ("bin", "rel", "punct"):
            unary = node.kind == "bin" and not (is_binary(nodes, index) or (continued and index == 1))
            spacing = _TIGHT if tight or unary or len(nodes) == 1 else ' form="infix"'
            pieces.append(f'<mo{spacing} stretchy="false">{escape(GLYPHS[node.name].char)}</mo>')
        elif (node.parts[0] if node.kind == "scripts" else node).kind == "function":
            before = index and nodes[index - 1].kind not in ("bin", "rel", "open", "punct", "space")
            after = index + 1 < len(nodes) and nodes[index + 1].kind not in ("open", "space")
            pieces.append(_THIN * before + _node(node, tight) + _THIN * after)
        else:
            pieces.append(_node(node, tight))
    return f"<mrow>{''.join(pieces)}</mrow>"


def _node(node: Node, tight: bool) -> str:
    kind, name, parts = node
    match kind:
        case "number":
            return f"<mn>{name}</mn>"
        case "space":
            return f'<mspace width="{SPACES[name]}em"></mspace>' if SPACES[name] > 0 else ""
        case "function":
            return f"<mi>{name.removeprefix(chr(92))}</mi>"
        case "group":
            return _row(parts, tight)
        case "text":
            return f"<mtext{_TEXTS.get(name, '')}>{escape(parts[0].name).replace(' ', '&#160;')}</mtext>"
        case "font" | "accent":
            return _dressed(name, parts[0].parts, tight)
        case "fraction":
            over, under = (_row(part.parts, tight) for part in parts)
            if name == "\\binom":
                return _fenced("(", f'<mfrac linethickness="0">{over}{under}</mfrac>', ")")
            style = {"\\tfrac": ' displaystyle="false"', "\\dfrac": ' displaystyle="true"'}.get(name, "")
            return f"<mfrac{style}>{over}{under}</mfrac>"
        case "stack":
            tag = "mover" if name == "\\overset" else "munder"
            return f"<{tag}>{_row(parts[1].parts)}{_row(parts[0].parts, True)}</{tag}>"
        case "root":
            body = _row(parts[0].parts, tight)
            return (
                f"<mroot>{body}{_row(parts[1].parts, True)}</mroot>"
                if parts[1].parts
                else f"<msqrt>{body}</msqrt>"
            )
        case "scripts":
            return _scripts(node, tight)
        case "fence":
            left, right = (GLYPHS[end.name].char for end in parts[::2])
            return _fenced(left, _row(parts[1].parts, tight), right)
        case "sized":
            return _bracket(
                GLYPHS[parts[0].name].char, f' minsize="{SIZES[name]}em" maxsize="{SIZES[name]}em"'
            )
        case "grid":
            return _grid(node)
    char = escape(GLYPHS[name].char)
    if kind in ("letter", "sign"):
        return f"<mi>{char}</mi>" if kind == "letter" else f'<mi mathvariant="normal">{char}</mi>'
    return f"<mo>{char}</mo>" if kind == "big" else f'<mo stretchy="false"{_TIGHT}>{char}</mo>'


def _bracket(char: str, size: str = "") -> str:
    return f'<mo stretchy="true" symmetric="true"{size}{_TIGHT}>{char}</mo>' if char.strip(".") else ""


def _fenced(left: str, body: str, right: str) -> str:
    return f"<mrow>{_bracket(left)}{body}{_bracket(right)}</mrow>"


def _dressed(command: str, body: tuple[Node, ...], tight: bool) -> str:
    if command in _ACCENTS:
        # Chromium leaves no gap under an accent, so that a bar would merge with its letter.
        accent = f'<mo stretchy="false" style="padding-bottom:0.1em">{_ACCENTS[command]}</mo>'
        return f'<mover accent="true">{_row(body, tight)}{accent}</mover>'
    if command in ALPHABETS:
        letters = ALPHABETS[command]
        return (
            "<mrow>"
            + "".join(
                f"<mi>{node.name.translate(letters)}</mi>" if node.name.isalpha() else _row((node,), tight)
                for node in body
            )
            + "</mrow>"
        )
    row = _row(body, tight)
    if command not in ("\\mathit", "\\boldsymbol", "\\overline", "\\underline", "\\boxed"):
        # One identifier for each word, so that a screen reader says "kN" and not "k times N".
        row = row.replace("</mi><mi>", "").replace("<mi>", '<mi mathvariant="normal">')
    return f'<mrow style="{_RULES[command]}">{row}</mrow>' if command in _RULES else row


def _scripts(node: Node, tight: bool) -> str:
    base, below, above = node.parts
    core = _node(base, tight)
    raised = (Node("sign", "\\prime"),) * len(node.name) + above.parts
    tags = (
        ("munder", "mover", "munderover")
        if base.name in ("\\sum", "\\prod", "\\lim")
        else ("msub", "msup", "msubsup")
    )
    scripts = [_row(each, True) for each in (below.parts, raised) if each]
    if not scripts:
        return core
    tag = tags[2] if len(scripts) == 2 else tags[bool(raised)]
    return f"<{tag}>{core}{''.join(scripts)}</{tag}>"


def _grid(node: Node) -> str:
    aligned = node.name == "aligned"

    def cell(index: int, nodes: tuple[Node, ...]) -> str:
        side = ("right", "left")[index % 2] if aligned else "left" if node.name == "cases" else "center"
        style = f"text-align:{side};text-align:-webkit-{side};padding:0.25em {0 if aligned else 0.5}em"
        continued = aligned and bool(nodes) and nodes[0].kind == "space"
        return f'<mtd columnalign="{side}" style="{style}">{_row(nodes, continued=continued)}</mtd>'

    rows = ("".join(cell(index, each.parts) for index, each in enumerate(row.parts)) for row in node.parts)
    body = "".join(f"<mtr>{row}</mtr>" for row in rows)
    table = f'<mtable displaystyle="{str(aligned).lower()}">{body}</mtable>'
    left, right = GRIDS[node.name]
    return _fenced(left, table, right)
