"""`structure`: plane trusses and frames, solved free body by free body."""

from mathsolve.derivation.kind import Key, StepKind
from mathsolve.mechanics.plane.keys import MODEL_KEYS
from mathsolve.mechanics.structure.analysis import analyse

_STARTER = """\
title: Beam propped by a strut
statement: |
  Beam $AB$ carries {{P}} and is propped by the strut $BC$.
  Find the force in the strut and the reaction at $A$.
given:
  P: 7 kN
  a: 1 m
  b: 1.7 m
  h: 2 m
steps:
  - structure:
      # x is to the right and y is up.
      points: {A: [0, 0], D: [a, 0], B: [b, 0], C: [0, -h]}
      # A chain is one rigid body. Bodies that share a point are pinned there.
      members: [A-D-B, B-C]
      supports: {A: pin, C: pin}
      loads:
        - {force: P, at: D, direction: down}
find:
  F_BC: kN  # Tension is positive.
  A_x: kN
  A_y: kN
"""

KIND = StepKind(
    "structure",
    "Finds the reactions, member forces and displacements of a plane truss or frame.",
    analyse,
    keys=(
        *MODEL_KEYS,
        Key(
            "EA",
            "The axial stiffness of all two-force members, or of each, as in {A-B: E*A_1}. "
            "Indeterminate trusses and displacements need it.",
            "any",
        ),
    ),
    defines={
        "A_x, A_y": "The reaction at the support A. At a pin that joins two bodies and has no support, "
        "the pin's force on the body that is listed later.",
        "A_x_AB, A_y_AB": "At any other shared pin, its force on each body AB but the first listed.",
        "M_A": "The reaction couple at the fixed support A, counter-clockwise.",
        "R_A": "The reaction of the inclined roller at A, along its direction.",
        "F_BC": "The force in the two-force member BC, with tension positive.",
        "L_BC": "The distance between the pins of that member.",
        "u_A, v_A": "The displacement of the joint A along x and y. It needs EA.",
    },
    starter=_STARTER,
)
