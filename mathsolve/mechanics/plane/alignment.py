"""Whether points coincide or lie in one line, whatever values the open symbols take."""

from mathsolve.derivation.step import Step
from mathsolve.mechanics.plane.model import Point


def coincide(step: Step, a: Point, b: Point) -> bool:
    return step.is_zero(b.x - a.x) and step.is_zero(b.y - a.y)


def in_line(step: Step, a: Point, b: Point, c: Point) -> bool:
    return step.is_zero((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x))
