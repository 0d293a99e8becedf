"""Drawing the system as it is given, in a displaced position, and in its modes."""

from collections.abc import Iterable, Sequence

from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Prose, listed, plain_text
from mathsolve.document.scene import Scene
from mathsolve.drawing.geometry import bounds
from mathsolve.mechanics.plane.disguise import disguised, rows_of
from mathsolve.mechanics.plane.model import Force, Member
from mathsolve.mechanics.plane.sketch import Sketch
from mathsolve.mechanics.stability.marks import mark_freedom
from mathsolve.mechanics.stability.position import Position, point
from mathsolve.mechanics.stability.rig import Rig
from mathsolve.mechanics.stability.springs import Linear
from mathsolve.mechanics.stability.view import View


def canvas_size(view: View, places: dict[str, complex], factor: float = 1) -> tuple[float, float]:
    """Room for the model at one scale in all of its figures, however the `places` have moved."""
    sample = view.step.sample
    rest = {name: complex(sample(each.x), sample(each.y)) for name, each in view.model.points.items()}
    model, box = bounds(list(rest.values())), bounds(list(places.values()))
    shortest = min(abs(rest[a] - rest[b]) for each in view.model.members for a, b in each.segments)

    def fitting(width: float, height: float) -> float:
        return 1 / max(model.width / width, model.height / height)

    scale = factor * min(max(fitting(130, 110), 44 / shortest), fitting(280, 190))
    return max(scale * box.width, 1), max(scale * box.height, 1)


def _sketch(w: Writer, view: View, places: dict[str, complex], factor: float = 1) -> Sketch:
    named = {name: places[name] for name in view.model.points}
    return Sketch(view.step, w, view.model, named, canvas_size(view, named, factor))


def _bars(view: View) -> str:
    names = [each.name for each in view.model.members]
    return f"rigid bar{'s' if len(names) > 1 else ''} {plain_text(listed(names))}"


def system_scene(w: Writer, view: View) -> Scene:
    lines = (each.direction for each in view.springs if isinstance(each, Linear) and each.direction)
    with disguised(view.step, rows_of(view.model, lines)) as caption:
        sample = view.step.sample
        rest = {name: complex(sample(x), sample(y)) for name, x, y in view.analysis.system.points}
        sketch = _sketch(w, view, rest)
        Rig(sketch, view, rest, {}, labelled=True).draw()
        view.step.shows("springs")
        return sketch.finish(f"The {_bars(view)}.", caption)


def draw_ghost(sketch: Sketch, position: Position, members: Iterable[Member]) -> None:
    """The dashed position at rest."""
    for ends in dict.fromkeys(tuple(sorted(ends)) for member in members for ends in member.segments):
        sketch.canvas.member((point(position.rest[name]) for name in ends), "ghost")


def _moved(w: Writer, view: View, position: Position, factor: float = 1) -> Sketch:
    sketch = _sketch(w, view, position.moved, factor)
    draw_ghost(sketch, position, view.model.members)
    sides = Rig(_sketch(w, view, position.rest), view, position.rest, {}).draw()
    Rig(sketch, view, position.rest, sides).draw()
    return sketch


def displaced_scene(w: Writer, view: View) -> Scene:
    position = Position(view)
    sketch = _moved(w, view, position)
    for load in view.model.loads:
        if isinstance(load, Force):
            sketch.arrow(load.at, sketch.way(load.direction), w.printed(load.size), "load")
    for freedom in view.analysis.freedoms:
        mark_freedom(sketch, view, position, freedom)
    sketch.names()
    by = plain_text(listed(each.symbol for each in view.analysis.freedoms))
    return sketch.canvas.scene(
        f"The {_bars(view)} displaced by {by} from the dashed position.", "Displaced position"
    )


def mode_scene(w: Writer, view: View, shape: Sequence[float], caption: Prose) -> Scene:
    position = Position(view, shape)
    sketch = _moved(w, view, position, 0.85)
    sketch.names()
    parts = (
        f"{each.symbol.name} = {part:.3g}" for each, part in zip(view.analysis.freedoms, shape, strict=True)
    )
    return sketch.canvas.scene(f"The {_bars(view)} buckled in the proportions {', '.join(parts)}.", caption)
