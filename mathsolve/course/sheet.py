"""Making a statement complete in itself, for a student who does not see the solution's list of givens."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace

from mathsolve.derivation.derivation import Derivation
from mathsolve.derivation.statement import given_value
from mathsolve.document.blocks import Block, Figure, Paragraph
from mathsolve.document.prose import Markdown, Prose, listed, prose
from mathsolve.document.scene import Label
from mathsolve.document.solution import Solution
from mathsolve.maths.expr import Expr, Num, Sym, eq

# An author may have typed a fixed value out.
_NUMBER = re.compile(r"(?<![\w.^])\d+(?:\.\d+)?(?!\w)")


def with_all_givens(solution: Solution, derivation: Derivation, varied: Collection[str] = ()) -> Solution:
    """Add "Take h = 1.2 m." for the givens that neither the text nor the figure shows."""
    text, *rest = solution.statement
    if not derivation.problem.statement or not isinstance(text, Paragraph):
        return solution
    missing = listed(_unstated(derivation, text, rest, varied))
    if not missing:
        return solution
    return replace(solution, statement=(text, Paragraph(prose("Take {}.", missing)), *rest))


def _unstated(
    derivation: Derivation, text: Paragraph, figures: list[Block], varied: Collection[str]
) -> Iterator[Prose]:
    filled = {name for part in text.text if isinstance(part, Markdown) for name, _ in part.values}
    unfilled = [given for given in derivation.problem.givens if given.name not in filled]
    if not unfilled:
        return
    printed = {*_numbers_in_figures(figures), *_parts_of_values(derivation, filled)}
    typed = set(_NUMBER.findall(" ".join(part.source for part in text.text if isinstance(part, Markdown))))
    for given in unfilled:
        symbol, value = derivation.names.authors.get(given.name), given_value(derivation, given.name)[0]
        if symbol is None:
            if given.name in varied:
                yield prose("the {} as {}", given.name.replace("_", " "), value)
        elif isinstance(value, Expr) and value != symbol and not {symbol, value} & printed:
            formula = derivation.scope.definitions[symbol].formula
            value = formula if formula is not None and formula.symbols else value
            if given.name in varied or not (isinstance(value, Num) and value.text in typed):
                yield (eq(symbol, value),)


def _numbers_in_figures(blocks: list[Block]) -> Iterator[Expr]:
    scenes = (scene for block in blocks if isinstance(block, Figure) for scene in block.scenes)
    labels = (item for scene in scenes for item in scene.items if isinstance(item, Label))
    maths = (part for label in labels for part in label.text if isinstance(part, Expr))
    return (node for part in maths for node in part.walk() if isinstance(node, Num))


def _parts_of_values(derivation: Derivation, names: Collection[str]) -> Iterator[Sym]:
    """The givens that are printed as the parameters of these random variables."""
    for name in names:
        symbol = derivation.names.authors.get(name)
        random = derivation.scope.definitions[symbol].random if symbol else None
        yield from (each for each in (random.parameters.values() if random else ()) if isinstance(each, Sym))
