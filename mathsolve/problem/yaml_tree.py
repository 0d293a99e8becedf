"""From YAML text to a tree of fields, with YAML's complaints in plain words. No type is guessed."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import yaml

from mathsolve.errors import InputError, Position
from mathsolve.limits import MAX_ENTRIES, MAX_FILE_BYTES, MAX_LINES, MAX_NESTING
from mathsolve.problem.decoding import check_size, normalised, refuse_controls
from mathsolve.problem.fields import Field
from mathsolve.problem.yaml_flow import too_deep
from mathsolve.problem.yaml_lines import Rewriter

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_INDENT = re.compile(r"^[ \t]*(?:-[ \t]+)*", re.MULTILINE)
_FENCE = re.compile(r"^```\w*[ \t]*$", re.MULTILINE)
_TAB_WIDTHS = (2, 4, 8)
_STANDARD = "tag:yaml.org,2002:"
_HARMLESS_TAGS = {None, "!", *(_STANDARD + name for name in ("str", "int", "float", "bool", "seq", "map"))}
_ALIGN = "Line it up with the entries that it belongs with, using spaces."
_QUOTE = "Put the whole value in single quotes."
_MISTAKES = (
    (r"[^:]*:\s+\?\s*(#|$)", "a question mark is not a value", "For an unknown, write symbol or symbol(kN)."),
    (r"\s*-[^\W\d]\w*:", "a space is missing after the dash", "Start each item with '- '."),
    (r"\s*[–—•*] ", "this item does not start with a plain dash", "Start each item with '- '."),
    (
        r"[^:]*:\s+[|>][-+]?\s*[^\s#]",
        "text follows the | or > on the same line",
        "Start it on the next line, indented.",
    ),
    (
        r"""[^:'"]*:\s+['"]""",
        "the quotes on this line do not enclose the whole value",
        "Close them at its end, or remove them.",
    ),
    (
        r"[^:]*:\s+[\[{].*[\]}]\s*[^\s#\]}]",
        "text follows the closing bracket",
        "Use round brackets in a formula.",
    ),
    (
        r"[^:]*:\s+([@`%*&!?,]|- )",
        "YAML gives the first character of this value a meaning of its own",
        _QUOTE,
    ),
    (
        r"[^:{\[]*:\s[^#{\[]*:(\s|$)",
        "this line has a second colon",
        f"Give each key a line of its own. If it is text: {_QUOTE.lower()}",
    ),
    (
        r"\s*[^-\s#][^:]*$",
        "this line has no key and colon",
        "Write it as key: value, or indent it to go on from the line above.",
    ),
)


def read_fields(text: str, file: str, warn: Callable[[str], None] = lambda _: None) -> Field:
    """The one document in `text`. An empty file is an empty scalar."""
    check_size(len(text), file)
    text = _FENCE.sub("", normalised(text, file))
    if text.count("\n") > MAX_LINES:
        raise InputError(
            f"the file is longer than the limit of {MAX_LINES} lines", Position(file, MAX_LINES), "Split it."
        )
    tabbed = "\t" in text and any("\t" in indent for indent in _INDENT.findall(text))
    tree, warnings = _read_tabbed(text, file) if tabbed else _read(text, file)
    for warning in warnings:
        warn(warning)
    return tree


def _read(text: str, file: str) -> tuple[Field, list[str]]:
    rewriter = Rewriter(text, file)
    try:
        return _Builder(yaml.parse(rewriter.rewritten(), _LOADER), file).document(), rewriter.warnings
    except yaml.YAMLError as error:
        raise _in_plain_words(error, text, file) from None


def _read_tabbed(text: str, file: str) -> tuple[Field, list[str]]:
    """Try the usual tab widths. Those that leave the fewest keys without a value must agree."""
    readings, errors = [], []
    for width in _TAB_WIDTHS:
        try:
            readings.append(_read(_without_tabs(text, width), file))
        except InputError as error:
            errors.append(error)
    if not readings:
        raise max(errors, key=lambda error: error.where.line if error.where else 0)
    gaps = [sum(not each.scalar for each in tree.scalars()) for tree, _ in readings]
    best = [reading for reading, count in zip(readings, gaps, strict=True) if count == min(gaps)]
    if any(_shape(tree) != _shape(best[0][0]) for tree, _ in best):
        line = next(number for number, indent in enumerate(_INDENT.findall(text), 1) if "\t" in indent)
        cause = "tabs and spaces are mixed, so the depth of this line depends on the width of a tab"
        raise InputError(cause, Position(file, line), "Indent with spaces only.")
    return best[0]


def _without_tabs(text: str, width: int) -> str:
    return _INDENT.sub(lambda match: match[0].expandtabs(width), text)


def _shape(field: Field) -> object:
    if field.entries is not None:
        return {key.scalar: _shape(value) for key, value in field.entries}
    return None if field.elements is None else list(map(_shape, field.elements))


class _Builder:
    """Builds fields from YAML events. An alias counts in full, so a small file cannot become huge."""

    def __init__(self, events: Iterator[Any], file: str) -> None:
        self.events, self.file = events, file
        self.anchors: dict[str, Field] = {}
        self.entries = self.characters = 0

    def _where(self, event: Any) -> Position:
        return Position(self.file, event.start_mark.line + 1)

    def document(self) -> Field:
        found = Field(Position(self.file, 1), scalar="")
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                tree = self._node(next(self.events), "", 0)
                if tree.scalar != "" and found.scalar != "":
                    remedy = "Remove the line of dashes, or give each problem a file of its own."
                    raise InputError("a second document starts here", self._where(event), remedy)
                found = found if tree.scalar == "" else tree
        return found

    def _count(self, where: Position, depth: int, text: str | None) -> None:
        self.entries += 1
        self.characters += len(text or "")
        if depth > MAX_NESTING:
            raise too_deep(where)
        if self.entries > MAX_ENTRIES or self.characters > MAX_FILE_BYTES:
            limit = f"{MAX_ENTRIES} entries or {MAX_FILE_BYTES // 1000} kB"
            cause = f"with any aliases written out, the file is beyond the limit of {limit}"
            raise InputError(cause, where, "Split the file, or use fewer aliases.")

    def _node(self, event: Any, key: str, depth: int) -> Field:
        where = self._where(event)
        if isinstance(event, yaml.AliasEvent):
            return replace(self._alias(str(event.anchor), where, depth), key=key)
        self._count(where, depth, getattr(event, "value", None))
        if event.tag not in _HARMLESS_TAGS:
            cause = f"the YAML tag {event.tag.replace(_STANDARD, '!!')} has no meaning here"
            raise InputError(cause, where, "Remove it, or quote the value.")
        if isinstance(event, yaml.ScalarEvent):
            refuse_controls(event.value, where)
            block = event.style in ("|", ">")
            text = event.value.rstrip() if block else event.value.strip()
            field = Field(Position(self.file, where.line + block), key, text)
        elif isinstance(event, yaml.SequenceStartEvent):
            field = Field(where, key, elements=tuple(self._children(key, depth + 1)))
        else:
            field = Field(where, key, entries=self._entries(depth + 1))
        if event.anchor:
            self.anchors[event.anchor] = field
        return field

    def _alias(self, name: str, where: Position, depth: int) -> Field:
        if name not in self.anchors:
            remedy = f"Mark an earlier value with &{name}, or put this text in quotes."
            raise InputError(f"*{name} is an alias, but no finished value has that anchor", where, remedy)
        level = [self.anchors[name]]
        while level:
            for field in level:
                self._count(where, depth, field.scalar)
            pairs = [part for field in level for pair in field.entries or () for part in pair]
            level, depth = pairs + [each for field in level for each in field.elements or ()], depth + 1
        return self.anchors[name]

    def _children(self, key: str, depth: int) -> Iterator[Field]:
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            yield self._node(event, key, depth)

    def _entries(self, depth: int) -> tuple[tuple[Field, Field], ...]:
        own: dict[str, tuple[Field, Field]] = {}
        merged: dict[str, tuple[Field, Field]] = {}
        for key in self._children("", depth):
            if not key.scalar:
                raise key.error("a key is missing or is not a plain word", "Write each entry as key: value.")
            value = self._node(next(self.events), key.scalar, depth)
            if key.scalar == "<<":
                for pair in (pair for source in value.items() for pair in source.pairs()):
                    merged.setdefault(pair[0].text(), pair)
            elif key.scalar in own:
                first = own[key.scalar][0].where.line
                raise key.error(
                    f"the key '{key.scalar}' appears twice: it is already on line {first}",
                    "Keep one of the two.",
                )
            else:
                own[key.scalar] = key, value if value.scalar else replace(value, where=key.where)
        return tuple((merged | own).values())


def _in_plain_words(error: yaml.YAMLError, text: str, file: str) -> InputError:
    lines = text.split("\n")
    problem, context = (getattr(error, name, None) for name in ("problem_mark", "context_mark"))
    scanning = "while scanning" in (getattr(error, "context", None) or "")
    mark = context if scanning and context else problem
    row = min(mark.line if mark else 0, len(text.rstrip().split("\n")) - 1)
    # Some mistakes are noticed only on the line after them.
    for index in (row, row - 1) if row and re.match(r"\s*-\w|[^:#]*$", lines[row - 1]) else (row,):
        for pattern, cause, remedy in _MISTAKES:
            if re.match(pattern, lines[index][:500]):
                return InputError(cause, Position(file, index + 1), remedy)
    cause = "the indentation of this line does not fit the lines above"
    return InputError(cause, Position(file, row + 1), _ALIGN)
