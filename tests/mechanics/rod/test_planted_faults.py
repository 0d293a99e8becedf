"""A fault planted in each part of the solver stops the output."""

import pytest

from mathsolve.errors import CheckError
from mathsolve.maths.expr import lift
from mathsolve.mechanics.member import loads
from mathsolve.mechanics.member.force_method.equations import ForceMethod
from mathsolve.mechanics.member.force_method.solving import RedundantSolver
from mathsolve.mechanics.rod import functions
from mathsolve.mechanics.rod.physics import compatibility, deformation, stresses
from mathsolve.mechanics.rod.physics.equilibrium import Equilibrium
from tests.mechanics.rod.problems import GEARED, STEPPED, WALLS, bar, shaft
from tests.support import solved

_LOADS = "loads: [{force: 90 kN, at: B}, {distributed: [0, 5 kN/m], from: B, to: C}]"
_FREE = f"{STEPPED}, supports: {{A: fixed}}, {_LOADS}"
_HOT = f"{STEPPED}, {WALLS}, alpha: 1e-5/K, DeltaT: 9 K"
_GAP = f"{STEPPED}, supports: {{A: fixed, C: {{gap: 1 mm}}}}, {_LOADS}"
_DRIVE = shaft(f"{GEARED}, supports: {{D: fixed}}, loads: [{{torque: 9 N*m, at: A}}]", "phi_A: rad")


def _larger(found):
    return found * (lift(1001) / 1000)


_FAULTS = {
    "a cut": (Equilibrium, "_cut", lambda c: c._replace(formula=_larger(c.formula)), _DRIVE, "balances"),
    "a resultant": (loads, "closed_integral", _larger, bar(_FREE, "R_A: kN"), "balances"),
    "a flexibility": (ForceMethod, "_flexibility", _larger, bar(_HOT, "R_A: kN"), "strains"),
    "a free expansion": (compatibility, "thermal_change", _larger, bar(_HOT, "R_A: kN"), "strains"),
    "a gap left open": (
        RedundantSolver,
        "_certain_state",
        lambda _: (),
        bar(_GAP, "R_A: kN"),
        "strains",
    ),
    "an elongation": (deformation, "over_length", _larger, bar(_FREE, "u_C: mm"), "strains"),
    "a rotation": (
        deformation.Deformation,
        "_from_anchor",
        lambda f: (_larger(f[0]), f[1]),
        _DRIVE,
        "strains",
    ),
    "the energy": (stresses, "over_length", _larger, bar(_FREE, "U: J"), "strain energy"),
    "a movement inside": (
        functions,
        "worked_integral",
        _larger,
        bar(_FREE, "y: {value: u(2 m), unit: mm}"),
        "each displacement",
    ),
}


@pytest.mark.parametrize("fault", _FAULTS)
def test_a_planted_fault_is_caught(fault, monkeypatch):
    owner, name, spoil, text, check = _FAULTS[fault]
    solved(text, figures=False)
    sound = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *args, **options: spoil(sound(*args, **options)))
    with pytest.raises(CheckError, match=check):
        solved(text, figures=False)
