"""A turning point inside a segment: where the derivative of a quantity vanishes, and the value there."""

from dataclasses import dataclass, replace
from fractions import Fraction

from mathsolve.derivation.definition import Passage, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import at_means, explained, general_law
from mathsolve.document.prose import Words
from mathsolve.maths.algebra import polynomial, tidy
from mathsolve.maths.expr import Call, Expr, Rel, Root, Sym, eq, lift, size
from mathsolve.maths.notation import Derivative
from mathsolve.maths.units import LENGTH, PURE
from mathsolve.mechanics.beam import roots
from mathsolve.mechanics.beam.curves import Piece
from mathsolve.mechanics.beam.forms import Undecided
from mathsolve.mechanics.beam.model import Level, Segment
from mathsolve.mechanics.beam.ratios import coefficients, gap, has_quantities, remainder, simplest
from mathsolve.mechanics.beam.response import Response

_LARGEST_FACTORED = 1500
_SHORT_FORMULA = 30
_LONGEST_WRITTEN_OUT = 70


@dataclass(frozen=True)
class Turn:
    """A zero of `rate`, the derivative of the quantity `level`, at `distance` into its segment."""

    response: Response
    level: Level
    rate: Piece
    distance: float
    heading: Words

    @property
    def segment(self) -> Segment:
        return self.rate.segment

    def define(self) -> tuple[Sym, Sym]:
        """The position, and the value there."""
        response, segment, level = self.response, self.segment, self.level
        work = response.work
        rate, value = (response.scaled(each, segment, work.x) for each in (level.rate, level))
        position = work.unknown(work.numbered("x"), LENGTH)
        formula, factor = self._located(rate, known=not work.open(value))
        fixed = factor is None and bool(work.scope.randoms(rate))
        opening = work.step.passage(lambda w: self._open(w, position, rate, factor, fixed), rate.symbols)
        self._define_root(position, self._in_shares(formula, opening), opening)
        closed = None
        if fixed or (size(formula) > _LONGEST_WRITTEN_OUT and work.scope.pending(formula)):
            work.forms.held.add(position)
        elif factor and work.open(value) and _has_radical(formula):
            rest = remainder(response.closed(level, value), factor, work.x)
            closed = tidy(rest.subs({work.x: formula}))
        telling = Telling(
            self.heading, shown_as=response.applied(level, position), after=(work.needing(position),)
        )
        return position, response.define(level, response.scaled(level, segment, position), telling, closed)

    def _located(self, rate: Expr, known: bool) -> tuple[Expr, Expr | None]:
        """The formula of the position, and the factor of the derivative that vanishes there for any loads."""
        work = self.response.work
        x, forms = work.x, work.forms
        near = work.step.sample(self.segment.left.at) + self.distance
        if known and self.rate.degree <= 2:
            terms = coefficients(rate, x)[: self.rate.degree + 1]
            return roots.closed_root(work, terms, near) or self._root(rate), rate
        if size(full := forms.closed(rate)) > _LARGEST_FACTORED and known:
            return self._root(rate), rate
        exact = roots.vanishing_factor(work, full, near)
        lengths = work.open(*(station.at for station in work.beam.stations))
        factor = forms.at_named_means(exact, kept=lengths)
        if factor != exact:
            factor = roots.vanishing_factor(work, forms.closed(factor), near)
        terms = coefficients(factor, x)
        while not work.scope.free(terms[-1]) and work.scope.value(terms[-1]) == 0:
            terms = terms[:-1]
        if formula := roots.closed_root(work, terms, near):
            if len(terms) > 2 and work.open(factor):
                forms.sign(terms[-1])  # Its sign decides which root is the one in the segment.
            worth_tidying = _has_radical(formula) and size(formula) <= _LONGEST_WRITTEN_OUT
            formula = tidy(formula) if worth_tidying else formula
        return formula or self._root(factor), factor if factor == exact else None

    def _brackets(self, to_the_ends: bool) -> tuple[Fraction, Fraction]:
        """Shares of the segment between which this is the only zero."""
        zeros, length = self.rate.zeros(), self.rate.length
        marks = [-zeros[0], *zeros, 2 * length - zeros[-1]] if to_the_ends else [0.0, *zeros, length]
        index = zeros.index(self.distance) + 1
        low, high = (Fraction((self.distance + marks[index + step]) / 2 / length) for step in (-1, 1))
        return low.limit_denominator(10**9), high.limit_denominator(10**9)

    def _root(self, function: Expr) -> Root:
        work, left = self.response.work, self.segment.left.at
        length = gap(left, self.segment.right.at)
        shares = self._brackets(bool(work.open(function, length)))
        return Root((eq(function, 0), work.x, *(left + share * length for share in shares)))

    def _in_shares(self, formula: Expr, opening: Passage) -> Expr:
        """A root that is a fixed share of a segment of open length is found once, as that share."""
        work, segment = self.response.work, self.segment
        if not isinstance(formula, Root) or not work.open(formula):
            return formula
        equation = formula.args[0]
        assert isinstance(equation, Rel)
        terms = roots.in_proportion(roots.in_shares(work, equation.args[0], segment))
        if work.open(*terms):
            if not work.scope.free(formula) <= work.scope.awaited:
                raise Undecided
            return formula
        share, length = work.unknown(work.numbered("xi"), PURE), gap(segment.left.at, segment.right.at)
        reduced = eq(polynomial(terms, roots.SHARE), 0)

        def write(w: Writer) -> None:
            w.show(opening)
            w.say(
                "With {} this comes down to", general_law(eq(work.x, segment.left.at + roots.SHARE * length))
            )
            numbers = [work.bare(w, work.scope.value(each), PURE) for each in terms]
            w.equation(explained(eq(polynomial(numbers, roots.SHARE), 0), {roots.SHARE: share}))

        root = Root((reduced, roots.SHARE, *map(lift, self._brackets(to_the_ends=True))))
        self._define_root(share, root, work.step.passage(write))
        return simplest(segment.left.at + share * length)

    def _define_root(self, symbol: Sym, formula: Expr, opening: Passage) -> None:
        work = self.response.work
        telling = Telling(self.heading, after=(opening,))

        def write(w: Writer) -> None:
            if not w.known(symbol):
                w.say("Call its root in this segment {}. It is found numerically.", symbol)
                return
            how = ", found numerically," if isinstance(formula, Root) else ""
            w.say("Its root in this segment{} is" if self.rate.degree > 1 else "Hence", how)
            w.equation(eq(symbol, w.number(symbol)))

        if isinstance(formula, Root):
            work.forms.held.add(symbol)
        unwieldy = size(formula) > _SHORT_FORMULA or (bool(formula.symbols) and has_quantities(formula))
        if isinstance(formula, Root) or (unwieldy and not work.open(formula)):
            telling = replace(telling, shown_by=work.step.passage(write))
        work.define(symbol, formula, telling)

    def _open(self, w: Writer, position: Sym, rate: Expr, factor: Expr | None, fixed: bool) -> None:
        work, segment, level = self.response.work, self.segment, self.level
        slope = Derivative((work.letter(level.letter), work.x))
        letter = work.letter(level.rate.letter)
        named = (
            [work.rigidity_letters * letter] if level == Level.DEFLECTION else [slope, letter][: level + 2]
        )
        note = work.units_note(w) if work.in_numbers else ()
        w.heading(self.heading)
        w.say("The {} passes through zero {}.", level.rate.noun, work.segment_words(segment))
        if fixed:
            w.say("The place depends on the random loads, and is taken at their means.")
        w.say("There,{}", (*note, ",") if note else ())
        meanings = {
            work.x: position,
            work.letter(level.letter): self.response.scaled(level, segment, work.x),
            letter: rate / work.rigidity_letters if level == Level.DEFLECTION else rate,
        }
        zero = explained(work.in_own_units(w, eq(*named, work.in_powers(w, rate), 0)), meanings)
        w.equation(at_means(zero) if fixed else zero)
        if (
            factor
            and 1 < len(terms := coefficients(factor, work.x)) - 1 < self.rate.degree
            and size(factor) <= _SHORT_FORMULA
        ):
            w.say("The root in this segment comes from its factor")
            w.equation(explained(eq(polynomial(terms, work.x), 0), meanings))


def _has_radical(expr: Expr) -> bool:
    return not isinstance(expr, Root) and any(isinstance(n, Call) and n.name == "sqrt" for n in expr.walk())
