"""Following the path of a thin-walled section, to find its walls, its branches and its cell.

A *leg* runs from one point of the path to the next. Where it goes back over an earlier leg it adds nothing,
so the tee [[-1, 2], [1, 2], [0, 2], [0, 0]] has three legs and two walls.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise, permutations
from typing import NamedTuple

from mathsolve.drawing.geometry import bounds
from mathsolve.errors import InputError
from mathsolve.maths.expr import Expr, is_zero
from mathsolve.mechanics.section.geometry.parts import SectionPart, Wall, WallPath
from mathsolve.mechanics.section.geometry.regions import Value, crossing_sides, place

_SAME_PLACE = 1e-9
_IN_ORDER = "List the points in order along the centre line. To branch, go back over a wall."


class _LegPiece(NamedTuple):
    """The part of a leg between two neighbouring points of the path. All three are counted from 0."""

    start: int
    end: int
    leg: int


class CentreLine:
    """A path at some values of its symbols. One that cannot be a section raises an InputError.

    `pieces` are its walls, cut at every point of the path. `slit` says that an open path ends at its start.
    """

    def __init__(self, part: SectionPart, value: Value) -> None:
        assert part.path is not None
        self._path: WallPath = part.path
        self._where, self._value = part.where, value
        self.points = [place(corner, value) for corner in part.rings[0].corners]
        box = bounds(self.points)
        self._slack = _SAME_PLACE * max(box.width, box.height)
        self._stops = [self._first_at(point) for point in self.points]
        returns = self._stops[-1] == 0
        self._stops += [0] if self._path.closed and not returns else []
        travelled = list(self._travel())
        pieces = list({frozenset(each[:2]): each for each in reversed(travelled)}.values())
        pieces.sort(key=travelled.index)
        self._refuse_crossing(pieces)
        self.slit = returns and not self._path.closed and pieces[-1] is travelled[-1]
        if self.slit:
            pieces[-1] = pieces[-1]._replace(end=len(self.points) - 1)
        cell = self._cell(pieces)
        thickness = self._thicknesses(pieces, travelled)
        self.pieces = [Wall(each.start, each.end, thickness[each.leg], each in cell) for each in pieces]
        self._refuse_doubling(pieces)

    def walls(self) -> list[Wall]:
        """The pieces, joined wherever one runs straight on from another of the same thickness."""
        walls = list(self.pieces)
        for point in range(len(self.points)):
            meeting = [each for each in walls if point in (each.start, each.end)]
            for one, other in combinations(meeting, 2):
                near, far = (each.start + each.end - point for each in (one, other))
                alike = (one.t, one.in_cell) == (other.t, other.in_cell)
                if alike and one in walls and other in walls and self._is_between(point, near, far):
                    start, end = (near, far) if one.end == point else (far, near)
                    walls[walls.index(one)] = one._replace(start=start, end=end)
                    walls.remove(other)
        return walls

    def _error(self, cause: str, remedy: str) -> InputError:
        return InputError(cause, self._where, remedy)

    def _first_at(self, point: complex) -> int:
        return next(index for index, each in enumerate(self.points) if abs(each - point) <= self._slack)

    def _measured(self, point: int, start: int, end: int) -> complex:
        """How far a point is along the line from `start` to `end`, and how far to the left of it."""
        way = self.points[end] - self.points[start]
        return (self.points[point] - self.points[start]) * way.conjugate() / abs(way)

    def _is_between(self, point: int, start: int, end: int) -> bool:
        length = abs(self.points[end] - self.points[start])
        if length <= self._slack:
            return False
        measured = self._measured(point, start, end)
        return abs(measured.imag) <= self._slack < measured.real < length - self._slack

    def _travel(self) -> Iterator[_LegPiece]:
        """Every piece in the order in which the path passes it, again if it goes back over it."""
        places = set(self._stops)
        for leg, (start, end) in enumerate(pairwise(self._stops)):
            if start == end:
                raise self._error(
                    f"the wall from point {leg + 1} of the path has no length",
                    "Leave out the repeated point.",
                )
            passed = [each for each in places if self._is_between(each, start, end)]
            passed.sort(key=lambda each: abs(self.points[each] - self.points[start]))
            yield from (_LegPiece(a, b, leg) for a, b in pairwise((start, *passed, end)))

    def _refuse_crossing(self, pieces: Sequence[_LegPiece]) -> None:
        if crossing := crossing_sides([(self.points[each.start], self.points[each.end]) for each in pieces]):
            one, other = (pieces[number - 1].leg + 1 for number in crossing)
            cause = f"the path crosses itself: the walls from points {one} and {other} meet"
            raise self._error(cause, _IN_ORDER)

    def _refuse_doubling(self, pieces: Sequence[_LegPiece]) -> None:
        """Refuse a way back that just misses its wall, since the wall would then count twice."""
        for (piece, wall), (other, _) in permutations(zip(pieces, self.pieces, strict=True), 2):
            if not {piece.start, piece.end} & {other.start, other.end}:
                continue
            length = abs(self.points[piece.end] - self.points[piece.start])
            a, b = (self._measured(end, piece.start, piece.end) for end in other[:2])
            shared = min(max(a.real, b.real), length) - max(min(a.real, b.real), 0)
            gap = max(abs(a.imag), abs(b.imag))
            is_shorter = abs(a - b) <= length + self._slack
            if is_shorter and gap + self._slack < min(self._value(wall.t) / 2, shared / 20):
                first, second = sorted((piece.leg + 1, other.leg + 1))
                raise self._error(
                    f"the walls from points {first} and {second} of the path lie almost on top of each other",
                    "To go back over a wall, put the point exactly on it, by a formula if need be.",
                )

    def _cell(self, pieces: Sequence[_LegPiece]) -> set[_LegPiece]:
        """The pieces that enclose an area, which are those left when the branches are pruned."""
        cells = len(pieces) - len({end for each in pieces for end in each[:2]}) + 1
        if cells > 1:
            raise self._error(
                f"the path encloses {cells} cells, and a thin-walled section may have only one",
                "Leave out the inner walls, or build the section from parts.",
            )
        if cells and not self._path.closed:
            raise self._error(
                "the path runs into itself and encloses a cell, but it is not closed",
                "For a tube, add closed: true. For a slit tube, leave a gap in the path.",
            )
        if self._path.closed and not cells:
            raise self._error("the closed path encloses no area", "Remove closed, or add the other corners.")
        left = set(pieces)
        while True:
            meeting = Counter(end for each in left for end in each[:2])
            tips = {each for each in left if 1 in (meeting[each.start], meeting[each.end])}
            if not tips:
                return left
            left -= tips

    def _thicknesses(self, pieces: Sequence[_LegPiece], travelled: Sequence[_LegPiece]) -> dict[int, Expr]:
        """The thickness of each leg that adds a wall. The list may skip the legs that only go back."""
        given, legs = self._path.thicknesses, len(self._stops) - 1
        adding = list(dict.fromkeys(each.leg for each in pieces))
        if len(given) not in (1, legs, len(adding)):
            raise self._path.t_field.error(
                f"t lists {len(given)} thicknesses, but the path has {len(adding)} walls"
                if legs > 1
                else f"t lists {len(given)} thicknesses, but the path has only one wall",
                "Give one t for all the walls, or one for each step from a point of the path to the next.",
            )
        listed = list(range(legs)) if len(given) == legs else adding
        found = dict.fromkeys(adding, given[0]) if len(given) == 1 else dict(zip(listed, given, strict=True))
        if bare := [leg for leg in adding if is_zero(found[leg])]:
            raise self._path.t_field.error(
                f"the wall from point {bare[0] + 1} of the path has no thickness",
                "Only a step that goes back over a wall may have t = 0.",
            )
        first_leg = {frozenset(each[:2]): each.leg for each in pieces}
        for leg in (each for each in found if each not in adding and not is_zero(found[each])):
            beneath = (first_leg.get(frozenset(each[:2]), leg) for each in travelled if each.leg == leg)
            if all(self._value(found[each]) != self._value(found[leg]) for each in beneath):
                raise self._path.t_field.error(
                    f"from point {leg + 1} the path goes back over a wall, but with another thickness",
                    "Repeat that wall's thickness, or write 0.",
                )
        return found
