import re
import subprocess
from pathlib import Path

import pytest

from mathsolve.course import manual
from mathsolve.course.contents import heading
from tests.course.samples import TIE, run, solutions, write
from tests.support import require_tool

WRONG = TIE.replace("sigma: MPa", "sigma: {unit: MPa, published: 3 MPa}")
BROKEN = TIE.replace("P/A", "P/B")


@pytest.fixture
def course():
    for name in ("2-axial-load/p10", "2-axial-load/p2", "10-more/deep/q", "_drafts/d", ".hidden/h"):
        write(f"course/{name}.yaml", TIE.replace("Tie", f"Tie {name.rpartition('/')[2]}"))
    write("course/exam.yaml", "problems: [10-more]")
    return Path("course")


@pytest.fixture
def solved(monkeypatch):
    """The titles of the problems that are solved and not taken from the cache."""
    titles, solve = [], manual._solution
    monkeypatch.setattr(manual, "_solution", lambda p, style: titles.append(p.title) or solve(p, style))
    return titles


def markdown(source, *options, status=0):
    return run("manual", source, "--format", "md", "-j", 1, *options, status=status).stdout


def headings(text):
    return [re.sub("<.*>", "", each) for each in re.findall(r"(?m)^#{1,3} (.*)", text)]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("05-euler-columns", ("5", "Euler columns")),
        ("ch3_Thin-walled_tubes", ("3", "Thin-walled tubes")),
        ("12 Rigid-bar stability", ("12", "Rigid-bar stability")),
        ("chapter-2", ("2", "Chapter 2")),
        ("3d-frames", ("", "3d frames")),
    ],
)
def test_a_folder_names_its_chapter(name, expected):
    assert heading(Path(name)) == expected


def test_subfolders_are_chapters_in_natural_order(course):
    assert headings(markdown(course))[:8] == [
        *("Course", "Contents", "2. Axial load", "Problem 2.1. Tie p2", "Problem 2.2. Tie p10"),
        *("10. More", "Problem 10.1. Tie q", "Answers"),
    ]


def test_a_book_file_in_the_folder_gives_it_a_title(course):
    write("course/book.yaml", "title: Statics\nauthors: [The department]")
    text = markdown(course)
    assert text.startswith("# Statics\n\nThe department\n") and "Problem 10.1. Tie q" in text


def test_a_book_chooses_and_changes_problems(course):
    book = """
        format: 1
        chapters:
          - title: Ties
            problems:
              - {file: course/2-axial-load/p2.yaml, set: {P: 9 kN}, id: A, title: Heavier}
              - course/2-axial-load/p2.yaml
          - {title: Renamed, problems: course/10-more}
    """
    write("notes.yaml", book)
    assert headings(markdown("notes.yaml"))[2:7] == [
        *("1. Ties", "Problem A. Heavier", "Problem 1.2. Tie p2", "10. Renamed", "Problem 10.1. Tie q"),
    ]
    assert [each["answers"]["sigma"]["value"] for each in solutions("manual", "notes.yaml")] == [45, 30, 30]


def test_errata_list_published_answers_but_not_for_other_values():
    write("wrong.yaml", WRONG)
    assert "## Errata" in markdown(write("a.yaml", "problems: [wrong.yaml]"))
    assert "Errat" not in markdown(write("b.yaml", "problems: [{file: wrong.yaml, set: {P: 7 kN}}]"))


@pytest.mark.parametrize(
    ("edition", "statement", "working", "answer"),
    [("problems", True, False, False), ("answers", False, False, True), ("solutions", True, True, True)],
)
def test_editions(course, edition, statement, working, answer):
    text = markdown(course, "--edition", edition)
    assert ("Find the stress" in text, "\\frac" in text, "30.00" in text) == (statement, working, answer)


def test_the_students_edition_states_every_given():
    write("short/p.yaml", TIE.replace("of area {{A}} ", ""))
    assert "Take $A = 200" in markdown("short", "--edition", "problems")


def test_a_pdf_on_the_paper_of_the_book(course):
    write("course/book.yaml", "paper: letter")
    run("manual", course, "-o", "out/manual.pdf")
    info = subprocess.run([require_tool("pdfinfo"), "out/manual.pdf"], capture_output=True, text=True)
    assert "612 x 792" in info.stdout


def test_all_broken_problems_are_told_and_the_earlier_output_is_kept(course):
    write("manual.md", "earlier")
    write("course/2-axial-load/p1.yaml", BROKEN)
    write("course/10-more/z.yaml", "title: [")
    errors = run("manual", course, "-o", "manual.md", status=2).stderr
    assert "p1.yaml:7: unknown name 'B'" in errors and "z.yaml:1: " in errors
    assert Path("manual.md").read_text() == "earlier"
    run("manual", course, "-o", "manual.md", "--keep-going", status=2)
    assert "Problem 2.2. Tie p2" in Path("manual.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("book", "line", "words"),
    [
        ("problems:\n  - tie.yaml\n  - tei.yaml", 3, "tei.yaml does not exist\n  Did you mean tie.yaml?"),
        ("problems:\n  - file: tie.yaml\n    set: {Q: 1 kN}", 3, "'Q' is not a given"),
        ("problems: [book.yaml]", 1, "not a problem file"),
        ("title: T\npaper: a9", 2, "'a9' is not a value"),
        ("title: T\nchapter: []", 2, "Did you mean chapters?"),
        ("chapters:\n  - problems: [tie.yaml]", 2, "no title"),
        ("new: 1\nformat: 2", 2, "Upgrade mathsolve"),
    ],
)
def test_bad_books_are_refused_at_their_line(book, line, words):
    write("tie.yaml", TIE)
    errors = run("manual", write("book.yaml", book), "-o", "x.md", status=2).stderr
    assert errors.startswith(f"book.yaml:{line}: ") and words in errors


def test_a_rebuild_solves_only_what_changed(course, solved):
    first = markdown(course)
    solved.clear()
    assert markdown(course) == first and not solved
    write("course/2-axial-load/p2.yaml", TIE.replace("6 kN", "8 kN"))
    assert "40.00" in markdown(course) and solved == ["Tie"]


def test_other_options_and_templates_are_not_served_from_the_cache(course):
    markdown(course)
    assert "\\frac" not in markdown(course, "--edition", "problems")
    for mark in ("FIRST", "SECOND"):
        write("mine/md/blocks.md.j2", f"{{% macro inline(maths) %}}{mark}{{% endmacro %}}")
        assert mark in markdown(course, "--templates", "mine")


def test_a_changed_figure_is_noticed(solved):
    from mathsolve.render.compiler import compile_typst

    write("book/p.yaml", TIE + "figure: p.png")
    for word in (b"one", b"two", b"two"):
        Path("book/p.png").write_bytes(compile_typst(word, {}, "png", ppi=20))
        markdown("book")
    assert len(solved) == 2


@pytest.mark.parametrize("damage", [lambda data: data[:100], lambda data: data.replace(b"30.00", b"31.00")])
def test_a_damaged_cache_is_ignored(course, tmp_path, damage):
    first = markdown(course)
    entries = list(tmp_path.glob("cache/*/*"))
    assert len(entries) == 3
    for entry in entries:
        entry.write_bytes(damage(entry.read_bytes()))
    assert markdown(course) == first


def test_an_unwritable_cache_is_no_failure(course, tmp_path):
    (tmp_path / "cache").write_text("a file in the way")
    assert "30.00" in markdown(course)
