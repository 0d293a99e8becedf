"""Each self-check stops the output when a fault is planted."""

from dataclasses import replace

import pytest

from mathsolve.derivation.numbers import lines, operands
from mathsolve.derivation.writing import trials
from mathsolve.errors import CheckError
from mathsolve.general.solve import working
from mathsolve.maths import algebra
from mathsolve.maths.expr import Num
from mathsolve.maths.units import unit
from tests.support import solved

STRESS = "given: {P: 40 kN, A: 314 mm^2}\nfind: {sigma: {value: P/A, unit: MPa}}"
DESIGN = "given: {P: 40 kN, S: 150 MPa, A: symbol(mm^2)}\nsteps: [{solve: P/A = S, for: A}]\nfind: {A: mm^2}"


def test_the_checks_are_listed():
    listed = " | ".join(check.what for check in solved(DESIGN).checks)
    assert "A satisfies P/A = S" in listed
    assert "dimensions" in listed
    assert "each printed equation, table and figure" in listed


def plant(monkeypatch, change):
    true = operands.Operands.number
    monkeypatch.setattr(operands.Operands, "number", lambda *args, **more: change(true(*args, **more)))


def test_a_misprinted_operand_is_caught(monkeypatch):
    plant(monkeypatch, lambda n: replace(n, value=n.value + 1) if n.value == 314 else n)
    with pytest.raises(CheckError, match="gives its result"):
        solved(STRESS)


@pytest.mark.parametrize("wrong", ["m^2", "mm^3"])
def test_a_wrong_unit_in_a_substitution_is_caught(monkeypatch, wrong):
    plant(monkeypatch, lambda n: replace(n, unit=unit(wrong)) if n.value == 314 else n)
    with pytest.raises(CheckError):
        solved(STRESS)


def test_a_result_two_off_in_its_last_digit_is_caught(monkeypatch):
    true = lines.rounded
    monkeypatch.setattr(lines, "rounded", lambda value, *rest: true(value * 1.0015, *rest))
    with pytest.raises(CheckError):
        solved(STRESS)


def test_a_wrong_root_is_caught(monkeypatch):
    true = working.RootSearch.choose

    def choose(*args):
        root = true(*args)
        return replace(root, value=root.value * Num(1.0001))

    monkeypatch.setattr(working.RootSearch, "choose", choose)
    with pytest.raises(CheckError, match="A satisfies"):
        solved(DESIGN)


def test_a_wrong_simplification_is_caught(monkeypatch):
    monkeypatch.setattr(lines, "tidy", lambda expr: 2 * algebra.tidy(expr))
    with pytest.raises(CheckError):
        solved("given: {d: symbol(mm)}\nsteps: [let: r = d/2, let: A = pi*r^2]\nfind: {A: symbolic}")


def test_trials_close_in_from_both_sides():
    found = trials._trials(lambda x: x**3 - 2 * x - 5, 2.0945514815, 4)
    assert [float(each) for each in found[:2]] == [2.0, 2.1]
    assert float(found[-1]) == 2.095
