"""Rewriting a file, line for line, so that YAML reads sentences and formulas as they were typed."""

import re

from mathsolve.errors import Position
from mathsolve.problem.yaml_flow import QUOTED, FlowRewriter, Scanner, is_prose, quote, requote

_LEAD = re.compile(r" *(?:-(?: +|$))*", re.MULTILINE)
_KEY = re.compile(
    r"""("[^"\n]*"|'[^'\n]*'|[^\s:#\[{'"][^\n:#]{0,80}+)[ \t]*:(?:[ \t]+|$)"""
    r"""|([^\W\d][\w-]{0,80}+)[:：](?!//)[ \t]*""",
    re.MULTILINE,
)
_EQUALS = re.compile(r"([^\W\d][\w']*) *= *")
_PROPERTY = re.compile(r"(?:&([\w-]+)|!!\w+)(?: +|$)", re.MULTILINE)
_BLOCK = re.compile(r"[|>][-+0-9]{0,2}[ \t]*(?:#.*)?$", re.MULTILINE)
_QUOTED = re.compile(rf"(?:{QUOTED})(?=[ \t]*(?:#.*)?$)", re.MULTILINE)
_LINE = re.compile(r"( *)(.*)(\n?)")
_STRUCTURE = re.compile(r"[a-z_]+:(\s|$)|-(\s|$)")
_COMMENT = re.compile(r"(?:^|[ \t])#(?![ ]?[0-9])(?:\s|$)|(?<=[ \t])[ \t]#(?![0-9])")


class Rewriter(Scanner):
    """Rewrites a whole file. `warnings` tell where what may be part of a sentence was taken for a comment."""

    def __init__(self, text: str, file: str) -> None:
        super().__init__(text, file)
        self.warnings: list[str] = []
        self._parents: list[tuple[int, str]] = []
        self._aliases = set(re.findall(r"\*([\w-]+)(?=[ \t]*(?:[,\]}#]|$))", text, re.MULTILINE))

    def rewritten(self) -> str:
        parts = []
        while self.index < len(self.text):
            parts += [self._entry(), self._take(_LINE)]
        return "".join(parts)

    def _entry(self) -> str:
        """The dashes, key and value that start on this line. The rest of the line is left."""
        lead = self._take(_LEAD)
        if self.text.startswith(("#", "\n"), self.index):
            return lead
        while self._parents and self._parents[-1][0] >= len(lead):
            self._parents.pop()
        parent = self._parents[-1][1] if self._parents else ""
        if parent in ("notes", "statement") and "-" in lead:
            return lead + self._value(parent, lead.rindex("-"), prose=True)
        match = _KEY.match(self.text, self.index)
        if not match and parent == "given":
            match = _EQUALS.match(self.text, self.index)
        if not match:
            return lead + self._value(parent, len(lead.rstrip()) - 1, prose=False)
        self.index, typed = match.end(), match[1] or match[2]
        key = typed.strip("\"' ").lower()
        self._parents.append((len(lead), key))
        return f"{lead}{typed}: {self._value(key, len(lead), is_prose(key, parent))}"

    def _value(self, key: str, indent: int, prose: bool) -> str:
        found = _PROPERTY.match(self.text, self.index)
        anchor = self._take(_PROPERTY) if found and (not prose or found[1] in (None, *self._aliases)) else ""
        if header := self._take(_BLOCK):
            return anchor + header + self._below(indent, prose=False)
        if quoted := self._take(_QUOTED):
            return anchor + requote(quoted)
        if prose:
            return anchor + self._prose(indent)
        if self.text.startswith(("{", "["), self.index):
            flow = FlowRewriter(self.text, self.file, self.index)
            collection, self.index = flow.read(key), flow.index
            return anchor + collection
        if key and (sign := self._take(re.compile(r"[%-](?=[ \t]*(?:#.*)?$)", re.MULTILINE))):
            return anchor + quote(sign)
        return anchor

    def _below(self, indent: int, prose: bool) -> str:
        """The following lines that are indented further, from the end of this one."""
        start = end = self.index
        while (line := _LINE.match(self.text, end + 1)) and end < len(self.text):
            if line[2].strip():
                if len(line[1]) <= indent or (prose and _STRUCTURE.match(line[2])):
                    break
                self.index = line.end(2)
            end = line.end(2)
        return self.text[start : self.index]

    def _prose(self, indent: int) -> str:
        start = self.index
        first = self._take(re.compile(".*"))
        if first.startswith("*") and first[1:].strip() in self._aliases:
            return first
        lines = (first + self._below(indent, prose=True)).split("\n")
        text = "\n".join(self._uncommented(line, start, row) for row, line in enumerate(lines))
        body = text.strip()
        if not body:
            return text
        before, after = text[: len(text) - len(text.lstrip())], text[len(text.rstrip()) :]
        return before + (requote(body) if _QUOTED.fullmatch(body) else quote(body)) + after

    def _uncommented(self, line: str, start: int, row: int) -> str:
        """`Bar #2` is text. A `#` with a space after it, or two before it, starts a comment."""
        words = line.lstrip()
        match = _COMMENT.search(words)
        if not match:
            return line
        kept = words[: match.start()]
        if kept and kept == kept.rstrip():
            where = Position(self.file, self._where(start).line + row)
            self.warnings.append(
                f"{where}: '{words[match.start() :].strip()}' is left out as a comment; put the text in "
                "quotes to keep it, or two spaces before the # to mark a comment"
            )
        return line[: len(line) - len(words)] + kept
