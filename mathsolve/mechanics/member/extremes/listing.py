"""Telling where an extreme may lie, and listing the values there."""

from collections.abc import Container, Sequence
from functools import partial

from mathsolve.derivation.definition import Passage
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import at_means, explained, stands_for, supposed
from mathsolve.document.prose import Prose, Words, listed, prose
from mathsolve.maths.expr import ZERO, Expr, eq, is_zero
from mathsolve.maths.notation import Derivative
from mathsolve.maths.numerals import rounded
from mathsolve.maths.units import LENGTH
from mathsolve.mechanics.member.diagrams import MOST_LABELS
from mathsolve.mechanics.member.extremes.candidates import Candidate, Survey
from mathsolve.mechanics.member.model import Place
from mathsolve.mechanics.member.quantity import Quantity

_MOST_WORKED = 4


def show_candidates(
    quantity: Quantity, found: Survey, heading: Words, winners: Container[Candidate]
) -> tuple[Passage, ...]:
    """The passages that say where to look, work out the turning points, and list the candidates.

    The values of the `winners`, which are known by the time of writing, are left to the extremes' own lines.
    """
    work = quantity.work
    turns = [each for each in found.candidates if each.is_turn and each.listed]
    worked = turns if len(turns) <= _MOST_WORKED or not quantity.in_numbers else []
    opening = work.step.passage(partial(_open, quantity, found, heading))
    rows = [each for each in found.candidates if each.listed]
    uses = [each.at if each.is_turn else each.formula for each in rows if each in worked or not each.is_turn]

    def write(w: Writer) -> None:
        w.heading(heading)
        for each in rows:
            _write_level_tangent(w, each)
            if each in worked and each not in winners:
                w.show(each.formula)
        if is_plotted(quantity, found, w):
            return
        zeros = [each for each in rows if not each.is_turn and is_zero(each.formula)]
        if zeros and len(rows) - 1 <= len(zeros) <= _MOST_WORKED:
            w.say("There is no {} {}.", quantity.noun, listed((each.where for each in zeros), "or"))
        elif 1 < len(rows) <= _MOST_WORKED:
            values = (prose("{} {}", _value(w, each, rows), each.where) for each in rows)
            w.say("The candidates are {}.", listed(values))
        elif len(rows) > 1:
            w.say("The candidates are:")
            _write_table(w, rows, worked)

    return opening, work.step.passage(write, uses)


def is_plotted(quantity: Quantity, found: Survey, w: Writer) -> bool:
    """Whether a diagram gives the number of every candidate, so that they need no list."""
    few = sum(each.listed for each in found.candidates) <= MOST_LABELS
    return few and w.draws and quantity.in_numbers and bool(quantity.diagram())


def _open(quantity: Quantity, found: Survey, heading: Words, w: Writer) -> None:
    work, rate = quantity.work, quantity.rate
    turns = any(each.is_turn for each in found.candidates)
    w.heading(heading)
    if not turns and is_plotted(quantity, found, w):
        return
    if sentence := quantity.where_to_look(found.at_ends):
        w.say(sentence)
    elif turns:
        slope = Derivative((work.letter(quantity.letter), work.x))
        zero = eq(slope, *([work.letter(rate.letter)] if rate.has_letter else []), 0)
        w.say("An extreme lies at an end of a segment, or where {}.", supposed(zero))
    else:
        w.say("The {} does not change sign inside a segment, so an extreme lies at an end of one.", rate.noun)


def _write_level_tangent(w: Writer, candidate: Candidate) -> None:
    """Show why a station that is no landmark, as an end or a support is, is a candidate."""
    rate, place = candidate.quantity.rate, candidate.spot
    if isinstance(place, Place) and place.index not in candidate.quantity.landmarks:
        slope, angle = rate.scaled(candidate.segment, place.at), rate.applied(place.at)
        w.say("The {} is zero {}:", rate.noun, candidate.where)
        level = eq(rate.divisor_letters * angle, *([] if is_zero(slope) else [slope]), 0)
        w.equation(at_means(explained(level, {angle: slope / rate.divisor_letters})))


def _value(w: Writer, candidate: Candidate, rows: Sequence[Candidate]) -> Expr:
    """In the unit that suits the largest of the rows."""
    quantity = candidate.quantity
    if not quantity.in_numbers:
        return stands_for(quantity.spelt(w, candidate.formula), candidate.formula)
    unit = quantity.unit(w, max(abs(each.value) for each in rows))
    return stands_for(
        rounded(candidate.value, unit, w.display.digits) if candidate.value else ZERO, candidate.formula
    )


def _write_table(w: Writer, rows: Sequence[Candidate], worked: Sequence[Candidate]) -> None:
    quantity = rows[0].quantity
    letter, values = quantity.work.letter(quantity.letter), [_value(w, each, rows) for each in rows]
    if not quantity.in_numbers:
        w.table(["Place", letter], [[each.where, value] for each, value in zip(rows, values, strict=True)])
        return
    title = w.column(letter, quantity.unit(w, max(abs(each.value) for each in rows)))
    w.table(
        ["Place", title], [[_where(w, each, worked), w.bare(v)] for each, v in zip(rows, values, strict=True)]
    )


def _where(w: Writer, candidate: Candidate, worked: Sequence[Candidate]) -> Prose:
    """A turning point that is not worked out has no name, only its position."""
    if not candidate.is_turn or candidate in worked:
        return candidate.where
    work, segment = candidate.quantity.work, candidate.segment
    unit = work.system(w).unit_of(work.step.dim(LENGTH))
    at = rounded(work.step.sample(segment.left.at) + candidate.distance, unit, w.display.digits)
    return prose("at {}", work.position_words(segment.stretch, at))
