"""Pages that are true, though awkward to check, are not refused. False ones of the same kind still are."""

from dataclasses import replace
from math import cos, radians, sin

import pytest

from mathsolve.derivation.proofreader import Finding
from mathsolve.maths.expr import Rel, Sym, eq
from mathsolve.maths.notation import Apply, Text
from mathsolve.maths.plain import plain
from mathsolve.problem.reader import read_problem
from tests.derivation.proofreader.proofs import proof_of
from tests.support import markdown, solved, values

_IMPERFECT = """
given: {e: symbol(mm), P: symbol(kN), E: symbol(GPa), I: symbol(mm^4), A: symbol(mm^2), L: symbol(m), c: 2 mm}
steps: [column: {E: E, I: I, A: A, length: L, load: P, FLAW: e, c: c}]
find: {sigma_max: symbolic}
title: Its stand-in load is above the critical one
"""
_NARROW = """
given: {a: symbol(m), b: symbol(m), c: symbol(m)}
steps: [let: [h = sqrt(a^2 - 400*b^2), k = log(c/(90*a) - 1), t = k*h/a]]
find: {t: symbolic}
title: Real only far from the stand-in values
"""


@pytest.mark.parametrize(
    "text", [_IMPERFECT.replace("FLAW", "bow"), _IMPERFECT.replace("FLAW", "eccentricity"), _NARROW]
)
def test_a_result_is_tried_where_it_has_a_value(text):
    _, reader, claims = proof_of(read_problem(text, "p.yaml"))
    displays = [each for each in claims if each.place in ("display", "answer") and not each.note.exempt]
    assert {reader.finding(each) for each in displays} == {Finding.TRUE}
    for claim in (each for each in displays if isinstance(each.shown, Rel)):
        *sides, last = claim.shown.args
        assert reader.finding(replace(claim, shown=eq(*sides, 2 * last))) is Finding.FALSE


def test_a_root_whose_rounded_argument_may_have_either_sign():
    text = "given: {a: 1000.1 mm, b: symbol(mm)}\nsteps: [let: [c = a^2, f = sqrt(c - b^2)]]\n"
    assert solved(f"{text}find: {{f: mm}}\ndigits: 2").answers[0].text == "sqrt(1.0e6 mm^2 - b^2)"


def test_a_table_pads_no_number_with_zeros():
    page = markdown("""
        given: {a: 1}
        steps: [let: b = 1007*a/3, {table: [b], over: {a: [1, 3]}}]
        find: {b: 1}
        digits: 2
    """)
    assert r"1.0\times10^{3}" in page


def test_a_direction_in_minutes_is_printed_in_minutes():
    text = """
        steps:
          - structure:
              points: {A: [0, 0], B: [2 m, 0]}
              members: [A-B]
              supports: {A: fixed}
              loads: [{force: 4 kN, at: B, direction: 240°20'}]
        find: {A_x: kN, A_y: kN}
    """
    acute = radians(60 + 1 / 3)
    assert values(text) == pytest.approx({"A_x": 4 * cos(acute), "A_y": 4 * sin(acute)}, rel=1e-12)
    assert r"\cos 60^\circ{}20'" in markdown(text.replace("4 kN", "P") + "    given: {P: symbol(kN)}")


def test_a_distribution_is_spelt_as_a_call_in_messages():
    assert plain(Apply((Text("normal"), Sym("m"), Sym("s")))) == "normal(m, s)"
