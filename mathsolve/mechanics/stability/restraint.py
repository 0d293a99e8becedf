"""Systems with too little restraint or too much, where that plays no part in buckling.

Bars on rollers that are pushed from both ends are free to slide. Under a rigid beam on three columns, statics
cannot find how the columns share the load.
"""

from collections.abc import Sequence
from itertools import product

from mathsolve.maths.expr import ONE, Expr, Sym
from mathsolve.maths.independence import TINY, dependent_columns, is_independent, null_space
from mathsolve.mechanics.plane.model import RIGHT, UP
from mathsolve.mechanics.stability.actions import BarAction, spring_actions
from mathsolve.mechanics.stability.geometry import BarGeometry, dot
from mathsolve.mechanics.stability.motion import Pose
from mathsolve.mechanics.stability.system import Restraint, Unsolvable


def _effect(geometry: BarGeometry, actions: Sequence[BarAction]) -> list[float]:
    """That of one action together with its reaction."""
    return [sum(parts) for parts in zip(*(each.effect(geometry) for each in actions), strict=True)]


def _by_name(unknowns: Sequence[BarAction]) -> dict[Expr, list[BarAction]]:
    return {one.size: [each for each in unknowns if each.size == one.size] for one in unknowns}


def idle_slides(
    geometry: BarGeometry, loads: list[BarAction], unknowns: list[BarAction]
) -> list[list[float]]:
    """The (u, v, ω) of each body in every motion that turns no body and strains no spring.

    There are none if the loads would drive any such slide, since the system is then a mechanism.
    """
    count = 3 * len(geometry.system.bodies)
    springs = (spring_actions(geometry, each, ONE) for each in geometry.system.springs)
    resisting = [_effect(geometry, each) for each in (*_by_name(unknowns).values(), *springs)]
    turning = [[float(k == turn) for k in range(count)] for turn in range(2, count, 3)]
    slides = null_space([*resisting, *turning], count)
    for slide in slides:
        work = sum(geometry.number(each.size) * dot(each.effect(geometry), slide) for each in loads)
        if abs(work) > TINY * max(abs(geometry.number(each.size)) for each in loads):
            return []
    return slides


def datums_of(geometry: BarGeometry, slides: list[list[float]]) -> tuple[Restraint, ...]:
    """The points to measure the displacements from, each along one axis. No force holds them."""
    system = geometry.system
    points = [*(each.at for each in system.restraints), *system.named_points]
    rows: dict[Restraint, list[float]] = {}
    for at, axis in product(points, (0, 1)):
        row = [slide[3 * system.host(at) + axis] for slide in slides]
        if is_independent([*rows.values(), row]):
            rows[Restraint(at, system.host(at), (RIGHT, UP)[axis])] = row
    return tuple(rows)


def redundants(
    geometry: BarGeometry, unknowns: list[BarAction], pose: Pose, q: list[Sym]
) -> tuple[Expr, ...]:
    """The unknown forces that statics leaves open. They may take any value if they do nothing in buckling."""
    number, pairs = geometry.number, _by_name(unknowns)
    rows = list(zip(*(_effect(geometry, each) for each in pairs.values()), strict=True))
    turns = [list(map(number, geometry.slopes(turn, q))) for turn in pose.turns]
    modes = [[part / (max(map(abs, mode)) or 1) for part in mode] for mode in zip(*turns, strict=True)]
    for state, one, other in product(null_space(rows, len(pairs)), modes, modes):
        pulls = (
            amount
            * dot(geometry.spots[each.at.name], list(map(number, each.way)))
            * one[each.part]
            * other[each.part]
            for amount, pair in zip(state, pairs.values(), strict=True)
            for each in pair
            if each.way
        )
        if abs(sum(pulls)) > 100 * TINY:
            raise Unsolvable(
                "supports",
                "the system cannot move without stretching its bars, whose forces statics cannot find",
                "Let one end slide along the bars: make its pin a roller or a wall-roller.",
            )
    return tuple([*pairs][column] for column in dependent_columns(rows, len(pairs)))
