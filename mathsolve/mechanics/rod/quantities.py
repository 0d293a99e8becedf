"""The force, stress and movement of a rod as quantities along it."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from itertools import pairwise

from mathsolve.derivation.definition import Passage
from mathsolve.derivation.writer import Writer
from mathsolve.maths.algebra import tidy
from mathsolve.maths.exact.rational import gap
from mathsolve.maths.expr import Expr, add, rebuilt, terms_of
from mathsolve.maths.notation import Integral
from mathsolve.maths.units import Unit
from mathsolve.mechanics.member.integrals import closed_integral, worked_integral
from mathsolve.mechanics.member.model import Segment
from mathsolve.mechanics.member.pieces import Piece
from mathsolve.mechanics.member.quantity import Quantity
from mathsolve.mechanics.member.work import is_polynomial
from mathsolve.mechanics.rod.checks import RodInNumbers
from mathsolve.mechanics.rod.deformation import Deformation, length_ratio, strain
from mathsolve.mechanics.rod.model import Element
from mathsolve.mechanics.rod.vocabulary import QuantityNames
from mathsolve.mechanics.rod.work import RodWork


class RodQuantity(Quantity):
    """It has one formula in each segment, which may hold x through a name."""

    work: RodWork
    is_stepped = True

    def __init__(
        self,
        work: RodWork,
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


class RodMovement(RodQuantity):
    """That of the end of a segment which is nearer the support, and the integral of the strain from there."""

    is_movement, is_stepped = True, False

    def __init__(
        self, work: RodWork, segments: Sequence[Segment], moved: Deformation, numbers: RodInNumbers
    ) -> None:
        self._moved, self._numbers = moved, numbers
        super().__init__(
            work, work.words.movement, segments, lambda each: self._start(each) + self._strain(each)
        )
        self.candidates = lambda: [(s, p.at, moved.movement(p)) for s in segments for p in (s.left, s.right)]

    def _element(self, segment: Segment) -> Element:
        return min(self.work.rod.across(segment), key=lambda each: each.gap is not None)

    def _strain(self, segment: Segment) -> Expr:
        element = self._element(segment)
        own = strain(element, self._moved.statics.symbols[element])
        return length_ratio(element) * own + element.misfit / gap(segment.left.at, segment.right.at)

    def _runs_right(self, segment: Segment) -> bool:
        return self._moved.statics.tree.parent.get(segment.left) is not self._element(segment)

    def _start(self, segment: Segment) -> Expr:
        return self.work.without_zeros(
            self._moved.movement(segment.left if self._runs_right(segment) else segment.right)
        )

    def _integrated(self, segment: Segment, at: Expr, integral: Callable[[Expr, Expr, Expr], Expr]) -> Expr:
        if place := next((each for each in (segment.left, segment.right) if each.at == at), None):
            return self._moved.movement(place)
        way, limits = (
            (1, (segment.left.at, at)) if self._runs_right(segment) else (-1, (at, segment.right.at))
        )
        change = add(*(integral(term, *limits) for term in terms_of(self._strain(segment))))
        return add(self._start(segment), *terms_of(way * change))

    def scaled(self, segment: Segment, at: Expr) -> Expr:
        """At a fixed place, an integral that is not elementary is left for the proofreader to evaluate."""
        work, x = self.work, self.work.x

        def integral(term: Expr, low: Expr, high: Expr) -> Expr:
            if not work.scope.free(at) - work.open(term) and not is_polynomial(
                work.scope.expand_in(term, [x]), x
            ):
                return Integral((term, x, low, high))
            limits = (x if each == at else each for each in (low, high))
            return rebuilt(closed_integral(work, term, next(limits), next(limits), segment.left.at), {x: at})

        return self._integrated(segment, at, integral)

    def worked(self, segment: Segment, at: Expr) -> Expr:
        return self._integrated(
            segment, at, partial(worked_integral, self.work, heading=self.noun.capitalize())
        )

    def working(self, segments: Sequence[Segment], at: Expr) -> tuple[Passage, ...]:
        ends = (self._moved.movement(p) for s in segments for p in (s.left, s.right) if p.at == at)
        needs: list[Expr] = [*ends]
        needs = needs or list(map(self._formula, segments))
        self.work.requested += needs
        return (self.work.needing(*needs),)

    @cached_property
    def rate(self) -> Quantity:
        return RodQuantity(self.work, self.work.words.change, self.segments, self._strain)

    def piece(self, segment: Segment) -> Piece:
        """From the self-check's own integration."""
        element, start = self._element(segment), self.work.step.sample(segment.left.at)
        length, function = self._numbers.length(element), partial(self._numbers.movement, element)
        first, middle, last = (function(share * length) for share in (0, 0.4, 1))
        shape = function if self.work.varies(self._strain(segment)) else (first, (last - first) / length)
        largest = max(map(abs, (middle, *self._numbers.movements().values())))
        return Piece(segment, start, length, shape, 1e-9 * largest)

    def unit(self, w: Writer, largest: float) -> Unit:
        asked = (w.declared_units.get(each) for each in self._moved.movements.values())
        return next(filter(None, asked), None) or self._moved.unit or super().unit(w, largest)
