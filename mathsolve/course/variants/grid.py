"""The `vary` of a problem: its ranges and lists, and every combination of their values by an index."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from mathsolve.errors import Position, suggestion
from mathsolve.maths.expr import Num
from mathsolve.maths.units import PURE, Dim, Unit, describe
from mathsolve.problem.fields import Field
from mathsolve.problem.model import Problem, Random, Word
from mathsolve.problem.names import normal_name
from mathsolve.problem.numbers import exactly
from mathsolve.problem.quantities import Warn, parse_quantity
from mathsolve.problem.reader import with_givens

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


def _read_range(name: str, field: Field, dim: Dim, warn: Warn) -> Range:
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


@dataclass(frozen=True)
class Choices:
    """A list of values for one given, or of rows of values for several that vary together."""

    names: tuple[str, ...]
    rows: tuple[tuple[Field, ...], ...]

    @property
    def size(self) -> int:
        return len(self.rows)

    def values(self, index: int) -> tuple[Field, ...]:
        return self.rows[index]


@dataclass(frozen=True)
class Grid:
    """An axis for each line of `vary`, sorted by name so that the order of the lines changes no variant."""

    axes: tuple[Range | Choices, ...] = ()

    @property
    def size(self) -> int:
        return math.prod(axis.size for axis in self.axes)

    def values(self, index: int) -> dict[str, Field]:
        values: dict[str, Field] = {}
        for axis in self.axes:
            index, own = divmod(index, axis.size)
            values.update(zip(axis.names, axis.values(own), strict=True))
        return values


def read_grid(problem: Problem, dims: Mapping[str, Dim], warn: Warn, fixed: Collection[str] = ()) -> Grid:
    """`dims` holds the dimension of each given that is no keyword. The givens in `fixed` do not vary."""
    axes: list[Range | Choices] = []
    lines: dict[str, int] = {}
    entries = problem.vary.items() if problem.vary else ()
    for key, field in (pair for entry in entries for pair in entry.pairs()):
        names = _names(key, problem, lines)
        if field.entries is not None and len(names) == 1:
            _check_numeric(problem, names[0], field)
            axis: Range | Choices = _read_range(names[0], field, dims.get(names[0], PURE), warn)
        else:
            axis = _choices(problem, names, field, warn)
        if isinstance(axis, Choices) and set(names).intersection(fixed):
            axis = _without(problem, axis, fixed)
        if set(names).difference(fixed):
            axes.append(axis)
    return Grid(tuple(sorted(axes, key=lambda axis: min(axis.names))))


def _names(key: Field, problem: Problem, lines: dict[str, int]) -> tuple[str, ...]:
    givens = [given.name for given in problem.givens]
    whole = normal_name(key.text())
    names = (whole,) if whole in givens else tuple(map(normal_name, whole.strip("()").split(",")))
    for name in names:
        if name not in givens:
            known = f"The givens are {', '.join(givens)}." if givens else "This problem has no givens."
            cause = f"vary names '{name}', which is not a given"
            raise key.error(cause, suggestion(name, givens, known))
        if name in lines:
            raise key.error(f"{name} is varied twice: it is already on line {lines[name]}", "Keep one.")
        lines[name] = key.where.line
    return names


def _check_numeric(problem: Problem, name: str, field: Field) -> None:
    value = next(given.value for given in problem.givens if given.name == name)
    if isinstance(value, Word):
        remedy = f"List its values, as in {name}: [{value.text}, ...]."
        raise field.error(f"{name} is a keyword, so it has no range", remedy)
    if isinstance(value, Random):
        remedy = f"Give its mean a name of its own, as in {name}: normal(mu_{name}, cov=0.1), and vary that."
        raise field.error(f"{name} is a random variable, so it has no range", remedy)


def _choices(problem: Problem, names: tuple[str, ...], field: Field, warn: Warn) -> Choices:
    label = ", ".join(names)
    if not field.elements:
        is_list = field.elements is not None
        cause = f"the list for {label} is empty" if is_list else f"{label} has no list of values"
        single = f"Write {label}: [first, second], or {label}: {{from: ..., to: ..., step: ...}}."
        raise field.error(cause, single if len(names) == 1 else _linked_form(names))
    rows: dict[object, tuple[Field, ...]] = {}
    for element in field.elements:
        row = element.items()
        if len(row) != len(names):
            many, few = f"this row has {len(row)} values for {label}", f"this row lacks values for {label}"
            raise element.error(many if row[1:] else few, _linked_form(names))
        row = tuple(replace(value, key=name) for name, value in zip(names, row, strict=True))
        for warning in with_givens(problem, dict(zip(names, row, strict=True))).warnings:
            warn(warning)
        if rows.setdefault(_identity(problem, names, row), row) is not row:
            typed = ", ".join(value.text() for value in row)
            cause = f"the list for {label} holds {typed} twice"
            raise element.error(cause, "Variants are distinct: keep one.")
    return Choices(names, tuple(rows.values()))


def _linked_form(names: tuple[str, ...]) -> str:
    return f"Give a list of rows, each with one value for each name: [[{', '.join(names)}], ...]."


def _identity(problem: Problem, names: tuple[str, ...], row: tuple[Field, ...]) -> object:
    """A key that is equal for rows that differ only in their spelling or their units."""
    givens = with_givens(problem, dict(zip(names, row, strict=True))).givens
    return tuple(
        value.si if isinstance(value, Num) else value.text.casefold() if isinstance(value, Word) else value
        for value in (given.value for given in givens if given.name in names)
    )


def _without(problem: Problem, axis: Choices, fixed: Collection[str]) -> Choices:
    names = tuple(name for name in axis.names if name not in fixed)
    rows = (tuple(value for value in row if value.key in names) for row in axis.rows)
    return Choices(names, tuple({_identity(problem, names, row): row for row in rows}.values()))
