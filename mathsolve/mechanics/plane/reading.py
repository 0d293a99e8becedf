"""Reading the points and members of a plane model, and refusing what cannot be built."""

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from itertools import pairwise

from mathsolve.derivation.step import Step
from mathsolve.errors import suggestion
from mathsolve.limits import MAX_MEMBERS
from mathsolve.maths.expr import rel
from mathsolve.maths.units import LENGTH
from mathsolve.mechanics.plane.alignment import coincide, in_line
from mathsolve.mechanics.plane.distributed import by_member
from mathsolve.mechanics.plane.loading import intensities, read_loads, read_supports
from mathsolve.mechanics.plane.model import Couple, Distributed, Load, Member, Model, Point
from mathsolve.mechanics.position import MemberInput, explaining_undeclared_x, refuse_position
from mathsolve.problem.fields import Field

_NAME = re.compile(r"[^\W_]+'*")


def read_model(step: Step) -> Model:
    """The model under the keys of `keys.MODEL_KEYS`. Its points are those that lie on a member."""
    given = _points(step, step.keys["points"])
    members = _members(step, step.keys["members"], given)
    used = {name for member in members for name in member.points}
    points = {name: point for name, point in given.items() if name in used}

    def place(field: Field) -> str:
        name = point_name(field, given)
        if name not in points:
            raise field.error(
                f"the point {name} is off the structure: it lies on no member",
                f"Put {name} into the chain of the member that it lies on, as D is in A-D-B.",
            )
        return name

    supports = read_supports(step, step.keys["supports"], place) if "supports" in step.keys else ()
    model = Model(points, members, supports, ())
    loads: list[Load[str]] = []
    with explaining_undeclared_x(step, "EA"):
        applied = read_loads(step, step.keys.get("loads"), place)
        fields = step.keys["EA"].scalars() if "EA" in step.keys else ()
        stiffnesses = [(MemberInput(each, "EA"), step.expr(each)) for each in fields if each.scalar]
    coordinates = (each for point in points.values() for each in (point.x, point.y))
    refuse_position(step, intensities(applied) + stiffnesses, coordinates)
    for load in applied:
        if isinstance(load, Couple):
            turned_member(model, load.at, load.field, "a couple")
        loads += by_member(step, model, load) if isinstance(load, Distributed) else [load]
    return replace(model, loads=tuple(loads))


def new_point_name(key: Field) -> str:
    if not _NAME.fullmatch(name := key.text()):
        raise key.error(f"'{name}' cannot name a point", "Use letters and digits, as in A, L0 or 12.")
    return name


def point_name(field: Field, points: Collection[str], name: str | None = None) -> str:
    """The known point that a field names, or that `name`, a part of its text, does."""
    name = field.text() if name is None else name
    if name not in points:
        listing = ", ".join(list(points)[:20]) + (", ..." if len(points) > 20 else "")
        raise field.error(f"unknown point '{name}'", suggestion(name, points, f"The points are {listing}."))
    return name


def chain(field: Field, points: Collection[str]) -> tuple[str, ...]:
    """The points of a chain such as A-D-B."""
    names = [name.strip() for name in re.split("[-\u2013\u2212]", field.text())]
    if len(names) < 2 or not all(names):
        letters = "-".join(field.text())
        example = letters if len(field.text()) > 1 and set(field.text()) <= set(points) else "A-B"
        raise field.error(
            f"'{field.text()}' is not a chain of points", f"Join its points with hyphens, as in {example}."
        )
    return tuple(point_name(field, points, name) for name in names)


def find_member(field: Field, model: Model) -> Member:
    """The member that a field names, by all its points or by any stretch of it, in either order."""
    names = set(chain(field, model.points))
    found = [member for member in model.members if names <= set(member.points)]
    if not found or len(names) < 2:
        spellings = ["-".join(member.points) for member in model.members]
        raise field.error(
            f"there is no member {field.text()}", f"The members are {', '.join(spellings[:20])}."
        )
    return min(found, key=lambda member: len(member.points))


def _points(step: Step, field: Field) -> dict[str, Point]:
    points = {}
    for key, value in field.pairs():
        name = new_point_name(key)
        if value.elements is None or len(value.elements) != 2:
            raise value.error(f"the point {name} needs two coordinates", f"Write it as {name}: [x, y].")
        x, y = (step.expr(part, LENGTH) for part in value.elements)
        points[name] = Point(name, x, y)
    return points


def _members(step: Step, field: Field, points: Mapping[str, Point]) -> tuple[Member, ...]:
    if not 0 < len(field.items()) <= MAX_MEMBERS:
        raise field.error(
            f"a model has from 1 to {MAX_MEMBERS} members, but this one has {len(field.items())}",
            "List the members as in [A-B, B-C].",
        )
    members = tuple(Member(chain(item, points), item) for item in field.items())
    owners: dict[frozenset[str], int] = {}
    for index, member in enumerate(members):
        for start, end in member.segments:
            if coincide(step, points[start], points[end]):
                raise member.field.error(
                    f"the member {start}-{end} has zero length",
                    "Check the coordinates of its ends. Members that meet use the same point.",
                )
            if owners.setdefault(frozenset((start, end)), index) != index:
                raise member.field.error(f"the member {start}-{end} appears twice", "Keep one of the two.")
        _keep_in_order(step, [points[name] for name in member.points])
    return members


def _keep_in_order(step: Step, points: list[Point]) -> None:
    """Have symbolic points on a straight member drawn in the order of its chain."""
    for a, b, c in zip(points, points[1:], points[2:], strict=False):
        if a is not c and step.scope.free(a.x + a.y + b.x + b.y + c.x + c.y) and in_line(step, a, b, c):
            whole = (c.x - a.x) ** 2 + (c.y - a.y) ** 2
            for p, q in pairwise((a, b, c)):
                step.conditions.keep_samples_within(rel((q.x - p.x) ** 2 + (q.y - p.y) ** 2, "<", whole))


def turned_member(model: Model, point: str, field: Field, what: str) -> Member:
    """The member that takes a couple at a point: where bars are pinned to one longer body, that body."""
    members = model.members_at(point)
    found = members if len(members) == 1 else [member for member in members if len(member.points) > 2]
    if len(found) != 1:
        raise field.error(
            f"{what} cannot act on the pin {point}, where several members meet",
            "Give the member that it turns a point of its own, and put it there.",
        )
    return found[0]
