"""Refusing a beam that is a mechanism, with what can move."""

from itertools import groupby, pairwise

from mathsolve.document.prose import by_count
from mathsolve.maths.expr import is_zero
from mathsolve.mechanics.beam.model import Beam
from mathsolve.problem.fields import Field


def parts_of(beam: Beam) -> list[tuple[int, int]]:
    """The first and last stations of the parts between hinges."""
    return list(pairwise([0, *sorted(beam.hinges), len(beam.stations) - 1]))


def check_restraint(beam: Beam, field: Field) -> None:
    if motion := _motion(beam):
        remedy = (
            "Add a support or fix one, or take a hinge away." if beam.hinges else "Add a support or fix one."
        )
        raise field.error(f"the beam is a mechanism: {motion}", remedy)
    if any(support.kind != "roller" or is_zero(support.direction.y) for support in beam.supports):
        return
    if any(support.direction.inclined for support in beam.supports):
        raise field.error(
            "the beam stands on rollers alone, and an inclined one lets it slide as a mechanism",
            "Make one support a pin, or describe the beam with structure.",
        )
    if beam.thrusts:
        raise field.error(
            "the beam is a mechanism: its reactions are parallel, and a load slides it along its length",
            "Make one support a pin.",
        )


def _motion(beam: Beam) -> str:
    """A part is held by a fixed support or at two points, and then holds the hinges at its ends."""
    held = {support.at.index for support in beam.bearings}
    parts, clamps = parts_of(beam), beam.clamps
    loose = set(parts)

    def within(indices: set[int] | frozenset[int], first: int, last: int) -> list[int]:
        return sorted(index for index in indices if first <= index <= last)

    while firm := {part for part in loose if within(clamps, *part) or len(within(held, *part)) > 1}:
        loose -= firm
        held.update(*firm)
    run = next((list(group) for moves, group in groupby(parts, loose.__contains__) if moves), None)
    if run is None:
        return ""
    names = [station.name for station in beam.stations]
    first, last = run[0][0], run[-1][1]
    subject = "it" if len(run) == len(parts) else f"the part from {names[first]} to {names[last]}"
    if len(run) > 1:
        hinges = ", ".join(names[start] for start, _ in run[1:])
        return by_count(len(run) - 1, "{} can fold at the hinge {}", "{} can fold at the hinges {}").format(
            subject, hinges
        )
    pivots = within(held, first, last)
    return f"{subject} can turn about {names[pivots[0]]}" if pivots else f"{subject} can move up and down"
