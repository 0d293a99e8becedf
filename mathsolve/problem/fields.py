"""A piece of a problem file with its position. Scalars are text as typed: no type is ever guessed."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from mathsolve.errors import InputError, Position, suggestion


def _folded(word: str) -> str:
    return "-".join(word.casefold().replace("_", " ").replace("-", " ").split())


def match_word(word: str, options: Iterable[str]) -> str | None:
    """The option that `word` spells, in any letter case and with spaces, hyphens or underscores."""
    options = list(options)
    return word if word in options else next((o for o in options if _folded(o) == _folded(word)), None)


@dataclass(frozen=True)
class Field:
    """A scalar (`scalar`), a list (`elements`) or a mapping (`entries`). `key` names it in messages."""

    where: Position
    key: str = ""
    scalar: str | None = None
    elements: tuple["Field", ...] | None = None
    entries: tuple[tuple["Field", "Field"], ...] | None = None

    def error(self, cause: str, remedy: str = "") -> InputError:
        return InputError(cause, self.where, remedy)

    def _expected(self, wanted: str, remedy: str) -> InputError:
        found = "a list" if self.elements is not None else "a mapping" if self.entries is not None else None
        found = found or (f"'{self.scalar}'" if self.scalar else "empty")
        return self.error(f"{self.key or 'this entry'} should be {wanted}, but it is {found}", remedy)

    def text(self) -> str:
        if not self.scalar:
            raise self._expected("one value", f"Write it as {self.key or 'key'}: value.")
        return self.scalar

    def items(self) -> tuple["Field", ...]:
        """The elements of a list. Anything else counts as a list of one."""
        return self.elements if self.elements is not None else (self,)

    def pair(self) -> tuple["Field", "Field"]:
        if self.elements is None or len(self.elements) != 2:
            raise self._expected("a list of two values", "Write it as [first, second].")
        return self.elements[0], self.elements[1]

    def pairs(self) -> tuple[tuple["Field", "Field"], ...]:
        """The keys and values of a mapping whose keys the author chooses."""
        if self.entries is None:
            raise self._expected(
                "a mapping", "Write it as {name: value, ...}, with a space after each colon."
            )
        return self.entries

    def record(self, allowed: Iterable[str], required: Iterable[str] = ()) -> dict[str, "Field"]:
        """A mapping with fixed keys, matched in any letter case. Unknown and missing keys are refused."""
        allowed = list(allowed)
        found: dict[str, Field] = {}
        for key, value in self.pairs():
            name = match_word(key.text(), allowed)
            if name is None:
                remedy = suggestion(key.text(), allowed, f"The keys here are {', '.join(allowed)}.")
                place = f" in {self.key}" if self.key else ""
                raise key.error(f"unknown key '{key.text()}'{place}", remedy)
            if name in found:
                raise key.error(f"the key '{name}' appears twice", "Keep one of the two.")
            found[name] = value
        for name in required:
            if name not in found:
                raise self.error(
                    f"{self.key or 'this entry'} needs the key '{name}'", f"Add {name}: ... to it."
                )
        return found

    def word(self, options: Iterable[str]) -> str:
        """One of some keywords, in any letter case."""
        options = list(options)
        found = match_word(self.text(), options)
        if found is None:
            remedy = suggestion(self.text(), options, f"Choose from {', '.join(options)}.")
            raise self.error(f"'{self.text()}' is not a value that {self.key} can take", remedy)
        return found

    def flag(self) -> bool:
        return self.word(["true", "false", "yes", "no"]) in ("true", "yes")

    def scalars(self) -> Iterator["Field"]:
        """Every scalar value below this field. The keys of mappings are left out."""
        if self.scalar is not None:
            yield self
        for child in self.elements or [value for _, value in self.entries or ()]:
            yield from child.scalars()
