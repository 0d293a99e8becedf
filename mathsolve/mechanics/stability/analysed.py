"""What the working and the figures of one step are made from."""

from dataclasses import dataclass

from mathsolve.derivation.step import Step
from mathsolve.document.prose import Prose, prose
from mathsolve.maths.expr import Sym
from mathsolve.mechanics.plane.model import Model, joined
from mathsolve.mechanics.stability.analysis import Analysis
from mathsolve.mechanics.stability.springs import Spring


@dataclass(frozen=True)
class AnalysedSystem:
    """`model` and `springs` are as the author gave them."""

    step: Step
    model: Model
    springs: tuple[Spring, ...]
    analysis: Analysis

    def is_whole(self, bodies: frozenset[int]) -> bool:
        return len(bodies) == len(self.model.members) > 1

    def title(self, bodies: frozenset[int]) -> Prose:
        return ("Whole system",) if self.is_whole(bodies) else prose("Free body {}", self.symbol(bodies))

    def symbol(self, bodies: frozenset[int]) -> Sym:
        """The name for a sentence, in the italics of its points."""
        name = self.name(bodies)
        return Sym(name, tex=name if name.isalpha() and name.isascii() else "")

    def name(self, bodies: frozenset[int]) -> str:
        """Of a body or a group, by its points in the order of their chains: ABC."""
        chains = [list(self.analysis.system.bodies[body]) for body in sorted(bodies)]
        path = chains.pop(0)
        while chains:
            chain = next((each for each in chains if {each[0], each[-1]} & {path[0], path[-1]}), chains[0])
            chains.remove(chain)
            if path[-1] not in (chain[0], chain[-1]) and path[0] in (chain[0], chain[-1]):
                path = (chain if chain[-1] == path[0] else chain[::-1]) + path
            else:
                path += chain if chain[-1] != path[-1] else chain[::-1]
        return joined(*dict.fromkeys(path))
