"""Headings, the order of the author's words, and the forms in which formulas are left."""

import math
import re

import pytest

from tests.support import assert_same_formula, markdown, refusal, solved, values

ROD = """
given: {{d: 20 mm, P: 40 kN}}
steps:
  - let: [A = pi*d^2/4, sigma = P/A]
    say: "{say}"
find: {{sigma: {{unit: MPa, ask: the stress}}}}
"""
COLUMN = """
statement: Design the strut.
given: {{b: symbol(mm), h: {h}, L: 1.5 m, P: 25 kN, n: 2.5, E: 200 GPa}}
steps:
  - section: {{shape: rectangle, b: b, h: h}}
  - column: {{E: E, length: L, load: P, {keys}}}
  - {solve}
find: {{b: {{unit: mm, ask: the width}}}}
"""
PLANES = "planes: {x: {I: I_x}, y: {I: I_y, ends: fixed-fixed}}"


def headings(page):
    return re.findall(r"\*\*(.+?)\.\*\*", page)


@pytest.mark.parametrize(
    "say", ["**Rod.** It is uniform.", "**Rod**. It is uniform.", "**Rod:** It is uniform."]
)
def test_the_authors_heading_stands_alone(say):
    page = markdown(ROD.format(say=say))
    assert headings(page) == ["Rod"]
    assert "**Rod.** It is uniform." in page


def test_bold_words_are_no_heading_and_an_ask_heads_all_that_leads_to_it():
    page = markdown(ROD.format(say="**Every** section is alike."))
    assert page.index("**Stress.** **Every** section") < page.index("A = ")


def test_the_authors_heading_replaces_a_models_unless_that_names_something():
    page = markdown("""
        given: {b: 20 mm, h: 30 mm, L: 1 m, E: 200 GPa}
        steps:
          - {section: {shape: rectangle, b: b, h: h}, say: "**Shape.** It is solid."}
          - {column: {E: E, length: L, planes: {x: {I: I_x}, y: {I: I_y}}}, say: "**Strut.** It may bend."}
        find: {P_cr: kN}
    """)
    assert headings(page)[:3] == ["Shape", "Strut", "Buckling about the $x$ axis"]
    assert "It may bend.\n\n**Buckling" in page


def test_a_system_follows_its_words_and_starts_from_the_ratio_of_its_unknowns():
    solve = "{solve: [P_cr_x = P_cr_y, P_cr_x = n*P], for: [b, h], say: Waste nothing.}"
    text = COLUMN.format(h="symbol(mm)", keys=PLANES, solve=solve)
    page = markdown(text)
    assert "Waste nothing. The equations are" in page
    assert r"h = \frac{b}{K_y}" in page
    assert values(text)["b"] == pytest.approx((1.5 * 62.5 * 1500**2 / (math.pi**2 * 200)) ** 0.25)


def test_a_design_is_headed_by_what_it_sets_and_keeps_the_effective_length_whole():
    page = markdown(
        COLUMN.format(h="60 mm", keys="I: I_y, ends: fixed-free", solve="{solve: FS = n, for: b}")
    )
    assert "**Critical load and factor of safety.** Set" in page
    assert r"\frac{P_{\mathrm{cr}}(KL)^2}{\pi^2E}" in page


def test_a_worked_input_is_introduced_under_its_heading():
    page = markdown("""
        given: {E: 200 GPa, I: 1e6 mm^4, L: 4 m}
        steps: [{column: {E: E, I: I, length: 2*L/3}}]
        find: {P_cr: kN}
    """)
    assert "**Critical load.** The length between supports is" in page


def test_a_member_and_a_rolled_shape_are_spelt_alike_throughout():
    page = markdown("""
        statement: The post is a {{shape}}.
        given: {shape: W8x31, E: 29000 ksi, L: 20 ft, P: 9 kip}
        steps:
          - structure:
              points: {A: [0, 0], B: [0, L]}
              members: [A-B]
              supports: {A: pin, B: wall-roller}
              loads: [{force: P, at: B}]
          - section: {catalog: shape}
          - column: {member: A-B, E: E, I: I_y}
            as: AB
        find: {FS_AB: 1}
    """)
    assert "The post is a W8×31." in page
    assert "Critical load and factor of safety of $AB$" in page


def test_cases_are_told_apart_by_the_givens():
    page = markdown("""
        given: {a: symbol, b: symbol, c: symbol}
        steps: [{let: u = 2*a}, {let: v = b*c}, {let: "w = min(u, v)"}]
        find: {w: symbolic}
    """)
    assert re.search(r"\\text\{if \}2a (<|\\le) bc", page)


def test_a_choice_does_not_number_cases_that_the_reader_cannot_see():
    page = markdown("""
        given: {a: 3, b: 2}
        steps:
          - choose: y
            cases: [{when: a < b, value: 0}, {value: a - b, say: The gap closes.}]
        find: {y: 1}
    """)
    assert "Here $a = 3 > b = 2$. The gap closes." in page


def test_a_column_of_a_table_keeps_to_one_notation():
    page = markdown("""
        given: {a: 1}
        steps: [{let: y = a/3}, {table: [y], over: {a: [0.001, 1]}}]
        find: {y: 1}
    """)
    assert "$0.0003333$" in page


def test_a_root_squared_and_a_difference_of_squares_are_left_plain():
    page = markdown("""
        given: {d: symbol, b: symbol}
        steps: [{let: h = sqrt(d^2 - b^2)}, {let: S = b*h^2/6}, {let: "slope = diff(S, b)"}]
        find: {slope: symbolic}
    """)
    assert page.count(r"\frac{b(d^2 - b^2)}{6}") == 2


@pytest.mark.parametrize(
    ("integrand", "expected"),
    [("1/(a + b*x)^2", "1/(a*(a + b))"), ("1/sqrt(a + b*x)", "2*(sqrt(a + b) - sqrt(a))/b")],
)
def test_a_linear_bracket_stays_whole_in_an_antiderivative(integrand, expected):
    text = f"""
        given: {{a: symbol, b: symbol}}
        steps:
          - let: y = integrate({integrand}, x, 0, 1)
        find: {{y: symbolic}}
    """
    assert_same_formula(solved(text).answers[0], expected)
    assert markdown(text).count("a + bx") == 2


def test_a_tall_function_stands_beside_its_coefficient():
    page = markdown("given: {a: 3, b: 2}\nfind: {t: {value: atan(a/(a - b))/2, unit: deg}}")
    assert r"\frac{1}{2}\tan^{-1}" in page


def test_delta_T_is_an_increment_only_of_temperature():
    page = markdown("""
        given: {alpha: 12e-6/K, Delta_T: 30 K, L: 2 m}
        find: {Delta_B: {value: alpha*Delta_T*L, unit: mm}}
    """)
    assert r"\Delta T" in page
    assert r"\Delta_B" in page


@pytest.mark.parametrize(("modulus", "warnings"), [("10,000 ksi", 0), ("10,000 MPa", 1)])
def test_a_comma_before_a_us_unit_groups_thousands_beyond_doubt(modulus, warnings):
    solution = solved(f"given:\n  E: {modulus}\nfind: {{G: {{value: E/2, unit: MPa}}}}")
    assert len(solution.warnings) == warnings


def test_trials_end_on_both_sides_of_the_root():
    page = markdown("""
        given: {P: 50 kN, L: 2 m, E: 200 GPa, d: symbol(mm)}
        steps:
          - section: {shape: circle, d: d}
          - column: {E: E, I: I_x, A: A, length: L, load: P, eccentricity: 10 mm, c: d/2}
          - {solve: sigma_max = 120 MPa, for: d}
        find: {d: mm}
    """)
    before, last = map(float, re.findall(r"\$([\d.]+)\$ \|\n", page)[-2:])
    assert 119.8 <= min(before, last) <= 120 <= max(before, last) <= 120.2
    assert [float(each) for each in re.findall(r"\n\| \$([\d.]+)\$", page)[-2:]] == [47.2, 47.21]


def test_one_end_is_not_taken_for_a_misspelling_of_unlike_ends():
    message = refusal("""
        given: {E: 200 GPa, I: 1e6 mm^4, L: 4 m}
        steps: [{column: {E: E, I: I, length: L, ends: pinned}}]
        find: {P_cr: kN}
    """)
    assert "write pinned-pinned" in message


def test_an_undeclared_unknown_is_told_how_to_be_declared():
    assert "symbol(unit)" in refusal("steps: [{solve: 2*width = 3, for: width}]\nfind: {width: 1}")
