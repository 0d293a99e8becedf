"""Refusing what statics cannot solve: a mechanism, saying what can move, or an indeterminate structure."""

import cmath
import math

from mathsolve.derivation.step import Step
from mathsolve.document.prose import by_count, listed, plain_text
from mathsolve.errors import InputError
from mathsolve.mechanics.plane.model import joined
from mathsolve.mechanics.statics.planning.layout import TINY, cross
from mathsolve.mechanics.statics.planning.matrix import EquilibriumMatrix
from mathsolve.mechanics.statics.planning.network import Unknown

_MOST_NAMED = 8


def check_solvable(step: Step, statics: EquilibriumMatrix) -> None:
    network, degree = statics.network, len(statics.redundant)
    if not statics.is_stable:
        raise _unsupported(step, statics) or _collinear(step, statics) or _linkage(step, statics)
    if degree and not network.is_truss:
        raise step.keys["supports"].error(
            f"this frame is statically indeterminate to degree {degree}, which is not supported",
            f"Release {_restraints(degree)}: change a fixed end to a pin or a pin to a roller, "
            "or add a hinge. A straight member under transverse loads can be solved as a beam.",
        )
    if degree and "EA" not in step.keys:
        raise InputError(
            f"this truss is statically indeterminate to degree {degree}, so its forces depend on the "
            "stiffness EA of its members",
            step.where,
            "Add EA: one stiffness for all members, or one for each, as in EA: {A-B: E*A_1, ...}.",
        )


def _restraints(number: int) -> str:
    return by_count(number, "one restraint", f"{number} restraints")


def _names(names: list[str]) -> str:
    more = [f"{len(names) - _MOST_NAMED} more"] if len(names) > _MOST_NAMED else []
    return plain_text(listed([*names[:_MOST_NAMED], *more]))


def _heading(way: complex) -> str:
    degrees = round(math.degrees(cmath.phase(way)), 1) % 180
    return {0.0: "horizontally", 90.0: "vertically"}.get(degrees, f"at {degrees:.4g} deg to the x axis")


def _unsupported(step: Step, statics: EquilibriumMatrix) -> InputError | None:
    """The refusal of a structure that can move as a whole."""
    layout, field = statics.layout, step.keys["supports"]
    reactions = [each for each in statics.network.unknowns if each.external]
    start = f"the {statics.network.noun} is unstable"
    if not reactions:
        return field.error(f"{start}: it has no supports", "Add some, as in supports: {A: pin, B: roller}.")
    crossings = (layout.crossing(reactions[0], each) for each in reactions)
    centre = next((place for place in crossings if place is not None), None)
    wrenches = [layout.wrenches[each] for each in reactions]
    if centre is None:
        return field.error(
            f"{start}: its reactions are all parallel, so it can slide {_heading(1j * wrenches[0].force)}",
            "Make one of the supports a pin.",
        )
    if any(abs(moment - cross(centre, force)) > TINY for force, moment in wrenches):
        return None
    at = next((name for name, place in layout.places.items() if abs(place - centre) < TINY), "one point")
    return field.error(
        f"{start}: its reactions are concurrent, all passing through {at}, so it can turn about that point",
        "Add a support, or turn a roller so that its reaction misses that point.",
    )


def _collinear(step: Step, statics: EquilibriumMatrix) -> InputError | None:
    """The refusal of a joint that is held along one line only."""
    network, wrenches = statics.network, statics.layout.wrenches
    holding: dict[int, list[Unknown]] = {
        index: [] for index, part in enumerate(network.parts) if not part.member
    }
    for unknown in network.unknowns:
        for end in unknown.ends:
            holding.get(end.part, []).append(unknown)
    for index, unknowns in holding.items():
        if all(abs(cross(wrenches[unknowns[0]].force, wrenches[each].force)) < TINY for each in unknowns):
            (joint,) = network.parts[index].points
            bars = [joined(*each.points) for each in unknowns if each.kind == "link"]
            holders = f"the collinear bars {_names(bars)}" if len(bars) > 1 else f"the bar {bars[0]}"
            return step.keys["members"].error(
                f"the {network.noun} is a mechanism: the joint {joint} can move at right angles to {holders}",
                f"Brace {joint} with another member, or write a bar that runs through it as one chain.",
            )
    return None


def _linkage(step: Step, statics: EquilibriumMatrix) -> InputError:
    network, motion = statics.network, statics.free_motion()
    moves = {point: abs(statics.displacement(motion, part, point)) for point, part in network.holders.items()}
    largest = max(moves.values())
    moving = [point for point in network.model.points if moves.get(point, 0) > 1e-6 * largest]
    lacking = len(statics.freedoms) - len(statics.primary)
    remedy = f"Add {_restraints(lacking)}: a bracing member or a support."
    if statics.redundant:
        remedy = (
            "Counting members does not show this: some restraints are in line or repeat others. " + remedy
        )
    return step.keys["members"].error(
        f"the {network.noun} is a mechanism: {_names(moving)} can move without any member changing its shape",
        remedy,
    )
