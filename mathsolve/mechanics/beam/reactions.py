"""The reactions as unknowns: their names, their senses, and those along the beam."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from operator import methodcaller

from mathsolve.derivation.definition import ANTICLOCKWISE, RIGHTWARD, UPWARD, Passage, Remark, Telling
from mathsolve.document.prose import listed, prose
from mathsolve.linear.equations import LinearEquation
from mathsolve.maths.expr import ZERO, Expr, Sym, add, is_zero
from mathsolve.maths.units import FORCE, MOMENT
from mathsolve.mechanics.beam.model import Level, PointCouple, PointForce
from mathsolve.mechanics.beam.resampling import solved_anew
from mathsolve.mechanics.beam.work import BeamWork
from mathsolve.mechanics.member.model import Place
from mathsolve.mechanics.member.sampling.results import for_every_sample
from mathsolve.mechanics.plane.model import Support
from mathsolve.mechanics.statics.sums import SUM_X

HEADING = "Reactions"
_UP, _RIGHT, _ANTICLOCKWISE = (replace(each, drawn=True) for each in (UPWARD, RIGHTWARD, ANTICLOCKWISE))


@dataclass(frozen=True)
class Reactions:
    """`loads` are the reactions across the beam as they act on it. `along` are the others, by station."""

    loads: tuple[PointForce | PointCouple, ...]
    remarks: dict[Sym, Remark]
    along: dict[int, Sym]


def name_reactions(work: BeamWork) -> Reactions:
    loads: list[PointForce | PointCouple] = []
    remarks: dict[Sym, Remark] = {}
    along = {}
    for support in work.beam.supports:
        place, name = support.at, support.at.name
        if not is_zero(support.direction.y):
            force = work.unknown(f"{name}_y", FORCE)
            loads.append(PointForce(place, force))
            remarks[force], work.meanings[force] = _UP, "vertical reaction"
        if support.kind == "fixed":
            couple = work.unknown(f"M_{name}", MOMENT)
            loads.append(PointCouple(place, couple))
            remarks[couple], work.meanings[couple] = _ANTICLOCKWISE, "reaction couple"
        if support.kind != "roller" or not is_zero(support.direction.x):
            along[place.index] = work.unknown(f"{name}_x", FORCE)
            work.meanings[along[place.index]] = "horizontal reaction"
    return Reactions(tuple(loads), remarks, along)


def offer_across(work: BeamWork, reactions: Reactions) -> None:
    """The reactions across the beam, once they are solved."""
    for load in reactions.loads:
        is_force, symbol = isinstance(load, PointForce), load.value
        assert isinstance(symbol, Sym)
        name = f"{load.place.name}_y" if is_force else f"M_{load.place.name}"
        result = solved_anew(
            work.beam, Level.MOMENT, methodcaller("force" if is_force else "couple", load.place.index)
        )
        work.step.offer(name, for_every_sample(work, symbol, result) if work.step.wants(name) else symbol)


def define_mirrored(
    work: BeamWork, reactions: Reactions, loads: Iterable[PointForce | PointCouple], say: str
) -> None:
    """These reactions of a symmetric beam, from those on its left half."""
    held = [each.at.index for each in work.beam.bearings]
    values = {(type(each), each.place.index): each.value for each in reactions.loads}
    for load in loads:
        (symbol,), twin = load.value.symbols, values[type(load), held[-1 - held.index(load.place.index)]]
        telling = Telling(HEADING, say, remark=reactions.remarks[symbol], means=work.meanings[symbol])
        work.define(symbol, twin if isinstance(load, PointForce) else -twin, telling)


def _define_resultant(work: BeamWork, roller: Support[Place], upward: Expr) -> None:
    """The reaction of an inclined roller along its own line, named as `structure` names it."""
    name = f"R_{roller.at.name}"
    if work.step.label in work.labels_of("structure"):  # Such a step has the first claim to the name.
        cause = f"{work.step.labelled(name)} is left to the structure step of this file"
        work.step.withhold(name, cause, f"Give the beam a label, such as 'as: beam', and write {name}_beam.")
        return
    say = prose("The whole reaction of the roller at {}, along its line, is", Sym(roller.at.name))
    symbol = work.define(work.unknown(name, FORCE), upward / roller.direction.y, Telling(HEADING, say))
    work.step.offer(name, symbol)


def define_along(work: BeamWork, reactions: Reactions, opening: Passage) -> None:
    """The horizontal reactions, which have no part in the bending."""
    beam, step = work.beam, work.step
    across = {load.place.index: load.value for load in reactions.loads if isinstance(load, PointForce)}
    thrusts: list[Expr] = list(beam.thrusts)
    holding: dict[str, Sym] = {}
    for support in beam.supports:
        name, way = f"{support.at.name}_x", support.direction
        if (symbol := reactions.along.get(support.at.index)) is None:
            continue
        if way.inclined:
            say = prose("The roller at {} pushes along its own line.", Sym(support.at.name))
            work.define(
                symbol, across[support.at.index] * (way.x / way.y), Telling(HEADING, say, remark=_RIGHT)
            )
            step.offer(name, symbol)
            thrusts.append(symbol)
            _define_resultant(work, support, across[support.at.index])
        else:
            holding[name] = symbol
    if len(holding) > 1 and thrusts:
        for name in holding:
            cause = (
                f"{name} is statically indeterminate, since {len(holding)} supports share the horizontal load"
            )
            step.withhold(name, cause, "Make all supports but one rollers.")
        return
    for name, symbol in holding.items():
        step.offer(name, symbol)
        if len(holding) > 1:
            say = prose("No load acts along the beam, so {} vanish.", listed(holding.values()))
            work.define(symbol, ZERO, Telling(HEADING, say if symbol == next(iter(holding.values())) else ""))
        else:
            equation = LinearEquation(SUM_X, add(symbol, *thrusts), heading=HEADING, after=(opening,))
            work.solve([equation], {symbol: _RIGHT})
