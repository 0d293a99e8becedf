"""CSV as spreadsheets save it, in any encoding and with any separator, and CSV that they open safely."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from mathsolve.errors import InputError, Position
from mathsolve.problem.decoding import decode, normalised, read_bytes
from mathsolve.problem.quantities import Warn

NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:e-?\d+)?")

_LARGEST_BYTES = 20_000_000
_SEPARATORS = ",;\t|"
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_CODE_PAGES = [*(f"cp{page}" for page in (*range(1250, 1259), 874, 932, 949, 950)), "gb18030", "mac_roman"]


@dataclass(frozen=True)
class SheetRow:
    line: int
    cells: tuple[str, ...]

    def __getitem__(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def read_tables(path: Path, encoding: str, warn: Warn) -> list[list[SheetRow]]:
    """The rows that are not blank, as each possible separator would split them, the likeliest first."""
    text, file = _text(path, encoding, warn), str(path)
    declared = re.match(r'"?sep=(.)"?[,;\t]*\n', text)
    if declared:
        text = text[declared.end() - 1 :]
    separators = declared[1] if declared else [each for each in _SEPARATORS if each in text] or ","
    tables = {each: list(_rows(text, each, file, strict=False)) for each in separators}
    ranked = sorted(tables, key=lambda each: _regularity(tables[each]), reverse=True)
    list(_rows(text, ranked[0], file, strict=True))
    return [tables[each] for each in ranked]


def csv_file(rows: Iterable[Sequence[str]]) -> bytes:
    """Text that a spreadsheet would run as a formula gets an apostrophe. Excel needs the byte-order mark."""
    out = io.StringIO()
    csv.writer(out).writerows(map(_as_text, row) for row in rows)
    return out.getvalue().encode("utf-8" if out.getvalue().isascii() else "utf-8-sig")


def _as_text(cell: str) -> str:
    return f"'{cell}" if cell.startswith(tuple("=+-@")) and not NUMBER.fullmatch(cell) else cell


def _rows(text: str, separator: str, file: str, strict: bool) -> Iterator[SheetRow]:
    """A quotation mark that is never closed would swallow the students after it, so `strict` refuses it."""
    padded = re.sub(r'(?m)" +(?=[,;\t|]|$)', '"', text)
    reader = csv.reader(io.StringIO(padded), delimiter=separator, skipinitialspace=True, strict=strict)
    line = 1
    try:
        for cells in reader:
            # ="007" is how an export keeps a spreadsheet from dropping the zeros.
            tidied = tuple(re.sub(r'^="([^"]*)"$', r"\1", " ".join(cell.split())) for cell in cells)
            if any(tidied):
                yield SheetRow(line, tidied)
            line = reader.line_num + 1
    except csv.Error:
        remedy = "Close the quotation marks, and double any that are part of a name."
        raise InputError("this row's quotation marks do not match", Position(file, line), remedy) from None


def _regularity(rows: Sequence[SheetRow]) -> tuple[int, int]:
    """How many rows have the commonest number of cells, and that number. A single column counts least."""
    widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
    return max(((count, width) for width, count in widths.items()), default=(0, 0))


def _text(path: Path, encoding: str, warn: Warn) -> str:
    data, file = read_bytes(path, _LARGEST_BYTES), str(path)
    if data.startswith(_WORKBOOKS):
        raise InputError("this is a workbook, not a CSV file", Position(file, 1), "Save it as CSV UTF-8.")
    if encoding:
        return _decoded(data, encoding, file)
    if b"\0" in data or data.startswith((b"\xff\xfe", b"\xfe\xff", b"\xef\xbb\xbf")) or _is_utf8(data):
        return decode(data, file)
    encoding = _code_page(data, file)
    text = _decoded(data, encoding, file)
    found = re.search(r"[^,;\t\n\"]*[^\0-\x7f][^,;\t\n\"]*", text)
    if found:
        where = Position(file, text.count("\n", 0, found.start()) + 1)
        warn(
            f"{where}: the roster is not in Unicode, and was read as {encoding}, which gives '{found[0]}'. "
            "If that is wrong, name the code page with --encoding, or save it as CSV UTF-8."
        )
    return text


def _is_utf8(data: bytes) -> bool:
    """Whether it is mostly UTF-8. A few wrong bytes are then refused, not taken for another code page."""
    text = data.decode("utf-8", "replace")
    return 2 * text.count("\ufffd") <= sum(not char.isascii() for char in text)


def _code_page(data: bytes, file: str) -> str:
    """Windows-1252 if the text reads well in it, and else the likeliest."""
    try:
        decode(data, file)
    except InputError:
        from charset_normalizer import from_bytes

        if best := from_bytes(data, cp_isolation=_CODE_PAGES).best():
            return best.encoding
        remedy = "Name its code page with --encoding, or save it as CSV UTF-8."
        raise InputError("the encoding of the roster is unknown", Position(file, 1), remedy) from None
    return "cp1252"


def _decoded(data: bytes, encoding: str, file: str) -> str:
    try:
        return normalised(data.decode(encoding), file)
    except LookupError:
        remedy = "Name one such as utf-8, cp1250, cp1251 or shift_jis."
        raise InputError(f"there is no encoding '{encoding}'", Position(file), remedy) from None
    except UnicodeError as error:
        where = Position(file, data.count(b"\n", 0, getattr(error, "start", 0)) + 1)
        raise InputError(f"the text is not valid {encoding}", where, "Try another --encoding.") from None
