"""The risk of a beam with random inputs, against its handbook formulas sampled with NumPy."""

from importlib import import_module
from statistics import NormalDist

import numpy as np
import pytest
from scipy.optimize import minimize

from mathsolve.mechanics.beam.model import Level
from mathsolve.mechanics.beam.sampled import SampledBeam
from tests.mechanics.beam import problems as p
from tests.mechanics.beam.random_beams import Elements, problem_text, random_spec
from tests.support import markdown, solved, values

derive = import_module("mathsolve.mechanics.beam.derive")  # The package has a function of this name.
Phi = NormalDist().cdf
_COUNT = 60_000
_SHARES = np.linspace(0, 1, 61)[:, None]
_EI = 16_000
_OVERHUNG = f"{p.UNIFORM}, {{force: P, at: D}}"
_TWO_LOADS = {"w": (10, 2, "kN/m"), "P": (15, 6, "kN")}


def _overhang_moments(w, P, L=6):
    x = L * _SHARES
    return w * x * (L - x) / 2 - 2 * P * x / L


def _overhang_deflections(w, P):
    x, z = 6 * _SHARES, 2 * _SHARES
    span = -w * x * (216 - 12 * x**2 + x**3) / 24 + 2 * P * x * (36 - x**2) / 36
    tip = w * 216 * z / 24 - P * z * (24 + 6 * z - z**2) / 6
    return 1000 * np.vstack([span, tip]) / _EI


def _under_two_forces(a, b):
    def moment(x):
        return sum(P * np.minimum(x * (6 - at), at * (6 - x)) / 6 for P, at in ((20, a), (30, b)))

    return np.maximum(moment(a), moment(b))


def _middle_reaction(a):
    near = np.minimum(a, 12 - a)
    return 20 * near * (3 * 36 - near**2) / (2 * 216)


def _text(beam, loads, variables, margin, method="method: sampling", find="p_f: 1", **given):
    given |= {name: f"normal({mean} {unit}, {sd} {unit})" for name, (mean, sd, unit) in variables.items()}
    return p.problem(beam, loads, find, p.numbers(**given), f"reliability: {{margin: '{margin}', {method}}}")


_CASES = {
    "the peak moves to a support": (
        (p.OVERHANG, _OVERHUNG, _TWO_LOADS, "48 kN*m - M_peak"),
        lambda w, P: abs(_overhang_moments(w, P)).max(0) > 48,
    ),
    "the peak moves along the span": (
        (p.OVERHANG, _OVERHUNG, _TWO_LOADS, "M_max - 15 kN*m"),
        lambda w, P: _overhang_moments(w, P).max(0) < 15,
    ),
    "hogging appears": (
        (p.OVERHANG, _OVERHUNG, {"w": (10, 2, "kN/m"), "P": (-2, 6, "kN")}, "M_min + 12 kN*m"),
        lambda w, P: _overhang_moments(w, P).min(0) < -12,
    ),
    "the span is random": (
        (p.OVERHANG, _OVERHUNG, {**_TWO_LOADS, "L": (6, 0.5, "m")}, "50 kN*m - M_peak"),
        lambda w, P, L: abs(_overhang_moments(w, P, L)).max(0) > 50,
    ),
    "the shear": (
        (p.OVERHANG, _OVERHUNG, {"w": (5, 1, "kN/m"), "P": (15, 6, "kN")}, "26 kN - V_peak"),
        lambda w, P: np.maximum(abs(P), 3 * abs(w) + abs(P) / 3) > 26,
    ),
    "the deflection": (
        (p.OVERHANG, _OVERHUNG, _TWO_LOADS, "10 mm - v_peak"),
        lambda w, P: abs(_overhang_deflections(w, P)).max(0) > 10,
    ),
    "two loads change places": (
        (
            p.SIMPLE,
            f"{p.AT_A}, {{force: 30 kN, at: b}}",
            {"a": (2.8, 0.6, "m"), "b": (3, 0.6, "m")},
            "73 kN*m - M_max",
        ),
        lambda a, b: _under_two_forces(a, b) > 73,
    ),
    "a load passes a section": (
        (p.SIMPLE, p.AT_A, {"a": (2.7, 0.5, "m")}, "M(3 m) - 24 kN*m"),
        lambda a: 10 * np.minimum(a, 6 - a) < 24,
    ),
    "a load passes a support": (
        (p.TWO_SPANS, p.AT_A, {"a": (5.7, 1, "m")}, "B_y - 19 kN"),
        lambda a: _middle_reaction(a) < 19,
    ),
}


@pytest.mark.parametrize("case", _CASES)
def test_sampling_takes_the_true_result_for_each_sample(case):
    problem, fails = _CASES[case]
    draw = np.random.default_rng(1)
    expected = fails(
        **{name: draw.normal(mean, sd, _COUNT) for name, (mean, sd, _) in problem[2].items()}
    ).mean()
    assert 0.02 < expected < 0.4
    scatter = np.hypot(np.sqrt(expected / _COUNT), 0.01 * expected)
    assert values(_text(*problem))["p_f"] == pytest.approx(expected, abs=3.5 * scatter)


def test_a_load_that_reverses_fails_in_both_senses_and_the_page_says_so():
    text = _text(p.CANTILEVER, "{force: P, at: B}", {"P": (1, 4, "kN")}, "48 kN*m - M_peak")
    assert values(text)["p_f"] == pytest.approx(Phi(-7 / 4) + Phi(-9 / 4), rel=0.03)
    assert "extreme along the whole beam, found anew" in markdown(text)
    assert solved(text, figures=False).warnings == ()


def test_form_finds_a_design_point_at_which_another_place_governs():
    variables = {"w": (10, 0.5, "kN/m"), "P": (14, 6, "kN")}
    text = _text(p.OVERHANG, _OVERHUNG, variables, "60 kN*m - M_peak", "method: form", "beta: 1")
    assert values(text)["beta"] == pytest.approx((30 - 14) / 6, rel=1e-5)


def test_form_follows_a_peak_along_the_span_and_fosm_takes_its_slope_at_the_means():
    def margin(u):
        w, force = 10 + 2 * u[0], 15 + 6 * u[1]
        return 60 - (3 * w - force / 3) ** 2 / (2 * w)

    nearest = minimize(lambda u: u @ u, [1, -1], constraints={"type": "eq", "fun": margin}, tol=1e-12)
    slope = [(margin(1e-5 * axis) - margin(-1e-5 * axis)) / 2e-5 for axis in np.eye(2)]
    for method, expected in (("form", nearest.fun**0.5), ("fosm", margin([0, 0]) / np.hypot(*slope))):
        text = _text(p.OVERHANG, _OVERHUNG, _TWO_LOADS, "60 kN*m - M_max", f"method: {method}", "beta: 1")
        assert values(text)["beta"] == pytest.approx(expected, rel=1e-5), method


def test_a_span_is_designed_for_a_load_that_reverses():
    design = "method: sampling, design: L, target: 0.05"
    text = _text(
        p.CANTILEVER,
        "{force: P, at: B}",
        {"P": (1, 4, "kN")},
        "48 kN*m - M_peak",
        design,
        "L: m",
        L="symbol(m)",
    )
    limit = 48 / values(text)["L"]
    assert Phi((1 - limit) / 4) + Phi((-1 - limit) / 4) == pytest.approx(0.05, rel=0.03)


def test_a_margin_stays_exactly_normal_if_a_reversal_cannot_matter():
    variables = {"P": (20, 4, "kN")}
    text = _text(
        p.CANTILEVER,
        "{force: P, at: B}",
        variables,
        "192 kN*m - M_peak",
        "method: auto",
        "sigma_margin: kN*m, p_f: 1",
    )
    assert values(text) == pytest.approx({"sigma_margin": 24, "p_f": Phi(-3)})


def test_a_risk_that_must_keep_the_formula_at_the_means_has_a_warning():
    design = "design: F_0, target: 0.1"
    given = {"F_0": "symbol(kN)", "F": "normal(F_0, 4 kN)"}
    text = _text(p.CANTILEVER, "{force: F, at: B}", {}, "48 kN*m - M_peak", design, "F_0: kN", **given)
    assert any("may be too small" in each for each in solved(text, figures=False).warnings)


@pytest.mark.parametrize("seed", range(12))
def test_a_sampled_beam_agrees_with_finite_elements(seed, monkeypatch):
    spec, read, beams = random_spec(seed), derive.read_beam, []
    monkeypatch.setattr(
        derive, "read_beam", lambda *args: beams.append((args[0], read(*args))) or beams[0][1]
    )
    values(problem_text(spec, {f"{min(spec.supports)}_y": "kN"}))
    ((step, (beam, _)),) = beams

    class Values(dict):
        def __missing__(self, expr):
            return np.array([step.sample(expr)])

        def get(self, expr, _):
            return self[expr]

    sampled, expected = SampledBeam(beam, Values()), Elements(spec).answers()
    for level, scale in ((Level.SHEAR, 1e3), (Level.MOMENT, 1e3), (Level.DEFLECTION, 1)):
        slack = 1e-3 * expected[f"{level.letter}_peak"] + 1e-9
        for kind in ("max", "min", "peak"):
            found = sampled.extreme(level, kind)[0] / scale
            assert found == pytest.approx(expected[f"{level.letter}_{kind}"], abs=slack)
