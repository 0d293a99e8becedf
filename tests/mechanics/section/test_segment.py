"""A segment's section, through a kind of step that only twists and pulls one."""

import math

import pytest

from mathsolve import kinds
from mathsolve.derivation.kind import Key, StepKind
from mathsolve.document.blocks import Figure
from mathsolve.errors import CheckError
from mathsolve.maths.units import LENGTH, MOMENT
from mathsolve.mechanics.section.properties import torsion
from mathsolve.mechanics.section.segment import SECTION_KEYS, SegmentSection
from tests.support import markdown, refusal, solved, values

RECTANGLE = "{shape: rectangle, b: 20 mm, h: 40 mm}"
ANGLE = "{shape: thin-walled, path: [[60 mm, 0], [0, 0], [0, 40 mm]], t: [4 mm, 5 mm]}"
TUBE = "{shape: thin-walled, path: [[0, 0], [40 mm, 0], [0, 30 mm]], t: [t_1, t_2, t_1], closed: true}"
UNITS = {"A": "mm^2", "J": "mm^4", "tau": "MPa", "H": "mm"}


def derive(step):
    position = step.names.authors.get("x")
    section = SegmentSection(step, step.keys["section"], "AB", {position: 0.5} if position else None)
    if step.wants("A"):
        step.offer("A", section.area())
    if step.wants("J"):
        step.offer("J", section.torsion_constant())
    if step.wants("tau"):
        step.define("tau", section.shear_stress(step.expr(step.keys["torque"], MOMENT)))
    if step.wants("H"):
        step.define("H", section.height, dim=LENGTH)
    step.sketch(lambda w: section.figure(w)[0])


@pytest.fixture(autouse=True)
def piece(monkeypatch):
    keys = (Key("section", "Its section.", "mapping", keys=SECTION_KEYS), Key("torque", "Its torque."))
    monkeypatch.setitem(kinds._registered, "piece", StepKind("piece", "A twisted piece.", derive, keys))


def problem(section, names, givens="", steps=""):
    find = ", ".join(f"{name}: {UNITS.get(name, 'mm')}" for name in names.split())
    return (
        f"given: {{T: 100 N*m, t_1: 3 mm, t_2: 2 mm{givens}}}\n"
        f"steps:\n  - piece: {{torque: T, section: {section}}}\n{steps}find: {{{find}}}\n"
    )


@pytest.mark.parametrize(
    ("section", "area", "constant", "modulus", "height"),
    [
        ("{shape: circle, d: 20 mm}", 100 * math.pi, 5000 * math.pi, 500 * math.pi, 20),
        ("{shape: tube, d: 20 mm, t: 5 mm}", 75 * math.pi, 4687.5 * math.pi, 468.75 * math.pi, 20),
        (RECTANGLE, 800, 0.22868 * 40 * 20**3, 0.24588 * 40 * 20**2, 40),
        ("{shape: box, b: 52 mm, h: 32 mm, t: 2 mm}", 320, 4 * 1500**2 * 2 / 160, 2 * 1500 * 2, 32),
        (TUBE, 310, 4 * 600**2 / (70 / 3 + 50 / 2), 2 * 600 * 2, 33),
        (ANGLE, 440, (60 * 64 + 40 * 125) / 3, (60 * 64 + 40 * 125) / 15, 45),
    ],
)
def test_each_shape(section, area, constant, modulus, height):
    found = values(problem(section, "A J tau H"))
    assert found == pytest.approx({"A": area, "J": constant, "tau": 1e5 / modulus, "H": height}, rel=5e-5)


def test_only_what_is_used_is_printed():
    text = markdown(problem(RECTANGLE, "A"))
    assert "Section AB" in text
    assert "Saint-Venant" not in text
    assert "A_{AB}" not in markdown(problem(RECTANGLE, "tau"))


def test_a_shape_with_no_torsion_constant_still_has_an_area():
    assert values(problem("{catalog: W10x22}", "A"))["A"] == pytest.approx(6.49 * 25.4**2)
    assert "no torsion constant" in refusal(problem("{catalog: W10x22}", "tau"))


def test_a_size_may_hold_the_position():
    section = "{shape: box, b: 22 mm + x/50, h: 32 mm, t: 2 mm}"
    text = problem(section, "x", ", x: symbol(m)", "  - {solve: tau = 20 MPa, for: x}\n")
    assert values(text)["x"] == pytest.approx(50 * (1e5 / (20 * 2 * 2 * 30) - 20))


def test_the_figure_is_named_for_its_segment():
    (figure,) = (block for block in solved(problem(ANGLE, "J")).statement if isinstance(block, Figure))
    assert "Section AB" in figure.scenes[0].alt
    assert "The wall thickness of part 2 is 5 mm" in figure.scenes[0].alt


@pytest.mark.parametrize("section", [TUBE, ANGLE])
def test_the_stress_in_the_wrong_wall_trips_the_check(monkeypatch, section):
    monkeypatch.setattr(torsion, "_extreme_thickness", lambda _, thicknesses, __: thicknesses[0])
    with pytest.raises(CheckError, match="torsion of section AB"):
        solved(problem(section, "tau"))
