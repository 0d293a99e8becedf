"""A load or a stiffness in the position is refused where it cannot be worked, and no other use of x is."""

import pytest

from tests.mechanics.beam import problems as p
from tests.support import refusal, values

_RAMP = "{distributed: w*x/L, from: A, to: B}"
_OPEN = p.numbers(x="symbol(m)", z="symbol(m)")
_FRAME = "points: {A: [0, 0], B: [L, 0], C: [0, a]}, members: [A-B, B-C], supports: {A: pin, C: pin}"


@pytest.mark.parametrize("given", [p.numbers(), _OPEN], ids=["undeclared", "declared"])
@pytest.mark.parametrize(
    ("step", "noun"),
    [
        (f"structure: {{{_FRAME}, loads: [{_RAMP}]}}", "this distributed load"),
        (f"structure: {{{_FRAME}, loads: [{{force: P, at: B}}], EA: {{B-C: P*x/L}}}}", "EA"),
        (f"stability: {{{_FRAME}, loads: [{_RAMP}], critical: w}}", "this distributed load"),
    ],
)
def test_an_input_in_x_is_refused_at_its_line(given, step, noun):
    given = given.replace("'10 kN/m'", "symbol(kN/m)") if "stability" in step else given
    message = refusal(f"given: {given}\nsteps:\n  - {step}\nfind: {{A_y: kN}}")
    assert message.startswith("problem.yaml:3: ")
    assert f"{noun} is written in x, the position" in message


def test_x_is_seen_through_a_name_and_solving_for_it_later_does_not_fix_it():
    text = f"""
        given: {_OPEN}
        steps:
          - let: q = w*sin(pi*x/L)
          - beam: {{{p.SIMPLE}, loads: [{{distributed: q, from: A, to: B}}]}}
          - {{solve: V(x) = 0, for: x}}
        find: {{x: m}}
    """
    assert "written in x" in refusal(text)


def test_an_x_that_also_places_a_load_is_ambiguous_and_the_remedy_works():
    text = p.problem(
        p.SIMPLE, "{distributed: P/x, from: A, to: x}", "x: m", _OPEN, "solve: B_y = P/4, for: x"
    )
    assert "x is ambiguous" in refusal(text)
    renamed = p.problem(
        p.SIMPLE, "{distributed: P/z, from: A, to: z}", "z: m", _OPEN, "solve: B_y = P/4, for: z"
    )
    assert values(renamed)["z"] == pytest.approx(3)


def test_another_symbol_is_the_position_once_a_function_takes_it():
    text = p.problem(p.SIMPLE, _RAMP.replace("x", "z"), "y: {value: M(z), unit: symbolic}", _OPEN)
    assert "written in z, which M(z) takes for the position" in refusal(text)


@pytest.mark.parametrize(
    ("loads", "x", "then", "expected"),
    [
        (_RAMP, "3 m", "", 15),
        ("{distributed: [0, w], from: A, to: B}", "symbol(m)", "solve: V(x) = 0, for: x", 10),
        ("{distributed: w, from: x, to: B}", "symbol(m)", "solve: B_y = 3*A_y, for: x, root: smallest", 7.5),
        ("{distributed: x, from: A, to: B}", "symbol(kN/m)", "solve: B_y = P, for: x", 20),
    ],
)
def test_an_x_that_is_not_the_position_in_a_load_is_accepted(loads, x, then, expected):
    assert values(p.problem(p.SIMPLE, loads, "A_y: kN", p.numbers(x=x), then))["A_y"] == pytest.approx(
        expected
    )


def test_the_variable_of_an_integral_is_not_the_position():
    load = "{distributed: 'integrate(w*x, x, 0, L)/L^2', from: A, to: B}"
    assert values(p.problem(p.SIMPLE, load, "A_y: kN"))["A_y"] == pytest.approx(15)
