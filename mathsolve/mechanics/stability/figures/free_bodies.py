"""Drawing a free body in the displaced position, with each force in the sense that its equations take."""

from mathsolve.derivation.writer import Writer
from mathsolve.document.scene import Scene
from mathsolve.mechanics.plane.sketch import Sketch
from mathsolve.mechanics.stability.analysed import AnalysedSystem
from mathsolve.mechanics.stability.figures.marks import dimension_arms, mark_freedom
from mathsolve.mechanics.stability.figures.position import Displacement
from mathsolve.mechanics.stability.figures.scenes import canvas_size, draw_ghost
from mathsolve.mechanics.statics.figure import draw_actions, free_body_scene


def displaced_free_body(w: Writer, bars: AnalysedSystem, bodies: frozenset[int]) -> Scene:
    analysis = bars.analysis
    system, position = analysis.system, Displacement(bars)
    places = {
        name: place for name, place in position.moved.items() if bodies.intersection(system.bodies_at(name))
    }
    named = [name for name in system.named_points if name in places]
    sketch = Sketch(bars.step, w, bars.model, places, canvas_size(bars, places))
    for body in sorted(bodies):
        sketch.member(bars.model.members[body].points, "body")
    if any(each.at in places for each in analysis.freedoms):
        draw_ghost(sketch, position, (bars.model.members[body] for body in sorted(bodies)))
    sketch.pins(named)
    actions = [each for each in analysis.actions if each.acts_on(bodies)]
    draw_actions(sketch, actions)
    for freedom in analysis.freedoms:
        if freedom.at in places or freedom.body in bodies:
            mark_freedom(sketch, bars, position, freedom)
    sketch.names(named)
    dimension_arms(sketch, bars, position)
    subject = "the whole system" if bars.is_whole(bodies) else bars.name(bodies)
    return free_body_scene(sketch, f"{subject} in the displaced position", actions)
