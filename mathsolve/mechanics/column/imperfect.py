"""A column that bends from the start: the secant formula for an eccentric load, Perry's for a bow."""

from mathsolve.derivation.definition import Guard, Telling
from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Prose, prose
from mathsolve.maths.expr import PI, ZERO, Expr, Mul, Root, Sym, call, eq, rel, sqrt
from mathsolve.mechanics.column.buckling import Buckling
from mathsolve.mechanics.column.model import ColumnModel, Imperfection, Plane


def secant(load: Expr, critical: Expr) -> Expr:
    return call("sec", Mul((PI / 2, sqrt(load / critical))))


def define_imperfect(step: Step, column: ColumnModel, buckling: Buckling) -> dict[str, Sym]:
    """Define what the keys allow of `y_max`, `sigma_max` and `P_Y`, and give those by name."""
    results: dict[str, Sym] = {}
    plane = column.imperfect
    if plane is None or plane.imperfection is None:
        for name in ("sigma_max", "y_max", "P_Y"):
            step.withhold(name, f"{name} belongs to an imperfect column", "Add eccentricity or bow, with c.")
        return results
    flaw, critical, load = plane.imperfection, buckling.loads[plane], column.load
    eccentric = flaw.kind == "eccentricity"
    heading = _heading(column, flaw)
    valid = _below_critical(step, load, buckling.load) if load else ()
    arm = flaw.size if flaw.kind == "eta" else flaw.c
    stress_ready = _can(step, "sigma_max", A=column.A, c=arm, load=load)
    yield_ready = _can(step, "P_Y", A=column.A, c=arm, **{"yield": column.yield_stress})
    ratio = _ratio(step, column, buckling, plane, flaw) if stress_ready or yield_ready else None
    if _can(step, "y_max", load=load, eccentricity=flaw.size if eccentric else None) and load:
        telling = Telling(heading, "The greatest deflection is", timing="known", means="greatest deflection")
        results["y_max"] = step.define(
            "y_max", flaw.size * (secant(load, critical) - 1), telling, valid=valid
        )
    A = column.A
    if ratio is None or A is None:
        return results

    def peak_stress(P: Expr) -> Expr:
        return Mul((P / A, 1 + (ratio * secant(P, critical) if eccentric else ratio / (1 - P / critical))))

    if stress_ready and load:
        say = "The greatest compressive stress, from the axial load and the bending that it causes, is"
        results["sigma_max"] = step.define(
            "sigma_max",
            peak_stress(load),
            Telling(heading, say, timing="known", means="greatest stress"),
            valid=valid,
        )
    if not yield_ready or column.yield_stress is None:
        return results
    if eccentric and not step.scope.open(ratio) and step.scope.value(ratio) == 0:
        say = "With no eccentricity the column stays straight until it yields or buckles."
        telling = Telling(column.heading("First yield"), say, timing="known", means="load at first yield")
        results["P_Y"] = step.define(
            "P_Y", call("min", column.yield_stress * A, critical), telling, positive=True
        )
    elif eccentric:
        trial = step.symbol("P_trial", critical.dim, positive=True)
        say = (
            "The extreme fibre first yields at the load that makes the secant formula give the yield stress."
        )
        formula: Expr = Root((eq(peak_stress(trial), column.yield_stress), trial, ZERO, critical))
        telling = Telling(column.heading("First yield"), say, timing="known", means="load at first yield")
        results["P_Y"] = step.define("P_Y", formula, telling, positive=True)
    else:
        euler = buckling.stress if not plane.axis and buckling.stress else critical / A
        results["P_Y"] = _perry_yield(step, column, ratio, euler)
    return results


def _heading(column: ColumnModel, flaw: Imperfection) -> Prose:
    return column.heading("Secant formula" if flaw.kind == "eccentricity" else "Perry's formula")


def _can(step: Step, name: str, **needs: Expr | None) -> bool:
    """Whether the keys that an output needs are there. If not, say which is missing when it is asked for."""
    missing = [key for key, value in needs.items() if value is None]
    if missing:
        step.withhold(
            name, f"{name} needs the column's {' and '.join(missing)}", f"Add {missing[0]} to the column."
        )
    return not missing


def _below_critical(step: Step, load: Expr, critical: Sym) -> tuple[Guard]:
    cause = "the load is not below the critical load, so the column has buckled: {}"
    return (step.guard(rel(load, "<", critical), cause, "Reduce the load, or stiffen the column."),)


def _ratio(step: Step, column: ColumnModel, buckling: Buckling, plane: Plane, flaw: Imperfection) -> Expr:
    """The imperfection ratio ec/r²."""
    if flaw.c is None or flaw.kind == "eta":
        return flaw.size
    assert column.A is not None
    radius = buckling.radius(plane)
    formula = (
        flaw.size * flaw.c / radius**2 if isinstance(radius, Sym) else flaw.size * flaw.c * column.A / plane.I
    )
    name = "eccentricity ratio" if flaw.kind == "eccentricity" else "imperfection ratio"
    return step.local("eta", formula, Telling(_heading(column, flaw), remark=name, timing="known"))


def _perry_yield(step: Step, column: ColumnModel, ratio: Expr, euler: Expr) -> Sym:
    """The lower root of (σ_Y − σ)(σ_cr − σ) = η σ_cr σ."""
    strength, A = column.yield_stress, column.A
    assert strength is not None and A is not None
    heading = column.heading("First yield")
    if not isinstance(euler, Sym):
        euler = step.local("sigma_E", euler, Telling(say="The Euler stress in this plane is", timing="known"))
    mean = step.symbol(step.labelled("sigma_m"), euler.dim, positive=True)
    half = step.symbol(step.labelled("sigma_a"), euler.dim, positive=True)

    def explain(w: Writer) -> None:
        w.heading(heading)
        w.say(
            "The bow grows by the factor {}. "
            "So by Perry's formula the extreme fibre yields when the mean stress {} satisfies",
            1 / (1 - mean / euler),
            mean,
        )
        w.equation(eq(mean * (1 + ratio / (1 - mean / euler)), strength))
        w.say("This is the quadratic {}, in which", eq(mean**2 - 2 * half * mean + strength * euler, ZERO))

    law = step.passage(explain, uses=[ratio, euler, strength])
    step.add(half, (strength + (1 + ratio) * euler) / 2, Telling(heading, after=(law,), timing="known"))
    say = prose("The larger root exceeds {} and is rejected. The smaller is", euler)
    step.add(mean, half - sqrt(half**2 - strength * euler), Telling(heading, say, timing="known"))
    return step.define(
        "P_Y", mean * A, Telling(heading, timing="known", means="load at first yield"), positive=True
    )
