"""Self-checks of a beam, in plain numbers and by routes that the working does not take."""

from collections.abc import Sequence
from itertools import pairwise

from mathsolve.maths.expr import ZERO, Expr, Sym
from mathsolve.mechanics.beam.model import Couple, Force, Level, Segment
from mathsolve.mechanics.beam.response import Response
from mathsolve.mechanics.plane import model as plane

_TOLERANCE = 1e-7
_PROBES = 40


def check_equilibrium(response: Response, reactions: Sequence[Force | Couple]) -> None:
    """With the loads as the author gave them, integrated by Simpson's rule."""
    step, beam = response.work.step, response.work.beam
    value = step.sample
    forces = [(value(each.value), value(each.place.at)) for each in reactions if isinstance(each, Force)]
    couples = [value(each.value) for each in reactions if isinstance(each, Couple)]
    for load in beam.applied:
        if isinstance(load, plane.Couple):
            couples.append(value(load.size) * (1 if load.ccw else -1))
        elif isinstance(load, plane.Force):
            forces.append((value(load.size * load.direction.y), value(load.at.at)))
        else:
            a, b = value(load.start.at), value(load.end.at)
            first, last = (value(each * load.direction.y) * (b - a) / 6 for each in (load.first, load.last))
            forces += [(first, a), (2 * (first + last), (a + b) / 2), (last, b)]
    start, end = value(beam.stations[0].at), value(beam.stations[-1].at)
    pivots = (start - 0.37 * (end - start), end + 0.61 * (end - start))
    sums = ([*couples, *(force * (at - pivot) for force, at in forces)] for pivot in pivots)
    floor = max(piece.noise for piece in response.pieces(Level.MOMENT)) + _settlement_moment(response)
    step.check(
        "the loads and reactions of the beam balance about two points that were not used",
        all(abs(sum(terms)) <= _TOLERANCE * sum(map(abs, terms)) + floor for terms in sums),
    )


def _settlement_moment(response: Response) -> float:
    """The rounding error in moments that settlements of a rigid motion leave."""
    work = response.work
    length = work.step.sample(work.beam.stations[-1].at - work.beam.stations[0].at)
    sunk = max((abs(work.step.sample(each)) for each in work.beam.settlements.values()), default=0.0)
    return 1e-12 * sunk * response.scale(Level.DEFLECTION) / length**2


def check_supports(response: Response) -> None:
    """The elastic curve meets each support, and has neither a gap nor, but at a hinge, a kink."""
    step, beam = response.work.step, response.work.beam
    deflections, slopes = response.pieces(Level.DEFLECTION), response.pieces(Level.SLOPE)
    held = {each.at.index: beam.settlements.get(each.at.index, ZERO) for each in beam.bearings}
    demands = (
        (deflections, {i: step.sample(each) * response.scale(Level.SLOPE) for i, each in held.items()}, ()),
        (slopes, dict.fromkeys(beam.clamps, 0.0), beam.hinges),
    )
    passed = True
    for pieces, wanted, free in demands:
        slack = 1e3 * max(piece.noise for piece in pieces)
        for index, (before, after) in enumerate(pairwise([None, *pieces, None])):
            values = [*([before(before.length)] if before else []), *([after(0)] if after else [])]
            values += [wanted[index]] if index in wanted else []
            passed &= index in free or max(values) - min(values) <= slack
    step.check("the elastic curve of the beam meets every support and is continuous", passed)


def check_value(response: Response, level: Level, segment: Segment, at: Expr, symbol: Sym) -> None:
    step = response.work.step
    (piece,) = (each for each in response.pieces(level, [segment.stretch]) if each.segment == segment)
    expected = piece(step.sample(at) - step.sample(segment.left.at))
    found = step.sample(symbol) * response.scale(level)
    what = f"each {level.noun} of the beam agrees with a numerical integration of its loads"
    step.check(what, abs(found - expected) <= _TOLERANCE * abs(expected) + 1e3 * piece.noise)


def check_extreme(response: Response, level: Level, kind: str, formula: Expr) -> None:
    """No value along the beam goes beyond the extreme, and some come close to it."""
    step, pieces = response.work.step, response.pieces(level)
    values = [piece(piece.length * k / _PROBES) for piece in pieces for k in range(_PROBES + 1)]
    sense = -1 if kind == "min" else 1
    scanned = max(abs(each) if kind == "peak" else sense * each for each in values)
    lead = sense * step.sample(formula) * response.scale(level) - scanned
    size, slack = max(map(abs, values)), 1e3 * max(piece.noise for piece in pieces)
    passed = -_TOLERANCE * size - slack <= lead <= 0.02 * size + slack
    step.check(f"{step.labelled(f'{level.letter}_{kind}')} agrees with a scan along the beam", passed)
