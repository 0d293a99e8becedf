"""Writing a problem file without ever losing what someone else has put there."""

import os
from collections.abc import Iterator, Mapping
from hashlib import sha256
from pathlib import Path

from mathsolve.errors import InputError, Position
from mathsolve.files import write_files


class Conflict(InputError):
    """The file on disk is not the one that was to be replaced."""


def version_of(data: bytes) -> str:
    return sha256(data).hexdigest()


def create(files: Mapping[Path, bytes]) -> None:
    """Write all of these new files, or none if one exists."""

    def staged() -> Iterator[tuple[Path, bytes]]:
        _refuse_existing(files)
        yield from files.items()
        _refuse_existing(files)

    write_files(staged())


def replace(path: Path, data: bytes, version: str) -> None:
    """Replace a file that is still at `version`. That is tested last, just before the new one is moved in."""

    def staged() -> Iterator[tuple[Path, bytes]]:
        yield path, data
        if not path.is_file() or version_of(path.read_bytes()) != version:
            remedy = "Nothing was saved. Load the file again, or keep your text under another name."
            raise Conflict("the file has changed on disk since it was opened", Position(path.name), remedy)

    write_files(staged())


def _refuse_existing(files: Mapping[Path, bytes]) -> None:
    for path in files:
        if os.path.lexists(path):
            remedy = "Nothing was written. Choose another name, or move that file away."
            raise Conflict("this file already exists", Position(str(path)), remedy)
