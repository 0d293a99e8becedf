"""LaTeX that compiles with pdflatex, xelatex and lualatex."""

import re
from collections.abc import Sequence
from itertools import groupby

from mathsolve.document.markup import Element
from mathsolve.document.scene import Scene
from mathsolve.document.tex_symbols import GLYPHS, SUBSCRIPTS, SUPERSCRIPTS, SYNONYMS
from mathsolve.render.direction import RIGHT_TO_LEFT, first_direction, has_right_to_left, runs
from mathsolve.render.elements import curled, one_full_stop
from mathsolve.render.pictures import Picture
from mathsolve.render.views import BookView, texts
from mathsolve.render.writers.base import Drawing, FormatWriter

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
_ASCII = re.compile(r"[ -~]+")
_NON_ASCII = re.compile(r"[^\x00-\x7f]+(?: [^\x00-\x7f]+)*")
_LONG_WORD = re.compile(r"[!-~]{18}(?=[!-~]{6})")
# Thai, Lao, Burmese, Khmer, Chinese and Japanese put no spaces between words.
_UNSPACED = re.compile("[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u2e80-\u9fff]")
_KANA = re.compile("[\u3040-\u30ff]")
_HANGUL = re.compile("[\uac00-\ud7af]")
_MIRRORED = "()[]<>«»"


def escape(text: str) -> str:
    def replacement(match: re.Match[str]) -> str:
        if not match["other"]:
            return _ESCAPES.get(match[0]) or match[0] + "{}"
        codes = " ".join(f"U+{ord(char):04X}" for char in match[0] if char != " ")
        direction = "[rtl]" if RIGHT_TO_LEFT.search(match[0]) else ""
        return f"\\otherscript{direction}{{{max(map(ord, match[0]))}}}{{{match[0]}}}{{{codes}}}"

    return _TOKEN.sub(replacement, text)


class LatexWriter(FormatWriter):
    folder = suffix = "tex"
    picture_kinds = ("pdf", "png", "jpg")

    def escape(self, text: str) -> str:
        return escape(curled(_LONG_WORD.sub("\\g<0>\u200b", text)))

    def maths(self, tex: str, display: bool) -> str:
        return _NON_ASCII.sub(lambda match: escape(match[0]), tex) or "{}"

    def text(self, text: str) -> str:
        return self.spans([Element("text", text)]) if RIGHT_TO_LEFT.search(text) else super().text(text)

    def bookmark(self, written: str, plain: str) -> str:
        """hyperref drops the commands by which TeX prints σ or ², so a bookmark gets the characters."""
        if plain.isascii():
            return self.text(plain)
        letters = _ASCII.sub(lambda run: escape(run[0]), " ".join(curled(plain).split()))
        return f"\\texorpdfstring{{{written}}}{{{''.join(filter(str.isprintable, letters))}}}"

    def element(self, element: Element, heading: str, leads: bool) -> str:
        """The marks of a LaTeX list stand at the left, so a list from the right is set as paragraphs."""
        if element.kind not in ("bullets", "numbers") or first_direction([element]) != "rtl":
            return super().element(element, heading, leads)
        blocks = []
        for place, item in enumerate(element.parts):
            mark = Element("text", f"{int(element.text) + place}. " if element.text else "• ")
            words = item.parts[0].parts if item.parts and item.parts[0].kind == "paragraph" else ()
            blocks += [Element("paragraph", "", (mark, *words)), *item.parts[bool(words) :]]
        return self.elements(blocks)

    def spans(self, spans: Sequence[Element]) -> str:
        """TeX sets everything from left to right, unless it is told the direction of each run."""
        if not has_right_to_left(spans):
            return super().spans(spans)
        quoted = [span._replace(text=curled(span.text)) if span.kind == "text" else span for span in spans]
        turned = first_direction(spans) == "rtl"
        written = ""
        for direction, pieces in runs(list(one_full_stop(quoted))):
            if direction == "rtl":
                run = "".join(map(self._turned, pieces))
                written += run if turned else _marked("righttoleft", run)
            else:
                run = self._unturned(pieces)
                written += _marked("lefttoright", run) if turned else run
        return _marked("righttoleft", written) if turned else written

    def _unturned(self, pieces: Sequence[Element]) -> str:
        written = ""
        for is_text, members in groupby(pieces, lambda piece: piece.kind == "text"):
            if is_text:
                written += super().text("".join(piece.text for piece in members))
            else:
                written += "".join(map(self.span, members))
        return written

    def _turned(self, piece: Element) -> str:
        """A word, a number, a sign or maths within a run from right to left."""
        if piece.kind != "text":
            return self.span(piece)
        if piece.text.isspace() or first_direction([piece]) == "rtl":
            return super().text(piece.text)
        if piece.text in _MIRRORED:
            return _marked("mirrored", piece.text)
        return _marked("lefttoright", super().text(piece.text))

    def right_to_left(self, block: str, kind: str) -> str:
        return _marked("fromtheright", "") + block if kind == "paragraph" else block

    def address(self, url: str) -> str:
        return re.sub(r"[%#&]", r"\\\g<0>", url.replace("~", "%7E").replace("$", "%24").replace("_", "%5F"))

    def variables(self, book: BookView) -> dict[str, object]:
        from mathsolve.render.figures.tikz import TIKZ_LIBRARIES

        foreign = "".join(text for text in texts(book) if "\\otherscript" in text)
        return {
            "tikz_libraries": TIKZ_LIBRARIES,
            "other_scripts": bool(foreign),
            "han_forms": "JP" if _KANA.search(foreign) else "KR" if _HANGUL.search(foreign) else "SC",
        }

    def scene(self, scene: Scene, scale: float = 1.0) -> Drawing:
        from mathsolve.render.figures.tikz import tikz

        code = self.maths(tikz(scene).strip(), False)
        code = code if scale == 1 else f"\\scalebox{{{scale}}}{{%\n{code}}}"
        return Drawing(code, self.text(scene.alt), scale * scene.width, scale * scene.height)

    def picture(self, picture: Picture, alt: str) -> Drawing:
        file = super().picture(picture, alt)
        return Drawing(self.call("image", file), file.alt, file.width, file.height)


def _marked(command: str, text: str) -> str:
    """By its name, so that a user's preamble which lacks the command still compiles."""
    return f"\\csname {command}\\endcsname{{{text}}}"


def needs_xelatex(chars: str) -> bool:
    """Whether some of these characters run from right to left, or need line breaks that no space marks."""
    return bool(RIGHT_TO_LEFT.search(chars) or _UNSPACED.search(chars))


def preamble_warnings(source: bytes) -> list[str]:
    """A preamble of the user's may not set such scripts, and TeX would not say so."""
    if not needs_xelatex(other_scripts(source)) or b"\\XeTeXlinebreaklocale" in source:
        return []
    return [
        "your tex/preamble.tex.j2 does not break lines in Chinese, Japanese or Thai, nor order the words "
        "of Arabic or Hebrew. Copy the part on other scripts from the built-in preamble."
    ]


def other_scripts(source: bytes) -> str:
    """The characters of a document that pdflatex has no font for."""
    found = re.findall(rb"\\otherscript(?:\[rtl\])?\{\d+\}\{([^}]*)\}", source)
    return "".join(dict.fromkeys(b"".join(found).decode().replace(" ", "")))
