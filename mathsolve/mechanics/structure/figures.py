"""The sketch of a structure as it is given."""

from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import listed, plain_text
from mathsolve.document.scene import Scene
from mathsolve.drawing.geometry import unit
from mathsolve.mechanics.plane.directions import angle_of
from mathsolve.mechanics.plane.disguise import disguised, rows_of
from mathsolve.mechanics.plane.sketch import Sketch
from mathsolve.mechanics.statics.working.geometry import Geometry


def problem_sketch(geometry: Geometry, w: Writer) -> list[Scene]:
    network, model = geometry.network, geometry.network.model
    names = [member.name for member in model.members]
    members = f"the members {plain_text(listed(names))}" if names[1:] else f"the one member {names[0]}"
    with disguised(geometry.step, rows_of(model)) as caption:
        sketch = Sketch(geometry.step, w, model)
        sketch.frame(network.style)
        _mark_angles(sketch, geometry)
        return [sketch.finish(f"A plane {network.noun} of {members}.", caption)]


def _mark_angles(sketch: Sketch, geometry: Geometry) -> None:
    """Each angle in which the working gives a member's direction, once, at that member's lower end."""
    links = {angle: link for link, way in reversed(geometry.directions.items()) if (angle := angle_of(way))}
    for link in links.values():
        low, high = sorted(link.points, key=lambda name: sketch.places[name].imag)
        way = unit(sketch.places[high] - sketch.places[low])
        sketch.inclination(low, geometry.directions[link], way, sketch.valued)
