"""The displacement of a joint, by virtual work."""

from dataclasses import replace

from mathsolve.derivation.definition import RIGHTWARD, UPWARD, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import general_law
from mathsolve.document.prose import Prose, listed, prose
from mathsolve.maths.expr import ZERO, Sym, eq, is_zero
from mathsolve.maths.notation import Sum
from mathsolve.maths.units import FORCE, LENGTH
from mathsolve.mechanics.plane.model import RIGHT, UP, Direction
from mathsolve.mechanics.statics.planning.network import called
from mathsolve.mechanics.statics.virtual_work.unit_loads import UnitCase, UnitLoads
from mathsolve.mechanics.statics.virtual_work.work_sums import Forces, WorkSums
from mathsolve.mechanics.statics.working.case import Case

AXES = {"u": RIGHT, "v": UP}
_WORDS = {RIGHT: ("horizontal displacement", RIGHTWARD), UP: ("vertical displacement", UPWARD)}
_UNIT_LOAD = (
    "A unit force at {}, {}, causes the member forces {}.",
    "A unit force at {}, {}, causes the member forces {} in the released truss.",
)
_F, _L, _EA = Sym("F", FORCE), Sym("L"), Sym("EA")


def telling_of(point: str, direction: Direction) -> Telling:
    noun, sense = _WORDS[direction]
    return Telling(prose("{} of {}", noun.capitalize(), called(point)), remark=sense, means=noun)


def is_held(loads: UnitLoads, point: str, direction: Direction) -> bool:
    return any(
        each.external and each.points == (point,) and each.direction == direction
        for each in loads.network.unknowns
    )


def define_displacement(loads: UnitLoads, real: Case, name: str, point: str, unit: UnitCase | None) -> Sym:
    """`unit` is the unit load at the point, or None where a support holds it."""
    step, direction = loads.step, AXES[name[0]]
    telling, dim = telling_of(point, direction), step.dim(LENGTH)
    if unit is None or not unit.strained:
        why = "The support prevents it." if unit is None else "A load there would strain no member."
        return step.define(name, ZERO, replace(telling, say=why), dim=dim)
    scaling = _find_unit_forces(loads, real, name, point, unit)

    def principle(w: Writer) -> None:
        w.heading(telling.heading)
        w.say("{}", scaling)
        if bodies := [called(*part.points) for part in loads.network.parts if part.member]:
            w.say("Take {} as rigid.", listed(bodies))
        if not w.once(("virtual work", step.number)):
            return
        law = general_law(eq(Sym(step.labelled(name)), Sum((unit.letter * _F * _L / _EA,))))
        w.say("Each member lengthens by {}, so by virtual work {}.", _F * _L / _EA, law)

    values = {link: loads.stiffness(link) for link in unit.strained}
    shared = len(set(values.values())) == 1
    opening = step.passage(principle, [*real.found(unit.strained), *unit.case.found(unit.strained)])
    (work,) = WorkSums(
        loads.working.geometry, values, shared, unit.forces, [Forces(_F, real.values)], opening
    ).sums
    formula = work / values[unit.strained[0]] if shared else work

    why = "None of the members that the unit force strains carries a real force." if is_zero(work) else ""
    return step.define(name, formula, replace(telling, say=why, after=(opening,)), dim=dim)


def _find_unit_forces(loads: UnitLoads, real: Case, name: str, point: str, unit: UnitCase) -> Prose:
    """Work them out from equilibrium, or else scale the real forces and give the words that say so."""
    forward = _WORDS[AXES[name[0]]][1].positive
    words = prose(_UNIT_LOAD[bool(loads.released)], called(point), forward, unit.letter)
    if size := loads.scale(unit, real):
        law = general_law(eq(unit.letter, _F / size))
        return prose("{} It lies along the real load, so {}.", words, law)
    heading = prose("Unit load for {}", Sym(loads.step.labelled(name)))
    loads.solve(unit, heading, words, f"A unit force at {point}, {forward}.")
    return ()
