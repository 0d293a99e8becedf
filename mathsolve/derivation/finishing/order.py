"""Putting an answer that is worked out under `find` straight after what it rests on."""

from collections.abc import Sequence

from mathsolve.derivation.writer import Writer
from mathsolve.document.blocks import Block, Equation, heading_of
from mathsolve.document.solution import Answer
from mathsolve.maths.expr import Expr, Rel


def move_up_strays(w: Writer, answers: Sequence[Answer]) -> None:
    """Such an answer is written last, where it may part another answer from the working that it needs."""
    page, scope = w.page, w.scope
    own = {find.name for find in w.problem.find if find.value}
    for answer in (each for each in answers if each.name in own and not scope.solutions):
        blocks, formula = page.blocks, scope.written(answer.symbol)
        line = _line_of(blocks, w.printed(answer.symbol))
        if not line or formula is None or scope.definitions[answer.symbol].telling.lead:
            continue
        if line + 1 == len(blocks) or not (heading_of(blocks[line - 1]) and heading_of(blocks[line + 1])):
            continue
        results = (each for each in formula.symbols if scope.definitions[each].step)
        grounds = [_line_of(blocks[:line], w.printed(each)) for each in results]
        if grounds and all(grounds):
            place = next(k for k in range(max(grounds) + 1, line) if heading_of(blocks[k]))
            page.blocks[place : line + 1] = [*blocks[line - 1 : line + 1], *blocks[place : line - 1]]
            page.notes[place : line + 1] = [*page.notes[line - 1 : line + 1], *page.notes[place : line - 1]]


def _line_of(blocks: Sequence[Block], name: Expr) -> int:
    """The last display that gives a name its value, or 0."""
    lines = (
        k
        for k, block in enumerate(blocks)
        if isinstance(block, Equation)
        and any(isinstance(c, Rel) and set(c.ops) == {"="} and c.args[0] == name for c in block.items)
    )
    return max(lines, default=0)
