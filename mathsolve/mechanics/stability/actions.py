"""Every force and couple that acts on a body: loads, springs, reactions and the forces in the pins."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

import sympy

from mathsolve.maths.bridge import Algebraic
from mathsolve.maths.units import FORCE, MOMENT
from mathsolve.mechanics.plane.model import RIGHT, UP, Direction, joined
from mathsolve.mechanics.stability.exact import Vector, dot, minus
from mathsolve.mechanics.stability.motion import Frame, Pose
from mathsolve.mechanics.stability.springs import Linear, Spring

Role = Literal["load", "spring", "unknown", "redundant"]


@dataclass(frozen=True)
class Action:
    """A force of `size` along the unit vector `way`; or if that is None, a couple of `size` times `spin`,
    counter-clockwise. One between two bodies has the other as its `partner`."""

    role: Role
    at: str
    body: int
    size: Algebraic
    way: Vector | None
    spin: int = 1
    partner: int | None = None

    def opposed(self) -> "Action":
        return replace(self, way=self.way and (-self.way[0], -self.way[1]), spin=-self.spin)

    def acts_on(self, bodies: frozenset[int]) -> bool:
        """Whether it is an outside force for the free body that these make up."""
        return self.body in bodies and self.partner not in bodies


def _with_reaction(action: Action, at: str, partner: int | None) -> Iterator[Action]:
    yield replace(action, partner=partner)
    if partner is not None:
        yield replace(action.opposed(), at=at, body=partner, partner=action.body)


def _forwards(frame: Frame, action: Action) -> Action:
    """The same action, turned round if that makes its size positive."""
    backwards = frame.exact.number(action.size).real < 0
    return replace(action.opposed(), size=frame.exact.simple(-action.size)) if backwards else action


def load_actions(frame: Frame) -> list[Action]:
    exact = frame.exact
    actions = []
    for load in frame.system.loads:
        size = exact.simple(exact.to(load.size))
        action = Action(
            "load", load.at, load.body, size, frame.unit(load.direction) if load.direction else None
        )
        actions.append(replace(action.opposed(), size=-size) if size.could_extract_minus_sign() else action)
    return actions


def strain(frame: Frame, spring: Spring, pose: Pose) -> Algebraic:
    """How far a spring is stretched or wound."""
    if isinstance(spring, Linear):
        move = pose.moves[spring.at]
        relative = minus(move, pose.moves[spring.other]) if spring.other else move
        return frame.exact.simple(dot(relative, frame.unit(spring.direction)))
    return frame.exact.simple(
        pose.turns[spring.body] - (0 if spring.other is None else pose.turns[spring.other])
    )


def spring_actions(frame: Frame, spring: Spring, pose: Pose) -> list[Action]:
    """What a spring does to the body on its first end, and then to any on its second."""
    size = frame.exact.to(spring.stiffness) * strain(frame, spring, pose)
    if size == 0:
        return []
    if isinstance(spring, Linear):
        host = frame.system.host
        action = Action("spring", spring.at, host(spring.at), size, frame.unit(spring.direction))
        far, partner = spring.other or "", host(spring.other) if spring.other else None
    else:
        action, far, partner = Action("spring", spring.at, spring.body, size, None), spring.at, spring.other
    return list(_with_reaction(_forwards(frame, action.opposed()), far, partner))


def unknown_actions(frame: Frame) -> list[Action]:
    """The forces in the pins, then the reactions. The size of each is a symbol of its own."""
    system = frame.system
    names: set[str] = set()

    def unknown(at: str, body: int, direction: Direction | None) -> Action:
        axis = "" if direction is None or direction.inclined else "x" if frame.unit(direction)[0] else "y"
        stem = "M" if direction is None else "R"
        name = f"{at}_{axis}" if axis and len(at) == 1 and at.isalpha() else f"{stem}_{at}_{axis}".rstrip("_")
        name = frame.fresh(f"{name}_{joined(*system.bodies[body])}" if name in names else name)
        names.add(name)
        size = frame.exact.symbol(name, MOMENT if direction is None else FORCE)
        return Action("unknown", at, body, size, frame.unit(direction) if direction else None)

    reactions = [unknown(each.at, each.body, each.direction) for each in system.restraints]
    pins = [
        action
        for at, host, other in system.hinges
        for direction in (RIGHT, UP)
        for action in _with_reaction(unknown(at, other, direction), at, host)
    ]
    return [*pins, *reactions]


def work(action: Action, pose: Pose) -> Algebraic:
    """The work of an action of unit size over a small displacement."""
    return (
        dot(action.way, pose.moves[action.at])
        if action.way
        else sympy.S(action.spin) * pose.turns[action.body]
    )
