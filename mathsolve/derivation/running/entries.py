"""A first look over all the steps: their kinds, and which names each will define, solve for and use."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from mathsolve.derivation.kind import StepKind, kind_suggestion, read_keys
from mathsolve.derivation.step import Keys
from mathsolve.errors import Position
from mathsolve.problem.fields import Field, match_word
from mathsolve.problem.model import Problem
from mathsolve.problem.names import names_in, normal_name

COMMON_KEYS = {
    "say": "Prose before the step.",
    "unit": "The unit of the displayed result.",
    "as": "A label that a model step appends to each name it defines.",
    "published": (
        "A value printed elsewhere for this step's result, or a mapping from its names to such values."
    ),
}
_PROSE = ("say", "text")


@dataclass(frozen=True)
class StepEntry:
    """One item of `steps`, split into its kind's value and keys and the keys that every step takes."""

    kind: StepKind
    field: Field
    keys: Keys
    common: Mapping[str, Field]
    where: Position


@dataclass(frozen=True)
class Outline:
    """`mentioned[k]` holds the names spelt after step k, and `reserved` those that the author defines."""

    entries: tuple[StepEntry, ...]
    mentioned: tuple[frozenset[str], ...]
    reserved: dict[str, Position]
    solved: frozenset[str]


def outline(problem: Problem, kinds: Mapping[str, StepKind]) -> Outline:
    entries = tuple(_entry(field, kinds) for field in problem.steps)
    reserved: dict[str, Position] = {}
    for name, where in [
        *((given.name, given.where) for given in problem.givens),
        *((name, entry.where) for entry in entries for name in entry.kind.names(entry.field)),
        *((find.name, find.where) for find in problem.find if find.value),
    ]:
        reserved.setdefault(name, where)
    later = {find.name for find in problem.find}
    for field in (*(find.value for find in problem.find if find.value), *problem.keep, *problem.assume):
        later |= _spelt(field)
    mentioned = []
    for entry in reversed(entries):
        if "published" in entry.common:
            keys = [normal_name(key.text()) for key, _ in entry.common["published"].entries or ()]
            label = normal_name(entry.common["as"].text()) if "as" in entry.common else ""
            later |= {*keys, *(f"{key}_{label}" for key in keys)}
        mentioned.append(frozenset(later))
        later |= set(entry.kind.mentions(entry.keys))
        for field in (entry.field, *entry.keys.values()) if entry.kind.name not in _PROSE else ():
            later |= _spelt(field)
    solved = frozenset(normal_name(name) for entry in entries for name in entry.kind.solves(entry.keys))
    return Outline(entries, tuple(reversed(mentioned)), reserved, solved)


def _spelt(field: Field) -> set[str]:
    return {
        name for each in field.scalars() if each.key not in _PROSE for name in names_in(each.scalar or "")
    }


def _entry(field: Field, kinds: Mapping[str, StepKind]) -> StepEntry:
    if not field.entries:
        raise field.error("each step should start with its kind", "Write it as '- let: r = sqrt(I/A)'.")
    named = [(name, key, value) for key, value in field.entries if (name := match_word(key.text(), kinds))]
    if not named:
        key = next((key for key, _ in field.entries if key.text() not in COMMON_KEYS), field.entries[0][0])
        raise key.error(f"unknown kind of step '{key.text()}'", kind_suggestion(key.text(), kinds))
    if len(named) > 1:
        raise named[1][1].error(
            f"this step has two kinds, {named[0][0]} and {named[1][0]}", "Start a new step with '- '."
        )
    name, key, value = named[0]
    kind = kinds[name]
    beside = () if kind.model else kind.keys
    common = [each for each in COMMON_KEYS if kind.model or each != "as"]
    if kind.model:
        for other, _ in field.entries:
            if (
                other is not key
                and not match_word(other.text(), common)
                and match_word(other.text(), [k.name for k in kind.keys])
            ):
                raise other.error(
                    f"'{other.text()}' stands beside {name}, not inside it",
                    f"Indent it further, under {name}.",
                )
    found = replace(field, key=f"this {name} step").record(
        [name, *common, *(each.name for each in beside)], [each.name for each in beside if each.required]
    )
    keys = (
        read_keys(value, kind.keys)
        if kind.model
        else {each.name: found[each.name] for each in beside if each.name in found}
    )
    if "as" in found and not re.fullmatch(r"\w+", found["as"].text()):
        raise found["as"].error(
            f"the label '{found['as'].text()}' cannot be part of a name",
            "Use letters and digits only, as in 'as: AB'.",
        )
    return StepEntry(kind, value, keys, {each: found[each] for each in common if each in found}, key.where)
