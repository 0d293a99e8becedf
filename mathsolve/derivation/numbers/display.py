"""Which units a line is worked in, and which unit a result is reported in."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache

from mathsolve.maths.turns import RATE, cycles_in, radians_in
from mathsolve.maths.units import (
    FORCE,
    LENGTH,
    MASS,
    MOMENT,
    NO_UNIT,
    POWER,
    PURE,
    STRESS,
    TEMPERATURE,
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
_FORCES = {"si": ("N", "kN"), "us": ("lb", "kip")}
_LENGTHS = {"si": ("m", "mm"), "us": ("ft", "in")}
_FOR_STRESS = {("N", "m"), ("N", "mm"), ("kN", "m"), ("lb", "in"), ("kip", "in"), ("lb", "ft"), ("kip", "ft")}
_WEIGHTS = ("kgf", "tf", "tonf")
_FOR_STRESS |= {(force, length) for force in _WEIGHTS for length in ("mm", "cm", "m")}
_COMFORTABLE = (0.1, 10_000)


def _names(units: Iterable[Unit], dim: Dim) -> list[str]:
    return [name for each in units for name, _ in each.factors if UNITS[name].dim == dim]


def _native(units: Iterable[Unit], system: str) -> tuple[Unit, ...]:
    return tuple(
        each for each in units if all(UNITS[name].system in ("", system) for name, _ in each.factors)
    )


def _telling(units: Sequence[Unit]) -> Sequence[Unit]:
    """The units that tell which system is in use. A temperature does so only where nothing else does."""
    return [each for each in units if each.system and (each.dim.force or each.dim.length)] or units


class Display:
    """`seen` are the units that the author typed, in order.

    `system` is `si` or `us`. If it is empty, each line follows its own operands, and a line that mixes the
    two follows the majority of the problem.
    """

    def __init__(self, seen: Sequence[Unit], system: str, digits: int) -> None:
        votes = Counter(each.system for each in _telling(seen) if each.system)
        self.system = system or (votes.most_common(1)[0][0] if votes else "si")
        self.digits = digits
        self._fixed = bool(system)
        self._seen = tuple(seen)
        self.default = _habit(self._seen, self.system)

    def line_system(self, operands: Iterable[Unit], result: Dim = PURE) -> UnitSystem:
        """The units in which a line with these operands is worked: their own, if those fit together."""
        dimensional = tuple(each for each in operands if each.dim)
        own = {each.system for each in _telling(dimensional)} - {""}
        system = own.pop() if len(own) == 1 and not self._fixed else self.system
        fine = "mm" in _names(self._seen, LENGTH)
        return _line_system(dimensional, result == STRESS, system, _habit(self._seen, system), fine)

    def natural(self, dim: Dim, value: Number, line: UnitSystem | None = None) -> Unit:
        """The unit in which a reader expects this result."""
        if not dim:
            return NO_UNIT
        options = _options(self._seen, dim, line or self.default)
        low, high = _COMFORTABLE
        return next((each for each in options if low <= magnitude(value) / each.scale < high), options[0])


@lru_cache(maxsize=256)
def _habit(seen: tuple[Unit, ...], system: str) -> UnitSystem:
    """The force and the length that the author mostly uses for loads and spans."""
    seen = _native(seen, system)
    forces = Counter(_names(seen, FORCE))
    implied = "lb" if "psi" in _names(seen, STRESS) else _FORCES[system][1]
    long, short = _LENGTHS[system]
    spans = _names((each for each in seen if each.dim.length in (-1, 1)), LENGTH)
    return UnitSystem(
        forces.most_common(1)[0][0] if forces else implied,
        long if long in spans or not _names(seen, LENGTH) else short,
        next(iter(_names(seen, TEMPERATURE)), "degF" if system == "us" else "K"),
    )


@lru_cache(maxsize=1024)
def _options(seen: tuple[Unit, ...], dim: Dim, line: UnitSystem) -> list[Unit]:
    """The units that suit a dimension, the best first."""
    system = UNITS[line.force].system
    habit, worked = _habit(seen, system), line.unit_of(dim)
    ladder = [unit(name) for name in _LADDERS[system].get(dim, "").split()]
    typed = [each for each in _native(seen, system) if each.dim == dim]
    if dim == RATE:
        counts_alike = {"Hz": cycles_in, "rad/s": radians_in}.get(line.rate)
        return [*(each for each in typed if counts_alike and counts_alike(each)), unit(line.rate or "/s")]
    if dim == LENGTH:
        return [worked, *ladder]
    if dim == LENGTH**dim.length and dim.length > 1:
        small = unit(_LENGTHS[system][1]) ** dim.length
        return (
            [small]
            if dim.length > 2 and system == "us"
            else [worked, small]
            if worked == small or dim.length == 2
            else [small]
        )
    if dim == STRESS:
        if habit.force in _WEIGHTS:
            return [*typed, worked]
        return ladder if system == "si" else [*([worked] if worked in ladder else []), *typed, *ladder]
    if dim == FORCE:
        return [habit.unit_of(dim), *ladder]
    if dim == MOMENT:
        arm = unit(line.length if system == "us" else "m")
        return [*typed, *(force * arm for force in _options(seen, FORCE, line))]
    return [*typed, *ladder, UnitSystem(habit.force, line.length, line.temperature).unit_of(dim), worked]


@lru_cache(maxsize=1024)
def _line_system(
    operands: tuple[Unit, ...], gives_stress: bool, system: str, habit: UnitSystem, has_mm: bool
) -> UnitSystem:
    native = _native(operands, system)
    forces, lengths, stresses = (_names(native, dim) for dim in (FORCE, LENGTH, STRESS))
    # A temperature may be a reading, which no factor converts. So the coefficient beside it is converted.
    temperatures = (each for each in operands if each.dim == TEMPERATURE)
    temperature = next(iter(_names([*temperatures, *native], TEMPERATURE)), habit.temperature)
    if not any(each.dim.force for each in operands):
        counts = Counter(lengths)
        long, short = _LENGTHS[system]
        foreign = [UNITS[name].scale for name in _names(operands, LENGTH)]
        alike = (short if min(foreign) < 0.1 else long) if foreign else habit.length
        commonest = min(counts, key=lambda name: (-counts[name], UNITS[name].scale), default=alike)
        return UnitSystem(habit.force, "in" if "in" in counts else commonest, temperature)
    rescaled = gives_stress and bool(stresses) and len(set(operands)) == 1
    for length in dict.fromkeys([*lengths, habit.length, *_LENGTHS[system]]):
        for force in dict.fromkeys([*forces, *_FORCES[system]]):
            candidate = UnitSystem(force, length, temperature)
            usual = rescaled or not (stresses or gives_stress) or (force, length) in _FOR_STRESS
            if usual and all(candidate.unit_of(each.dim).scale == each.scale for each in operands):
                return candidate
    inertial = any(each.dim.time for each in operands)
    if system == "us":
        heavy = not inertial and "psi" not in stresses and ("ksi" in stresses or "kip" in forces)
        fine = "in" in lengths or {"psi", "ksi", "Msi"} & set(stresses) or len(native) < len(operands)
        return UnitSystem(
            "kip" if heavy else "lb", "in" if fine and (stresses or not inertial) else "ft", temperature
        )
    if not inertial and (
        {"mm", "cm"} & set(lengths) or (stresses and (has_mm or len(stresses) == len(operands)))
    ):
        return UnitSystem("N", "mm", temperature)
    statics = set(forces) == {"kN"} and not (stresses or gives_stress or inertial)
    return UnitSystem("kN" if statics else "N", "m", temperature)
