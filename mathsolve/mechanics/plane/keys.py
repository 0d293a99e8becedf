"""The declaration of the keys that describe a plane model."""

from mathsolve.derivation.kind import Key

SUPPORT_WORDS = ("pin", "fixed", "roller", "wall-roller")

LOAD_KEYS = (
    Key("force", "The size of a point force. At a point that bodies share, it acts on the pin."),
    Key("distributed", "A force per length of the member: one intensity, or [start, end].", "any"),
    Key("couple", "The size of a couple."),
    Key("at", "Where a force or a couple acts."),
    Key("from", "Where a distributed load starts."),
    Key("to", "Where a distributed load ends."),
    Key(
        "direction",
        "down (default), up, left, right, an angle from +x, or [dx, dy]; for a couple, cw or ccw.",
        "any",
    ),
)

POINTS = Key("points", "Each point's name and its [x, y], with x to the right and y up.", "mapping", True)
MEMBERS = Key(
    "members",
    "Chains of points such as A-D-B, each one rigid body. Bodies that share a point are pinned there.",
    "list",
    True,
)
SUPPORTS = Key(
    "supports",
    "Each supported point with pin, fixed, roller (reaction along y), wall-roller (along x) "
    "or {roller: angle} (along that direction).",
    "mapping",
    True,
)
LOADS = Key("loads", "Forces, distributed loads and couples.", "list", keys=LOAD_KEYS)

MODEL_KEYS = (POINTS, MEMBERS, SUPPORTS, LOADS)
