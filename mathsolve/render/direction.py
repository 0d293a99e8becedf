"""Which way text runs. Browsers and Typst need only a paragraph's direction; TeX needs that of every piece.

This is the part of Unicode's bidirectional algorithm that a sentence of words, numbers and maths needs.
Maths counts as neutral, as a picture does, so a value stays in its place among the words around it.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import Literal
from unicodedata import bidirectional

from mathsolve.document.markup import Element

Direction = Literal["ltr", "rtl"]

RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]")
_STRONG: dict[str, Direction] = {"L": "ltr", "R": "rtl", "AL": "rtl"}
# A number, a word with its vowel marks and joiners, or any other character.
_PIECE = re.compile(
    r"\d+(?:[.,:/٫٬]\d+)*%?|[^\W\d_](?:[^\W\d_]|[\u0300-\u036f\u0591-\u05c7\u064b-\u0670\u200c\u200d])*|.",
    re.S,
)
_CLOSING = {"(": ")", "[": "]"}


def first_direction(elements: Sequence[Element]) -> Direction | None:
    """That of the first letter outside maths."""
    for kind, text, parts in elements:
        letters = (_STRONG.get(bidirectional(char)) for char in (text if kind in ("text", "code") else ""))
        if found := next(filter(None, letters), None) or first_direction(parts):
            return found
    return None


def has_right_to_left(elements: Sequence[Element]) -> bool:
    return any(RIGHT_TO_LEFT.search(each.text) or has_right_to_left(each.parts) for each in elements)


def runs(spans: Sequence[Element]) -> Iterator[tuple[Direction, list[Element]]]:
    """The spans in runs of one direction, in the order in which they are read, with text cut into words."""
    pieces = [
        piece
        for span in spans
        for piece in (
            [Element("text", text) for text in _PIECE.findall(span.text)] if span.kind == "text" else [span]
        )
    ]
    directions = _directions(pieces, first_direction(spans) or "ltr")
    for direction, members in groupby(zip(directions, pieces, strict=True), lambda pair: pair[0]):
        yield direction, [piece for _, piece in members]


def _directions(pieces: Sequence[Element], base: Direction) -> list[Direction]:
    """A number goes with the word before it. A sign between words of different directions takes `base`."""
    known: dict[int, Direction] = {-1: base}
    last = base
    for index, piece in enumerate(pieces):
        own = first_direction([piece])
        if own or (piece.kind == "text" and piece.text[0].isdigit()):
            known[index] = last = own or last
    known[len(pieces)] = base
    for before, after in pairwise(list(known)):
        shared = known[before] if known[before] == known[after] else base
        known |= dict.fromkeys(range(before + 1, after), shared)
    opened: list[int] = []
    for index, piece in enumerate(pieces):
        if piece.kind == "text" and piece.text in _CLOSING:
            opened.append(index)
        elif opened and piece == Element("text", _CLOSING[pieces[opened[-1]].text]):
            known[index] = known[opened.pop()]
    return [known[index] for index in range(len(pieces))]
