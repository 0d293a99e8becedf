"""The keys of the `column` step, and what its end conditions mean."""

from typing import NamedTuple

from mathsolve.derivation.kind import Key


class Ends(NamedTuple):
    base: str
    top: str
    factor: str
    words: str


PINNED = Ends("pinned", "pinned", "1", "Both ends are pinned")
_ENDS = (
    PINNED,
    Ends("fixed", "free", "2", "One end is fixed and the other free"),
    Ends("fixed", "pinned", "0.7", "One end is fixed and the other pinned"),
    Ends("fixed", "fixed", "0.5", "Both ends are fixed"),
    Ends("fixed", "guided", "1", "One end is fixed and the other can sway but not turn"),
    Ends("pinned", "guided", "2", "One end is pinned and the other can sway but not turn"),
)
ENDS = {f"{a}-{b}": ends for ends in _ENDS for a, b in ((ends.base, ends.top), (ends.top, ends.base))}
IMPERFECTIONS = ("eccentricity", "bow", "eta")

PLANE_KEYS = (
    Key("I", "The second moment of area about the bending axis."),
    Key("length", "The unsupported length."),
    Key("ends", "The end conditions, in either order. Default pinned-pinned.", "word", words=tuple(ENDS)),
    Key("K", "The effective length factor, instead of ends."),
    Key("eccentricity", "The offset of the load from the centroid: the secant formula."),
    Key("bow", "The initial deflection at mid-length: Perry's formula."),
    Key("eta", "Perry's imperfection ratio, instead of bow and c."),
    Key("c", "The distance from the centroid to the extreme fibre."),
)
KEYS = (
    Key("E", "Young's modulus.", required=True),
    Key("A", "The area, where a stress is needed."),
    *PLANE_KEYS,
    Key(
        "planes",
        "The bending axes, each with its own I, length, ends or K, and imperfection.",
        "mapping",
        keys=tuple(Key(axis, f"Bending about the {axis} axis.", "mapping", keys=PLANE_KEYS) for axis in "xy"),
    ),
    Key("load", "The compression carried."),
    Key("member", "A member of the last structure, such as B-C, for the length and the load.", "text"),
    Key("yield", "The yield stress: Euler or Johnson, by the slenderness."),
    Key(
        "theory",
        "With euler, Euler's load is kept whatever the slenderness.",
        "word",
        words=("auto", "euler"),
    ),
    Key("derive", "Derive the load from the differential equation and the end conditions.", "flag"),
)
