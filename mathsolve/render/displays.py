"""An equation as lines of LaTeX: alone, with its answer set apart, or sharing a line with its neighbour."""

from collections.abc import Sequence
from dataclasses import replace

from mathsolve.document.blocks import Block, Equation, Paragraph
from mathsolve.document.prose import Prose
from mathsolve.maths.expr import Expr, Rel, Sym
from mathsolve.maths.notation import Apply, Labelled
from mathsolve.render.elements import prose_tex
from mathsolve.render.lines import lay_out
from mathsolve.render.maths import latex
from mathsolve.render.measure import tex_width

INDENT = 2.5
MARK = 2.0
"""In ems: the indent of a display with a little to spare, and the width of the answer's mark."""

SOLUTION = Paragraph((), ("Solution",))
"""Stands for the title between a statement and its working, where the two are arranged as one."""

_MOST_ON_A_LINE = 3
_BREAK = "\\\\"


def displays_of(equation: Equation, room: float) -> list[str]:
    """The lines of LaTeX that hold an equation within a text of `room` ems."""
    items = [*map(latex, equation.items)]
    if equation.result:
        items[-1] += f" \\qquad {_tex(equation.result)}"
    if equation.sense:
        items[-1] += f"\\ {prose_tex(equation.sense)}"
    label = latex(equation.label) if equation.label else ""
    note = _note(equation)
    if equation.answer and note:  # The mark stays on the line of the value.
        items[-1], note = f"{items[-1]} \\quad {note}", ""
    return lay_out(items, room - INDENT - MARK * equation.answer, label, note)


def _tex(result: Prose) -> str:
    return latex(result[0]) if len(result) == 1 and isinstance(result[0], Expr) else prose_tex(result)


def _note(equation: Equation) -> str:
    words = (*equation.asked, *(["; "] if equation.asked and equation.note else []), *equation.note)
    return f"({prose_tex(words)})" if words else ""


def shortest_displays(equation: Equation, room: float) -> list[str]:
    return min((displays_of(each, room) for each in _with_and_without_asked(equation)), key=_line_count)


def _with_and_without_asked(equation: Equation) -> list[Equation]:
    return [equation, replace(equation, asked=())] if equation.asked else [equation]


def _line_count(displays: list[str]) -> int:
    return sum(1 + each.count(_BREAK) for each in displays)


def set_apart(equation: Equation, room: float) -> tuple[list[str], str]:
    """An answer's displays, and the result that stands by its mark. The last display shares that line."""
    options = (_set_apart(each, room) for each in _with_and_without_asked(equation))
    return min(options, key=lambda each: _line_count(each[0]))


def _set_apart(equation: Equation, room: float) -> tuple[list[str], str]:
    equation = _with_result(equation, room)
    letter = len(equation.letter) / 2 + 1.5 if equation.letter else 0
    if not equation.result:
        return displays_of(equation, room - letter), ""
    free, working = room - INDENT - MARK - letter, replace(equation, answer=False, result=(), sense=())
    result = _tex(equation.result) + (f"\\ {prose_tex(equation.sense)}" if equation.sense else "")
    if _note(equation) and tex_width(noted := f"{result} \\quad {_note(equation)}") < free:
        working, result = replace(working, note=(), asked=()), noted
    *before, last = displays_of(working, room) or [""]
    shares = not last or (_BREAK not in last and tex_width(last) + tex_width(result) + 1 < free)
    return [*before, last, *([] if shares else [""])], result


def _with_result(equation: Equation, room: float) -> Equation:
    """With the result taken off the end of the working, as `FS = 2.933` is, unless it is a long formula."""
    *others, chain = equation.items
    if equation.result or not isinstance(chain, Rel) or not set(chain.ops[:-1]) <= {"=", "~"}:
        return equation
    ending = Rel((chain.args[0], chain.args[-1]), ("~" if "~" in chain.ops else chain.ops[-1],))
    rest = [Rel(chain.args[:-1], chain.ops[:-1])] if chain.ops[1:] else []
    if all(isinstance(each, Sym | Apply) for each in chain.args[:-1]):  # Names alone are no working.
        ending, rest = chain, []
    items = (*others, *rest)
    if tex_width(latex(ending)) > min(0.6 * room, 15) or (equation.label and not items):
        return equation
    return replace(equation, items=items, result=(ending,))


def sharing_lines(blocks: Sequence[Block], room: float) -> list[Block]:
    """Neighbouring equations are joined where they fit on a line. Only the last may have a note or a mark."""
    shared: list[Block] = []
    for block in blocks:
        last = shared[-1] if shared else None
        if (
            isinstance(last, Paragraph)
            and isinstance(block, Paragraph)
            and not (last.text or block.heading or last is SOLUTION)
        ):
            shared[-1] = Paragraph(block.text, last.heading)  # A figure stood between them.
            continue
        if isinstance(last, Equation) and isinstance(block, Equation) and _may_share(last, block):
            first, *others = block.items
            items = (*last.items, Labelled((block.label, first)) if block.label else first, *others)
            both = replace(block, items=items, label=last.label)
            displays = set_apart(both, room - 1)[0] if both.answer else displays_of(both, room - 1)
            if len(both.items) <= _MOST_ON_A_LINE and len(displays) == 1 and _BREAK not in displays[0]:
                shared[-1] = both
                continue
        shared.append(block)
    return shared


def _may_share(first: Equation, second: Equation) -> bool:
    """What follows a labelled equation on its line is its answer, or a short one with a label of its own."""
    if second.label:
        return (
            bool(first.label)
            and len(first.items) == len(second.items) == 1
            and not (first.note or first.answer or second.answer)
        )
    return not (first.note or first.answer) and (second.answer or not first.label)
