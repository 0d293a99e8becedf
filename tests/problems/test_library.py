"""What holds for every problem of the library, and for the manual that they make."""

import importlib
import re
from functools import cache
from pathlib import Path

import pytest

import mathsolve
from mathsolve.course.contents import problem_files
from mathsolve.document.blocks import Equation, Figure, Image
from mathsolve.document.book import Book, Chapter, Entry
from mathsolve.drawing import collisions
from mathsolve.maths.expr import Expr, Num, Rel, symbols_of
from mathsolve.problem.reader import load_problem
from mathsolve.render.engines.tex import run_tex
from mathsolve.render.formats import FORMATS
from mathsolve.render.output import render
from mathsolve.resources import PROBLEMS
from mathsolve.solver import solve
from tests.support import require_tool

FILES = problem_files(PROBLEMS)
UNTIDY = r"(?<![\^_])[+-]\s*-|\d\.\d{11,}|\de[-+]\d\d|(?<![\d.])1\s*\\cdot|(?<![\d.])0\.0000?(?!\d)|#|\bnan\b"
every_problem = pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)


@cache
def solution(path):
    return solve(load_problem(path))


def manual():
    entries = tuple(Entry(solution(path), str(number)) for number, path in enumerate(FILES, 1))
    return Book((Chapter(entries, "All"),), title="Library", manual=True)


def test_every_problem_has_its_answers_asserted():
    modules = (f"tests.problems.{each.stem}" for each in Path(__file__).parent.glob("test_*.py"))
    tables = (getattr(importlib.import_module(name), "EXPECTED", ()) for name in modules)
    assert {key.rpartition("/")[2] for table in tables for key in table} == {path.stem for path in FILES}
    assert len(FILES) >= 60


@every_problem
def test_it_has_a_statement_and_a_figure_with_no_colliding_labels(path):
    blocks = (*solution(path).statement, *solution(path).working)
    scenes = [scene for block in blocks if isinstance(block, Figure) for scene in block.scenes]
    assert load_problem(path).statement
    assert any(isinstance(block, Figure | Image) for block in blocks)
    assert all(scene.alt for scene in scenes)
    assert [clash for scene in scenes for clash in collisions(scene)] == []


@every_problem
def test_its_maths_is_tidy(path):
    page = re.sub(r"data:[^)\s\"]+", "", render(solution(path), "md").data.decode())
    assert re.findall(UNTIDY, " ; ".join(re.findall(r"\$+([^$]+)\$+", page))) == []


@pytest.mark.parametrize(
    "path", [path for path in FILES if load_problem(path).vary], ids=lambda path: path.stem
)
def test_twenty_variants_pass_their_self_checks(path, monkeypatch):
    failed = []
    monkeypatch.setattr(mathsolve.CheckError, "__init__", lambda _, cause, *__: failed.append(cause))
    variants = mathsolve.load(path).variants(20, seed=1)
    assert failed == []
    assert len({tuple(each.given.items()) for each in variants}) == 20


def test_the_manual_builds_in_every_format():
    for name in FORMATS:
        rendered = render(manual(), name)
        assert len(rendered.data) > 50_000, name
        assert not rendered.warnings, name


def test_the_manual_compiles_in_latex_with_no_overfull_box():
    program, rendered = require_tool("pdflatex"), render(manual(), "tex", path=Path("manual.tex"))
    _, log = run_tex(program, rendered.data, dict(rendered.files))
    assert re.findall(r"Overfull.*|Missing character.*", log) == []


@every_problem
def test_each_given_that_the_working_prints_has_been_introduced(path):
    problem, working = load_problem(path), solution(path).working
    numbers = {given.name for given in problem.givens if isinstance(given.value, Num)}
    displays = [item for block in working if isinstance(block, Equation) for item in block.items]
    printed = {symbol.name for symbol in symbols_of(displays)} & numbers
    listing = working[0].text if getattr(working[0], "heading", ()) == ("Given",) else ()
    listed = {symbol.name for part in listing if isinstance(part, Expr) for symbol in part.symbols}
    spelt = set(re.findall(r"(?:=|\\sim)[\s$]*\{\{(\w+)\}\}", problem.statement.text()))
    parameters = {f"{kind}_{name}" for name in spelt for kind in ("mu", "sigma")}
    scenes = (scene for block in solution(path).statement for scene in getattr(block, "scenes", ()))
    labels = (part for scene in scenes for item in scene.items for part in getattr(item, "text", ()))
    drawn = {symbol.name for symbol in symbols_of(each for each in labels if isinstance(each, Rel))}
    assert printed <= listed | spelt | parameters | drawn
