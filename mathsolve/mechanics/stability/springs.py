"""Reading springs. Each is unstretched in the drawn position."""

from dataclasses import dataclass, replace

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.kind import Key, read_keys
from mathsolve.derivation.step import Step
from mathsolve.maths.expr import ZERO, Expr, Num, rel, sqrt
from mathsolve.maths.units import LINE_LOAD, MOMENT
from mathsolve.mechanics.plane.directions import WORDS, read_direction
from mathsolve.mechanics.plane.model import RIGHT, UP, Direction, Model
from mathsolve.mechanics.plane.reading import find_member, point_name
from mathsolve.problem.fields import Field, match_word

SPRING_KEYS = (
    Key("at", "The point that the spring holds.", "text"),
    Key("k", "The stiffness of a linear spring, as force per length."),
    Key("direction", "The line of a linear spring to ground: x, y, an angle from +x, or [dx, dy].", "any"),
    Key("rotational", "The stiffness of a rotational spring, as moment per radian."),
    Key(
        "between",
        "The two members that a rotational spring joins, of which one may be ground; "
        "or the two points that a linear spring joins.",
        "list",
    ),
)
_LINEAR = "{at: B, k: k, direction: x}"


@dataclass(frozen=True)
class LinearSpring:
    """From the point `at` to the ground or to the point `other`. Moving `at` along `direction` strains it."""

    at: str
    other: str | None
    stiffness: Expr
    direction: Direction


@dataclass(frozen=True)
class RotationalSpring:
    """At a point, from the member numbered `body` to the ground or to the member `other`."""

    at: str
    body: int
    other: int | None
    stiffness: Expr


Spring = LinearSpring | RotationalSpring


def read_springs(step: Step, model: Model) -> tuple[Spring, ...]:
    field = step.keys.get("springs")
    return tuple(_spring(step, model, item) for item in field.items()) if field else ()


def with_letters(step: Step, springs: tuple[Spring, ...]) -> tuple[Spring, ...]:
    """The springs, with a letter for each stiffness that is a number or a known formula."""
    names: dict[Expr, Expr] = {}
    for kind, letter in ((LinearSpring, "k"), (RotationalSpring, "K")):
        sizes = dict.fromkeys(each.stiffness for each in springs if isinstance(each, kind))
        unnamed = [each for each in sizes if _deserves_name(step, each)]
        for number, size in enumerate(unnamed, 1):
            name = letter if len(sizes) == 1 else f"{letter}_{number}"
            telling = (
                Telling(timing="never") if isinstance(size, Num) else Telling("Stiffness", timing="demand")
            )
            names[size] = step.local(name, size, telling, positive=True)
    return tuple(replace(each, stiffness=names.get(each.stiffness, each.stiffness)) for each in springs)


def _deserves_name(step: Step, stiffness: Expr) -> bool:
    """Whether the equations read better with a letter for it, as for 40 kN/m or a known 3EI/L³."""
    literal = any(isinstance(node, Num) and node.unit for node in stiffness.walk())
    return literal or (len(stiffness.symbols) > 1 and not step.scope.open(stiffness))


def _spring(step: Step, model: Model, field: Field) -> Spring:
    keys = read_keys(field, SPRING_KEYS)
    if ("k" in keys) == ("rotational" in keys):
        raise field.error(
            "a spring takes one of the keys k and rotational",
            f"Write it as {_LINEAR} or as {{at: B, rotational: K}}.",
        )
    size = keys.get("k") or keys["rotational"]
    stiffness = step.expr(size, LINE_LOAD if "k" in keys else MOMENT)
    step.require(
        rel(stiffness, ">", ZERO),
        "the stiffness of a spring must be positive, but it is {}",
        "Check its value and sign, or leave the spring out.",
        size.where,
    )
    if "rotational" in keys:
        return _rotational(model, field, keys, stiffness)
    if "between" in keys:
        return _between_points(step, model, keys, stiffness)
    for name in ("at", "direction"):
        if name not in keys:
            raise field.error(f"this spring needs the key '{name}'", f"Write it as {_LINEAR}.")
    direction = read_direction(step, keys["direction"], {"x": RIGHT, "y": UP, **WORDS})
    return LinearSpring(_point(model, keys["at"]), None, stiffness, direction)


def _point(model: Model, field: Field) -> str:
    return point_name(field, model.points)


def _between_points(step: Step, model: Model, keys: dict[str, Field], stiffness: Expr) -> LinearSpring:
    for name in ("at", "direction"):
        if name in keys:
            raise keys[name].error(
                f"a linear spring between two points does not take '{name}'",
                "Write it as {between: [A, C], k: k}.",
            )
    a, b = (model.points[_point(model, each)] for each in keys["between"].pair())
    dx, dy = a.x - b.x, a.y - b.y
    if step.is_zero(dx) and step.is_zero(dy):
        raise keys["between"].error("this spring has zero length", "Join two points that lie apart.")
    length = sqrt(dx**2 + dy**2)
    return LinearSpring(a.name, b.name, stiffness, Direction(dx / length, dy / length))


def _rotational(model: Model, field: Field, keys: dict[str, Field], stiffness: Expr) -> RotationalSpring:
    if "direction" in keys:
        raise keys["direction"].error("a rotational spring has no direction", "Leave it out.")
    if "at" not in keys:
        raise field.error("this spring needs the key 'at'", "Write it as {at: B, rotational: K}.")
    at = _point(model, keys["at"])
    members = model.members_at(at)
    if "between" in keys:
        named = [each for each in keys["between"].pair() if not match_word(each.text(), ["ground"])]
        members = [find_member(each, model) for each in named]
        for member, each in zip(members, named, strict=True):
            if at not in member.points:
                raise each.error(
                    f"the member {each.text()} does not reach {at}",
                    "Name the members that meet at the spring.",
                )
        if not members or members[:1] == members[1:]:
            raise keys["between"].error(
                "this spring joins a body to itself, so it is never strained",
                "For a hinge, list the two sides as members of their own, as in [A-B, B-C].",
            )
    elif len(members) > 1:
        one, other = ("-".join(member.points) for member in members[:2])
        raise field.error(
            f"several members meet at {at}, so it is not clear which this spring holds",
            f"Add between: [{one}, {other}] for a spring across the hinge, or between: [{one}, ground].",
        )
    body, *others = map(model.members.index, members)
    return RotationalSpring(at, body, others[0] if others else None, stiffness)
