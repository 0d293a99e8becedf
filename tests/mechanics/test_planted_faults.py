"""A fault in the working of a structure or of a system of rigid bars trips that model's own check."""

import pytest

from mathsolve.derivation.step import Step
from mathsolve.errors import CheckError
from mathsolve.linear.solver import LinearSolver
from mathsolve.maths.expr import decimal
from mathsolve.mechanics import stability
from tests.mechanics.stability.models import THREE_BARS, lateral, problem
from tests.support import solved

TRUSS = """
    given: {{a: 3 m, h: {h}, P: 10 kN, EA: 2000 kN}}
    steps:
      - structure:
          points: {{A: [0, 0], B: [a, h], C: [3a, 0], D: [a, 0]}}
          members: [A-B, B-C{more}]
          supports: {{A: pin, C: pin{held}}}
          loads: [{{force: P, at: B}}]
          EA: EA
    find: {{{find}}}
"""


def truss(find, h="2 m", redundant=False):
    text = TRUSS.format(find=find, h=h, more=", B-D" * redundant, held=", D: pin" * redundant)
    return text if redundant else text.replace(", D: [a, 0]", "")


def spoil(monkeypatch, wrong):
    """Have the formula of one name be a little off."""
    add = Step.add

    def spoilt(self, symbol, formula, *others, **options):
        add(
            self, symbol, formula * decimal("1.0001") if symbol.name == wrong else formula, *others, **options
        )

    monkeypatch.setattr(Step, "add", spoilt)
    monkeypatch.setattr(LinearSolver, "_check", lambda *_: None)  # It would trip before the model's own.


TWO_MODES = {"supports": "A: pin, D: wall-roller", "springs": lateral(("B", "k"), ("C", "k"))}
FAULTS = [
    (truss("F_AB: kN"), "F_AB", "equations of equilibrium at once"),
    (truss("F_AB: symbolic", "symbol(m)"), "F_AB", "equations of equilibrium at once"),
    (truss("A_y: kN"), "A_y", "equations of equilibrium at once"),
    (truss("L_AB: m"), "L_AB", "agree with its coordinates"),
    (truss("v_B: mm"), "v_B", "geometry of the deformed"),
    (truss("F_AB: kN, F_BC: kN, F_BD: kN", redundant=True), "F_BD", "fit together|equilibrium"),
    (truss("v_B: mm", redundant=True), "v_B", "fit together|equilibrium"),
    (truss("F_BD: kN", redundant=True).replace("B-D]", "B-D, A-D]"), "F_BD", "fit together|equilibrium"),
    (problem(), "P_cr", "energy method"),
    (problem(THREE_BARS, find="P_cr_2: symbolic", **TWO_MODES), "P_cr_2", "energy method"),
]


@pytest.mark.parametrize(("text", "name", "check"), FAULTS, ids=[name for _, name, _ in FAULTS])
def test_a_small_fault_trips(monkeypatch, text, name, check):
    solved(text, figures=False)
    spoil(monkeypatch, name)
    with pytest.raises(CheckError, match=check):
        solved(text, figures=False)


def test_a_missed_lowest_load_trips(monkeypatch):
    define = stability.define_critical_loads
    monkeypatch.setattr(stability, "define_critical_loads", lambda *args: list(define(*args))[1:])
    with pytest.raises(CheckError, match="energy method"):
        solved(problem(THREE_BARS, **TWO_MODES), figures=False)
