"""Section properties against closed forms, and against quadrature over triangles."""

import cmath
import math
import random
from itertools import pairwise

import numpy as np
import pytest

from tests.mechanics.section.samples import SAMPLES, answers, problem
from tests.support import assert_same_formula, solved, values

ALL = "A x_bar y_bar I_x I_y I_xy I_min I_max theta_p r_x r_y r_min S_x S_y"


def by_quadrature(solids, holes=()):
    """The midpoints of a triangle's sides integrate any quadratic exactly. Polygons are lists of complex."""
    nodes, weights = [], []
    for sign, polygon in [*((1, each) for each in solids), *((-1, each) for each in holes)]:
        fan = [(polygon[0], b, c) for b, c in pairwise(polygon[1:])]
        areas = [((b - a).conjugate() * (c - a)).imag / 2 for a, b, c in fan]
        for (a, b, c), area in zip(fan, areas, strict=True):
            nodes += [(a + b) / 2, (b + c) / 2, (c + a) / 2]
            weights += [sign * math.copysign(1, sum(areas)) * area / 3] * 3
    z, weight = np.array(nodes), np.array(weights)
    area = weight.sum()
    centre = (weight * z).sum() / area
    x, y = (z - centre).real, (z - centre).imag
    i_x, i_y, i_xy = (weight * y * y).sum(), (weight * x * x).sum(), (weight * x * y).sum()
    (least, most), axes = np.linalg.eigh([[i_x, -i_xy], [-i_xy, i_y]])
    corners = np.array([point for polygon in solids for point in polygon]) - centre
    angle = math.degrees(math.atan2(axes[1, 1], axes[0, 1]))
    results = (
        *(area, centre.real, centre.imag, i_x, i_y, i_xy, least, most, 90 - (90 - round(angle, 9)) % 180),
        *(math.sqrt(each / area) for each in (i_x, i_y, least)),
        *(i_x / abs(corners.imag).max(), i_y / abs(corners.real).max()),
    )
    return dict(zip(ALL.split(), results, strict=True))


def polygon(points, more=""):
    vertices = ", ".join(f"[{each.real:.6f} mm, {each.imag:.6f} mm]" for each in map(complex, points))
    return f"{{shape: polygon, vertices: [{vertices}]{more}}}"


def rectangle(b, h, at=0, degrees=0):
    turn = cmath.rect(1, math.radians(degrees))
    return [at + turn * complex(i * b, j * h) / 2 for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))]


def assert_agrees(section, solids, holes=()):
    assert answers("", section, ALL) == pytest.approx(by_quadrature(solids, holes), rel=1e-7, abs=1e-5)


POLYGONS = {
    "angle": [0, 60, 60 + 10j, 10 + 10j, 10 + 100j, 100j],
    "zed": [-40, 5, 5 + 90j, 40 + 90j, 40 + 100j, -5 + 100j, -5 + 10j, -40 + 10j],
    "channel": [0, 90, 90 + 50j, 80 + 50j, 80 + 10j, 10 + 10j, 10 + 40j, 40j],
    "closed again, with a point on a side": [0, 20, 50, 50 + 30j, 30j, 0],
    "right triangle": [0, 30, 50j],
    "apex over the right end": [0, 30, 30 + 50j],
    "isosceles": [0, 30, 15 + 50j],
    "obtuse": [5, 30, 70 + 50j],
    "scalene": [1 + 2j, 30 + 9j, 11 + 50j],
    "symmetric trapezium": [0, 80, 60 + 30j, 20 + 30j],
    "parallelogram": [0, 50, 70 + 30j, 20 + 30j],
}


@pytest.mark.parametrize("name", POLYGONS)
@pytest.mark.parametrize(
    "change", [lambda z: z, lambda z: 1j * z + 7, lambda z: z.conjugate(), lambda z: -1j * z]
)
def test_polygons_in_any_position_and_direction(name, change):
    points = [change(complex(each)) for each in POLYGONS[name]]
    assert_agrees(polygon(points), [points])


@pytest.mark.parametrize("seed", range(6))
def test_random_polygons_with_a_hole(seed):
    draw = random.Random(seed)
    count = draw.randint(5, 9)
    star = [
        cmath.rect(draw.uniform(40, 90), 2 * math.pi * (k + draw.random() / 3) / count) for k in range(count)
    ]
    star = [complex(round(each.real), round(each.imag)) for each in star]
    hole = [1 + 2j, 12 - 3j, 5 + 11j, -6 + 7j]
    assert_agrees(f"{{parts: [{polygon(star)}, {polygon(hole, ', hole: true')}]}}", [star], [hole])


@pytest.mark.parametrize("seed", range(8))
def test_random_turned_rectangles(seed):
    draw = random.Random(seed)
    parts, outlines = [], []
    for index in range(draw.randint(1, 4)):
        b, h, y, degrees = *draw.sample(range(5, 60), 3), draw.choice([0, 90, 180, -90, 30, -70])
        x = 100 * index
        parts.append(
            f"{{shape: rectangle, b: {b} mm, h: {h} mm, at: [{x} mm, {y} mm], rotate: {degrees} deg}}"
        )
        outlines.append(rectangle(b, h, complex(x, y), degrees))
    assert_agrees(f"{{parts: [{', '.join(parts)}]}}", outlines)


@pytest.mark.parametrize("name", ["angle", "right triangle", "scalene"])
@pytest.mark.parametrize("degrees", [0, 90, 25])
def test_a_polygon_is_mirrored_and_then_turned_about_its_centroid(name, degrees):
    points = [complex(each) for each in POLYGONS[name]]
    own = by_quadrature([points])
    centre = complex(own["x_bar"], own["y_bar"])
    moved = [centre + (each - centre).conjugate() * cmath.rect(1, math.radians(degrees)) for each in points]
    assert_agrees(polygon(points, f", mirror: x, rotate: {degrees} deg"), [moved])


def test_a_box_is_a_rectangle_less_its_hollow():
    assert_agrees("{shape: box, b: 100 mm, h: 150 mm, t: 8 mm}", [rectangle(100, 150)], [rectangle(84, 134)])


def test_a_hole_along_a_whole_edge_moves_the_farthest_fibre():
    cut = "{shape: rectangle, b: 40 mm, h: 10 mm, at: [0, 45 mm], hole: true}"
    assert_agrees(f"{{parts: [{{shape: rectangle, b: 40 mm, h: 100 mm}}, {cut}]}}", [rectangle(40, 90, -5j)])


@pytest.mark.parametrize(
    ("section", "inside"),
    [
        ("{shape: circle, d: 80 mm}", 0),
        ("{shape: tube, d: 80 mm, t: 5 mm}", 35),
        ("{shape: tube, d: 8 cm, d_i: 70 mm, rotate: 10 deg}", 35),
        ("{parts: [{shape: circle, d: 80 mm}, {shape: circle, d: 70 mm, hole: true}]}", 35),
        ("{parts: [{shape: tube, d: 80 mm, t: 5 mm}, {shape: circle, d: 70 mm}]}", 0),
    ],
)
def test_round_sections(section, inside):
    area, second = math.pi * (40**2 - inside**2), math.pi * (40**4 - inside**4) / 4
    radius = math.sqrt(second / area)
    expected = (
        area,
        0,
        0,
        second,
        second,
        0,
        second,
        second,
        0,
        *[radius] * 3,
        *[second / 40] * 2,
        2 * second,
    )
    assert list(answers("", section, ALL + " J").values()) == pytest.approx(expected)


def test_a_tabulated_part_is_turned_like_the_shape_that_it_stands_for():
    points = [complex(each) for each in POLYGONS["angle"]]
    own = by_quadrature([points])
    table = f"A: {own['A']} mm^2, " + ", ".join(
        f"{name}: {own[name]} mm^4" for name in ("I_x", "I_y", "I_xy")
    )
    expected = by_quadrature([[-each.conjugate() * cmath.rect(1, math.radians(40)) for each in points]])
    found = answers("", f"{{{table}, mirror: y, rotate: 40 deg}}", "I_x I_y I_xy I_min theta_p")
    assert found == pytest.approx({name: expected[name] for name in found})


def test_symbolic_girder():
    area, i_x, i_y, s_x = solved(problem(*SAMPLES["symbolic girder"])).answers
    second = "(b*(h + 2*t)**3 - (b - t)*h**3)/12"
    assert_same_formula(area, "2*b*t + h*t")
    assert_same_formula(i_x, second)
    assert_same_formula(i_y, "(2*t*b**3 + h*t**3)/12")
    assert_same_formula(s_x, f"{second}/(h/2 + t)")


def test_symbolic_trapezium():
    givens = "a: symbol(mm), b: symbol(mm), h: symbol(mm)"
    section = "{shape: polygon, vertices: [[-b/2, 0], [b/2, 0], [a/2, h], [-a/2, h]]}"
    y_bar, i_x = solved(problem(givens, section, "y_bar I_x")).answers
    assert_same_formula(y_bar, "h*(2*a + b)/(3*(a + b))")
    assert_same_formula(i_x, "h**3*(a**2 + 4*a*b + b**2)/(36*(a + b))")


def test_dimensions_that_merely_happen_to_be_equal_stay_apart_in_the_formula():
    parts = "{parts: [{shape: circle, d: d_1, at: [-a, 0]}, {shape: circle, d: d_2, at: [a, 0]}]}"
    (x_bar,) = solved(problem("d_1: 10 mm, d_2: 10 mm, a: 30 mm", parts, "x_bar")).answers
    assert x_bar.value == 0
    assert_same_formula(x_bar, "a*(d_2**2 - d_1**2)/(d_1**2 + d_2**2)")


def test_the_spacing_that_makes_two_channels_equally_stiff():
    section = SAMPLES["channels"][1]
    found = answers("s: symbol(in)", section, "s I_min", "  - solve: I_x = I_y\n    for: s\n")
    assert found == pytest.approx({"s": 2 * math.sqrt((78.9 - 2.80) / 5.87), "I_min": 2 * 78.9})


def test_a_wall_is_solved_for_within_the_tube():
    steps = "  - solve: I_min = 1e6 mm^4\n    for: w\n"
    found = answers("w: symbol(mm)", "{shape: tube, d: 80 mm, t: w}", "w", steps)
    assert found["w"] == pytest.approx((80 - (80**4 - 64e6 / math.pi) ** 0.25) / 2)


def test_a_flange_is_solved_for_to_place_the_centroid():
    givens = "b: symbol(mm), h: 100 mm, t: 20 mm"
    found = answers(givens, SAMPLES["tee"][1], "b S_x", "  - solve: y_bar = 90 mm\n    for: b\n")
    expected = by_quadrature([rectangle(20, 100, 50j), rectangle(200, 20, 110j)])
    assert found == pytest.approx({"b": 200, "S_x": expected["S_x"]})


def test_a_section_without_units():
    text = """
        steps:
          - section:
              parts:
                - {shape: rectangle, b: 2, h: 10, at: [0, 5]}
                - {shape: rectangle, b: 12, h: 2, at: [0, 11]}
        find: {x_bar: 1, I_x: 1, S_x: 1}
    """
    expected = by_quadrature([rectangle(2, 10, 5j), rectangle(12, 2, 11j)])
    assert values(text) == pytest.approx({name: expected[name] for name in ("x_bar", "I_x", "S_x")})
