"""The same structures solved by PyNiteFEA, with the stiffness method."""

import cmath
import math
from itertools import pairwise

from Pynite import FEModel3D

_ORDINARY = 50_000
_RIGID = 1e12


def finite_elements(structure):
    """Every member force, reaction and displacement, under mathsolve's names, in kN and m."""
    model = FEModel3D()
    model.add_material("unit", 1, 1, 0.3, 0)
    for name, z in structure.points.items():
        model.add_node(name, z.real, z.imag, 0)
        model.def_support(name, support_DZ=True, support_RX=True, support_RY=True)
    _add_members(model, structure)
    anchors = {at: _add_support(model, structure, at, kind) for at, kind in structure.supports.items()}
    _add_loads(model, structure)
    model.analyze_linear(check_stability=False, sparse=False)
    results = {f"F_{a}{b}": -model.members[a + b].axial(0) for a, b in structure.bars}
    for at, anchor in anchors.items():
        node = model.nodes[anchor]
        results |= {f"{at}_x": node.RxnFX["Combo 1"], f"{at}_y": node.RxnFY["Combo 1"]}
        results[f"M_{at}"] = node.RxnMZ["Combo 1"]
    for name in structure.points:
        results |= {
            f"u_{name}": model.nodes[name].DX["Combo 1"],
            f"v_{name}": model.nodes[name].DY["Combo 1"],
        }
    return results


def _add_member(model, a, b, stiffness, hinged):
    model.add_section(a + b, stiffness, _ORDINARY, _ORDINARY, _ORDINARY)
    model.add_member(a + b, a, b, "unit", a + b)
    model.def_releases(a + b, Rzi=a in hinged, Rzj=b in hinged)


def _add_members(model, structure):
    """The first member at a node turns with it, and the later ones are hinged there."""
    taken = set()
    for member in structure.members:
        for a, b in pairwise(member):
            _add_member(model, a, b, structure.stiffness.get((a, b), _ORDINARY), taken)
        taken |= set(member)


def _add_support(model, structure, at, kind):
    """A roller is a stiff link to a fixed anchor, which must not lie on a member: PyNite would join them."""
    anchor = at
    if not isinstance(kind, str):
        anchor, z = f"under {at}", structure.points[at] - cmath.rect(0.9, math.radians(kind))
        model.add_node(anchor, z.real, z.imag, 0)
        _add_member(model, anchor, at, _RIGID if structure.stiffness else _ORDINARY, {anchor, at})
    model.def_support(anchor, True, True, True, True, True, kind != "pin")
    return anchor


def _add_loads(model, structure):
    for at, size, angle in structure.forces:
        force = cmath.rect(size, math.radians(angle))
        model.add_node_load(at, "FX", force.real)
        model.add_node_load(at, "FY", force.imag)
    for at, size in structure.couples:
        model.add_node_load(at, "MZ", size)
    for a, b, first, last, angle in structure.spreads:
        way = cmath.rect(1, math.radians(angle))
        for axis, share in (("FX", way.real), ("FY", way.imag)):
            model.add_member_dist_load(a + b, axis, share * first, share * last)
