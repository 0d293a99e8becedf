"""What follows from the second moments: principal axes, radii of gyration, section moduli and J."""

from fractions import Fraction

from mathsolve.derivation.definition import Branch, Telling
from mathsolve.document.prose import prose
from mathsolve.maths.evaluate import compare
from mathsolve.maths.expr import ZERO, Expr, Sym, call, cases, decimal, eq, is_zero, lift, neg, rel, sqrt
from mathsolve.maths.units import DEGREE
from mathsolve.mechanics.section.cross_section import CrossSection
from mathsolve.mechanics.section.figures.scenes import principal_figure
from mathsolve.mechanics.section.geometry.parts import AXES, letters
from mathsolve.mechanics.section.properties.extreme_fibres import farthest_fibre
from mathsolve.mechanics.section.properties.torsion import define_torsion, is_round, why_no_torsion

_X, _Y = letters("x y")


def define_derived(section: CrossSection) -> None:
    wants = section.wants
    direct = section.parts[0].direct if len(section.parts) == 1 else {}
    if any(map(wants, ("I_min", "I_max", "r_min", "theta_p"))):
        if "I_min" in direct:
            section.define("I_min", *direct["I_min"])
        upright = is_zero(section.step.scope.written(section["I_xy"]) or ZERO)
        (_upright_axes if upright else _inclined_axes)(section)
    for name, (formula, telling) in direct.items():
        if wants(name):
            section.define(name, formula, telling)
    if wants("r_min") and section.parts[0].catalog and direct.keys() >= {"r_x", "r_y"}:
        _least_tabulated_radius(section)
    for about in ("x", "y", "min"):
        if wants(f"r_{about}"):
            section.define(f"r_{about}", sqrt(section[f"I_{about}"] / section["A"]))
    for axis, name in enumerate(("S_y", "S_x")):
        if wants(name) and name not in section.outputs:
            _modulus(section, name, axis)
    if wants("J") and "J" not in section.outputs:
        _torsion_constant(section)


def _upright_axes(section: CrossSection) -> None:
    """Define the principal values of a section whose I_xy is 0, so that x and y are its principal axes."""
    i_x, i_y, scope = section["I_x"], section["I_y"], section.step.scope
    if section.generic.same(i_x, i_y):
        alone = len(section.parts) == 1 and not section.parts[0].catalog and not section.wants("I_x")
        formula = (scope.written(i_x) or i_x) if alone and section.parts[0].laws else i_x
        for name in ("I_min", "I_max"):
            section.define(name, formula, Telling(remark="any axis"))
        section.define("theta_p", ZERO, Telling(say="Every axis through the centroid is a principal axis."))
        return
    words = prose("By symmetry, {} and {} are the principal axes.", _X, _Y)
    if not section.symmetry.has_axis:
        words = prose("With {}, {} and {} are the principal axes.", eq(section["I_xy"], 0), _X, _Y)
    first = _first_wanted(section)
    for name, choice, outcome in (
        ("I_min", "min", "the {} axis is the weak one"),
        ("I_max", "max", "the {} axis is the strong one"),
    ):
        branches = tuple(Branch(axis.name, prose(outcome, axis)) for axis in (_X, _Y))
        telling = Telling(say=words if name == first else "", branches=branches)
        section.define(name, _extreme_moment(section, choice), telling)
    branches = tuple(
        Branch(axis.name, prose("{} is about the {} axis", Sym("I_max"), axis)) for axis in (_X, _Y)
    )
    angle = cases((_degrees(0), rel(i_x, ">=", i_y)), (_degrees(90), None))
    section.define("theta_p", angle, Telling(say=words if first == "theta_p" else "", branches=branches))


def _extreme_moment(section: CrossSection, choice: str) -> Expr:
    """The lesser or greater of I_x and I_y. For a symbolic box the sides are compared, which is easier."""
    i_x, i_y, scope = section["I_x"], section["I_y"], section.step.scope
    part, *others = section.parts
    if others or part.noun != "box" or part.sideways or not scope.free(i_x + i_y) - scope.awaited:
        return call(choice, i_x, i_y)
    width, depth = (each.value for each in part.sizes[:2])
    return cases((i_x, rel(depth, "<=" if choice == "min" else ">=", width)), (i_y, None))


def _first_wanted(section: CrossSection) -> str:
    """The principal value that is printed first, and so carries the words for them all."""
    wants = section.wants
    return "I_min" if wants("I_min") or wants("r_min") else "I_max" if wants("I_max") else "theta_p"


def _degrees(angle: int) -> Expr:
    return decimal(str(angle), DEGREE)


def _inclined_axes(section: CrossSection) -> None:
    i_x, i_y, i_xy = section["I_x"], section["I_y"], section["I_xy"]
    mean = (i_x + i_y) / 2
    radius: Expr = sqrt(((i_x - i_y) / 2) ** 2 + i_xy**2)
    words = "The principal second moments are the ends of the diameter of Mohr's circle."
    if "I_min" not in section.outputs and section.wants("I_min") and section.wants("I_max"):
        mean, radius, words = section.local("I_avg", mean, Telling(say=words)), section.local("R", radius), ""
    section.define("I_min", mean - radius, Telling(say=words))
    section.define("I_max", mean + radius, Telling(say=words))
    if section.wants("theta_p"):
        section.define("theta_p", *_principal_angle(section))
        section.step.passage(lambda w: w.figure(lambda: principal_figure(w, section)), always=True)


def _principal_angle(section: CrossSection) -> tuple[Expr, Telling]:
    """The angle to the axis of I_max, above -90° and up to 90°."""
    i_x, i_y, i_xy = section["I_x"], section["I_y"], section["I_xy"]
    lead = prose("The axis of {} lies at {} counter-clockwise from {}.", Sym("I_max"), Sym("theta_p"), _X)
    if not section.is_known((i_x, i_y, i_xy)):
        return call("atan", (i_x - section["I_max"]) / i_xy), Telling(say=lead, unit=DEGREE)
    value = section.step.scope.value
    order, side = compare(value(i_x), value(i_y)), -1 if value(i_xy) > 0 else 1
    half = lift(Fraction(1, 2)) * call("atan", neg(2 * i_xy) / (i_x - i_y))
    if order == 0:
        angle = _degrees(45 * side if value(i_xy) else 0)
        reason = prose(
            "Since {} and {},",
            eq(i_x, i_y),
            rel(i_xy, "<" if side > 0 else ">", 0) if value(i_xy) else eq(i_xy, 0),
        )
    elif order > 0:
        angle, reason = (
            half,
            prose("Since {}, it is the principal axis nearer to {}:", rel(i_x, ">", i_y), _X),
        )
    else:
        angle = half + _degrees(90) if side > 0 else half - _degrees(90)
        reason = prose("Since {}, it is the principal axis nearer to {}:", rel(i_x, "<", i_y), _Y)
    return angle, Telling(say=(*lead, " ", *reason), unit=DEGREE)


def _least_tabulated_radius(section: CrossSection) -> None:
    if "r_min" not in section.outputs:
        section.define("r_min", min(section["r_x"], section["r_y"], key=section.drawn))


def _modulus(section: CrossSection, name: str, axis: int) -> None:
    """S about one axis, from the farthest fibre along the other, which is `axis`."""
    levels = [corner[axis] for part in section.parts for ring in part.rings for corner in ring.corners]
    if all(part.wall for part in section.parts) and all(section.coincide(each, levels[0]) for each in levels):
        cause = f"{name} is not defined, since the whole centre line lies on the {AXES[1 - axis]} axis"
        section.step.withhold(name, cause, "Give a flat strip as shape: rectangle.")
    elif all(part.rings for part in section.parts) and section.sound:
        section.define(name, section[f"I_{AXES[1 - axis]}"] / farthest_fibre(section, axis))
    elif section.sound:
        cause = f"{name} needs the farthest fibre, and a tabulated part has no outline"
        section.step.withhold(name, cause, f"Define it yourself, as in let: {name} = I_{AXES[1 - axis]}/c.")
    else:
        cause = f"{name} needs the farthest fibre, and no values were found at which the parts fit together"
        section.step.withhold(name, cause, "Check the parts, or state their proportions in assume.")


def _torsion_constant(section: CrossSection) -> None:
    """J of a section that is not round gives way to any other step's J, so it is worked out only if used."""
    if error := why_no_torsion(section):
        remedy = f"{error.remedy} For the polar second moment of area, write let: J = I_x + I_y."
        section.step.withhold("J", error.cause, remedy)
    elif is_round(section):
        define_torsion(section)
    else:
        section.step.offer_unless_taken("J", lambda: define_torsion(section).J)
