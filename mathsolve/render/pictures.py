"""Figures as files: the author's own image, conversions between kinds, and references to them in text."""

import base64
import hashlib
import re
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from mathsolve.errors import InputError, Position
from mathsolve.images import REMEDY, image_kind

# A fragment names a file between two of these characters, which no escaped text can hold.
_MARK = "\x1a"
REFERENCE = re.compile(f"{_MARK}([0-9a-f]+\\.[a-z]+){_MARK}")

_MEDIA_TYPES = {"svg": "image/svg+xml", "jpg": "image/jpeg", "pdf": "application/pdf"}
_LARGEST = (340, 230)
_PIXELS_PER_INCH = 250


@dataclass(frozen=True)
class Picture:
    """`kind` is the file's suffix, and the size on the page is in points."""

    data: bytes
    kind: str
    width: float
    height: float

    @property
    def name(self) -> str:
        return f"{hashlib.sha256(self.data).hexdigest()[:20]}.{self.kind}"


def reference(name: str) -> str:
    return _MARK + name + _MARK


def data_uri(name: str, data: bytes) -> str:
    kind = name.rpartition(".")[2]
    return f"data:{_MEDIA_TYPES.get(kind, f'image/{kind}')};base64,{base64.b64encode(data).decode()}"


def read_picture(path: Path) -> Picture:
    """An author's image, known by its content, at its own size or as large as a figure should be."""
    where = Position(str(path))
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"the figure cannot be read: {error.strerror}", where) from None
    kind = image_kind(data)
    if kind is None:
        raise InputError("this figure is not an image", where, REMEDY)
    try:
        page = _typeset(data, kind, "auto", "svg")
    except RuntimeError as error:
        raise InputError(f"the figure cannot be read: {error}", where, REMEDY) from None
    box = re.findall(rb'viewBox="0 0 ([\d.]+) ([\d.]+)"', page)[0]
    width, height = map(float, box)
    scale = min(1, _LARGEST[0] / width, _LARGEST[1] / height)
    picture = Picture(data, kind, width * scale, height * scale)
    # Redrawing an SVG leaves its shapes and drops its scripts and its links to other files.
    return converted(picture, "svg") if kind == "svg" else picture


def converted(picture: Picture, kind: str) -> Picture:
    """As a `png`, `svg` or `pdf`."""
    data = _typeset(picture.data, picture.kind, f"{picture.width:.2f}pt", kind)
    return Picture(data, kind, picture.width, picture.height)


@lru_cache(maxsize=64)
def _typeset(data: bytes, kind: str, width: str, output: str) -> bytes:
    from mathsolve.render.compiler import compile_typst

    page = "#set page(width: auto, height: auto, margin: 0pt, fill: white)"
    source = f'{page}\n#image("picture.{kind}", width: {width})'
    return compile_typst(source.encode(), {f"picture.{kind}": data}, output, ppi=_PIXELS_PER_INCH)
