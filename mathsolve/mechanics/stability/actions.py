"""Every force and couple that acts on a body: loads, springs, reactions and the forces in the pins."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from mathsolve.maths.expr import Expr, Neg, Sym, is_zero
from mathsolve.maths.units import FORCE, MOMENT
from mathsolve.mechanics.plane.model import RIGHT, UP, Direction, joined
from mathsolve.mechanics.stability.geometry import BarGeometry, Vector, cross, dot, minus
from mathsolve.mechanics.stability.motion import Pose
from mathsolve.mechanics.stability.springs import LinearSpring, Spring

Role = Literal["load", "spring", "unknown", "redundant"]


@dataclass(frozen=True)
class BarAction:
    """A force of `size` along the unit vector `way`; or if that is None, a couple of `size` times `spin`,
    counter-clockwise. One between two bodies has the other as its `partner`."""

    role: Role
    at: str
    body: int
    size: Expr
    way: Vector | None
    spin: int = 1
    partner: int | None = None

    def opposed(self) -> "BarAction":
        return replace(self, way=self.way and (-self.way[0], -self.way[1]), spin=-self.spin)

    def acts_on(self, bodies: frozenset[int]) -> bool:
        """Whether it is an outside force for the free body that these make up."""
        return self.body in bodies and self.partner not in bodies

    def work(self, pose: Pose) -> Expr:
        """Over a small displacement."""
        return self.size * (
            dot(self.way, pose.moves[self.at]) if self.way else self.spin * pose.turns[self.body]
        )

    def effect(self, geometry: BarGeometry) -> list[float]:
        """For a unit size: the x and y components and the moment about the origin, on each body in turn."""
        way = [geometry.number(part) for part in self.way] if self.way else [0.0, 0.0]
        own = [*way, cross(geometry.spots[self.at], way) if self.way else self.spin]
        return [each * (body == self.body) for body in range(len(geometry.system.bodies)) for each in own]


def _with_reaction(action: BarAction, at: str, partner: int | None) -> Iterator[BarAction]:
    yield replace(action, partner=partner)
    if partner is not None:
        yield replace(action.opposed(), at=at, body=partner, partner=action.body)


def load_actions(geometry: BarGeometry) -> Iterator[BarAction]:
    for load in geometry.system.loads:
        size = geometry.simple(load.size)
        action = BarAction(
            "load", load.at, load.body, size, geometry.unit(load.direction) if load.direction else None
        )
        yield replace(action.opposed(), size=-size) if isinstance(size, Neg) else action


def strain(geometry: BarGeometry, spring: Spring, pose: Pose) -> Expr:
    """How far a spring is stretched or wound."""
    if isinstance(spring, LinearSpring):
        move = pose.moves[spring.at]
        relative = minus(move, pose.moves[spring.other]) if spring.other else move
        return geometry.simple(dot(relative, geometry.unit(spring.direction)))
    return geometry.simple(
        pose.turns[spring.body] - (0 if spring.other is None else pose.turns[spring.other])
    )


def spring_actions(geometry: BarGeometry, spring: Spring, stretch: Expr) -> list[BarAction]:
    """What a spring does to the body on its first end, and then to any on its second."""
    if is_zero(stretch):
        return []
    sign = -1 if geometry.number(stretch) < 0 else 1
    size, host = geometry.simple(sign * spring.stiffness * stretch), geometry.system.host
    if isinstance(spring, LinearSpring):
        action = BarAction("spring", spring.at, host(spring.at), size, geometry.unit(spring.direction))
        far, partner = spring.other or "", host(spring.other) if spring.other else None
    else:
        action, far, partner = (
            BarAction("spring", spring.at, spring.body, size, None),
            spring.at,
            spring.other,
        )
    return list(_with_reaction(action.opposed() if sign > 0 else action, far, partner))


def unknown_actions(geometry: BarGeometry) -> list[BarAction]:
    """The forces in the pins, then the reactions. The size of each is a symbol of its own."""
    system = geometry.system
    names: set[str] = set()

    def unknown(at: str, body: int, direction: Direction | None) -> BarAction:
        way = geometry.unit(direction) if direction else None
        axis = "" if direction is None or direction.inclined else "x" if way and is_zero(way[1]) else "y"
        stem = "M" if direction is None else "R"
        name = f"{at}_{axis}" if axis and len(at) == 1 and at.isalpha() else f"{stem}_{at}_{axis}".rstrip("_")
        name = geometry.fresh(f"{name}_{joined(*system.bodies[body])}" if name in names else name)
        names.add(name)
        return BarAction("unknown", at, body, Sym(name, FORCE if way else MOMENT), way)

    reactions = [unknown(each.at, each.body, each.direction) for each in system.restraints]
    pins = [
        action
        for at, host, other in system.hinges
        for direction in (RIGHT, UP)
        for action in _with_reaction(unknown(at, other, direction), at, host)
    ]
    return [*pins, *reactions]
