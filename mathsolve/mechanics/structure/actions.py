"""Point forces and couples on the parts. A distributed load acts through its resultants."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from mathsolve.derivation.definition import Telling
from mathsolve.document.prose import Words, prose
from mathsolve.maths.exact.as_written import quotient
from mathsolve.maths.exact.rational import combined
from mathsolve.maths.expr import Call, Div, Expr, Mul, is_zero
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.plane.model import Couple, Direction, Distributed, Force, Point
from mathsolve.mechanics.structure.geometry import Geometry
from mathsolve.mechanics.structure.naming import called
from mathsolve.mechanics.structure.network import End, Unknown, subscript


@dataclass(frozen=True)
class Action:
    """`sign` times `size`, along `direction` or, without one, as a counter-clockwise couple.

    It acts at the first of `points`; the others lie on its line. A resultant is that of the load `spread`.
    """

    part: int
    points: tuple[Point, ...]
    size: Expr
    direction: Direction | None
    sign: int = 1
    unknown: Unknown | None = None
    spread: Distributed[str] | None = None


def exposed(geometry: Geometry, unknown: Unknown, end: End, size: Expr) -> Action:
    names = dict.fromkeys((end.point, *unknown.points))
    points = tuple(geometry.network.model.points[name] for name in names)
    return Action(end.part, points, size, geometry.direction(unknown), end.sign, unknown)


def applied(geometry: Geometry) -> list[Action]:
    """The loads of the problem."""
    points, loads = geometry.network.model.points, geometry.network.loads
    shares = {load: list(_shares(load)) for _, load in loads if isinstance(load, Distributed)}
    count = sum(len(shares[load]) for _, load in loads if isinstance(load, Distributed))
    names = iter(["W"] if count == 1 else [f"W_{number + 1}" for number in range(count)])
    actions = []
    for part, load in loads:
        if isinstance(load, Force | Couple):
            sign, size = split_sign(load.size)
            action = Action(part, (points[load.at],), size, None, sign)
            if isinstance(load, Force):
                actions.append(replace(action, direction=load.direction))
            else:
                actions.append(action if load.ccw else replace(action, sign=-sign))
        else:
            length = _loaded_length(geometry, load)
            actions += [
                _resultant(geometry, part, load, length, share, next(names)) for share in shares[load]
            ]
    return [action for action in actions if not is_zero(action.size)]


@dataclass(frozen=True)
class _Share:
    """A rectangle or a triangle of load, with its centroid at the fraction `along` of the loaded length."""

    intensity: Expr
    along: Fraction
    words: Words


def _shares(load: Distributed[str]) -> Iterator[_Share]:
    name, start, end = called(load.start, load.end), called(load.start), called(load.end)
    if load.first == load.last:
        words = prose("The uniform load on {} is replaced by its resultant, which acts at its middle.", name)
        yield _Share(load.first, Fraction(1, 2), words)
    elif is_zero(load.first) or is_zero(load.last):
        rising = is_zero(load.first)
        words = prose(
            "The triangular load on {} is replaced by its resultant, "
            "which acts a third of the way from {} to {}.",
            name,
            *((end, start) if rising else (start, end)),
        )
        yield _Share(load.last if rising else load.first, Fraction(2 if rising else 1, 3), words)
    else:
        opening = prose("The load on {} is the sum of two triangular loads.", name)
        each = "The one that peaks at {0} has its resultant a third of the way from {0} to {1}."
        yield _Share(load.first, Fraction(1, 3), (*opening, " ", *prose(each, start, end)))
        yield _Share(load.last, Fraction(2, 3), prose(each, end, start))


def _loaded_length(geometry: Geometry, load: Distributed[str]) -> Expr:
    length = geometry.distance(load.start, load.end)
    if isinstance(length, Call):
        name = f"L_{subscript(load.start, load.end)}"
        return geometry.step.local(name, length, Telling(timing="demand"), positive=True)
    return length


def _resultant(
    geometry: Geometry, part: int, load: Distributed[str], length: Expr, share: _Share, name: str
) -> Action:
    step, points = geometry.step, geometry.network.model.points
    sign, intensity = split_sign(share.intensity)
    area = Mul((intensity, length))
    formula = area if share.along == Fraction(1, 2) else area / 2
    if formula is area and isinstance(length, Div):
        formula = quotient(area)
    size = step.local(name, formula, Telling(say=share.words, timing="demand"))
    start, end = points[load.start], points[load.end]
    x, y = (combined((1 - share.along, a), (share.along, b)) for a, b in ((start.x, end.x), (start.y, end.y)))
    return Action(part, (Point(f" {name}", x, y, load.field),), size, load.direction, sign, spread=load)
