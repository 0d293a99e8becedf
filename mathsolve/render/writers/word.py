"""The Markdown from which pandoc makes a Word file with native equations."""

import re

from mathsolve.render.writers.base import Writer
from mathsolve.render.writers.latex import curled

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")


class WordWriter(Writer):
    folder = "docx"
    suffix = "md"
    picture_kinds = ("png", "jpg", "gif")

    def escape(self, text: str) -> str:
        return _PUNCTUATION.sub(r"\\\g<0>", curled(text))

    def maths(self, tex: str, display: bool) -> str:
        # Word has a degree sign of its own, and pandoc ends inline maths only after a non-space.
        tex = re.sub(r"(?:\{\})?\^(?:\\circ|\{\\circ\})(?![a-z])", r"\\text{°}", tex.replace("\n", " "))
        return tex.replace("\\!", "") + "{}" * (not tex or tex.endswith(" "))

    def address(self, url: str) -> str:
        return url.replace("(", "%28").replace(")", "%29")
