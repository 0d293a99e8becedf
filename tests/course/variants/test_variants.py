import html
import subprocess
import zipfile
from pathlib import Path

import pytest

from mathsolve.course.variants import handouts
from tests.course.samples import TIE, VARIED, read_key, run, solutions, write
from tests.support import require_tool

NAMES = ["=SUM(A1)", "../x", "O'Brien & <b>", "\\input{x}", "#x $y$ *z*", "Παπαδάκη Ζωή"]
STRUT = """
    title: Strut
    given: {L: 2 m, d: 48 mm, t: 5 mm, E: 210 GPa, sigma_Y: 340 MPa}
    steps:
      - section: {shape: tube, d: d, t: t}
      - column: {length: L, E: E, I: I_min, A: A, yield: sigma_Y}
    find: {P_cr: kN}
    vary: {L: {from: 1.2 m, to: 3.4 m, step: 1.1 m}, d: [48 mm, 60 mm]}
"""


@pytest.fixture(autouse=True)
def tie(own_folder):
    return write("tie.yaml", VARIED)


def class_list(ids, name="class.csv"):
    return write(name, "id,name\n" + "".join(f"{id},Student {id}\n" for id in ids))


def loads(roster):
    found = solutions("variants", "tie.yaml", "--roster", roster)
    return {each["student"]["id"]: each["given"] for each in found}


def files(folder):
    return sorted(path.relative_to(folder).as_posix() for path in Path(folder).rglob("*") if path.is_file())


def test_each_variant_equals_a_fresh_solve():
    strut = write("strut.yaml", STRUT)
    variants = solutions("variants", strut, "-n", 6)
    for variant in variants:
        givens = (f"--set={name}={each['value']} {each['unit']}" for name, each in variant["given"].items())
        assert variant == solutions("solve", strut, *givens)
    assert len({variant["answers"]["P_cr"]["expression"] for variant in variants}) == 2  # Euler and Johnson.


def test_a_folder_gets_sheets_solutions_and_a_key():
    result = run("variants", "tie.yaml", "-n", 5, "--format", "md", "-o", "out")
    assert files("out") == ["key.csv", "problems.md", "solutions.md"]
    sheets, worked = (Path(f"out/{name}.md").read_text("utf-8") for name in ("problems", "solutions"))
    key = read_key("out/key.csv")
    assert [row["variant"] for row in key] == list("12345")
    for row, sheet, solution in zip(key, sheets.split("## Var")[1:], worked.split("## Var")[1:], strict=True):
        stress = 1000 * float(row["P (kN)"]) / float(row["A (mm^2)"])
        assert float(row["sigma (MPa)"]) == pytest.approx(stress, rel=5e-4)
        assert f"carries ${row['P (kN)']}\\ " in sheet and "MPa" not in sheet
        assert row["sigma (MPa)"] in solution
    assert not result.stdout and "sigma: " in result.stderr


def test_a_file_gets_its_sheets_and_key_beside_it():
    run("variants", "tie.yaml", "-n", 2, "-o", "out/quiz.html")
    assert files("out") == ["quiz-key.csv", "quiz-problems.html", "quiz.html"]


def test_by_default_it_writes_pdfs_with_a_page_for_each_sheet():
    run("variants", "tie.yaml", "-n", 3)
    assert files("output/tie-variants") == ["key.csv", "problems.pdf", "solutions.pdf"]
    pages = pdf_text("output/tie-variants/problems.pdf").split("\f")[:-1]
    assert [page.strip().splitlines()[0].split()[-1] for page in pages] == list("123")


def test_too_few_variants_are_counted_and_explained():
    write("few.yaml", VARIED + "keep:\n  - P < 2 kN\n  - A > 100 mm^2")
    result = run("variants", "few.yaml", "-n", 10, "-o", "out", status=2)
    assert "only 4 variants exist, not the 10 asked for: vary gives 57 in all" in result.stderr
    assert (
        "few.yaml:14: keep P < 2 kN removes 51\n  few.yaml:15: keep A > 100 mm^2 removes 2" in result.stderr
    )
    assert not Path("out").exists()


def test_a_late_enrolment_changes_nobody_else():
    before = loads(class_list(range(100, 140)))
    after = loads(class_list([*range(10), *range(139, 104, -1)], "downloaded-again.csv"))
    assert all(after[str(id)] == before[str(id)] for id in range(105, 140))
    assert len({str(given) for given in after.values()}) == 45


def test_a_damaged_record_is_not_passed_over():
    write("assigned-variants.json", "{")
    result = run("variants", "tie.yaml", "--roster", class_list([1]), "-f", "json", status=2)
    assert "assigned-variants.json: " in result.stderr


def test_shared_variants_are_reported():
    write("one.yaml", TIE + "vary: {P: [1 kN]}")
    result = run("variants", "one.yaml", "--roster", class_list(["a1", "b2"]), "-f", "json")
    assert "2 students share their variant with another: a1, b2" in result.stderr


def pdf_text(path):
    command = [require_tool("pdftotext"), "-enc", "UTF-8", path, "-"]
    return subprocess.run(command, capture_output=True, check=True).stdout.decode()


def awkward_class(format, *options):
    write("class.csv", "id,name\n" + "".join(f"0{id},{name}\n" for id, name in enumerate(NAMES)))
    return run("variants", "tie.yaml", "--roster", "class.csv", "-f", format, "-o", "out", *options)


def test_names_stay_text_in_the_key_and_in_file_names():
    awkward_class("md", "--split", "--edition", "problems")
    names = ["00_SUM-A1", "01_x", "02_O-Brien-b", "03_input-x", "04_x-y-z", "05_Παπαδάκη-Ζωή"]
    assert files("out") == ["key.csv", *(f"problems/{name}.md" for name in names)]
    key = read_key("out/key.csv")
    assert [row["name"] for row in key] == ["'=SUM(A1)", *NAMES[1:]]
    assert (key[1]["id"], key[1]["file"]) == ("01", "01_x.md")


def test_ids_that_differ_only_in_signs_get_different_files():
    run("variants", "tie.yaml", "--roster", write("c.csv", "id\n../a\na\n/a\nCON\n"), "--split", "-f", "md")
    stems = {Path(name).stem for name in files("output/tie-variants/problems")}
    assert len(stems) == 4 and "CON" not in stems


def test_names_stay_text_in_a_pdf():
    awkward_class("pdf", "--edition", "problems")
    text = pdf_text("out/problems.pdf").replace("’", "'")
    assert all(name in text for name in NAMES)


def test_names_stay_text_in_html_word_and_latex():
    for format in ("html", "docx", "tex"):
        awkward_class(format, "--edition", "problems")
    page = Path("out/problems.html").read_text("utf-8")
    word = zipfile.ZipFile("out/problems.docx").read("word/document.xml").decode()
    for text in (page, word):
        assert "<b>" not in text and all(name in html.unescape(text).replace("’", "'") for name in NAMES)
    assert "\\input{x}" not in Path("out/problems.tex").read_text("utf-8")


def test_a_name_that_no_font_can_print_is_reported():
    write("class.csv", "id,name\n1,A\U0010fffd\n")
    result = run("variants", "tie.yaml", "--roster", "class.csv", "--edition", "problems")
    assert "U+10FFFD" in result.stderr


def test_a_book_makes_an_exam():
    write("fixed.yaml", TIE.replace("Tie", "Fixed"))
    write("few.yaml", TIE + "vary: {P: [1 kN, 2 kN], A: [1 mm^2, 2 mm^2]}")
    book = "title: Midterm\nproblems: [tie.yaml, fixed.yaml, {file: few.yaml, set: {A: 10 mm^2}}]"
    run("variants", write("exam.yaml", book), "-n", 6, "-f", "md", "-o", "out")
    key = read_key("out/key.csv")
    assert list(key[0])[1:] == [
        *("1: P (kN)", "1: A (mm^2)", "1: sigma (MPa)", "2: sigma (MPa)", "3: P (kN)", "3: sigma (MPa)"),
    ]
    assert len({(row["1: P (kN)"], row["1: A (mm^2)"]) for row in key}) == 6
    assert sorted(row["3: sigma (MPa)"] for row in key) == ["100.0"] * 3 + ["200.0"] * 3
    assert Path("out/problems.md").read_text("utf-8").count("Problem 2. Fixed") == 6


def test_an_interrupted_run_leaves_the_earlier_output_whole(monkeypatch):
    arguments = ["variants", "tie.yaml", "-n", 4, "-f", "md", "--split", "-o", "out", "-j", 1]
    run(*arguments)
    before = {name: Path("out", name).read_bytes() for name in files("out")}
    render, calls = handouts.render, []

    def interrupted(*given):
        calls.append(given)
        if len(calls) > 5:
            raise KeyboardInterrupt
        return render(*given)

    monkeypatch.setattr(handouts, "render", interrupted)
    run(*arguments, "--seed", 2, status=130)
    assert {name: Path("out", name).read_bytes() for name in files("out")} == before


def test_files_left_from_an_earlier_run_are_pointed_out():
    run("variants", "tie.yaml", "-n", 3, "-f", "md", "--split")
    assert "variant-003.md" in run("variants", "tie.yaml", "-n", 2, "-f", "md", "--split").stderr


def test_the_roster_is_never_overwritten():
    roster = class_list([1], "key.csv")
    run("variants", "tie.yaml", "--roster", roster, "-f", "md", "-o", ".", status=2)
    assert roster.read_text().startswith("id,name\n1,")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("tie.yaml", "with -n"),
        ("tie.yaml -n 0", "not in the range"),
        ("plain.yaml -n 2", "plain.yaml:1: nothing varies"),
        ("tie.yaml -n 2 --split -o x.pdf", "needs a folder"),
        ("tie.yaml --roster none.csv", "none.csv: no such file"),
        ("tie.yaml --roster none.csv -f moodle", "use -n"),
        ("tie.yaml -n 2 -f qti --tolerance nan", "a percentage"),
        ("tie.yaml -n 2 -o tie.yaml", "named like a problem file"),
    ],
)
def test_bad_requests(arguments, words):
    write("plain.yaml", TIE)
    assert words in run("variants", *arguments.split(), status=2).stderr
