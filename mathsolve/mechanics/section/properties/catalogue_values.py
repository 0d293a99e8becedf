"""Quoting the values of a rolled shape from the AISC table: only those that are needed, on one line."""

from dataclasses import replace

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Prose, prose
from mathsolve.maths.expr import Expr, Neg, Sym, eq, is_zero, neg, sqrt
from mathsolve.mechanics.section.cross_section import CrossSection
from mathsolve.mechanics.section.geometry.parts import AreaMoments, SectionPart, letters

_I_X, _I_Y, _I_Z = letters("I_bar_x I_bar_y I_bar_z")
_UPRIGHT = "From the AISC table for the {0},"
_SIDEWAYS = "From the AISC table for the {0}, with {1} and {2} exchanged by the turn,"


def with_catalogue_values(section: CrossSection, part: SectionPart, number: int | None) -> SectionPart:
    """Give names to a rolled shape's tabulated values. If it is alone and upright, they are the outputs."""
    if number is None and part.angle is None:
        return _as_outputs(section, part)
    if is_zero(part.own.I_xy) or part.angle is not None:
        return part
    negative, written = isinstance(part.own.I_xy, Neg), section.step.scope.written
    earlier = (each.own.I_xy for each in section.parts if each.catalog == part.catalog and each.angle is None)
    if first := next(earlier, None):
        mixed = first if written(first.symbols[0]) == part.own.I_xy else neg(first)
    else:
        law = sqrt((_I_X - _I_Z) * (_I_Y - _I_Z))
        lead = neg(law) if negative else law
        say = _sign_words(f"part {number}", negative, _I_Z)
        telling = Telling(say=say, lead=(lead,), meanings=((lead, part.own.I_xy),))
        mixed = section.local(f"I_bar_xy_{number}", part.own.I_xy, telling)
    return replace(part, moments=part.own._replace(I_xy=mixed))


def _sign_words(subject: str, negative: bool, least: Sym) -> Prose:
    sign = "It is positive, since the legs lie mostly in the first and third quadrants."
    if negative:
        sign = "It is negative, since the legs lie mostly in the second and fourth quadrants."
    return prose(
        "The product of inertia of {} follows from its least principal moment {}. {}", subject, least, sign
    )


def _as_outputs(section: CrossSection, part: SectionPart) -> SectionPart:
    names: list[Sym] = []
    printed: set[Sym] = set()

    def write(w: Writer, asked: Sym) -> None:
        if asked not in printed:
            batch = [
                each for each in names if each not in printed and (each == asked or section.is_needed(each))
            ]
            printed.update(batch)
            section.begin(w, prose(_SIDEWAYS if part.sideways else _UPRIGHT, part.catalog, *letters("x y")))
            w.equation(*(eq(each, *_values(w, each)) for each in batch))

    def quote(name: str, value: Expr) -> Sym:
        passage = section.step.passage(lambda w: write(w, symbol))
        symbol = section.define(name, value, Telling(shown_by=passage))
        names.append(symbol)
        return symbol

    area, i_x, i_y = (quote(name, value) for name, value in zip(("A", "I_x", "I_y"), part.own, strict=False))
    for name, (value, _) in part.direct.items():
        quote(name, value)
    words = f"The table locates the centroid, here measured from {part.datum}."
    located = Telling(after=(section.step.passage(lambda w: section.begin(w, words)),))
    for name, value in zip(("x_bar", "y_bar"), part.centre, strict=True):
        if part.datum and not is_zero(value):
            section.define(name, value, located)
    i_xy = part.own.I_xy
    if not is_zero(i_xy):
        least, negative = section["I_min"], isinstance(i_xy, Neg)
        size = sqrt((i_x - least) * (i_y - least))
        telling = Telling(say=_sign_words("the angle", negative, least))
        i_xy = section.define("I_xy", neg(size) if negative else size, telling)
    return replace(part, moments=AreaMoments(area, i_x, i_y, i_xy))


def _values(w: Writer, symbol: Sym) -> list[Expr]:
    """The value as tabulated, and in the unit asked for if that is another."""
    tabulated, shown = w.lines.typed(symbol), w.number(symbol)
    return [shown] if tabulated is None or tabulated == shown else [tabulated, shown]
