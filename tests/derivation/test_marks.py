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
    assert "find (a) $F_{CB}$ and $F_{AB}$ and (b) the" in markdown(text)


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


CANTILEVER = """
    given: {P: %s, L: 2 m, EI: 1000 kN*m^2}
    steps:
      - beam: {points: {A: 0, B: L}, supports: {A: fixed}, loads: [{force: P, at: B}], EI: EI}
"""


@pytest.mark.parametrize(
    ("entry", "result", "sense"),
    [  # PL³/3EI = 8 mm and PL²/2EI = 0.006.
        ("d: {value: v(B), unit: mm}", "8.000 mm", "↓"),
        ("v_min: mm", "8.000 mm", "↓"),
        ("t: {value: theta(B), unit: rad}", "0.006000 rad", "↻"),
        ("d: {value: -v(B), unit: mm}", "", ""),
        ("v_peak: mm", "", ""),
    ],
)
def test_the_movement_of_a_beam_has_its_sense_unless_a_magnitude_is_asked_for(entry, result, sense):
    ((*_, marked, arrow),) = marks(CANTILEVER % "3 kN" + f"    find: {{{entry}}}")
    assert (marked, arrow) == (result, sense)


def test_no_other_answer_stands_under_the_question_of_a_verdict():
    text = CANTILEVER % "symbol(kN)" + (
        "      - {solve: v_peak = 8 mm, for: P}\n"
        "    find: {ok: {value: M_peak < 7 kN*m, ask: 'Is it safe?'}, A_y: kN}"
    )
    assert [result for *_, result, _ in marks(text)] == ["A_y = 3.000 kN", "yes"]
    given = asking("ok: {value: P < 7 kN, ask: 'Is it safe?'}", "A: cm^2")
    assert headings(given)[-2:] == ["Is it safe?", "Answer"]


def test_an_answer_is_not_marked_inside_a_verdict_that_ties():
    text = asking("T: {value: 2*P, unit: kN}", "ok: {value: T > 12 kN or P > 7 kN, ask: 'Is it heavy?'}")
    lines = [each for each in solved(text).working if isinstance(each, Equation) and each.answer]
    assert [(len(each.items), plain_text(each.result)) for each in lines] == [(1, ""), (2, "no")]


def test_a_verdict_takes_its_letter_from_the_statement_too():
    statement = "\n    statement: Find (a) the tie's force and (b) whether it is safe."
    text = asking("F_AB: kN", "ok: {value: F_AB < 9 kN, ask: 'Is it safe?'}", before=statement)
    assert [letter for letter, *_ in marks(text)] == ["a", "b"]


def test_the_force_at_a_position_in_a_bar_has_its_sense():
    text = """
    steps:
      - bar: {points: {A: 0, B: 2 m}, supports: {A: fixed},
          loads: [{distributed: 3 kN/m, from: A, to: B, direction: left}]}
    find: {F: {value: N(0.5 m), unit: kN}}
    """
    assert marks(text)[0][2:] == ("4.500 kN", "compression")
