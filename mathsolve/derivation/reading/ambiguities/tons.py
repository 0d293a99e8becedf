"""Which ton is meant: the short one of 2000 lb, the long one of 2240 lb, or the metric one of 1000 kgf."""

from mathsolve.derivation.reading.ambiguities.reading import Reading
from mathsolve.errors import InputError, Position
from mathsolve.maths.expr import Num
from mathsolve.maths.units import UNITS, Unit
from mathsolve.problem.model import OpenSymbol

_CHOICE = "tf for 1000 kgf, short_ton for 2000 lb or long_ton for 2240 lb"


def look(reading: Reading) -> None:
    derivation = reading.derivation
    problem = derivation.problem
    asked = [(find.unit, find.where) for find in problem.find if find.unit]
    if not any(_has(unit, "ton", "tonf") for unit in (*derivation.seen, *(unit for unit, _ in asked))):
        return
    typed: list[tuple[Unit, Position]] = [
        *((n.unit, each.where) for each in reading.written for n in each.expr.walk() if isinstance(n, Num)),
        *((given.value.unit, given.where) for given in problem.givens if isinstance(given.value, OpenSymbol)),
    ]
    of_givens = _systems(*derivation.seen)
    of_file = of_givens or _systems(*(unit for unit, _ in asked)) or {problem.units}
    for unit, where in [*typed, *asked]:
        own = _systems(unit)
        if _has(unit, "ton") and "si" in (own or of_file):
            reading.warn(where, f"ton is read as the US ton of 2000 lb, or 8.896 kN; write {_CHOICE}")
        if _has(unit, "tonf") and "us" in (own or of_file):
            raise InputError("tonf is ambiguous beside US units", where, f"Write {_CHOICE}.")
        if _has(unit, "tonf") and not (own or of_givens):
            reading.warn(where, f"tonf is read as the metric ton of 9.807 kN; write {_CHOICE}")


def _has(unit: Unit, *names: str) -> bool:
    return any(name in names for name, _ in unit.factors)


def _systems(*units: Unit) -> set[str]:
    """The systems that some units belong to, leaving aside the tons in doubt."""
    return {
        UNITS[name].system for unit in units for name, _ in unit.factors if name not in ("ton", "tonf")
    } - {""}
