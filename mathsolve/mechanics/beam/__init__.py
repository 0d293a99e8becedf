"""`beam`: reactions, shear, bending moment, slope and deflection of a straight beam."""

from mathsolve.derivation.kind import Key, StepKind
from mathsolve.mechanics.beam.derive import derive
from mathsolve.mechanics.plane.keys import LOADS, SUPPORTS

_STARTER = """\
title: Beam with an overhang
statement: |
  The beam carries a uniform load of {{w}} between its supports and a force of {{P}} at its free end.
  Find the reactions, the largest bending moment and the deflection of the free end.
given:
  L: 6 m
  a: 2 m
  w: 12 kN/m
  P: 15 kN
  E: 200 GPa
  I: 80e6 mm^4
steps:
  - beam:
      # Positions along the beam, which runs from the first point to the last.
      points: {A: 0, B: L, C: L + a}
      supports: {A: pin, B: roller}
      # Loads act downward unless they have a direction. at, from and to also take a position.
      loads:
        - {distributed: w, from: A, to: B}
        - {force: P, at: C}
      # Needed only for slopes, deflections and settlements.
      EI: E*I
find:
  A_y: kN
  B_y: kN
  M_peak: kN*m
  v_C: {value: v(C), unit: mm}
"""

KIND = StepKind(
    "beam",
    "A straight beam, statically determinate or not. Sagging moment and upward deflection are positive, "
    "and the shear is the sum of the upward forces to the left.",
    derive,
    keys=(
        Key("points", "Each point's name and its position along the beam.", "mapping", required=True),
        SUPPORTS,
        LOADS,
        Key("hinges", "The points at which the beam carries no moment.", "list"),
        Key("EI", "The flexural rigidity, for slopes, deflections and settlements."),
        Key("settlements", "Each support that moves, with its displacement, positive upward.", "mapping"),
    ),
    defines={
        "A_x, A_y": "The reactions at the support A, positive to the right and upward.",
        "R_A": "The reaction of an inclined roller at A, positive in its given direction.",
        "M_A": "The reaction couple at the fixed support A, positive counter-clockwise.",
        "V(x), M(x)": "The shear and the bending moment at a position or a point. "
        "At a jump, V(B, left) and V(B, right) choose the side.",
        "theta(x), v(x)": "The slope and the deflection, with EI.",
        "V_max, V_min, M_max, M_min, v_max, v_min": "The signed extremes.",
        "V_peak, M_peak, v_peak": "The largest magnitudes.",
    },
    starter=_STARTER,
)
