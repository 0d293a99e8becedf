"""Helpers for all tests."""

import math
import os
import random
import re
import shutil
from statistics import NormalDist
from textwrap import dedent

import pytest

from mathsolve.errors import InputError
from mathsolve.maths.algebra import python_formula
from mathsolve.problem.reader import load_problem, read_problem
from mathsolve.render.output import render
from mathsolve.resources import PROBLEMS
from mathsolve.solver import solve

_NAME = r"\b[A-Za-z]\w*"


def require_tool(name):
    """The path of an outside program. Without it the test is skipped, or fails in CI."""
    path = shutil.which(name)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")
    return path


def solved(text, **options):
    """The solution of a problem given as YAML. A missing title is supplied on the last line."""
    text = dedent(text).lstrip("\n")
    return solve(
        read_problem(text if "title:" in text else f"{text}\ntitle: Test\n", "problem.yaml"), **options
    )


def values(text):
    return {answer.name: answer.value for answer in solved(text, figures=False).answers}


def markdown(text, **options):
    return render(solved(text, figures=False, **options), "md").data.decode()


def refusal(text):
    """The message with which a problem is refused. It must name a line."""
    with pytest.raises(InputError) as caught:
        solved(text)
    assert re.match(r"problem\.yaml:\d+: ", str(caught.value))
    return str(caught.value)


def assert_same_formula(answer, expected):
    """Compare an answer's formula with one in Python's syntax, at a few random positive values."""
    formulas = [python_formula(answer.formula), expected]
    functions = {**vars(math), "abs": abs, "min": min, "max": max, "Phi": NormalDist().cdf}
    names = sorted(
        set(re.findall(_NAME, " ".join(formulas))) - {*functions, "if", "else", "and", "or"} | {"e", "gamma"}
    )
    draw = random.Random(0)
    for _ in range(5):
        point = {name: draw.uniform(0.5, 2) for name in names}
        codes = [
            re.sub(_NAME, lambda m: f"_v['{m[0]}']" if m[0] in names else m[0], each) for each in formulas
        ]
        got, wanted = (eval(code, {**functions, "_v": point}) for code in codes)
        assert got == pytest.approx(wanted, rel=1e-8), formulas[0]


def assert_answers(chapter, stem, expected, rel=1e-5):
    """Check every answer of a library problem. An expectation is a number, a `pytest.approx` or a formula."""
    answers = {each.name: each for each in solve(load_problem(PROBLEMS / chapter / f"{stem}.yaml")).answers}
    assert set(answers) == set(expected)
    for name, wanted in expected.items():
        if isinstance(wanted, str):
            assert_same_formula(answers[name], wanted)
        else:
            close = pytest.approx(wanted, rel=rel, abs=0) if isinstance(wanted, int | float) else wanted
            assert answers[name].value == close, name
