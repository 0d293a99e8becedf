"""The kinds of image that an author may supply, known by their content."""

import re

HEAD_BYTES = 4096
REMEDY = "Save it as PNG, JPEG, SVG or PDF."

_SIGNATURES = {
    "png": rb"\x89PNG",
    "jpg": rb"\xff\xd8\xff",
    "gif": rb"GIF8",
    "webp": rb"(?s)RIFF....WEBP",
    "pdf": rb"%PDF",
    "svg": rb"(?s).*?<svg[\s>]",
}


def image_kind(data: bytes) -> str | None:
    """The usual suffix of the image that starts with these bytes, or None if it is no image."""
    return next(
        (kind for kind, signature in _SIGNATURES.items() if re.match(signature, data[:HEAD_BYTES])), None
    )
