"""A planted fault trips a self-check, and a check that disagrees is not listed as passed."""

import json

import pytest

from mathsolve.derivation.step import Step
from mathsolve.errors import CheckError
from mathsolve.maths.expr import decimal
from mathsolve.reliability.writing import numerical
from mathsolve.render.output import render
from tests.support import solved

NORMAL = 'R: "normal(30, 3)", S: "normal(20, 4)"'
LOGNORMAL = NORMAL.replace("normal", "lognormal")


def problem(given, entries):
    return f"given: {{{given}}}\nsteps: [reliability: {{{entries}}}]\nfind: {{p_f: 1}}"


@pytest.mark.parametrize(
    ("given", "name"),
    [
        *((NORMAL, name) for name in ("mu_Y", "sigma_Y", "beta", "p_f")),
        *((LOGNORMAL, name) for name in ("mu_Z", "sigma_Z", "zeta_R", "m_S", "beta", "p_f")),
    ],
)
def test_a_small_fault_in_an_exact_case_trips(monkeypatch, given, name):
    text, add = problem(given, "margin: R - S"), Step.add
    solved(text, figures=False)

    def spoilt(self, symbol, formula, *others, **options):
        add(self, symbol, formula * decimal("1.0001") if symbol.name == name else formula, *others, **options)

    monkeypatch.setattr(Step, "add", spoilt)
    with pytest.raises(CheckError, match="follow from"):
        solved(text, figures=False)


def test_a_wrong_gradient_trips(monkeypatch):
    partial = numerical.partial
    monkeypatch.setattr(numerical, "partial", lambda g, x: partial(g, x) * (2 if x.name == "R" else 1))
    with pytest.raises(CheckError, match="points at the origin"):
        solved(problem(NORMAL, "margin: R^2 - 30*S, method: form"), figures=False)


@pytest.mark.parametrize(("margin", "agrees"), [("R - S", True), ("(R/S)^4 - 1", False)])
def test_sampling_is_listed_only_if_it_agrees(margin, agrees):
    solution = solved(problem(NORMAL, f"margin: {margin}, method: fosm"), figures=False)
    checks = json.loads(render(solution, "json").data)["checks"]
    assert [each["passed"] for each in checks if "sampling" in each["what"]] == [True] * agrees
    assert any("differ by a factor" in each for each in solution.warnings) != agrees
