"""`style` and `figures`: the page changes, and the answers do not."""

import re

import pytest
from PIL import Image as Picture

from mathsolve.course.book_file import load_contents
from mathsolve.document.blocks import Figure, Image
from mathsolve.document.prose import plain_text
from mathsolve.document.scene import Label
from mathsolve.problem.reader import load_problem
from mathsolve.render.data import solution_data
from mathsolve.render.figures.svg import svg
from mathsolve.render.figures.tikz import tikz
from mathsolve.render.output import render
from mathsolve.render.restyling import restyled
from mathsolve.solver import solve
from tests.support import markdown, refusal, solved

# M = wL²/8 = 25 kN·m, I = bh³/12 = 53.33e6 mm⁴, and 5wL⁴/384EI = 3.906 mm.
BEAM = """title: Joist
statement: A joist carries {{w}}. It cost $1.50.
given: {L: 4 m, w: 12.5 kN/m, E: 200 GPa}
steps:
  - section: {shape: rectangle, b: 80 mm, h: 200 mm}
  - beam: {points: {A: 0, B: L}, supports: {A: pin, B: roller}, EI: E*I_x,
      loads: [{distributed: w, from: A, to: B}]}
find: {M_max: kN*m, v_C: {value: v(L/2), unit: mm}}
"""


def scenes(solution):
    blocks = (*solution.statement, *solution.working)
    return [scene for block in blocks if isinstance(block, Figure) for scene in block.scenes]


@pytest.mark.parametrize(
    ("style", "shown", "gone"),
    [
        ("symbols: {v: y}", ["y_C", "d^2y"], ["v_C", "v("]),
        (r"symbols: {L: '\ell', v_C: delta}", [r"\ell", r"\delta"], ["L", "v_C"]),
        ("decimal: comma", ["12{,}5", "3{,}906", "1.50"], ["12.5", "3.906"]),
        ("powers: scientific", [r"5.333\times10^"], ["53.33"]),
    ],
)
def test_the_page_follows_the_style(style, shown, gone):
    page = markdown(f"{BEAM}style: {{{style}}}")
    assert [each for each in shown if each not in page] == []
    assert [each for each in gone if each in page] == []
    assert solution_data(solved(f"{BEAM}style: {{{style}}}")) == solution_data(solved(BEAM))


def test_decimal_commas_in_a_list_are_parted_by_semicolons():
    text = "given: {P: 'normal(7.5 kN, 0.5 kN)'}\nfind: {Q: {value: 2*P, unit: kN}}\nstyle: {decimal: comma}"
    assert r"N(7{,}5;\ 0{,}5^2)" in markdown(text)


def test_american_spelling_spares_the_authors_words():
    text = (
        "statement: Find the fibre.\nsteps: [{section: {shape: tube, d: 2 in, t: 0.1 in}}]\nfind: {S_x: in^3}"
    )
    assert markdown(text).count("fibre") > 1
    page = markdown(text + "\nstyle: {spelling: us}")
    assert (page.count("fibre"), "fiber" in page) == (1, True)


@pytest.mark.parametrize(("draw", "pattern"), [(svg, r'="#(\w{6})"'), (tikz, r"\{HTML\}\{(\w{6})\}")])
def test_figures_for_a_photocopier_are_grey(draw, pattern):
    def colours(text):
        return re.findall(pattern, "".join(map(draw, scenes(restyled(solved(text))))))

    def is_grey(code):
        return code[:2] == code[2:4] == code[4:]

    assert not all(map(is_grey, colours(BEAM)))
    assert all(map(is_grey, colours(BEAM + "style: {colour: false}")))


@pytest.mark.parametrize(("side", "below"), [("compression-side", False), ("tension-side", True)])
def test_a_sagging_moment_is_drawn_on_the_side_that_is_asked_for(side, below):
    diagram = next(s for s in scenes(solved(f"{BEAM}style: {{moment: {side}}}")) if "diagram" in s.alt)
    labels = [(plain_text(each.text), each.at.imag) for each in diagram.items if isinstance(each, Label)]
    peak, axis = (min(y for text, y in labels if text == wanted) for wanted in ("25", "x"))
    assert (peak < axis) == below


def test_a_book_sets_the_style_of_its_problems(tmp_path):
    (tmp_path / "joist.yaml").write_text(BEAM + "style: {decimal: point, symbols: {w: q, v: u}}")
    (tmp_path / "book.yaml").write_text("style: {decimal: comma, symbols: {v: y}}")
    page = render(solve(load_contents(tmp_path).items[0].load()), "md").data.decode()
    assert all(each in page for each in ("12{,}5", "y_C", "q = "))


@pytest.mark.parametrize(
    ("style", "cause"),
    [("decimal: dot", "comma"), ("colours: false", "colour"), (r"symbols: {v: '\input{x}'}", "input")],
)
def test_refusals(style, cause):
    assert cause in refusal(f"{BEAM}style: {{{style}}}")


def test_one_drawing_is_left_out_or_replaced_and_the_others_stay(tmp_path):
    Picture.new("RGB", (60, 40)).save(tmp_path / "mine.png")
    (tmp_path / "joist.yaml").write_text(BEAM + "figures: {1: none, diagram of its shear: mine.png}")
    solution, before = solve(load_problem(tmp_path / "joist.yaml")), scenes(solved(BEAM))
    assert scenes(solution) == [each for each in before[1:] if "diagram of its shear" not in each.alt]
    assert [each.path.name for each in solution.working if isinstance(each, Image)] == ["mine.png"]
    assert solution.images == [tmp_path / "mine.png"]


def test_a_drawing_that_does_not_exist_is_warned_of_with_those_that_do():
    (warning,) = solved(BEAM + "figures: {99: none}").warnings
    assert warning.startswith("problem.yaml:9: no drawing is '99'. The drawings are: (1) The cross-section")


def test_a_probability_is_scientific():
    text = "given: {R: 'normal(9, 1)'}\nsteps: [reliability: {margin: R - 5}]\nfind: {p_f: 1}"
    assert r"3.167\times10^{-5}" in markdown(text)  # Φ(−4)
