"""Fitting a table to the page: long text wraps, the type shrinks a little, and then the table is cut."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

# In ems: the space between columns, and the least width to which text is wrapped.
_PADDING = 1.1
_WRAPPED = 10.0
_LINES_KEPT_TOGETHER = 18
_FEWEST_ALIGNED = 2


class Cell(NamedTuple):
    """`text` is already in the output format. `words` says that it is mostly text.

    `width` is in ems, and so is `point`, which says where the decimal point of a lone number stands.
    """

    text: str
    width: float
    words: bool
    point: float | None = None


@dataclass(frozen=True)
class Column:
    """`align` is left or center, and `width` is in ems. Text wraps to that width if `wraps`."""

    align: str
    width: float
    wraps: bool


@dataclass(frozen=True)
class TableView:
    """`scale` is the size of type at which it fits. A `long` table fits as it is, and may span pages."""

    head: list[str]
    rows: list[list[str]]
    foot: list[str]
    columns: list[Column]
    scale: float
    long: bool


Row = Sequence[Cell]


def on_decimal_points(rows: Sequence[Row], padded: Callable[[str, float, float], str]) -> list[list[Cell]]:
    """Columns of numbers, with space on the left or right so that centring lines up their points.

    Any other entry among them stays centred.
    """
    result = [list(row) for row in rows]
    for index in range(max(map(len, rows), default=0)):
        filled = [row for row in result if index < len(row) and row[index].text]
        members = [row for row in filled if row[index].point is not None]
        points = [point for row in members if (point := row[index].point) is not None]
        if len(points) < min(len(filled), _FEWEST_ALIGNED) or not points:
            continue
        left = max(points)
        right = max(row[index].width - point for row, point in zip(members, points, strict=True))
        for row, point in zip(members, points, strict=True):
            cell = row[index]
            shift = round((left - point) - (right - cell.width + point), 2)
            text = padded(cell.text, max(shift, 0), max(-shift, 0)) if shift else cell.text
            row[index] = Cell(text, left + right, False)
    return result


def fitted(head: Row, rows: Sequence[Row], foot: Row, room: float, smallest: float) -> list[TableView]:
    """One table, or several that each repeat the first column. `smallest` is how far the type may shrink."""
    count = max(map(len, (head, *rows, foot)))
    filled = [[*row, *[Cell("", 0, False)] * (count - len(row))] for row in (head, *rows, foot)]
    first, *others = zip(*filled, strict=True)
    limit = room / (1 if len(rows) > _LINES_KEPT_TOGETHER else smallest)
    parts: list[list[Row]] = [[first]]
    for column in others:
        if len(parts[-1]) > 1 and sum(_least(each) + _PADDING for each in (*parts[-1], column)) > limit:
            parts.append([first])
        parts[-1].append(column)
    return [view for part in parts for view in _views(part, room)]


def _least(column: Row) -> float:
    return max(min(cell.width, _WRAPPED) if cell.words else cell.width for cell in column)


def _views(columns: list[Row], room: float) -> list[TableView]:
    natural = [max(cell.width for cell in column) for column in columns]
    least = [*map(_least, columns)]
    spare, slack = room - _PADDING * len(columns) - sum(least), sum(natural) - sum(least)
    share = min(max(spare / slack, 0), 1) if slack else 1
    shapes = [
        Column(
            "left" if any(cell.words for cell in column[1:]) else "center",
            round(low + share * (high - low), 2),
            share < 1 and low < high,
        )
        for column, low, high in zip(columns, least, natural, strict=True)
    ]
    scale = round(min(room / sum(shape.width + _PADDING for shape in shapes), 1), 2)
    head, *rows, foot = ([cell.text for cell in row] for row in zip(*columns, strict=True))
    foot = foot if any(foot) else []
    lines = max(
        sum(cell.width // (shape.width + 0.1) + 1 for cell in column)
        for column, shape in zip(columns, shapes, strict=True)
    )
    long = lines > _LINES_KEPT_TOGETHER + 2
    if not long or scale == 1:
        return [TableView(head, rows, foot, shapes, scale, long)]
    # Only what stays on one page can be scaled.
    step = max(int(len(rows) * _LINES_KEPT_TOGETHER / lines), 1)
    return [
        TableView(
            head, rows[start : start + step], foot if start + step >= len(rows) else [], shapes, scale, False
        )
        for start in range(0, len(rows), step)
    ]
