"""Reading the `style` of a problem or a book."""

from typing import Any

from mathsolve.house_style import PLAIN_STYLE, HouseStyle, Renaming
from mathsolve.problem.fields import Field
from mathsolve.problem.names import is_name, named_entries, normal_name

CHOICES = {
    "decimal": ("point", "comma"),
    "powers": ("engineering", "scientific"),
    "moment": ("compression-side", "tension-side"),
    "colour": ("true", "false"),
    "spelling": ("uk", "us"),
}
"""The default comes first."""


def read_style(field: Field | None) -> HouseStyle:
    if field is None:
        return PLAIN_STYLE
    keys = field.record(["symbols", *CHOICES, "color"])
    keys = {"colour" if name == "color" else name: each for name, each in keys.items() if each.scalar != ""}
    entries = named_entries(keys["symbols"]) if "symbols" in keys else {}
    symbols = tuple(Renaming(name, _spelling(value), value.where) for name, (_, value) in entries.items())
    chosen: dict[str, Any] = {key: keys[key].word(CHOICES[key]) for key in CHOICES if key in keys}
    return HouseStyle(symbols, **chosen)


def _spelling(field: Field) -> str:
    text = field.text().strip()
    if is_name(normal_name(text)):
        return normal_name(text)
    if not text.strip("$ "):
        raise field.error("this symbol has nothing to be printed as", "Give it a name, as in sigma_Y: f_y.")
    return f"${text.strip('$')}$"
