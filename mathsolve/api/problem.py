"""A problem, from a file, from text or from Python values."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Literal

from mathsolve.api.solution import Solution
from mathsolve.api.values import as_text, as_yaml
from mathsolve.errors import InputError
from mathsolve.limits import MAX_VARIANTS
from mathsolve.problem.decoding import read_text
from mathsolve.problem.reader import read_problem, with_givens
from mathsolve.recursion import deep_recursion
from mathsolve.solver import solve


class Problem:
    """A problem that has been read but not solved. It never changes.

    The keywords are the keys of a problem file. A value may be text as in a file, a number, a Pint quantity
    or a SymPy expression.
    """

    def __init__(
        self,
        *,
        title: str,
        find: Mapping[str, object],
        given: Mapping[str, object] | None = None,
        steps: Sequence[Mapping[str, object]] | None = None,
        **keys: object,
    ) -> None:
        head = {"title": title, "statement": keys.pop("statement", None), "given": given, "steps": steps}
        self._read(as_yaml({**head, "find": find, **keys}), None)

    def _read(self, text: str, path: Path | None) -> "Problem":
        self._text, self._path = text, path.absolute() if path else None
        self._problem = read_problem(text, str(path or "<problem>"), path.parent if path else Path())
        return self

    @property
    def title(self) -> str:
        return self._problem.title

    @property
    def text(self) -> str:
        """The problem file. The lines that errors name are lines of this text."""
        return self._text

    def solve(
        self, given: Mapping[str, object] | None = None, *, units: Literal["si", "us"] | None = None
    ) -> Solution:
        """Work the problem, with the values in `given` in place of its own. `units` are the working's."""
        if units not in (None, "si", "us"):
            raise InputError(f"there is no system of units {units!r}", None, "Choose si or us.")
        values = {name: as_text(value) for name, value in (given or {}).items()}
        return Solution(solve(with_givens(self._problem, values), units=units or ""), self._path)

    @deep_recursion()
    def variants(self, count: int, *, seed: int = 0) -> list[Solution]:
        """The same `count` different variants that `mathsolve variants` gives for this seed."""
        from mathsolve.course.variants.family import family_of
        from mathsolve.course.variants.search import VariantSearch

        if not 1 <= count <= MAX_VARIANTS:
            raise InputError(f"the count of variants should be from 1 to {MAX_VARIANTS:,}, not {count}")
        search = VariantSearch(
            family_of(self._problem, seed), lambda solution: Solution(solution, self._path)
        )
        found = search.first(count)
        if len(found) < count:
            raise search.shortage(count)
        return [variant.product for variant in found]

    def __repr__(self) -> str:
        return f"<Problem {self.title!r}>"


def load(path: str | PathLike[str]) -> Problem:
    """The problem in a file."""
    return Problem.__new__(Problem)._read(read_text(Path(path)), Path(path))


def loads(text: str) -> Problem:
    """The problem in the text of a file."""
    return Problem.__new__(Problem)._read(text, None)


def example(name: str) -> Problem:
    """A problem of the library, by the name that `mathsolve examples` lists."""
    from mathsolve.authoring import library

    return load(library.example(name).path)
