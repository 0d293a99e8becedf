"""What each piece of maths in a finished block claims."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from mathsolve.derivation.proofreader.relations import in_units
from mathsolve.document.blocks import Block, Equation, Figure, Paragraph, Table
from mathsolve.document.notes import Exemption, Meanings, Moment, Note, map_maths
from mathsolve.document.prose import Markdown, Prose
from mathsolve.document.solution import Answer
from mathsolve.maths.expr import ONE, Div, Expr, Num, Op, Rel, eq, is_condition
from mathsolve.maths.notation import Matrix, Row, Subscript, Text, UnitName
from mathsolve.maths.units import Unit

Place = Literal["display", "answer", "sentence", "table", "figure"]


@dataclass(frozen=True)
class Claim:
    """`shown` is a piece of maths exactly as it is printed."""

    shown: Expr
    place: Place
    note: Note

    @property
    def moment(self) -> Moment:
        assert self.note.moment is not None
        return self.note.moment

    def relations(self, meanings: Meanings) -> list[Expr]:
        """What must be true. There is nothing for a number that stands for nothing."""
        note, shown = self.note, self.shown
        if isinstance(note.value, Matrix):
            cells = next((node.args for node in shown.walk() if isinstance(node, Matrix)), ())
            return list(map(eq, note.value.args, cells))
        if note.value is not None:
            value = Div((note.value, Num(ONE.value, note.unit))) if note.unit else note.value
            chain = isinstance(shown, Rel) and set(shown.ops) == {"="}
            found: list[Expr] = [
                eq(value, *shown.args) if isinstance(shown, Rel) and chain else eq(value, shown)
            ]
        else:
            parts = shown.args if isinstance(shown, Row) else (shown,)
            found = list(filter(is_condition, parts))
        return [in_units(each, note.units, meanings) if note.units else each for each in found]


def claims_of(block: Block, notes: Sequence[Note]) -> Iterator[Claim]:
    """`notes` go with the block's pieces of maths, in order. A name or a formula that a sentence only
    mentions claims nothing."""
    pieces: list[tuple[Expr, Prose]] = []

    def collect(maths: Expr, heading: Prose) -> Expr:
        pieces.append((maths, heading))
        return maths

    map_maths(block, collect)
    for index, ((shown, heading), note) in enumerate(zip(pieces, notes, strict=True)):
        place = _place(block, index)
        if place == "table" and note.value is not None and not _has_unit(shown):
            note = note._replace(unit=_unit_in(heading) or note.unit)
        if note.exempt is None and place == "sentence" and note.moment and note.moment.by_author:
            note = note._replace(exempt=Exemption.AUTHOR)
        if note.exempt is None and isinstance(shown, Rel) and "∼" in shown.ops:
            note = note._replace(exempt=Exemption.QUOTED)
        if note.value is not None or _states_something(shown, place):
            yield Claim(shown, place, note)
    if isinstance(block, Equation) and block.label is not None and _states_something(block.label, "sentence"):
        yield Claim(block.label, "display", Note(exempt=Exemption.LABEL))
    for part in block.text if isinstance(block, Paragraph) else ():
        if isinstance(part, Markdown):
            yield Claim(Text(part.source), "sentence", Note(exempt=Exemption.AUTHOR))


def claim_of_answer(answer: Answer) -> Claim:
    """The answer as keys, quizzes and JSON give it."""
    return Claim(answer.shown, "answer", Note(moment=Moment({})))


def _place(block: Block, index: int) -> Place:
    if isinstance(block, Equation) and index < len(block.items):
        return "answer" if block.answer and index == len(block.items) - 1 else "display"
    return "table" if isinstance(block, Table) else "figure" if isinstance(block, Figure) else "sentence"


def _states_something(shown: Expr, place: Place) -> bool:
    if place in ("display", "answer"):
        return True
    if any(isinstance(node, Rel) for node in shown.walk()):
        return True
    return place != "sentence" and _has_number(shown)


def _has_number(shown: Expr) -> bool:
    """The 1 of u₁ is part of a name."""
    inside = shown.args if isinstance(shown, Op) and not isinstance(shown, Subscript) else ()
    return isinstance(shown, Num) or any(map(_has_number, inside))


def _has_unit(shown: Expr) -> bool:
    return any(isinstance(node, Num) and node.unit for node in shown.walk())


def _unit_in(heading: Prose) -> Unit | None:
    return next((part.unit for part in heading if isinstance(part, UnitName)), None)
