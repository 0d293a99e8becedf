import pytest

from tests.mechanics.stability.models import LINES, PORTAL, SYMBOLS, TWO_BARS, lateral, problem
from tests.support import refusal

NUMBERS = "L: 2 m, k: 3 kN/m, W: 6 kN, P: symbol(kN)"
FOUR_BARS = {
    "points": "A: [0, 0], B: [0, L], C: [0, 2L], D: [0, 3L], E: [0, 4L]",
    "members": "A-B, B-C, C-D, D-E",
    "springs": lateral(("B", "k"), ("C", "k"), ("D", "k"), ("E", "W/L")),
    "loads": "{force: P, at: E}",
}

CASES = [
    (problem(springs=""), "springs", "mechanism: B can move"),
    (problem(springs="{at: B, k: k, direction: y}"), "springs", "mechanism: B can move"),
    (problem(TWO_BARS), "springs", "mechanism: C can move"),
    (problem(supports="A: roller"), "springs", "mechanism: A can move"),
    (problem(TWO_BARS, points="A: [0, 0], B: [0, 1e-9*L], C: [0, L]"), "members", "too short"),
    (problem(TWO_BARS, NUMBERS, springs=lateral(("B", "k"), ("C", "1e-13*W/L"))), "springs", "millionfold"),
    (problem(supports="A: fixed"), "supports", "cannot move"),
    (problem(supports="A: pin, B: wall-roller"), "supports", "cannot move"),
    (problem(TWO_BARS, supports="A: pin, C: pin"), "supports", "without stretching its bars"),
    (problem(loads="{force: P, at: B, direction: up}"), "loads", "never buckles"),
    (problem(loads="{force: -P, at: B}, {force: W, at: B}"), "loads", "never buckles"),
    (problem(loads="{force: P, at: A}"), "loads", "never buckles"),
    (problem(PORTAL, loads="{force: P, at: B}, {force: P, at: C, direction: up}"), "loads", "never buckles"),
    (problem(loads="{force: P, at: B, direction: right}"), "loads", "not in equilibrium"),
    (problem(points="A: [0, 0], B: [a, L]"), "loads", "the loads move B"),
    (problem(loads="{force: P, at: B}, {couple: K, at: B, direction: cw}"), "loads", "not in equilibrium"),
    (problem(given=NUMBERS, loads="{force: P + W, at: B}"), "springs", "constant loads alone"),
    (problem(given=NUMBERS, loads="{force: P + 2W, at: B}"), "springs", "constant loads alone"),
    (problem(loads="{force: P^2/W, at: B}"), "loads", "not proportional to P"),
    (problem(loads="{force: W, at: B}"), "critical", "no load depends on P"),
    (problem(critical="k"), "critical", "must name a load"),
    (problem(critical="2P"), "critical", "name of a load"),
    (problem(critical="Q"), "critical", "unknown name 'Q'"),
    (problem(FOUR_BARS), "critical", "degree 4"),
    (problem(members="A-Z"), "members", "unknown point 'Z'"),
    (problem(points="A: [0, 0], B: [0, 0]"), "members", "zero length"),
    (
        problem(points="A: [0, 0], B: [0, L], C: [a, 0]", loads="{force: P, at: C}"),
        "loads",
        "off the structure",
    ),
    (problem(springs="{at: Z, k: k, direction: x}"), "springs", "unknown point 'Z'"),
    (problem(springs="{at: B, k: k}"), "springs", "needs the key 'direction'"),
    (problem(springs="{at: B, k: k, rotational: K}"), "springs", "one of the keys"),
    (problem(springs="{at: B, k: K, direction: x}"), "springs", "k should be"),
    (problem(springs="{at: B, k: -k, direction: x}"), "springs", "must be positive"),
    (problem(TWO_BARS, springs="{at: B, rotational: K}"), "springs", "between: [A-B, B-C]"),
    (problem(TWO_BARS, springs="{at: A, rotational: K, between: [A-B, B-C]}"), "springs", "does not reach A"),
    (
        problem(TWO_BARS, members="A-B-C", springs="{at: B, rotational: K, between: [A-B, B-C]}"),
        "springs",
        "joins a body to itself",
    ),
]


@pytest.mark.parametrize(("text", "key", "cause"), CASES, ids=[cause for _, _, cause in CASES])
def test_refused_at_its_line(text, key, cause):
    message = refusal(text)
    assert cause in message
    assert message.startswith(f"problem.yaml:{LINES[key]}: ")


def test_a_mode_that_does_not_exist():
    assert "has only one critical load" in refusal(problem(given=SYMBOLS, find="P_cr_2: symbolic"))
