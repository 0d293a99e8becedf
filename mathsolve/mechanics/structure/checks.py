"""Self-checks by other routes than the working took."""

from collections.abc import Iterator, Mapping

from mathsolve.derivation.step import Step
from mathsolve.maths.expr import Sym
from mathsolve.mechanics.plane.model import Couple, Force
from mathsolve.mechanics.statics.planning.layout import Wrench, cross
from mathsolve.mechanics.statics.planning.matrix import EquilibriumMatrix
from mathsolve.mechanics.statics.planning.network import Unknown
from mathsolve.mechanics.statics.working.case import Case
from mathsolve.mechanics.statics.working.geometry import Geometry
from mathsolve.mechanics.structure.stiffness import Stiffness

_TOLERANCE = 1e-7
_UNUSED_POINT = 0.8137 + 0.6421j


def check_forces(step: Step, statics: EquilibriumMatrix, real: Case) -> dict[Unknown, float]:
    """Compare the working with a solution of all equations at once, and give every unknown's value."""
    layout, noun = statics.layout, statics.network.noun
    found = {
        unknown: float(layout.value(value)) / (layout.size if unknown.kind == "couple" else 1)
        for unknown, value in real.values.items()
    }
    loads = list(_loads(statics))
    redundants = [effect for each in statics.redundant for effect in statics.effect(each, found[each])]
    forces = statics.forces([*loads, *redundants])
    scale = max((*map(abs, forces.values()), *(abs(force) + abs(moment) for _, (force, moment) in loads)))
    step.check(
        f"the forces in the {noun} agree with a solution of all its equations of equilibrium at once",
        all(
            abs(value - forces.get(unknown, value)) <= _TOLERANCE * scale for unknown, value in found.items()
        ),
    )
    forces |= found
    reactions = (effect for each in forces if each.external for effect in statics.effect(each, forces[each]))
    moment = sum(moment - cross(_UNUSED_POINT, force) for _, (force, moment) in (*loads, *reactions))
    step.check(
        f"the whole {noun} is in equilibrium about a point that the working does not use",
        abs(moment) <= _TOLERANCE * scale,
    )
    return forces


def _loads(statics: EquilibriumMatrix) -> Iterator[tuple[int, Wrench]]:
    """The loads as they were given, with Simpson's rule in the place of resultants."""
    layout = statics.layout
    for part, load in statics.network.loads:
        if isinstance(load, Force):
            yield part, layout.force(load.at, float(layout.value(load.size)) * layout.way(load.direction))
        elif isinstance(load, Couple):
            yield part, Wrench(0j, (1 if load.ccw else -1) * float(layout.value(load.size)) / layout.size)
        else:
            start, end = layout.places[load.start], layout.places[load.end]
            first, last = float(layout.value(load.first)), float(layout.value(load.last))
            for along, weight in ((0, 1 / 6), (0.5, 4 / 6), (1, 1 / 6)):
                size = weight * (first + along * (last - first)) * abs(end - start) * layout.size
                force = size * layout.way(load.direction)
                yield part, Wrench(force, cross(start + along * (end - start), force))


def check_deformation(
    geometry: Geometry,
    statics: EquilibriumMatrix,
    stiffness: Stiffness,
    forces: Mapping[Unknown, float],
    displacements: Mapping[tuple[str, complex], Sym],
) -> None:
    """Fit the joints to the members' new lengths, and compare that motion with virtual work."""
    step, layout, network = geometry.step, statics.layout, statics.network
    flexibilities = {}
    for link, value in stiffness.values.items():
        start, end = (layout.places[point] for point in link.points)
        flexibilities[link] = abs(end - start) * layout.size / float(layout.value(value))
    elongations = {link: forces[link] * each for link, each in flexibilities.items()}
    motion = statics.motion(elongations)
    # Where the supports take all the load, the elongations are only rounding errors.
    typical = max(map(abs, forces.values()), default=0) * min(flexibilities.values(), default=0)
    slack = 10 * _TOLERANCE * max(map(abs, (typical, *motion.values(), *elongations.values())))
    if statics.redundant:
        gaps = (
            elongations.get(each, 0.0)
            + sum(entry * motion[key] for key, entry in statics.column(each).items())
            for each in statics.redundant
        )
        step.check("the deformed members fit together and meet the supports", max(map(abs, gaps)) <= slack)
    for (point, way), symbol in displacements.items():
        moved = (statics.displacement(motion, network.holders[point], point) / way).real
        step.check(
            f"{symbol.name} agrees with the geometry of the deformed {network.noun}",
            abs(moved - layout.value(symbol)) <= slack,
        )
