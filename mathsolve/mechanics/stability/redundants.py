"""Systems whose forces statics cannot find, such as three columns under one rigid beam."""

from itertools import product

from mathsolve.maths.bridge import Algebraic
from mathsolve.maths.independence import TINY, dependent_columns, null_space
from mathsolve.mechanics.stability.actions import Action
from mathsolve.mechanics.stability.exact import cross, dot
from mathsolve.mechanics.stability.motion import Frame, Pose
from mathsolve.mechanics.stability.system import Unsolvable


def redundants(frame: Frame, unknowns: list[Action], pose: Pose, q: list[Algebraic]) -> list[Algebraic]:
    """The unknown forces that statics leaves open. They may take any value if they do nothing in buckling."""
    number = frame.exact.number
    names = list(dict.fromkeys(each.size for each in unknowns))
    rows = [[0j] * len(names) for _ in range(3 * len(frame.system.bodies))]
    pulls = [[0j] * len(names) for _ in frame.system.bodies]
    for each in unknowns:
        column, (x, y) = names.index(each.size), frame.spots[each.at]
        spot, way = (x / frame.size, y / frame.size), [number(part) for part in each.way or (0, 0)]
        moment = cross(spot, (way[0], way[1])) if each.way else each.spin
        for row, entry in zip(rows[3 * each.body :], (*way, moment), strict=False):
            row[column] += entry
        pulls[each.body][column] += dot(spot, (way[0], way[1]))
    turns = [[number(turn.diff(each)) for turn in pose.turns] for each in q]
    turns = [[part / (max(map(abs, row)) or 1) for part in row] for row in turns]
    for state, one, other in product(null_space(rows, len(names)), turns, turns):
        tensions = (sum(a * b for a, b in zip(pull, state, strict=True)) for pull in pulls)
        if abs(sum(t * a * b for t, a, b in zip(tensions, one, other, strict=True))) > 100 * TINY:
            raise Unsolvable(
                "supports",
                "the system cannot move without stretching its bars, whose forces statics cannot find",
                "Let one end slide along the bars: make its pin a roller or a wall-roller.",
            )
    return [names[column] for column in dependent_columns(rows, len(names))]
