"""The self-check of a rod, in plain numbers and with no use of its free bodies or its redundants.

A rod has only one state in which every point balances, every link fits and no gap pulls or overlaps.
"""

import math
from collections.abc import Mapping

from mathsolve.maths.expr import Sym
from mathsolve.maths.roots import Function
from mathsolve.mechanics.member.integrals import NumericalIntegrals
from mathsolve.mechanics.member.model import Place
from mathsolve.mechanics.rod.model import Link, RodElement, RodSupport
from mathsolve.mechanics.rod.work import RodWork

_TOLERANCE = 1e-6


class RodInNumbers:
    """What follows from the force at the left end of each link, by numerical integration."""

    def __init__(self, work: RodWork, forces: Mapping[Link, Sym]) -> None:
        self._work, self._forces, self._numbers = work, forces, NumericalIntegrals(work)
        self._along = self._numbers.along

    def length(self, element: RodElement) -> float:
        return self._numbers.length(element.segment)

    def _integral(self, what: str, element: RodElement, function: Function) -> Function:
        return self._numbers.integral((what, element), element.segment, function)

    def force(self, element: RodElement, distance: float) -> float:
        loads = [
            self._along(q.value, element.segment)
            for q in self._work.rod.distributed
            if q.covers(element.segment)
        ]
        applied = self._integral("load", element, lambda d: sum(load(d) for load in loads))
        return self._along(self._forces[element], element.segment)(0) - applied(distance)

    def size(self, element: RodElement, distance: float) -> float:
        size, n = element.properties.size, 4 if self._work.words.twists else 2
        if not size.diameters:
            return self._along(size.constant, element.segment)(distance)
        outer, inner = (self._along(each, element.segment)(distance) / 2 for each in size.diameters)
        return math.pi * (outer**n - inner**n) / (n / 2)

    def compliance(self, element: RodElement, distance: float) -> float:
        """Per unit of the distance between its points."""
        made, sample = element.properties, self._work.step.sample
        if made.spring:
            return sample(element.share / made.spring) / self.length(element)
        if not made.modulus:
            return 0.0
        rigidity = self._along(made.modulus, element.segment)(distance) * self.size(element, distance)
        return sample(element.length) / self.length(element) / rigidity

    def change(self, element: RodElement, distance: float) -> float:
        heat = self._along(element.properties.heat, element.segment)
        longer = self._work.step.sample(element.length) / self.length(element)
        return self._integral(
            "strain",
            element,
            lambda d: self.force(element, d) * self.compliance(element, d) + longer * heat(d),
        )(distance)

    def energy(self, element: RodElement) -> float:
        return self._integral(
            "energy", element, lambda d: self.force(element, d) ** 2 * self.compliance(element, d) / 2
        )(self.length(element))

    def give(self, link: Link) -> float:
        """How far a link lets its points move against its own action, with any gap closed."""
        sample = self._work.step.sample
        closed = link.push * sample(link.gap) if link.gap else 0.0
        if isinstance(link, RodElement):
            return self.change(link, self.length(link)) + sample(link.misfit) + closed
        if isinstance(link, RodSupport):
            return (
                sample(self._forces[link] / link.spring) if link.spring else closed - sample(link.settlement)
            )
        return 0.0

    def is_slack(self, link: Link) -> bool:
        return bool(link.gap) and not self._work.step.sample(self._forces[link])

    def movements(self) -> dict[Place, float]:
        return self._numbers.kept("movements", self._movements)

    def _movements(self) -> dict[Place, float]:
        """Point by point from the last support, which is not the way that the working takes."""
        rod, sample = self._work.rod, self._work.step.sample
        moved = {} if rod.supports else {rod.first_point: 0.0}
        links = sorted(rod.links, key=self.is_slack, reverse=True)[::-1]
        while link := next((each for each in links if len(each.acts.keys() - moved.keys()) == 1), None):
            (place,) = link.acts.keys() - moved.keys()
            known = sum(sample(factor) * moved[each] for each, factor in link.acts.items() if each != place)
            moved[place] = -(known + self.give(link)) / sample(link.acts[place])
        return moved

    def movement(self, element: RodElement, distance: float) -> float:
        misfit = self._work.step.sample(element.misfit) * distance / self.length(element)
        return self.movements()[element.segment.left] + self.change(element, distance) + misfit

    def check(
        self, changes: Mapping[RodElement, Sym], movements: Mapping[Place, Sym], energy: Sym | None
    ) -> None:
        step, rod, noun = self._work.step, self._work.rod, self._work.noun
        sample = step.sample
        acting: dict[Place, list[float]] = {each: [] for each in rod.stations}
        for load in rod.loads:
            acting[load.at].append(sample(load.value))
        for link in rod.links:
            if isinstance(link, RodElement):
                acting[link.segment.left].append(self.force(link, 0))
                acting[link.segment.right].append(-self.force(link, self.length(link)))
            for place, factor in link.acts.items() if not isinstance(link, RodElement) else ():
                acting[place].append(sample(factor * self._forces[link]))
        inside = [
            (self._along(self._forces[e], e.segment)(d := 0.37 * self.length(e)), self.force(e, d))
            for e in rod.elements
        ]
        largest = max(abs(each) for forces in (*acting.values(), *inside) for each in forces)
        residuals = [*map(sum, acting.values()), *(a - b for a, b in inside)]
        step.check(
            f"every point of the {noun} balances under its loads",
            max(map(abs, residuals)) <= _TOLERANCE * largest,
        )

        moved = self.movements()
        lengths = {each: self.length(each) for each in rod.elements}
        heat = (self._along(e.properties.heat, e.segment)(L / 2) * L for e, L in lengths.items())
        elastic = (largest * self.compliance(e, L / 2) * L for e, L in lengths.items())
        slack = _TOLERANCE * max(*map(abs, (*moved.values(), *heat)), 1e-3 * max(elastic))
        fits = True
        for link in rod.links:
            factors = {place: sample(factor) for place, factor in link.acts.items()}
            excess = (sum(each * moved[place] for place, each in factors.items()) + self.give(link)) / max(
                map(abs, factors.values())
            )
            fits &= link.push * excess >= -slack if self.is_slack(link) else abs(excess) <= slack
            fits &= not link.gap or link.push * sample(self._forces[link]) >= -_TOLERANCE * largest
        fits &= all(
            abs(sample(each) - self.change(e, self.length(e))) <= slack for e, each in changes.items()
        )
        fits &= all(abs(sample(each) - moved[place]) <= slack for place, each in movements.items())
        step.check(
            f"the strains of the {noun}, integrated numerically, fit its supports and its movements", fits
        )
        if energy:
            expected = sum(map(self.energy, rod.elements))
            passed = abs(sample(energy) - expected) <= _TOLERANCE * expected + slack * largest * _TOLERANCE
            step.check("the strain energy agrees with a numerical integration", passed)
