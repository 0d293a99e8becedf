"""What the page of a bar or a shaft says, and what is refused."""

import pytest

from tests.mechanics.rod.problems import GEARED, STEPPED, WALLS, bar, shaft
from tests.support import markdown, refusal, solved, values

HELD = "supports: {A: fixed}, loads: [{force: 10 kN, at: C}]"
PLAIN = f"points: {{A: 0, B: 1 m, C: 3 m}}, {HELD}"
TWISTED = "points: {A: 0, B: 2 m}, supports: {A: fixed}, loads: [{torque: 1 kN*m, at: B}]"
RAMP = "points: {A: 0, B: L}, E: 1 GPa, A: 1 m^2, supports: {A: fixed}"
RAMP += ", loads: [{distributed: q, from: A, to: B}]"
PAIR = "segments: [{from: A, to: C, name: p, k: 1 kN/m}, {from: A, to: C, name: q, k: 2 kN/m}]"


def test_a_determinate_bar_is_cut_from_its_free_end_with_no_reaction():
    page = markdown(bar(f"{STEPPED}, {HELD}", "u_C: mm"))
    assert "R_A" not in page
    assert "Nothing acts at $B$" in page
    assert "| Segment |" in page


def test_a_reaction_whose_name_the_author_uses_is_not_primed():
    keys = f"points: {{A: 0, B: 1 m, C: 3 m}}, d: 40 mm, G: 80 GPa, {WALLS}, loads: [{{torque: T_C, at: B}}]"
    text = shaft(keys, "T_AB: N*m", "T_C: 300 N*m")
    assert "cannot give $R_C$" in markdown(text)
    assert values(text)["T_AB"] == pytest.approx(300 * 2 / 3)


def test_only_what_the_answer_needs_is_printed():
    page = markdown(bar(f"{STEPPED}, {HELD}", "N_BC: kN"))
    assert not any(each in page for each in ("N_{AB}", "Elongation", "Stress"))


def test_an_indeterminate_bar_takes_three_steps_in_order():
    page = markdown(bar(f"{STEPPED}, {WALLS}, loads: [{{force: 10 kN, at: B}}]", "R_A: kN"))
    places = [page.index(f"**{each}.**") for each in ("Equilibrium", "Force and elongation", "Compatibility")]
    assert places == sorted(places)


@pytest.mark.parametrize(("load", "outcome"), [("10 kN", "stays open"), ("100 kN", "closes")])
def test_it_says_whether_a_gap_closes(load, outcome):
    keys = f"{STEPPED}, supports: {{A: fixed, C: {{gap: 1 mm}}}}, loads: [{{force: {load}, at: B}}]"
    assert f"the gap at $C$ {outcome}." in markdown(bar(keys, "R_A: kN"))


def test_a_sketch_does_not_give_away_a_size_that_is_sought():
    keys = "points: {A: 0, B: 1 m, C: 2 m}, supports: {A: fixed}, loads: [{torque: 1 kN*m, at: C}], "
    keys += "segments: [{from: A, to: B, d: 60 mm}, {from: B, to: C, d: d}]"
    solution = solved(shaft(keys, "d: mm", "d: symbol(mm)", "solve: tau_BC = 80 MPa, for: d"))
    alt = solution.statement[-1].scenes[0].alt
    assert "Not to scale" in alt
    assert "39.9" not in alt


# Each is a file with a fault, words of its refusal, and the change that the remedy asks for.
_REFUSED = [
    (bar(f"{PLAIN}, A: 1 m^2", "u_C: mm"), "needs the modulus of the bar", "A: 1 m^2", "A: 1 m^2, E: 1 GPa"),
    (shaft(TWISTED, "tau_AB: MPa"), "needs the size of the shaft", "points", "d: 5 cm, points"),
    (
        bar(f"{STEPPED.replace(', A: 200 mm^2', '')}, {WALLS}, loads: [{{force: 1 kN, at: B}}]", "R_A: kN"),
        "needs the size of the segment BC",
        "to: C}",
        "to: C, d: 1 cm}",
    ),
    (
        bar(f"points: [A, C], E: 1 GPa, d: 1 m, {HELD}", "u_C: mm"),
        "needs the length of AC",
        "[A, C]",
        "{A: 0, C: 1 m}",
    ),
    (
        bar(f"{STEPPED}, {HELD}, DeltaT: 5 K", "u_C: mm"),
        "coefficient of expansion",
        "5 K",
        "5 K, alpha: 1e-5/K",
    ),
    (bar(RAMP, "N_AB: kN", "L: 2 m, q: 1 kN/m"), "varies along", "N_AB: kN", "y: {value: N(A), unit: kN}"),
    (bar(f"points: {{A: 0, C: 1 m}}, {HELD}, {PAIR}", "N_AC: kN"), "which of the segments", "N_AC", "N_p"),
    (
        bar(f"{PLAIN}, {PAIR.replace('name: q, ', '')}", "R_A: kN"),
        "Give each of them a name",
        "k: 2",
        "name: q, k: 2",
    ),
    (bar(f"{PLAIN}, segments: [{{from: A, to: B}}]", "R_A: kN"), "no segment covers BC", "to: B", "to: C"),
    (bar(f"{PLAIN}, d: 2 cm, t: 1 cm", "R_A: kN"), "the wall leaves no bore", "t: 1 cm", "t: 5 mm"),
    (bar(f"{PLAIN}, d: 2 cm, d_i: 3 cm", "R_A: kN"), "the bore leaves no wall", "3 cm", "1 cm"),
    (bar(f"{PLAIN}, d: 2 cm, A: 1 cm^2", "R_A: kN"), "has both A and d", ", A: 1 cm^2", ""),
    (bar(f"{PLAIN}, d: 2 cm - 0.01*x", "R_A: kN"), "d must be positive all along", "0.01", "0.001"),
    (
        bar(PLAIN.replace("supports: {A: fixed}, ", ""), "N_AB: kN"),
        "do not balance",
        "points",
        f"{WALLS}, points",
    ),
    (bar(PLAIN.replace("fixed", "{gap: 1 mm}"), "N_AB: kN"), "pull away", "{gap: 1 mm}", "fixed"),
    (
        bar(PLAIN.replace("fixed", "fixed, B: {gap: 1 mm}"), "N_AB: kN"),
        "not an end",
        "B: {gap: 1 mm}",
        "B: fixed",
    ),
    (bar(f"{PLAIN}, settlements: {{C: 1 mm}}", "N_AB: kN"), "cannot settle", "{C: 1 mm}", "{A: 1 mm}"),
    (bar(PLAIN.replace("at: C", "at: 4 m"), "R_A: kN"), "off the bar", "4 m", "2 m"),
    (bar(PLAIN.replace("at: C", "from: C"), "R_A: kN"), "does not take 'from'", "from: C", "at: C"),
    (
        bar(PLAIN.replace("}]", ", direction: up}, {force: 1 kN, at: B, direction: left}]"), "R_A: kN"),
        "some here are level and some upright",
        "left",
        "down",
    ),
    (
        bar(
            f"points: {{A: 0, B: 1 m, C: 2 m}}, rigid: true, {WALLS}, loads: [{{force: 1 N, at: B}}]",
            "R_A: N",
        ),
        "cannot be found",
        "rigid: true",
        "E: 1 GPa",
    ),
    (
        bar(
            RAMP.replace("B: L", "B: x").replace(": q", ": (1 kN)/x"), "R_A: symbolic", "x: symbol(m), L: 1 m"
        ),
        "x is ambiguous",
        "B: x}, E: 1 GPa, A: 1 m^2, supports: {A: fixed}, loads: [{distributed: (1 kN)/x",
        "B: L}, E: 1 GPa, A: 1 m^2, supports: {A: fixed}, loads: [{distributed: (1 kN)/L",
    ),
    (
        bar(RAMP, "y: {value: N(z), unit: symbolic}", "z: symbol(m), L: 2 m, q: (1 kN/m^2)*z"),
        "Call the position x",
        "z",
        "x",
    ),
    (
        shaft(TWISTED.replace("torque: 1 kN*m", "power: 1 kW"), "T_A: N*m"),
        "speed",
        "points",
        "speed: 9 Hz, points",
    ),
    (shaft(f"{TWISTED}, d: 5 cm", "T_Y_AB: N*m"), "yield stress", "5 cm", "5 cm, yield: 90 MPa"),
    (shaft(GEARED.replace("C: 50", "A: 50"), "T_AB: N*m"), "different shafts", "A: 50", "C: 50"),
    (shaft(GEARED.replace("C: 50", "C: 50 mm"), "T_AB: N*m"), "not measured alike", "B: 20", "B: 20 mm"),
    (shaft(GEARED, "y: {value: T(1 m), unit: N*m}"), "on which shaft", "T(1 m)", "T(B)"),
    (
        shaft(f"{GEARED}, loads: [{{torque: 2 N*m, at: A}}, {{torque: -2 N*m, at: D}}]", "T_AB: N*m"),
        "do not balance",
        "-2 N*m",
        "5 N*m",
    ),
]


@pytest.mark.parametrize(("text", "words", "old", "new"), _REFUSED, ids=[each[1] for each in _REFUSED])
def test_a_fault_is_refused_and_its_remedy_works(text, words, old, new):
    assert words in refusal(text)
    assert values(text.replace(old, new))
