"""A turning point inside a segment: where the derivative of a quantity vanishes, and the value there."""

from dataclasses import dataclass, replace
from fractions import Fraction

from mathsolve.derivation.definition import Passage, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import at_means, explained, general_law
from mathsolve.document.prose import Words
from mathsolve.maths.algebra import polynomial, tidy
from mathsolve.maths.exact.field import has_quantities
from mathsolve.maths.exact.rational import coefficients, gap, remainder, simplest
from mathsolve.maths.expr import ONE, Call, Expr, Rel, Root, Sym, eq, is_zero, lift, size
from mathsolve.maths.notation import Derivative
from mathsolve.maths.units import LENGTH, PURE
from mathsolve.mechanics.member.closed_forms import Undecided
from mathsolve.mechanics.member.extremes import zeros
from mathsolve.mechanics.member.model import Segment
from mathsolve.mechanics.member.pieces import Piece
from mathsolve.mechanics.member.quantity import Quantity
from mathsolve.mechanics.member.work import is_polynomial

_LARGEST_FACTORED = 1500
_SHORT_FORMULA = 30
_LONGEST_WRITTEN_OUT = 70


@dataclass(frozen=True)
class TurningPoint:
    """A zero of `rate`, the derivative of the `quantity`, at `distance` into its segment."""

    quantity: Quantity
    rate: Piece
    distance: float
    heading: Words

    @property
    def segment(self) -> Segment:
        return self.rate.segment

    def define(self) -> tuple[Sym, Sym]:
        """The position, and the value there."""
        quantity, segment, work = self.quantity, self.segment, self.quantity.work
        rate, value = (each.scaled(segment, work.x) for each in (quantity.rate, quantity))
        position = work.unknown(work.numbered("x"), LENGTH)
        formula, factor = self._located(rate, known=not work.open(value))
        fixed = factor is None and bool(work.scope.randoms(rate))
        opening = work.step.passage(lambda w: self._open(w, position, rate, factor, fixed), rate.symbols)
        self._define_root(position, self._in_shares(formula, opening), opening)
        closed = None
        if fixed or (size(formula) > _LONGEST_WRITTEN_OUT and work.scope.pending(formula)):
            work.forms.held.add(position)
        elif factor and work.open(value) and _has_radical(formula) and is_polynomial(value, work.x):
            rest = remainder(quantity.closed(value), factor, work.x)
            closed = tidy(rest.subs({work.x: formula}))
        telling = Telling(self.heading, shown_as=quantity.applied(position), after=(work.needing(position),))
        return position, quantity.define(quantity.scaled(segment, position), telling, closed)

    def _located(self, rate: Expr, known: bool) -> tuple[Expr, Expr | None]:
        """The formula of the position, and the factor of the derivative that vanishes there for any loads."""
        work = self.quantity.work
        x, forms = work.x, work.forms
        near = work.step.sample(self.segment.left.at) + self.distance
        if not zeros.is_rational(rate, x):
            return self._at_simple_share(rate) or self._root(rate), rate
        if known and self.rate.degree <= 2:
            terms = coefficients(rate, x)[: self.rate.degree + 1]
            return zeros.closed_root(work, terms, near) or self._root(rate), rate
        if size(full := forms.closed(rate)) > _LARGEST_FACTORED and known:
            return self._root(rate), rate
        exact = zeros.factor_with_root(work, full, near)
        lengths = work.open(*(station.at for station in work.stations))
        factor = forms.at_named_means(exact, kept=lengths)
        if factor != exact:
            factor = zeros.factor_with_root(work, forms.closed(factor), near)
        terms = coefficients(factor, x)
        while not work.scope.free(terms[-1]) and work.scope.value(terms[-1]) == 0:
            terms = terms[:-1]
        if formula := zeros.closed_root(work, terms, near):
            if len(terms) > 2 and work.open(factor):
                forms.sign(terms[-1])  # Its sign decides which root is the one in the segment.
            worth_tidying = _has_radical(formula) and size(formula) <= _LONGEST_WRITTEN_OUT
            formula = tidy(formula) if worth_tidying else formula
        return formula or self._root(factor), factor if factor == exact else None

    def _at_simple_share(self, rate: Expr) -> Expr | None:
        """The position, if it is exactly a half or another simple share of the way along its segment."""
        left, right = self.segment.left.at, self.segment.right.at
        share = Fraction(self.distance / self.rate.length).limit_denominator(12)
        shape = zeros.shape_in_shares(self.quantity.work, rate, self.segment)
        near = abs(share - self.distance / self.rate.length) < 1e-6
        if near and is_zero(tidy(shape.subs({zeros.SHARE: lift(share)}))):
            return simplest(left + share * (right - left))
        return None

    def _brackets(self, to_the_ends: bool) -> tuple[Fraction, Fraction]:
        """Shares of the segment between which this is the only zero."""
        roots, length = self.rate.zeros(), self.rate.length
        marks = [-roots[0], *roots, 2 * length - roots[-1]] if to_the_ends else [0.0, *roots, length]
        index = roots.index(self.distance) + 1
        low, high = (Fraction((self.distance + marks[index + step]) / 2 / length) for step in (-1, 1))
        return low.limit_denominator(10**9), high.limit_denominator(10**9)

    def _root(self, function: Expr) -> Root:
        work, left = self.quantity.work, self.segment.left.at
        length = gap(left, self.segment.right.at)
        shares = self._brackets(bool(work.open(function, length)))
        return Root((eq(function, 0), work.x, *(left + share * length for share in shares)))

    def _in_shares(self, formula: Expr, opening: Passage) -> Expr:
        """A root that is a fixed share of a segment of open length is found once, as that share."""
        work, segment = self.quantity.work, self.segment
        if not isinstance(formula, Root) or not work.open(formula):
            return formula
        equation = formula.args[0]
        assert isinstance(equation, Rel)
        terms: tuple[Expr, ...] = ()
        if zeros.is_rational(equation.args[0], work.x):
            terms = zeros.in_proportion(zeros.in_shares(work, equation.args[0], segment))
        shape = (
            polynomial(terms, zeros.SHARE)
            if terms
            else zeros.shape_in_shares(work, equation.args[0], segment)
        )
        if work.open(shape):
            if not work.scope.free(formula) <= work.scope.awaited:
                raise Undecided
            return formula
        share, length = work.unknown(work.numbered("xi"), PURE), gap(segment.left.at, segment.right.at)

        def write(w: Writer) -> None:
            w.show(opening)
            w.say(
                "With {} this comes down to", general_law(eq(work.x, segment.left.at + zeros.SHARE * length))
            )
            numbers = [work.bare(w, work.scope.value(each), PURE) for each in terms]
            shown = polynomial(numbers, zeros.SHARE) if terms else shape
            w.equation(explained(eq(shown, 0), {zeros.SHARE: share}))

        root = Root((eq(shape, 0), zeros.SHARE, *map(lift, self._brackets(to_the_ends=True))))
        self._define_root(share, root, work.step.passage(write))
        return simplest(segment.left.at + share * length)

    def _define_root(self, symbol: Sym, formula: Expr, opening: Passage) -> None:
        work = self.quantity.work
        telling = Telling(self.heading, after=(opening,))

        def write(w: Writer) -> None:
            if not w.known(symbol):
                w.say("Call its root in this segment {}. It is found numerically.", symbol)
                return
            if isinstance(formula, Root):
                w.say("Its root in this segment, found numerically, is")
            else:
                w.say("Its root in this segment is" if self.rate.degree > 1 else "Hence")
            w.equation(eq(symbol, w.number(symbol)))

        if isinstance(formula, Root):
            work.forms.held.add(symbol)
        unwieldy = size(formula) > _SHORT_FORMULA or (bool(formula.symbols) and has_quantities(formula))
        if isinstance(formula, Root) or (unwieldy and not work.open(formula)):
            telling = replace(telling, shown_by=work.step.passage(write))
        work.define(symbol, formula, telling)

    def _open(self, w: Writer, position: Sym, rate: Expr, factor: Expr | None, fixed: bool) -> None:
        quantity, segment, work = self.quantity, self.segment, self.quantity.work
        own, letter = work.letter(quantity.letter), work.letter(quantity.rate.letter)
        named: list[Expr] = [Derivative((own, work.x)), *([letter] if quantity.rate.has_letter else [])]
        if quantity.divisor != ONE:
            named = [quantity.divisor_letters * letter]
        in_powers = is_polynomial(rate, work.x)
        note = work.units_note(w) if work.in_numbers and in_powers else ()
        w.heading(self.heading)
        w.say("The {} passes through zero {}.", quantity.rate.noun, work.segment_words(segment))
        if fixed:
            w.say("The place depends on the random loads, and is taken at their means.")
        w.say("There,{}", (*note, ",") if note else ())
        meanings = {
            work.x: position,
            own: quantity.scaled(segment, work.x),
            letter: rate / quantity.divisor_letters,
        }
        line = (
            work.in_own_units(w, eq(*named, work.in_powers(w, rate), 0)) if in_powers else eq(*named, rate, 0)
        )
        zero = explained(line, meanings)
        w.equation(at_means(zero) if fixed else zero)
        if (
            factor
            and is_polynomial(factor, work.x)
            and 1 < len(terms := coefficients(factor, work.x)) - 1 < self.rate.degree
            and size(factor) <= _SHORT_FORMULA
        ):
            w.say("The root in this segment comes from its factor")
            w.equation(explained(eq(polynomial(terms, work.x), 0), meanings))


def _has_radical(expr: Expr) -> bool:
    return not isinstance(expr, Root) and any(isinstance(n, Call) and n.name == "sqrt" for n in expr.walk())
