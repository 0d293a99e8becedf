"""The LaTeX engine: the TeX on the PATH, run in a temporary folder with no shell and no way out of it."""

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Mapping
from pathlib import Path

from mathsolve.errors import ToolError
from mathsolve.render.writers.latex import needs_xelatex, other_scripts, preamble_warnings

_PASSES = 4
_SECONDS = 120
_SECONDS_PER_MEGABYTE = 300
_MISSING = re.compile(r"Missing character: There is no (\S)")
_OVERFULL = re.compile(r"Overfull \\hbox \(([\d.]+)pt too wide\)")
_TOLERATED_POINTS = 30
_RERUN = re.compile(r"Rerun (?:to get|LaTeX)|Label\(s\) may have changed")


def latex_pdf(source: bytes, files: Mapping[str, bytes]) -> tuple[bytes, str, list[str]]:
    """The PDF, the characters that no font could print, and warnings about its lines."""
    foreign = other_scripts(source)
    programs = ("xelatex", "lualatex", "pdflatex") if foreign else ("pdflatex", "xelatex", "lualatex")
    program = next(filter(None, map(shutil.which, programs)), None)
    if program is None:
        remedy = "Install TeX Live or MiKTeX, or use --engine builtin, which needs no TeX."
        raise ToolError("no TeX was found: pdflatex, xelatex and lualatex are not on the PATH", None, remedy)
    pdf, log = run_tex(program, source, files)
    name = Path(program).stem.lower()
    missing = foreign if name == "pdflatex" else "".join(dict.fromkeys(_MISSING.findall(log)))
    warnings = preamble_warnings(source)
    if name == "lualatex" and needs_xelatex(foreign):
        warnings.append(
            "lualatex does not break lines in Chinese, Japanese or Thai, nor order the words of Arabic or "
            "Hebrew. Install xelatex, or use --engine builtin."
        )
    if (points := max(map(float, _OVERFULL.findall(log)), default=0)) > _TOLERATED_POINTS:
        warnings.append(
            f"a line runs {points * 25.4 / 72.27:.0f} mm into the margin, and may be cut off. "
            "Put spaces in it, or use --engine builtin."
        )
    return pdf, missing, warnings


def run_tex(program: str, source: bytes, files: Mapping[str, bytes]) -> tuple[bytes, str]:
    """The PDF and the log, after as many passes as the contents and the long tables need."""
    with tempfile.TemporaryDirectory(prefix="mathsolve-") as name:
        folder = Path(name)
        for file, data in {**files, "document.tex": source}.items():
            (folder / file).parent.mkdir(exist_ok=True)
            (folder / file).write_bytes(data)
        contents = b""
        for _ in range(_PASSES):
            log = _run(program, folder, _SECONDS + _SECONDS_PER_MEGABYTE * len(source) / 1e6)
            before, contents = contents, b"".join(path.read_bytes() for path in folder.glob("*.toc"))
            if before == contents and not _RERUN.search(log):
                break
        if not (folder / "document.pdf").is_file():
            raise ToolError(
                f"{Path(program).stem} wrote no PDF", None, "If you use --templates, check those."
            )
        return (folder / "document.pdf").read_bytes(), log


def _run(program: str, folder: Path, seconds: float) -> str:
    name = Path(program).stem
    command = [program, "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", "document.tex"]
    # LuaTeX cannot load its own font code under the strict rule for reading.
    reading = {} if name == "lualatex" else {"openin_any": "p"}
    environment = {**os.environ, **reading, "openout_any": "p", "max_print_line": "1000"}
    try:
        done = subprocess.run(
            command,
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=seconds,
        )
    except subprocess.TimeoutExpired:
        raise ToolError(f"{name} did not finish in {seconds:.0f} s", None, "Try --engine builtin.") from None
    except OSError as error:
        raise ToolError(
            f"{name} cannot be started: {error.strerror}", None, "Try --engine builtin."
        ) from None
    path = folder / "document.log"
    log = (path.read_bytes() if path.is_file() else b"").decode(errors="replace")
    if done.returncode:
        raise _failure(name, log, (done.stdout + done.stderr).decode(errors="replace"))
    return log


def _failure(program: str, log: str, output: str) -> ToolError:
    found = re.search(r"^! .*?(?:^l\.\d+[^\n]*|\Z)", log + output, re.M | re.S)
    lines = [line[:200] for line in (found[0] if found else output).splitlines() if line.strip()]
    shown = [line for line in lines if line.startswith(("!", "l."))][:6] or lines[-6:]
    package = re.search(r"File `(\S+)' not found", log)
    remedy = (
        f"Install the TeX package that holds {package[1]}, or use --engine builtin."
        if package
        else "Write the .tex file with --format tex to see the line, or use --engine builtin."
    )
    return ToolError("\n  ".join([f"{program} failed:", *shown]), None, remedy)
