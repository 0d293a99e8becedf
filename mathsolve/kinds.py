"""The table of step kinds. A kind's module is imported only when a problem uses it."""

from collections.abc import Iterator, Mapping
from importlib import import_module

from mathsolve.derivation.kind import StepKind

_MODULES = {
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


class _Kinds(Mapping[str, StepKind]):
    def __getitem__(self, name: str) -> StepKind:
        kind: StepKind = import_module(f"mathsolve.{_MODULES[name]}").KIND
        return kind

    def __iter__(self) -> Iterator[str]:
        return iter(_MODULES)

    def __len__(self) -> int:
        return len(_MODULES)


KINDS = _Kinds()
