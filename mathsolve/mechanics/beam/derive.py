"""The whole derivation of a beam: reactions by the method that suits it, then whatever is asked for."""

from mathsolve.derivation.step import Step
from mathsolve.maths.expr import call, rel
from mathsolve.mechanics.beam.checks import (
    check_equilibrium,
    check_internal_forces,
    check_supports,
    check_thrusts,
)
from mathsolve.mechanics.beam.continuous import solve_continuous
from mathsolve.mechanics.beam.elastic import Elastic
from mathsolve.mechanics.beam.figures import problem_sketch
from mathsolve.mechanics.beam.loads import stretch_of
from mathsolve.mechanics.beam.model import Beam, Level, LoadedStretch
from mathsolve.mechanics.beam.reactions import Reactions, define_along, name_reactions, offer_across
from mathsolve.mechanics.beam.reading import read_beam
from mathsolve.mechanics.beam.response import Response
from mathsolve.mechanics.beam.statics import solve_by_integration, solve_determinate
from mathsolve.mechanics.beam.varying import VaryingElastic, VaryingResponse
from mathsolve.mechanics.beam.work import BeamWork
from mathsolve.mechanics.member.closed_forms import ClosedForms
from mathsolve.mechanics.member.extremes.define import offer_extremes
from mathsolve.mechanics.member.functions import function_of
from mathsolve.mechanics.member.quantity import KINDS


def derive(step: Step) -> None:
    forms = ClosedForms(step, "beam")
    beam, coordinate = read_beam(step, forms)
    _expect_small_settlements(step, beam)
    work = BeamWork(step, forms, coordinate, beam)
    step.sketch(lambda w: [problem_sketch(work, w)])
    reactions = name_reactions(work)
    response = _solved(work, reactions)
    for level in (Level.SHEAR, Level.MOMENT, Level.DEFLECTION):
        if level <= Level.MOMENT or beam.rigidity:
            offer_extremes(response[level])
    for level in (Level.SHEAR, Level.MOMENT, Level.SLOPE, Level.DEFLECTION):
        if level <= Level.MOMENT or beam.rigidity:
            step.offer(level.letter, function_of(response[level]))
    _explain_absences(work)
    if beam.degree or (beam.rigidity and any(step.labelled(f) in step.mentioned for f in ("v", "theta"))):
        for stretch in response.stretches:
            response.elastic.curve(stretch)
    check_equilibrium(response, reactions.loads)
    check_thrusts(response, list(reactions.along.values()))
    check_internal_forces(response, reactions.loads)
    if response.elastic.curves:
        check_supports(response)


def _expect_small_settlements(step: Step, beam: Beam) -> None:
    """Keep the stand-in for an open length well above them, or the loads would be lost in rounding."""
    length = beam.stations[-1].at - beam.stations[0].at
    if step.scope.free(length):
        small = (each for each in beam.settlements.values() if not step.scope.free(each))
        step.conditions.keep_samples_within(*([rel(1000 * call("abs", each), "<", length) for each in small]))


def _solved(work: BeamWork, reactions: Reactions) -> Response:
    beam = work.beam
    stretches: tuple[LoadedStretch, ...]
    if beam.degree and not beam.hinges and len(beam.bearings) > 2 and not work.rigidity_varies:
        stretches, opening = solve_continuous(work, reactions)
        elastic = Elastic(work, stretches)
    else:
        whole = stretch_of(beam.stations, [*reactions.loads, *beam.loads])
        elastic = (VaryingElastic if work.rigidity_varies else Elastic)(work, stretches := (whole,))
        if beam.degree:
            opening = solve_by_integration(work, whole, reactions, elastic)
        else:
            opening = solve_determinate(work, whole, reactions)
    offer_across(work, reactions)
    define_along(work, reactions, opening)
    if isinstance(elastic, VaryingElastic):
        return VaryingResponse(work, stretches, elastic)
    return Response(work, stretches, elastic)


def _explain_absences(work: BeamWork) -> None:
    """Names that an author may well try, each with what to write instead."""
    step, beam = work.step, work.beam
    stiff = ["v", "theta", *(f"v_{kind}" for kind in KINDS)]
    for name in stiff if beam.rigidity is None else ():
        step.withhold(
            name,
            f"{name} needs the beam's stiffness EI",
            f"Add EI: E*I to the beam on line {step.where.line}.",
        )
    for point in (station.name for station in beam.stations if station.name):
        for letter in ("V", "M", "theta", "v"):
            name, function = step.labelled(f"{letter}_{point}"), step.labelled(letter)
            remedy = f"For the value at {point}, write {name}: {{value: {function}({point}), unit: ...}}."
            step.withhold(f"{letter}_{point}", f"the beam does not define {name}", remedy)
