"""A beam's reactions from equilibrium, with the conditions on its elastic curve if it is indeterminate."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from mathsolve.derivation.definition import Passage, Remark, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import listed, prose
from mathsolve.linear.equations import LinearEquation
from mathsolve.linear.solver import Unknowns
from mathsolve.maths.expr import ZERO, Sym
from mathsolve.maths.units import FORCE
from mathsolve.mechanics.beam.elastic import Elastic
from mathsolve.mechanics.beam.figures import free_body
from mathsolve.mechanics.beam.loads import action_of, is_symmetric, loads_on, resultant, stretch_of
from mathsolve.mechanics.beam.model import Load, LoadedStretch, PointCouple, PointForce, Spread
from mathsolve.mechanics.beam.reactions import HEADING, Reactions, define_mirrored
from mathsolve.mechanics.beam.restraint import parts_of
from mathsolve.mechanics.beam.work import BeamWork
from mathsolve.mechanics.member.model import Place
from mathsolve.mechanics.plane.model import Point
from mathsolve.mechanics.statics.resultants import define_resultant
from mathsolve.mechanics.statics.sums import equilibrium

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth")


def balance(work: BeamWork, loads: Sequence[Load], pivot: Place | None = None) -> LinearEquation:
    """Of the moments about a pivot, or without one of the vertical forces."""
    actions = [action_of(work.step, load) for load in loads]
    return equilibrium(work.step, actions, Point(pivot.name, pivot.at, ZERO) if pivot else "y")


def solve_determinate(work: BeamWork, whole: LoadedStretch, reactions: Reactions) -> Passage:
    """Gives the passage that opens the working."""
    beam = work.beam
    is_pushed = beam.thrusts or any(each.direction.inclined for each in beam.supports)
    if len(beam.bearings) == 2 and not beam.hinges and not is_pushed and is_symmetric(work.step, beam):
        return _solve_symmetric(work, reactions)
    shears = {index: work.unknown(f"V_{beam.stations[index].name}", FORCE) for index in sorted(beam.hinges)}
    parts = [_part(whole, first, last, shears) for first, last in parts_of(beam)]
    opening = work.step.passage(lambda w: _open(work, w, list(shears.values())))
    unknowns: dict[Sym, Remark] = {**reactions.remarks, **dict.fromkeys(shears.values(), "")}
    while parts:
        # Some part of a stable, determinate beam always has just two unknowns left.
        part = next(each for each in parts if len(_unknown_loads(each, unknowns)) == 2)
        parts.remove(part)
        _solve_part(work, part, unknowns, reactions, opening)
    return opening


def _solve_symmetric(work: BeamWork, reactions: Reactions) -> Passage:
    """Each of two supports takes half the load, which needs no figure."""
    left, right = reactions.loads
    (first,) = left.value.symbols
    opening = work.step.passage(lambda w: _open(work, w, []))
    said = work.step.passage(lambda w: w.say("By symmetry, the two upward reactions are equal."))
    equation = balance(work, [left, replace(right, value=first), *work.beam.loads])
    work.solve([replace(equation, heading=HEADING, after=(opening, said))], {first: reactions.remarks[first]})
    define_mirrored(work, reactions, [right], "")
    return opening


def _part(whole: LoadedStretch, first: int, last: int, shears: dict[int, Sym]) -> LoadedStretch:
    """What acts at a hinge is taken with the part to its left."""
    start, end = whole.station(first), whole.station(last)
    loads = loads_on(whole.loads, start, end, (first == 0, True))
    loads += [PointForce(start, shears[first])] if first in shears else []
    loads += [PointForce(end, -shears[last])] if last in shears else []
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


def _unknown_loads(
    part: LoadedStretch, unknowns: dict[Sym, Remark]
) -> list[tuple[Sym, PointForce | PointCouple]]:
    pointed = (load for load in part.loads if not isinstance(load, Spread))
    return [(symbol, load) for load in pointed for symbol in load.value.symbols if symbol in unknowns]


def _solve_part(
    work: BeamWork,
    part: LoadedStretch,
    unknowns: dict[Sym, Remark],
    reactions: Reactions,
    opening: Passage,
) -> None:
    heading = prose("Free body {}", part.symbol) if work.beam.hinges else HEADING
    loads = [_with_resultant(work, part, load, Telling(heading, after=(opening,))) for load in part.loads]
    (first, near), (second, far) = _unknown_loads(part, unknowns)

    right_first = isinstance(far, PointCouple) or second.name in work.step.mentioned
    pivot = (near if right_first else far).place
    found = {symbol: unknowns.pop(symbol) for symbol in (first, second)}
    solve_free_body(
        work,
        replace(part, loads=tuple(loads)),
        pivot,
        found,
        Telling(heading, after=(opening,)),
        reactions.along,
    )


def solve_free_body(
    work: BeamWork,
    body: LoadedStretch,
    pivot: Place,
    unknowns: Unknowns,
    how: Telling,
    along: Mapping[int, Sym] | None,
) -> None:
    """One unknown from the vertical forces, or two with the moments too. Without `along` it is not drawn."""

    def write(w: Writer) -> None:
        w.heading(how.heading)
        w.figure(lambda: [] if along is None else [free_body(work, w, body, along)])

    resultants = (e.value for e in body.loads if isinstance(e, PointForce) and e.place.index < 0)
    after = (*how.after, work.step.passage(write, resultants))
    equations = [balance(work, body.loads, pivot), balance(work, body.loads)][-len(unknowns) :]
    work.solve([replace(each, heading=how.heading, after=after) for each in equations], unknowns)


def _with_resultant(work: BeamWork, part: LoadedStretch, load: Load, telling: Telling) -> Load:
    """A distributed load as one named force."""
    if not isinstance(load, Spread):
        return load
    first, *others = (each for each in work.beam.loads if isinstance(each, Spread))
    alone = not others and not any(first.start.index < i < first.end.index for i in work.beam.hinges)
    name = "W" if alone and "W" not in work.step.names.reserved else work.numbered("W")
    is_part = (
        sum(isinstance(o, Spread) and (o.start, o.end) == (load.start, load.end) for o in part.loads) > 1
    )
    ends = work.place_words(part, load.start), work.place_words(part, load.end)
    force = resultant(load)
    return replace(
        force, value=define_resultant(work.step, name, force.value, load.shape, ends, is_part, telling)
    )


def degree_words(degree: int) -> str:
    return f"to the {_ORDINALS[degree - 1]} degree" if degree <= len(_ORDINALS) else f"to degree {degree}"


def solve_by_integration(
    work: BeamWork, whole: LoadedStretch, reactions: Reactions, elastic: Elastic
) -> Passage:
    """Gives the passage that opens the working."""
    beam = work.beam

    def write(w: Writer) -> None:
        w.heading(HEADING)
        work.cite_order(w)
        w.say("The beam is statically indeterminate {}.", degree_words(beam.degree))
        w.say("The conditions on its elastic curve are needed too, to find {}.", listed(reactions.remarks))
        w.figure(lambda: [free_body(work, w, whole, reactions.along)])

    opening = work.step.passage(write)
    pivot = beam.bearings[-1].at
    equations = [
        replace(each, heading="Equilibrium", after=(opening,))
        for each in (balance(work, whole.loads), balance(work, whole.loads, pivot))
    ]
    for hinge in map(whole.station, sorted(beam.hinges)):
        equation = balance(work, loads_on(whole.loads, whole.start, hinge, (True, False)), hinge)
        body = prose("left of the hinge {}", Sym(hinge.name))
        equations.append(replace(equation, heading="Equilibrium", note=body, after=(opening,)))
    elastic.solve_with(whole, equations, reactions.remarks, opening)
    return opening
