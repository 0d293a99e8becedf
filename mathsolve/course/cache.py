"""What earlier builds of a manual have solved, kept as plain JSON in the user's cache folder.

The cache only saves time: an entry that is stale, damaged or unwritable counts as absent.
"""

import json
import os
import sys
import time
from collections.abc import Iterable
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from mathsolve.errors import InputError
from mathsolve.files import write_file
from mathsolve.resources import TEMPLATES

_KEPT_SECONDS = 30 * 24 * 3600


def digest(path: Path) -> str:
    """The SHA-256 of a file's content, or empty if it cannot be read."""
    try:
        return sha256(path.read_bytes()).hexdigest() if path.is_file() else ""
    except OSError:
        return ""


class Cache:
    """JSON values by name. One is dropped when its source files, a template or the program change."""

    def __init__(self, templates: Path | None = None) -> None:
        self._folder = user_cache_path("mathsolve", appauthor=False) / "problems"
        package = Path(__file__).parents[1]
        folders = [package, TEMPLATES, *([templates] if templates else [])]
        contents = [(str(path), digest(path)) for folder in folders for path in _files(folder)]
        self._program = repr((sys.version, _installed(), contents)).encode()

    def get(self, name: str) -> Any:
        path = self._path(name)
        with suppress(OSError):
            seal, _, body = path.read_bytes().partition(b"\n")
            if seal == self._seal(name, body):
                sources, value = json.loads(body)
                if all(digest(Path(source)) == content for source, content in sources):
                    path.touch()
                    return value
        return None

    def put(self, name: str, value: Any, sources: Iterable[tuple[str, str]]) -> None:
        """`sources` pairs the path of each file that `value` rests on with its digest."""
        body = json.dumps([list(sources), value]).encode()
        with suppress(InputError, OSError):
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            write_file(self._path(name), self._seal(name, body) + b"\n" + body)

    def prune(self) -> None:
        """Forget what has not been used for a month."""
        with suppress(OSError):
            for path in self._folder.glob("*.entry"):
                if path.stat().st_mtime < time.time() - _KEPT_SECONDS:
                    path.unlink()

    def _path(self, name: str) -> Path:
        return self._folder / f"{sha256(ascii(name).encode()).hexdigest()[:32]}.entry"

    def _seal(self, name: str, body: bytes) -> bytes:
        return sha256(self._program + ascii(name).encode() + body).hexdigest().encode()


def _files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if "__pycache__" not in path.parts)


def _installed() -> list[str]:
    """The name and version of every installed package, since libraries and plug-ins shape the output too."""
    names: list[str] = []
    for folder in sys.path:
        with suppress(OSError):
            names += [name for name in os.listdir(folder) if name.endswith(".dist-info")]
    return sorted(names)
