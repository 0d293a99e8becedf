"""Estimated widths in ems, from the metrics of Computer Modern and TeX's rules for spacing."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from mathsolve.document.markup import Element
from mathsolve.document.tex_reader import read_tex
from mathsolve.document.tex_symbols import GLYPHS, GRIDS, SPACES
from mathsolve.document.tex_tree import Node


class PageSize(NamedTuple):
    """The width of the text and the size of its type, in points. A format may `stretch` maths wider."""

    width: float
    font_size: float
    stretch: float = 1.0

    def ems(self, points: float) -> float:
        return points / self.font_size / self.stretch


# Within margins of 20 mm on A4 and of 0.8 in on letter paper.
COMPACT = {"a4": PageSize(481.8, 10), "letter": PageSize(496.8, 10)}
# Within margins of 25 mm and of an inch, for formats without pages and for looks of template format 1.
LINEAR = {"a4": PageSize(453.5, 11), "letter": PageSize(468.0, 11)}
TEXT_HEIGHT = 620.0

_AS_ZEROS = str.maketrans("123456789", "0" * 9)
_TALL = re.compile(r"\\(?:d?frac|sum|int)")
_SCRIPT = 0.76
_BESIDE = {"bin": 0.444, "rel": 0.556, "punct": 0.167, "function": 0.25, "big": 0.25}


def _widths(**chars_by_hundredths: str) -> dict[str, float]:
    return {char: int(key[1:]) / 100 for key, chars in chars_by_hundredths.items() for char in chars}


_UPRIGHT = _widths(
    _28="ijl.,:;!|'[]′",
    _33=" f",
    _39="rstI()",
    _45="cez",
    _50="agoJ0123456789/{}∘",
    _55="bdhknpquvxyS",
    _68="BEFLPZΓΛΞ",
    _75="ACDGHKNOQRTUVXYw&ΔΘΠΣΥΦΨΩ",
    _83="m%",
    _97="MW",
)
_ITALIC = _widths(
    _35="iltι",
    _47="bcejorsεϵθδζξ",
    _53="adgkqvyzIρτνηγ",
    _60="fhnpuxαβκλμπσϕυχ",
    _68="JLSTZφψω",
    _78="ABCEFGOPQRUVYw",
    _90="DHKNXm",
    _108="MW",
)
_BY_KIND = {"bin": 0.778, "rel": 0.778, "big": 1.25, "open": 0.39, "close": 0.39}
_GLYPHS = {
    name: (_ITALIC if kind == "letter" else _UPRIGHT).get(char, _BY_KIND.get(kind, 0.8))
    for name, (char, kind) in GLYPHS.items()
} | {"\\cdot": 0.278, "\\rightarrow": 1.0, "\\Rightarrow": 1.0, **SPACES}


def text_width(text: str) -> float:
    return sum(
        _UPRIGHT.get(char) or (1.0 if unicodedata.east_asian_width(char) == "W" else 0.6) for char in text
    )


def tex_width(tex: str) -> float:
    # All digits are equally wide, so one measurement serves every variant of a line.
    return _shape_width(tex.translate(_AS_ZEROS))


@lru_cache(maxsize=4096)
def _shape_width(tex: str) -> float:
    return width(read_tex(tex))


def span_widths(spans: Sequence[Element]) -> tuple[float, float]:
    """Of the maths and of the words."""
    maths = words = 0.0
    for kind, text, parts in spans:
        inner = (
            span_widths(parts)
            if parts
            else (tex_width(text), 0)
            if kind == "maths"
            else (0, text_width(text))
        )
        maths, words = maths + inner[0], words + inner[1]
    return maths, words


def tex_height(tex: str) -> float:
    """Of a display, roughly."""
    lines = tex.split("\\\\")
    return sum(2.3 if _TALL.search(line) else 1.2 for line in lines) + 0.4 * (len(lines) - 1)


def width(nodes: tuple[Node, ...], spaced: bool = True) -> float:
    """Of a row of maths. Scripts are not `spaced` around their operators."""
    total = 0.0
    for index, node in enumerate(nodes):
        kind, name, parts = node
        if parts:
            total += _compound(node, spaced)
        elif kind == "number":
            total += 0.5 * len(name) - 0.222 * ("." in name)
        else:
            total += _GLYPHS.get(name) or text_width(name.lstrip("\\"))
            if spaced and kind in _BESIDE and len(nodes) > 1 and (index or name != "-"):
                total += _BESIDE[kind]
    return total


def _compound(node: Node, spaced: bool) -> float:
    kind, name, parts = node
    match kind:
        case "scripts":
            base, below, above = parts
            raised = width(above.parts, False) + 0.35 * len(name)
            return width((base,), spaced) + _SCRIPT * max(width(below.parts, False), raised) + 0.05
        case "font" if name == "\\mathrm":
            letters = parts[0].parts
            return sum(_UPRIGHT.get(each.name) or width((each,), spaced) for each in letters)
        case "fraction" | "stack":
            scale = _SCRIPT if name == "\\tfrac" else 1.0
            return scale * max(width(part.parts, spaced) for part in parts) + 0.24
        case "root":
            return width(parts[0].parts, spaced) + 1.0
        case "fence":
            return width(parts[1].parts, spaced) + (0.7 if parts[0].name == "|" else 1.65)
        case "sized":
            return 0.7
        case "text":
            return text_width(parts[0].name)
        case "grid":
            count = max(len(row.parts) for row in parts)
            columns = (max(width(row.parts[index : index + 1]) for row in parts) for index in range(count))
            gaps = 0.3 if name == "aligned" else count - 1.0
            return sum(columns) + gaps + 0.8 * len("".join(GRIDS[name]))
    return width(parts, spaced)
