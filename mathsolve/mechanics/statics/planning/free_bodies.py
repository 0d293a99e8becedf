"""The free bodies worth drawing: each part, the whole, and each side of a cut through few connections.

Cuts are found by labelling: each edge outside a spanning tree gets a random word, and each tree edge the XOR
of the words that cross it. A set of edges is then a cut exactly when its words XOR to zero.
"""

import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from itertools import combinations, islice
from operator import xor
from typing import Literal

from mathsolve.mechanics.statics.planning.network import Attachment, Network, Part, Unknown

Edge = tuple[int, int]

_MOST_CUTS = 3000


@dataclass(frozen=True, eq=False)
class FreeBody:
    """`parts` has a bit for each part in it. `exposed` are the unknowns that act on it from outside.

    A `mirror` has no parts, and stands in a plan where symmetry gives a force.
    """

    kind: Literal["joint", "body", "whole", "section", "mirror"]
    parts: int
    exposed: tuple[tuple[Unknown, Attachment], ...]

    def holds(self, part: int) -> bool:
        return bool(self.parts >> part & 1)

    def parts_in(self, network: Network) -> list[Part]:
        return [part for index, part in enumerate(network.parts) if self.holds(index)]

    @property
    def cut_links(self) -> list[Unknown]:
        return [unknown for unknown, _ in self.exposed if unknown.kind == "link"]


def free_bodies(network: Network, sections: bool) -> list[FreeBody]:
    groups: dict[object, list[Unknown]] = defaultdict(list)
    for unknown in network.unknowns:
        if not unknown.external:
            groups[unknown.ends].append(unknown)
    connections = list(groups.values())
    edges = tuple((first.ends[0].part, first.ends[1].part) for first, *_ in connections)
    reactions = [unknown for unknown in network.unknowns if unknown.external]
    found = []
    for parts, cut in _sides(len(network.parts), edges, sections):
        unknowns = [*reactions, *(unknown for index in cut for unknown in connections[index])]
        exposed = tuple((each, end) for each in unknowns for end in each.ends if parts >> end.part & 1)
        if parts.bit_count() == 1:
            is_body = network.parts[parts.bit_length() - 1].member
            found.append(FreeBody("body" if is_body else "joint", parts, exposed))
        elif not _is_pointless(network, parts, len(cut)):
            found.append(FreeBody("section" if cut else "whole", parts, exposed))
    return found


def _is_pointless(network: Network, parts: int, cut: int) -> bool:
    """No one cuts a joint of several bars off a truss and keeps the rest: that is the whole, and then the
    joint. Nor does one cut a single bar and keep just one other."""
    count = parts.bit_count()
    return network.is_truss and (count == 2 if cut == 1 else cut > 1 and count == len(network.parts) - 1)


@lru_cache(maxsize=64)
def _sides(count: int, edges: tuple[Edge, ...], sections: bool) -> list[tuple[int, tuple[int, ...]]]:
    """Sets of parts, each with the edges that leave it."""
    touching: list[list[int]] = [[] for _ in range(count)]
    for index, (a, b) in enumerate(edges):
        touching[a].append(index)
        touching[b].append(index)
    words, below, wholes = _labelled(edges, touching)
    sides = dict.fromkeys(wholes, ()) | {1 << part: tuple(cut) for part, cut in enumerate(touching)}
    for cut in islice(_cuts(words), _MOST_CUTS if sections else 0):
        side = reduce(xor, (below[index] for index in cut))
        for parts in (side, next(whole for whole in wholes if whole & side) ^ side):
            sides.setdefault(parts, cut)
    return list(sides.items())


def _labelled(edges: Sequence[Edge], touching: Sequence[list[int]]) -> tuple[list[int], list[int], list[int]]:
    """Each edge's word, the parts below each edge of the tree, and the parts of each connected whole."""
    parents: dict[int, int | None] = {}
    for root in range(len(touching)):
        queue = [] if root in parents else [root]
        parents.setdefault(root, None)
        for part in queue:
            for index in touching[part]:
                if (other := sum(edges[index]) - part) not in parents:
                    parents[other] = index
                    queue.append(other)
    draw, tree = random.Random(0), set(parents.values())
    words = [0 if index in tree else draw.getrandbits(62) for index in range(len(edges))]
    below, wholes = [0] * len(edges), []
    for part, up in reversed(parents.items()):
        others = [index for index in touching[part] if index != up]
        parts = reduce(xor, (below[index] for index in others), 1 << part)
        if up is None:
            wholes.append(parts)
        else:
            words[up], below[up] = reduce(xor, (words[index] for index in others), 0), parts
    return words, below, wholes


def _cuts(words: Sequence[int]) -> Iterator[tuple[int, ...]]:
    """The cuts of one to four edges that hold no smaller cut, smallest first."""
    yield from ((index,) for index, word in enumerate(words) if not word)
    looped = [index for index, word in enumerate(words) if word]
    pairs: dict[int, list[Edge]] = defaultdict(list)
    for a, b in combinations(looped, 2):
        pairs[words[a] ^ words[b]].append((a, b))
    yield from pairs.pop(0, ())
    for c in looped:
        yield from ((a, b, c) for a, b in pairs.get(words[c], ()) if b < c)
    for alike in pairs.values():
        for (a, b), (c, d) in combinations(alike, 2):
            if b < c and words[a] not in (words[c], words[d]):
                yield a, b, c, d
