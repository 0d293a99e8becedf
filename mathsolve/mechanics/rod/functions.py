"""The functions of position of a rod, such as N(x), and its diagrams."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache, cached_property, partial

from mathsolve.derivation.definition import FunctionAtPoints, Passage, Sense
from mathsolve.derivation.writer import Writer
from mathsolve.errors import InputError, Position
from mathsolve.maths.exact.rational import gap
from mathsolve.maths.expr import Expr, Rel, add, rebuilt, terms_of
from mathsolve.maths.functions import MathsError
from mathsolve.maths.notation import Integral, Row, Text
from mathsolve.maths.units import Unit
from mathsolve.mechanics.member.diagrams import diagrams
from mathsolve.mechanics.member.functions import function_of
from mathsolve.mechanics.member.integrals import closed_integral, worked_integral
from mathsolve.mechanics.member.model import Segment, Stretch
from mathsolve.mechanics.member.on_demand import NoValue, QuantityNames
from mathsolve.mechanics.member.pieces import Piece
from mathsolve.mechanics.member.quantity import Quantity
from mathsolve.mechanics.member.segment_quantity import SegmentQuantity
from mathsolve.mechanics.member.work import is_polynomial
from mathsolve.mechanics.rod.checks import RodInNumbers
from mathsolve.mechanics.rod.figures import RodSketch
from mathsolve.mechanics.rod.model import RodElement
from mathsolve.mechanics.rod.physics.deformation import Deformation, length_ratio, strain
from mathsolve.mechanics.rod.physics.stresses import STRAIN, Stresses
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

    def _element(self, segment: Segment) -> RodElement:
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


class RodFunctions:
    def __init__(self, work: RodWork, stresses: Stresses, moved: Deformation, numbers: RodInNumbers) -> None:
        self._work, self._stresses, self._moved, self._numbers = work, stresses, moved, numbers
        self._forces, self._quantity = moved.statics.symbols, cache(self._new_quantity)
        self._function = cache(self._new_function)

    def _new_function(self, names: QuantityNames, line: Stretch) -> FunctionAtPoints:
        quantity, remark = self._quantity(names, line), self._work.telling(names).remark
        quantity.sense = remark if isinstance(remark, Sense) else None
        return function_of(quantity)

    def offer_functions(self) -> None:
        work, words = self._work, self._work.words
        points = tuple(each.name for each in work.stations)
        for names in (words.force, words.stress, words.movement, *([] if words.twists else [STRAIN])):
            work.step.offer(names.letter, FunctionAtPoints(partial(self._call, names), points))

    def _new_quantity(self, names: QuantityNames, line: Stretch) -> Quantity:
        work, across = self._work, self._work.rod.across
        if names is work.words.movement:
            if any(all(each.gap for each in across(segment)) for segment in line.segments):
                raise NoValue("jumps across the gap in a segment", "Ask for it at a point, as in u_B.")
            return RodMovement(work, line.segments, self._moved, self._numbers)

        def formula(segment: Segment) -> Expr:
            element, *others = across(segment)
            if names is work.words.force:
                return add(*(self._forces[each] for each in across(segment)))
            if others:
                remedy = f"Name the one that is meant, as in {names.letter}_{element.name}."
                raise NoValue("has no one value where segments act together", remedy)
            return (
                strain(element, self._forces[element]) if names is STRAIN else self._stresses.formula(element)
            )

        return SegmentQuantity(work, names, line.segments, formula)

    def _call(self, names: QuantityNames, args: tuple[Expr, ...], where: Position) -> Expr:
        """A function of position, on the shaft that holds that position."""
        work, lines = self._work, list(self._work.rod.lines)
        name = work.step.labelled(names.letter)

        def holds(line: Stretch) -> bool:
            if isinstance(args[0], Text):
                return any(each.name == args[0].words for each in line.stations)
            return bool(work.scope.verdict(Rel((line.start.at, args[0], line.end.at), ("<=", "<="))).truth)

        if lines[1:] and len(lines := [each for each in lines if args and holds(each)]) != 1:
            remedy = f"Name a point, as in {name}({work.stations[0].name})."
            raise InputError(f"it cannot be told on which shaft {name} is asked for", where, remedy)
        try:
            return work.stated(self._function(names, lines[0])(args, where))
        except NoValue as reason:
            raise InputError(f"{name} {reason.cause}", where, reason.remedy) from None

    def add_diagrams(self) -> None:
        """Of the force, if the working finds it everywhere, and of the movement if one is asked for."""
        work, words = self._work, self._work.words
        forces = [self._forces[each] for each in work.rod.elements]
        moves = not work.needed_results().isdisjoint(self._moved.movements.values())
        drawn: dict[Stretch, list[Quantity]] = {}
        for line in work.rod.lines:
            if not line.segments[1:] and not any(
                each.start in line.stations for each in work.rod.distributed
            ):
                continue
            drawn[line] = [self._quantity(words.force, line)]
            with suppress(MathsError, NoValue):
                if moves or work.step.labelled(words.movement.letter) in work.step.mentioned:
                    work.stated(Row(tuple(map(self._moved.movement, line.stations))))
                    drawn[line].append(self._quantity(words.movement, line))

        def write(w: Writer) -> None:
            if drawn and w.draws and work.needed_results() >= {*forces}:
                w.heading("Diagrams")
                sketch = partial(RodSketch, work, w, upright=False, values=False)
                w.figure(lambda: [diagrams(w, sketch([line]).canvas, each) for line, each in drawn.items()])

        work.step.when_known(write, *forces, *(each.at for each in work.stations), shows=False)
