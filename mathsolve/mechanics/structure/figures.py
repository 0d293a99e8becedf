"""Sketches of the whole structure: as it is given, and as it is released or loaded for virtual work."""

from collections.abc import Collection
from dataclasses import replace

from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import listed, plain_text
from mathsolve.document.scene import Scene
from mathsolve.drawing.geometry import unit
from mathsolve.maths.expr import ONE
from mathsolve.mechanics.plane.directions import angle_of
from mathsolve.mechanics.plane.disguise import disguised, rows_of
from mathsolve.mechanics.plane.model import Direction, Member, Model, Support
from mathsolve.mechanics.plane.sketch import Sketch
from mathsolve.mechanics.structure.geometry import Geometry
from mathsolve.mechanics.structure.network import Network, Unknown

Pull = tuple[str, complex]
"""A unit force: its point and its direction."""


_FEW = 6
_SMALL = 150.0, 70.0


def member_styles(network: Network) -> dict[Member, str]:
    bodies = {part.member for part in network.parts}
    slender = "bar" if network.is_truss else "link"
    return {member: "body" if member in bodies else slender for member in network.model.members}


def problem_sketch(geometry: Geometry, w: Writer) -> list[Scene]:
    network, model = geometry.network, geometry.network.model
    names = [member.name for member in model.members]
    members = f"the members {plain_text(listed(names))}" if names[1:] else f"the one member {names[0]}"
    with disguised(geometry.step, rows_of(model)) as caption:
        sketch = Sketch(geometry.step, w, model)
        sketch.frame(member_styles(network).__getitem__)
        _mark_angles(sketch, geometry)
        return [sketch.finish(f"A plane {network.noun} of {members}.", caption)]


def _mark_angles(sketch: Sketch, geometry: Geometry) -> None:
    """Each angle in which the working gives a member's direction, once, at that member's lower end."""
    links = {angle: link for link, way in reversed(geometry.directions.items()) if (angle := angle_of(way))}
    for link in links.values():
        low, high = sorted(link.points, key=lambda name: sketch.places[name].imag)
        way = unit(sketch.places[high] - sketch.places[low])
        sketch.inclination(low, geometry.directions[link], way, sketch.valued)


def unit_sketch(
    step: Step, network: Network, w: Writer, released: Collection[Unknown], pulls: list[Pull], alt: str
) -> list[Scene]:
    """The structure without its redundants, under unit forces or, if there are none, under its own loads."""
    sketch = Sketch(step, w, _without(network, released), size=None if len(network.parts) > _FEW else _SMALL)
    sketch.frame(member_styles(network).__getitem__)
    for point, way in pulls:
        if len(pulls) > 1:
            sketch.take(point, way)
            sketch.canvas.force(sketch.at(point), way, w.printed(ONE), "load", "tail", 18)
        else:
            sketch.arrow(point, way, w.printed(ONE), "load")
    if not pulls:
        sketch.loads()
    sketch.names()
    return [sketch.canvas.scene(alt)]


def _without(network: Network, released: Collection[Unknown]) -> Model:
    model, cut = network.model, {unknown.member for unknown in released}
    supports: list[Support[str]] = []
    for support in model.supports:
        reactions = [each for each in network.unknowns if each.external and each.points == (support.at,)]
        kept: list[Direction | None] = [each.direction for each in reactions if each not in released]
        if len(kept) == len(reactions):
            supports.append(support)
        elif kept and kept[0]:
            supports.append(replace(support, kind="roller", direction=kept[0]))
    members = tuple(member for member in model.members if member not in cut)
    return replace(model, members=members, supports=tuple(supports))
