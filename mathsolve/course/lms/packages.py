"""Question banks as a Moodle XML file or a Canvas QTI 1.2 package."""

import base64
import io
import re
import zipfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from hashlib import sha256
from pathlib import Path
from xml.sax.saxutils import escape

from mathsolve.course.lms.limits import CANVAS_LIMITS, NO_LIMITS, Limits
from mathsolve.course.lms.questions import Bank, Setter
from mathsolve.render import templating
from mathsolve.render.elements import plain_title
from mathsolve.render.pieces import Dialect

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Moodle would take an author's {1:SA:=x} or {#1} for a gap.
_GAP = re.compile(r"\{(?=\d*:[A-Z_]+:|#\d)")


@dataclass(frozen=True)
class Platform:
    """`write` takes a title, the banks and a user's folder of templates."""

    suffix: str
    dialects: tuple[Dialect, ...]
    pictures: str
    write: Callable[[str, Sequence[Bank], Path | None], bytes]
    limits: Limits = NO_LIMITS

    def setter(self, tolerance: float, templates: Path | None) -> Setter:
        return Setter(self.dialects, self.pictures.format, tolerance, templates, self.limits)


def moodle_file(title: str, banks: Sequence[Bank], templates: Path | None = None) -> bytes:
    return _filled("moodle", templates, title=plain_title(title), banks=banks)


def qti_file(title: str, banks: Sequence[Bank], templates: Path | None = None) -> bytes:
    """The identifier follows from the content: Canvas overwrites what it has imported under the same one."""
    questions = [question for bank in banks for question in bank.questions]
    pieces = [piece for question in questions for piece in (question.statement, question.feedback)]
    images = {f"images/{name}": data for piece in pieces for name, data in piece.files}
    content = repr((title, [(question.statement.html, question.blanks) for question in questions]))
    ident = f"mathsolve-{sha256(content.encode()).hexdigest()[:16]}"
    groups = [(bank, name) for bank in banks for name in _asked(bank)]
    documents = {
        "imsmanifest.xml": _filled("manifest", templates, ident=ident, images=list(images)),
        f"{ident}/{ident}.xml": _filled(
            "qti", templates, ident=ident, title=plain_title(title), groups=groups
        ),
    }
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name, data in (documents | images).items():
            entry = zipfile.ZipInfo(name)  # With a fixed date, so that the same quiz is the same file.
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return out.getvalue()


PLATFORMS = {
    "moodle": Platform("xml", ("tex",), "@@PLUGINFILE@@/{}", moodle_file),
    "qti": Platform(
        "zip", ("canvas mathml", "canvas tex"), "%24IMS-CC-FILEBASE%24/images/{}", qti_file, CANVAS_LIMITS
    ),
}


def _asked(bank: Bank) -> list[str]:
    return list(dict.fromkeys(blank.name for question in bank.questions for blank in question.blanks))


def _filled(name: str, templates: Path | None, **variables: object) -> bytes:
    helpers = {"xml": _xml, "number": _number, "base64": _base64, "without_gaps": _without_gaps}
    out = io.BytesIO()
    with templating.located(templates):
        for chunk in templating.template(f"lms/{name}.xml.j2", templates).generate(**helpers, **variables):
            out.write(chunk.encode())
    return out.getvalue()


def _xml(text: str) -> str:
    return escape(_NOT_XML.sub(" ", text), {'"': "&quot;"})


def _number(value: Decimal) -> str:
    return f"{value.normalize():f}"


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode()


def _without_gaps(html: str) -> str:
    return _GAP.sub("&#123;", html)
