"""What a column adds to its numbers: its figures, and the check of Euler's stress against yield."""

from collections.abc import Callable, Sequence
from functools import partial

from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import at_means
from mathsolve.document.prose import Words, prose
from mathsolve.document.scene import Scene
from mathsolve.maths.expr import Expr, Sym, eq, rel
from mathsolve.mechanics.column.buckling import Buckling, load_heading
from mathsolve.mechanics.column.figures import axis_caption, bays_in, column_curve, column_sketch
from mathsolve.mechanics.column.keys import PINNED
from mathsolve.mechanics.column.model import ColumnModel, Plane

CAPACITIES = ("P_cr", "P_cr_x", "P_cr_y", "sigma_cr", "FS")
CurveValues = tuple[Expr, Expr, Expr, Expr]
"""The yield stress, the critical stress, the slenderness and its value at the transition."""


def add_sketch(step: Step, column: ColumnModel) -> None:
    """Straight, in the statement. A member stands in the sketch of its structure."""
    if not column.is_member:
        step.sketch(lambda w: [_sketch(step, w, column, plane, buckled=False) for plane in column.planes])


def add_figures(step: Step, column: ColumnModel, plane: Plane, buckling: Callable[[], Buckling]) -> None:
    """Beside the working of one plane: its buckled shape, and the column curve if this plane governs.

    A figure that waits for a later step's solution is left to `add_remarks`.
    """

    def write(w: Writer) -> None:
        results = (*buckling().loads.values(), *buckling().ratios.values())
        if any(map(step.scope.pending, results)):
            return
        values = _curve_values(step, column, buckling())
        if values and (column.keeps_euler or any(map(w.scope.free, values))):
            values = None
        governs = values and w.scope.value(buckling().ratios[plane]) == w.scope.value(values[2])
        if draws := _figures(step, w, column, [plane], values if governs else None):
            w.show(*filter(None, (plane.length, column.load if column.is_member else None)))
            slender = column.uses_johnson or step.wants("lambda")
            w.heading(column.plane_heading(plane, "Slenderness" if slender else load_heading(step, column)))
            w.say("{}", w.unsaid(step.number, plane.restraint))
            w.figure(lambda: [draw() for draw in draws])

    if _is_worked(step, plane):
        step.passage(write, always=True)


def _is_worked(step: Step, plane: Plane) -> bool:
    """Whether anything that is asked for rests on this plane's critical load."""
    return any(map(step.wants, ("P_cr", plane.named("P_cr"), "sigma_cr", "FS", "P_Y", "sigma_max", "y_max")))


def _figures(
    step: Step, w: Writer, column: ColumnModel, planes: Sequence[Plane], curve: CurveValues | None
) -> list[Callable[[], Scene]]:
    """Those that are worth drawing and have not been drawn yet."""
    shapes = [each for each in planes if _shape_is_news(step, column, each) and w.once((step.number, each))]
    draws: list[Callable[[], Scene]] = [partial(_sketch, step, w, column, each, True) for each in shapes]
    return [*draws, partial(_curve, w, column, *curve)] if curve and w.once(("curve", step.number)) else draws


def _shape_is_news(step: Step, column: ColumnModel, plane: Plane) -> bool:
    """The half waves between braces are, and so are a member's own ends or flaw, which no sketch shows."""
    if not plane.ends or column.derived or not _is_worked(step, plane):
        return False
    is_special = plane.ends != PINNED or plane.imperfection is not None
    return (column.is_member and is_special) or (
        plane.ends == PINNED and bays_in(_share(step, column, plane)) > 1
    )


def _curve_values(step: Step, column: ColumnModel, buckling: Buckling) -> CurveValues | None:
    strength, stress = column.yield_stress, buckling.stress
    slenderness, transition = buckling.slenderness, buckling.transition
    wanted = any(map(step.wants, CAPACITIES)) and not column.imperfect
    return (
        (strength, stress, slenderness, transition)
        if wanted and strength and stress and slenderness and transition
        else None
    )


def add_remarks(step: Step, column: ColumnModel, buckling: Buckling) -> None:
    """The check against yield where Euler was kept, and the figures of a design, at its last check."""
    values = _curve_values(step, column, buckling)

    def write(w: Writer) -> None:
        known = None if values is None or any(map(w.scope.free, values)) else values
        if known and column.keeps_euler:
            _check_euler(step, w, column, buckling, known[1], known[0])
        is_random = any(map(w.scope.randoms, buckling.loads.values()))  # Its working ended long before.
        draws = _figures(step, w, column, () if is_random else column.planes, known)
        w.figure(lambda: [draw() for draw in draws])

    step.when_known(write, *(values or buckling.loads.values()), shows=False)


def _sketch(step: Step, w: Writer, column: ColumnModel, plane: Plane, buckled: bool) -> Scene:
    flaw = plane.imperfection
    return column_sketch(
        (plane.ends.base, plane.ends.top) if plane.ends else None,
        w.printed(plane.length),
        w.printed(column.load or Sym("P")),
        caption=axis_caption(plane.axis),
        buckled=buckled,
        share=_share(step, column, plane),
        eccentricity=w.printed(flaw.size) if flaw and flaw.kind == "eccentricity" else None,
        bow=w.printed(flaw.size) if flaw and flaw.kind == "bow" else None,
    )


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
