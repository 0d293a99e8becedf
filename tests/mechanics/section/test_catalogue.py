import math

import pytest

from mathsolve.errors import Position
from mathsolve.maths.evaluate import evaluate
from mathsolve.mechanics.section.catalogue import _rows, designation, look_up
from mathsolve.mechanics.section.geometry.regions import regions_of
from mathsolve.mechanics.section.rolled_shapes import rolled
from mathsolve.problem.fields import Field
from tests.mechanics.section.samples import answers, problem
from tests.mechanics.section.test_properties import by_quadrature
from tests.support import refusal, values

WHERE = Position("problem.yaml", 1)
NAMES = list(_rows())[1:]


def entry(text):
    return look_up(Field(WHERE, "catalog", text))


@pytest.mark.parametrize(
    ("spelling", "name"),
    [
        ("W10 × 22", "W10x22"),
        ("w 10X22", "W10x22"),
        ("S6x17.25", "S6x17.25"),
        ("L4x4x0.5", "L4x4x1/2"),
        ("L4 × 4 × ½", "L4x4x1/2"),
        ("L3 1/2 x 2½ x 1/4", "L3-1/2x2-1/2x1/4"),
        ("HSS6x6x.25", "HSS6x6x1/4"),
        ("HSS 6.625 x 0.28", "HSS6.625x0.280"),
        ("Pipe 4 Std.", "Pipe4STD"),
        ("pipe 1/2 extra strong", "Pipe1/2XS"),
        ("Pipe 2-1/2 xx-strong", "Pipe2-1/2XXS"),
    ],
)
def test_spellings(spelling, name):
    assert entry(spelling).name == name


@pytest.mark.parametrize(
    ("spelling", "hint"),
    [
        ("W10x23", "W10x22"),
        ("W250x32.7", "W10x22"),
        ("L4x6x1/2", "L6x4x1/2"),
        ("L152x102x12.7", "L6x4x1/2"),
        ("Pipe 4", "Pipe4STD"),
        ("IPE 200", "W, M, S"),
        ("L4x4x1/0", "L4x4x1/"),
    ],
)
def test_an_unknown_name_is_answered_with_the_nearest(spelling, hint):
    assert hint in refusal(problem("", f"{{catalog: {spelling}}}", "A")).splitlines()[1]


def test_no_two_shapes_share_a_designation():
    assert len({designation(name) for name in NAMES} - {None}) == len(NAMES)


def test_outlines_agree_with_the_tabulated_values():
    """Fillets, taper and corner radii account for the differences. A swapped column would not pass."""
    for name in NAMES[::7]:
        part, _ = rolled(entry(name), WHERE)
        regions = regions_of([part], lambda expr: float(evaluate(expr)))
        found = by_quadrature(*([each.outline for each in regions if each.sign == sign] for sign in (1, -1)))
        area, i_x, i_y, i_xy = (float(evaluate(each)) for each in part.own)
        assert [found["A"], found["I_x"], found["I_y"]] == pytest.approx([area, i_x, i_y], rel=0.35), name
        assert found["I_xy"] == pytest.approx(i_xy, abs=0.04 * i_x), name
        assert math.hypot(found["x_bar"], found["y_bar"]) < 0.1 * math.sqrt(i_x / area), name


def test_values_are_quoted_and_not_recomputed():
    found = answers("", "{catalog: W10x22}", "A I_x I_min r_x r_min S_x S_y I_xy")
    assert list(found.values()) == pytest.approx([6.49, 118, 11.4, 4.27, 1.33, 23.2, 3.97, 0], rel=1e-12)


def test_a_quarter_turn_exchanges_the_axes():
    found = answers("", "{catalog: W10x22, rotate: 90 deg}", "I_x I_y r_x S_x r_min")
    assert list(found.values()) == pytest.approx([11.4, 118, 1.33, 3.97, 1.33])


@pytest.mark.parametrize(("placing", "sign"), [("", -1), (", mirror: y", 1), (", rotate: 180 deg", -1)])
def test_an_angle(placing, sign):
    found = answers("", f"{{catalog: L6x4x1/2{placing}}}", "I_xy I_min r_min theta_p")
    assert (found["I_min"], found["r_min"]) == pytest.approx((3.54, 0.864))
    # Two rectangles give 6.08, and the table gives tan α = 0.440.
    assert found["I_xy"] == pytest.approx(sign * 6.08, rel=0.005)
    assert math.tan(math.radians(found["theta_p"])) == pytest.approx(-sign * 0.440, rel=0.005)


def test_an_equal_angle_turned_onto_its_principal_axes():
    found = answers("", "{catalog: L4x4x1/2, rotate: 45 deg}", "I_x I_xy")
    assert found == pytest.approx({"I_x": 2.25, "I_xy": 0}, abs=1e-9)


@pytest.mark.parametrize(
    ("name", "centroid"), [("L6x4x1/2", (0.981, 1.98)), ("C10x20", (0.606, 0)), ("WT6x20", (0, 5.97 - 1.09))]
)
def test_a_lone_shape_has_its_centroid_measured_from_its_back(name, centroid):
    assert tuple(answers("", f"{{catalog: {name}}}", "x_bar y_bar").values()) == pytest.approx(centroid)


def test_the_name_may_be_a_given_in_an_si_problem():
    text = "given: {shape: W10x22, L: 3 m}\nsteps: [{section: {catalog: shape}}]\nfind: {A: mm^2}"
    assert values(text)["A"] == pytest.approx(6.49 * 25.4**2)
