"""What the parts of a member's derivation share: its letters, its units, and the spelling of results."""

from collections.abc import Iterable, Sequence

from mathsolve.derivation.definition import Passage, Telling
from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import anywhere, in_bare_numbers, supposed
from mathsolve.document.prose import Prose, listed, prose
from mathsolve.linear.equations import linear_sum
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.exact.rational import coefficients
from mathsolve.maths.expr import ZERO, Expr, Neg, Rel, Sym, add, eq, is_zero, power, rebuilt, symbols_of
from mathsolve.maths.notation import Row, UnitName
from mathsolve.maths.numerals import exact
from mathsolve.maths.polynomials import multiplied_out
from mathsolve.maths.units import FORCE, LENGTH, PURE, Dim, Number, UnitSystem, magnitude
from mathsolve.mechanics.member.closed_forms import ClosedForms
from mathsolve.mechanics.member.model import Place, Segment, Stretch
from mathsolve.mechanics.position import Coordinate
from mathsolve.problem.fields import match_word
from mathsolve.problem.names import normal_name


class MemberWork:
    """`x` is the coordinate along the member. `inputs` are its positions and loads, which set its units.

    `joined_inputs` also holds the `other_inputs` that its internal forces depend on.
    """

    def __init__(
        self,
        step: Step,
        forms: ClosedForms,
        coordinate: Coordinate,
        stations: Sequence[Place],
        loads: Iterable[Expr],
        other_inputs: Iterable[Expr] = (),
    ) -> None:
        self.step, self.scope, self.forms, self.noun = step, step.scope, forms, forms.noun
        self.coordinate, self.stations = coordinate, stations
        self.inputs = (*(each.at for each in stations), *loads)
        everything = Row((*self.inputs, *other_inputs))
        self.x = coordinate.letter_beside(everything)
        self.joined_inputs = (
            self.scope.expand_in(everything, [self.x]).subs({self.x: ZERO})
            if self.varies(everything)
            else everything
        )
        self.is_free = bool(self.scope.free(self.joined_inputs))
        self._zeros: dict[Sym, Expr] = {}
        self._ordered_by = forms.take_cited()
        self._systems: dict[int, UnitSystem] = {}
        self._counts: dict[str, int] = {}

    def letter(self, name: str, dim: Dim = PURE) -> Sym:
        """A letter that is only printed, primed if the author uses it."""
        while name in self.step.names.reserved:
            name += "'"
        return Sym(name, dim)

    def open(self, *exprs: Expr) -> frozenset[Sym]:
        """The symbols without a value, but for the coordinate."""
        found = (self.scope.open(each) for each in symbols_of(exprs) if each in self.scope.definitions)
        return frozenset[Sym]().union(*found) - {self.x}

    def varies(self, expr: Expr) -> bool:
        """Whether it depends on the position, if only through a name."""
        return self.x in self.scope.open(expr)

    def labels_of(self, kind: str) -> list[str]:
        """The `as` of each step of a kind in this file, or "" for a step that has none."""
        labels = []
        for field in self.step.problem.steps:
            keys = {match_word(key.text(), [kind, "as"]): value for key, value in field.entries or ()}
            if kind in keys:
                labels.append(normal_name(keys["as"].text()) if "as" in keys else "")
        return labels

    # Naming

    def unknown(self, name: str, dim: Dim) -> Sym:
        return self.step.symbol(self.step.labelled(name), self.step.dim(dim))

    def numbered(self, letter: str) -> str:
        """The next free name of the series C_1, C_2, ..."""
        while True:
            self._counts[letter] = self._counts.get(letter, 0) + 1
            if (name := f"{letter}_{self._counts[letter]}") not in self.step.names.reserved:
                return name

    def define(self, symbol: Sym, formula: Expr, telling: Telling, always: bool = False) -> Sym:
        self.step.add(symbol, formula, telling, always=always)
        if is_zero(formula):
            self._zeros[symbol] = ZERO
        if self.forms.by_numbers:
            self.scope.numerical.add(symbol)
        return symbol

    def without_zeros(self, expr: Expr) -> Expr:
        return rebuilt(expr, self._zeros) if self._zeros.keys() & expr.symbols else expr

    def needing(self, *exprs: Expr) -> Passage:
        """An empty passage. A result that comes `after` it is printed after those in these expressions."""
        return self.step.passage(lambda _: None, exprs)

    # Spelling

    def cite_order(self, w: Writer) -> None:
        if self._ordered_by:
            w.say("The positions lie in the order drawn, with {}.", listed(self._ordered_by))

    def system(self, w: Writer) -> UnitSystem:
        """The units of the member's own loads and lengths."""
        state = len(self.scope.solutions)
        if state not in self._systems:
            self._systems[state] = w.lines.system(*self.inputs)
        return self._systems[state]

    def units_note(self, w: Writer) -> Prose:
        """The words " in kN and m", or none in a problem without units."""
        units = (UnitName(self.system(w).unit_of(dim)) for dim in (FORCE, LENGTH))
        return prose(" in {} and {}", *units) if self.step.has_units else ()

    def in_own_units(self, w: Writer, maths: Expr) -> Expr:
        """Maths that holds a result of `in_powers`, noted for the proofreader."""
        return in_bare_numbers(maths, self.system(w)) if self.in_numbers else maths

    def anywhere_in(self, start: Place, end: Place) -> dict[Expr, Expr]:
        return {self.x: anywhere(start.at, end.at)}

    def bare(self, w: Writer, value: Number, dim: Dim) -> Expr:
        """A number for a line whose units are given in words."""
        digits = w.display.digits
        number = exact(magnitude(value) / self.system(w).unit_of(dim).scale, digits=digits, longest=digits)
        return -number if value < 0 else number

    @property
    def in_numbers(self) -> bool:
        """Whether every load and length has a value at this point of the working."""
        return not self.scope.open(self.joined_inputs)

    def in_powers(self, w: Writer, expr: Expr) -> Expr:
        """A polynomial with its terms collected: in bare numbers if there are numbers, else in the givens."""
        if self.in_numbers:
            values = enumerate(multiplied_out(expr, self.x, self.scope.value) or ())
            terms = [self.bare(w, value, dim_of(expr) / self.x.dim**k) for k, value in values]
        else:
            closed = self.forms.closed(expr)
            terms = list(coefficients(closed, self.x))
            if self.scope.mixes_lengths(closed):
                terms = [-w.number(-each) if isinstance(each, Neg) else w.number(each) for each in terms]
        powers = [linear_sum([(each, power(self.x, k))]) if k else each for k, each in enumerate(terms)]
        kept = [each for each in powers if not is_zero(each)]
        turned = len(kept) == 2 and isinstance(kept[0], Neg) and not isinstance(kept[1], Neg)
        return add(*(kept[::-1] if turned else kept))

    def place_words(self, stretch: Stretch, place: Place) -> Prose:
        """`B`, `x = 2 m`, or in one span of several, `2 m from B`."""
        if place.name:
            return (Sym(place.name),)
        return self.position_words(stretch, place.at)

    def segment_words(self, segment: Segment) -> Prose:
        """`between B and C`, or if an end has no name, `in the segment 0 < x < 2 m`."""
        if segment.left.name and segment.right.name:
            return prose("between {} and {}", Sym(segment.left.name), Sym(segment.right.name))
        return prose("in the segment {}", self.range_words(segment))

    def range_of(self, segment: Segment) -> Expr:
        return supposed(Rel((segment.left.at, self.x, segment.right.at), ("<", "<")))

    def range_words(self, segment: Segment) -> Prose:
        return prose("{}{}", self.range_of(segment), span_words(segment.stretch))

    def position_words(self, stretch: Stretch, at: Expr) -> Prose:
        return (
            prose("{} from {}", supposed(at), Sym(stretch.start.name))
            if stretch.local
            else (supposed(eq(self.x, at)),)
        )

    def measured_from(self, stretch: Stretch) -> Prose:
        start = stretch.start
        if is_zero(start.at):
            return prose("with {} measured from {}", self.x, Sym(start.name))
        return prose("with {} at {}", Sym(start.name), supposed(eq(self.x, start.at)))


def is_polynomial(formula: Expr, x: Sym) -> bool:
    return multiplied_out(formula, x, lambda _: 1) is not None


def span_words(stretch: Stretch) -> Prose:
    """The words " in AB" for one span of several."""
    return prose(" in {}", stretch.symbol) if stretch.local else ()
