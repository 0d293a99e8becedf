"""`bar`: forces, stresses and elongations of a straight bar under loads along it."""

from functools import partial

from mathsolve.derivation.kind import Key, StepKind
from mathsolve.maths.units import AREA, FORCE, LENGTH, STRESS
from mathsolve.mechanics.member.on_demand import QuantityNames
from mathsolve.mechanics.rod.derive import derive
from mathsolve.mechanics.rod.vocabulary import PLACE_KEYS, SEGMENT_KEYS, Vocabulary

_STARTER = """\
title: Stepped bar under two loads
statement: |
  The steel bar is fixed at $A$ and carries {{P_1}} at $B$ and {{P_2}} at $C$.
  With $E$ = {{E}}, find the largest stress and the movement of its free end.
given:
  L_1: 600 mm
  L_2: 400 mm
  d_1: 30 mm
  d_2: 20 mm
  P_1: 60 kN
  P_2: 25 kN
  E: 200 GPa
steps:
  - bar:
      points: {A: 0, B: L_1, C: L_1 + L_2}
      # A segment's key here holds for every segment. E is needed only where an answer depends on it.
      E: E
      segments:
        - {from: A, to: B, d: d_1}
        - {from: B, to: C, d: d_2}
      # Also {gap: 1 mm} for a wall beyond an end, or {spring: k}.
      supports: {A: fixed}
      # Loads act to the right unless they have a direction.
      loads:
        - {force: P_1, at: B, direction: left}
        - {force: P_2, at: C}
find:
  sigma_peak: MPa
  u_C: mm
"""

_SEGMENT = (
    Key("E", "Young's modulus."),
    Key("A", "The area."),
    *SEGMENT_KEYS,
    Key("gap", "It carries only compression, once a gap of this width has closed."),
    Key("alpha", "The coefficient of thermal expansion."),
    Key("DeltaT", "The rise in temperature."),
    Key("misfit", "How much too long it is before assembly. Tightening a nut is negative."),
)
_LOAD = (
    Key("force", "The size of a point force."),
    Key(
        "distributed", "A force per length: a formula, which may hold the position x, or [start, end].", "any"
    ),
    *PLACE_KEYS,
    Key(
        "direction",
        "Along +x or against it. Up and down stand the bar upright.",
        "word",
        words=("right", "left", "up", "down"),
    ),
)
BAR = Vocabulary(
    "bar",
    force=QuantityNames("N", "axial force", "Axial force", FORCE),
    reaction=QuantityNames("R", "reaction", "Reactions", FORCE),
    stress=QuantityNames("sigma", "stress", "Stress", STRESS),
    change=QuantityNames("delta", "elongation", "Elongation", LENGTH),
    movement=QuantityNames("u", "displacement", "Displacement", LENGTH),
    size=QuantityNames("A", "area", "Area", AREA),
    modulus="E",
    segment_keys=_SEGMENT,
    load_keys=_LOAD,
    load_examples={"force": "{force: P, at: B}", "distributed": "{distributed: w, from: A, to: B}"},
    sign_convention="Cut the bar, and take tension as positive.",
    law_heading="Force and elongation",
)

KIND = StepKind(
    "bar",
    "A straight bar under axial loads and heat, statically determinate or not. Tension is positive, and so "
    "are loads, reactions and displacements along +x.",
    partial(derive, BAR),
    keys=(
        *BAR.layout_keys,
        Key("supports", "Each supported point with fixed, {gap: g} or {spring: k}.", "mapping"),
        Key("settlements", "Each fixed support that moves, with its displacement along +x.", "mapping"),
        Key("loads", "Forces and distributed loads along the bar.", "list", keys=_LOAD),
    ),
    defines={
        "N_AB": "The axial force in the segment AB, positive in tension. A named segment has N_steel.",
        "sigma_AB, epsilon_AB": "Its stress, and its strain, which includes heat.",
        "delta_AB": "The change of length between any two points, with heat but without misfit.",
        "u_B, R_A": "The displacement of a point and the reaction of a support, along +x.",
        "sigma_peak": "The largest magnitude of stress.",
        "U": "The strain energy of the segments.",
        "N(x), sigma(x), epsilon(x), u(x)": "The values at a position or a point.",
    },
    starter=_STARTER,
)
