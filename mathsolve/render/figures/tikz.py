"""A scene as one self-contained TikZ picture, in points, with its styles named at the top."""

import re
from textwrap import wrap

from mathsolve.document.prose import Inline, plain_text
from mathsolve.document.scene import (
    COLOURS,
    EDGE,
    GREYS,
    HEAD_WIDTH,
    STYLES,
    Arrow,
    Circle,
    Item,
    Label,
    Scene,
)
from mathsolve.document.tex_tree import words_tex
from mathsolve.maths.expr import Expr
from mathsolve.render.maths import latex

TIKZ_LIBRARIES = ("arrows.meta",)

_WORDS = re.compile(r"[A-Za-z0-9 .,;:()=+/?!'-]*")


def tikz(scene: Scene) -> str:
    styles = dict(map(_style, scene.items))
    used = {name for definition in styles.values() for name in re.findall(r"=ms([a-z]+)", definition)}
    far = scene.corner + complex(scene.width, scene.height)
    lines = [
        *(f"% {line}" for line in wrap(" ".join(scene.alt.encode("ascii", "replace").decode().split()), 100)),
        "\\begin{tikzpicture}[x=1bp, y=1bp, line join=round, even odd rule,",
        *(f"  {name}/.style={{{definition}}}," for name, definition in styles.items()),
        "]",
        *(
            f"\\definecolor{{ms{name}}}{{HTML}}{{{code.upper()}}}"
            for name, code in (GREYS if scene.grey else COLOURS).items()
            if name in used
        ),
        f"\\useasboundingbox {_point(scene.corner)} rectangle {_point(far)};",
        *map(_item, scene.items),
        "\\end{tikzpicture}",
    ]
    return "\n".join(lines)


def _name(item: Item) -> str:
    """A style's name, which is never that of a key of TikZ."""
    return f"{item.style} {type(item).__name__.lower().replace('circle', 'path')}"


def _style(item: Item) -> tuple[str, str]:
    style = STYLES[item.style]
    if isinstance(item, Label):
        font = f"font=\\fontsize{{{style.size:g}}}{{{style.size:g}}}\\selectfont"
        return _name(item), f"anchor=base, inner sep=0pt, text=ms{style.stroke or 'ink'}, {font}"
    keys = [f"fill=ms{style.fill}"] if style.fill else []
    if style.core:
        inner = f"double distance={style.width - 2 * EDGE:g}bp"
        keys += [f"draw=ms{style.stroke}", f"line width={EDGE}bp", f"double=ms{style.core}", inner]
    elif style.stroke:
        keys += [f"draw=ms{style.stroke}", f"line width={style.width:g}bp"]
    if style.opacity < 1:
        keys.append(f"fill opacity={style.opacity:g}")
    if style.dash:
        steps = (f"{'off' if index % 2 else 'on'} {dash:g}bp" for index, dash in enumerate(style.dash))
        keys.append(f"dash pattern={' '.join(steps)}")
    if style.round_ends:
        keys.append("line cap=round")
    if isinstance(item, Arrow):
        keys.append(f"-{{Triangle[length={style.head:g}bp, width={style.head * HEAD_WIDTH:.3g}bp]}}")
    return _name(item), ", ".join(keys)


def _point(point: complex) -> str:
    return f"({round(point.real, 2) + 0:g},{round(point.imag, 2) + 0:g})"


def _item(item: Item) -> str:
    if isinstance(item, Label):
        return f"\\node[{_name(item)}] at {_point(item.at)} {{{''.join(map(_inline, item.text))}}};"
    if isinstance(item, Circle):
        return f"\\path[{_name(item)}] {_point(item.centre)} circle[radius={item.radius:.4g}];"
    if isinstance(item, Arrow):
        return _command(item, (item.route,), "")
    return _command(item, item.strokes, " -- cycle" * item.closed)


def _command(item: Item, strokes: tuple[tuple[complex, ...], ...], end: str) -> str:
    route = " ".join(" -- ".join(map(_point, stroke)) + end for stroke in strokes)
    return "\n  ".join(wrap(f"\\path[{_name(item)}] {route};", 108, break_on_hyphens=False))


def _inline(part: Inline) -> str:
    if isinstance(part, Expr):
        return f"${latex(part, inline=True)}$"
    text = plain_text(part)
    return text if _WORDS.fullmatch(text) else f"${words_tex(text)}$"
