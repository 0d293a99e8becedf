"""The self-check of a section: every result against an integration over the parts as they were read."""

import cmath
import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise

from mathsolve.derivation.writer import Writer
from mathsolve.errors import InputError
from mathsolve.maths.functions import MathsError
from mathsolve.mechanics.section.checks.quadrature import (
    Integrals,
    Weighted,
    integrals,
    outline_points,
    table_points,
    wall_points,
)
from mathsolve.mechanics.section.checks.torsion import torsion_of
from mathsolve.mechanics.section.cross_section import CrossSection
from mathsolve.mechanics.section.geometry.regions import Region, Value, regions_of
from mathsolve.mechanics.section.properties.torsion import is_round
from mathsolve.mechanics.section.stand_ins import StandIns

_EXACT, _ROUNDING = 1e-7, 1e-12
_TABULATED = 0.05  # The columns of the AISC table agree with one another to within this share.
_NOMINAL = 0.3  # An outline with no fillets, round corners or taper is within this share of the table.
_SLIVER = 0.02
_SERIES = 5e-6


def add_check(section: CrossSection) -> None:
    """Check the section once all is solved for. One that stays symbolic is checked at its drawn sizes."""
    scope, solutions = section.step.scope, section.step.scope.solutions

    def look(_: Writer) -> None:
        tables = [part.table for part in section.as_read if part.table]
        sizes = [
            *(each for part in section.as_read for each in part.lengths),
            *(each for table in tables for each in (*table.moments, table.angle)),
        ]
        # A value that cannot be worked out is reported by the line that needs it, if any does.
        with suppress(MathsError, InputError, ArithmeticError, ValueError):
            if not any(scope.free(name) for each in sizes for name in each.symbols):
                value = StandIns(scope, {}) if scope.solutions else section.drawn
                _check(section, value, lambda name: float(scope.value(name)))
            elif section.sound:
                with scope.as_if(solutions):
                    _check(section, section.drawn, section.drawn)

    section.step.at_end(look)


def _check(section: CrossSection, value: Value, result: Value) -> None:
    step, parts = section.step, section.as_read
    regions = regions_of(parts, value)
    points: Weighted = outline_points([each for each in regions if parts[each.part].table is None])
    for index, part in enumerate(parts):
        tabulated = table_points(part, value) if part.table else []
        points += wall_points(part, value) if part.path else tabulated
        if part.catalog:
            outline = outline_points([each for each in regions if each.part == index])
            step.check(
                f"the tabulated values of the {part.catalog} are near those of its nominal outline",
                _is_near(integrals(tabulated), integrals(outline)),
            )
    found: dict[str, float] = {}
    for name, symbol in section.outputs.items():
        with suppress(MathsError, InputError):
            found[name] = result(symbol)
    whole = integrals(points)
    reach = max(abs(point) for _, point in points)
    label = section.source.label
    if "J" in found and not is_round(section):
        _check_torsion(section, found.pop("J"), value, result)
    if whole.A > 0 and min(whole.I_x, whole.I_y) >= 0:
        step.check(
            f"the properties of section {label} agree with an integration over its parts"
            if label
            else "the properties of the section agree with an integration over its parts",
            all(_agreements(section, found, whole, regions, reach)),
        )


def _check_torsion(section: CrossSection, J: float, value: Value, result: Value) -> None:
    if twist := torsion_of(section.as_read[0], value):
        pairs = [(J, twist.J)]
        if section.stress_per_torque is not None:
            pairs.append((1 / result(section.stress_per_torque), twist.modulus))
        section.step.check(
            f"the torsion of section {section.source.label} agrees with a second solution"
            if section.source.label
            else "the torsion of the section agrees with a second solution",
            all(math.isclose(*pair, rel_tol=_SERIES) for pair in pairs),
        )


def _is_near(table: Integrals, outline: Integrals) -> bool:
    return (
        all(math.isclose(table[k].real, outline[k].real, rel_tol=_NOMINAL) for k in (0, 2, 3))
        and abs(table.I_xy - outline.I_xy) <= _NOMINAL * math.sqrt(table.I_x * table.I_y) / 2
        and abs(table.centroid - outline.centroid) ** 2 <= _NOMINAL**2 * min(table[2:4], key=abs) / table.A
    )


def _agreements(
    section: CrossSection, found: dict[str, float], whole: Integrals, regions: Sequence[Region], reach: float
) -> Iterator[bool]:
    """Whether each result agrees. `reach`, the farthest distance from the origin, sets the rounding."""
    A, centroid, i_x, i_y, i_xy = whole
    quoted = section.as_read[0].direct if len(section.as_read) == 1 and section.as_read[0].catalog else {}
    polar = i_x + i_y
    noise = _ROUNDING * (reach**4 + 10 * polar)
    # About an axis at the angle θ the second moment is (polar + Re(swing e^(2iθ)))/2.
    swing = complex(i_x - i_y, 2 * i_xy)
    most = (polar + abs(swing)) / 2
    least = (i_x * i_y - i_xy**2) / most
    moments = {"I_x": i_x, "I_y": i_y, "I_xy": i_xy, "I_min": least, "I_max": most, "J": polar}

    def agrees(name: str, ours: float, theirs: float, slack: float) -> bool:
        tabulated = name in quoted or (bool(quoted) and name == "r_min")
        return math.isclose(ours, theirs, rel_tol=_TABULATED if tabulated else _EXACT, abs_tol=slack)

    for name, number in found.items():
        if name == "A":
            yield agrees(name, number, A, _ROUNDING * reach**2)
        elif name in ("x_bar", "y_bar"):
            theirs = centroid.real if name == "x_bar" else centroid.imag
            yield agrees(name, number, theirs, _ROUNDING * (reach**3 / A + 10 * reach))
        elif name in moments:
            yield agrees(name, number, moments[name], noise)
        elif name[0] == "r":
            yield agrees(name, A * number**2, moments[f"I{name[1:]}"], noise)
        elif name[0] == "S":
            moment = moments[f"I{name[1:]}"]
            near, far = _farthest_fibre(regions, centroid, name == "S_y")
            slack = (_TABULATED if name in quoted else _EXACT) + noise / moment
            yield near * (1 - slack) <= moment / number <= far * (1 + slack)
        elif section.is_known([section[name]]) or abs(i_xy) > 1e-4 * polar:
            # With symbols theta_p is a quotient by I_xy, which may vanish at the stand-ins.
            turned = swing * cmath.rect(1, 2 * number)
            yield (
                abs(turned - abs(swing)) <= _EXACT * polar + 1e4 * noise and abs(number) < math.pi / 2 + 1e-9
            )


def _farthest_fibre(regions: Sequence[Region], centroid: complex, along_x: bool) -> tuple[float, float]:
    """Bounds on the distance to the farthest fibre. They differ if a hole leaves a sliver of an edge."""
    if along_x:
        regions = [each._replace(points=tuple(1j * p for p in each.points)) for each in regions]
        centroid *= 1j
    levels = sorted({p.imag + side * r.radius for r in regions for p in r.points for side in (-1, 1)})
    across = [p.real + side * r.radius for r in regions for p in r.points for side in (-1, 1)]
    size = max(levels[-1] - levels[0], max(across) - min(across))

    def width(y: float) -> float:
        cuts = ((each.sign, each.crossings(y)) for each in regions)
        return sum(sign * (sum(xs[1::2]) - sum(xs[::2])) for sign, xs in cuts)

    def edge(inward: Sequence[float], thinnest: float) -> float:
        bands = ((a, b) for a, b in pairwise(inward) if abs(a - b) > thinnest)
        outer = next((a for a, b in bands if abs(width((a + b) / 2)) > thinnest), centroid.imag)
        return abs(outer - centroid.imag)

    solid = {each.part for each in regions if each.sign >= 0}
    if all(each.part in solid for each in regions):
        hull = max(levels[-1] - centroid.imag, centroid.imag - levels[0])
        return hull, hull
    solids = [each.box for each in regions if each.sign > 0]
    low, high = min(box.bottom for box in solids), max(box.top for box in solids)
    within = [each for each in levels if low - _ROUNDING * size <= each <= high + _ROUNDING * size]
    near = max(edge(side, _SLIVER * size) for side in (within, within[::-1]))
    return near, max(edge(side, _ROUNDING * size) for side in (levels, levels[::-1]))
