"""The Word file: a zip of the document, its pictures, its styles and one header for each running head."""

import io
import re
import zipfile
from collections.abc import Mapping
from itertools import count
from pathlib import Path
from xml.parsers import expat

from mathsolve.errors import InputError, Position
from mathsolve.render import templating
from mathsolve.render.views import BookView


def word_file(
    document: bytes, pictures: Mapping[str, bytes], book: BookView, templates: Path | None
) -> bytes:
    macros = templating.macros(["docx/parts.xml.j2"], templates)
    heads = {f"header-{chapter.anchor}": chapter.running_head for chapter in book.chapters}
    heads |= {"header-answers": "Answers", "header-errata": "Errata"}
    heads = {name: head for name, head in heads.items() if f'r:id="{name}"'.encode() in document}
    texts = {
        "[Content_Types].xml": macros["content_types"](heads),
        "_rels/.rels": macros["package_relationships"](),
        "docProps/core.xml": macros["properties"](book),
        "word/_rels/document.xml.rels": macros["relationships"](heads, list(pictures)),
        "word/styles.xml": templating.template("docx/styles.xml.j2", templates).render(),
        "word/settings.xml": macros["settings"](),
        "word/footer.xml": macros["footer"](),
        **{f"word/{name}.xml": macros["header"](book, head) for name, head in heads.items()},
    }
    parts = {name: text.strip().encode() for name, text in texts.items()}
    parts["word/document.xml"] = _numbered(document.strip())
    if templates:
        _check(parts, templates)
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name, data in (parts | {f"word/{name}": data for name, data in pictures.items()}).items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return out.getvalue()


def _numbered(document: bytes) -> bytes:
    """Each picture needs a number of its own, and is known by its file's name without the folder."""
    numbers = count(1)
    document = re.sub(rb'<wp:docPr id="0"', lambda _: b'<wp:docPr id="%d"' % next(numbers), document)
    return document.replace(b'r:embed="media/', b'r:embed="')


def _check(parts: Mapping[str, bytes], templates: Path) -> None:
    """Word says only that a file is damaged, so a user's template is caught here."""
    for name, data in parts.items():
        try:
            expat.ParserCreate().Parse(data, True)
        except expat.ExpatError as error:
            raise InputError(
                f"the templates make {name} ill-formed XML: {error}", Position(str(templates))
            ) from None
