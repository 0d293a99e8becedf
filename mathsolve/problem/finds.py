"""Reading what a problem asks for."""

import re

from mathsolve.errors import InputError
from mathsolve.maths.expr import is_condition
from mathsolve.problem.fields import Field
from mathsolve.problem.model import Find
from mathsolve.problem.names import is_name, named_entries, normal_name
from mathsolve.problem.parser import parse_expression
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
    parts = entry.record(["unit", "value", "ask", "part", "published"]) if entry.entries else {"unit": entry}
    ask = parts["ask"].text() if "ask" in parts else ""
    part = _part(parts["part"]) if "part" in parts else ""
    if "value" in parts and "unit" not in parts and _is_comparison(parts["value"]):
        if "published" in parts:
            raise parts["published"].error("a verdict has no number to compare", "Leave out published.")
        if not ask:
            raise key.error(f"{name} is a verdict with no question", "Add one, as in ask: Is the rod safe?")
        return Find(name, None, "", key.where, parts["value"], ask, part=part, is_verdict=True)
    published = parse_quantity(parts["published"], warn) if "published" in parts else None
    if "unit" not in parts and published is not None:
        parts["unit"] = Field(key.where, "unit", str(published.unit))
    if "unit" not in parts or parts["unit"].scalar == "":
        raise key.error(f"{name} has no unit to be given in", f"Ask for it {_UNITS}.")
    text = parts["unit"].text()
    unit = None if text.lower() == "symbolic" else parse_unit(parts["unit"])
    if "value" in parts:
        parts["value"].text()
    unit_text = "symbolic" if unit is None else text
    return Find(name, unit, unit_text, key.where, parts.get("value"), ask, published, part)


def _is_comparison(field: Field) -> bool:
    try:
        return is_condition(parse_expression(field, set(re.findall(r"\w+", field.text())), lambda _: None))
    except InputError:  # It is read again, and then reported, when its names are known.
        return bool(re.search("[<>≤≥]", field.text()))


def _part(field: Field) -> str:
    match = re.fullmatch(r"\(?([^\W_]{1,4})\)?", field.text().strip())
    if not match:
        raise field.error(f"'{field.text()}' is not the letter of a part", "Write it as part: a.")
    return match[1]
