"""The order and the length of a column's working."""

import pytest

from mathsolve.document.blocks import Figure, Paragraph
from mathsolve.document.prose import plain_text
from tests.support import markdown, solved

GIVEN = "given: {E: 200 GPa, I: 40 cm^4, A: 8 cm^2, s: 250 MPa, L: 3 m, P: 10 kN}"


def strut(keys="", find="FS: 1"):
    return f"""
        {GIVEN}
        steps:
          - structure:
              points: {{A: [0, 0], B: [L, L], C: [L, 0]}}
              members: [A-B, B-C]
              supports: {{A: pin, C: pin}}
              loads: [{{force: P, at: B, direction: right}}]
          - column: {{member: B-C, E: E, I: I, {keys}}}
        find: {{{find}}}
    """


def outline(text):
    """The headings, with `curve` or `figure` for each drawing."""
    found = []
    for block in solved(text).working:
        if isinstance(block, Figure):
            found += ["curve" if "against slenderness" in each.alt else "figure" for each in block.scenes]
        elif isinstance(block, Paragraph) and block.heading:
            found.append(plain_text(block.heading))
    return found


def test_a_strut_has_two_headings_and_its_curve_under_the_first():
    expected = ["Slenderness", "curve", "Critical load and factor of safety"]
    assert outline(strut("A: A, yield: s"))[-3:] == expected


def test_no_line_renames_the_force_or_the_length_of_a_member():
    text = markdown(strut())
    assert "P_{BC}" not in text
    assert "L_{BC}" not in text
    assert r"\frac{\pi^2EI}{L^2}" in text
    assert r"\vert F_{BC}" in text


def test_a_member_is_drawn_only_if_the_structure_does_not_show_its_ends():
    assert outline(strut())[-1] == "Critical load and factor of safety"
    assert outline(strut("ends: fixed-fixed"))[-2:] == ["Critical load and factor of safety", "figure"]


def test_a_share_of_the_length_gets_no_name():
    planes = "planes: {x: {length: L}, y: {length: L/2}}"
    text = markdown(f"{GIVEN}\nsteps: [column: {{E: E, I: I, {planes}}}]\nfind: {{P_cr: kN}}")
    assert "L_y" not in text
    assert "over the length $L/2$" in text


@pytest.mark.parametrize(
    ("x", "y", "place"), [("fixed-free", "fixed-fixed", 1), ("fixed-fixed", "fixed-free", 2)]
)
def test_the_curve_stands_with_the_plane_that_governs(x, y, place):
    keys = f"E: E, I: I, A: A, yield: s, length: L, planes: {{x: {{ends: {x}}}, y: {{ends: {y}}}}}"
    found = outline(f"{GIVEN}\nsteps: [column: {{{keys}}}]\nfind: {{P_cr: kN}}")
    expected = ["Buckling about the x axis", "Buckling about the y axis", "Critical load"]
    assert found[-4:] == [*expected[:place], "curve", *expected[place:]]


def test_in_a_design_the_curve_follows_the_check_of_the_slenderness():
    steps = "[column: {E: E, I: I, A: A, yield: s, length: h}, {solve: P_cr = 15*P, for: h}]"
    blocks = solved(f"{GIVEN[:-1]}, h: symbol(m)}}\nsteps: {steps}\nfind: {{h: m}}").working
    place = next(k for k, block in enumerate(blocks) if isinstance(block, Figure))
    assert "as supposed" in plain_text(blocks[place - 1].text)
    assert "against slenderness" in blocks[place].scenes[0].alt


def test_a_made_up_statement_asks_in_words():
    text = markdown(strut("A: A, yield: s", "lambda_c: 1, P_cr: kN"))
    assert "the transition slenderness" in text
    assert "the critical load" in text
