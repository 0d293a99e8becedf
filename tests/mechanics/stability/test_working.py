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


def test_hinged_bars_find_one_unknown_at_a_time():
    text = markdown(HINGED)
    assert in_order(
        text, "Free body $BC$", r"C_x = \frac{P\delta}{L}", "Whole system", r"(kL - 2P)\delta = 0"
    )
    assert "The reaction $C_x$ is taken in the sense drawn." in text
    assert text.count(r"\sum") == 2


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
    assert sums[1] == "(k*delta)*L - C_x*(2*L) = 0"  # Counter-clockwise about A, which is below both.
    (whole,) = (scene for scene in scenes(solution) if scene.alt.startswith("Whole system"))
    arrows = [each for each in whole.items if isinstance(each, Arrow) and each.style == "reaction"]

    def rightward(name):
        label = next(
            each for each in whole.items if isinstance(each, Label) and plain_text(each.text) == name
        )
        arrow = min(arrows, key=lambda each: min(abs(end - label.at) for end in each.points))
        return (arrow.points[-1] - arrow.points[0]).real

    assert rightward("k*delta") < 0 < rightward("C_x")


@pytest.mark.parametrize("name", FORMULAS)
def test_figures_are_legible(name):
    drawn = scenes(solved(FORMULAS[name][0]))
    assert len(drawn) >= 3
    assert [(scene.alt, collisions(scene)) for scene in drawn if collisions(scene) or not scene.alt] == []


def free_body_labels(text):
    figures = (block for block in solved(text).working if isinstance(block, Figure))
    scenes = [scene for figure in figures for scene in figure.scenes][1:]
    return [{plain_text(each.text) for each in scene.items if isinstance(each, Label)} for scene in scenes]


def test_a_free_body_shows_the_arms_of_its_moments():
    assert {"L*cos(theta)", "L*sin(theta)"} <= free_body_labels(problem())[0]
    assert all({"L", "delta"} <= each for each in free_body_labels(HINGED))
