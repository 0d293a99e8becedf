"""The problems that ship with the package, and the starter of each kind of step."""

from dataclasses import dataclass
from pathlib import Path

from mathsolve.course.contents import parts_of
from mathsolve.errors import InputError, suggestion
from mathsolve.problem.fields import match_word
from mathsolve.problem.reader import load_problem
from mathsolve.render.elements import plain_title
from mathsolve.resources import PROBLEMS


@dataclass(frozen=True)
class Example:
    path: Path
    chapter: str

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def title(self) -> str:
        return plain_title(load_problem(self.path).title)


def examples() -> list[Example]:
    return [Example(item.path, part.title) for part in parts_of(PROBLEMS) for item in part.items]


def example(name: str) -> Example:
    """The library problem with this name, which may end in .yaml."""
    named = {each.name: each for each in examples()}
    found = match_word(name.removesuffix(".yaml"), named)
    if found is None:
        near = [each for each in named if name.casefold() in each]
        remedy = f"These hold that word: {', '.join(near[:5])}." if near else suggestion(name, named)
        raise InputError(f"the library has no problem '{name}'", None, remedy or "See mathsolve examples.")
    return named[found]


def starter(name: str) -> tuple[str, str]:
    """The kind that `name` spells, and its starter file."""
    from mathsolve.derivation.kind import kind_suggestion
    from mathsolve.kinds import KINDS

    found = match_word(name, KINDS)
    if found is None:
        raise InputError(f"there is no kind of step '{name}'", None, kind_suggestion(name, KINDS))
    if not KINDS[found].starter:
        raise InputError(f"the kind {found} has no starter", None, "See the package that provides it.")
    return found, KINDS[found].starter
