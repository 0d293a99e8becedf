"""The substituted line: its units, its figures, and its independence of how the givens were typed."""

import random

import pytest

from mathsolve.document.blocks import Equation
from mathsolve.maths.evaluate import evaluate
from mathsolve.maths.expr import Num, Rel
from mathsolve.maths.plain import plain
from tests.support import solved, values

# Each unit with its size in SI, from the definitions of the inch and the pound-force.
INCH, POUND = 0.0254, 4.4482216152605
UNITS = {
    "length": {"m": 1, "mm": 1e-3, "cm": 1e-2, "in": INCH, "ft": 12 * INCH},
    "force": {"N": 1, "kN": 1e3, "lb": POUND, "kip": 1e3 * POUND},
    "stress": {"MPa": 1e6, "GPa": 1e9, "psi": POUND / INCH**2, "ksi": 1e3 * POUND / INCH**2},
}
GIVENS = {"d": ("length", 0.06), "L": ("length", 2.5), "e": ("length", 0.004), "P": ("force", 3e4)}
GIVENS |= {"E": ("stress", 2e11), "S": ("stress", 2.5e8)}
STEPS = """
steps:
  - let: A = pi*d^2/4
  - let: I = pi*d^4/64
  - column: {E: E, I: I, A: A, length: L, load: P, eccentricity: e, c: d/2, yield: S}
  - let: U = P^2*L/(2*E*A)
find: {sigma_max: MPa, FS: 1, y_max: in, U: J}
"""


def typed_in(draw):
    def given(name, kind, value):
        unit = draw.choice(list(UNITS[kind]))
        return f"{name}: {value / UNITS[kind][unit]:.12g} {unit}"

    return "given: {" + ", ".join(given(name, *each) for name, each in GIVENS.items()) + "}" + STEPS


def chains(solution):
    items = (item for block in solution.working if isinstance(block, Equation) for item in block.items)
    return [item for item in items if isinstance(item, Rel)]


def line_of(text, name, **options):
    return next(plain(chain) for chain in chains(solved(text, **options)) if plain(chain.args[0]) == name)


@pytest.mark.parametrize("seed", range(25))
def test_answers_do_not_depend_on_the_units_typed(seed):
    assert values(typed_in(random.Random(seed))) == pytest.approx(
        values(typed_in(random.Random(99))), rel=1e-9
    )


@pytest.mark.parametrize("seed", range(25))
@pytest.mark.parametrize("units", ["", "si", "us"])
def test_a_calculator_that_ignores_units_gets_each_printed_result_but_for_its_prefix(seed, units):
    def bare(expr):
        return float(evaluate(expr.subs({n: Num(n.value) for n in expr.walk() if isinstance(n, Num)})))

    tried = 0
    for chain in chains(solved(typed_in(random.Random(seed)), units=units, figures=False)):
        worked = [k for k, link in enumerate(chain.args) if not link.symbols and not isinstance(link, Num)]
        for k in worked:
            result = chain.args[k + 1]
            prefixed = isinstance(result, Num) and str(result.unit) in (
                "kN",
                "MN",
                "kip",
                "ksi",
                "m",
                "mm",
                "MPa",
            )
            scales = (1, 1e3, 1e6, 1e-3, 1e-6) if prefixed else (1,)
            assert bare(chain.args[k]) in [pytest.approx(bare(result) * s, rel=2.5e-3) for s in scales], (
                plain(chain)
            )
            tried += 1
    assert tried >= 8


def test_operands_that_fit_together_stay_as_typed():
    text = "given: {b: 12 mm, d: 22 mm}\nfind: {I: {value: b*d^3/12, unit: mm^4}}"
    assert line_of(text, "I") == "I = b*d^3/12 = (12 mm)*(22 mm)^3/12 = 10.65e3 mm^4"


def test_each_line_keeps_its_own_system_unless_one_is_asked_for():
    text = "given: {P: 2 kip, A: 4 in^2, a: 1 m, b: 2 m, c: 3 m}\nfind: {s: {value: P/A, unit: ksi}}"
    assert line_of(text, "s") == "s = P/A = (2 kip)/(4 in^2) = 0.5000 ksi"
    assert "8896 N" in line_of(text, "s", units="si")


def test_a_difference_of_near_values_gets_more_figures():
    text = "steps: [let: a = sqrt(1001), let: b = sqrt(999), let: c = a - b]\nfind: {c: 1}"
    assert line_of(text, "c") == "c = a - b = 31.6386 - 31.6070 = 0.03162"


def test_angles_are_in_degrees_inside_a_sine_and_in_radians_outside():
    text = "given: {R: 2 m, t: 30 deg}\nfind: {s: {value: R*t + R*sin(t), unit: m}}"
    assert "(2 m)*(0.5236 rad) + (2 m)*sin(30 deg) = 2.047 m" in line_of(text, "s")


def test_digits():
    assert solved("digits: 6\nfind: {a: {value: 2/3, unit: 1}}").answers[0].text == "0.666667"


@pytest.mark.parametrize(("digits", "text"), [(1, "300 mm^2"), (2, "310 mm^2"), (3, "314 mm^2")])
def test_few_digits_pass_the_line_check(digits, text):
    problem = f"digits: {digits}\ngiven: {{r: 10 mm}}\nfind: {{A: {{value: pi*r^2, unit: mm^2}}}}"
    assert solved(problem).answers[0].text == text


def test_symbols_that_cancel_leave_a_number():
    text = (
        "given: {d: symbol(mm)}\nsteps: [let: A = d^2, let: B = pi*d^2/4]\nfind: {q: {value: B/A, unit: 1}}"
    )
    assert values(text)["q"] == pytest.approx(0.7853981634)
