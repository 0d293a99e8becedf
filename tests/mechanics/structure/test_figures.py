import pytest

from mathsolve.document.blocks import Figure
from mathsolve.document.scene import Arrow
from mathsolve.drawing import collisions
from mathsolve.drawing.geometry import unit
from tests.mechanics.structure.models import Structure, random_frame, random_truss, warren_truss
from tests.support import solved


def scenes(structure, find):
    solution = solved(structure.text(find))
    figures = [block for block in (*solution.statement, *solution.working) if isinstance(block, Figure)]
    return [scene for figure in figures for scene in figure.scenes]


@pytest.mark.parametrize(
    "structure",
    [random_truss(1), random_truss(2, redundants=1), random_frame(3), random_frame(4), warren_truss(40)],
)
def test_labels_are_clear_and_every_figure_has_alt_text(structure):
    found = scenes(structure, dict(list(structure.results().items())[-3:]))
    assert len(found) > 1
    for scene in found:
        assert collisions(scene) == []
        assert len(scene.alt) > 20


def test_arrows_point_as_the_equations_take_them():
    bars = [("A", "B"), ("B", "C")]
    truss = Structure(
        {"A": 0j, "B": 4 + 0j, "C": 3j}, bars, {"A": "pin", "C": "pin"}, [("B", -5, 90)], bars=bars
    )
    _, joint = scenes(truss, {"F_BC": "kN"})

    def ways(style):
        arrows = [item for item in joint.items if isinstance(item, Arrow) and item.style == style]
        return [unit(arrow.points[-1] - arrow.points[0]) for arrow in arrows]

    assert ways("reaction") == pytest.approx([-1, -0.8 + 0.6j])
    assert ways("load") == pytest.approx([-1j])
