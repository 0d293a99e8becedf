"""Drawing the system as it is given, in a displaced position, and in its modes."""

import cmath
from collections.abc import Iterable, Sequence

from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Prose, listed, plain_text
from mathsolve.document.scene import Scene
from mathsolve.drawing import Point
from mathsolve.drawing.geometry import bounds, unit
from mathsolve.mechanics.plane.model import Force, Member
from mathsolve.mechanics.plane.sketch import Sketch
from mathsolve.mechanics.stability.motion import Freedom, pivot_of
from mathsolve.mechanics.stability.rig import Rig
from mathsolve.mechanics.stability.view import View

_LARGEST_TURN = 0.32


def point(place: complex) -> Point:
    return place.real, place.imag


class Position:
    """Where the points are at `rest`, and `moved` in these proportions of the freedoms, far enough to see."""

    def __init__(self, view: View, shape: Sequence[float] | None = None) -> None:
        analysis, sample = view.analysis, view.step.sample
        shape = shape or [each.share for each in analysis.freedoms]
        self.rest = {name: complex(sample(x), sample(y)) for name, x, y in analysis.system.points}
        moves = {
            name: sum((a * complex(sample(x), sample(y)) for a, (x, y) in zip(shape, parts, strict=True)), 0j)
            for name, parts in analysis.moves.items()
        }
        turns = (
            abs((moves[a] - moves[b]) / (self.rest[a] - self.rest[b]))
            for member in view.model.members
            for a, b in member.segments
        )
        box = bounds(list(self.rest.values()))
        gain = _LARGEST_TURN / max(*turns, max(map(abs, moves.values())) / max(box.width, box.height))
        self.moved = {name: place + gain * moves[name] for name, place in self.rest.items()}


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
    rest = Position(view).rest
    sketch = _sketch(w, view, rest)
    Rig(sketch, view, rest, {}, labelled=True).draw()
    held = plain_text(listed(dict.fromkeys(each.at for each in view.springs)))
    return sketch.finish(
        f"The {_bars(view)} with supports and loads" + (f", held by springs at {held}." if held else ".")
    )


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


def mark_freedom(sketch: Sketch, view: View, position: Position, freedom: Freedom) -> None:
    """An arc for a rotation, or a dimension for a deflection."""
    canvas, system = sketch.canvas, view.analysis.system
    rest, moved = position.rest, position.moved
    if freedom.body is not None:
        pivot = pivot_of(system, freedom.body)
        chain = system.bodies[freedom.body]
        index = chain.index(pivot)
        near = max(chain[max(index - 1, 0) : index + 2], key=lambda name: abs(rest[name] - rest[pivot]))
        before, after = unit(rest[near] - rest[pivot]), unit(moved[near] - moved[pivot])
        line = [
            name for name in chain if name != pivot and abs(unit(rest[name] - rest[pivot]) - before) < 1e-6
        ]
        radius = min(0.62 * canvas.scale * max(abs(rest[name] - rest[pivot]) for name in line), 58)
        at = point(moved[pivot])
        canvas.member([at, canvas.shifted(at, before, radius + 8)], "guide")
        turn = cmath.phase(after / before)
        # A thick bar would hide a small angle, so its label stands on the open side.
        canvas.angle(at, before, after, (), radius)
        canvas.label(canvas.shifted(at, before, radius), freedom.symbol, before * (-1j if turn > 0 else 1j))
        return
    way = sketch.way(freedom.along)
    end = moved[freedom.at]
    start = end - way * ((end - rest[freedom.at]) / way).real
    side = sketch.room(freedom.at, (1j * way, -1j * way), 50)
    canvas.dimension(point(start), point(end), freedom.symbol, side, offset=12)
