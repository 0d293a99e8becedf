"""The figure of one free body of a plane model, with the points and axes that its equations use."""

from collections.abc import Collection, Iterable

from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import listed, plain_text
from mathsolve.document.scene import Scene
from mathsolve.drawing.geometry import bounds, unit
from mathsolve.mechanics.plane.model import Point, joined
from mathsolve.mechanics.plane.sketch import Sketch, place_of
from mathsolve.mechanics.statics.actions import Action
from mathsolve.mechanics.statics.figure import draw_actions, free_body_scene
from mathsolve.mechanics.statics.planning.free_bodies import FreeBody
from mathsolve.mechanics.statics.planning.network import Network
from mathsolve.mechanics.statics.working.case import Case
from mathsolve.mechanics.statics.working.equations import Equations
from mathsolve.mechanics.statics.working.loads import exposed

_FURTHEST = 3.0
_WIDE, _NARROW = 46.0, 32.0
_SUBJECTS = {"joint": "the joint {}", "body": "the member {}", "section": "the part that holds {}"}


def diagram(w: Writer, equations: Equations, case: Case, body: FreeBody) -> Scene:
    geometry, step, network = equations.geometry, equations.step, equations.geometry.network
    parts, summations = body.parts_in(network), case.summations(body)
    loads = [action for action in case.loads if body.holds(action.part)]
    unknowns = [exposed(geometry, u, end, case.symbol(u)) for u, end in body.exposed if not case.is_absent(u)]
    inside = (
        u for u in network.links if all(body.holds(end.part) for end in u.ends) and not case.is_absent(u)
    )
    members = list(filter(None, [*(part.member for part in parts), *(link.member for link in inside)]))
    chains = [*(part.points for part in parts), *(each.points for each in members)]
    own = {name: network.model.points[name] for chain in chains for name in chain}
    pivots = [equations.centre(each) for each in summations if each.kind in ("point", "crossing")]
    centres = _nearby(equations, [*pivots, *equations.slid_to.get(body, ())], own.values())
    points = {**own, **{action.at.name: action.at for action in loads}, **centres}
    places = {name: place_of(step, each) for name, each in points.items()}
    stubs = body.kind == "section" and network.is_truss
    sketch = Sketch(step, w, network.model, places, spacing=_WIDE if stubs or len(loads) > 3 else _NARROW)
    for member in members:
        sketch.member(member.points, network.style(member))
    draw_actions(sketch, [*loads, *unknowns], stubs)
    named = [action.at.name for action in unknowns] if sketch.dense else own
    _draw_pins(sketch, network, named)
    _draw_lines_of_action(sketch, centres, unknowns)
    for line in dict.fromkeys(each.lines[0] for each in summations if each.kind == "normal"):
        canvas, box, origin = sketch.canvas, sketch.canvas.sheet.box, sketch.at(next(iter(own)))
        aside = complex(box.right + 44, box.centre.imag - 8) - canvas.page(origin)
        at = canvas.shifted(origin, aside, abs(aside))
        canvas.axis(at, sketch.way(equations.normal(line)), equations.axis(body, line), 20)
    sketch.names(dict.fromkeys([*named, *centres]))
    if pivots:
        sketch.dimensions({p.name: (p.x, p.y) for p in points.values() if not equations.is_named(p)})
    names = plain_text(listed([joined(*dict.fromkeys(part.points)) for part in parts[:12]]))
    subject = _SUBJECTS.get(body.kind, f"the whole {network.noun}").format(names)
    return free_body_scene(sketch, subject, [*loads, *unknowns])


def _nearby(equations: Equations, points: Iterable[Point], own: Collection[Point]) -> dict[str, Point]:
    """Those that are off the free body, but not very far off."""
    box = bounds([place_of(equations.step, point) for point in own])
    reach = _FURTHEST * max(box.width, box.height)
    return {
        p.name: p for p in points if p not in own and abs(place_of(equations.step, p) - box.centre) < reach
    }


def _draw_pins(sketch: Sketch, network: Network, names: Iterable[str]) -> None:
    pinned = {point for unknown in network.unknowns for point in unknown.points}
    pinned -= {support.at for support in network.model.supports if support.kind == "fixed"}
    for name in filter(pinned.__contains__, names):
        sketch.canvas.pin(sketch.at(name))


def _draw_lines_of_action(sketch: Sketch, centres: Iterable[str], actions: Collection[Action]) -> None:
    """Those that lead to each moment point off the body."""
    for name in centres:
        sketch.canvas.dot(sketch.at(name))
        for action in actions:
            toward = unit(sketch.places[name] - sketch.places[action.at.name])
            if action.direction and abs((toward / sketch.way(action.direction)).imag) < 1e-6:
                sketch.canvas.member([sketch.at(action.at.name), sketch.at(name)], "guide")
