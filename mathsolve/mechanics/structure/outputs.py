"""Which of a structure's results are asked for, and their hand-over to later steps."""

from dataclasses import dataclass

from mathsolve.derivation.definition import Telling
from mathsolve.document.prose import prose
from mathsolve.maths.expr import ZERO, Sym
from mathsolve.maths.units import FORCE
from mathsolve.mechanics.plane.model import joined
from mathsolve.mechanics.plane.reading import find_member
from mathsolve.mechanics.statics.planning.network import Unknown, called, component, spellings, subscript
from mathsolve.mechanics.statics.working.case import Case
from mathsolve.mechanics.statics.working.geometry import Geometry
from mathsolve.problem.fields import Field
from mathsolve.problem.names import normal_name


def wanted_unknowns(geometry: Geometry) -> list[Unknown]:
    step = geometry.step

    def is_wanted(unknown: Unknown) -> bool:
        if unknown.kind == "link":
            return any(step.wants(name) or name in step.mentioned for name in spellings("F", unknown))
        parts = [component(unknown.points[0], axis) for axis in "xy"] if _is_inclined(unknown) else []
        return any(step.wants(normal_name(name)) for name in (unknown.name, *parts))

    return sorted(filter(is_wanted, geometry.network.unknowns), key=lambda unknown: unknown.kind != "link")


def _is_inclined(unknown: Unknown) -> bool:
    return unknown.kind == "roller" and unknown.direction is not None and unknown.direction.inclined


def offer_outputs(geometry: Geometry, real: Case) -> None:
    step = geometry.step
    for unknown in geometry.network.unknowns:
        symbol = real.symbol(unknown) if unknown in real.values else None
        if unknown.kind == "link":
            asked = any(map(step.wants, spellings("L", unknown)))
            for letter, meaning in (("F", symbol), ("L", geometry.length(unknown) if asked else None)):
                for name in spellings(letter, unknown):
                    step.offer(name, meaning)
        else:
            step.offer(normal_name(unknown.name), symbol)
        if unknown.kind == "roller":
            _offer_components(geometry, unknown, symbol)
    _explain_absences(geometry)
    step.shared(Structures).append(Members(geometry, real))


def _offer_components(geometry: Geometry, roller: Unknown, reaction: Sym | None) -> None:
    step, (point,), direction = geometry.step, roller.points, roller.direction
    assert direction is not None
    for axis, share in (("x", direction.x), ("y", direction.y)):
        name = normal_name(component(point, axis))
        if share == ZERO:
            words = prose("The roller at {} takes no force along {}.", called(point), Sym(axis))
            step.define(name, ZERO, Telling(say=words), dim=step.dim(FORCE))
        elif direction.inclined and reaction:
            step.define(name, reaction * share)


def _explain_absences(geometry: Geometry) -> None:
    step, network = geometry.step, geometry.network
    for member in (part.member for part in network.parts if part.member):
        pairs = {*member.segments, (member.points[0], member.points[-1]), member.points}
        for name in (subscript(*order) for points in pairs for order in (points, points[::-1])):
            cause = f"{member.name} is not a two-force member, so F_{name} and L_{name} are not defined"
            for letter in "FL":
                step.withhold(f"{letter}_{name}", cause, "Ask for the reactions or the forces at its pins.")
    for support in network.model.supports:
        cause = f"the {support.kind} at {support.at} exerts no couple, so there is no M_{support.at}"
        step.withhold(f"M_{support.at}", cause, "Only a fixed support has one.")


@dataclass(frozen=True)
class Members:
    """What a `column` step asks of the last structure."""

    geometry: Geometry
    real: Case

    def member(self, field: Field) -> tuple[Sym, Sym, str]:
        """The force in the member that a field names, with tension positive, its length, and its name."""
        network = self.geometry.network
        member = find_member(field, network.model)
        link = next((each for each in network.links if each.member is member), None)
        if link is None or not self.geometry.is_straight(link):
            why = "is not a two-force member" if link is None else "is bent"
            raise field.error(
                f"{member.name} {why}, so it is not a column under an axial load alone",
                "Give the column its length and load directly.",
            )
        if link not in self.real.values:
            ends = "-".join(link.points)
            raise field.error(
                f"the member {member.name} runs between the pins {ends}", f"Write member: {ends}."
            )
        return self.real.symbol(link), self.geometry.length(link), joined(*link.points)


class Structures(list[Members]):
    """The structures so far, from the last of which a column can take its member."""
