"""Drawing a free body in the displaced position, with each force in the sense that its equations take."""

from typing import Literal

from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import listed, plain_text
from mathsolve.document.scene import Scene
from mathsolve.maths.expr import Expr
from mathsolve.mechanics.plane.sketch import Sketch
from mathsolve.mechanics.stability.analysed import AnalysedSystem
from mathsolve.mechanics.stability.figures.marks import dimension_arms, mark_freedom
from mathsolve.mechanics.stability.figures.position import Displacement
from mathsolve.mechanics.stability.figures.scenes import canvas_size, draw_ghost

_ARROW, _GAP = 26.0, 3.0


def free_body_scene(w: Writer, bars: AnalysedSystem, bodies: frozenset[int]) -> Scene:
    analysis, sample = bars.analysis, bars.step.sample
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
    actions = [each for each in analysis.actions if each.body in bodies and each.partner not in bodies]
    reach: dict[tuple[str, complex], float] = {}
    for each in sorted(actions, key=lambda each: (each.way is None, each.role != "load")):
        style = "reaction" if each.role != "load" else "load" if each.at in named else "resultant"
        if each.way is None:
            sketch.act(each.at, None, each.spin, w.printed(each.size), style)
        else:
            _force(sketch, each.at, complex(*map(sample, each.way)), w.printed(each.size), style, reach)
    for freedom in analysis.freedoms:
        if freedom.at in places or freedom.body in bodies:
            mark_freedom(sketch, bars, position, freedom)
    sketch.names(named)
    dimension_arms(sketch, bars, position)
    title = bars.title(bodies)
    forces = plain_text(listed(w.printed(each.size) for each in actions))
    return sketch.canvas.scene(f"{plain_text(title)} in the displaced position, under {forces}.")


def _force(
    sketch: Sketch, at: str, way: complex, label: Expr, style: str, reach: dict[tuple[str, complex], float]
) -> None:
    """On a free side of its point, or else behind an earlier arrow. `reach` is how far those stand out."""
    behind = [side for side in (-way, way) if (at, side) in reach]
    if behind and max(sketch.clearance(at, side) for side in (way, -way)) < 25:
        side = behind[0]
        by: Literal["head", "tail"] = "tail" if side == way else "head"
        sketch.canvas.force(sketch.at(at), way, label, style, by, _ARROW, reach[at, side] + _GAP)
    else:
        side = sketch.arrow(at, way, label, style)
    reach[at, side] = reach.get((at, side), 0) + _GAP + _ARROW
