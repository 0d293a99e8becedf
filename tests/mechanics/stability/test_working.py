from itertools import pairwise

import pytest

from mathsolve.document.blocks import Equation, Figure, Table
from mathsolve.document.prose import plain_text
from mathsolve.document.scene import Arrow, Label
from mathsolve.drawing import collisions
from mathsolve.maths.plain import plain
from tests.mechanics.stability.models import PORTAL, TWO_BARS, lateral, problem
from tests.mechanics.stability.test_critical_loads import FORMULAS
from tests.support import markdown, solved

HINGED = problem(TWO_BARS, supports="A: pin, C: wall-roller")


def in_order(text, *parts):
    places = [text.index(part) for part in parts]
    return places == sorted(places)


def scenes(solution):
    blocks = (*solution.statement, *solution.working)
    return [scene for block in blocks if isinstance(block, Figure) for scene in block.scenes]


def test_a_single_bar_has_its_exact_equation_first():
    text = markdown(problem())
    assert in_order(text, r"\sum M_A", r"L\cos\theta", r"\sin\theta \approx \theta", r"(kL^2 - PL)\theta = 0")


def test_a_spring_between_two_bars_is_set_against_their_reactions():
    text = markdown(HINGED)
    assert in_order(
        text,
        "gives $A_y = P$ before buckling",
        "Free body $BC$",
        r"C_x = \frac{P\delta}{L}",
        "Free body $AB$",
        r"A_x = \frac{P\delta}{L}",
        "Whole system",
        r"\sum F_x",
        r"\left(\frac{2P}{L} - k\right)\delta = 0",
    )
    assert text.count(r"\sum") == 3


def test_a_rotational_spring_takes_moments_of_the_whole():
    text = markdown(problem(TWO_BARS, supports="A: pin, C: wall-roller", springs="{at: A, rotational: K}"))
    assert in_order(text, "Free body $BC$", "Whole system", r"\sum M_A")
    assert text.count(r"\sum") == 2


def drawn_in_working(text):
    figures = (block for block in solved(text).working if isinstance(block, Figure))
    return [scene.alt.partition(" in the displaced")[0] for figure in figures for scene in figure.scenes]


def test_no_figure_repeats_what_the_free_bodies_show():
    assert drawn_in_working(problem()) == ["Free-body diagram of AB"]
    assert drawn_in_working(HINGED) == ["Free-body diagram of BC", "Free-body diagram of AB"]


def test_bars_that_no_free_body_shows_are_drawn_displaced():
    idle = problem(TWO_BARS, supports="A: fixed", springs="{at: C, k: k, direction: x}")
    first, second = drawn_in_working(idle)
    assert "from the dashed position" in first
    assert second == "Free-body diagram of BC"


@pytest.mark.parametrize("name", FORMULAS)
def test_each_free_body_stands_alone_before_its_equations(name):
    blocks = solved(FORMULAS[name][0]).working
    for figure, after in pairwise(blocks):
        if isinstance(figure, Figure) and "in the displaced position" in figure.scenes[0].alt:
            (scene,) = figure.scenes
            assert scene.width < 280  # The widest that leaves room for equations beside it.
            assert isinstance(after, Equation)
            assert after.label


def test_the_authors_names_are_not_reused():
    text = markdown(problem(given="L: 2 m, k: 3 kN/m, theta: 5 deg, P: symbol(kN)", find="P_cr: kN"))
    assert r"\sin\phi" in text
    assert r"\sin\theta" not in text


def test_a_design_problem_shows_the_equilibrium_before_it_solves():
    text = markdown(problem(PORTAL, "L: 2 m, a: 3 m, k: symbol(kN/m), P: symbol(kN)", "k: kN/m",
                            "- {solve: P_cr = 9 kN, for: k}"))  # fmt: skip
    assert in_order(text, "Forces before buckling", "bracket vanishes", r"9.000\ \mathrm{kN/m}")


def test_an_open_condition_is_stated_once():
    weight = "{force: P, at: B}, {distributed: W/L, from: A, to: B}"
    assert markdown(problem(springs="{at: A, rotational: K}", loads=weight)).count("> 0") == 1
    assert "provided that $kL - W > 0$" in markdown(problem(loads="{force: P + W, at: B}"))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (problem(TWO_BARS, springs=lateral(("B", "k"), ("C", "k"))), [["1", "-0.6180"], ["1", "1.618"]]),
        (FORMULAS["roots that cannot be ordered"][0], [["1", "2"], ["1", "0"]]),
    ],
)
def test_modes(text, expected):
    solution = solved(text)
    (table,) = (block for block in solution.working if isinstance(block, Table))
    assert sorted([plain_text(cell) for cell in row[2:]] for row in table.rows) == sorted(expected)
    assert sum("buckled in the proportions" in scene.alt for scene in scenes(solution)) == 2


def test_arrows_agree_with_the_equations():
    solution = solved(HINGED)
    sums = [
        plain(block.items[0]) for block in solution.working if isinstance(block, Equation) and block.label
    ]
    assert sums[1] == "A_x*L - P*delta = 0"  # Counter-clockwise about B, which is above A.
    assert sums[2] == "A_x - k*delta + C_x = 0"
    bar = next(scene for scene in scenes(solution) if scene.alt.startswith("Free-body diagram of AB"))
    arrows = [each for each in bar.items if isinstance(each, Arrow) and each.style == "reaction"]

    def rightward(name):
        label = next(each for each in bar.items if isinstance(each, Label) and plain_text(each.text) == name)
        arrow = min(arrows, key=lambda each: min(abs(end - label.at) for end in each.points))
        return (arrow.points[-1] - arrow.points[0]).real

    assert rightward("k*delta") < 0 < rightward("A_x")


@pytest.mark.parametrize("name", FORMULAS)
def test_figures_are_legible(name):
    drawn = scenes(solved(FORMULAS[name][0]))
    assert len(drawn) >= 2
    assert [(scene.alt, collisions(scene)) for scene in drawn if collisions(scene) or not scene.alt] == []


def free_body_labels(text):
    figures = (block for block in solved(text).working if isinstance(block, Figure))
    scenes = [scene for figure in figures for scene in figure.scenes]
    return [{plain_text(each.text) for each in scene.items if isinstance(each, Label)} for scene in scenes]


def test_a_free_body_shows_the_arms_of_its_moments():
    assert {"L*cos(theta)", "L*sin(theta)"} <= free_body_labels(problem())[0]
    assert all({"L", "delta"} <= each for each in free_body_labels(HINGED))
    assert all("delta" in each for each in free_body_labels(problem(PORTAL)))
