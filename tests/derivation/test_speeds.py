"""Hz and rpm. One turn a second is 1 Hz, 60 rpm and 2π rad/s."""

from math import pi, sqrt

import pytest
from pint import Quantity

import mathsolve
from tests.support import markdown, solved

GIVEN = "given: {f: 20 Hz, n: 600 rpm, T: 100 N*m, P: 50 kW, t: 3 s, d: 40 mm, r: 20 mm, tau: 50 MPa}\n"


def worked(value, unit, lets=()):
    steps = "".join(f"  - let: {each}\n" for each in lets)
    text = GIVEN + (f"steps:\n{steps}" if steps else "") + f"find: {{x: {{value: '{value}', unit: {unit}}}}}"
    solution = solved(text, figures=False)
    return solution.answers[0].value, solution.warnings


@pytest.mark.parametrize(
    ("value", "unit", "expected"),
    [
        ("f", "rpm", 1200),
        ("f", "rev/s", 20),
        ("f", "rad/s", 40 * pi),
        ("f", "1/s", 20),
        ("n", "Hz", 10),
        ("n", "rad/s", 20 * pi),
        ("0.05 kHz", "rev/min", 3000),
        ("1500/min", "rpm", 1500),
        ("100 rad/s", "Hz", 50 / pi),
        ("f + n", "rpm", 1800),
        ("n - f", "Hz", -10),
        ("max(f, n)", "Hz", 20),
        ("min(f, n)", "rpm", 600),
        ("f/n", "1", 2),
        ("T*(n/f)^2", "N*m", 25),
        ("sqrt(f^2 + n^2)", "Hz", sqrt(500)),
        ("2*pi*f", "rpm", 1200),
        ("n/(2*pi)", "Hz", 10),
        ("n/(2*pi)", "rpm", 600),
        ("f*t", "rev", 60),
        ("n*t", "rev", 30),
        ("T*n", "W", 2000 * pi),
        ("2*pi*f*T", "W", 4000 * pi),
        ("P/(2*pi*f)", "N*m", 1250 / pi),
        ("P/T", "rpm", 15000 / pi),
        ("pi*d*f", "m/s", 0.8 * pi),
        ("d*f", "m/s", 0.8),
        ("1/f", "s", 0.05),
        ("2*pi/n", "s", 0.1),
        ("P/f", "J", 2500),
        ("tau*pi*d^3/16*n", "W", 4000 * pi**2),
        ("cbrt(8*P/(pi^2*f*tau))", "m", (4e-4 / pi**2) ** (1 / 3)),
        ("sin(2*pi*f*t)", "1", 0),
    ],
)
def test_values_that_need_no_warning(value, unit, expected):
    assert worked(value, unit) == (pytest.approx(expected), ())


@pytest.mark.parametrize(
    ("lets", "value"),
    [
        (["omega = 2*pi*f"], "T*omega"),
        (["c = 2*pi*T"], "c*f"),
        (["y = T*f"], "2*pi*y"),
        (["w = f + n"], "2*T*w/3"),
    ],
)
def test_a_two_pi_may_stand_in_another_step(lets, value):
    assert worked(value, "W", lets) == (pytest.approx(4000 * pi), ())


@pytest.mark.parametrize(
    ("lets", "value", "unit", "cause"),
    [
        ([], "P/(2*pi*n)", "N*m", "counts 2π twice"),
        ([], "6.283*n*T", "W", "counts 2π twice"),
        ([], "pi*d*n", "m/s", "counts 2π twice"),
        (["c = 2*pi*T"], "c*n", "W", "counts 2π twice"),
        (["w = n/2"], "2*pi*w", "rad/s", "counts 2π twice"),
        ([], "pi*n/30", "rad/s", "minutes and seconds"),
        ([], "60*f", "rpm", "minutes and seconds"),
        ([], "1/n", "s", "one radian"),
        ([], "n*t", "1", "ask for it in rev"),
        ([], "T*f", "W", "has no 2π"),
        (["omega = f"], "P/omega", "N*m", "has no 2π"),
        ([], "r*f", "m/s", "has no 2π"),
        ([], "cbrt(16*P/(pi*f*tau))", "mm", "has no 2π"),
        ([], "sin(f*t)", "1", "has no 2π"),
        ([], "P/T", "Hz", "counts radians"),
        ([], "P/(2*pi*T)", "rpm", "counts turns"),
    ],
)
def test_a_two_pi_too_many_or_too_few_is_warned_of(lets, value, unit, cause):
    (warning,) = worked(value, unit, lets)[1]
    assert cause in warning


def test_the_factor_is_printed():
    page = markdown("given: {f: 20 Hz}\nfind: {f: rpm}").replace("\\mathrm", "").replace("\\ ", " ")
    assert r"2\pi f = 2\pi(20 {Hz}) = 125.7 {rad/s} = 1200 {rpm}" in page


def test_an_angular_speed_is_never_printed_in_hertz():
    page = markdown(GIVEN + "steps: [let: omega = 2*pi*f]\nfind: {x: {value: T*omega, unit: W}}")
    assert r"125.7\ \mathrm{rad/s}" in page
    assert r"125.7\ \mathrm{Hz}" not in page


def test_a_root_in_rpm_is_not_worked_in_hertz():
    text = (
        "given: {P: 5 kW, T: 20 N*m, n: symbol(rpm)}\nsteps: [{solve: P = 2*pi*n*T, for: n}]\nfind: {n: rpm}"
    )
    assert "Hz" not in markdown(text)


def test_comparisons_choices_equations_and_published_values():
    solution = solved("""
        given: {f: 20 Hz, n: 600 rpm, g: symbol(Hz)}
        assume: [f > n]
        steps:
          - solve: g = 3*n
            for: g
            published: 1800 rpm
          - choose: x
            cases: [{when: f < n, value: n}, {value: f}]
        find: {g: Hz, x: {unit: rpm, published: 20 Hz}}
    """)
    assert [each.value for each in solution.answers] == pytest.approx([30, 1200])
    assert [each.agrees for each in solution.published] == [True, True]


@pytest.mark.parametrize(
    ("speed", "turns"), [("600 rpm", 10), (Quantity(1000, "rpm"), 50 / 3), (Quantity(0.01, "kHz"), 10)]
)
def test_a_new_value_in_rpm_suits_a_formula_for_hertz(speed, turns):
    problem = mathsolve.loads(f"title: Shaft\n{GIVEN}find: {{x: {{value: P/(2*pi*f), unit: N*m}}}}")
    assert problem.solve({"f": speed})["x"].value == pytest.approx(50e3 / (2 * pi * turns))
