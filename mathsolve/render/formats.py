"""The output formats and the choices that go with them. Importing this module costs next to nothing."""

from dataclasses import dataclass
from pathlib import Path

from mathsolve.errors import InputError, Position, suggestion

FORMATS = ("md", "tex", "pdf", "html", "docx", "json")
TEXT_FORMATS = ("md", "tex", "html", "json")
ENGINES = ("builtin", "latex")

_SUFFIXES = {name: name for name in FORMATS} | {"markdown": "md", "htm": "html", "latex": "tex"}


@dataclass(frozen=True)
class Options:
    """`engine` makes the PDF, and the files in the folder `templates` replace the built-in ones."""

    engine: str = "builtin"
    templates: Path | None = None

    def __post_init__(self) -> None:
        if self.engine not in ENGINES:
            remedy = suggestion(self.engine, ENGINES, f"Choose {' or '.join(ENGINES)}.")
            raise InputError(f"there is no PDF engine {self.engine!r}", None, remedy)


DEFAULTS = Options()


def format_of(path: Path) -> str:
    """The format that a file's name asks for."""
    suffix = path.suffix.lower().removeprefix(".")
    if suffix not in _SUFFIXES:
        remedy = f"End the name with one of .{', .'.join(FORMATS)}, or name the format."
        raise InputError("the format cannot be told from this name", Position(str(path)), remedy)
    return _SUFFIXES[suffix]
