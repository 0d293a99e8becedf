"""A long PDF, typeset in parts and bound together.

Memory then does not grow with the length of a book, and a rebuild typesets only the parts that changed.
The template marks where the text may be cut with a line `// part N`, where N is the level of the first
heading after it. What stands before the first mark is the preamble of every part, and a part marked
`// front` holds the contents.
"""

import base64
import hashlib
import io
import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple, Protocol

_MARK = re.compile(rb"^// (front|part \d)$", re.M)
# The least size of a part's source in bytes. Each part has its own copy of the fonts.
_PART = 300_000
_KEPT_PART = 12_000


class Store(Protocol):
    """Keeps JSON values between runs. `get` gives None for a name that it does not hold."""

    def get(self, name: str) -> Any: ...

    def put(self, name: str, value: Any, sources: Iterable[tuple[str, str]]) -> None: ...


class _Heading(NamedTuple):
    """`page` counts the pages of the body from 0, and `label` is the number printed on that page."""

    level: int
    title: str
    page: int
    label: str
    top: float


def in_parts(source: bytes, typeset: Callable[[bytes], bytes], store: Store | None) -> bytes:
    """`typeset` makes a PDF of Typst source, whose pictures must be named by their content."""
    preamble, *marked = _MARK.split(source)
    front = b""
    parts: list[tuple[int, bytes]] = []
    for mark, text in zip(marked[::2], marked[1::2], strict=True):
        if mark == b"front":
            front += text
        elif parts and len(parts[-1][1]) < (_PART if store is None else _KEPT_PART):
            parts[-1] = parts[-1][0], parts[-1][1] + text
        else:
            parts.append((int(mark[-1:]), text))
    if len(parts) < 2:
        return typeset(source)

    def made(text: bytes) -> bytes:
        name = hashlib.sha256(preamble + text).hexdigest()
        if store is not None and (kept := store.get(name)):
            return base64.b64decode(kept)
        pdf = typeset(preamble + text)
        if store is not None:
            store.put(name, base64.b64encode(pdf).decode(), ())
        return pdf

    return _bound(front, parts, made)


def _bound(front: bytes, parts: list[tuple[int, bytes]], made: Callable[[bytes], bytes]) -> bytes:
    from pypdf import PdfReader, PdfWriter

    book = PdfWriter()
    headings: list[_Heading] = []
    labels: list[str] = []
    for level, text in parts:
        following = int(labels[-1]) + 1 if labels and labels[-1].isdigit() else 1
        reader = PdfReader(io.BytesIO(made(b"#counter(page).update(%d)\n%s" % (following, text))))
        labels += reader.page_labels
        headings += _headings(reader, reader.outline, level, labels, len(book.pages))
        for page in reader.pages:
            book.add_page(page)
        book.metadata = reader.metadata
    before = (
        _add_front(book, PdfReader(io.BytesIO(made(front + _stand_ins(headings)))), headings) if front else 0
    )
    _add_bookmarks(book, headings, before)
    _add_labels(book, labels, before)
    out = io.BytesIO()
    book.write(out)
    return out.getvalue()


def _headings(
    reader: Any, outline: list[Any], level: int, labels: list[str], offset: int
) -> Iterator[_Heading]:
    for item in outline:
        if isinstance(item, list):
            yield from _headings(reader, item, level + 1, labels, offset)
        else:
            index = offset + reader.get_destination_page_number(item)
            yield _Heading(level, item.title, index, labels[index], float(item.top))


def _stand_ins(headings: list[_Heading]) -> bytes:
    """A page for each heading of the body, with its true number, from which Typst writes the contents."""
    pages = []
    for heading in headings:
        title = heading.title.replace("\\", "\\\\").replace('"', '\\"')
        number = int(heading.label) if heading.label.isdigit() else heading.page + 1
        pages.append(f'#page[#counter(page).update({number})#heading(level: {heading.level}, "{title}")]')
    return "\n".join(["", *pages]).encode()


def _add_front(book: Any, reader: Any, headings: list[_Heading]) -> int:
    """Put the front pages first, with their links led from the stand-ins to the body. Returns their count."""
    from pypdf.generic import ArrayObject, FloatObject, NameObject, NullObject

    count = len(reader.pages) - len(headings)
    stand_ins = {
        page.indirect_reference.idnum: each for page, each in zip(reader.pages[count:], headings, strict=True)
    }
    body = list(book.pages)
    for index, page in enumerate(reader.pages[:count]):
        for link in (each.get_object() for each in page.get("/Annots", ())):
            if "/Dest" in link and (heading := stand_ins.get(link["/Dest"][0].idnum)):
                place = NameObject("/XYZ"), NullObject(), FloatObject(heading.top), NullObject()
                link[NameObject("/Dest")] = ArrayObject([body[heading.page].indirect_reference, *place])
        book.insert_page(page, index)
    return count


def _add_bookmarks(book: Any, headings: list[_Heading], before: int) -> None:
    from pypdf.generic import Fit

    parents: dict[int, Any] = {}
    for level, title, index, _, top in headings:
        page = book.pages[before + index]
        parents[level] = book.add_outline_item(
            title=title, page_number=page, parent=parents.get(level - 1), fit=Fit.xyz(top=top)
        )


def _add_labels(book: Any, labels: list[str], before: int) -> None:
    """The page numbers that a viewer shows: roman in front, then the printed ones."""
    if before:
        book.set_page_label(0, before - 1, "/r")
    starts = [index for index, label in enumerate(labels) if not index or label == "1"]
    for start, end in zip(starts, [*starts[1:], len(labels)], strict=True):
        book.set_page_label(before + start, before + end - 1, "/D")
