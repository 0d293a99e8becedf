"""The self-check of a column: its results against the differential equation and each theory's conditions."""

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress

from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.errors import InputError
from mathsolve.maths.expr import Expr, Sym
from mathsolve.maths.functions import MathsError
from mathsolve.mechanics.column.buckling import Buckling
from mathsolve.mechanics.column.marching import ERROR, end_moment_share, first_buckles_at
from mathsolve.mechanics.column.model import ColumnModel, Plane

_PINNED = ("pinned", "pinned")
_ROUNDED_FACTOR = 1.5e-3  # K = 0.7 stands for 0.6992.
_EXACT = 1e-7

Value = Callable[[Expr], float]


def add_check(step: Step, column: ColumnModel, buckling: Buckling, results: Mapping[str, Sym]) -> None:
    """At the end, with what has been solved for, and stand-ins for any symbols that are left.

    `results` are those of `y_max`, `sigma_max`, `P_Y` and `FS` that are defined.
    """
    # The load at first yield is a root, which is not worth finding only to check it.
    unused = () if step.wants("P_Y") or step.wants("FS") or not column.imperfect else ("P_Y", "FS")
    used = {name: symbol for name, symbol in results.items() if name not in unused}
    subject = f"column {step.label}" if step.label else "the column"

    def look(_: Writer) -> None:
        # A value that cannot be worked out is reported by the line that needs it, if any does.
        with suppress(MathsError, InputError, ArithmeticError):
            value = _values(step, column)
            if all(value(each) > 0 for each in column.inputs):
                step.check(
                    f"the critical load of {subject} agrees with a numerical solution of its differential "
                    "equation",
                    all(_buckling(column, buckling, value)),
                )
                if found := list(_under_load(column, buckling, used, value)):
                    step.check(f"the results for {subject} under load meet their definitions", all(found))

    step.at_end(look)


def _values(step: Step, column: ColumnModel) -> Value:
    scope = step.scope
    flaws = [plane.imperfection.size for plane in column.planes if plane.imperfection]
    symbolic = any(map(scope.free, (*column.inputs, *flaws)))
    value = scope.samples.evaluator(scope.samples.point()) if symbolic else scope.value
    return lambda expr: float(value(expr))


def _same(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=_EXACT)


def _buckles(column: ColumnModel, plane: Plane, k: float, value: Value) -> bool:
    """Whether k = √(P/EI) is that of the first mode. A factor K stands for a pinned column of length KL."""
    if plane.ends is None:
        return first_buckles_at(_PINNED, round(k * value(plane.K) * value(plane.length), 6))
    ends = plane.ends.base, plane.ends.top
    rounded = ends == ("fixed", "pinned") and not column.derived
    return first_buckles_at(ends, round(k * value(plane.length), 6), _ROUNDED_FACTOR if rounded else ERROR)


def _buckling(column: ColumnModel, buckling: Buckling, value: Value) -> Iterator[bool]:
    E, A = value(column.E), value(column.A) if column.A else math.nan
    strength = value(column.yield_stress) if column.yield_stress else math.nan
    for plane, symbol in buckling.loads.items():
        I, load, elastic = value(plane.I), value(symbol), True
        yield load > 0
        if plane in buckling.ratios:
            slenderness = value(buckling.ratios[plane])
            yield _buckles(column, plane, math.pi / slenderness * math.sqrt(A / I), value)
            # A parabola σ_Y − bλ² touches Euler's curve if σ_Y² = 4bπ²E, and it does so at half of σ_Y.
            euler = E * (math.pi / slenderness) ** 2
            elastic = not column.uses_johnson or euler <= strength / 2
            yield elastic or abs(4 * euler * (strength - load / A) - strength**2) <= _EXACT * euler * strength
        yield not elastic or _buckles(column, plane, math.sqrt(load / (E * I)), value)
    critical = value(buckling.load)
    yield _same(critical, min(map(value, buckling.loads.values())))
    if buckling.stress and buckling.slenderness:
        yield _same(value(buckling.stress) * A, critical)
        yield _same(value(buckling.slenderness), max(map(value, buckling.ratios.values())))
    if buckling.transition:
        yield first_buckles_at(_PINNED, round(value(buckling.transition) * math.sqrt(strength / 2 / E), 6))


def _under_load(
    column: ColumnModel, buckling: Buckling, results: Mapping[str, Sym], value: Value
) -> Iterator[bool]:
    plane, load = column.imperfect, value(column.load) if column.load else math.nan
    if "FS" in results:
        yield _same(value(results["FS"]) * load, value(results["P_Y"] if plane else buckling.load))
    if plane is None or plane.imperfection is None:
        return
    flaw, I = plane.imperfection, value(plane.I)
    size, stiffness = value(flaw.size), value(column.E) * I
    half_wave = value(plane.K) * value(plane.length)

    def straight_share(P: float) -> float:
        """The moment that P would cause if the column did not deflect, over that which it does cause."""
        if flaw.kind == "eccentricity":
            return end_moment_share(math.sqrt(P / stiffness) * half_wave / 2)
        # The deflection that is added to a sine bow has the curvature M/EI.
        return 1 - P / stiffness * (half_wave / math.pi) ** 2

    def is_peak_stress(P: float, stress: float) -> bool:
        assert column.A is not None
        axial = P / value(column.A)
        bending = axial * size if flaw.c is None or flaw.kind == "eta" else P * size * value(flaw.c) / I
        return abs((stress - axial) * straight_share(P) - bending) <= ERROR * stress

    if "P_Y" in results and column.yield_stress:
        first_yield = value(results["P_Y"])
        yield 0 < first_yield <= value(buckling.loads[plane]) * (1 + _EXACT)
        yield is_peak_stress(first_yield, value(column.yield_stress))
    if load < value(buckling.load) * (1 - _EXACT):
        if "y_max" in results:
            offset = size + value(results["y_max"])
            yield abs(offset * straight_share(load) - size) <= ERROR * abs(offset)
        if "sigma_max" in results:
            yield is_peak_stress(load, value(results["sigma_max"]))
