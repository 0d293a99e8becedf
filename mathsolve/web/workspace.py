"""The files that the editor may read and write: one problem file, or those under one folder."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path, PurePosixPath

from mathsolve.authoring import saving
from mathsolve.course.contents import BOOK_NAMES, SUFFIXES, natural_order
from mathsolve.errors import InputError, Position, suggestion
from mathsolve.limits import MAX_EDITOR_FOLDERS, MAX_FILE_BYTES
from mathsolve.problem.decoding import check_size, decode


class Outside(InputError):
    """A name that leads to no problem file of the workspace."""


@dataclass(frozen=True)
class Workspace:
    """`root` has no links in it. With `only`, that file in `root` is the whole workspace.

    Files are named from `root`, with forward slashes.
    """

    root: Path
    only: str = ""

    def names(self) -> list[str]:
        if self.only:
            return [self.only] if (self.root / self.only).is_file() else []
        return sorted(self._listed(), key=lambda name: ("/" in name, natural_order(name)))

    def _listed(self) -> Iterator[str]:
        """The names of the problem files. Nothing is opened and no link is followed."""
        for folder, inner, files in islice(os.walk(self.root), MAX_EDITOR_FOLDERS):
            inner[:] = sorted(name for name in inner if not name.startswith((".", "_")))
            for name in files:
                path = Path(folder, name)
                shown = not name.startswith((".", "~$")) and name not in BOOK_NAMES
                if shown and path.suffix.lower() in SUFFIXES and not path.is_symlink():
                    yield path.relative_to(self.root).as_posix()

    def path(self, name: str) -> Path:
        parts = PurePosixPath(name).parts
        plain = name.isprintable() and not any(part.startswith((".", "/")) or "\\" in part for part in parts)
        fits = name == self.only if self.only else plain and name.lower().endswith(SUFFIXES)
        path = self.root / name
        if not fits or not path.is_relative_to(self.root) or Path(os.path.realpath(path)) != path:
            served = self.only or "the .yaml files in its folder, and follows no links"
            raise Outside("the editor cannot use this name", Position(name), f"It edits only {served}.")
        return path

    def read(self, name: str) -> tuple[str, str]:
        """The text of a file, and the version that `save` needs in order to replace it."""
        data = self._bytes(name)
        return decode(data, name), saving.version_of(data)

    def save(self, name: str, text: str, version: str) -> str:
        """Replace the file at `version`, or make a new one if that is empty. Gives the new version.

        The file is UTF-8, and keeps its kind of line end.
        """
        path = self.path(name)
        replaces = bool(version) and path.exists()
        ending = "\r\n" if replaces and b"\r\n" in self._bytes(name).replace(b"\0", b"") else "\n"
        data = text.replace("\n", ending).encode(errors="replace")
        check_size(len(data), name)
        if replaces:
            saving.replace(path, data, version)
        else:
            saving.create({path: data})
        return saving.version_of(data)

    def _bytes(self, name: str) -> bytes:
        path = self.path(name)
        if not path.is_file():
            raise InputError("no such file", Position(name), "It may have been moved or deleted.")
        with path.open("rb") as stream:
            data = stream.read(MAX_FILE_BYTES + 1)
        check_size(len(data), name)
        return data


def workspace_at(path: Path) -> Workspace:
    real = Path(os.path.realpath(path))
    if real.is_dir():
        return Workspace(real)
    if real.suffix.lower() not in SUFFIXES or not real.parent.is_dir():
        beside = (each.name for each in real.parent.glob("*") if each != real)
        cause = "this is not a problem file" if real.exists() else "no such file or folder"
        remedy = suggestion(real.name, beside, "Name a folder, or a file that ends in .yaml.")
        raise InputError(cause, Position(str(path)), remedy)
    return Workspace(real.parent, real.name)
