"""The declaration of a step kind. The reader, the schema, the starters and the reference all come from it."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from mathsolve.derivation.step import Keys, Step
from mathsolve.errors import suggestion
from mathsolve.problem.fields import Field

Shape = Literal["expression", "word", "flag", "text", "list", "mapping", "any"]


@dataclass(frozen=True)
class Key:
    """One key of a step.

    `words` are the values of a keyword; `keys` those of a nested mapping or its items.
    """

    name: str
    doc: str
    shape: Shape = "expression"
    required: bool = False
    words: tuple[str, ...] = ()
    keys: tuple["Key", ...] = ()


def read_keys(mapping: Field, keys: Iterable[Key]) -> dict[str, Field]:
    """The entries of a mapping, checked against their declaration."""
    keys = list(keys)
    return mapping.record([key.name for key in keys], [key.name for key in keys if key.required])


def _nothing(_: object) -> Iterable[str]:
    return ()


@dataclass(frozen=True)
class StepKind:
    """A kind of step.

    A `model` step is a mapping with `keys`, takes `as`, and prints only what the answers need. The keys of a
    general step stand beside the kind, as `for` does beside `solve`. `defines` maps each name, or pattern of
    names, to its meaning. `starter` is a commented problem file that solves as it is.

    Before any step is derived, `solves` gives the symbols that it solves for, `mentions` the names that it
    uses without spelling them, and `names` the author's own names that its value defines.
    """

    name: str
    summary: str
    derive: Callable[[Step], None]
    keys: tuple[Key, ...] = ()
    model: bool = True
    defines: Mapping[str, str] = field(default_factory=dict)
    starter: str = ""
    solves: Callable[[Keys], Iterable[str]] = _nothing
    mentions: Callable[[Keys], Iterable[str]] = _nothing
    names: Callable[[Field], Iterable[str]] = _nothing


def kind_suggestion(word: str, kinds: Mapping[str, StepKind]) -> str:
    """A remedy for an unknown kind: a misspelt one, or all of them, with any whose summary has the word."""
    named = [
        name for name, kind in kinds.items() if word.lower() in re.findall(r"\w{4,}", kind.summary.lower())
    ]
    pointer = f"For '{word}', see the kind {named[0]}. " if len(named) == 1 else ""
    return suggestion(word, kinds, f"{pointer}The kinds are {', '.join(kinds)}.")
