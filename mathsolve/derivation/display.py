"""Which units a line is worked in, and which unit a result is reported in."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache

from mathsolve.maths.units import (
    FORCE,
    LENGTH,
    MASS,
    MOMENT,
    NO_UNIT,
    POWER,
    STRESS,
    UNITS,
    Dim,
    Number,
    Unit,
    UnitSystem,
    magnitude,
    unit,
)

_LADDERS = {
    "si": {FORCE: "kN N MN", STRESS: "MPa GPa kPa Pa", LENGTH: "mm m", POWER: "kW W MW", MASS: "kg"},
    "us": {FORCE: "kip lb", STRESS: "ksi psi", LENGTH: "in ft", POWER: "hp", MASS: "slug"},
}
_COMFORTABLE = (0.1, 10_000)


def _names(units: Iterable[Unit], dim: Dim) -> list[str]:
    return [name for each in units for name, _ in each.factors if UNITS[name].dim == dim]


class Display:
    """`seen` are the units that the author typed, in order. `system` is `si` or `us`, or empty to follow them."""

    def __init__(self, seen: Sequence[Unit], system: str, digits: int) -> None:
        systems = Counter(each.system for each in seen if each.system)
        self.system = system or (systems.most_common(1)[0][0] if systems else "si")
        self.digits = digits
        self._seen = [each for each in seen if self.is_native(each)]
        us = self.system == "us"
        forces = Counter(_names(self._seen, FORCE))
        stresses = _names(self._seen, STRESS)
        implied = ("lb" if "psi" in stresses else "kip") if us else "kN"
        lengths = _names((each for each in self._seen if each.dim.length in (-1, 1)), LENGTH)
        long, short = ("ft", "in") if us else ("m", "mm")
        self.default = UnitSystem(
            forces.most_common(1)[0][0] if forces else implied,
            long if long in lengths or not (lengths or _names(self._seen, LENGTH)) else short,
            "degF" if us else "degC" if "degC" in _names(self._seen, UNITS["K"].dim) else "K",
        )

    def is_native(self, candidate: Unit) -> bool:
        return all(UNITS[name].system in ("", self.system) for name, _ in candidate.factors)

    def line_system(self, operands: Iterable[Unit]) -> UnitSystem:
        """The units in which a line with these operands is worked: their own, if they already fit together."""
        return _line_system(tuple(each for each in operands if each.dim), self.system, self.default)

    def natural(self, dim: Dim, value: Number, line: UnitSystem | None = None) -> Unit:
        """The unit in which a reader expects this result."""
        if not dim:
            return NO_UNIT
        options = self._options(dim, line or self.default)
        low, high = _COMFORTABLE
        return next((each for each in options if low <= magnitude(value) / each.scale < high), options[0])

    def _options(self, dim: Dim, line: UnitSystem) -> list[Unit]:
        ladder = [unit(name) for name in _LADDERS[self.system].get(dim, "").split()]
        typed = [each for each in self._seen if each.dim == dim]
        short = unit("in" if self.system == "us" else "mm")
        if dim == LENGTH:
            return [line.unit_of(dim), *ladder]
        if dim == LENGTH**dim.length and dim.length > 1:
            small = short**dim.length
            return (
                [small]
                if line.length == str(short)
                else [small, line.unit_of(dim)]
                if dim.length > 2
                else [line.unit_of(dim), small]
            )
        if dim == STRESS:
            worked = [line.unit_of(dim)] if line.unit_of(dim) in ladder[:2] else []
            return [*ladder] if self.system == "si" else [*worked, *typed, *ladder]
        if dim == FORCE:
            return [self.default.unit_of(dim), *ladder]
        if dim == MOMENT:
            length = line.length if self.system == "us" else "m"
            return [
                *typed,
                *(
                    unit(f"{force}*{length}")
                    for force in (self.default.force, *map(str, self._options(FORCE, line)))
                ),
            ]
        mixed = UnitSystem(self.default.force, line.length, line.temperature)
        return [*typed, *ladder, mixed.unit_of(dim), line.unit_of(dim)]


@lru_cache(maxsize=1024)
def _line_system(operands: tuple[Unit, ...], system: str, default: UnitSystem) -> UnitSystem:
    native = [each for each in operands if each.system in ("", system)]
    forces, lengths, stresses = (_names(native, dim) for dim in (FORCE, LENGTH, STRESS))
    temperature = next(iter(_names(native, UNITS["K"].dim)), default.temperature)
    if not operands:
        return default
    if not any(each.dim.force for each in operands):
        counts = Counter(lengths)
        commonest = min(counts, key=lambda name: (-counts[name], UNITS[name].scale), default=default.length)
        return UnitSystem(default.force, "in" if "in" in counts else commonest, temperature)
    candidates = [
        UnitSystem(force, length, temperature)
        for length in dict.fromkeys(
            [*lengths, *([] if stresses else [default.length]), *_BASE_LENGTHS[system]]
        )
        for force in dict.fromkeys([*forces, *_BASE_FORCES[system]])
        if not (stresses and (force, length) not in _STRESS_SYSTEMS)
    ]
    for candidate in candidates:
        if all(candidate.unit_of(each.dim).scale == each.scale for each in operands):
            return candidate
    inertial = any(each.dim.time for each in operands)
    if system == "us":
        force = "lb" if inertial or "psi" in stresses or not ("ksi" in stresses or "kip" in forces) else "kip"
        inches = "in" in lengths or {"psi", "ksi", "Msi"} & set(stresses) or len(native) < len(operands)
        return UnitSystem(force, "in" if inches and not (inertial and not stresses) else "ft", temperature)
    if set(lengths) == {"mm"} and "GPa" not in stresses and not inertial:
        return UnitSystem("N", "mm", temperature)
    return UnitSystem(
        "kN" if set(forces) == {"kN"} and not stresses and not inertial and set(lengths) <= {"m"} else "N",
        "m",
        temperature,
    )


_BASE_FORCES = {"si": ("N", "kN"), "us": ("lb", "kip")}
_BASE_LENGTHS = {"si": ("m", "mm"), "us": ("in", "ft")}
_STRESS_SYSTEMS = {
    ("N", "m"),
    ("N", "mm"),
    ("kN", "m"),
    ("lb", "in"),
    ("kip", "in"),
    ("lb", "ft"),
    ("kip", "ft"),
}
