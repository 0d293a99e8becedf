"""The greatest, the least and the largest magnitude of the shear, the bending moment and the deflection."""

from collections.abc import Sequence
from functools import partial

from mathsolve.derivation.definition import Passage, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Prose, listed, plain_text, prose
from mathsolve.maths.expr import Sym, call, eq, rel
from mathsolve.maths.notation import Derivative
from mathsolve.maths.numerals import rounded
from mathsolve.maths.units import LENGTH
from mathsolve.mechanics.beam.candidates import Candidate, Survey, survey
from mathsolve.mechanics.beam.chance import warn_of_rivals
from mathsolve.mechanics.beam.checks import check_extreme
from mathsolve.mechanics.beam.diagrams import Diagrams
from mathsolve.mechanics.beam.forms import Undecided
from mathsolve.mechanics.beam.model import Level
from mathsolve.mechanics.beam.response import Response

LEVELS = (Level.SHEAR, Level.MOMENT, Level.DEFLECTION)
KINDS = {"max": "greatest", "min": "least", "peak": "largest in magnitude"}
_MOST_WORKED = 4
_TIE = 1e-9


def define_extremes(response: Response, diagrams: Diagrams, level: Level) -> None:
    """Those of a quantity that something asks for."""
    work, step = response.work, response.work.step
    wanted = [kind for kind in KINDS if step.wants(f"{level.letter}_{kind}")]
    for kind in KINDS.keys() - wanted:
        step.offer(f"{level.letter}_{kind}", None)
    if not wanted:
        return
    heading = f"Extreme {level.noun}"
    before = (*_derivations(response, level), diagrams.passage(level))
    try:
        supposed = len(step.derivation.suppositions)
        found = survey(response, level, heading)
        for each in step.derivation.suppositions[supposed:]:
            step.derivation.once(each)  # They are checked, but only the comparisons of values are told.
        diagrams.surveys[level] = found
        table = _table(response, level, found, heading)
        for kind in wanted:
            _define(response, level, kind, found, heading, (*before, *table), supposed)
    except Undecided as undecided:
        raise undecided.refusal(f"the place of the extreme {level.noun}", step.where) from None
    work.forms.take_cited()


def _derivations(response: Response, level: Level) -> tuple[Passage, ...]:
    if level == Level.DEFLECTION:
        return tuple(each for stretch in response.stretches for each in response.elastic.curve(stretch).shown)
    return response.sections.all_shown(*(each for each in LEVELS if each <= level))


def _define(
    response: Response,
    level: Level,
    kind: str,
    found: Survey,
    heading: str,
    after: Sequence[Passage],
    supposed: int,
) -> None:
    work, step = response.work, response.work.step
    best, sense = _governing(found, kind)
    sign = _prove(response, found, best, sense, kind) if response.is_free else sense
    words = prose("the {} is {} {}", level.noun, KINDS[kind], best.where)
    pending = sorted(work.scope.pending(work.joined_inputs), key=lambda symbol: symbol.name)
    if len(step.derivation.suppositions) > supposed:
        say = prose("Suppose that {}, which is checked once {} is known.", words, listed(pending))
    elif cited := work.forms.take_cited():
        say = prose("Since {}, {}.", listed(cited), words)
    elif work.scope.randoms(work.joined_inputs):
        say = prose("At the mean values {}.", words)
    else:
        say = prose("T{}{}.", plain_text(words[:1])[1:], words[1:])
    told = step.passage(lambda w: w.say("{}", say))
    value, magnitude = best.symbol, call("abs", best.symbol)
    formula = value if kind != "peak" else magnitude if sign is None else sign * value
    telling = Telling(heading, lead=(magnitude,) if kind == "peak" and sign else (), after=(*after, told))
    name = f"{level.letter}_{kind}"
    step.define(name, formula, telling, dim=response.dim(level))
    step.derivation.branches[step.labelled(name)] = plain_text(best.where)
    step.at_end(lambda w: check_extreme(response, level, kind, formula))
    if work.scope.randoms(work.joined_inputs):
        step.at_end(lambda w: warn_of_rivals(response, Sym(step.labelled(name)), best, sense, kind == "peak"))


def _governing(found: Survey, kind: str) -> tuple[Candidate, int]:
    """The candidate that governs at the representative values, and 1 if it is a maximum or -1 if a minimum."""

    def merit(each: Candidate) -> float:
        return {"max": each.value, "min": -each.value, "peak": abs(each.value)}[kind]

    top, slack = max(map(merit, found.candidates)), _TIE * max(abs(each.value) for each in found.candidates)
    best = max(found.candidates, key=lambda each: (merit(each) >= top - slack, each.listed))
    return best, -1 if kind == "min" or (kind == "peak" and best.value < 0) else 1


def _prove(response: Response, found: Survey, best: Candidate, sense: int, kind: str) -> int | None:
    """Make sure that a candidate governs for all values. Gives its sense, or None for a peak of either sign."""
    forms = response.work.forms
    try:
        for way in (sense, -sense) if kind == "peak" else (sense,):
            for other in found.summits(way):
                _outdoes(response, best, sense, other, way)
    except Undecided:
        squares = (best.formula**2 - other.formula**2 for other in found.candidates)
        if kind == "peak" and all(forms.proved_sign(each) in (0, 1) for each in squares):
            return None
        raise
    return sense


def _outdoes(response: Response, best: Candidate, sense: int, other: Candidate, way: int) -> None:
    work = response.work
    lead = sense * best.formula - way * other.formula
    if (other is best and way == sense) or work.forms.proved_sign(lead) in (0, 1):
        return
    if work.scope.free(lead) <= work.scope.awaited:
        work.step.decide(rel(sense * best.symbol, ">=", way * other.symbol))
    else:
        work.forms.sign(lead)


def _table(response: Response, level: Level, found: Survey, heading: str) -> tuple[Passage, ...]:
    """The passages that say where to look, work out the turning points, and list the candidates."""
    work = response.work
    turns = [each for each in found.candidates if each.is_turn]
    known = not work.open(work.joined_inputs, response.divisor(level))
    worked = turns if len(turns) <= _MOST_WORKED or not known else []
    opening = work.step.passage(partial(_open, response, level, heading, bool(turns)))
    rows = [each for each in found.candidates if each.listed]
    uses = [each.formula for each in rows if each in worked or not each.is_turn]

    def write(w: Writer) -> None:
        w.heading(heading)
        if len(rows) > 1:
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
        w.say("The {} changes sign inside no segment, so the extremes lie at the ends of segments.", noun)


def _write_table(w: Writer, rows: Sequence[Candidate], worked: Sequence[Candidate]) -> None:
    response, level = rows[0].response, rows[0].level
    work = response.work
    letter = work.letter(level.letter)
    if work.open(work.joined_inputs, response.divisor(level)):
        w.table(["Place", letter], [[each.where, response.spelt(w, each.formula)] for each in rows])
        return
    unit = response.unit(w, level, max(abs(each.value) for each in rows))
    cells = [[_where(w, each, worked), w.bare(rounded(each.value, unit, w.display.digits))] for each in rows]
    w.table(["Place", w.column(letter, unit)], cells)


def _where(w: Writer, candidate: Candidate, worked: Sequence[Candidate]) -> Prose:
    """A turning point that is not worked out has no name, only its position."""
    if not candidate.is_turn or candidate in worked:
        return candidate.where
    work, segment = candidate.response.work, candidate.segment
    unit = work.system(w).unit_of(work.step.dim(LENGTH))
    at = rounded(work.step.sample(segment.left.at) + candidate.distance, unit, w.display.digits)
    return prose("at {}", work.position_words(segment.stretch, at))
