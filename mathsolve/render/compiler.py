"""Running the Typst compiler, for the built-in PDF engine and for converting pictures."""

import tempfile
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

import typst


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


def clear_cache() -> None:
    """Typst keeps all that it has worked out until it has gone unused for ten compilations."""
    for _ in range(11):
        typst.compile(b"", font_paths=_fonts(False))


@cache
def _fonts(system: bool) -> typst.Fonts:
    return typst.Fonts(include_system_fonts=system)
