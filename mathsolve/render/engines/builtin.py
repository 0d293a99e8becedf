"""The built-in PDF engine: Typst, from its wheel, confined to a temporary folder."""

import re
import tempfile
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

import typst

from mathsolve.errors import ToolError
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
            _forget()
        return pdf

    try:
        pdf = in_parts(source, typeset, store)
    except typst.TypstError as error:
        lines = "\n  ".join(line[:200] for line in error.diagnostic.strip().splitlines()[:8])
        raise ToolError(
            f"the built-in PDF engine failed:\n  {lines}", None, "If you use --templates, check those."
        ) from None
    return pdf, "".join(_unprintable(foreign, system_fonts=True))


def compile_typst(
    source: bytes, files: Mapping[str, bytes], output: str, system_fonts: bool = False, **options: Any
) -> bytes:
    with tempfile.TemporaryDirectory(prefix="mathsolve-") as name:
        folder = Path(name)
        for file, data in {**files, "document.typ": source}.items():
            (folder / file).parent.mkdir(exist_ok=True)
            (folder / file).write_bytes(data)
        compiler = typst.Compiler(folder / "document.typ", folder, _fonts(system_fonts))
        result = compiler.compile(format=output, **{"pdf_tags": False, **options})  # type: ignore[arg-type]
    return result[0] if isinstance(result, list) else result or b""


def _forget() -> None:
    """Typst keeps all that it has worked out until it has gone unused for ten compilations."""
    for _ in range(11):
        typst.compile(b"", font_paths=_fonts(False))


@cache
def _fonts(system: bool) -> typst.Fonts:
    return typst.Fonts(include_system_fonts=system)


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
