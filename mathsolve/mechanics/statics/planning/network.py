"""A structure as rigid parts and the unknown forces between them.

A two-force member is not a part but one unknown. A pin belongs to the first body through it, and is a part
of its own, a joint, where only two-force members meet.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from mathsolve.derivation.step import Step
from mathsolve.maths.expr import Expr, Sym, mul
from mathsolve.maths.notation import Text
from mathsolve.mechanics.plane import model as plane
from mathsolve.mechanics.plane.distributed import carrier
from mathsolve.mechanics.plane.model import RIGHT, UP, Direction, Force, Member, Model, Support, joined
from mathsolve.mechanics.plane.reading import turned_member
from mathsolve.problem.names import normal_name

REACTIONS = {RIGHT: "horizontal reaction", UP: "vertical reaction", None: "reaction couple"}


class Part(NamedTuple):
    """A body, or a joint, which has one point and no member."""

    points: tuple[str, ...]
    member: Member | None = None


class Attachment(NamedTuple):
    """Where an unknown acts, along its direction or, with `sign` -1, against it."""

    part: int
    point: str
    sign: int


@dataclass(frozen=True, eq=False)
class Unknown:
    """A `link` is a two-force member, and points from its first end to its second. A `hinge` force acts
    from a pin on `member`. A `reaction` is one component at a pin or a fixed end.
    """

    kind: Literal["link", "hinge", "reaction", "roller", "couple"]
    name: str
    ends: tuple[Attachment, ...]
    direction: Direction | None = None
    member: Member | None = None

    @property
    def points(self) -> tuple[str, ...]:
        return tuple(end.point for end in self.ends)

    @property
    def external(self) -> bool:
        return len(self.ends) == 1

    @property
    def meaning(self) -> str:
        """What a statement calls it, before its symbol."""
        if self.kind in ("link", "hinge"):
            return "member force" if self.kind == "link" else "pin force"
        return REACTIONS.get(self.direction, "reaction")


@dataclass(frozen=True)
class Network:
    """`holders` gives the part that holds each pin, and `loads` each load with the part that it acts on."""

    model: Model
    parts: tuple[Part, ...]
    holders: Mapping[str, int]
    unknowns: tuple[Unknown, ...]
    loads: tuple[tuple[int, plane.Load[str]], ...]

    @cached_property
    def links(self) -> list[Unknown]:
        return [unknown for unknown in self.unknowns if unknown.kind == "link"]

    @cached_property
    def is_truss(self) -> bool:
        return not any(part.member for part in self.parts)

    @property
    def noun(self) -> str:
        return "truss" if self.is_truss else "frame"

    def style(self, member: Member) -> str:
        """The line that a member is drawn with."""
        return "bar" if self.is_truss else "body" if any(p.member is member for p in self.parts) else "link"


def network(model: Model) -> Network:
    sharing = Counter(point for member in model.members for point in set(member.points))
    ends = _two_force_members(model, sharing)
    parts = [Part(member.points, member) for member in model.members if member not in ends]
    bodies = {part.member: index for index, part in enumerate(parts) if part.member}
    holders = {point: index for index, part in reversed(list(enumerate(parts))) for point in part.points}
    joints = {point for pair in ends.values() for point in pair} - holders.keys()
    for point in (each for each in model.points if each in joints):
        holders[point] = len(parts)
        parts.append(Part((point,)))
    unknowns = (
        *(each for support in model.supports for each in _reactions(model, support, holders, bodies)),
        *_hinges(model, holders, bodies),
        *(
            Unknown(
                "link",
                f"F_{subscript(a, b)}",
                (Attachment(holders[a], a, 1), Attachment(holders[b], b, -1)),
                None,
                member,
            )
            for member, (a, b) in ends.items()
        ),
    )
    loads = tuple(
        (holders[load.at] if isinstance(load, Force) else bodies[_bent_by(model, load)], load)
        for load in model.loads
    )
    return Network(model, tuple(parts), holders, unknowns, loads)


def subscript(*points: str) -> str:
    """A member's part of a name: BC in F_BC, 1_12 in F_1_12."""
    return joined(*points).replace("-", "_")


def component(point: str, axis: str) -> str:
    """The name of a force at a point: A_x, or R_1_x where the point is a number."""
    return f"R_{point}_{axis}" if point[0].isdigit() else f"{point}_{axis}"


def _bent_by(model: Model, load: plane.Distributed[str] | plane.Couple[str]) -> Member:
    if isinstance(load, plane.Distributed):
        return carrier(model, load)
    return turned_member(model, load.at, load.field, "a couple")


def _clamped_by(model: Model, support: Support[str]) -> Member:
    return turned_member(model, support.at, support.field, "a fixed support")


def _two_force_members(model: Model, sharing: Counter[str]) -> dict[Member, tuple[str, str]]:
    """Each member that has no couple on it, and forces at just two points, with those points."""
    active = {point for point, count in sharing.items() if count > 1}
    active |= {each.at for each in (*model.supports, *model.loads) if isinstance(each, Support | Force)}
    bent = {_bent_by(model, load) for load in model.loads if not isinstance(load, Force)}
    bent |= {_clamped_by(model, support) for support in model.supports if support.kind == "fixed"}
    found = {}
    for member in model.members:
        points = [point for point in dict.fromkeys(member.points) if point in active]
        if len(points) == 2 and member not in bent:
            found[member] = points[0], points[1]
    return found


def _reactions(
    model: Model, support: Support[str], holders: Mapping[str, int], bodies: Mapping[Member, int]
) -> Iterator[Unknown]:
    point, way = support.at, support.direction
    at = (Attachment(holders[point], point, 1),)
    if support.kind != "roller":
        yield Unknown("reaction", component(point, "x"), at, RIGHT)
        yield Unknown("reaction", component(point, "y"), at, UP)
    elif way.inclined:
        yield Unknown("roller", f"R_{point}", at, way)
    else:
        axis, along = ("y", UP) if way.x == UP.x else ("x", RIGHT)
        yield Unknown("roller", component(point, axis), at, along)
    if support.kind == "fixed":
        yield Unknown("couple", f"M_{point}", (Attachment(bodies[_clamped_by(model, support)], point, 1),))


def _hinges(model: Model, holders: Mapping[str, int], bodies: Mapping[Member, int]) -> Iterator[Unknown]:
    """A pin's force on each body but its holder. It is named after the body too, if the point will not do."""
    supported = {support.at for support in model.supports}
    guests = [
        (point, member, index)
        for member, index in bodies.items()
        for point in dict.fromkeys(member.points)
        if holders[point] != index
    ]
    counts = Counter(point for point, _, _ in guests)
    for point, member, index in guests:
        alone = counts[point] == 1 and point not in supported
        suffix = "" if alone else "_" + subscript(*dict.fromkeys(member.points))
        ends = Attachment(index, point, 1), Attachment(holders[point], point, -1)
        for axis, direction in (("x", RIGHT), ("y", UP)):
            yield Unknown("hinge", component(point, axis) + suffix, ends, direction, member)


def spellings(letter: str, link: Unknown) -> list[str]:
    """Every name of a member's quantity: F_BC and F_CB, and for points that are numbers also F_1_12."""
    orders = (link.points, link.points[::-1])
    subscripts = (spelt(order) for spelt in (lambda order: subscript(*order), "".join) for order in orders)
    return list(dict.fromkeys(normal_name(f"{letter}_{each}") for each in subscripts))


def spelling(step: Step, letter: str, link: Unknown) -> str:
    """The name to print: the one that the author uses, with the points in the member's order if both are."""
    names = spellings(letter, link)
    return next((name for name in names if step.wants(name)), names[0])


def called(*points: str) -> Expr:
    """A point or a member in running text."""
    names = tuple(dict.fromkeys(points))
    return Text(joined(*names)) if any(name[0].isdigit() for name in names) else mul(*map(Sym, names))
