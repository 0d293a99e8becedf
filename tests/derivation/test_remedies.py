"""What a warning or a refusal says to write is put into the file, which must then solve with no warning."""

import re
from math import cos, pi, radians

import pytest

from mathsolve.errors import InputError, suggestion
from mathsolve.problem.reader import load_problem
from mathsolve.resources import PROBLEMS
from mathsolve.solver import derived
from tests.support import markdown, refusal, solved

WRITE = r"[Ww]rite (.*?)\.?$"
MEANT = r"Did you mean (.*)\?"
FIRST = r"[Ww]rite (.*?),? (?:or|for|to|in place) "
SECOND = r" or (.*?)(?: for .*| to .*|\.)$"
BEAM = (
    "given: {P: 6 kN, a: 3 m}\nsteps:\n- beam:\n    points: {A: 0, mid: a, B: 2*a}\n"
    "    supports: {A: pin, B: roller}\n    loads: [{force: P, at: mid}]\nfind: {B_y: kN}"
)
COLUMN = "steps:\n- column: {E: 200 GPa, I: 1e6 mm^4, length: 2 m, ends: fixed-free}\nfind: {P_cr: kN}"


def given(value, unit, others=""):
    return f"given:\n{others}  x: «{value}»\nfind: {{x: {unit}}}"


def asked(givens, value, unit):
    return f"given: {{{givens}}}\nfind:\n  x:\n    value: {value}\n    unit: {unit}"


def message(text):
    try:
        (warning,) = solved(text, figures=False).warnings
    except InputError as error:
        return error.remedy
    return warning


# The text between « and » is replaced by what the pattern finds in the message.
CASES = [
    (given("29×106 psi", "ksi"), WRITE, 29000),
    (given("2.1*105 MPa", "GPa"), WRITE, 210),
    (given("200 x 109 Pa", "GPa"), WRITE, 200),
    (given("30(106) psi", "ksi"), WRITE, 30000),
    (given("8.5×106 mm4", "cm^4"), WRITE, 850),
    (given("450×10−6", "1"), WRITE, 450e-6),
    (given("12×10-6/degC", "1/K"), WRITE, 12e-6),
    (given("5 kN m-2", "kPa"), WRITE, 5),
    (given("8^1/3", "1"), WRITE, 2),
    (given("6 ft - 3 in", "in"), WRITE, 75),
    (given("6 ft-3 in", "in"), FIRST, 75),
    ("given: {x: «2,500» N}\nfind: {x: N}", FIRST, 2500),
    (given("lognormal(1.5, 10 %)", "1"), WRITE, 1.5),
    (given("weibull(1, 10)", "1"), WRITE, 10),
    (given("450 µ", "1", "  mu: 0.3\n"), WRITE, 450e-6),
    (given("1/2L", "1/m", "  L: 4 m\n"), FIRST, 0.125),
    (given("1/2L", "m", "  L: 4 m\n"), SECOND, 2),
    (given("a^2b", "1", "  a: 3\n  b: 5\n"), FIRST, 45),
    (given("a(a + 1)", "1", "  a: 3\n"), WRITE, 12),
    ("given: {x: 'normal(7 kN, «0.1»)'}\nfind: {x: kN}", WRITE, 7),
    ("given: {x: '«lognorm»(7, 1)'}\nfind: {x: 1}", MEANT, 7),
    ("given: {x: 'normal(7, «covv»=0.1)'}\nfind: {x: 1}", MEANT, 7),
    ("given: {x: 2 «kilonewtn»}\nfind: {x: N}", MEANT, 2000),
    ("given: {x: 2 «kipp»}\nfind: {x: lb}", MEANT, 2000),
    ("given: {x: 2 «mPa»}\nfind: {x: kPa}", FIRST, 2000),
    ("given: {x: 2 «t»}\nfind: {x: kN}", FIRST, 19.6133),
    ("given: {x: 2 «rps»}\nfind: {x: rpm}", FIRST, 120),
    ("given: {x: 2 «ton»/m}\nfind: {x: kN/m}", FIRST, 19.6133),
    ("given: {x: 2 «ton», L: 1 m}\nfind: {x: kN}", r", (short_ton) ", 17.79289),
    ("given: {x: 2 «tonf», L: 1 ft}\nfind: {x: lb}", SECOND, 4480),
    ("«givne»: {x: 2}\nfind: {x: 1}", MEANT, 2),
    ("given: {x: 2}\nfind: {x: {«unti»: 1}}", MEANT, 2),
    (asked("m: 3 kg, L: 1 m", "«2 m» + L", "m"), SECOND, 3),
    (asked("m: 3 kg", "«2 m» + m", "kg"), FIRST, 9),
    (asked("L: 3 m", "«L2»", "m^2"), r"write (\S+)\. ", 9),
    (asked("sigma_Y: 3 MPa", "«sigam_Y»", "MPa"), MEANT, 3),
    (asked("a: 9", "«sqr»(a)", "1"), MEANT, 3),
    (asked("P: 2 kN", "P*sin(«30»)", "kN"), FIRST, 1),
    (asked("P: 2 kN", "P*cos(«30»)", "kN"), SECOND, 2 * cos(30)),
    (asked("theta: «30»", "cos(2*theta)", "1"), FIRST, 0.5),
    (asked("theta: 30 deg", "cos(«90» - theta)", "1"), FIRST, 0.5),
    (asked("theta: «30»", "theta", "deg"), FIRST, 30),
    (asked("theta: 60 deg", "cos(theta«*pi/180»)", "1"), r"leave out pi/180()", 0.5),
    (asked("a: 1", "atan(a)«*180/pi»", "deg"), r"leave out 180/pi()", 45),
    (asked("T_1: «68 degF», T_2: 50 degC", "T_2 - T_1", "K"), r"write (.*?);", 30),
    (asked("T_1: «300 K», T_2: 50 degC", "T_2 - T_1", "degC"), r"write (.*?);", 23.15),
    (asked("T: 50 degC", "T - «300 K»", "degC"), r"write (.*?);", 23.15),
    (asked("T_1: «68 degF», T_2: 50 degC, a: 2/K", "a*T_2 - a*T_1", "1"), r"write (.*?);", 60),
    (asked("T_1: «20 degC», T_2: 586.3 K", "T_2/T_1", "1"), r"write (.*?);", 2),
    (asked("T: «20 degC»", "T", "degF"), r"write (.*?);", 68),
    (asked("«T»: 20 degC", "«T»", "degF"), r"such as (\w+)", 36),
    (asked("P: 50 kW, n: 1200 rpm", "P/(2*pi*«n»)", "N*m"), FIRST, 1250 / pi),
    (asked("P: 50 kW, f: 20 Hz", "P/«f»", "N*m"), FIRST, 1250 / pi),
    (asked("P: 50 kW, n: 1200 rpm", "«9550*»P/n", "N*m"), r"leave out that factor()", 1250 / pi),
    (asked("P: 1 hp, n: 60 rpm", "P«*63025»/n", "lb*ft"), r"leave out that factor()", 275 / pi),
    (asked("n: 1200 rpm", "n«/60»", "Hz"), r"leave out that factor()", 20),
    ("given: {k: 8 N/m, M: 2 kg}\nsteps:\n- let: f = «sqrt(k/M)»\nfind: {f: Hz}", WRITE, 1 / pi),
    (asked("n: 1200 rpm", "«1/n»", "s"), WRITE, 0.05),
    (asked("n: 1200 rpm, t: 1 min", "n*t", "«1»"), r"ask for it in (\w+)", 1200),
    (asked("P: 50 kW, T: 100 N*m", "«P/T»", "Hz"), WRITE, 250 / pi),
    (asked("P: 50 kW, T: 100 N*m", "«P/(2*pi*T)»", "rpm"), WRITE, 15000 / pi),
    (BEAM.replace("roller", "«roler»"), MEANT, 3),
    (BEAM.replace("supports", "«suports»"), MEANT, 3),
    (BEAM.replace("beam", "«baem»"), MEANT, 3),
    (BEAM.replace("at: mid", "at: «Mid»"), MEANT, 3),
    (BEAM.replace("B_y", "«By»"), MEANT, 3),
    (
        BEAM.replace("a: 3 m", "a: 3 m, b: «240»").replace("mid}", "mid, direction: b}"),
        FIRST,
        3 * cos(radians(30)),
    ),
    (COLUMN.replace("fixed-free", "«fixed-fre»"), MEANT, 12.5 * pi**2),
    (COLUMN.replace("\nfind: {P_cr", "\n  as: AB\nfind: {«P_cr»"), MEANT, 12.5 * pi**2),
]


@pytest.mark.parametrize(("text", "pattern", "expected"), CASES)
def test_a_remedy_works_when_followed(text, pattern, expected):
    said = message(re.sub("[«»]", "", text))
    found = re.search(pattern, said)
    assert found, said
    solution = solved(re.sub("«.*?»", found[1], text), figures=False)
    assert solution.warnings == ()
    assert solution.answers[0].value == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("word", "other"),
    [
        *(("fixed-guided", "fixed-fixed"), ("tonf", "ton"), ("median", "mean"), ("Z_x", "r_x")),
        *(("M_min", "M_max"), ("Mmin", "Mmax"), ("Vmax", "Mmax"), ("I_y", "I_x"), ("P_cr_AB", "P_cr_AC")),
        *(("sigma_2", "sigma_1"), ("sigmay", "sigmax"), ("zeta", "beta"), ("asinh", "asin"), ("log2", "log")),
        *(("sorm", "form"), ("plastic", "elastic"), ("torsion", "tension"), ("DeltaL", "DeltaT")),
        *(("minimize", "maximize"), ("lognormal", "normal"), ("kW", "kN"), ("external", "internal")),
    ],
)
def test_other_physics_is_listed_and_never_offered(word, other):
    assert suggestion(word, [other, "unrelated"]) == f"Choose from {other}, unrelated."


def test_a_remedy_that_lists_the_words_gets_no_second_list():
    assert suggestion("c", ["a", "b"], "The points are a and b.") == "The points are a and b."
    assert suggestion("c", ["a", "b"], "Name a point.") == "Name a point. Choose from a, b."


def test_a_subscript_is_no_label():
    said = refusal(COLUMN.replace("P_cr", "P"))
    assert "Did you mean" not in said
    assert "P_cr" in said


@pytest.mark.parametrize(
    "text",
    [
        asked("a: 2", "sin(0.5) + cos(pi/6) + tan(4.493) + sin(30 deg) + sin(a*pi/180) + sin(1)", "1"),
        asked("k: 2, L: 3", "sin(k*L)", "1"),
        asked("a: 30 rad, n: 2, b: 10 deg", "sin(a) + cos(n*b)", "1"),
        asked("a: 1", "atan(a)*180/pi", "1"),
        asked("L: 20 ft", "L - 6 ft - 3 in", "in"),
        asked("a: 2*105 mm, b: 3*100 mm, c: 2*1000 mm, d: 2*10^3 mm", "a", "mm"),
        asked("P: 2 ton, L: 3 ft", "P*L", "kN*m"),
        asked("w: 2 tonf/m", "w", "kN/m"),
        asked("T_1: 68 degF, T_2: 150 degF", "T_2 - T_1", "degC"),
        asked("T_1: 20 degC, DeltaT: 18 degF", "T_1 + DeltaT + 5 K", "degC"),
        asked("T: 50 degF, alpha: 12e-6/degC", "alpha*T", "1"),
        asked("a: 'normal(5 %, 1 %)', b: 'normal(1.5, sd=10 %)'", "a + b", "1"),
    ],
)
def test_ordinary_files_get_no_warning(text):
    assert solved(text, figures=False).warnings == ()


def test_no_library_problem_is_doubted():
    for path in PROBLEMS.glob("*/*.yaml"):
        warnings = derived(load_problem(path)).derivation.warnings
        assert [each for each in warnings if each.startswith(str(path))] == []


def test_the_page_says_once_that_temperatures_on_two_scales_are_differences():
    page = markdown(asked("T_1: 68 degF, T_2: 50 degC, T_3: 70 degF", "2*T_2 - T_1 - T_3", "K"))
    assert page.count("Every temperature here is a difference") == 1
    assert "a difference" not in markdown(asked("T_1: 20 degC, T_2: 50 degC", "T_2 - T_1", "K"))


def test_readings_on_one_scale_are_not_converted():
    page = markdown(
        asked("T_1: 68 degF, T_2: 150 degF, alpha: 12e-6/degC", "alpha*(T_2 - T_1)", "1"), units="si"
    )
    assert "37.78" not in page
