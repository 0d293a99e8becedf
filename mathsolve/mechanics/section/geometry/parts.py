"""One part of a section: its outline, where it lies, and its own moments."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from mathsolve.derivation.definition import Telling
from mathsolve.errors import Position
from mathsolve.maths.expr import ZERO, Expr, Mul, Num, Sym, call, is_zero, lift, neg
from mathsolve.maths.notation import Brackets
from mathsolve.problem.fields import Field

Vertex = tuple[Expr, Expr]
ORIGIN: Vertex = (ZERO, ZERO)
AXES = "xy"


class AreaMoments(NamedTuple):
    """The area, and the second moments about axes through the part's own centroid."""

    A: Expr
    I_x: Expr
    I_y: Expr
    I_xy: Expr = ZERO

    def swapped(self) -> "AreaMoments":
        """With x and y exchanged."""
        return AreaMoments(self.A, self.I_y, self.I_x, self.I_xy)

    def mirrored(self) -> "AreaMoments":
        return self._replace(I_xy=neg(self.I_xy))

    def turned(self, angle: Expr) -> "AreaMoments":
        """The moments after the part is turned counter-clockwise, about axes that stay as they were."""
        cos2, sin2 = call("cos", angle) ** 2, call("sin", angle) ** 2
        double = product(lift(2), angle)
        return AreaMoments(
            self.A,
            self.I_x * cos2 + self.I_y * sin2 + self.I_xy * call("sin", double),
            self.I_y * cos2 + self.I_x * sin2 - self.I_xy * call("sin", double),
            (self.I_y - self.I_x) / 2 * call("sin", double) + self.I_xy * call("cos", double),
        )


@dataclass(frozen=True)
class Ring:
    """A closed line through `corners`, or a circle of diameter `d` about the one corner. `void` is a bore.

    With `is_line` it is the centre line of thin walls, which bounds no material.
    """

    corners: tuple[Vertex, ...]
    d: Expr | None = None
    void: bool = False
    is_line: bool = False

    def moved(self, move: Callable[[Vertex], Vertex]) -> "Ring":
        return replace(self, corners=tuple(map(move, self.corners)))


@dataclass(frozen=True)
class PartSize:
    """A dimension for the figure, between two points. A `thickness` is drawn across the wall itself."""

    start: Vertex
    end: Vertex
    value: Expr
    thickness: bool = False


class TabulatedMoments(NamedTuple):
    """The moments of a part as they are tabulated, and how the file then mirrors and turns it."""

    moments: AreaMoments
    mirrored: bool
    angle: Expr


class WallPath(NamedTuple):
    """A thin-walled path as it was typed, before any mirror or turn."""

    points: tuple[Vertex, ...]
    thicknesses: tuple[Expr, ...]
    t_field: Field
    closed: bool
    says_if_closed: bool


class Wall(NamedTuple):
    """A straight wall between two points of a path, counted from 0. `in_cell` is false for an open one."""

    start: int
    end: int
    t: Expr
    in_cell: bool
    length: Expr = ZERO


@dataclass(frozen=True)
class SectionPart:
    """A shape, a rolled shape, a polygon, a wall or a set of tabulated values, placed in the section.

    `rings` are its outline, which tabulated values lack. `moments` is None until a polygon is worked out.
    `laws` are the moments in letters. `direct` holds the outputs that have a formula of their own when the
    part is the whole section. `catalog` is the name of a rolled shape, whose outline is only nominal.
    `datum` says what its tabulated centroid is measured from, and `sideways` that its x and y are exchanged.
    `angle` is a turn that the outline has had and the moments have yet to be given. `table` is kept for the
    self-check where the moments do not follow from an outline. A thin-walled part has a `path` as it is read,
    and is then cut into parts that each have a `wall`.
    """

    noun: str
    where: Position
    moments: AreaMoments | None
    rings: tuple[Ring, ...] = ()
    sizes: tuple[PartSize, ...] = ()
    centre: Vertex = ORIGIN
    hole: bool = False
    laws: AreaMoments | None = None
    direct: Mapping[str, tuple[Expr, Telling]] = field(default_factory=dict)
    catalog: str = ""
    datum: str = ""
    sideways: bool = False
    angle: Expr | None = None
    table: TabulatedMoments | None = None
    path: WallPath | None = None
    wall: Wall | None = None

    @property
    def own(self) -> AreaMoments:
        assert self.moments is not None
        return self.moments

    @property
    def is_round(self) -> bool:
        return bool(self.rings) and all(ring.d is not None for ring in self.rings)

    @property
    def lengths(self) -> list[Expr]:
        """Every expression that the outline and the position are made of."""
        corners = [each for ring in self.rings for corner in ring.corners for each in corner]
        walls = self.path.thicknesses if self.path else (self.wall.t,) if self.wall else ()
        return [*self.centre, *corners, *(ring.d for ring in self.rings if ring.d is not None), *walls]

    def moved(self, move: Callable[[Vertex], Vertex]) -> "SectionPart":
        """With the outline moved, and the centre and moments as they were."""
        return replace(
            self,
            rings=tuple(ring.moved(move) for ring in self.rings),
            sizes=tuple(replace(size, start=move(size.start), end=move(size.end)) for size in self.sizes),
        )

    def shifted(self, by: Vertex) -> "SectionPart":
        def move(point: Vertex) -> Vertex:
            return by[0] + point[0], by[1] + point[1]

        return self if all(map(is_zero, by)) else replace(self.moved(move), centre=move(self.centre))

    def mirrored(self, axis: str) -> "SectionPart":
        """Reflected in its own x or y axis. The part must lie with its centroid at the origin."""
        flipped = self.moved(lambda p: (p[0], neg(p[1])) if axis == "x" else (neg(p[0]), p[1]))
        return flipped._with(AreaMoments.mirrored)

    def quarter_turned(self) -> "SectionPart":
        """Turned 90° counter-clockwise about the origin."""
        other = {"_x": "_y", "_y": "_x"}
        direct = {
            name[:-2] + other.get(name[-2:], name[-2:]): each
            for name, each in self.direct.items()
            if name[0] in "Sr" or name in ("I_min", "J")
        }
        turned = self.moved(lambda p: (neg(p[1]), p[0]))._with(lambda each: each.swapped().mirrored())
        return replace(turned, direct=direct, sideways=not self.sideways)

    def turned(self, angle: Expr) -> "SectionPart":
        """Turned counter-clockwise about the origin, through any angle."""
        if self.is_round:
            return self
        cos, sin = call("cos", angle), call("sin", angle)
        turned = self.moved(lambda p: (p[0] * cos - p[1] * sin, p[0] * sin + p[1] * cos))
        direct = {name: each for name, each in self.direct.items() if name in ("I_min", "r_min")}
        return replace(turned, direct=direct, angle=self.moments and angle)

    def _with(self, change: Callable[[AreaMoments], AreaMoments]) -> "SectionPart":
        return replace(
            self, moments=self.moments and change(self.moments), laws=self.laws and change(self.laws)
        )


def product(*factors: Expr) -> Expr:
    """A product that keeps each dimension whole, as in b(2a) and (2a)b³."""
    first = factors[0]
    is_multiple = isinstance(first, Mul) and isinstance(first.args[0], Num) and not first.args[0].unit
    return Mul((Brackets((first,)) if is_multiple else first, *factors[1:]))


def letters(names: str) -> list[Sym]:
    """Symbols that are only printed."""
    return [Sym(name) for name in names.split()]
