"""Random structures against an independent solver, and against themselves when moved or renamed."""

import cmath
import math
import random
import re

import pytest

from tests.mechanics.structure.models import random_frame, random_truss, warren_truss
from tests.mechanics.structure.oracle import finite_elements
from tests.support import values


def assert_agrees(structure, find):
    got, expected = values(structure.text(find)), finite_elements(structure)
    for name, unit in find.items():
        scale = max(abs(expected[other]) for other in expected if (other[0] in "uv") == (unit == "m"))
        assert got[name] == pytest.approx(expected[name], abs=2e-5 * scale), name


def some(names, seed):
    return dict(random.Random(seed).sample(sorted(names.items()), 2))


def movements(structure, seed):
    return some({f"{letter}_{point}": "m" for letter in "uv" for point in structure.points}, seed)


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("build", [random_truss, random_frame])
def test_determinate_structures_agree_with_finite_elements(build, seed):
    structure = build(seed)
    assert_agrees(structure, structure.results())
    assert_agrees(structure, some(structure.results(), seed))


@pytest.mark.parametrize("seed", range(8))
def test_elastic_trusses_agree_with_finite_elements(seed):
    truss = random_truss(100 + seed, redundants=seed % 4, elastic=True)
    assert_agrees(truss, some(truss.results(), seed) | movements(truss, seed))


def test_a_long_truss_agrees_with_finite_elements():
    truss = warren_truss(11)
    assert_agrees(truss, truss.results())


@pytest.mark.parametrize(("degrees", "mirror"), [(0, True), (37, False), (200, True)])
@pytest.mark.parametrize("structure", [random_truss(3), random_truss(5, 1), random_frame(2), random_frame(7)])
def test_results_move_with_the_model(structure, degrees, mirror):
    find = structure.results()
    before, after = values(structure.text(find)), values(structure.moved(degrees, mirror).text(find))
    sign = -1 if mirror else 1
    for a, b in structure.bars:
        assert after[f"F_{a}{b}"] == pytest.approx(before[f"F_{a}{b}"], abs=1e-6)
    for at in structure.supports:
        reaction = complex(before[f"{at}_x"], sign * before[f"{at}_y"]) * cmath.rect(1, math.radians(degrees))
        assert complex(after[f"{at}_x"], after[f"{at}_y"]) == pytest.approx(reaction, abs=1e-6)
        assert after.get(f"M_{at}", 0) == pytest.approx(sign * before.get(f"M_{at}", 0), abs=1e-6)


@pytest.mark.parametrize("structure", [random_truss(4), random_truss(6, 2), random_frame(1), random_frame(9)])
def test_results_survive_relabelling(structure):
    names = {name: f"Q{index + 8}" for index, name in enumerate(structure.points)}
    other = structure.relabelled(names)
    before, after = values(structure.text(structure.results())), values(other.text(other.results()))
    renamed = {
        re.sub(r"^[A-Z](?=_[xy])|(?<!^)[A-Z]", lambda m: names[m[0]], key): before[key] for key in before
    }
    assert after == pytest.approx(renamed, abs=1e-6)
