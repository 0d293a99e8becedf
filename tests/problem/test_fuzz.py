"""Seeded random input. The only outcomes are a value or an error with a line."""

import random
from fractions import Fraction

from mathsolve.errors import InputError
from mathsolve.maths.evaluate import evaluate
from mathsolve.problem.decoding import decode
from mathsolve.problem.names import names_in
from mathsolve.problem.quantities import parse_quantity, parse_unit
from mathsolve.problem.reader import read_problem
from tests.problem.helpers import field, parse
from tests.problem.test_reader import PROBLEM

PIECES = (
    "0 1 2 10 12 500 2.5 .5 1e3 1e-300 e x a L m g K kN ft in deg C per kNm2 pi σ ₁ _ "
    "sin( max( v( normal( symbol( cov= "
    "and or ( ( ) ) [ ] + - - * / / ^ ^ ** , , . ' \" < = ≤ × ² ⁻ ½ ° % √ µ ٣ é"
)
YAML_PIECES = [
    *":-#{}[],'\"\\&*!|>?%@“”\t\n\x00é",
    ": ",
    "\n  ",
    "- ",
    "<<: ",
    "---\n",
    "&a ",
    "*a",
    "say: ",
    "{{",
]


def outcome(read, *arguments):
    try:
        return read(*arguments)
    except InputError as error:
        assert error.where.line > 0, arguments
        assert error.cause, arguments
        return None


def soup(rng):
    pieces = rng.choices(PIECES.split(), k=rng.randint(1, 8))
    return rng.choice(["", "2", "3 ", "1/"]) + "".join(piece + rng.choice(["", " "]) for piece in pieces)


def test_expressions_quantities_and_units():
    rng, read = random.Random(1), 0
    for _ in range(8000):
        text = soup(rng)
        outcome(parse_unit, field(text))
        if number := outcome(parse_quantity, field(text), [].append):
            assert not number.text or Fraction(number.text) == number.value, text
        if expr := outcome(parse, text, "a L m"):
            assert {symbol.name for symbol in expr.symbols} <= names_in(text), text
            read += 1
    assert read > 500


def test_givens():
    rng = random.Random(2)
    texts = (f"title: T\nfind: {{y: 1}}\ngiven:\n  a: 1\n  b: {soup(rng)}" for _ in range(1500))
    assert sum(outcome(read_problem, text) is not None for text in texts) > 20


def test_damaged_files():
    rng, read = random.Random(3), 0
    for _ in range(1500):
        text = PROBLEM
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text))
            text = text[:at] + rng.choice(YAML_PIECES) + text[at + rng.choice([0, 0, 1, 5]) :]
        read += outcome(read_problem, text) is not None
        outcome(decode, rng.randbytes(rng.randrange(12)), "p.yaml")
    assert read > 50


def test_arithmetic_groups_as_it_does_in_python():
    rng = random.Random(4)

    def formula(depth):
        if not depth:
            return rng.choice(["2", "3", "10", "7", "-5", "10**2", "2**-1", "-3**2"])
        text = (
            formula(depth - 1)
            + rng.choice(["+", "-", "*", "/", " - ", " * "])
            + formula(rng.randrange(depth))
        )
        return f"({text})" if rng.random() < 0.3 else text

    for text in (formula(4) for _ in range(1000)):
        try:
            expected = eval(text)
        except ZeroDivisionError:
            continue
        assert abs(evaluate(parse(text)) - expected) <= 1e-9 * max(1, abs(expected)), text
