"""The built-in PDF engine: Typst, from its wheel, confined to a temporary folder."""

import re
from collections.abc import Mapping

import typst

from mathsolve.errors import ToolError
from mathsolve.render.compiler import clear_cache, compile_typst
from mathsolve.render.engines.parts import Store, in_parts

_LARGE_PART = 60_000
_PICTURE = re.compile(r"figures/\w+\.\w+")

# Latin, Greek, Cyrillic and the signs that mathsolve itself prints are all in the fonts that come with Typst.
_UNUSUAL = re.compile(
    "[^\x00-\u017f\u0391-\u03a1\u03a3-\u03a9\u03b1-\u03c9\u0410-\u044f\u200b‘’“”–—…−′ϕϵ◀⋅∘≤≥≠≈∑∫↺↻→←↑↓∞∂⋯⇒]"
)


def builtin_pdf(source: bytes, files: Mapping[str, bytes], store: Store | None) -> tuple[bytes, str]:
    """The PDF, and the characters that no font could print."""
    unusual = sorted(set(_UNUSUAL.findall(source.decode())))
    foreign = _unprintable(unusual, system_fonts=False)

    def typeset(part: bytes) -> bytes:
        used = {name: files[name] for name in _PICTURE.findall(part.decode()) if name in files}
        pdf = compile_typst(part, used, "pdf", system_fonts=bool(foreign))
        if _LARGE_PART < len(part) < len(source):
            clear_cache()
        return pdf

    try:
        pdf = in_parts(source, typeset, store)
    except typst.TypstError as error:
        lines = "\n  ".join(line[:200] for line in error.diagnostic.strip().splitlines()[:8])
        raise ToolError(
            f"the built-in PDF engine failed:\n  {lines}", None, "If you use --templates, check those."
        ) from None
    return pdf, "".join(_unprintable(foreign, system_fonts=True))


def _unprintable(chars: list[str], system_fonts: bool) -> list[str]:
    """Typst prints a box for a character that it has no font for, but refuses to do so in an archival PDF."""
    if not chars:
        return []
    text = " ".join(f"\\u{{{ord(char):x}}}" for char in chars)
    try:
        compile_typst(text.encode(), {}, "pdf", system_fonts, pdf_standards="a-2b", timestamp=0)
    except typst.TypstError:
        half = len(chars) // 2
        if not half or not system_fonts:
            return chars
        return _unprintable(chars[:half], system_fonts) + _unprintable(chars[half:], system_fonts)
    return []
