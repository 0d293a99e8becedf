import math

import pytest

from mathsolve.document.prose import plain_text
from mathsolve.drawing import Axis, Canvas, Plot


@pytest.mark.parametrize(
    ("axis", "ticks"),
    [
        (Axis(0, 10), "0 2 4 6 8 10"),
        (Axis(-0.3, 0.6), "-0.2 0 0.2 0.4 0.6"),
        (Axis(0, 4e-8), "0 10e-9 20e-9 30e-9 40e-9"),
        (Axis(1e-9, 1, log=True), "10^(-8) 10^(-6) 10^(-4) 10^(-2) 1"),
        (Axis(3, 3), ""),
    ],
)
def test_round_ticks(axis, ticks):
    assert [plain_text(text) for _, text in axis.marks(5)] == ticks.split()


def test_a_logarithmic_axis_spaces_decades_evenly():
    assert Axis(1e-6, 1, log=True).share(1e-2) == pytest.approx(2 / 3)


def test_a_curve_is_clipped_to_the_plot():
    plot = Plot(Axis(0, 4), Axis(0, 1), width=100, height=50)
    plot.curve([(0, 0), (1, 2), (2, 2), (3, 0)])
    (curve,) = (item for item in plot.scene("").items if item.style == "curve")
    assert [list(stroke) for stroke in curve.strokes] == [
        pytest.approx([0, 12.5 + 50j], abs=0.02),
        pytest.approx([62.5 + 50j, 75], abs=0.02),
    ]


def test_a_curve_breaks_where_it_has_no_value():
    plot = Plot(Axis(0, 4), Axis(0, 1), width=100, height=50)
    plot.curve([(0, 0), (1, 1), (2, math.nan), (3, 1), (4, 0), (4, math.inf)], shade="area")
    scene = plot.scene("")
    assert [item.strokes for item in scene.items if item.style == "curve"] == [
        ((0, 25 + 50j), (75 + 50j, 100))
    ]
    assert math.isfinite(scene.width + scene.height)


def test_a_diagram_lines_up_beneath_its_beam():
    canvas = Canvas([(2, 0), (7, 0)], width=200)
    canvas.member([(2, 0), (7, 0)])
    plot = Plot(Axis(2, 7), Axis.around([5]), under=canvas)
    assert plot.page((4.5, 5)).real == pytest.approx(canvas.page((4.5, 0)).real)
    assert plot.page((4.5, 5)).imag < 0
