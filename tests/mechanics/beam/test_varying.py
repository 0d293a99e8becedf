"""Loads and rigidities that are written in x, against unit loads and quadrature."""

import math

import pytest
from scipy.integrate import quad
from scipy.optimize import minimize_scalar

from mathsolve.mechanics.beam import varying
from tests.mechanics.beam import problems as p
from tests.support import markdown, refusal, values

_TAPER = "*(2 - x/L)"
_RAMP = "{distributed: w*x/L, from: A, to: B}"


def _work(one, other, length=6):
    """Of two moment diagrams in kN and m, on a beam of the usual numbers with the taper."""
    return quad(lambda x: one(x) * other(x) / (16000 * (2 - x / 6)), 0, length, limit=200, points=[2, 3])[0]


def _simple(at):
    return lambda x: x * (6 - at) / 6 - max(x - at, 0)


def _cantilever(at):
    return lambda x: -max(at - x, 0)


def _uniform(x):
    return -5 * (6 - x) ** 2


def test_a_simple_beam_its_slope_and_its_peak():
    find = "y: {value: v(a), unit: m}, t: {value: theta(A), unit: rad}, v_peak: m"
    found = values(p.problem(p.SIMPLE + _TAPER, p.AT_A, find))
    assert found["y"] == pytest.approx(-20 * _work(_simple(2), _simple(2)))
    assert found["t"] == pytest.approx(-20 * _work(_simple(2), lambda x: 1 - x / 6))
    lowest = minimize_scalar(lambda at: -20 * _work(_simple(2), _simple(at)), bounds=(2, 4))
    assert found["v_peak"] == pytest.approx(-lowest.fun, rel=1e-5)


def test_a_cantilever():
    found = values(p.problem(p.CANTILEVER + _TAPER, p.UNIFORM, "y: {value: v(B), unit: m}"))
    assert found["y"] == pytest.approx(-_work(_uniform, _cantilever(6)))


@pytest.mark.parametrize("sunk", [0, 0.005])
def test_a_prop_that_may_settle(sunk):
    beam = p.PROPPED + _TAPER + (f", settlements: {{B: -{sunk} m}}" if sunk else "")
    prop = (_work(_uniform, _cantilever(6)) - sunk) / _work(_cantilever(6), _cantilever(6))
    assert values(p.problem(beam, p.UNIFORM, "B_y: kN"))["B_y"] == pytest.approx(prop)


def test_three_supports():
    beam = "points: {A: 0, C: a, B: L}, supports: {A: pin, C: roller, B: roller}, EI: E*I" + _TAPER
    middle = _work(lambda x: 5 * x * (6 - x), _simple(2)) / _work(_simple(2), _simple(2))
    assert values(p.problem(beam, p.UNIFORM, "C_y: kN"))["C_y"] == pytest.approx(middle)


def test_a_hinge():
    beam = "points: {A: 0, C: a, B: L}, supports: {A: fixed, B: roller}, hinges: [C], EI: E*I" + _TAPER
    found = values(p.problem(beam, "{force: P, at: C}", "y: {value: v(4 m), unit: m}"))
    assert found["y"] == pytest.approx(-10 * _work(_cantilever(2), _cantilever(2)))


def test_a_length_that_is_solved_for():
    beam = "points: {A: 0, B: L}, supports: {B: fixed}, EI: E*I*(1 + x/L)^3"
    then = "solve: v(A) = -10 mm, for: L"
    text = p.problem(beam, "{force: P, at: A}", "L: m", p.numbers(L="symbol(m)"), then)
    assert values(text)["L"] == pytest.approx((0.01 * 16000 / 20 / (math.log(2) - 5 / 8)) ** (1 / 3))


def test_the_deflection_as_a_function_gives_the_work_of_a_load():
    find = "W: {value: 'integrate(w*v(x), x, 0, L)', unit: kN*m}"
    found = values(p.problem(p.CANTILEVER + _TAPER, p.UNIFORM, find, p.numbers(x="symbol(m)")))
    assert found["W"] == pytest.approx(-_work(_uniform, _uniform))


@pytest.mark.parametrize("given", [p.numbers(), p.numbers(x="symbol(m)")], ids=["undeclared", "declared"])
def test_a_linear_load_in_x_is_the_load_between_its_end_values(given):
    found = values(p.problem(p.SIMPLE, _RAMP.replace("from: A", "from: a"), "B_y: kN", given))
    assert found["B_y"] == pytest.approx(quad(lambda x: 10 * x / 6 * x, 2, 6)[0] / 6)


@pytest.mark.parametrize(
    ("beam", "loads", "words"),
    [
        (p.SIMPLE, _RAMP.replace("x/L", "(x/L)^2"), "does not vary linearly"),
        (p.SIMPLE + "*(1 - 2*x/L)", p.AT_A, "EI must be positive all along"),
        (p.CANTILEVER + "*(x/L)^2", p.AT_A, "no finite integral"),
    ],
)
def test_what_cannot_be_worked_is_refused_at_its_line(beam, loads, words):
    message = refusal(p.problem(beam, loads, "y: {value: v(a), unit: m}"))
    assert message.startswith("problem.yaml:3: ")
    assert words in message


def test_a_wrong_integral_trips_the_check(monkeypatch):
    true = varying.worked_integral
    monkeypatch.setattr(varying, "worked_integral", lambda *args: 2 * true(*args))
    with pytest.raises(Exception, match="self-check failed"):
        values(p.problem(p.SIMPLE + _TAPER, p.AT_A, "y: {value: v(a), unit: m}"))


def test_a_logarithm_of_two_lengths_is_not_split():
    text = p.problem(p.PROPPED + _TAPER, p.AT_A, "B_y: symbolic", p.SYMBOLS, assume="a < L")
    assert r"\ln L" not in markdown(text)
