"""Self-checks of a beam, in plain numbers and by routes that the working does not take."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

from mathsolve.maths.expr import Sym
from mathsolve.mechanics.beam.model import Level, PointCouple, PointForce
from mathsolve.mechanics.beam.response import Response
from mathsolve.mechanics.member.checks import TOLERANCE
from mathsolve.mechanics.member.pieces import Piece
from mathsolve.mechanics.plane import model as plane

_GAUSS = ((0.5 - 0.15**0.5, 5 / 18), (0.5, 8 / 18), (0.5 + 0.15**0.5, 5 / 18))


def check_equilibrium(response: Response, reactions: Sequence[PointForce | PointCouple]) -> None:
    """With the loads as the author gave them, integrated by Simpson's rule."""
    step, beam = response.work.step, response.work.beam
    value = step.sample
    forces = [(value(each.value), value(each.place.at)) for each in reactions if isinstance(each, PointForce)]
    couples = [value(each.value) for each in reactions if isinstance(each, PointCouple)]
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
    floor = max(piece.noise for piece in response[Level.MOMENT].pieces()) + _settlement_moment(response)
    step.check(
        "the loads and reactions of the beam balance about two points that were not used",
        all(abs(sum(terms)) <= TOLERANCE * sum(map(abs, terms)) + floor for terms in sums),
    )


def _settlement_moment(response: Response) -> float:
    """The rounding error in moments that settlements of a rigid motion leave."""
    work = response.work
    length = work.step.sample(work.beam.stations[-1].at - work.beam.stations[0].at)
    sunk = max((abs(work.step.sample(each)) for each in work.beam.settlements.values()), default=0.0)
    return 1e-12 * sunk * response[Level.DEFLECTION].scale / length**2


def check_thrusts(response: Response, along: Sequence[Sym]) -> None:
    """The forces along the beam, unless statics leaves their reactions open."""
    step = response.work.step
    if not along or not all(each in step.scope.definitions for each in along):
        return
    forces = list(map(step.sample, along))
    for load in response.work.beam.applied:
        if isinstance(load, plane.Force):
            forces.append(step.sample(load.size * load.direction.x))
        elif isinstance(load, plane.Distributed):
            length = step.sample(load.end.at - load.start.at)
            forces += [step.sample(each * load.direction.x) * length / 2 for each in (load.first, load.last)]
    step.check("the forces along the beam balance", abs(sum(forces)) <= TOLERANCE * sum(map(abs, forces)))


def check_internal_forces(response: Response, reactions: Sequence[PointForce | PointCouple]) -> None:
    """The curves of shear and moment against the loads as the author gave them.

    With the supports' conditions on the elastic curve, these are all the equations that a beam must obey.
    """
    step, beam = response.work.step, response.work.beam
    shears, moments = response[Level.SHEAR].pieces(), response[Level.MOMENT].pieces()
    forces, couples = [0.0] * len(beam.stations), [0.0] * len(beam.stations)
    for each in reactions:
        (forces if isinstance(each, PointForce) else couples)[each.place.index] += step.sample(each.value)
    ramps: list[list[tuple[float, float]]] = [[] for _ in shears]
    for load in beam.applied:
        if isinstance(load, plane.Force):
            forces[load.at.index] += step.sample(load.size * load.direction.y)
        elif isinstance(load, plane.Couple):
            couples[load.at.index] += step.sample(load.size) * (1 if load.ccw else -1)
        else:
            first, last = (step.sample(each * load.direction.y) for each in (load.first, load.last))
            start, rate = (
                step.sample(load.start.at),
                (last - first) / step.sample(load.end.at - load.start.at),
            )
            for index in range(load.start.index, load.end.index):
                ramps[index].append((first + rate * (shears[index].start - start), rate))
    span = sum(piece.length for piece in moments)
    slack = TOLERANCE * max(*map(abs, couples), *(abs(each) * span for each in forces))
    slack += 1e3 * max(piece.noise for piece in moments) + 1e3 * _settlement_moment(response)
    passed = all(abs(moments[index](0)) <= slack for index in beam.hinges)
    intensities: Sequence[Callable[[float], float]] = [partial(_intensity, each) for each in ramps]
    for pieces, rates, jumps, allowed in (
        (shears, intensities, forces, slack / span),
        (moments, shears, [-each for each in couples], slack),
    ):
        passed &= all(_is_integral(*pair, allowed) for pair in zip(pieces, rates, strict=True))
        before, after = [0, *(each(each.length) for each in pieces)], [*(each(0) for each in pieces), 0]
        passed &= all(abs(b - a - jump) <= allowed for a, b, jump in zip(before, after, jumps, strict=True))
    step.check("the shear and the bending moment of the beam balance its loads in every segment", passed)


def _intensity(ramps: Sequence[tuple[float, float]], distance: float) -> float:
    return sum(start + rate * distance for start, rate in ramps)


def _is_integral(piece: Piece, rate: Callable[[float], float], slack: float) -> bool:
    """By Gauss's rule, over a part of the segment and over all of it."""
    return all(
        abs(piece(end) - piece(0) - end * sum(weight * rate(share * end) for share, weight in _GAUSS))
        <= slack
        for end in (0.37 * piece.length, piece.length)
    )


def check_supports(response: Response) -> None:
    """The elastic curve follows the moment and meets each support. Only a hinge may put a kink in it.

    Where EI varies, the pieces are themselves numerical integrals of the curvature.
    """
    work, beam = response.work, response.work.beam
    passed = True
    for level, free in ((Level.DEFLECTION, ()), (Level.SLOPE, beam.hinges)):
        pieces, scale = response[level].pieces(), response[level].scale
        wanted = {
            at.index: work.step.sample(v) * scale for k, at, v in beam.boundary_conditions if k == level
        }
        slack = 1e3 * max(piece.noise for piece in pieces)
        if not work.rigidity_varies:
            rates = response[level.rate].pieces()
            passed &= all(_is_integral(*pair, slack) for pair in zip(pieces, rates, strict=True))
        for index, (before, after) in enumerate(pairwise([None, *pieces, None])):
            values = [*([before(before.length)] if before else []), *([after(0)] if after else [])]
            values += [wanted[index]] if index in wanted else []
            passed &= index in free or max(values) - min(values) <= slack
    work.step.check("the elastic curve of the beam meets every support and is continuous", passed)
