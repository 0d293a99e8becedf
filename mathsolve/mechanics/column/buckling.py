"""The critical load in each plane, by Euler or by Johnson, and the plane that governs."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

from mathsolve.derivation.definition import Branch, Telling
from mathsolve.derivation.step import Step
from mathsolve.document.prose import prose
from mathsolve.maths.expr import PI, Expr, Mul, Sym, call, cases, lift, rel, sqrt
from mathsolve.mechanics.column.model import ColumnModel, Plane

_EULER = Branch(
    "Euler", "the column is slender and Euler's formula applies", heading="Trial with Euler's formula"
)
_JOHNSON = Branch(
    "Johnson",
    "the column is of intermediate length and Johnson's formula applies",
    heading="Trial with Johnson's formula",
)


@dataclass(frozen=True)
class Buckling:
    """`loads` is the critical load of each plane and `ratios` its slenderness, if the area is known.

    `radius` gives a plane's radius of gyration.
    """

    load: Sym
    loads: dict[Plane, Sym]
    ratios: dict[Plane, Sym]
    radius: Callable[[Plane], Expr]
    stress: Sym | None = None
    slenderness: Sym | None = None
    transition: Sym | None = None


def euler_load(E: Expr, plane: Plane) -> Expr:
    return PI**2 * E * plane.I / (plane.K * plane.length) ** 2


def johnson_load(yield_stress: Expr, A: Expr, slenderness: Expr, transition: Expr) -> Expr:
    return yield_stress * A * (1 - Mul((lift(1) / 2, (slenderness / transition) ** 2)))


def load_heading(step: Step, column: ColumnModel) -> str:
    """The factor of safety of a straight column is one line, which shares the heading of its load."""
    has_factor = column.load and step.wants("FS") and not column.imperfect
    return "Critical load and factor of safety" if has_factor else "Critical load"


def define_buckling(step: Step, column: ColumnModel, before: Callable[[Plane], None]) -> Buckling:
    """`before` is called at the place where the working of each plane begins."""
    A, planes = column.A, column.planes
    radius = cache(lambda plane: _radius(step, column, plane))
    transition = None
    ratios, loads = {}, {}
    for plane in planes:
        before(plane)
        if A:
            ratios[plane] = _slenderness(step, column, plane, radius(plane))
        transition = transition or _transition(step, column)
        loads[plane] = _load(step, column, plane, ratios.get(plane), transition)
    load = _governing(
        step,
        "P_cr",
        "min",
        loads,
        Telling(
            column.heading(load_heading(step, column)), timing="known", try_each=True, means="critical load"
        ),
    )
    if A is None:
        for name in ("sigma_cr", "lambda"):
            step.withhold(name, f"{name} needs the column's area", "Add A to the column.")
        return Buckling(load, loads, ratios, radius)
    slenderness = _governing(
        step,
        "lambda",
        "max",
        ratios,
        Telling(column.heading("Slenderness"), timing="known", means="slenderness"),
    )
    stress = step.define(
        "sigma_cr", load / A, Telling(timing="known", means="critical stress"), positive=True
    )
    return Buckling(load, loads, ratios, radius, stress, slenderness, transition)


def _about(noun: str, plane: Plane) -> str:
    return f"{noun} about the {plane.axis} axis" if plane.axis else noun


def _radius(step: Step, column: ColumnModel, plane: Plane) -> Expr:
    """The section's own radius of gyration if it is the same thing, else one of the column's."""
    assert column.A is not None
    formula = sqrt(plane.I / column.A)
    same = next((each for each in step.scope.definitions.values() if each.formula == formula), None)
    if same:
        return same.symbol
    if step.names.is_taken(step.labelled(plane.named("r"))):
        return formula
    telling = Telling(column.plane_heading(plane, "Slenderness"), plane.restraint, timing="known")
    if column.imperfect and not plane.axis and not step.wants("lambda"):
        telling = Telling(timing="demand")
    return step.local(plane.named("r"), formula, telling)


def _slenderness(step: Step, column: ColumnModel, plane: Plane, radius: Expr) -> Sym:
    telling = Telling(
        column.plane_heading(plane, "Slenderness"),
        plane.restraint,
        timing="known",
        means=_about("slenderness", plane),
    )
    return step.define(plane.named("lambda"), plane.K * plane.length / radius, telling, positive=True)


def _transition(step: Step, column: ColumnModel) -> Sym | None:
    if column.yield_stress is None:
        step.withhold("lambda_c", "lambda_c needs the yield stress", "Add yield to the column.")
        return None
    first = column.planes[0]
    alone = step.scope.pending(first.I * first.length)
    heading = (
        column.heading("Transition slenderness") if alone else column.plane_heading(first, "Slenderness")
    )
    telling = Telling(heading, timing="known", means="transition slenderness")
    return step.define("lambda_c", sqrt(2 * PI**2 * column.E / column.yield_stress), telling, positive=True)


def _load(
    step: Step, column: ColumnModel, plane: Plane, slenderness: Sym | None, transition: Sym | None
) -> Sym:
    formula = euler_load(column.E, plane)
    telling = Telling(
        column.plane_heading(plane, load_heading(step, column)),
        plane.restraint,
        timing="known",
        means=_about("critical load", plane),
    )
    if column.uses_johnson:
        assert column.yield_stress and column.A and slenderness and transition
        inelastic = johnson_load(column.yield_stress, column.A, slenderness, transition)
        formula = cases((formula, rel(slenderness, ">=", transition)), (inelastic, None))
        untitled = tuple(replace(each, heading="") for each in (_EULER, _JOHNSON))
        telling = replace(telling, branches=untitled if plane.axis else (_EULER, _JOHNSON))
    return step.define(plane.named("P_cr"), formula, telling, positive=True)


def _governing(step: Step, name: str, extreme: str, values: dict[Plane, Sym], telling: Telling) -> Sym:
    """The least or the greatest over the planes. A lone plane's value is the column's."""
    planes, symbols = list(values), list(values.values())
    if not planes[0].axis:
        return symbols[0]
    if len(planes) == 1:
        return step.define(name, symbols[0], replace(telling, try_each=False), positive=True)
    branches = tuple(
        Branch(
            f"{plane.axis} axis",
            prose("the column buckles about the {} axis", Sym(plane.axis)),
            heading=step.scope.definitions[symbol].telling.heading,
        )
        for plane, symbol in values.items()
    )
    return step.define(name, call(extreme, *symbols), replace(telling, branches=branches), positive=True)
