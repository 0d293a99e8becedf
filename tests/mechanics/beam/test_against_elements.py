"""Random beams against PyNite's finite elements, their mirror images and their own formulas."""

import math

import pytest

from mathsolve.drawing import collisions
from mathsolve.maths.algebra import python_formula
from tests.mechanics.beam.random_beams import (
    Elements,
    everything,
    mirrored,
    problem_text,
    random_spec,
    relabelled,
)
from tests.support import solved, values

_SI = {"kN": 1e3, "kN*m": 1e3, "kN/m": 1e3, "kN*m^2": 1e3, "m": 1, "mm": 1e-3}


@pytest.mark.parametrize("seed", range(20))
def test_reactions_extremes_and_values_agree_with_finite_elements(seed):
    spec = random_spec(seed)
    elements, at = Elements(spec), round(0.4137 * spec.length, 3)
    probes = {"V": "kN", "M": "kN*m", "v": "m"}
    find = everything(spec) | {
        f"{k}_1": f"{{value: {k}({at} m), unit: {unit}}}" for k, unit in probes.items()
    }
    found = values(problem_text(spec, find, named=seed % 2))
    expected = elements.answers() | {f"{letter}_1": elements.value(letter, at) for letter in probes}
    for name, value in expected.items():
        scanned = name.endswith(("max", "min", "peak"))
        slack = 1e-3 * expected[f"{name[0]}_peak"] if scanned else 0
        assert found[name] == pytest.approx(value, rel=1e-7, abs=slack + 1e-8), name


@pytest.mark.parametrize("seed", range(100, 106))
def test_results_survive_mirroring_and_relabelling(seed):
    spec = random_spec(seed)
    names = {name: f"P{9 - index}" for index, name in enumerate(spec.points)}
    other = relabelled(mirrored(spec), names)
    one, two = (values(problem_text(each, everything(each))) for each in (spec, other))
    expected = {
        name: one[name] for name in ("V_peak", "M_max", "M_min", "M_peak", "v_max", "v_min", "v_peak")
    }
    expected |= {"V_max": -one["V_min"], "V_min": -one["V_max"]}
    expected |= {f"{names[name]}_y": one[f"{name}_y"] for name in spec.supports}
    expected |= {f"M_{names[name]}": -one[f"M_{name}"] for name in spec.supports if f"M_{name}" in one}
    assert two == pytest.approx(expected, rel=1e-9, abs=1e-12)


@pytest.mark.parametrize("seed", range(200, 204))
def test_a_formula_gives_the_answer_for_other_values_nearby(seed):
    spec = random_spec(seed)
    text = problem_text(spec, everything(spec), named=True)
    formulas = {each.name: python_formula(each.formula) for each in solved(text, figures=False).answers}
    moved = solved(text.replace("L: 1 m", "L: 1.001 m").replace("20000 kN", "20010 kN"), figures=False)
    givens = {each.name: each.value * _SI[each.unit] for each in moved.givens}
    for answer in moved.answers:
        assert formulas[answer.name] or answer.name.startswith("v_")
        if formulas[answer.name]:
            value = eval(formulas[answer.name], {"sqrt": math.sqrt}, givens)
            assert value == pytest.approx(answer.value * _SI[answer.unit_text], rel=1e-7, abs=1e-8), (
                answer.name
            )


@pytest.mark.parametrize("seed", range(300, 306))
def test_no_label_collides_in_any_figure(seed):
    spec = random_spec(seed)
    solution = solved(problem_text(spec, everything(spec)))
    scenes = [
        scene for block in solution.statement + solution.working for scene in getattr(block, "scenes", ())
    ]
    assert len(scenes) >= 4
    assert [collisions(scene) for scene in scenes] == [[]] * len(scenes)
