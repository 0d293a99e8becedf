"""Loads, lengths, positions and stiffnesses that a later step solves for, and random loads."""

import math
import re

import pytest

from mathsolve.maths.algebra import python_formula
from tests.mechanics.beam import problems as p
from tests.support import assert_same_formula, markdown, refusal, solved, values

EI = 200e6 * 80e-6
_PILE = "points: {A: 0, B: a, C: L - a, D: L}, supports: {B: pin, C: roller}"
_ALL = "{distributed: w, from: A, to: D}"
_BOTH = f"{p.UNIFORM}, {p.AT_A}"
_UNITS = {"w": "kN/m", "P": "kN", "L": "m", "a": "m", "I": "m^4", "x": "m"}


def _solved_for(name, beam, loads, equation, more=""):
    given = p.numbers(**{name: f"symbol({_UNITS[name]})"})
    then = f"solve: '{equation}', for: {name}{more}"
    return values(p.problem(beam, loads, f"{name}: {_UNITS[name]}", given, then))[name]


def _peak_moment(w=10, force=20, span=6, a=2):
    reaction = w * span / 2 + force * (span - a) / span
    places = [a, *(span * k / 20_000 for k in range(20_000))]
    return max(reaction * x - w * x**2 / 2 - force * max(x - a, 0) for x in places)


def _peak_deflection(w=10, force=20, span=6, a=2):
    def sag(x):
        near, far = (x, span - a) if x <= a else (span - x, a)
        point = force * far * near * (span**2 - far**2 - near**2) / (6 * span)
        return point + w * x * (span**3 - 2 * span * x**2 + x**3) / 24

    return max(sag(span * k / 20_000) for k in range(20_000))


@pytest.mark.parametrize(
    ("name", "beam", "loads", "equation", "more", "expected"),
    [
        ("w", p.SIMPLE, p.UNIFORM, "M_peak = 90 kN*m", "", 20),
        ("L", p.SIMPLE, p.UNIFORM, "v_peak = L/360", "", (384 * EI / (5 * 10 * 360)) ** (1 / 3)),
        ("I", p.SIMPLE, _BOTH, "v_peak = L/360", "", _peak_deflection() * 60 / 200e6),
        ("a", p.SIMPLE, p.AT_A, "A_y = 3*B_y", "", 1.5),
        ("a", _PILE, _ALL, "M_max = -M_min", "", 3 * (math.sqrt(2) - 1)),
        ("a", _PILE, _ALL, "M_peak = 10 kN*m", ", root: largest", math.sqrt(2)),
        ("a", _PILE, _ALL, "M_peak = 10 kN*m", ", root: smallest", 7 / 6),
        ("x", p.OVERHANG, _ALL, "M(x) = 0", ", between: [0, L]", 6 - 4 / 6),
        ("P", p.CANTILEVER, f"{p.UNIFORM}, {{force: P, at: B, direction: up}}", "v(B) = 0", "", 22.5),
    ],
)
def test_a_solved_symbol(name, beam, loads, equation, more, expected):
    assert _solved_for(name, beam, loads, equation, more) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("limit", [40, 80, 400])
def test_the_peak_moves_from_under_the_force_as_the_load_is_solved_for(limit):
    w = _solved_for("w", p.SIMPLE, _BOTH, f"M_peak = {limit} kN*m")
    assert _peak_moment(w=w) == pytest.approx(limit, rel=1e-6)


def test_between_finds_a_position_in_another_segment():
    a = _solved_for("a", p.SIMPLE, _BOTH, "M_peak = 60 kN*m", ", between: [L/2, L]")
    assert a > 3
    assert _peak_moment(a=a) == pytest.approx(60, rel=1e-6)


def test_a_span_whose_peak_deflection_has_no_formula():
    span = _solved_for("L", p.SIMPLE, _BOTH, "v_peak = L/360")
    assert _peak_deflection(span=span) / EI == pytest.approx(span / 360, rel=1e-6)


def test_a_small_settlement_does_not_hide_the_loads_on_an_open_length():
    beam = "points: {A: 0, H: L/2, B: L, D: 2*L}, supports: {A: fixed, B: fixed, D: fixed}, hinges: [H]"
    beam += ", EI: E*I, settlements: {A: d}"
    given, then = p.numbers(L="symbol(m)", d="1 mm"), "solve: v_peak = 10 mm, for: L"
    found = values(p.problem(beam, "{distributed: w, from: B, to: D}", "L: m", given, then))
    assert found["L"] == pytest.approx((384 * EI * 0.01 / 10) ** 0.25)


def test_a_position_that_would_leave_the_beam_is_refused():
    text = p.problem(p.SIMPLE, p.AT_A, "a: m", p.numbers(a="symbol(m)"), "solve: B_y = 2*P, for: a")
    assert "a <= L" in refusal(text)


def test_a_position_is_solved_for_in_symbols_unless_it_would_leave_the_beam():
    beam = "points: {A: 0, H: a, B: L}, supports: {A: pin, B: roller}"
    text = p.problem(beam, "{force: P, at: H}", "a: symbolic", p.SYMBOLS, "solve: A_y = 2*B_y, for: a")
    assert_same_formula(solved(text).answers[0], "L/3")
    assert "breaks the condition a < L" in refusal(text.replace("A_y = 2*B_y", "B_y = 2*P"))


@pytest.mark.parametrize(
    ("beam", "expected"),
    [
        (_PILE, "L*(sqrt(2) - 1)/2"),
        ("points: {A: 0, C: L - a, D: L}, supports: {A: pin, C: roller}", "L*(1 - 1/sqrt(2))"),
    ],
)
def test_the_best_overhang_is_found_in_symbols(beam, expected):
    text = p.problem(beam, _ALL, "a: symbolic", p.SYMBOLS, "solve: M_max = -M_min, for: a")
    assert_same_formula(solved(text, figures=False).answers[0], expected)


def test_a_symbolic_root_that_leaves_the_place_of_the_peak_open_is_refused():
    beam = "points: {A: 0, C: L - a, D: L}, supports: {A: pin, C: roller}"
    text = p.problem(beam, _ALL, "M_max: symbolic", p.SYMBOLS, "solve: C_y = P, for: a")
    assert "cannot be decided" in refusal(text)


def test_a_position_is_worked_once_and_after_its_free_body():
    page = markdown(p.problem(p.SIMPLE, p.AT_A, "a: symbolic", p.SYMBOLS, "solve: B_y = w*L, for: a"))
    assert page.count(r"a = \frac{B_yL}{P}") == 1
    assert "wLL" not in page


def test_the_working_of_a_best_position_has_no_minus_zero_and_no_broken_sentence():
    def page(beam):
        given, then = p.numbers(a="symbol(m)"), "solve: M_max = -M_min, for: a"
        return markdown(p.problem(beam, _ALL, "a: m", given, then))

    both, one = page(_PILE), page("points: {A: 0, C: L - a, D: L}, supports: {A: pin, C: roller}")
    assert not re.search(r"= -0(?![.\d])", both)
    assert "Solve for $a$. Suppose" in both
    assert "$ to zero. This is a quadratic" in one


def _random(beam, loads, **given):
    return solved(p.problem(beam, loads, "M_peak: symbolic", p.numbers(**given)))


def test_an_extreme_of_random_loads_is_linear_in_them_and_placed_at_the_means():
    solution = _random(p.SIMPLE, _BOTH, w="normal(10 kN/m, 2 kN/m)", P="normal(20 kN, 5 kN)")
    x = 3 - 20 * 2 / 60
    formula = python_formula(solution.answers[0].formula)
    for w, force in ((1, 0), (0, 1), (-3, 5)):
        expected = w * x * (6 - x) / 2 + force * 2 * (6 - x) / 6
        assert eval(formula, {"w": w, "P": force, "L": 6, "a": 2}) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("force", "warned"),
    [("normal(15 kN, 4 kN)", True), ("normal(60 kN, 2 kN)", False), ("lognormal(2 kN, 0.2 kN)", False)],
)
def test_a_warning_says_when_another_place_could_govern(force, warned):
    solution = _random(p.OVERHANG, f"{p.UNIFORM}, {{force: P, at: D}}", P=force)
    assert any("could govern" in each for each in solution.warnings) == warned


def test_one_load_that_cannot_reverse_gives_no_warning():
    assert _random(p.SIMPLE, p.UNIFORM, w="lognormal(10 kN/m, 5 kN/m)").warnings == ()
