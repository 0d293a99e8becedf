"""Marking each answer at the line that finds it, under the letter of the part that asked."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from mathsolve.derivation.definition import Sense
from mathsolve.derivation.running.targets import yes_or_no
from mathsolve.derivation.writer import Writer
from mathsolve.document.blocks import Block, Equation, Paragraph, heading_of
from mathsolve.document.notes import split, stands_for
from mathsolve.document.prose import Prose, as_prose, plain_text, prose
from mathsolve.document.solution import Answer
from mathsolve.maths.expr import Expr, Neg, Num, Rel, Sym, is_zero
from mathsolve.maths.notation import Noted, Row
from mathsolve.maths.repeats import reads_alike

_ARTICLE = re.compile(r"^(?:the|its|an?) ")


class _Spot(NamedTuple):
    """Which block of the page, and which of its items."""

    block: int
    item: int


def mark_answers(w: Writer, answers: Sequence[Answer]) -> None:
    """An answer that no display ends with, such as one from a table, gets a line at the end."""
    w.page.end_paragraph()
    several = len(answers) > 1
    unplaced = [each for each in answers if not _mark_in_place(w, each, several)]
    if len(unplaced) > 1:
        w.heading("Answers")
    elif unplaced and any(map(_is_verdict, w.page.blocks[-1:])):
        w.heading("Answer")
    for each in unplaced:
        w.page.add(_marked(w, Equation((each.shown,)), each, several and not each.part))


def _mark_in_place(w: Writer, answer: Answer, several: bool) -> bool:
    shown = answer.shown
    if answer.is_verdict:
        return True  # It is marked as it is written.
    if isinstance(shown, Row):  # The mean and the deviation of a random result.
        parts = [each for each in shown.args if isinstance(each, Rel)]
        found_all = all(_find(w.page.blocks, each, len(w.page.blocks)) for each in parts)
        return found_all and all(_mark_in_place(w, replace(answer, shown=each), False) for each in parts)
    if not isinstance(shown, Rel) or (found := _find(w.page.blocks, shown, len(w.page.blocks))) is None:
        return False
    spot = _without_renaming(w, found)
    block = w.page.reopened(spot.block)
    assert isinstance(block, Equation)
    chain, note = split(block.items[spot.item])
    assert isinstance(chain, Rel)
    if _is_value(chain.args[-1], shown):
        chain = replace(chain, args=(*chain.args[:-1], shown.args[1]))
    ending = Noted((chain,), note)
    others = block.items[spot.item + 1 :]
    line = replace(block, items=(*block.items[: spot.item], ending), note=() if others else block.note)
    line = replace(line, answer=False, result=(), sense=(), asked=())
    says_what = several and not answer.part and not _is_headed(w.page.blocks[: spot.block], answer)
    rest = [replace(block, items=others, label=None)] if others else []
    w.page.rewrite(spot.block, _marked(w, line, answer, says_what), *rest)
    return True


def _find(blocks: Sequence[Block], shown: Rel, end: int) -> _Spot | None:
    """The last chain before `end` that runs from the answer's name to its value, and is not marked yet."""
    for index in reversed(range(end)):
        if isinstance(block := blocks[index], Equation) and not _is_verdict(block):
            for item, chain in enumerate(block.items[: len(block.items) - block.answer]):
                if isinstance(chain, Rel) and _reaches(chain, shown):
                    return _Spot(index, item)
    return None


def _is_verdict(block: Block) -> bool:
    return isinstance(block, Equation) and block.result in ((yes_or_no(True),), (yes_or_no(False),))


def _reaches(chain: Rel, shown: Rel) -> bool:
    """The value may be followed by the same in another unit."""
    ends = chain.args[1:][-2 if isinstance(chain.args[-1], Num) else -1 :]
    same_name = chain.ops[-1] in (shown.ops[0], "~") and chain.args[0] == shown.args[0]
    return same_name and any(_is_value(each, shown) for each in ends)


def _is_value(link: Expr, shown: Rel) -> bool:
    return reads_alike(link, shown.args[1]) or (is_zero(link) and is_zero(shown.args[1]))


def _without_renaming(w: Writer, spot: _Spot) -> _Spot:
    """Drop a line such as `R = A_y = 5 kN` that has no words of its own, and give the line that found A_y."""
    blocks = w.page.blocks
    line, before, after = blocks[spot.block], blocks[spot.block - 1], blocks[spot.block + 1 : spot.block + 2]
    assert isinstance(line, Equation)
    chain = line.items[spot.item]
    assert isinstance(chain, Rel)
    is_name = isinstance(chain.args[1], Sym) or chain.args[1] in w.aliases.values()
    if chain.ops != ("=", "=") or not is_name or len(line.items) > 1 or line.label or line.note:
        return spot
    if isinstance(before, Paragraph):
        ends_section = all(map(heading_of, after))
        if (
            before.text
            or not ends_section
            or not all(isinstance(p, str) or p == chain.args[0] for p in before.heading)
        ):
            return spot
    origin = _find(blocks, Rel(chain.args[1:], ("=",)), spot.block)
    if origin is None:
        return spot
    w.page.rewrite(spot.block)
    if isinstance(before, Paragraph):
        w.page.rewrite(spot.block - 1)
    return origin


def _is_headed(before: Sequence[Block], answer: Answer) -> bool:
    """Whether the heading in force says what was asked for."""
    heading = next(filter(None, map(heading_of, reversed(before))), ())
    return _ARTICLE.sub("", plain_text(answer.ask).lower().rstrip(".")) in plain_text(heading).lower()


def _marked(w: Writer, line: Equation, answer: Answer, says_what: bool) -> Equation:
    """With the mark. It names the answer if the line found it under another name."""
    chain, shown = split(line.items[-1])[0], answer.shown
    result, sense = _magnitude_and_sense(w, answer)
    note = () if sense else line.note
    if not (sense or note or w.scope.randoms(answer.symbol)) and (meaning := _sense(w, answer.symbol)):
        note = w.printable(meaning.remark(w.sign(answer.symbol)))
    if isinstance(shown, Rel) and isinstance(chain, Rel):
        if chain.args[0] != shown.args[0]:
            result = prose("{}: {}", shown.args[0], result) if result else (shown,)
        elif chain.args[-1] != shown.args[1]:
            result = result or (shown,)
    asked = answer.ask if says_what else ()
    return replace(line, note=note, answer=True, letter=answer.part, result=result, sense=sense, asked=asked)


def _sense(w: Writer, symbol: Sym) -> Sense | None:
    """That of a result, or of the one that it renames."""
    telling, formula = w.scope.definitions[symbol].telling, w.scope.written(symbol)
    if isinstance(telling.remark, Sense):
        return telling.remark
    if telling.sense:
        return telling.sense
    return _sense(w, formula) if isinstance(formula, Sym) and not telling.lead else None


def _magnitude_and_sense(w: Writer, answer: Answer) -> tuple[Prose, Prose]:
    """A positive answer is its own magnitude. A bound has neither, nor has a formula that hides its sign."""
    symbol, shown = answer.symbol, answer.shown
    sense = _sense(w, symbol)
    if not sense or not isinstance(shown, Rel) or shown.ops != ("=",) or w.scope.randoms(symbol):
        return (), ()
    sign, value = w.sign(symbol), shown.args[1]
    if not sign or (size := value if sign > 0 else _unsigned(value)) is None:
        return (), ()
    return (() if sign > 0 else (stands_for(size, -symbol),)), as_prose(sense.in_answer(sign))


def _unsigned(value: Expr) -> Expr | None:
    if isinstance(value, Num):
        return replace(value, value=-value.value, text=value.text.lstrip("-"))
    return value.args[0] if isinstance(value, Neg) else None
