"""A quantity along a member, such as a shear, a stress or a deflection: one formula for each segment.

A model subclasses `Quantity` and gives `scaled`. Functions, extremes and diagrams then follow from it.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial

from mathsolve.derivation.definition import Passage, Sense, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import stands_for
from mathsolve.document.prose import Words, prose
from mathsolve.maths.algebra import derivative
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.evaluate import as_function, evaluate
from mathsolve.maths.exact.field import has_quantities
from mathsolve.maths.expr import ONE, Call, Div, Expr, Sym, is_zero, rebuilt, size
from mathsolve.maths.notation import Apply, Text
from mathsolve.maths.numerals import rounded
from mathsolve.maths.plain import plain
from mathsolve.maths.polynomials import multiplied_out
from mathsolve.maths.units import Dim, Unit, magnitude
from mathsolve.mechanics.member.integrals import split_factors
from mathsolve.mechanics.member.model import Place, Segment, Side
from mathsolve.mechanics.member.pieces import NOISE, Piece
from mathsolve.mechanics.member.sampling.results import SampledResult, scanned_extreme
from mathsolve.mechanics.member.work import MemberWork

KINDS = ("max", "min", "peak")
_SHORT = 30
_LONGEST = 400

Mark = tuple[Segment, Expr | None, Expr]
"""A value that the working finds: its segment, its position unless it holds all along, and its formula."""


class Quantity(ABC):
    """`jumps` are the inner stations at which it has two values.

    The formulas are `scaled`: they give the quantity times `divisor`, as a beam's give EI v.
    """

    is_movement = False
    """A movement is drawn as a line and not shaded, and always with its diagram."""

    sense: Sense | None = None
    """What its sign means, if a value of it is answered as a magnitude with its sense."""

    has_letter = True
    """Whether the working calls it by its letter. It does not so call the slope of a stress."""

    is_mirrored = False
    """Whether its right half is certainly the mirror image of its left half."""

    is_stepped = False
    """Whether it is constant where no distributed load acts, and then has one label for a segment."""

    signed_words: Mapping[str, str] = {}
    """For `max` and `min`, the words for an extreme of that sign: `sagging moment is greatest {}`."""

    def __init__(
        self,
        work: MemberWork,
        letter: str,
        noun: str,
        dim: Dim,
        segments: Sequence[Segment],
        jumps: Collection[int] = (),
    ) -> None:
        self.work, self.letter, self.noun, self.dim = work, letter, noun, dim
        self.full_noun = noun
        self.segments, self.jumps = segments, jumps
        self.asked: list[Mark] = []
        self.candidates: Callable[[], list[Mark]] | None = None

    # What a model says

    @abstractmethod
    def scaled(self, segment: Segment, at: Expr) -> Expr:
        """Its formula at a position in the segment's stretch."""

    def worked(self, segment: Segment, at: Expr) -> Expr:
        """The same at one place that is asked for, where it may rest on results of its own."""
        return self.scaled(segment, at)

    @cached_property
    def rate(self) -> "Quantity":
        """Its derivative along the member."""
        return Slope(self)

    @property
    def divisor(self) -> Expr:
        """As the author gave it."""
        return ONE

    @property
    def divisor_letters(self) -> Expr:
        """As it is printed in a line that does not need its value."""
        return ONE

    def unscaled(self, scaled: Expr) -> Expr:
        return scaled

    def is_constant(self, segment: Segment) -> bool:
        return self.is_stepped and self.work.x not in self.scaled(segment, self.work.x).symbols

    @property
    def kinks(self) -> Collection[int]:
        """The stations at which its diagram is labelled even if it is not level there."""
        return range(len(self.work.stations))

    @property
    def landmarks(self) -> Collection[int]:
        """The stations that are listed as candidates for an extreme even if it is not level there."""
        return self.kinks

    def prescribed(self, place: Place) -> Expr | None:
        """The value that a support or a hinge dictates."""
        return None

    def working(self, segments: Sequence[Segment], at: Expr) -> tuple[Passage, ...]:
        """The passages that derive its value at a position in one of these segments."""
        return ()

    def whole_working(self) -> tuple[Passage, ...]:
        """The passages that derive it all along the member."""
        return self.working(self.segments, self.work.x)

    def diagram(self) -> tuple[Passage, ...]:
        return ()

    def is_extreme_at_ends(self, sense: int) -> bool:
        """Whether each segment certainly has its greatest value, or with -1 its least, at one of its ends."""
        return False

    def where_to_look(self, at_ends: int) -> str:
        """A sentence on where its extremes lie, in place of the usual one."""
        return ""

    def sampled_value(self, at: Expr, side: Side) -> SampledResult | None:
        """How to find a value when random positions may change their order."""
        return None

    def sampled_extreme(self, kind: str) -> SampledResult:
        ranges = [(self.unscaled(self.scaled(s, self.work.x)), s.left.at, s.right.at) for s in self.segments]
        return scanned_extreme(self.work, ranges, kind)

    def piece(self, segment: Segment) -> Piece:
        """Scaled, in numbers, at representative values of the symbols."""
        work = self.work
        sample, x = work.step.sample, work.x
        left, right = sample(segment.left.at), sample(segment.right.at)
        formula = self.scaled(segment, x).subs({x: x + segment.left.at})
        terms = multiplied_out(formula, x, sample)
        function = as_function(formula, x, work.scope.samples.value)
        largest = max(abs(function((right - left) * share)) for share in (0.13, 0.5, 0.81))
        shape = tuple(map(float, terms)) if terms else function
        return Piece(segment, sample(segment.stretch.origin) + left, right - left, shape, NOISE * largest)

    def pieces(self) -> list[Piece]:
        return list(map(self.piece, self.segments))

    # Formulas

    @property
    def stations(self) -> list[Place]:
        """With their positions on the whole member."""
        first = self.segments[0].index
        return list(self.work.stations[first : first + len(self.segments) + 1])

    def share(self, position: float) -> float:
        """How far along the member a position lies, from 0 to 1."""
        start, end = (self.work.step.sample(self.stations[k].at) for k in (0, -1))
        return (position - start) / (end - start)

    def beside(self, index: int, side: Side = "") -> Segment:
        """The segment on one side of a station. By default, the one in which the formula is shorter."""
        both = [each for each in self.segments if index in (each.index, each.right.index)]
        if side:
            return both[0 if side == "left" else -1]
        return min(both, key=lambda each: size(self.scaled(each, each.stretch.station(index).at)))

    def closed(self, scaled: Expr) -> Expr:
        return self.work.forms.closed(self.unscaled(scaled))

    def applied(self, argument: Expr, side: Side = "") -> Expr:
        """As it is printed: V(B, left)."""
        letter = self.work.letter(self.work.step.labelled(self.letter))
        return Apply((letter, argument, *([Text(side)] if side else [])))

    def define(self, scaled: Expr, telling: Telling, closed: Expr | None = None) -> Sym:
        """Name one of its values. One with no number is given its closed form, after the one worked."""
        work, formula = self.work, self.unscaled(scaled)
        if not work.open(formula):
            return self.define_as(formula, telling)
        closed, numbers = closed or self.closed(scaled), not work.open(scaled)
        if self._reads_well(closed, _SHORT if numbers else _LONGEST):
            lead = (formula,) if formula != closed else ()
            after = (*telling.after, work.needing(scaled))
            telling = replace(telling, lead=lead, after=after, remark=partial(in_decimals, closed))
            return self.define_as(closed, telling)
        if numbers and telling.shown_as:
            name = work.step.symbol(work.numbered("K"), self.dim * dim_of(self.divisor))
            lead = (self.divisor_letters * telling.shown_as,)
            work.define(name, scaled, replace(telling, lead=lead, shown_as=None))
            formula, telling = self.unscaled(name), Telling(shown_as=telling.shown_as, sense=telling.sense)
        return self.define_as(formula, telling)

    def _reads_well(self, closed: Expr, longest: int) -> bool:
        work = self.work
        return (
            size(closed) <= longest
            and work.forms.held.isdisjoint(closed.symbols)
            and not work.scope.mixes_lengths(closed)
        )

    def define_as(self, formula: Expr, telling: Telling) -> Sym:
        assert telling.shown_as is not None
        return self.work.define(self.work.step.symbol(plain(telling.shown_as), self.dim), formula, telling)

    # Numbers

    @property
    def scale(self) -> float:
        """What its pieces are multiples of."""
        return self.work.step.sample(self.divisor)

    @property
    def in_numbers(self) -> bool:
        return self.work.in_numbers and not self.work.open(self.divisor)

    def unit(self, w: Writer, largest: float) -> Unit:
        """The unit of a table or a diagram: that of an answer for this quantity, if there is one."""
        names = [self.work.step.labelled(f"{self.letter}_{kind}") for kind in KINDS]
        asked = (unit for symbol, unit in w.declared_units.items() if symbol.name in names)
        return next(asked, None) or w.display.natural(self.dim, largest, self.work.system(w))

    def spelt(self, w: Writer, formula: Expr) -> Expr:
        """A value that may have no number, for a table or a diagram: in the givens, if that is short."""
        closed = self.work.forms.closed(formula)
        return closed if self._reads_well(closed, _SHORT) else w.number(formula)


class Slope(Quantity):
    """The derivative of a quantity that has no name of its own."""

    has_letter = False

    def __init__(self, of: Quantity) -> None:
        noun = f"slope of the {of.noun} diagram"
        super().__init__(of.work, f"{of.letter}'", noun, of.dim / of.work.x.dim, of.segments)
        self._of = of

    def scaled(self, segment: Segment, at: Expr) -> Expr:
        x = self.work.x
        slope = derivative(self._of.scaled(segment, x), x)
        return slope if at == x or is_zero(slope) else rebuilt(slope, {x: at})


def in_decimals(closed: Expr, w: Writer) -> Words:
    """A formula whose coefficient holds radicals, as a handbook prints it."""
    coefficient, rest = split_factors(closed, lambda each: each.symbols or has_quantities(each))
    if not any(isinstance(node, Call) for node in coefficient.walk()) or w.lines.gathered(closed) != closed:
        return ""
    value = evaluate(coefficient)
    number = rounded(magnitude(value), digits=w.display.digits)
    product = number * rest.args[0] / rest.args[1] if isinstance(rest, Div) else number * rest
    return prose("about {}", stands_for(product if value > 0 else -product, closed))
