"""The functions of position of a rod, such as N(x), and its diagrams."""

from contextlib import suppress
from functools import cache, partial

from mathsolve.derivation.definition import FunctionAtPoints
from mathsolve.derivation.writer import Writer
from mathsolve.errors import InputError, Position
from mathsolve.maths.expr import Expr, Rel, add
from mathsolve.maths.functions import MathsError
from mathsolve.maths.notation import Row, Text
from mathsolve.mechanics.member.diagrams import diagrams
from mathsolve.mechanics.member.functions import function_of
from mathsolve.mechanics.member.model import Segment, Stretch
from mathsolve.mechanics.member.on_demand import NoValue, QuantityNames
from mathsolve.mechanics.member.quantity import Quantity
from mathsolve.mechanics.member.segment_quantity import SegmentQuantity
from mathsolve.mechanics.rod.checks import RodInNumbers
from mathsolve.mechanics.rod.deformation import Deformation, strain
from mathsolve.mechanics.rod.figures import RodSketch
from mathsolve.mechanics.rod.quantities import RodMovement
from mathsolve.mechanics.rod.stresses import STRAIN, Stresses
from mathsolve.mechanics.rod.work import RodWork


class AlongRod:
    def __init__(self, work: RodWork, stresses: Stresses, moved: Deformation, numbers: RodInNumbers) -> None:
        self._work, self._stresses, self._moved, self._numbers = work, stresses, moved, numbers
        self._forces, self._quantity = moved.statics.symbols, cache(self._new_quantity)
        self._function = cache(lambda names, line: function_of(self._quantity(names, line)))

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
