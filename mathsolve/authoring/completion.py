"""What can be typed next in a problem file: keys, kinds, keywords, units and names."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile

from mathsolve.authoring.cursor import Cursor, locate
from mathsolve.authoring.layout import ANY_NAME, FILE_KEYS, step_keys
from mathsolve.derivation.kind import Key, StepKind
from mathsolve.kinds import KINDS
from mathsolve.maths.units import UNITS, describe
from mathsolve.mechanics.plane.keys import SUPPORT_WORDS
from mathsolve.problem.calls import BUILT_IN
from mathsolve.problem.distributions import DISTRIBUTIONS
from mathsolve.problem.yaml_flow import PROSE_KEYS

_DIRECTIONS = ("down", "up", "left", "right", "cw", "ccw", "x", "y")
_NAME = r"[^\W\d]\w*"
_GIVENS = re.compile(r"(?m)^given *:(.*(?:\n(?:[ \t#].*)?)*)")
_DEFINED = re.compile(rf"\b(?:let *: *\[? *|choose *: *)({_NAME})|^ *- +({_NAME}) *=", re.MULTILINE)
_KEY = re.compile(r"(?m)^ *(?:- +)?([\w-]+) *: *(\w*)")
_AWAITS_UNIT = re.compile(r"((?<![\w^.])[\d.]+(e[-+]?\d+)? +|(symbol|signed)\()([A-Za-z]+(\^-?\d)?[*/])*$")


@dataclass(frozen=True)
class Completion:
    """One suggestion. `kind` is key, word, unit, name or function. `insert` replaces what was typed."""

    label: str
    kind: str
    detail: str
    insert: str


def complete(before: str, after: str) -> tuple[str, list[Completion]]:
    """The part of a word that ends `before`, and all that could stand in its place."""
    cursor = locate(before)
    if re.search(r"(^|\s)#", before.rpartition("\n")[2]):
        return "", []
    key = _declared(cursor.path, before)
    keywords = bool(key and key.words) or (cursor.at_key and cursor.path == ("steps",))
    word = re.search(r"[^\W\d][\w-]*$" if keywords else rf"{_NAME}$", cursor.typed[-100:])
    typed = word[0] if word else ""
    lead = cursor.typed.removesuffix(typed)
    options = _keys(cursor, key, before, after) if cursor.at_key and not lead else None
    found = _values(cursor, key, lead[-100:], before, after) if options is None else options
    return typed, list({option.label: option for option in found}.values())


def _declared(path: tuple[str, ...], before: str) -> Key | None:
    keys, found = FILE_KEYS, None
    for depth, name in enumerate(path):
        if depth == 1 and path[0] == "steps":
            kind = KINDS.get(name) or _last_kind(before)
            keys = step_keys(kind) if kind else ()
        found = next((key for key in keys if key.name in (name, ANY_NAME)), None)
        keys = found.keys if found else ()
    return found


def _last_kind(before: str) -> StepKind | None:
    return next((KINDS[key] for key, _ in reversed(_KEY.findall(before)) if key in KINDS), None)


def _keys(cursor: Cursor, parent: Key | None, before: str, after: str) -> list[Completion] | None:
    """The keys that fit here. None where a value belongs instead, as in a list of conditions."""
    keys = parent.keys if parent else () if cursor.path else FILE_KEYS
    if cursor.path == ("steps",):
        kind = next((KINDS[name] for name in cursor.siblings if name in KINDS), None)
        keys = step_keys(kind) if kind else tuple(step_keys(each)[0] for each in KINDS.values())
    elif cursor.path in (("find",), ("vary",)):
        names = _names(before, after) if cursor.path == ("find",) else _givens(before + after)
        keys = tuple(Key(each.label, each.detail) for each in names if each.kind == "name")
    elif not keys:
        return [] if parent and parent.shape == "mapping" else None
    taken = {ANY_NAME, *cursor.siblings, *(() if cursor.path else re.findall(r"\n(\w+):", after))}
    colon = "" if after.startswith(":") else ": "
    return [Completion(key.name, "key", key.doc, key.name + colon) for key in keys if key.name not in taken]


def _values(cursor: Cursor, key: Key | None, lead: str, before: str, after: str) -> Iterator[Completion]:
    top, last = (cursor.path[0], cursor.path[-1]) if cursor.path else ("", "")
    if last in PROSE_KEYS and cursor.path != ("given", last):
        yield from _givens(before + after) if re.search(r"\{\{ *$", lead) else ()
    elif key and (key.words or key.shape == "flag"):
        yield from (Completion(word, "word", "", word) for word in key.words or ("true", "false"))
    elif top == "steps" and cursor.path[-2:-1] == ("supports",):
        yield from (Completion(word, "word", "", word) for word in SUPPORT_WORDS)
    elif key and key.name == "direction":
        yield from (Completion(word, "word", "", word) for word in _DIRECTIONS)
    elif last == "unit" or (top == "find" and len(cursor.path) == 2):
        yield from _units()
        yield from [Completion("symbolic", "word", "The answer as a formula.", "symbolic")] * (top == "find")
    elif _AWAITS_UNIT.search(lead):
        yield from _units()
    elif top == "given":
        yield from _givens(before.rpartition("\n")[0])
        yield from _ways_to_give() if not lead else ()
        yield from _functions()
    else:
        yield from _names(before, after)
        yield from _functions()


def _units() -> Iterator[Completion]:
    for name, unit in UNITS.items():
        yield Completion(name, "unit", describe(unit.dim).partition(" (")[0], name)


def _functions() -> Iterator[Completion]:
    yield Completion("pi", "function", "", "pi")
    yield from (Completion(name, "function", "", f"{name}(") for name in sorted(BUILT_IN))


def _ways_to_give() -> Iterator[Completion]:
    yield Completion("symbol", "word", "A positive symbol, as in symbol(m).", "symbol(")
    yield Completion("signed", "word", "A symbol of either sign, as in signed(kN).", "signed(")
    for name, forms in DISTRIBUTIONS.items():
        yield Completion(name, "word", f"A random variable: {name}({', '.join(forms[0])}).", f"{name}(")


def _givens(text: str) -> Iterator[Completion]:
    section = _GIVENS.search(text)
    for match in re.finditer(rf"({_NAME}) *: +([^,\n#]*)", section[1]) if section else ():
        if match[1] not in ("value", "tex", "means"):
            yield Completion(match[1], "name", match[2].strip("{} ").removeprefix("value: "), match[1])


def _names(before: str, after: str) -> Iterator[Completion]:
    """The outputs of the earlier steps, and then the author's own names, which win over them."""
    marks = _KEY.findall(before.partition("\nsteps")[2])
    for index, (name, _) in enumerate(marks):
        if name in KINDS:
            own = takewhile(lambda mark: mark[0] not in KINDS, marks[index + 1 :])
            yield from _outputs(KINDS[name], dict(own).get("as", ""))
    for match in _DEFINED.finditer(before):
        yield Completion(name := match[1] or match[2], "name", "Defined by an earlier step.", name)
    yield from _givens(before + after)


def _outputs(kind: StepKind, label: str) -> Iterator[Completion]:
    for names, meaning in kind.defines.items():
        for name, bracket in re.findall(rf"({_NAME})(\(x\))?", names):
            name += f"_{label}" if label else ""
            yield Completion(name, "function" if bracket else "name", meaning, name + bracket[:1])
