"""Where the points of a system are drawn, at rest and displaced."""

from collections.abc import Sequence

from mathsolve.drawing import Point
from mathsolve.drawing.geometry import bounds
from mathsolve.mechanics.stability.view import View

_LARGEST_TURN = 0.36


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
