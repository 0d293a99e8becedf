"""A quantity that the working names segment by segment, as N_AB, such as an axial force or a stress."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import pairwise

from mathsolve.derivation.definition import Passage, Telling
from mathsolve.errors import InputError
from mathsolve.maths.algebra import tidy
from mathsolve.maths.expr import Expr, Sym, call, rebuilt
from mathsolve.mechanics.member.closed_forms import Undecided
from mathsolve.mechanics.member.extremes.candidates import survey
from mathsolve.mechanics.member.extremes.define import extremes
from mathsolve.mechanics.member.model import Segment
from mathsolve.mechanics.member.on_demand import OnDemandWork, QuantityNames
from mathsolve.mechanics.member.quantity import Quantity


class SegmentQuantity(Quantity):
    """It has one formula in each segment, which may hold x through a name."""

    work: OnDemandWork
    is_stepped = True

    def __init__(
        self,
        work: OnDemandWork,
        names: QuantityNames,
        segments: Sequence[Segment],
        formula: Callable[[Segment], Expr],
    ) -> None:
        super().__init__(work, names.letter, names.noun, work.step.dim(names.dim), segments)
        self._formula = formula
        for before, after in pairwise(segments) if self.is_stepped else ():
            if work.step.sample(self.scaled(before, after.left.at) - self.scaled(after, after.left.at)):
                self.jumps = {*self.jumps, after.index}

    def scaled(self, segment: Segment, at: Expr) -> Expr:
        work, named = self.work, self._formula(segment)
        if not work.varies(named):
            return named
        formula = work.scope.expand_in(named, [work.x])
        if sum(map(work.varies, named.symbols)) > 1:  # Both may vanish together, as at the tip of a cone.
            formula = tidy(formula)
        value = rebuilt(formula, {work.x: at})
        return tidy(value) if at in (segment.left.at, segment.right.at) else value

    def working(self, segments: Sequence[Segment], at: Expr) -> tuple[Passage, ...]:
        self.work.requested += map(self._formula, segments)
        return (self.work.needing(*map(self._formula, segments)),)

    @property
    def in_numbers(self) -> bool:
        return not self.work.open(*(each.at for each in self.stations), *map(self._formula, self.segments))

    def peak(self, name: str) -> Sym:
        """Its largest magnitude. Where the symbols decide which place governs, the answer is a max()."""
        heading = f"Largest {self.noun}"
        try:
            return extremes(self, {"peak": name}, heading)["peak"]
        except InputError:
            with suppress(Undecided):
                sizes = (call("abs", each.symbol) for each in survey(self, heading).candidates)
                telling = Telling(heading, after=self.whole_working())
                return self.work.result(name, self.dim, call("max", *sizes), telling)
            raise
