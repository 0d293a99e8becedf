"""The `stability` step: the critical loads of a plane system of rigid bars and springs."""

from dataclasses import replace

from mathsolve.derivation.kind import Key, StepKind
from mathsolve.derivation.step import Step
from mathsolve.limits import MAX_RIGID_BARS
from mathsolve.maths.expr import Sym
from mathsolve.mechanics.plane.keys import LOADS, MEMBERS, POINTS, SUPPORTS
from mathsolve.mechanics.plane.reading import read_model
from mathsolve.mechanics.stability.analysed import AnalysedSystem
from mathsolve.mechanics.stability.conditions import analysed, check_lengths, check_spread, givens_in
from mathsolve.mechanics.stability.critical import define_critical_loads
from mathsolve.mechanics.stability.energy import agrees_with_energy
from mathsolve.mechanics.stability.figures.scenes import system_scene
from mathsolve.mechanics.stability.springs import SPRING_KEYS, read_springs, with_letters
from mathsolve.mechanics.stability.system import build_system, least_freedoms
from mathsolve.mechanics.stability.working import write_equilibrium


def _derive(step: Step) -> None:
    model = read_model(step)
    if len(model.members) > MAX_RIGID_BARS:
        raise step.keys["members"].error(
            f"a stability step takes at most {MAX_RIGID_BARS} members, but this one has {len(model.members)}",
            "Write parts that move as one in a single chain, such as A-B-C.",
        )
    check_lengths(step, model)
    springs, count = read_springs(step, model), least_freedoms(model)
    springs = with_letters(step, springs) if count < 2 else springs
    system = build_system(step, model, springs, _critical(step))
    bars = AnalysedSystem(step, model, springs, analysed(step, system, count))
    # A later step that solves for a stiffness or a length takes only the formula, not its working.
    asked = any(
        step.wants(f"P_cr_{n}" if n > 1 else "P_cr") for n in range(1, len(bars.analysis.freedoms) + 1)
    )
    working = step.passage(
        lambda w: write_equilibrium(w, bars, roots), bars.analysis.system.symbols, always=asked
    )
    roots = define_critical_loads(bars, working)
    if not givens_in(step, bars.analysis.system) >= givens_in(step, system):
        step.scope.numerical.update(roots)
    loads = [step.sample(each) for each in roots]
    in_load = system.changed(lambda expr: step.scope.expand_in(expr, [system.critical]))
    if not (agrees := agrees_with_energy(in_load, loads, step.sample)):
        check_spread(step, loads)
    step.check("the energy method gives the same critical loads", agrees)
    step.sketch(lambda w: [system_scene(w, bars)])


def _critical(step: Step) -> Sym:
    field = step.keys["critical"]
    load = step.expr(field)
    if not isinstance(load, Sym):
        raise field.error(
            f"critical should be the name of a load, but it is {field.text()}",
            "Declare it in given, as in P: symbol(kN), and write critical: P.",
        )
    return load


KIND = StepKind(
    "stability",
    "The critical loads and modes of a plane system of rigid bars and springs.",
    _derive,
    keys=(
        POINTS,
        MEMBERS,
        SUPPORTS,
        Key("springs", "Linear and rotational springs, unstretched as drawn.", "list", keys=SPRING_KEYS),
        replace(
            LOADS, required=True, doc="Loads that keep their direction: multiples of critical, or constant."
        ),
        Key("critical", "The name of the load whose critical value is sought.", required=True),
    ),
    defines={
        "P_cr": "The lowest critical value of the load that critical names.",
        "P_cr_2, P_cr_3, ...": "The critical values of the further modes, in rising order.",
    },
    starter="""\
title: Two rigid bars held by a spring
statement: |
  Two rigid bars are hinged at $B$, where a spring of stiffness {{k}} holds them in line.
  Find the critical value of the load $P$.
given:
  a: 1.2 m
  b: 0.8 m
  k: 50 kN/m
  P: symbol(kN)                        # the load needs no value
steps:
  - stability:
      points: {A: [0, 0], B: [0, a], C: [0, a + b]}
      members: [A-B, B-C]              # A-B-C would be one rigid body
      supports: {A: pin, C: wall-roller}
      springs:
        - {at: B, k: k, direction: x}  # or {at: B, rotational: K, between: [A-B, B-C]}
      loads:
        - {force: P, at: C}            # down, unless it has a direction
      critical: P
find:
  P_cr: kN
""",
)
