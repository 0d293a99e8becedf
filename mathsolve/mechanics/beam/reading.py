"""Reading a beam, and refusing what cannot be built."""

from collections.abc import Iterator, Mapping
from contextlib import nullcontext
from dataclasses import replace

from mathsolve.derivation.step import Step
from mathsolve.maths.exact.rational import gap, simplest
from mathsolve.maths.expr import ZERO, Expr, Sym, is_zero, rel
from mathsolve.maths.notation import Row
from mathsolve.maths.polynomials import multiplied_out
from mathsolve.maths.units import LENGTH, RIGIDITY
from mathsolve.mechanics.beam.loads import spreads
from mathsolve.mechanics.beam.model import Beam, Load, PointCouple, PointForce
from mathsolve.mechanics.beam.restraint import check_restraint
from mathsolve.mechanics.member.closed_forms import ClosedForms
from mathsolve.mechanics.member.loads import signed
from mathsolve.mechanics.member.model import Place
from mathsolve.mechanics.member.stations import Spot, Spots, arrange
from mathsolve.mechanics.plane import model as plane
from mathsolve.mechanics.plane.loading import intensities, read_loads, read_supports
from mathsolve.mechanics.position import Coordinate, MemberInput
from mathsolve.mechanics.statics.sums import times
from mathsolve.problem.fields import Field, match_word


def read_beam(step: Step, forms: ClosedForms) -> tuple[Beam, Coordinate]:
    spots = Spots(step, "beam")
    supports = read_supports(step, step.keys["supports"], spots.point)
    coordinate = Coordinate(step)
    applied = [load for field in step.items("loads") for load in _read_load(step, field, spots, coordinate)]
    with coordinate.along():
        rigidity = step.expr(step.keys["EI"], RIGIDITY) if "EI" in step.keys else None
    hinges = [(field, spots.position(field)) for field in step.items("hinges")]
    for source, value in intensities(applied) + (
        [(MemberInput(step.keys["EI"], "EI"), rigidity)] if rigidity else []
    ):
        coordinate.note(source, value)
    coordinate.settle(spots.positions())
    applied = [_by_its_ends(load, coordinate.x) for load in applied]
    stations, places = arrange(step, forms, list(spots.points.values()), spots.others)
    placed = tuple(_placed(load, places) for load in applied)
    held = (plane.Support(places[each.at], each.kind, each.direction, each.field) for each in supports)
    beam = Beam(
        stations,
        tuple(sorted(held, key=lambda support: support.at.index)),
        frozenset(places[spot].index for _, spot in hinges),
        placed,
        tuple(part for load in placed for part in _across(step, load) if not is_zero(part.value)),
        tuple(thrust for load in placed if not is_zero(thrust := _along(load))),
        {},
        rigidity,
    )
    if rigidity and coordinate.x in rigidity.symbols:
        ends = stations[0].at, stations[-1].at
        coordinate.require_positive(rigidity, ends, step.keys["EI"], "EI must be positive all along the beam")
        if step.scope.randoms(Row(beam.positions)):
            raise step.keys["EI"].error(
                "EI cannot vary along a beam with random positions", "Give them values."
            )
    elif rigidity:
        where = step.keys["EI"].where
        step.require(rel(rigidity, ">", ZERO), "EI must be positive, but {}", "Check its sign.", where)
    for field, spot in hinges:
        _check_hinge(beam, field, places[spot])
    check_restraint(beam, step.keys["supports"])
    return replace(beam, settlements=_settlements(step, beam, spots)), coordinate


def _read_load(
    step: Step, field: Field, spots: Spots, coordinate: Coordinate
) -> tuple[plane.Load[Spot], ...]:
    """x is the position in a distributed load, but not in where a load is placed."""

    def position(field: Field) -> Spot:
        with step.reading_x_as(None):
            return spots.position(field)

    is_distributed = any(match_word(key.scalar or "", ["distributed"]) for key, _ in field.entries or ())
    with coordinate.along() if is_distributed else nullcontext():
        return read_loads(step, field, position)


def _by_its_ends(load: plane.Load[Spot], x: Sym) -> plane.Load[Spot]:
    """A distributed load that is written in x, as its values at its two ends."""
    if not isinstance(load, plane.Distributed) or x not in (load.first + load.last).symbols:
        return load
    if load.first != load.last or len(multiplied_out(load.first, x, lambda _: 1) or ()) != 2:
        raise load.field.error(
            "this distributed load is written in x, but does not vary linearly, as a load on a beam must",
            "Divide it into lengths that do, each as in distributed: [w_1, w_2].",
        )
    first, last = (simplest(load.first.subs({x: each.at})) for each in (load.start, load.end))
    return replace(load, first=first, last=last)


def _placed(load: plane.Load[Spot], places: Mapping[Spot, Place]) -> plane.Load[Place]:
    if isinstance(load, plane.Force):
        return plane.Force(places[load.at], load.size, load.direction, load.field)
    if isinstance(load, plane.Couple):
        return plane.Couple(places[load.at], load.size, load.ccw, load.field)
    (start, first), (end, last) = sorted(
        [(places[load.start], load.first), (places[load.end], load.last)], key=lambda each: each[0].index
    )
    if start.index == end.index:
        raise load.field.error(
            "this load starts and ends at the same position, so it has zero length",
            "Give two different positions, or use a force.",
        )
    return plane.Distributed(start, end, first, last, load.direction, load.field)


def _across(step: Step, load: plane.Load[Place]) -> Iterator[Load]:
    if isinstance(load, plane.Force):
        yield PointForce(load.at, signed(load.size) * load.direction.y)
    elif isinstance(load, plane.Couple):
        yield PointCouple(load.at, signed(load.size) * (1 if load.ccw else -1))
    else:
        falling = abs(step.sample(load.first)) > abs(step.sample(load.last))
        for part in spreads(load.start, load.end, signed(load.first), signed(load.last), falling):
            yield replace(part, value=part.value * load.direction.y)


def _along(load: plane.Load[Place]) -> Expr:
    if isinstance(load, plane.Distributed):
        mean = signed(load.first) if load.first == load.last else (load.first + load.last) / 2
        return times(mean, gap(load.start.at, load.end.at)) * load.direction.x
    return signed(load.size) * load.direction.x if isinstance(load, plane.Force) else ZERO


def _check_hinge(beam: Beam, field: Field, place: Place) -> None:
    if not place.name:
        raise field.error(
            f"the hinge at {field.text()} needs a name", "Add a point there, and list its name in hinges."
        )
    if place.index in (0, len(beam.stations) - 1):
        raise field.error(
            f"the hinge {place.name} is at an end of the beam, where it joins nothing",
            "Leave it out. An end that is held but free to turn is a pin among the supports.",
        )
    if place.index in beam.clamps:
        raise field.error(
            f"{place.name} is both a hinge and a fixed support, and which side is fixed cannot be told",
            "Make the support a pin, or treat the two sides as two beams.",
        )
    for load in beam.applied:
        if isinstance(load, plane.Couple) and load.at.index == place.index and not is_zero(load.size):
            raise load.field.error(
                f"a couple cannot act on the hinge {place.name}, which carries no moment",
                "Put the couple on one side of the hinge.",
            )


def _settlements(step: Step, beam: Beam, spots: Spots) -> dict[int, Expr]:
    bearings = {support.at.name: support.at.index for support in beam.bearings}
    cause = "{} cannot settle, since no support holds the beam up there"
    moved = spots.settlements(LENGTH, bearings, cause, f"The supports are at {', '.join(bearings)}.")
    if moved and beam.degree and beam.rigidity is None:
        raise step.keys["settlements"].error(
            "the beam is statically indeterminate, so what a settlement does depends on its stiffness EI",
            "Add EI: E*I to the beam.",
        )
    return {bearings[name]: amount for name, amount in moved.items()}
