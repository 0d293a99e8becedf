"""Question banks as a Moodle XML file or a Canvas QTI 1.2 package."""

import base64
import io
import re
import zipfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from xml.sax.saxutils import escape

from mathsolve.course.lms.questions import CANVAS_LIMITS, NO_LIMITS, Bank, Limits, QuestionMaker
from mathsolve.render import templating
from mathsolve.render.elements import plain_title
from mathsolve.render.pieces import Dialect

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Moodle would take an author's {1:SA:=x} or {#1} for a gap.
_GAP = re.compile(r"\{(?=\d*:[A-Z_]+:|#\d)")


_HELPERS: dict[str, Callable[..., str]] = {
    "xml": lambda text: escape(_NOT_XML.sub(" ", text), {'"': "&quot;"}),
    "number": lambda decimal: f"{decimal.normalize():f}",
    "base64": lambda data: base64.b64encode(data).decode(),
    "without_gaps": lambda html: _GAP.sub("&#123;", html),
}


@dataclass(frozen=True)
class Platform:
    """What one learning platform needs. `write` takes a title, the banks and a folder of templates."""

    suffix: str
    dialects: tuple[Dialect, ...]
    pictures: str
    write: Callable[[str, Sequence[Bank], Path | None], bytes]
    limits: Limits = NO_LIMITS

    def maker(self, tolerance: float, templates: Path | None) -> QuestionMaker:
        return QuestionMaker(self.dialects, self.pictures.format, tolerance, templates, self.limits)


def moodle_file(title: str, banks: Sequence[Bank], templates: Path | None) -> bytes:
    return _filled("moodle", templates, title=plain_title(title), banks=banks)


def qti_file(title: str, banks: Sequence[Bank], templates: Path | None) -> bytes:
    """The identifier follows from the content: Canvas overwrites what it has imported under the same one."""
    questions = [question for bank in banks for question in bank.questions]
    pieces = [piece for question in questions for piece in (question.statement, question.feedback)]
    images = {f"images/{name}": data for piece in pieces for name, data in piece.files}
    content = repr((title, [(question.statement.html, question.blanks) for question in questions]))
    ident = f"mathsolve-{sha256(content.encode()).hexdigest()[:16]}"
    groups = [(bank, name) for bank in banks for name in _asked(bank)]
    manifest = _filled("manifest", templates, ident=ident, images=list(images))
    quiz = _filled("qti", templates, ident=ident, title=plain_title(title), groups=groups)
    files = {"imsmanifest.xml": manifest, f"{ident}/{ident}.xml": quiz, **images}
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name, data in files.items():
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
    out = io.BytesIO()
    with templating.located(templates):
        for chunk in templating.template(f"lms/{name}.xml.j2", templates).generate(**_HELPERS, **variables):
            out.write(chunk.encode())
    return out.getvalue()
