"""What the parts of a rod's derivation share."""

from dataclasses import replace
from typing import Any

from mathsolve.derivation.definition import RIGHTWARD, TENSION, UPWARD, Sense, Telling
from mathsolve.derivation.step import Step
from mathsolve.document.notes import anywhere
from mathsolve.mechanics.member.on_demand import OnDemandWork, QuantityNames
from mathsolve.mechanics.rod.model import GearPair, Link, RodElement, RodSupport
from mathsolve.mechanics.rod.reading import RodReader
from mathsolve.mechanics.rod.vocabulary import Vocabulary


class RodWork(OnDemandWork):
    """The rod as it was read, and the `words` of its kind."""

    def __init__(self, step: Step, words: Vocabulary) -> None:
        reader = RodReader(step, words)
        self.rod, self.words, self.unstated = reader.rod, words, reader.unstated
        rod = self.rod
        made = (each.properties for each in rod.elements)
        inputs = [
            value for p in made for value in (p.size.constant, p.modulus, p.spring, p.heat, p.misfit, p.gap)
        ]
        inputs += [value for each in rod.supports for value in (each.spring, each.gap, each.settlement)]
        inputs += [size for each in rod.meshes for size in each.sizes.values()]
        stated = (each for each in inputs if each and not self.unstated.within(each))
        loads = [*(each.value for each in rod.loads), *(each.value for each in rod.distributed)]
        super().__init__(step, reader.forms, reader.coordinate, rod.stations, loads, stated)
        tapered = (each.acts for each in rod.elements if self.varies(each.properties.size.constant))
        start, end = next(tapered, (rod.lines[0].start, rod.lines[0].end))
        step.explain(self.x, anywhere(start.at, end.at))

    def telling(self, names: QuantityNames, **changes: Any) -> Telling:
        """How a result is told. That of a bar is answered as a magnitude with its sense."""
        words, along = self.words, UPWARD if self.rod.upright else RIGHTWARD
        senses = {
            words.force: TENSION,
            words.stress: TENSION,
            words.reaction: replace(along, drawn=True),
            words.movement: along,
            words.change: Sense("longer", "shorter", drawn=True),
        }
        remark = "" if words.twists else senses.get(names, "")
        return replace(Telling(names.heading, remark=remark, means=names.noun), **changes)

    def telling_of(self, link: Link) -> Telling:
        if isinstance(link, GearPair):
            return Telling(self.words.force.heading)
        return self.telling(self.words.force if isinstance(link, RodElement) else self.words.reaction)

    def name_of(self, link: Link) -> str:
        """That of the force in a link."""
        if isinstance(link, RodElement):
            return f"{self.words.force.letter}_{link.name}"
        if isinstance(link, RodSupport):
            return f"{self.words.reaction.letter}_{link.at.name}"
        first, second = link.sizes
        return f"F_{first.name}{second.name}" if link.has_radii else f"Q_{first.name}"

    def printed_name(self, link: Link) -> str:
        """A shaft's reaction is R_C if the author has another use for T_C."""
        name, taken = self.name_of(link), self.step.names.reserved
        if isinstance(link, RodSupport) and self.step.labelled(name) in taken:
            spare = f"R_{link.at.name}"
            return name if self.step.labelled(spare) in taken else spare
        return name
