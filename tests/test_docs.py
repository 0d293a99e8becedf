"""The docs' links lead somewhere, the tutorial can be followed, and its numbers are those of the formulas."""

import math
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from tests.course.samples import own_folder, run
from tests.support import solved

__all__ = ["own_folder"]

ROOT = Path(__file__).parent.parent
NOTICE = ROOT / "mathsolve" / "licences" / "NOTICE.md"
PAGES = [ROOT / "README.md", NOTICE, *sorted((ROOT / "docs").rglob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    text = re.sub(r"(?s)```.*?```|`[^`\n]*`", "", page.read_text("utf-8"))
    targets = re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)|src=\"([^\"]+)\"", text)
    assert [name for pair in targets for name in pair if name and not (page.parent / name).exists()] == []


def test_the_tutorial():
    page = (ROOT / "docs" / "tutorial.md").read_text("utf-8")
    check, design = (solved(text) for text in re.findall(r"(?s)```yaml\n(.*?)```", page))
    critical = math.pi**2 * 11 * 120**4 / 12 / 5000**2
    side = 120 * (90 / critical) ** 0.25
    answers = (*check.answers, *design.answers)
    assert [each.value for each in answers] == pytest.approx([critical, critical / 30, side])
    assert all(f"{each.name} = {each.text}" in page for each in answers)


def test_the_tutorial_can_be_followed_in_an_empty_folder():
    page = (ROOT / "docs" / "tutorial.md").read_text("utf-8")
    steps = re.findall(r"(?s)```yaml\n(.*?)```|(?:\n\$ |\| `|, `)mathsolve ([^`\n]+)", page)
    for problem, command in steps:
        if problem:
            Path("post.yaml").write_text(problem, "utf-8")
        elif not command.startswith("serve"):
            run(*shlex.split(command))
    promised = re.findall(r"`([\w/-]+\.(?:pdf|csv))`", page)
    assert promised and all(Path(name).is_file() for name in (*promised, "post.tex", "manual.pdf"))


def test_python_runs_the_package_as_the_command(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    done = subprocess.run([sys.executable, "-m", "mathsolve", "solve", "none.yaml"], capture_output=True)
    assert done.returncode == 2 and done.stderr.startswith(b"none.yaml: ")


def test_all_bundled_data_have_a_notice():
    package = ROOT / "mathsolve"
    data = [path for path in package.rglob("*.?sv") if "bundled" not in path.parts]
    named = set(re.findall(r"(?m)^\| `(\S+)`", NOTICE.read_text("utf-8")))
    assert data and {path.relative_to(package).as_posix() for path in data} <= named
    assert all((package / name).is_file() for name in named)


def test_the_readme_problem():
    (text,) = re.findall(r"(?s)```yaml\n(.*?)```", (ROOT / "README.md").read_text("utf-8"))
    longest = math.pi / 2 * math.sqrt(200 * 12 * 22**3 / 12 / (3.2 * 3.8))
    assert solved(text).answers[0].value == pytest.approx(longest)
