"""What is left of a quiz once Canvas has cleaned it and applied its limits."""

import re
import zipfile
from pathlib import Path
from xml.etree import ElementTree

from mathsolve.render.pieces import html_piece
from tests.course.lms.canvas import Imported
from tests.course.samples import VARIED, run, write
from tests.render import samples

SIDE_BY_SIDE = r"$$V - P = 0 \qquad V = 28\,000\ \mathrm{N}$$"


def with_statement(*lines):
    return VARIED.replace("statement: A tie", "statement: |\n  " + "\n  ".join([*lines, "", "A tie"]))


def with_table(rows):
    cells = (rf"| {n} | ${n}.5\times10^6\ \mathrm{{mm^4}}$ | $4{n}\ \mathrm{{kN}}$ |" for n in range(rows))
    return with_statement("| Test | $I$ | $P$ |", "|---|---|---|", *cells)


def with_steps(count):
    steps = "".join(f"  - let: P_{n + 1} = P_{n} + P/2\n" for n in range(count))
    return VARIED.replace("  - let: sigma = P/A", f"  - let: P_0 = 2*P\n{steps}  - let: sigma = P_{count}/A")


def imported(text, *options):
    """The question and the feedback of one variant, and the warnings."""
    result = run("variants", write("p.yaml", text), "-n", 1, "-o", "quiz.zip", *options)
    with zipfile.ZipFile("quiz.zip") as archive:
        quiz = ElementTree.fromstring(archive.read(archive.namelist()[1]))
    question, feedback = (Imported(each.text) for each in quiz.iterfind(".//{*}mattext"))
    return question, feedback, result.stderr


def test_the_model_merges_the_equations_of_an_ordinary_page():
    page = run("solve", write("p.yaml", with_statement(SIDE_BY_SIDE)), "-f", "html").stdout
    assert "V−P=0V=28000N" in Imported(page).text


def test_equations_side_by_side_stay_apart():
    question, feedback, _ = imported(with_statement(SIDE_BY_SIDE))
    assert re.search(r"V−P=0\u2003+V=28\u2009000\u00a0N", question.text)
    assert not question.stripped and not feedback.stripped


def test_nothing_that_an_author_may_write_loses_its_meaning():
    solution = samples.every_command()
    html = html_piece((*solution.statement, *solution.working), maths="canvas mathml").html
    assert "<mfrac" in html and Imported(html).stripped <= {"a rel", "mfrac displaystyle"}


def test_a_long_question_is_made_to_fit():
    for rows, maths in ((16, "<math>"), (120, r"\(")):
        question, _, warnings = imported(with_table(rows))
        assert len(question.html) <= 16_384 and maths in question.html and "Canvas" not in warnings
        assert all(f"4{n}" in question.text for n in range(rows)) and "Enter" in question.text


def test_a_question_that_cannot_fit_is_refused_but_not_for_moodle():
    result = run("variants", write("p.yaml", with_table(300)), "-n", 1, "-o", "quiz.zip", status=2)
    assert re.match(r"p\.yaml:\d: the question is too long for Canvas.*16,384", result.stderr)
    assert not Path("quiz.zip").exists()
    run("variants", "p.yaml", "-n", 1, "-o", "quiz.xml")


def test_long_feedback_is_made_to_fit():
    _, feedback, warnings = imported(with_steps(12))
    assert len(feedback.html) <= 5_120 and "P_{12}" in feedback.text and "Canvas" not in warnings


def test_feedback_that_cannot_fit_is_kept_whole_with_a_warning():
    _, feedback, warnings = imported(with_steps(60))
    assert len(feedback.html) > 5_120 and "P60" in feedback.text and "◀" in feedback.text
    assert re.search(r"p\.yaml:\d+: the worked solution passes Canvas's limit of 5,120", warnings)


def test_a_users_html_macro_still_applies():
    write(
        "mine/html/blocks.html.j2",
        "{% macro paragraph(text, heading, leads) %}<p>Q: {{ text }}</p>{% endmacro %}",
    )
    assert "Q: A tie" in imported(VARIED, "--templates", "mine")[0].text
