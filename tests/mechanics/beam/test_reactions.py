"""How a beam's reactions are worked and answered: symmetry, senses and names."""

import random

import pytest

from tests.mechanics.beam import problems as p
from tests.mechanics.beam.random_beams import Elements, Spec, everything, mirrored, problem_text, random_spec
from tests.support import assert_same_formula, markdown, solved, values

THREE_SPANS = "points: {A: 0, B: L, C: 2*L, D: 3*L}, supports: {A: pin, B: roller, C: roller, D: roller}"


def symmetric_spec(seed):
    """A random beam joined to its mirror image, at its right end or across a further span."""
    half, between = random_spec(seed), random.Random(seed).choice((0, 3))
    length = 2 * half.length + between
    image = {name: name if 2 * at == length else f"{name}2" for name, at in half.points.items()}
    points = half.points | {image[name]: length - at for name, at in reversed(half.points.items())}
    supports, settlements = (
        each | {image[name]: value for name, value in each.items()}
        for each in (half.supports, half.settlements)
    )
    loads = half.loads + mirrored(Spec(points, {}, (), half.loads, {})).loads
    return Spec(points, supports, (), loads, settlements)


@pytest.mark.parametrize("seed", range(16))
def test_symmetric_beams_agree_with_finite_elements(seed):
    spec = symmetric_spec(seed)
    expected = Elements(spec).answers()
    find = {name: unit for name, unit in everything(spec).items() if not name.startswith(("v_", "V_"))}
    for name, value in values(problem_text(spec, find)).items():
        slack = 1e-3 * expected["M_peak"] if name.endswith(("max", "min", "peak")) else 0
        assert value == pytest.approx(expected[name], rel=1e-7, abs=slack + 1e-8), name


def test_half_of_a_symmetric_continuous_beam_is_worked():
    text = p.problem(THREE_SPANS, "{distributed: w, from: A, to: D}", "C_y: kN, D_y: kN")
    assert values(text) == pytest.approx({"C_y": 1.1 * 60, "D_y": 0.4 * 60})
    page = markdown(text)
    assert "By symmetry" in page
    assert "M_C" not in page.replace(r"\sum M_C", "")
    assert "Free body $CD$" not in page


def test_a_symmetric_simple_beam_needs_one_equation_and_no_free_body():
    text = p.problem(p.SIMPLE, p.UNIFORM, "A_y: symbolic", p.SYMBOLS)
    assert "2A_y - wL = 0" in markdown(text)
    assert not any(
        "Free-body" in s.alt for block in solved(text).working for s in getattr(block, "scenes", ())
    )


def test_a_load_that_happens_to_be_central_makes_no_symmetry():
    text = p.problem(p.SIMPLE, p.AT_A, "A_y: kN", p.numbers(a="3 m"))
    assert_same_formula(solved(text).answers[0], "P*(L - a)/L")


def test_reactions_are_asked_in_words_and_answered_with_their_senses():
    page = markdown(p.problem(p.OVERHANG, "{force: P, at: D}", "A_y: kN, B_y: kN"))
    assert "the vertical reaction $A_y$" in markdown(p.problem(p.OVERHANG, "{force: P, at: D}", "A_y: kN"))
    assert r"6.667\ \mathrm{kN}\ {\downarrow}" in page
    assert r"26.67\ \mathrm{kN}\ {\uparrow}" in page
