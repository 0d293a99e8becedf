"""Notes for the proofreader, attached to maths on its way to the page. They are never printed.

Every equation, inequality, table cell and number in a figure is checked against the solution. One that is
written in the solution's own names needs no note. Any other says what it means, or why it is exempt:

    explained(eq(V, A_y - w * x), {V: shear, x: anywhere(0, L)})    # letters that only this line uses
    stands_for(rounded_number, M_max, kN_m)                     # a number that stands alone
    general_law(eq(delta, F * L / EA))                          # exempt
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from typing import Any, NamedTuple

from mathsolve.document.blocks import Block, Equation, Figure, Paragraph, Table
from mathsolve.document.prose import Prose
from mathsolve.document.scene import Item, Label
from mathsolve.errors import Position
from mathsolve.maths.expr import ZERO, Expr, Sym, cases, lift, rel
from mathsolve.maths.notation import Noted
from mathsolve.maths.units import Unit, UnitSystem

Solutions = Mapping[Sym, Expr]
Meanings = Mapping[Any, Expr]
"""What each letter or piece of notation, such as V or v(0), stands for in the solution's own names."""

ANY_SHARE = "any share of "
"""The prefix of a name that the proofreader gives several values between 0 and 1."""


class Exemption(Enum):
    """Why a piece of maths is not checked."""

    GENERAL_LAW = "a general law or a definition, in letters that have no value here"
    CONDITION = "a condition that is named or supposed, and not asserted"
    QUOTED = "a value quoted from elsewhere, or from a run other than the solution"
    LABEL = "the label of an equation, which names the law that it applies"
    AUTHOR = "the author's own words"


@dataclass(frozen=True, eq=False)
class Moment:
    """The state of the working when something was written.

    `solutions` are those that the reader has by then. While an equation is being solved, `roots` has the
    further ones that each of its roots brings. `where` is the line of the step that is writing, and
    `by_author` says that its kind is a user's own.
    """

    solutions: Solutions
    roots: Sequence[Solutions] | None = None
    where: Position | None = None
    by_author: bool = False


class Note(NamedTuple):
    """`value` is what the maths must equal, and `unit` is the unit that it leaves unwritten.

    With `units`, the maths is an equation in bare numbers, after words such as "In kN and m,".
    `at_means` is for one that holds only with the random variables at their means, and `slack` is the
    share by which an iteration may have missed it.
    """

    meanings: tuple[tuple[Expr, Expr], ...] = ()
    value: Expr | None = None
    unit: Unit | None = None
    units: UnitSystem | None = None
    at_means: bool = False
    slack: float = 0.0
    exempt: Exemption | None = None
    moment: Moment | None = None


NO_NOTE = Note()


def split(maths: Expr) -> tuple[Expr, Note]:
    """The maths as it is printed, and its note."""
    if isinstance(maths, Noted):
        assert isinstance(maths.note, Note)
        return maths.args[0], maths.note
    return maths, NO_NOTE


def noted(maths: Expr, **changes: Any) -> Expr:
    """The maths with these fields of its note set."""
    shown, note = split(maths)
    return Noted((shown,), note._replace(**changes))


def explained(maths: Expr, meanings: Meanings) -> Expr:
    """Maths in which some letters have these meanings."""
    return noted(maths, meanings=(*meanings.items(), *split(maths)[1].meanings)) if meanings else maths


def stands_for(maths: Expr, value: Expr, unit: Unit | None = None) -> Expr:
    """A number or a formula that shows `value`. In a table, the column's heading gives the unit."""
    return noted(maths, value=value, unit=unit)


def in_bare_numbers(equation: Expr, units: UnitSystem) -> Expr:
    return noted(equation, units=units)


def at_means(maths: Expr) -> Expr:
    return noted(maths, at_means=True)


def general_law(maths: Expr) -> Expr:
    return noted(maths, exempt=Exemption.GENERAL_LAW)


def supposed(condition: Expr) -> Expr:
    """For the condition in "If a < b", "Suppose that a < b" or "For 0 < x < L"."""
    return noted(condition, exempt=Exemption.CONDITION)


def quoted(maths: Expr) -> Expr:
    return noted(maths, exempt=Exemption.QUOTED)


def anywhere(low: Expr, high: Expr, name: str = "x") -> Expr:
    """The meaning of a variable that runs between two values. Give each of several its own name."""
    return low + Sym(ANY_SHARE + name, positive=True) * (high - low)


def one_of(values: Sequence[Expr], name: str) -> Expr:
    """The meaning of a letter that may have any of these values."""
    share = anywhere(ZERO, lift(len(values)), name)
    tests = [*(rel(share, "<", count) for count in range(1, len(values))), None]
    return cases(*zip(values, tests, strict=True))


Visit = Callable[[Expr, Prose], Expr]
"""From a piece of maths, and the heading of its column if it is in a table, to what takes its place."""


def map_maths(block: Block, visit: Visit) -> Block:
    """A block with each piece of its maths visited in the order of reading. Headings state nothing."""

    def in_prose(words: Prose, heading: Prose = ()) -> Prose:
        return tuple(visit(part, heading) if isinstance(part, Expr) else part for part in words)

    def in_row(row: tuple[Prose, ...], head: tuple[Prose, ...]) -> tuple[Prose, ...]:
        return tuple(map(in_prose, row, head))

    def in_item(item: Item) -> Item:
        if isinstance(item, Label) and (text := in_prose(item.text)) != item.text:
            return replace(item, text=text)
        return item

    match block:
        case Paragraph(text):
            return replace(block, text=in_prose(text))
        case Equation(items, _, note):
            items = tuple(visit(item, ()) for item in items)
            return replace(block, items=items, note=in_prose(note), result=in_prose(block.result))
        case Table(head, rows, foot):
            return Table(head, tuple(in_row(row, head) for row in rows), in_row(foot, head))
        case Figure(scenes):
            return Figure(tuple(replace(each, items=tuple(map(in_item, each.items))) for each in scenes))
    return block


def without_notes(block: Block, stamp: Callable[[Note], Note]) -> tuple[Block, tuple[Note, ...]]:
    """A block as it is printed, and the note on each piece of its maths after `stamp` has added to it."""
    notes: list[Note] = []

    def visit(maths: Expr, _: Prose) -> Expr:
        shown, note = split(maths)
        notes.append(stamp(note))
        return shown

    return map_maths(block, visit), tuple(notes)
