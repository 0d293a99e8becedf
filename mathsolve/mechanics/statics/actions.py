"""A force or a couple on a free body."""

from dataclasses import dataclass
from typing import Literal

from mathsolve.maths.expr import Expr
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.plane.model import Direction, Point

Role = Literal["load", "resultant", "reaction"]
"""Given, standing for a distributed load, or exposed by freeing the body. It is also the arrow's style."""


@dataclass(frozen=True)
class Action:
    """`sign` times `size`, along `direction` or, without one, as a counter-clockwise couple.

    `part` numbers the body that it acts on. The force of a two-force member passes `through` its far end.
    """

    at: Point
    size: Expr
    direction: Direction | None
    sign: int = 1
    role: Role = "load"
    part: int = 0
    through: Point | None = None

    @staticmethod
    def signed(
        at: Point, value: Expr, direction: Direction | None, role: Role = "load", part: int = 0
    ) -> "Action":
        """From a value that may have a minus sign in front."""
        sign, size = split_sign(value)
        return Action(at, size, direction, sign, role, part)
