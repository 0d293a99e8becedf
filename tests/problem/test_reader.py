import pytest

from mathsolve.errors import InputError
from mathsolve.maths.units import NO_UNIT, unit
from mathsolve.problem.model import OpenSymbol, Word
from mathsolve.problem.reader import load_problem, read_problem, with_givens
from tests.problem.helpers import shape

PROBLEM = """\
Title: Strut
statement: It carries {{σ_Y}}.
GIVEN:
  σ_Y: {value: 250 MPa, tex: '\\sigma_0', means: yield stress}
  L: Symbol(m)
  e: L/1000
  ends_1: fixed-free
assume: e < L
steps:
  - column: {ends: ends_1}
    published: 3 kN
find:
  P_cr: {unit: kips, ask: the load, published: 164.0 kN}
  f: Symbolic
  n: {value: 2*e, unit: 1}
units: US
digits: 3
id: 10.10
notes:
"""


def problem_with(*givens, rest=""):
    lines = "".join(f"  {each}\n" for each in givens)
    return read_problem(f"title: T\nfind: {{y: 1}}\ngiven:\n{lines}{rest}", "p.yaml")


def test_a_whole_problem():
    problem = read_problem(PROBLEM)
    stress, length, bow, ends = problem.givens
    assert (problem.title, problem.units, problem.digits, problem.id) == ("Strut", "us", 3, "10.10")
    assert problem.statement.text() == "It carries {{sigma_Y}}."
    assert (stress.name, stress.value.si, stress.tex, stress.means) == (
        "sigma_Y",
        250e6,
        r"\sigma_0",
        "yield stress",
    )
    assert length.value == OpenSymbol(unit("m"), signed=False)
    assert (shape(bow.value), bow.where.line) == ("(div L 1000)", 6)
    assert isinstance(ends.value, Word)
    assert ends.value.text == "fixed-free"
    assert [(each.name, each.unit) for each in problem.find] == [
        ("P_cr", unit("kip")),
        ("f", None),
        ("n", NO_UNIT),
    ]
    assert problem.find[0].published.text == "164.0"
    assert [each.text() for each in problem.assume] == ["e < L"]
    assert problem.notes is None


@pytest.mark.parametrize(
    ("typed", "parameters"),
    [
        ("normal(7 kN, 0.5 kN)", "mean=<7 kN> sd=<0.5 kN>"),
        ("Lognormal(2*m, COV = 10%)", "mean=(mul 2 m) cov=<10 %>"),
        ("normal(5 m, 0,1 m)", "mean=<5 m> sd=<0.1 m>"),
        ("gamma(sd=1, mean=max(m, 2))", "mean=(max m 2) sd=1"),
        ("uniform(70,80)", "low=70 high=80"),
        ("exponential(3 m²)", "mean=<3 m^2>"),
        ("gumbel(scale=2, location=-1)", "location=-1 scale=2"),
        ("weibull(shape=2, scale=3 MPa)", "shape=2 scale=<3 MPa>"),
    ],
)
def test_random_variables(typed, parameters):
    random = problem_with("m: 3", f"X: {typed}").givens[1].value
    assert random.distribution == typed.partition("(")[0].lower()
    assert " ".join(f"{key}={shape(value)}" for key, value in random.parameters) == parameters


@pytest.mark.parametrize("word", ["W10x22", "W10 × 22", "L4x4x1/2", "2L4x4x1/2", "HSS 6x6x3/8", "Pipe 3 Std"])
def test_a_given_that_a_step_takes_whole_may_be_a_word(word):
    given = problem_with(f"shape: {word}", rest="steps: [{section: {catalog: shape}}]").givens[0]
    assert given.value.text == word


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ("a: 2*b", "a uses b, which is a later given"),
        ("a: 2 b", "later given"),
        ("a: a + 1", "in terms of itself"),
        ("a: W10x22", "unknown name 'W10x22'"),
        ("a: symbl", "Did you mean symbol"),
        ("a: symbol kN", r"symbol\(kN\)"),
        ("a: signed(kN/mtr)", "unknown unit 'mtr'"),
        ("a: 200mPa", "milli"),
        ("a: kN", r"symbol\(kN\)"),
        ("a:", "no value"),
        ("a: ?", "write symbol"),
        ("a: [1, 2]", "vary"),
        ("a: {valu: 1}", "Did you mean value"),
        ("a: 1 < 2", "comparison"),
        ("a: normal(1)", "two parameters"),
        ("a: normal(1, scale=2)", "no parameter 'scale'"),
        ("a: gumbel(1, scale=2)", "mean and scale"),
        ("a: normal(1, mean=2)", "twice"),
        ("a: normal(7, 1) kN", "unit on each parameter"),
        ("a: 2*normal(7, 1)", "a name of its own"),
        ("a: lognorm(7, 1)", "Did you mean lognormal"),
        ("π: 3", "constant"),
        ("2a: 3", "not a name"),
    ],
)
def test_bad_givens(given, message):
    with pytest.raises(InputError, match=message) as caught:
        problem_with(given, "b: 1")
    assert str(caught.value.where) == "p.yaml:4"


def test_a_misspelt_unit_is_not_put_off_as_a_word():
    with pytest.raises(InputError, match="unknown unit 'Gpaa'"):
        problem_with("E: 200 Gpaa", rest="steps: [{column: {E: E}}]")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# nothing", "1: the file is empty"),
        ("# a remark\nfind: {a: 1}", "1: .*'title'"),
        ("title: T\nfind: [a, b]", "2: find should give a unit"),
        ("title: T\nfind:\n  a:", "3: a has no unit"),
        ("title: T\nfind: {σ: 1, sigma: 1}", "2: sigma appears twice"),
        ("title: T\nfind: {a: 1}\ngivens: {}", r"3: unknown key 'givens'\s+Did you mean given"),
        ("title: T\nfind: {a: 1}\ndigits: 99", "3: digits"),
        ("title: T\nnovelty: 1\nformat: 2", "3: .*format 2.*newer"),
        ("title: T\nfind: {a: 1}\nsteps:\n" + "- let: a = 1\n" * 501, "3: .*limit of 500"),
    ],
    ids=range(9),
)
def test_bad_problems(text, message):
    with pytest.raises(InputError, match=f"p.yaml:{message}"):
        read_problem(text, "p.yaml")


def test_a_changed_given_keeps_its_description_and_drops_published_results():
    changed = with_givens(read_problem(PROBLEM), {"σ_Y": "36 ksi", "ends_1": "fixed-fixed", "L": "2 m"})
    assert (shape(changed.givens[0].value), changed.givens[0].means) == ("<36 ksi>", "yield stress")
    assert changed.givens[3].value.text == "fixed-fixed"
    assert changed.find[0].published is None
    assert [key.text() for key, _ in changed.steps[0].entries] == ["column"]


def test_the_same_value_in_another_unit_keeps_published_results():
    assert with_givens(read_problem(PROBLEM), {"sigma_Y": "0.25 GPa"}).find[0].published.value == 164


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"sigma_y": "1 MPa"}, "Did you mean sigma_Y"),
        ({"sigma_Y": "3 kN"}, "a stress.*a force"),
        ({"L": "3"}, "a length.*a pure number"),
        ({"L": "2*e"}, "later given"),
    ],
)
def test_bad_changes(values, message):
    with pytest.raises(InputError, match=message):
        with_givens(read_problem(PROBLEM), values)


@pytest.fixture
def with_figure(tmp_path):
    folder = tmp_path / "chapter"
    folder.mkdir()
    for path in (folder / "own.png", tmp_path / "shared.png"):
        path.write_bytes(b"\x89PNG\r\n\x1a\n")
    (folder / "text.png").write_text("not an image")
    (folder / "link.png").symlink_to(tmp_path / "shared.png")

    def load(name, root=None):
        (folder / "p.yaml").write_text(f"title: T\nfind: {{a: 1}}\nfigure: {name}")
        return load_problem(folder / "p.yaml", root).figure

    return load


def test_a_figure_lies_in_the_folder_or_the_root(with_figure, tmp_path):
    assert with_figure("own.png") == (tmp_path / "chapter/own.png").resolve()
    assert with_figure("../shared.png", tmp_path) == (tmp_path / "shared.png").resolve()


def test_other_figures_are_refused(with_figure, tmp_path):
    outside = dict.fromkeys(
        ["../shared.png", "..\\shared.png", "link.png", tmp_path / "shared.png"], "outside"
    )
    for name, message in {
        **outside,
        "text.png": "not an image",
        "onw.png": "Did you mean own.png",
    }.items():
        with pytest.raises(InputError, match=message) as caught:
            with_figure(name)
        assert caught.value.where.line == 3


def test_a_replaced_value_takes_its_warning_with_it():
    problem = problem_with("P: 2,500 N", "Q: 3,500 N")
    assert [each[:16] for each in with_givens(problem, {"P": "1 kN"}).warnings] == ["p.yaml:5: 3,500 "]
