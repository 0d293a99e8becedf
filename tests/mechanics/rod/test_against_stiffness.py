"""Random bars and shafts agree with a stiffness solver, whichever way their axis runs."""

import numpy as np
import pytest

from mathsolve.document.blocks import Figure
from mathsolve.drawing import collisions
from tests.mechanics.rod.random_rods import problem_text, random_spec, reversed_axis, stiffness_answers
from tests.support import refusal, solved, values

RODS = [(kind, seed) for kind in ("bar", "shaft") for seed in range(30)]
_FLOORS = {"N": 1e-4, "R": 1e-4, "T": 1e-6, "u": 1e-12, "phi": 1e-10, "sigma": 1, "tau": 1}


def assert_close(found, expected):
    for name, value in expected.items():
        assert found[name] == pytest.approx(value, rel=1e-6, abs=_FLOORS[name.partition("_")[0]]), name


def expected_or_refused(spec):
    """Two fixed supports on a pair of gears share their load in any way."""
    try:
        return stiffness_answers(spec)
    except np.linalg.LinAlgError:
        assert "cannot be found" in refusal(problem_text(spec, ["tau_peak"]))
        return {}


@pytest.mark.parametrize(("kind", "seed"), RODS)
def test_it_agrees_with_a_stiffness_solver(kind, seed):
    spec = random_spec(kind, seed)
    if expected := expected_or_refused(spec):
        assert_close(values(problem_text(spec, expected)), expected)


@pytest.mark.parametrize(("kind", "seed"), RODS[::2])
def test_reversing_the_axis_changes_only_the_signs_of_reactions_and_movements(kind, seed):
    spec = random_spec(kind, seed)
    if expected := expected_or_refused(spec):
        flipped = {
            n: -value if n.partition("_")[2] in spec.points else value for n, value in expected.items()
        }
        assert_close(values(problem_text(reversed_axis(spec), expected)), flipped)


@pytest.mark.parametrize(("kind", "seed"), RODS[::3])
def test_no_labels_collide(kind, seed):
    spec = random_spec(kind, seed)
    if expected := expected_or_refused(spec):
        solution = solved(problem_text(spec, expected))
        figures = [each for each in (*solution.statement, *solution.working) if isinstance(each, Figure)]
        assert figures
        assert [found for each in figures for scene in each.scenes for found in collisions(scene)] == []


def test_the_random_rods_have_every_feature():
    specs = [random_spec(*each) for each in RODS]
    pieces = [piece for spec in specs for piece in spec.pieces]
    assert all(any(getattr(each, key) for each in pieces) for key in ("name", "k", "heat", "misfit", "gap"))
    assert any(spec.gears and len(spec.supports) > 1 for spec in specs)
    walls = [(spec, name) for spec in specs for name, (kind, _) in spec.supports.items() if kind == "gap"]
    assert {bool(stiffness_answers(spec)[f"R_{name}"]) for spec, name in walls} == {True, False}
