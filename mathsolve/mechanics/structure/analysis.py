"""A `structure` step: classify the model, find the forces, then the displacements, and check them."""

from functools import partial

from mathsolve.derivation.step import Step
from mathsolve.maths.expr import Sym
from mathsolve.mechanics.plane.reading import read_model
from mathsolve.mechanics.statics.planning.layout import Layouts, draw_between_supports
from mathsolve.mechanics.statics.planning.matrix import EquilibriumMatrix
from mathsolve.mechanics.statics.planning.network import Network, Unknown, network, spelling
from mathsolve.mechanics.statics.planning.symmetry import mirror_pairs
from mathsolve.mechanics.statics.virtual_work.displacements import AXES, define_displacement, is_held
from mathsolve.mechanics.statics.virtual_work.force_method import solve_redundant
from mathsolve.mechanics.statics.virtual_work.unit_loads import UnitLoads
from mathsolve.mechanics.statics.working.case import Case
from mathsolve.mechanics.statics.working.geometry import Geometry
from mathsolve.mechanics.statics.working.loads import applied
from mathsolve.mechanics.statics.working.solver import Working
from mathsolve.mechanics.structure.checks import check_deformation, check_forces
from mathsolve.mechanics.structure.figures import problem_sketch
from mathsolve.mechanics.structure.one_joint import LoneJoint, lone_joint
from mathsolve.mechanics.structure.outputs import offer_outputs, wanted_unknowns
from mathsolve.mechanics.structure.refusals import check_solvable
from mathsolve.mechanics.structure.stiffness import Stiffness
from mathsolve.problem.names import normal_name


def analyse(step: Step) -> None:
    structure = network(read_model(step))
    draw_between_supports(step, structure.model)
    geometry = Geometry(step, structure, Layouts(step, structure))
    statics = EquilibriumMatrix(structure, geometry.layouts.actual)
    check_solvable(step, statics)
    stiffness = Stiffness(geometry, step.keys["EA"]) if "EA" in step.keys else None
    step.sketch(partial(problem_sketch, geometry))
    real = Case(step, applied(geometry), partial(_name, step))
    working, wanted = Working(geometry), wanted_unknowns(geometry)
    moves = _wanted_displacements(step, structure)
    if not statics.redundant:
        real.twins = mirror_pairs(structure, geometry.layouts.generic) or ()
    if stiffness and (moves or statics.redundant):
        _deform(working, statics, stiffness, real, wanted, moves)
    else:
        working.solve(real, wanted)
        check_forces(step, statics, real)
    offer_outputs(geometry, real)
    # The working is written out here, even where a later step solves for a load or a dimension in it.
    step.passage(lambda _: None, filter(step.scope.pending, step.results), always=True)


def _name(step: Step, unknown: Unknown) -> str:
    return spelling(step, "F", unknown) if unknown.kind == "link" else normal_name(unknown.name)


def _wanted_displacements(step: Step, structure: Network) -> dict[str, str]:
    """Each displacement that is asked for, with its point."""
    moves = {}
    for point in structure.model.points:
        for name in (normal_name(f"{letter}_{point}") for letter in AXES):
            if point not in structure.holders:
                cause = f"{name} is not defined: {point} is not a joint, but lies along a two-force member"
                step.withhold(name, cause, "Ask for the displacements of the member's ends.")
            elif "EA" not in step.keys:
                cause = f"the displacement {name} depends on the stiffness EA of the members"
                step.withhold(name, cause, f"Add EA to the structure on line {step.where.line}.")
            elif step.wants(name):
                moves[name] = point
            else:
                step.offer(name, None)
    return moves


def _deform(
    working: Working,
    statics: EquilibriumMatrix,
    stiffness: Stiffness,
    real: Case,
    wanted: list[Unknown],
    moves: dict[str, str],
) -> None:
    stiffness.check_rigid_bodies()
    loads = UnitLoads(working, statics, stiffness.of)
    if joint := lone_joint(working.network):
        found = _by_displacement_diagram(loads, LoneJoint(working, stiffness, real, joint, wanted), moves)
        working.solve(real, wanted)
    else:
        found = _by_virtual_work(loads, real, wanted, moves)
    displacements = {(moves[name], statics.layout.way(AXES[name[0]])): each for name, each in found.items()}
    forces = check_forces(working.step, statics, real)
    check_deformation(working.geometry, statics, stiffness, forces, displacements)


def _by_displacement_diagram(loads: UnitLoads, joint: LoneJoint, moves: dict[str, str]) -> dict[str, Sym]:
    joint.solve()
    found = {}
    for name, point in moves.items():
        if point == joint.joint:
            found[name] = joint.moves["x" if name[0] == "u" else "y"]
            loads.step.offer(name, found[name])
        else:
            found[name] = define_displacement(loads, joint.real, name, point, None)
    return found


def _by_virtual_work(
    loads: UnitLoads, real: Case, wanted: list[Unknown], moves: dict[str, str]
) -> dict[str, Sym]:
    degree = len(loads.released)
    free = [name for name, point in moves.items() if not is_held(loads, point, AXES[name[0]])]
    numbered = degree + len(free) > 1
    units = {
        name: loads.at_joint(moves[name], AXES[name[0]], str(number) if numbered else "")
        for number, name in enumerate(free, degree + 1)
    }
    needed = list(dict.fromkeys([*wanted, *(link for unit in units.values() for link in unit.strained)]))
    if degree:
        solve_redundant(loads, real, needed, numbered)
    else:
        loads.working.solve(real, needed)
    return {
        name: define_displacement(loads, real, name, point, units.get(name)) for name, point in moves.items()
    }
