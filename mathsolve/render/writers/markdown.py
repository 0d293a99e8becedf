"""Markdown that displays properly on GitHub, in Jupyter and in editors' previews."""

import re
from functools import lru_cache

from mathsolve.document.markup import Element
from mathsolve.render.writers.base import FormatWriter

_SPECIAL = re.compile(r"[\\`*\[\]<>|$~]|(?<![^\W_])_|_(?![^\W_])|&(?=#?\w+;)|(?<!\S)#+(?!\S)|!$")
_STARTS_BLOCK = re.compile(r"^(\d*)([-+=.)])(?=[-= ]|$)")
# In a sentence, a percent sign at the end of the maths can stand after it as text.
_PERCENTAGE = re.compile(r"(|.*?[\w})])(?:\\[ ,])?\\%", re.DOTALL)

# GitHub reads Markdown inside maths first. It drops a backslash before punctuation, and pairs * and _.
_SAFE = {
    "\\,": "\\thinspace ",
    "\\:": "\\ ",
    "\\;": "\\ ",
    "\\!": "",
    "\\{": "\\lbrace ",
    "\\}": "\\rbrace ",
    "\\%": "\\text{％}",
    "\\&": "\\text{＆}",
    "\\#": "\\text{＃}",
    "\\$": "\\text{＄}",
    "\\_": "\\text{＿}",
    "|": "\\vert ",
    "](": "] (",
    "_": "_ ",
    "\\operatorname": "\\mathrm",
    "\\\\": "\\\\",
}
_UNSAFE = re.compile("|".join(re.escape(key) for key in _SAFE if key != "_") + r"|(?<![A-Za-z0-9])_")


class MarkdownWriter(FormatWriter):
    folder = suffix = "md"
    arranges = False

    def escape(self, text: str) -> str:
        return _escaped(text)

    def maths(self, tex: str, display: bool) -> str:
        return _for_github(tex, display)

    def address(self, url: str) -> str:
        return url.replace("(", "%28").replace(")", "%29")

    def call(self, macro: str, *arguments: object) -> str:
        text = super().call(macro, *arguments)
        return _STARTS_BLOCK.sub(r"\1\\\2", text) if macro == "paragraph" else text

    def span(self, span: Element) -> str:
        if span.kind == "code":
            return self.call("code", " ".join(span.text.replace("`", "'").split()))
        if span.kind == "maths" and (percentage := _PERCENTAGE.fullmatch(span.text)):
            return (self.span(Element("maths", percentage[1])) if percentage[1] else "") + "%"
        return super().span(span)


@lru_cache(maxsize=4096)
def _escaped(text: str) -> str:
    return _SPECIAL.sub(r"\\\g<0>", text)


@lru_cache(maxsize=4096)
def _for_github(tex: str, display: bool) -> str:
    tex = _UNSAFE.sub(lambda match: _SAFE[match[0]], tex)
    if not display:
        tex = tex.replace("\\\\\n", "\\cr ").replace("\n", " ")
    return tex + "{}" if tex.endswith("\\ ") or not tex else tex.rstrip(" ")
