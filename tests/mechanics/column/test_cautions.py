import math

import pytest

from tests.support import solved, values

ANGLE = "{catalog: L4x4x1/2}"
ZED = (
    "{parts: [{shape: rectangle, b: t, h: 10*t}, {shape: rectangle, b: 4*t, h: t, at: [2.5*t, 4.5*t]},"
    " {shape: rectangle, b: 4*t, h: t, at: [-2.5*t, -4.5*t]}]}"
)
BAR = "E: 200 GPa, I: 1e6 mm^4, A: 2000 mm^2"


def warnings(section, entries, between="", t="10 mm", find="kN"):
    return solved(
        f"given: {{t: {t}}}\nsteps:\n  - section: {section}\n{between}"
        f"  - column: {{E: 200 GPa, length: 3 m, {entries}}}\nfind: {{P_cr: {find}}}",
        figures=False,
    ).warnings


@pytest.mark.parametrize(
    ("case", "remedy"),
    [
        ((ANGLE, "planes: {x: {I: I_x}, y: {I: I_y}}"), "I_min"),
        ((ANGLE, "I: I_y"), "I_min"),
        ((ANGLE, "I: A*r_x^2"), "I_min"),
        ((ANGLE, "I: I_weak", "  - let: I_weak = min(I_x, I_y)\n"), "I_min"),
        ((ANGLE, "I: I_x_1", "    as: 1\n"), "I_min_1"),
        ((ZED, "I: I_y"), "I_min"),
        ((ZED, "I: I_y", "", "symbol(mm)", "symbolic"), "I_min"),
        (("{shape: rectangle, b: t, h: 3*t, rotate: 30 deg}", "I: I_y"), "I_min"),
    ],
    ids=str,
)
def test_axes_that_are_not_principal_are_warned_of(case, remedy):
    (warning,) = warnings(*case)
    assert "not principal" in warning
    assert warning.endswith(f"use {remedy}.")


@pytest.mark.parametrize(
    "case",
    [
        (ANGLE, "I: I_min"),
        (ANGLE, "I: A*r_min^2"),
        (ANGLE, "I: 2*I_x"),
        (ANGLE, "planes: {x: {I: I_x}, y: {I: I_min}}"),
        (ZED, "I: (I_x + I_y)/2 - sqrt(((I_x - I_y)/2)^2 + I_xy^2)"),
        ("{catalog: C10x20}", "I: I_x"),
    ],
    ids=str,
)
def test_principal_axes_are_not(case):
    assert not warnings(*case)


def test_the_warning_of_yield_names_the_load_and_the_column():
    (warning,) = solved(f"""
        steps:
          - column: {{{BAR}, length: 1 m, yield: 250 MPa, theory: euler, load: 10 kN}}
            as: 2
        find: {{FS_2: 1}}
    """).warnings
    assert warning.startswith("Column 2: ")
    assert "before it reaches Euler's load P_cr_2." in warning


@pytest.mark.parametrize("flaw", ["eccentricity", "bow"])
@pytest.mark.parametrize(
    ("ends", "find", "warned"),
    [
        ("fixed-guided", "sigma_max: MPa", True),
        ("fixed-guided", "P_cr: kN", False),
        ("pinned-guided", "sigma_max: MPa", False),
    ],
)
def test_an_estimate_is_called_one_only_where_it_is_used(flaw, ends, find, warned):
    entries = f"{BAR}, length: 3 m, ends: {ends}, load: 10 kN, {flaw}: 5 mm, c: 40 mm"
    found = solved(f"steps: [column: {{{entries}}}]\nfind: {{{find}}}").warnings
    assert any("only an estimate" in each for each in found) == warned


def test_a_warning_at_the_means_says_so():
    (warning,) = solved(f"""
        given: {{P: "normal(300 kN, 30 kN)"}}
        steps: [column: {{{BAR}, length: 3 m, load: P}}]
        find: {{P_cr: kN}}
    """).warnings
    assert warning.endswith("This is at the mean values.")


@pytest.mark.parametrize(("ends", "factor"), [("fixed-guided", 1), ("guided-fixed", 1), ("pinned-guided", 2)])
def test_guided_ends(ends, factor):
    found = values(f"steps: [column: {{{BAR}, length: 3 m, ends: {ends}}}]\nfind: {{P_cr: N}}")
    assert found["P_cr"] == pytest.approx(math.pi**2 * 2e5 / (3 * factor) ** 2)
