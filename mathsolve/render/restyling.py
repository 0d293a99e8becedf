"""A solution in an instructor's house style: symbols, numerals, spelling and colour."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache

from mathsolve.document.blocks import Block, Equation, Figure, Paragraph, Table
from mathsolve.document.prose import Inline, Markdown, Prose
from mathsolve.document.scene import Label, Scene
from mathsolve.document.solution import Solution
from mathsolve.house_style import PLAIN_STYLE, HouseStyle, Renaming
from mathsolve.maths.expr import Expr, Num, Sym
from mathsolve.maths.notation import Text
from mathsolve.render.symbols import name_tex

_AMERICAN = {
    "centre": "center",
    "fibre": "fiber",
    "anticlockwise": "counterclockwise",
    "counter-clockwise": "counterclockwise",
    "neighbour": "neighbor",
    "labelled": "labeled",
    "cancelled": "canceled",
    "travelled": "traveled",
    "linearis": "lineariz",
    "standardis": "standardiz",
    "analyse": "analyze",
    "catalogue": "catalog",
    "towards": "toward",
    "centred": "centered",
}
_BRITISH = re.compile(rf"\b(?:{'|'.join(sorted(_AMERICAN, key=len, reverse=True))})", re.IGNORECASE)


def restyled(solution: Solution) -> Solution:
    """What the author wrote in words stays as it is, but for the givens filled into it."""
    if solution.style == PLAIN_STYLE:
        return solution
    style = Restyler(solution.style)
    return replace(
        solution,
        statement=style.blocks(solution.statement),
        working=style.blocks(solution.working),
        remarks=style.blocks(solution.remarks),
        answers=tuple(replace(each, shown=style.maths(each.shown)) for each in solution.answers),
        published=tuple(
            replace(
                each,
                symbol=style.symbol(each.symbol),
                printed=style.number(each.printed),
                ours=style.number(each.ours),
            )
            for each in solution.published
        ),
        style=PLAIN_STYLE,
    )


@dataclass(frozen=True)
class Restyler:
    style: HouseStyle

    def blocks(self, blocks: Iterable[Block]) -> tuple[Block, ...]:
        return tuple(map(self._block, blocks))

    def _block(self, block: Block) -> Block:
        match block:
            case Paragraph(text, heading):
                return Paragraph(self.prose(text), self.prose(heading))
            case Equation(items, label, note):
                return replace(
                    block,
                    items=tuple(map(self.maths, items)),
                    label=self.maths(label) if label else None,
                    note=self.prose(note),
                    result=self.prose(block.result),
                    sense=self.prose(block.sense),
                )
            case Table(head, rows, foot):
                first, *body, last = (tuple(map(self.prose, row)) for row in (head, *rows, foot))
                return Table(first, tuple(body), last)
            case Figure(scenes):
                return Figure(tuple(map(self._scene, scenes)))
        return block

    def _scene(self, scene: Scene) -> Scene:
        items = (
            replace(each, text=self.prose(each.text)) if isinstance(each, Label) else each
            for each in scene.items
        )
        return replace(
            scene, alt=self._words(scene.alt), items=tuple(items), grey=self.style.colour == "false"
        )

    def prose(self, words: Prose) -> Prose:
        return tuple(map(self._inline, words))

    def _inline(self, part: Inline) -> Inline:
        if isinstance(part, Markdown):
            return replace(part, values=tuple((name, self.prose(value)) for name, value in part.values))
        return self._words(part) if isinstance(part, str) else self.maths(part)

    def _words(self, text: str) -> str:
        def american(match: re.Match[str]) -> str:
            word = _AMERICAN[match[0].lower()]
            return word.capitalize() if match[0][0].isupper() else word

        return _BRITISH.sub(american, text) if self.style.spelling == "us" else text

    def maths(self, expr: Expr) -> Expr:
        match expr:
            case Sym():
                return self.symbol(expr)
            case Num():
                return self.number(expr)
            case Text(words):
                return Text(self._words(words))
        return expr.map(self.maths)

    def symbol(self, symbol: Sym) -> Sym:
        """With v printed as y, v_B is y_B and v'' is y''."""
        name, spelling = _renaming(self.style.symbols, symbol.name)
        if not name or (symbol.tex and name != symbol.name):
            return symbol
        rest = symbol.name.removeprefix(name)
        if not spelling.startswith("$"):
            return replace(symbol, name=spelling + rest, tex="")
        tex = spelling.strip("$")
        return replace(symbol, tex=f"{{{tex}}}{name_tex('x' + rest)[1:]}" if rest else tex)

    def number(self, number: Num) -> Num:
        text, typed = number.text, number.typed
        is_probability = self.style.has_probabilities and not number.unit and 0 < number.value < 1
        if (is_probability or self.style.powers == "scientific") and "e" in text.lower():
            text = f"{Decimal(text):e}"
        if self.style.decimal == "comma":
            text, typed = (re.sub(r"\.(?=\d)", ",", each.replace(",", "")) for each in (text, typed))
        return replace(number, text=text, typed=typed)


@lru_cache(maxsize=1024)
def _renaming(symbols: tuple[Renaming, ...], name: str) -> tuple[str, str]:
    """The longest entry that is this name, or this name less some subscripts and primes."""
    fitting = (each[:2] for each in symbols if re.fullmatch(rf"{re.escape(each.name)}([_'\d].*)?", name))
    return max(fitting, key=lambda each: len(each[0]), default=("", ""))
