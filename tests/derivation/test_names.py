import math

import pytest

from tests.support import markdown, refusal, solved, values

COLUMN = "column: {E: 200 GPa, I: 1e6 mm^4, length: 3 m}"
EULER = math.pi**2 * 200e9 * 1e-6 / 9 / 1000


def test_the_authors_name_wins_and_as_reaches_the_models():
    text = f"""
    given: {{P_cr: 5 kN}}
    steps:
      - {COLUMN}
      - {COLUMN}
        as: AB
    find: {{P_cr: kN, P_cr_AB: kN}}
    """
    assert values(text) == pytest.approx({"P_cr": 5, "P_cr_AB": EULER})


def test_a_shadowed_result_is_printed_under_another_symbol():
    text = """
    given: {P_cr: 5 kN}
    steps: [{column: {E: 200 GPa, I: 1e6 mm^4, length: 3 m, load: P_cr}}]
    find: {FS: 1}
    """
    assert values(text)["FS"] == pytest.approx(EULER / 5)
    assert "'" in markdown(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("given: {a: 1}\nsteps: [let: a = 2]\nfind: {a: 1}", "defined twice"),
        ("steps: [let: a = 2, let: a = 3]\nfind: {a: 1}", "defined twice"),
        ("steps:\n- let: a = b\n- let: b = 3\nfind: {a: 1}", "before it is defined, on line 3"),
        ("steps: [let: a = a + 1]\nfind: {a: 1}", "in terms of itself"),
        (f"steps:\n- {COLUMN}\n- {COLUMN}\nfind: {{P_cr: kN}}", "more than one step"),
        (f"steps:\n- {COLUMN}\n  as: 1\nfind: {{P_cr: kN}}", "Did you mean P_cr_1"),
        (f"steps:\n- {COLUMN}\nfind: {{sigma_cr: MPa}}", "needs the column's area"),
        (f"steps:\n- {COLUMN}\n  load: 3 kN\nfind: {{FS: 1}}", "Indent it"),
        ("given: {sigma_Y: 1}\nfind: {a: {value: sigma_y, unit: 1}}", "Did you mean sigma_Y"),
        ("given: {a: 4}\nfind: {b: {value: sqr(a), unit: 1}}", "Did you mean sqrt"),
        ("steps: [colum: {}]\nfind: {a: 1}", "Did you mean column"),
        ("given: {x: symbol}\nfind: {x: 1}", "no step solves for"),
        ("statement: It carries {{Q}}.\ngiven: {P: 1}\nfind: {P: 1}", "does not name a given"),
    ],
)
def test_misuse_of_names_is_refused(text, words):
    assert words in refusal(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            "given: {P: 1 kN, L: 2 m}\nsteps: [let: a = P + L]\nfind: {a: kN}",
            ["P is a force (N)", "L is a length (m)"],
        ),
        ("given: {P: 1 kN, L: 2 m}\nsteps: [let: F = P*L]\nfind: {F: kN}", ["F is a moment", "a force"]),
        ("given:\n  a: 2 m\n  b: 3\nsteps: [let: c = a + b]\nfind: {c: m}", ["given b (line 3) has no unit"]),
        (
            "given:\n  E: 200\nsteps: [column: {E: E, I: 1 mm^4, length: 1 m}]\nfind: {P_cr: N}",
            ["given E (line 2)"],
        ),
        (
            "given: {a: 2 m, b: 2 m}\nsteps: [let: c = 1/(a - b)]\nfind: {c: 1/m}",
            ["division by zero", "a - b"],
        ),
        ("given: {a: 2 m}\nsteps: [{let: c = 2*a, unit: kN}]\nfind: {c: m}", ["cannot be given in kN"]),
        ("given: {a: 2 m, b: 1 m}\nassume: [a < b]\nfind: {a: m}", ["assumption a < b is false", "a = 2 m"]),
    ],
)
def test_errors_name_what_clashes(text, words):
    message = refusal(text)
    assert all(each in message for each in words), message


def test_a_problem_may_use_no_units_at_all():
    text = "steps: [column: {E: 2, I: 3, length: 1}]\nfind: {P_cr: 1}"
    assert values(text)["P_cr"] == pytest.approx(6 * math.pi**2)


def test_only_what_the_answers_need_is_printed():
    text = "steps: [column: {E: 200 GPa, I: 1e6 mm^4, A: 900 mm^2, length: 3 m}]\nfind: {P_cr: kN}"
    assert "lambda" not in markdown(text)


@pytest.mark.parametrize(
    ("printed", "agrees"),
    [("164.0 kN", True), ("163.4 kN", False), ("0.16 MN", True), ("0.15 MN", False), ("36.9 kip", True)],
)
def test_a_published_answer_agrees_within_half_a_percent_or_its_last_digit(printed, agrees):
    solution = solved(f"given: {{P: 164.33 kN}}\nfind: {{P: {{unit: kN, published: {printed}}}}}")
    assert solution.answers[0].published.agrees is agrees
    assert solution.answers[0].value == pytest.approx(164.33)


def test_intermediate_results_are_compared_in_order():
    text = """
    given: {d: 20 mm, P: 40 kN}
    steps: [{let: A = pi*d^2/4, published: 1257 mm^2}]
    find: {sigma: {value: P/A, unit: MPa, published: 31.8 MPa}}
    """
    first, second = solved(text).published
    assert (first.symbol.name, first.agrees, second.agrees) == ("A", False, False)
    assert first.ratio == pytest.approx(4, rel=1e-3)


def test_a_name_for_a_bare_zero_fits_any_dimension():
    text = """
    given: {P: 3 kN, Q: 0, R: 2 m, theta: 0}
    steps: [let: F = P + Q, let: s = R*sin(theta) + R*theta, let: slope = diff(s, theta)]
    find: {F: kN, slope: m, Q: kN}
    """
    assert values(text) == {"F": 3, "slope": 4, "Q": 0}


def test_a_given_may_be_the_exponent_of_a_quantity():
    assert values("given: {a: 2 m, n: 3}\nfind: {V: {value: a^n, unit: m^3}}") == {"V": 8}
