import math
from pathlib import Path

import pytest

from mathsolve.errors import CheckError
from tests.authoring.samples import TIE, code_blocks, run

pytestmark = pytest.mark.usefixtures("folder")

COLUMN = """\
title: Column
given: {{E: 29000 ksi, I: 10 in^4, L: 20 ft, n: 2.2}}
steps:
  - column: {{E: E, I: I, length: L}}
find:
  P: {{value: P_cr/n, published: {:.4g} kip}}
"""
ALLOWABLE = math.pi**2 * 29000 * 10 / 240**2 / 2.2


def write(name, text):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(text, "utf-8")
    return name


def published(value):
    return TIE.replace("sigma: MPa", f"sigma: {{unit: MPa, published: {value}}}")


def test_an_agreeing_problem_lists_its_checks():
    result = run("check", write("a.yaml", published("30.1 MPa")))
    assert result.exit_code == 0
    assert "consistent dimensions" in result.stdout
    assert ["agrees", "sigma", "30.1", "MPa", "30.00", "MPa"] in map(str.split, result.stdout.splitlines())


def test_a_disagreement_shows_both_values_at_their_line():
    result = run("check", write("a.yaml", published("37 MPa")))
    assert result.exit_code == 1
    assert "a.yaml:8: sigma is published as 37 MPa, but it is 30.00 MPa (a ratio of 1.233)" in result.stdout
    assert "Likely" not in result.stdout


@pytest.mark.parametrize(
    ("ratio", "cause"),
    [
        (-1, "the sign is wrong."),
        (10, "a power of ten (10^1) has slipped."),
        (1e-3, "a power of ten (10^3) has slipped, as from a wrong prefix"),
        (-100, "the sign is wrong, and a power of ten"),
        (12, "feet were taken for inches"),
        (144, "feet were taken for inches or the reverse (a factor of 12²)"),
        (1 / 1728, "feet were taken for inches or the reverse (a factor of 12³)"),
        (4, "the end conditions were mixed up, a factor of K²"),
        (0.49, "the end conditions were mixed up, a factor of K² (K = 1 and 0.7)"),
        (1 / 0.7, "K was not squared"),
        (2.2, "the factor n = 2.2 was left out"),
        (2.2**2, "n² = 4.84"),
        (1 / math.pi**2, "a factor of π²"),
        (57.3, "degrees were taken for radians"),
    ],
)
def test_the_ratio_suggests_a_cause(ratio, cause):
    assert f"Likely cause: {cause}" in run("check", write("a.yaml", COLUMN.format(ratio * ALLOWABLE))).stdout


@pytest.mark.parametrize(("value", "absent"), [("360 MPa", "feet"), ("120 MPa", "K²"), ("0 MPa", "Likely")])
def test_a_cause_must_fit_the_problem(value, absent):
    result = run("check", write("a.yaml", published(value)))
    assert result.exit_code == 1
    assert absent not in result.stdout


def test_the_first_wrong_line_follows_the_working_and_not_the_order_of_find():
    find = "find:\n  F: {value: 2*sigma*A, published: 120 kN}\n  sigma: {published: 300 MPa}\n"
    lines = run("check", write("a.yaml", TIE.partition("find")[0] + find)).stdout.splitlines()
    first = lines.index("  This is the first line that goes wrong.")
    assert lines[first - 1].startswith("a.yaml:9: sigma")
    assert "  It rests on sigma, which is already wrong." in lines[first:]


def test_a_published_pure_number_needs_no_unit():
    text = TIE.replace("sigma: MPa", "n: {value: (90 MPa)/sigma, published: 3.01}")
    assert "1 of 1 published value agrees" in run("check", write("a.yaml", text)).stdout


def test_the_manual_shows_what_is_printed():
    write("post.yaml", code_blocks("checking.md", "yaml")[0])
    command, _, printed = code_blocks("checking.md", "console")[0].partition("\n")
    assert run(*command.split()[2:]).stdout == printed


def test_every_broken_problem_is_told_in_one_run():
    write("set/a.yaml", TIE.replace("P/A", "P/B"))
    write("set/b.yaml", published("3 MPa"))
    write("set/c.yaml", TIE.replace("  P: [8", "  Q: [8"))
    write("set/d.yaml", TIE)
    result = run("check", "set", "set/d.yaml", "missing.yaml")
    assert result.exit_code == 2
    for place in ("set/a.yaml:6: ", "set/c.yaml:10: ", "missing.yaml: no such file"):
        assert place in result.stderr
    assert "set/b.yaml:8: " in result.stdout
    assert result.stdout.count("set/d.yaml") == 1
    assert result.stdout.endswith("3 could not be checked.\n")


def test_a_book_that_changes_a_given_drops_the_published_value():
    write("a.yaml", published("3 MPa"))
    assert run("check", write("book.yaml", "problems:\n  - {file: a.yaml, set: {P: 7 kN}}\n")).exit_code == 0
    assert run("check", write("book.yaml", "problems: [a.yaml]\n")).exit_code == 1


def test_an_empty_folder_does_not_pass():
    assert run("check", ".").exit_code == 2


def test_a_failed_self_check_has_status_3(monkeypatch):
    def fail(_):
        raise CheckError("the forces do not balance")

    monkeypatch.setattr("mathsolve.authoring.checking.derived", fail)
    result = run("check", write("a.yaml", TIE))
    assert result.exit_code == 3
    assert "FAILED     the forces do not balance" in result.stdout
