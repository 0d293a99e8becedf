"""The forces that are equal because a structure and its loads are symmetric about a vertical line."""

from collections import Counter
from collections.abc import Hashable, Mapping

from mathsolve.maths.expr import is_zero
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.plane.model import UP, Couple, Direction, Force, Member, Model
from mathsolve.mechanics.statics.planning.layout import Layout, rounded
from mathsolve.mechanics.statics.planning.network import Network, Unknown

Twins = tuple[tuple[Unknown, Unknown], ...]
"""Pairs of two-force members, or of vertical reactions, that are mirror images."""


def mirror_pairs(network: Network, layout: Layout) -> Twins | None:
    """None if there is no symmetry. The pairs are equal if the structure is statically determinate."""
    model, names = network.model, {rounded(place): name for name, place in layout.places.items()}
    image = {name: names.get(rounded(-place.conjugate()), "") for name, place in layout.places.items()}
    if len(names) < len(image) or not all(image.values()):
        return None
    if _described(model, layout, image, -1) != _described(model, layout, {name: name for name in image}, 1):
        return None
    forces = [
        each for each in network.unknowns if each.kind == "link" or (each.external and each.direction == UP)
    ]
    by_points = {frozenset(each.points): each for each in forces}
    if len(by_points) < len(forces):
        return None
    pairs = ((each, by_points[frozenset(image[name] for name in each.points)]) for each in forces)
    order = {each: index for index, each in enumerate(forces)}
    return tuple((one, other) for one, other in pairs if order[one] < order[other])


def _described(model: Model, layout: Layout, name: Mapping[str, str], flip: int) -> Counter[Hashable]:
    """The members, supports and loads under other point names, and with x reversed if `flip` is -1."""

    def way(direction: Direction, sign: int = 1) -> Hashable:
        vector = sign * layout.way(direction)
        return rounded(complex(flip * vector.real, vector.imag))

    def shape(member: Member) -> Hashable:
        return frozenset(frozenset((name[a], name[b])) for a, b in member.segments)

    found: list[Hashable] = list(map(shape, model.members))
    # Symmetric loads leave a lone pin with no horizontal reaction, so it acts as a roller.
    is_lone = sum(each.kind != "roller" or not is_zero(each.direction.x) for each in model.supports) == 1
    for support in model.supports:
        kind = "roller" if is_lone and support.kind == "pin" else support.kind
        found.append((name[support.at], kind, frozenset(way(support.direction, sign) for sign in (1, -1))))
    for load in model.loads:
        if isinstance(load, Force | Couple):
            sign, size = split_sign(load.size)
            sense = (
                way(load.direction, sign) if isinstance(load, Force) else flip * (sign if load.ccw else -sign)
            )
            found.append((name[load.at], size, sense))
        else:
            ends = frozenset([(name[load.start], load.first), (name[load.end], load.last)])
            found.append((ends, way(load.direction)))
    return Counter(found)
