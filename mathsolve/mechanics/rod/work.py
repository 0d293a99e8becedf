"""What the parts of a rod's derivation share."""

from dataclasses import replace
from typing import Any

from mathsolve.derivation.definition import RIGHTWARD, TENSION, UPWARD, Sense, Telling
from mathsolve.derivation.step import Step
from mathsolve.document.notes import anywhere
from mathsolve.maths.expr import Expr, Sym
from mathsolve.maths.units import Dim
from mathsolve.mechanics.member.work import MemberWork
from mathsolve.mechanics.rod.model import Element, Link, Mesh, Support
from mathsolve.mechanics.rod.reading import RodReader
from mathsolve.mechanics.rod.vocabulary import QuantityNames, Vocabulary


class NoValue(Exception):
    """A name has no one value. The `cause` finishes the sentence "N_AB ..."."""

    def __init__(self, cause: str, remedy: str) -> None:
        self.cause, self.remedy = cause, remedy


class RodWork(MemberWork):
    """`requested` are the results that something asks for, which decide what a table or a diagram holds."""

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
        self.requested: list[Expr] = []
        if varying := [each for each in rod.elements if self.varies(each.properties.size.constant)]:
            step.explain(self.x, anywhere(varying[0].segment.left.at, varying[0].segment.right.at))
        else:
            step.explain(self.x, anywhere(rod.lines[0].start.at, rod.lines[0].end.at))

    def define(self, symbol: Sym, formula: Expr, telling: Telling, always: bool = False) -> Sym:
        return super().define(symbol, *self.unstated.cancelled(formula, telling), always)

    def result(self, name: str, dim: Dim, formula: Expr, telling: Telling) -> Sym:
        return self.define(self.unknown(name, dim), formula, telling)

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
        if isinstance(link, Mesh):
            return Telling(self.words.force.heading)
        return self.telling(self.words.force if isinstance(link, Element) else self.words.reaction)

    def stated(self, value: Expr) -> Expr:
        """The value, unless it depends on an input that was left out."""
        if self.unstated.within(value):
            raise NoValue(*self.unstated.need(value))
        return value

    def groundwork(self) -> set[Sym]:
        """The results that the requested ones rest on, or that their working prints."""
        found = {symbol for each in self.requested for symbol in self.scope.below(each)}
        leads = (
            lead
            for each in found
            if each in self.scope.definitions
            for lead in self.scope.definitions[each].telling.lead
        )
        return found.union(*(each.symbols for each in leads))

    def name_of(self, link: Link) -> str:
        """That of the force in a link."""
        if isinstance(link, Element):
            return f"{self.words.force.letter}_{link.name}"
        if isinstance(link, Support):
            return f"{self.words.reaction.letter}_{link.at.name}"
        first, second = link.sizes
        return f"F_{first.name}{second.name}" if link.has_radii else f"Q_{first.name}"
