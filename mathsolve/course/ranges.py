"""A range of `vary`, whose values are spelt as an author would have typed them."""

import math
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from mathsolve.errors import Position
from mathsolve.maths.expr import Num
from mathsolve.maths.units import Dim, Unit, describe
from mathsolve.problem.fields import Field
from mathsolve.problem.numbers import exactly
from mathsolve.problem.quantities import Warn, parse_quantity

_KEYS = ("from", "to", "step")


@dataclass(frozen=True)
class Range:
    """`size` values from `first`, all in `unit`.

    Each is typed as a vulgar fraction, or with at least `decimals` places before the power of ten `exponent`.
    """

    name: str
    where: Position
    first: Fraction
    step: Fraction
    size: int
    unit: Unit
    fractional: bool = False
    decimals: int = 0
    exponent: int = 0

    @property
    def names(self) -> tuple[str, ...]:
        return (self.name,)

    def values(self, index: int) -> tuple[Field, ...]:
        value = self.first + index * self.step
        digits = _mixed(value) if self.fractional else self._decimal(value)
        return (Field(self.where, self.name, f"{digits} {self.unit}" if self.unit else digits),)

    def _decimal(self, value: Fraction) -> str:
        whole, _, places = exactly(value / Fraction(10) ** self.exponent, "").text.partition(".")
        power = f"e{self.exponent}" if self.exponent and value else ""
        return f"{whole}.{places.ljust(self.decimals, '0')}".rstrip(".") + power


def read_range(name: str, field: Field, dim: Dim, warn: Warn) -> Range:
    """`{from:, to:, step:}` for a given of dimension `dim`. The end is included if a step lands on it."""
    keys = field.record(_KEYS, _KEYS)
    first, last, step = numbers = [parse_quantity(keys[key], warn) for key in _KEYS]
    for key, number in zip(_KEYS, numbers, strict=True):
        if number.unit.dim != dim and (number.value or number.unit):
            found = f"'{key}: {keys[key].text()}' is {describe(number.unit.dim)}"
            remedy = "Give it a unit of the same dimension." if dim else "Leave out the unit."
            raise keys[key].error(f"{name} is {describe(dim)}, but {found}", remedy)
    if step.value <= 0:
        remedy = "Let the range rise from its smallest value to its largest."
        raise keys["step"].error(f"the step of {name} must be positive, not {keys['step'].text()}", remedy)
    if _exact(last, step.unit) < _exact(first, step.unit):
        cause = f"the range of {name} is empty: it runs from {keys['from'].text()} to {keys['to'].text()}"
        raise field.error(cause, "Put the smaller value in from.")
    unit = _common_unit(name, keys, first, last, step)
    start, stride = _exact(first, unit), _exact(step, unit)
    size = math.floor((_exact(last, unit) - start) / stride + Fraction(1, 10**9)) + 1
    if size == 1 and last.si != first.si:
        cause = f"the step of {name}, {keys['step'].text()}, is longer than its whole range"
        raise keys["step"].error(cause, "Check its unit, or take a shorter step.")
    model = first if first.value and first.unit == unit else step if step.unit == unit else Num(start)
    mantissa, _, exponent = model.text.partition("e")
    fractional = any("/" in each.typed for each in (first, step))
    decimals = len(mantissa.partition(".")[2]) if mantissa.endswith("0") else 0
    return Range(name, field.where, start, stride, size, unit, fractional, decimals, int(exponent or 0))


def _common_unit(name: str, keys: dict[str, Field], first: Num, last: Num, step: Num) -> Unit:
    """That of the first value if the step is a short decimal in it, and else that of the step."""
    own = first.unit if first.value or first.unit else step.unit
    # A step of 5 with a range in degrees or percent would be 5 rad or 500 %.
    if bool(step.unit) == bool(own or last.unit):
        for unit in (own, step.unit):
            if all(each.unit == unit or _is_short(_exact(each, unit)) for each in (first, step)):
                return unit
    cause = f"steps of {keys['step'].text()} from {keys['from'].text()} do not give round values of {name}"
    raise keys["step"].error(cause, "Write from, to and step in the same unit.")


def _exact(number: Num, unit: Unit) -> Fraction:
    return Fraction(number.value if number.unit == unit else number.si / unit.scale)


def _is_short(value: Fraction) -> bool:
    digits = exactly(value, "").text
    return bool(digits) and len(Decimal(digits).normalize().as_tuple().digits) <= 8


def _mixed(value: Fraction) -> str:
    """`3/4`, `2` or `-1 1/8`."""
    whole, part = divmod(abs(value), 1)
    return "-" * (value < 0) + (" ".join(str(each) for each in (whole, part) if each) or "0")
