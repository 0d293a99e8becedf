"""Closed forms against the standard tables of beam formulas, with symbols and with numbers for the givens."""

import math
import re

import pytest

from mathsolve.errors import InputError
from mathsolve.maths.algebra import python_formula
from tests.mechanics.beam import problems as p
from tests.support import assert_same_formula, markdown, refusal, solved

_MIDDLE = "{force: P, at: L/2}"
_RISING, _FALLING = "{distributed: [0, w], from: A, to: B}", "{distributed: [w, 0], from: A, to: B}"
_XI = "sqrt(1 - sqrt(8/15))"
_TRIANGLE = f"w*L**4*{_XI}*(7 - 10*{_XI}**2 + 3*{_XI}**4)/(360*E*I)"
_ALL = "{distributed: w, from: A, to: D}"
_UNEQUAL_SPANS = "points: {A: 0, B: L, D: L + a}, supports: {A: pin, B: roller, D: roller}"

TABLE = [
    (p.SIMPLE, p.UNIFORM, "M_max", "w*L**2/8"),
    (p.SIMPLE, p.UNIFORM, "v_peak", "5*w*L**4/(384*E*I)"),
    (p.SIMPLE, p.UNIFORM, "theta(A)", "-w*L**3/(24*E*I)"),
    (p.SIMPLE, _MIDDLE, "v_min", "-P*L**3/(48*E*I)"),
    (p.SIMPLE, f"{p.UNIFORM}, {_MIDDLE}", "M_peak", "w*L**2/8 + P*L/4"),
    (p.SIMPLE, _RISING, "M_max", "w*L**2/(9*sqrt(3))"),
    (p.SIMPLE, _RISING, "v_peak", _TRIANGLE),
    (p.SIMPLE, _FALLING, "v_peak", _TRIANGLE),
    (p.SIMPLE, p.AT_A, "M_max", "P*a*(L - a)/L"),
    (p.SIMPLE, p.AT_A, "v(a)", "-P*a**2*(L - a)**2/(3*E*I*L)"),
    (p.CANTILEVER, p.UNIFORM, "v(B)", "-w*L**4/(8*E*I)"),
    (p.CANTILEVER, _RISING, "v_peak", "11*w*L**4/(120*E*I)"),
    (p.PROPPED, p.UNIFORM, "M_max", "9*w*L**2/128"),
    (p.PROPPED, p.UNIFORM, "v_peak", "(39 + 55*sqrt(33))*w*L**4/(65536*E*I)"),
    (p.PROPPED, _FALLING, "B_y", "w*L/10"),
    (p.BUILT_IN, p.UNIFORM, "v_peak", "w*L**4/(384*E*I)"),
    (p.BUILT_IN, p.AT_A, "M_A", "P*a*(L - a)**2/L**2"),
    (p.TWO_SPANS, _ALL, "B_y", "5*w*L/4"),
    (p.TWO_SPANS, _MIDDLE, "M(B)", "-3*P*L/32"),
    (p.OVERHANG, "{force: P, at: D}", "v(D)", "-P*a**2*(L + a)/(3*E*I)"),
    (p.OVERHANG, "{force: P, at: D}", "v_max", "P*a*L**2/(9*sqrt(3)*E*I)"),
]


def _answer(beam, loads, value, given=p.SYMBOLS, assume=""):
    return solved(
        p.problem(beam, loads, f"y: {{value: '{value}', unit: symbolic}}", given, assume=assume)
    ).answers[0]


@pytest.mark.parametrize("given", [p.SYMBOLS, p.numbers()], ids=["symbols", "numbers"])
@pytest.mark.parametrize(("beam", "loads", "value", "expected"), TABLE)
def test_standard_cases(beam, loads, value, expected, given):
    assert_same_formula(_answer(beam, loads, value, given, "a < L"), expected)


@pytest.mark.parametrize(
    ("beam", "loads", "value", "expected"),
    [
        (p.SIMPLE, p.UNIFORM, "v(x)", "-w*x*(L**3 - 2*L*x**2 + x**3)/(24*E*I)"),
        (p.SIMPLE, p.UNIFORM, "diff(M(x), x)", "w*(L/2 - x)"),
        (p.SIMPLE, _MIDDLE, "V(x)", "P/2 if x <= L/2 else -P/2"),
        (p.SIMPLE, "{couple: C, at: A, direction: cw}", "v_peak", "C*L**2/(9*sqrt(3)*E*I)"),
        (p.CANTILEVER, "{force: F, at: B}", "M_peak", "abs(F)*L"),
        (p.OVERHANG, _ALL, "M_min", "-w*a**2/2"),
        (_UNEQUAL_SPANS, _ALL, "M_min", "-w*(L**3 + a**3)/(8*(L + a))"),
        (p.SIMPLE, _MIDDLE, "integrate(M(x)^2/(2*E*I), x, 0, L)", "P**2*L**3/(96*E*I)"),
        (p.SIMPLE, _MIDDLE, "integrate(V(s), s, L/4, L)", "-P*L/8"),
        (f"{p.PROPPED}, settlements: {{B: -d}}", "", "M_A", "3*E*I*d/L**2"),
        (f"{p.TWO_SPANS}, settlements: {{B: -d}}", "", "B_y", "-6*E*I*d/L**3"),
    ],
)
def test_cases_that_only_symbols_have(beam, loads, value, expected):
    assert_same_formula(_answer(beam, loads, value), expected)


def test_a_numerical_root_still_gives_a_coefficient_but_no_expression():
    answer = _answer(p.SIMPLE, "{distributed: w, from: A, to: L/2}", "v_peak")
    assert answer.text.startswith("0.006563*w*L^4")
    assert answer.formula is None


def test_a_result_of_several_loads_reads_as_their_superposition():
    text = _answer(p.BUILT_IN, f"{p.UNIFORM}, {p.AT_A}", "M_A", assume="a < L").text
    assert text == "w*L^2/12 + P*a*(L - a)^2/L^2"


def test_many_named_spans_are_solved_in_numbers():
    spans = 8
    given = p.numbers(**{f"L_{k}": "4 m" for k in range(spans)})
    points = ", ".join(f"P{k}: {' + '.join(f'L_{j}' for j in range(k)) or 0}" for k in range(spans + 1))
    beam = f"points: {{{points}}}, supports: {{{', '.join(f'P{k}: pin' for k in range(spans + 1))}}}"
    (answer,) = solved(
        p.problem(beam, f"{{distributed: w, from: P0, to: P{spans}}}", "P0_y: kN", given)
    ).answers
    assert answer.value == pytest.approx(153 / 388 * 40)
    assert answer.formula is None


@pytest.mark.parametrize(
    ("beam", "loads", "value"),
    [
        (p.SIMPLE, p.AT_A, "v_peak"),
        (p.SIMPLE, p.AT_A, "V_peak"),
        (p.SIMPLE, f"{p.UNIFORM}, {{force: P, at: L/3}}", "M_max"),
        (p.OVERHANG, _ALL, "M_peak"),
        (p.BUILT_IN, p.AT_A, "M_peak"),
        (p.CANTILEVER, "{force: F, at: B}", "M_min"),
    ],
)
def test_the_assume_line_of_a_refusal_settles_it(beam, loads, value):
    assume = ""
    assert "cannot be decided" in refusal(p.problem(beam, loads, f"{value}: symbolic", p.SYMBOLS))
    for _ in range(4):
        try:
            answer = _answer(beam, loads, value, assume=assume)
        except InputError as error:
            assume = re.search(r"assume: \[(.*?)\]", error.remedy)[1]
        else:
            break
    else:
        pytest.fail(f"still refused with {assume}")
    assert python_formula(answer.formula)


@pytest.mark.parametrize(
    ("assume", "expected"),
    [
        ("a < L/2", "P*a*abs(L**2 - a**2)**1.5/(9*sqrt(3)*E*I*L)"),
        ("L/2 < a < L", "P*(L - a)*abs(2*a*L - a**2)**1.5/(9*sqrt(3)*E*I*L)"),
    ],
)
def test_an_assumption_chooses_the_segment(assume, expected):
    point = {
        "P": 3.0,
        "E": 5.0,
        "I": 7.0,
        "L": 2.0,
        "a": 0.6 if assume == "a < L/2" else 1.3,
        "sqrt": math.sqrt,
    }
    found = python_formula(_answer(p.SIMPLE, p.AT_A, "v_peak", assume=assume).formula)
    assert eval(found, point) == pytest.approx(eval(expected, point))
    assert "Since" in markdown(p.problem(p.SIMPLE, p.AT_A, "v_peak: symbolic", p.SYMBOLS, assume=assume))
