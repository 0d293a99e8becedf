"""Bars and shafts against closed forms and quadrature."""

import math
from statistics import NormalDist

import numpy as np
import pytest
from scipy.integrate import quad

from tests.mechanics.rod.problems import GEARED, STEPPED, WALLS, bar, shaft
from tests.support import assert_same_formula, markdown, solved, values

LETTERS = "L: symbol(m), d: symbol(mm), E: symbol(GPa), P: symbol(kN), x: symbol(m)"
HEATED = "points: {A: 0, B: 600 mm}, E: 105 GPa, A: 1500 mm^2, alpha: 21e-6/K, DeltaT: dT"
HEATED += ", supports: {A: fixed, B: {gap: 0.5 mm}}"
TAPER = "points: {A: 0, B: 4 m}, d: 200 mm + 0.075*x, supports: {B: fixed}"
TAPER += ", loads: [{force: P, at: A}, {distributed: w, from: A, to: B}]"


def polar(d, bore=0.0):
    return math.pi * (d**4 - bore**4) / 32


def assert_values(text, **expected):
    assert values(text) == pytest.approx(expected, rel=1e-6, abs=1e-9)


def assert_formulas(text, **expected):
    answers = {each.name: each for each in solved(text).answers}
    for name, formula in expected.items():
        assert_same_formula(answers[name], formula)


def test_a_uniform_bar_between_walls_needs_no_modulus_or_size():
    keys = f"points: {{A: 0, C: 5 m}}, {WALLS}, loads: [{{force: 30 kN, at: 2 m}}]"
    assert_values(bar(keys, "R_A: kN, R_C: kN"), R_A=-18, R_C=-12)


def test_a_stepped_shaft_between_walls_needs_no_modulus():
    keys = f"points: {{A: 0, B: 2 ft, C: 5 ft}}, {WALLS}, loads: [{{torque: -900 lb*ft, at: B}}], "
    keys += "segments: [{from: B, to: A, d: 2 in}, {from: B, to: C, d: 1 in}]"
    near, far = 16 / 2, 1 / 3
    assert_values(shaft(keys, "T_A: lb*ft"), T_A=900 * near / (near + far))


def test_thermal_stress_needs_no_length_or_area():
    keys = f"points: [A, C], E: 29e3 ksi, alpha: 6.5e-6/degF, DeltaT: -80 degF, {WALLS}"
    assert_values(bar(keys, "sigma_AC: ksi, epsilon_AC: 1"), sigma_AC=29e3 * 6.5e-6 * 80, epsilon_AC=0)


def test_a_rise_in_temperature_that_varies_along_the_bar():
    keys = f"points: {{A: 0, C: L}}, d: d, E: E, alpha: a, DeltaT: T_0*(x/L)^3, {WALLS}"
    text = bar(keys, "sigma_AC: symbolic", f"{LETTERS}, a: symbol(1/K), T_0: symbol(K)")
    assert_formulas(text, sigma_AC="-E*a*T_0/4")


def test_a_cone_that_hangs_from_its_base():
    load = "{distributed: g*pi*(d*x/L)^2/4, from: A, to: B, direction: down}"
    keys = f"points: {{A: 0, B: L}}, E: E, d: d*x/L, supports: {{B: fixed}}, loads: [{load}]"
    text = bar(keys, "delta_AB: symbolic, sigma_peak: symbolic", f"{LETTERS}, g: symbol(kN/m^3)")
    assert_formulas(text, delta_AB="g*L**2/(6*E)", sigma_peak="g*L/3")


def test_the_peak_stress_of_a_taper_may_lie_inside_it():
    def stress(x):
        return (20e3 + 300e3 * x) / (math.pi * (0.2 + 0.075 * x) ** 2 / 4)

    find = "sigma_peak: Pa, y: {value: u(1 m), unit: m}, U: J"
    assert_values(
        bar(f"{TAPER}, E: 30 GPa", find, "P: 20 kN, w: 300 kN/m"),
        sigma_peak=stress(np.linspace(0, 4, 40001)).max(),
        y=quad(stress, 1, 4)[0] / 30e9,
        U=quad(lambda x: stress(x) * (20e3 + 300e3 * x), 0, 4)[0] / 60e9,
    )


def test_a_margin_takes_the_true_peak_of_each_sample():
    given = "P: 'normal(20 kN, 80 kN)', w: 'normal(300 kN/m, 30 kN/m)'"
    step = "reliability: {margin: 8 MPa - sigma_peak, method: monte-carlo, samples: 40000}"
    draw, x = np.random.default_rng(1), np.linspace(0, 4, 81)[:, None]
    forces = draw.normal(20e3, 80e3, 100_000) + draw.normal(300e3, 30e3, 100_000) * x
    expected = (abs(forces / (math.pi * (0.2 + 0.075 * x) ** 2 / 4)).max(axis=0) > 8e6).mean()
    assert values(bar(TAPER, "p_f: 1", given, step))["p_f"] == pytest.approx(expected, rel=0.06)


def test_a_tapered_tube_in_torsion():
    keys = "points: {A: 0, B: 1 m}, G: 80 GPa, d: 50 mm + 0.03*x, d_i: 30 mm, supports: {B: fixed}"
    text = shaft(f"{keys}, loads: [{{torque: 2 kN*m, at: A}}]", "phi_A: rad, tau_AB: Pa")
    turn = quad(lambda x: 2e3 / (80e9 * polar(0.05 + 0.03 * x, 0.03)), 0, 1)[0]
    assert_values(text, phi_A=turn, tau_AB=2e3 * 0.025 / polar(0.05, 0.03))


def test_a_taper_of_zero_does_not_divide_by_it():
    keys = "points: {A: 0, B: 2 m}, E: 200 GPa, A: a + (b - a)*x/(2 m), supports: {A: fixed}"
    text = bar(f"{keys}, loads: [{{force: 10 kN, at: B}}]", "u_B: mm", "a: 100 mm^2, b: 100 mm^2")
    assert_values(text, u_B=1)


def test_a_sine_of_torque_between_walls():
    keys = f"points: {{A: 0, C: L}}, G: E, d: d, {WALLS}, "
    keys += "loads: [{distributed: P*sin(pi*x/L), from: A, to: C}]"
    find = "T_A: symbolic, tau_peak: symbolic, y: {value: phi(L/2), unit: symbolic}"
    expected = {"T_A": "-P*L/pi", "tau_peak": "16*P*L/(pi**2*d**3)", "y": "32*P*L**2/(pi**3*E*d**4)"}
    assert_formulas(shaft(keys, find, LETTERS), **expected)


def test_a_turning_point_under_a_load_that_is_no_polynomial():
    keys = "points: {A: 0, B: L}, A: d^2, supports: {B: fixed}, "
    keys += "loads: [{distributed: w*cos(pi*x/L), from: A, to: B}]"
    text = bar(keys, "sigma_peak: symbolic", f"{LETTERS}, w: symbol(kN/m)")
    assert_formulas(text, sigma_peak="w*L/(pi*d**2)")


def test_solving_for_x_does_not_fix_it_in_a_load_that_is_written_through_a_name():
    keys = f"points: {{A: 0, C: 3 m}}, {WALLS}, loads: [{{distributed: q, from: A, to: C}}]"
    text = bar(keys, "x: m", "x: symbol(m), q: (2 kN/m^2)*x", "solve: N(x) = 0, for: x")
    assert_values(text, x=3 / math.sqrt(3))


def test_a_short_core_takes_load_once_its_gap_closes():
    keys = (
        "points: {A: 0, B: 250 mm}, supports: {A: fixed}, loads: [{force: P, at: B, direction: down}], "
        "segments: [{from: A, to: B, name: core, k: 300 kN/mm, gap: 0.1 mm}, "
        "{from: A, to: B, name: tube, k: 100 kN/mm}]"
    )
    find = "N_core: kN, N_tube: kN, u_B: mm"
    assert_values(bar(keys, find, "P: 50 kN"), N_core=-30, N_tube=-20, u_B=-0.2)
    assert_values(bar(keys, find, "P: 5 kN"), N_core=0, N_tube=-5, u_B=-0.05)


def test_two_heated_bars_with_a_gap_between_them():
    keys = f"points: {{A: 0, B: 1 m, C: 3 m}}, E: 100 GPa, A: 10 cm^2, alpha: 1e-5/K, DeltaT: 50 K, {WALLS}, "
    keys += "segments: [{from: A, to: B, gap: 0.6 mm}, {from: B, to: C}]"
    assert_values(bar(keys, "sigma_BC: MPa, u_B: mm"), sigma_BC=-30, u_B=-0.4)


def test_a_bar_that_lies_loose_between_walls_rests_on_the_one_it_is_pushed_to():
    keys = f"{STEPPED}, supports: {{A: {{gap: 1 mm}}, C: {{gap: 2 mm}}}}, loads: [{{force: 20 kN, at: B}}]"
    assert_values(bar(keys, "R_A: kN, R_C: kN, u_A: mm"), R_A=0, R_C=-20, u_A=3)


@pytest.mark.parametrize(
    ("equation", "strain"), [("sigma_AB = -75 MPa", 0.5 / 600 + 75 / 105e3), ("u_B = 0.5 mm", 0.5 / 600)]
)
def test_a_gap_closes_at_a_temperature_that_is_solved_for(equation, strain):
    assert_values(bar(HEATED, "dT: K", "dT: symbol(K)", f"solve: {equation}, for: dT"), dT=strain / 21e-6)


def test_a_gap_that_is_open_at_the_means_still_closes_in_a_margin():
    text = bar(HEATED, "p_f: 1", "dT: 'normal(30 K, 10 K)'", "reliability: {margin: 40 MPa + sigma_AB}")
    assert_values(text, p_f=1 - NormalDist(30, 10).cdf((0.5 / 600 + 40 / 105e3) / 21e-6))


def test_a_table_decides_the_gap_anew_in_each_row():
    page = markdown(bar(HEATED, "sigma_AB: MPa", "dT: 20 K", "table: [sigma_AB], over: {dT: [10 K, 100 K]}"))
    assert "stays open" in page
    assert f"{-105e3 * (21e-6 * 100 - 0.5 / 600):.1f}" in page


def test_a_symbolic_gap_is_answered_by_cases_unless_an_assumption_settles_it():
    keys = "points: {A: 0, B: L, C: 3*L}, E: E, A: d^2, supports: {A: fixed, C: {gap: g}}"
    text = bar(f"{keys}, loads: [{{force: P, at: B}}]", "R_C: symbolic", f"{LETTERS}, g: symbol(mm)")
    assert_formulas(text, R_C="min(0, (E*d**2*g - P*L)/(3*L))")
    assert_formulas(f"{text}assume: [P*L > E*d^2*g]\n", R_C="(E*d**2*g - P*L)/(3*L)")


def test_a_length_is_solved_for():
    keys = f"points: {{A: 0, B: a, C: 3 m}}, {WALLS}, loads: [{{force: 30 kN, at: B}}], "
    keys += "segments: [{from: A, to: B, d: 20 mm}, {from: B, to: C, d: 30 mm}]"
    assert_values(bar(keys, "a: m", "a: symbol(m)", "solve: R_A = R_C, for: a"), a=3 * 4 / 13)


@pytest.mark.parametrize("speed", ["1200 rpm", "20 Hz", "40*pi*(1 rad/s)"])
def test_the_bore_of_a_line_shaft(speed):
    loads = "{power: -40 kW, at: A}, {power: 100 kW, at: B}, {power: -60 kW, at: C}"
    keys = f"points: [A, B, C], d: 50 mm, d_i: b, speed: {speed}, loads: [{loads}]"
    bore = (0.05**4 - 32 / math.pi * (60e3 / (40 * math.pi)) * 0.025 / 40e6) ** 0.25
    assert_values(shaft(keys, "b: m", "b: symbol(mm)", "solve: tau_peak = 40 MPa, for: b"), b=bore)


@pytest.mark.parametrize(("unit", "per_turn"), [("rpm", 60), ("Hz", 1)])
def test_the_speed_is_solved_for(unit, per_turn):
    keys = "points: [A, B], d: 30 mm, speed: n, loads: [{power: 9 kW, at: A}, {power: -9 kW, at: B}]"
    text = shaft(keys, f"n: {unit}", f"n: symbol({unit})", "solve: tau_AB = 50 MPa, for: n")
    assert_values(text, n=per_turn * 9e3 / (50e6 * polar(0.03) / 0.015) / math.tau)


def test_geared_shafts_that_are_both_fixed():
    keys = f"{GEARED}, supports: {{A: fixed, D: fixed}}, loads: [{{torque: 540 N*m, at: B}}]"
    k = 80e9 * polar(0.04)
    turn = 540 / (k + 0.4**2 * k / 2)
    find = "T_A: N*m, phi_C: rad, phi_DB: rad, y: {value: T(2 m), unit: N*m}, z: {value: phi(B), unit: rad}"
    assert_values(shaft(keys, find), T_A=-k * turn, phi_C=-0.4 * turn, phi_DB=turn, y=0.2 * k * turn, z=turn)


def test_names_that_pass_a_point():
    keys = "points: {A: 0, B: 1 m, C: 4 m}, supports: {C: fixed}, loads: [{force: 8 kN, at: A}], "
    keys += "segments: [{from: A, to: C, name: coil, k: 2 kN/mm, misfit: 1 mm}]"
    find = "N_coil: kN, N_CA: kN, delta_coil: mm, delta_CB: mm, u_B: mm, U: J"
    assert_values(bar(keys, find), N_coil=-8, N_CA=-8, delta_coil=-4, delta_CB=-3, u_B=2.25, U=16)


def test_a_problem_without_units():
    keys = (
        f"points: {{A: 0, B: 2, C: 5}}, E: 1000, A: 2, {WALLS}, loads: [{{distributed: 2*x, from: B, to: C}}]"
    )
    assert_values(bar(keys, "R_C: 1"), R_C=-quad(lambda x: 2 * x * x / 5, 2, 5)[0])


def test_a_peak_whose_place_depends_on_the_symbols_keeps_its_choice():
    loads = "{distributed: w, from: A, to: B}, {force: P, at: B, direction: left}"
    keys = f"points: {{A: 0, B: L}}, A: d^2, supports: {{A: fixed}}, loads: [{loads}]"
    text = bar(keys, "sigma_peak: symbolic", f"{LETTERS}, w: symbol(kN/m)")
    assert_formulas(text, sigma_peak="max(abs(w*L - P), P)/d**2")


def test_an_area_that_provably_grows_has_its_peak_at_the_small_end():
    keys = "points: {A: 0, B: L}, A: d^2*exp(x/L), supports: {B: fixed}, loads: [{force: P, at: A}]"
    assert_formulas(bar(keys, "sigma_peak: symbolic", LETTERS), sigma_peak="P/d**2")


def test_many_symbolic_springs_share_a_load_by_their_stiffness():
    springs = ", ".join(f"{{from: A, to: B, name: s{n}, k: k_{n}}}" for n in range(5))
    keys = f"points: [A, B], supports: {{A: fixed}}, loads: [{{force: P, at: B}}], segments: [{springs}]"
    given = ", ".join(["P: symbol(kN)", *(f"k_{n}: symbol(kN/m)" for n in range(5))])
    assert_formulas(bar(keys, "N_s0: symbolic", given), N_s0="P*k_0/(k_0 + k_1 + k_2 + k_3 + k_4)")


def test_with_no_support_movements_are_measured_from_the_point_listed_first():
    keys = "points: {A: 3 m, B: 0}, k: 2 kN/mm, loads: [{force: 6 kN, at: A}, {force: -6 kN, at: B}]"
    assert_values(bar(keys, "u_A: mm, u_B: mm"), u_A=0, u_B=-3)


def test_a_section_needs_a_torsion_constant_only_where_an_answer_does():
    keys = "points: [A, B], section: {catalog: W10x22}, supports: {A: fixed}, loads: [{torque: 5 N*m, at: B}]"
    assert_values(shaft(keys, "T_AB: N*m"), T_AB=5)
