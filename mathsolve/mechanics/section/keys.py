"""The keys of a section, and which of them each form of part takes."""

from mathsolve.derivation.kind import Key

# For each form of a part: the keys that it needs, and those that it may have.
SHAPES = {
    "rectangle": ("b h", ""),
    "circle": ("d", ""),
    "tube": ("d", "t d_i"),
    "box": ("b h t", ""),
    "polygon": ("vertices", ""),
    "thin-walled": ("path t", "closed"),
}
FORMS = {**SHAPES, "catalogue shape": ("catalog", ""), "tabulated part": ("A I_x I_y", "I_xy")}
PART_KEYS = (
    Key("shape", "A simple shape.", "word", words=tuple(SHAPES)),
    Key("b", "The width of a rectangle or box, along x."),
    Key("h", "The height of a rectangle or box, along y."),
    Key("d", "The diameter of a circle, or the outside diameter of a tube."),
    Key("t", "The wall thickness of a tube, a box or a path. A path may list one for each wall.", "any"),
    Key("d_i", "The inside diameter of a tube, in place of t."),
    Key("vertices", "The corners [x, y] of a polygon, in order around it.", "list"),
    Key("path", "The points [x, y] along the centre line of thin walls. Go back over one to branch.", "list"),
    Key("closed", "Whether a path returns to its start as a tube.", "flag"),
    Key("catalog", "An AISC shape, such as W10x22, L4x4x1/2, HSS6x6x1/4 or Pipe 4 STD.", "text"),
    Key("A", "A tabulated area."),
    Key("I_x", "A tabulated second moment about the part's own x axis."),
    Key("I_y", "A tabulated second moment about the part's own y axis."),
    Key("I_xy", "A tabulated product of inertia about the part's own axes. Default 0."),
    Key("at", "The part's centroid [x, y]. Default [0, 0].", "list"),
    Key("hole", "Whether the part is taken away.", "flag"),
    Key("rotate", "A counter-clockwise turn about the part's centroid, after any mirror."),
    Key("mirror", "Reflects the part in its own x or y axis.", "word", words=("x", "y")),
)
SECTION_KEYS = (*PART_KEYS, Key("parts", "The parts of a built-up section.", "list", keys=PART_KEYS))
