"""What the tests of the author's tools share."""

import re
from pathlib import Path

import pytest
from click.testing import CliRunner

from mathsolve.cli import main

DOCS = Path(__file__).parents[2] / "docs"

TIE = """\
title: Stress in a tie
given:
  P: 6 kN
  A: 200 mm^2
steps:
  - let: sigma = P/A
find:
  sigma: MPa
vary:
  P: [8 kN, 10 kN, 14 kN]
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty current folder."""
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    return tmp_path / "work"


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)))


def code_blocks(page, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", (DOCS / page).read_text("utf-8"), re.DOTALL | re.MULTILINE
    )
