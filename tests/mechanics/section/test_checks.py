"""The self-check of a section passes when the section is right, and trips on a planted fault."""

import cmath
import random

import pytest

from mathsolve.errors import CheckError
from mathsolve.maths.expr import decimal
from mathsolve.maths.units import DEGREE, unit
from mathsolve.mechanics.section import catalogue, reading
from mathsolve.mechanics.section.cross_section import CrossSection
from mathsolve.mechanics.section.geometry.parts import AreaMoments
from mathsolve.mechanics.section.properties import derived, moments, polygon
from tests.mechanics.section.samples import SAMPLES, problem
from tests.support import solved

ALL = "A x_bar y_bar I_x I_y I_xy I_min I_max theta_p r_x r_y r_min S_x S_y"
SOLVED = ("d: symbol(mm)", "{shape: circle, d: d}", "d", "  - solve: I_x = 1e6 mm^4\n    for: d\n")


def is_checked(*sample):
    return any(
        "integration over its parts" in each.what for each in solved(problem(*sample), figures=False).checks
    )


def assert_trips(*sample):
    with pytest.raises(CheckError, match=r"integration over its parts|nominal outline"):
        solved(problem(*sample), figures=False)


def spoil(monkeypatch, wrong):
    """Have one output's formula be a little off."""
    define = CrossSection.define
    offsets = {"x_bar": decimal("0.01", unit("mm")), "theta_p": decimal("0.01", DEGREE)}
    offsets["y_bar"] = offsets["x_bar"]

    def spoilt(self, name, formula, *telling):
        if name == wrong:
            formula = formula + offsets[name] if name in offsets else formula * decimal("1.0001")
        return define(self, name, formula, *telling)

    monkeypatch.setattr(CrossSection, "define", spoilt)


@pytest.mark.parametrize("sample", [*SAMPLES.values(), SOLVED], ids=[*SAMPLES, "solved"])
def test_every_form_is_checked(sample):
    assert is_checked(*sample)


@pytest.mark.parametrize("name", ALL.split())
def test_a_small_fault_in_any_name_trips(monkeypatch, name):
    spoil(monkeypatch, name)
    assert_trips(*SAMPLES["angle by vertices"][:2], name)


@pytest.mark.parametrize(
    ("sample", "name"), [(SAMPLES["circle"], "J"), (SAMPLES["symbolic girder"], "S_x"), (SOLVED, "I_x")]
)
def test_a_fault_trips_in_symbols_and_after_a_solve(monkeypatch, sample, name):
    spoil(monkeypatch, name)
    assert_trips(*sample)


TABULATED = "{A: 900 mm^2, I_x: 8e5 mm^4, I_y: 3e5 mm^4, I_xy: 2e5 mm^4, mirror: y, rotate: 30 deg}"
FAULTS = {
    "no parallel-axis term": (moments, "_distances_product", lambda *_: moments.ZERO, SAMPLES["tee"]),
    "a polygon's sum": (polygon, "_square", lambda x: 2 * x**2, SAMPLES["trapezium"]),
    "a mirror forgotten": (AreaMoments, "mirrored", lambda self: self, ("", TABULATED, "I_xy")),
    "a turn forgotten": (AreaMoments, "swapped", lambda self: self, SAMPLES["hollow"]),
    "the nearer fibre": (derived, "farthest_fibre", lambda s, _: s["y_bar"] / 2, SAMPLES["tee"]),
    "an edge that is cut away": (
        derived,
        "farthest_fibre",
        lambda s, _: decimal("30", unit("mm")) - s["y_bar"],
        (
            "",
            "{parts: [{shape: rectangle, b: 100 mm, h: 60 mm},"
            " {shape: rectangle, b: 100 mm, h: 20 mm, at: [0, 20 mm], hole: true}]}",
            "S_x",
        ),
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_planted_fault_trips(monkeypatch, fault):
    *patch, sample = FAULTS[fault]
    assert is_checked(*sample)
    monkeypatch.setattr(*patch)
    assert_trips(*sample)


def test_exchanged_columns_of_the_table_trip(monkeypatch):
    def look_up(field):
        entry, other = catalogue.look_up(field), {"I_x": "I_y", "I_y": "I_x"}
        return entry._replace(values=tuple((other.get(name, name), text) for name, text in entry.values))

    monkeypatch.setattr(reading, "look_up", look_up)
    assert_trips("", "{catalog: W10x22}", "I_x")


@pytest.mark.parametrize(
    "name", ["HSS1-1/2x1-1/2x1/4", "MC12x14.3", "C4x4.5", "Pipe10STD", "Pipe1/2XS", "MT2x3", "L8x4x1"]
)
def test_the_shapes_farthest_from_their_outlines_pass(name):
    assert is_checked("", f"{{catalog: {name}}}", ALL)


@pytest.mark.parametrize("seed", range(12))
def test_no_false_alarm_for_thin_or_distant_polygons(seed):
    draw = random.Random(seed)
    count, squash, away = draw.randint(3, 9), 10 ** draw.uniform(-3, 0), 10 ** draw.uniform(0, 4)
    corners = (cmath.rect(draw.uniform(20, 60), 2 * cmath.pi * k / count) for k in range(count))
    vertices = ", ".join(f"[{p.real + away:.6f} mm, {squash * p.imag - away:.6f} mm]" for p in corners)
    placing = draw.choice(["", ", rotate: 37 deg", ", mirror: x, rotate: 90 deg"])
    assert is_checked("", f"{{shape: polygon, vertices: [{vertices}]{placing}}}", ALL)
