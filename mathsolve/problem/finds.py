"""Reading what a problem asks for."""

from mathsolve.problem.fields import Field
from mathsolve.problem.model import Find
from mathsolve.problem.names import is_name, named_entries, normal_name
from mathsolve.problem.quantities import Warn, parse_quantity, parse_unit

_UNITS = "with its unit, 1 for a pure number, or symbolic for a formula"


def read_finds(field: Field, warn: Warn) -> tuple[Find, ...]:
    if not field.items() or any(not item.entries for item in field.items()):
        first = normal_name(next((each.scalar for each in field.scalars()), None) or "")
        raise field.error(
            "find should give a unit for each name that it asks for",
            f"List each name {_UNITS}, as in find: {{{first if is_name(first) else 'P_cr'}: kN}}.",
        )
    return tuple(_find(name, key, entry, warn) for name, (key, entry) in named_entries(field).items())


def _find(name: str, key: Field, entry: Field, warn: Warn) -> Find:
    parts = entry.record(["unit", "value", "ask", "published"]) if entry.entries else {"unit": entry}
    published = parse_quantity(parts["published"], warn) if "published" in parts else None
    if "unit" not in parts and published is not None:
        parts["unit"] = Field(key.where, "unit", str(published.unit))
    if "unit" not in parts or parts["unit"].scalar == "":
        raise key.error(f"{name} has no unit to be given in", f"Ask for it {_UNITS}.")
    text = parts["unit"].text()
    unit = None if text.lower() == "symbolic" else parse_unit(parts["unit"])
    if "value" in parts:
        parts["value"].text()
    ask = parts["ask"].text() if "ask" in parts else ""
    return Find(
        name, unit, "symbolic" if unit is None else text, key.where, parts.get("value"), ask, published
    )
