import random

import pytest

from tests.mechanics.stability.systems import chain, linkage
from tests.support import refusal, values

RIGS = [(chain, seed) for seed in range(12)] + [(linkage, seed) for seed in (0, 2, 3, 4, 8, 12)]


def assert_loads(rig, expected):
    if expected:
        assert list(values(rig.yaml(len(expected))).values()) == pytest.approx(expected, rel=2e-4)
        assert "there is no P_cr_" in refusal(rig.yaml(len(expected) + 1))
    else:
        assert any(cause in refusal(rig.yaml()) for cause in ("mechanism", "never buckles", "constant loads"))


@pytest.mark.parametrize(("family", "seed"), RIGS)
def test_every_critical_load_agrees_with_the_exact_energy(family, seed):
    rig = family(seed)
    assert_loads(rig, rig.critical_loads())


@pytest.mark.parametrize(("family", "seed"), [(chain, 4), (linkage, 3)])
@pytest.mark.parametrize("change", ["mirror", "rotate", "relabel"])
def test_loads_survive(family, seed, change):
    rig = family(seed)
    count = len(rig.critical_loads())
    assert count
    changed = {
        "mirror": rig.mapped(lambda z: -z.conjugate()),
        "rotate": rig.mapped(lambda z: z * (-0.8 + 0.6j)),
        "relabel": rig.relabelled(random.Random(seed)),
    }[change]
    assert values(changed.yaml(count)) == pytest.approx(values(rig.yaml(count)), rel=1e-9)
