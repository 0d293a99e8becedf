"""What a user can observe of mathsolve, through nothing but its public interface.

`expected/` holds what the first release, commit 7ad5371, gave. It was written by running this file with a
checkout of that commit as PYTHONPATH. Never record it from a later one. Where the release was wrong, correct
the one value by hand, and give the reason in the commit.
"""

import csv
import json
import os
import shutil
import tempfile
from pathlib import Path

import click
from click.testing import CliRunner

import mathsolve
from mathsolve.cli import main

FILES = Path(__file__).parent / "files"
EXPECTED = Path(__file__).parent / "expected"
PROBLEMS = {path.stem: path for path in sorted(FILES.glob("problems/*/*.yaml"))}
VARIED = [name for name, path in PROBLEMS.items() if "\nvary:" in path.read_text("utf-8")]


def run(*arguments, status=0):
    result = CliRunner().invoke(main, list(map(str, arguments)))
    assert result.exit_code == status, result.output
    return result.stdout


def expected(name):
    return json.loads((EXPECTED / f"{name}.json").read_text("utf-8"))


def solution(name):
    return json.loads(run("solve", PROBLEMS[name], "--format", "json"))


def variants(name):
    problem = mathsolve.load(PROBLEMS[name])
    return [dict(each.given) for each in problem.variants(2, seed=7)]


def key(*arguments):
    """The rows of key.csv. The current folder is a copy of FILES."""
    run("variants", *arguments, "--format", "json", "-j", 1, "-o", "issued/")
    with open("issued/key.csv", encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def book():
    return json.loads(run("manual", "book.yaml", "--format", "json", "--no-cache", "-j", 1))


def commands():
    """For each command, the words that each flag may take. An argument is named by its place."""
    context = click.Context(main)
    found = {"": main} | {name: main.get_command(context, name) for name in main.list_commands(context)}
    return {name: _flags(command) for name, command in found.items()}


def _flags(command):
    options = [each for each in command.params if isinstance(each, click.Option)]
    arguments = [each for each in command.params if isinstance(each, click.Argument)]
    flags = {f"argument {place}": [] for place in range(1, len(arguments) + 1)}
    return flags | {flag: list(getattr(each.type, "choices", ())) for each in options for flag in each.opts}


def _write(name, data):
    lines = (f" {json.dumps(key)}: {json.dumps(value, ensure_ascii=False)}" for key, value in data.items())
    (EXPECTED / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


def _without_wording(data):
    return {field: value for field, value in data.items() if field not in ("checks", "warnings")}


def _record():
    _write("solutions", {name: _without_wording(solution(name)) for name in PROBLEMS})
    _write("variants", {name: variants(name) for name in VARIED})
    _write("commands", commands())
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(shutil.copytree(FILES, Path(scratch, "files")))
        Path("assigned-variants.json").unlink(missing_ok=True)
        course = {
            "book": [*map(_without_wording, book())],
            "count": key("tie.yaml", "-n", 9),
            "exam": key("exam.yaml", "-n", 5, "--seed", 3),
            "roster": key("tie.yaml", "--roster", "class.csv", "--seed", 1),
        }
        shutil.copy("assigned-variants.json", FILES)
        course["late"] = key("tie.yaml", "--roster", "class-later.csv", "--seed", 1)
        Path("assigned-variants.json").unlink()
        course["late, unrecorded"] = key("tie.yaml", "--roster", "class-later.csv", "--seed", 1)
        _write("course", course)
        os.chdir(FILES)


if __name__ == "__main__":
    _record()
