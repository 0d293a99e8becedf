"""Small problems whose answers are easy to work out, and the command line run in the test's own folder."""

import csv
import io
import json
from pathlib import Path
from textwrap import dedent

import pytest
from click.testing import CliRunner

from mathsolve.cli import main
from mathsolve.course.variants.family import family_of
from mathsolve.course.variants.search import VariantSearch
from mathsolve.problem.reader import read_problem

TIE = """\
title: Tie
statement: A tie of area {{A}} carries {{P}}. Find the stress.
given:
  P: 6 kN
  A: 200 mm^2
steps:
  - let: sigma = P/A
find:
  sigma: MPa
"""
VARIED = f"""{TIE}vary:
  P: {{from: 1 kN, to: 10 kN, step: 0.5 kN}}
  A: [100 mm^2, 200 mm^2, 400 mm^2]
"""


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    monkeypatch.setattr("mathsolve.course.cache.user_cache_path", lambda *_, **__: tmp_path / "cache")
    monkeypatch.delenv("MATHSOLVE_TRACEBACK", raising=False)


def write(name, text):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(dedent(text).lstrip("\n"), encoding="utf-8")
    return path


def run(*arguments, status=0):
    result = CliRunner().invoke(main, [str(each) for each in arguments], catch_exceptions=False)
    assert result.exit_code == status, result.stderr
    return result


def solutions(*arguments):
    return json.loads(run(*arguments, "--format", "json").stdout)


def read_key(path):
    return list(csv.DictReader(io.StringIO(Path(path).read_text(encoding="utf-8-sig"))))


def family(text, seed=0):
    return family_of(read_problem(dedent(text).lstrip("\n"), "p.yaml"), seed)


def whole(solution):
    return solution


def search(text, seed=0, workers=None):
    return VariantSearch(family(text, seed), whole, workers, figures=False)
