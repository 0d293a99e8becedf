"""A student's sheet holds every datum, and no answer."""

import random
import re
from dataclasses import replace
from textwrap import dedent
from zipfile import ZipFile

import pytest

from mathsolve.course.statement.missing_data import with_all_data
from mathsolve.course.variants.family import family_of
from mathsolve.course.variants.search import VariantSearch
from mathsolve.document.blocks import Figure, Paragraph
from mathsolve.document.prose import plain_text
from mathsolve.errors import MathsolveError
from mathsolve.problem.fields import Field
from mathsolve.problem.reader import load_problem, read_problem, unpublished, with_givens
from mathsolve.resources import PROBLEMS
from mathsolve.solver import composed, derived
from tests.course.samples import TIE, run, whole, write

NUMBER = re.compile(r"(?<![\w.^])\d+(?:\.\d+)?")
NOT_DATA = ("say", "text", "as", "unit", "samples", "seed", "catalog")
LIBRARY = sorted(PROBLEMS.glob("*/*.yaml"))


def sheet_of(problem, figures=True):
    worked = derived(problem)
    return with_all_data(composed(worked, figures), worked)


def readable(solution):
    """What is left of a sheet without its pictures."""
    words = [plain_text(block.text) for block in solution.statement if isinstance(block, Paragraph)]
    figures = (block for block in solution.statement if isinstance(block, Figure))
    return " ".join([*words, *(scene.alt for figure in figures for scene in figure.scenes)])


def added(text, figures=True, statement="Solve it."):
    problem = read_problem(f"title: T\nstatement: {statement}\n{dedent(text)}", "p.yaml")
    second = sheet_of(problem, figures).statement[1:2]
    return plain_text(second[0].text) if second and isinstance(second[0], Paragraph) else ""


def nudged_texts(text):
    for match in NUMBER.finditer(text):
        if float(match[0]):
            yield f"{text[: match.start()]}{float(match[0]) * 1.037:.6g}{text[match.end() :]}"


def nudged_fields(field):
    """The field with each of its numbers changed in turn."""
    if field.key in NOT_DATA:
        return
    for text in nudged_texts(field.scalar or ""):
        yield replace(field, scalar=text)
    for index, item in enumerate(field.elements or ()):
        for new in nudged_fields(item):
            yield replace(field, elements=(*field.elements[:index], new, *field.elements[index + 1 :]))
    for index, (key, value) in enumerate(field.entries or ()):
        for new in nudged_fields(value):
            yield replace(field, entries=(*field.entries[:index], (key, new), *field.entries[index + 1 :]))


def nudged_problems(problem, givens):
    """Each is made by a function, since the reader may refuse it."""
    for name, text in givens.items():
        for new in nudged_texts(text):
            yield f"{name}: {new}", lambda name=name, new=new: with_givens(problem, {name: new})
    for new in nudged_fields(Field(problem.where, elements=problem.steps)):
        spelt = " ".join(each.scalar for each in new.scalars() if each.key not in NOT_DATA)
        yield spelt, lambda new=new: replace(problem, steps=new.elements)
    for index, find in enumerate(problem.find):
        for new in nudged_fields(find.value) if find.value else ():
            finds = (*problem.find[:index], replace(find, value=new), *problem.find[index + 1 :])
            yield new.scalar, lambda finds=finds: replace(problem, find=finds)


def a_variant(path):
    """One with a statement that says nothing, so that all the data must be supplied."""
    problem = unpublished(load_problem(path))
    if problem.vary:
        (variant,) = VariantSearch(family_of(problem, 0), whole, figures=False).first(1)
        problem = with_givens(problem, dict(variant.values))
    return replace(problem, statement=Field(problem.where, scalar="Solve it."))


def hidden_changes(path, most):
    """The numbers of a problem that change an answer, but not the sheet."""
    draw, problem = random.Random(path.stem), a_variant(path)
    figures = draw.random() < 0.7
    first = sheet_of(problem, figures)
    givens = {each.name: each.text for each in first.givens if each.value is not None}
    for given in problem.givens:
        if hasattr(given.value, "distribution"):
            givens.pop(given.name, None)
            line = path.read_text(encoding="utf-8").splitlines()[given.where.line - 1]
            givens |= dict(zip([given.name], re.findall(r"\w+\(.*\)", line), strict=False))
    changes = list(nudged_problems(problem, givens))
    for what, make in draw.sample(changes, min(most, len(changes))):
        try:
            other = sheet_of(make(), figures)
        except MathsolveError:
            continue
        moved = [each.text for each in other.answers] != [each.text for each in first.answers]
        if moved and readable(other) == readable(first):
            yield what


@pytest.mark.parametrize("path", LIBRARY, ids=lambda path: path.stem)
def test_a_number_that_changes_an_answer_changes_the_sheet(path):
    assert list(hidden_changes(path, most=4)) == []


TRUSS = """
given: {a: 2 m, h: 2 m, P: 8 kN}
steps:
  - structure:
      points: {A: [0, 0], B: [a, 0], C: [2*a, 0], D: [a, h]}
      members: [A-B, B-C, A-D, D-C, B-D]
      supports: {A: pin, C: roller}
      loads: [{force: P, at: B}, {force: 1.7 kN, at: D, direction: right}]
find: {F_AB: kN}
"""
POST = """
steps:
  - column: {E: 70 GPa, I: 3e6 mm^4, length: 2.9 m, ends: fixed-pinned}
find: {P_a: {value: P_cr/2, unit: kN}}
"""


def test_a_given_equal_to_another_is_still_stated():
    assert added(TRUSS) == "Take a = 2 m."
    assert added(TRUSS, statement="The truss is 2 m deep.") == "Take a = 2 m."


def test_a_given_that_is_typed_with_its_name_is_not_repeated():
    assert added(TRUSS, statement=r"Use $a = 2\,\text{m}$.") == ""
    assert added(TRUSS, statement="Use a = 2 mm.") == "Take a = 2 m."


def test_without_the_sketch_the_text_has_its_numbers():
    assert added(TRUSS, figures=False) == (
        "Take a = 2 m, h = 2 m and P = 8 kN. Points: A at (0, 0); B at (a, 0); C at (2*a, 0); D at (a, h). "
        "Loads: force P at B; force 1.7 kN at D, direction right."
    )
    assert "the ends as fixed-pinned" in added(POST, figures=False)


def test_an_authors_own_figure_is_not_trusted_to_hold_the_numbers():
    write("own.svg", '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')
    path = write("p.yaml", f"title: T\nstatement: See the figure.\nfigure: own.svg\n{TRUSS}")
    assert "1.7" in readable(sheet_of(load_problem(path)))


def test_a_truss_too_long_to_dimension_has_its_points_listed():
    xs = [round(1.01**k * k, 3) for k in range(17)]
    points = ", ".join(f"J{k}: [{x} m, {k % 2} m]" for k, x in enumerate(xs))
    members = ", ".join(f"J{k}-J{k + gap}" for gap in (1, 2) for k in range(17 - gap))
    text = added(f"""
        steps:
          - structure:
              points: {{{points}}}
              members: [{members}]
              supports: {{J0: pin, J16: roller}}
              loads: [{{force: 5 kN, at: J7}}]
        find: {{J0_y: kN}}
    """)
    assert all(f"J{k} at ({x} m" in text for k, x in enumerate(xs))


@pytest.mark.parametrize(
    ("steps", "expected"),
    [
        ("[let: 'y = P/(pi*d^2/4)']", ""),
        ("[let: y = P/2]", ""),
        ("[let: s = P/(80 mm^2), let: y = s]", "In finding s, use 80 mm^2."),
        ("[let: Q_all = P*d/3, let: y = Q_all]", "In finding Q_all, use the constant 3."),
        ("[{solve: P*y^2/d^2 = 3*P, for: y}]", "In finding y, use 3*P."),
        ("[{solve: 2*y = d, for: y}]", ""),
        ("[let: n = 3, let: y = P/n]", "Take n = 3."),
        ("[let: Q = 1.2*P + 3 kN, let: y = Q/d]", "Take Q = 1.2*P + (3 kN)."),
        ("[let: y = P/(200 GPa*d)]", "In finding y, use 200 GPa."),
        ("[let: y = 1.15*P/d^2]", "In finding y, use the constant 1.15."),
        ("[let: Q = P*d, let: y = Q/2]", "Take y = Q/2."),
        ("[let: s = P/y^2, {solve: s = 90 MPa, for: y}]", "Take s = 90 MPa."),
        ("[{solve: P/y^2 = 90 MPa, for: y}]", "In finding y, use 90 MPa."),
        (
            "[{choose: y, cases: [{when: d < 16 mm, value: 275 MPa}, {value: 265 MPa}]}]",
            "Take y as 275 MPa if d < 16 mm and 265 MPa otherwise.",
        ),
        (
            "[{choose: k, cases: [{when: P < 1 kN, value: 2}, {value: 3}]}, let: y = k*P]",
            "Take k as 2 if P < 1 kN and 3 otherwise.",
        ),
        (
            "[{choose: k, cases: [{when: d < 9 mm, value: 2}, {value: sqrt(d/d)}]}, let: y = k*P]",
            "In finding k, use d < 9 mm and the constant 2.",
        ),
    ],
)
def test_data_in_a_formula_are_given_and_the_formula_is_not(steps, expected):
    unknown = ", y: symbol(mm)" * ("for: y" in steps)
    text = f"given: {{P: 5 kN, d: 9 mm{unknown}}}\nsteps: {steps}\nfind: {{y: symbolic}}"
    assert added(text, statement="Given {{P}} and {{d}}.") == expected


def test_the_data_of_a_reliability_step_are_given():
    text = added(
        """
        given: {R: 'normal(9 kN, 1 kN)', S: 'normal(m, 1 kN)'}
        steps:
          - reliability: {margin: R - 1.1*S, correlation: [[R, S, 0.3]], design: m, target: 0.001}
        find: {m: kN}
    """.replace("given: {", "given: {m: symbol(kN), ")
    )
    for part in ("the safety margin as R - 1.1*S", "failure as 0.001", "0.3 between R and S", "R ∼", "S ∼"):
        assert part in text


@pytest.mark.parametrize("statement", ["statement: Find the allowable load.\n", ""])
@pytest.mark.parametrize("format", ["md", "html", "tex", "docx", "moodle", "qti", "manual"])
def test_every_format_has_the_data(format, statement):
    write(
        "in/p.yaml",
        f"title: T\n{statement}given: {{L: 3.3 m}}\nvary: {{L: [3.3 m]}}{POST.replace('2.9 m', 'L')}",
    )
    if format == "manual":
        run("manual", "in", "--edition", "problems", "-f", "md", "-o", "out.x")
    else:
        edition = [] if format in ("moodle", "qti") else ["--edition", "problems"]
        run("variants", "in/p.yaml", "-n", 1, "-f", format, "-o", "out.x", *edition)
    if format in ("docx", "qti"):
        with ZipFile("out.x") as archive:
            text = "".join(
                archive.read(each).decode() for each in archive.namelist() if each.endswith(".xml")
            )
    else:
        with open("out.x", encoding="utf-8") as stream:
            text = stream.read()
    question = re.split("generalfeedback|itemfeedback", re.sub(r"base64,[^\"')]*", "", text))[0]
    assert "GPa" in question and "3.3" in question and "Take " in question


@pytest.mark.parametrize(
    "typed", ["6 kN", "6-kN", r"$6\,\mathrm{kN}$", "$6$ kN", "6000 N", "6,000 N", "6kN", r"$6 \times 10^3$ N"]
)
@pytest.mark.parametrize("command", [["check"], ["variants", "-n", 1, "-f", "md"]])
def test_a_typed_value_that_varies_is_warned_of(command, typed):
    statement = f"statement: |\n  A tie of area 200 mm^2\n  carries {typed}. Find the stress in 6 s.\n"
    write("p.yaml", re.sub("statement.*\n", lambda _: statement, TIE) + "vary: {P: [7 kN]}")
    (warning,) = [each for each in run(*command, "p.yaml").stderr.splitlines() if "warning" in each]
    assert re.fullmatch(r"warning: p\.yaml:4: the statement types .* Write \{\{P\}\} in its place\.", warning)


def test_typed_keywords_factors_and_dependent_givens_are_warned_of():
    text = """
        title: T
        statement: A W8 × 31 post, 10 ft long, is fixed-free. $r^2$ and $x_{2}$ need a factor of 2.
        given: {shape: W8x31, ends: fixed-free, a: 5 ft, L: 2*a, n: 2}
        steps: [section: {catalog: shape}, column: {E: 29000 ksi, I: I_y, length: L, ends: ends}]
        find: {P: {value: P_cr/n, unit: kip}}
        vary: {shape: [W10x22], ends: [fixed-fixed], a: [6 ft], n: [3]}
    """
    warnings = family_of(read_problem(dedent(text), "p.yaml"), 0).warnings
    assert [re.search(r"{{(\w+)}}", each)[1] for each in warnings] == ["shape", "L", "ends", "n"]


def test_a_title_that_types_a_varied_value_is_warned_of():
    text = TIE.replace("title: Tie", "title: Sheet 6, a tie under 6 kN") + "vary: {P: [7 kN]}"
    (warning,) = family_of(read_problem(text, "p.yaml"), 0).warnings
    assert "the title types 6 kN" in warning and "{{" not in warning


def test_the_property_fails_without_the_added_data(monkeypatch):
    monkeypatch.setattr(f"{__name__}.with_all_data", lambda solution, _: solution)
    assert list(hidden_changes(PROBLEMS / "05-euler-columns" / "wide-flange-column.yaml", most=9))


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        ("s < 90 MPa", "For the check, use s < 90 MPa."),
        ("s < 90 MPa and d >= 8 mm", "For the check, use s < 90 MPa and d >= 8 mm."),
        ("P/d^2 < 90 MPa", "For the check, use 90 MPa."),
        ("s <= P/d^2", ""),
    ],
)
def test_the_limit_of_a_verdict_is_given_without_the_name_of_the_verdict(condition, expected):
    text = "given: {P: 5 kN, d: 9 mm}\nsteps: [let: s = P/d^2]\n"
    text += f"find: {{ok: {{value: {condition}, ask: 'Is it safe?'}}}}"
    assert added(text, statement="Given {{P}} and {{d}}.") == expected
