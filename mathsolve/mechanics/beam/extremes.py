"""The greatest, the least and the largest magnitude of the shear, the bending moment and the deflection."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from mathsolve.derivation.definition import Branch, Passage, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Prose, Words, listed, plain_text, prose
from mathsolve.maths.expr import Expr, Sym, call, eq, is_zero
from mathsolve.maths.notation import Derivative
from mathsolve.maths.numerals import rounded
from mathsolve.maths.units import LENGTH
from mathsolve.mechanics.beam.candidates import Candidate, Survey, survey
from mathsolve.mechanics.beam.chance import warn_of_rivals
from mathsolve.mechanics.beam.checks import check_extreme
from mathsolve.mechanics.beam.diagrams import Diagrams
from mathsolve.mechanics.beam.forms import Undecided
from mathsolve.mechanics.beam.governing import Contender, governing
from mathsolve.mechanics.beam.model import Level
from mathsolve.mechanics.beam.response import Response

LEVELS = (Level.SHEAR, Level.MOMENT, Level.DEFLECTION)
KINDS = {"max": "greatest", "min": "least", "peak": "largest in magnitude"}
_MOST_WORKED = 4


def define_extremes(response: Response, diagrams: Diagrams, level: Level) -> None:
    """Those of a quantity that something asks for."""
    step = response.work.step
    wanted = [kind for kind in KINDS if step.wants(f"{level.letter}_{kind}")]
    for kind in (each for each in KINDS if each not in wanted):
        step.offer(f"{level.letter}_{kind}", None)
    if not wanted:
        return
    heading = f"Extreme {level.noun}"
    before = (*_derivations(response, level), diagrams.passage(level))
    response.work.forms.take_cited()
    try:
        supposed = len(step.derivation.suppositions)
        found = diagrams.surveys[level] = survey(response, level, heading)
        table = _table(response, level, found, heading)
        before += (*table, *_own_up(response, level, step.derivation.suppositions[supposed:]))
        for kind in wanted:
            _define(response, found, kind, Telling(heading, after=before))
    except Undecided as undecided:
        raise undecided.refusal(step, f"the place of the extreme {level.noun}", step.where) from None


def _derivations(response: Response, level: Level) -> tuple[Passage, ...]:
    if level == Level.DEFLECTION:
        return tuple(each for stretch in response.stretches for each in response.elastic.curve(stretch).shown)
    return response.sections.all_shown(*(each for each in LEVELS if each <= level))


def _own_up(response: Response, level: Level, supposed: Sequence[Expr]) -> tuple[Passage, ...]:
    """Say in words what was supposed of the turning points. The conditions themselves are only checked."""
    work, step = response.work, response.work.step
    if not supposed:
        return ()
    for each in supposed:
        step.derivation.once(each)
    pending = _pending(response)
    words = prose("the {} changes sign only where it was taken to", level.rate.noun)
    step.when_known(lambda w: w.say("With this value of {}, {}.", listed(pending), words), *pending)
    ends = work.open(work.beam.stations[0].at, work.beam.stations[-1].at)
    inside = work.open(*(each.at for each in work.beam.stations)) - ends
    for symbol in filter(inside.__contains__, pending):
        step.derivation.warn_at_source(
            f"{step.where}: another {symbol.name}, which puts the extreme {level.noun} in another segment, "
            "may be a solution too. Use between to look for it."
        )
    template = "Where the {} changes sign depends on {}, and is checked once that is known."
    return (step.passage(lambda w: w.say(template, level.rate.noun, listed(pending))),)


def _pending(response: Response) -> list[Sym]:
    return sorted(response.work.scope.pending(response.work.joined_inputs), key=lambda symbol: symbol.name)


def _define(response: Response, found: Survey, kind: str, telling: Telling) -> None:
    work, step = response.work, response.work.step
    supposed = len(step.derivation.suppositions)
    outcome = governing(response, found, kind)
    best, level = outcome.best, outcome.best.candidate.level
    name = f"{level.letter}_{kind}"

    def words(each: Contender) -> Prose:
        return prose("{} is {} {}", level.noun, KINDS[kind], each.candidate.where)

    def value(each: Contender) -> Expr:
        return (each.sense if kind == "peak" else 1) * each.candidate.symbol

    if outcome.rivals:
        field = (best, *outcome.rivals)
        branches = tuple(
            Branch(plain_text(each.candidate.where), prose("the {}", words(each))) for each in field
        )
        formula: Expr = call("min" if kind == "min" else "max", *map(value, field))
        telling = replace(telling, branches=branches)
    else:
        say = _verdict(response, words(best), len(step.derivation.suppositions) > supposed)
        told = step.passage(lambda w: w.say("{}", say))
        size = call("abs", best.candidate.symbol)
        formula = size if outcome.either_sign else value(best)
        lead = (size,) if kind == "peak" and formula == -best.candidate.symbol else ()
        telling = replace(telling, lead=lead, after=(*telling.after, told))
        step.derivation.branches[step.labelled(name)] = plain_text(best.candidate.where)
    symbol = step.new_symbol(
        step.derivation.names.unused(step.labelled(name)), formula, dim=response.dim(level)
    )
    step.add(symbol, formula, telling, always=bool(work.scope.pending(formula)))
    step.offer(name, symbol)
    step.at_end(lambda _: check_extreme(response, level, kind, symbol))
    if work.scope.randoms(work.joined_inputs):
        step.at_end(lambda _: warn_of_rivals(response, symbol, best, kind == "peak"))


def _verdict(response: Response, words: Prose, supposed: bool) -> Prose:
    work = response.work
    if supposed:
        return prose(
            "Suppose that the {}, which is checked once {} is known.", words, listed(_pending(response))
        )
    if cited := work.forms.take_cited():
        return prose("Since {}, the {}.", listed(cited), words)
    return prose("At the mean values the {}." if work.scope.randoms(work.joined_inputs) else "The {}.", words)


def _table(response: Response, level: Level, found: Survey, heading: str) -> tuple[Passage, ...]:
    """The passages that say where to look, work out the turning points, and list the candidates."""
    work = response.work
    turns = [each for each in found.candidates if each.is_turn]
    worked = turns if len(turns) <= _MOST_WORKED or not response.in_numbers(level) else []
    opening = work.step.passage(partial(_open, response, level, heading, bool(turns)))
    rows = [each for each in found.candidates if each.listed]
    uses = [each.formula for each in rows if each in worked or not each.is_turn]

    def write(w: Writer) -> None:
        w.heading(heading)
        zeros = (
            [each for each in rows if not each.is_turn and is_zero(each.formula)]
            if len(rows) <= _MOST_WORKED
            else []
        )
        if zeros and len(zeros) >= len(rows) - 1:
            w.say("The value is zero {}.", listed(each.where for each in zeros))
        elif len(rows) > 1:
            w.say("The candidates are:" if worked else "The values there are:")
            _write_table(w, rows, worked)

    return opening, work.step.passage(write, uses)


def _open(response: Response, level: Level, heading: str, turns: bool, w: Writer) -> None:
    work = response.work
    rate = Derivative((work.letter(level.letter), work.x))
    w.heading(heading)
    if level == Level.DEFLECTION:
        where = (
            "at a support, at a hinge or at a free end" if work.beam.hinges else "at a support or a free end"
        )
        w.say("An extreme lies where the slope is zero, or {}.", where)
    elif turns:
        zero = eq(rate, work.letter("V"), 0) if level == Level.MOMENT else eq(rate, 0)
        w.say("An extreme lies at an end of a segment, or where {}.", zero)
    else:
        noun = level.rate.noun
        w.say("Within each segment the {} keeps its sign, so the extremes lie at the ends of segments.", noun)


def _write_table(w: Writer, rows: Sequence[Candidate], worked: Sequence[Candidate]) -> None:
    response, level = rows[0].response, rows[0].level
    work = response.work
    letter = work.letter(level.letter)
    if not response.in_numbers(level):
        w.table(["Place", letter], [[each.where, response.spelt(w, each.formula)] for each in rows])
        return
    unit = response.unit(w, level, max(abs(each.value) for each in rows))
    cells: list[list[Words]] = [
        [_where(w, each, worked), w.bare(rounded(each.value, unit, w.display.digits))] for each in rows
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
