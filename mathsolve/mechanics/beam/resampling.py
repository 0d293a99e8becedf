"""What a result of a beam rests on, for solving the beam anew at each sample of its random inputs."""

from collections.abc import Callable
from typing import Any

from mathsolve.maths.expr import Expr
from mathsolve.mechanics.beam.model import Beam, Level
from mathsolve.mechanics.member.sampling.results import SampledResult
from mathsolve.mechanics.plane import model as plane


def solved_anew(
    beam: Beam, level: Level, read: Callable[[Any], Any], sense: int = 0, at: Expr | None = None
) -> SampledResult:
    """`read` takes the result from a `SampledBeam`, at the position `at` if it has one."""
    places = (*beam.positions, *([at] if at else []))
    inputs = list(places)
    for load in beam.applied:
        inputs += [load.first, load.last] if isinstance(load, plane.Distributed) else [load.size]
        inputs += [] if isinstance(load, plane.Couple) else [load.direction.y]
    if beam.rigidity and (level > Level.MOMENT or (beam.settlements and beam.degree)):
        inputs += [beam.rigidity, *beam.settlements.values()]
    distinct = tuple(dict.fromkeys(inputs))

    def compute(*values: Any) -> Any:
        from mathsolve.mechanics.beam.sampled import for_samples  # NumPy is imported only now.

        return for_samples(beam, distinct, read, *values)

    return SampledResult(distinct, compute, places, sense)
