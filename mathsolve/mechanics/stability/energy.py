"""The self-check by the energy method. It takes nothing from the free bodies or their equations.

Each body slides by (u, v) and turns by ω. To second order the potential energy is ½ zᵀ(K − P G) z, and the
number of negative pivots of K − P G is the number of critical loads below P.
"""

from collections.abc import Callable, Sequence

from mathsolve.maths.expr import Expr, lift
from mathsolve.maths.independence import VectorSpan, null_space
from mathsolve.mechanics.plane.model import RIGHT, UP, Direction
from mathsolve.mechanics.stability.springs import LinearSpring
from mathsolve.mechanics.stability.system import System

_MARGIN = 1e-6
Matrix = list[list[float]]


def agrees_with_energy(system: System, roots: Sequence[float], value: Callable[[Expr], float]) -> bool:
    """Whether these, in rising order, are the critical loads, with none left out below or between."""
    K, G = _matrices(system, value)

    def below(P: float) -> int:
        return _negative_pivots(
            [[k - P * g for k, g in zip(*rows, strict=True)] for rows in zip(K, G, strict=True)]
        )

    loads = (root * (1 + side * _MARGIN) for root in roots for side in (-1, 1))
    return all(below(P) == sum(root < P for root in roots) for P in loads)


def _negative_pivots(matrix: Matrix) -> int:
    count = 0
    while matrix:
        (pivot, *first), *rest = matrix
        count += pivot < 0
        matrix = [
            [a - head * b / (pivot or 1e-300) for a, b in zip(row, first, strict=True)] for head, *row in rest
        ]
    return count


def _matrices(system: System, value: Callable[[Expr], float]) -> tuple[Matrix, Matrix]:
    count = len(system.bodies)
    places = {name: complex(value(x), value(y)) for name, x, y in system.points}
    origin = next(iter(places.values()))
    size = max(abs(each - origin) for each in places.values())

    def travel(at: str, body: int, direction: Direction | None) -> list[float]:
        """A displacement over `size`, or a rotation: its terms in each (u, v, ω), then in each ½ω²."""
        row = [0.0] * (4 * count)
        if direction is None:
            row[3 * body + 2] = 1
        else:
            way = complex(value(direction.x), value(direction.y))
            reach = (places[at] - origin) / size / way
            row[3 * body : 3 * body + 3] = way.real, way.imag, -reach.imag
            row[3 * count + body] = -reach.real
        return row

    def gap(one: list[float], other: list[float]) -> list[float]:
        return [a - b for a, b in zip(one, other, strict=True)]

    held = [travel(each.at, each.body, each.direction) for each in system.restraints]
    held += [gap(travel(at, a, way), travel(at, b, way)) for at, a, b in system.hinges for way in (RIGHT, UP)]
    constraints: VectorSpan[int, int] = VectorSpan()
    for index, row in enumerate(held):
        constraints.add(index, dict(enumerate(row[: 3 * count])))
    strains = []
    for spring in system.springs:
        if isinstance(spring, LinearSpring):
            ends = [travel(at, system.host(at), spring.direction) for at in (spring.at, spring.other) if at]
        else:
            ends = [travel(spring.at, body, None) for body in (spring.body, spring.other) if body is not None]
        strains.append(gap(*ends) if len(ends) > 1 else ends[0])
    # A slide, which turns no body and strains no spring, has no energy. Only motions across it are counted.
    turns = [travel("", body, None) for body in range(count)]
    slides = null_space([*held, *strains, *turns], 3 * count)
    motions = null_space([*held, *slides], 3 * count)

    def add(matrix: Matrix, row: list[float], weight: float) -> None:
        parts = [sum(a * b for a, b in zip(row, motion, strict=False)) for motion in motions]
        for line, a in zip(matrix, parts, strict=True):
            line[:] = [entry + weight * a * b for entry, b in zip(line, parts, strict=True)]

    K, G = ([[0.0] * len(motions) for _ in motions] for _ in range(2))
    for spring, strain in zip(system.springs, strains, strict=True):
        add(K, strain, value(spring.stiffness) * (size**2 if isinstance(spring, LinearSpring) else 1))
    for load in system.loads:
        row = travel(load.at, load.body, load.direction)
        for index, weight in constraints.weights(dict(enumerate(row[: 3 * count]))).items():
            row = gap(row, [weight * each for each in held[index]])
        dead, unit = (value(load.size.subs({system.critical: lift(P)})) for P in (0, 1))
        for body in range(count):
            descent = row[3 * count + body] * (size if load.direction else 1)
            add(K, travel(load.at, body, None), -dead * descent)
            add(G, travel(load.at, body, None), (unit - dead) * descent)
    return K, G
