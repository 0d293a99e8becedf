"""Short problem files for the tests of bars and shafts."""

WALLS = "supports: {A: fixed, C: fixed}"
STEPPED = (
    "points: {A: 0, B: 1 m, C: 3 m}, E: 200 GPa, "
    "segments: [{from: A, to: B, A: 400 mm^2}, {from: B, to: C, A: 200 mm^2}]"
)
GEARED = (
    "points: {A: 0, B: 1 m, C: 1 m, D: 3 m}, G: 80 GPa, d: 40 mm, "
    "segments: [{from: A, to: B}, {from: C, to: D}], gears: [{B: 20, C: 50}]"
)


def problem(kind, keys, find, given="", *steps):
    """The model stands on line 3."""
    later = "".join(f"  - {{{each}}}\n" for each in steps)
    return f"given: {{{given or 'n_0: 1'}}}\nsteps:\n  - {kind}: {{{keys}}}\n{later}find: {{{find}}}\n"


def bar(*args):
    return problem("bar", *args)


def shaft(*args):
    return problem("shaft", *args)
