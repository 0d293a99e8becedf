import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from mathsolve.cli import COMMANDS, main
from mathsolve.errors import CheckError
from mathsolve.maths.timelimit import time_limit
from mathsolve.version import __version__

PROBLEM = """\
title: Stress σ in a tie
given:
  P: 6 kN
  A: 200 mm^2
steps:
  - let: sigma = P/A
find:
  sigma: MPa
"""
PROGRAM = [sys.executable, "-c", "from mathsolve.cli import main; main()"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("MATHSOLVE_TRACEBACK", raising=False)
    Path("tie.yaml").write_text(PROBLEM, encoding="utf-8")


def solve(*arguments):
    return CliRunner().invoke(main, ["solve", *arguments], catch_exceptions=False)


def test_by_default_it_writes_a_pdf_and_prints_the_answers():
    result = solve("tie.yaml")
    assert result.exit_code == 0
    assert "sigma = 30.00 MPa" in result.stdout
    assert Path("output/tie.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(("format", "mark"), [("md", "$$"), ("tex", "\\documentclass"), ("html", "<math")])
def test_a_text_format_goes_to_standard_output(format, mark):
    assert mark in solve("tie.yaml", "--format", format).stdout
    assert os.listdir() == ["tie.yaml"]


@pytest.mark.parametrize(
    ("arguments", "path", "start"),
    [
        (["-o", "a/b.DOCX"], "a/b.DOCX", b"PK"),
        (["-o", "b.txt", "--format", "md"], "b.txt", b"# Stress"),
        (["-o", "a/", "--format", "json"], "a/tie.json", b"{"),
        (["--format", "docx"], "output/tie.docx", b"PK"),
    ],
)
def test_where_the_output_goes(arguments, path, start):
    assert solve("tie.yaml", *arguments).exit_code == 0
    assert Path(path).read_bytes().startswith(start)


def test_givens_can_be_set_and_warnings_stay_out_of_the_output():
    result = solve("tie.yaml", "--format", "json", "--set", "P=2,500 N", "--set", "A = 100 mm^2")
    assert json.loads(result.stdout)["answers"]["sigma"]["value"] == pytest.approx(25)
    assert "warning" in result.stderr


def test_the_units_of_the_working_can_be_chosen():
    assert "\\mathrm{in^2}" in solve("tie.yaml", "--format", "md", "--units", "us").stdout


def test_the_paper_can_be_chosen():
    assert "letterpaper" in solve("tie.yaml", "--format", "tex", "--paper", "letter").stdout


def test_templates_can_be_overridden():
    Path("mine/md").mkdir(parents=True)
    Path("mine/md/document.md.j2").write_text("Ours: {{ book.name }}")
    assert solve("tie.yaml", "--format", "md", "--templates", "mine").stdout == "Ours: Stress σ in a tie"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["absent.yaml"], "absent.yaml"),
        (["tie.yaml", "--set", "P"], "NAME=VALUE"),
        (["tie.yaml", "--set", "Q=1"], "Q"),
        (["tie.yaml", "--set", "A=0 mm^2"], "zero"),
        (["tie.yaml", "-o", "a.txt"], "format"),
        (["tie.yaml", "-o", "tie.yaml", "--format", "md"], "overwrite"),
        (["tie.yaml", "-o", "tie.yaml/a.md"], "cannot be written"),
    ],
)
def test_bad_input_gives_status_2_and_no_output(arguments, message):
    result = solve(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
    assert os.listdir() == ["tie.yaml"]
    assert Path("tie.yaml").read_text(encoding="utf-8") == PROBLEM


def test_missing_tex_gives_status_3_and_keeps_the_earlier_output(monkeypatch):
    monkeypatch.setenv("PATH", "")
    Path("a.pdf").write_text("earlier")
    result = solve("tie.yaml", "-o", "a.pdf", "--engine", "latex")
    assert result.exit_code == 3
    assert "no TeX" in result.stderr
    assert Path("a.pdf").read_text() == "earlier"


@pytest.mark.parametrize(
    ("failure", "status", "message"),
    [
        (CheckError("a self-check failed"), 3, "self-check"),
        (KeyError("x"), 3, "internal error"),
        (PermissionError(13, "Permission denied", "a"), 2, "a: permission denied"),
        (KeyboardInterrupt(), 130, "interrupted"),
    ],
)
def test_every_failure_has_a_status_and_no_traceback(monkeypatch, failure, status, message):
    def fail(*arguments, **options):
        raise failure

    monkeypatch.setattr("mathsolve.solver.solve", fail)
    result = solve("tie.yaml")
    assert result.exit_code == status
    assert message in result.stderr


def test_output_is_utf8_in_any_locale():
    environment = {**os.environ, "LC_ALL": "C", "PYTHONIOENCODING": "ascii"}
    done = subprocess.run([*PROGRAM, "solve", "tie.yaml"], env=environment, capture_output=True, check=True)
    assert "σ" in done.stdout.decode()


def test_a_closed_pipe_ends_it_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*PROGRAM, "solve", "tie.yaml", "-f", "md"], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [(["--help"], list(COMMANDS)), (["--version"], [__version__]), (["solve", "-h"], ["--set"])],
)
def test_help_imports_nothing_heavy(arguments, shown):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *PROGRAM[1:], *arguments], capture_output=True, text=True
    )
    assert all(word in done.stdout for word in shown)
    assert not [name for name in ("sympy", "numpy", "jinja2", "yaml", "rich") if name in done.stderr]


@pytest.mark.parametrize(
    ("word", "remedy"), [("slove", "Did you mean solve?"), ("tie.yaml", "solve tie.yaml")]
)
def test_an_unknown_command_gets_a_suggestion(word, remedy):
    result = CliRunner().invoke(main, [word])
    assert result.exit_code == 2
    assert remedy in result.stderr


@pytest.mark.parametrize(
    ("name", "remedy"),
    [
        ("tie", "Did you mean tie.yaml?"),
        ("Tie.yml", "Did you mean tie.yaml?"),
        ("rod.yaml", "Check the path."),
        (".", "mathsolve manual ."),
        ("exam.yaml", "mathsolve manual exam.yaml"),
    ],
)
def test_what_is_not_a_problem_file_gets_the_right_remedy(name, remedy):
    Path("exam.yaml").write_text("problems: [tie.yaml]")
    result = solve(name)
    assert result.exit_code == 2
    assert remedy in result.stderr


def test_a_kind_is_suggested_by_what_it_does():
    Path("tie.yaml").write_text(PROBLEM.replace("let:", "truss:"), encoding="utf-8")
    assert "see the kind structure" in solve("tie.yaml").stderr


def test_documents_named_in_another_script_keep_their_own_figures():
    for name, d in (("李", 20), ("王", 30)):
        Path("rod.yaml").write_text(
            f"title: Rod\nsteps: [section: {{shape: circle, d: {d}}}]\nfind: {{A: 1}}"
        )
        solve("rod.yaml", "-o", f"{name}.md")
    assert "(李-figures/figure-1.svg)" in Path("李.md").read_text("utf-8")
    assert Path("李-figures/figure-1.svg").read_bytes() != Path("王-figures/figure-1.svg").read_bytes()


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs POSIX timers")
@pytest.mark.parametrize("stage", ["derive", "compose"])
def test_a_solution_that_does_not_end_is_stopped(monkeypatch, stage):
    def endless(*_):
        while True:
            with time_limit(0.4, "one manipulation"):
                sum(range(1000))

    monkeypatch.setattr("mathsolve.solver.SOLVE_SECONDS", 0.5)
    monkeypatch.setattr(f"mathsolve.solver.{stage}", endless)
    result = solve("tie.yaml")
    assert result.exit_code == 2
    assert "tie.yaml:1: the solution took longer than the limit of 0.5 s" in result.stderr


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs POSIX timers")
def test_a_limit_that_starts_just_as_an_outer_one_rings_leaves_that_running(monkeypatch):
    with time_limit(100, "the solution"):
        with monkeypatch.context() as patched:
            patched.setattr(signal, "getitimer", lambda _: (0.0, 0.0))
            with time_limit(1, "one manipulation"):
                pass
        assert signal.getitimer(signal.ITIMER_REAL)[0] > 1


def test_a_statement_that_types_a_value_which_is_set_is_warned_of():
    Path("typed.yaml").write_text(PROBLEM + "statement: A tie carries 6 kN.\n", encoding="utf-8")
    assert "typed.yaml:9" in solve("typed.yaml", "--format", "json", "--set", "P=7 kN").stderr
