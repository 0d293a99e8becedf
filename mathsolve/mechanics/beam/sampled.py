"""A beam solved anew for each of many samples at once, whatever the order of its loads and supports.

Every array has one entry per sample. Positions are shares of the beam's length, so that the equations are
well scaled, and slopes and deflections are times EI.
"""

from collections.abc import Callable, Mapping, Sequence
from math import factorial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mathsolve.maths.expr import Expr
from mathsolve.mechanics.beam.model import Beam, Level
from mathsolve.mechanics.member.model import Side
from mathsolve.mechanics.plane import model as plane

Array = NDArray[Any]

_BISECTIONS = 16


class _Term(NamedTuple):
    """size <x - at>^order / order! in the bending moment."""

    size: Array | float
    at: Array
    order: int


def _total(terms: Sequence[_Term], level: int, x: Array, side: Side = "right") -> Array:
    total = np.zeros_like(x)
    for size, at, order in terms:
        if (n := order + level) > 0:
            total = total + size / factorial(n) * np.maximum(x - at, 0) ** n
        elif n == 0:
            total = total + size * (x >= at if side == "right" else x > at)
    return total


class SampledBeam:
    """`values` holds the positions and the loads, and the stiffness and the settlements if they matter.

    A load that falls beyond an end acts at that end. Results are NaN for a beam that has no length.
    """

    def __init__(self, beam: Beam, values: Mapping[Expr, Array]) -> None:
        self._beam, self._values = beam, values
        points = [values[each.at] for each in beam.stations if each.name]
        self._start = np.min(points, axis=0)
        self._length = np.where(points[-1] > points[0], np.max(points, axis=0) - self._start, np.nan)
        self._rigidity = values.get(beam.rigidity, 1.0) if beam.rigidity else 1.0
        self._places = {place: self._share(values[place]) for place in beam.positions}
        self._terms = [term for load in beam.applied for term in self._load_terms(load)]
        self._reactions = self._solved()
        self._terms += self._reactions

    def _share(self, at: Array) -> Array:
        return np.asarray(np.clip((at - self._start) / self._length, 0, 1))

    def _load_terms(self, load: plane.Load[Any]) -> list[_Term]:
        values, places = self._values, self._places
        if isinstance(load, plane.Couple):
            return [_Term(values[load.size] * (-1 if load.ccw else 1), places[load.at.at], 0)]
        up = values[load.direction.y]
        if isinstance(load, plane.Force):
            return [_Term(up * values[load.size] * self._length, places[load.at.at], 1)]
        a, b = places[load.start.at], places[load.end.at]
        first, last = (up * values[w] * np.sign(b - a) * self._length**2 for w in (load.first, load.last))
        terms = [_Term(first, a, 2), _Term(-last, b, 2)]
        if load.first == load.last:
            return terms
        rate = np.where(a == b, 0, (last - first) / (b - a))
        return [*terms, _Term(rate, a, 3), _Term(-rate, b, 3)]

    def _solved(self) -> list[_Term]:
        """The forces at the bearings, the couples at the clamps, the kinks at the hinges, two constants."""
        beam, zero = self._beam, np.zeros_like(self._length)
        at = [self._places[each.at] for each in beam.stations]
        held, clamps, hinges = [each.at.index for each in beam.bearings], sorted(beam.clamps), beam.hinges
        unknowns = [
            _Term(1.0, at[index], order)
            for indices, order in ((held, 1), (clamps, 0), (hinges, -1))
            for index in indices
        ] + [_Term(1.0, zero, -1), _Term(1.0, zero, -2)]
        sunk = {index: self._values.get(each, zero) for index, each in beam.settlements.items()}
        scale = self._rigidity / self._length**2
        conditions = [
            (Level.SHEAR, zero + 1, zero),
            (Level.MOMENT, zero + 1, zero),
            *((Level.MOMENT, at[index], zero) for index in hinges),
            *((Level.SLOPE, at[index], zero) for index in clamps),
            *((Level.DEFLECTION, at[index], sunk.get(index, zero) * scale) for index in held),
        ]
        rows = [[_total([each], level, x) for each in unknowns] for level, x, _ in conditions]
        matrix: Array = np.moveaxis(np.array(rows), -1, 0)
        right = np.array([wanted - _total(self._terms, level, x) for level, x, wanted in conditions]).T
        failed = ~np.isfinite(np.linalg.slogdet(matrix)[1])
        matrix[failed], right[failed] = np.eye(len(unknowns)), np.nan
        sizes = np.linalg.solve(matrix, right[..., None])[..., 0].T
        return [each._replace(size=size) for each, size in zip(unknowns, sizes, strict=True)]

    def _unscaled(self, level: Level, value: Array) -> Array:
        value = value * self._length ** int(level)
        return np.asarray(value / self._rigidity if level > Level.MOMENT else value)

    def force(self, index: int) -> Array:
        """The upward reaction at a station."""
        held = [each.at.index for each in self._beam.bearings]
        return np.asarray(self._reactions[held.index(index)].size / self._length)

    def couple(self, index: int) -> Array:
        """The counter-clockwise reaction at a station."""
        number = len(self._beam.bearings) + sorted(self._beam.clamps).index(index)
        return -np.asarray(self._reactions[number].size)

    def value(self, level: Level, at: Expr, side: Side) -> Array:
        """At an end of the beam, the value just inside it."""
        x = self._share(self._values[at])
        on_right = x < 1 if side == "right" else x == 0
        sides = _total(self._terms, level, x, "right"), _total(self._terms, level, x, "left")
        return self._unscaled(level, np.where(on_right, *sides))

    def extreme(self, level: Level, kind: str) -> Array:
        """Over the ends of every segment and its turning points. `kind` is max, min or peak."""
        ends = np.sort(list(self._places.values()), axis=0)
        left, lengths = ends[:-1], np.diff(ends, axis=0)
        degree = max(term.order for term in self._terms) + level
        terms = [_total(self._terms, level - k, left) / factorial(k) for k in range(degree + 1)]
        found = _horner(terms, _monotone_marks(terms, lengths))
        merit = abs(found) if kind == "peak" else found if kind == "max" else -found
        best = np.where(lengths == 0, -np.inf, merit).max(axis=(0, 1))
        return self._unscaled(level, -best if kind == "min" else best)


def _horner(terms: Sequence[Array], x: Array) -> Array:
    total = terms[-1] + 0 * x
    for term in terms[-2::-1]:
        total *= x
        total += term
    return np.asarray(total)


def _monotone_marks(terms: Sequence[Array], lengths: Array) -> Array:
    """Distances from 0 to `lengths`, along a new first axis, between which a polynomial does not turn."""
    ends = np.array([0 * lengths, lengths])
    if len(terms) <= 2:
        return ends
    rate = [k * term for k, term in enumerate(terms)][1:]
    marks = _monotone_marks(rate, lengths)
    low, step = marks[:-1], np.diff(marks, axis=0)
    sign = np.sign(_horner(rate, marks[1:]) - _horner(rate, low))
    for _ in range(_BISECTIONS if len(rate) > 2 else 0):
        step = step / 2
        low = low + step * (sign * _horner(rate, low + step) < 0)
    before, after = _horner(rate, low), _horner(rate, low + step)
    share = np.clip(before / np.where(before == after, np.inf, before - after), 0, 1)
    return np.concatenate([ends[:1], low + share * step, ends[1:]])


def for_samples(
    beam: Beam, inputs: Sequence[Expr], read: Callable[[SampledBeam], Array], *values: Array | float
) -> Array:
    """What `read` takes from the solved beam, for values of the `inputs` that are arrays of any one shape."""
    arrays = np.broadcast_arrays(*(np.asarray(each, float) for each in values))
    with np.errstate(all="ignore"):
        solved = SampledBeam(beam, {key: each.ravel() for key, each in zip(inputs, arrays, strict=True)})
        return np.asarray(read(solved)).reshape(arrays[0].shape)
