"""The places along a member, and the segments between them."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from mathsolve.maths.expr import ZERO, Expr, Sym
from mathsolve.mechanics.plane.model import joined

Side = Literal["left", "right", ""]


@dataclass(frozen=True)
class Place:
    """A position. `index` counts the distinct positions from the left, and `name` is a point's there."""

    index: int
    at: Expr
    name: str = ""


@dataclass(frozen=True, eq=False, kw_only=True)
class Stretch:
    """A length of a member with one coordinate: all of it, a part between hinges, or one span.

    The positions of a `local` stretch are measured from its own left end, which is at `origin`.
    """

    stations: tuple[Place, ...]
    local: bool = False
    origin: Expr = ZERO

    @property
    def start(self) -> Place:
        return self.stations[0]

    @property
    def end(self) -> Place:
        return self.stations[-1]

    @property
    def symbol(self) -> Sym:
        return span_symbol(self.start, self.end)

    @property
    def segments(self) -> tuple["Segment", ...]:
        return tuple(Segment(self, left, right) for left, right in pairwise(self.stations))

    def station(self, index: int) -> Place:
        return self.stations[index - self.start.index]


@dataclass(frozen=True)
class Segment:
    """The part between two neighbouring stations, over which each quantity has one formula."""

    stretch: Stretch
    left: Place
    right: Place

    @property
    def index(self) -> int:
        return self.left.index


def span_symbol(start: Place, end: Place) -> Sym:
    """The part between two points as it is printed: AB."""
    return Sym(name := joined(start.name, end.name), tex=name if name.isalpha() else "")
