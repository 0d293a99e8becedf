"""The reactions of a statically determinate beam, from the whole beam or from its parts between hinges."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from mathsolve.derivation.definition import LateWords, Passage, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Prose, Words, listed, prose
from mathsolve.linear.equations import LinearEquation
from mathsolve.maths.exact.rational import gap, simplest
from mathsolve.maths.expr import Expr, Sym
from mathsolve.maths.units import FORCE
from mathsolve.mechanics.beam.figures import free_body
from mathsolve.mechanics.beam.loads import (
    Resultant,
    loads_on,
    resultant,
    stretch_of,
    sum_of_forces,
    sum_of_moments,
)
from mathsolve.mechanics.beam.model import Couple, Force, Load, LoadedStretch, Spread
from mathsolve.mechanics.beam.reactions import HEADING, Reactions
from mathsolve.mechanics.beam.restraint import parts_of
from mathsolve.mechanics.beam.work import BeamWork
from mathsolve.mechanics.member.model import Place
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.plane.labels import SUM_Y, sum_moments


def moments_about(work: BeamWork, loads: Sequence[Load | Resultant], pivot: Place) -> LinearEquation:
    level = work.step.sample(pivot.at)
    total = sum_of_moments(loads, pivot.at, lambda at: work.step.sample(at) < level)
    return LinearEquation(sum_moments(pivot.name), total)


def vertical(loads: Sequence[Load | Resultant]) -> LinearEquation:
    return LinearEquation(SUM_Y, sum_of_forces(loads))


def solve_determinate(work: BeamWork, whole: LoadedStretch, reactions: Reactions) -> Passage:
    """Gives the passage that opens the working."""
    beam = work.beam
    shears = {index: work.unknown(f"V_{beam.stations[index].name}", FORCE) for index in sorted(beam.hinges)}
    parts = [_part(whole, first, last, shears) for first, last in parts_of(beam)]
    opening = work.step.passage(lambda w: _open(work, w, list(shears.values())))
    unknowns: dict[Sym, LateWords] = {**reactions.remarks, **dict.fromkeys(shears.values(), "")}
    while parts:
        # Some part of a stable, determinate beam always has just two unknowns left.
        part = next(each for each in parts if len(_unknown_loads(each, unknowns)) == 2)
        parts.remove(part)
        _solve_part(work, part, unknowns, reactions, opening)
    return opening


def _part(whole: LoadedStretch, first: int, last: int, shears: dict[int, Sym]) -> LoadedStretch:
    """What acts at a hinge is taken with the part to its left."""
    start, end = whole.station(first), whole.station(last)
    loads = loads_on(whole.loads, start, end, (first == 0, True))
    loads += [Force(start, shears[first])] if first in shears else []
    loads += [Force(end, -shears[last])] if last in shears else []
    return stretch_of(whole.stations[first : last + 1], loads)


def _open(work: BeamWork, w: Writer, shears: Sequence[Sym]) -> None:
    w.heading(HEADING)
    work.cite_order(w)
    if shears:
        hinges = listed(Sym(work.beam.stations[index].name) for index in sorted(work.beam.hinges))
        w.say(
            "A hinge carries no moment. Take the beam apart at {}, where the shear {} acts down on the part "
            "to the left and up on the part to the right.",
            hinges,
            listed(shears, "or"),
        )


def _unknown_loads(part: LoadedStretch, unknowns: dict[Sym, LateWords]) -> list[tuple[Sym, Force | Couple]]:
    pointed = (load for load in part.loads if not isinstance(load, Spread))
    return [(symbol, load) for load in pointed for symbol in load.value.symbols if symbol in unknowns]


def _solve_part(
    work: BeamWork,
    part: LoadedStretch,
    unknowns: dict[Sym, LateWords],
    reactions: Reactions,
    opening: Passage,
) -> None:
    heading = prose("Free body {}", part.symbol) if work.beam.hinges else HEADING
    loads = list(_with_resultants(work, part, heading, opening))
    (first, near), (second, far) = _unknown_loads(part, unknowns)

    def write(w: Writer) -> None:
        w.heading(heading)
        if not work.beam.hinges and not any(isinstance(load, Resultant) for load in loads):
            w.say("Take the whole beam as a free body.")
        w.figure(lambda: [free_body(work, w, part, loads, reactions.along)])

    drawn = work.step.passage(write, [load.value for load in loads if isinstance(load, Resultant)])
    right_first = isinstance(far, Couple) or second.name in work.step.mentioned
    equations = [moments_about(work, loads, (near if right_first else far).place), vertical(loads)]
    if isinstance(far, Couple):
        equations.reverse()
    told = [replace(each, heading=heading, after=(opening, drawn)) for each in equations]
    work.solve(told, {symbol: unknowns.pop(symbol) for symbol in (first, second)})


def _with_resultants(
    work: BeamWork, part: LoadedStretch, heading: Words, opening: Passage
) -> Iterator[Load | Resultant]:
    spreads = [load for load in work.beam.loads if isinstance(load, Spread)]
    alone = len(spreads) == 1 and not any(
        spreads[0].start.index < i < spreads[0].end.index for i in work.beam.hinges
    )
    for load in part.loads:
        if not isinstance(load, Spread):
            yield load
            continue
        force = resultant(load)
        sign, size = split_sign(force.value)
        size = simplest(size) if all(map(work.open, size.symbols)) and len(size.symbols) > 1 else size
        plain = alone and "W" not in work.step.names.reserved
        symbol = work.unknown("W" if plain else work.numbered("W"), FORCE)
        telling = Telling(heading, _resultant_words(work, part, load, force.at), after=(opening,))
        yield Resultant(force.at, sign * work.define(symbol, size, telling))


def _resultant_words(work: BeamWork, part: LoadedStretch, load: Spread, at: Expr) -> Prose:
    shared = sum(isinstance(o, Spread) and (o.start, o.end) == (load.start, load.end) for o in part.loads) > 1
    return prose(
        "The {} {} from {} to {} acts at {} from {}, with the resultant",
        "uniform" if load.shape == "uniform" else "triangular",
        "part of the load" if shared else "load",
        work.place_words(part, load.start),
        work.place_words(part, load.end),
        gap(part.start.at, at),
        Sym(part.start.name),
    )
