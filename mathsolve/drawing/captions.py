"""Breaking a caption into lines."""

import re

from mathsolve.document.prose import Inline, Prose
from mathsolve.render.figures.lettering import typeset


def wrapped(text: Prose, width: float) -> list[Prose]:
    """Lines of at most `width` ems, broken at spaces and at each newline. Maths is never broken."""
    lines: list[Prose] = []
    line: Prose = ()
    for space, word in _words(text):
        longer = _joined(line, (" ", *word) if line else word)
        if line and ("\n" in space or typeset(longer).width > width):
            lines.append(line)
            longer = word
        line = longer
    return [*lines, line] if line else lines


def _words(text: Prose) -> list[tuple[str, Prose]]:
    """Each unbreakable piece, after the space before it."""
    words: list[tuple[str, Prose]] = [("", ())]
    for part in text:
        pieces: list[Inline] = [*re.split(r"([ \t\n]+)", part)] if isinstance(part, str) else [part]
        for index, piece in enumerate(pieces):
            if index % 2:
                words.append((str(piece), ()))
            elif piece != "":
                words[-1] = words[-1][0], (*words[-1][1], piece)
    return [(space, word) for space, word in words if word]


def _joined(line: Prose, more: Prose) -> Prose:
    for part in more:
        if line and isinstance(part, str) and isinstance(line[-1], str):
            line = (*line[:-1], line[-1] + part)
        else:
            line = (*line, part)
    return line
