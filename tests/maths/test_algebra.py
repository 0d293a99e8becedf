import random

import pytest

from mathsolve.maths import algebra
from mathsolve.maths.evaluate import evaluate
from mathsolve.maths.expr import PI, Sym, call, lift, sqrt
from mathsolve.maths.functions import MathsError
from mathsolve.maths.gathering import separated
from mathsolve.maths.plain import plain
from mathsolve.maths.signs import possible_signs
from mathsolve.maths.timelimit import time_limit
from mathsolve.maths.units import FORCE, LENGTH, LINE_LOAD, SECOND_MOMENT, STRESS
from tests.maths.trees import SYMBOLS, random_point, random_tree

a, b, x = SYMBOLS
E, I, L = Sym("E", STRESS, True), Sym("I", SECOND_MOMENT, True), Sym("L", LENGTH, True)
P, w = Sym("P", FORCE, True), Sym("w", LINE_LOAD, True)


def defined_trees(seed, count=40):
    draw = random.Random(seed)
    while count:
        tree, point = random_tree(draw), random_point(draw)
        try:
            value = float(evaluate(tree, point.__getitem__))
        except MathsError:
            continue
        count -= 1
        yield tree, point, value


@pytest.mark.parametrize("seed", range(4))
def test_tidying_keeps_the_value(seed):
    for tree, point, value in defined_trees(seed):
        assert evaluate(algebra.tidy(tree), point.__getitem__) == pytest.approx(value, abs=1e-9), plain(tree)


def test_gathering_the_known_parts_keeps_the_value():
    for tree, point, value in defined_trees(11):
        template, lumps = separated(tree, frozenset({x}))
        assert not {a, b} & set(template.symbols)
        assert evaluate(template.subs(dict(lumps)), point.__getitem__) == pytest.approx(value, abs=1e-9)


def test_a_proved_sign_holds_wherever_the_assumption_does():
    draw, proved = random.Random(5), 0
    for _ in range(60):
        tree = random_tree(draw, 2) - random_tree(draw, 1)
        signs, _ = possible_signs(tree, ((b - a, True),))
        proved += len(signs) == 1
        for _ in range(10):
            point = random_point(draw)
            point[a], point[b] = sorted((point[a], point[b]))
            try:
                value = evaluate(tree, point.__getitem__)
            except MathsError:
                continue
            assert (value > 0) - (value < 0) in signs, plain(tree)
    assert proved >= 5


@pytest.mark.parametrize(
    ("expr", "facts", "signs", "used"),
    [
        (4 * b - a, [b - a], {1}, (0,)),
        (a - x, [b - a, x - b], {-1}, (0, 1)),
        (b**3 - a**3, [x - 1, b - a], {1}, (1,)),
        (sqrt(a**2 + b**2) - a, [], {1}, ()),
        (b - 2 * a, [b - a], {-1, 0, 1}, ()),
    ],
)
def test_signs_cite_only_the_facts_they_need(expr, facts, signs, used):
    assert possible_signs(expr, tuple((fact, True) for fact in facts)) == (signs, used)


@pytest.mark.parametrize(
    ("expr", "text"),
    [
        (L**4 * w / I / E * 5 / 384, "5*w*L^4/(384*E*I)"),
        (I * E / L**2 * PI**2, "pi^2*E*I/L^2"),
        (sqrt(PI**2 * E * I / (4 * P)), "pi/2*sqrt(E*I/P)"),
        (sqrt(L**2 / 3), "L/sqrt(3)"),
        (-(a - b) * 2 / x, "2*(b - a)/x"),
    ],
)
def test_results_come_in_a_textbooks_order(expr, text):
    assert plain(algebra.tidy(expr)) == text


def test_a_series_ascends():
    assert plain(algebra.series(call("cos", x), x, 6)) == "1 - x^2/2 + x^4/24"


def test_an_integral_with_no_elementary_form_is_refused():
    with pytest.raises(MathsError, match="closed form"):
        algebra.antiderivative(call("exp", -(x**2)), x)


def test_a_huge_exponent_is_refused_before_sympy_tries_it():
    with pytest.raises(MathsError, match="too large"):
        algebra.tidy((x + 1) ** lift(10**6) + x)


def test_endless_work_is_stopped():
    with pytest.raises(MathsError, match="took longer"), time_limit(0.01, "the loop"):
        while True:
            pass
