"""Systems that are free to slide, under loads that balance. Each load is from the energy, by hand."""

import pytest

from tests.mechanics.stability.models import THREE_BARS, TWO_BARS, lateral, problem
from tests.support import assert_same_formula, markdown, refusal, solved, values

PUSHED = "{force: P, at: A, direction: right}, {force: P, at: C, direction: left}"
LEVEL = {
    **TWO_BARS,
    "points": "A: [0, 0], B: [L, 0], C: [2L, 0]",
    "supports": "A: roller, C: roller",
    "springs": "{at: B, rotational: K, between: [A-B, B-C]}",
    "loads": PUSHED,
}
UP = "{force: P, at: A, direction: up}"
ONE_BAR = {"loads": f"{UP}, {{force: P, at: B}}", "supports": "A: wall-roller"}

CASES = {
    "on rollers": (problem(LEVEL), "2*K/L"),
    "a linear spring": (problem(LEVEL, springs="{at: B, k: k, direction: y}"), "k*L/2"),
    "with constant loads": (problem(LEVEL, loads=PUSHED.replace("P", "P + W")), "2*K/L - W"),
    "upright": (
        problem(TWO_BARS, supports="A: wall-roller, C: wall-roller", loads=f"{UP}, {{force: P, at: C}}"),
        "k*L/2",
    ),
    "one bar": (problem(ONE_BAR), "k*L"),
    "on springs alone": (problem(ONE_BAR, supports="", springs=lateral(("A", "k"), ("B", "k"))), "k*L/2"),
    "sliding both ways": (problem(ONE_BAR, supports="", springs="{at: A, rotational: K}"), "K/L"),
    "sliding across the load": (problem(supports="A: roller", springs="{at: A, rotational: K}"), "K/L"),
    "inclined": (
        problem(
            LEVEL,
            points="A: [0, 0], B: [4L, 3L], C: [8L, 6L]",
            supports="A: {roller: [-3, 4]}, C: {roller: [-3, 4]}",
            loads="{force: P, at: A, direction: [4, 3]}, {force: P, at: C, direction: [-4, -3]}",
        ),
        "2*K/(5*L)",
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_a_slide_plays_no_part(case):
    text, expected = CASES[case]
    assert_same_formula(solved(text).answers[0], expected)
    assert "free to slide" in markdown(text)


def test_two_modes_in_numbers():
    text = problem(
        THREE_BARS,
        "L: 2 m, P: symbol(kN)",
        "P_cr: kN, P_cr_2: kN",
        supports="A: wall-roller, D: wall-roller",
        springs=lateral(("B", "3 kN/m"), ("C", "3 kN/m")),
        loads=f"{UP}, {{force: P, at: D}}",
    )
    assert values(text) == pytest.approx({"P_cr": 2, "P_cr_2": 6})


@pytest.mark.parametrize("loads", ["{force: P, at: C, direction: left}", PUSHED.replace("P", "W", 1)])
def test_a_slide_that_the_loads_drive_is_a_mechanism(loads):
    assert "mechanism" in refusal(problem(LEVEL, loads=loads))
