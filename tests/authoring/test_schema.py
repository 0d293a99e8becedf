import json

import pytest
import yaml
from jsonschema import Draft7Validator

from mathsolve.authoring.layout import FILE_KEYS
from mathsolve.course.book_file import load_contents
from mathsolve.kinds import KINDS
from mathsolve.problem.reader import KEYS
from mathsolve.resources import PROBLEMS
from tests.authoring.samples import run


@pytest.fixture(scope="module")
def faults():
    schema = json.loads(run("schema").stdout)
    Draft7Validator.check_schema(schema)
    return lambda text: [each.message for each in Draft7Validator(schema).iter_errors(yaml.safe_load(text))]


def test_the_declared_keys_are_the_readers():
    assert {key.name for key in FILE_KEYS} == set(KEYS)


@pytest.mark.parametrize("path", sorted(PROBLEMS.glob("*/*.yaml")), ids=lambda path: path.stem)
def test_a_library_problem_is_valid(faults, path):
    assert faults(path.read_text("utf-8")) == []


@pytest.mark.parametrize("kind", list(KINDS))
def test_a_starter_is_valid(faults, kind):
    assert faults(KINDS[kind].starter) == []


@pytest.mark.parametrize(
    ("lines", "named"),
    [
        ("givens: {}", "givens"),
        ("given: {a: {value: 1, mean: b}}", "mean"),
        ("steps: [{colum: {E: E}}]", "colum"),
        ("steps: [{column: {E: E, lenght: L}}]", "lenght"),
        ("steps: [{column: {I: I}}]", "'E' is a required"),
        ("steps: [{column: {E: E, ends: fixed-fre}}]", "fixed-fre"),
        ("steps: [{column: {E: E, planes: {x: {end: a}}}}]", "end"),
        ("steps: [{section: {parts: [{hol: true}]}}]", "hol"),
        ("steps: [{solve: a = b, for: a, betwen: [0, 1]}]", "betwen"),
        ("steps: [{let: a = b, as: c}]", "'as'"),
        ("vary: {a: {from: 1, to: 2, by: 1}}", "by"),
    ],
)
def test_a_misspelt_key_is_not(faults, lines, named):
    assert named in " ".join(faults(f"title: T\nfind: {{a: m}}\n{lines}"))


BOOK = """
title: Mechanics
authors: [A department]
paper: letter
units: si
format: 1
problems: column.yaml
chapters:
  - title: Buckling
    number: 3
    problems:
      - column.yaml
      - {file: column.yaml, set: {E: 70 GPa}, id: 3.A, title: Another, units: us}
"""


def test_the_book_schema_agrees_with_the_reader(tmp_path):
    validator = Draft7Validator(json.loads(run("schema", "--book").stdout))
    (tmp_path / "column.yaml").write_text(KINDS["column"].starter, "utf-8")
    (tmp_path / "book.yaml").write_text(BOOK)
    assert len(load_contents(tmp_path / "book.yaml").items) == 3
    validator.validate(yaml.safe_load(BOOK))
    for key in ("authors", "number", "file", "set"):
        assert not validator.is_valid(yaml.safe_load(BOOK.replace(f"{key}:", "other:")))
