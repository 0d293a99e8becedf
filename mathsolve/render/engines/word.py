"""Word files: pandoc writes the text and the equations, and the styles and page layout are added to its file."""

import io
import re
import subprocess
import zipfile
from html import escape
from pathlib import Path

from mathsolve.document.book import Book
from mathsolve.errors import ToolError
from mathsolve.render import templating

# Markdown with only the extensions that the templates use, so nothing else in a text has a meaning.
_READER = (
    "markdown_strict-raw_html+raw_attribute+tex_math_dollars+all_symbols_escapable+pipe_tables+fenced_divs"
    "+bracketed_spans+link_attributes+header_attributes+backtick_code_blocks+startnum"
)
_SECONDS = 900
_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml"
_RELATIONSHIP = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
# The template starts each section with a paragraph in one of two styles, which holds its running head.
_SECTION = re.compile(r'<w:p>\s*<w:pPr>\s*<w:pStyle w:val="(Section|Restart)"\s*/>(.*?)</w:p>', re.S)
_DISPLAY = re.compile(r'(<m:oMathParaPr>\s*<m:jc m:val=)"center"')


def word_file(source: bytes, book: Book, templates: Path | None) -> bytes:
    with zipfile.ZipFile(io.BytesIO(_pandoc(source))) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts["word/styles.xml"] = templating.template("docx/styles.xml.j2", templates).render().strip().encode()
    _add_sections(parts, book, templating.macros("docx/parts.xml.j2", templates))
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name, data in parts.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return out.getvalue()


def _pandoc(source: bytes) -> bytes:
    import pypandoc

    try:
        program = pypandoc.get_pandoc_path()
        options = [
            "--sandbox",
            "--fail-if-warnings",
            "--columns=100000",
            f"--from={_READER}",
            "--to=docx",
            "--output=-",
        ]
        done = subprocess.run([program, *options], input=source, capture_output=True, timeout=_SECONDS)
    except (OSError, subprocess.TimeoutExpired) as error:
        raise ToolError(
            f"pandoc could not be run: {error}", None, "Reinstall the package pypandoc-binary."
        ) from None
    if done.returncode:
        lines = done.stderr.decode(errors="replace").strip().splitlines()[:6]
        raise ToolError("\n  ".join(["pandoc failed:", *(line[:200] for line in lines)]))
    return done.stdout


def _add_sections(parts: dict[str, bytes], book: Book, macros: templating.Macros) -> None:
    """Word describes a section at its end, and keeps each header in a file of its own."""

    def attach(kind: str, name: str, xml: str) -> str:
        parts[f"word/{name}.xml"] = xml.strip().encode()
        declaration = f'<Override PartName="/word/{name}.xml" ContentType="{_TYPE}.{kind}+xml"/>'
        link = f'<Relationship Id="{name}" Type="{_RELATIONSHIP}/{kind}" Target="{name}.xml"/>'
        for file, entry in (("[Content_Types].xml", declaration), ("word/_rels/document.xml.rels", link)):
            before, _, after = parts[file].rpartition(b"</")
            parts[file] = before + entry.encode() + b"</" + after
        return f'<w:{kind}Reference w:type="default" r:id="{name}"/>'

    document = _DISPLAY.sub(r'\1"left"', parts["word/document.xml"].decode())
    body = document[: document.rindex("<w:sectPr")]
    front, *sections = _SECTION.split(body)
    title = escape("".join(char if char.isprintable() else " " for char in book.title))
    footer = attach("footer", "footer1", macros["footer"]())
    pieces = [front]
    layout = macros["section"]("", False, book.paper) if book.manual or not sections else ""
    for index in range(0, len(sections), 3):
        style, marker, content = sections[index : index + 3]
        head = "".join(re.findall(r"<w:t\b[^>]*>([^<]*)</w:t>", marker)).strip()
        header = attach("header", f"header{index // 3 + 1}", macros["header"](title, head, book.paper))
        pieces += [f'<w:p><w:pPr><w:pStyle w:val="Gap"/>{layout}</w:pPr></w:p>' if layout else "", content]
        layout = macros["section"](header + footer, style == "Restart", book.paper)
    ending = f'<w:p><w:pPr><w:pStyle w:val="Gap"/></w:pPr></w:p>{layout}</w:body></w:document>'
    parts["word/document.xml"] = ("".join(pieces) + ending).encode()
