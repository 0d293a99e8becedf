"""The words that go with free bodies and their results."""

import cmath
from dataclasses import replace

from mathsolve.derivation.definition import ANTICLOCKWISE, RIGHTWARD, TENSION, UPWARD, Remark, Sense
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Prose, by_count, listed, prose
from mathsolve.maths.expr import ZERO, is_zero
from mathsolve.mechanics.statics.planning.free_bodies import FreeBody
from mathsolve.mechanics.statics.planning.layout import TINY, cross
from mathsolve.mechanics.statics.planning.network import Network, Unknown, called
from mathsolve.mechanics.statics.working.case import Case
from mathsolve.mechanics.statics.working.geometry import Geometry

_MOST_LISTED = 6
_KEEP = (
    "Keep the right-hand part.",
    "Keep the upper part.",
    "Keep the left-hand part.",
    "Keep the lower part.",
)


def heading(network: Network, body: FreeBody) -> Prose:
    if body.kind == "whole":
        return (f"Whole {network.noun}",)
    parts = body.parts_in(network)
    if body.kind == "joint":
        return prose("Joint {}", called(*parts[0].points))
    if bodies := [called(*part.points) for part in parts if part.member]:
        return prose("Free body {}", listed(bodies))
    return prose("Section through {}", listed(called(*link.points) for link in body.cut_links))


def introduce(w: Writer, geometry: Geometry, case: Case, body: FreeBody) -> None:
    """What a free body holds, and what is new about the forces on it."""
    network, once = geometry.network, w.once
    links = [link for link in body.cut_links if not case.is_absent(link)]
    if angles := list(filter(once, geometry.acute)):
        words = by_count(
            len(angles), "The angle {} is acute, as drawn.", "The angles {} are acute, as drawn."
        )
        w.say(words, listed(angles))
    if body.kind == "section":
        _name_side(w, geometry, body)
    notable = (link for link in links if not network.is_truss or not geometry.is_straight(link))
    named = [link for link in notable if once(("two-force", link))]
    _name_two_force_members(w, geometry, named)
    if links and once(("tension", geometry.step.number)) and len(named) < len(links):
        w.say("Members are drawn in tension.")
    hinges = [unknown for unknown, _ in body.exposed if unknown.kind == "hinge"]
    for x, y in zip(hinges[::2], hinges[1::2], strict=True):
        if once(x):
            _name_hinge(w, network, case, x, y)


def _name_side(w: Writer, geometry: Geometry, body: FreeBody) -> None:
    parts, places = body.parts_in(geometry.network), geometry.layouts.actual.places
    joints = [called(*part.points) for part in parts if not part.member]
    if len(joints) > _MOST_LISTED:
        kept = sum(places[part.points[0]] for part in parts) / len(parts)
        cut = [
            places[point] for unknown, _ in body.exposed if not unknown.external for point in unknown.points
        ]
        quadrant = round(cmath.phase(kept - sum(cut) / len(cut)) / (cmath.pi / 2))
        w.say(_KEEP[quadrant])
    elif joints:
        w.say("Keep the part that holds {}.", listed(joints))


def _name_two_force_members(w: Writer, geometry: Geometry, links: list[Unknown]) -> None:
    straight = [called(*link.points) for link in links if geometry.is_straight(link)]
    if straight:
        one, several = (
            "{} is a two-force member, drawn in tension.",
            "{} are two-force members, drawn in tension.",
        )
        w.say(by_count(len(straight), one, several), listed(straight))
    for link in links:
        if link.member and not geometry.is_straight(link):
            words = "{} is bent, but it is a two-force member, drawn in tension along the line {}."
            w.say(words, called(*link.member.points), called(*link.points))


def _name_hinge(w: Writer, network: Network, case: Case, x: Unknown, y: Unknown) -> None:
    pin = x.points[0]
    guest, holder = (called(*network.parts[end.part].points) for end in x.ends)
    words = "The pin {} exerts {} and {} on {}, and their opposites on {}."
    w.say(words, called(pin), case.symbol(x), case.symbol(y), guest, holder)
    loaded = any(action.at.name == pin and action.direction for action in case.loads)
    busy = loaded or sum(pin in unknown.points for unknown in network.unknowns) > 2
    if busy and w.once(("pin", case, pin)):
        w.say("The pin, with all else that acts on it, is counted as part of {}.", holder)


def name_zero_force_members(w: Writer, geometry: Geometry, case: Case, body: FreeBody) -> bool:
    """At a joint with no load. It tells whether any were found by inspection, which needs no figure."""
    stages = [stage for stage in case.stages if stage.balances[0].body is body]
    zero = [u for stage in stages for u in stage.unknowns if u.kind == "link" and case.values[u] == ZERO]
    others = [u for u, _ in body.exposed if u not in zero and case.values.get(u) != ZERO]
    if any(stage.balances[0].twins for stage in stages):
        return False
    if not zero or len(others) > 2 or not all(each.kind == "link" for each in others):
        return False
    names, lined = (listed(called(*link.points) for link in each) for each in (zero, others))
    if len(others) < 2:
        one = "There is no load, so {} is a zero-force member."
        w.say(by_count(len(zero), one, "There is no load, so {} are zero-force members."), names)
    elif len(zero) == 1 and abs(cross(*(geometry.layouts.actual.wrenches[u].force for u in others))) < TINY:
        w.say("There is no load and {} are collinear, so {} is a zero-force member.", lined, names)
    else:
        return False
    return True


def sense_of(case: Case, unknown: Unknown) -> Remark:
    """Tension or compression for a member, and for a reaction the way that it really acts."""
    if case.unit or (unknown.kind != "link" and not unknown.external):
        return ""
    if unknown.kind == "link":
        return replace(TENSION, zero="zero-force member")
    if unknown.direction is None:
        return replace(ANTICLOCKWISE, drawn=True)
    if unknown.direction.inclined:
        return Sense("along the arrow", "opposite to the arrow", drawn=True)
    return replace(RIGHTWARD if is_zero(unknown.direction.y) else UPWARD, drawn=True)
