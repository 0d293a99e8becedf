"""Temperatures are read as differences, so 68 °F is 37.78 °C. A reading on a thermometer would be 20 °C."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from mathsolve.derivation.reading.ambiguities.reading import Reading, Written
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.expr import Add, Call, Div, Expr, Neg, Num, Rel, Sym
from mathsolve.maths.factors import factors
from mathsolve.maths.plain import plain
from mathsolve.maths.units import TEMPERATURE, Unit

# How many of its own degrees the zero of each scale lies above absolute zero.
_ZEROS = {"K": Fraction(0), "degC": Fraction("273.15"), "degF": Fraction("459.67")}
_DIFFERENCE = re.compile(r"(?i:delta|.*(?:rise|drop|change|diff))|[dD]_?[Tt]")
_ON_THE_PAGE = "Every temperature here is a difference, so a change of scale makes no shift of zero."


class _Reading(NamedTuple):
    """A temperature that could be a reading. `number` is None for a symbol."""

    name: Expr
    scale: Unit
    number: Num | None


def look(reading: Reading) -> None:
    if not any(unit.dim.temperature for unit in reading.derivation.seen):
        return

    @cache
    def readings(expr: Expr) -> Sequence[_Reading]:
        if dim_of(expr) != TEMPERATURE or (isinstance(expr, Sym) and _DIFFERENCE.match(expr.name)):
            return []
        match expr:
            case Num(unit=unit):
                return [_Reading(expr, unit, expr)] if str(unit) in _ZEROS else []
            case Sym() if meaning := reading.meaning(expr):
                return [
                    each._replace(name=expr) if each.name is meaning else each for each in readings(meaning)
                ]
            case Sym():
                scale = reading.derivation.units.get(expr)
                return [_Reading(expr, scale, None)] if scale and str(scale) in _ZEROS else []
            case Add(args) if {isinstance(arg, Neg) for arg in args if readings(arg)} == {True, False}:
                return []  # One reading less another is a difference.
            case Add(args) | Neg(args) | Call(args, "min" | "max"):
                return list(dict.fromkeys(each for arg in args for each in readings(arg)))
        hot = [part for part, _ in factors(expr) if dim_of(part) and part is not expr]
        return readings(hot[0]) if len(hot) == 1 else []

    def meetings(written: Written) -> Iterator[tuple[_Reading, Unit]]:
        """Each temperature that meets another scale, with that scale."""
        if written.unit is not None and str(written.unit) in _ZEROS:
            yield from (
                (each, written.unit) for each in readings(written.expr)[:1] if each.scale != written.unit
            )
        for node in written.expr.walk():
            match node:
                case Add(args) | Rel(args) | Div(args) | Call(args, "min" | "max"):
                    found = [each for arg in args for part, _ in factors(arg) for each in readings(part)[:1]]
                    yield from (
                        (each, found[0].scale)
                        for each in found
                        if each.scale != found[0].scale and not _is_increment(each, found[0].scale, node)
                    )

    for written in reading.written:
        for temperature, scale in meetings(written):
            where = reading.place_of(temperature.name, written.where)
            reading.warn(where, _cause(temperature, scale), (_ON_THE_PAGE,))


def _is_increment(temperature: _Reading, scale: Unit, node: Expr) -> bool:
    """The 10 K of `T + 10 K`, with T in °C. No reading in mechanics is so near absolute zero."""
    name, own, number = temperature
    small = number is not None and name is number and number.value < 100
    return small and isinstance(node, Add) and str(own) == "K" and scale.scale == 1


def _cause(temperature: _Reading, scale: Unit) -> str:
    name, own, number = temperature
    if number is None:
        return (
            f"{plain(name)} is read as a temperature difference, with no shift of zero from {own}; "
            f"if it is a reading on a thermometer, declare it as symbol({scale})"
        )
    as_reading = (number.value + _ZEROS[str(own)]) * own.scale / scale.scale - _ZEROS[str(scale)]
    typed = plain(number) if name is number else f"{plain(name)} = {plain(number)}"
    return (
        f"{typed} is read as a temperature difference, of {float(number.si / scale.scale):.4g} {scale}; "
        f"if it is a reading on a thermometer, write {float(as_reading):.6g} {scale}; "
        "if it is a difference, give it a name such as DeltaT"
    )
