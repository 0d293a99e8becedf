"""The equations of compatibility of a statically indeterminate rod, for the force method.

Each redundant X closes a loop of links. Round that loop the changes of length must add up, and by virtual
work each counts as many times as the redundant does in that link's force.
"""

from collections.abc import Iterator, Mapping

from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Prose, listed, prose
from mathsolve.linear.equations import row_of
from mathsolve.maths.exact.as_written import quotient
from mathsolve.maths.exact.order import positive_first
from mathsolve.maths.expr import ONE, ZERO, Expr, Neg, Rel, Sym, add, eq, is_zero, rebuilt, terms_of
from mathsolve.mechanics.member.force_method.equations import ForceMethod, Redundant
from mathsolve.mechanics.rod.model import GearPair, Link, RodElement, RodSupport
from mathsolve.mechanics.rod.physics.deformation import Deformation, elastic_change, slack_of, thermal_change
from mathsolve.mechanics.rod.physics.equilibrium import Equilibrium
from mathsolve.mechanics.rod.work import RodWork


class Compatibility:
    """`strained` are the elements that lie on a loop, and `equations` is the result."""

    def __init__(self, work: RodWork, statics: Equilibrium, deformation: Deformation) -> None:
        self.work, self.statics, self._deformation = work, statics, deformation
        redundants = {each: statics.symbols[each] for each in statics.tree.redundants}
        self._rows = {link: row_of(statics.formula(link), redundants.values()) for link in work.rod.links}
        self._loops = {
            redundant: {link: quotient(row[symbol]) for link, row in self._rows.items() if symbol in row}
            for redundant, symbol in redundants.items()
        }
        involved = [each for each in work.rod.links if any(each in loop for loop in self._loops.values())]
        self.strained = [each for each in involved if isinstance(each, RodElement)]
        shown = [each for each in involved if not isinstance(each, RodSupport) or each.spring]
        sizes = [each for link in self.strained for each in _inputs(link)]
        before = (statics.tell_indeterminate(shown), work.step.passage(self._write_laws, sizes))
        self._links = {self._redundant(each): each for each in redundants}
        self.equations = ForceMethod(
            work, work.words.change, list(self._links), self._flexibility, self._substituted, before
        )

    def _redundant(self, link: Link) -> Redundant:
        subscript = link.name if isinstance(link, RodElement) else next(iter(link.acts)).name
        where = (
            prose("in {}", link.in_words) if isinstance(link, RodElement) else prose("at {}", Sym(subscript))
        )
        symbol, telling = self.statics.symbols[link], self.work.telling_of(link)
        fit = _reason(link), self._condition(link), list(self._mismatch(link))
        return Redundant(symbol, telling, *fit, link.gap, link.push, subscript, where)

    def _mismatch(self, redundant: Link) -> Iterator[Expr]:
        for link, count in self._loops[redundant].items():
            load = self._rows[link].get(None, ZERO)
            own = [slack_of(link, load, is_open=link is redundant)]
            if isinstance(link, RodElement):
                own = [elastic_change(self.work, link, load), thermal_change(self.work, link), *own]
            yield from (_sense(redundant) * count * term for each in own for term in terms_of(each))

    def _flexibility(self, one: Redundant, other: Redundant) -> Iterator[Expr]:
        first, second = (self._loops[self._links[each]] for each in (one, other))
        for link in (each for each in first if each in second):
            count = quotient(first[link] * second[link])
            if isinstance(link, RodElement):
                yield from terms_of(count * elastic_change(self.work, link, ONE))
            elif isinstance(link, RodSupport) and link.spring:
                yield count / link.spring

    # Writing

    def _write_laws(self, w: Writer) -> None:
        w.heading(self.work.words.law_heading)
        laws = [eq(self._deformation.symbols[each], self._deformation.law(each)) for each in self.strained]
        for start in range(0, len(laws), width := 2 if len(laws) == 4 else 3):
            w.equation(*laws[start : start + width])

    def _condition(self, redundant: Link) -> Rel:
        """δ_AB + δ_BC = g, or δ_1 = δ_2."""
        sides: tuple[list[Expr], list[Expr]] = ([], [])
        loop = self._loops[redundant]
        counts = (_sense(redundant) * count for link, count in loop.items() if isinstance(link, RodElement))
        first = _sense(redundant) * (-1 if all(isinstance(each, Neg) for each in counts) else 1)
        for link, count in loop.items():
            own = [self._deformation.symbols[link]] if isinstance(link, RodElement) else []
            is_right = not own or isinstance(first * count, Neg)
            terms = (*own, *terms_of(slack_of(link, self.statics.symbols[link])))
            sides[is_right].extend((-first if is_right else first) * count * term for term in terms)
        return eq(add(*sides[0]), positive_first(sides[1]))

    def _substituted(self, equation: Expr, forces: Mapping[Redundant, Expr]) -> Expr:
        """With each change of length written in the loads and the redundants."""
        statics, laws = self.statics, self._deformation
        equation = rebuilt(equation, {laws.symbols[each]: laws.law(each) for each in self.strained})
        equation = rebuilt(
            equation, {symbol: statics.formula(link) for link, symbol in statics.symbols.items()}
        )
        return rebuilt(equation, {each.symbol: force for each, force in forces.items()})


def _reason(link: Link) -> Prose:
    places = listed(Sym(each.name) for each in link.acts)
    match link:
        case GearPair():
            sentence = "The gears at {} stay in mesh."
        case RodElement() if link.gap:
            sentence = "With the gap closed, the parts at {} fit together."
        case RodElement():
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


def _sense(redundant: Link) -> int:
    """The sign with which the equation of a gap gives how far it narrows."""
    return -redundant.push if redundant.gap else 1


def _inputs(element: RodElement) -> list[Expr]:
    return [element.length, element.properties.size.constant] if element.properties.modulus else []
