"""The beam takes the route that a teacher would."""

import pytest

from mathsolve.document.blocks import Equation, Paragraph, Table
from mathsolve.document.prose import plain_text
from mathsolve.maths.plain import plain
from tests.support import solved

GIVEN = "given: {L: 3 m, w: 4 kN/m, P: 5 kN, C: 6 kN*m, EI: 2000 kN*m^2}"
LOADS = (
    "{distributed: w, from: A, to: B}, {force: P, at: D}, "
    "{couple: C, at: D, direction: ccw}, {force: P, at: B}"
)


def beam(supports, find, loads=LOADS):
    step = f"points: {{A: 0, D: 1 m, B: L}}, supports: {{{supports}}}, EI: EI, loads: [{loads}]"
    return solved(f"{GIVEN}\nsteps: [beam: {{{step}}}]\nfind: {{{find}}}")


def lines(solution):
    return [plain(item) for block in solution.working if isinstance(block, Equation) for item in block.items]


def words(solution):
    paragraphs = (block for block in solution.working if isinstance(block, Paragraph))
    return " ".join(plain_text((*each.heading, " ", *each.text)) for each in paragraphs)


# By superposition of the handbook cases, with an anticlockwise couple at 1 m.
TIP = (-4 * 3**4 / 8 - 5 * 1**2 * (3 * 3 - 1) / 6 + 6 * 1 * (2 * 3 - 1) / 2 - 5 * 3**3 / 3) / 2000


@pytest.mark.parametrize(
    ("find", "expected"),
    [
        ("M_peak: kN*m", 4 * 3**2 / 2 + 5 * 1 - 6 + 5 * 3),
        ("R: {value: V(0.5 m), unit: kN}", 4 * 2.5 + 10),
        ("R: {value: v(B), unit: m}", TIP),
    ],
)
def test_a_cantilever_needs_no_reactions(find, expected):
    solution = beam("A: fixed", find)
    assert solution.answers[0].value == pytest.approx(expected)
    assert "Reactions" not in words(solution)
    assert not [line for line in lines(solution) if "A_y" in line or "M_A" in line]


def test_one_value_takes_one_cut():
    assert words(beam("A: pin, B: roller", "R: {value: M(2 m), unit: kN*m}")).count("take the part") == 1


def test_an_extreme_is_worked_once_and_read_from_the_diagram():
    solution = beam("A: pin, B: roller", "M_peak: kN*m", "{distributed: w, from: A, to: B}")
    assert len([line for line in lines(solution) if line.endswith("4.500 kN*m")]) == 1
    assert "From the diagram" in words(solution)
    assert not [block for block in solution.working if isinstance(block, Table)]


def test_a_made_up_statement_asks_in_words():
    assert "the largest shear force" in plain_text(beam("A: fixed", "V_peak: kN").statement[0].text)


def test_a_name_that_is_both_a_point_and_a_value_is_warned_of():
    step = "{points: {A: 0, D: 1 m, B: 4 m}, supports: {A: fixed}, loads: [{force: 2 kN, at: B}]}"
    solution = solved(
        f"given: {{D: 2 m}}\nsteps: [beam: {step}]\nfind: {{R: {{value: M(D + 1 m), unit: kN*m}}}}"
    )
    assert solution.answers[0].value == pytest.approx(-2)
    assert "not the point" in solution.warnings[0]


def test_a_symmetric_beam_is_worked_to_its_middle():
    points, load = "{A: 0, B: L, C: 2*L, D: 3*L}", "{distributed: w, from: A, to: D}"
    step = f"{{points: {points}, supports: {{A: pin, B: roller, C: roller, D: roller}}, loads: [{load}]}}"
    solution = solved(f"{GIVEN}\nsteps: [beam: {step}]\nfind: {{M_max: kN*m, M_min: kN*m}}")
    # The handbook's 0.08wL² and −0.1wL².
    assert [each.value for each in solution.answers] == pytest.approx([0.08 * 36, -0.1 * 36])
    assert "By symmetry, the right half" in words(solution)
    assert "CD" not in words(solution)
