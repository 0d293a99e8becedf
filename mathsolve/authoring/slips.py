"""The slips that would explain the ratio of a published value to the right one."""

import math
from collections.abc import Iterator, Mapping
from itertools import permutations

from mathsolve.document.solution import Published
from mathsolve.maths.numerals import last_place

_LEAST_TOLERANCE = 0.005
_MOST_TOLERANCE = 0.02
_MOST_SLIPS = 2
_POWERS = {1: "", 2: "²", 3: "³", 4: "⁴"}
_END_FACTORS = (1, 2, 0.7, 0.5)

Slip = tuple[float, str]
"""A factor, which explains its reciprocal too, and the words for it."""


def likely_slips(published: Published, factors: Mapping[str, float], column: bool, us: bool) -> list[str]:
    """The likeliest first. `factors` are the pure numbers that enter the result, by name.

    `column` says that the problem has a column step, and `us` that it has US units.
    """
    ratio, printed = published.ratio, published.printed
    if not ratio:
        return []
    rounding = float(last_place(printed) / 2) / abs(float(printed.value))
    tolerance = min(_LEAST_TOLERANCE + rounding, _MOST_TOLERANCE)
    size = abs(math.log(abs(ratio)))
    if size <= tolerance:
        return ["the sign is wrong"] if ratio < 0 else []
    slips = (*_decimal(size), *_conversions(us), *_own(factors), *_buckling(column), *_constants())
    found = [words for factor, words in slips if abs(abs(math.log(factor)) - size) <= tolerance]
    return [f"the sign is wrong, and {words}" if ratio < 0 else words for words in found[:_MOST_SLIPS]]


def _decimal(size: float) -> Iterator[Slip]:
    power = min(round(size / math.log(10)), 300)
    prefix = ", as from a wrong prefix (N for kN, mm for m, MPa for GPa)" if power % 3 == 0 else ""
    yield 10.0**power, f"a power of ten (10^{power}) has slipped{prefix}"


def _conversions(us: bool) -> Iterator[Slip]:
    if us:
        for power, mark in _POWERS.items():
            yield 12**power, f"feet were taken for inches or the reverse (a factor of 12{mark})"
        for power, mark in _POWERS.items():
            yield 25.4**power, f"inches were taken for millimetres or the reverse (a factor of 25.4{mark})"
        yield 4.448, "pounds were taken for newtons or the reverse (a factor of 4.448)"
        yield 6.895, "ksi were taken for MPa or the reverse (a factor of 6.895)"
    yield 180 / math.pi, "degrees were taken for radians or the reverse (a factor of 180/π)"


def _own(factors: Mapping[str, float]) -> Iterator[Slip]:
    for name, value in factors.items():
        yield value, f"the factor {name} = {value:.4g} was left out or applied once too often"
        yield value**2, f"{name}² = {value**2:.4g} was left out, or {name} is on the wrong side of a fraction"


def _buckling(column: bool) -> Iterator[Slip]:
    pairs = [(high, low) for high, low in permutations(_END_FACTORS, 2) if high > low] if column else []
    ways: dict[float, list[str]] = {}
    for high, low in pairs:
        ways.setdefault(high / low, []).append(f"{high} and {low}")
    for factor, names in ways.items():
        yield factor**2, f"the end conditions were mixed up, a factor of K² (K = {', or '.join(names)})"
    for factor in _END_FACTORS[1:3] if column else ():
        yield factor, "K was not squared, or was left out of a length or a slenderness"


def _constants() -> Iterator[Slip]:
    for power in _POWERS:
        yield 2**power, f"a factor of {2**power} was lost or gained, as by taking a diameter for a radius"
    yield math.pi, "a factor of π was lost or gained"
    yield math.pi**2, "a factor of π² was lost or gained"
    yield 9.81, "a mass was taken for a weight or the reverse (a factor of 9.81)"
    yield 12, "the 12 of bh³/12 was lost or gained"
