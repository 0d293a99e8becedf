"""How a system can move: its degrees of freedom, named as a teacher would, and its displaced position."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

from mathsolve.maths.expr import Expr, Sym, call, unsigned
from mathsolve.maths.independence import is_independent
from mathsolve.maths.units import LENGTH, PURE
from mathsolve.mechanics.plane.model import RIGHT, UP, Direction, joined
from mathsolve.mechanics.stability.geometry import BarGeometry, Vector, dot, minus
from mathsolve.mechanics.stability.springs import LinearSpring, RotationalSpring
from mathsolve.mechanics.stability.system import Restraint, System, Unsolvable

_SHARES = (0.72, 1.28, 1.05, 0.6)


@dataclass(frozen=True)
class Freedom:
    """The rotation of a `body`, counter-clockwise if `sense` is 1; or the deflection of a point along a line.

    `share` is its size, beside the others, in the displaced position that is drawn.
    """

    symbol: Sym
    share: float
    body: int | None = None
    sense: int = 1
    at: str = ""
    along: Direction = RIGHT


@dataclass(frozen=True)
class Pose:
    """The displacement of each point, and the counter-clockwise rotation of each body."""

    moves: dict[str, Vector]
    turns: list[Expr]


def displaced(geometry: BarGeometry, datums: tuple[Restraint, ...]) -> tuple[tuple[Freedom, ...], Pose]:
    """The degrees of freedom, and the position to first order in them.

    The displacements are measured from the `datums`.
    """
    unknowns, pose, constraints = _linked(geometry, datums)
    bound = geometry.solved(constraints, unknowns)
    free = [each for each in unknowns if each not in bound]
    if not free:
        raise Unsolvable(
            "supports",
            "the system cannot move: its supports hold every bar in place, so it cannot buckle as rigid bars",
            "Free a support or add a hinge. For a bar that bends, use a column step.",
        )

    for candidates in _candidates(geometry, pose, len(free)):
        chosen: list[tuple[Freedom, Expr]] = []
        rows: list[list[float]] = []
        for freedom, measure in candidates:
            row = list(map(geometry.number, geometry.slopes(measure.subs(bound), free)))
            if len(rows) < len(free) and is_independent([*rows, row]):
                chosen.append((freedom, measure.subs(bound)))
                rows.append(row)
        if len(chosen) == len(free):
            break
    order = geometry.system.named_points
    chosen.sort(key=lambda each: order.index(each[0].at) if each[0].at else each[0].body or 0)
    freedoms = _named(geometry, [freedom for freedom, _ in chosen])
    geometry.values |= {each.symbol: each.share / 10 for each in freedoms}
    gaps = [measure - each.symbol for (_, measure), each in zip(chosen, freedoms, strict=True)]
    amounts = geometry.solved(gaps, free)

    def in_freedoms(expr: Expr) -> Expr:
        return geometry.simple(expr.subs(bound).subs(amounts))

    moves = {name: (in_freedoms(x), in_freedoms(y)) for name, (x, y) in pose.moves.items()}
    return freedoms, Pose(moves, [in_freedoms(turn) for turn in pose.turns])


def _linked(geometry: BarGeometry, datums: tuple[Restraint, ...]) -> tuple[list[Sym], Pose, list[Expr]]:
    """Build the bodies up from pin to pin, each with a rotation of its own. Gives the unknowns, the position,
    and the sums that closed loops and supports set to zero."""
    system = geometry.system
    turns = [Sym(f"turn {body}") for body in range(len(system.bodies))]
    slides: list[Sym] = []
    moves: dict[str, Vector] = {}
    constraints: list[Expr] = []
    waiting = list(range(len(system.bodies)))
    while waiting:
        reached = ((body, name) for body in waiting for name in system.bodies[body] if name in moves)
        body, origin = next(reached, (waiting[0], system.bodies[waiting[0]][0]))
        waiting.remove(body)
        if origin not in moves:
            slides += [Sym(f"slide {axis} of {origin}", LENGTH) for axis in "xy"]
            moves[origin] = slides[-2], slides[-1]
        for name in geometry.places:
            if name != origin and body in system.bodies_at(name):
                dx, dy = geometry.offset(name, origin)
                move = moves[origin][0] - turns[body] * dy, moves[origin][1] + turns[body] * dx
                constraints += minus(move, moves[name]) if name in moves else ()
                moves.setdefault(name, move)
    for each in (*system.restraints, *datums):
        constraints.append(
            dot(moves[each.at], geometry.unit(each.direction)) if each.direction else turns[each.body]
        )
    return [*slides, *turns], Pose(moves, [*turns]), constraints


def _candidates(geometry: BarGeometry, pose: Pose, count: int) -> Iterator[list[tuple[Freedom, Expr]]]:
    """Ways to measure the motion, the likeliest first. Angles suit one bar or rotational springs."""
    system, blank = geometry.system, Sym("")
    rotational = [each for each in system.springs if isinstance(each, RotationalSpring)]
    if (count == 1 and len(system.bodies) == 1) or len(rotational) == len(system.springs):
        grounded = [each.body for each in rotational if each.other is None]
        pinned = [each.body for each in system.restraints]
        bodies = dict.fromkeys([*grounded, *pinned, *range(len(system.bodies))])
        senses = {body: _sense(geometry, body) for body in bodies}
        yield [(Freedom(blank, 0, body, sense), sense * pose.turns[body]) for body, sense in senses.items()]
    sprung = [(s.at, s.direction) for s in system.springs if isinstance(s, LinearSpring) and s.other is None]
    points = [*(name for name, _, _ in system.hinges), *system.named_points]
    lines = [*((at, _nearer_axis(geometry, way)) for at, way in sprung), *product(points, (RIGHT, UP))]
    yield [
        (Freedom(blank, 0, at=at, along=way), dot(pose.moves[at], geometry.unit(way))) for at, way in lines
    ]


def _nearer_axis(geometry: BarGeometry, direction: Direction) -> Direction:
    x, y = (abs(geometry.number(part)) for part in geometry.unit(direction))
    return RIGHT if x >= y else UP


def pivot_of(system: System, body: int) -> str:
    """The point of a body at which its rotation is marked: its support, or else its first hinge."""
    held = [*(each.at for each in system.restraints), *(name for name, _, _ in system.hinges)]
    points = system.bodies[body]
    return max(points, key=lambda name: (sum(r.at == name for r in system.restraints), name in held))


def _sense(geometry: BarGeometry, body: int) -> int:
    """The sense of rotation that carries the far end of a body to the right, or else up."""
    pivot = geometry.spots[pivot_of(geometry.system, body)]
    reaches = (minus(geometry.spots[name], pivot) for name in geometry.system.bodies[body])
    dx, dy = max(reaches, key=lambda reach: abs(reach[0]) ** 2 + abs(reach[1]) ** 2)
    return 1 if (-dy if abs(dy) > 0.3 * abs(dx) else dx) > 0 else -1


def _named(geometry: BarGeometry, freedoms: list[Freedom]) -> tuple[Freedom, ...]:
    named = []
    for index, each in enumerate(freedoms):
        if each.body is not None:
            letters, dim, mark = ("theta", "phi", "psi"), PURE, joined(*geometry.system.bodies[each.body])
        else:
            letters, dim, mark = ("delta", "Delta", "u"), LENGTH, each.at
            if sum(other.at == each.at for other in freedoms) > 1:
                mark += "_x" if each.along == RIGHT else "_y"
        name = geometry.fresh(*(f"{letter}_{mark}" if len(freedoms) > 1 else letter for letter in letters))
        share = _SHARES[index % len(_SHARES)]
        named.append(replace(each, symbol=Sym(name, dim), share=share))
    return tuple(named)


def swung(geometry: BarGeometry, pivot: str, turn: Expr) -> Pose:
    """The exact position of a single body that has turned about a fixed point."""
    angle = unsigned(turn)
    sin, cos = (1 if angle == turn else -1) * call("sin", angle), call("cos", angle)
    offsets = {name: geometry.offset(name, pivot) for name in geometry.places}
    return Pose(
        {name: (x * cos - y * sin - x, x * sin + y * cos - y) for name, (x, y) in offsets.items()}, [turn]
    )
