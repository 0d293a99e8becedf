"""A factor of safety in a formula reaches the sheet, and a book's values do not contradict its text."""

import re

import pytest

from tests.course.samples import run, write
from tests.course.statement.test_sheet import added


@pytest.mark.parametrize(
    ("formula", "unit", "told"),
    [
        ("sigma_Y*A/2", "kN", 2),
        ("3*P/sigma_Y", "mm^2", 3),
        ("tau_u*d*t/4", "kN", 4),
        ("2*tau_u*A", "kN", None),
        ("sigma_Y*pi*d^2/4", "kN", None),
        ("sigma_Y*t*d^2/4", "N*m", None),
        ("P/(2*sigma_Y)", "mm^2", None),
        ("P*d/4", "N*m", None),
    ],
)
def test_a_small_number_is_a_datum_if_it_divides_a_strength(formula, unit, told):
    given = "given: {sigma_Y: 250 MPa, tau_u: 90 MPa, A: 70 mm^2, P: 7 kN, d: 11 mm, t: 7 mm}"
    words = added(f"{given}\nsteps: [let: y = {formula}]\nfind: {{y: {unit}}}")
    assert f"use the constant {told}." in words if told else "constant" not in words


_POST = """\
title: Post
statement: A fixed-free post, 2 m long, has $I$ = {{I}} and $E = 200$ GPa.
given: {L: 2 m, I: 1e6 mm^4, E: 200 GPa, ends: fixed-free}
steps: [column: {E: E, I: I, length: L, ends: ends}]
find: {P_cr: kN}
"""


@pytest.mark.parametrize(
    ("setting", "names"),
    [
        ("L: 3 m", ["L"]),
        ("E: 70 GPa, ends: fixed-fixed", ["ends", "E"]),
        ("I: 2e6 mm^4", []),
        ("L: 2000 mm, ends: fixed-free", []),
    ],
)
def test_a_book_that_sets_a_typed_value_is_warned_of(setting, names):
    write("p.yaml", _POST)
    write("book.yaml", f"title: B\nproblems:\n  - {{file: p.yaml, set: {{{setting}}}}}\n")
    said = run("manual", "book.yaml", "-f", "md", "-o", "b.md").stderr
    assert re.findall(r"p\.yaml:2: the statement types .* Write \{\{(\w+)\}\} in its place", said) == names
