"""The distance from the centroid to the farthest fibre."""

from mathsolve.derivation.definition import Branch, Telling
from mathsolve.document.prose import prose
from mathsolve.maths.expr import ZERO, Expr, Sym, call, rel
from mathsolve.mechanics.section.cross_section import CrossSection, shortened
from mathsolve.mechanics.section.geometry.parts import AXES, SectionPart
from mathsolve.mechanics.section.geometry.regions import Region, regions_of, stretches

_IRREGULAR = ("polygon", "triangle", "thin wall")
_SIDES = (("left", "right"), ("bottom", "top"))


def farthest_fibre(section: CrossSection, axis: int) -> Expr:
    """The distance from the centroid to the farthest fibre, along x (axis 0) or y (axis 1)."""
    low, high = _edges(section, axis)
    line, name = section.symmetry.centre[axis], f"c_{AXES[axis]}"
    if line is not None:
        distance = shortened(high - line)
        words = prose("The farthest fibre from the {} axis is at", Sym(AXES[1 - axis]))
        return section.local(name, distance, Telling(say=words))
    centre = section[f"{AXES[axis]}_bar"]
    words = prose("The extreme fibres lie on either side of the {} axis.", Sym(AXES[1 - axis]))
    near, far = _SIDES[axis]
    branches = tuple(Branch(side, f"the {side} fibre governs") for side in (near, far))
    distances = (
        section.local(f"c_{near}", centre - low, Telling(say=words)),
        section.local(f"c_{far}", high - centre),
    )
    return section.local(name, call("max", *distances), Telling(branches=branches))


def outer_height(section: CrossSection) -> Expr | None:
    """From the lowest material to the highest, as the section is drawn. None if a part has no outline."""
    if not all(part.rings for part in section.parts):
        return None
    solids = [part for part in section.parts if not part.hole]
    reach = [(level, part.wall.t / 2 if part.wall else ZERO) for part in solids for level in _levels(part, 1)]
    top = max((level + skin for level, skin in reach), key=section.drawn)
    return shortened(top - min((level - skin for level, skin in reach), key=section.drawn))


def _edges(section: CrossSection, axis: int) -> tuple[Expr, Expr]:
    """The least and the greatest coordinate of the material."""
    value = section.drawn
    solids = [part for part in section.parts if not part.hole]
    lows = highs = [level for part in solids for level in _levels(part, axis)]
    # A plain block has a positive size, so it reaches beyond any level that is in line with its near side.
    for part in (each for each in solids if each.angle is None and each.noun not in _IRREGULAR):
        own = sorted(_levels(part, axis), key=value)
        lows = [each for each in lows if not section.coincide(each, own[-1])]
        highs = [each for each in highs if not section.coincide(each, own[0])]
    if cuts := [level for part in section.parts if part.hole for level in _levels(part, axis)]:
        left = _uncut(section, [*lows, *highs, *cuts], axis)
        lows = lows if min(lows, key=value) in left else left
        highs = highs if max(highs, key=value) in left else left
    return _extreme(section, lows, "min"), _extreme(section, highs, "max")


def _levels(part: SectionPart, axis: int) -> list[Expr]:
    """The coordinates of a part's outer corners, or of the ends of its diameter."""
    ring = part.rings[0]
    reach = (ZERO,) if ring.d is None else (ring.d / 2, -(ring.d / 2))
    return [corner[axis] + each for corner in ring.corners for each in reach]


def _uncut(section: CrossSection, levels: list[Expr], axis: int) -> list[Expr]:
    """The levels, less the edges that a hole has taken away along their whole length."""
    regions = regions_of(section.parts, section.drawn)
    if axis == 0:
        regions = [Region(tuple(1j * p.conjugate() for p in each.points), *each[1:]) for each in regions]
    solid = [middle.imag for middle, layers in stretches(regions) if layers > 0]
    value = section.drawn
    bottom = max((value(each) for each in levels if value(each) <= min(solid)), default=min(solid))
    top = min((value(each) for each in levels if value(each) >= max(solid)), default=max(solid))
    return [each for each in levels if bottom <= value(each) <= top]


def _extreme(section: CrossSection, levels: list[Expr], choice: str) -> Expr:
    """The least or greatest of some levels, with any that may be so for other values of the symbols."""
    scope, beats = section.step.scope, "<=" if choice == "min" else ">="
    kept: list[Expr] = []
    for level in sorted(dict.fromkeys(levels), key=section.drawn, reverse=choice == "max"):
        beaten = (
            section.coincide(other, level)
            or ((verdict := scope.verdict(rel(other, beats, level))).truth and verdict.basis != "means")
            for other in kept
        )
        if not any(beaten):
            kept.append(level)
    return shortened(kept[0]) if len(kept) == 1 else call(choice, *map(shortened, kept))
