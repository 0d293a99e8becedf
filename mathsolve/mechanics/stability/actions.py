"""Every force and couple that acts on a body: loads, springs, reactions and the forces in the pins."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from mathsolve.maths.expr import Expr, Sym, is_zero
from mathsolve.maths.units import FORCE, MOMENT
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.plane.model import RIGHT, UP, Direction, Point, joined
from mathsolve.mechanics.stability.geometry import BarGeometry, Vector, cross, dot, minus
from mathsolve.mechanics.stability.motion import Pose
from mathsolve.mechanics.stability.springs import LinearSpring, RotationalSpring, Spring
from mathsolve.mechanics.statics.actions import Action, Role
from mathsolve.mechanics.statics.planning.network import component


@dataclass(frozen=True)
class BarAction(Action):
    """An action on the body numbered `part`. One between two bodies has the other as its `partner`."""

    kind: Literal["load", "spring", "unknown", "redundant"] = "load"
    partner: int | None = None

    @property
    def way(self) -> Vector | None:
        """The unit vector along which a force acts."""
        return (self.sign * self.direction.x, self.sign * self.direction.y) if self.direction else None

    def opposed(self) -> "BarAction":
        return replace(self, sign=-self.sign)

    def acts_on(self, bodies: frozenset[int]) -> bool:
        """Whether it is an outside force for the free body that these make up."""
        return self.part in bodies and self.partner not in bodies

    def work(self, pose: Pose) -> Expr:
        """Over a small displacement."""
        travel = dot(self.way, pose.moves[self.at.name]) if self.way else self.sign * pose.turns[self.part]
        return self.size * travel

    def effect(self, geometry: BarGeometry) -> list[float]:
        """For a unit size: the x and y components and the moment about the origin, on each body in turn."""
        way = [geometry.number(part) for part in self.way] if self.way else [0.0, 0.0]
        own = [*way, cross(geometry.spots[self.at.name], way) if self.way else self.sign]
        return [each * (body == self.part) for body in range(len(geometry.system.bodies)) for each in own]


def _with_reaction(action: BarAction, at: Point, partner: int | None) -> Iterator[BarAction]:
    yield replace(action, partner=partner)
    if partner is not None:
        yield replace(action.opposed(), at=at, part=partner, partner=action.part)


def load_actions(geometry: BarGeometry) -> Iterator[BarAction]:
    for load in geometry.system.loads:
        sign, size = split_sign(geometry.simple(load.size))
        role: Role = "resultant" if load.span else "load"
        yield BarAction(geometry.point(load.at), size, load.direction, sign, role, load.body)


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
    action = BarAction(geometry.point(spring.at), size, None, -sign, "reaction", kind="spring")
    if isinstance(spring, RotationalSpring):
        return list(_with_reaction(replace(action, part=spring.body), action.at, spring.other))
    action = replace(action, direction=spring.direction, part=host(spring.at))
    return (
        list(_with_reaction(action, geometry.point(spring.other), host(spring.other)))
        if spring.other
        else [action]
    )


def unknown_actions(geometry: BarGeometry) -> list[BarAction]:
    """The forces in the pins, then the reactions. The size of each is a symbol of its own."""
    system = geometry.system
    names: set[str] = set()

    def unknown(at: str, body: int, direction: Direction | None) -> BarAction:
        if direction is None or direction.inclined:
            name = f"R_{at}" if direction else f"M_{at}"
        else:
            name = component(at, "x" if is_zero(direction.y) else "y")
        name = geometry.fresh(f"{name}_{joined(*system.bodies[body])}" if name in names else name)
        names.add(name)
        size = Sym(name, FORCE if direction else MOMENT)
        return BarAction(geometry.point(at), size, direction, 1, "reaction", body, kind="unknown")

    reactions = [unknown(each.at, each.body, each.direction) for each in system.restraints]
    pins = [
        action
        for at, host, other in system.hinges
        for direction in (RIGHT, UP)
        for action in _with_reaction(unknown(at, other, direction), geometry.point(at), host)
    ]
    return [*pins, *reactions]
