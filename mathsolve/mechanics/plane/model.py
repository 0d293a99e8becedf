"""A plane model as its author gave it. x is right, y is up, and moments are counter-clockwise.

Supports and loads are generic in their `Place`: a point's name in a frame, a position on a beam.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Generic, Literal, TypeVar

from mathsolve.maths.expr import ONE, ZERO, Expr, is_zero
from mathsolve.problem.fields import Field

Place = TypeVar("Place")


@dataclass(frozen=True)
class Point:
    name: str
    x: Expr
    y: Expr


@dataclass(frozen=True)
class Direction:
    """An exact unit vector. An inclined one keeps the `angle` from +x or the `slope` that it was given by."""

    x: Expr
    y: Expr
    angle: Expr | None = None
    slope: tuple[Expr, Expr] | None = None

    @property
    def inclined(self) -> bool:
        return not is_zero(self.x) and not is_zero(self.y)


RIGHT, UP = Direction(ONE, ZERO), Direction(ZERO, ONE)
LEFT, DOWN = Direction(-ONE, ZERO), Direction(ZERO, -ONE)


@dataclass(frozen=True)
class Member:
    """One rigid body through a chain of points. A ring or a branch repeats points, as in L-O-R-O-T."""

    points: tuple[str, ...]
    field: Field

    @property
    def segments(self) -> tuple[tuple[str, str], ...]:
        return tuple(pairwise(self.points))

    @property
    def name(self) -> str:
        """As it is printed: ADB."""
        return joined(*dict.fromkeys(self.points))


@dataclass(frozen=True)
class Support(Generic[Place]):
    """`direction` is that of a roller's reaction."""

    at: Place
    kind: Literal["pin", "fixed", "roller"]
    direction: Direction
    field: Field


@dataclass(frozen=True)
class Force(Generic[Place]):
    at: Place
    size: Expr
    direction: Direction
    field: Field


@dataclass(frozen=True)
class Distributed(Generic[Place]):
    """A load per length of the member, which varies linearly from `first` at `start` to `last` at `end`."""

    start: Place
    end: Place
    first: Expr
    last: Expr
    direction: Direction
    field: Field


@dataclass(frozen=True)
class Couple(Generic[Place]):
    at: Place
    size: Expr
    ccw: bool
    field: Field


Load = Force[Place] | Distributed[Place] | Couple[Place]


@dataclass(frozen=True)
class Model:
    """Bodies that share a point are pinned there."""

    points: Mapping[str, Point]
    members: tuple[Member, ...]
    supports: tuple[Support[str], ...]
    loads: tuple[Load[str], ...]

    def members_at(self, point: str) -> list[Member]:
        return [member for member in self.members if point in member.points]


def joined(*points: str) -> str:
    """The name of a member from those of its points: BC, L0U1, but 1-12."""
    return ("-" if any(name[0].isdigit() and len(name) > 1 for name in points) else "").join(points)
