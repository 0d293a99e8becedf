"""The JSON Schemas of problem and book files, in draft 7, which editors support best."""

from collections.abc import Iterable
from typing import Any

from mathsolve.authoring.layout import ANY_NAME, BOOK_KEYS, FILE_KEYS, step_keys
from mathsolve.derivation.kind import Key
from mathsolve.kinds import KINDS

Schema = dict[str, Any]

# An editor's YAML reader guesses types, so to it `no` and `1e-6` are not text.
_SCALAR = ["string", "number", "boolean"]
_GIVEN_NAME = {"type": "string", "pattern": r"^[^\s-]+$"}


def problem_schema() -> Schema:
    step = {
        "type": "object",
        "properties": {name: {"description": kind.summary} for name, kind in KINDS.items()},
        "anyOf": [{"required": [name]} for name in KINDS],
        "allOf": [
            {"if": {"required": [name]}, "then": _record(step_keys(kind))} for name, kind in KINDS.items()
        ],
    }
    file = _record(FILE_KEYS)
    file["properties"]["steps"] |= {"type": ["array", "null"], "items": step}
    return _document("mathsolve problem", file)


def book_schema() -> Schema:
    return _document("mathsolve book", _record(BOOK_KEYS))


def _document(title: str, keys: Schema) -> Schema:
    return {"$schema": "http://json-schema.org/draft-07/schema#", "title": title, "type": "object", **keys}


def _record(keys: Iterable[Key]) -> Schema:
    """The schema of a mapping with these keys. It does not say that the value must be a mapping."""
    named = {key.name: key for key in keys}
    if ANY_NAME in named:
        return {"additionalProperties": _value(named[ANY_NAME])}
    return {
        "properties": {name: _value(key) for name, key in named.items()},
        "required": [name for name, key in named.items() if key.required],
        "additionalProperties": False,
    }


def _value(key: Key) -> Schema:
    inner = _record(key.keys) if key.keys else {}
    shapes: dict[str, Schema] = {
        "expression": {"type": _SCALAR},
        "text": {"type": _SCALAR},
        "flag": {"enum": [True, False, "yes", "no"]},
        # A keyword may be held by a given, so that it can vary.
        "word": {"anyOf": [{"enum": list(key.words)}, _GIVEN_NAME]},
        "mapping": {"type": "object", **inner},
        # One item may stand without its list, and an item may have a short form.
        "list": {"items": inner, **inner} if inner else {},
        "any": inner,
    }
    return {"description": key.doc, **shapes[key.shape]}
