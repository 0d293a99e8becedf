"""Drawing the system as it is given, in a displaced position, and in its modes."""

from collections.abc import Iterable, Sequence

from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Prose, by_count, listed, plain_text, prose
from mathsolve.document.scene import Scene
from mathsolve.drawing.geometry import bounds
from mathsolve.mechanics.plane.disguise import disguised, rows_of
from mathsolve.mechanics.plane.model import Force, Member
from mathsolve.mechanics.plane.sketch import Sketch
from mathsolve.mechanics.stability.analysed import AnalysedSystem
from mathsolve.mechanics.stability.figures.assembly import Assembly
from mathsolve.mechanics.stability.figures.marks import mark_freedom
from mathsolve.mechanics.stability.figures.position import Displacement, point
from mathsolve.mechanics.stability.springs import LinearSpring

_USUAL, _LARGEST = (80, 52), (220, 150)
_SHORTEST_BAR = 33


def canvas_size(bars: AnalysedSystem, places: dict[str, complex], factor: float = 1) -> tuple[float, float]:
    """Room for these points: little enough to stand beside a few equations, while each bar stays legible."""
    box = bounds(list(places.values()))
    segments = (ends for each in bars.model.members for ends in each.segments if places.keys() >= {*ends})
    shortest = min(abs(places[a] - places[b]) for a, b in segments)

    def fitting(width: float, height: float) -> float:
        return 1 / max(box.width / width, box.height / height)

    scale = factor * min(max(fitting(*_USUAL), _SHORTEST_BAR / shortest), fitting(*_LARGEST))
    return max(scale * box.width, 1), max(scale * box.height, 1)


def _sketch(w: Writer, bars: AnalysedSystem, places: dict[str, complex], factor: float = 1) -> Sketch:
    named = {name: places[name] for name in bars.model.points}
    return Sketch(bars.step, w, bars.model, named, canvas_size(bars, named, factor))


def _bars(bars: AnalysedSystem) -> str:
    names = [each.name for each in bars.model.members]
    return plain_text(prose(by_count(len(names), "rigid bar {}", "rigid bars {}"), listed(names)))


def system_scene(w: Writer, bars: AnalysedSystem) -> Scene:
    lines = (each.direction for each in bars.springs if isinstance(each, LinearSpring) and each.direction)
    with disguised(bars.step, rows_of(bars.model, lines)) as caption:
        sample = bars.step.sample
        rest = {name: complex(sample(x), sample(y)) for name, x, y in bars.analysis.system.points}
        sketch = _sketch(w, bars, rest)
        Assembly(sketch, bars, rest, {}, labelled=True).draw()
        bars.step.shows("springs")
        return sketch.finish(f"The {_bars(bars)}.", caption)


def draw_ghost(sketch: Sketch, position: Displacement, members: Iterable[Member]) -> None:
    """The dashed position at rest."""
    for ends in dict.fromkeys(tuple(sorted(ends)) for member in members for ends in member.segments):
        sketch.canvas.member((point(position.rest[name]) for name in ends), "ghost")


def _moved(w: Writer, bars: AnalysedSystem, position: Displacement, factor: float = 1) -> Sketch:
    sketch = _sketch(w, bars, position.moved, factor)
    draw_ghost(sketch, position, bars.model.members)
    sides = Assembly(_sketch(w, bars, position.rest), bars, position.rest, {}).draw()
    Assembly(sketch, bars, position.rest, sides).draw()
    return sketch


def displaced_scene(w: Writer, bars: AnalysedSystem) -> Scene:
    position = Displacement(bars)
    sketch = _moved(w, bars, position)
    for load in bars.model.loads:
        if isinstance(load, Force):
            sketch.arrow(load.at, sketch.way(load.direction), w.printed(load.size), "load")
    for freedom in bars.analysis.freedoms:
        mark_freedom(sketch, bars, position, freedom)
    sketch.names()
    by = plain_text(listed(each.symbol for each in bars.analysis.freedoms))
    return sketch.canvas.scene(f"The {_bars(bars)} displaced by {by} from the dashed position.")


def mode_scene(w: Writer, bars: AnalysedSystem, shape: Sequence[float], caption: Prose) -> Scene:
    position = Displacement(bars, shape)
    sketch = _moved(w, bars, position, 0.9)
    sketch.names()
    parts = (
        f"{each.symbol.name} = {part:.3g}" for each, part in zip(bars.analysis.freedoms, shape, strict=True)
    )
    return sketch.canvas.scene(f"The {_bars(bars)} buckled in the proportions {', '.join(parts)}.", caption)
