"""Reading a problem, and changing its givens."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from mathsolve.errors import InputError, Position, suggestion
from mathsolve.limits import MAX_ANSWERS, MAX_GIVENS, MAX_SHOWN_DIGITS, MAX_STEPS
from mathsolve.maths.expr import Num
from mathsolve.maths.turns import counted_like, times_turns, turns_between
from mathsolve.maths.units import Dim, describe
from mathsolve.problem.decoding import read_text
from mathsolve.problem.fields import Field
from mathsolve.problem.figure import figure_changes, figure_path
from mathsolve.problem.finds import read_finds
from mathsolve.problem.givens import GivenContext, read_givens, read_value, whole_values
from mathsolve.problem.model import Given, OpenSymbol, Problem, Random, Word
from mathsolve.problem.names import normal_name
from mathsolve.problem.style import read_style
from mathsolve.problem.yaml_tree import read_fields

FORMAT = 1
KEYS = (
    *("title", "statement", "given", "assume", "steps", "find", "units", "digits"),
    *("id", "source", "notes", "figure", "figures", "style", "vary", "keep", "format"),
)
_REQUIRED = {
    "title": "Add a line such as title: Braced column.",
    "find": "Add the answers, as in find: {P_cr: kN}.",
}
_PLACEHOLDER = re.compile(r"\{\{\s*([^\W\d][^{}\s]*)\s*\}\}")


def load_problem(path: Path, root: Path | None = None) -> Problem:
    """The problem in a file. Its figure may lie in the file's folder, or anywhere under `root`."""
    return read_problem(read_text(path), str(path), path.parent, root)


def read_problem(
    text: str, file: str = "<problem>", folder: Path | None = None, root: Path | None = None
) -> Problem:
    warnings: list[str] = []
    return problem_from(read_fields(text, file, warnings.append), folder, root, warnings)


def problem_from(
    field: Field, folder: Path | None = None, root: Path | None = None, warnings: Iterable[str] = ()
) -> Problem:
    """The problem in a tree of fields. `warnings` are those from reading the tree."""
    keys = _keys(field)
    noted = list(warnings)
    steps = listed_under(keys, "steps")
    for key, limit in (("given", MAX_GIVENS), ("steps", MAX_STEPS), ("find", MAX_ANSWERS)):
        if sum(1 if key == "steps" else len(item.entries or ()) for item in listed_under(keys, key)) > limit:
            raise keys[key].error(f"{key} has more than the limit of {limit} entries", "Split the problem.")
    givens = read_givens(keys["given"], steps, noted.append) if "given" in keys else ()
    return Problem(
        title=line_under(keys, "title"),
        find=read_finds(keys["find"], noted.append),
        where=field.where,
        givens=givens,
        steps=steps,
        assume=listed_under(keys, "assume"),
        statement=_prose(keys.get("statement")),
        notes=_prose(keys.get("notes")),
        units=keys["units"].word(["si", "us"]) if "units" in keys else "",
        digits=_digits(keys["digits"]) if "digits" in keys else Problem.digits,
        id=line_under(keys, "id"),
        source=line_under(keys, "source"),
        figure=figure_path(keys["figure"], folder, root) if "figure" in keys else None,
        figures=figure_changes(keys["figures"], folder, root) if "figures" in keys else (),
        style=read_style(keys.get("style")),
        vary=keys.get("vary"),
        keep=listed_under(keys, "keep"),
        warnings=tuple(dict.fromkeys(noted)),
    )


def _keys(field: Field) -> dict[str, Field]:
    """The top-level keys. An optional one that is left empty counts as absent."""
    if not field.entries:
        cause = "the file is empty" if field.scalar == "" else "this is not a problem: it has no keys"
        raise field.error(cause, "A problem has at least title: and find:. Start one with mathsolve new.")
    for key, value in field.entries:
        if key.text().lower() == "format":
            check_format(value)
    keys = field.record(KEYS)
    for name, remedy in _REQUIRED.items():
        if name not in keys:
            raise InputError(f"the problem needs the key '{name}'", Position(field.where.file, 1), remedy)
    return {name: value for name, value in keys.items() if name in _REQUIRED or value.scalar != ""}


def check_format(field: Field) -> None:
    """Refuse a file written for a later version of the format."""
    match = re.fullmatch(r"([1-9][0-9]{0,5})(?:\.0)?", field.text())
    if not match:
        raise field.error(
            f"'{field.text()}' is not a version of the format", f"Write format: {FORMAT}, or leave it out."
        )
    if int(match[1]) > FORMAT:
        cause = f"this file is in format {match[1]}, but this mathsolve reads nothing newer than {FORMAT}"
        raise field.error(cause, "Upgrade mathsolve.")


def listed_under(keys: dict[str, Field], name: str) -> tuple[Field, ...]:
    """The items of an optional key."""
    return keys[name].items() if name in keys else ()


def line_under(keys: dict[str, Field], name: str) -> str:
    """The text of an optional key, on one line."""
    return " ".join(keys[name].text().split()) if name in keys else ""


def _digits(field: Field) -> int:
    if field.text() not in map(str, range(1, MAX_SHOWN_DIGITS + 1)):
        cause = f"digits should be a whole number from 1 to {MAX_SHOWN_DIGITS}, not '{field.text()}'"
        raise field.error(cause, "It is the number of significant figures shown.")
    return int(field.text())


def _prose(field: Field | None) -> Field | None:
    """A list is read as Markdown would read its dashes."""
    if field is None or field.elements == ():
        return None
    text = "\n".join(f"- {item.text()}" for item in field.elements) if field.elements else field.text()
    return Field(field.where, field.key, _PLACEHOLDER.sub(_plain_placeholder, text))


def _plain_placeholder(match: re.Match[str]) -> str:
    return match[0].replace(match[1], normal_name(match[1]))


def with_givens(problem: Problem, values: Mapping[str, str | Field]) -> Problem:
    """The problem with other values for some givens. Published results go once any value differs."""
    givens, names = list(problem.givens), [given.name for given in problem.givens]
    warnings, words, changed = list(problem.warnings), whole_values(problem.steps), False
    for typed, value in values.items():
        name = normal_name(typed)
        if name not in names:
            where = value.where if isinstance(value, Field) else problem.where
            known = f"The givens are {', '.join(names)}." if names else "This problem has no givens."
            raise InputError(f"'{typed}' is not a given", where, suggestion(name, names, known))
        index = names.index(name)
        old = givens[index]
        field = value if isinstance(value, Field) else Field(old.where, name, value.strip())
        if warnings and sum(given.where == old.where for given in givens) == 1:
            warnings = [each for each in warnings if not each.startswith(f"{old.where}: ")]
        place = GivenContext(name, names[:index], names[index + 1 :], words)
        new = replace(old, value=read_value(field, place, warnings.append))
        _check_like(old, new, field)
        givens[index] = new = _counted_as_before(old, new)
        changed = changed or not _same(old, new)
    result = replace(problem, givens=tuple(givens), warnings=tuple(dict.fromkeys(warnings)))
    return unpublished(result) if changed else result


def _dimension(given: Given) -> Dim | None:
    """The dimension, where it can be seen without the other givens."""
    value = given.value
    if isinstance(value, Random):
        value = next(each for key, each in value.parameters if key != "shape")
    if isinstance(value, OpenSymbol) or (isinstance(value, Num) and (value.value or value.unit)):
        return value.unit.dim
    return None


def _check_like(old: Given, new: Given, field: Field) -> None:
    if isinstance(new.value, Word) and not isinstance(old.value, Word):
        raise field.error(new.value.cause, new.value.remedy)
    was, now = _dimension(old), _dimension(new)
    if was is not None and now is not None and was != now:
        raise field.error(
            f"{old.name} is {describe(was)}, but its new value {field.text()} is {describe(now)}",
            "Give it a unit of the same dimension." if was else "Leave out the unit.",
        )


def _counted_as_before(old: Given, new: Given) -> Given:
    """Formulas written for a speed in Hz need it in Hz, though its new value is in rpm; and the reverse."""
    if not isinstance(old.value, Num | OpenSymbol) or not isinstance(new.value, Num):
        return new
    turns = turns_between(new.value.unit, old.value.unit)
    number = counted_like(new.value, old.value.unit)
    return replace(new, value=times_turns(new.value, turns) if number.rounded else number)


def _same(old: Given, new: Given) -> bool:
    if isinstance(old.value, Num) and isinstance(new.value, Num):
        return (
            old.value.value == new.value.value
            if old.value.unit == new.value.unit
            else old.value.si == new.value.si
        )
    return old.value == new.value


def unpublished(problem: Problem) -> Problem:
    def bare(step: Field) -> Field:
        kept = tuple(pair for pair in step.entries or () if pair[0].text().lower() != "published")
        return step if len(kept) == len(step.entries or ()) else replace(step, entries=kept)

    finds = tuple(replace(find, published=None) if find.published else find for find in problem.find)
    return replace(problem, find=finds, steps=tuple(map(bare, problem.steps)))
