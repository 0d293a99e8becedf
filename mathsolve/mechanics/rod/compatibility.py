"""The equations of compatibility of a statically indeterminate rod, for the force method.

Each redundant X closes a loop of links. Round that loop the changes of length must add up, and by virtual
work each counts as many times as the redundant does in that link's force.
"""

from collections.abc import Iterator, Mapping

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Prose, listed, prose
from mathsolve.linear.equations import row_of
from mathsolve.maths.exact.as_written import quotient
from mathsolve.maths.exact.order import positive_first
from mathsolve.maths.expr import ONE, ZERO, Expr, Neg, Rel, Sym, add, eq, is_zero, rebuilt, terms_of
from mathsolve.mechanics.member.force_method.equations import ForceMethod, sense_of
from mathsolve.mechanics.rod.deformation import Deformation, elastic_change, slack_of, thermal_change
from mathsolve.mechanics.rod.equilibrium import Equilibrium
from mathsolve.mechanics.rod.model import Element, Link, Mesh, Support
from mathsolve.mechanics.rod.work import RodWork


class Compatibility(ForceMethod[Link]):
    """`strained` are the elements that lie on a loop."""

    work: RodWork

    def __init__(self, work: RodWork, statics: Equilibrium, deformation: Deformation) -> None:
        self.statics, self._deformation = statics, deformation
        redundants = {each: statics.symbols[each] for each in statics.tree.redundants}
        self._rows = {link: row_of(statics.formula(link), redundants.values()) for link in work.rod.links}
        self._loops = {
            redundant: {link: quotient(row[symbol]) for link, row in self._rows.items() if symbol in row}
            for redundant, symbol in redundants.items()
        }
        involved = [each for each in work.rod.links if any(each in loop for loop in self._loops.values())]
        self.strained = [each for each in involved if isinstance(each, Element)]
        shown = [each for each in involved if not isinstance(each, Support) or each.spring]
        sizes = [each for link in self.strained for each in _inputs(link)]
        before = (statics.tell_indeterminate(shown), work.step.passage(self._write_laws, sizes))
        super().__init__(work, redundants, work.words.change, before)

    def mismatch_terms(self, redundant: Link) -> Iterator[Expr]:
        for link, count in self._loops[redundant].items():
            load = self._rows[link].get(None, ZERO)
            own = [slack_of(link, load, is_open=link is redundant)]
            if isinstance(link, Element):
                own = [elastic_change(self.work, link, load), thermal_change(self.work, link), *own]
            yield from (sense_of(redundant) * count * term for each in own for term in terms_of(each))

    def flexibility_terms(self, one: Link, other: Link) -> Iterator[Expr]:
        for link in (each for each in self._loops[one] if each in self._loops[other]):
            count = quotient(self._loops[one][link] * self._loops[other][link])
            if isinstance(link, Element):
                yield from terms_of(count * elastic_change(self.work, link, ONE))
            elif isinstance(link, Support) and link.spring:
                yield count / link.spring

    # Writing

    def _write_laws(self, w: Writer) -> None:
        w.heading(self.work.words.law_heading)
        laws = [eq(self._deformation.symbols[each], self._deformation.law(each)) for each in self.strained]
        for start in range(0, len(laws), width := 2 if len(laws) == 4 else 3):
            w.equation(*laws[start : start + width])

    def condition(self, redundant: Link) -> Rel:
        """δ_AB + δ_BC = g, or δ_1 = δ_2."""
        sides: tuple[list[Expr], list[Expr]] = ([], [])
        loop = self._loops[redundant]
        counts = (sense_of(redundant) * count for link, count in loop.items() if isinstance(link, Element))
        first = sense_of(redundant) * (-1 if all(isinstance(each, Neg) for each in counts) else 1)
        for link, count in loop.items():
            own = [self._deformation.symbols[link]] if isinstance(link, Element) else []
            is_right = not own or isinstance(first * count, Neg)
            terms = (*own, *terms_of(slack_of(link, self.statics.symbols[link])))
            sides[is_right].extend((-first if is_right else first) * count * term for term in terms)
        return eq(add(*sides[0]), positive_first(sides[1]))

    def substituted(self, equation: Expr, forces: Mapping[Link, Expr]) -> Expr:
        """With each change of length written in the loads and the redundants."""
        statics, laws = self.statics, self._deformation
        equation = rebuilt(equation, {laws.symbols[each]: laws.law(each) for each in self.strained})
        equation = rebuilt(
            equation, {symbol: statics.formula(link) for link, symbol in statics.symbols.items()}
        )
        return rebuilt(equation, {self.redundants[link]: force for link, force in forces.items()})

    def telling_of(self, redundant: Link) -> Telling:
        return self.work.telling_of(redundant)

    def gap_at(self, redundant: Link) -> tuple[str, Prose]:
        if isinstance(redundant, Element):
            return redundant.name, prose("in {}", redundant.in_words)
        (place,) = redundant.acts
        return place.name, prose("at {}", Sym(place.name))

    def reason(self, link: Link) -> Prose:
        places = listed(Sym(each.name) for each in link.acts)
        match link:
            case Mesh():
                sentence = "The gears at {} stay in mesh."
            case Element() if link.gap:
                sentence = "With the gap closed, the parts at {} fit together."
            case Element():
                sentence = "The segments are joined at {}."
            case _ if link.gap:
                sentence = "The end {} moves just as far as the wall."
            case _ if link.spring:
                sentence = "The point {} moves with its spring."
            case _ if is_zero(link.settlement):
                sentence = "The support holds {} in place."
            case _:
                sentence = "The point {} moves with its support."
        return prose(sentence, places)


def _inputs(element: Element) -> list[Expr]:
    return [element.length, element.properties.size.constant] if element.properties.modulus else []
