"""How a system can move: its degrees of freedom, named as a teacher would, and its displaced position."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import sympy

from mathsolve.maths.bridge import Algebraic
from mathsolve.maths.evaluate import evaluate
from mathsolve.maths.expr import Sym
from mathsolve.maths.functions import MathsError
from mathsolve.maths.independence import is_independent
from mathsolve.maths.units import LENGTH, PURE
from mathsolve.mechanics.plane.model import RIGHT, UP, Direction, joined
from mathsolve.mechanics.stability.exact import Exact, Vector, dot, minus, unrelated
from mathsolve.mechanics.stability.springs import Linear, Rotational
from mathsolve.mechanics.stability.system import Restraint, System, Unsolvable

_SEEDS = 60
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
    turns: list[Algebraic]


class Frame:
    """A system's geometry in exact terms. `size` is a length of its order, where the names are unrelated."""

    def __init__(self, system: System) -> None:
        self.system = system
        self.exact = exact = Exact(next((n for n in range(_SEEDS) if _lies_as_drawn(system, n)), 0))
        self.load = exact.to(system.critical)
        self.places: dict[str, Vector] = {name: (exact.to(x), exact.to(y)) for name, x, y in system.points}
        self.spots = {name: (exact.number(x), exact.number(y)) for name, (x, y) in self.places.items()}
        exact.in_decimals = any(exact.has_units(part) for place in self.places.values() for part in place)
        first = next(iter(self.spots.values()))
        self.size: float = max(abs(part) for spot in self.spots.values() for part in minus(spot, first))

    def unit(self, direction: Direction) -> Vector:
        x, y = (self.exact.simple(self.exact.to(part)) for part in (direction.x, direction.y))
        return x, y

    def offset(self, point: str, origin: str) -> Vector:
        return minus(self.places[point], self.places[origin])

    def fresh(self, *names: str) -> str:
        """The first of these names that the author has not used."""
        return next((name for name in names if name not in self.system.taken), f"{names[0]}'")


def _lies_as_drawn(system: System, seed: int) -> bool:
    try:
        return system.layout_at(lambda expr: evaluate(expr, unrelated(seed))) == system.layout
    except MathsError:
        return False


def displaced(
    frame: Frame, datums: tuple[Restraint, ...]
) -> tuple[tuple[Freedom, ...], list[Algebraic], Pose]:
    """The degrees of freedom, their symbols, and the position to first order in them.

    The displacements are measured from the `datums`.
    """
    exact = frame.exact
    unknowns, pose, constraints = _linked(frame, datums)
    rows = [[each.diff(unknown) for unknown in unknowns] for each in constraints]
    basis = exact.null_space(rows, len(unknowns))
    if not basis:
        raise Unsolvable(
            "supports",
            "the system cannot move: its supports hold every bar in place, so it cannot buckle as rigid bars",
            "Free a support or add a hinge. For a bar that bends, use a column step.",
        )

    def in_basis(e: Algebraic) -> list[Algebraic]:
        return [
            exact.simple(e.xreplace(dict(zip(unknowns, map(sympy.S, each), strict=True)))) for each in basis
        ]

    count = len(basis)
    for candidates in _candidates(frame, pose, count):
        chosen: list[tuple[Freedom, list[Algebraic]]] = []
        for freedom, measure in candidates:
            rows = [*(row for _, row in chosen), in_basis(measure)]
            if len(rows) <= count and is_independent([list(map(exact.number, row)) for row in rows]):
                chosen.append((freedom, rows[-1]))
        if len(chosen) == count:
            break
    order = frame.system.named_points
    chosen.sort(key=lambda each: order.index(each[0].at) if each[0].at else each[0].body or 0)
    freedoms = _named(frame, [freedom for freedom, _ in chosen])
    q = [exact.symbol(each.symbol.name, each.symbol.dim, each.share / 10) for each in freedoms]
    amounts = exact.solved([[*row, each] for (_, row), each in zip(chosen, q, strict=True)])

    def in_freedoms(e: Algebraic) -> Algebraic:
        return exact.collected(sum(part * amounts[j][-1] for j, part in enumerate(in_basis(e))), q)

    moves = {name: (in_freedoms(x), in_freedoms(y)) for name, (x, y) in pose.moves.items()}
    return freedoms, q, Pose(moves, [in_freedoms(turn) for turn in pose.turns])


def _linked(frame: Frame, datums: tuple[Restraint, ...]) -> tuple[list[Algebraic], Pose, list[Algebraic]]:
    """Build the bodies up from pin to pin, each with a rotation of its own. Gives the unknowns, the position,
    and the sums that closed loops and supports set to zero."""
    system = frame.system
    turns = [sympy.Dummy() for _ in system.bodies]
    slides: list[Algebraic] = []
    moves: dict[str, Vector] = {}
    constraints: list[Algebraic] = []
    waiting = list(range(len(system.bodies)))
    while waiting:
        reached = ((body, name) for body in waiting for name in system.bodies[body] if name in moves)
        body, origin = next(reached, (waiting[0], system.bodies[waiting[0]][0]))
        waiting.remove(body)
        if origin not in moves:
            moves[origin] = sympy.Dummy(), sympy.Dummy()
            slides += moves[origin]
        for name in frame.places:
            if name != origin and body in system.bodies_at(name):
                dx, dy = frame.offset(name, origin)
                move = moves[origin][0] - turns[body] * dy, moves[origin][1] + turns[body] * dx
                constraints += minus(move, moves[name]) if name in moves else ()
                moves.setdefault(name, move)
    for each in (*system.restraints, *datums):
        constraints.append(
            dot(moves[each.at], frame.unit(each.direction)) if each.direction else turns[each.body]
        )
    return [*slides, *turns], Pose(moves, turns), constraints


def _candidates(frame: Frame, pose: Pose, count: int) -> Iterator[list[tuple[Freedom, Algebraic]]]:
    """Ways to measure the motion, the likeliest first. Angles suit one bar or rotational springs."""
    system, blank = frame.system, Sym("")
    rotational = [each for each in system.springs if isinstance(each, Rotational)]
    if (count == 1 and len(system.bodies) == 1) or len(rotational) == len(system.springs):
        grounded = [each.body for each in rotational if each.other is None]
        pinned = [each.body for each in system.restraints]
        bodies = dict.fromkeys([*grounded, *pinned, *range(len(system.bodies))])
        senses = {body: _sense(frame, body) for body in bodies}
        yield [(Freedom(blank, 0, body, sense), sense * pose.turns[body]) for body, sense in senses.items()]
    sprung = [(s.at, s.direction) for s in system.springs if isinstance(s, Linear) and s.other is None]
    points = [*(name for name, _, _ in system.hinges), *system.named_points]
    lines = [*((at, _nearer_axis(frame, way)) for at, way in sprung), *product(points, (RIGHT, UP))]
    yield [(Freedom(blank, 0, at=at, along=way), dot(pose.moves[at], frame.unit(way))) for at, way in lines]


def _nearer_axis(frame: Frame, direction: Direction) -> Direction:
    x, y = (abs(frame.exact.number(part)) for part in frame.unit(direction))
    return RIGHT if x >= y else UP


def pivot_of(system: System, body: int) -> str:
    """The point of a body at which its rotation is marked: its support, or else its first hinge."""
    held = [*(each.at for each in system.restraints), *(name for name, _, _ in system.hinges)]
    points = system.bodies[body]
    return max(points, key=lambda name: (sum(r.at == name for r in system.restraints), name in held))


def _sense(frame: Frame, body: int) -> int:
    """The sense of rotation that carries the far end of a body to the right, or else up."""
    pivot = frame.spots[pivot_of(frame.system, body)]
    reaches = (minus(frame.spots[name], pivot) for name in frame.system.bodies[body])
    dx, dy = max(reaches, key=lambda reach: abs(reach[0]) ** 2 + abs(reach[1]) ** 2)
    return 1 if (-dy if abs(dy) > 0.3 * abs(dx) else dx).real > 0 else -1


def _named(frame: Frame, freedoms: list[Freedom]) -> tuple[Freedom, ...]:
    named = []
    for index, each in enumerate(freedoms):
        if each.body is not None:
            letters, dim, mark = ("theta", "phi", "psi"), PURE, joined(*frame.system.bodies[each.body])
        else:
            letters, dim, mark = ("delta", "Delta", "u"), LENGTH, each.at
            if sum(other.at == each.at for other in freedoms) > 1:
                mark += "_x" if each.along == RIGHT else "_y"
        name = frame.fresh(*(f"{letter}_{mark}" if len(freedoms) > 1 else letter for letter in letters))
        share = _SHARES[index % len(_SHARES)]
        named.append(Freedom(Sym(name, dim), share, each.body, each.sense, each.at, each.along))
    return tuple(named)


def swung(frame: Frame, pivot: str, turn: Algebraic) -> Pose:
    """The exact position of a single body that has turned about a fixed point."""
    sin, cos = sympy.sin(turn), sympy.cos(turn)
    offsets = {name: frame.offset(name, pivot) for name in frame.places}
    return Pose(
        {name: (x * cos - y * sin - x, x * sin + y * cos - y) for name, (x, y) in offsets.items()}, [turn]
    )
