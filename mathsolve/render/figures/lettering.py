"""Labels set on one line as TeX would set them, from the LaTeX of the one maths printer.

SVG draws the result, and the drawing toolkit measures it. All lengths are in ems.
"""

import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from mathsolve.document.prose import Prose, plain_text
from mathsolve.document.tex_reader import read_tex
from mathsolve.document.tex_symbols import GLYPHS, SPACES
from mathsolve.document.tex_tree import Node, is_binary
from mathsolve.maths.expr import Expr
from mathsolve.render.maths import latex

_SCRIPT = 0.72
_AXIS = 0.25
_ACCENTS = {"\\hat": "^", "\\tilde": "~", "\\dot": ".", "\\ddot": "..", "\\vec": "→"}


class Run(NamedTuple):
    """Characters that start at the point `at` of their baseline. Only `upright` runs are joined."""

    at: complex
    size: float
    text: str
    width: float
    upright: bool


class SetText(NamedTuple):
    """Set type. `rules` are the strokes of bars and roots, and `slant` is the last letter's overhang."""

    width: float = 0.0
    height: float = 0.0
    depth: float = 0.0
    runs: tuple[Run, ...] = ()
    rules: tuple[tuple[complex, ...], ...] = ()
    slant: float = 0.0


@lru_cache(maxsize=4096)
def typeset(text: Prose) -> SetText:
    return _beside(
        _row(read_tex(latex(part, inline=True))) if isinstance(part, Expr) else _characters(plain_text(part))
        for part in text
    )


@cache
def _metrics() -> dict[str, tuple[float, ...]]:
    lines = Path(__file__).with_name("metrics.tsv").read_text(encoding="utf-8").splitlines()[1:]
    return {line[0]: tuple(int(cell) / 1000 for cell in line.split("\t")[1:]) for line in lines}


def _measure(char: str) -> tuple[float, ...]:
    """Width, height, depth and overhang. A character with no metrics is given ample room."""
    table = _metrics()
    if char in table:
        return table[char]
    wide = 1.0 if unicodedata.east_asian_width(char) in "WF" else 0.75
    return table.get(unicodedata.normalize("NFD", char)[0], (wide,))[0], 0.88, 0.2, 0.0


def _characters(text: str, upright: bool = True) -> SetText:
    text = "".join(char if char.isprintable() else " " for char in text)
    if not text:
        return SetText()
    widths, heights, depths, slants = zip(*map(_measure, text), strict=True)
    slant = 0.0 if upright else slants[-1]
    run = Run(0j, 1.0, text, sum(widths), upright)
    return SetText(run.width + slant, max(heights), max(depths), (run,), (), slant)


def _italic(letter: str) -> str:
    """Unicode's mathematical italic form of a Latin or Greek letter."""
    variants = {"h": "ℎ", "ϵ": "𝜖", "ϑ": "𝜗", "ϕ": "𝜙", "ϱ": "𝜚", "ϖ": "𝜛"}
    first, start = ("A", 0x1D434) if letter <= "Z" else ("a", 0x1D44E) if letter <= "z" else ("α", 0x1D6FC)
    return variants.get(letter) or chr(start + ord(letter) - ord(first))


def _moved(line: SetText, offset: complex, scale: float = 1.0) -> SetText:
    return SetText(
        offset.real + line.width * scale,
        offset.imag + line.height * scale,
        line.depth * scale - offset.imag,
        tuple(
            Run(offset + r.at * scale, r.size * scale, r.text, r.width * scale, r.upright) for r in line.runs
        ),
        tuple(tuple(offset + point * scale for point in rule) for rule in line.rules),
        line.slant * scale,
    )


def _overlaid(*lines: SetText) -> SetText:
    widths, heights, depths, runs, rules, _ = zip(SetText(), *lines, strict=True)
    return SetText(max(widths), max(heights), max(depths), sum(runs, ()), sum(rules, ()))


def _beside(lines: Iterable[SetText]) -> SetText:
    placed = [SetText()]
    for line in lines:
        placed.append(_moved(line, complex(placed[-1].width)))
    whole = _overlaid(*placed)
    runs: list[Run] = []
    for run in whole.runs:
        last = runs[-1] if runs else None
        if last and last.upright and run.upright and last.size == run.size and _abuts(last, run):
            runs[-1] = last._replace(text=last.text + run.text, width=last.width + run.width)
        else:
            runs.append(run)
    return whole._replace(width=placed[-1].width, runs=tuple(runs), slant=placed[-1].slant)


def _abuts(first: Run, second: Run) -> bool:
    return abs(first.at + first.width - second.at) < 1e-6


def _row(nodes: tuple[Node, ...], upright: bool = False, tight: bool = False) -> SetText:
    """Nodes side by side, with TeX's spaces around operators unless `tight`, as in a subscript."""
    lines: list[SetText] = []
    for index, node in enumerate(nodes):
        kind = node.parts[0].kind if node.kind == "scripts" else node.kind
        following = nodes[index + 1].kind if index + 1 < len(nodes) else "open"
        before = after = 0.0
        if kind == "rel" and len(nodes) > 1:
            before = after = 0.278
        elif kind == "bin" and is_binary(nodes, index):
            before = after = 0.222
        elif kind in ("function", "big"):
            before, after = 0.167 * is_binary(nodes, index), 0.167 * (following != "open")
        elif kind == "punct" and index + 1 < len(nodes):
            after = 0.167
        line = _node(node, upright, tight)
        lines += [line] if tight or not (before or after) else [SetText(before), line, SetText(after)]
    return _beside(lines)


@lru_cache(maxsize=4096)
def _node(node: Node, upright: bool, tight: bool) -> SetText:
    def part(index: int) -> SetText:
        return _node(node.parts[index], upright, tight)

    def small(index: int) -> SetText:
        return _moved(_node(node.parts[index], upright, True), 0j, _SCRIPT)

    match node.kind:
        case "letter" if not upright or not GLYPHS[node.name].char.isascii():
            return _characters(_italic(GLYPHS[node.name].char), upright=False)
        case "number" | "words" | "function":
            return _characters(node.name.removeprefix("\\") if node.kind == "function" else node.name)
        case "space":
            return SetText(SPACES[node.name])
        case "font":
            return _node(node.parts[0], node.name != "\\mathit", tight)
        case "scripts":
            return _scripts(part(0), small(1), _beside([_primes(len(node.name)), small(2)]))
        case "accent":
            return _accented(part(0), node.name)
        case "fraction":
            return _fraction(small(0), small(1))
        case "stack":
            return _stacked(part(1), small(0), node.name == "\\overset")
        case "root":
            return _root(part(0), _moved(small(1), 0j, _SCRIPT))
        case "fence":
            return _beside(part(index) for index in range(3) if node.parts[index].name != ".")
    if node.name in GLYPHS:
        return _characters(GLYPHS[node.name].char)
    return _row(node.parts, upright, tight)


def _primes(count: int) -> SetText:
    """Primes as a superscript, which is lowered because the character is already raised."""
    return _moved(_characters("′" * count), -0.38j) if count else SetText()


def _scripts(base: SetText, below: SetText, above: SetText) -> SetText:
    lines = [base]
    if below.runs:
        lines.append(_moved(below, complex(base.width - base.slant, -0.25 if above.runs else -0.16)))
    if above.runs:
        lines.append(_moved(above, complex(base.width, max(0.38, base.height - 0.38))))
    whole = _overlaid(*lines)
    return whole._replace(width=whole.width + 0.06 + 0.09 * max(below.width, above.width))


def _ruled(line: SetText, *points: complex) -> SetText:
    levels = [point.imag for point in points]
    return _overlaid(line, SetText(0, max(levels) + 0.02, -min(levels), (), (points,)))


def _accented(body: SetText, command: str) -> SetText:
    lean = 0.0 if all(run.upright for run in body.runs) else 0.07
    if command in _ACCENTS:
        mark = _moved(_characters(_ACCENTS[command]), 0j, 0.8)
        foot = {"\\hat": 0.44, "\\tilde": 0.15, "\\vec": 0.05}.get(command, 0.0)
        return _overlaid(
            body, _moved(mark, complex((body.width - mark.width) / 2 + lean, body.height + 0.08 - foot))
        )
    level = body.height + 0.13 if command in ("\\bar", "\\overline") else -body.depth - 0.13
    half, middle = (0.19, body.width / 2 + lean) if command == "\\bar" else (body.width / 2, body.width / 2)
    return _ruled(body, complex(middle - half, level), complex(middle + half, level))


def _fraction(top: SetText, bottom: SetText) -> SetText:
    width = max(top.width, bottom.width) + 0.28
    over = _moved(top, complex((width - top.width) / 2, _AXIS + 0.13 + top.depth))
    under = _moved(bottom, complex((width - bottom.width) / 2, _AXIS - 0.11 - bottom.height))
    return _ruled(_overlaid(over, under, SetText(width)), complex(0.12, _AXIS), complex(width - 0.12, _AXIS))


def _stacked(body: SetText, note: SetText, over: bool) -> SetText:
    level = body.height + note.depth + 0.08 if over else -body.depth - note.height - 0.08
    return _overlaid(body, _moved(note, complex((body.width - note.width) / 2, level)))


def _root(body: SetText, index: SetText) -> SetText:
    top, bottom = max(body.height, 0.6) + 0.16, -max(body.depth, 0.14) - 0.04
    start, knee = max(0.06, index.width - 0.2), bottom + 0.48 * (top - bottom)
    inside = _overlaid(_moved(body, complex(start + 0.77)), _moved(index, complex(0.1, knee + 0.14)))
    sign = (0, knee - 0.06), (0.12, knee), (0.33, bottom), (0.74, top), (0.77 + body.width, top)
    return _ruled(inside, *(complex(start + x, y) for x, y in sign))
