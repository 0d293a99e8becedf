"""Python values spelt as a problem file spells them, so that they pass through the one reader."""

import sys
from collections.abc import Iterable, Mapping
from decimal import Decimal
from numbers import Rational, Real
from os import PathLike

import yaml

from mathsolve.errors import InputError
from mathsolve.limits import MAX_NESTING

_TEXT = "tag:yaml.org,2002:str"


def as_text(value: object) -> str:
    """A value as it would be typed. A float keeps 15 figures, so that 0.1 + 0.2 is printed as 0.3."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str | Rational | Decimal | PathLike) or _is_from("sympy", "Expr", value):
        return str(value)
    if isinstance(value, Real):
        return f"{float(value):.15g}"
    if _is_from("pint", "Quantity", value) or _is_from("pint", "Unit", value):
        from mathsolve.api.quantities import from_pint

        magnitude, unit = from_pint(value)
        return (unit or "1") if _is_from("pint", "Unit", value) else f"{as_text(magnitude)} {unit}".strip()
    remedy = "Give text such as '6 kN', a number, a Pint quantity or a SymPy expression."
    raise InputError(f"a problem cannot hold a value of type {type(value).__name__}", None, remedy)


def _is_from(package: str, name: str, value: object) -> bool:
    """`isinstance(value, package.name)`, without importing a package that the user has not loaded."""
    return package in sys.modules and isinstance(value, getattr(sys.modules[package], name))


def as_yaml(keys: Mapping[str, object]) -> str:
    """The text of a problem file. A key whose value is None is left out."""
    return yaml.serialize(_node(keys, 0), Dumper=yaml.BaseDumper, allow_unicode=True, width=sys.maxsize)


def _node(value: object, depth: int) -> yaml.Node:
    if depth > MAX_NESTING:
        raise InputError(f"lists and mappings are nested beyond the limit of {MAX_NESTING} levels")
    if isinstance(value, Mapping):
        pairs = [(_node(k, depth + 1), _node(v, depth + 1)) for k, v in value.items() if v is not None]
        return yaml.MappingNode("tag:yaml.org,2002:map", pairs, flow_style=False)
    is_single = isinstance(value, str | bytes) or getattr(value, "ndim", None) == 0
    if isinstance(value, Iterable) and not is_single:
        return yaml.SequenceNode("tag:yaml.org,2002:seq", [_node(each, depth + 1) for each in value])
    text = as_text(value)
    return yaml.ScalarNode(_TEXT, text, style="|" if "\n" in text else None)
