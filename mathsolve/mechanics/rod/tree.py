"""Which links statics can solve, and which are the redundants.

The former make a tree that hangs from a support. Cutting one frees the part beyond it, so the working starts
at the free ends and needs no reaction.
"""

from mathsolve.mechanics.member.model import Place
from mathsolve.mechanics.rod.model import Element, Link, Mesh, Support
from mathsolve.mechanics.rod.work import RodWork


class LinkTree:
    """`parent` is the link by which each point hangs. With no support, they hang from the point `root`."""

    def __init__(self, work: RodWork) -> None:
        rod, sample = work.rod, work.step.sample

        def preference(link: Link) -> tuple[float, ...]:
            """A gap serves only if nothing else does: the narrowest, of those that the loads press on."""
            if not link.gap:
                return (2 + bool(link.spring),) if isinstance(link, Support) else (isinstance(link, Mesh),)
            loads = [each.value for each in rod.loads]
            loads += [each.resultant(work, each.start.at, each.end.at)[1] for each in rod.distributed]
            return 4, isinstance(link, Support) and link.push * sum(map(sample, loads)) > 0, sample(link.gap)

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
            if isinstance(link, Mesh):
                raise link.field.error("these gears close a loop that nothing holds", "Fix one point of it.")

    def _loose(self, link: Link) -> list[Place]:
        return [place for place in link.acts if place not in self.parent and place != self.root]

    def beyond(self, place: Place) -> list[Place]:
        """A point and all that hang from it on its own line, from left to right."""
        found = {place}
        for other, link in self.parent.items():
            if (
                isinstance(link, Element)
                and link is not self.parent[place]
                and not found.isdisjoint(link.acts)
            ):
                found.add(other)
        return sorted(found, key=lambda each: each.index)
