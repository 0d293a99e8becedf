"""LaTeX that compiles with pdflatex, xelatex and lualatex."""

import re

from mathsolve.document.scene import Scene
from mathsolve.document.tex_symbols import GLYPHS, SUBSCRIPTS, SUPERSCRIPTS, SYNONYMS
from mathsolve.render.elements import curled
from mathsolve.render.pictures import Picture
from mathsolve.render.views import BookView, texts
from mathsolve.render.writers.base import Drawing, Writer

_ESCAPES = {
    **{char: "\\" + char for char in "#$%&_{}"},
    **{
        char: f"\\ensuremath{{{name}}}"
        for char, name in SYNONYMS.items()
        if name in GLYPHS and char > "\u00ff"
    },
    **{char: f"\\textsuperscript{{{digit}}}" for char, digit in SUPERSCRIPTS.items()},
    **{char: f"\\textsubscript{{{digit}}}" for char, digit in SUBSCRIPTS.items()},
    "\\": "\\textbackslash{}",
    "~": "\\textasciitilde{}",
    "^": "\\textasciicircum{}",
    "`": "\\textasciigrave{}",
    "<": "\\textless{}",
    ">": "\\textgreater{}",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "–": "--",
    "—": "---",
    "…": "\\ldots{}",
    "′": "\\ensuremath{'}",
    "″": "\\ensuremath{''}",
    "\u00a0": "~",
    "\u200b": "\\allowbreak{}",
}
# What the T1 fonts of pdflatex hold: the Latin alphabets of Europe, and common punctuation.
_LATIN = (
    "\x00-\u0125\u0128-\u0137\u0139-\u013e\u0141-\u0148\u014a-\u0165\u0168-\u017e\u0218-\u021b‘’“”„‚†‡•‰€™‹›"
)
_GREEK_WORD = "[\u0370-\u03ff\u1f00-\u1fff]{3,}"
_OTHER = f"(?:{_GREEK_WORD}|[^{_LATIN}{''.join(char for char in _ESCAPES if not char.isascii())}])+"
_TOKEN = re.compile(f"(?P<other>{_OTHER}(?: {_OTHER})*)|[{re.escape(''.join(_ESCAPES))}]|-(?=-)|,(?=,)")
_NON_ASCII = re.compile(r"[^\x00-\x7f]+")
_LONG_WORD = re.compile(r"[!-~]{18}(?=[!-~]{6})")
_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff]")


def escape(text: str) -> str:
    def replacement(match: re.Match[str]) -> str:
        if not match["other"]:
            return _ESCAPES.get(match[0]) or match[0] + "{}"
        codes = " ".join(f"U+{ord(char):04X}" for char in match[0] if char != " ")
        direction = "[rtl]" if _RIGHT_TO_LEFT.search(match[0]) else ""
        return f"\\otherscript{direction}{{{max(map(ord, match[0]))}}}{{{match[0]}}}{{{codes}}}"

    return _TOKEN.sub(replacement, text)


class LatexWriter(Writer):
    folder = suffix = "tex"
    picture_kinds = ("pdf", "png", "jpg")

    def escape(self, text: str) -> str:
        return escape(curled(_LONG_WORD.sub("\\g<0>\u200b", text)))

    def maths(self, tex: str, display: bool) -> str:
        return _NON_ASCII.sub(lambda match: escape(match[0]), tex) or "{}"

    def address(self, url: str) -> str:
        return re.sub(r"[%#&]", r"\\\g<0>", url.replace("~", "%7E").replace("$", "%24").replace("_", "%5F"))

    def variables(self, book: BookView) -> dict[str, object]:
        from mathsolve.render.figures.tikz import TIKZ_LIBRARIES

        return {
            "tikz_libraries": TIKZ_LIBRARIES,
            "other_scripts": any("\\otherscript" in text for text in texts(book)),
        }

    def scene(self, scene: Scene) -> Drawing:
        from mathsolve.render.figures.tikz import tikz

        return Drawing(
            self.maths(tikz(scene).strip(), False), self.text(scene.alt), scene.width, scene.height
        )

    def picture(self, picture: Picture, alt: str) -> Drawing:
        file = super().picture(picture, alt)
        return Drawing(self.call("image", file), file.alt, file.width, file.height)


def other_scripts(source: bytes) -> str:
    """The characters of a document that pdflatex has no font for."""
    runs = re.findall(rb"\\otherscript(?:\[rtl\])?\{\d+\}\{([^}]*)\}", source)
    return "".join(dict.fromkeys(b"".join(runs).decode().replace(" ", "")))
