"""The greatest, the least and the largest magnitude of the shear, the bending moment and the deflection."""

from collections.abc import Sequence
from dataclasses import replace

from mathsolve.derivation.definition import Branch, Passage, Telling
from mathsolve.document.prose import Prose, listed, plain_text, prose
from mathsolve.maths.expr import Expr, Sym, add, call
from mathsolve.mechanics.beam.candidates import Survey, is_loaded_one_way, survey
from mathsolve.mechanics.beam.chance import Result, for_every_sample
from mathsolve.mechanics.beam.checks import check_extreme
from mathsolve.mechanics.beam.diagrams import Diagrams
from mathsolve.mechanics.beam.forms import Undecided
from mathsolve.mechanics.beam.governing import Contender, Outcome, governing
from mathsolve.mechanics.beam.listing import show_candidates
from mathsolve.mechanics.beam.loads import terms_of
from mathsolve.mechanics.beam.model import Level
from mathsolve.mechanics.beam.response import Response

LEVELS = (Level.SHEAR, Level.MOMENT, Level.DEFLECTION)
KINDS = {"max": "algebraically greatest", "min": "algebraically least", "peak": "largest in magnitude"}
_OF_ITS_OWN_SIGN = {
    (Level.SHEAR, "max"): "positive shear is greatest {}",
    (Level.SHEAR, "min"): "negative shear is largest in magnitude {}",
    (Level.MOMENT, "max"): "sagging moment is greatest {}",
    (Level.MOMENT, "min"): "hogging moment is greatest {}",
    (Level.DEFLECTION, "max"): "upward deflection is greatest {}",
    (Level.DEFLECTION, "min"): "downward deflection is greatest {}",
}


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
        supposed = len(step.conditions.suppositions)
        found = diagrams.surveys[level] = _survey(response, level, wanted, heading)
        table = show_candidates(response, level, found, heading)
        before += (*table, *_own_up(response, level, step.conditions.suppositions[supposed:]))
        for kind in wanted:
            _define(response, found, kind, Telling(heading, after=before))
    except Undecided as undecided:
        raise undecided.refusal(step, f"the place of the extreme {level.noun}", step.where) from None


def _survey(response: Response, level: Level, wanted: Sequence[str], heading: str) -> Survey:
    """Under downward loads every turning point of the moment is a maximum, which M_min has no need of."""
    try:
        return survey(response, level, heading)
    except Undecided:
        sense = {"max": 1, "min": -1}.get(wanted[0]) if len(wanted) == 1 else None
        if level == Level.MOMENT and sense and is_loaded_one_way(response, sense):
            return survey(response, level, heading, sense)
        raise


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
        step.once(each)
    pending = _pending(response)
    words = prose("the {} does change sign where it was supposed to", level.rate.noun)
    step.when_known(lambda w: w.say("With this value of {}, {}.", listed(pending), words), *pending)
    ends = work.open(work.beam.stations[0].at, work.beam.stations[-1].at)
    inside = work.open(*(each.at for each in work.beam.stations)) - ends
    for symbol in filter(inside.__contains__, pending):
        step.warn_author(
            f"{step.where}: another {symbol.name}, which puts the extreme {level.noun} in another segment, "
            "may be a solution too. Use between to look for it."
        )
    template = "Where the {} changes sign depends on {}, and is checked once that is known."
    return (step.passage(lambda w: w.say(template, level.rate.noun, listed(pending))),)


def _pending(response: Response) -> list[Sym]:
    return sorted(response.work.scope.pending(response.work.joined_inputs), key=lambda symbol: symbol.name)


def _define(response: Response, found: Survey, kind: str, telling: Telling) -> None:
    work, step = response.work, response.work.step
    supposed = len(step.conditions.suppositions)
    outcome = governing(response, found, kind)
    best, level = outcome.best, outcome.best.candidate.level
    name = f"{level.letter}_{kind}"

    def words(each: Contender) -> Prose:
        """A least value that is negative is the largest of its sign, and must not be called least."""
        where = each.candidate.where
        signed = kind != "peak" and each.sense * each.candidate.value > 0
        if signed and (not response.is_free or work.forms.is_never_negative(each.merit)):
            return prose(_OF_ITS_OWN_SIGN[level, kind], where)
        return prose("{} is {} {}", level.noun, KINDS[kind], where)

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
        say = _verdict(response, words(best), len(step.conditions.suppositions) > supposed)
        told = step.passage(lambda w: w.say("{}", say))
        formula, telling = _line(response, outcome, kind, replace(telling, after=(*telling.after, told)))
        step.report(name, plain_text(best.candidate.where))
    symbol = step.new_symbol(step.names.unused(step.labelled(name)), formula, dim=response.dim(level))
    work.define(symbol, formula, telling, always=bool(work.scope.pending(formula)))
    result = Result(level, lambda solved: solved.extreme(level, kind), -1 if kind == "min" else 1)
    step.offer(name, for_every_sample(work, symbol, result))
    step.at_end(lambda _: check_extreme(response, level, kind, symbol))


def _line(response: Response, outcome: Outcome, kind: str, telling: Telling) -> tuple[Expr, Telling]:
    """The formula of an extreme whose place is settled. A value not yet printed is worked there too."""
    work, candidate = response.work, outcome.best.candidate
    value = work.scope.definitions[candidate.symbol]
    assert value.formula and value.telling.shown_as
    if kind == "peak" and (outcome.either_sign or outcome.best.sense < 0):
        size = call("abs", value.symbol)
        if outcome.either_sign or not work.open(size):
            return size, telling
        after = (*telling.after, work.needing(size))
        formula = add(*terms_of(-value.formula)) if value.telling.lead else -value.symbol
        return formula, replace(telling, lead=(size,), after=after)
    if candidate.is_turn:
        return value.symbol, telling
    lead, after = (value.telling.shown_as, *value.telling.lead), (*telling.after, *value.telling.after)
    return value.formula, replace(telling, lead=lead, after=after)


def _verdict(response: Response, words: Prose, supposed: bool) -> Prose:
    work = response.work
    if supposed:
        return prose(
            "Suppose that the {}, which is checked once {} is known.", words, listed(_pending(response))
        )
    if cited := work.forms.take_cited():
        return prose("Since {}, the {}.", listed(cited), words)
    return prose("At the mean values the {}." if work.scope.randoms(work.joined_inputs) else "The {}.", words)
