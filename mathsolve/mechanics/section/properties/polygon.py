"""Any polygon, by the sums over its sides that follow from Green's theorem."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import general_law
from mathsolve.document.prose import prose
from mathsolve.maths.algebra import tidy
from mathsolve.maths.expr import ZERO, Expr, Sym, add, eq, is_zero, neg, rel
from mathsolve.mechanics.section.cross_section import CrossSection
from mathsolve.mechanics.section.geometry.parts import AXES, AreaMoments, SectionPart, Vertex, letters
from mathsolve.mechanics.section.properties.sum_tables import SumColumn, SumTable, sum_of
from mathsolve.mechanics.section.properties.symmetry import symmetry_of

_X_I, _Y_I, _X_J, _Y_J, _C = letters("x_i y_i x_j y_j c_i")
_Side = Callable[[Vertex, Vertex], Expr]


def _cross(i: Vertex, j: Vertex) -> Expr:
    return i[0] * j[1] - j[0] * i[1]


def _mixed(i: Vertex, j: Vertex) -> Expr:
    return i[0] * (2 * i[1] + j[1]) + j[0] * (i[1] + 2 * j[1])


def _first(axis: int) -> _Side:
    return lambda i, j: i[axis] + j[axis]


def _second(axis: int) -> _Side:
    return lambda i, j: add(_square(i[axis]), i[axis] * j[axis], _square(j[axis]))


def _square(value: Expr) -> Expr:
    return ZERO if is_zero(value) else value**2


def area_of(corners: Sequence[Vertex]) -> Expr:
    """The area of a polygon that runs counter-clockwise."""
    return add(*(_cross(i, j) for i, j in pairwise((*corners, corners[0])))) / 2


def centroid_of(corners: Sequence[Vertex]) -> Vertex:
    """A polygon's centroid as a formula in its vertices, whichever way round they run."""
    if len(corners) == 3:
        return add(*(x for x, _ in corners)) / 3, add(*(y for _, y in corners)) / 3
    sides = list(pairwise((*corners, corners[0])))
    weight = 3 * add(*(_cross(i, j) for i, j in sides))
    x, y = (add(*(_first(axis)(i, j) * _cross(i, j) for i, j in sides)) / weight for axis in (0, 1))
    return x, y


def by_sums_over_sides(section: CrossSection, part: SectionPart, number: int | None) -> SectionPart:
    """A polygon that runs counter-clockwise, with names for its moments. `number` is None if it is alone."""
    sums = _PolygonSums(section, part, number)

    def name(output: str, formula: Expr, telling: Telling) -> Sym:
        if number is None:
            return section.define(output, formula, telling)
        own = output.replace("_bar", "").replace("I_", "I_bar_")
        return section.local(f"{own}_{number}", formula, telling)

    area = name("A", *sums.formula(None, 2, lambda total: total / 2))
    section.step.require(
        rel(area, ">", ZERO), "the polygon is turned inside out: {}", "Check it.", part.where
    )
    symmetry = symmetry_of(section, [part])
    x, y = (
        name(f"{AXES[axis]}_bar", *sums.formula(_first(axis), 3, lambda total: total / (6 * area)))
        if line is None
        else line
        for axis, line in enumerate(symmetry.centre)
    )
    i_x = name("I_x", *sums.formula(_second(1), 4, lambda total: total / 12 - area * _square(y)))
    i_y = name("I_y", *sums.formula(_second(0), 4, lambda total: total / 12 - area * _square(x)))
    i_xy: Expr = ZERO
    if not symmetry.has_axis:
        i_xy = name("I_xy", *sums.formula(_mixed, 4, lambda total: total / 24 + neg(area * x * y)))
    return replace(part, moments=AreaMoments(area, i_x, i_y, i_xy), centre=(x, y))


class _PolygonSums:
    """The sums of one polygon: from a table where its vertices are known, and else written out."""

    def __init__(self, section: CrossSection, part: SectionPart, number: int | None) -> None:
        corners = part.rings[0].corners
        self._sides = list(pairwise((*corners, corners[0])))
        self._crosses = SumColumn(_C, tuple(_cross(i, j) for i, j in self._sides), 2)
        self._beside = [
            SumColumn(head, tuple(c[axis] for c in corners), 1) for axis, head in enumerate((_X_I, _Y_I))
        ]
        self._next = [
            SumColumn(head, tuple(j[axis] for _, j in self._sides), 1)
            for axis, head in enumerate((_X_J, _Y_J))
        ]
        self._words = prose(
            "Take the vertices of {} counter-clockwise. "
            "For the side from vertex {} to the next one, {}, let {}.",
            "the polygon" if number is None else f"part {number}",
            *letters("i j"),
            general_law(eq(_C, _cross((_X_I, _Y_I), (_X_J, _Y_J)))),
        )
        self._table = SumTable(section, "Vertex", self._introduce) if section.is_known(part.lengths) else None
        self._opening = section.step.passage(lambda w: section.begin(w, self._words))

    def _introduce(self, w: Writer, _: list[SumColumn]) -> None:
        w.show(self._opening)

    def formula(self, side: _Side | None, power: int, law: Callable[[Expr], Expr]) -> tuple[Expr, Telling]:
        """A property's formula and its telling: `law` applied to the sum of c_i, or of c_i times `side`."""
        column = self._crosses
        if side is not None:
            cells = (side(i, j) * cross for (i, j), cross in zip(self._sides, column.cells, strict=True))
            column = SumColumn(side((_X_I, _Y_I), (_X_J, _Y_J)) * _C, tuple(cells), power)
        if self._table is None:
            return law(add(*map(tidy, column.cells))), Telling(
                lead=(law(sum_of(column.head, [*self._beside, *self._next, self._crosses])),),
                after=(self._opening,),
            )
        if side is None:
            return law(self._table.total(column, self._beside)), Telling()
        return law(self._table.total(column, [*self._beside, self._crosses])), Telling()
