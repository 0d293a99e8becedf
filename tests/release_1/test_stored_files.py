"""Files kept from the first release open with the same meaning. These tests stay for good."""

import cmath
import io
import json
import math
import random
import re
import zipfile
from pathlib import Path
from statistics import NormalDist

import pytest
from pypdf import PdfReader

from tests.release_1 import observed
from tests.release_1.observed import PROBLEMS, VARIED, expected, key, run
from tests.support import require_tool


def corrected(record):
    """The release spelt normal(...) as apply(normal, ...), which was a fault."""
    return json.loads(re.sub(r"apply\((\w+), ", r"\1(", json.dumps(record)))


SOLUTIONS, VARIANTS, COURSE = (corrected(expected(name)) for name in ("solutions", "variants", "course"))
NAME = re.compile(r"\b[A-Za-z]\w*\b(?!\()")


def assert_same_solution(now, then):
    """Fields may be added, and a formula may be arranged in another way."""
    assert (now["format"], now["title"]) == (then["format"], then["title"])
    assert all(isinstance(check["what"], str) and check["passed"] is True for check in now["checks"])
    assert all(isinstance(warning, str) for warning in now["warnings"])
    assert (list(now["given"]), list(now["answers"])) == (list(then["given"]), list(then["answers"]))
    for name, given in then["given"].items():
        assert {field: now["given"][name][field] for field in given} == pytest.approx(given)
    for name, old in then["answers"].items():
        new = now["answers"][name]
        assert (new["unit"], new["agrees"]) == (old["unit"], old["agrees"]), name
        if old["value"] is None:
            assert new["value"] is None and new["text"]
        else:
            assert (new["value"], new["text"]) == (pytest.approx(old["value"], rel=1e-6), old["text"]), name
        if old["expression"] not in (None, new["expression"]):
            assert_same_expression(new["expression"], old["expression"])


def assert_same_expression(new, old):
    """At a few random values, in complex numbers, so that a root or a logarithm always has a value."""
    functions = {**vars(cmath), "abs": abs, "min": min, "max": max, "Phi": lambda z: NormalDist().cdf(z.real)}
    functions |= {"sqrt": lambda z: z**0.5, "atan2": math.atan2, "ceil": math.ceil, "floor": math.floor}
    functions |= {"sec": lambda z: 1 / cmath.cos(z), "Phi_inv": lambda p: NormalDist().inv_cdf(p % 1)}
    names = sorted(set(NAME.findall(f"{new} {old}")) - {"pi", "if", "else", "and", "or"})
    draw = random.Random(0)
    for _ in range(3):
        point = {name: f"({draw.uniform(0.5, 2)})" for name in names}
        now, then = (NAME.sub(lambda name, at=point: at.get(name[0], name[0]), each) for each in (new, old))
        assert eval(now, functions) == pytest.approx(eval(then, functions), rel=1e-7), new


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_problem_keeps_its_answers_and_its_variants(name):
    assert_same_solution(observed.solution(name), SOLUTIONS[name])
    if name in VARIED:
        assert observed.variants(name) == VARIANTS[name]


def test_a_book(stored):
    for now, then in zip(observed.book(), COURSE["book"], strict=True):
        assert_same_solution(now, then)
    page = run("manual", "book.yaml", "--format", "tex", "-j", 1)
    for part in ("letterpaper", "Department of Civil Engineering", "Problem 1.A", "Problem 3.2", "172.3"):
        assert part in page


def assert_same_key(now, then):
    assert [{column: row[column] for column in then[0]} for row in now] == then


def test_a_seed_gives_the_same_key(stored):
    assert_same_key(key("tie.yaml", "-n", 9), COURSE["count"])


def test_a_seed_gives_the_same_exams(stored):
    assert_same_key(key("exam.yaml", "-n", 5, "--seed", 3), COURSE["exam"])


def test_a_roster_gives_the_same_variants(stored):
    Path("assigned-variants.json").unlink()
    assert_same_key(key("tie.yaml", "--roster", "class.csv", "--seed", 1), COURSE["roster"])


def test_a_roster_record_keeps_newcomers_from_displacing_anyone(stored):
    assert COURSE["late"] != COURSE["late, unrecorded"]
    assert_same_key(key("tie.yaml", "--roster", "class-later.csv", "--seed", 1), COURSE["late"])


def text_of(path):
    data = Path(path).read_bytes()
    if data.startswith(b"%PDF"):
        return " ".join(page.extract_text() for page in PdfReader(io.BytesIO(data)).pages)
    if data.startswith(b"PK"):
        with zipfile.ZipFile(path) as archive:
            return " ".join(archive.read(name).decode() for name in archive.namelist() if ".xml" in name)
    return data.decode()


def mark_templates(old, new):
    """An edit such as a user makes, which shows that the copies were used."""
    for path in Path("templates").glob("*/*"):
        path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")


@pytest.mark.parametrize("format", ["md", "tex", "html", "docx", "pdf", "pdf by latex"])
def test_copied_templates(stored, format):
    suffix, _, engine = format.partition(" by ")
    if engine:
        require_tool("xelatex")
    mark_templates("These published values", "Our own values")
    options = ("--templates", "templates", "--engine", engine or "builtin", "-j", 1)
    run("manual", "book.yaml", "-o", f"book.{suffix}", *options)
    text = re.sub(r"\s+", " ", text_of(f"book.{suffix}"))
    for part in ("Our own values", "Mechanics of Materials II", "Neglect its weight", "127.3", "172.3"):
        assert part in text


@pytest.mark.parametrize("name", ["quiz.xml", "quiz.zip"])
def test_copied_quiz_templates(stored, name):
    mark_templates(", variant ", ", version ")
    run("variants", "exam.yaml", "-n", 3, "-o", name, "--templates", "templates", "-j", 1)
    assert all(part in text_of(name) for part in (", version 2", "Midterm exam", "Neglect its weight"))
