import pytest

from tests.mechanics.section.samples import answers, problem
from tests.support import refusal, solved

PLATE = "{shape: rectangle, b: 100 mm, h: 40 mm}"


def parts(*items):
    return "\n      parts:" + "".join(f"\n        - {item}" for item in items)


def hole(d, x):
    return f"{{shape: circle, d: {d} mm, at: [{x} mm, 0], hole: true}}"


def polygon(*points):
    return f"{{shape: polygon, vertices: [{', '.join(f'[{x} mm, {y} mm]' for x, y in points)}]}}"


@pytest.mark.parametrize(
    ("section", "line", "cause"),
    [
        ("{shape: tube, d: 40 mm, t: 20 mm}", 3, "wall is too thick"),
        ("{shape: box, b: 90 mm, h: 30 mm, t: 16 mm}", 3, "wall is too thick"),
        ("{shape: tube, d: 40 mm, d_i: 45 mm}", 3, "inside diameter must be less"),
        ("{shape: tube, d: 40 mm}", 3, "one of t and d_i"),
        ("{shape: rectangle, b: -4 mm, h: 3 mm}", 3, "b must be positive"),
        ("{shape: rectangle, b: 4 kN, h: 3 mm}", 3, "should be a length"),
        ("{shape: rectangle, b: 4 mm}", 3, "needs the key 'h'"),
        ("{shape: circle, d: 4 mm, t: 1 mm}", 3, "circle has no 't'"),
        ("{shape: circle, d: 4 mm, catalog: W10x22}", 3, "circle has no 'catalog'"),
        ("{b: 4 mm, h: 4 mm}", 3, "needs a shape"),
        ("{shape: rectangle, b: 4 mm, h: 3 mm, rotate: 90}", 3, "more than a full turn"),
        ("{shape: circle, d: 4 mm, hole: true}", 3, "only holes"),
        ("{parts: []}", 3, "1 to 200 parts"),
        (f"{{parts: [{PLATE}], d: 4 mm}}", 3, "cannot stand beside parts"),
        ("{A: 5 mm^2, I_x: 4 mm^4, I_y: 9 mm^4, I_xy: -7 mm^4}", 3, "no area has these second moments"),
        (polygon((0, 0), (9, 9), (9, 0), (0, 7)), 3, "crosses itself"),
        (polygon((0, 0), (4, 4), (9, 9), (9, 0), (4, 4), (0, 7)), 3, "crosses itself"),
        (polygon((0, 0), (1, 1), (3, 3)), 3, "no area"),
        (polygon((0, 0), (1, 1)), 3, "3 to 200 vertices"),
        (parts(PLATE, hole(20, 45)), 6, "part 2 is a hole, but it reaches outside"),
        (parts(PLATE, hole(20, 200)), 6, "reaches outside"),
        (parts(PLATE, hole(20, 0), hole(20, 15)), 7, "parts 2 and 3 overlap"),
        (parts("{shape: tube, d: 50 mm, t: 5 mm}", hole(10, 0)), 6, "reaches outside"),
        (parts(PLATE, "{shape: rectangle, b: 10 mm, h: 90 mm, at: [0, 60 mm]}"), 6, "parts 1 and 2 overlap"),
        (parts(PLATE, "{shape: rectangle, b: 100 mm, h: 40 mm, hole: true}"), 6, "as much as there is"),
        (parts("{A: 50 mm^2, I_x: 900 mm^4, I_y: 900 mm^4}", hole(20, 0)), 6, "as much as there is"),
    ],
)
def test_refusals(section, line, cause):
    message = refusal(problem("", section, "A"))
    assert message.startswith(f"problem.yaml:{line}:")
    assert cause in message


@pytest.mark.parametrize(
    ("section", "name", "cause"),
    [
        (parts(PLATE, hole(20, 0)), "J", "a section made of parts"),
        ("{catalog: W10x22}", "J", "no torsion constant J for the W10×22"),
        ("{shape: polygon, vertices: [[0, 0], [5 mm, 0], [0, 5 mm]]}", "J", "this polygon"),
        ("{A: 5 mm^2, I_x: 4 mm^4, I_y: 9 mm^4}", "J", "tabulated values"),
        ("{A: 5 mm^2, I_x: 4 mm^4, I_y: 9 mm^4}", "S_x", "no outline"),
    ],
)
def test_an_output_that_does_not_exist_says_why(section, name, cause):
    assert cause in refusal(problem("", section, name))


def test_parts_may_touch():
    section = parts(PLATE, hole(40, 30), hole(20, 0), "{shape: circle, d: 10 mm, at: [0, 25 mm]}")
    assert answers("", section, "A")["A"] == pytest.approx(4000 - 3.14159265 * (400 + 100 - 25))


def test_parts_that_overlap_for_every_value_of_their_symbol_are_refused():
    section = parts("{shape: rectangle, b: a, h: a}", "{shape: rectangle, b: a, h: a, at: [a/2, 0]}")
    assert "overlap" in refusal(problem("a: symbol(mm)", section, "A"))


def test_geometry_is_checked_once_it_is_solved_for():
    section = parts(PLATE, "{shape: circle, d: d, hole: true}")
    steps = "  - solve: A = 2000 mm^2\n    for: d\n"
    assert "reaches outside" in refusal(problem("d: symbol(mm)", section, "d", steps))


def test_a_clash_of_rolled_shapes_is_only_a_warning():
    section = parts("{catalog: L4x4x1/2, at: [1.18 in, 0]}", "{catalog: L4x4x1/2, at: [-1.18 in, 0]}")
    (warning,) = solved(problem("", section, "I_x")).warnings
    assert "parts 1 and 2 overlap" in warning
