"""The simple shapes, each with its centroid at the origin."""

from functools import lru_cache

from mathsolve.derivation.definition import Telling
from mathsolve.errors import Position
from mathsolve.maths.expr import PI, ZERO, Expr, Sym, lift, neg
from mathsolve.mechanics.section.geometry.parts import (
    ORIGIN,
    AreaMoments,
    PartSize,
    Ring,
    SectionPart,
    letters,
    product,
)

_PLAIN = Telling()


def oblong(b: Expr, h: Expr, void: bool = False) -> Ring:
    x, y = b / 2, h / 2
    return Ring(((neg(x), neg(y)), (x, neg(y)), (x, y), (neg(x), y)), void=void)


def sides(b: Expr, h: Expr) -> tuple[PartSize, ...]:
    low, right, high, _ = oblong(b, h).corners
    return PartSize(low, right, b), PartSize(right, high, h)


def across(d: Expr) -> PartSize:
    return PartSize((neg(d / 2), ZERO), (d / 2, ZERO), d)


def round_wall(d: Expr, t: Expr) -> PartSize:
    """The thickness of a tube, from inside to outside, clear of the axes."""
    inner, outer = ((4 * radius / 5, 3 * radius / 5) for radius in (d / 2 - t, d / 2))
    return PartSize(inner, outer, t, thickness=True)


@lru_cache(maxsize=256)
def rectangle(b: Expr, h: Expr, where: Position) -> SectionPart:
    def moments(b: Expr, h: Expr) -> AreaMoments:
        if b == h:
            return AreaMoments(b**2, b**4 / 12, b**4 / 12)
        return AreaMoments(product(b, h), product(b, h**3) / 12, product(h, b**3) / 12)

    s_x, s_y = (b**3, b**3) if b == h else (product(b, h**2), product(h, b**2))
    direct = {"S_x": (s_x / 6, _PLAIN), "S_y": (s_y / 6, _PLAIN)}
    laws = moments(Sym("a"), Sym("a")) if b == h else moments(*letters("b h"))
    noun = "square" if b == h else "rectangle"
    return SectionPart(noun, where, moments(b, h), (oblong(b, h),), sides(b, h), laws=laws, direct=direct)


@lru_cache(maxsize=256)
def circle(d: Expr, where: Position) -> SectionPart:
    def moments(d: Expr) -> AreaMoments:
        return AreaMoments(product(PI, d**2) / 4, product(PI, d**4) / 64, product(PI, d**4) / 64)

    direct = {
        **dict.fromkeys(("r_x", "r_y", "r_min"), (d / 4, _PLAIN)),
        **dict.fromkeys(("S_x", "S_y"), (product(PI, d**3) / 32, _PLAIN)),
        "J": (product(PI, d**4) / 32, _PLAIN),
    }
    rings = (Ring((ORIGIN,), d),)
    return SectionPart(
        "circle", where, moments(d), rings, (across(d),), laws=moments(Sym("d")), direct=direct
    )


@lru_cache(maxsize=256)
def tube(d: Expr, d_i: Expr, t: Expr | None, where: Position) -> SectionPart:
    def moments(d: Expr, d_i: Expr) -> AreaMoments:
        second = PI * (d**4 - d_i**4) / 64
        return AreaMoments(PI * (d**2 - d_i**2) / 4, second, second)

    return SectionPart(
        "tube",
        where,
        moments(d, d_i),
        (Ring((ORIGIN,), d), Ring((ORIGIN,), d_i, void=True)),
        (across(d), across(d_i) if t is None else round_wall(d, t)),
        laws=moments(*letters("d d_i")),
        direct={"J": (PI * (d**4 - d_i**4) / 32, _PLAIN)},
    )


@lru_cache(maxsize=256)
def box(b: Expr, h: Expr, t: Expr, b_i: Expr, h_i: Expr, where: Position) -> SectionPart:
    def moments(b: Expr, h: Expr, b_i: Expr, h_i: Expr) -> AreaMoments:
        if b == h:
            return AreaMoments(b**2 - b_i**2, (b**4 - b_i**4) / 12, (b**4 - b_i**4) / 12)
        return AreaMoments(
            product(b, h) - product(b_i, h_i),
            (product(b, h**3) - product(b_i, h_i**3)) / 12,
            (product(h, b**3) - product(h_i, b_i**3)) / 12,
        )

    rings = (oblong(b, h), oblong(b_i, h_i, void=True))
    laws = moments(*letters("a a a_i a_i" if b == h else "b h b_i h_i"))
    wall = PartSize((b / 2 - t, h_i / 4), (b / 2, h_i / 4), t, thickness=True)
    return SectionPart("box", where, moments(b, h, b_i, h_i), rings, (*sides(b, h), wall), laws=laws)


def triangle_moments(b: Expr, h: Expr, apex: Expr | str) -> AreaMoments:
    """The moments of a triangle above a base b that lies along x.

    The apex is over the base's `left` end, `middle` or `right` end, or at a distance from the left end.
    """
    area, about_x = product(b, h) / 2, product(b, h**3) / 36
    if apex == "middle":
        return AreaMoments(area, about_x, product(h, b**3) / 48)
    if isinstance(apex, str):
        mixed = product(b**2, h**2) / 72
        return AreaMoments(area, about_x, product(h, b**3) / 36, neg(mixed) if apex == "left" else mixed)
    about_y = product(b, h, b**2 - product(apex, b) + apex**2) / 36
    return AreaMoments(area, about_x, about_y, product(b, h**2, product(lift(2), apex) - b) / 72)
