"""Turning values into the digits that are printed: kept zeros, and powers of ten in multiples of three."""

from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import lru_cache

from mathsolve.maths.expr import Num
from mathsolve.maths.units import NO_UNIT, SI, Dim, Number, Unit


def quantity(si_value: Number, dim: Dim) -> Num:
    """A value in coherent SI units, not yet rounded or given its display unit."""
    return Num(si_value, SI.unit_of(dim))


def is_raw(number: Num) -> bool:
    """Whether a number has yet to be rounded for print."""
    whole = isinstance(number.value, Fraction) and number.value.denominator == 1 and abs(number.value) < 10**5
    return not number.text and not number.typed and (bool(number.unit) or not whole)


@lru_cache(maxsize=4096, typed=True)
def rounded(si_value: Number, unit: Unit = NO_UNIT, digits: int = 4) -> Num:
    """A result in `unit`, to `digits` significant figures: 2.000, 0.6574, 5404, 10.65e3."""
    value = si_value / unit.scale if unit else si_value
    if value == 0:
        return Num(Fraction(0), unit, "0")
    figures = _figures(value, digits)
    return Num(Fraction(figures), unit, _spell(figures, digits, digits), rounded=True)


@lru_cache(maxsize=4096, typed=True)
def exact(si_value: Number, unit: Unit = NO_UNIT, digits: int = 4, longest: int = 7) -> Num:
    """A value with no padding (96, 0.012, 200e9) if `longest` figures spell it exactly, else rounded."""
    value = si_value / unit.scale if unit else si_value
    figures = _figures(value, max(longest, digits)).normalize()
    short = Fraction(figures)
    if value == 0 or not (short == value if isinstance(value, Fraction) else abs(short / value - 1) < 1e-14):
        return rounded(si_value, unit, digits)
    count = len(figures.as_tuple().digits)
    return Num(short, unit, _spell(figures, count, max(count, 5)))


def last_place(number: Num) -> Fraction:
    """The worth of the last printed digit, in the number's own unit."""
    printed = Decimal(number.text or "1")
    # To two figures, 328 is 330: a short whole number may end in zeros that only pad it.
    padded = number.rounded and "." not in number.text and len(printed.as_tuple().digits) <= 3
    exponent = (printed.normalize() if padded else printed).as_tuple().exponent
    return Fraction(10) ** int(exponent)


def _figures(value: Number, digits: int) -> Decimal:
    context = Context(prec=digits, rounding=ROUND_HALF_UP)
    if isinstance(value, Fraction):
        return context.divide(Decimal(value.numerator), Decimal(value.denominator))
    # Fifteen figures first, so that binary noise cannot tip a half the wrong way.
    return context.create_decimal(f"{value:.14e}")


def _spell(figures: Decimal, digits: int, widest: int) -> str:
    magnitude = figures.adjusted()
    plain = -3 <= magnitude < max(min(widest, 6), 3)
    shift = 0 if plain else magnitude // 3 * 3
    mantissa = f"{figures.scaleb(-shift):.{max(digits - 1 - magnitude + shift, 0)}f}"
    return f"{mantissa}e{shift}" if shift else mantissa
