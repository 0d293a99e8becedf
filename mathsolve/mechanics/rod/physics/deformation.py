"""The elongation or twist of each element, and the movement of each point that follows from them."""

from collections.abc import Sequence
from dataclasses import replace

from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Words, prose
from mathsolve.maths.exact.rational import gap
from mathsolve.maths.expr import ONE, ZERO, Expr, Sym, add, eq, is_zero, terms_of
from mathsolve.maths.notation import Integral
from mathsolve.maths.units import DEGREE, RADIAN, Unit
from mathsolve.mechanics.member.integrals import worked_integral
from mathsolve.mechanics.member.model import Place
from mathsolve.mechanics.member.on_demand import NoValue
from mathsolve.mechanics.rod.model import GearPair, Link, RodElement, RodSupport
from mathsolve.mechanics.rod.physics.equilibrium import Equilibrium
from mathsolve.mechanics.rod.work import RodWork
from mathsolve.mechanics.statics.sums import times


def rigidity(element: RodElement) -> Expr | None:
    """EA or GJ, or what stands for it in a spring. A rigid element has none."""
    made = element.properties
    if made.spring:
        return made.spring * element.length / element.share
    return made.modulus * made.size.constant if made.modulus else None


def strain(element: RodElement, force: Expr) -> Expr:
    """The elongation, or the twist, per unit of its own length."""
    stiffness = rigidity(element)
    return add(force / stiffness if stiffness else ZERO, element.properties.heat)


def length_ratio(element: RodElement) -> Expr:
    """Its own length over the distance between its points."""
    distance = gap(element.segment.left.at, element.segment.right.at)
    return element.length / distance if element.properties.length else ONE


def over_length(
    work: RodWork, element: RodElement, top: Expr, bottom: Expr = ONE, heading: str | None = ""
) -> Expr:
    """The integral of a quotient along an element: NL/EA if it is constant.

    Any integral is worked out under the `heading`. With None it is left standing, for print.
    """
    ends = element.segment.left.at, element.segment.right.at
    if not work.varies(top / bottom):
        return times(top, element.length) / bottom
    integral = (
        worked_integral(work, top / bottom, *ends, heading)
        if heading is not None
        else Integral((top / bottom, work.x, *ends))
    )
    return length_ratio(element) * integral


def elastic_change(work: RodWork, element: RodElement, force: Expr, heading: str | None = "") -> Expr:
    spring, stiffness = element.properties.spring, rigidity(element)
    if spring and not work.varies(force):
        return element.share * force / spring
    return over_length(work, element, force, stiffness, heading) if stiffness else ZERO


def thermal_change(work: RodWork, element: RodElement, heading: str | None = "") -> Expr:
    return over_length(work, element, element.properties.heat, heading=heading)


def slack_of(link: Link, force: Expr, is_open: bool = False) -> Expr:
    """What a link adds to the movement of its points, apart from the straining of an element."""
    closed = link.push * link.gap if link.gap and not is_open else ZERO
    if isinstance(link, RodSupport):
        return force / link.spring if link.spring else closed - link.settlement
    return add(link.misfit, closed) if isinstance(link, RodElement) else ZERO


class Deformation:
    """Results are defined when they are first needed, so that nothing is integrated in vain."""

    def __init__(self, work: RodWork, statics: Equilibrium) -> None:
        self._work, self.statics, self._term = work, statics, work.words.change
        self.symbols = {
            e: work.unknown(f"{self._term.letter}_{e.name}", self._term.dim) for e in work.rod.elements
        }
        self.changes: dict[RodElement, Sym] = {}
        self.movements: dict[Place, Sym] = {}

    @property
    def unit(self) -> Unit | None:
        """Angles are all in degrees if an answer is, so that no sum mixes the two."""
        step = self._work.step
        if not self._work.words.twists or not step.has_units:
            return None
        return DEGREE if any(each.unit == DEGREE for each in step.problem.find) else RADIAN

    def law(self, element: RodElement, worked: bool = False) -> Expr:
        """Its change of length in terms of its force."""
        force, heading = self.statics.symbols[element], self._term.heading if worked else None
        return elastic_change(self._work, element, force, heading) + thermal_change(
            self._work, element, heading
        )

    def change(self, element: RodElement) -> Sym:
        work = self._work
        if not self.changes:
            self._table = work.step.passage(self._tabulate)
        if element not in self.changes:
            law, formula = self.law(element), self.law(element, worked=True)
            telling = work.telling(self._term, unit=self.unit, timing="known")
            if law != formula:
                telling = replace(telling, lead=(law,), after=(work.needing(*self._inputs(element)),))
            elif element.properties.modulus and not work.scope.open(formula):
                telling = replace(telling, shown_by=self._table)
            self.changes[element] = work.define(self.symbols[element], formula, telling)
        return self.changes[element]

    def between(self, start: Place, end: Place) -> Expr:
        """The change of length from one point to another, or the turn of the second relative to the first."""
        rod, (first, last) = self._work.rod, sorted((start.index, end.index))
        sign = -1 if self._work.words.twists and start.index > end.index else 1
        if len(passed := rod.between(start, end)) == last - first:
            return sign * add(*map(self.change, passed))
        ends = (self._work.without_zeros(self.movement(rod.stations[each])) for each in (last, first))
        return sign * (next(ends) - next(ends))

    def movement(self, place: Place) -> Sym:
        work, term = self._work, self._work.words.movement
        if place not in self.movements:
            if any(
                e.gap and not work.step.sample(self.statics.symbols[e])
                for e in self.statics.tree.parent.values()
            ):
                raise NoValue(
                    "is not determined, since the bar lies loose in its gaps", "Add a fixed support."
                )
            formula, say = self._from_anchor(place)
            name = f"{term.letter}_{place.name}"
            telling = work.telling(term, say=say, unit=self.unit, timing="known")
            self.movements[place] = work.result(name, term.dim, formula, telling)
        return self.movements[place]

    def _holder(self, place: Place) -> Link | None:
        """The link that tells how a point moves."""
        supports = (each for each in self._work.rod.supports if each.at == place and not each.gap)
        return next(supports, self.statics.tree.parent.get(place))

    def _from_anchor(self, place: Place) -> tuple[Expr, Words]:
        link, name = self._holder(place), Sym(place.name)
        if link is None:
            return ZERO, prose("With no support, movements are measured from {}.", name)
        if isinstance(link, RodSupport):
            return add(*terms_of(-slack_of(link, self.statics.symbols[link]))), ""
        if isinstance(link, GearPair):
            (other,) = set(link.sizes) - {place}
            say = "The gears at {} and {} turn through equal arcs, in opposite senses."
            ratio = link.sizes[other] / link.sizes[place]
            return -ratio * self._work.without_zeros(self.movement(other)), prose(say, name, Sym(other.name))
        terms: list[Expr] = []
        while isinstance(link, RodElement):
            sign = 1 if place == link.segment.right else -1
            terms[:0] = (sign * each for each in (self.change(link), *terms_of(slack_of(link, ZERO))))
            place = link.segment.left if sign > 0 else link.segment.right
            link = self._holder(place)
        if not is_zero(base := self._work.without_zeros(self.movement(place))):
            return add(base, *terms), ""
        return add(*terms), prose(
            "The point {} does not move." if link else "Movements are measured from {}.", Sym(place.name)
        )

    # The table

    def _inputs(self, element: RodElement) -> list[Expr]:
        made = element.properties
        own = [made.modulus, made.size.constant] if made.modulus else []
        return [self.statics.symbols[element], element.length, *own]

    def _tabulate(self, w: Writer) -> None:
        """The changes in numbers that the answers rest on. One alone is worked as a line."""
        scope = w.scope
        needed = self._work.needed_results()
        tellings = {
            each: scope.definitions[symbol].telling
            for each, symbol in self.changes.items()
            if symbol in needed
        }
        rows = [each for each in self._work.rod.elements if each in tellings and tellings[each].shown_by]
        w.mark_shown(*(self.changes[each] for each in rows))
        if len(rows) == 1:
            w.result(self.changes[rows[0]])
        elif rows:
            w.show(*map(self.law, rows))
            w.heading(self._term.heading)
            self._write_table(w, rows)

    def _write_table(self, w: Writer, rows: Sequence[RodElement]) -> None:
        work, words = self._work, self._work.words
        letters = [Sym(each) for each in (words.force.letter, "L", words.modulus, words.size.letter)]
        law, changes = (
            letters[0] * letters[1] / (letters[2] * letters[3]),
            [self.changes[each] for each in rows],
        )
        columns: list[tuple[Expr, Sequence[Expr], Unit]] = [
            (letter, values, w.lines.unit_of(values[0]))
            for letter, values in zip(letters, zip(*map(self._inputs, rows), strict=True), strict=True)
        ]
        largest = max(abs(work.step.sample(each)) for each in changes)
        asked = next((w.declared_units[each] for each in changes if each in w.declared_units), None)
        unit = self.unit or asked or w.display.natural(changes[0].dim, largest)
        title: Expr = eq(Sym(self._term.letter), law)
        if any(not is_zero(each.properties.heat) for each in rows):
            columns.append((law, [elastic_change(work, e, self.statics.symbols[e]) for e in rows], unit))
            columns.append(
                (Sym("alpha") * Sym("DeltaT") * letters[1], [thermal_change(work, e) for e in rows], unit)
            )
            title = Sym(self._term.letter)
        columns.append((title, changes, RADIAN if unit == DEGREE else unit))
        columns += [(Sym(self._term.letter), changes, unit)] if unit == DEGREE else []
        w.table(
            ["Segment", *(w.column(title, unit) for title, _, unit in columns)],
            (
                [row.spoken, *(w.cell(cells[k], unit) for _, cells, unit in columns)]
                for k, row in enumerate(rows)
            ),
        )
        w.lines.units.update(dict.fromkeys(changes, unit))
        for each in (each for each in changes if each in w.declared_units):
            w.equation(eq(each, w.number(each, w.declared_units[each])))
