"""Telling where an extreme may lie, and listing the values there."""

from collections.abc import Sequence
from functools import partial

from mathsolve.derivation.definition import Passage
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import at_means, explained, stands_for, supposed
from mathsolve.document.prose import Prose, Words, listed, prose
from mathsolve.maths.expr import eq, is_zero
from mathsolve.maths.notation import Derivative
from mathsolve.maths.numerals import rounded
from mathsolve.maths.units import LENGTH
from mathsolve.mechanics.beam.candidates import Candidate, Survey
from mathsolve.mechanics.beam.model import Level, Place, Spread
from mathsolve.mechanics.beam.response import Response

_MOST_WORKED = 4


def show_candidates(response: Response, level: Level, found: Survey, heading: str) -> tuple[Passage, ...]:
    """The passages that say where to look, work out the turning points, and list the candidates."""
    work = response.work
    turns = [each for each in found.candidates if each.is_turn]
    worked = turns if len(turns) <= _MOST_WORKED or not response.in_numbers(level) else []
    opening = work.step.passage(partial(_open, response, level, found, heading))
    rows = [each for each in found.candidates if each.listed]
    uses = [each.formula for each in rows if each in worked or not each.is_turn]

    def write(w: Writer) -> None:
        w.heading(heading)
        for each in rows if level == Level.DEFLECTION else ():
            _write_level_tangent(w, each)
        zeros = [each for each in rows if not each.is_turn and is_zero(each.formula)]
        if zeros and len(rows) - 1 <= len(zeros) <= _MOST_WORKED:
            w.say("There is no {} {}.", level.noun, listed((each.where for each in zeros), "or"))
        elif len(rows) > 1:
            w.say("The candidates are:")
            _write_table(w, rows, worked)

    return opening, work.step.passage(write, uses)


def _open(response: Response, level: Level, found: Survey, heading: str, w: Writer) -> None:
    work = response.work
    w.heading(heading)
    if level == Level.DEFLECTION:
        hinge = ", at a hinge," if work.beam.hinges else ""
        w.say("An extreme lies where the slope is zero{} or at an end of the beam.", hinge)
    elif found.way:
        words = ("upward", "greatest") if found.way > 0 else ("downward", "least")
        w.say(
            "Under {} loads the bending moment of each segment is algebraically {} at one of its ends.",
            *words,
        )
    elif any(each.is_turn for each in found.candidates):
        rate = Derivative((work.letter(level.letter), work.x))
        zero = eq(rate, work.letter("V"), 0) if level == Level.MOMENT else eq(rate, 0)
        w.say("An extreme lies at an end of a segment, or where {}.", supposed(zero))
    elif level == Level.SHEAR and not any(isinstance(load, Spread) for load in work.beam.loads):
        w.say("With no distributed load, the shear is constant in each segment.")
    else:
        w.say(
            "The {} does not change sign inside a segment, so an extreme lies at an end of one.",
            level.rate.noun,
        )


def _write_level_tangent(w: Writer, candidate: Candidate) -> None:
    """Show why a station that is neither an end, a support nor a hinge is a candidate."""
    response, place = candidate.response, candidate.spot
    work = response.work
    if isinstance(place, Place) and place.index not in work.beam.landmarks:
        slope = response.scaled(Level.SLOPE, candidate.segment, place.at)
        w.say("The slope is zero {}:", candidate.where)
        angle = response.applied(Level.SLOPE, place.at)
        level = eq(work.rigidity_letters * angle, *([] if is_zero(slope) else [slope]), 0)
        w.equation(at_means(explained(level, {angle: slope / work.rigidity_letters})))


def _write_table(w: Writer, rows: Sequence[Candidate], worked: Sequence[Candidate]) -> None:
    response, level = rows[0].response, rows[0].level
    work = response.work
    letter = work.letter(level.letter)
    if not response.in_numbers(level):
        w.table(
            ["Place", letter],
            [[each.where, stands_for(response.spelt(w, each.formula), each.formula)] for each in rows],
        )
        return
    unit = response.unit(w, level, max(abs(each.value) for each in rows))
    cells: list[list[Words]] = [
        [
            _where(w, each, worked),
            stands_for(w.bare(rounded(each.value, unit, w.display.digits)), each.formula),
        ]
        for each in rows
    ]
    w.table(["Place", w.column(letter, unit)], cells)


def _where(w: Writer, candidate: Candidate, worked: Sequence[Candidate]) -> Prose:
    """A turning point that is not worked out has no name, only its position."""
    if not candidate.is_turn or candidate in worked:
        return candidate.where
    work, segment = candidate.response.work, candidate.segment
    unit = work.system(w).unit_of(work.step.dim(LENGTH))
    at = rounded(work.step.sample(segment.left.at) + candidate.distance, unit, w.display.digits)
    return prose("at {}", work.position_words(segment.stretch, at))
