"""A rod as points joined by links. Forces, torques and movements are positive along +x.

A link is an element, a support or a pair of gears. It carries one force, and `acts` on its points in
proportion to that. In a shaft, read torque for force and angle for movement throughout.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from mathsolve.document.prose import Words, prose
from mathsolve.maths.expr import ONE, ZERO, Expr
from mathsolve.mechanics.member.loads import DistributedLoad
from mathsolve.mechanics.member.model import Place, Segment, Stretch, span_symbol
from mathsolve.mechanics.section.segment import SegmentSection
from mathsolve.problem.fields import Field


@dataclass(frozen=True, eq=False)
class SegmentSize:
    """`constant` is the area or the torsion constant, and `given` the inputs that a sketch states."""

    constant: Expr
    diameters: tuple[Expr, Expr] | None = None
    section: SegmentSection | None = None
    given: tuple[Expr, ...] = ()


@dataclass(frozen=True, eq=False)
class SegmentProperties:
    """A segment has a `modulus` or a `spring`, or else is rigid. `heat` is its free thermal strain."""

    label: str
    is_named: bool
    field: Field
    size: SegmentSize
    modulus: Expr | None
    spring: Expr | None
    heat: Expr
    misfit: Expr
    gap: Expr | None
    length: Expr | None
    strength: Expr | None

    @property
    def has_stress(self) -> bool:
        """A spring or a rigid block has none unless it has been given a size."""
        return bool(self.modulus or self.size.given or self.size.section)


@dataclass(frozen=True, eq=False)
class RodElement:
    """What lies between two neighbouring stations of one of the author's segments, of which it is `share`."""

    name: str
    segment: Segment
    properties: SegmentProperties
    length: Expr
    share: Expr = ONE

    push = -1
    """The sign of its force in compression."""

    @property
    def acts(self) -> Mapping[Place, Expr]:
        return {self.segment.left: ONE, self.segment.right: -ONE}

    @property
    def spoken(self) -> Words:
        """Its name in a table."""
        span = span_symbol(self.segment.left, self.segment.right)
        return self.name.replace("_", " in ") if self.properties.is_named else span

    @property
    def in_words(self) -> Words:
        """`AB`, `the steel segment` or `segment 2`."""
        if not self.properties.is_named:
            return self.spoken
        return prose("the {} segment" if self.name.isalpha() else "segment {}", self.spoken)

    @property
    def gap(self) -> Expr | None:
        return self.properties.gap

    @property
    def misfit(self) -> Expr:
        return self.share * self.properties.misfit


@dataclass(frozen=True, eq=False)
class RodSupport:
    """Fixed, unless it has a `spring` or a `gap`. `push` is the way in which a wall beyond a gap pushes."""

    at: Place
    field: Field
    spring: Expr | None = None
    gap: Expr | None = None
    settlement: Expr = ZERO
    push: int = 1

    @property
    def acts(self) -> Mapping[Place, Expr]:
        return {self.at: ONE}


@dataclass(eq=False)
class GearPair:
    """Two gears, with their radii or numbers of teeth as `sizes`.

    Its force is that between the teeth, or for want of radii the torque on the first gear. `sense` is that
    of the torques which it gives.
    """

    sizes: Mapping[Place, Expr]
    has_radii: bool
    field: Field
    sense: int = 1

    gap = None
    push = 1

    @property
    def acts(self) -> Mapping[Place, Expr]:
        (first, size), (second, other) = self.sizes.items()
        factors = (size, other) if self.has_radii else (ONE, other / size)
        return {first: self.sense * factors[0], second: self.sense * factors[1]}


Link = RodElement | RodSupport | GearPair


@dataclass(frozen=True)
class PointLoad:
    """`power` is what the author gave for a torque, if that."""

    at: Place
    value: Expr
    power: Expr | None = None


@dataclass(frozen=True)
class Rod:
    """`lines` are its shafts, whose stations are numbered on from one to the next. A bar has one."""

    lines: tuple[Stretch, ...]
    elements: tuple[RodElement, ...]
    supports: tuple[RodSupport, ...]
    meshes: tuple[GearPair, ...]
    loads: tuple[PointLoad, ...]
    distributed: tuple[DistributedLoad, ...]
    upright: bool
    first_point: Place

    @property
    def stations(self) -> list[Place]:
        return [place for line in self.lines for place in line.stations]

    @property
    def links(self) -> tuple[Link, ...]:
        return (*self.elements, *self.meshes, *self.supports)

    def across(self, segment: Segment) -> list[RodElement]:
        """The elements that act together between two stations."""
        return [each for each in self.elements if each.segment.index == segment.index]

    def between(self, start: Place, end: Place) -> list[RodElement]:
        """The elements from one point to another, or none if the two are on different shafts."""
        first, last = sorted((start.index, end.index))
        passed = [each for each in self.elements if first <= each.segment.index < last]
        return passed if len({each.segment for each in passed}) == last - first else []
