"""Converting quantities between our units and Pint's."""

from functools import cache
from typing import Any

import pint

from mathsolve.errors import InputError
from mathsolve.maths.units import UNITS, Unit

# Pint reads these as a mass or as a temperature on a scale, or does not know them.
_IN_PINT = {
    "lb": "lbf",
    "short_ton": "short_ton_force",
    "ton": "short_ton_force",
    "long_ton": "long_ton_force",
    "tonf": "metric_ton_force",
    "tf": "metric_ton_force",
    "rev": "revolution",
    "microstrain": "ppm",
    "Msi": "Mpsi",
    "psf": "lbf/ft**2",
    "ksf": "kip/ft**2",
    "plf": "lbf/ft",
    "klf": "kip/ft",
    "pcf": "lbf/ft**3",
    "degC": "delta_degC",
    "degF": "delta_degF",
    "%": "percent",
}


def _registry() -> Any:
    return pint.get_application_registry()  # type: ignore[no-untyped-call]


def to_pint(value: float, unit: Unit) -> Any:
    spelling = "*".join(f"({_IN_PINT.get(name, name)})**({power})" for name, power in unit.factors)
    return _registry().Quantity(value, spelling)


def from_pint(value: Any) -> tuple[object, str]:
    """The magnitude and our spelling of the unit. One that we lack is converted to SI base units."""
    quantity = value if isinstance(value, pint.Quantity) else 1 * value
    if any(name in ("degree_Celsius", "degree_Fahrenheit") for name, _ in quantity.unit_items()):
        remedy = "Give a difference, in delta_degC, delta_degF or K."
        raise InputError(f"{quantity} is a temperature on a scale", None, remedy)
    for each in (quantity, quantity.to_base_units()):
        factors: list[tuple[str, Any]] = list(each.unit_items())
        if all(name in _ours() and power == int(power) for name, power in factors):
            unit = Unit(tuple((_ours()[name], int(power)) for name, power in factors))
            return each.magnitude, str(unit) if unit else ""
    raise InputError(f"the unit of {quantity} has no counterpart in a problem", None, "Use mechanical units.")


@cache
def _ours() -> dict[str, str]:
    """Our name for each of Pint's full names."""
    simple = (name for name in UNITS if "/" not in _IN_PINT.get(name, name))
    return {_registry().get_name(_IN_PINT.get(name, name)): name for name in simple}
