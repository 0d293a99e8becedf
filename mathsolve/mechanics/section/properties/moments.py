"""The area, the centroid and the second moments about it, by the parallel-axis theorem."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import general_law
from mathsolve.document.prose import Prose, by_count, listed, prose
from mathsolve.maths.expr import ZERO, Div, Expr, Neg, Sym, add, eq, is_zero, lift, neg, rel
from mathsolve.maths.notation import Brackets
from mathsolve.maths.plain import plain
from mathsolve.mechanics.section.cross_section import CrossSection
from mathsolve.mechanics.section.figures.scenes import centroid_figure
from mathsolve.mechanics.section.geometry.parts import AXES, SectionPart, letters, product
from mathsolve.mechanics.section.properties.sum_tables import SumColumn, SumTable, sum_of

_AREA = Sym("A_i")
_PLACES, _OFFSETS = letters("x_i y_i"), letters("d_x d_y")
_OWN = {name: Sym(name.replace("I_", "I_bar_")) for name in ("I_x", "I_y", "I_xy")}
# The coordinates that are multiplied in each second moment.
_FACTORS = {"I_x": (1, 1), "I_y": (0, 0), "I_xy": (0, 1)}


def define_moments(section: CrossSection) -> None:
    if len(section.parts) == 1:
        _define_single(section, section.parts[0])
        return
    _BuiltUp(section).define()
    holes = [part for part in section.parts if part.hole]
    for name in ("A", "I_x", "I_y") if holes else ():
        # Where the holes are known to lie within the solids, only the area can still vanish.
        if name == "A" or not all(part.rings and not part.catalog for part in section.parts):
            section.step.require(rel(section[name], ">", ZERO), *_NOTHING_LEFT, holes[-1].where)


_NOTHING_LEFT = ("the holes take away as much as there is, or more: {}", "Check the sizes of the holes.")


def _define_single(section: CrossSection, part: SectionPart) -> None:
    def telling(name: str) -> Telling:
        """A triangle's line starts with its law in letters, unless the formula is already that."""
        law = getattr(part.laws, name, None)
        shown = law and part.noun == "triangle" and plain(law) != plain(getattr(part.own, name))
        return (
            Telling(lead=(law,), meanings=((law, getattr(part.own, name)),)) if law and shown else Telling()
        )

    section.define("A", part.own.A, telling("A"))
    for axis, name in enumerate(("x_bar", "y_bar")):
        if section.symmetry.centre[axis] is not None:
            section.define(name, part.centre[axis], Telling(remark="by symmetry"))
        elif part.noun == "triangle":
            corners = SumColumn(_PLACES[axis], tuple(each[axis] for each in part.rings[0].corners), 1)
            mean = sum_of(corners.head, [corners]) / 3
            section.define(name, part.centre[axis], Telling(lead=(mean,), remark="mean of the vertices"))
        else:
            section.define(name, part.centre[axis])
    section.define("I_x", part.own.I_x, telling("I_x"))
    if not _copied_from_x(section, part.own.I_x, part.own.I_y):
        section.define("I_y", part.own.I_y, telling("I_y"))
    section.define(
        "I_xy", part.own.I_xy, _why_no_product(section) if is_zero(part.own.I_xy) else telling("I_xy")
    )


def _copied_from_x(section: CrossSection, i_x: Expr, i_y: Expr) -> bool:
    """Define I_y as I_x, where both are wanted and they are the same formula."""
    same = i_x == i_y and section.wants("I_x")
    if same:
        section.define("I_y", section["I_x"])
    return same


def _why_no_product(section: CrossSection) -> Telling:
    if section.symmetry.has_axis:
        return Telling(say="The section has an axis of symmetry, so")
    return Telling(say="The products of inertia of the parts sum to nothing:" if section.parts[1:] else "")


class _BuiltUp:
    """The sums over several parts: in tables if they are known and unlike, and else in equations."""

    def __init__(self, section: CrossSection) -> None:
        self.section, self.parts = section, section.parts
        self.areas = self._column(_AREA, lambda part: part.own.A, 2, worked=True)
        inputs = [each for part in self.parts for each in (*part.own, *part.centre)]
        alike = all(map(section.generic.same, self.parts[0].own[:3], self.parts[1].own[:3]))
        self.tabular = section.is_known(inputs) and (len(self.parts) > 2 or not alike)
        self._origin = section.step.passage(self._show_origin)
        self._summed: set[int] = set()
        self._tables: dict[str, SumTable] = {}
        self.first = SumTable(section, "Part", self._introduce_first)

    def _column(
        self, head: Expr, cell: Callable[[SectionPart], Expr], power: int, worked: bool = False
    ) -> SumColumn:
        cells = (neg(cell(part)) if part.hole else cell(part) for part in self.parts)
        return SumColumn(head, tuple(cells), power, worked)

    def define(self) -> None:
        section = self.section
        if self.tabular:
            section.define("A", self.first.total(self.areas))
        else:
            section.define(
                "A", gathered(self.section, self.areas.cells), Telling(lead=(sum_of(_AREA, [self.areas]),))
            )
        offsets = [self._centroid(axis) for axis in (0, 1)]
        for name, factors in _FACTORS.items():
            self._second_moment(name, [offsets[axis] for axis in factors])

    def _centroid(self, axis: int) -> SumColumn:
        """Define one coordinate of the centroid, and give the distances of the parts from it."""
        section, name = self.section, f"{AXES[axis]}_bar"
        places = tuple(part.centre[axis] for part in self.parts)
        line = section.symmetry.centre[axis]
        if line is not None:
            section.define(name, line, Telling(remark="by symmetry"))
        elif all(section.coincide(each, places[0]) for each in places):
            line = places[0]
            section.define(name, line, Telling(remark="as for every part"))
        else:
            self._summed.add(axis)
            head = _AREA * _PLACES[axis]
            cells = tuple(area * each for area, each in zip(self.areas.cells, places, strict=True))
            if self.tabular:
                beside = [self.areas, SumColumn(_PLACES[axis], places, 1)]
                section.define(name, self.first.total(SumColumn(head, cells, 3), beside) / section["A"])
            else:
                total = sum_of(head, [self.areas, SumColumn(_PLACES[axis], places, 1)])
                telling = Telling(after=(self._origin,), shown_as=total)
                moment = section.local("Q", gathered(self.section, cells), telling)
                section.define(name, moment / section["A"])
        if line is not None:
            return SumColumn(_OFFSETS[axis], tuple(section.gap(each, line) for each in places), 1)
        return SumColumn(_OFFSETS[axis], tuple(each - section[name] for each in places), 1)

    def _second_moment(self, name: str, offsets: list[SumColumn]) -> None:
        section = self.section
        own = self._column(_OWN[name], lambda part: getattr(part.own, name), 4, worked=True)
        one, other = offsets
        arms = [_distances_product(a, b) for a, b in zip(one.cells, other.cells, strict=True)]
        cells = tuple(_times(area, arm) for area, arm in zip(self.areas.cells, arms, strict=True))
        transfer = SumColumn(_AREA * _distances_product(one.head, other.head), cells, 4)
        columns = [each for each in (own, transfer) if not all(map(is_zero, each.cells))]
        if name == "I_xy" and (section.symmetry.has_axis or not columns):
            section.define(name, ZERO, _why_no_product(section))
            return
        moved = transfer in columns
        if self.tabular and (moved or len(self.parts) > 3):
            is_first = not (self._summed or section.wants("A") or name != self._first_wanted())
            beside = [self.areas if is_first else replace(self.areas, worked=False), one, other]
            table = self._table(name, moved, has_own=own in columns)
            totals = (table.total(each, beside if each is transfer else ()) for each in columns)
            section.define(name, add(*totals))
            return
        terms = [a + b for a, b in zip(own.cells, cells, strict=True)]
        lead = sum_of(add(*(each.head for each in columns)), [own, self.areas, one, other])
        section.define(
            name, gathered(self.section, terms), Telling(lead=(lead,), say=self._words(name, moved))
        )

    def _table(self, name: str, moved: bool, has_own: bool) -> SumTable:
        """A product of inertia that has only transfer terms is one more column of the table for I_y."""
        if name == "I_xy" and not has_own and "I_y" in self._tables and self._is_wanted("I_y"):
            return self._tables["I_y"]

        def introduce(w: Writer, columns: list[SumColumn]) -> None:
            axes = [axis for axis in (0, 1) if any(each.head == _OFFSETS[axis] for each in columns)]
            w.say("{}", self._words(name, moved, [each for each in axes if w.once((self, each))]))

        self._tables[name] = SumTable(self.section, "Part", introduce)
        return self._tables[name]

    def _laws(self, name: str) -> Prose:
        laws: dict[Expr, list[int]] = {}
        for number, part in enumerate(self.parts, 1):
            if part.laws and not is_zero(law := getattr(part.laws, name)):
                laws.setdefault(law, []).append(number)
        clauses = [
            prose("{} for {}", general_law(eq(_OWN[name], law)), self._which(each))
            for law, each in laws.items()
        ]
        sentence = prose("About a part's own centroid, {}. ", listed(clauses)) if clauses else ()
        if (
            any(part.wall and not is_zero(part.own.I_xy) for part in self.parts)
            and name == self._first_wanted()
        ):
            spans = prose("An inclined wall spans {} across and {} up.", *letters("Deltax Deltay"))
            sentence = prose("{} {}", spans, sentence)
        if name == self._first_wanted() and any(part.wall for part in self.parts):
            return prose("Terms in {} are dropped. {}", general_law(Sym("t") ** 3), sentence)
        return sentence

    def _first_wanted(self) -> str:
        """The second moment that is printed first, and so carries the words for them all."""
        return next(filter(self._is_wanted, ("I_x", "I_y")), "I_xy")

    def _is_wanted(self, name: str) -> bool:
        uses = (name, f"r_{name[-1]}", f"S_{name[-1]}", "I_min", "I_max", "r_min", "theta_p")
        return any(map(self.section.wants, uses))

    def _which(self, numbers: list[int]) -> Prose:
        if len(numbers) == len(self.parts):
            return ("each part",)
        return prose(by_count(len(numbers), "part {}", "parts {}"), listed(map(str, numbers)))

    def _introduce_first(self, w: Writer, columns: list[SumColumn]) -> None:
        if len(columns) > 1:
            w.show(self._origin)

    def _show_origin(self, w: Writer) -> None:
        self.section.begin(w, prose("The centroid of each part is measured from the origin {}.", Sym("O")))
        w.figure(lambda: centroid_figure(w, self.section) if self.section.sound else [])

    def _words(self, name: str, moved: bool, new: Sequence[int] | None = None) -> Prose:
        """The sentences before a second moment.

        `moved` says that the parallel-axis theorem is needed. `new` are the axes not yet explained.
        """
        if not moved and name == "I_xy":
            return prose("{}Every part has its centroid on an axis.", self._laws(name))
        if not moved:
            return prose("{}Every part has its centroid on the {} axis.", self._laws(name), Sym(name[-1]))
        distances = [
            general_law(eq(_OFFSETS[axis], _PLACES[axis] - self.section[f"{AXES[axis]}_bar"]))
            if axis in self._summed
            else prose("{} measured from the centroidal {} axis", _OFFSETS[axis], Sym(AXES[1 - axis]))
            for axis in (dict.fromkeys(_FACTORS[name]) if new is None else new)
        ]
        if not distances:
            return prose("{}By the parallel-axis theorem,", self._laws(name))
        return prose("{}By the parallel-axis theorem, with {}:", self._laws(name), listed(distances))


def gathered(section: CrossSection, terms: Sequence[Expr]) -> Expr:
    """A sum in which like terms are counted."""
    counts: dict[Expr, int] = {}
    for term in terms:
        like = next((each for each in counts if section.generic.same(each, term)), term)
        counts[like] = counts.get(like, 0) + 1
    return add(*(term if count == 1 else _counted(count, term) for term, count in counts.items()))


def _distances_product(one: Expr, other: Expr) -> Expr:
    """The product of two distances."""
    if is_zero(one) or is_zero(other):
        return ZERO
    return (one.args[0] if isinstance(one, Neg) else one) ** 2 if one == other else product(one, other)


def _counted(count: int, term: Expr) -> Expr:
    if isinstance(term, Neg):
        return neg(_counted(count, term.args[0]))
    return _times(lift(count), Brackets((term,)) if isinstance(term, Div) else term)


def _times(factor: Expr, other: Expr) -> Expr:
    """A product with the sign of a hole in front."""
    if is_zero(other):
        return ZERO
    if isinstance(factor, Neg):
        return neg(_times(factor.args[0], other))
    return neg(_times(factor, other.args[0])) if isinstance(other, Neg) else product(factor, other)
