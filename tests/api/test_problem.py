import gc
import json
import math
import os
import signal
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import sympy
from pint import Quantity, UnitRegistry

import mathsolve
from mathsolve import extend
from mathsolve.api.quantities import to_pint
from mathsolve.maths.units import SI, UNITS, unit
from mathsolve.recursion import DEPTH
from tests.authoring.samples import DOCS, TIE, run

PUBLIC = {
    mathsolve: "Answer CheckError InputError MathsolveError Problem Solution ToolError example load loads",
    mathsolve.Problem: "solve text title variants",
    mathsolve.Solution: "answers checks given render save title warnings",
    mathsolve.Answer: "agrees expression name quantity text unit value",
}
EXTEND = (
    "AREA FORCE LENGTH MOMENT PI PURE SECOND_MOMENT STRESS Expr Key Step StepKind Telling call prose register"
)


def answer(formula, unit="symbolic", **given):
    return mathsolve.Problem(title="T", given=given, find={"y": {"value": formula, "unit": unit}}).solve()[
        "y"
    ]


@pytest.mark.parametrize("owner", PUBLIC)
def test_the_public_names_are_pinned_and_documented(owner):
    assert [name for name in dir(owner) if not name.startswith("_")] == PUBLIC[owner].split()
    assert all(f"`{name}" in (DOCS / "python.md").read_text("utf-8") for name in PUBLIC[owner].split())


def test_the_names_for_new_kinds_are_pinned_and_documented():
    assert extend.__all__ == [*EXTEND.split(), "rel", "sqrt"]
    assert all(f"`{name}" in (DOCS / "adding-a-step.md").read_text("utf-8") for name in extend.__all__)


def test_nothing_heavy_is_imported_before_it_is_needed():
    code = f"""
import sys, mathsolve
assert not {{"sympy", "yaml", "mathsolve.api"}} & set(sys.modules)
mathsolve.loads({TIE!r}).solve({{"P": "1 kN"}})
assert not {{"pint", "flask", "typst"}} & set(sys.modules)
assert sys.modules["mathsolve.kinds"]._installed.cache_info().misses == 0
"""
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize(
    "value", [0.25, Fraction(1, 4), np.float32(0.25), "25 %", Quantity(25, "percent"), sympy.Rational(1, 4)]
)
def test_a_value_may_be_of_many_types(value):
    assert answer("4*a", 1, a=value).value == 1


@pytest.mark.parametrize(
    ("force", "newtons"),
    [
        (Quantity(2, "lbf"), 8.896443),
        (Quantity(2, "kgf"), 19.6133),
        (Quantity(3, "MPa") * Quantity(2, "mm^2"), 6),
        (UnitRegistry().Quantity(2, "kN"), 2000),
    ],
)
def test_a_quantity_overrides_a_given_without_changing_the_problem(force, newtons):
    problem = mathsolve.loads(TIE)
    assert problem.solve({"P": force})["sigma"].value == pytest.approx(newtons / 200)
    assert problem.solve()["sigma"].value == 30


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"P": Quantity(2, "lb")}, "is a mass"),
        ({"P": Quantity(20, "degC")}, "temperature on a scale"),
        ({"P": Quantity(2, "volt")}, "no counterpart"),
        ({"P": 6}, "is a pure number"),
        ({"P": float("nan")}, "nan"),
        ({"P": object()}, "of type object"),
        ({"Q": "1 kN"}, "not a given"),
    ],
)
def test_a_wrong_override_is_refused(given, cause):
    with pytest.raises(mathsolve.InputError, match=cause):
        mathsolve.loads(TIE).solve(given)


@pytest.mark.parametrize("name", UNITS)
def test_every_unit_has_the_same_size_in_pint(name):
    ours = unit(name)
    base = to_pint(1.0, SI.unit_of(ours.dim))
    assert to_pint(1.0, ours).m_as(base.units) == pytest.approx(float(ours.scale))


@pytest.mark.parametrize("text", ["Bar #2: {a}", 'no "\\theta"', "{{a}} first\n  and: so - on\n", "[1, 2]"])
def test_text_from_python_is_kept_as_it_is(text):
    problem = mathsolve.Problem(title=text, statement=text, given={"a": 1}, find={"a": 1})
    assert problem.title == " ".join(text.split()) == mathsolve.loads(problem.text).title


def test_expressions_are_plain_sympy():
    a, b = sympy.symbols("a b")
    symbols = {"a": "symbol", "b": "symbol"}
    assert answer(sympy.sqrt(a**2) * b / 3, **symbols).expression == a * b / 3
    assert answer("min(a, 2*b)", **symbols).expression == sympy.Min(a, 2 * b)
    assert answer("a + 500 mm", a="symbol(m)").expression == a + sympy.Rational(1, 2)
    assert float(answer("Phi(-a)", a="symbol").expression.subs(a, 3)) == pytest.approx(1.349898e-3)
    assert float(answer("Phi_inv(a)", 1, a=0.975).expression.subs(a, 0.975)) == pytest.approx(1.959964)
    assert answer("a*b", **symbols).quantity is None


def test_an_open_choice_is_piecewise():
    cases = [{"when": "a < 2", "value": "a^2"}, {"value": 4}]
    steps = [{"choose": "y", "cases": cases}]
    problem = mathsolve.Problem(title="T", given={"a": "symbol"}, steps=steps, find={"y": "symbolic"})
    assert [problem.solve()["y"].expression.subs({"a": a}) for a in (1.5, 3)] == [2.25, 4]


def test_a_numerical_root_has_no_expression():
    steps = [{"solve": "x = cos(x)", "for": "x", "between": (0, 1)}]
    root = mathsolve.Problem(title="T", given={"x": "symbol"}, steps=steps, find={"x": 1}).solve()["x"]
    assert root.value == pytest.approx(math.cos(root.value))
    assert root.expression is None


def test_variants_are_those_of_the_command(folder):
    Path("tie.yaml").write_text(TIE)
    listed = json.loads(run("variants", "tie.yaml", "-n", 3, "--seed", 5, "--format", "json").stdout)
    drawn = mathsolve.load("tie.yaml").variants(3, seed=5)
    assert [each["sigma"].value for each in drawn] == [each["answers"]["sigma"]["value"] for each in listed]
    with pytest.raises(mathsolve.InputError, match="only 3 variants exist"):
        mathsolve.load("tie.yaml").variants(4)


def test_saving_spares_the_problem_file(folder):
    Path("tie.yaml").write_text(TIE)
    with pytest.raises(mathsolve.InputError, match="overwrite"):
        mathsolve.load("tie.yaml").solve().save("tie.yaml", "md")
    assert Path("tie.yaml").read_text() == TIE


def test_a_missing_answer_names_the_others():
    with pytest.raises(KeyError, match="Did you mean sigma"):
        mathsolve.loads(TIE).solve()["sigm"]


def test_solving_leaves_the_settings_of_the_process_alone():
    def settings():
        return sys.getrecursionlimit(), gc.get_threshold(), signal.getsignal(signal.SIGALRM), dict(os.environ)

    before = settings()
    problem = mathsolve.loads(
        "title: T\ngiven: {a: 2 m}\nfind: {b: {value: 2*a, unit: m}}\nvary: {a: [1 m, 3 m]}"
    )
    problem.solve().render("json")
    problem.variants(2)
    assert settings() == before
    assert before[0] < DEPTH
