"""Writing output so that a failed or interrupted run leaves every earlier file whole."""

import os
import shutil
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from mathsolve.errors import InputError, Position


def write_file(path: Path, data: bytes, sources: Iterable[Path] = ()) -> None:
    write_files({path: data}, sources)


def write_files(
    files: Mapping[Path, bytes] | Iterable[tuple[Path, bytes]], sources: Iterable[Path] = ()
) -> None:
    """Write each file beside its place, and move them in only when all are written. Missing folders are made.

    If one cannot be moved in, as when a spreadsheet holds it open, those before it are put back as they were.
    `files` may be a generator, so that they need not all be in memory. None may be one of `sources`.
    """
    protected = {_identity(source) for source in sources} - {None}
    staged: list[tuple[Path, Path]] = []
    made: list[Path] = []
    path = Path()
    try:
        for path, data in files.items() if isinstance(files, Mapping) else files:
            _check(path, protected)
            if path.exists() and not path.is_file():
                path.write_bytes(data)  # A device or a pipe, such as /dev/stdout, cannot be replaced.
                continue
            target = Path(os.path.realpath(path))
            made += [folder for folder in reversed(target.parents) if not folder.exists()]
            target.parent.mkdir(parents=True, exist_ok=True)
            draft = _spare_name(target)
            staged.append((draft, target))
            draft.write_bytes(data)
            if target.exists():
                shutil.copymode(target, draft)
        _move_in(staged)
    except BaseException as error:
        _discard([draft for draft, _ in staged], made)
        if isinstance(error, OSError) and not isinstance(error, BrokenPipeError):
            raise _refusal(path, error) from None
        raise


def _spare_name(path: Path) -> Path:
    return path.with_name(f".mathsolve-{os.urandom(6).hex()}.tmp")


def _move_in(staged: list[tuple[Path, Path]]) -> None:
    """Replace every target with its draft, or else none. Each is copied first, so it is never missing."""
    copies: dict[Path, Path] = {}
    target = Path()
    try:
        for _, target in staged[:-1]:
            if target.exists() and target not in copies:
                copies[target] = _spare_name(target)
                shutil.copy2(target, copies[target])
        for draft, target in staged:
            draft.replace(target)
    except BaseException as error:
        moved = [each for draft, each in staged if not draft.exists()]
        stuck = [each for each in moved if len(moved) < len(staged) and not _put_back(each, copies.get(each))]
        kept = {each: copies.pop(each) for each in stuck if each in copies}
        if not isinstance(error, OSError):
            raise
        refusal = _refusal(target, error)
        notes = [f"{each} is new, and could not be taken back." for each in stuck]
        notes += [f"The earlier {each.name} is kept as {copy}." for each, copy in kept.items()]
        remedy = " ".join([refusal.remedy, *(notes or ["No file was changed."])])
        raise InputError(refusal.cause, refusal.where, remedy) from None
    finally:
        _discard(list(copies.values()), [])


def _put_back(target: Path, copy: Path | None) -> bool:
    try:
        if copy:
            copy.replace(target)
        else:
            target.unlink(missing_ok=True)
    except OSError:
        return False
    return True


def check_destination(path: Path, sources: Iterable[Path] = ()) -> None:
    """Refuse a place that could not be written, before any long work."""
    _check(path, {_identity(source) for source in sources} - {None})


def is_writable(path: Path) -> bool:
    """Found by trying its folder, since on Windows the permissions do not tell."""
    probe = _spare_name(path)
    try:
        probe.touch()
        probe.unlink()
    except OSError:
        return False
    return not path.exists() or os.access(path, os.W_OK)


def _identity(path: Path) -> tuple[int, int] | None:
    """The same for every name and link of one file."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_dev, status.st_ino


def _check(path: Path, protected: set[tuple[int, int] | None]) -> None:
    if _identity(path) in protected:
        cause = "the output would overwrite this source file"
        raise InputError(cause, Position(str(path)), "Choose another name for the output.")
    if os.path.isdir(path):
        raise InputError("the output is a folder", Position(str(path)), "Name a file inside it.")
    if os.path.isfile(path) and not os.access(path, os.W_OK):
        raise InputError("the file is read-only", Position(str(path)), "Choose another name.")


def _discard(drafts: list[Path], folders: list[Path]) -> None:
    for draft in drafts:
        with suppress(OSError):
            draft.unlink()
    for folder in reversed(folders):
        with suppress(OSError):
            folder.rmdir()


def _refusal(path: Path, error: OSError) -> InputError:
    blocked = isinstance(error, FileExistsError | NotADirectoryError)
    reason = "part of its path is a file" if blocked else (error.strerror or str(error)).lower()
    remedy = "Close the file if another program has it open, or choose another place."
    return InputError(f"the output cannot be written: {reason}", Position(str(path)), remedy)
