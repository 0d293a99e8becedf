"""The torsion of a section by another route than the working takes, for the self-check."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from mathsolve.mechanics.section.checks.quadrature import strips_of
from mathsolve.mechanics.section.geometry.parts import SectionPart
from mathsolve.mechanics.section.geometry.regions import Value, place, twice_area

_TERMS = 400
_NARROW = 30


class TorsionValues(NamedTuple):
    """`modulus` is the torque for each unit of the largest shear stress."""

    J: float
    modulus: float


def torsion_of(part: SectionPart, value: Value) -> TorsionValues | None:
    """The torsion of a path, a box or a rectangle as the file gives it. None for any other part."""
    corners = [[place(corner, value) for corner in ring.corners] for ring in part.rings]
    if part.path:
        return _of_path(part, corners[0], value)
    if part.noun == "box":
        middle = [(outer + inner) / 2 for outer, inner in zip(*corners, strict=True)]
        t = abs(corners[0][0] - corners[1][0]) / math.sqrt(2)
        return _of_cell(middle, [(abs(b - a), t, 1) for a, b in pairwise((*middle, middle[0]))])
    if part.noun in ("rectangle", "square", "polygon") and not part.is_round:
        half_perimeter = sum(abs(b - a) for a, b in pairwise((*corners[0], corners[0][0]))) / 2
        area = abs(twice_area([each - corners[0][0] for each in corners[0]])) / 2
        a = (half_perimeter + math.sqrt(max(half_perimeter**2 - 4 * area, 0))) / 2
        return _of_rectangle(a, area / a)
    return None


def _of_path(part: SectionPart, points: Sequence[complex], value: Value) -> TorsionValues | None:
    assert part.path is not None
    strips = strips_of(part, value)
    if part.path.closed:
        return _of_cell(points, [(abs(each.end - each.start), each.t, each.passes) for each in strips])
    J = sum(abs(each.end - each.start) * each.t**3 for each in strips) / 3
    return TorsionValues(J, J / max(each.t for each in strips))


def _of_cell(points: Sequence[complex], strips: Sequence[tuple[float, float, int]]) -> TorsionValues | None:
    """A tube, by the strain energy of a unit shear flow along its path. The flow cancels in a branch.

    Each strip has its length, its thickness, and the flow in it.
    """
    torque = abs(twice_area([each - points[0] for each in points]))
    energy = sum(flow**2 * length / t for length, t, flow in strips)
    return (
        TorsionValues(torque**2 / energy, torque / max(abs(flow) / t for _, t, flow in strips))
        if energy
        else None
    )


def _of_rectangle(a: float, b: float) -> TorsionValues:
    """The stress function is expanded along the long side a, where the working expands it along b.

    Past `_NARROW`, more length only adds a strip with the stress of an endless one.
    """
    extra = max(a - _NARROW * b, 0)
    a -= extra
    odd = range(1, 4 * _TERMS, 2)
    series = math.fsum(math.tanh(n * math.pi * b / (2 * a)) / n**5 for n in odd) + 1 / (8 * (4 * _TERMS) ** 4)
    J = b * a**3 / 3 * (1 - 192 * a / (math.pi**5 * b) * series) + extra * b**3 / 3
    terms = [(-1) ** (n // 2) * math.tanh(n * math.pi * b / (2 * a)) / n**2 for n in odd]
    return TorsionValues(J, J / (8 * a / math.pi**2 * (math.fsum(terms) - terms[-1] / 2)))
