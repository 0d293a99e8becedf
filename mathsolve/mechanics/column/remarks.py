"""What a column adds to its numbers: its figures, and the check of Euler's stress against yield."""

from collections.abc import Callable

from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import at_means
from mathsolve.document.prose import Words, prose
from mathsolve.document.scene import Scene
from mathsolve.maths.expr import Expr, Sym, eq, rel, symbols_of
from mathsolve.mechanics.column.buckling import Buckling
from mathsolve.mechanics.column.figures import buckled_caption, column_curve, column_sketch
from mathsolve.mechanics.column.keys import PINNED
from mathsolve.mechanics.column.model import ColumnModel, Plane

CAPACITIES = ("P_cr", "P_cr_x", "P_cr_y", "sigma_cr", "FS")


def add_sketch(step: Step, column: ColumnModel) -> None:
    """Straight, in the statement. A member is drawn in the working, unless it is a plain strut."""

    def write(w: Writer) -> None:
        w.heading(column.heading("Buckling"))
        w.show(*symbols_of(filter(None, (column.load, *(plane.length for plane in column.planes)))))
        if column.planes[1:] or column.imperfect or (column.planes[0].ends or PINNED) != PINNED:
            w.figure(lambda: _sketches(step, w, column, column.planes, buckled=True))

    if not column.is_member:
        step.sketch(lambda w: _sketches(step, w, column, column.planes, buckled=False))
    elif any(map(step.wants, ("FS", "sigma_max", "y_max"))):
        step.passage(write, always=True)


def add_curve(step: Step, column: ColumnModel, buckling: Callable[[], Buckling]) -> None:
    """The column curve at the slenderness check. In a design, or with two planes, it follows the result."""

    def write(w: Writer) -> None:
        values = _curve_values(step, column, buckling())
        if (
            values
            and not column.keeps_euler
            and not any(map(w.scope.free, values))
            and w.once(("curve", step.number))
        ):
            w.heading(column.heading("Slenderness"))
            w.figure(lambda: [_curve(w, column, *values)])

    if len(column.planes) == 1:
        step.passage(write, always=True)


def _curve_values(
    step: Step, column: ColumnModel, buckling: Buckling
) -> tuple[Expr, Expr, Expr, Expr] | None:
    strength, stress = column.yield_stress, buckling.stress
    slenderness, transition = buckling.slenderness, buckling.transition
    wanted = any(map(step.wants, CAPACITIES)) and not column.imperfect
    return (
        (strength, stress, slenderness, transition)
        if wanted and strength and stress and slenderness and transition
        else None
    )


def add_remarks(step: Step, column: ColumnModel, buckling: Buckling) -> None:
    """The check against yield where Euler was kept, and the figures that show the result."""
    bends = any(map(step.wants, (*CAPACITIES, "P_Y", "sigma_max", "y_max")))
    drawn_before = column.is_member or column.derived
    shapes = tuple(plane for plane in column.planes if plane.ends and bends and not drawn_before)
    values = _curve_values(step, column, buckling)

    def write(w: Writer) -> None:
        known = None if values is None or any(map(w.scope.free, values)) else values
        if known and column.keeps_euler:
            _check_euler(step, w, column, buckling, known[1], known[0])
        w.figure(
            lambda: [
                *_sketches(step, w, column, shapes, buckled=True),
                *([_curve(w, column, *known)] if known and w.once(("curve", step.number)) else []),
            ]
        )

    if shapes or values:
        step.when_known(write, *(values or buckling.loads.values()), shows=False)


def _sketches(
    step: Step, w: Writer, column: ColumnModel, planes: tuple[Plane, ...], buckled: bool
) -> list[Scene]:
    def sketch(plane: Plane) -> Scene:
        flaw = plane.imperfection
        caption = prose("Bending about the {} axis", Sym(plane.axis)) if plane.axis else ()
        if buckled:
            caption = ("Deflected shape",) if flaw and not plane.axis else buckled_caption(plane.axis)
        return column_sketch(
            (plane.ends.base, plane.ends.top) if plane.ends else None,
            w.printed(plane.length),
            w.printed(column.load or Sym("P")),
            caption=caption,
            buckled=buckled,
            share=_share(step, column, plane),
            eccentricity=w.printed(flaw.size) if flaw and flaw.kind == "eccentricity" else None,
            bow=w.printed(flaw.size) if flaw and flaw.kind == "bow" else None,
        )

    return [sketch(plane) for plane in planes]


def _share(step: Step, column: ColumnModel, plane: Plane) -> float:
    """The part of the column's height that a plane's length is, or 1 if that would give an answer away."""
    scope = step.scope
    height = max((each.length for each in column.planes), key=step.sample)
    if height == plane.length:
        return 1.0
    share = plane.length / height
    unknown = scope.free(share) | scope.asked.intersection(scope.below(share))
    return step.sample(share) if not unknown or scope.samples.is_constant(share, unknown) else 1.0


def _check_euler(
    step: Step, w: Writer, column: ColumnModel, buckling: Buckling, stress: Expr, strength: Expr
) -> None:
    w.show(stress)
    elastic = rel(stress, "<=", strength)
    words: Words = w.comparison(elastic)
    if w.scope.verdict(elastic).truth:
        w.say("Since {}, the column buckles before it yields.", words)
        return
    w.say("Here {}.", words)
    warning = prose(
        "Euler's stress is above yield, {}, so the column yields before it reaches Euler's load {}. "
        "Any result that rests on that load overrates the column.",
        words,
        buckling.load,
    )
    step.warn(w.printable(column.caution(warning)))


def _curve(
    w: Writer, column: ColumnModel, strength: Expr, stress: Expr, slenderness: Expr, transition: Expr
) -> Scene:
    value = w.scope.value
    shared = w.lines.unit_of(strength)
    return column_curve(
        float(value(transition)),
        float(value(slenderness)),
        float(value(stress) / value(strength)),
        johnson=column.uses_johnson,
        slenderness_label=w.number(slenderness),
        transition_label=at_means(eq(w.printed(transition), w.lines.number(transition))),
        stress_label=w.number(stress, shared),
        yield_label=at_means(eq(w.printed(strength), w.lines.number(strength, shared))),
    )
