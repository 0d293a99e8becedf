"""The equations of compatibility of a statically indeterminate rod, in the form δ_0 + fX = 0.

Each redundant X closes a loop of links. Round that loop the changes of length must add up, and by virtual
work each counts as many times as the redundant does in that link's force.
"""

from collections import Counter
from collections.abc import Mapping, Sequence

from mathsolve.derivation.definition import Passage, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import supposed
from mathsolve.document.prose import Prose, by_count, listed, prose
from mathsolve.linear.equations import row_of
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.exact.as_written import quotient
from mathsolve.maths.exact.order import positive_first
from mathsolve.maths.expr import ONE, ZERO, Expr, Neg, Rel, Sym, add, eq, is_zero, rebuilt, size, terms_of
from mathsolve.maths.units import RADIAN
from mathsolve.mechanics.rod.deformation import Deformation, elastic_change, slack_of, thermal_change
from mathsolve.mechanics.rod.equilibrium import Equilibrium
from mathsolve.mechanics.rod.model import Element, Link, Mesh, Support
from mathsolve.mechanics.rod.work import RodWork

HEADING = "Compatibility"
_LONGEST_UNNAMED = 3
_MOST_SUBSTITUTED = 3


class Compatibility:
    """`before` are the passages of equilibrium and of force and elongation, which lead to the equations."""

    def __init__(self, work: RodWork, statics: Equilibrium, deformation: Deformation) -> None:
        self.work, self.statics, self._deformation = work, statics, deformation
        self.redundants = {each: statics.symbols[each] for each in statics.tree.redundants}
        self._rows = {
            link: row_of(statics.formula(link), self.redundants.values()) for link in work.rod.links
        }
        self._loops = {
            redundant: {link: quotient(row[symbol]) for link, row in self._rows.items() if symbol in row}
            for redundant, symbol in self.redundants.items()
        }
        involved = [each for each in work.rod.links if any(each in loop for loop in self._loops.values())]
        self.strained = [each for each in involved if isinstance(each, Element)]
        shown = [each for each in involved if not isinstance(each, Support) or each.spring]
        sizes = [each for link in self.strained for each in _inputs(link)]
        self.before = (statics.tell_indeterminate(shown), work.step.passage(self._write_laws, sizes))
        self._names: list[Expr] = []
        self.mismatch = {each: self._mismatch(each) for each in self.redundants}
        self._flexibilities: dict[frozenset[Link], Expr] = {}

    def _named(self, letter: str, links: Sequence[Link], terms: Sequence[Expr], last: str = "") -> Expr:
        """δ_0 and f for one redundant, and δ_10 and f_12 among several."""
        formula = positive_first(
            [quotient(n * term) if n > 1 else term for term, n in Counter(terms).items()]
        )
        order = list(self.redundants)
        if size(formula) <= _LONGEST_UNNAMED and not (last and links[0].gap):
            return formula
        numbers = [str(number) for number in sorted(order.index(each) + 1 for each in links) if order[1:]]
        index = ("_" if order[9:] else "").join([*numbers, *last])
        dim = dim_of(formula) if not is_zero(formula) else self.work.words.change.dim
        telling = Telling(timing="demand", unit=RADIAN if self._deformation.unit and not dim else None)
        self._names.append(self.work.result(f"{letter}_{index}" if index else letter, dim, formula, telling))
        return self._names[-1]

    def _mismatch(self, redundant: Link) -> Expr:
        """By how much its loop fails to close without any redundant. For a gap, how far that narrows."""
        terms: list[Expr] = []
        for link, count in self._loops[redundant].items():
            load = self._rows[link].get(None, ZERO)
            own = [slack_of(link, load, is_open=link is redundant)]
            if isinstance(link, Element):
                own = [elastic_change(self.work, link, load), thermal_change(self.work, link), *own]
            terms += [_sense(redundant) * count * term for each in own for term in terms_of(each)]
        return self._named(self.work.words.change.letter, [redundant], terms, "0")

    def _flexibility(self, one: Link, other: Link) -> Expr:
        """How far a unit of one redundant moves the other."""
        key = frozenset((one, other))
        if key not in self._flexibilities:
            terms: list[Expr] = []
            for link in (each for each in self._loops[one] if each in self._loops[other]):
                count = quotient(self._loops[one][link] * self._loops[other][link])
                if isinstance(link, Element):
                    terms += terms_of(count * elastic_change(self.work, link, ONE))
                elif isinstance(link, Support) and link.spring:
                    terms.append(count / link.spring)
            self._flexibilities[key] = self._named("f", [one, other], terms)
        return self._flexibilities[key]

    def left_side(self, redundant: Link, forces: Mapping[Link, Expr]) -> Expr:
        """δ_0 + fX, which must come to zero, or to the width of a gap that closes."""
        acting = ((other, force) for other, force in forces.items() if not is_zero(force))
        terms = (_sense(redundant) * self._flexibility(redundant, other) * force for other, force in acting)
        return add(self.mismatch[redundant], *terms)

    # Writing

    def _write_laws(self, w: Writer) -> None:
        w.heading(self.work.words.law_heading)
        laws = [eq(self._deformation.symbols[each], self._deformation.law(each)) for each in self.strained]
        for start in range(0, len(laws), width := 2 if len(laws) == 4 else 3):
            w.equation(*laws[start : start + width])

    def _in_letters(self, redundant: Link) -> Rel:
        """δ_AB + δ_BC = g, or δ_1 = δ_2."""
        sides: tuple[list[Expr], list[Expr]] = ([], [])
        loop = self._loops[redundant]
        counts = (_sense(redundant) * count for link, count in loop.items() if isinstance(link, Element))
        first = _sense(redundant) * (-1 if all(isinstance(each, Neg) for each in counts) else 1)
        for link, count in loop.items():
            own = [self._deformation.symbols[link]] if isinstance(link, Element) else []
            is_right = not own or isinstance(first * count, Neg)
            terms = (*own, *terms_of(slack_of(link, self.statics.symbols[link])))
            sides[is_right].extend((-first if is_right else first) * count * term for term in terms)
        return eq(add(*sides[0]), positive_first(sides[1]))

    def _substituted(self, equation: Expr, forces: Mapping[Link, Expr]) -> Expr:
        """With each change of length written in the loads and the redundants."""
        statics, laws = self.statics, self._deformation
        equation = rebuilt(equation, {laws.symbols[each]: laws.law(each) for each in self.strained})
        equation = rebuilt(
            equation, {symbol: statics.formula(link) for link, symbol in statics.symbols.items()}
        )
        return rebuilt(equation, {self.redundants[link]: force for link, force in forces.items()})

    def tell(self, forces: Mapping[Link, Expr], holds: bool) -> Passage:
        """The equations of the redundants that act. They are only supposed unless this state `holds`."""
        acting = [link for link, force in forces.items() if not is_zero(force)]

        def write(w: Writer) -> None:
            w.heading(HEADING)
            for link in acting:
                reason = self._reason(link)
                w.say("{}", reason if w.once((passage, reason)) else ())
                w.equation(self._in_letters(link) if holds else supposed(self._in_letters(link)))
            if len(acting) <= _MOST_SUBSTITUTED:
                w.say("Substituting,")
                for link in acting:
                    w.equation(self._substituted(self._in_letters(link), forces))
            constants = [self.mismatch[link] for link in acting]
            factors = [self._flexibility(one, other) for one in acting for other in acting]
            singular = "The coefficient of the redundant is the flexibility"
            plural = "The coefficients of the redundants are the flexibilities"
            for names, sentence in (
                (constants, "Taken to one side, the terms without a redundant add up to"),
                (factors, by_count(len(acting), singular, plural)),
            ):
                if fresh := [
                    each for each in names if each in self._names and not all(map(w.is_shown, each.symbols))
                ]:
                    w.say(sentence)
                    w.show(*fresh)

        passage = self.work.step.passage(write)
        return passage

    def _reason(self, link: Link) -> Prose:
        places = listed(Sym(each.name) for each in link.acts)
        if isinstance(link, Mesh):
            return prose("The gears at {} stay in mesh.", places)
        if isinstance(link, Element):
            sentence = (
                "With the gap closed, the parts at {} fit together."
                if link.gap
                else "The segments are joined at {}."
            )
        elif link.gap or link.spring:
            sentence = (
                "The end {} moves just as far as the wall."
                if link.gap
                else "The point {} moves with its spring."
            )
        else:
            sentence = (
                "The support holds {} in place."
                if is_zero(link.settlement)
                else "The point {} moves with its support."
            )
        return prose(sentence, places)


def _sense(redundant: Link) -> int:
    """The sign with which the equation of a gap gives how far it narrows."""
    return -redundant.push if redundant.gap else 1


def _inputs(element: Element) -> list[Expr]:
    return [element.length, element.properties.size.constant] if element.properties.modulus else []
