"""The displacement of a bar, or the rotation of a shaft, as a quantity along it."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial

from mathsolve.derivation.definition import Passage
from mathsolve.derivation.writer import Writer
from mathsolve.maths.exact.rational import gap
from mathsolve.maths.expr import Expr, add, rebuilt, terms_of
from mathsolve.maths.notation import Integral
from mathsolve.maths.units import Unit
from mathsolve.mechanics.member.integrals import closed_integral, worked_integral
from mathsolve.mechanics.member.model import Segment
from mathsolve.mechanics.member.pieces import Piece
from mathsolve.mechanics.member.quantity import Quantity
from mathsolve.mechanics.member.segment_quantity import SegmentQuantity
from mathsolve.mechanics.member.work import is_polynomial
from mathsolve.mechanics.rod.checks import RodInNumbers
from mathsolve.mechanics.rod.deformation import Deformation, length_ratio, strain
from mathsolve.mechanics.rod.model import Element
from mathsolve.mechanics.rod.work import RodWork


class RodMovement(SegmentQuantity):
    """That of the end of a segment which is nearer the support, and the integral of the strain from there."""

    work: RodWork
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
        return SegmentQuantity(self.work, self.work.words.change, self.segments, self._strain)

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
