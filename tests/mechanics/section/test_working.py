"""What the page says and draws."""

import pytest

from mathsolve.document.blocks import Figure, Table
from mathsolve.document.prose import plain_text
from mathsolve.document.scene import Label
from mathsolve.drawing import collisions
from mathsolve.mechanics.section import KIND
from tests.mechanics.section.samples import SAMPLES, problem
from tests.support import markdown, solved, values


def page(name, names):
    return markdown(problem(*SAMPLES[name][:2], names))


def scenes(blocks):
    return [scene for block in blocks if isinstance(block, Figure) for scene in block.scenes]


def test_the_starter_solves():
    assert values(KIND.starter)["y_bar"] == pytest.approx((2000 * 50 + 2400 * 110) / 4400)


def test_a_circle_goes_straight_to_its_least_moment():
    text = page("circle", "I_min")
    assert r"I_{\mathrm{min}} = \frac{\pi d^4}{64}" in text
    assert "I_x" not in text


def test_a_rectangle_says_which_axis_is_weak():
    assert "the $y$ axis is the weak one" in page("rectangle", "I_min")
    assert "I_y" not in page("rectangle", "I_x")


def test_only_the_needed_values_of_a_rolled_shape_are_quoted():
    text = page("wide flange", "I_x")
    assert "AISC table for the W10×22" in text
    assert "6.49" not in text


def test_tables_hold_only_the_needed_columns():
    working = solved(problem(*SAMPLES["tee"][:2], "I_x")).working
    first, second = (
        [plain_text(cell).split()[0] for cell in t.head] for t in working if isinstance(t, Table)
    )
    assert first == ["Part", "A_i", "y_i", "A_i*y_i"]
    assert second == ["Part", "I_bar_x", "A_i", "d_y", "A_i*d_y^2"]


def test_symmetry_is_used_and_said():
    assert "by symmetry" in page("tee", "x_bar")
    assert "by symmetry" in page("star", "y_bar")
    assert "axis of symmetry" in page("tee", "I_xy")
    assert "symmetry" not in page("angle by vertices", "I_min")


@pytest.mark.parametrize("name", SAMPLES)
def test_figures_are_legible(name):
    solution = solved(problem(*SAMPLES[name]))
    assert len(scenes(solution.statement)) == 1
    for scene in scenes(solution.statement + solution.working):
        assert collisions(scene) == []
        assert scene.width < 260
    assert not solution.warnings


@pytest.mark.parametrize(
    ("name", "dimensions"),
    [
        ("tee", ["100 mm", "120 mm", "20 mm", "20 mm"]),
        ("symbolic girder", ["b", "h", "t", "t"]),
        ("channels", ["6 in"]),
    ],
)
def test_each_dimension_is_given_once(name, dimensions):
    (scene,) = scenes(solved(problem(*SAMPLES[name])).statement)
    labels = [plain_text(item.text) for item in scene.items if isinstance(item, Label)]
    assert (
        sorted(each for each in labels if each not in ("x", "y", "O") and each[0] not in "(C") == dimensions
    )


def test_a_spacing_is_solved_for_once_and_after_its_law():
    text = markdown(
        problem("s: symbol(in)", SAMPLES["channels"][1], "s", "  - solve: I_y = I_x\n    for: s\n")
    )
    assert text.count("\ns = ") == 1
    assert text.index("parallel-axis") < text.index("\ns = ")


@pytest.mark.parametrize(
    "section",
    [
        "{shape: tube, d: b, d_i: t}",
        "{shape: box, b: b, h: b, t: t}",
        "{parts: [{shape: rectangle, b: b, h: b}, {shape: circle, d: t, hole: true}]}",
        "{shape: polygon, vertices: [[0, 0], [b, 0], [b, t], [t, t], [t, b], [0, b]]}",
    ],
)
def test_an_inner_edge_is_never_a_candidate_for_the_farthest_fibre(section):
    text = markdown(problem("b: symbol(mm), t: symbol(mm)", section, "S_x"))
    fibres = [line for line in text.splitlines() if line.startswith("c_") and "c_y = \\max(c_" not in line]
    assert fibres
    assert not any("\\max" in line or "\\min" in line for line in fibres)


def symbolic(section, find, assume=""):
    given = "given: {b: symbol(mm), h: symbol(mm), t: symbol(mm)}"
    return markdown(
        f"{given}\nassume: [{assume}]\nsteps:\n  - section: {section}\nfind: {{{find}: symbolic}}"
    )


def test_the_sides_of_a_symbolic_box_tell_its_weak_axis():
    text = symbolic("{shape: box, b: b, h: h, t: t}", "I_min", "b < h")
    assert "the $y$ axis is the weak one" in text
    assert "2t - " not in text


def test_a_symbolic_result_is_left_simplified():
    bored = "{parts: [{shape: rectangle, b: b, h: b}, {shape: circle, d: b/2, hole: true}]}"
    assert r"\frac{(256 - 3\pi)b^4}{3072}" in symbolic(bored, "I_y")
    assert r"\frac{\sqrt{b^2 + h^2}}{4}" in symbolic("{shape: tube, d: b, d_i: h}", "r_x")


def test_a_sine_in_a_table_is_worked_out():
    section = (
        "{parts: [{shape: rectangle, b: a*sin(25 deg), h: a},"
        " {shape: rectangle, b: a, h: 9 mm, at: [0, a/2 + 4.5 mm]}]}"
    )
    assert "(0.4226)" in markdown(problem("a: 50 mm", section, "y_bar"))


ZED = (
    "{parts: [{shape: rectangle, b: 10 mm, h: 100 mm, at: [0, 0]},"
    " {shape: rectangle, b: 50 mm, h: 10 mm, at: [-30 mm, 45 mm]},"
    " {shape: rectangle, b: 50 mm, h: 10 mm, at: [30 mm, -45 mm]}]}"
)


def test_the_product_of_inertia_shares_a_table_and_mohrs_circle_is_worked_once():
    text = problem("", ZED, "I_min I_max")
    assert sum(isinstance(block, Table) for block in solved(text).working) == 2
    page = markdown(text)
    assert r"I_{\mathrm{max}} = I_{\mathrm{avg}} + R" in page
    assert page.count("measured from the centroidal $x$ axis") == 1
    assert page.count("50(10) = 500") == 2


@pytest.mark.parametrize("names", ["I_xy", "I_y I_xy", "I_x I_xy", "I_y"])
def test_each_distance_in_a_table_is_explained_and_the_areas_are_worked(names):
    page = markdown(problem("", ZED, names))
    for distance in ("$d_x$", "$d_y$"):
        assert (f"| {distance}" in page) == (f"{distance} measured from" in page)
    assert "50(10) = 500" in page
    assert ("I_y" in names) == ("hb^3/12" in page)


def test_a_made_up_statement_asks_for_the_second_moment_of_area():
    assert "Find the second moment of area $I_x$" in page("circle", "I_x")
