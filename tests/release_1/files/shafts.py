from mathsolve.extend import LENGTH, MOMENT, PI, STRESS, Key, Step, StepKind, Telling, call, prose, rel

STARTER = """\
title: Twist of a hollow shaft
statement: |
  A steel tube {{L}} long, of diameters {{d}} and {{d_i}}, carries a torque of {{T}}.
  With $G$ = {{G}}, find the greatest shear stress and the angle of twist.
given: {T: 2 kN*m, d: 60 mm, d_i: 40 mm, L: 1.5 m, G: 80 GPa}
steps:
  # Leave out d_i for a solid shaft.
  - torsion: {torque: T, d: d, d_i: d_i, length: L, G: G}
find: {tau_max: MPa, phi: deg}
"""


def derive(step: Step) -> None:
    keys = step.keys
    T = step.expr(keys["torque"], MOMENT)
    d = step.input(keys["d"], "d", LENGTH)
    if "d_i" in keys:
        d_i = step.input(keys["d_i"], "d_i", LENGTH)
        step.require(rel(d_i, "<", d), "the bore is not inside the shaft: {}", "Make d_i smaller than d.")
        polar, shape = PI * (d**4 - d_i**4) / 32, "hollow"
    else:
        polar, shape = PI * d**4 / 32, "solid"
    J = step.define("J", polar, Telling(heading="Polar moment", say=f"The shaft is {shape}."), positive=True)

    surface = prose("The stress is greatest at the surface, at the radius {}.", d / 2)
    step.define("tau_max", call("abs", T) * d / (2 * J), Telling(heading="Shear stress", say=surface))

    if "length" in keys and "G" in keys:
        L, G = step.input(keys["length"], "L", LENGTH), step.input(keys["G"], "G", STRESS)
        step.define("phi", T * L / (G * J), Telling(heading="Angle of twist"))
    else:
        step.withhold("phi", "the twist needs the shaft's length and G", "Add both to the torsion step.")


TORSION = StepKind(
    name="torsion",
    summary="The shear stress and the twist of a round shaft.",
    derive=derive,
    keys=(
        Key("torque", "The torque that the shaft carries.", required=True),
        Key("d", "The outer diameter.", required=True),
        Key("d_i", "The inner diameter of a hollow shaft."),
        Key("length", "The length, for the twist."),
        Key("G", "The shear modulus, for the twist."),
    ),
    defines={
        "J": "The polar moment of area.",
        "tau_max": "The greatest shear stress.",
        "phi": "The angle of twist.",
    },
    starter=STARTER,
)
