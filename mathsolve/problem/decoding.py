"""From the bytes of a file to text, whichever editor saved it."""

import codecs
import re
import unicodedata
from pathlib import Path

from mathsolve.errors import InputError, Position
from mathsolve.limits import MAX_FILE_BYTES
from mathsolve.misspelling import meant

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_RESAVE = "Save the file as plain text in UTF-8."
_LINE_END = re.compile("\r{1,2}\n|[\r\x85\u2028\u2029]")
_SPACE = re.compile("[\xa0\u2000-\u200a\u202f\u205f\u3000\f]")
_INVISIBLE = re.compile("[\xad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
# In Western text, accented letters stand among plain ones, and these signs never stand inside a word.
# µå is the Greek code page's µε.
_NOT_WESTERN = re.compile("[µì]å|[^\x00-\x7f\xa0]{4}|ƒ|[a-z][¡£¥¦¨ª¬¯±³¶¸¹¼¾¿†‡ˆ‰‹›]+[a-z]|[a-z][ŽŠŒŸ]")


def read_text(path: Path) -> str:
    return decode(read_bytes(path), str(path))


def read_bytes(path: Path, limit: int = MAX_FILE_BYTES) -> bytes:
    """The content of a file of at most `limit` bytes."""
    where = Position(str(path))
    try:
        if path.is_dir():
            raise InputError("this is a folder, not a file", where, "Name one of the files in it.")
        with path.open("rb") as stream:
            data = stream.read(limit + 1)
    except FileNotFoundError:
        raise InputError("no such file", where, file_suggestion(path, "Check the path.")) from None
    except OSError as error:
        cause = f"the file cannot be read: {(error.strerror or str(error)).lower()}"
        raise InputError(cause, where, "Check the path and its permissions.") from None
    check_size(len(data), str(path), limit)
    return data


def file_suggestion(missing: Path, otherwise: str) -> str:
    """A remedy that offers the file in the same folder that was probably meant. Suffixes are not compared."""
    beside = sorted(missing.parent.glob("*"), key=lambda path: (path.suffix == missing.suffix, path.name))
    names = {path.stem.casefold(): path.name for path in beside}
    stem = missing.stem.casefold()
    near = stem if stem in names else meant(stem, names)
    return f"Did you mean {names[near]}?" if near else otherwise


def check_size(size: int, file: str, limit: int = MAX_FILE_BYTES) -> None:
    if size > limit:
        cause = f"the file is larger than the limit of {limit // 1000} kB"
        raise InputError(cause, Position(file, 1), "Check that it is the right file, or split it.")


def decode(data: bytes, file: str) -> str:
    """Tidy text from UTF-8, UTF-16, UTF-32 or Windows-1252. Any other code page is refused, not guessed."""
    if data.startswith((b"PK\x03\x04", b"%PDF", b"{\\rtf", b"\xd0\xcf\x11\xe0", b"\x89PNG", b"\xff\xd8\xff")):
        raise InputError("this is not a plain text file", Position(file, 1), _RESAVE)
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_wide(data)
    try:
        return normalised(data.decode(encoding or "utf-8"), file)
    except UnicodeDecodeError as error:
        where = Position(file, data.count(b"\n", 0, error.start) + 1)
        if encoding or not data.decode("utf-8", "ignore").isascii():
            cause = f"the text is not valid {(encoding or 'utf-8').upper()}: the encoding is mixed or unknown"
            raise InputError(cause, where, _RESAVE) from None
    text = data.decode("cp1252", "replace")
    if "\ufffd" in text or _NOT_WESTERN.search(text):
        raise InputError("the encoding is neither Unicode nor Windows-1252", where, _RESAVE)
    return normalised(text, file)


def _unmarked_wide(data: bytes) -> str | None:
    """UTF-16 without a byte-order mark: most of its Latin characters have a zero byte on one side."""
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if max(even, odd) <= len(data) // 4:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def normalised(text: str, file: str) -> str:
    """Text with plain line ends and spaces, composed accents and no invisible characters."""
    text = _LINE_END.sub("\n", text).rstrip("\x1a\x00")
    text = unicodedata.normalize("NFC", _INVISIBLE.sub("", _SPACE.sub(" ", text)))
    refuse_controls(text, Position(file, 1))
    return text


def refuse_controls(text: str, start: Position) -> None:
    if found := _CONTROL.search(text):
        where = Position(start.file, start.line + text.count("\n", 0, found.start()))
        cause = f"the text holds the control character U+{ord(found[0]):04X}"
        raise InputError(cause, where, "Delete it, or save the file as plain text in UTF-8.")
