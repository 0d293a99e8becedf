"""Running `variants` again over papers that may have been handed out."""

from pathlib import Path

import pytest

from tests.course.samples import TIE, VARIED, read_key, run, write
from tests.test_files import listing, lock

KEY, OLD = Path("out/key.csv"), Path("out/key-old-1.csv")


def issue(*options, status=0):
    return run("variants", "p.yaml", "-f", "md", "-o", "out", "-j", 1, *options, status=status).stderr


@pytest.fixture(autouse=True)
def problem(own_folder):
    write("p.yaml", VARIED)


def test_the_same_run_or_one_with_more_papers_is_quiet():
    for options in (["-n", 3], ["-n", 3], ["-n", 5], ["-n", 5, "--split"], ["-n", 5]):
        assert "warning" not in issue(*options)
    assert not OLD.exists()


def test_a_late_student_is_added_quietly_whatever_the_order_and_the_headings():
    write("p.yaml", TIE + "vary: {P: [1 kN, 2 kN, 3 kN, 500 N]}")
    ids = ["007", "=9", "12", "3"]
    for count in range(1, 5):
        write("class.csv", "id,name\n" + "".join(f"{each},Ann\n" for each in reversed(ids[:count])))
        assert "warning" not in issue("--roster", "class.csv")
    assert len(read_key(KEY)) == 4 and not OLD.exists()


def test_changed_variants_are_told_and_every_earlier_key_is_kept():
    issue("-n", 3)
    first = KEY.read_bytes()
    told = issue("-n", 3, "--seed", 1)
    assert "changes the variant of 3 papers (1, 2, 3)" in told and f"kept as {OLD}" in told
    second = KEY.read_bytes()
    issue("-n", 3, "--seed", 2)
    assert (OLD.read_bytes(), Path("out/key-old-2.csv").read_bytes()) == (first, second)


def test_a_changed_problem_and_dropped_papers_are_told():
    issue("-n", 3)
    write("p.yaml", VARIED.replace("P/A", "P/A/1.5"))
    assert "the answers have changed for 3 papers" in issue("-n", 3)
    assert "leaves out 1 paper (3)" in issue("-n", 2)


@pytest.mark.parametrize(
    "edit",
    [
        lambda data: data.replace(b"\r\n", b",marks\r\n"),
        lambda data: data.replace(b",", b";"),
        lambda data: data[:-2] + b"1\r\n",
        lambda data: data + b"checked by me\r\n",
        lambda data: data[3:],
        lambda data: data.decode("utf-8-sig").encode("utf-16"),
    ],
)
def test_an_edited_key_is_kept(edit):
    issue("-n", 3)
    written = KEY.read_bytes()
    KEY.write_bytes(edit(written))
    assert "edited" in issue("-n", 3)
    assert (KEY.read_bytes(), OLD.read_bytes()) == (written, edit(written))


@pytest.mark.parametrize("name", ["key.csv", "solutions.md", "assigned-variants.json"])
def test_one_open_file_stops_the_sheets_the_key_and_the_record(monkeypatch, name):
    write("class.csv", "id\n1\n2\n")
    issue("--roster", "class.csv")
    before = listing(Path())
    lock(monkeypatch, name)
    told = issue("--roster", "class.csv", "--seed", 1, status=2)
    assert f"{name}: the output cannot be written" in told and "kept as" not in told
    assert listing(Path()) == before


@pytest.mark.parametrize("command", [["manual", "."], ["variants", "p.yaml", "-n", 2]])
def test_json_for_students_warns_that_it_holds_the_answers(command):
    assert "JSON holds the answers" in run(*command, "-f", "json", "--edition", "problems").stderr
    assert "warning" not in run(*command, "-f", "json").stderr
