"""The right side of the three-moment equation: -6 A x / L for each load on a simply supported span.

A is the area of the load's moment diagram, and x the distance of its centroid from the far support.
"""

from collections.abc import Sequence

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import general_law
from mathsolve.document.prose import Prose, listed, prose
from mathsolve.maths.exact.rational import gap, simplest
from mathsolve.maths.expr import Expr, Sym, add, eq, is_zero, lift
from mathsolve.maths.notation import Integral
from mathsolve.mechanics.beam.loads import length_of
from mathsolve.mechanics.beam.model import Load, PointCouple, PointForce, Spread
from mathsolve.mechanics.beam.work import BeamWork
from mathsolve.mechanics.member.model import Place
from mathsolve.mechanics.statics.sums import times


def span_term(load: Load, far: Place, span: Expr, mirrored: bool) -> Expr:
    """`far` is the left support, or if `mirrored` the right one."""

    def distance(place: Place) -> Expr:
        return gap(place.at, far.at) if mirrored else gap(far.at, place.at)

    if isinstance(load, PointForce):
        a = distance(load.place)
        return times(load.value, a) * (span**2 - a**2) / span
    if isinstance(load, PointCouple):
        return (-1 if mirrored else 1) * load.value * (span**2 - 3 * distance(load.place) ** 2) / span
    a, b = (distance(each) for each in ((load.end, load.start) if mirrored else (load.start, load.end)))
    rising = (load.shape == "rising") != mirrored
    if length_of(load) == span:
        if load.shape == "uniform":
            return load.value * span**3 / 4
        return 2 * load.value * span**3 / 15 if rising else 7 * load.value * span**3 / 60
    if load.shape == "uniform":
        near = [] if is_zero(a) else [-(a**2)]
        return load.value * add(b**2, *near) * add(2 * span**2, -(b**2), *near) / times(lift(4), span)
    toe = a if rising else b

    def primitive(s: Expr) -> Expr:
        return span**2 * s**3 / 3 - s**5 / 5 - toe * (span**2 * s**2 / 2 - s**4 / 4)

    return simplest((1 if rising else -1) * load.value * (primitive(b) - primitive(a)) / ((b - a) * span))


def state_equation(work: BeamWork, w: Writer, loads: Sequence[Load]) -> None:
    """State the equation, and the textbook term of each kind of load that it meets here."""
    beam, letter = work.beam, work.letter
    (one, two), (area_1, area_2) = (map(letter, names) for names in (("ell_1", "ell_2"), ("A_1", "A_2")))
    left, middle, right = map(letter, ("M_l", "M_m", "M_r"))
    arm_1, arm_2 = letter("x_bar_1"), letter("x_bar_2")
    given = -(6 * area_1 * arm_1 / one) - 6 * area_2 * arm_2 / two
    if beam.settlements:
        v_left, v_middle, v_right = map(letter, ("v_l", "v_m", "v_r"))
        given += 6 * work.rigidity_letters * ((v_left - v_middle) / one + (v_right - v_middle) / two)
    w.say(
        "The slope is the same on both sides of a support. For the spans {} and {} between a left, "
        "a middle and a right support, that gives",
        one,
        two,
    )
    w.equation(general_law(eq(left * one + 2 * middle * (one + two) + right * two, given)))
    area, arm, span = letter("A"), letter("x_bar"), letter("ell")
    w.say(
        "where {} is the area of the moment diagram of a span's loads on simple supports, and {} is the "
        "distance of its centroid from the outer support.",
        area,
        arm,
    )
    if beam.settlements:
        w.say("Each {} is the upward movement of a support.", letter("v"))
    if kinds := _standard_terms(work, span, loads):
        w.say("The term {} is {}.", 6 * area * arm / span, listed(kinds))
    if beam.clamps:
        w.say("A fixed support has no slope, so there the equation takes one span at a time.")


def _standard_terms(work: BeamWork, span: Sym, loads: Sequence[Load]) -> list[Prose]:
    q, force, couple, s = map(work.letter, ("q", "F", "M_0", "s"))
    held = {support.at.index for support in work.beam.bearings}
    found: dict[Prose, None] = {}
    for load in loads:
        if isinstance(load, PointForce):
            words = prose(
                "{} for a downward force {} at {} from the outer support",
                force * s * (span**2 - s**2) / span,
                force,
                s,
            )
        elif isinstance(load, PointCouple):
            words = prose(
                "{} for a couple {} at {} from the outer support (clockwise in the left span, "
                "counter-clockwise in the right)",
                couple * (span**2 - 3 * s**2) / span,
                couple,
                s,
            )
        else:
            words = _spread_words(load, {load.start.index, load.end.index} <= held, q, s, span)
        found[words] = None
    return list(found)


def _spread_words(load: Spread, whole: bool, q: Sym, s: Sym, span: Sym) -> Prose:
    if not whole:
        return prose(
            "{} for a load {} on part of a span, at {} from the outer support",
            Integral((q * s * (span**2 - s**2) / span, s)),
            q,
            s,
        )
    if load.shape == "uniform":
        return prose("{} for a uniform load {}", q * span**3 / 4, q)
    return prose(
        "{} or {} for a triangular load that rises to {} at the middle or at the outer support",
        2 * q * span**3 / 15,
        7 * q * span**3 / 60,
        q,
    )
