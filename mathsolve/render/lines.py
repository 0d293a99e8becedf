"""Breaking a display to fit the page: between its items, then at =, then at + and −, then inside brackets."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from mathsolve.document.tex_reader import read_tex
from mathsolve.document.tex_tree import NOTHING, Node, afresh, core, group, is_binary, paired, write
from mathsolve.render.measure import tex_width, width

Nodes = tuple[Node, ...]

_QUAD = Node("space", "\\quad")
_TIMES = Node("bin", "\\times")
_NARROWEST = 8.0
_MOST_LINES = 12


def lay_out(items: Sequence[str], room: float, label: str = "", note: str = "") -> list[str]:
    """The displays, one below another, that hold `label: item item note` within `room` ems."""
    if note and items and tex_width(note) < room / 3:
        # A short note stays on the last line of its equation.
        items, note = [*items[:-1], f"{items[-1]} \\quad {note}"], ""
    cells = [(f"{label}{{:}}", "")] if label else []
    cells += [(item, "\\quad " if label and not index else " \\qquad ") for index, item in enumerate(items)]
    cells += [(note, " \\quad ")] if note else []
    displays: list[str] = []
    used = room
    for tex, gap in cells:
        needed = tex_width(tex)
        beside = used + (2 if "qq" in gap else 1) + needed
        if beside <= room:
            displays[-1] += gap + afresh(tex)
            used = beside
        else:
            displays.append(tex if needed <= room else _broken(tex, room))
            used = needed if needed <= room else room
    return [part for display in displays for part in _page_sized(display)]


def _page_sized(display: str) -> list[str]:
    """A display stays on one page, so one of very many lines is made into several."""
    if (
        display.count("\n") <= _MOST_LINES
        or len(nodes := read_tex(display)) > 1
        or nodes[0].name != "aligned"
    ):
        return [display]
    rows = nodes[0].parts
    starts = range(0, len(rows), _MOST_LINES)
    return [write((Node("grid", "aligned", rows[start : start + _MOST_LINES]),)) for start in starts]


@lru_cache(maxsize=1024)
def _broken(tex: str, room: float) -> str:
    nodes = read_tex(tex)
    clauses = _cut(
        nodes, lambda row, index: row[index - 1].name in ("\\quad", "\\qquad") and row[index - 2].name == ","
    )
    if len(clauses) > 1:
        return write(
            _stacked([line for clause in _packed(clauses, room) for line in _lines(clause, room)], ())
        )
    first, *links = _cut(nodes, lambda row, index: row[index].kind == "rel")
    left = width(first)
    if links and (left < room / 4 or left + max(map(width, links)) <= room):
        lines = _chain(links, room - left - 0.3)
        return write((_aligned([(first, lines[0]), *(((), line) for line in lines[1:])]),))
    lines = _lines(first, room - 1)
    if links and width(lines[-1] + links[0]) <= room - 1.3 and len(links) == 1:
        return write(_stacked([*lines[:-1], lines[-1] + links[0]]))
    return write(_stacked(lines + _chain(links, room - 1.3)))


def _chain(links: list[Nodes], room: float) -> list[Nodes]:
    """Lines that each start at a relation, or go on with a sum that is too long for one."""
    lines: list[Nodes] = []
    for link in _packed(links, room):
        sign, side = link[:1], link[1:]
        first, *others = [side] if width(link) <= room else _lines(side, room - 1.6)
        lines += [sign + first, *((_QUAD, *line) for line in others)]
    return lines


def _lines(nodes: Nodes, room: float) -> list[Nodes]:
    if width(nodes) <= room:
        return [nodes]
    terms = _cut(nodes, _starts_term)
    if len(terms) > 1:
        return _packed([line for term in terms for line in _lines(term, room)], room)
    factors = _cut(nodes, _starts_factor)
    widest = max(factors, key=width)
    spare = room - (width(nodes) - width(widest))
    if len(factors) == 1 or (spare > room / 2 and width(widest) > room - 1.2):
        return [
            tuple(node for each in factors for node in (_folded(each, spare) if each is widest else each))
        ]
    first, *others = _packed([_folded(factor, room - 1.2) for factor in factors], room - 1.2)
    return [first, *(line if line[0].kind == "bin" else (_TIMES, *line) for line in others)]


def _starts_term(nodes: Nodes, index: int) -> bool:
    after_comma = nodes[index - 1].kind == "punct"
    return after_comma or (nodes[index].name in ("+", "-", "\\pm", "\\mp") and is_binary(nodes, index))


def _starts_factor(nodes: Nodes, index: int) -> bool:
    before, node = (core(each) for each in nodes[index - 1 : index + 1])
    if before.kind in ("function", "big", "bin", "space") or "/" in (before.name, node.name):
        return False
    return before.kind in ("close", "fence", "fraction", "root") or node.kind in (
        "fraction",
        "root",
        "function",
    )


def _cut(nodes: Nodes, starts: Callable[[Nodes, int], bool]) -> list[Nodes]:
    """Pieces that begin wherever `starts` says so, outside all brackets."""
    cuts, depth = [0], 0
    for index, node in enumerate(nodes):
        if index and depth <= 0 and starts(nodes, index):
            cuts.append(index)
        depth += {"open": 1, "close": -1}.get(core(node).kind, 0)
    return [nodes[start:end] for start, end in zip(cuts, [*cuts[1:], len(nodes)], strict=True)]


def _packed(pieces: list[Nodes], room: float) -> list[Nodes]:
    lines: list[Nodes] = []
    used = 0.0
    for piece in pieces:
        needed = width(piece)
        if lines and used + needed <= room:
            lines[-1] += piece
            used += needed
        else:
            lines.append(piece)
            used = needed
    return lines


def _folded(nodes: Nodes, room: float) -> Nodes:
    """One factor, with the long sum inside its brackets, root or fraction set on several lines."""
    if width(nodes) <= room or room < _NARROWEST:
        return nodes
    nodes = paired(nodes)
    widest = max(nodes, key=lambda node: width((node,)))
    spare = room - (width(nodes) - width((widest,)))
    return tuple(_fold(node, spare) if node is widest else node for node in nodes)


def _fold(node: Node, room: float) -> Node:
    def stacked(part: Node, margin: float) -> Node:
        return group(_stacked(_lines(part.parts, max(room - margin, _NARROWEST))))

    match node:
        case Node("scripts", _, (base, *scripts)):
            return node._replace(parts=(_fold(base, room - 0.6), *scripts))
        case Node("fence", _, (left, body, right)):
            return node._replace(parts=(left, stacked(body, 3), right))
        case Node("root", _, (body, index)):
            return node._replace(parts=(stacked(body, 2.4), index))
        case Node("fraction", _, parts):
            return node._replace(parts=tuple(stacked(part, 1.6) for part in parts))
        case Node("group"):
            return stacked(node, 1.3)
        case Node("grid", "cases", rows):
            # Each condition goes below its value.
            cells = [(_QUAD,) * index + cell.parts for row in rows for index, cell in enumerate(row.parts)]
            return node._replace(parts=tuple(Node("row", "", (stacked(group(cell), 2.2),)) for cell in cells))
    return node


def _stacked(lines: list[Nodes], indent: Nodes = (_QUAD,)) -> Nodes:
    if len(lines) == 1:
        return lines[0]
    return (_aligned([((), lines[0]), *(((), indent + line) for line in lines[1:])]),)


def _aligned(rows: list[tuple[Nodes, Nodes]]) -> Node:
    cells = ((group(left) if left else NOTHING, group(right)) for left, right in rows)
    return Node("grid", "aligned", tuple(Node("row", "", pair) for pair in cells))
