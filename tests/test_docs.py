"""The docs' links lead somewhere, and the tutorial's numbers are those of the formulas."""

import math
import re
from pathlib import Path

import pytest

from tests.support import solved

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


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


def test_the_readme_problem():
    (text,) = re.findall(r"(?s)```yaml\n(.*?)```", (ROOT / "README.md").read_text("utf-8"))
    longest = math.pi / 2 * math.sqrt(200 * 12 * 22**3 / 12 / (3.2 * 3.8))
    assert solved(text).answers[0].value == pytest.approx(longest)
