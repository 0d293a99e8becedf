"""Sentences never run into one another, and no zero has a sign."""

import pytest

from mathsolve.derivation.writing.page import Page
from mathsolve.document.blocks import Equation
from mathsolve.document.prose import Markdown, plain_text
from mathsolve.maths.expr import ZERO, Add, Neg, Sym, eq, lift
from mathsolve.maths.plain import plain


@pytest.mark.parametrize(
    ("preface", "sentences", "expected"),
    [
        ("", ["One.", "Solve for a:"], "One. Solve for a:"),
        ("", ["Solve for a:", "Suppose so."], "Solve for a. Suppose so."),
        ("", ["The root is", "Note this."], "Note this. The root is"),
        ("", ["In terms of a,", "Collecting terms,"], "In terms of a, collecting terms,"),
        ("", ["It factors. It vanishes for", "It is linear.", "Hence"], "It is linear. It factors. Hence"),
        ("The stress is", ["Since a < b, b governs."], "Since a < b, b governs. The stress is"),
        ("The moment is", ["At x = 2 m,"], "The moment is, at x = 2 m,"),
        ("Start with the reactions", ["Take the beam."], "Start with the reactions. Take the beam."),
        ("Is it safe?", ["Check it."], "Is it safe? Check it."),
        ("The stress", [], "The stress"),
    ],
)
def test_a_lead_in_never_runs_into_another_sentence(preface, sentences, expected):
    page = Page()
    page.preface(Markdown(preface) if preface else "")
    for sentence in sentences:
        page.say(sentence)
    page.end_paragraph()
    assert plain_text(page.blocks[0].text) == expected


def test_zero_has_no_sign_but_may_be_subtracted():
    page, minus_zero = Page(), Neg((ZERO,))
    page.say(("Here ", minus_zero, "."))
    page.add(Equation((eq(Sym("a"), minus_zero, ZERO), Add((minus_zero, lift(5), minus_zero)))))
    assert plain_text(page.blocks[0].text) == "Here 0."
    assert list(map(plain, page.blocks[1].items)) == ["a = 0", "0 + 5 - 0"]
