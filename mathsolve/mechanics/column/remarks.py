"""What a column adds to its numbers: figures, the check against yield, and warnings."""

from mathsolve.derivation.choices import comparison
from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Words, prose
from mathsolve.document.scene import Scene
from mathsolve.maths.expr import Expr, Rel, Sym, decimal, eq, rel, symbols_of
from mathsolve.maths.units import unit
from mathsolve.mechanics.column.buckling import Buckling
from mathsolve.mechanics.column.figures import column_curve, column_sketch
from mathsolve.mechanics.column.model import Column, Plane

_STIFFEST, _SOFTEST = decimal("1300", unit("GPa")), decimal("1", unit("MPa"))
_CAPACITIES = ("P_cr", "P_cr_x", "P_cr_y", "sigma_cr", "FS")


def add_sketch(step: Step, column: Column) -> None:
    """In the statement; but a member is drawn in the working, since the statement shows its structure."""

    def write(w: Writer) -> None:
        w.heading(column.heading("Buckling"))
        w.show(*symbols_of(filter(None, (column.load, *(plane.length for plane in column.planes)))))
        w.figure(lambda: _sketches(step, w, column))

    if not column.is_member:
        step.sketch(lambda w: _sketches(step, w, column))
    elif any(map(step.wants, ("FS", "sigma_max", "y_max"))):
        step.passage(write, always=True)


def add_remarks(step: Step, column: Column, buckling: Buckling, yield_load: Sym | None) -> None:
    _warn_of_inputs(step, column)
    if column.imperfect:
        _warn_of_imperfect(step, column, column.imperfect, buckling, yield_load)
    elif any(map(step.wants, _CAPACITIES)):
        _conclude(step, column, buckling)
        if column.load:
            _warn_if(
                step,
                rel(column.load, ">", buckling.load),
                "The load exceeds the critical load, {}, so the column buckles.",
            )


def _sketches(step: Step, w: Writer, column: Column) -> list[Scene]:
    height = max(step.sample(plane.length) for plane in column.planes)

    def sketch(plane: Plane) -> Scene:
        flaw = plane.imperfection
        axis = prose("about the {} axis", Sym(plane.axis)) if plane.axis else ()
        return column_sketch(
            (plane.ends.base, plane.ends.top) if plane.ends else None,
            w.printed(plane.length),
            w.printed(column.load or Sym("P")),
            caption=prose("Buckling {}", axis) if axis else (),
            share=step.sample(plane.length) / height,
            eccentricity=w.printed(flaw.size) if flaw and flaw.kind == "eccentricity" else None,
            bow=w.printed(flaw.size) if flaw and flaw.kind == "bow" else None,
            axes=column.derived and not plane.axis,
        )

    return [sketch(plane) for plane in column.planes]


def _warn_if(step: Step, condition: Rel, template: str) -> None:
    """Warn, with the values compared in place of {}, if a condition proves true."""

    def look(w: Writer) -> None:
        if not w.scope.free(condition) and w.scope.verdict(condition).truth:
            step.warn(w.printable(prose(template, comparison(w, condition))))

    step.at_end(look)


def _warn_of_inputs(step: Step, column: Column) -> None:
    advice = " Check its units."
    if column.yield_stress:
        _warn_if(
            step,
            rel(column.yield_stress, ">", column.E / 10),
            "The yield stress is implausibly high: {}." + advice,
        )
    if step.derivation.has_units:
        _warn_if(
            step,
            rel(column.E, ">", _STIFFEST),
            "The modulus is higher than that of any material: {}." + advice,
        )
        _warn_if(step, rel(column.E, "<", _SOFTEST), "The modulus is implausibly low: {}." + advice)


def _warn_of_imperfect(
    step: Step, column: Column, plane: Plane, buckling: Buckling, yield_load: Sym | None
) -> None:
    eccentric = plane.imperfection is not None and plane.imperfection.kind == "eccentricity"
    if eccentric and plane.ends and plane.ends.base == "fixed" and plane.ends.top != "free":
        step.warn(
            "The secant formula is exact for pinned ends and for a fixed base with a free top. "
            "For these ends it is an estimate by the effective length."
        )
    if yield_load and any(map(step.wants, ("P_Y", "FS"))):
        for other, load in buckling.loads.items():
            if other is not plane:
                _warn_if(
                    step,
                    rel(load, "<", yield_load),
                    f"The column buckles about the {other.axis} axis before it yields: {{}}.",
                )
    peak = next((each for each in step.results if each.name.rstrip("'") == step.labelled("sigma_max")), None)
    if peak and column.yield_stress and step.wants("sigma_max"):
        _warn_if(
            step, rel(peak, ">", column.yield_stress), "The elastic formula gives a stress above yield: {}."
        )


def _conclude(step: Step, column: Column, buckling: Buckling) -> None:
    """The check against yield where Euler was kept, and the figures that show the result."""
    strength, stress = column.yield_stress, buckling.stress
    slenderness, transition = buckling.slenderness, buckling.transition
    if not (strength and stress and slenderness and transition):
        return
    values = strength, stress, slenderness, transition

    def write(w: Writer) -> None:
        if not any(map(w.scope.free, values)):
            if column.keeps_euler:
                _check_euler(step, w, stress, strength)
            w.figure(lambda: [_curve(w, column, *values)])

    step.when_known(write, *values, shows=False)


def _check_euler(step: Step, w: Writer, stress: Expr, strength: Expr) -> None:
    w.show(stress)
    elastic = rel(stress, "<=", strength)
    words: Words = comparison(w, elastic)
    if w.scope.verdict(elastic).truth:
        w.say("Since {}, the column buckles before it yields.", words)
    else:
        w.say("Here {}.", words)
        step.warn(
            w.printable(
                prose(
                    "Euler's stress is above yield, {}, so the column yields before it reaches this load.",
                    words,
                )
            )
        )


def _curve(
    w: Writer, column: Column, strength: Expr, stress: Expr, slenderness: Expr, transition: Expr
) -> Scene:
    value = w.scope.value
    shared = w.lines.unit_of(strength)
    return column_curve(
        float(value(transition)),
        float(value(slenderness)),
        float(value(stress) / value(strength)),
        johnson=column.uses_johnson,
        slenderness_label=w.lines.number(slenderness),
        transition_label=eq(w.printed(transition), w.lines.number(transition)),
        stress_label=w.lines.number(stress, shared),
        yield_label=eq(w.printed(strength), w.lines.number(strength, shared)),
    )
