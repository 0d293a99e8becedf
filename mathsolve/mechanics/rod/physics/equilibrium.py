"""The force in each link that statics can give, from a free body on which it is the only unknown."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Literal, NamedTuple

from mathsolve.derivation.definition import Passage, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import by_count, listed, prose
from mathsolve.maths.exact.as_written import quotient
from mathsolve.maths.exact.order import positive_first
from mathsolve.maths.expr import ONE, Expr, Sym, add, eq, is_zero, rebuilt, rel, size, terms_of
from mathsolve.maths.plain import plain
from mathsolve.maths.units import FORCE
from mathsolve.mechanics.member.model import Place
from mathsolve.mechanics.rod.model import GearPair, Link, RodElement, RodSupport
from mathsolve.mechanics.rod.physics.free_bodies import CutBody, draw_free_body, free_body, sum_label
from mathsolve.mechanics.rod.work import RodWork

_MOST_DRAWN = 7


class LinkTree:
    """The links that statics can solve make a tree that hangs from a support. The others are `redundants`.

    Cutting one frees the part beyond it, so the working starts at the free ends and needs no reaction.
    `parent` is the link by which each point hangs. With no support, they hang from the point `root`.
    """

    def __init__(self, work: RodWork) -> None:
        rod, sample = work.rod, work.step.sample

        def preference(link: Link) -> tuple[float, ...]:
            """A gap serves only if nothing else does: the narrowest, of those that the loads press on."""
            if not link.gap:
                return (
                    (2 + bool(link.spring),)
                    if isinstance(link, RodSupport)
                    else (isinstance(link, GearPair),)
                )
            loads = [each.value for each in rod.loads]
            loads += [each.resultant(work, each.start.at, each.end.at)[1] for each in rod.distributed]
            return (
                4,
                isinstance(link, RodSupport) and link.push * sum(map(sample, loads)) > 0,
                sample(link.gap),
            )

        self.root = None if rod.supports else rod.first_point
        self.parent: dict[Place, Link] = {}
        waiting = sorted(rod.links, key=preference)
        while link := next((each for each in waiting if len(self._loose(each)) == 1), None):
            self.parent[self._loose(link)[0]] = link
            waiting.remove(link)
        self.redundants = [each for each in rod.links if each in waiting]
        for line in (each for each in rod.lines if each.end not in (*self.parent, self.root)):
            cause = f"no gears join the shaft {line.symbol.name} to the rest, and nothing holds it"
            raise work.step.keys["gears"].error(cause, "Add a pair of gears or a support.")
        for link in self.redundants if self.root else ():
            if isinstance(link, GearPair):
                raise link.field.error("these gears close a loop that nothing holds", "Fix one point of it.")

    def _loose(self, link: Link) -> list[Place]:
        return [place for place in link.acts if place not in self.parent and place != self.root]

    def beyond(self, place: Place) -> list[Place]:
        """A point and all that hang from it on its own line, from left to right."""
        found = {place}
        for other, link in self.parent.items():
            if (
                isinstance(link, RodElement)
                and link is not self.parent[place]
                and not found.isdisjoint(link.acts)
            ):
                found.add(other)
        return sorted(found, key=lambda each: each.index)


class CutEquation(NamedTuple):
    """The equation of a free body, and the formula that it gives for the force in its link."""

    body: CutBody
    equation: Expr
    formula: Expr


class Equilibrium:
    """`symbols` name the forces. That of an element under a distributed load is a formula in x."""

    def __init__(self, work: RodWork) -> None:
        self._work, self.tree = work, LinkTree(work)
        self.symbols: dict[Link, Sym] = {}
        for link in work.rod.links:
            dim = FORCE if isinstance(link, GearPair) and link.has_radii else work.words.force.dim
            self.symbols[link] = work.unknown(work.printed_name(link), dim)
        self._cuts: dict[Link, CutEquation] = {}
        self._told: dict[Link, Passage] = {}
        self._written: list[Link] = []
        for place, link in reversed(self.tree.parent.items()):
            self._cuts[link] = self._cut(link, self.tree.beyond(place))
            if isinstance(link, GearPair) and link.has_radii and work.step.sample(self.formula(link)) < 0:
                link.sense = -1
                self._cuts[link] = self._cut(link, self.tree.beyond(place))
        if self.tree.root and not self.tree.redundants:
            self._cut_from_nearer_ends()

    def _cut(self, link: Link | None, kept: Sequence[Place]) -> CutEquation:
        """With no link, the formula is the resultant on the body."""
        body = free_body(self._work, link, kept, self.symbols)
        own = next(factor for place, factor in link.acts.items() if place in kept) if link else -ONE
        others = [each.value for each in body.actions if not link or each.link is not link]
        others += [worked for _, _, worked in body.distributed]
        total = positive_first([term if own == -ONE else -term for each in others for term in terms_of(each)])
        shown = add(*(each.value for each in body.actions), *(shown for _, shown, _ in body.distributed))
        return CutEquation(body, eq(shown, 0), total if own in (ONE, -ONE) else quotient(total, own))

    def _cut_from_nearer_ends(self) -> None:
        """With no support the loads balance, and so either side of a cut will do."""
        for link, cut in self._cuts.items():
            if isinstance(link, RodElement):
                rest = [each for each in link.segment.stretch.stations if each not in cut.body.kept]
                options = sorted((cut, self._cut(link, rest)), key=lambda each: each.body.kept[0].index)
                self._cuts[link] = min(options, key=lambda each: size(self._in_loads(each.formula)))

    def _in_loads(self, expr: Expr) -> Expr:
        links = (link for link in self._cuts if self.symbols[link] in expr.symbols)
        return rebuilt(expr, {self.symbols[link]: self._in_loads(self._cuts[link].formula) for link in links})

    def formula(self, link: Link) -> Expr:
        """Its force in the loads and the redundants."""
        return self._in_loads(self.symbols[link])

    def define(self, after: tuple[Passage, ...] = ()) -> None:
        """The forces that statics gives, once the redundants have their formulas."""
        work = self._work
        for link in self._in_order():
            symbol, cut = self.symbols[link], self._cuts[link]
            telling = replace(work.telling_of(link), after=after)
            if link in self._told:
                timing: Literal["never", "place"] = "never" if work.varies(cut.formula) else "place"
                telling = replace(telling, after=(self._told[link], *after), timing=timing)
            else:
                telling = replace(
                    telling, shown_by=work.step.passage(partial(self._write, link, telling), [cut.formula])
                )
            work.define(symbol, work.without_zeros(cut.formula), telling)
            if link.gap:
                cause = "the loads pull away from the gap that alone holds the bar: {}"
                work.step.require(
                    rel(symbol, ">=" if link.push > 0 else "<=", 0), cause, "Add a fixed support."
                )
        if self.tree.root:
            self._require_balance()

    def _require_balance(self) -> None:
        work, step = self._work, self._work.step
        resultant = self._in_loads(self._cut(None, work.rod.lines[0].stations).formula)
        total, remedy = work.forms.closed(resultant), "Correct a load, or add supports."
        cause = f"the loads do not balance, and the {work.noun} has no support: their resultant is {{}}"
        if work.scope.pending(total):
            step.conditions.check_later(step.guard(eq(total, 0), cause, remedy, step.keys["loads"].where))
        elif not is_zero(total):
            scale = sum(abs(step.sample(term)) for term in terms_of(resultant))
            if work.open(total) or abs(step.sample(total)) > 1e-9 * scale:
                amount = total if work.open(total) else step.printed_numbers().number(total)
                raise step.keys["loads"].error(cause.format(plain(amount)), remedy)

    # Writing

    def _in_order(self) -> list[Link]:
        """Gears before the shafts that they drive, and otherwise from left to right."""
        links: list[Link] = [each for each in self._cuts if isinstance(each, GearPair)]
        return links + [each for each in self._work.rod.links if each in self._cuts and each not in links]

    def _twin(self, link: Link, among: Sequence[Link]) -> Link | None:
        """The element just before this one, if nothing acts between them."""
        for other in among if isinstance(link, RodElement) else ():
            if isinstance(other, RodElement) and other.segment.right in link.acts and other is not link:
                is_same = self._cuts[other].formula == self._cuts[link].formula
                return other if is_same and not self._work.varies(self._cuts[link].formula) else None
        return None

    def _introduce(self, w: Writer, link: Link) -> None:
        """The words and the free body that go before the equation of a link."""
        work = self._work
        if w.once(("order", work)):
            work.cite_order(w)
        if isinstance(link, RodElement) and w.once(("cuts", work)):
            w.say(work.words.sign_convention)
        elif isinstance(link, GearPair):
            sentence = (
                "The gears at {} and {} press on each other with the force {}."
                if link.has_radii
                else "The gear {0} takes a torque {2}, and {1} one in proportion to its teeth."
            )
            w.say(sentence, *(Sym(each.name) for each in link.sizes), self.symbols[link])
        if len(self._cuts) <= _MOST_DRAWN:
            w.figure(lambda: [draw_free_body(work, w, self._cuts[link].body)])

    def _meanings(self, link: Link) -> dict[Expr, Expr]:
        return self._work.anywhere_in(*link.acts) if isinstance(link, RodElement) else {}

    def _write(self, link: Link, telling: Telling, w: Writer) -> None:
        symbol, cut = self.symbols[link], self._cuts[link]
        w.heading(telling.heading)
        if twin := self._twin(link, self._written):
            say = prose("Nothing acts at {}, so", Sym(next(iter(link.acts)).name))
            w.result(symbol, self.symbols[twin], replace(telling, say=say))
        else:
            self._introduce(w, link)
            law = () if is_zero(cut.formula) else (cut.equation,)
            with w.letters(self._meanings(link)):
                w.result(
                    symbol, telling=replace(telling, label=sum_label(self._work), law=law, direct=bool(law))
                )
        self._written.append(link)

    def tell_indeterminate(self, links: Sequence[Link]) -> Passage:
        """The equations of these links, in the redundants."""
        work, redundants = self._work, [self.symbols[each] for each in self.tree.redundants]
        links = [each for each in self._in_order() if each in links or isinstance(each, GearPair)]
        runs: list[list[Link]] = []
        for link in links:
            runs += [] if runs and self._twin(link, runs[-1][-1:]) else [[]]
            runs[-1].append(link)

        def write(w: Writer) -> None:
            w.heading("Equilibrium")
            singular = "Statics alone cannot give {}, so take it as the redundant."
            plural = "Statics alone cannot give {}, so take them as the redundants."
            w.say(by_count(len(redundants), singular, plural), listed(redundants))
            for run in runs:
                self._introduce(w, run[0])
                cut, names = self._cuts[run[0]], (self.symbols[each] for each in run)
                with w.letters(self._meanings(run[0])):
                    w.equation(cut.equation, eq(*names, cut.formula), label=sum_label(work))

        passage = work.step.passage(write, work.inputs)
        self._told = dict.fromkeys(links, passage)
        return passage
