"""The reactions of a statically indeterminate beam by integration, with its extra conditions."""

from dataclasses import replace

from mathsolve.derivation.definition import Passage
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import listed, prose
from mathsolve.maths.expr import Sym
from mathsolve.mechanics.beam.elastic import Elastic
from mathsolve.mechanics.beam.figures import free_body
from mathsolve.mechanics.beam.loads import loads_on
from mathsolve.mechanics.beam.model import LoadedStretch
from mathsolve.mechanics.beam.reactions import HEADING, Reactions
from mathsolve.mechanics.beam.statics import moments_about, vertical
from mathsolve.mechanics.beam.work import BeamWork

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth")


def degree_words(degree: int) -> str:
    return f"to the {_ORDINALS[degree - 1]} degree" if degree <= len(_ORDINALS) else f"to degree {degree}"


def solve_by_integration(
    work: BeamWork, whole: LoadedStretch, reactions: Reactions, elastic: Elastic
) -> Passage:
    """Gives the passage that opens the working."""
    beam = work.beam

    def write(w: Writer) -> None:
        w.heading(HEADING)
        work.cite_order(w)
        w.say(
            "The beam is statically indeterminate {}: equilibrium alone cannot give {}{}, so the "
            "conditions on its elastic curve are needed too.",
            degree_words(beam.degree),
            listed(reactions.remarks),
            ", even with no moment at a hinge" if beam.hinges else "",
        )
        w.figure(lambda: [free_body(work, w, whole, whole.loads, reactions.along)])

    opening = work.step.passage(write)
    pivot = beam.bearings[-1].at
    equations = [
        replace(each, heading="Equilibrium", after=(opening,))
        for each in (vertical(whole.loads), moments_about(work, whole.loads, pivot))
    ]
    for hinge in map(whole.station, sorted(beam.hinges)):
        equation = moments_about(work, loads_on(whole.loads, whole.start, hinge, (True, False)), hinge)
        body = prose("left of the hinge {}", Sym(hinge.name))
        equations.append(replace(equation, heading="Equilibrium", note=body, after=(opening,)))
    elastic.solve_with(whole, equations, reactions.remarks, opening)
    return opening
