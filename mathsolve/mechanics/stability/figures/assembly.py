"""Drawing the bars with their supports and springs, alike at rest and displaced."""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass

from mathsolve.document.prose import Words
from mathsolve.drawing.geometry import bounds, unit
from mathsolve.mechanics.plane.model import Force, Support
from mathsolve.mechanics.plane.sketch import Sketch
from mathsolve.mechanics.stability.analysed import AnalysedSystem
from mathsolve.mechanics.stability.springs import LinearSpring, RotationalSpring

_SPRING, _SHORTEST_SPRING = 44.0, 22.0
_DOWN, _UP, _LEFT, _RIGHT = -1j, 1j, -1 + 0j, 1 + 0j


@dataclass(frozen=True)
class Assembly:
    """`sides` holds the side on which each support or spring meets the ground. Those it lacks are chosen."""

    sketch: Sketch
    bars: AnalysedSystem
    rest: dict[str, complex]
    sides: dict[int, complex]
    labelled: bool = False

    def draw(self) -> dict[int, complex]:
        """Gives the sides, for another drawing to keep."""
        sketch, model = self.sketch, self.bars.model
        for member in model.members:
            sketch.member(member.points, "body")
        sketch.pins(sketch.places)
        for support in model.supports:
            self._support(support)
        stiffnesses = [each.stiffness for each in self.bars.springs]
        for spring in sorted(self.bars.springs, key=lambda each: isinstance(each, RotationalSpring)):
            spell = sketch.valued if stiffnesses.count(spring.stiffness) == 1 else sketch.w.printed
            label: Words = spell(spring.stiffness) if self.labelled else ()
            if isinstance(spring, RotationalSpring):
                self._coil(spring, label)
            else:
                self._spring(spring, label)
        return self.sides

    def _side(self, thing: object, at: str, ways: Sequence[complex], enough: float) -> complex:
        kept = self.sides.get(id(thing))
        self.sides[id(thing)] = self.sketch.room(at, [kept] if kept else ways, enough)
        return self.sides[id(thing)]

    def _either(self, at: str, way: complex, tie: complex) -> list[complex]:
        """Both ways along a line: first the one away from the middle, or else the one toward `tie`."""
        outward = self.rest[at] - bounds(list(self.rest.values())).centre
        lean = (unit(outward) / way).real if outward else 0
        return [way, -way] if (lean if abs(lean) > 0.3 else (tie / way).real) > 0 else [-way, way]

    def _support(self, support: Support[str]) -> None:
        sketch, at = self.sketch, support.at
        if support.kind == "roller":
            ways = self._either(at, sketch.way(support.direction), _LEFT + 1.1 * _DOWN)
        else:
            ways = [_DOWN, _UP, *self._either(at, _RIGHT, _LEFT)]
            if support.kind == "fixed" or sketch.clearance(at, _DOWN) < 60:
                ways.sort(key=lambda way: -round(sketch.clearance(at, way)))
        ground = self._side(support, at, ways, 60)
        for turn in (-0.6, 0.6):
            sketch.take(at, ground * cmath.rect(1, turn))
        sketch.canvas.support(sketch.at(at), support.kind, ground)

    def _spring(self, spring: LinearSpring, label: Words) -> None:
        """The far end of a spring to ground stays where it is at rest."""
        sketch, canvas, at = self.sketch, self.sketch.canvas, spring.at
        if spring.other:
            canvas.spring_between(sketch.at(at), sketch.at(spring.other), label)
            for one, other in ((at, spring.other), (spring.other, at)):
                sketch.take(one, sketch.places[other] - sketch.places[one])
            return
        ground = self._side(
            spring, at, self._either(at, sketch.way(spring.direction), _RIGHT + 1.1 * _DOWN), 40
        )
        shortening = ((sketch.places[at] - self.rest[at]) / ground).real * canvas.scale
        canvas.spring(sketch.at(at), ground, label, max(_SPRING - shortening, _SHORTEST_SPRING))
        if spring.direction.inclined and self.labelled:
            sketch.inclination(at, spring.direction, ground, sketch.valued)
        if len(self.bars.model.members_at(at)) == 1:
            canvas.dot(sketch.at(at))

    def _coil(self, spring: RotationalSpring, label: Words) -> None:
        sketch, at = self.sketch, spring.at

        def arm(body: int) -> complex:
            ends = (b if a == at else a for a, b in self.bars.model.members[body].segments if at in (a, b))
            return sketch.places[next(ends)] - sketch.places[at]

        if spring.other is None:
            forces = (each for each in self.bars.model.loads if isinstance(each, Force) and each.at == at)
            pushed = [-sketch.way(each.direction) for each in forces]
            free = [way for way in (_RIGHT, _LEFT, _DOWN, _UP) if way not in pushed]
            wall = self._side(spring, at, free or [_RIGHT], 50)
            sketch.canvas.coil(sketch.at(at), arm(spring.body), wall, label, grounded=True)
        else:
            sketch.canvas.coil(sketch.at(at), arm(spring.body), arm(spring.other), label)
            if label:
                sketch.room(at, sorted((1j * arm(spring.other) * s for s in (1, -1)), key=_lower_left), 0)


def _lower_left(way: complex) -> float:
    return -way.real - way.imag
