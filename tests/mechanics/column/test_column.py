"""Columns against the formulas worked in plain Python, and designs against a root finder on those."""

import math
import random

import pytest
from scipy.optimize import brentq

from tests.support import assert_same_formula, markdown, refusal, solved, values

E, S = 200e9, 250e6
FACTORS = {"pinned-pinned": 1, "fixed-free": 2, "pinned-fixed": 0.7, "Fixed-Fixed": 0.5}


def euler(I, length):
    return math.pi**2 * E * I / length**2


def critical(I, A, length):
    stress = euler(I, length) / A
    return A * (stress if stress <= S / 2 else S - S**2 / (4 * stress))


def secant_stress(P, I, A, length, e, c):
    return P / A + P * e * c / I / math.cos(length / 2 * math.sqrt(P / (E * I)))


def column(keys, find, given="", more=""):
    return f"given: {{E: 200 GPa, {given}}}\nsteps:\n- column: {{E: E, {keys}}}\n{more}\nfind: {{{find}}}"


BAR = "I: 1e6 mm^4, A: 1000 mm^2, length: 3 m"


@pytest.mark.parametrize(("ends", "K"), FACTORS.items())
def test_end_conditions(ends, K):
    found = values(column(f"{BAR}, ends: {ends}, load: 10 kN", "P_cr: N, sigma_cr: Pa, lambda: 1, FS: 1"))
    P = euler(1e-6, 3 * K)
    assert found == pytest.approx(
        {"P_cr": P, "sigma_cr": P * 1e3, "lambda": 3 * K / 1e-3**0.5, "FS": P / 1e4}
    )


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("unknown", ["b", "h", "L", "P"])
def test_any_input_is_designed_for_whichever_plane_and_theory_governs(seed, unknown):
    draw = random.Random(seed)
    (end_x, K_x), (end_y, K_y) = (draw.choice(list(FACTORS.items())) for _ in "xy")
    sizes = {"b": draw.randint(20, 80), "h": draw.randint(20, 80), "L": draw.randint(400, 3000)}
    b, h, L = (value / 1000 for value in sizes.values())
    load = min(critical(b * h**3 / 12, b * h, K_x * L), critical(h * b**3 / 12, b * h, K_y * L)) / 2
    givens = {**{name: f"{value} mm" for name, value in sizes.items()}, "P": f"{load:.12g} N"}
    unit = "N" if unknown == "P" else "mm"
    givens[unknown] = f"symbol({unit})"
    text = f"""
    given: {{{", ".join(f"{name}: {value}" for name, value in givens.items())}}}
    steps:
      - section: {{shape: rectangle, b: b, h: h}}
      - column:
          {{E: 200 GPa, A: A, length: L, yield: 250 MPa, load: P,
           planes: {{x: {{I: I_x, ends: {end_x}}}, y: {{I: I_y, ends: {end_y}}}}}}}
      - {{solve: FS = 2, for: {unknown}}}
    find: {{{unknown}: {unit}}}
    """
    assert values(text)[unknown] == pytest.approx({**sizes, "P": load}[unknown], rel=1e-8)


def test_the_theory_is_chosen_by_the_comparison_shown():
    text = column("I: 1e6 mm^4, A: 1000 mm^2, length: L, yield: 250 MPa", "P_cr: N", "L: 3 m")
    assert values(text)["P_cr"] == pytest.approx(critical(1e-6, 1e-3, 3))
    assert solved(text).branches == (("P_cr", "Johnson"),)
    assert solved(text.replace("3 m", "5 m")).branches == (("P_cr", "Euler"),)
    assert all(number in markdown(text) for number in ("94.87", "125.7"))


def test_euler_can_be_kept_and_then_warns_above_yield():
    text = column("I: 1e6 mm^4, A: 1000 mm^2, length: 2 m, yield: 250 MPa, theory: euler", "P_cr: N")
    assert values(text)["P_cr"] == pytest.approx(euler(1e-6, 2))
    assert "above yield" in solved(text).warnings[0]
    assert not solved(text.replace("2 m", "3 m")).warnings


def test_the_secant_formula():
    keys = f"{BAR}, load: 80 kN, eccentricity: 5 mm, c: 40 mm, yield: 250 MPa"
    found = values(column(keys, "sigma_max: Pa, y_max: m, P_Y: N, FS: 1, P_cr: N"))
    first_yield = brentq(
        lambda P: secant_stress(P, 1e-6, 1e-3, 3, 0.005, 0.04) - S, 1, 0.999 * euler(1e-6, 3)
    )
    assert found == pytest.approx(
        {
            "sigma_max": secant_stress(8e4, 1e-6, 1e-3, 3, 0.005, 0.04),
            "y_max": 0.005 / math.cos(1.5 * math.sqrt(8e4 / (E * 1e-6))) - 0.005,
            "P_Y": first_yield,
            "FS": first_yield / 8e4,
            "P_cr": euler(1e-6, 3),
        }
    )


@pytest.mark.parametrize("flaw", ["bow: 5 mm, c: 40 mm", "eta: 0.2"])
def test_perry(flaw):
    def stress(P):
        return P / 1e-3 + P * 0.005 / (1 - P / euler(1e-6, 3)) * 0.04 / 1e-6

    found = values(column(f"{BAR}, load: 80 kN, {flaw}, yield: 250 MPa", "sigma_max: Pa, P_Y: N"))
    assert found["sigma_max"] == pytest.approx(stress(8e4))
    assert stress(found["P_Y"]) == pytest.approx(S)
    assert found["P_Y"] < euler(1e-6, 3)


@pytest.mark.parametrize("flaw", ["eccentricity", "bow"])
@pytest.mark.parametrize("demand", ["FS = 2", "sigma_max = 120 MPa"])
@pytest.mark.parametrize(("unknown", "unit"), [("d", "mm"), ("L", "m"), ("e", "mm"), ("P", "kN")])
def test_an_imperfect_design_meets_its_demand_when_analysed(flaw, demand, unknown, unit):
    def problem(value, more):
        givens = {"d": "55 mm", "L": "2 m", "e": "8 mm", "P": "50 kN", unknown: value}
        return f"""
        given: {{{", ".join(f"{name}: {each}" for name, each in givens.items())}}}
        steps:
          - section: {{shape: circle, d: d}}
          - column: {{E: 200 GPa, I: I_x, A: A, length: L, load: P, {flaw}: e, c: d/2, yield: 250 MPa}}
          {more}
        find: {{{unknown}: {unit}, FS: 1, sigma_max: MPa}}
        """

    designed = values(problem(f"symbol({unit})", f"- {{solve: {demand}, for: {unknown}}}"))[unknown]
    name, _, target = demand.split()[:3]
    assert values(problem(f"{designed:.12g} {unit}", ""))[name] == pytest.approx(float(target))


def test_symbolic_columns():
    given = "I_x: symbol(mm^4), I_y: symbol(mm^4), L: symbol(m)"
    text = column("length: L, planes: {x: {I: I_x}, y: {I: I_y, ends: fixed-fixed}}", "P_cr: symbolic", given)
    assert_same_formula(solved(text).answers[0], "pi**2*E*min(I_x, 4*I_y)/L**2")
    assert_same_formula(solved(f"assume: [I_x < I_y]\n{text}").answers[0], "pi**2*E*I_x/L**2")


@pytest.mark.parametrize(
    ("keys", "find", "words"),
    [
        (f"{BAR}, load: 300 kN, eccentricity: 5 mm, c: 40 mm", "sigma_max: MPa", "P_cr = 219.3 kN"),
        (f"{BAR}, load: 30 kN, eccentricity: 5 mm, c: 40 mm", "FS: 1", "yield"),
        (f"{BAR}, load: 30 kN, eccentricity: 5 mm", "sigma_max: MPa", "Add c"),
        (f"{BAR}, eccentricity: 5 mm, bow: 1 mm", "P_cr: N", "not both"),
        (f"{BAR}, K: 0.8, ends: fixed-free", "P_cr: N", "K and ends"),
        (f"{BAR}, ends: fixed-fre", "P_cr: N", "Did you mean fixed-free"),
        (f"{BAR}, bow: 1 mm, planes: {{x: {{K: 1}}}}", "P_cr: N", "inside the plane"),
        (f"{BAR}, member: A-B", "P_cr: N", "structure"),
        ("I: 1e6 mm^4, length: -3 m", "P_cr: N", "must be positive"),
        ("I: 1e6 mm^3, length: 3 m", "P_cr: N", "second moment"),
        ("I: 1e6 mm^4", "P_cr: N", "'length'"),
        ("I: 1e6 mm^4, length: 3 m, yield: 250 MPa", "P_cr: N", "needs the area"),
    ],
)
def test_refusals(keys, find, words):
    assert words in refusal(column(keys, find))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (f"{BAR}, yield: 340 GPa", "implausibly high"),
        (f"{BAR}, load: 300 kN", "exceeds the critical load"),
    ],
)
def test_warnings(keys, words):
    assert any(words in warning for warning in solved(column(keys, "P_cr: N")).warnings)


def test_the_braced_column_reads_like_a_textbook():
    text = """
    given: {b: 12 mm, d: 22 mm, P: 3.8 kN, E: 200 GPa, n: 3.2, L: symbol(m)}
    steps:
      - section: {shape: rectangle, b: b, h: d}
      - column: {E: E, planes: {x: {I: I_x, length: 2*L}, y: {I: I_y, length: L}}}
      - {solve: P_cr = n*P, for: L}
    find: {L: mm}
    """
    page, place = markdown(text), 0
    for words in ("Section", "10.65", "3168", "Required critical load", "12.16", "Both ends are pinned"):
        place = page.index(words, place)
    for words in ("(2L)^2", "657.4", "Both ends are pinned", "717.1", "shorter length governs", "657.4"):
        place = page.index(words, place)
    assert "blacktriangleleft" in page[place:]


SYMBOLIC = """
given: {{E: symbol(GPa), I: symbol(mm^4), A: symbol(m^2), L: symbol(m), e: symbol(m), S: symbol(MPa), P: {P}}}
steps:
  - column: {{E: E, I: I, A: A, length: L, load: P, {flaw}}}
  {more}
find: {{{name}: symbolic}}
"""


@pytest.mark.parametrize(
    ("flaw", "equation", "expected"),
    [
        ("eccentricity: e", "y_max = e", "4*C/9"),
        ("eccentricity: e", "y_max = L", "4*C*acos(e/(e + L))**2/pi**2"),
        ("eta: 1", "sigma_max = S", "S*A/2 + C - sqrt((S*A/2)**2 + C**2)"),
    ],
)
def test_the_load_on_an_imperfect_column_in_symbols(flaw, equation, expected):
    text = SYMBOLIC.format(P="symbol(N)", flaw=flaw, more=f"- {{solve: {equation}, for: P}}", name="P")
    assert_same_formula(solved(text).answers[0], expected.replace("C", "(pi**2*E*I/L**2)"))


def test_a_symbolic_load_above_the_critical_load_is_refused():
    text = SYMBOLIC.format(P="10*E*I/L^2", flaw="eccentricity: e", more="", name="y_max")
    assert "buckled" in refusal(text)


@pytest.mark.parametrize("length", [1, 3])
def test_with_no_eccentricity_a_column_yields_or_buckles(length):
    keys = f"E: 200 GPa, I: 1e-6 m^4, A: 1e-3 m^2, length: {length} m, yield: 250 MPa, c: 40 mm"
    text = f"steps:\n- column: {{{keys}, eccentricity: 0}}\nfind: {{P_Y: N}}"
    assert values(text)["P_Y"] == pytest.approx(min(S * 1e-3, euler(1e-6, length)))
