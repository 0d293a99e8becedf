"""Slides that play no part in buckling, as of bars on rollers that are pushed from both ends.

A slide turns no body and strains no spring. If the loads do no work in it either, nothing starts it, and the
displacements can be measured from a point that takes part in it.
"""

from dataclasses import dataclass
from itertools import product

import sympy

from mathsolve.maths.bridge import Algebraic
from mathsolve.maths.independence import is_independent
from mathsolve.mechanics.plane.model import RIGHT, UP
from mathsolve.mechanics.stability.actions import Action, strain, work
from mathsolve.mechanics.stability.exact import dot
from mathsolve.mechanics.stability.motion import Frame, Pose
from mathsolve.mechanics.stability.system import Restraint


@dataclass(frozen=True)
class Slides:
    """`datums` say which points are taken to stay put, and along which axis. No force holds them.

    `motions` has, for each slide, the (u, v, ω) of every body in turn.
    """

    datums: tuple[Restraint, ...] = ()
    motions: tuple[list[complex], ...] = ()


def idle_slides(frame: Frame, loads: list[Action]) -> Slides:
    """There are none if the loads would drive any slide, since the system is then a mechanism."""
    system, exact = frame.system, frame.exact
    count = 2 * len(system.bodies)

    def pose(slide: list[Algebraic]) -> Pose:
        """The position in which each body has moved by its (u, v)."""
        hosts = {name: 2 * system.host(name) for name in frame.places if system.bodies_at(name)}
        moves = {name: (sympy.S(slide[k]), sympy.S(slide[k + 1])) for name, k in hosts.items()}
        return Pose(moves, [sympy.S.Zero] * len(system.bodies))

    def resisted(slide: list[Algebraic]) -> list[Algebraic]:
        """How far each pin opens, each support gives and each spring is strained."""
        moved = pose(slide)
        return [
            *(slide[2 * a + axis] - slide[2 * b + axis] for _, a, b in system.hinges for axis in (0, 1)),
            *(dot(moved.moves[r.at], frame.unit(r.direction)) for r in system.restraints if r.direction),
            *(strain(frame, spring, moved) for spring in system.springs),
        ]

    def is_driven(slide: list[Algebraic]) -> bool:
        total = sympy.Add(*(each.size * work(each, pose(slide)) for each in loads))
        return bool(exact.collected(total, [frame.load]) != 0)

    columns = [resisted([sympy.S(int(i == k)) for i in range(count)]) for k in range(count)]
    basis = exact.null_space(zip(*columns, strict=True), count)
    if not basis or any(map(is_driven, basis)):
        return Slides()
    numbers = [[exact.number(sympy.S(part)) for part in slide] for slide in basis]
    datums: list[Restraint] = []
    rows: list[list[complex]] = []
    for at, axis in product([*(each.at for each in system.restraints), *system.named_points], (0, 1)):
        row = [slide[2 * system.host(at) + axis] for slide in numbers]
        if is_independent([*rows, row]):
            rows.append(row)
            datums.append(Restraint(at, system.host(at), (RIGHT, UP)[axis]))
    bodies = range(len(system.bodies))
    motions = (
        [part for body in bodies for part in (*slide[2 * body : 2 * body + 2], 0)] for slide in numbers
    )
    return Slides(tuple(datums), tuple(motions))
