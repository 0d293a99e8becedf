"""Answers are marked where they are found, under their letters, and may be verdicts."""

import pytest

from mathsolve.document.blocks import Equation, Paragraph
from mathsolve.document.prose import plain_text
from mathsolve.maths.plain import plain
from mathsolve.render.data import solution_data
from tests.support import markdown, refusal, solved

# By the 3-4-5 triangle, the strut carries 5/3 of the load in compression and the tie 4/3 in tension.
BRACKET = """
    given: {P: 6 kN, A: 100 mm^2, sigma_all: 90 MPa}
    steps:
      - structure:
          points: {A: [0 m, 3 m], B: [4 m, 3 m], C: [0 m, 0 m]}
          members: [A-B, C-B]
          supports: {A: pin, C: pin}
          loads: [{force: P, at: B, direction: down}]
    find:
"""
OVERHANG = """
    given: {L: 4 m, a: 1 m, P: 10 kN, S: 1e5 mm^3, EI: 2000 kN*m^2}
    steps:
      - beam: {points: {A: 0, B: L, C: L + a}, supports: {A: pin, B: roller},
          loads: [{force: P, at: C}], EI: EI}
    find:
      sigma: {value: M_peak/S, unit: MPa}
      v_C: {value: v(C), unit: mm}
"""


def asking(*entries, before=""):
    return before + BRACKET + "".join(f"      {each}\n" for each in entries)


def marks(text):
    lines = (each for each in solved(text).working if isinstance(each, Equation) and each.answer)
    return [
        (each.letter, plain(each.items[-1]), plain_text(each.result), plain_text(each.sense))
        for each in lines
    ]


def headings(text):
    return [plain_text(b.heading) for b in solved(text).working if isinstance(b, Paragraph) and b.heading]


def test_a_force_is_marked_as_a_magnitude_with_its_sense_and_json_keeps_the_sign():
    text = asking("F_CB: kN", "F_AB: kN")
    assert sorted(marks(text)) == [
        ("", "F_AB = 8.000 kN", "", "tension"),
        ("", "F_CB = -10.00 kN", "10.00 kN", "compression"),
    ]
    assert "Answers" not in headings(text)
    assert solution_data(solved(text))["answers"]["F_CB"]["value"] == pytest.approx(-10)


def test_a_reaction_has_an_arrow():
    assert marks(asking("A_x: kN")) == [("", "A_x = -8.000 kN", "8.000 kN", "←")]


def test_several_answers_share_the_letter_of_their_part():
    text = asking("F_CB: {unit: kN, part: a}", "F_AB: {unit: kN, part: (a)}", "C_y: {unit: kN, part: b}")
    assert sorted(letter for letter, *_ in marks(text)) == ["a", "a", "b"]
    assert "find (a) the member force $F_{CB}$ and $F_{AB}$ and (b) the" in markdown(text)


@pytest.mark.parametrize(
    ("statement", "letters"),
    [("Find (a) the strut's force and (b) the tie's.", {"F_CB": "a", "F_AB": "b"}), ("Find (a) both.", {})],
)
def test_the_statement_lends_its_letters_only_if_it_has_one_for_each_answer(statement, letters):
    answers = solved(asking("F_CB: kN", "F_AB: kN", before=f"\n    statement: {statement}")).answers
    assert {each.name: each.part for each in answers if each.part} == letters


def test_an_answer_that_only_renames_a_result_takes_no_line_of_its_own():
    assert marks(asking("T: {value: F_AB, unit: kN}")) == [("", "F_AB = 8.000 kN", "T = 8.000 kN", "tension")]


@pytest.mark.parametrize(
    ("comparison", "word", "printed"),
    [
        ("F_AB/A < sigma_all", "yes", "80.00 MPa < sigma_all"),
        ("-F_CB/A <= sigma_all", "no", "100.0 MPa > sigma_all"),
    ],
)
def test_a_verdict_prints_the_true_comparison(comparison, word, printed):
    text = asking(f"safe: {{value: {comparison}, ask: 'Is it safe?', part: c}}")
    ((letter, line, result, _),) = marks(text)
    assert (letter, result) == ("c", word)
    assert printed in line
    assert headings(text)[-1] == "Is it safe?"
    assert solution_data(solved(text))["answers"]["safe"]["text"] == word


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("given: {a: 1}\nfind: {ok: {value: a < 2}}", "no question"),
        ("given: {a: symbol}\nfind: {ok: {value: a < 2, ask: Is it}}", "depends on a"),
        ("given: {a: 'normal(1, 0.1)'}\nfind: {ok: {value: a < 2, ask: Is it}}", "random"),
        ("given: {a: 1 m}\nfind: {ok: {value: a < 2 kN, ask: Is it}}", "length"),
        ("given: {a: 1}\nfind: {a: {unit: 1, part: the first}}", "part: a"),
    ],
)
def test_refusals(text, cause):
    assert cause in refusal(text)


def test_a_result_stands_under_its_own_heading_after_what_it_rests_on():
    found = headings(OVERHANG)
    assert found.index("Stress sigma") < found.index("Boundary conditions")


def test_equilibrium_in_numbers_goes_straight_to_its_result():
    law, result = next(
        b for b in solved(asking("F_CB: kN")).working if isinstance(b, Equation) and b.label
    ).items
    assert [each.name for each in law.symbols] == ["F_CB"]
    assert plain(result) == "F_CB = -10.00 kN"


def test_a_solution_with_millimetres_keeps_to_them():
    page = markdown("given: {E: 200 GPa, I: 2e6 mm^4, L: 3 m}\nfind: {P: {value: pi^2*E*I/L^2, unit: kN}}")
    assert "3000\\ \\mathrm{mm}" in page
    assert "\\mathrm{m^4}" not in page
    assert "\\mathrm{Pa}" not in page


@pytest.mark.parametrize(
    ("statement", "listed"), [("$a = {{a}}$ and {{b}}", 2), ("$a = {{a}}$, $b = {{b}}$", 0)]
)
def test_the_givens_are_listed_all_or_not_at_all(statement, listed):
    text = f"statement: '{statement}'\ngiven: {{a: 2 m, b: 3 m}}\nfind: {{c: {{value: a*b, unit: m^2}}}}"
    given = (b for b in solved(text).working if isinstance(b, Paragraph) and b.heading == ("Given",))
    assert sum(plain_text(each.text).count("=") for each in given) == listed
