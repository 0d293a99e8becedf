"""Thin-walled paths: their properties, branches, figures and refusals."""

import cmath
import math
import random

import pytest

from mathsolve.document.blocks import Figure
from mathsolve.drawing import collisions
from mathsolve.errors import CheckError
from mathsolve.mechanics.section.geometry.centre_line import CentreLine
from mathsolve.mechanics.section.properties import thin_walls, torsion
from tests.mechanics.section.samples import answers, problem
from tests.support import assert_same_formula, markdown, refusal, solved

NAMES = "A x_bar y_bar I_x I_y I_xy J"
SQUARE = [0, 40, 40 + 40j, 40j]


def path(points, t=1, more=""):
    """A section from points and thicknesses in millimetres."""
    listed = ", ".join(f"[{p.real:.12f} mm, {p.imag:.12f} mm]" for p in map(complex, points))
    thickness = f"[{', '.join(f'{each} mm' for each in t)}]" if isinstance(t, list) else f"{t} mm"
    return f"{{shape: thin-walled, path: [{listed}], t: {thickness}{more}}}"


# By sectionproperties 3.10.2, on the true outlines with mitred corners and about 300 six-node triangles.
FINITE_ELEMENTS = {
    "lipped zed": (
        ([-40 + 100j, 100j, 0, 60, 75 + 20j], 1, ""),
        (225, 11.9446, 41.1108, 356429, 175621, -172980, 75.2433),
    ),
    "tee": (
        ([-30 + 80j, 50 + 80j, 80j, 0], [1.5, 1.5, 1], ""),
        (199.25, 6.02258, 63.9412, 119305, 68779.5, 19270.6, 116.216),
    ),
    "cell": (
        ([0, 120, 90 + 70j, 10 + 50j], 1, ", closed: true"),
        (329.61, 59.3874, 26.9649, 226877, 510776, 5595.84, 454744),
    ),
}
SHAPES = {
    **{name: shape for name, (shape, _) in FINITE_ELEMENTS.items()},
    "I": ([-40 + 90j, 40 + 90j, 90j, 0, -30, 30], [3, 0, 2, 4, 4], ""),
    "cross": ([-40, 50, 0, 30j, -60j], 2, ""),
    "finned": ([0, 100, 80 + 50j, 120 + 50j, -20 + 50j, 20 + 50j], 2, ", closed: true"),
    "slit": ([*SQUARE, 0], 2, ", closed: false"),
}


@pytest.mark.parametrize("name", FINITE_ELEMENTS)
def test_against_finite_elements(name):
    shape, expected = FINITE_ELEMENTS[name]
    assert list(answers("", path(*shape), NAMES).values()) == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize("name", SHAPES)
def test_results_survive_turning_mirroring_and_moving(name):
    points, t, more = SHAPES[name]
    names, draw = "A I_min I_max J", random.Random(name)
    expected = answers("", path(points, t, more), names)
    turn, shift = cmath.rect(1, draw.uniform(0, 6)), complex(draw.uniform(-99, 99), draw.uniform(-99, 99))
    for section in (
        path([p * turn + shift for p in points], t, more),
        path([complex(p).conjugate() * 1j for p in points], t, more),
        path(points, t, f"{more}, mirror: y, rotate: 25 deg"),
    ):
        assert answers("", section, names) == pytest.approx(expected)


def test_a_path_is_turned_about_its_centroid():
    found = answers("", path([60, 0, 30j], 1, ", rotate: 90 deg"), "x_bar y_bar I_x")
    assert found == pytest.approx({"x_bar": 20, "y_bar": 5, "I_x": 60**3 / 3 - 90 * 20**2})


@pytest.mark.parametrize(
    ("points", "t"),
    [
        ([-20 + 50j, 20 + 50j, 50j, 0], [3, 3, 2]),
        ([-20 + 50j, 20 + 50j, 50j, 0], [3, 2]),
        ([0, 50j, 20 + 50j, -20 + 50j], [2, 3, 3]),
        ([0, 50j, 20 + 50j, 50j, -20 + 50j, 50j, 0], [2, 3, 0, 3, 3, 2]),
    ],
)
def test_every_way_round_a_tee_counts_each_wall_once(points, t):
    found = answers("", path(points, t), "A I_y J")
    assert found == pytest.approx({"A": 220, "I_y": 3 * 40**3 / 12, "J": (40 * 27 + 50 * 8) / 3})


def test_the_formulas_of_a_channel():
    section = "{shape: thin-walled, path: [[b, h], [0, h], [0, 0], [b, 0]], t: t}"
    found = solved(problem("b: symbol(mm), h: symbol(mm), t: symbol(mm)", section, "x_bar I_x S_x J")).answers
    expected = ("b**2/(2*b + h)", "t*h**2*(6*b + h)/12", "t*h*(6*b + h)/6", "(2*b + h)*t**3/3")
    for answer, formula in zip(found, expected, strict=True):
        assert_same_formula(answer, formula)


def test_many_short_walls_make_a_round_tube():
    points = [cmath.rect(50, 2 * math.pi * k / 60) for k in range(60)]
    found = answers("", path(points, 2, ", closed: true"), "I_x J")
    assert found == pytest.approx({"I_x": math.pi * 50**3 * 2, "J": 2 * math.pi * 50**3 * 2}, rel=0.005)


def test_a_tube_may_repeat_its_first_point_and_its_fins_carry_no_torque():
    for points in (SQUARE, [*SQUARE, 0], [0, 70, 40, 40 + 40j, 40j]):
        assert answers("", path(points, 2, ", closed: true"), "J")["J"] == pytest.approx(2 * 40**3)


def test_a_path_that_ends_at_its_start_is_slit_and_says_so():
    solution = solved(problem("", path([*SQUARE, 0], 2), "J"))
    assert solution.answers[0].value == pytest.approx(160 * 8 / 3)
    assert "slit" in solution.warnings[0]
    assert not solved(problem("", path(*SHAPES["slit"]), "J")).warnings


def test_a_thickness_and_a_width_are_solved_for():
    section = "{shape: thin-walled, path: [[0, 0], [a, 0], [a, a], [0, a]], t: e, closed: true}"
    for givens, name, value in (("a: 40 mm, e: symbol(mm)", "e", 2), ("a: symbol(mm), e: 2 mm", "a", 40)):
        steps = f"  - {{solve: J = 128000 mm^4, for: {name}}}\n"
        assert answers(givens, section, name, steps)[name] == pytest.approx(value)


def test_a_solution_that_moves_a_branch_off_its_wall_is_refused():
    section = "{shape: thin-walled, path: [[0, 0], [40 mm, 0], [a, 0], [a, 30 mm]], t: 1 mm}"
    steps = "  - {solve: x_bar = 80 mm, for: a}\n"
    assert "how the walls of the path meet" in refusal(problem("a: symbol(mm)", section, "a", steps))


def test_walls_may_be_one_part_of_several():
    section = f"{{parts: [{path([20j, 0, 40], 1)}, {{shape: circle, d: 10 mm, at: [0, 25 mm]}}]}}"
    area = 60 + 25 * math.pi
    found = answers("", section, "A y_bar S_x")
    assert (found["A"], found["y_bar"]) == pytest.approx((area, (200 + 625 * math.pi) / area))


def test_the_working_says_what_is_dropped_once():
    assert markdown(problem("", path(*SHAPES["tee"]), "I_min")).count("Terms in $t^3$ are dropped") == 1


@pytest.mark.parametrize("name", SHAPES)
def test_no_label_of_the_figure_is_in_the_way(name):
    solution = solved(problem("", path(*SHAPES[name]), "J"))
    (figure,) = (block for block in solution.statement if isinstance(block, Figure))
    assert not collisions(figure.scenes[0])
    assert "Centre-line dimensions" in figure.scenes[0].alt


@pytest.mark.parametrize(
    ("section", "cause"),
    [
        (path([0]), "2 to 200 points"),
        (path([0, 40, 40, 40j]), "point 2 of the path has no length"),
        (path([0, 0]), "no length"),
        (path([0, 40, 40 + 20j, 20 - 20j]), "crosses itself: the walls from points 1 and 3"),
        (path([0, 40, 40j, 40 + 40j], 1, ", closed: true"), "crosses itself"),
        (path([*SQUARE, 0, 40 + 40j], 1, ", closed: true"), "encloses 2 cells"),
        (path([*SQUARE, 20]), "not closed"),
        (path([0, 40, 90], 1, ", closed: true"), "encloses no area"),
        (path([0, 90 + 30j, 31 + 10.34j, 30 + 50j], 2), "almost on top of each other"),
        (path(SQUARE, [1, 2]), "2 thicknesses, but the path has 3 walls"),
        (path(SQUARE, [1, 2, 3], ", closed: true"), "3 thicknesses, but the path has 4 walls"),
        (path(SQUARE, []), "0 thicknesses"),
        (path(SQUARE, [1, 0, 1]), "point 2 of the path has no thickness"),
        (path(SQUARE, [1, -2, 1]), "must be positive"),
        (path(SQUARE, 0), "must be positive"),
        (path([0, 40, 20, 20 + 20j], [1, 2, 3]), "with another thickness"),
        (path(SQUARE, 1, ", at: [0, 0]"), "lies where its path is"),
        (path(SQUARE, 1, ", hole: true"), "cannot have a hole"),
        (path(SQUARE, 1, ", b: 3 mm"), "a thin-walled section has no 'b'"),
        ("{shape: thin-walled, path: [[0, 0], [1 mm, 0]]}", "needs the key 't'"),
        ("{shape: box, b: 9 mm, h: 9 mm, t: [1 mm, 2 mm]}", "list"),
    ],
)
def test_refusals(section, cause):
    assert cause in refusal(problem("", section, "A"))


_walls, _moments = CentreLine.walls, thin_walls._moments
FAULTS = {
    "a wall counted twice": (CentreLine, "walls", lambda self: [*_walls(self), _walls(self)[0]], "tee", "A"),
    "a slope reversed": (thin_walls, "_moments", lambda *a: _moments(*a).mirrored(), "cell", "I_xy"),
    "a fin in the cell": (
        torsion,
        "_lengths_by_thickness",
        lambda s, w: {w[0].t: s["A"] / w[0].t},
        "finned",
        "J",
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_planted_fault_trips(monkeypatch, fault):
    *patch, shape, name = FAULTS[fault]
    monkeypatch.setattr(*patch)
    with pytest.raises(CheckError, match=r"integration over its parts|second solution"):
        solved(problem("", path(*SHAPES[shape]), name), figures=False)


def test_a_single_wall_twists_but_has_no_modulus_about_its_own_line():
    assert answers("", path([0, 30j], 2), "J S_x") == pytest.approx({"J": 80, "S_x": 300})
    assert "lies on the y axis" in refusal(problem("", path([0, 30j], 2), "S_y"))
