"""The `vary` of a problem: every combination of its values, each with an index."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from mathsolve.course.ranges import Range, read_range
from mathsolve.errors import suggestion
from mathsolve.maths.expr import Num
from mathsolve.maths.units import PURE, Dim
from mathsolve.problem.fields import Field
from mathsolve.problem.model import Problem, Random, Word
from mathsolve.problem.names import normal_name
from mathsolve.problem.quantities import Warn
from mathsolve.problem.reader import with_givens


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
    """The axes are sorted by name, so the order of the lines under `vary` does not change a variant."""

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
            axis: Range | Choices = read_range(names[0], field, dims.get(names[0], PURE), warn)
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
        cause = (
            f"{label} has no list of values" if field.elements is None else f"the list for {label} is empty"
        )
        single = f"Write {label}: [first, second], or {label}: {{from: ..., to: ..., step: ...}}."
        raise field.error(cause, single if len(names) == 1 else _linked_form(names))
    rows: dict[object, tuple[Field, ...]] = {}
    for element in field.elements:
        row = element.items()
        if len(row) != len(names):
            cause = (
                f"this row has {len(row)} values for {label}"
                if row[1:]
                else f"this row lacks values for {label}"
            )
            raise element.error(cause, _linked_form(names))
        row = tuple(replace(value, key=name) for name, value in zip(names, row, strict=True))
        for warning in with_givens(problem, dict(zip(names, row, strict=True))).warnings:
            warn(warning)
        if rows.setdefault(_identity(problem, names, row), row) is not row:
            typed = ", ".join(value.text() for value in row)
            raise element.error(
                f"the list for {label} holds {typed} twice", "Variants are distinct: keep one."
            )
    return Choices(names, tuple(rows.values()))


def _linked_form(names: tuple[str, ...]) -> str:
    return f"Give a list of rows, each with one value for each name: [[{', '.join(names)}], ...]."


def _identity(problem: Problem, names: tuple[str, ...], row: tuple[Field, ...]) -> object:
    """The same for rows that differ only in their spelling or their units."""
    givens = with_givens(problem, dict(zip(names, row, strict=True))).givens
    return tuple(
        value.si if isinstance(value, Num) else value.text.casefold() if isinstance(value, Word) else value
        for value in (given.value for given in givens if given.name in names)
    )


def _without(problem: Problem, axis: Choices, fixed: Collection[str]) -> Choices:
    names = tuple(name for name in axis.names if name not in fixed)
    rows = (tuple(value for value in row if value.key in names) for row in axis.rows)
    return Choices(names, tuple({_identity(problem, names, row): row for row in rows}.values()))
