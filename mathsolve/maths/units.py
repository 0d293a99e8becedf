"""Dimensions and the engineering units, with exact conversion factors.

Force is a base dimension, as in statics, so a mass is a force times time squared over length.
All values inside the engine are in coherent SI units: N, m, s and K.
"""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from typing import NamedTuple

from mathsolve.maths.interning import Interned

Number = Fraction | float
Exponent = int | Fraction


def magnitude(value: Number) -> Number:
    """`abs`, with a type that the checker can follow."""
    return value.__abs__()


def _whole(power: Exponent) -> Exponent:
    return int(power) if power.denominator == 1 else power


@dataclass(frozen=True, eq=False)
class Dim(metaclass=Interned):
    """The powers of the base dimensions. It is false for a pure number."""

    force: Exponent = 0
    length: Exponent = 0
    time: Exponent = 0
    temperature: Exponent = 0

    def identity(self) -> tuple[object, ...]:
        return Dim, self.powers

    def __reduce__(self) -> tuple[object, ...]:
        return Dim, self.powers

    @cached_property
    def powers(self) -> tuple[Exponent, Exponent, Exponent, Exponent]:
        return self.force, self.length, self.time, self.temperature

    def __mul__(self, other: "Dim") -> "Dim":
        return Dim(*(_whole(a + b) for a, b in zip(self.powers, other.powers, strict=True)))

    def __truediv__(self, other: "Dim") -> "Dim":
        return self * other**-1

    def __pow__(self, power: Exponent) -> "Dim":
        return Dim(*(_whole(each * _whole(power)) for each in self.powers))

    def __bool__(self) -> bool:
        return self is not PURE


PURE = Dim()
FORCE = Dim(force=1)
LENGTH = Dim(length=1)
TIME = Dim(time=1)
TEMPERATURE = Dim(temperature=1)
AREA = LENGTH**2
SECOND_MOMENT = LENGTH**4
STRESS = FORCE / AREA
MOMENT = FORCE * LENGTH
LINE_LOAD = FORCE / LENGTH
RIGIDITY = FORCE * AREA
MASS = FORCE * TIME**2 / LENGTH
POWER = MOMENT / TIME


class Named(NamedTuple):
    """One unit of the table: its size in SI units is `scale` times pi to the power `pi`."""

    scale: Fraction
    dim: Dim
    system: str = ""
    pi: int = 0


_INCH = Fraction("0.0254")
_FOOT = 12 * _INCH
_POUND = Fraction("4.4482216152605")
_KILOGRAM_FORCE = Fraction("9.80665")


def _si(dim: Dim, **powers_of_ten: int) -> dict[str, Named]:
    return {name: Named(Fraction(10) ** power, dim, "si") for name, power in powers_of_ten.items()}


def _us(dim: Dim, **scales: Fraction) -> dict[str, Named]:
    return {name: Named(scale, dim, "us") for name, scale in scales.items()}


UNITS: dict[str, Named] = {
    **_si(LENGTH, m=0, mm=-3, cm=-2, km=3, um=-6),
    **_us(LENGTH, ft=_FOOT, yd=3 * _FOOT, **{"in": _INCH}),
    **_si(FORCE, N=0, kN=3, MN=6, GN=9),
    **_us(FORCE, lb=_POUND, kip=1000 * _POUND, ton=2000 * _POUND),
    **_us(FORCE, short_ton=2000 * _POUND, long_ton=2240 * _POUND),
    "kgf": Named(_KILOGRAM_FORCE, FORCE, "si"),
    **dict.fromkeys(["tonf", "tf"], Named(1000 * _KILOGRAM_FORCE, FORCE, "si")),
    **_si(STRESS, Pa=0, kPa=3, MPa=6, GPa=9),
    **_us(STRESS, psi=_POUND / _INCH**2, ksi=1000 * _POUND / _INCH**2, Msi=10**6 * _POUND / _INCH**2),
    **_us(STRESS, psf=_POUND / _FOOT**2, ksf=1000 * _POUND / _FOOT**2),
    **_us(LINE_LOAD, plf=_POUND / _FOOT, klf=1000 * _POUND / _FOOT),
    **_us(FORCE / LENGTH**3, pcf=_POUND / _FOOT**3),
    **_si(MASS, kg=0, g=-3, Mg=3),
    **_us(MASS, slug=_POUND / _FOOT),
    **_si(MOMENT, J=0, kJ=3),
    **_si(POWER, W=0, kW=3, MW=6),
    **_us(POWER, hp=550 * _POUND * _FOOT),
    "s": Named(Fraction(1), TIME),
    "min": Named(Fraction(60), TIME),
    "Hz": Named(Fraction(1), TIME**-1),
    "kHz": Named(Fraction(1000), TIME**-1),
    "rpm": Named(Fraction(1, 30), TIME**-1, pi=1),
    **_si(TEMPERATURE, K=0, degC=0),
    **_us(TEMPERATURE, degF=Fraction(5, 9)),
    "rad": Named(Fraction(1), PURE),
    "deg": Named(Fraction(1, 180), PURE, pi=1),
    "rev": Named(Fraction(2), PURE, pi=1),
    "%": Named(Fraction(1, 100), PURE),
    "microstrain": Named(Fraction(1, 10**6), PURE),
}


@dataclass(frozen=True, eq=False)
class Unit(metaclass=Interned):
    """A product of powers of the table's units, in the order written. It is false if empty."""

    factors: tuple[tuple[str, Exponent], ...] = ()

    def identity(self) -> tuple[object, ...]:
        return Unit, self.factors

    def __reduce__(self) -> tuple[object, ...]:
        return Unit, (self.factors,)

    @cached_property
    def dim(self) -> Dim:
        return _measure(self.factors)[0]

    @cached_property
    def scale(self) -> Number:
        """The size of this unit in coherent SI units."""
        return _measure(self.factors)[1]

    @cached_property
    def system(self) -> str:
        """`si`, `us`, or empty for a unit that belongs to both."""
        return next((UNITS[name].system for name, _ in self.factors if UNITS[name].system), "")

    def __mul__(self, other: "Unit") -> "Unit":
        powers = dict(self.factors)
        for name, power in other.factors:
            powers[name] = _whole(powers.get(name, 0) + power)
        return Unit(tuple((name, power) for name, power in powers.items() if power))

    def __truediv__(self, other: "Unit") -> "Unit":
        return self * other**-1

    def __pow__(self, power: Exponent) -> "Unit":
        return Unit(tuple((name, _whole(each * power)) for name, each in self.factors if power))

    def __bool__(self) -> bool:
        return bool(self.factors)

    def __str__(self) -> str:
        """The spelling of a problem file, such as `kN*m` or `kip/in^2`; `1` if empty."""

        def spell(name: str, power: Exponent) -> str:
            exponent = power if power.denominator == 1 else f"({power})"
            return name if power == 1 else f"{name}^{exponent}"

        above = "*".join(spell(name, power) for name, power in self.factors if power > 0)
        below = "".join(f"/{spell(name, -power)}" for name, power in self.factors if power < 0)
        return (above or "1") + below


def _measure(factors: tuple[tuple[str, Exponent], ...]) -> tuple[Dim, Number]:
    dim = PURE
    scale: Number = Fraction(1)
    for name, power in factors:
        named = UNITS[name]
        dim *= named.dim**power
        if named.scale != 1:
            scale *= named.scale**power
        if named.pi:
            scale *= math.pi ** float(named.pi * power)
    return dim, scale


@cache
def unit(spelling: str) -> Unit:
    """The unit with this canonical spelling, such as `kN/m^2`. Users' spellings go through the reader."""
    result = NO_UNIT
    for operator, name, power in re.findall(r"([*/]?)([A-Za-z_%]+)(?:\^(-?\d+))?", spelling):
        if name not in UNITS:
            raise KeyError(name)
        result *= Unit(((name, int(power or 1) * (-1 if operator == "/" else 1)),))
    return result


NO_UNIT = Unit()
DEGREE = unit("deg")
RADIAN = unit("rad")
PERCENT = unit("%")


@dataclass(frozen=True)
class UnitSystem:
    """A coherent set of units: numbers in it can be typed straight into a calculator.

    `rate` is `Hz` or `rad/s` in a line that gives the one or the other. Turns are worked per second,
    which stays true whatever unit follows.
    """

    force: str
    length: str
    temperature: str = "K"
    rate: str = ""

    def unit_of(self, dim: Dim) -> Unit:
        return unit(self.rate) if self.rate == "rad/s" and dim == TIME**-1 else _coherent(self, dim)


@cache
def _coherent(system: UnitSystem, dim: Dim) -> Unit:
    names = (system.force, system.length, "s", system.temperature)
    plain = Unit(tuple((name, power) for name, power in zip(names, dim.powers, strict=True) if power))
    if dim.force and dim.time:
        mass = next((name for name in ("kg", "slug") if unit(name).scale == _mass_scale(system)), None)
        if mass and dim.time == 2 * dim.force:
            return unit(mass) ** dim.force * system.unit_of(dim / MASS**dim.force)
    for name in ("Pa", "kPa", "MPa", "GPa", "psi", "ksi", "W", "kW"):
        for power in (1, 2):
            named = unit(name) ** power
            if named.dim == dim and named.scale == plain.scale:
                return named
    return plain


def _mass_scale(system: UnitSystem) -> Fraction:
    return UNITS[system.force].scale / UNITS[system.length].scale


SI = UnitSystem("N", "m")

_DESCRIPTIONS = {
    PURE: "a pure number",
    FORCE: "a force",
    LENGTH: "a length",
    AREA: "an area",
    LENGTH**3: "a volume or section modulus",
    SECOND_MOMENT: "a second moment of area",
    STRESS: "a stress",
    MOMENT: "a moment",
    LINE_LOAD: "a force per length",
    RIGIDITY: "a flexural rigidity",
    MASS: "a mass",
    TIME: "a time",
    TEMPERATURE: "a temperature difference",
    POWER: "a power",
}


def noun_for(dim: Dim) -> str:
    """Such as `stress`, or nothing for a dimension that could be many things."""
    return "" if dim in (PURE, LENGTH, LENGTH**3) else _DESCRIPTIONS.get(dim, "").partition(" ")[2]


def describe(dim: Dim) -> str:
    """A dimension in words for a message, such as `a moment (N*m)`."""
    if not dim:
        return _DESCRIPTIONS[PURE]
    name = _DESCRIPTIONS.get(dim)
    return f"{name} ({SI.unit_of(dim)})" if name else f"a quantity in {SI.unit_of(dim)}"
