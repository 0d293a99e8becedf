"""Fitting a table to the page: columns of long text wrap, and then the whole table shrinks."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

_PADDING = 1.1
_WRAPPED = 10.0
_LONG = 18


class Cell(NamedTuple):
    """`text` is already in the output format. `width` is in ems, and `words` says that it is mostly text."""

    text: str
    width: float
    words: bool


@dataclass(frozen=True)
class Column:
    """`align` is left or center. `wrap` is the width in ems at which its text wraps, or 0."""

    align: str
    wrap: float


@dataclass(frozen=True)
class TableView:
    """`scale` is the size of type at which it fits, and a `long` table may run over several pages."""

    head: list[str]
    rows: list[list[str]]
    foot: list[str]
    columns: list[Column]
    scale: float
    long: bool


def fitted(
    head: Sequence[Cell], rows: Sequence[Sequence[Cell]], foot: Sequence[Cell], room: float
) -> TableView:
    count = max(map(len, (head, *rows, foot)))

    def filled(row: Sequence[Cell]) -> list[Cell]:
        return [*row, *[Cell("", 0, False)] * (count - len(row))]

    def texts(row: Sequence[Cell]) -> list[str]:
        return [cell.text for cell in filled(row)]

    columns = list(zip(*map(filled, (head, *rows, foot)), strict=True))
    natural = [max(cell.width for cell in column) for column in columns]
    least = [
        max(min(cell.width, _WRAPPED) if cell.words else cell.width for cell in column) for column in columns
    ]
    spare, slack = room - _PADDING * count - sum(least), sum(natural) - sum(least)
    share = min(max(spare / slack, 0), 1) if slack else 1
    widths = [low + share * (high - low) for low, high in zip(least, natural, strict=True)]
    views = [
        Column(
            "left" if any(cell.words for cell in column[1:]) else "center",
            round(used, 1) if used < high - 0.01 else 0,
        )
        for column, used, high in zip(columns, widths, natural, strict=True)
    ]
    scale = min(room / (sum(widths) + _PADDING * count), 1)
    lines = sum(
        max(cell.width // (used + 0.1) + 1 for cell, used in zip(filled(row), widths, strict=True))
        for row in rows
    )
    return TableView(
        texts(head), [*map(texts, rows)], texts(foot) if foot else [], views, round(scale, 2), lines > _LONG
    )
