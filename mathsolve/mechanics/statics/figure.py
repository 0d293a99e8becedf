"""The figure of a free body. Every action is drawn in the sense that its equations take as positive."""

from collections.abc import Iterable, Sequence

from mathsolve.document.prose import Words, listed, plain_text
from mathsolve.document.scene import Scene
from mathsolve.drawing.geometry import unit
from mathsolve.mechanics.plane.directions import angle_of
from mathsolve.mechanics.plane.model import Point
from mathsolve.mechanics.plane.sketch import Sketch, place_of
from mathsolve.mechanics.statics.actions import Action

_PULL, _MARKED_PULL = 26.0, 38.0
_STUB = 0.3
_MOST_LISTED = 12


def draw_actions(sketch: Sketch, actions: Sequence[Action], stubs: bool = False) -> None:
    """At the sketch's places for their points. With `stubs`, a piece of each cut member is left on."""
    pulls = [(each, _pull(sketch, each, each.through, stubs)) for each in actions if each.through]
    for each in sorted(actions, key=lambda each: (each.direction is None, each.role == "reaction")):
        if not each.through:
            sketch.act(each.at.name, each.direction, each.sign, sketch.w.printed(each.size), each.role)
    for each, way in pulls:
        if way and each.direction:
            sketch.inclination(each.at.name, each.direction, way, sketch.w.printed)


def _pull(sketch: Sketch, action: Action, far: Point, stub: bool) -> complex:
    """A two-force member in tension. It gives the arrow's direction if that is to be marked, or else 0."""
    canvas, name, label = sketch.canvas, action.at.name, sketch.w.printed(action.size)
    span = place_of(sketch.step, far) - place_of(sketch.step, action.at)
    way, start = unit(span), sketch.at(name)
    if len(sketch.places) > 1 and sketch.clearance(name, way) < 3:
        sketch.arrow(name, way, label, action.role)
        return 0
    assert action.direction
    is_marked = bool(action.direction.inclined and (action.direction.slope or angle_of(action.direction)))
    length = _MARKED_PULL if is_marked else _PULL
    if stub:
        start = canvas.shifted(start, way, min(_STUB * abs(span) * canvas.scale, 16))
        length = 32 if is_marked else 20
        canvas.member([sketch.at(name), start])
    sketch.take(name, way)
    canvas.force(start, way, label, action.role, "tail", length, gap=2)
    return way if is_marked else 0


def free_body_scene(sketch: Sketch, subject: str, actions: Iterable[Action], caption: Words = ()) -> Scene:
    """The finished figure. `subject` is for its alternative text, as in "the joint B"."""
    sizes = list(dict.fromkeys(sketch.w.printed(each.size) for each in actions))[:_MOST_LISTED]
    alt = "Free-body diagram of {}, under {}." if sizes else "Free-body diagram of {}."
    return sketch.canvas.scene(alt.format(subject, plain_text(listed(sizes))), caption)
