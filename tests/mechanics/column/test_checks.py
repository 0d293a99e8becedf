"""The self-check of a column passes when the column is right, and trips on a planted fault."""

import subprocess
import sys

import pytest

from mathsolve.derivation.step import Step
from mathsolve.errors import CheckError
from mathsolve.maths.expr import decimal
from mathsolve.mechanics.column import buckling, keys
from tests.support import solved

GIVEN = "E: 200 GPa, I: 1e6 mm^4, A: 2000 mm^2, sigma_Y: 250 MPa, P: 20 kN, e: 10 mm, c: 40 mm"
JOHNSON = "A: A, yield: sigma_Y, load: P"
SECANT, PERRY = f"{JOHNSON}, eccentricity: e, c: c", f"{JOHNSON}, bow: e, c: c"
PLANES = f"{JOHNSON}, planes: {{x: {{I: 3*I, K: 1.3}}, y: {{ends: fixed-fixed}}}}"
SOLVE = "\n  - solve: P_cr = 100 kN\n    for: L"


def column(entries, name, length="3 m", then=""):
    unit = {"P": "kN", "s": "MPa", "y": "mm"}.get(name[0], "1")
    find = f"{name}: {'symbolic' if 'symbol' in length and not then else unit}"
    return (
        f"given: {{{GIVEN}, L: {length}}}\nsteps:\n"
        f"  - column: {{E: E, I: I, length: L, {entries}}}{then}\nfind: {{{find}}}"
    )


def checks(text):
    return " ".join(each.what for each in solved(text, figures=False).checks)


def assert_trips(text):
    with pytest.raises(CheckError, match=r"differential equation|meet their definitions"):
        solved(text, figures=False)


RESULTS = [
    ("K: 0.8", "P_cr", "3 m"),
    ("ends: fixed-guided", "P_cr", "symbol(m)"),
    ("ends: fixed-pinned, derive: true", "P_cr", "3 m"),
    ("load: P", "P_cr", "symbol(m)", SOLVE),
    *(
        (JOHNSON, name, length)
        for name in ("P_cr", "sigma_cr", "lambda", "lambda_c", "FS")
        for length in ("1 m", "4 m")
    ),
    *((PLANES, name, "3 m") for name in ("P_cr_x", "P_cr_y", "lambda_x", "lambda_y")),
    *((SECANT, name, "3 m") for name in ("sigma_max", "FS")),
    (f"{SECANT}, ends: pinned-guided", "y_max", "3 m"),
    *((PERRY, name, "3 m") for name in ("sigma_max", "P_Y")),
    (f"{JOHNSON}, eta: 0.2", "P_Y", "3 m"),
]


@pytest.mark.parametrize("case", RESULTS, ids=str)
def test_a_small_fault_in_any_name_trips(monkeypatch, case):
    assert "differential equation" in checks(column(*case))
    define = Step.define

    def spoilt(self, name, formula, *others, **options):
        return define(
            self, name, formula * decimal("1.002") if name == case[1] else formula, *others, **options
        )

    monkeypatch.setattr(Step, "define", spoilt)
    assert_trips(column(*case))


@pytest.mark.parametrize("factor", ["1.01", "1/3"], ids=["a little off", "a higher mode"])
@pytest.mark.parametrize("ends", sorted({f"{each.base}-{each.top}" for each in keys.ENDS.values()}))
def test_a_wrong_effective_length_trips(monkeypatch, ends, factor):
    text, right = column(f"ends: {ends}", "P_cr"), keys.ENDS[ends]
    assert "differential equation" in checks(text)
    wrong = float(right.factor) * (1.01 if factor == "1.01" else 1 / 3)
    monkeypatch.setitem(keys.ENDS, ends, right._replace(factor=f"{wrong:.6f}"))
    assert_trips(text)


def test_johnson_without_its_half_trips(monkeypatch):
    monkeypatch.setattr(
        buckling, "johnson_load", lambda s, A, ratio, limit: s * A * (1 - (ratio / limit) ** 2)
    )
    assert_trips(column(JOHNSON, "P_cr", "1 m"))


def test_a_wrong_secant_trips_at_first_yield(monkeypatch):
    monkeypatch.setattr("mathsolve.mechanics.column.imperfect.secant", lambda P, P_cr: 1 / (1 - P / P_cr))
    assert_trips(column("A: A, yield: sigma_Y, eccentricity: e, c: c", "P_Y"))


@pytest.mark.parametrize("length", ["1 mm", "0.5 m", "9.9 m", "9.93458 m"])
@pytest.mark.parametrize("entries", [SECANT, PERRY, SECANT.replace(": e", ": 0 mm"), JOHNSON])
def test_no_false_alarm_for_a_stub_or_at_the_brink_of_buckling(entries, length):
    assert "meet their definitions" in checks(column(entries, "FS", length))


def test_the_checks_import_no_numerical_library():
    text = (
        "title: Strut\nsteps:\n  - section: {catalog: L4x4x1/2}\n"
        "  - column: {E: 29000 ksi, I: I_min, A: A, length: 6 ft, yield: 36 ksi}\nfind: {P_cr: kip}"
    )
    code = (
        "import sys; from mathsolve.problem.reader import read_problem; from mathsolve.solver import solve;"
        f"solve(read_problem({text!r}, 'p.yaml')); print({{'numpy', 'scipy'}} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
