"""Reading the parts of a section from a problem file."""

import math
from collections.abc import Callable
from dataclasses import replace

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.kind import read_keys
from mathsolve.derivation.step import Keys
from mathsolve.maths.expr import ZERO, Expr, Num, is_zero, neg, rel
from mathsolve.maths.units import AREA, LENGTH, PURE, SECOND_MOMENT, Dim, unit
from mathsolve.mechanics.section.catalogue import look_up
from mathsolve.mechanics.section.geometry import shapes
from mathsolve.mechanics.section.geometry.parts import (
    AreaMoments,
    Ring,
    SectionPart,
    TabulatedMoments,
    Vertex,
    WallPath,
)
from mathsolve.mechanics.section.keys import FORMS, PART_KEYS, SHAPES
from mathsolve.mechanics.section.properties.polygon import centroid_of
from mathsolve.mechanics.section.properties.thin_walls import centroid_of_walls
from mathsolve.mechanics.section.rolled_shapes import rolled
from mathsolve.mechanics.section.source import SectionSource
from mathsolve.problem.fields import Field

_PLACING = ("at", "hole", "rotate", "mirror")
_MOST_PARTS = 200
_MOST_VERTICES = 200


def read_parts(source: SectionSource) -> list[SectionPart]:
    if "parts" not in source.keys:
        return [_PartReader(source, source.entry, source.keys, alone=True).part()]
    listing = source.keys["parts"]
    if stray := next((name for name in source.keys if name != "parts"), None):
        raise source.keys[stray].error(
            f"'{stray}' cannot stand beside parts", "Move it into one of the parts."
        )
    items = listing.items()
    if not 0 < len(items) <= _MOST_PARTS:
        raise listing.error(
            f"a section has 1 to {_MOST_PARTS} parts, not {len(items)}",
            "List them, as in - {shape: rectangle, b: b, h: h, at: [0, 0]}.",
        )
    return [_PartReader(source, item, read_keys(item, PART_KEYS), len(items) == 1).part() for item in items]


class _PartReader:
    """Reads one part. If it is `alone` in its section, its sizes get names such as b and h."""

    def __init__(self, source: SectionSource, field: Field, keys: Keys, alone: bool) -> None:
        self.source, self.field, self.keys, self.alone = source, field, keys, alone
        self.step, self.where = source.step, field.where

    def part(self) -> SectionPart:
        form, keys = self._form(), self.keys
        if form == "polygon":
            part, at = self._polygon()
        elif form == "thin-walled":
            part, at = self._thin_walled()
        elif form == "catalogue shape":
            part, at = self._catalog()
        else:
            read: dict[str, Callable[[], SectionPart]] = {
                "rectangle": lambda: shapes.rectangle(*self._sides(), self.where),
                "circle": lambda: shapes.circle(self._size("d"), self.where),
                "tube": self._tube,
                "box": self._box,
                "tabulated part": self._tabulated,
            }
            part, at = read[form](), (ZERO, ZERO)
        angle = self.step.expr(keys["rotate"], PURE) if "rotate" in keys else ZERO
        if part.catalog or not part.rings:
            part = replace(part, table=TabulatedMoments(part.own, "mirror" in keys, angle))
        if "mirror" in keys:
            part = part.mirrored(self.step.word(keys["mirror"]).word("xy"))
        if "rotate" in keys:
            part = self._rotated(part, angle, keys["rotate"])
        part = part.shifted(self._vertex(keys["at"]) if "at" in keys else at)
        return replace(part, hole=True) if "hole" in keys and keys["hole"].flag() else part

    def _form(self) -> str:
        keys = self.keys
        if "shape" in keys:
            form = self.step.word(keys["shape"]).word(SHAPES)
        elif "catalog" in keys:
            form = "catalogue shape"
        elif keys.keys() & {"A", "I_x", "I_y"}:
            form = "tabulated part"
        else:
            raise self.field.error(
                "a section or part needs a shape, a catalog name, or the values A, I_x and I_y",
                f"Add shape: with one of {', '.join(SHAPES)}.",
            )
        needed, optional = (names.split() for names in FORMS[form])
        noun = "thin-walled section" if form == "thin-walled" else form
        takes = f"A {noun} takes {', '.join(needed + optional)}."
        for name, value in keys.items():
            if name not in (*needed, *optional, *_PLACING, "shape", "parts"):
                raise value.error(f"a {noun} has no '{name}'", takes)
        for name in needed:
            if name not in keys:
                raise self.field.error(f"a {noun} needs the key '{name}'", takes)
        return form

    def _size(self, name: str, dim: Dim = LENGTH) -> Expr:
        field = self.keys[name]
        if self.alone and dim == LENGTH:
            # A plain number needs no line of its own: the figure names it, and the formulas show it.
            is_number = isinstance(self.step.expr(field, dim), Num)
            telling = Telling(self.source.heading, timing="never" if is_number else "demand")
            return self.step.input(field, self.source.name(name), dim, telling)
        return self._positive(field, name, dim)

    def _positive(self, field: Field, name: str, dim: Dim) -> Expr:
        value = self.step.expr(field, dim)
        cause = f"{name} must be positive, but it is not: {{}}"
        self.step.require(rel(value, ">", ZERO), cause, "Check its value and sign.", field.where)
        return value

    def _sides(self) -> tuple[Expr, Expr]:
        b = self._size("b")
        return b, b if self.keys["h"].scalar == self.keys["b"].scalar else self._size("h")

    def _vertex(self, field: Field) -> Vertex:
        x, y = (self.step.expr(each, LENGTH) for each in field.pair())
        return x, y

    def _inside(self, name: str, outside: Expr, t: Expr) -> Expr:
        """The clear width between two walls."""
        self.step.require(
            rel(2 * t, "<", outside),
            "the wall is too thick to leave a hollow: {}",
            "Make t less than half of the outside size, or use a solid shape.",
            self.keys["t"].where,
        )
        if not self.alone:
            return outside - 2 * t
        return self.step.local(
            self.source.name(name),
            outside - 2 * t,
            Telling(self.source.heading, timing="known"),
            positive=True,
        )

    def _tube(self) -> SectionPart:
        if ("t" in self.keys) == ("d_i" in self.keys):
            raise self.field.error("a tube needs one of t and d_i", "Give its wall or its inside diameter.")
        d = self._size("d")
        if "t" in self.keys:
            t = self._size("t")
            return shapes.tube(d, self._inside("d_i", d, t), t, self.where)
        d_i = self._size("d_i")
        cause = "the inside diameter must be less than the outside one: {}"
        self.step.require(rel(d_i, "<", d), cause, "d is the outside diameter.", self.keys["d_i"].where)
        return shapes.tube(d, d_i, None, self.where)

    def _box(self) -> SectionPart:
        (b, h), t = self._sides(), self._size("t")
        b_i = self._inside("b_i", b, t)
        return shapes.box(b, h, t, b_i, b_i if h == b else self._inside("h_i", h, t), self.where)

    def _tabulated(self) -> SectionPart:
        area, i_x, i_y = (
            self._size("A", AREA),
            self._size("I_x", SECOND_MOMENT),
            self._size("I_y", SECOND_MOMENT),
        )
        if "I_xy" not in self.keys:
            return SectionPart("tabulated part", self.where, AreaMoments(area, i_x, i_y))
        i_xy = self.step.expr(self.keys["I_xy"], SECOND_MOMENT)
        self.step.require(
            rel(i_xy**2, "<", i_x * i_y),
            "no area has these second moments, since I_xy^2 must be less than I_x*I_y: {}",
            "Check the three values and their units.",
            self.keys["I_xy"].where,
        )
        return SectionPart("tabulated part", self.where, AreaMoments(area, i_x, i_y, i_xy))

    def _catalog(self) -> tuple[SectionPart, Vertex]:
        part, centroid = rolled(look_up(self.step.word(self.keys["catalog"])), self.where)
        if not self.step.has_units:
            self.step.uses_unit(unit("in"))
        turned = self.keys.keys() & {"rotate", "mirror"}
        if not self.alone or turned or "at" in self.keys:
            return replace(part, datum=""), (ZERO, ZERO)
        return part, centroid

    def _polygon(self) -> tuple[SectionPart, Vertex]:
        field = self.keys["vertices"]
        if "at" in self.keys:
            raise self.keys["at"].error(
                "a polygon lies where its vertices are", "Remove at, and move the vertices."
            )
        if not 3 <= len(field.items()) <= _MOST_VERTICES:
            raise field.error(
                f"a polygon has 3 to {_MOST_VERTICES} vertices, not {len(field.items())}",
                "List its corners in order, as in [[0, 0], [b, 0], [0, h]].",
            )
        corners = tuple(map(self._vertex, field.items()))
        part = SectionPart("polygon", field.where, None, (Ring(corners),))
        say = "A polygon is mirrored and turned about its own centroid."
        return self._about_centroid(part, lambda: centroid_of(corners), say)

    def _thin_walled(self) -> tuple[SectionPart, Vertex]:
        field, t = self.keys["path"], self.keys["t"]
        if "at" in self.keys:
            raise self.keys["at"].error(
                "a thin-walled section lies where its path is", "Remove at, and move the points of the path."
            )
        if not 2 <= len(field.items()) <= _MOST_VERTICES:
            raise field.error(
                f"a path has 2 to {_MOST_VERTICES} points, not {len(field.items())}",
                "List them along the centre line, as in [[b, 0], [0, 0], [0, h]].",
            )
        points = tuple(map(self._vertex, field.items()))
        thicknesses = (self._size("t"),) if t.scalar is not None else tuple(map(self._thickness, t.items()))
        closed = self.keys.get("closed")
        path = WallPath(points, thicknesses, t, bool(closed and closed.flag()), closed is not None)
        part = SectionPart("thin-walled section", field.where, None, (Ring(points, is_line=True),), path=path)
        say = "A path is mirrored and turned about the centroid of its walls."
        return self._about_centroid(part, lambda: centroid_of_walls(part, self.step.sample), say)

    def _thickness(self, field: Field) -> Expr:
        """One of a list. A 0 is for going back over a wall."""
        value = self.step.expr(field, LENGTH)
        return value if is_zero(value) else self._positive(field, "t", LENGTH)

    def _about_centroid(
        self, part: SectionPart, centroid: Callable[[], Vertex], say: str
    ) -> tuple[SectionPart, Vertex]:
        """If the part is to be mirrored or turned, move its centroid to the origin and say where it was."""
        if not self.keys.keys() & {"rotate", "mirror"}:
            return part, (ZERO, ZERO)
        tellings = (Telling(self.source.heading, words, timing="demand") for words in (say, ""))
        pivot = zip(map(self.source.name, ("x_0", "y_0")), centroid(), tellings, strict=True)
        x, y = (self.step.local(*each, dim=self.step.dim(LENGTH)) for each in pivot)
        return part.moved(lambda point: (point[0] + neg(x), point[1] + neg(y))), (x, y)

    def _rotated(self, part: SectionPart, angle: Expr, field: Field) -> SectionPart:
        if self.step.scope.open(angle):
            return part.turned(angle)
        quarters = self.step.sample(angle) / (math.pi / 2)
        if abs(quarters) > 4.001:
            raise field.error(
                f"rotate is {90 * quarters:.4g} deg, which is more than a full turn",
                "A bare number is in radians. Write the unit, as in rotate: 90 deg.",
            )
        if abs(quarters - round(quarters)) > 1e-12:
            return part.turned(angle)
        for _ in range(round(quarters) % 4):
            part = part.quarter_turned()
        return part
