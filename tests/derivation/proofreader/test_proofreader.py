"""Nothing false gets past the proofreader, and nothing on the page goes unread."""

from collections import Counter
from dataclasses import fields, is_dataclass

import pytest

from mathsolve import kinds
from mathsolve.derivation.proofreader import Finding, Proofreader
from mathsolve.document.blocks import Paragraph, Table
from mathsolve.document.notes import Exemption
from mathsolve.document.prose import Markdown
from mathsolve.errors import CheckError
from mathsolve.extend import FORCE, Key, StepKind, Telling, prose, rel
from mathsolve.maths import gathering
from mathsolve.maths.expr import Expr, Num, Rel, Sym, eq
from mathsolve.maths.notation import Subscript
from mathsolve.maths.plain import plain
from mathsolve.problem.reader import read_problem
from tests.derivation.proofreader.mutations import FAULTS, outcomes
from tests.derivation.proofreader.proofs import LIBRARY, library_proof, proof_of
from tests.support import assert_same_formula, solved

REPORT_UNREADABLE = Proofreader.report_unreadable


def test_every_planted_misprint_that_changes_a_value_is_caught():
    counts, missed = outcomes(5000, 1, [library_proof(path) for path in LIBRARY])
    assert missed == []
    assert all(counts[fault.__name__, "caught"] > 100 for fault in FAULTS)
    assert sum(number for (_, outcome), number in counts.items() if outcome == "caught") > 4700


def maths_in(thing):
    """Every piece of maths in any field of a document, apart from headings and authors' Markdown."""
    if isinstance(thing, Expr):
        yield thing
    elif isinstance(thing, tuple):
        yield from (maths for each in thing for maths in maths_in(each))
    elif is_dataclass(thing) and not isinstance(thing, Markdown):
        parts = (getattr(thing, each.name) for each in fields(thing) if each.name not in ("heading", "head"))
        yield from maths_in(tuple(parts))


@pytest.mark.parametrize("path", LIBRARY, ids=lambda path: path.stem)
def test_every_relation_and_every_number_in_a_table_or_figure_is_a_claim(path):
    solution, _, claims = library_proof(path)
    claimed = Counter(claim.shown for claim in claims)
    printed = Counter()
    for block in (*solution.statement, *solution.working, *solution.remarks):
        lone_numbers = isinstance(block, Table) or hasattr(block, "scenes")
        for maths in maths_in(block):
            kinds_stated = (Rel, Num) if lone_numbers and not isinstance(maths, Subscript) else Rel
            printed[maths] += any(isinstance(node, kinds_stated) for node in maths.walk())
    assert [plain(each) for each in printed - claimed] == []


def test_the_exemptions_in_the_library_are_counted():
    """A change of these counts is a change in what is checked, and should be meant."""
    counts = Counter()
    for _, reader, claims in map(library_proof, LIBRARY):
        counts.update(claim.note.exempt or reader.finding(claim) for claim in claims)
    checked = counts.pop(Finding.TRUE)
    assert counts == {
        Exemption.AUTHOR: 134,
        Exemption.CONDITION: 55,
        Exemption.GENERAL_LAW: 61,
        Exemption.LABEL: 133,
        Exemption.QUOTED: 26,
    }
    assert checked > 4 * counts.total()


@pytest.mark.parametrize(
    ("given", "formula", "expected"),
    [
        ("{a: symbol(kN), b: 2 kN}", "3*abs(a - b)", "3*abs(a - b)"),
        ("{a: symbol(kN), b: -2 kN}", "abs(a + b)/2", "abs(a + b)/2"),
        ("{a: symbol(kN), b: -4 kN}", "atan2(a, b)", "atan2(a, b)"),
        ("{a: symbol(kN), b: -4 kN}", "sqrt((a + b)^2)", "abs(a + b)"),
    ],
)
def test_a_known_coefficient_may_have_either_sign(given, formula, expected):
    (answer,) = solved(f"given: {given}\nsteps: [{{let: 'y = {formula}'}}]\nfind: {{y: symbolic}}").answers
    assert_same_formula(answer, expected)
    assert expected.partition("(")[0].removeprefix("3*") in answer.text


@pytest.mark.parametrize(
    "text",
    [
        "given: {T: symbol(N*m), T_0: -800 N*m, c: 2 m}\nfind: {y: {value: 'abs(T + T_0)/c', unit: N}}",
        "given: {P: symbol(kN), H: -4 kN}\nfind: {y: {value: 'atan2(P, H)', unit: deg}}",
    ],
)
def test_an_answer_that_takes_every_coefficient_as_positive_is_stopped(monkeypatch, text):
    monkeypatch.setattr(gathering, "is_plainly_positive", lambda _: True)
    monkeypatch.setattr("mathsolve.derivation.numbers.lines.separated", gathering.separated.__wrapped__)
    with pytest.raises(CheckError):
        solved(text)


def with_a_kind(monkeypatch, telling):
    """A problem whose one step finds the reaction R = P/2, told as `telling(P, R)`."""

    def derive(step):
        P, R = step.expr(step.keys["load"], FORCE), step.symbol("R", FORCE)
        step.add(R, P / 2, telling(P, R))
        step.offer("R", R)

    monkeypatch.setitem(kinds._registered, "half", StepKind("half", "Half.", derive, (Key("load", "P"),)))
    return "title: T\ngiven: {P: 10 kN}\nsteps: [half: {load: P}]\nfind: {R: kN}"


def test_a_true_law_is_read_and_a_false_one_stops_the_output(monkeypatch):
    text = with_a_kind(monkeypatch, lambda P, R: Telling(law=(eq(2 * R - P, 0),)))
    assert "2*R - P = 0" in [plain(claim.shown) for claim in proof_of(read_problem(text, "p.yaml"))[2]]
    with pytest.raises(CheckError, match=r"problem.yaml:3: .*3\*R - P = 0"):
        solved(with_a_kind(monkeypatch, lambda P, R: Telling(law=(eq(3 * R - P, 0),))))


def test_the_sentences_of_a_users_own_kind_are_their_own(monkeypatch):
    text = with_a_kind(monkeypatch, lambda P, R: Telling(say=prose("It would fail if {}.", rel(R, ">", P))))
    (said,) = (block for block in solved(text).working if isinstance(block, Paragraph))
    assert "R > P" in [plain(part) for part in said.text if isinstance(part, Expr)]


def test_maths_that_cannot_be_evaluated_is_owned_up_to(monkeypatch):
    monkeypatch.setattr(Proofreader, "report_unreadable", REPORT_UNREADABLE)
    solution = solved(with_a_kind(monkeypatch, lambda P, R: Telling(law=(eq(R, Sym("Q")),))))
    assert solution.warnings == (
        "problem.yaml:3: the proofreader could not evaluate R = Q. Check it by hand.",
    )
    assert solution.checks[-1].what.startswith("but for those in the warnings")


@pytest.mark.parametrize(
    "text",
    [
        "given: {x: symbol(1)}\nfind: {y: {value: '2*series(cos(x), x, 3)', unit: symbolic}}",
        "given: {x: symbol(m), a: 2 m}\nfind: {y: {value: 'integrate(x^2/a, x)', unit: symbolic}}",
        "given: {x: symbol(m), a: 2 m}\nfind: {y: {value: 'diff(x^5/a, x, 3)', unit: symbolic}}",
        """
        given: {P: 4 kN, L: 2 m, EI: 500 kN*m^2, R: symbol(kN)}
        steps:
          - let: Q = P - R
          - {beam: {points: {A: 0, B: L}, supports: {A: fixed}, loads: [{force: Q, at: B}], EI: EI}, as: 1}
          - {beam: {points: {A: 0, B: L}, supports: {A: fixed}, loads: [{force: R, at: B}], EI: 2*EI}, as: 2}
          - {solve: v_1(B) - v_2(B) = -1 mm, for: R}
        find: {R: kN}
        """,
    ],
    ids=["series", "antiderivative", "third derivative", "two beams"],
)
def test_notation_is_read_as_it_is_printed(text):
    assert solved(text).checks[-1].what.startswith("each printed")
