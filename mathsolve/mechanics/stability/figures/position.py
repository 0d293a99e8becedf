"""Where the points of a system are drawn, at rest and displaced."""

from collections.abc import Sequence

from mathsolve.drawing import Point
from mathsolve.drawing.geometry import bounds
from mathsolve.maths.expr import Num
from mathsolve.mechanics.stability.analysed import AnalysedSystem

_LARGEST_TURN = 0.36


def point(place: complex) -> Point:
    return place.real, place.imag


class Displacement:
    """Where the points are at `rest`, and `moved` in these proportions of the freedoms, far enough to see."""

    def __init__(self, bars: AnalysedSystem, shape: Sequence[float] | None = None) -> None:
        analysis, sample = bars.analysis, bars.step.sample
        shape = shape or [each.share for each in analysis.freedoms]
        self.rest = {name: complex(sample(x), sample(y)) for name, x, y in analysis.system.points}
        amounts = {each.symbol: Num(float(a)) for each, a in zip(analysis.freedoms, shape, strict=True)}
        moves = {
            name: complex(*(sample(part.subs(amounts)) for part in move))
            for name, move in analysis.moves.items()
        }
        turns = (
            abs((moves[a] - moves[b]) / (self.rest[a] - self.rest[b]))
            for member in bars.model.members
            for a, b in member.segments
        )
        box = bounds(list(self.rest.values()))
        gain = _LARGEST_TURN / max(*turns, max(map(abs, moves.values())) / max(box.width, box.height))
        self.moved = {name: place + gain * moves[name] for name, place in self.rest.items()}
