"""The table of step kinds. A kind's module is imported only when a problem uses it."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

from mathsolve.derivation.kind import StepKind
from mathsolve.derivation.running.entries import COMMON_KEYS
from mathsolve.errors import ToolError
from mathsolve.problem.fields import Field

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

_FIRST_MODULES = {
    "let": "general.let",
    "solve": "general.solve",
    "choose": "general.choose",
    "require": "general.require",
    "table": "general.table",
    "text": "general.text",
    "section": "mechanics.section",
    "column": "mechanics.column",
    "structure": "mechanics.structure",
    "beam": "mechanics.beam",
    "stability": "mechanics.stability",
    "reliability": "reliability",
}
# A user's kind may have had one of these names before they were built in, and then keeps it.
_LATER_MODULES = {
    "bar": "mechanics.rod.bar",
    "shaft": "mechanics.rod.shaft",
}
_MODULES = _FIRST_MODULES | _LATER_MODULES
_ENTRY_POINTS = "mathsolve.kinds"
_registered: dict[str, StepKind] = {}


def register(kind: StepKind) -> StepKind:
    """Add a kind for the rest of this process, in place of any that was added under its name."""
    if not re.fullmatch(r"[a-z][a-z0-9]*(-[a-z0-9]+)*", kind.name):
        raise ValueError(f"{kind.name!r} cannot name a kind: use lower-case words joined by hyphens")
    if _is_taken(kind.name):
        raise ValueError(f"{kind.name!r} already has a meaning in a step: choose another name")
    _registered[kind.name] = kind
    return kind


def _is_taken(name: str) -> bool:
    """A kind named like a key that stands beside another kind would break files that solve today."""
    return name in (*_FIRST_MODULES, *COMMON_KEYS, "for", "between", "root", "cases", "over")


@cache
def _installed() -> dict[str, "EntryPoint"]:
    from importlib.metadata import entry_points

    found = sorted(entry_points(group=_ENTRY_POINTS), key=lambda point: point.name)
    return {point.name: point for point in found if not _is_taken(point.name)}


def _load(point: "EntryPoint") -> StepKind:
    remedy = f"Repair or uninstall the package that provides {point.value}."
    try:
        kind = point.load()
    except Exception as error:
        cause = f"the step kind {point.name} cannot be loaded: {type(error).__name__}: {error}"
        raise ToolError(cause, None, remedy) from error
    if not isinstance(kind, StepKind) or kind.name != point.name:
        raise ToolError(f"{point.value} is not a StepKind named {point.name}", None, remedy)
    return kind


@dataclass(frozen=True, eq=False)
class _Kinds(Mapping[str, StepKind]):
    lists_installed: bool

    def __getitem__(self, name: str) -> StepKind:
        if name not in _MODULES or (name in _LATER_MODULES and (name in _registered or name in _installed())):
            return _registered.get(name) or _load(_installed()[name])
        kind: StepKind = import_module(f"mathsolve.{_MODULES[name]}").KIND
        return kind

    def __iter__(self) -> Iterator[str]:
        return iter({**_MODULES, **_registered, **(_installed() if self.lists_installed else {})})

    def __len__(self) -> int:
        return sum(1 for _ in self)


KINDS = _Kinds(lists_installed=True)


def kinds_for(steps: Iterable[Field]) -> Mapping[str, StepKind]:
    """The kinds among which these steps are looked up. Searching the installed packages is slow, so it is
    left out if every step names a kind that is already known."""
    known = {*_MODULES, *_registered}
    return _Kinds(not all(any(key.scalar in known for key, _ in step.entries or ()) for step in steps))
