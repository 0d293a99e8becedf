"""What the page says, the functions of position, and the refusal of bad input."""

import math

import pytest

from mathsolve.mechanics.beam import KIND
from tests.mechanics.beam import problems as p
from tests.support import markdown, refusal, solved, values

_POINTS = "points: {A: 0, B: 3 m, C: 5 m, D: 8 m}"
_HINGED = f"{_POINTS}, supports: {{A: fixed, D: roller}}, hinges: [B]"
_AT_C = "{force: P, at: C}"


def _value(value, unit, beam=p.SIMPLE, loads=p.AT_A):
    return p.problem(beam, loads, f"y: {{value: '{value}', unit: {unit}}}")


def test_the_starter_solves():
    found = values(KIND.starter)
    assert (found["A_y"], found["B_y"]) == pytest.approx((31, 56))


def test_one_reaction_takes_one_moment_equation_and_nothing_else():
    page = markdown(p.problem(p.SIMPLE, f"{p.UNIFORM}, {p.AT_A}", "A_y: kN"))
    assert page.count(r"\sum") == 1
    assert r"\sum M_B = 0" in page
    assert "Elastic" not in page
    assert "Shear" not in page


def test_a_hinged_beam_starts_with_the_part_that_has_two_unknowns():
    page = markdown(p.problem(_HINGED, _AT_C, "M_A: kN*m"))
    assert 0 < page.index("Free body $BD$") < page.index("Free body $AB$")


def test_an_indeterminate_beam_shows_its_method():
    propped = markdown(p.problem(p.PROPPED, p.AT_A, "B_y: kN"))
    assert all(each in propped for each in ("first degree", r"\langle x - a", "v(L) = 0", "Eliminating"))
    assert "Three-moment equation" in markdown(p.problem(p.TWO_SPANS, p.AT_A, "B_y: kN"))


def test_an_extreme_shows_its_candidates_and_says_which_governs():
    page = markdown(p.problem(p.OVERHANG, "{distributed: w, from: A, to: D}", "M_peak: kN*m"))
    assert all(
        each in page for each in (r"\frac{dM}{dx} = V", "35.56", "-20.00", "largest in magnitude at $x_1$")
    )


def test_one_cut_serves_both_sides_of_a_point_where_nothing_acts():
    page = markdown(p.problem(_HINGED, _AT_C, "M_peak: kN*m"))
    assert page.count("take the part") == 2


def test_a_lever_arm_is_cancelled_and_a_root_has_no_inverted_units():
    ramp = "{distributed: [0, w], from: A, to: B}"
    assert r"A_y = \frac{W}{3}" in markdown(p.problem(p.SIMPLE, ramp, "A_y: symbolic", p.SYMBOLS))
    assert "m/kN" not in markdown(p.problem(p.SIMPLE, "{distributed: 4 kN/m, from: A, to: a}", "M_max: kN*m"))


def test_equations_that_give_formulas_are_solved_in_letters():
    page = markdown(p.problem(p.PROPPED, p.UNIFORM, "M_A: kN*m")).replace(" ", "")
    assert "4LA_y-12M_A=wL^" in page


@pytest.mark.parametrize(
    ("value", "unit", "expected"),
    [
        ("V(a, left)", "kN", 40 / 3),
        ("V(a, right)", "kN", -20 / 3),
        ("V(0)", "kN", 40 / 3),
        ("V(B)", "kN", -20 / 3),
        ("M(2000 mm)", "kN*m", 80 / 3),
        ("M(B)", "kN*m", 0),
        ("theta(A)", "deg", math.degrees(-20 * 4 * 20 / (6 * 6 * 16_000))),
    ],
)
def test_a_function_at_a_position(value, unit, expected):
    assert values(_value(value, unit))["y"] == pytest.approx(expected)


def test_the_side_of_a_jump_is_said_and_the_author_is_told():
    solution = solved(_value("V(a)", "kN"))
    assert solution.answers[0].value == pytest.approx(40 / 3)
    assert "V(a, right)" in solution.warnings[0]
    assert "Just to the left" in markdown(_value("V(a)", "kN"))


def test_the_slope_has_two_values_at_a_hinge():
    slopes = [
        values(_value(f"theta(B, {side})", 1, f"{_HINGED}, EI: E*I", "{force: P, at: B}"))
        for side in ("left", "right")
    ]
    tip = 20 * 3**3 / (3 * 16_000)
    assert [each["y"] for each in slopes] == pytest.approx([-20 * 3**2 / (2 * 16_000), tip / 5])


def test_inclined_forces_and_rollers_give_horizontal_reactions():
    beam = "points: {A: 0, B: L}, supports: {A: pin, B: {roller: 60 deg}}"
    found = values(p.problem(beam, "{force: P, at: a, direction: [-3, -4]}", "A_x: kN, B_x: kN, A_y: kN"))
    sideways = 16 / 3 / math.tan(math.radians(60))
    assert found == pytest.approx({"A_x": 12 - sideways, "B_x": sideways, "A_y": 32 / 3})


def test_a_beam_without_units_and_with_its_origin_in_the_middle():
    beam = "points: {A: -2, B: 2}, supports: {A: pin, B: roller}, EI: 5"
    found = values(
        p.problem(beam, "{distributed: 3, from: B, to: A}", "M_max: 1, y: {value: v(0), unit: 1}", "{}")
    )
    assert found == pytest.approx({"M_max": 6, "y": -5 * 3 * 4**4 / (384 * 5)})


def test_one_beam_rests_on_another_and_the_authors_names_win():
    text = """
        given: {M_A: 6 kN*m, V: 9 kN, x: 1 m, W: 2 kN/m}
        steps:
          - beam: {points: {A: 0, B: 3 m}, supports: {A: pin, B: roller}, loads: [{force: V, at: x}]}
            as: 1
          - beam:
              points: {A: 0, B: 2 m}
              supports: {A: fixed}
              loads:
                - {force: B_y_1, at: B}
                - {couple: M_A, at: B, direction: cw}
                - {distributed: W, from: A, to: B}
            as: 2
        find: {M_A_2: kN*m, M_peak_1: kN*m, y: {value: M_2(x), unit: kN*m}}
    """
    assert values(text) == pytest.approx({"M_A_2": 16, "M_peak_1": 6, "y": -10})


def _held(supports, more=""):
    return f"{_POINTS}, supports: {{{supports}}}{more}"


@pytest.mark.parametrize(
    ("beam", "loads", "find", "message"),
    [
        (_held("B: pin"), _AT_C, "B_y: kN", "mechanism: it can turn about B"),
        (_held("A: wall-roller"), _AT_C, "A_x: kN", "mechanism: it can move up and down"),
        (_held("A: pin, D: roller", ", hinges: [B]"), _AT_C, "A_y: kN", "can fold at the hinge B"),
        (_held("A: fixed, B: roller", ", hinges: [C]"), _AT_C, "A_y: kN", "from C to D can turn about C"),
        (_held("A: roller, D: roller"), "{force: P, at: C, direction: 30 deg}", "A_y: kN", "parallel"),
        (_held("A: roller, D: {roller: 45 deg}"), _AT_C, "A_y: kN", "mechanism"),
        (
            _held("A: pin, D: pin"),
            "{force: P, at: C, direction: left}",
            "A_x: kN",
            "A_x is statically indeterminate",
        ),
        (_held("A: pin, Q: roller"), _AT_C, "A_y: kN", "unknown point 'Q'"),
        (_held("A: fixed"), "{force: P, at: Q}", "A_y: kN", "unknown point 'Q'"),
        (_held("A: fixed"), "{force: P, at: 9 m}", "A_y: kN", "9 m is off the beam"),
        (_held("A: fixed"), "{distributed: w, from: -a, to: B}", "A_y: kN", "off the beam"),
        (_held("A: fixed"), "{distributed: w, from: 3 m, to: B}", "A_y: kN", "zero length"),
        (_held("A: fixed"), "{force: w, at: B}", "A_y: kN", "should be a force"),
        (_held("A: fixed"), _AT_C, "v_peak: mm", "needs the beam's stiffness EI"),
        (_held("A: fixed"), _AT_C, "y: {value: v(C), unit: mm}", "needs the beam's stiffness EI"),
        (_held("A: fixed"), _AT_C, "M_C: kN*m", "value: M(C)"),
        (_held("A: fixed"), _AT_C, "y: {value: M(9 m), unit: kN*m}", "off the beam"),
        (_held("A: fixed"), _AT_C, "y: {value: M(-a), unit: kN*m}", "off the beam"),
        (_held("A: fixed"), _AT_C, "y: {value: M(P), unit: kN*m}", "takes a position"),
        (_held("A: fixed"), _AT_C, "y: {value: M(Q), unit: kN*m}", "unknown name 'Q'"),
        (_held("A: fixed"), _AT_C, "y: {value: 'M(C, up)', unit: kN*m}", "M(B, left)"),
        (_held("A: fixed", ", hinges: [D]"), _AT_C, "A_y: kN", "at an end"),
        (_held("A: fixed", ", EI: -E*I"), _AT_C, "A_y: kN", "EI must be positive"),
        (_held("A: pin, B: fixed, D: pin", ", hinges: [B]"), _AT_C, "A_y: kN", "both a hinge and a fixed"),
        (_HINGED, "{couple: P*a, at: B, direction: cw}", "A_y: kN", "cannot act on the hinge"),
        (
            _held("A: fixed, D: pin", ", settlements: {D: -1 mm}"),
            "",
            "A_y: kN",
            "depends on its stiffness EI",
        ),
        (_held("A: fixed", ", settlements: {D: -1 mm}"), "", "A_y: kN", "D cannot settle"),
        ("points: {A: 0, B: L, C: 6 m}, supports: {A: fixed}", "", "A_y: kN", "zero length"),
        ("points: {A: 0}, supports: {A: fixed}", "", "A_y: kN", "a point at each end"),
        ("points: {A: [0, 0], B: [L, 0]}, supports: {A: fixed}", "", "A_y: kN", "one position"),
    ],
)
def test_bad_input_is_refused_with_its_cause(beam, loads, find, message):
    assert message in refusal(p.problem(beam, loads, find))


def test_the_order_of_symbolic_points_is_not_guessed():
    beam = "points: {A: 0, B: a, D: L}, supports: {A: fixed}"
    assert "assume: [a < L]" in refusal(p.problem(beam, "{force: P, at: B}", "M_A: symbolic", p.SYMBOLS))


@pytest.mark.parametrize(
    ("point", "given"),
    [("D", "D: 50 mm"), ("D", "D: symbol(mm)"), ("D", "D: pinned"), ("M", ""), ("2", ""), ("Δ", "Δ: 1 m")],
)
def test_the_name_of_a_point_wins_wherever_a_point_can_stand(point, given):
    text = f"""
        given: {{{given}}}
        steps:
          - beam:
              points: {{A: 0, {point}: 3 m, B: 4 m}}
              supports: {{A: pin, B: roller}}
              loads: [{{force: 8 kN, at: {point}}}, {{distributed: 8 kN/m, from: {point}, to: B}}]
        find:
          y: {{value: M({point}), unit: kN*m}}
          z: {{value: "V({point}, right)", unit: kN}}
    """
    assert values(text) == pytest.approx({"y": 9, "z": -5})


@pytest.mark.parametrize("given", [None, p.SYMBOLS], ids=["numbers", "symbols"])
@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("v_min", "downward deflection is greatest at $B$"),
        ("v_max", "deflection is algebraically greatest at $A$"),
        ("M_min", "hogging moment is greatest at $A$"),
        ("V_min", "shear is algebraically least"),
    ],
)
def test_the_largest_negative_value_is_not_called_least(given, name, words):
    assert words in markdown(p.problem(p.CANTILEVER, "{force: P, at: B}", f"{name}: symbolic", given))


def test_an_inclined_roller_has_a_reaction_along_its_line():
    beam = "points: {A: 0, B: L}, supports: {A: pin, B: {roller: 150 deg}}"
    assert values(p.problem(beam, p.UNIFORM, "R_B: kN"))["R_B"] == pytest.approx(60)


def test_a_structure_keeps_the_name_of_its_own_inclined_reaction():
    beam = "points: {A: 0, B: L}, supports: {A: pin, B: {roller: 150 deg}}"
    frame = (
        "structure: {points: {A: [0, 0], B: [L, 0]}, members: [A-B], "
        "supports: {A: pin, B: {roller: 30 deg}}, loads: [{force: P, at: B}]}"
    )
    assert values(p.problem(beam, p.UNIFORM, "R_B: kN", then=frame))["R_B"] == pytest.approx(40)
