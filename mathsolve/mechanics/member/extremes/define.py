"""Defining the greatest value of a quantity, the least, and the largest magnitude."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from mathsolve.derivation.definition import Branch, Passage, Telling
from mathsolve.document.prose import Prose, Words, listed, plain_text, prose
from mathsolve.maths.exact.order import positive_first
from mathsolve.maths.expr import Expr, Sym, call, terms_of
from mathsolve.mechanics.member.checks import check_extreme
from mathsolve.mechanics.member.closed_forms import Undecided
from mathsolve.mechanics.member.extremes.candidates import Candidate, Survey, survey
from mathsolve.mechanics.member.extremes.governing import Contender, governing
from mathsolve.mechanics.member.extremes.listing import is_plotted, show_candidates
from mathsolve.mechanics.member.quantity import KINDS, Quantity, in_decimals
from mathsolve.mechanics.member.sampling.results import for_every_sample
from mathsolve.mechanics.member.work import MemberWork

_WORDS = {
    "max": "{} is algebraically greatest {}",
    "min": "{} is algebraically least {}",
    "peak": "{} is largest in magnitude {}",
}
_MEANS = {"max": "greatest {}", "min": "least {}", "peak": "largest {}"}


def offer_extremes(quantity: Quantity) -> None:
    """M_max, M_min and M_peak, of which those that something asks for are worked out."""
    step = quantity.work.step
    names = {kind: f"{quantity.letter}_{kind}" for kind in KINDS}
    wanted = {kind: name for kind, name in names.items() if step.wants(name)}
    found = extremes(quantity, wanted, f"Extreme {quantity.noun}") if wanted else {}
    for kind in sorted(KINDS, key=found.__contains__):
        step.offer(names[kind], found.get(kind))


def extremes(quantity: Quantity, names: Mapping[str, str], heading: Words) -> dict[str, Sym]:
    """Define one extreme for each kind in `names`, under its name there."""
    step = quantity.work.step
    before = (*quantity.whole_working(), *quantity.diagram())
    quantity.work.forms.take_cited()
    try:
        supposed = len(step.conditions.suppositions)
        found = _survey(quantity, list(names), heading)
        quantity.candidates = found.marks
        winners: dict[Candidate, Expr] = {}
        table = show_candidates(quantity, found, heading, winners)
        before += (*table, *_tell_suppositions(quantity, step.conditions.suppositions[supposed:]))
        telling = Telling(heading, after=before)
        return {kind: _define(quantity, found, kind, name, telling, winners) for kind, name in names.items()}
    except Undecided as undecided:
        raise undecided.refusal(step, f"the place of the extreme {quantity.noun}", step.where) from None


def _survey(quantity: Quantity, kinds: Sequence[str], heading: Words) -> Survey:
    """Under downward loads every turning point of a moment is a maximum, which M_min has no need of."""
    try:
        return survey(quantity, heading)
    except Undecided:
        sense = {"max": 1, "min": -1}.get(kinds[0]) if len(kinds) == 1 else None
        if sense and quantity.is_extreme_at_ends(sense):
            return survey(quantity, heading, sense)
        raise


def _tell_suppositions(quantity: Quantity, supposed: Sequence[Expr]) -> tuple[Passage, ...]:
    """Say in words what was supposed of the turning points. The conditions themselves are only checked."""
    work, step, rate = quantity.work, quantity.work.step, quantity.rate.noun
    if not supposed:
        return ()
    for each in supposed:
        step.once(each)
    pending = _pending(work)
    confirmed = "With this value of {}, the {} does change sign where it was supposed to."
    step.when_known(lambda w: w.say(confirmed, listed(pending), rate), *pending)
    first, *_, last = stations = quantity.stations
    inside = work.open(*(each.at for each in stations)) - work.open(first.at, last.at)
    for symbol in filter(inside.__contains__, pending):
        step.warn_author(
            f"{step.where}: another {symbol.name}, which puts the extreme {quantity.noun} in another "
            "segment, may be a solution too. Use between to look for it."
        )
    template = "Where the {} changes sign depends on {}, and is checked once that is known."
    return (step.passage(lambda w: w.say(template, rate, listed(pending))),)


def _pending(work: MemberWork) -> list[Sym]:
    return sorted(work.scope.pending(work.joined_inputs), key=lambda symbol: symbol.name)


def _define(
    quantity: Quantity, found: Survey, kind: str, name: str, telling: Telling, winners: dict[Candidate, Expr]
) -> Sym:
    """`winners` has the candidates that an extreme has worked out, each with its value by that name."""
    work, step = quantity.work, quantity.work.step
    supposed = len(step.conditions.suppositions)
    outcome = governing(work, found, kind)
    best = outcome.best

    def words(each: Contender) -> Prose:
        """A least value that is negative is the largest of its sign, and must not be called least."""
        where = each.candidate.where
        signed = kind in quantity.signed_words and each.sense * each.candidate.value > 0
        if signed and (not work.is_free or work.forms.is_never_negative(each.merit)):
            return prose(quantity.signed_words[kind], where)
        return prose(_WORDS[kind], quantity.noun, where)

    def value(each: Contender) -> Expr:
        return (each.sense if kind == "peak" else 1) * each.candidate.symbol

    turned = -1 if kind == "peak" and best.sense < 0 else 1
    sense = None if kind == "peak" else quantity.sense
    telling = replace(telling, means=_MEANS[kind].format(quantity.full_noun), sense=sense)
    if outcome.rivals:
        field = (best, *outcome.rivals)
        branches = tuple(
            Branch(plain_text(each.candidate.where), prose("the {}", words(each))) for each in field
        )
        formula: Expr = call("min" if kind == "min" else "max", *map(value, field))
        telling = replace(telling, branches=branches)
    else:
        say = _verdict(work, words(best), len(step.conditions.suppositions) > supposed)
        read = prose("From the diagram, the {}.", words(best))
        told = step.passage(lambda w: w.say("{}", read if is_plotted(quantity, found, w) else say))
        telling = replace(telling, after=(*telling.after, told))
        if outcome.either_sign:
            formula = call("abs", best.candidate.symbol)
        elif best.candidate in winners:
            formula = turned * winners[best.candidate]
        else:
            formula, telling = _line(work, best.candidate, turned, telling)
        step.report(name, plain_text(best.candidate.where))
    symbol = step.new_symbol(step.names.unused(step.labelled(name)), formula, dim=quantity.dim)
    work.define(symbol, formula, telling, always=bool(work.scope.pending(formula)))
    if not (outcome.rivals or outcome.either_sign):
        winners.setdefault(best.candidate, turned * symbol)
    sampled = for_every_sample(work, symbol, quantity.sampled_extreme(kind))
    step.at_end(lambda _: check_extreme(quantity, kind, symbol, name))
    return sampled


def _line(work: MemberWork, candidate: Candidate, sign: int, telling: Telling) -> tuple[Expr, Telling]:
    """An extreme is worked on one line, as in M_peak = |M(B)| = Pa. A `sign` of -1 takes the magnitude."""
    value = work.scope.definitions[candidate.symbol]
    own = value.telling
    assert value.formula and own.shown_as
    *lead, formula = (
        each if sign > 0 else positive_first(terms_of(-each)) for each in (*own.lead, value.formula)
    )
    name = own.shown_as if sign > 0 else call("abs", own.shown_as)
    remark = partial(in_decimals, formula) if own.remark else ""
    return formula, replace(telling, lead=(name, *lead), after=(*telling.after, *own.after), remark=remark)


def _verdict(work: MemberWork, words: Prose, supposed: bool) -> Prose:
    if supposed:
        return prose("Suppose that the {}, which is checked once {} is known.", words, listed(_pending(work)))
    if cited := work.forms.take_cited():
        return prose("Since {}, the {}.", listed(cited), words)
    return prose("At the mean values the {}." if work.scope.randoms(work.joined_inputs) else "The {}.", words)
