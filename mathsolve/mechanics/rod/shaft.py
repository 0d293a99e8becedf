"""`shaft`: torques, stresses and angles of twist of a shaft, or of shafts that gears join."""

from functools import partial

from mathsolve.derivation.kind import Key, StepKind
from mathsolve.maths.units import MOMENT, PURE, SECOND_MOMENT, STRESS
from mathsolve.mechanics.member.on_demand import QuantityNames
from mathsolve.mechanics.rod.derive import derive
from mathsolve.mechanics.rod.vocabulary import PLACE_KEYS, SEGMENT_KEYS, Vocabulary

_STARTER = """\
title: Stepped shaft under two torques
statement: |
  The steel shaft is fixed at $A$ and carries torques of {{T_1}} at $B$ and {{T_2}} at $C$.
  With $G$ = {{G}}, find the largest shear stress and the angle through which its free end turns.
given:
  L_1: 800 mm
  L_2: 500 mm
  d_1: 50 mm
  d_2: 35 mm
  T_1: 1500 N*m
  T_2: 400 N*m
  G: 77 GPa
steps:
  - shaft:
      points: {A: 0, B: L_1, C: L_1 + L_2}
      # A segment's key here holds for every segment. G is needed only where an answer depends on it.
      G: G
      # Add d_i or t for a tube.
      segments:
        - {from: A, to: B, d: d_1}
        - {from: B, to: C, d: d_2}
      supports: {A: fixed}
      # Positive by the right-hand rule about +x. With a speed, a load may be {power: 20 kW, at: B}.
      loads:
        - {torque: T_1, at: B}
        - {torque: -T_2, at: C}
find:
  tau_peak: MPa
  phi_C: deg
"""

_SEGMENT = (
    Key("G", "The shear modulus."),
    *SEGMENT_KEYS,
    Key("misfit", "The angle through which its far end is turned before assembly."),
    Key("yield", "The yield stress in shear, for a round segment."),
)
_LOAD = (
    Key("torque", "A torque, positive by the right-hand rule about +x."),
    Key("power", "A power, positive where it is put in."),
    Key(
        "distributed",
        "A torque per length: a formula, which may hold the position x, or [start, end].",
        "any",
    ),
    *PLACE_KEYS,
)
SHAFT = Vocabulary(
    "shaft",
    force=QuantityNames("T", "torque", "Torque", MOMENT),
    reaction=QuantityNames("T", "reaction", "Reactions", MOMENT),
    stress=QuantityNames("tau", "shear stress", "Shear stress", STRESS),
    change=QuantityNames("phi", "twist", "Angle of twist", PURE),
    movement=QuantityNames("phi", "rotation", "Rotation", PURE),
    size=QuantityNames("J", "torsion constant", "Polar moment", SECOND_MOMENT),
    modulus="G",
    segment_keys=_SEGMENT,
    load_keys=_LOAD,
    load_examples={
        "torque": "{torque: T, at: B}",
        "power": "{power: 20 kW, at: B}",
        "distributed": "{distributed: t, from: A, to: B}",
    },
    sign_convention="Cut the shaft, and take a torque as positive when its right-hand vector points out of "
    "the cut face.",
    law_heading="Torque and twist",
)

KIND = StepKind(
    "shaft",
    "A shaft in torsion, or shafts that gears join, statically determinate or not. Torques and angles are "
    "positive by the right-hand rule about +x.",
    partial(derive, SHAFT),
    keys=(
        *SHAFT.layout_keys,
        Key(
            "gears", "Pairs of gears that mesh, such as {B: r_B, C: r_C}: radii or numbers of teeth.", "list"
        ),
        Key("speed", "That of the shaft which holds the first point, in rpm, Hz or rad/s."),
        Key("supports", "Each supported point with fixed or {spring: K}.", "mapping"),
        Key("settlements", "Each fixed support that turns, with its angle about +x.", "mapping"),
        Key("loads", "Torques, powers and distributed torques.", "list", keys=_LOAD),
    ),
    defines={
        "T_AB": "The torque in the segment AB, positive out of the cut face. A named segment has T_steel.",
        "tau_AB, J_AB": "Its largest shear stress, and its torsion constant.",
        "T_Y_AB, T_p_AB": "Its first-yield and fully plastic torques, with yield.",
        "phi_AB": "The turn of B relative to A, for any two points.",
        "phi_B, T_A": "The rotation of a point and the reaction of a support, about +x.",
        "tau_peak": "The largest shear stress.",
        "U": "The strain energy of the segments.",
        "T(x), tau(x), phi(x)": "The values at a position or a point.",
    },
    starter=_STARTER,
)
