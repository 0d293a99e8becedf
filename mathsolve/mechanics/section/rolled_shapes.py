"""A shape of the AISC table as a part.

Webs and long sides stand upright. A channel opens to the right, a tee has its flange on top, and an angle
has its heel at the lower left. Outlines are nominal, with no fillets or taper.
"""

import re
from dataclasses import replace
from functools import lru_cache

from mathsolve.derivation.definition import Telling
from mathsolve.errors import Position
from mathsolve.maths.expr import ZERO, Expr, decimal, neg, sqrt
from mathsolve.maths.units import unit
from mathsolve.mechanics.section.catalogue import CatalogueRow
from mathsolve.mechanics.section.geometry import shapes
from mathsolve.mechanics.section.geometry.parts import (
    ORIGIN,
    AreaMoments,
    PartSize,
    Ring,
    SectionPart,
    Vertex,
)

_POWERS = {"A": 2, "I": 4, "J": 4, "S": 3}
_DATUMS = {"L": "the heel of the angle", "C": "the back of the web", "T": "the foot of the stem"}
_OUTPUTS = {"S_x": "S_x", "S_y": "S_y", "r_x": "r_x", "r_y": "r_y", "I_z": "I_min", "r_z": "r_min", "J": "J"}


@lru_cache(maxsize=256)
def rolled(entry: CatalogueRow, where: Position) -> tuple[SectionPart, Vertex]:
    """The part about its centroid, and that centroid from the back of a channel, the heel of an angle or
    the foot of a tee."""
    v: dict[str, Expr] = {
        column: decimal(text, unit("in") ** _POWERS.get(column[0], 1)) for column, text in entry.values
    }
    outline, (x, y) = _outline(entry.family, v, where)
    from_datum = {"L": (x, y), "C": (x, ZERO), "T": (ZERO, y)}.get(entry.family[-1], ORIGIN)
    # (I_x - I_z)(I_y - I_z) = I_xy², and the legs lie in the second and fourth quadrants.
    mixed = neg(sqrt((v["I_x"] - v["I_z"]) * (v["I_y"] - v["I_z"]))) if "I_z" in v else ZERO
    name = re.sub(r"Pipe([\d/-]+)", r"Pipe \1 ", entry.name).replace("x", "×")
    part = replace(
        outline.moved(lambda point: (point[0] - x, point[1] - y)),
        noun=name,
        catalog=name,
        datum=_DATUMS.get(entry.family[-1], ""),
        moments=AreaMoments(v["A"], v["I_x"], v["I_y"], mixed),
        laws=None,
        direct={output: (v[column], Telling()) for column, output in _OUTPUTS.items() if column in v},
    )
    return part, from_datum


def _outline(family: str, v: dict[str, Expr], where: Position) -> tuple[SectionPart, Vertex]:
    """The outline, and the centroid in its coordinates."""
    d, t, o = v["d"], v["t"], ZERO
    if "b" not in v:
        return shapes.tube(d, d - 2 * t, t, where), (o, o)
    b = v["b"]
    if family == "HSS":
        return shapes.box(b, d, t, b - 2 * t, d - 2 * t, where), (o, o)
    corners: list[Vertex]
    if family == "L":
        corners = [(o, o), (b, o), (b, t), (t, t), (t, d), (o, d)]
        sizes, centroid = [PartSize((o, o), (b, o), b), PartSize((o, o), (o, d), d)], (v["x"], v["y"])
    elif "x" in v:
        f = v["t_f"]
        corners = [(o, o), (b, o), (b, f), (t, f), (t, d - f), (b, d - f), (b, d), (o, d)]
        sizes, centroid = [PartSize((o, o), (b, o), b), PartSize((o, o), (o, d), d)], (v["x"], d / 2)
    else:
        f, tee = v["t_f"], "y" in v
        foot: list[Vertex] = [(t / 2, o)] if tee else [(b / 2, o), (b / 2, f), (t / 2, f)]
        right = [*foot, (t / 2, d - f), (b / 2, d - f), (b / 2, d)]
        corners = [*right, *((neg(x), y) for x, y in reversed(right))]
        edge = d if tee else o
        sizes = [PartSize((neg(b / 2), edge), (b / 2, edge), b), PartSize(corners[-1], (neg(b / 2), d), d)]
        centroid = o, d - v["y"] if tee else d / 2
    return SectionPart("", where, None, (Ring(tuple(corners)),), tuple(sizes)), centroid
